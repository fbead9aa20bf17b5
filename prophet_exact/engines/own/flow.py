"""A user's policy in a fixed or a random order: the chance of each holding, one arrival at a time.

All chances at one time are integers over one denominator, which saves reducing long fractions.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import lcm
from typing import TypeAlias

import gmpy2

from prophet_exact.engines.arrival.task import Groups
from prophet_exact.engines.basics.arithmetic import Integer, Rational, rational
from prophet_exact.engines.own.holdings import EMPTY, Holdings
from prophet_exact.problem.limits import Meter

#: How many items of each group are yet to come. A fixed order needs no such record.
Waiting: TypeAlias = tuple[int, ...]

#: A move costs one more step for every so many bits of the denominator.
_BITS_PER_STEP = 10_000


def flow_value(holdings: Holdings, arrival: Sequence[int] | None, meter: Meter) -> Rational:
    """The value when the positions come as in `arrival`, or in a random order for None."""
    size = len(holdings.market)
    everyone = all_waiting(holdings.groups) if arrival is None else ()
    layer: dict[tuple[Waiting, int], Integer] = {(everyone, EMPTY): gmpy2.mpz(1)}
    scale, value = gmpy2.mpz(1), rational(0)
    for time in range(size):
        fixed: list[tuple[int, int, Waiting]] | None = (
            None if arrival is None else [(holdings.group_of[arrival[time]], 1, ())]
        )
        arrivals = {waiting: fixed or list(next_items(waiting)) for waiting, _ in layer}
        asked = dict.fromkeys(
            (holding, group) for waiting, holding in layer for group, _, _ in arrivals[waiting]
        )
        moves, common = _whole({one: holdings.moves(*one, time) for one in asked})
        scale *= common * (size - time if fixed is None else 1)
        following: defaultdict[tuple[Waiting, int], Integer] = defaultdict(int)
        for (waiting, holding), mass in layer.items():
            for group, ways, rest in arrivals[waiting]:
                meter.spend(len(moves[holding, group]) * (1 + scale.bit_length() // _BITS_PER_STEP))
                for after, weight in moves[holding, group]:
                    following[rest, after] += mass * (ways * weight)
        ended = [state for state in following if time == size - 1 or holdings.is_final(state[1])]
        if ended:
            value += sum(following.pop(one) * holdings.payoff(one[1]) for one in ended) / scale
        layer = following
    return value


def all_waiting(groups: Groups) -> Waiting:
    """The record before any arrival."""
    return tuple(map(len, groups))


def next_items(waiting: Waiting) -> Iterator[tuple[int, int, Waiting]]:
    """Each group that may come next, how many of it are waiting, and the record afterwards."""
    for group, count in enumerate(waiting):
        if count:
            yield group, count, (*waiting[:group], count - 1, *waiting[group + 1 :])


def _whole(
    moves: dict[tuple[int, int], dict[int, Rational]],
) -> tuple[dict[tuple[int, int], list[tuple[int, Integer]]], int]:
    """The chances times their common denominator, and that denominator."""
    common = lcm(*{int(chance.denominator) for one in moves.values() for chance in one.values()})
    return {
        key: [(after, (chance * common).numerator) for after, chance in one.items()]
        for key, one in moves.items()
    }, common

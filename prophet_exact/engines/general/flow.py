"""A decision rule in a fixed or a random order, by carrying each held set's chance forward.

Nobody has a choice to make, so the held set is a Markov chain, and its distribution after each
arrival follows from the one before. Backward induction gives the same value. This pass stays
because it needs no fraction for each state: all chances at one time are integers over one
denominator. With k = 2 it measured 8 times faster on 40 + 40 copies in a random order, and 20 times
on 60 different items in the given order.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from math import lcm
from typing import TypeAlias

import gmpy2

from prophet_exact.engines.arrival.task import Groups
from prophet_exact.engines.basics.arithmetic import Integer, Rational, rational
from prophet_exact.engines.general.held_sets import EMPTY, HeldSets, SetNumber
from prophet_exact.problem.limits import Meter

#: How many items of each group are yet to come. A fixed order needs no such record.
Waiting: TypeAlias = tuple[int, ...]
#: A held set, and the group of the item that arrives.
_Arrival: TypeAlias = tuple[SetNumber, int]

#: A move costs one more step for every so many bits of the denominator.
_BITS_PER_STEP = 10_000


def flow_value(held_sets: HeldSets, arrival: Sequence[int] | None, meter: Meter) -> Rational:
    """The value when the positions come as in `arrival`, or in a random order for None."""
    size = len(held_sets.market)

    def upcoming(waiting: Waiting, time: int) -> list[tuple[int, int, Waiting]]:
        if arrival is None:
            return list(next_items(waiting))
        return [(held_sets.group_of[arrival[time]], 1, ())]

    everyone = all_waiting(held_sets.groups) if arrival is None else ()
    # The chance of each state is its mass over `denominator`.
    masses: dict[tuple[Waiting, SetNumber], Integer] = {(everyone, EMPTY): gmpy2.mpz(1)}
    denominator, value = gmpy2.mpz(1), rational(0)
    for time in range(size):
        coming = {waiting: upcoming(waiting, time) for waiting, _ in masses}
        asked = dict.fromkeys(
            (number, group) for waiting, number in masses for group, _, _ in coming[waiting]
        )
        moves, common = _as_integers({pair: held_sets.moves(*pair, time) for pair in asked})
        denominator *= common * (size - time if arrival is None else 1)
        steps_per_move = 1 + denominator.bit_length() // _BITS_PER_STEP
        following: defaultdict[tuple[Waiting, SetNumber], Integer] = defaultdict(int)
        for (waiting, number), mass in masses.items():
            for group, count, rest in coming[waiting]:
                meter.spend(len(moves[number, group]) * steps_per_move)
                for after, weight in moves[number, group]:
                    following[rest, after] += mass * (count * weight)
        ended = [state for state in following if time == size - 1 or held_sets.is_final(state[1])]
        earned = (following.pop(state) * held_sets.payoff(state[1]) for state in ended)
        value += sum(earned, rational(0)) / denominator
        masses = following
    return value


def all_waiting(groups: Groups) -> Waiting:
    """The record before any arrival."""
    return tuple(map(len, groups))


def next_items(waiting: Waiting) -> Iterator[tuple[int, int, Waiting]]:
    """Each group that may come next, how many of it are waiting, and the record afterwards."""
    for group, count in enumerate(waiting):
        if count:
            yield group, count, (*waiting[:group], count - 1, *waiting[group + 1 :])


def _as_integers(
    moves: Mapping[_Arrival, Mapping[SetNumber, Rational]],
) -> tuple[dict[_Arrival, list[tuple[SetNumber, Integer]]], int]:
    """The chances times their common denominator, and that denominator."""
    common = lcm(*{int(chance.denominator) for row in moves.values() for chance in row.values()})
    return {
        arrival: [(after, (chance * common).numerator) for after, chance in row.items()]
        for arrival, row in moves.items()
    }, common

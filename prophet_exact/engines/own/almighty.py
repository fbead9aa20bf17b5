"""A user's policy against the adversary who sees every outcome and every draw.

An item is kept when its draw U is below the policy's chance. Only the interval that U falls in
matters, between two neighbouring chances that the policy ever gives for that product. An outcome
with such an interval is a *type*, and the adversary orders a known number of items of each type.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from itertools import product as cartesian
from math import prod
from typing import NamedTuple, TypeAlias

import gmpy2

from prophet_exact.engines.basics.arithmetic import (
    FractionSum,
    Integer,
    Rational,
    rational,
    whole_multiples,
)
from prophet_exact.engines.basics.methods import require_steps
from prophet_exact.engines.own.flow import all_waiting, next_items
from prophet_exact.engines.own.holdings import EMPTY, Holdings
from prophet_exact.engines.sets.feasible import capped_product, count_multisets
from prophet_exact.engines.sets.packing import by_item, most_fitting
from prophet_exact.problem.limits import Meter

#: How many items of each type are yet to come.
Counts: TypeAlias = tuple[int, ...]
State: TypeAlias = tuple[Counts, int]
#: For each group and outcome, and each holding: the chances that the policy gives over time.
_Chances: TypeAlias = dict[tuple[int, int], dict[int, dict[Rational, int]]]

_STEPS_PER_STATE, _STEPS_PER_MOVE = 3, 2


class Type(NamedTuple):
    group: int
    #: The place among the outcomes of the item.
    outcome: int
    #: The lower end of the interval. The item is kept exactly where the chance is above it.
    draw: Rational
    probability: Rational


def almighty_value(holdings: Holdings, meter: Meter, advice: str) -> Rational:
    """The mean, over outcomes and draws, of the least revenue of any order."""
    chances = _chances_given(holdings, meter)
    by_group = [list(_types(holdings, group, chances)) for group in range(len(holdings.groups))]
    market = holdings.market
    # If time plays no part, one copy that is dropped can take any number of others along.
    # So counts matter only up to one more than can be held.
    timeless = all(len(given) == 1 for one in chances.values() for given in one.values())
    cap = 1 + most_fitting(market, by_item(market.usable)) if timeless else len(market)
    states = capped_product(
        min(count_multisets(len(types), len(group)), (cap + 1) ** len(types))
        for group, types in zip(holdings.groups, by_group, strict=True)
    )
    require_steps(_STEPS_PER_STATE * states, meter, meter.task, advice, at_least=True)
    adversary = Adversary(holdings, [one for types in by_group for one in types], meter)
    if timeless:
        adversary.times = {
            (*sort, holding): min(given.values())
            for sort, one in chances.items()
            for holding, given in one.items()
        }
    spreads = [
        _spread(types, len(group), cap, meter)
        for group, types in zip(holdings.groups, by_group, strict=True)
    ]
    total = FractionSum()
    for parts in cartesian(*(spread.items() for spread, _ in spreads)):
        least = adversary.least((tuple(one for counts, _ in parts for one in counts), EMPTY))
        total.add(prod(weight for _, weight in parts) * least.numerator, least.denominator)
    return total.total(meter.spend) / prod(scale for _, scale in spreads)


def _chances_given(holdings: Holdings, meter: Meter) -> _Chances:
    """Every chance that the policy gives under any order, with a time at which it does."""
    chances: _Chances = defaultdict(lambda: defaultdict(dict))
    layer = {(all_waiting(holdings.groups), EMPTY): None}
    for time in range(len(holdings.market)):
        moves: dict[tuple[int, int], dict[int, Rational]] = {}
        following: dict[State, None] = {}
        for waiting, holding in layer:
            for group, _, rest in next_items(waiting):
                meter.spend(_STEPS_PER_MOVE)
                if (holding, group) not in moves:
                    moves[holding, group] = holdings.moves(holding, group, time)
                    for outcome, fork in enumerate(holdings.forks(holding, group)):
                        chances[group, outcome][holding][holdings.chance(fork, time)] = time
                for after in moves[holding, group]:
                    if not holdings.is_final(after):
                        following[rest, after] = None
        layer = following
    return chances


def _types(holdings: Holdings, group: int, chances: _Chances) -> Iterator[Type]:
    for outcome, fork in enumerate(holdings.forks(EMPTY, group)):
        cuts = {rational(0), rational(1)}.union(*chances[group, outcome].values())
        for low, high in pairwise(sorted(cuts)):
            yield Type(group, outcome, low, fork.probability * (high - low))


def _spread(
    types: Sequence[Type], copies: int, cap: int, meter: Meter
) -> tuple[dict[Counts, Integer], Integer]:
    """The weight of each way to count the copies by type, up to the cap, and the total weight."""
    weights, total = whole_multiples([one.probability for one in types])
    spread = {(0,) * len(types): gmpy2.mpz(1)}
    for _ in range(copies):
        meter.spend(len(spread) * len(types))
        grown: defaultdict[Counts, Integer] = defaultdict(int)
        for counts, mass in spread.items():
            for index, weight in enumerate(weights):
                more = (*counts[:index], min(counts[index] + 1, cap), *counts[index + 1 :])
                grown[more] += mass * weight
        spread = grown
    return spread, gmpy2.mpz(total) ** copies


class Adversary:
    """The least revenue that can be forced from each state. Realisations share their endings."""

    def __init__(self, holdings: Holdings, types: Sequence[Type], meter: Meter) -> None:
        self._holdings, self._types, self._meter = holdings, types, meter
        #: Where time plays no part: for a group, an outcome and a holding, a time to ask at.
        self.times: dict[tuple[int, int, int], int] | None = None
        self._least: dict[State, Rational] = {}

    def least(self, start: State) -> Rational:
        """The revenue under the worst order of the items that are yet to come."""
        known = self._least
        # A stack of our own, since a run may be far longer than Python's.
        stack: list[tuple[State, list[State] | None]] = [(start, None)]
        while stack:
            state, following = stack.pop()
            if following is not None:
                known[state] = min(map(known.__getitem__, following))
            elif state not in known:
                following = [after for _, after in self.moves(state)]
                self._meter.spend(_STEPS_PER_STATE + _STEPS_PER_MOVE * len(following))
                if following:
                    stack.append((state, following))
                    stack += ((after, None) for after in following if after not in known)
                else:
                    known[state] = self._holdings.payoff(state[1])
        return known[start]

    def moves(self, state: State) -> Iterator[tuple[int, State]]:
        """Each type that may come next, with the state after it."""
        (counts, holding), holdings = state, self._holdings
        if holdings.is_final(holding):
            return
        time = len(holdings.market) - sum(counts)
        for index, _, rest in next_items(counts):
            group, outcome, draw, _ = self._types[index]
            fork = holdings.forks(holding, group)[outcome]
            asked_at = time if self.times is None else self.times[group, outcome, holding]
            if fork.if_kept is not None and holdings.chance(fork, asked_at) > draw:
                yield index, (rest, fork.if_kept)
            else:
                yield index, (rest, fork.if_dropped)

"""A decision rule against the adversary who sees every outcome and every draw.

An item is kept when its uniform draw U is below the rule's chance. So only the interval that U
falls in matters, between two neighbouring chances that the rule ever gives for that product. A
*drawn outcome* is an outcome together with such an interval. Given how many items have each drawn
outcome, the run is deterministic, and the adversary's best order is a shortest path. The value is
the mean of that least revenue over the counts.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from itertools import product as cartesian
from math import prod
from typing import NamedTuple, TypeAlias

import gmpy2

from prophet_exact.engines.basics.arithmetic import (
    FractionSum,
    Integer,
    Rational,
    whole_multiples,
)
from prophet_exact.engines.basics.methods import require_steps
from prophet_exact.engines.general.flow import all_waiting, next_items
from prophet_exact.engines.general.held_sets import EMPTY, HeldSets, SetNumber
from prophet_exact.engines.sets.feasible import capped_product, count_multisets
from prophet_exact.engines.sets.packing import by_item, most_fitting
from prophet_exact.problem.limits import Meter

#: How many items with each drawn outcome are yet to come.
Counts: TypeAlias = tuple[int, ...]
State: TypeAlias = tuple[Counts, SetNumber]
#: For each group and outcome, and each held set: the chances that the rule gives, each with a
#: time at which it does.
_Chances: TypeAlias = dict[tuple[int, int], dict[SetNumber, dict[Rational | int, int]]]

_STEPS_PER_STATE, _STEPS_PER_MOVE = 3, 2


class DrawnOutcome(NamedTuple):
    """An outcome of the items of one group, with an interval of their draw."""

    group: int
    #: The place among the outcomes of the item.
    outcome: int
    #: The lower end of the interval. The item is kept exactly where the chance is above it.
    draw: Rational | int
    probability: Rational


def almighty_value(held_sets: HeldSets, meter: Meter, advice: str) -> Rational:
    """The mean, over outcomes and draws, of the least revenue of any order."""
    market, groups = held_sets.market, held_sets.groups
    chances = _chances_given(held_sets, meter)
    by_group = [list(_drawn_outcomes(held_sets, group, chances)) for group in range(len(groups))]
    # If time plays no part, a copy that is dropped can be followed by any number of its like,
    # which are dropped too. So counts matter only up to one more than can be held.
    times = _times_if_timeless(chances)
    cap = len(market) if times is None else 1 + most_fitting(market, by_item(market.usable))
    states = capped_product(
        min(count_multisets(len(drawn), len(group)), (cap + 1) ** len(drawn))
        for group, drawn in zip(groups, by_group, strict=True)
    )
    require_steps(_STEPS_PER_STATE * states, meter, meter.task, advice, at_least=True)
    every_drawn = [outcome for drawn in by_group for outcome in drawn]
    adversary = _Adversary(held_sets, every_drawn, times, meter)
    distributions = [
        _count_distribution(drawn, len(group), cap, meter)
        for group, drawn in zip(groups, by_group, strict=True)
    ]
    total = FractionSum()
    for parts in cartesian(*(weights.items() for weights, _ in distributions)):
        counts = tuple(count for group_counts, _ in parts for count in group_counts)
        least = adversary.least_revenue((counts, EMPTY))
        total.add(prod(weight for _, weight in parts) * least.numerator, least.denominator)
    return total.total(meter.spend) / prod(whole for _, whole in distributions)


def drawn_outcomes(held_sets: HeldSets, meter: Meter) -> list[list[DrawnOutcome]]:
    """For each group, the drawn outcomes of one of its items."""
    chances = _chances_given(held_sets, meter)
    groups = range(len(held_sets.groups))
    return [list(_drawn_outcomes(held_sets, group, chances)) for group in groups]


def _chances_given(held_sets: HeldSets, meter: Meter) -> _Chances:
    """Every chance that the rule gives under any order, found by one pass over all orders."""
    chances: _Chances = defaultdict(lambda: defaultdict(dict))
    layer = {(all_waiting(held_sets.groups), EMPTY): None}
    for time in range(len(held_sets.market)):
        moves: dict[tuple[SetNumber, int], dict[SetNumber, Rational]] = {}
        following: dict[State, None] = {}
        for waiting, number in layer:
            for group, _, rest in next_items(waiting):
                meter.spend(_STEPS_PER_MOVE)
                if (number, group) not in moves:
                    moves[number, group] = held_sets.moves(number, group, time)
                    for outcome, transition in enumerate(held_sets.transitions(number, group)):
                        chances[group, outcome][number][transition.chance_of_keeping(time)] = time
                for after in moves[number, group]:
                    if not held_sets.is_final(after):
                        following[rest, after] = None
        layer = following
    return chances


def _times_if_timeless(chances: _Chances) -> dict[tuple[int, int, SetNumber], int] | None:
    """For each group, outcome and held set, a time to ask at. None if an answer varies in time."""
    times = {}
    for (group, outcome), by_set in chances.items():
        for number, given in by_set.items():
            if len(given) > 1:
                return None
            (times[group, outcome, number],) = given.values()
    return times


def _drawn_outcomes(held_sets: HeldSets, group: int, chances: _Chances) -> Iterator[DrawnOutcome]:
    for outcome, transition in enumerate(held_sets.transitions(EMPTY, group)):
        cuts: set[Rational | int] = {0, 1}
        cuts.update(*chances[group, outcome].values())
        for low, high in pairwise(sorted(cuts)):
            yield DrawnOutcome(group, outcome, low, transition.probability * (high - low))


def _count_distribution(
    drawn: Sequence[DrawnOutcome], copies: int, cap: int, meter: Meter
) -> tuple[dict[Counts, Integer], Integer]:
    """The multinomial law of how many copies have each drawn outcome, with counts cut at `cap`.

    It is given as integer weights, and their sum.
    """
    weights, total = whole_multiples([outcome.probability for outcome in drawn])
    masses: dict[Counts, Integer] = {(0,) * len(drawn): gmpy2.mpz(1)}
    for _ in range(copies):
        meter.spend(len(masses) * len(drawn))
        grown: defaultdict[Counts, Integer] = defaultdict(int)
        for counts, mass in masses.items():
            for index, weight in enumerate(weights):
                more = (*counts[:index], min(counts[index] + 1, cap), *counts[index + 1 :])
                grown[more] += mass * weight
        masses = grown
    return masses, gmpy2.mpz(total) ** copies


class _Adversary:
    """The least revenue that can be forced from each state. Realisations share their endings."""

    def __init__(
        self,
        held_sets: HeldSets,
        drawn: Sequence[DrawnOutcome],
        times: Mapping[tuple[int, int, SetNumber], int] | None,
        meter: Meter,
    ) -> None:
        self._held_sets, self._drawn, self._times, self._meter = held_sets, drawn, times, meter
        self._least: dict[State, Rational] = {}

    def least_revenue(self, start: State) -> Rational:
        """The revenue under the worst order of the items that are yet to come."""
        known = self._least
        # A stack of our own, since a run may be far longer than Python's.
        stack: list[tuple[State, list[State] | None]] = [(start, None)]
        while stack:
            state, following = stack.pop()
            if following is not None:
                known[state] = min(map(known.__getitem__, following))
            elif state not in known:
                following = list(self._next_states(state))
                self._meter.spend(_STEPS_PER_STATE + _STEPS_PER_MOVE * len(following))
                if following:
                    stack.append((state, following))
                    stack += ((after, None) for after in following if after not in known)
                else:
                    known[state] = self._held_sets.payoff(state[1])
        return known[start]

    def _next_states(self, state: State) -> Iterator[State]:
        """The state after each drawn outcome that may come next."""
        (counts, number), held_sets = state, self._held_sets
        if held_sets.is_final(number):
            return
        time = len(held_sets.market) - sum(counts)
        for index, _, rest in next_items(counts):
            group, outcome, draw, _ = self._drawn[index]
            transition = held_sets.transitions(number, group)[outcome]
            asked_at = time if self._times is None else self._times[group, outcome, number]
            if transition.if_kept is not None and transition.chance_of_keeping(asked_at) > draw:
                yield rest, transition.if_kept
            else:
                yield rest, transition.if_dropped

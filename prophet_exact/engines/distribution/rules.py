"""The law of the revenue of any decision rule, such as a user's policy, under any order."""

from collections.abc import Iterator, Sequence
from itertools import product as cartesian
from math import prod

from prophet_exact.engines.arrival.induction import Schedule, Seen
from prophet_exact.engines.basics.arithmetic import Rational, rational
from prophet_exact.engines.basics.methods import require_steps
from prophet_exact.engines.distribution.flow import (
    MOVE_STEPS,
    Move,
    flow_law,
    share_among_copies,
)
from prophet_exact.engines.distribution.law import ADVICE, Law, title
from prophet_exact.engines.general.almighty import DrawnOutcome, drawn_outcomes
from prophet_exact.engines.general.held_sets import EMPTY, HeldSets, SetNumber, TimedGame
from prophet_exact.engines.sets.feasible import capped_product
from prophet_exact.policies.decision_rules import DecisionRule
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.option_names import option
from prophet_exact.problem.orders import Evaluation, Order, Picker


def rule_law(
    market: Market, rule: DecisionRule, order: Order, arrival: Sequence[int], meter: Meter
) -> Law[int]:
    """The rule's law. Under a fixed order, `arrival` lists all positions as they come."""
    meter.begin(title(market), 0)
    held_sets = HeldSets(market, rule, meter)
    if order.evaluation is Evaluation.HINDSIGHT:
        return _almighty_law(held_sets, meter)
    schedule = Schedule(len(market), arrival)
    if order.evaluation is Evaluation.STEP_BY_STEP:
        subsets = capped_product(1 + len(group) for group in held_sets.groups)
        require_steps(MOVE_STEPS * subsets, meter, meter.task, ADVICE, at_least=True)
        schedule = Schedule(len(market), picker=order.picker, groups=held_sets.groups)
    law = flow_law(_RuleSeller(held_sets), schedule, meter)
    if order.picker is Picker.CHANCE:
        share_among_copies(law, held_sets.groups)
    return law


class _RuleSeller:
    """A state is the time and the number of the held set, as in `TimedGame`."""

    def __init__(self, held_sets: HeldSets) -> None:
        self._held_sets, self.game = held_sets, TimedGame(held_sets)

    def moves(self, seen: Seen, state: tuple[int, SetNumber], position: int) -> Iterator[Move]:
        (time, number), held_sets = state, self._held_sets
        for transition in held_sets.transitions(number, held_sets.group_of[position]):
            kept = transition.chance_of_keeping(time)
            if kept:
                yield transition.probability * kept, True, (time + 1, transition.if_kept)
            if kept != 1:
                yield transition.probability * (1 - kept), False, (time + 1, transition.if_dropped)

    def is_final(self, state: tuple[int, SetNumber]) -> bool:
        return self._held_sets.is_final(state[1])


def _almighty_law(held_sets: HeldSets, meter: Meter) -> Law[int]:
    """For each outcome and draw of every item, the least of the final sets that some order gives.

    Of those that earn least, the adversary forces the one with the fewest items, and then the
    first in the order of the file.
    """
    size = len(held_sets.market)
    advice = f"use fewer items, or {option('--order given')}"

    def require(realisations: int) -> None:
        steps = MOVE_STEPS * realisations * size * capped_product([2] * (size - 1))
        require_steps(steps, meter, meter.task, advice, at_least=True)

    require(capped_product(map(len, held_sets.market.outcomes)))
    by_group = drawn_outcomes(held_sets, meter)
    by_position = [by_group[held_sets.group_of[position]] for position in range(size)]
    require(capped_product(map(len, by_position)))
    law = Law[int]()
    for drawn in cartesian(*by_position):
        ends = _final_sets(held_sets, drawn, meter)
        revenue, _, kept = min((revenue, len(kept), kept) for revenue, kept in ends)
        law.add(prod((outcome.probability for outcome in drawn), start=rational(1)), revenue, kept)
    return law


def _final_sets(
    held_sets: HeldSets, drawn: Sequence[DrawnOutcome], meter: Meter
) -> Iterator[tuple[Rational, list[int]]]:
    """The revenue and the kept positions of each run that some order of these items leads to."""
    size = len(drawn)
    #: The items seen, those of them that were kept, and the number of the held set.
    layer: set[tuple[Seen, Seen, SetNumber]] = {(0, 0, EMPTY)}
    for time in range(size + 1):
        following = set()
        for seen, kept, number in layer:
            if time == size or held_sets.is_final(number):
                positions = [position for position in range(size) if kept >> position & 1]
                yield held_sets.payoff(number), positions
                continue
            meter.spend(MOVE_STEPS * (size - time))
            for position, (group, outcome, draw, _) in enumerate(drawn):
                if seen & (bit := 1 << position):
                    continue
                transition = held_sets.transitions(number, group)[outcome]
                if transition.if_kept is not None and transition.chance_of_keeping(time) > draw:
                    following.add((seen | bit, kept | bit, transition.if_kept))
                else:
                    following.add((seen | bit, kept, transition.if_dropped))
        layer = following

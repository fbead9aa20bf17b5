"""The value of any decision rule, by asking it about every situation that can arise."""

from collections.abc import Sequence
from math import prod

from prophet_exact.engines.arrival.extremes import value_under
from prophet_exact.engines.arrival.task import Earnings
from prophet_exact.engines.basics.arithmetic import Rational, fraction
from prophet_exact.engines.basics.methods import require_steps
from prophet_exact.engines.general.almighty import almighty_value
from prophet_exact.engines.general.flow import flow_value
from prophet_exact.engines.general.held_sets import HeldSets, TimedGame
from prophet_exact.policies.answers import QUESTION_STEPS
from prophet_exact.policies.decision_rules import DecisionRule
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.orders import Evaluation, Order, Picker

_FLOW = "forward flow over held sets"
_INDUCTION = "backward induction over held sets"
_ENUMERATION = "every realisation and every draw"


def solve_rule(
    market: Market,
    rule: DecisionRule,
    order: Order,
    given: Sequence[int],
    meter: Meter,
    advice: str,
) -> tuple[Earnings, str]:
    """The rule's value and the method used.

    `given` lists the positions in the given order. A refusal ends with `advice`.
    """
    try:
        held_sets = HeldSets(market, rule, meter)
        value, sequence, method = _solve(held_sets, order, given, meter, advice)
    except MemoryError:
        pass  # Leaving the handler first frees the tables.
    else:
        has_witness = order.evaluation is Evaluation.EXTREME_SEQUENCE
        return Earnings(fraction(value), tuple(sequence) if has_witness else None), method
    raise meter.out_of_memory()


def _solve(
    held_sets: HeldSets, order: Order, given: Sequence[int], meter: Meter, advice: str
) -> tuple[Rational, Sequence[int], str]:
    groups, in_hindsight = held_sets.groups, order.evaluation is Evaluation.HINDSIGHT
    # If all items are identical, only someone who sees their outcomes can tell orders apart.
    if order.evaluation is Evaluation.ONE_SEQUENCE or (len(groups) == 1 and not in_hindsight):
        return flow_value(held_sets, given, meter), given, _FLOW
    ways_to_have_arrived = prod(len(group) + 1 for group in groups)
    require_steps(QUESTION_STEPS * ways_to_have_arrived, meter, meter.task, advice, at_least=True)
    if order.picker is Picker.CHANCE:
        return flow_value(held_sets, None, meter), (), _FLOW
    if in_hindsight:
        return almighty_value(held_sets, meter, advice), (), _ENUMERATION
    value, sequence = value_under(order, TimedGame(held_sets), groups, given, meter)
    return value, sequence, _INDUCTION

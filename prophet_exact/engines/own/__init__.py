"""The value of a user's own policy."""

from collections.abc import Sequence
from math import prod

from prophet_exact.engines.arrival.extremes import extreme_order
from prophet_exact.engines.arrival.induction import Schedule, game_value
from prophet_exact.engines.arrival.task import Earnings
from prophet_exact.engines.basics.arithmetic import Rational, fraction
from prophet_exact.engines.basics.methods import require_steps
from prophet_exact.engines.own.almighty import almighty_value
from prophet_exact.engines.own.flow import flow_value
from prophet_exact.engines.own.holdings import Holdings, TimedGame
from prophet_exact.policies.answers import QUESTION_STEPS, Answers
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.option_names import option
from prophet_exact.problem.orders import ADAPTIVE, ALMIGHTY, GIVEN, RANDOM, WORST, Evaluation, Order

_FLOW = "forward flow over held sets"
_INDUCTION = "backward induction over held sets"


def solve_own(
    market: Market, answers: Answers, order: Order, given: Sequence[int], meter: Meter
) -> tuple[Earnings, str]:
    """The policy's value and the method used. `given` lists the positions in the given order."""
    meter.begin(f"the policy {answers.name} on {len(market)} items under the {order} order", 0)
    try:
        value, arrival, method = _solve(Holdings(market, answers, meter), order, given, meter)
    except MemoryError:
        pass  # Leaving the handler first frees the tables.
    else:
        return Earnings(
            fraction(value),
            tuple(arrival) if order.evaluation is Evaluation.EXTREME_SEQUENCE else None,
        ), method
    raise meter.out_of_memory()


def _solve(
    holdings: Holdings, order: Order, given: Sequence[int], meter: Meter
) -> tuple[Rational, Sequence[int], str]:
    groups, size = holdings.groups, len(given)
    if order == GIVEN or (len(groups) == 1 and order != ALMIGHTY):
        return flow_value(holdings, given, meter), given, _FLOW
    advice = f"use fewer items or {option('--order given')}"
    if holdings.answers.known_as is None:
        advice += ", set anonymous = True so that identical items are counted"
    ways_to_have_arrived = prod(len(group) + 1 for group in groups)
    require_steps(QUESTION_STEPS * ways_to_have_arrived, meter, meter.task, advice, at_least=True)
    if order == RANDOM:
        return flow_value(holdings, None, meter), (), _FLOW
    if order == ALMIGHTY:
        return almighty_value(holdings, meter, advice), (), "every realisation and every draw"
    game = TimedGame(holdings)
    if order == ADAPTIVE:
        schedule = Schedule(size, picker=order.picker, groups=groups)
        return game_value(game, schedule, meter), (), _INDUCTION
    if order.evaluation is Evaluation.EXTREME_SEQUENCE:
        return *extreme_order(game, size, groups, order == WORST, meter), _INDUCTION
    raise NotImplementedError(order)

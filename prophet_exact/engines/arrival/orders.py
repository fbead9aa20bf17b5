"""The two methods that run the plain backward induction: over held sets, and over totals."""

from prophet_exact.engines.arrival.costs import (
    additions,
    count_totals,
    evenly_sampled,
    induction_steps,
    sampled_outcomes,
)
from prophet_exact.engines.arrival.extremes import value_under
from prophet_exact.engines.arrival.game import TotalsGame, set_game
from prophet_exact.engines.arrival.induction import Game, Schedule
from prophet_exact.engines.arrival.task import (
    ArrivalTask,
    Earnings,
    earnings_as_given,
    earnings_in_order,
)
from prophet_exact.engines.basics.arithmetic import Rational, fraction
from prophet_exact.engines.basics.methods import Method
from prophet_exact.engines.revenue.evaluation import evaluator_steps
from prophet_exact.engines.sets.feasible import (
    count_feasible_sets,
    count_multisets,
    count_realisations,
    usual_size,
)
from prophet_exact.engines.sets.packing import most_fitting
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.orders import GIVEN


def counted_schedule(task: ArrivalTask) -> Schedule:
    """The schedule over the active items, with copies counted.

    Under the worst or best order it lets any item come next, which reaches every state that some
    sequence does.
    """
    if task.as_given:
        return Schedule(len(task.market), task.active)
    return Schedule(len(task.market), picker=task.order.picker, groups=task.groups)


def play(game: Game[Rational], task: ArrivalTask, meter: Meter) -> Earnings:
    """The game's value under the task's order."""
    if task.as_given:
        value, _ = value_under(GIVEN, game, (), task.active, meter)
        return earnings_as_given(task, fraction(value))
    value, arrival = value_under(task.order, game, task.groups, task.active, meter)
    return earnings_in_order(task, fraction(value), arrival)


def _estimate_sets(task: ArrivalTask) -> int | None:
    if task.needs_hindsight:
        return None
    market = task.market
    histories = count_realisations(market) if market.model.reads_unoffered else 1
    items = [
        [product for product in item if product in task.candidates]
        for item in sampled_outcomes(task)
    ]
    distinct_products = sum(len(copies[0]) for copies in task.item_types)

    def states(seen: int) -> int:
        sample = [item for item in evenly_sampled(items, seen) if item]
        count = count_feasible_sets(market, [product for item in sample for product in item])
        if task.has_copies:
            return min(count, count_multisets(distinct_products, most_fitting(market, sample)))
        return histories * count

    return induction_steps(
        task, states, evaluator_steps(market, usual_size(market, task.candidates))
    )


def _estimate_totals(task: ArrivalTask) -> int | None:
    if task.scaled is None or task.needs_hindsight:
        return None
    items, usage = additions(task), task.scaled.usage
    steps = induction_steps(task, lambda seen: count_totals(evenly_sampled(items, seen), usage), 1)
    return steps * task.scaled.slowdown


def _run_totals(task: ArrivalTask, meter: Meter) -> Earnings:
    assert task.scaled is not None
    return play(TotalsGame(task, task.scaled), task, meter)


SET_INDUCTION = Method[ArrivalTask, Earnings](
    "backward induction over held sets",
    _estimate_sets,
    lambda task, meter: play(set_game(task, meter), task, meter),
)
TOTALS_INDUCTION = Method("backward induction over totals", _estimate_totals, _run_totals)

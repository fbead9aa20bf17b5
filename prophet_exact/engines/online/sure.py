"""Where nothing is random, the seller knows all that the prophet does, in any order."""

from prophet_exact.engines import offline
from prophet_exact.engines.arrival.task import ArrivalTask, Earnings, earnings_as_given
from prophet_exact.engines.basics.methods import Method, cheapest
from prophet_exact.problem.limits import Meter


def _offline_task(task: ArrivalTask) -> offline.OfflineTask | None:
    """The one realisation, if the seller plays optimally and every item that matters is sure."""
    market = task.market
    if task.rules or task.only is not None:
        return None
    if any(len(market.outcomes[position]) > 1 for position in task.active):
        return None
    return offline.OfflineTask(
        market, tuple(market.outcomes[position][0] for position in task.active)
    )


def _estimate(task: ArrivalTask) -> int | None:
    known = _offline_task(task)
    return None if known is None else cheapest(offline.METHODS, known)[1]


def _run(task: ArrivalTask, meter: Meter) -> Earnings:
    known = _offline_task(task)
    assert known is not None
    return earnings_as_given(task, cheapest(offline.METHODS, known)[0].run(known, meter).revenue)


NOTHING_RANDOM = Method("the best set, since nothing is random", _estimate, _run)

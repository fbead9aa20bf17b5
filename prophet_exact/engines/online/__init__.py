"""The value of the optimal online policy."""

from prophet_exact.engines.arrival.general import SET_INDUCTION, TOTALS_INDUCTION
from prophet_exact.engines.arrival.task import ArrivalTask, Earnings
from prophet_exact.engines.methods import run_cheapest
from prophet_exact.engines.online.arrays import ARRAY_INDUCTION
from prophet_exact.problem.limits import Meter

METHODS = (ARRAY_INDUCTION, TOTALS_INDUCTION, SET_INDUCTION)


def solve_online(task: ArrivalTask, meter: Meter) -> tuple[Earnings, str]:
    """The optimal value under the task's order, and the method used."""
    title = f"the optimal online policy on {len(task.market)} items under the {task.order} order"
    advice = "use fewer items or outcomes" + (", --order given" if task.order != "given" else "")
    return run_cheapest(METHODS, task, meter, title, advice)

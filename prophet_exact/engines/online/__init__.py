"""The value of the optimal online policy."""

from prophet_exact.engines.arrival.advice import run_with_advice
from prophet_exact.engines.arrival.loads import LOAD_INDUCTION
from prophet_exact.engines.arrival.orders import SET_INDUCTION, TOTALS_INDUCTION
from prophet_exact.engines.arrival.task import ArrivalTask, Earnings
from prophet_exact.engines.basics.methods import cheapest
from prophet_exact.engines.online.arrays import ARRAY_INDUCTION
from prophet_exact.engines.online.sure import NOTHING_RANDOM
from prophet_exact.problem.limits import Meter

METHODS = (NOTHING_RANDOM, LOAD_INDUCTION, ARRAY_INDUCTION, TOTALS_INDUCTION, SET_INDUCTION)


def solve_online(task: ArrivalTask, meter: Meter) -> tuple[Earnings, str]:
    """The optimal value under the task's order, and the method used."""
    title = f"the optimal online policy on {len(task.market)} items under the {task.order} order"
    # Totals are never more than held sets, and even counting those would slow a small task.
    methods = METHODS if task.scaled is None else METHODS[:-1]
    return run_with_advice(methods, task, meter, title, lambda other: cheapest(methods, other)[1])

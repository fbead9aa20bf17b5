"""The value of a threshold policy."""

from dataclasses import replace

from prophet_exact.engines.arrival.general import SET_INDUCTION
from prophet_exact.engines.arrival.task import EXTREME_ORDERS, ArrivalTask, Earnings
from prophet_exact.engines.methods import run_cheapest
from prophet_exact.engines.policy.general import EACH_REALISATION, RANKED_SETS
from prophet_exact.problem.limits import Meter

METHODS = (RANKED_SETS, EACH_REALISATION, SET_INDUCTION)


def solve_policy(task: ArrivalTask, meter: Meter) -> tuple[Earnings, str]:
    """The value of the task's rules under its order, and the method used."""
    size = len(task.market)
    title = f"the policy on {size} items under the {task.order} order"
    advice = "use fewer items or outcomes"
    if task.market.constraint_kind == "none":
        # Every product that passes is kept, whenever it comes.
        if task.market.model_kind == "mnl":
            advice += ", --tolerance for an enclosure"
        earnings, method = run_cheapest(METHODS, replace(task, order="given"), meter, title, advice)
        arrival = tuple(range(size)) if task.order in EXTREME_ORDERS else None
        return Earnings(earnings.value, arrival), method
    if task.order not in ("given", "almighty"):
        advice += ", --order given or almighty"
    return run_cheapest(METHODS, task, meter, title, advice)

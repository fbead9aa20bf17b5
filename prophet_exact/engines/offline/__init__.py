"""The best set for one realisation."""

from prophet_exact.engines.basics.methods import run_cheapest
from prophet_exact.engines.offline.dinkelbach import RISING_RATIOS
from prophet_exact.engines.offline.every_set import EVERY_SET, OfflineTask, Optimum
from prophet_exact.engines.offline.fares import FALLING_FARES
from prophet_exact.problem.limits import Meter

__all__ = ["METHODS", "OfflineTask", "Optimum", "solve_offline"]

METHODS = (RISING_RATIOS, FALLING_FARES, EVERY_SET)


def solve_offline(task: OfflineTask, meter: Meter) -> tuple[Optimum, str]:
    """The optimum, and the method used."""
    title = f"the best set of {len(task.market)} items"
    return run_cheapest(METHODS, task, meter, title, "use fewer items")

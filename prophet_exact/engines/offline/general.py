"""The best set for one realisation under any model and constraint, by trying each."""

from dataclasses import dataclass
from fractions import Fraction

from prophet_exact.engines.methods import Method
from prophet_exact.engines.sets import count_feasible_sets, evaluation_steps, feasible_sets
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Held, Market
from prophet_exact.problem.product import Product


@dataclass(frozen=True)
class OfflineTask:
    """One outcome for every item of the market."""

    market: Market
    realisation: Held

    @property
    def candidates(self) -> list[Product]:
        return [product for product in self.realisation if product in self.market.usable]


@dataclass(frozen=True)
class Optimum:
    """A set of the highest revenue that sells least often."""

    offered: Held
    revenue: Fraction
    sales: Fraction


def _estimate(task: OfflineTask) -> int:
    return count_feasible_sets(task.market, task.candidates) * evaluation_steps(task.market)


def _run(task: OfflineTask, meter: Meter) -> Optimum:
    best = Optimum((), Fraction(0), Fraction(0))
    steps = evaluation_steps(task.market)
    for offered in feasible_sets(task.market, task.candidates):
        meter.spend(steps)
        revenue, sales = task.market.revenue_and_sales(offered, task.realisation)
        if (revenue, -sales) > (best.revenue, -best.sales):
            best = Optimum(offered, revenue, sales)
    return best


EVERY_SET = Method("every feasible set", _estimate, _run)

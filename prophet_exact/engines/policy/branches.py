"""A policy's value is the mean over its coin, so a method need only handle one rule."""

from collections.abc import Callable

from prophet_exact.engines.arrival.task import ArrivalTask, Earnings, earnings_as_given
from prophet_exact.engines.basics.arithmetic import Rational, fraction, rational
from prophet_exact.engines.basics.methods import Method
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.orders import ALMIGHTY, Order
from prophet_exact.problem.product import Product


def rule_by_rule(
    name: str,
    estimate: Callable[[Market, frozenset[Product]], int | None],
    run: Callable[[Market, frozenset[Product], Meter], Rational],
    order: Order = ALMIGHTY,
    prunes: bool = False,
) -> Method[ArrivalTask, Earnings]:
    """The method that applies `run`, the passing products' value under `order`, to each rule.

    Where all that pass fit together, that is the value under every order.
    """

    def estimate_all(task: ArrivalTask) -> int | None:
        if task.market.model.reads_unoffered or (task.order != order and task.binds):
            return None
        total = 0
        for rule in task.rules:
            steps = estimate(task.market, rule.passing)
            if steps is None:
                return None
            total += steps
        return total

    def run_all(task: ArrivalTask, meter: Meter) -> Earnings:
        market = task.market
        value = sum(rational(one.chance) * run(market, one.passing, meter) for one in task.rules)
        return earnings_as_given(task, fraction(value))

    return Method(name, estimate_all, run_all, prunes)

"""A policy's value is the mean over its coin, so a method need only handle one rule."""

from collections.abc import Callable

from prophet_exact.engines.arithmetic import Rational, fraction, rational
from prophet_exact.engines.arrival.task import EXTREME_ORDERS, ArrivalTask, Earnings
from prophet_exact.engines.methods import Method
from prophet_exact.engines.stock import stock_of
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.product import Product


def rule_by_rule(
    name: str,
    estimate: Callable[[Market, frozenset[Product]], int | None],
    run: Callable[[Market, frozenset[Product], Meter], Rational],
) -> Method[ArrivalTask, Earnings]:
    """The method that applies `run`, the almighty value of some passing products, to each rule.

    Where all that pass fit together, that is the value under every order.
    """

    def estimate_all(task: ArrivalTask) -> int | None:
        market, total = task.market, 0
        if market.model.reads_unoffered:
            return None
        for rule in task.rules:
            if task.order != "almighty" and not stock_of(market, rule.passing).all_fit:
                return None
            steps = estimate(market, rule.passing)
            if steps is None:
                return None
            total += steps
        return total

    def run_all(task: ArrivalTask, meter: Meter) -> Earnings:
        market = task.market
        value = sum(rational(one.chance) * run(market, one.passing, meter) for one in task.rules)
        arrival = tuple(range(len(market))) if task.order in EXTREME_ORDERS else None
        return Earnings(fraction(value), arrival)

    return Method(name, estimate_all, run_all)

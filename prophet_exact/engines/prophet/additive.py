"""The prophet with additive rewards. Nothing counts as a sale, so γ is 0."""

from collections.abc import Callable

from prophet_exact.engines.basics.arithmetic import Rational, rational
from prophet_exact.engines.basics.methods import Method
from prophet_exact.engines.hindsight.fronts import extreme_packing, front_steps
from prophet_exact.engines.hindsight.quota import extreme_total, quota_steps
from prophet_exact.engines.prophet.enumeration import ProphetValue, prophet_value
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.product import Product


def _method(
    name: str,
    steps: Callable[[Market, frozenset[Product]], int | None],
    extreme: Callable[[Market, frozenset[Product], Meter, bool], Rational],
    prunes: bool = False,
) -> Method[Market, ProphetValue]:
    def run(market: Market, meter: Meter) -> ProphetValue:
        return prophet_value(extreme(market, market.usable, meter, True), rational(0))

    return Method(name, lambda market: steps(market, market.usable), run, prunes)


HIGHEST_REWARDS = _method("highest rewards", quota_steps, extreme_total)
BEST_FRONTS = _method("distribution of knapsack tables", front_steps, extreme_packing, prunes=True)

"""OPT and γ."""

from prophet_exact.engines.basics.methods import run_cheapest
from prophet_exact.engines.prophet.additive import BEST_FRONTS, HIGHEST_REWARDS
from prophet_exact.engines.prophet.enumeration import (
    BEST_SINGLE,
    EACH_REALISATION,
    HIGHEST_SCORES,
    RANKED_SETS,
    ProphetValue,
)
from prophet_exact.engines.prophet.levels import DENSE_LEVELS, SPARSE_LEVELS
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market

__all__ = ["METHODS", "ProphetValue", "solve_prophet"]

METHODS = (
    HIGHEST_REWARDS,
    BEST_FRONTS,
    BEST_SINGLE,
    SPARSE_LEVELS,
    DENSE_LEVELS,
    HIGHEST_SCORES,
    RANKED_SETS,
    EACH_REALISATION,
)


def solve_prophet(market: Market, meter: Meter) -> tuple[ProphetValue, str]:
    """OPT and γ over the market's usable products, and the method used."""
    title = f"the prophet of {len(market)} items"
    return run_cheapest(METHODS, market, meter, title, "use fewer items or outcomes")

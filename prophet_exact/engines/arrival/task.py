"""The arrival orders, and what is asked and answered about them."""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from prophet_exact.policies.rules import Rule
from prophet_exact.problem.market import Market
from prophet_exact.problem.product import Product

ONLINE_ORDERS = ("given", "worst", "best", "random", "adaptive")
POLICY_ORDERS = (*ONLINE_ORDERS, "almighty")
#: The orders that come with a witness.
EXTREME_ORDERS = ("worst", "best")


@dataclass(frozen=True)
class ArrivalTask:
    """A seller who follows one of `rules` by a coin, or who plays optimally if there are none."""

    market: Market
    order: str
    rules: tuple[Rule, ...] = ()

    @property
    def candidates(self) -> frozenset[Product]:
        """The products that the seller might keep."""
        if not self.rules:
            return self.market.usable
        return frozenset[Product]().union(*(rule.passing for rule in self.rules))


class Earnings(NamedTuple):
    """The expected revenue and, for the worst or best order, positions in an order attaining it."""

    value: Fraction
    arrival: tuple[int, ...] | None = None

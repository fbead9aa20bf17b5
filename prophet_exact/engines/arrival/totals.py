"""A market in integers, where all that matters of a held set is three totals.

A set earns `unit * earned / weight`, or 0 where the weight is 0. Under MNL and GAM, keeping a
product adds r·v to `earned`, v less its shadow to `weight`, and its load to the capacity used.
With additive rewards it adds r to `earned`, and the weight stays 1.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from prophet_exact.engines.basics.arithmetic import Rational, whole_multiples
from prophet_exact.engines.revenue.attraction import attractions
from prophet_exact.engines.sets.packing import CapacityUse, capacity_use, overflowing
from prophet_exact.problem.market import Market
from prophet_exact.problem.product import Product

# Each capacity that can run out at least doubles the states.
_MOST_CAPACITIES = 1_000


class Totals(NamedTuple):
    """The totals of a held set, or what one product adds to them."""

    earned: int
    weight: int
    used: int


@dataclass(frozen=True)
class ScaledMarket:
    """A market in integers. Where the constraint cannot bind, the capacity and every load are 0."""

    unit: Rational
    #: The weight of the empty set: the outside attraction and every shadow.
    base: int
    usage: CapacityUse
    #: What each product that might be kept adds.
    adds: Mapping[Product, Totals]
    #: How many times slower than on short numbers the arithmetic is.
    slowdown: int

    def totals(self, held: Collection[Product]) -> Totals:
        """The totals of these products."""
        parts = [Totals(0, self.base, 0), *(self.adds[product] for product in held)]
        return Totals(*map(sum, zip(*parts, strict=True)))


def scale_market(market: Market, products: Collection[Product], binds: bool) -> ScaledMarket | None:
    """The scaled market for these products, or None.

    It is None if the model has no totals, if the constraint declares no capacities, or if the
    integers would be far too long. Unless the constraint `binds`, no capacity is tracked.
    """
    view = attractions(market)
    if view is None or market.capacities is None:
        return None
    tight = overflowing(market, products) if binds else []
    if len(tight) > _MOST_CAPACITIES or not all(isinstance(part.capacity, int) for part in tight):
        return None
    usage, terms = capacity_use(products, tight), view.terms
    adds = {
        product: Totals(terms[product].gain, terms[product].weight, int(usage.loads[product]))
        for product in products
    }
    return ScaledMarket(view.unit, view.base, usage, adds, view.slowdown)


def whole_chances(outcomes: Sequence[Product]) -> list[int]:
    """The smallest integers in the proportions of these outcomes' chances."""
    return whole_multiples([product.probability for product in outcomes])[0]

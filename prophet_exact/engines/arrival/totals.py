"""MNL and GAM in integers: all that matters of a held set is three totals.

A set earns `unit * earned / weight`, or 0 where the weight is 0. Keeping a product adds r·v to
`earned`, v less its shadow to `weight`, and its size to the capacity used.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from prophet_exact.engines.basics.arithmetic import Rational, whole_multiples
from prophet_exact.engines.revenue.attraction import attractions
from prophet_exact.engines.sets.feasible import is_packed, packing
from prophet_exact.problem.market import Market
from prophet_exact.problem.product import Product


class Totals(NamedTuple):
    """The totals of a held set, or what one product adds to them."""

    earned: int
    weight: int
    used: int


@dataclass(frozen=True)
class Ledger:
    """A market in integers. Where the constraint cannot bind, `capacity` and every size are 0."""

    unit: Rational
    #: The weight of the empty set: the outside attraction and every shadow.
    base: int
    capacity: int
    #: What each product that might be kept adds.
    adds: Mapping[Product, Totals]
    #: How many times slower than on short numbers the arithmetic is.
    slowdown: int

    def totals(self, held: Collection[Product]) -> Totals:
        """The totals of these products."""
        parts = [Totals(0, self.base, 0), *(self.adds[product] for product in held)]
        return Totals(*map(sum, zip(*parts, strict=True)))


def make_ledger(market: Market, products: Collection[Product], binds: bool) -> Ledger | None:
    """The ledger for these products. None for a user's class, or for absurdly long integers."""
    view = attractions(market)
    if view is None or not is_packed(market):
        return None
    capacity, sizes = packing(market) if binds else (0, dict.fromkeys(products, 0))
    if not isinstance(capacity, int):
        return None
    terms = view.terms
    adds = {one: Totals(terms[one].gain, terms[one].weight, sizes[one]) for one in products}
    return Ledger(view.unit, view.base, capacity, adds, view.slowdown)


def odds_of(outcomes: Sequence[Product]) -> list[int]:
    """The smallest integers in the proportions of these outcomes' chances."""
    return whole_multiples([product.probability for product in outcomes])[0]

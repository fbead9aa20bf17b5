"""A market in whole numbers, where a set's revenue is a ratio of two totals.

With `base` for the outside attraction plus every shadow, a set's revenue is
unit · Σ gain / (base + Σ weight), and it sells with chance Σ attraction / (base + Σ weight).
A gain is r·v and a weight is v less the shadow, each scaled. Where base is 0 there are no shadows,
so a denominator of 0 comes with a numerator of 0.

Additive rewards are the case of base 1, a gain of r, and no weight or attraction.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from math import gcd
from typing import NamedTuple

import gmpy2

from prophet_exact.engines.basics.arithmetic import (
    Rational,
    can_scale,
    rational,
    slowdown,
    whole_multiples,
)
from prophet_exact.engines.basics.memo import per_market
from prophet_exact.problem.market import Held, Market
from prophet_exact.problem.models.structures import AttractionRatio, SumOfRevenues
from prophet_exact.problem.numbers import as_exact
from prophet_exact.problem.product import Product


class Terms(NamedTuple):
    """What one product adds to each of the three sums."""

    gain: int
    weight: int
    attraction: int

    @property
    def adjusted_revenue(self) -> tuple[bool, Rational]:
        """Whether gain / weight is infinite, and that ratio if it is not. The pairs sort by it.

        Adding the product raises a set's revenue exactly when that revenue is below the ratio.
        Under MNL the ratio is the product's own revenue, in the units of the gains.
        """
        return self.weight == 0 < self.gain, gmpy2.mpq(self.gain, self.weight or 1)


@dataclass(frozen=True)
class Attractions:
    """The terms of every usable product."""

    base: int
    unit: Rational
    terms: Mapping[Product, Terms]

    @cached_property
    def slowdown(self) -> int:
        """How many times slower than on short numbers a product of two terms is."""
        largest = max(map(max, self.terms.values()), default=0)
        return slowdown(max(largest, self.base).bit_length())

    @cached_property
    def has_shadows(self) -> bool:
        """Whether some weight differs from its attraction, as it may under GAM."""
        return any(weight != attraction for _, weight, attraction in self.terms.values())

    @cached_property
    def _magnifier(self) -> int:
        return (self.base + sum(weight for _, weight, _ in self.terms.values())) ** 2 + 1

    def tilted_gain(self, terms: Terms) -> int:
        """A gain under which sets rank by revenue first, and by selling less often second.

        With these gains a set earns M · revenue − sales. M exceeds the square of any denominator,
        so two different revenues, times M, are more than 1 apart. Sales lie in [0, 1].
        """
        return terms.gain * self._magnifier - terms.attraction

    def revenue_and_sales(self, held: Held) -> tuple[Rational, Rational]:
        """f(held), and the chance that something is bought."""
        earned, total, sold = 0, self.base, 0
        for product in held:
            gain, weight, attraction = self.terms[product]
            earned, total, sold = earned + gain, total + weight, sold + attraction
        return self.unit * earned / (total or 1), gmpy2.mpq(sold, total or 1)


@per_market
def attractions(market: Market) -> Attractions | None:
    """The market in whole numbers, or None for another model or if they would be far too long."""
    if isinstance(market.structure, AttractionRatio):
        return _ratio_terms(market, market.structure)
    return _sum_terms(market) if adds_up(market) else None


def adds_up(market: Market) -> bool:
    """Whether a set earns the sum of its revenues."""
    return isinstance(market.structure, SumOfRevenues)


def _sum_terms(market: Market) -> Attractions | None:
    products = [product for product in market.products() if product in market.usable]
    revenues = [rational(product.revenue) for product in products]
    if not can_scale(revenues):
        return None
    gains, unit = _in_lowest_terms(revenues)
    terms = {product: Terms(gain, 0, 0) for product, gain in zip(products, gains, strict=True)}
    return Attractions(1, unit, terms)


def _ratio_terms(market: Market, ratio: AttractionRatio) -> Attractions | None:
    shadows = [
        rational(as_exact(ratio.shadow(first)) if ratio.shadow else 0)
        for first, *_ in market.outcomes
    ]
    products = [product for product in market.products() if product in market.usable]
    attracting = [rational(as_exact(ratio.attraction(product))) for product in products]
    earnings = [
        rational(product.revenue) * attraction
        for product, attraction in zip(products, attracting, strict=True)
    ]
    demand = [rational(as_exact(ratio.outside(market.model))), *shadows, *attracting]
    if not (can_scale(demand) and can_scale(earnings)):
        return None
    whole_demand, demand_unit = _in_lowest_terms(demand)
    gains, gain_unit = _in_lowest_terms(earnings)
    fixed, scaled = whole_demand[: 1 + len(shadows)], whole_demand[1 + len(shadows) :]
    terms = {
        product: Terms(gain, attraction - fixed[1 + product.position], attraction)
        for product, gain, attraction in zip(products, gains, scaled, strict=True)
    }
    return Attractions(sum(fixed), gain_unit / demand_unit, terms)


def _in_lowest_terms(numbers: list[Rational]) -> tuple[list[int], Rational]:
    """The smallest whole numbers in the same proportions, and what 1 stands for."""
    whole, scale = whole_multiples(numbers)
    common = gcd(*whole) or 1
    return [number // common for number in whole], gmpy2.mpq(common, scale)

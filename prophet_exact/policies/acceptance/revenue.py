"""The test without a constraint: keep a revenue that reaches the threshold."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from itertools import groupby
from operator import attrgetter

from prophet_exact.policies.acceptance.base import AcceptanceTest
from prophet_exact.policies.criteria import RevenueCriterion
from prophet_exact.policies.crossings import Crossing
from prophet_exact.policies.rules import passes_revenue
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.numbers import Number, as_exact
from prophet_exact.problem.product import Product


def is_strict(excess: Number, threshold: Number) -> bool:
    """Whether Samuel-Cahn's rule drops a revenue at the median. `excess` is Σ E(r − τ)⁺."""
    return bool(excess >= threshold)


def median_threshold(market: Market) -> Fraction:
    """The least t with P(max r ≤ t) ≥ 1/2."""
    revenue = attrgetter("revenue")
    # Lower t one revenue at a time, until P(max r < t) falls under 1/2.
    at_most = [Fraction(1)] * len(market)
    chance = Fraction(1)
    for level, products in groupby(sorted(market.products(), key=revenue, reverse=True), revenue):  # noqa: B007
        for product in products:
            chance *= 1 - product.probability / at_most[product.position]
            at_most[product.position] -= product.probability
        if 2 * chance < 1:
            break
    return as_exact(level)


class RevenueTest(AcceptanceTest):
    """It never asks for φ, so it also serves a model that reads unoffered outcomes."""

    def shares(self, threshold: Fraction) -> Mapping[Product, Fraction]:
        return dict.fromkeys(self.products.usable, Fraction(0))

    def criterion(self, threshold: Fraction) -> RevenueCriterion:
        strict = self.branch.divisor is None and is_strict(self._excess(threshold), threshold)
        return RevenueCriterion(threshold, strict)

    def passing(self, threshold: Fraction) -> frozenset[Product]:
        strict = self.criterion(threshold).strict
        return frozenset(
            product
            for product in self.products.usable
            if passes_revenue(product.revenue, threshold, strict, self.products.adds_up)
        )

    def turning_points(self, meter: Meter) -> Iterable[Crossing]:
        return (Crossing(product.revenue) for product in self.products.usable)

    def _excess(self, threshold: Fraction) -> Fraction:
        total = Fraction(0)
        for product in self.products.outcomes:
            total += product.probability * max(product.revenue - threshold, Fraction(0))
        return total

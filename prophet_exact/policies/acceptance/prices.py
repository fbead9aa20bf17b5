"""The test for category limits: each category has a price, and the prices share out τ.

Let k be a category's limit, and let each of its products pay the rent p/k when it does not sell.
The category's price p is the one at which the positive margins pay for it: p = Σ E m⁺.

For any set T of its products, the same equation summed over T alone is linear in p. With R for
Σ E[revenue], S for Σ E[chance of a sale] and N for Σ E[chance of no sale] over T, its root is

    p_T(τ) = (R − S·τ) / (1 + N/k),

which is a line in τ. The price is the highest of these lines.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from prophet_exact.policies.acceptance.base import MARGIN_STEPS, AcceptanceTest
from prophet_exact.policies.criteria import MarginCriterion
from prophet_exact.policies.crossings import Crossing, zeros
from prophet_exact.problem.errors import quoted
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.numbers import Number, as_exact, brief_text
from prophet_exact.problem.product import Product

_MOST_CATEGORIES_SHOWN = 12


def price_share(price: Number, limit: Number, total: Number) -> Number:
    """The share s of each product of a category. `total` is the sum of all prices."""
    return price / (limit * total) if total > 0 else Fraction(0)


class _PriceLine(NamedTuple):
    """p_T as a function of τ."""

    intercept: Fraction
    #: Minus the slope.
    fall: Fraction

    def at(self, threshold: Fraction) -> Fraction:
        return self.intercept - self.fall * threshold


class PriceTest(AcceptanceTest):
    """Each threshold has prices of its own."""

    def prices(self, threshold: Fraction) -> dict[str, Fraction]:
        """The price p of each category that has a product."""
        return {name: self._line(name, threshold).at(threshold) for name in self._members}

    def shares(self, threshold: Fraction) -> Mapping[Product, Fraction]:
        by_category = self._category_shares(self.prices(threshold))
        return {
            product: by_category[name]
            for name, members in self._members.items()
            for product in members
        }

    def criterion(self, threshold: Fraction) -> MarginCriterion:
        shares = self._category_shares(self.prices(threshold))
        return MarginCriterion(threshold, category_shares=shares)

    def turning_points(self, meter: Meter) -> Iterable[Crossing]:
        def cleared_margins(threshold: Fraction) -> list[Fraction]:
            # Times the sum of the prices, a margin is quadratic wherever the prices are linear.
            meter.spend(5 * MARGIN_STEPS * len(self.products.usable))
            prices = self.prices(threshold)
            total, shares = sum(prices.values()), self._category_shares(prices)
            return [
                (total or 1) * self.margin(product, shares[name], threshold)
                for name, products in self._members.items()
                for product in products
            ]

        kinks = [kink for name in self._members for kink in self._kinks(name, meter)]
        return zeros(cleared_margins, kinks)

    def remark(self, threshold: Fraction) -> str:
        shares = self._category_shares(self.prices(threshold))
        shown = [f"{quoted(name)} {brief_text(share)}" for name, share in shares.items()]
        if len(shown) > _MOST_CATEGORIES_SHOWN:
            shown[_MOST_CATEGORIES_SHOWN:] = ["and so on"]
        return f"charges these shares s: {', '.join(shown)}"

    @cached_property
    def _members(self) -> Mapping[str, Sequence[Product]]:
        members: dict[str, list[Product]] = {}
        for product in self.products.usable:
            members.setdefault(self.products.capacities.sole(product).name, []).append(product)
        return members

    def _limit(self, name: str) -> Fraction:
        return as_exact(self.products.capacities[name].limit)

    def _category_shares(self, prices: Mapping[str, Fraction]) -> dict[str, Fraction]:
        total = sum(prices.values(), Fraction(0))
        return {
            name: as_exact(price_share(price, self._limit(name), total))
            for name, price in prices.items()
        }

    def _line(self, name: str, threshold: Fraction) -> _PriceLine:
        """The highest line at this threshold, by Newton's method.

        T starts as the whole category. Each round keeps the products whose margin is positive at
        the price p_T. That raises the price, so T only ever shrinks, and the rounds end.
        """
        single, limit = self.products.single, self._limit(name)
        gaining = self._members[name]
        while True:
            line = self._line_of(gaining, limit)
            rent = line.at(threshold) / limit
            still = [
                product for product in gaining if single(product).margin_after(threshold, rent) > 0
            ]
            if len(still) == len(gaining):
                return line
            gaining = still

    def _line_of(self, members: Sequence[Product], limit: Fraction) -> _PriceLine:
        """p_T for T = `members`."""
        revenue = sales = unsold = Fraction(0)
        for product in members:
            alone, sold = map(as_exact, self.products.single(product))
            revenue += product.probability * alone
            sales += product.probability * sold
            unsold += product.probability * (1 - sold)
        return _PriceLine(revenue / (1 + unsold / limit), sales / (1 + unsold / limit))

    def _kinks(self, name: str, meter: Meter) -> Iterator[Fraction]:
        """Where the price changes its line. Two lines meet at a kink unless a third is higher."""
        # Past the highest revenue, the margin of a product that can sell is negative.
        last = max(product.revenue for product in self._members[name])
        pairs = [(self._line(name, Fraction(0)), self._line(name, last + 1))]
        while pairs:
            meter.spend(5 * MARGIN_STEPS * len(self._members[name]))
            left, right = pairs.pop()
            if left.fall == right.fall:
                continue
            meeting = (left.intercept - right.intercept) / (left.fall - right.fall)
            highest = self._line(name, meeting)
            if highest.at(meeting) == left.at(meeting):
                yield meeting
            else:
                pairs += [(left, highest), (highest, right)]

"""The test for category limits: each category has a price, and the prices share out τ.

A category's price p solves p = Σ E m⁺, where each margin pays the rent p/k. For any set T of its
products, the sum over T alone gives a linear equation. Its root is a line in τ, and p is the
highest of these lines.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from prophet_exact.policies.crossings import Crossing, zeros
from prophet_exact.policies.screens.base import MARGIN_STEPS, Screen
from prophet_exact.problem.errors import quoted
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.numbers import Number, brief_text
from prophet_exact.problem.product import Product

_MOST_CATEGORIES_SHOWN = 12


def price_share(price: Number, limit: Number, total: Number) -> Number:
    """The share s of each product of a category. `total` is the sum of all prices."""
    return price / (limit * total) if total > 0 else Fraction(0)


class _Line(NamedTuple):
    height: Number
    fall: Number

    def at(self, threshold: Number) -> Number:
        return self.height - self.fall * threshold


class PriceScreen(Screen):
    """Each threshold has prices of its own."""

    def prices(self, threshold: Number) -> dict[str, Number]:
        """The price p of each category that has a product."""
        return {name: self._line(name, threshold).at(threshold) for name in self._members}

    def shares(self, threshold: Number) -> Mapping[Product, Number]:
        by_category = self._category_shares(self.prices(threshold))
        return {one: by_category[name] for name, own in self._members.items() for one in own}

    def turning_points(self, meter: Meter) -> Iterable[Crossing]:
        def cleared_margins(threshold: Fraction) -> list[Fraction]:
            # Times the sum of the prices, a margin is quadratic wherever the prices are linear.
            meter.spend(5 * MARGIN_STEPS * len(self.shelf.usable))
            prices = self.prices(threshold)
            total, shares = sum(prices.values()), self._category_shares(prices)
            return [
                (total or 1) * self.shelf.single(product).margin(shares[name], threshold)
                for name, products in self._members.items()
                for product in products
            ]

        kinks = [kink for name in self._members for kink in self._kinks(name, meter)]
        return zeros(cleared_margins, kinks)

    def remark(self, threshold: Number) -> str:
        shares = self._category_shares(self.prices(threshold))
        shown = [f"{quoted(name)} {brief_text(share)}" for name, share in shares.items()]
        if len(shown) > _MOST_CATEGORIES_SHOWN:
            shown[_MOST_CATEGORIES_SHOWN:] = ["and so on"]
        return f"charges these shares s: {', '.join(shown)}"

    @cached_property
    def _members(self) -> Mapping[str, Sequence[Product]]:
        members: dict[str, list[Product]] = {}
        for product in self.shelf.usable:
            members.setdefault(self.shelf.capacities.sole(product).name, []).append(product)
        return members

    def _category_shares(self, prices: Mapping[str, Number]) -> dict[str, Number]:
        total, capacities = sum(prices.values()), self.shelf.capacities
        return {
            name: price_share(price, capacities[name].limit, total)
            for name, price in prices.items()
        }

    def _line(self, name: str, threshold: Number) -> _Line:
        """The highest line at this threshold, by Newton's method: T only ever shrinks."""
        single, limit = self.shelf.single, self.shelf.capacities[name].limit
        gaining = self._members[name]
        while True:
            worth = sum((one.probability * single(one).worth for one in gaining), Fraction(0))
            sales = sum((one.probability * single(one).sales for one in gaining), Fraction(0))
            unsold = sum(one.probability for one in gaining) - sales
            line = _Line(worth / (1 + unsold / limit), sales / (1 + unsold / limit))
            rent = line.at(threshold) / limit
            still = [one for one in gaining if single(one).margin_after(threshold, rent) > 0]
            if len(still) == len(gaining):
                return line
            gaining = still

    def _kinks(self, name: str, meter: Meter) -> Iterator[Fraction]:
        """Where the price changes its line. Two lines meet at a kink unless a third is higher."""
        singles = map(self.shelf.single, self._members[name])
        last = max((one.worth / one.sales for one in singles if one.sales), default=Fraction(0))
        pairs = [(self._line(name, Fraction(0)), self._line(name, last + 1))]
        while pairs:
            meter.spend(5 * MARGIN_STEPS * len(self._members[name]))
            left, right = pairs.pop()
            if left.fall == right.fall:
                continue
            meeting = (left.height - right.height) / (left.fall - right.fall)
            highest = self._line(name, meeting)
            if highest.at(meeting) == left.at(meeting):
                yield meeting
            else:
                pairs += [(left, highest), (highest, right)]

"""The paper's test under a constraint: a product must pay for its share of the capacity."""

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from functools import cached_property

from prophet_exact.policies.crossings import Crossing
from prophet_exact.policies.rules import charged_share, in_scope
from prophet_exact.policies.screens.base import Screen
from prophet_exact.policies.table import Scope
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.numbers import Number
from prophet_exact.problem.product import Product


class CapacityScreen(Screen):
    """The shares do not depend on the threshold."""

    def shares(self, threshold: Number) -> Mapping[Product, Number]:
        return self._own_shares

    def turning_points(self, meter: Meter) -> Iterable[Crossing]:
        return map(Crossing, self._passing_limits())

    @cached_property
    def _own_shares(self) -> Mapping[Product, Number]:
        return self._shares_within(self.branch.scope)

    def _shares_within(self, scope: Scope) -> dict[Product, Number]:
        shares = {}
        for product in self.shelf.usable:
            capacity = self.shelf.capacities.sole(product)
            load = capacity.load(product)
            if in_scope(scope, load, capacity.limit):
                shares[product] = charged_share(self.branch.scope, load, capacity.limit)
        return shares

    def _passing_limits(self) -> Iterator[Fraction]:
        """For each product that ever fails, the highest threshold at which it passes."""
        for product, share in self._own_shares.items():
            single = self.shelf.single(product)
            # The margin is linear in the threshold.
            if fall := single.margin(share, 0) - single.margin(share, 1):
                yield single.margin(share, 0) / fall

"""The paper's test under a constraint: a product must pay for its share of the capacity."""

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from functools import cached_property

from prophet_exact.policies.acceptance.base import AcceptanceTest
from prophet_exact.policies.criteria import MarginCriterion
from prophet_exact.policies.crossings import Crossing
from prophet_exact.policies.rules import charged_share, in_scope
from prophet_exact.policies.table import Scope
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.numbers import as_exact
from prophet_exact.problem.product import Product


class CapacityTest(AcceptanceTest):
    """The shares do not depend on the threshold."""

    def shares(self, threshold: Fraction) -> Mapping[Product, Fraction]:
        return self._own_shares

    def criterion(self, threshold: Fraction) -> MarginCriterion:
        return MarginCriterion(threshold, self.scope(threshold), charged_as=self.branch.scope)

    def turning_points(self, meter: Meter) -> Iterable[Crossing]:
        return map(Crossing, self._passing_limits())

    @cached_property
    def _own_shares(self) -> Mapping[Product, Fraction]:
        return self._shares_within(self.branch.scope)

    def _shares_within(self, scope: Scope) -> dict[Product, Fraction]:
        shares = {}
        for product in self.products.usable:
            capacity = self.products.capacities.sole(product)
            load, limit = capacity.load(product), as_exact(capacity.limit)
            if in_scope(scope, load, limit):
                shares[product] = as_exact(charged_share(self.branch.scope, load, limit))
        return shares

    def _passing_limits(self) -> Iterator[Fraction]:
        """For each product that ever fails, the highest threshold at which it passes."""
        for product, share in self._own_shares.items():
            # The margin is linear in the threshold, so two of its values give its zero.
            at_zero, at_one = (self.margin(product, share, Fraction(level)) for level in (0, 1))
            if at_zero != at_one:
                yield at_zero / (at_zero - at_one)

"""The knapsack test without a coin: look only at the small outcomes, or only at the large ones.

Of these two classes it takes the one whose positive margins m⁺ have the greater expected sum.
"""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cached_property

from prophet_exact.policies.acceptance.base import MARGIN_STEPS
from prophet_exact.policies.acceptance.capacity import CapacityTest
from prophet_exact.policies.crossings import Crossing, zeros
from prophet_exact.policies.table import Scope
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.numbers import Number
from prophet_exact.problem.product import Product

CLASSES: tuple[Scope, ...] = ("small", "large")


def richer_class(small: Number, large: Number) -> Scope:
    """The class with the greater expected margins. A tie goes to the small one."""
    return "small" if small >= large else "large"


class OneClassTest(CapacityTest):
    """Both classes are charged s = b/B. Each threshold picks its class anew."""

    def margins(self, threshold: Fraction) -> list[Fraction]:
        """For the small and the large class, Σ E m⁺."""
        return [self._class_margins(scope, threshold) for scope in CLASSES]

    def scope(self, threshold: Fraction) -> Scope:
        return richer_class(*self.margins(threshold))

    def shares(self, threshold: Fraction) -> Mapping[Product, Fraction]:
        return self._classes[self.scope(threshold)]

    def turning_points(self, meter: Meter) -> Iterable[Crossing]:
        def difference(threshold: Fraction) -> list[Fraction]:
            meter.spend(MARGIN_STEPS * len(self.products.usable))
            small, large = self.margins(threshold)
            return [small - large]

        return zeros(difference, self._passing_limits())

    def remark(self, threshold: Fraction) -> str:
        return f"looks only at the {self.scope(threshold)} outcomes"

    @cached_property
    def _classes(self) -> dict[Scope, dict[Product, Fraction]]:
        return {scope: self._shares_within(scope) for scope in CLASSES}

    def _class_margins(self, scope: Scope, threshold: Fraction) -> Fraction:
        total = Fraction(0)
        for product, share in self._classes[scope].items():
            margin = self.margin(product, share, threshold)
            total += product.probability * max(margin, Fraction(0))
        return total

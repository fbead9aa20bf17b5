"""The knapsack test without a coin: look only at the class of sizes with the greater margins."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cached_property

from prophet_exact.policies.crossings import Crossing, zeros
from prophet_exact.policies.screens.base import MARGIN_STEPS
from prophet_exact.policies.screens.capacity import CapacityScreen
from prophet_exact.policies.table import Scope
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.numbers import Number
from prophet_exact.problem.product import Product

CLASSES: tuple[Scope, ...] = ("small", "large")


def richer_class(small: Number, large: Number) -> Scope:
    """The class with the greater expected margins. A tie goes to the small one."""
    return "small" if small >= large else "large"


class OneClassScreen(CapacityScreen):
    """Both classes are charged s = b/B. Each threshold picks its class anew."""

    def margins(self, threshold: Number) -> list[Number]:
        """For the small and the large class, Σ E m⁺."""
        return [self._class_margins(scope, threshold) for scope in CLASSES]

    def scope(self, threshold: Number) -> Scope:
        return richer_class(*self.margins(threshold))

    def shares(self, threshold: Number) -> Mapping[Product, Number]:
        return self._classes[self.scope(threshold)]

    def turning_points(self, meter: Meter) -> Iterable[Crossing]:
        def lead(threshold: Fraction) -> list[Fraction]:
            meter.spend(MARGIN_STEPS * len(self.shelf.usable))
            small, large = self.margins(threshold)
            return [small - large]

        return zeros(lead, self._passing_limits())

    def remark(self, threshold: Number) -> str:
        return f"looks only at the {self.scope(threshold)} outcomes"

    @cached_property
    def _classes(self) -> dict[Scope, dict[Product, Number]]:
        return {scope: self._shares_within(scope) for scope in CLASSES}

    def _class_margins(self, scope: Scope, threshold: Number) -> Number:
        total = Fraction(0)
        for product, share in self._classes[scope].items():
            margin = self.shelf.single(product).margin(share, threshold)
            total += product.probability * max(margin, 0)
        return total

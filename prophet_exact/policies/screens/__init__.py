"""Which products pass at a threshold. Each test of the table has a module here."""

from prophet_exact.policies.screens.base import Screen, SingleProducts, single_products
from prophet_exact.policies.screens.capacity import CapacityScreen
from prophet_exact.policies.screens.one_class import OneClassScreen
from prophet_exact.policies.screens.prices import PriceScreen
from prophet_exact.policies.screens.revenue import RevenueScreen
from prophet_exact.policies.table import Branch, PolicyEntry, Test

__all__ = ["Screen", "SingleProducts", "make_screen", "single_products"]

_SCREENS: dict[Test, type[Screen]] = {
    "revenue": RevenueScreen,
    "capacity": CapacityScreen,
    "one-class": OneClassScreen,
    "prices": PriceScreen,
}


def make_screen(products: SingleProducts, policy: PolicyEntry, branch: Branch) -> Screen:
    """The test of one branch of a policy."""
    return _SCREENS[policy.test](products, branch)

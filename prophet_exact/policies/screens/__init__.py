"""Which products pass at a threshold. Each test of the table has a module here."""

from prophet_exact.policies.screens.base import Screen, Shelf, shelf_of
from prophet_exact.policies.screens.capacity import CapacityScreen
from prophet_exact.policies.screens.one_class import OneClassScreen
from prophet_exact.policies.screens.prices import PriceScreen
from prophet_exact.policies.screens.revenue import RevenueScreen
from prophet_exact.policies.table import Branch, Test, ThresholdPolicy

__all__ = ["Screen", "Shelf", "make_screen", "shelf_of"]

_SCREENS: dict[Test, type[Screen]] = {
    "revenue": RevenueScreen,
    "capacity": CapacityScreen,
    "one-class": OneClassScreen,
    "prices": PriceScreen,
}


def make_screen(shelf: Shelf, policy: ThresholdPolicy, branch: Branch) -> Screen:
    """The test of one branch of a policy."""
    return _SCREENS[policy.test](shelf, branch)

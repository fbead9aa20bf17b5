"""Which products pass at a threshold. Each test of the table has a module here."""

from prophet_exact.policies.acceptance.base import AcceptanceTest, SingleProducts, single_products
from prophet_exact.policies.acceptance.capacity import CapacityTest
from prophet_exact.policies.acceptance.one_class import OneClassTest
from prophet_exact.policies.acceptance.prices import PriceTest
from prophet_exact.policies.acceptance.revenue import RevenueTest
from prophet_exact.policies.table import Branch, PolicyEntry, Test

__all__ = ["AcceptanceTest", "SingleProducts", "make_test", "single_products"]

_TESTS: dict[Test, type[AcceptanceTest]] = {
    "revenue": RevenueTest,
    "capacity": CapacityTest,
    "one-class": OneClassTest,
    "prices": PriceTest,
}


def make_test(products: SingleProducts, policy: PolicyEntry, branch: Branch) -> AcceptanceTest:
    """The test of one branch of a policy."""
    return _TESTS[policy.test](products, branch)

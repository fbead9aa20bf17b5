"""What a test sees of an instance, and what every test answers."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from prophet_exact.policies.criteria import Criterion
from prophet_exact.policies.crossings import Crossing
from prophet_exact.policies.decision_rules import ThresholdRule
from prophet_exact.policies.rules import Single, adds_up
from prophet_exact.policies.table import Branch, Scope
from prophet_exact.problem.constraints import Capacities
from prophet_exact.problem.errors import InputError
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.numbers import as_exact
from prophet_exact.problem.product import Product

#: The cost of one product's margin.
MARGIN_STEPS = 20


@dataclass(frozen=True)
class SingleProducts:
    """All that a test needs of an instance: its products, and what each earns when alone."""

    outcomes: Sequence[Product]
    #: The outcomes that may be kept at all.
    usable: Sequence[Product]
    single: Callable[[Product], Single]
    capacities: Capacities
    #: Whether rewards are additive.
    adds_up: bool


def single_products(market: Market) -> SingleProducts:
    """The products of a market, in the order of the instance."""

    @cache
    def single(product: Product) -> Single:
        if market.model.reads_unoffered:
            raise InputError(
                f"{type(market.model).__name__} reads the outcomes of items that are not offered, "
                "so an item's own purchase probability is unknown when it arrives; only the "
                "policies gamma, half and median are defined for it"
            )
        return Single(*market.revenue_and_sales((product,)))

    outcomes = list(market.products())
    usable = [product for product in outcomes if product in market.usable]
    # Only the revenue test fits a constraint without capacities, and it charges nothing.
    capacities = market.nominal_capacities or Capacities()
    return SingleProducts(outcomes, usable, single, capacities, adds_up(market.model))


class AcceptanceTest(ABC):
    """The test of one branch of a policy, on one instance."""

    def __init__(self, products: SingleProducts, branch: Branch) -> None:
        self.products, self.branch = products, branch

    @abstractmethod
    def shares(self, threshold: Fraction) -> Mapping[Product, Fraction]:
        """The products that the test looks at, each with the share s that it is charged."""

    @abstractmethod
    def turning_points(self, meter: Meter) -> Iterable[Crossing]:
        """The only thresholds at which the set of passing products may change."""

    @abstractmethod
    def criterion(self, threshold: Fraction) -> Criterion:
        """The test at this threshold, for any offer. On listed ones it agrees with `passing`."""

    def rule(self, threshold: Fraction) -> ThresholdRule:
        """The branch at this threshold, as the engines and the strategies take it."""
        return ThresholdRule(self.branch.chance, self.passing(threshold), self.criterion(threshold))

    def passing(self, threshold: Fraction) -> frozenset[Product]:
        """The products that are kept if they fit."""
        shares, single = self.shares(threshold), self.products.single
        return frozenset(
            product for product, share in shares.items() if single(product).passes(share, threshold)
        )

    def margin(self, product: Product, share: Fraction, threshold: Fraction) -> Fraction:
        """The margin of a product that is charged this share."""
        return as_exact(self.products.single(product).margin(share, threshold))

    def scope(self, threshold: Fraction) -> Scope:
        """The sizes that the test looks at."""
        return self.branch.scope

    def remark(self, threshold: Fraction) -> str | None:
        """What the policy has worked out beside its threshold, as the rest of a sentence."""
        return None

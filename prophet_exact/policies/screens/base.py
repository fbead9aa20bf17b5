"""What a test sees of an instance, and what every test answers."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from prophet_exact.policies.crossings import Crossing
from prophet_exact.policies.rules import Single, adds_up
from prophet_exact.policies.table import Branch, Scope
from prophet_exact.problem.constraints import Capacities
from prophet_exact.problem.errors import InputError
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.numbers import Number
from prophet_exact.problem.product import Product

#: The cost of one product's margin.
MARGIN_STEPS = 20


@dataclass(frozen=True)
class Shelf:
    """The products, each on its own. The numbers may be of any type."""

    outcomes: Sequence[Product]
    #: The outcomes that may be kept at all.
    usable: Sequence[Product]
    single: Callable[[Product], Single]
    capacities: Capacities
    adds_up: bool


def shelf_of(market: Market) -> Shelf:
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
    return Shelf(outcomes, usable, single, capacities, adds_up(market.model))


class Screen(ABC):
    """The test of one branch of a policy, on one instance."""

    def __init__(self, shelf: Shelf, branch: Branch) -> None:
        self.shelf, self.branch = shelf, branch

    @abstractmethod
    def shares(self, threshold: Number) -> Mapping[Product, Number]:
        """The products that the test looks at, each with the share s that it is charged."""

    @abstractmethod
    def turning_points(self, meter: Meter) -> Iterable[Crossing]:
        """Thresholds between any two neighbours of which the same products pass."""

    def passing(self, threshold: Number) -> frozenset[Product]:
        """The products that are kept if they fit."""
        shares, single = self.shares(threshold), self.shelf.single
        return frozenset(one for one in shares if single(one).passes(shares[one], threshold))

    def scope(self, threshold: Number) -> Scope:
        """The sizes that the test looks at."""
        return self.branch.scope

    def remark(self, threshold: Number) -> str | None:
        """What the policy has worked out beside its threshold, as the rest of a sentence."""
        return None

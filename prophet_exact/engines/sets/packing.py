"""The declared capacities in whole numbers, and what fits within them."""

from bisect import bisect
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from math import ceil, floor, gcd
from typing import Any, NamedTuple, TypeAlias

from prophet_exact.engines.basics.arithmetic import Rational, can_scale, rational, whole_multiples
from prophet_exact.engines.basics.memo import per_market
from prophet_exact.problem.market import Market
from prophet_exact.problem.product import Product

#: For each of some items, one or more of its products.
Items: TypeAlias = Sequence[Sequence[Product]]

_FINEST_GRID = 2**64
#: The name of the capacity that stands in where the constraint declares none.
SHARED = ""


class WholeCapacities(NamedTuple):
    """A constraint as capacities. All are whole, unless the common denominator is far too long.

    Where `is_packed` fails, it is one capacity of 0 and sizes of 0, which rules nothing out.
    """

    limits: Mapping[str, Rational]
    #: What each usable product takes of its capacity.
    sizes: Mapping[Product, Rational]
    place: Callable[[Product], str] = lambda product: SHARED


@per_market
def is_packed(market: Market) -> bool:
    """Whether `packing` says exactly which sets are allowed. Several budgets have no method yet."""
    capacities = market.capacities
    if capacities is None:
        return False
    if len(capacities) == 0:
        return True
    if len(capacities) > 1 and any(capacity.sized for capacity in capacities):
        return False
    return all(len(capacities.drawn_on(product)) == 1 for product in market.usable)


def packs_sizes(market: Market) -> bool:
    """Whether `packing` limits sizes, and not the number of items."""
    return is_packed(market) and market.budget is not None


@per_market
def packing(market: Market) -> WholeCapacities:
    """The market's constraint, as far as it declares capacities."""
    capacities = market.capacities
    if not capacities or not is_packed(market):
        return WholeCapacities({SHARED: 0}, dict.fromkeys(market.usable, 0))
    sole = capacities.sole

    def place(product: Product) -> str:
        return sole(product).name

    if capacities.budget is None:
        limits = {capacity.name: capacity.limit for capacity in capacities}
        return WholeCapacities(limits, dict.fromkeys(market.usable, 1), place)
    name, budget = capacities.budget.name, capacities.budget.limit
    capacity, sizes = rational(budget), [rational(one.size) for one in market.usable]
    if can_scale(sizes):
        whole, scale = whole_multiples(sizes)
        common = gcd(*whole) or 1
        capacity, sizes = int(capacity * scale // common), [size // common for size in whole]
    return WholeCapacities({name: capacity}, dict(zip(market.usable, sizes, strict=True)), place)


def by_item(products: Iterable[Product]) -> list[list[Product]]:
    """Products grouped by item, in the instance's order. Items without one are left out."""
    groups: dict[int, list[Product]] = {}
    for product in sorted(products, key=lambda product: (product.position, product.outcome)):
        groups.setdefault(product.position, []).append(product)
    return list(groups.values())


@dataclass(frozen=True)
class Compartment:
    """Some items that draw on one capacity."""

    capacity: Rational
    items: Items
    sizes: Mapping[Product, Rational]

    def most_fitting(self) -> int:
        """No set with at most one product of each item has more products than this."""
        smallest = (min(self.sizes.get(one, 0) for one in item) for item in self.items)
        return self._count_fitting(sorted(self._on_grid(smallest, floor)))

    def surely_fitting(self) -> int:
        """Any this many products of different items stay within the capacity."""
        return self._count_fitting(sorted(self._on_grid(self._largest(), ceil), reverse=True))

    def can_overflow(self) -> bool:
        """Whether one product of each item can be too much."""
        return any(used > self.capacity for used in accumulate(self._largest()))

    def _largest(self) -> Iterable[Rational]:
        return (max(map(self.sizes.__getitem__, item)) for item in self.items)

    def _count_fitting(self, sizes: Iterable[int]) -> int:
        room = self.capacity if isinstance(self.capacity, int) else _FINEST_GRID
        return bisect(list(accumulate(sizes)), room)

    def _on_grid(
        self, sizes: Iterable[Rational], rounded: Callable[[Rational], int]
    ) -> Iterable[int]:
        """Sizes that are not whole are rounded, since their exact sums grow very long."""
        if isinstance(self.capacity, int):
            return sizes
        return (rounded(size * _FINEST_GRID / self.capacity) for size in sizes)


def compartments(market: Market, items: Items) -> dict[str, Compartment]:
    """These items by the capacity that they draw on. A capacity without any is left out."""
    limits, sizes, place = packing(market)
    placed: dict[str, list[Sequence[Product]]] = {}
    for item in items:
        placed.setdefault(place(item[0]), []).append(item)
    return {name: Compartment(limits[name], inside, sizes) for name, inside in placed.items()}


def binding(market: Market, products: Iterable[Product]) -> list[Compartment]:
    """The compartments that these usable products can overflow."""
    return [one for one in compartments(market, by_item(products)).values() if one.can_overflow()]


def most_fitting(market: Market, items: Items) -> int:
    """No feasible set with at most one product of each item has more products than this."""
    return sum(one.most_fitting() for one in compartments(market, items).values())


@dataclass(frozen=True)
class CapacityUse:
    """The use of every capacity as one number, so that keeping a product is one addition.

    Several counts lie side by side in bit fields. Each field has a guard bit on top, which a
    subtraction borrows exactly when that count is past its limit.
    """

    capacity: Rational
    #: What each product adds. It is 0 where its capacity cannot run out.
    loads: Mapping[Product, Rational]
    guards: int = 0
    #: With several fields: the limit of each, by the load of its products.
    limits: Mapping[int, int] = field(default_factory=dict)

    def fits(self, used: Any) -> Any:
        """Whether the load of a feasible set and one more product fits. Takes arrays too."""
        if not self.guards:
            return used <= self.capacity
        return (self.capacity + self.guards - used) & self.guards == self.guards


def capacity_use(products: Iterable[Product], tight: Sequence[Compartment]) -> CapacityUse:
    """How to count these products' loads. Only the `tight` compartments can run out."""
    loads: dict[Product, Rational] = dict.fromkeys(products, 0)
    if len(tight) == 1:
        [only] = tight
        loads.update((one, only.sizes[one]) for item in only.items for one in item)
        return CapacityUse(only.capacity, loads)
    limits, load, guards = {}, 1, 0
    for compartment in tight:
        loads.update((one, load) for item in compartment.items for one in item)
        limits[load] = compartment.capacity
        guard = load << compartment.capacity.bit_length()
        guards, load = guards | guard, 2 * guard
    return CapacityUse(sum(load * limit for load, limit in limits.items()), loads, guards, limits)

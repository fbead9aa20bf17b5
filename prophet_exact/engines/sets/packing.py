"""The declared capacities in whole numbers, and what fits within them.

There are two views. `loaded_capacities` and `overflowing` serve any declared capacities, which may
overlap. `packing`, `compartments` and `binding` put each item in exactly one compartment, as the
methods need that treat compartments independently. That view is exact only if `is_packed`.
"""

from bisect import bisect
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate
from math import gcd
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias, overload

from prophet_exact.engines.basics.arithmetic import Load, can_scale, rational, whole_multiples
from prophet_exact.engines.basics.memo import per_market
from prophet_exact.problem.constraints import Capacity
from prophet_exact.problem.market import Market
from prophet_exact.problem.product import Product

if TYPE_CHECKING:
    from numpy.typing import NDArray

#: For each of some items, one or more of its products.
Items: TypeAlias = Sequence[Sequence[Product]]

_FINEST_GRID = 2**64
#: The name of the compartment that stands in where the constraint has none to offer.
SHARED = ""


class WholeCapacities(NamedTuple):
    """A constraint as disjoint capacities, scaled to integers unless those would be far too long.

    Where `is_packed` fails, it is one capacity of 0 and sizes of 0, which rules nothing out.
    """

    limits: Mapping[str, Load]
    #: What each usable product takes of its capacity.
    sizes: Mapping[Product, Load]
    #: From a product to the name of its capacity.
    place: Callable[[Product], str] = lambda product: SHARED


class _Scaled(NamedTuple):
    """One capacity's limit, and the load of each usable product that draws on it."""

    limit: Load
    loads: Mapping[Product, Load]


@per_market
def is_packed(market: Market) -> bool:
    """Whether `packing` says exactly which sets are allowed.

    That takes no capacity, one budget, or counted capacities, and each product on exactly one.
    """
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
def _scaled_capacities(market: Market) -> dict[str, _Scaled]:
    """Each declared capacity by its name."""
    capacities = market.capacities
    if not capacities:
        return {}
    users: dict[str, list[Product]] = {capacity.name: [] for capacity in capacities}
    for product in market.usable:
        for capacity in capacities.drawn_on(product):
            users[capacity.name].append(product)
    return {name: _scaled(capacities[name], products) for name, products in users.items()}


def _scaled(capacity: Capacity, products: Sequence[Product]) -> _Scaled:
    """The loads as coprime integers. Their sums are whole, so the limit may be rounded down."""
    if not capacity.sized:
        return _Scaled(int(capacity.limit), dict.fromkeys(products, 1))
    limit = rational(capacity.limit)
    sizes = [rational(capacity.load(product)) for product in products]
    if not can_scale(sizes):
        return _Scaled(limit, dict(zip(products, sizes, strict=True)))
    whole, scale = whole_multiples(sizes)
    common = gcd(*whole) or 1
    loads = {product: size // common for product, size in zip(products, whole, strict=True)}
    return _Scaled(int(limit * scale // common), loads)


@per_market
def packing(market: Market) -> WholeCapacities:
    """The market's constraint, as far as it consists of disjoint capacities."""
    capacities = market.capacities
    if not capacities or not is_packed(market):
        return WholeCapacities({SHARED: 0}, dict.fromkeys(market.usable, 0))
    scaled, sole = _scaled_capacities(market), capacities.sole
    limits = {name: limit for name, (limit, _) in scaled.items()}
    sizes = {product: load for _, loads in scaled.values() for product, load in loads.items()}
    return WholeCapacities(limits, sizes, lambda product: sole(product).name)


def by_item(products: Iterable[Product]) -> list[list[Product]]:
    """Products grouped by item, in the instance's order. Items without one are left out."""
    groups: dict[int, list[Product]] = {}
    for product in sorted(products, key=lambda product: (product.position, product.outcome)):
        groups.setdefault(product.position, []).append(product)
    return list(groups.values())


@dataclass(frozen=True)
class Compartment:
    """Some items that draw on one capacity, with its limit and their products' loads on it."""

    capacity: Load
    items: Items
    sizes: Mapping[Product, Load]
    #: The name of the declared capacity, or SHARED.
    name: str

    def most_fitting(self) -> int:
        """No set with at most one product of each item has more products than this."""
        smallest = (min(self.sizes.get(product, 0) for product in item) for item in self.items)
        return self._count_fitting(sorted(self._on_grid(smallest, round_up=False)))

    def surely_fitting(self) -> int:
        """Any this many products of different items stay within the capacity."""
        largest = self._on_grid(self._largest(), round_up=True)
        return self._count_fitting(sorted(largest, reverse=True))

    def can_overflow(self) -> bool:
        """Whether one product of each item can be too much."""
        return any(used > self.capacity for used in accumulate(self._largest()))

    def _largest(self) -> Iterable[Load]:
        return (max(map(self.sizes.__getitem__, item)) for item in self.items)

    def _count_fitting(self, sizes: Iterable[int]) -> int:
        room = self.capacity if isinstance(self.capacity, int) else _FINEST_GRID
        return bisect(list(accumulate(sizes)), room)

    def _on_grid(self, sizes: Iterable[Load], round_up: bool) -> Iterable[int]:
        """Sizes that are not whole are rounded, since their exact sums grow very long."""
        if isinstance(self.capacity, int):
            return map(int, sizes)
        sign = -1 if round_up else 1
        return (sign * int(sign * size * _FINEST_GRID // self.capacity) for size in sizes)


def compartments(market: Market, items: Items) -> dict[str, Compartment]:
    """These items, split by `packing`. The parts are disjoint, and none is empty."""
    limits, sizes, place = packing(market)
    placed: dict[str, list[Sequence[Product]]] = {}
    for item in items:
        placed.setdefault(place(item[0]), []).append(item)
    return {name: Compartment(limits[name], inside, sizes, name) for name, inside in placed.items()}


def binding(market: Market, products: Iterable[Product]) -> list[Compartment]:
    """The disjoint compartments that these usable products can overflow."""
    parts = compartments(market, by_item(products)).values()
    return [part for part in parts if part.can_overflow()]


def loaded_capacities(market: Market, items: Items) -> list[Compartment]:
    """Each declared capacity with those of the items that draw on it, if there are any.

    An item may stand in several of them, or in none.
    """
    capacities, scaled = market.capacities, _scaled_capacities(market)
    if not capacities:
        return []
    users: dict[str, list[Sequence[Product]]] = {}
    for item in items:
        for capacity in capacities.drawn_on(item[0]):
            users.setdefault(capacity.name, []).append(item)
    return [
        Compartment(scaled[name].limit, inside, scaled[name].loads, name)
        for name, inside in users.items()
    ]


def overflowing(market: Market, products: Iterable[Product]) -> list[Compartment]:
    """The declared capacities that these usable products can overflow. They may overlap."""
    loaded = loaded_capacities(market, by_item(products))
    return [capacity for capacity in loaded if capacity.can_overflow()]


def connected_items(capacities: Iterable[Compartment]) -> list[set[int]]:
    """The positions of their items, with all together that a chain of capacities links."""
    components: list[set[int]] = []
    covered: set[int] = set()
    for capacity in capacities:
        linked = {item[0].position for item in capacity.items}
        if not covered.isdisjoint(linked):
            linked = linked.union(*(other for other in components if other & linked))
            components = [other for other in components if not other & linked]
        covered |= linked
        components.append(linked)
    return components


def most_fitting(market: Market, items: Items) -> int:
    """No feasible set with at most one product of each item has more products than this."""
    return most_within(len(items), loaded_capacities(market, items))


def most_within(count: int, capacities: Iterable[Compartment]) -> int:
    """An upper bound on how many of `count` items fit within all of these capacities.

    Each capacity forces a number of its items out. Those numbers add up over capacities that
    share no item, and such capacities are picked greedily.
    """
    excesses = [(len(part.items) - part.most_fitting(), part) for part in capacities]
    covered: set[int] = set()
    for excess, part in sorted(excesses, key=lambda pair: -pair[0]):
        positions = {item[0].position for item in part.items}
        if covered.isdisjoint(positions):
            covered |= positions
            count -= excess
    return count


@dataclass(frozen=True)
class CapacityUse:
    """The use of every capacity as one number, so that keeping a product is one addition.

    Several capacities lie side by side in bit fields. A field has the bits of its limit and a
    guard bit on top. Within a feasible set plus one usable product, a capacity's use is at most
    twice its limit, so it never carries into the next field. Subtracting it from the limit
    borrows the guard bit exactly when the limit is passed.
    """

    #: The limit, or all limits in their fields.
    capacity: Load
    #: What each product adds. It is 0 where none of its capacities can run out.
    loads: Mapping[Product, Load]
    guards: int = 0
    #: With several fields: the limit of each, by the value of the field's lowest bit.
    limits: Mapping[int, int] = field(default_factory=dict)

    @overload
    def fits(self, used: Load) -> bool: ...
    @overload
    def fits(self, used: "NDArray[Any]") -> "NDArray[Any]": ...
    def fits(self, used: Any) -> Any:
        """Whether the load of a feasible set and one more product fits. Takes arrays too."""
        if not self.guards:
            return used <= self.capacity
        return (self.capacity + self.guards - used) & self.guards == self.guards

    @cached_property
    def _units(self) -> list[int]:
        return sorted(self.limits) or [1]

    def split(self, used: int) -> Iterator[tuple[int, int]]:
        """Each field of `used` that is not 0: the value of its lowest bit, and its content."""
        while used:
            unit = self._units[bisect(self._units, used) - 1]
            amount, used = divmod(used, unit)
            yield unit, amount


def capacity_use(products: Iterable[Product], tight: Sequence[Compartment]) -> CapacityUse:
    """How to add up these products' loads, where only the `tight` capacities can run out.

    They may overlap. If there are several, all must have been scaled to integers.
    """
    loads: dict[Product, Load] = dict.fromkeys(products, 0)
    if len(tight) == 1:
        [only] = tight
        loads.update((product, only.sizes[product]) for item in only.items for product in item)
        return CapacityUse(only.capacity, loads)
    limits, unit, guards = {}, 1, 0
    for part in tight:
        if not isinstance(part.capacity, int):
            raise NotImplementedError("bit fields take whole numbers only")
        for item in part.items:
            for product in item:
                loads[product] += unit * part.sizes[product]
        limits[unit] = part.capacity
        guard = unit << part.capacity.bit_length()
        guards, unit = guards | guard, 2 * guard
    return CapacityUse(sum(unit * limit for unit, limit in limits.items()), loads, guards, limits)

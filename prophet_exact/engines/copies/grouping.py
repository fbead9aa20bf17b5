"""The products that may be taken, with identical items counted instead of told apart.

Identical items form an *item type*, and each of them is a *copy*. An outcome of an item type that
may be taken is an *option*. A *selection* is a multiset of options, and stands for all sets that
differ only in which copies bring them. Chances are held as integer weights over one denominator
for each item type, so that sums and products of them need no greatest common divisor.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import attrgetter
from typing import NamedTuple, TypeAlias

import gmpy2

from prophet_exact.engines.basics.arithmetic import Integer, Load, long_product, whole_multiples
from prophet_exact.engines.basics.memo import per_market
from prophet_exact.engines.copies.item_types import interchangeable
from prophet_exact.engines.revenue.attraction import Terms, attractions
from prophet_exact.engines.sets.feasible import (
    STEPS_TO_ASK,
    capped_product,
    count_feasible_sets,
    count_multisets,
    count_within,
    has_room,
    usual_size,
)
from prophet_exact.engines.sets.packing import (
    CapacityUse,
    binding,
    by_item,
    capacity_use,
    compartments,
    is_packed,
    most_fitting,
    packing,
)
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Held, Market
from prophet_exact.problem.product import Product

#: A set up to swapping identical items: indices of options, in rising order, with repeats.
Selection: TypeAlias = tuple[int, ...]
#: An option's index, item type, number of copies, load, gain and weight.
_Row: TypeAlias = tuple[int, int, int, Load, int, int]

_NO_TERMS = Terms(0, 0, 0)
_OPTIONS_TRIED_PER_STEP = 8


class Option(NamedTuple):
    """One outcome of an item type that may be taken."""

    #: The index of its item type.
    item_type: int
    #: The probability, times the item type's `total`.
    chance: int
    #: Its load on its part's capacity. It is 0 unless the market `is_packed`.
    size: Load
    #: Zeros unless the market has `attractions`.
    terms: Terms
    #: An upper bound on how many copies with this outcome fit together.
    most: int
    #: This outcome of each copy.
    products: tuple[Product, ...]


class ItemType(NamedTuple):
    """Interchangeable items. Each turns out as none of the options with chance `rest`/`total`."""

    copies: int
    total: int
    rest: int
    #: Indices into the grouping's options.
    options: list[int]
    #: The index of its part.
    part: int


def chance_scale(item_types: Iterable[ItemType]) -> Integer:
    """The common denominator of the chances of the ways that these item types can turn out."""
    return long_product(gmpy2.mpz(item_type.total) ** item_type.copies for item_type in item_types)


def chance_length(item_types: Iterable[ItemType]) -> int:
    """About the bits in `chance_scale`."""
    return sum(item_type.copies * (item_type.total - 1).bit_length() for item_type in item_types)


class Part(NamedTuple):
    """The item types that draw on one capacity. Unless the market `is_packed`, one part has all."""

    capacity: Load
    item_types: list[ItemType]
    #: How many items it has, and at most how many of them fit together.
    items: int
    most: int


@dataclass(frozen=True)
class Grouping:
    """Some usable products as item types and their options.

    Where the market has `attractions`, the options come in falling order of adjusted revenue.
    """

    item_types: Sequence[ItemType]
    options: Sequence[Option]
    parts: Sequence[Part]
    #: How many items have an option, and at most how many of them fit together.
    items: int
    most: int
    #: Whether the constraint is just a limit on the count in each part: any `most` products of
    #: different items of a part fit together.
    uniform: bool
    #: For costs only: about how many products a large feasible set has. It is no bound.
    usual_size: int

    @property
    def all_fit(self) -> bool:
        """Whether the constraint rules nothing out."""
        return self.uniform and self.most == self.items

    @cached_property
    def scale(self) -> Integer:
        """The common denominator of the chance of every realisation."""
        return chance_scale(self.item_types)

    @cached_property
    def bits(self) -> int:
        """About the length of `scale`."""
        return chance_length(self.item_types)

    def held(self, selection: Sequence[int]) -> Held:
        """The set in which the first copies of each item type bring the selection's options."""
        used: dict[int, int] = {}
        products = []
        for index in selection:
            option = self.options[index]
            copy = used[option.item_type] = used.get(option.item_type, -1) + 1
            products.append(option.products[copy])
        return tuple(sorted(products, key=attrgetter("position")))


@per_market
def group_products(market: Market, products: frozenset[Product], apart: bool = False) -> Grouping:
    """The grouping of these usable products. With `apart`, each item is a type of its own."""
    view, (_, sizes, place) = attractions(market), packing(market)
    groups = [[item] for item in by_item(products)] if apart else interchangeable(market, products)
    items = [item for copies in groups for item in copies]
    placed = compartments(market, items)
    parts = [
        Part(part.capacity, [], len(part.items), part.most_fitting()) for part in placed.values()
    ]
    part_of = {name: number for number, name in enumerate(placed)}
    item_types: list[ItemType] = []
    options: list[Option] = []
    for copies in groups:
        part = part_of[place(copies[0][0])]
        chances, total = whole_multiples([product.probability for product in copies[0]])
        for chance, alike in zip(chances, zip(*copies, strict=True), strict=True):
            size = sizes[alike[0]]
            most = _most_copies(market, alike)
            terms = view.terms[alike[0]] if view else _NO_TERMS
            options.append(Option(len(item_types), chance, size, terms, most, alike))
        item_types.append(ItemType(len(copies), total, total - sum(chances), [], part))
        parts[part].item_types.append(item_types[-1])
    if view:
        options.sort(key=lambda option: option.terms.adjusted_revenue, reverse=True)
    for index, option in enumerate(options):
        item_types[option.item_type].options.append(index)

    if not is_packed(market):
        most, usual = most_fitting(market, items), usual_size(market, products)
        return Grouping(item_types, options, parts, len(items), most, False, usual)
    most = sum(part.most for part in parts)
    uniform = most == sum(compartment.surely_fitting() for compartment in placed.values())
    return Grouping(item_types, options, parts, len(items), most, uniform, most)


def _most_copies(market: Market, copies: Sequence[Product]) -> int:
    """An upper bound on how many of these identical, usable products fit together."""
    if len(copies) == 1 or market.capacities is None:
        return len(copies)
    fitting = (
        capacity.limit // load
        for capacity in market.capacities.drawn_on(copies[0])
        if (load := capacity.load(copies[0]))
    )
    return min([len(copies), *fitting])


def grouping_use(market: Market, grouping: Grouping) -> CapacityUse:
    """The capacity use of the grouping's products."""
    products = [product for option in grouping.options for product in option.products]
    return capacity_use(products, binding(market, products))


def selections(
    market: Market, grouping: Grouping, meter: Meter, improving: bool = False
) -> Iterator[tuple[Selection, Load]]:
    """Every feasible selection, with its load as `grouping_use` adds it up.

    With `attractions`, `improving` leaves out those that earn no more than they would without their
    last product, which has the least adjusted revenue. Such a set sells no less often than the
    smaller one either, so the prophet never needs it.
    """
    view = attractions(market)
    improving = improving and view is not None
    asks_allows = not is_packed(market)
    usage = grouping_use(market, grouping)
    capacity, several = usage.capacity, bool(usage.guards)
    rows = [
        (
            index,
            option.item_type,
            grouping.item_types[option.item_type].copies,
            usage.loads[option.products[0]],
            option.terms.gain,
            option.terms.weight,
        )
        for index, option in enumerate(grouping.options)
    ]
    # A selection with its item types, load, total gain and denominator. Then the rows that could
    # extend its parent, and its own place among them: no other row can extend it.
    stack: list[tuple[Selection, tuple[int, ...], Load, int, int, list[_Row], int]] = [
        ((), (), 0, 0, view.base if view else 0, rows, 0)
    ]
    while stack:
        chosen, types, used, earned, total, candidates, start = stack.pop()
        yield chosen, used
        if len(chosen) == grouping.most:
            continue
        room, tries = capacity - used, len(candidates) - start
        meter.spend(tries * STEPS_TO_ASK if asks_allows else tries // _OPTIONS_TRIED_PER_STEP)
        held = grouping.held(chosen) if asks_allows else ()
        fitting: list[_Row] = []
        for row in candidates[start:]:
            index, item_type, copies, size, gain, weight = row
            if size > room or types.count(item_type) == copies:
                continue
            if improving and chosen and gain * total <= earned * weight:
                break
            if several and not usage.fits(used + size):
                continue
            if asks_allows:
                # `held` has the first copies of each item type, so the next copy is tried.
                next_copy = grouping.options[index].products[types.count(item_type)]
                if not has_room(market, held, next_copy):
                    continue
            larger, its_types, place = (*chosen, index), (*types, item_type), len(fitting)
            stack.append(
                (larger, its_types, used + size, earned + gain, total + weight, fitting, place)
            )
            fitting.append(row)


@per_market
def count_selections(market: Market, products: frozenset[Product]) -> int:
    """About the length of `selections`, as `count_feasible_sets` is of `feasible_sets`."""
    grouping = group_products(market, products)
    if grouping.items == len(grouping.item_types):
        return count_feasible_sets(market, products)
    if not is_packed(market):
        multisets = capped_product(
            count_multisets(len(item_type.options), min(item_type.copies, grouping.usual_size))
            for item_type in grouping.item_types
        )
        overall = count_multisets(len(grouping.options), grouping.usual_size)
        return min(multisets, overall, count_feasible_sets(market, products))
    sizes = [option.size for option in grouping.options]
    return capped_product(
        count_loads(grouping, part.item_types, sizes, part.capacity) for part in grouping.parts
    )


def count_loads(
    grouping: Grouping,
    item_types: Iterable[ItemType],
    sizes: Sequence[Load],
    capacity: Load,
) -> int:
    """An upper bound on the selections from these item types whose sizes fit in the capacity.

    `sizes` is by the index of an option. If it is too short, the later options are left out.
    """
    groups: list[list[Load]] = []
    bounds = []
    for item_type in item_types:
        indices = [index for index in item_type.options if index < len(sizes)]
        bounds.append(
            count_multisets(
                len(indices), min(item_type.copies, grouping.parts[item_type.part].most)
            )
        )
        if item_type.copies == 1:
            groups.append([sizes[index] for index in indices])
        else:
            groups += (
                [sizes[index] * count for count in range(1, grouping.options[index].most + 1)]
                for index in indices
            )
    return min(capped_product(bounds), count_within(filter(None, groups), capacity))

"""The products that may be taken, with identical items counted instead of told apart."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import attrgetter
from typing import NamedTuple, TypeAlias

import gmpy2

from prophet_exact.engines.basics.arithmetic import Integer, Load, long_product, whole_multiples
from prophet_exact.engines.basics.memo import per_market
from prophet_exact.engines.copies.kinds import interchangeable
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
    """One outcome of a kind that may be taken."""

    kind: int
    #: The probability, times the kind's `total`.
    chance: int
    size: Load
    #: Zeros unless the market has `attractions`.
    terms: Terms
    #: How many copies with this outcome fit together.
    most: int
    #: This outcome of each copy.
    products: tuple[Product, ...]


class Kind(NamedTuple):
    """Interchangeable items. Each turns out as none of the options with chance `rest`/`total`."""

    copies: int
    total: int
    rest: int
    options: list[int]
    #: The index of its part.
    part: int


def chance_scale(kinds: Iterable[Kind]) -> Integer:
    """The common denominator of the chances of the ways that these kinds can turn out."""
    return long_product(gmpy2.mpz(kind.total) ** kind.copies for kind in kinds)


def chance_length(kinds: Iterable[Kind]) -> int:
    """About the bits in `chance_scale`."""
    return sum(kind.copies * (kind.total - 1).bit_length() for kind in kinds)


class Part(NamedTuple):
    """The kinds that draw on one capacity."""

    capacity: Load
    kinds: list[Kind]
    #: How many items it has, and at most how many of them fit together.
    items: int
    most: int


@dataclass(frozen=True)
class Grouping:
    """Where the market has `attractions`, the options come in falling order of worth."""

    kinds: Sequence[Kind]
    options: Sequence[Option]
    parts: Sequence[Part]
    #: How many items have an option, and at most how many of them fit together.
    items: int
    most: int
    #: Whether in each part, any `most` products of different items fit together.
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
        return chance_scale(self.kinds)

    @cached_property
    def bits(self) -> int:
        """About the length of `scale`."""
        return chance_length(self.kinds)

    def held(self, selection: Sequence[int]) -> Held:
        """One of the sets that the selection stands for."""
        used: dict[int, int] = {}
        products = []
        for index in selection:
            option = self.options[index]
            copy = used[option.kind] = used.get(option.kind, -1) + 1
            products.append(option.products[copy])
        return tuple(sorted(products, key=attrgetter("position")))


@per_market
def group_products(market: Market, products: frozenset[Product]) -> Grouping:
    """The grouping of these usable products."""
    view, (_, sizes, place) = attractions(market), packing(market)
    groups = interchangeable(market, products)
    items = [item for copies in groups for item in copies]
    placed = compartments(market, items)
    parts = [Part(one.capacity, [], len(one.items), one.most_fitting()) for one in placed.values()]
    part_of = {name: number for number, name in enumerate(placed)}
    kinds: list[Kind] = []
    options: list[Option] = []
    for copies in groups:
        part = part_of[place(copies[0][0])]
        chances, total = whole_multiples([product.probability for product in copies[0]])
        for chance, alike in zip(chances, zip(*copies, strict=True), strict=True):
            size = sizes[alike[0]]
            most = _most_copies(market, alike)
            terms = view.terms[alike[0]] if view else _NO_TERMS
            options.append(Option(len(kinds), chance, size, terms, most, alike))
        kinds.append(Kind(len(copies), total, total - sum(chances), [], part))
        parts[part].kinds.append(kinds[-1])
    if view:
        options.sort(key=lambda option: option.terms.worth, reverse=True)
    for index, option in enumerate(options):
        kinds[option.kind].options.append(index)

    if not is_packed(market):
        most, usual = most_fitting(market, items), usual_size(market, products)
        return Grouping(kinds, options, parts, len(items), most, False, usual)
    most = sum(part.most for part in parts)
    uniform = most == sum(compartment.surely_fitting() for compartment in placed.values())
    return Grouping(kinds, options, parts, len(items), most, uniform, most)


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
    """Every feasible selection, and its load on the `grouping_use` the grouping.

    With `attractions`, `improving` leaves out those that earn no more than they would without their
    last product, and so sell no less often either.
    """
    view = attractions(market)
    improving = improving and view is not None
    asks_allows = not is_packed(market)
    usage = grouping_use(market, grouping)
    capacity, several = usage.capacity, bool(usage.guards)
    rows = [
        (
            index,
            option.kind,
            grouping.kinds[option.kind].copies,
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
            sums = used + size, earned + gain, total + weight
            stack.append(((*chosen, index), (*types, item_type), *sums, fitting, len(fitting)))
            fitting.append(row)


@per_market
def count_selections(market: Market, products: frozenset[Product]) -> int:
    """About the length of `selections`, as `count_feasible_sets` is of `feasible_sets`."""
    grouping = group_products(market, products)
    if grouping.items == len(grouping.kinds):
        return count_feasible_sets(market, products)
    if not is_packed(market):
        multisets = capped_product(
            count_multisets(len(kind.options), min(kind.copies, grouping.usual_size))
            for kind in grouping.kinds
        )
        overall = count_multisets(len(grouping.options), grouping.usual_size)
        return min(multisets, overall, count_feasible_sets(market, products))
    sizes = [option.size for option in grouping.options]
    return capped_product(
        count_loads(grouping, one.kinds, sizes, one.capacity) for one in grouping.parts
    )


def count_loads(
    grouping: Grouping,
    kinds: Iterable[Kind],
    sizes: Sequence[Load],
    capacity: Load,
) -> int:
    """At least the number of these kinds' selections that fit, of the options with a size."""
    groups: list[list[Load]] = []
    bounds = []
    for kind in kinds:
        indices = [index for index in kind.options if index < len(sizes)]
        bounds.append(
            count_multisets(len(indices), min(kind.copies, grouping.parts[kind.part].most))
        )
        if kind.copies == 1:
            groups.append([sizes[index] for index in indices])
        else:
            groups += (
                [sizes[index] * (1 + more) for more in range(grouping.options[index].most)]
                for index in indices
            )
    return min(capped_product(bounds), count_within(filter(None, groups), capacity))

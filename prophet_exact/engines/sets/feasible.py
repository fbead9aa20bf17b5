"""Listing and counting realisations and feasible sets."""

from bisect import bisect
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from itertools import accumulate, islice
from itertools import product as cartesian
from math import ceil, comb, floor, gcd, prod

import gmpy2

from prophet_exact.engines.basics.arithmetic import Rational, can_scale, rational, whole_multiples
from prophet_exact.engines.basics.memo import per_market
from prophet_exact.engines.basics.methods import BEYOND_REACH
from prophet_exact.problem.market import Held, Market, with_product
from prophet_exact.problem.models.structures import (
    HighestUtility,
)
from prophet_exact.problem.product import Product

_SIZE_BUCKETS = 200
_SETS_COUNTED_ONE_BY_ONE = 100_000
_COUNT_BITS = BEYOND_REACH.bit_length()
# Leaves room for one more group, of up to a million sizes.
_SLOT_BITS = _COUNT_BITS + 28


def realisations(market: Market) -> Iterator[tuple[Rational, Held]]:
    """Every way that all items can turn out, with its probability."""
    for realisation in cartesian(*market.outcomes):
        yield prod(rational(product.probability) for product in realisation), realisation


def by_item(products: Iterable[Product]) -> list[list[Product]]:
    """Products grouped by item, in the instance's order. Items without one are left out."""
    groups: dict[int, list[Product]] = {}
    for product in sorted(products, key=lambda product: (product.position, product.outcome)):
        groups.setdefault(product.position, []).append(product)
    return list(groups.values())


def feasible_sets(market: Market, products: Iterable[Product]) -> Iterator[Held]:
    """Every allowed set of these products with at most one outcome for each item."""
    groups = by_item(products)
    most = most_fitting(market, groups)
    stack: list[tuple[Held, int]] = [((), 0)]
    while stack:
        held, start = stack.pop()
        yield held
        if len(held) == most:
            continue
        for index in range(start, len(groups)):
            for product in groups[index]:
                if market.allows(larger := (*held, product)):
                    stack.append((larger, index + 1))


def has_room(market: Market, held: Held, product: Product) -> bool:
    """Whether the product may be kept together with `held`."""
    return market.allows(with_product(held, product))


def most_held(market: Market) -> int:
    """An upper bound on the size of a feasible set."""
    capacities = market.capacities
    if capacities is None or capacities.sized or not capacities.limits:
        return len(market)
    return int(min(sum(capacities.limits.values()), len(market)))


def most_fitting(market: Market, groups: Sequence[Sequence[Product]]) -> int:
    """No set with at most one product from each group has more products than this."""
    capacity, sizes = packing(market)
    smallest = (min(sizes.get(product, 0) for product in group) for group in groups)
    return bisect(list(accumulate(sorted(_on_grid(smallest, capacity, floor)))), _grid(capacity))


def surely_fitting(market: Market, groups: Sequence[Sequence[Product]]) -> int:
    """Under a bundled constraint, any this many usable products of different groups fit."""
    capacity, sizes = packing(market)
    largest = (max(map(sizes.__getitem__, group)) for group in groups)
    falling = sorted(_on_grid(largest, capacity, ceil), reverse=True)
    return bisect(list(accumulate(falling)), _grid(capacity))


def _grid(capacity: Rational) -> int:
    return capacity if isinstance(capacity, int) else 2**64


def _on_grid(
    sizes: Iterable[Rational], capacity: Rational, rounded: Callable[[Rational], int]
) -> Iterable[int]:
    """Sizes that are not whole are rounded, since their exact sums grow very long."""
    if isinstance(capacity, int):
        return sizes
    return (rounded(size * _grid(capacity) / capacity) for size in sizes)


def capped_product(factors: Iterable[int]) -> int:
    """The product, or BEYOND_REACH if it is larger."""
    total = 1
    for factor in factors:
        total *= factor
        if total >= BEYOND_REACH:
            return BEYOND_REACH
    return total


def count_multisets(sorts: int, most: int) -> int:
    """The ways to take up to `most` things of these many sorts, or BEYOND_REACH if more."""
    if min(sorts, most) > _COUNT_BITS:
        return BEYOND_REACH
    return min(comb(sorts + most, sorts), BEYOND_REACH)


def count_realisations(market: Market) -> int:
    """How many ways the items can turn out."""
    return capped_product(len(outcomes) for outcomes in market.outcomes)


def count_feasible_sets(market: Market, products: Collection[Product]) -> int:
    """An upper bound on the length of `feasible_sets`, exact in the common cases."""
    groups = by_item(products)
    if not is_packed(market):
        listed = sum(1 for _ in islice(feasible_sets(market, products), _SETS_COUNTED_ONE_BY_ONE))
        if listed < _SETS_COUNTED_ONE_BY_ONE:
            return listed
    capacity, sizes = packing(market)
    count = count_within(([sizes.get(one, 0) for one in group] for group in groups), capacity)
    if packs_sizes(market):
        # The grid can let through far more products than fit.
        ones = ([1] * len(group) for group in groups)
        return min(count, count_within(ones, most_fitting(market, groups)))
    return count


def is_packed(market: Market) -> bool:
    """Whether `packing` says exactly which sets are allowed."""
    return market.capacities is not None and len(market.capacities.limits) <= 1


def packs_sizes(market: Market) -> bool:
    """Whether the constraint is known to limit sizes, and not the number of items."""
    return market.capacities is not None and market.capacities.sized


@per_market
def packing(market: Market) -> tuple[Rational, dict[Product, Rational]]:
    """A bundled constraint as a capacity and each usable product's size. Other sizes are 0.

    All are whole numbers, unless their common denominator would be far too long.
    """
    if market.capacities is None or len(market.capacities.limits) != 1:
        return 0, dict.fromkeys(market.usable, 0)
    [limit] = market.capacities.limits.values()
    if not market.capacities.sized:
        return limit, dict.fromkeys(market.usable, 1)
    capacity, sizes = rational(limit), [rational(one.size) for one in market.usable]
    if can_scale(sizes):
        whole, scale = whole_multiples(sizes)
        common = gcd(*whole) or 1
        capacity, sizes = int(capacity * scale // common), [size // common for size in whole]
    return capacity, dict(zip(market.usable, sizes, strict=True))


def count_within(groups: Iterable[Sequence[Rational]], capacity: Rational) -> int:
    """At least the number of ways to take one size, or none, from each group within the capacity.

    The count for each load is one slot of a long integer.
    """
    # Rounding sizes down to a grid only lets more sets through.
    buckets = min(ceil(capacity), _SIZE_BUCKETS)
    everything = (gmpy2.mpz(1) << _SLOT_BITS * (buckets + 1)) - 1
    slot = (1 << _SLOT_BITS) - 1
    too_many = everything // slot * (slot >> _COUNT_BITS << _COUNT_BITS)
    counts = gmpy2.mpz(1)
    for group in groups:
        loads = (size * buckets // (capacity or 1) for size in group if size <= capacity)
        counts = sum((counts << _SLOT_BITS * load for load in loads), counts) & everything
        if counts & too_many:
            return BEYOND_REACH
    return min(int(counts % slot), BEYOND_REACH)


def evaluation_steps(market: Market, size: int | None = None) -> int:
    """The cost of evaluating f by its definition, on a typical feasible set of up to this size."""
    size = most_held(market) if size is None else size
    if isinstance(market.structure, HighestUtility):
        return 20 + 12 * size**3
    unoffered = 0 if market.declared_model.ignores_unoffered else len(market)
    return 10 + unoffered + 4 * size + size**2

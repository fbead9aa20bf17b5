"""Listing and counting realisations and feasible sets."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import islice
from itertools import product as cartesian
from math import comb, prod

import gmpy2

from prophet_exact.engines.basics.arithmetic import Load, Rational, rational
from prophet_exact.engines.basics.methods import BEYOND_REACH
from prophet_exact.engines.sets.packing import (
    Compartment,
    by_item,
    compartments,
    is_packed,
    most_fitting,
)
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
# Evaluating f by its definition takes a step for each pair of products, and these besides.
_STEPS_PER_SET, _STEPS_PER_PRODUCT = 10, 4
# Utilities are integrated, which takes work for each triple of products.
_STEPS_PER_INTEGRAL, _STEPS_PER_TRIPLE = 20, 12


def realisations(market: Market) -> Iterator[tuple[Rational, Held]]:
    """Every way that all items can turn out, with its probability."""
    for realisation in cartesian(*market.outcomes):
        chances = (rational(product.probability) for product in realisation)
        yield prod(chances, start=rational(1)), realisation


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
    if not capacities or market.budget is not None or not is_packed(market):
        return len(market)
    return int(min(sum(capacity.limit for capacity in capacities), len(market)))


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
    return capped_product(_count_packings(one) for one in compartments(market, groups).values())


def _count_packings(compartment: Compartment) -> int:
    items, sizes = compartment.items, compartment.sizes
    count = count_within(
        ([sizes.get(one, 0) for one in item] for item in items), compartment.capacity
    )
    if isinstance(compartment.capacity, int) and compartment.capacity <= _SIZE_BUCKETS:
        return count
    # The grid can let through far more products than fit.
    return min(count, count_within(([1] * len(item) for item in items), compartment.most_fitting()))


def count_within(groups: Iterable[Sequence[Load | gmpy2.mpz]], capacity: Load | gmpy2.mpz) -> int:
    """At least the number of ways to take one size, or none, from each group within the capacity.

    The count for each load is one slot of a long integer.
    """
    # Rounding sizes down to a grid only lets more sets through.
    buckets = min(int(-(-capacity // 1)), _SIZE_BUCKETS)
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
        return _STEPS_PER_INTEGRAL + _STEPS_PER_TRIPLE * size**3
    unoffered = 0 if market.declared_model.ignores_unoffered else len(market)
    return _STEPS_PER_SET + unoffered + _STEPS_PER_PRODUCT * size + size**2

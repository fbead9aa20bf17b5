"""Listing and counting realisations and feasible sets."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import product as cartesian
from math import comb, prod

import gmpy2

from prophet_exact.engines.basics.arithmetic import Load, Rational, rational
from prophet_exact.engines.basics.memo import per_market
from prophet_exact.engines.basics.methods import BEYOND_REACH
from prophet_exact.engines.sets.census import sets_by_size
from prophet_exact.engines.sets.packing import (
    Compartment,
    by_item,
    compartments,
    is_packed,
    most_fitting,
)
from prophet_exact.problem.market import Held, Market, with_product
from prophet_exact.problem.models.structures import HighestUtility
from prophet_exact.problem.product import Product

#: The cost of one call of a constraint's `allows`.
STEPS_TO_ASK = 2
_SIZE_BUCKETS = 200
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
    """Every allowed set of these products with at most one outcome for each item.

    A set is extended by products of later items only, so each is met once. The constraint is
    downward closed, so a product that does not fit with a set is not tried with its supersets.
    """
    items = by_item(products)
    most = most_fitting(market, items)
    # A set, the products that fit with its parent, and the index of the first one after its own.
    stack: list[tuple[Held, list[Product], int]] = [
        ((), [product for item in items for product in item], 0)
    ]
    while stack:
        held, candidates, start = stack.pop()
        yield held
        if len(held) == most:
            continue
        last_item = held[-1].position if held else -1
        fitting = [
            product
            for product in candidates[start:]
            if product.position != last_item and market.allows((*held, product))
        ]
        stack += (((*held, product), fitting, index + 1) for index, product in enumerate(fitting))


def asking_steps(market: Market, products: int, size: int) -> int:
    """For each set that is listed, the cost of learning from `allows` that it cannot grow.

    Most sets have the `usual_size`, and about one in size + 1 of the products comes after a set's
    last. Declared capacities bound the size, so that a set of the greatest size needs no question.
    """
    return STEPS_TO_ASK * products // (size + 1) if market.capacities is None else 0


def has_room(market: Market, held: Held, product: Product) -> bool:
    """Whether the product may be kept together with `held`."""
    return market.allows(with_product(held, product))


@per_market
def usual_size(market: Market, products: frozenset[Product]) -> int:
    """About how many of these usable products a large feasible set has.

    It is for costs only: where the constraint is known only by `allows`, a larger set may exist.
    `most_fitting` and `most_held` are upper bounds.
    """
    if not is_packed(market):
        counts = sets_by_size(market, products)
        if counts[-1] < BEYOND_REACH:
            return len(counts) - 1
    return most_fitting(market, by_item(products))


@per_market
def most_held(market: Market) -> int:
    """An upper bound on the size of a feasible set."""
    return most_fitting(market, by_item(market.usable))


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
    """How many ways the items can turn out, or BEYOND_REACH if more."""
    return capped_product(len(outcomes) for outcomes in market.outcomes)


def count_feasible_sets(market: Market, products: Collection[Product]) -> int:
    """About the length of `feasible_sets`, or BEYOND_REACH if it is longer.

    Under disjoint capacities it is an upper bound, and exact unless sizes are finely divided.
    Under any other constraint it is estimated from a sample, and may err on either side.
    """
    if not is_packed(market):
        return min(sum(sets_by_size(market, frozenset(products))), BEYOND_REACH)
    return capped_product(map(_count_packings, compartments(market, by_item(products)).values()))


def _count_packings(compartment: Compartment) -> int:
    items, sizes = compartment.items, compartment.sizes
    count = count_within(
        ([sizes.get(product, 0) for product in item] for item in items), compartment.capacity
    )
    if isinstance(compartment.capacity, int) and compartment.capacity <= _SIZE_BUCKETS:
        return count
    # Small sizes are rounded to 0, so the number of products that fit may be the tighter limit.
    return min(count, count_within(([1] * len(item) for item in items), compartment.most_fitting()))


def count_within(groups: Iterable[Sequence[Load]], capacity: Load) -> int:
    """An upper bound on the ways to take one size, or none, from each group within the capacity.

    That number is the sum of the coefficients of Π (1 + Σ x^size) up to the degree `capacity`. The
    polynomial is held as one long integer, with a slot of bits for each coefficient.
    """
    # Rounding sizes down to a grid only lets more sets through.
    buckets = min(int(-(-capacity // 1)), _SIZE_BUCKETS)
    all_slots = (gmpy2.mpz(1) << _SLOT_BITS * (buckets + 1)) - 1
    slot = (1 << _SLOT_BITS) - 1
    # In every slot, the bits that only a count above BEYOND_REACH sets.
    too_many = all_slots // slot * (slot >> _COUNT_BITS << _COUNT_BITS)
    counts = gmpy2.mpz(1)
    for group in groups:
        loads = (size * buckets // (capacity or 1) for size in group if size <= capacity)
        counts = sum((counts << _SLOT_BITS * load for load in loads), counts) & all_slots
        if counts & too_many:
            return BEYOND_REACH
    # Modulo 2^bits - 1, a number equals the sum of its slots.
    return min(int(counts % slot), BEYOND_REACH)


def evaluation_steps(market: Market, size: int | None = None) -> int:
    """The cost of evaluating f by its definition, on a typical feasible set of up to this size."""
    size = usual_size(market, market.usable) if size is None else size
    if isinstance(market.structure, HighestUtility):
        return _STEPS_PER_INTEGRAL + _STEPS_PER_TRIPLE * size**3
    unoffered = 0 if market.declared_model.ignores_unoffered else len(market)
    return _STEPS_PER_SET + unoffered + _STEPS_PER_PRODUCT * size + size**2

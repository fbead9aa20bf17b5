"""Listing and counting realisations and feasible sets."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import islice
from itertools import product as cartesian
from math import prod

from prophet_exact.engines.arithmetic import Rational, rational
from prophet_exact.engines.methods import BEYOND_REACH
from prophet_exact.problem.constraints import Cardinality, Knapsack
from prophet_exact.problem.market import Held, Market, with_product
from prophet_exact.problem.product import Product

_SIZE_BUCKETS = 200
_SETS_COUNTED_ONE_BY_ONE = 100_000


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
    stack: list[tuple[Held, int]] = [((), 0)]
    while stack:
        held, start = stack.pop()
        yield held
        if len(held) == most_held(market):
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
    if type(market.constraint) is Cardinality:
        return min(market.constraint.k, len(market))
    return len(market)


def capped_product(factors: Iterable[int]) -> int:
    """The product, or BEYOND_REACH if it is larger."""
    total = 1
    for factor in factors:
        total = min(total * factor, BEYOND_REACH)
    return total


def count_realisations(market: Market) -> int:
    """How many ways the items can turn out."""
    return capped_product(len(outcomes) for outcomes in market.outcomes)


def count_feasible_sets(market: Market, products: Collection[Product]) -> int:
    """An upper bound on the length of `feasible_sets`, exact in the common cases."""
    groups = by_item(products)
    constraint = market.constraint
    if type(constraint) is Cardinality and constraint.k < len(groups):
        return _count_within([[1] * len(group) for group in groups], constraint.k)
    if type(constraint) is Knapsack:
        # Rounding sizes down to a grid only lets more sets through.
        scale = _SIZE_BUCKETS / constraint.budget
        sizes = [[int(product.size * scale) for product in group] for group in groups]
        return _count_within(sizes, _SIZE_BUCKETS)
    if market.constraint_kind is None:
        listed = sum(1 for _ in islice(feasible_sets(market, products), _SETS_COUNTED_ONE_BY_ONE))
        if listed < _SETS_COUNTED_ONE_BY_ONE:
            return listed
    return capped_product(1 + len(group) for group in groups)


def _count_within(sizes: Sequence[Sequence[int]], capacity: int) -> int:
    counts = Counter({0: 1})
    for options in sizes:
        for used, count in list(counts.items()):
            for size in options:
                if used + size <= capacity:
                    counts[used + size] += count
        if counts.total() >= BEYOND_REACH:
            return BEYOND_REACH
    return counts.total()


def evaluation_steps(market: Market, size: int | None = None) -> int:
    """The cost of evaluating f by its definition, on a typical feasible set of up to this size."""
    size = most_held(market) if size is None else size
    if market.model_kind == "rum":
        return 20 + len(market) + 12 * size**3
    return 10 + len(market) + 4 * size + size**2

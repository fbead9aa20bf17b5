"""Which items are interchangeable, whether they were given by `count` or one by one."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from itertools import pairwise
from typing import Any, TypeAlias

from prophet_exact.engines.basics.memo import per_market
from prophet_exact.engines.sets.packing import (
    by_item,
    is_packed,
    packing,
    packs_sizes,
)
from prophet_exact.problem.market import Market
from prophet_exact.problem.product import Product

#: For each of some interchangeable items, its products. All list their outcomes in one order.
Copies: TypeAlias = list[list[Product]]


def interchangeable(market: Market, products: Iterable[Product]) -> list[Copies]:
    """The items of these products, grouped so that swapping two of a group changes no revenue."""
    items = by_item(products)
    # Unless it declares otherwise, a class may read names and positions.
    if market.declared_model.tie_levels is None or not is_packed(market):
        return [[item] for item in items]
    signatures = _signatures(market)
    groups: defaultdict[Hashable, Copies] = defaultdict(list)
    for item in items:
        item.sort(key=signatures.__getitem__)
        groups[tuple(map(signatures.__getitem__, item))].append(item)
    kinds = list(groups.values())
    if len(kinds) < len(items) and _order_matters(market, kinds):
        return [[item] for item in items]
    return kinds


@per_market
def _signatures(market: Market) -> dict[Product, tuple[int, int]]:
    """Two numbers for each product: one for how it behaves, and one for its probability."""
    model = market.model
    names = ["revenue", *(one.name for one in (*model.item_parameters, *model.outcome_parameters))]
    if packs_sizes(market):
        names.append("size")
    place = packing(market).place
    numbers: dict[Hashable, int] = {}

    def number(value: Hashable) -> int:
        return numbers.setdefault(value, len(numbers))

    signatures: dict[Product, tuple[int, int]] = {}
    position = 0
    for item in market.instance.items:
        shared = [
            (number((place(one), *(getattr(one, name) for name in names))), number(one.probability))
            for one in market.outcomes[position]
        ]
        for outcomes in market.outcomes[position : position + item.count]:
            signatures.update(zip(outcomes, shared, strict=True))
        position += item.count
    return signatures


def _order_matters(market: Market, kinds: list[Copies]) -> bool:
    """Whether two unlike products can tie, with either of them listed first."""
    signatures, tie_levels = _signatures(market), market.declared_model.tie_levels
    assert tie_levels is not None
    # For each level, each kind and signature that can land on it, with its first and last position.
    tied: defaultdict[Any, set[tuple[int, int, int]]] = defaultdict(set)
    for copies in kinds:
        for product in copies[0]:
            for level in tie_levels(product):
                tied[level].add((product.position, copies[-1][0].position, signatures[product][0]))
    return any(
        first < last
        for spans in tied.values()
        if len({signature for _, _, signature in spans}) > 1
        for (_, last, _), (first, _, _) in pairwise(sorted(spans))
    )

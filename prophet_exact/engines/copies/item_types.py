"""Which items are interchangeable, whether they were given by `count` or one by one."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from itertools import pairwise
from typing import TypeAlias

from prophet_exact.engines.basics.memo import per_market
from prophet_exact.engines.sets.packing import by_item
from prophet_exact.problem.market import Market
from prophet_exact.problem.product import Product

#: For each of some interchangeable items, its products. All list their outcomes in one order.
Copies: TypeAlias = list[list[Product]]


def interchangeable(market: Market, products: Iterable[Product]) -> list[Copies]:
    """The items of these products, grouped into item types.

    Two items of one type have the same distribution and draw on the same capacities, so swapping
    them changes neither a set's revenue nor whether it is feasible.
    """
    items, capacities = by_item(products), market.capacities
    # Unless it declares otherwise, a class may read names and positions.
    if market.declared_model.tie_levels is None or capacities is None:
        return [[item] for item in items]
    signatures = _signatures(market)
    groups: defaultdict[Hashable, Copies] = defaultdict(list)
    for item in items:
        item.sort(key=signatures.__getitem__)
        drawn_on = frozenset(capacity.name for capacity in capacities.drawn_on(item[0]))
        groups[drawn_on, tuple(map(signatures.__getitem__, item))].append(item)
    item_types = list(groups.values())
    if len(item_types) < len(items) and _order_matters(market, item_types):
        return [[item] for item in items]
    return item_types


@per_market
def _signatures(market: Market) -> dict[Product, tuple[int, int]]:
    """Two small integers for each product, which are quicker to compare than its fractions.

    The first is equal for products with the same revenue, parameters and, if it counts, size. The
    second is equal for those with the same probability.
    """
    model = market.model
    parameters = (*model.item_parameters, *model.outcome_parameters)
    names = ["revenue", *(parameter.name for parameter in parameters)]
    if any(capacity.sized for capacity in market.capacities or ()):
        names.append("size")
    numbers: dict[Hashable, int] = {}

    def number(value: Hashable) -> int:
        return numbers.setdefault(value, len(numbers))

    signatures: dict[Product, tuple[int, int]] = {}
    position = 0
    for item in market.instance.items:
        shared = [
            (number(tuple(getattr(product, name) for name in names)), number(product.probability))
            for product in market.outcomes[position]
        ]
        for outcomes in market.outcomes[position : position + item.count]:
            signatures.update(zip(outcomes, shared, strict=True))
        position += item.count
    return signatures


def _order_matters(market: Market, item_types: list[Copies]) -> bool:
    """Whether two different products can tie, with either of them listed first.

    A tie in fare or utility goes to the item listed first. If so, it matters which copy has
    which outcome, and the copies must be told apart.
    """
    signatures, tie_levels = _signatures(market), market.declared_model.tie_levels
    assert tie_levels is not None
    # For each fare or utility: the outcomes that can have it, each as the first and the last
    # position of its item type, and its signature.
    tied: defaultdict[Hashable, set[tuple[int, int, int]]] = defaultdict(set)
    for copies in item_types:
        for product in copies[0]:
            for level in tie_levels(product):
                tied[level].add((product.position, copies[-1][0].position, signatures[product][0]))
    return any(
        first < last
        for spans in tied.values()
        if len({signature for _, _, signature in spans}) > 1
        for (_, last, _), (first, _, _) in pairwise(sorted(spans))
    )

"""The revenue of many sets of one market, by the quickest route that its model allows."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import TypeAlias

from prophet_exact.engines.basics.arithmetic import Rational, length, rational, slowdown
from prophet_exact.engines.basics.memo import per_market
from prophet_exact.engines.revenue.attraction import attractions
from prophet_exact.engines.revenue.random_utility import Levels, UtilityTables
from prophet_exact.engines.sets.feasible import evaluation_steps
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Held, Market
from prophet_exact.problem.models.structures import (
    FareQueue,
    HighestUtility,
)
from prophet_exact.problem.numbers import as_exact
from prophet_exact.problem.product import Product

#: From usable products, sorted by position, to their revenue and the chance of a sale.
Evaluator: TypeAlias = Callable[[Held], tuple[Rational, Rational]]

_TERMS_ADDED_PER_STEP = 4
_STEPS_PER_LOOKUP, _NODES_PER_STEP = 3, 6
_FARE_BITS_PER_STEP = 1_500


def evaluator(
    market: Market, meter: Meter, size: int, realisation: Held | None = None
) -> Evaluator:
    """For sets of up to about `size` products. The caller spends `evaluator_steps` on each.

    Only a model that reads unoffered outcomes needs the realisation.
    """
    view = attractions(market)
    if view is not None:
        return view.revenue_and_sales
    if isinstance(market.structure, FareQueue):
        return partial(_by_fare, fare_order(market))
    if _tabulates(market, size):
        return UtilityTables(utility_levels(market), meter.spend).revenue_and_sales

    def by_definition(held: Held) -> tuple[Rational, Rational]:
        revenue, sales = market.revenue_and_sales(
            held, realisation if market.model.reads_unoffered else None
        )
        return rational(revenue), rational(sales)

    return by_definition


def evaluator_steps(market: Market, size: int) -> int:
    """The cost of one call of the `evaluator` for this size."""
    view = attractions(market)
    if view is not None:
        return (1 + size // _TERMS_ADDED_PER_STEP) * view.slowdown
    if isinstance(market.structure, FareQueue):
        return (1 + size) * fare_slowdown(market, size)
    if _tabulates(market, size):
        return _table_steps(market, size)
    return evaluation_steps(market, size)


@per_market
def utility_levels(market: Market) -> Levels:
    """The levels of a RUM market's usable products."""
    return levels_of(market, market.usable)


def levels_of(market: Market, products: Iterable[Product]) -> Levels:
    """The levels of these products of a RUM market."""
    structure = market.structure
    assert isinstance(structure, HighestUtility)
    return Levels(
        structure.outside(market.model),
        {product: structure.utility(product) for product in products},
    )


def _tabulates(market: Market, size: int) -> bool:
    # A product's table repays its cost only by serving several sets.
    if not isinstance(market.structure, HighestUtility) or size < 2:
        return False
    return _table_steps(market, size) < evaluation_steps(market, size)


def _table_steps(market: Market, size: int) -> int:
    levels = utility_levels(market)
    products = levels.count_nodes(size) * slowdown(size * levels.bits)
    return _STEPS_PER_LOOKUP + size + products // _NODES_PER_STEP


#: For each usable LCF product: its place in the queue to sell, its q and its revenue.
FareOrder: TypeAlias = dict[Product, tuple[int, Rational, Rational]]


@per_market
def fare_order(market: Market) -> FareOrder:
    """The usable products of an LCF market, cheapest first."""
    structure = market.structure
    assert isinstance(structure, FareQueue)
    queue = sorted(
        market.usable,
        key=lambda product: (
            rational(as_exact(structure.fare(product))),
            product.position,
            product.outcome,
        ),
    )
    return {
        product: (
            place,
            rational(as_exact(structure.consideration(product))),
            rational(product.revenue),
        )
        for place, product in enumerate(queue)
    }


@per_market
def fare_slowdown(market: Market, size: int) -> int:
    """How much the length of its numbers slows each step in evaluating an LCF set."""
    longest = max((length(chance) for _, chance, _ in fare_order(market).values()), default=0)
    return 1 + size * longest // _FARE_BITS_PER_STEP


def _by_fare(order: FareOrder, held: Held) -> tuple[Rational, Rational]:
    """The revenue and sales of an LCF set: a product sells if no cheaper one is considered."""
    revenue, unsold = rational(0), rational(1)
    for _, consideration, price in sorted(map(order.__getitem__, held)):
        share = unsold * consideration
        revenue, unsold = revenue + share * price, unsold - share
    return revenue, 1 - unsold

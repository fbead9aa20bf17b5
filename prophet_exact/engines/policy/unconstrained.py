"""A policy that keeps every product that passes: the items then act independently."""

from math import gcd

import gmpy2

from prophet_exact.engines.basics.arithmetic import (
    FractionSum,
    Rational,
    length,
    rational,
    slowdown,
)
from prophet_exact.engines.basics.memo import per_market
from prophet_exact.engines.basics.methods import IMPORT_STEPS
from prophet_exact.engines.copies.grouping import Grouping, ItemType, group_products
from prophet_exact.engines.hindsight.ranking import first_chances, sweep_steps
from prophet_exact.engines.policy.branches import rule_by_rule
from prophet_exact.engines.policy.moments import gain_by_power, moment_steps
from prophet_exact.engines.revenue.attraction import attractions
from prophet_exact.engines.revenue.evaluation import fare_order, levels_of
from prophet_exact.engines.revenue.random_utility import (
    Levels,
    Matrices,
    Quadrature,
    lengthen,
    mixture,
)
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.models.structures import (
    FareQueue,
    HighestUtility,
)
from prophet_exact.problem.product import Product

_STEPS_PER_TERM, _SUMMING_WORK_PER_STEP = 3, 200
_STEPS_PER_PIECE, _NODE_WORK_PER_STEP = 4, 4_000
# The weights of a quadrature rule grow by about this much with each node.
_WEIGHT_BITS_PER_NODE = 8


def _stride(grouping: Grouping) -> int:
    """What every total weight is a multiple of."""
    return gcd(*(option.terms.weight for option in grouping.options)) or 1


def _heaviest(grouping: Grouping, item_type: ItemType) -> int:
    return max(grouping.options[index].terms.weight for index in item_type.options)


def _summing_steps(degree: int) -> int:
    """The cost of adding one fraction for each total weight up to `degree`.

    The least common multiple of their denominators has about 2 · degree bits at most.
    """
    bits = 2 * degree
    return _STEPS_PER_TERM * degree + bits * bits.bit_length() // _SUMMING_WORK_PER_STEP


def _degree(grouping: Grouping) -> int:
    """The greatest total weight, in strides."""
    heaviest = sum(
        item_type.copies * _heaviest(grouping, item_type) for item_type in grouping.item_types
    )
    return heaviest // _stride(grouping)


def _estimate_polynomials(market: Market, passing: frozenset[Product]) -> int | None:
    view, grouping = attractions(market), group_products(market, passing)
    if view is None or not grouping.all_fit or not passing:
        return None
    degree = _degree(grouping)
    return (
        IMPORT_STEPS + moment_steps(grouping, grouping.item_types, degree) + _summing_steps(degree)
    )


def _run_polynomials(market: Market, passing: frozenset[Product], meter: Meter) -> Rational:
    """E[A/D] = Σ over d of E[A; D = d] / d, for the total gain A and the weight D."""
    view, grouping = attractions(market), group_products(market, passing)
    assert view is not None
    stride, earned = _stride(grouping), FractionSum()
    gains = gain_by_power(
        grouping, grouping.item_types, lambda option: option.terms.weight // stride, meter
    )
    for power, gain in gains:
        earned.add(gain, view.base + power * stride)
    return view.unit * earned.total(meter.spend) / grouping.scale


def _estimate_fares(market: Market, passing: frozenset[Product]) -> int | None:
    grouping = group_products(market, passing)
    if not isinstance(market.structure, FareQueue) or not grouping.all_fit:
        return None
    order = fare_order(market)
    # About half of a consideration's bits are its denominator, which joins the common one.
    extra = (
        sum(option.most * length(order[option.products[0]][1]) for option in grouping.options) // 2
    )
    return sweep_steps(grouping, grouping.bits + extra)


def _run_fares(market: Market, passing: frozenset[Product], meter: Meter) -> Rational:
    """A product sells when it is the cheapest to both occur and be considered."""
    order = fare_order(market)
    considered = {
        product: rational(product.probability) * order[product][1]
        for product in order
        if product in passing
    }
    firsts, scale = first_chances(considered, meter)
    earned = FractionSum()
    for product, chance in firsts:
        earned.add(chance * product.revenue.numerator, product.revenue.denominator)
    return earned.total(meter.spend) / scale


@per_market
def _levels(market: Market, passing: frozenset[Product]) -> Levels:
    products = (option.products[0] for option in group_products(market, passing).options)
    return levels_of(market, products)


def _node_steps(grouping: Grouping, levels: Levels) -> int:
    bits = grouping.items * (levels.bits + grouping.items.bit_length())
    return 1 + bits * slowdown(levels.bits) // _NODE_WORK_PER_STEP


def _estimate_utilities(market: Market, passing: frozenset[Product]) -> int | None:
    grouping = group_products(market, passing)
    if not isinstance(market.structure, HighestUtility) or not grouping.all_fit or not passing:
        return None
    levels = _levels(market, passing)
    pieces = sum(map(len, levels.utilities.values()))
    per_node = _STEPS_PER_PIECE * pieces + grouping.items * _node_steps(grouping, levels)
    rule = grouping.items**2 * slowdown(_WEIGHT_BITS_PER_NODE * grouping.items)
    return levels.count_nodes(grouping.items) * per_node + rule


def _run_utilities(market: Market, passing: frozenset[Product], meter: Meter) -> Rational:
    """The expected revenue under random utilities, by quadrature over the highest utility.

    At each node a set's revenue is an entry of a product with one matrix for each item (see
    revenue/random_utility.py). The items are independent, so its mean is the product of the means.
    """
    grouping, levels = group_products(market, passing), _levels(market, passing)
    nodes = Quadrature(levels, grouping.items, meter.spend)
    row, count = nodes.row, len(nodes.row.earned)
    for item_type in grouping.item_types:
        options = [grouping.options[index] for index in item_type.options]
        parts = [(option.chance, nodes.matrices(option.products[0])) for option in options]
        parts.append((item_type.rest, Matrices([1] * count, [0] * count, [1] * count, 1)))
        mean = mixture(parts)
        for _ in range(item_type.copies):
            meter.spend(count * _node_steps(grouping, levels))
            row = lengthen(row, mean, is_row=True)
    return gmpy2.mpq(sum(row.earned), row.scale)


POLYNOMIALS = rule_by_rule("product of polynomials", _estimate_polynomials, _run_polynomials)
RISING_FARES = rule_by_rule("sweep over fares", _estimate_fares, _run_fares)
MEAN_UTILITIES = rule_by_rule("integral over utilities", _estimate_utilities, _run_utilities)

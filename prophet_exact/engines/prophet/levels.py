"""The unconstrained prophet under MNL or GAM, by lowering a level of revenue.

The smallest optimal set holds exactly the products whose adjusted revenue, gain / weight, is above
the optimal revenue. So reveal the products by falling adjusted revenue, and call that of the next
one the *level*. A realisation is settled as soon as its revealed products together earn at least
the level. A table holds the joint distribution of Σ gain and Σ weight over the unsettled ones.
"""

from collections.abc import Callable
from itertools import groupby
from math import gcd
from typing import NamedTuple

from prophet_exact.engines.basics.arithmetic import FractionSum, rational
from prophet_exact.engines.basics.memo import per_market
from prophet_exact.engines.basics.methods import Method
from prophet_exact.engines.copies.grouping import Grouping, Option, count_loads, group_products
from prophet_exact.engines.prophet.enumeration import ProphetValue, prophet_value
from prophet_exact.engines.prophet.tables import (
    DenseTable,
    SparseTable,
    Table,
    dense_row_steps,
    slot_bits,
    sparse_entry_steps,
)
from prophet_exact.engines.revenue.attraction import Attractions, adds_up, attractions
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market

_MOST_SAMPLES = 8
_ITEMS_PER_SAMPLE = 4
# Revealing an outcome passes over the table twice, and once for each outcome of its item.
_FIXED_PASSES, _PASSES_PER_UPDATE = 2, 4
_STEPS_PER_UPDATE = 5
# Given the other two sums, the shadows' sum covers only part of its range.
_SHADOW_SUMS_PER_ONE_REACHED = 4


def _sweep(
    layout: Callable[[Attractions, Grouping, Meter], Table], market: Market, meter: Meter
) -> ProphetValue:
    view, grouping = attractions(market), group_products(market, market.usable)
    assert view is not None
    table, earned, sold = layout(view, grouping, meter), FractionSum(), FractionSum()
    # For each item type: its options revealed so far, and the weight of all its other outcomes.
    revealed: list[list[Option]] = [[] for _ in grouping.item_types]
    hidden = [item_type.total for item_type in grouping.item_types]
    earners = (option for option in grouping.options if option.terms.gain)
    for (is_infinite, level), options in groupby(
        earners, key=lambda option: option.terms.adjusted_revenue
    ):
        if not is_infinite:
            table.lower(level, earned, sold)
        for option in options:
            for _ in option.products:
                table.reveal(option, revealed[option.item_type], hidden[option.item_type])
            revealed[option.item_type].append(option)
            hidden[option.item_type] -= option.chance
    table.lower(rational(0), earned, sold)
    value, gamma = view.unit * earned.total(meter.spend), sold.total(meter.spend)
    return prophet_value(value / grouping.scale, gamma / grouping.scale)


class _Extent(NamedTuple):
    """The estimated size of the table at one level, and how many updates happen near it."""

    updates: int
    entries: int
    rows: int
    slots: int


@per_market
def _extents(market: Market) -> list[_Extent]:
    """The table at a few levels. Empty where the sweep does not apply."""
    view, grouping = attractions(market), group_products(market, market.usable)
    if view is None or not view.base or adds_up(market) or not grouping.all_fit:
        return []
    count = sum(1 for option in grouping.options if option.terms.gain)
    samples = min(_MOST_SAMPLES, count, 1 + grouping.items // _ITEMS_PER_SAMPLE)
    extents = []
    for sample in range(samples):
        start, stop = count * sample // samples, count * (sample + 1) // samples
        stretch = grouping.options[start:stop]
        passes = (
            option.most * (_FIXED_PASSES + len(grouping.item_types[option.item_type].options))
            for option in stretch
        )
        updates = sum(passes) // _PASSES_PER_UPDATE
        extents.append(_extent(view, grouping, (start + stop) // 2 + 1, 1 + updates))
    return extents


def _extent(view: Attractions, grouping: Grouping, revealed: int, updates: int) -> _Extent:
    """The table's extent when the first `revealed` options are revealed."""
    options = grouping.options[:revealed]
    is_infinite, level = options[-1].terms.adjusted_revenue
    if is_infinite:
        level = rational(sum(option.terms.gain * option.most for option in options))
    # A set stays below the level while its products' excesses sum to less than `room`.
    top, bottom = int(level.numerator), int(level.denominator)
    excesses = [option.terms.gain * bottom - option.terms.weight * top for option in options]
    room = view.base * top
    sets = count_loads(grouping, grouping.item_types, excesses, room)
    heaviest = 0
    for option, excess in zip(reversed(options), reversed(excesses), strict=True):
        fitting = min(option.most, room // excess) if excess else option.most
        heaviest, room = heaviest + fitting * option.terms.weight, room - fitting * excess
    rows = 1 + heaviest // (gcd(*(option.terms.weight for option in options)) or 1)
    slots = 1 + int(view.base * level)
    shadows = sum(option.terms.attraction - option.terms.weight for option in options)
    spread = 1 + shadows // _SHADOW_SUMS_PER_ONE_REACHED
    return _Extent(updates, min(sets, rows * slots * spread), min(sets, rows), slots)


def _estimate_sparse(market: Market) -> int | None:
    view, extents = attractions(market), _extents(market)
    if view is None or not extents:
        return None
    steps = sparse_entry_steps(view, group_products(market, market.usable))
    return sum(extent.updates * (_STEPS_PER_UPDATE + extent.entries * steps) for extent in extents)


def _estimate_dense(market: Market) -> int | None:
    view, extents = attractions(market), _extents(market)
    if view is None or not extents or view.has_shadows:
        return None
    grouping = group_products(market, market.usable)
    bits = slot_bits(view, grouping)
    first_row = dense_row_steps(
        int(grouping.options[0].terms.adjusted_revenue[1] * view.base) * bits
    )
    # On average a row is half as long as the longest.
    return first_row + sum(
        extent.updates * extent.rows * dense_row_steps(extent.slots * bits // 2)
        for extent in extents
    )


# Both layouts stay. The dense one is over ten times quicker on 40 items with small whole numbers.
# The sparse one alone takes shadows, and finely divided numbers, whose dense rows are far too long.
SPARSE_LEVELS = Method[Market, ProphetValue](
    "revenue levels, sparse table",
    _estimate_sparse,
    lambda market, meter: _sweep(SparseTable, market, meter),
)
DENSE_LEVELS = Method[Market, ProphetValue](
    "revenue levels, dense table",
    _estimate_dense,
    lambda market, meter: _sweep(DenseTable, market, meter),
)

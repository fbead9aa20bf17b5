"""Bounds on the chance that the first few products to occur score more than a target in all.

The products are ranked, and the first `limit` that occur count. Split that event by the rank r of
the last product to count:

    P(sum > target) = Σ over r of P(r occurs) · P(limit − 1 earlier ones occur, and their scores
                                                  sum to more than target − score(r))
                      + P(fewer than `limit` occur, and their scores sum to more than target).

Within each term the items are independent, so the distribution of the count and the sum is a
convolution. Scores are rounded up to whole units, which overstates a sum by less than one unit for
each product. So a rounded sum that passes the target gives an upper bound, and one that passes it
by a unit for each product gives a lower bound. The convolutions are in floats, and both bounds are
widened by the most that their rounding can have moved them.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from heapq import nlargest
from typing import NamedTuple

import numpy as np

from prophet_exact.engines.basics.arithmetic import Rational
from prophet_exact.engines.enclosure.interval import Enclosure
from prophet_exact.engines.online.horizon import Array
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.product import Product

CELLS_PER_STEP = 600
STEPS_PER_PRODUCT = 12
# Every entry is a sum of products of non-negative numbers. Each rounding on the way to it
# multiplies it by at most 1 ± 2^-53 or, on underflow, moves it by at most 2^-1022.
_ROUNDINGS_PER_PRODUCT = 5
_ERROR_PER_ROUNDING, _UNDERFLOW = Fraction(1, 2**51), Fraction(1, 2**1019)
_BYTES_PER_CELL, _WORKING_TABLES = 8, 4


class _Factor(NamedTuple):
    """The distribution of what one item adds, if the last product to count ranks in `ranks`."""

    ranks: range
    #: The chance that none of its earlier-ranked products occurs.
    stays: float
    #: For each of those products, its shift on the grid and its chance.
    moves: list[tuple[int, float]]


class _Grid(NamedTuple):
    """The scores in whole units, all raised by `lift` so that none is negative.

    Let c products have shifts that sum to x. If their scores pass the target, then
    x ≥ needed + c · lift. Conversely, they do pass it if x ≥ needed + c · lift + slack.
    """

    shifts: list[int]
    needed: int
    lift: int
    slack: int
    #: The sums from 0 to size − 1 are tabulated. No shift is negative, so no larger one is read.
    size: int


# The error bound covers underflow, whatever the caller has told numpy to do about it.
@np.errstate(under="ignore")
def chance_above(
    ranked: Sequence[tuple[Product, Rational]],
    limit: int,
    target: Rational,
    unit: Rational,
    negligible: float,
    meter: Meter,
) -> Enclosure:
    """Bounds on the chance that the first `limit` products to occur score more than `target`.

    `ranked` lists the products with their scores. The target is not negative, and `unit` is the
    step of the grid. The later ranks are skipped once their total chance is at most `negligible`,
    and that chance is added to the upper bound.
    """
    meter.spend(STEPS_PER_PRODUCT * (1 + len(ranked)))
    items = len({product.position for product, _ in ranked})
    grid = _grid([score for _, score in ranked], items, limit, target, unit)
    if grid is None:
        return Enclosure(Fraction(0), Fraction(0))
    # Without a lift, and with room for every item, it does not matter how many occur.
    counted = bool(grid.lift) or limit < items
    rows = limit if counted else 1
    tables = _WORKING_TABLES + (len(ranked).bit_length() if counted else 0)
    meter.reserve(_BYTES_PER_CELL * rows * grid.size * tables)
    lower, upper = map(Fraction, _float_bounds(ranked, grid, limit, counted, negligible, meter))
    roundings = _ROUNDINGS_PER_PRODUCT * (len(ranked) + rows)
    error = roundings * (upper * _ERROR_PER_ROUNDING + roundings * _UNDERFLOW)
    return Enclosure(max(lower - error, Fraction(0)), min(upper + error, Fraction(1)))


def _grid(
    scores: Sequence[Rational], items: int, limit: int, target: Rational, unit: Rational
) -> _Grid | None:
    """The scores rounded up to whole units, or None if even the highest cannot pass the target."""
    shifts = [int(-(-score // unit)) for score in scores]
    needed = int(target // unit) + 1
    most = sum(shift for shift in nlargest(limit, shifts) if shift > 0)
    if most < needed:
        return None
    # A shift of -most or less makes any sum fail, so a lower one may be raised to -most.
    lift = min(max(-min(shifts), 0), most)
    slack = min(limit, items)
    size = needed + limit * lift + slack + 1
    return _Grid([min(max(shift + lift, 0), size) for shift in shifts], needed, lift, slack, size)


def _float_bounds(
    ranked: Sequence[tuple[Product, Rational]],
    grid: _Grid,
    limit: int,
    counted: bool,
    negligible: float,
    meter: Meter,
) -> tuple[float, float]:
    """The sum at the top of this module with each of the two tests, before the rounding margin."""
    rows, end = limit if counted else 1, len(ranked)
    # At a rank, table[c, x] is the chance that exactly c earlier products of the other items occur,
    # with shifts that sum to x or more. The rank `end` stands for "fewer than the limit occur".
    start = np.zeros((rows, grid.size))
    start[0, 0] = 1
    ranks, factors = range(0 if counted else end, end + 1), _factors(ranked, grid.shifts)
    sure, possible = 0.0, 0.0
    for rank, table in _tables(start, ranks, factors, counted, meter):
        if rank == end:
            needed_by_count = grid.needed + grid.lift * np.arange(rows)
            sure += table[range(rows), needed_by_count + grid.slack].sum()
            possible += table[range(rows), needed_by_count].sum()
            break
        chance = float(ranked[rank][0].probability)
        still_needed = grid.needed + limit * grid.lift - grid.shifts[rank]
        sure += chance * table[-1, max(still_needed + grid.slack, 0)]
        possible += chance * table[-1, max(still_needed, 0)]
        # Every later term needs fewer than `limit` of the earlier products to occur.
        if (undecided := table[:, 0].sum()) <= negligible:
            possible += undecided
            break
    return float(sure), float(possible)


def _factors(ranked: Sequence[tuple[Product, Rational]], shifts: Sequence[int]) -> list[_Factor]:
    """For each item, a factor for the ranks between each of its products and the next.

    Before its first product it adds nothing. At the rank of one of its own products its outcome is
    given, so it has no factor there either.
    """
    own: dict[int, list[int]] = {}
    for rank, (product, _) in enumerate(ranked):
        own.setdefault(product.position, []).append(rank)
    factors = []
    for ranks in own.values():
        stays, moves = Fraction(1), list[tuple[int, float]]()
        for rank, following in zip(ranks, [*ranks[1:], len(ranked) + 1], strict=True):
            chance = ranked[rank][0].probability
            stays, moves = stays - chance, [*moves, (shifts[rank], float(chance))]
            factors.append(_Factor(range(rank + 1, following), float(stays), moves))
    return factors


def _tables(
    table: Array, ranks: range, factors: Sequence[_Factor], counted: bool, meter: Meter
) -> Iterator[tuple[int, Array]]:
    """For each rank in turn, `table` convolved with all the factors that hold at that rank.

    The ranks are halved recursively, and a factor is applied as soon as it holds throughout a
    half. So each factor is applied O(log n) times, and not once for each rank.
    """
    partial = []
    for factor in factors:
        if ranks[0] in factor.ranks and ranks[-1] in factor.ranks:
            meter.spend(len(factor.moves) * (STEPS_PER_PRODUCT + table.size // CELLS_PER_STEP))
            table = _convolved(table, factor, counted)
        elif max(ranks.start, factor.ranks.start) < min(ranks.stop, factor.ranks.stop):
            partial.append(factor)
    if len(ranks) == 1:
        yield ranks[0], table
        return
    for half in (ranks[: len(ranks) // 2], ranks[len(ranks) // 2 :]):
        yield from _tables(table, half, partial, counted, meter)


def _convolved(table: Array, factor: _Factor, counted: bool) -> Array:
    """The table with one more item. A product that occurs raises the count and the sum."""
    mixed = factor.stays * table
    source, target = (table[:-1], mixed[1:]) if counted else (table, mixed)
    for shift, chance in factor.moves:
        target[:, :shift] += chance * source[:, :1]
        target[:, shift:] += chance * source[:, : table.shape[1] - shift]
    return mixed

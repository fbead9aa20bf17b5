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

There may be several categories, each with a ranking and a limit of its own. They share no item, so
their sums are independent. Each category's convolution therefore starts from the distribution of
the sum over the categories before it, where the first starts from 0.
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
_BYTES_PER_CELL, _WORKING_TABLES, _SINGLE_ROWS = 8, 4, 2


class Ranking(NamedTuple):
    """One category's products with their scores. The first `limit` that occur count."""

    ranked: Sequence[tuple[Product, Rational]]
    limit: int

    @property
    def items(self) -> int:
        return len({product.position for product, _ in self.ranked})


class _Factor(NamedTuple):
    """The distribution of what one item adds, if the last product to count ranks in `ranks`."""

    ranks: range
    #: The chance that none of its earlier-ranked products occurs.
    stays: float
    #: For each of those products, its shift on the grid and its chance.
    moves: list[tuple[int, float]]


class _Grid(NamedTuple):
    """The scores in whole units, all raised by `lift` so that none is negative.

    A place that stays empty counts as a score of 0, so it has the shift `lift`. Let the shifts of
    all places sum to x. If the scores pass the target, then x ≥ needed. Conversely, they do pass it
    if x ≥ needed + slack.
    """

    #: For each category, by rank.
    shifts: list[list[int]]
    needed: int
    lift: int
    slack: int
    #: The sums from 0 to size − 1 are tabulated. No shift is negative, so no larger one is read.
    size: int


# The error bound covers underflow, whatever the caller has told numpy to do about it.
@np.errstate(under="ignore")
def chance_above(
    rankings: Sequence[Ranking], target: Rational, unit: Rational, negligible: float, meter: Meter
) -> Enclosure:
    """Bounds on the chance that the products that count score more than `target` in all.

    The target is not negative, and `unit` is the step of the grid. A category's later ranks are
    skipped once their total chance is within its part of `negligible`, and that chance is added to
    the upper bound.
    """
    rankings = [ranking for ranking in rankings if ranking.ranked]
    meter.spend(STEPS_PER_PRODUCT * (1 + sum(len(ranking.ranked) for ranking in rankings)))
    grid = _grid(rankings, target, unit)
    if grid is None:
        return Enclosure(Fraction(0), Fraction(0))
    # Without a lift, and with room for every item, it does not matter how many occur.
    counted = [bool(grid.lift) or ranking.limit < ranking.items for ranking in rankings]
    meter.reserve(_BYTES_PER_CELL * grid.size * max(map(_rows_in_memory, rankings, counted)))
    # tail[x] is the chance that the shifts of the categories so far sum to x or more.
    tail, skipped, roundings = np.zeros(grid.size), 0.0, 0
    tail[0] = 1
    for ranking, shifts, is_counted in zip(rankings, grid.shifts, counted, strict=True):
        tail, undecided = _with_category(
            tail, ranking, shifts, grid.lift, is_counted, negligible / len(rankings), meter
        )
        skipped += undecided
        roundings += _ROUNDINGS_PER_PRODUCT * (len(ranking.ranked) + ranking.limit)
    lower = Fraction(float(tail[grid.needed + grid.slack]))
    upper = Fraction(float(tail[grid.needed]) + skipped)
    error = roundings * (upper * _ERROR_PER_ROUNDING + roundings * _UNDERFLOW)
    return Enclosure(max(lower - error, Fraction(0)), min(upper + error, Fraction(1)))


def _rows_in_memory(ranking: Ranking, counted: bool) -> int:
    """How many rows of the grid's size one category's tables take at once."""
    if not counted:
        return _WORKING_TABLES + _SINGLE_ROWS
    return ranking.limit * (_WORKING_TABLES + len(ranking.ranked).bit_length()) + _SINGLE_ROWS


def _grid(rankings: Sequence[Ranking], target: Rational, unit: Rational) -> _Grid | None:
    """The scores rounded up to whole units, or None if even the highest cannot pass the target."""
    units = [[int(-(-score // unit)) for _, score in ranking.ranked] for ranking in rankings]
    needed = int(target // unit) + 1
    most = sum(
        max(score, 0)
        for ranking, scores in zip(rankings, units, strict=True)
        for score in nlargest(ranking.limit, scores)
    )
    if most < needed:
        return None
    # A score of -most or less makes any sum fail, so a lower one may be raised to -most.
    lift = min(max(-min(map(min, units)), 0), most)
    needed += lift * sum(ranking.limit for ranking in rankings)
    slack = sum(min(ranking.limit, ranking.items) for ranking in rankings)
    size = needed + slack + 1
    shifts = [[min(max(score + lift, 0), size) for score in scores] for scores in units]
    return _Grid(shifts, needed, lift, slack, size)


def _with_category(
    tail: Array,
    ranking: Ranking,
    shifts: Sequence[int],
    lift: int,
    counted: bool,
    negligible: float,
    meter: Meter,
) -> tuple[Array, float]:
    """`tail` with one more category, by the sum at the top of this module, and the chance skipped.

    The skipped ranks are missing from the new tail.
    """
    ranked, limit = ranking
    rows, end = limit if counted else 1, len(ranked)
    # At a rank, table[c, x] is the chance that exactly c earlier products of the other items occur,
    # and that their shifts bring the sum to x or more. The rank `end` stands for "fewer than the
    # limit occur".
    start, after = np.zeros((rows, len(tail))), np.zeros((1, len(tail)))
    start[0] = tail
    ranks, factors = range(0 if counted else end, end + 1), _factors(ranked, shifts)
    for rank, table in _tables(start, ranks, factors, counted, meter):
        if rank == end:
            for count in range(rows):
                _add_shifted(after, table[count : count + 1], (limit - count) * lift, 1.0)
            break
        _add_shifted(after, table[-1:], shifts[rank], float(ranked[rank][0].probability))
        # Every later term needs fewer than `limit` of the earlier products to occur.
        if (undecided := table[:, 0].sum()) <= negligible:
            return after[0], float(undecided)
    return after[0], 0.0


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
        _add_shifted(target, source, shift, chance)
    return mixed


def _add_shifted(target: Array, source: Array, shift: int, chance: float) -> None:
    """Add chance · P(sum + shift ≥ x) to each row of `target`, where `source` has P(sum ≥ x)."""
    target[:, :shift] += chance * source[:, :1]
    target[:, shift:] += chance * source[:, : source.shape[1] - shift]

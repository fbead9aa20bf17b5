"""The chance that the scores of the first few products to turn up sum to more than a target.

Products are ranked, and the first `limit` that turn up count. Given which product is the last of
those, the other items are independent again, so their scores convolve. Scores are rounded up to a
grid, which overstates a sum by less than one unit for each product.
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
    """What one item adds, if the last product to count has a rank in `ranks`."""

    ranks: range
    #: The chance that it adds nothing, and each shift on the grid with its chance.
    stays: float
    moves: list[tuple[int, float]]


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
    """`ranked` has each product's score. A chance up to `negligible` may be left undecided."""
    meter.spend(STEPS_PER_PRODUCT * (1 + len(ranked)))
    shifts, needed = [int(-(-score // unit)) for _, score in ranked], int(target // unit) + 1
    most = sum(shift for shift in nlargest(limit, shifts) if shift > 0)
    if most < needed:
        return Enclosure(Fraction(0), Fraction(0))
    # A score below -most sinks any sum. Lifted, no shift is negative, so the table may end early.
    lift = min(max(-min(shifts), 0), most)
    items = len({product.position for product, _ in ranked})
    counts, slack = bool(lift) or limit < items, min(limit, items)
    size = needed + limit * lift + slack + 1
    shifts = [min(max(shift + lift, 0), size) for shift in shifts]
    rows, end = limit if counts else 1, len(ranked)
    tables = _WORKING_TABLES + (end.bit_length() if counts else 0)
    meter.reserve(_BYTES_PER_CELL * rows * size * tables)
    # table[c, x] is the chance that c products count, with shifts that sum to x or more.
    start = np.zeros((rows, size))
    start[0, 0] = 1
    ranks, sure, possible = range(0 if counts else end, end + 1), 0.0, 0.0
    for rank, table in _tables(start, ranks, _factors(ranked, shifts), counts, meter):
        if rank == end:  # Fewer than the limit turned up.
            bars = needed + lift * np.arange(rows)
            sure += table[range(rows), bars + slack].sum()
            possible += table[range(rows), bars].sum()
            break
        chance, bar = float(ranked[rank][0].probability), needed + limit * lift - shifts[rank]
        sure += chance * table[-1, max(bar + slack, 0)]
        possible += chance * table[-1, max(bar, 0)]
        if (undecided := table[:, 0].sum()) <= negligible:
            possible += undecided
            break
    roundings = _ROUNDINGS_PER_PRODUCT * (end + rows)
    lower, upper = Fraction(float(sure)), Fraction(float(possible))
    error = roundings * (upper * _ERROR_PER_ROUNDING + roundings * _UNDERFLOW)
    return Enclosure(max(lower - error, Fraction(0)), min(upper + error, Fraction(1)))


def _factors(ranked: Sequence[tuple[Product, Rational]], shifts: Sequence[int]) -> list[_Factor]:
    """No factor of an item holds at its own products' ranks, where its outcome is given."""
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
    table: Array, ranks: range, factors: Sequence[_Factor], counts: bool, meter: Meter
) -> Iterator[tuple[int, Array]]:
    """Each rank's table. Halving the ranks lets neighbours share the factors common to them."""
    partial = []
    for factor in factors:
        if ranks[0] in factor.ranks and ranks[-1] in factor.ranks:
            meter.spend(len(factor.moves) * (STEPS_PER_PRODUCT + table.size // CELLS_PER_STEP))
            table = _convolved(table, factor, counts)
        elif max(ranks.start, factor.ranks.start) < min(ranks.stop, factor.ranks.stop):
            partial.append(factor)
    if len(ranks) == 1:
        yield ranks[0], table
        return
    for half in (ranks[: len(ranks) // 2], ranks[len(ranks) // 2 :]):
        yield from _tables(table, half, partial, counts, meter)


def _convolved(table: Array, factor: _Factor, counts: bool) -> Array:
    mixed = factor.stays * table
    source, target = (table[:-1], mixed[1:]) if counts else (table, mixed)
    for shift, chance in factor.moves:
        target[:, :shift] += chance * source[:, :1]
        target[:, shift:] += chance * source[:, : table.shape[1] - shift]
    return mixed

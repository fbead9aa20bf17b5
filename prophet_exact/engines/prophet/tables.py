"""Two layouts of the joint distribution of a set's sums, below a falling level of revenue.

The distribution is a product of polynomials, one for each item. Revealing one more outcome of an
item divides its old factor out and multiplies its new one in. The quotient is exact even though the
table is cut off, because dropping a product never lifts a set back over the level.
"""

from collections.abc import Iterator, Sequence
from typing import Protocol

import gmpy2

from prophet_exact.engines.basics.arithmetic import FractionSum, Integer, Rational
from prophet_exact.engines.copies.grouping import Grouping, Option
from prophet_exact.engines.revenue.attraction import Attractions, Terms
from prophet_exact.problem.limits import Meter

# Entries between two reports to the meter.
_BATCH = 10_000
# Revealing an outcome passes over the table twice, and once for each earlier outcome of its item.
_FIXED_PASSES = 2
# How many passes of each kind cost as much as one update of an entry, or of a row.
_DIVIDING_PASSES_PER_ENTRY, _MOVING_PASSES_PER_ENTRY = 3, 2
_REVEALING_PASSES_PER_ROW, _LOWERING_PASSES_PER_ROW = 6, 3
_ENTRY_BITS_PER_STEP = 1_500
_STEPS_PER_ROW, _ROW_BITS_PER_STEP = 5, 6_000
_COPIES_OF_FIRST_ROW = 4


class Table(Protocol):
    """The weight of each outcome of the revealed products' sums that earns less than the level."""

    def reveal(self, option: Option, earlier: Sequence[Option], hidden: int) -> None:
        """Reveal one more outcome of one item, whose `earlier` outcomes are already revealed.

        `hidden` is the total weight of its other outcomes. With x^o for adding the sums of o, the
        item's factor is hidden + Σ chance(o) · x^o over the earlier o. The table is divided by
        that, and the quotient times chance · (x^option − 1) is added to it.
        """

    def lower(self, level: Rational, earned: FractionSum, sold: FractionSum) -> None:
        """Lower the level, and move the sets that now reach it into the sums."""


class SparseTable:
    """A dictionary from the sums of a set to their weight.

    A key has Σ gain, Σ weight and, if there are shadows, Σ attraction as its digits in a large
    radix. So adding a product to a set adds the product's key to the set's.
    """

    def __init__(self, view: Attractions, grouping: Grouping, meter: Meter) -> None:
        self._base, self._meter = view.base, meter
        self._radix = 1 + 2 * sum(
            option.terms.attraction * option.most for option in grouping.options
        )
        self._shadowed = view.has_shadows
        self._steps = sparse_entry_steps(view, grouping)
        self._weights = {0: int(grouping.scale)}

    def _key(self, terms: Terms) -> int:
        key = terms.gain * self._radix + terms.weight
        return key * self._radix + terms.attraction if self._shadowed else key

    def reveal(self, option: Option, earlier: Sequence[Option], hidden: int) -> None:
        weights, step, chance = self._weights, self._key(option.terms), option.chance
        factor = [(self._key(other.terms), other.chance) for other in earlier]
        quotient: dict[int, int] = {}
        for keys in _batches(sorted(weights) if factor else list(weights)):
            self._meter.spend(
                len(keys)
                * self._steps
                * (_FIXED_PASSES + len(factor))
                // _DIVIDING_PASSES_PER_ENTRY
            )
            for key in keys:
                weight = weights[key]
                for shift, share in factor:
                    if key - shift in quotient:
                        weight -= share * quotient[key - shift]
                if weight:
                    quotient[key] = weight // hidden
        for keys in _batches(list(quotient)):
            self._meter.spend(len(keys) * self._steps // _MOVING_PASSES_PER_ENTRY)
            for key in keys:
                weight = quotient[key] * chance
                weights[key] -= weight
                weights[key + step] = weights.get(key + step, 0) + weight

    def lower(self, level: Rational, earned: FractionSum, sold: FractionSum) -> None:
        top, bottom, radix = int(level.numerator), int(level.denominator), self._radix
        weights, self._weights = self._weights, {}
        for keys in _batches(list(weights)):
            self._meter.spend(len(keys) * self._steps // _MOVING_PASSES_PER_ENTRY)
            for key in keys:
                if weight := weights[key]:
                    gain, total = divmod(key // radix if self._shadowed else key, radix)
                    total += self._base
                    if gain * bottom < top * total:
                        self._weights[key] = weight
                    else:
                        earned.add(weight * gain, total)
                        sold.add(weight * (key % radix), total)


def sparse_entry_steps(view: Attractions, grouping: Grouping) -> int:
    """The cost of updating one entry of a sparse table."""
    return view.slowdown + grouping.bits // _ENTRY_BITS_PER_STEP


def _batches(keys: list[int]) -> Iterator[list[int]]:
    return (keys[start : start + _BATCH] for start in range(0, len(keys), _BATCH))


class DenseTable:
    """For MNL: one long integer for each total weight, with a slot for each total gain.

    Slot 0 is the highest gain that stays below the level, so a right shift both adds a product and
    drops the sets that pass the level.
    """

    def __init__(self, view: Attractions, grouping: Grouping, meter: Meter) -> None:
        self._base, self._meter = view.base, meter
        self._bits = slot_bits(view, grouping)
        self._tops = _HighestGains(view.base, grouping.options[0].terms.adjusted_revenue[1])
        meter.reserve(_COPIES_OF_FIRST_ROW * self._bits * self._tops[0] // 8)
        self._rows: dict[int, Integer] = {0: grouping.scale << self._bits * self._tops[0]}

    def reveal(self, option: Option, earlier: Sequence[Option], hidden: int) -> None:
        rows, tops, bits, spend = self._rows, self._tops, self._bits, self._meter.spend
        passes = _FIXED_PASSES + len(earlier)
        steps = dense_row_steps(bits * tops[0]) * passes // _REVEALING_PASSES_PER_ROW
        factor = [(*other.terms[:2], other.chance) for other in earlier]
        # No row is longer than this, and GMP refuses a shift that is past a machine word.
        longest = tops[0] + 2
        quotient: dict[int, Integer] = {}
        for total in sorted(rows):
            spend(steps)
            row = rows[total]
            for gain, weight, chance in factor:
                source = total - weight
                if source in quotient and (slots := gain + tops[source] - tops[total]) < longest:
                    row -= (quotient[source] >> slots * bits) * chance
            if row:
                quotient[total] = gmpy2.divexact(row, hidden)
        gain, weight, _ = option.terms
        while quotient:
            spend(steps)
            total, row = quotient.popitem()
            row *= option.chance
            rows[total] -= row
            target = total + weight
            if (slots := gain + tops[total] - tops[target]) < longest:
                rows[target] = rows.get(target, 0) + (row >> slots * bits)

    def lower(self, level: Rational, earned: FractionSum, sold: FractionSum) -> None:
        rows, tops, bits = self._rows, self._tops, self._bits
        self._tops = _HighestGains(self._base, level)
        steps = dense_row_steps(bits * tops[0]) // _LOWERING_PASSES_PER_ROW
        # With x = 2^bits, x^k = 1 + k·(x − 1) modulo (x − 1)², which gives Σ w and Σ k·w at once.
        modulus = gmpy2.bit_mask(bits)
        square = modulus**2
        for total in list(rows):
            self._meter.spend(steps)
            row = rows.pop(total)
            shift = min((tops[total] - self._tops[total]) * bits, row.bit_length())
            row, reached = gmpy2.f_divmod_2exp(row, shift)
            if row:
                rows[total] = row
            if reached:
                moment, mass = divmod(reached % square, modulus)
                earned.add(tops[total] * mass - moment, self._base + total)
                sold.add(total * mass, self._base + total)


class _HighestGains(dict[int, int]):
    """For each total weight, the highest total gain that stays below a level."""

    def __init__(self, base: int, level: Rational) -> None:
        self._base, self._top, self._bottom = base, int(level.numerator), int(level.denominator)

    def __missing__(self, total: int) -> int:
        gain = self[total] = (self._top * (self._base + total) - 1) // self._bottom
        return gain


def slot_bits(view: Attractions, grouping: Grouping) -> int:
    """The width of a slot, which must hold the sum of all weights times their slots' numbers."""
    slots = int(grouping.options[0].terms.adjusted_revenue[1] * view.base) + 2
    return grouping.bits + slots.bit_length() + 1


def dense_row_steps(bits: int) -> int:
    """The cost of updating one row of a dense table."""
    return _STEPS_PER_ROW + bits // _ROW_BITS_PER_STEP

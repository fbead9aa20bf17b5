"""Two layouts of the joint distribution of a set's sums, below a falling level of revenue.

The distribution is a product of polynomials, one for each item. Revealing one more outcome of an
item divides its old factor out and multiplies its new one in. The quotient is exact even though the
table is cut off, because dropping a product never lifts a set back over the level.
"""

from collections.abc import Iterator, Sequence
from typing import Protocol

import gmpy2

from prophet_exact.engines.arithmetic import Integer, Rational, Tally
from prophet_exact.engines.attraction import Attractions, Terms
from prophet_exact.engines.stock import Option, Stock
from prophet_exact.problem.limits import Meter

# Entries between two reports to the meter.
_BATCH = 10_000


class Table(Protocol):
    """The weight of each outcome of the revealed products' sums that earns less than the level."""

    def reveal(self, option: Option, earlier: Sequence[Option], hidden: int) -> None:
        """Reveal an outcome of one item. `hidden` is the weight of all but its `earlier` ones."""

    def lower(self, level: Rational, earned: Tally, sold: Tally) -> None:
        """Lower the level, and move the sets that now reach it into the tallies."""


class SparseTable:
    """A dictionary whose keys hold the three sums as digits, so that keys add as sums do."""

    def __init__(self, view: Attractions, stock: Stock, meter: Meter) -> None:
        self._base, self._meter = view.base, meter
        self._radix = 1 + 2 * sum(one.terms.attraction * one.most for one in stock.options)
        self._shadowed = view.has_shadows
        self._steps = sparse_entry_steps(view, stock)
        self._weights = {0: int(stock.scale)}

    def _key(self, terms: Terms) -> int:
        key = terms.gain * self._radix + terms.weight
        return key * self._radix + terms.attraction if self._shadowed else key

    def reveal(self, option: Option, earlier: Sequence[Option], hidden: int) -> None:
        weights, step, chance = self._weights, self._key(option.terms), option.chance
        factor = [(self._key(one.terms), one.chance) for one in earlier]
        quotient: dict[int, int] = {}
        for keys in _batches(sorted(weights) if factor else list(weights)):
            self._meter.spend(len(keys) * self._steps * (2 + len(factor)) // 3)
            for key in keys:
                weight = weights[key]
                for shift, share in factor:
                    if key - shift in quotient:
                        weight -= share * quotient[key - shift]
                if weight:
                    quotient[key] = weight // hidden
        for keys in _batches(list(quotient)):
            self._meter.spend(len(keys) * self._steps // 2)
            for key in keys:
                weight = quotient[key] * chance
                weights[key] -= weight
                weights[key + step] = weights.get(key + step, 0) + weight

    def lower(self, level: Rational, earned: Tally, sold: Tally) -> None:
        top, bottom, radix = int(level.numerator), int(level.denominator), self._radix
        weights, self._weights = self._weights, {}
        for keys in _batches(list(weights)):
            self._meter.spend(len(keys) * self._steps // 2)
            for key in keys:
                if weight := weights[key]:
                    gain, total = divmod(key // radix if self._shadowed else key, radix)
                    total += self._base
                    if gain * bottom < top * total:
                        self._weights[key] = weight
                    else:
                        earned.add(weight * gain, total)
                        sold.add(weight * (key % radix), total)


def sparse_entry_steps(view: Attractions, stock: Stock) -> int:
    """The cost of updating one entry of a sparse table."""
    return view.heft + stock.bits // 1500


def _batches(keys: list[int]) -> Iterator[list[int]]:
    return (keys[start : start + _BATCH] for start in range(0, len(keys), _BATCH))


class DenseTable:
    """For MNL: one long integer for each total weight, with a slot for each total gain.

    Slot 0 is the highest gain that stays below the level, so a right shift both adds a product and
    drops the sets that pass the level.
    """

    def __init__(self, view: Attractions, stock: Stock, meter: Meter) -> None:
        self._base, self._meter = view.base, meter
        self._level = stock.options[0].terms.worth[1]
        self._bits = slot_bits(view, stock)
        meter.reserve(self._bits * self._top(0) // 2)
        self._rows: dict[int, Integer] = {0: stock.scale << self._bits * self._top(0)}

    def _top(self, weight: int) -> Integer:
        """The gain that slot 0 of this row stands for."""
        return (
            gmpy2.c_div(self._level.numerator * (self._base + weight), self._level.denominator) - 1
        )

    def _moved(self, row: Integer, weight: int, terms: Terms) -> Integer:
        """The row at this total weight, once one more product has joined each of its sets."""
        slots = terms.gain + self._top(weight) - self._top(weight + terms.weight)
        return _shifted(row, slots * self._bits)

    def reveal(self, option: Option, earlier: Sequence[Option], hidden: int) -> None:
        rows = self._rows
        quotient: dict[int, Integer] = {}
        for weight in sorted(rows):
            row = rows[weight]
            self._meter.spend(dense_row_steps(row.bit_length()) * (2 + len(earlier)) // 3)
            for one in earlier:
                if (source := weight - one.terms.weight) in quotient:
                    row -= self._moved(quotient[source], source, one.terms) * one.chance
            if row:
                quotient[weight] = gmpy2.divexact(row, hidden)
        while quotient:
            weight, row = quotient.popitem()
            self._meter.spend(dense_row_steps(row.bit_length()) // 3)
            row, target = row * option.chance, weight + option.terms.weight
            rows[weight] -= row
            rows[target] = rows.get(target, 0) + self._moved(row, weight, option.terms)

    def lower(self, level: Rational, earned: Tally, sold: Tally) -> None:
        tops = {weight: self._top(weight) for weight in self._rows}
        self._level = level
        # With x = 2^bits, x^k = 1 + k·(x − 1) modulo (x − 1)², which gives Σ w and Σ k·w at once.
        modulus = gmpy2.bit_mask(self._bits)
        for weight, top in tops.items():
            row, shift = self._rows.pop(weight), (top - self._top(weight)) * self._bits
            self._meter.spend(dense_row_steps(row.bit_length()) // 3)
            reached = gmpy2.f_mod_2exp(row, min(shift, row.bit_length()))
            moment, mass = divmod(reached % modulus**2, modulus)
            earned.add(top * mass - moment, self._base + weight)
            sold.add(weight * mass, self._base + weight)
            if row := _shifted(row, shift):
                self._rows[weight] = row


def _shifted(row: Integer, bits: Integer) -> Integer:
    # GMP refuses a shift that does not fit in a machine word.
    return row >> min(bits, row.bit_length())


def slot_bits(view: Attractions, stock: Stock) -> int:
    """The width of a slot, which must hold the sum of all weights times their slots' numbers."""
    slots = int(stock.options[0].terms.worth[1] * view.base) + 2
    return stock.bits + slots.bit_length() + 1


def dense_row_steps(bits: int) -> int:
    """The cost of updating one row of a dense table."""
    return 8 + bits // 4000

"""Whether a row's numbers are the sums or the means of a block of other rows.

A table shows its totals rounded, so the comparisons allow for that. They only decide which rows
are skipped, and none of these numbers enters a result.
"""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from operator import add, sub
from typing import TypeAlias

from prophet_exact.problem.errors import InputError
from prophet_exact.problem.numbers import read_number
from prophet_exact.reading.tables.cell_numbers import CellNumbers

#: Each number is multiplied by this and rounded to an integer, so that no sum can grow long.
ONE = 10**30
#: At most 60 characters and a two-digit exponent. A longer number is not compared.
_SHORT_NUMBER = re.compile(r"[^eE]{1,60}(?:[eE][+-]?[0-9]{1,2})?")
#: A spreadsheet adds floats, so its totals may be off by one part in so many.
_RELATIVE_SLACK = 10**10

#: A row's probability and then its other numbers, in units of 1/ONE. None is a cell without one.
RowNumbers: TypeAlias = Sequence[int | None]


def scaled(cell: str, numbers: CellNumbers) -> int | None:
    """The cell's number in units of 1/ONE, or None if it has none."""
    with suppress(InputError):
        value = numbers.plain(cell)
        if _SHORT_NUMBER.fullmatch(cell):
            # A computed float is refused as a value, and its text is not.
            return round(read_number(cell if isinstance(value, float) else value) * ONE)
    return None


@dataclass(frozen=True)
class Block:
    """Some rows, by their sums. Blocks can be added and subtracted."""

    count: int
    #: For each column, the sum of its numbers. The first column holds the probabilities.
    sums: tuple[int, ...]
    #: For each column, the sum of each number times its row's probability.
    weighted_sums: tuple[int, ...]

    @staticmethod
    def empty(columns: int) -> "Block":
        return Block(0, (0,) * columns, (0,) * columns)

    @staticmethod
    def of_row(row: RowNumbers) -> "Block":
        numbers = tuple(number or 0 for number in row)
        return Block(1, numbers, tuple(numbers[0] * number for number in numbers))

    def __add__(self, other: "Block") -> "Block":
        return Block(
            self.count + other.count,
            tuple(map(add, self.sums, other.sums)),
            tuple(map(add, self.weighted_sums, other.weighted_sums)),
        )

    def __sub__(self, other: "Block") -> "Block":
        return Block(
            self.count - other.count,
            tuple(map(sub, self.sums, other.sums)),
            tuple(map(sub, self.weighted_sums, other.weighted_sums)),
        )

    def is_summed_by(self, row: RowNumbers) -> bool:
        """Whether each number of the row is its column's sum.

        One row is no sum, and zeros would match by accident, so some number beside the
        probability must be other than 0.
        """
        has_evidence = self.count > 1 and any(row[1:])
        return has_evidence and all(self._is_sum(column, shown) for column, shown in _filled(row))

    def is_summarised_by(self, row: RowNumbers) -> bool:
        """Whether each number of the row is its column's sum, mean or expected value.

        The row may sum one column and average the next, and may give 1 as its probability.
        """
        filled = _filled(row)
        return bool(filled) and all(
            self._is_sum(column, shown)
            or self._is_mean(column, shown)
            or self._is_expected_value(column, shown)
            or (column == 0 and shown == ONE)
            for column, shown in filled
        )

    def _is_sum(self, column: int, shown: int) -> bool:
        return is_close(shown, self.sums[column], terms=self.count)

    def _is_mean(self, column: int, shown: int) -> bool:
        return is_close(shown, Fraction(self.sums[column], self.count))

    def _is_expected_value(self, column: int, shown: int) -> bool:
        weight = self.sums[0]
        return weight != 0 and is_close(shown, Fraction(self.weighted_sums[column], weight))


def is_mean_of_varied_rows(row: RowNumbers, others: Sequence[RowNumbers]) -> bool:
    """Whether each number of the row is its column's mean, where at least two columns vary.

    One column would be too little, since a reward that is the mean of others is common by design.
    """
    columns = [[other[column] or 0 for other in others] for column in range(len(row))]
    varied = sum(len(set(numbers)) > 1 for numbers in columns[1:])
    return varied > 1 and all(
        is_close(shown, Fraction(sum(columns[column]), len(others)))
        for column, shown in _filled(row)
    )


def is_close(shown: int, value: Fraction | int, terms: int = 1) -> bool:
    """Whether a table may show `shown` for a sum of so many terms whose shown values give `value`.

    Each term may be off by half a unit of the last decimal place of `shown`. That place is the
    second or a later one, and a whole number counts as exact.
    """
    gap = max(shown - value, value - shown)
    if gap * _RELATIVE_SLACK <= max(value, -value):
        return True
    unit = ONE // 100 if shown % ONE else 0
    # Move to the last decimal place, and stop early once the gap is too wide.
    while 2 * gap <= unit * terms and unit and shown % unit:
        unit //= 10
    return 2 * gap <= unit * terms


def _filled(row: RowNumbers) -> list[tuple[int, int]]:
    return [(column, number) for column, number in enumerate(row) if number is not None]

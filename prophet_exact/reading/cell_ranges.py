"""Rectangles of cells, in the notation of spreadsheets: A1:D6."""

import re
from string import ascii_uppercase
from typing import NamedTuple, Self

from prophet_exact.problem.errors import InputError, quoted

_CORNER = r"\$?([A-Z]{1,3})?\$?([1-9][0-9]{0,6})?"
_RANGE = re.compile(f"{_CORNER}:{_CORNER}")


class CellRange(NamedTuple):
    """Rows and columns count from 1, and both ends are included."""

    top: int
    left: int
    bottom: int
    right: int

    def __str__(self) -> str:
        return f"{cell_name(self.top, self.left)}:{cell_name(self.bottom, self.right)}"

    @property
    def rows(self) -> range:
        return range(self.top, self.bottom + 1)

    @property
    def columns(self) -> slice:
        """What cuts the range's cells out of a whole row."""
        return slice(self.left - 1, self.right)

    def holds(self, row: int, column: int) -> bool:
        return self.top <= row <= self.bottom and self.left <= column <= self.right

    def joined(self, other: Self) -> "CellRange":
        """The smallest range that holds both."""
        return CellRange(
            min(self.top, other.top),
            min(self.left, other.left),
            max(self.bottom, other.bottom),
            max(self.right, other.right),
        )


#: From A1 to ZZZ9999999, which is more than any spreadsheet program has.
WHOLE_SHEET = CellRange(1, 1, 9_999_999, 18_278)


def read_range(text: object) -> CellRange:
    """Two corners, as in A1:D6 or $A$1:$D$6; whole columns, as in A:D; or whole rows, as in 3:9."""
    found = _RANGE.fullmatch(text.strip().upper()) if isinstance(text, str) else None
    if found is not None:
        left, top, right, bottom = found.groups()
        if (left or top) and bool(left) == bool(right) and bool(top) == bool(bottom):
            rows = (int(top), int(bottom)) if top else (1, WHOLE_SHEET.bottom)
            columns = (_number(left), _number(right)) if left else (1, WHOLE_SHEET.right)
            return CellRange(min(rows), min(columns), max(rows), max(columns))
    raise InputError(
        f"{quoted(text)} is no range of cells; write two corners such as A1:D6, columns such as "
        "A:D or rows such as 3:9, without the sheet's name"
    )


def cell_name(row: int, column: int) -> str:
    """Such as "D6" for row 6 and column 4."""
    letters = ""
    while column:
        column, letter = divmod(column - 1, len(ascii_uppercase))
        letters = ascii_uppercase[letter] + letters
    return f"{letters}{row}"


def _number(letters: str) -> int:
    """1 for the column A, and 27 for AA. openpyxl has this too, but a CSV file never loads it."""
    number = 0
    for letter in letters:
        number = number * len(ascii_uppercase) + ascii_uppercase.index(letter) + 1
    return number

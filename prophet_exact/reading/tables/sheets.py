"""A table as a header and rows of cells, whatever it came from."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple, Self

from prophet_exact.problem.errors import quoted
from prophet_exact.problem.parameters import spelt
from prophet_exact.reading.wording import column_option, listed

#: How many filled lines may stand above the header, itself included.
LINES_SEARCHED = 200
RECALCULATE = (
    "open the workbook in a spreadsheet program, recalculate it (Ctrl+Alt+F9 in Excel, "
    "Ctrl+Shift+F9 in LibreOffice) and save it"
)
_INVISIBLE = "\N{ZERO WIDTH SPACE}\N{ZERO WIDTH NO-BREAK SPACE}\N{LEFT-TO-RIGHT MARK}"
_NUMERIC = re.compile(r"[-+$€£ ]*+[.,]?[0-9][0-9.,/eE%+$€£ -]*+")
#: What a failed formula shows in Excel, LibreOffice and Google Sheets, and leaves in a CSV file.
#: The last line has the usual ones of Excel in German, French, Spanish, Italian and Dutch.
_ERROR_VALUE = re.compile(
    r"#N/A|#NAME\?|#(?:REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC|ERROR)!|Err:[57][0-9][0-9]"
    r"|#(?:NV|N/D|N/B)|#(?:BEZUG|WERT|VALEUR|¡REF|¡VALOR|RIF|VALORE|VERW|WAARDE)!"
)


class Typed(str):
    """A cell that held a value and not text, so that no decimal mark is in doubt."""

    value: Any

    def __new__(cls, value: Any) -> Self:
        name = spelt(value)
        cell = super().__new__(cls, name if isinstance(name, str) else str(value))
        cell.value = value
        return cell


class FormulaResult(Typed):
    """The value that a workbook stores for a formula."""


class ErrorValue(str):
    """A cell that a workbook marks as an error, such as #N/A."""


class Uncomputed(str):
    """A formula for which the workbook stores no result."""


class Row(NamedTuple):
    """The trimmed cells of the row that has this number in its source."""

    line: int
    cells: list[str]

    def cell(self, place: int) -> str:
        """The cell at this index. A row may end before the header does."""
        return self.cells[place] if place < len(self.cells) else ""

    def shortened(self) -> "Row":
        """The row without the empty cells at its end."""
        end = len(self.cells)
        while end and not self.cells[end - 1]:
            end -= 1
        return Row(self.line, self.cells[:end])


@dataclass(frozen=True)
class Sheet:
    """A table without its empty rows."""

    header: Row
    rows: list[Row]
    above: Sequence[Row] = ()
    #: None where the cells came apart already.
    delimiter: str | None = None
    #: Whether the first cell under the header was in quotes.
    starts_quoted: bool = False
    #: The number of the source's column that each row starts at. None for data from Python.
    first_column: int | None = None
    #: The rows that a workbook hides, by a filter or by hand.
    hidden: Collection[int] = frozenset()
    #: The row and the index of each cell that has its value from a merged cell above it.
    merged: Collection[tuple[int, int]] = frozenset()

    def place(self, line: int) -> str:
        """How a message names a row."""
        if self.delimiter is None:
            return f"row {line}" if line else "the columns"
        return f"line {line}"


def trimmed(cell: str) -> str:
    """The cell without the spaces and invisible marks around it."""
    return cell.strip().strip(_INVISIBLE).strip()


def folded(heading: str) -> str:
    """A heading without the case, spacing and comment mark that do not matter in it."""
    return re.sub(r"[\s_-]+", "_", trimmed(heading.lstrip("#")).casefold())


def looks_numeric(cell: str) -> bool:
    """Whether the cell has only digits and the marks of a number. It may still be none."""
    return _NUMERIC.fullmatch(cell) is not None


def formula_fault(cell: str) -> str | None:
    """Why the cell has no value, if it is a formula that failed or was never computed."""
    if isinstance(cell, Uncomputed):
        return f"the cell is a formula with no stored result; {RECALCULATE}"
    if isinstance(cell, ErrorValue) or _ERROR_VALUE.fullmatch(cell):
        return f"{quoted(cell)} is the error of a formula; mend the formula, or type the value"
    return None


def header_score(cells: Iterable[str], headings: Collection[str]) -> int:
    """How many of these (folded) headings a row has.

    A single one counts only in a row of three or more different cells, so that a title such as
    "Price" does not pass for a header.
    """
    distinct = set(map(folded, cells))
    score = len(distinct.intersection(headings))
    return score if score > 1 or len(distinct) > 2 else 0


def unknown_headings(rows: Iterable[Row], row_word: str) -> str | None:
    """The refusal for a table whose headings are all unknown, or None if no row looks like them.

    Those would be the first row of two or more texts that stands above a number.
    """
    for row, below in pairwise(rows):
        texts = list(filter(None, row.cells))
        is_header = len(texts) > 1 and not any(map(looks_numeric, texts))
        if is_header and any(map(looks_numeric, below.cells)):
            return (
                f"{row_word} {row.line}: the headings {listed(texts)} do not tell which columns "
                f"hold the item and the revenue; name those with {column_option('item', 'revenue')}"
            )
    return None

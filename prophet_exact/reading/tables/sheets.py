"""A table as a header and rows of cells, whatever it came from."""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

from prophet_exact.problem.parameters import spelt

#: How many filled lines may stand above the header, itself included.
LINES_SEARCHED = 200
_INVISIBLE = "\N{ZERO WIDTH SPACE}\N{ZERO WIDTH NO-BREAK SPACE}\N{LEFT-TO-RIGHT MARK}"
_NUMERIC = re.compile(r"[-+$€£ ]*+[.,]?[0-9][0-9.,/eE%+$€£ -]*+")


class Typed(str):
    """A cell that held a value and not text, so that no decimal mark is in doubt."""

    value: Any

    def __new__(cls, value: Any) -> Self:
        name = spelt(value)
        cell = super().__new__(cls, name if isinstance(name, str) else str(value))
        cell.value = value
        return cell


class Row(NamedTuple):
    """The trimmed cells of the row that has this number in its source."""

    line: int
    cells: list[str]


@dataclass(frozen=True)
class Sheet:
    """A table without its empty rows."""

    header: Row
    rows: list[Row]
    above: Collection[Row] = ()
    #: None where the cells came apart already.
    delimiter: str | None = None
    #: Whether the first cell under the header was in quotes.
    starts_quoted: bool = False

    def place(self, line: int) -> str:
        """How a message names a row."""
        if self.delimiter is None:
            return f"row {line}" if line else "the columns"
        return f"line {line}"


def trimmed(cell: str) -> str:
    return cell.strip().strip(_INVISIBLE).strip()


def folded(heading: str) -> str:
    """A heading without the case, spacing and comment mark that do not matter in it."""
    return re.sub(r"[\s_-]+", "_", trimmed(heading.lstrip("#")).casefold())


def looks_numeric(cell: str) -> bool:
    return _NUMERIC.fullmatch(cell) is not None


def header_score(cells: Iterable[str], headings: Collection[str]) -> int:
    """How many of these (folded) headings a row has, or 0 if it is too short to be a header."""
    distinct = set(map(folded, cells))
    score = len(distinct.intersection(headings))
    return score if score > 1 or len(distinct) > 2 else 0

"""Splitting CSV and TSV text into a header and rows, whatever the delimiter.

The csv module of Python 3.11 does not fit in either of its modes. By default it reads the name
`"Big" mug` as `Big mug`, and an unclosed quote swallows the rest of the file in silence. With
`strict` it refuses that name, and a space after a closing quote too. Both stop at cells of 131,072
characters, where a fraction here may have 200,001, and only the whole process can raise that limit.
"""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from prophet_exact.problem.errors import InputError
from prophet_exact.reading.syntax import check_value_count

_DELIMITERS = ",;\t|"
_FEWEST_COLUMNS = 4
_LINES_SEARCHED = 200
_WIDEST_HEADER = 100_000
_INVISIBLE = "\N{ZERO WIDTH SPACE}\N{ZERO WIDTH NO-BREAK SPACE}\N{LEFT-TO-RIGHT MARK}"


class Row(NamedTuple):
    """The trimmed cells of the row that starts on this line of the file."""

    line: int
    cells: list[str]


@dataclass(frozen=True)
class Sheet:
    """A table without its empty rows."""

    delimiter: str
    above: list[Row]
    header: Row
    rows: list[Row]


def folded(heading: str) -> str:
    """A heading without the case, spacing and comment mark that do not matter in it."""
    return re.sub(r"[\s_-]+", "_", _trimmed(heading.lstrip("#")).casefold())


def read_sheet(text: str, headings: Collection[str]) -> Sheet:
    """The table whose header is the line with the most of these (folded) headings."""
    start, delimiter = _find_header(text, headings)
    # Spreadsheets write a million empty rows when a whole column is formatted.
    end = text.find("\n", len(text.rstrip(f"{delimiter}\n ")))
    body = text[start : None if end < 0 else end]
    lines = body.count("\n")
    check_value_count(max(body.count(delimiter) + lines, _FEWEST_COLUMNS * lines))
    header, *rows = _rows(body, delimiter, first_line=text.count("\n", 0, start) + 1)
    if len(header.cells) == 1:
        raise InputError(
            f"line {header.line}: each row is one quoted cell; split it into columns "
            "(Text to Columns in a spreadsheet) and save again"
        )
    above = [Row(line, _plain_cells(found[0], delimiter)) for line, found in _lines(text[:start])]
    return Sheet(delimiter, above, header, rows)


def _trimmed(cell: str) -> str:
    return cell.strip().strip(_INVISIBLE).strip()


def _lines(text: str) -> Iterator[tuple[int, re.Match[str]]]:
    """The first lines that hold more than delimiters, with their numbers."""
    line, position = 1, 0
    filled = re.finditer(rf"^[{_DELIMITERS} ]*+.++", text, re.MULTILINE)
    for found in islice(filled, _LINES_SEARCHED):
        line, position = line + text.count("\n", position, found.start()), found.start()
        yield line, found


def _plain_cells(line: str, delimiter: str) -> list[str]:
    return [_trimmed(cell).strip('"') for cell in line[:_WIDEST_HEADER].split(delimiter, 100)]


def _find_header(text: str, headings: Collection[str]) -> tuple[int, str]:
    best, place = 0, None
    for _, found in _lines(text):
        for delimiter in _DELIMITERS:
            cells = set(map(folded, _plain_cells(found[0], delimiter)))
            score = len(cells.intersection(headings))
            if score > best and (score > 1 or len(cells) > 2):
                best, place = score, (found.start(), delimiter)
    if place is not None:
        return place
    if text.lstrip().startswith("<"):
        raise InputError("this is XML or HTML; if it is a workbook, save the sheet as CSV")
    raise InputError(
        "found no instance: expected JSON, TOML, or a table with a header row that names item, "
        "probability, revenue and the model's columns, between commas, semicolons or tabs"
    )


def _rows(text: str, delimiter: str, first_line: int) -> Iterator[Row]:
    stop = re.escape(delimiter)
    cell = re.compile(rf' *+"([^"]*+(?:""[^"]*+)*+)" *+(?=[{stop}\n]|\Z)|[^{stop}\n]*+')
    line, position = first_line, 0
    while position <= len(text):
        start, end = position, text.find("\n", position)
        end = len(text) if end < 0 else end
        if text.find('"', start, end) < 0:
            cells, position = text[start:end].split(delimiter), end + 1
        else:
            cells = []
            while not cells or text.startswith(delimiter, position - 1):
                found = cell.match(text, position)
                assert found is not None  # The second alternative matches anywhere.
                cells.append(_unquoted(found, line))
                position = found.end() + 1
        cells = [_trimmed(one) for one in cells]
        if any(cells):
            yield Row(line, cells)
        line += text.count("\n", start, position)


def _unquoted(found: re.Match[str], line: int) -> str:
    if found[1] is not None:
        return found[1].replace('""', '"')
    if found[0].lstrip().startswith('"') and found[0].count('"') % 2:
        raise InputError(f"line {line}: a cell opens a quote and does not close it")
    return found[0]

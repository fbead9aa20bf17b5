"""Splitting CSV and TSV text into a header and rows, whatever the delimiter.

The csv module of Python 3.11 does not fit in either of its modes. By default it reads the name
`"Big" mug` as `Big mug`, and an unclosed quote swallows the rest of the file in silence. With
`strict` it refuses that name, and a space after a closing quote too. Both stop at cells of 131,072
characters, where a fraction here may have 200,001, and only the whole process can raise that limit.
"""

import re
from collections.abc import Collection, Iterator
from itertools import islice

from prophet_exact.problem.errors import InputError
from prophet_exact.reading.syntax import check_value_count
from prophet_exact.reading.tables.sheets import LINES_SEARCHED, Row, Sheet, header_score, trimmed

_DELIMITERS = ",;\t|"
_FEWEST_COLUMNS = 4
_WIDEST_HEADER = 100_000


def read_delimited(text: str, headings: Collection[str]) -> Sheet:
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
    starts_quoted = body.partition("\n")[2].startswith('"')
    return Sheet(header, rows, above, delimiter, starts_quoted)


def _lines(text: str) -> Iterator[tuple[int, re.Match[str]]]:
    """The first lines that hold more than delimiters, with their numbers."""
    line, position = 1, 0
    filled = re.finditer(rf"^[{_DELIMITERS} ]*+.++", text, re.MULTILINE)
    for found in islice(filled, LINES_SEARCHED):
        line, position = line + text.count("\n", position, found.start()), found.start()
        yield line, found


def _plain_cells(line: str, delimiter: str) -> list[str]:
    return [trimmed(cell).strip('"') for cell in line[:_WIDEST_HEADER].split(delimiter, 100)]


def _find_header(text: str, headings: Collection[str]) -> tuple[int, str]:
    best, place = 0, None
    for _, found in _lines(text):
        for delimiter in _DELIMITERS:
            score = header_score(_plain_cells(found[0], delimiter), headings)
            if score > best:
                best, place = score, (found.start(), delimiter)
    if place is not None:
        return place
    if text.lstrip().startswith("<"):
        raise InputError("this is XML or HTML; if it is a workbook, save it as .xlsx or CSV")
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
        cells = [trimmed(one) for one in cells]
        if any(cells):
            yield Row(line, cells)
        line += text.count("\n", start, position)


def _unquoted(found: re.Match[str], line: int) -> str:
    if found[1] is not None:
        return found[1].replace('""', '"')
    if found[0].lstrip().startswith('"') and found[0].count('"') % 2:
        raise InputError(f"line {line}: a cell opens a quote and does not close it")
    return found[0]

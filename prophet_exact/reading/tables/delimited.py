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
from prophet_exact.problem.option_names import option
from prophet_exact.reading.cell_ranges import WHOLE_SHEET, CellRange
from prophet_exact.reading.read_options import ReadOptions
from prophet_exact.reading.syntax import check_value_count
from prophet_exact.reading.tables.headings import known_headings
from prophet_exact.reading.tables.sheets import (
    LINES_SEARCHED,
    Row,
    Sheet,
    header_score,
    trimmed,
    unknown_headings,
)
from prophet_exact.reading.wording import range_ends_early

_DELIMITERS = ",;\t|"
#: Against the limit on cells, a line counts as at least so many.
_FEWEST_COLUMNS = 4
_WIDEST_HEADER = 100_000


def read_delimited(text: str, options: ReadOptions) -> Sheet:
    """The table whose header is the line with the most known headings."""
    area, next_line = options.range or WHOLE_SHEET, ""
    if options.range is not None:
        text, next_line = _lines_within(text, area)
    start, delimiter = _find_header(text, known_headings(options), area)
    if any(_plain_cells(next_line, delimiter)[area.columns]):
        options.notices.append(range_ends_early(f"line {area.bottom + 1}"))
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
    starts_quoted = body.partition("\n")[2].startswith('"')
    above = _plain_rows(text[:start], delimiter)
    if options.range is not None:
        rows, above = (_cropped(part, area, len(header.cells)) for part in (rows, above))
        header = Row(header.line, header.cells[area.columns])
    return Sheet(header, rows, above, delimiter, starts_quoted, first_column=area.left)


def _lines_within(text: str, area: CellRange) -> tuple[str, str]:
    """The text with only the area's lines filled, and the line that follows them."""
    lines = text.split("\n", area.bottom + 1)
    skipped = "\n" * len(lines[: area.top - 1])
    inside = "\n".join(lines[area.top - 1 : area.bottom])
    return skipped + inside, "".join(lines[area.bottom : area.bottom + 1])


def _cropped(rows: list[Row], area: CellRange, width: int) -> list[Row]:
    """The area's columns. Cells past the header's width stay, since they show a shifted row."""
    cropped = (Row(line, cells[:width][area.columns] + cells[width:]) for line, cells in rows)
    return [row for row in cropped if any(row.cells)]


def _plain_rows(text: str, delimiter: str) -> list[Row]:
    return [Row(line, _plain_cells(found[0], delimiter)) for line, found in _lines(text)]


def _lines(text: str) -> Iterator[tuple[int, re.Match[str]]]:
    """The first lines that hold more than delimiters, with their numbers."""
    line, position = 1, 0
    filled = re.finditer(rf"^[{_DELIMITERS} ]*+.++", text, re.MULTILINE)
    for found in islice(filled, LINES_SEARCHED):
        line, position = line + text.count("\n", position, found.start()), found.start()
        yield line, found


def _plain_cells(line: str, delimiter: str) -> list[str]:
    """A rough split, which ignores quoting. It is good enough to find the header."""
    return [trimmed(cell).strip('"') for cell in line[:_WIDEST_HEADER].split(delimiter, 100)]


def _find_header(text: str, headings: Collection[str], area: CellRange) -> tuple[int, str]:
    """Where the header starts in the text, and its delimiter."""
    best, place = 0, None
    for _, found in _lines(text):
        for delimiter in _DELIMITERS:
            score = header_score(_plain_cells(found[0], delimiter)[area.columns], headings)
            if score > best:
                best, place = score, (found.start(), delimiter)
    if place is not None:
        return place
    if text.lstrip().startswith("<"):
        raise InputError("this is XML or HTML; if it is a workbook, save it as .xlsx or CSV")
    # A semicolon goes before a comma, which may then be the decimal mark.
    for delimiter in "\t;|,":
        rows = (Row(line, cells[area.columns]) for line, cells in _plain_rows(text, delimiter))
        if cause := unknown_headings(rows, "line"):
            raise InputError(cause)
    if area != WHOLE_SHEET:
        scope = option("--range", "the range")
        raise InputError(f"no line in {scope} names item, revenue and the other columns")
    raise InputError(
        "found no instance: expected JSON, TOML, or a table with a header row that names item, "
        "probability, revenue and the model's columns, between commas, semicolons or tabs"
    )


def _rows(text: str, delimiter: str, first_line: int) -> Iterator[Row]:
    """The filled rows, each with the line that it starts on. A quoted cell may span lines."""
    stop = re.escape(delimiter)
    # Either a cell that is quoted from end to end, with "" for a quote, or any text up to a stop.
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
        cells = [trimmed(written) for written in cells]
        if any(cells):
            yield Row(line, cells)
        line += text.count("\n", start, position)


def _unquoted(found: re.Match[str], line: int) -> str:
    if found[1] is not None:
        return found[1].replace('""', '"')
    if found[0].lstrip().startswith('"') and found[0].count('"') % 2:
        raise InputError(f"line {line}: a cell opens a quote and does not close it")
    return found[0]

"""The rows under a header, each with its cells by field."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from prophet_exact.problem.errors import InputError, quoted
from prophet_exact.problem.option_names import option
from prophet_exact.problem.parameters import as_it_looks
from prophet_exact.reading.read_options import ReadOptions
from prophet_exact.reading.tables.headings import SETTINGS, has_heading
from prophet_exact.reading.tables.sheets import Row, Sheet, looks_numeric


class Record(NamedTuple):
    line: int
    #: The item's name in one spelling. An empty cell continues the item above.
    name: str
    cells: dict[str, str]
    #: The text that may say what the row is: its name or else any text, and its first cell.
    labels: tuple[str, ...]
    #: Every cell, those of skipped columns too.
    whole: list[str]


def tidied(sheet: Sheet, options: ReadOptions) -> Sheet:
    """The sheet without comments and repeated headers, and with a heading for R's row names."""
    header = sheet.header
    rows = [row for row in sheet.rows if row.cells != header.cells and not _is_comment(row)]
    sheet = replace(sheet, rows=rows)
    if not _has_row_names(sheet):
        return sheet
    options.notices.append("each row is one cell longer than the header; the first is a row name")
    return replace(sheet, header=header._replace(cells=["", *header.cells]))


def _has_row_names(sheet: Sheet) -> bool:
    """R's write.table quotes them, and gives them no heading."""
    firsts = {cells[0] for _, cells in sheet.rows}
    return (
        sheet.starts_quoted
        and 0 < len(firsts) == len(sheet.rows)
        and all(len(cells) == len(sheet.header.cells) + 1 and cells[-1] for _, cells in sheet.rows)
        # Otherwise the further cell may come from an unquoted 1,234, or be a remark.
        and all(map(str.isdecimal, firsts))
    )


def _is_comment(row: Row) -> bool:
    """A row of item "#1" has numbers, and a row of failed formulas has #N/A in each cell."""
    first, *others = row.cells
    return first.startswith("#") and not any(
        cell.startswith("#") or looks_numeric(cell) for cell in others
    )


def check_above(sheet: Sheet, places: Mapping[str, int], options: ReadOptions) -> None:
    """A title may be skipped, but not an outcome, nor a setting that seems to apply."""
    telling = {places[field] for field in ("probability", "revenue") if field in places}
    for line, cells in sheet.above:
        place = sheet.place(line)
        numeric = {at for at, cell in enumerate(cells) if looks_numeric(cell)}
        if setting := re.match(rf"\W*({'|'.join(SETTINGS)})\W+[0-9]", " ".join(cells).lower()):
            flag = option(f"--{setting[1]}")
            options.notices.append(
                f"{place} is above the header and was skipped; only {flag} sets that"
            )
        if len(numeric) > 2 or (telling <= numeric and not setting):
            raise InputError(f"{place}: numbers stand above the header; move or delete them")


def records_of(sheet: Sheet, places: Mapping[str, int]) -> Iterator[Record]:
    """Each row, provided that every cell of it stands under a heading."""
    headings, width = sheet.header.cells, len(sheet.header.cells)
    # pandas and R put the names or numbers of rows in a first column without a heading.
    headed = {0, *(at for at, cell in enumerate(headings) if has_heading(cell))}
    usual = max(width, min((len(row.cells) for row in sheet.rows), default=0))
    name = ""
    for line, cells in sheet.rows:
        strays = [cell for at, cell in enumerate(cells) if cell and at not in headed]
        # An unquoted 1,234 shifts the cells after it, even if the last of them is empty.
        is_shifted = strays or (sheet.delimiter == "," and len(cells) > usual)
        if sheet.delimiter is not None and len(cells) > width and is_shifted:
            raise InputError(
                f"line {line}: it has {len(cells)} cells and the header has {width}; put a name "
                f"or number that holds {quoted(sheet.delimiter)} in double quotes"
            )
        if strays:
            cause = f"{quoted(strays[0])} is in a column without a heading"
            raise InputError(f"{sheet.place(line)}: {cause}")
        by_field = {field: cells[at] if at < len(cells) else "" for field, at in places.items()}
        own = by_field["item"]
        name = as_it_looks(own) or name
        texts = [own] if own else [cell for cell in cells if not looks_numeric(cell)]
        labels = (*texts, *([] if has_heading(headings[0]) else cells[:1]))
        yield Record(line, name, by_field, tuple(filter(None, labels)), cells)

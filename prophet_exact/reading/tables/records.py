"""The rows under a header, each with its cells by field."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from prophet_exact.problem.errors import InputError, quoted
from prophet_exact.problem.option_names import option
from prophet_exact.problem.parameters import as_it_looks
from prophet_exact.reading.cell_ranges import CellRange
from prophet_exact.reading.read_options import ReadOptions
from prophet_exact.reading.tables.headings import SETTINGS, has_heading, setting_named
from prophet_exact.reading.tables.sheets import Row, Sheet, formula_fault, looks_numeric


class Record(NamedTuple):
    """A row under the header."""

    line: int
    #: The item's name in one spelling. An empty cell continues the item above.
    name: str
    #: The cell that gave the name, in this row or in one above.
    name_cell: str
    #: By field. The item's is empty where the row continues the item above.
    cells: dict[str, str]
    #: The text that may say what the row is: its name or else any text, and its first cell.
    labels: tuple[str, ...]
    #: Every cell, those of skipped columns too.
    whole: list[str]
    #: Whether a merged cell gave the name, so that an empty one is no oversight.
    is_merged: bool

    @property
    def is_unnamed(self) -> bool:
        """Whether the user left the name out, so that the row continues the item above."""
        return not self.cells["item"] and not self.is_merged


def tidied(sheet: Sheet, options: ReadOptions) -> Sheet:
    """The sheet without comments and repeated headers, and with a heading for R's row names."""
    header, headings = sheet.header, sheet.header.shortened().cells
    rows = [
        row
        for row in sheet.rows
        if row.shortened().cells != headings
        and not _is_comment(row)
        and not _is_numbered_gap(row, header)
    ]
    sheet = replace(sheet, rows=rows)
    if not _has_row_names(sheet):
        return sheet
    options.notices.append("each row is one cell longer than the header; the first is a row name")
    return replace(sheet, header=header._replace(cells=["", *header.cells]))


def _has_row_names(sheet: Sheet) -> bool:
    """Whether each row starts with a quoted row number and no heading, as R's write.table saves."""
    firsts = {cells[0] for _, cells in sheet.rows}
    return (
        sheet.starts_quoted
        and 0 < len(firsts) == len(sheet.rows)
        and all(len(cells) == len(sheet.header.cells) + 1 and cells[-1] for _, cells in sheet.rows)
        # Otherwise the further cell may come from an unquoted 1,234, or be a remark.
        and all(map(str.isdecimal, firsts))
    )


def _is_comment(row: Row) -> bool:
    """Whether the row starts with #, and is neither an item such as "#1" nor failed formulas."""
    first, *others = row.cells
    return (
        first.startswith("#")
        and not formula_fault(first)
        and not any(cell.startswith("#") or looks_numeric(cell) for cell in others)
    )


def _is_numbered_gap(row: Row, header: Row) -> bool:
    """Whether the row is empty but for the row number that pandas gives it, under no heading."""
    return not has_heading(header.cell(0)) and row.cells[0].isdecimal() and not any(row.cells[1:])


def check_above(sheet: Sheet, places: Mapping[str, int], options: ReadOptions) -> None:
    """Refuse a row above the header that looks like an outcome, and note one that is a setting."""
    outcome_places = {places[field] for field in ("probability", "revenue") if field in places}
    for line, cells in sheet.above:
        place = sheet.place(line)
        numeric = {at for at, cell in enumerate(cells) if looks_numeric(cell)}
        if setting := re.match(rf"\W*({'|'.join(SETTINGS)})\W+[0-9]", " ".join(cells).lower()):
            flag = option(f"--{setting[1]}")
            options.notices.append(
                f"{place} is above the header and was skipped; only {flag} sets that"
            )
        if len(numeric) > 2 or (outcome_places <= numeric and not setting):
            raise InputError(f"{place}: numbers stand above the header; move or delete them")


def records_of(
    sheet: Sheet, places: Mapping[str, int], left_out: Collection[int]
) -> Iterator[Record]:
    """Each row, provided that every cell of it stands under a heading.

    The lines in `left_out` are not checked. They still give their name to the rows below.
    """
    headings, width = sheet.header.cells, len(sheet.header.cells)
    # pandas and R put the names or numbers of rows in a first column without a heading.
    headed = {0, *(at for at, cell in enumerate(headings) if has_heading(cell))}
    usual_width = max(width, min((len(row.cells) for row in sheet.rows), default=0))
    name_cell = ""
    for row in sheet.rows:
        line, cells = row
        strays = [at for at, cell in enumerate(cells) if cell and at not in headed]
        # An unquoted 1,234 shifts the cells after it, even if the last of them is empty.
        is_shifted = strays or (sheet.delimiter == "," and len(cells) > usual_width)
        if sheet.delimiter is not None and len(cells) > width and is_shifted:
            raise InputError(
                f"line {line}: it has {len(cells)} cells and the header has {width}; put a name "
                f"or number that holds {quoted(sheet.delimiter)} in double quotes"
                + advice_for_a_note(sheet, places, line)
            )
        if strays and line not in left_out:
            raise _stray_cell(sheet, places, row, strays[0])
        by_field = {field: row.cell(at) for field, at in places.items()}
        is_merged = (line, places["item"]) in sheet.merged and by_field["item"] == name_cell
        if is_merged:
            by_field["item"] = ""
        own = by_field["item"]
        name_cell = own or name_cell
        texts = [own] if own else _own_texts(sheet, row)
        labels = tuple(filter(None, [*texts, "" if has_heading(headings[0]) else cells[0]]))
        yield Record(line, as_it_looks(name_cell), name_cell, by_field, labels, cells, is_merged)


def _own_texts(sheet: Sheet, row: Row) -> list[str]:
    """The row's cells, without its numbers and what it has from merged cells above."""
    return [
        cell
        for at, cell in enumerate(row.cells)
        if not looks_numeric(cell) and (row.line, at) not in sheet.merged
    ]


def _stray_cell(sheet: Sheet, places: Mapping[str, int], row: Row, place: int) -> InputError:
    cause = f"{quoted(row.cells[place])} is in a column without a heading; give it one"
    headed = _headed_places(sheet, places)
    if sheet.first_column is not None and place not in headed:
        end = _last_outcome(sheet, places) or sheet.rows[-1]
        cause += f", or leave it out with {_range_down_to(end, sheet, places)}"
    return InputError(f"{sheet.place(row.line)}: {cause}")


def advice_for_a_note(sheet: Sheet, places: Mapping[str, int], line: int) -> str:
    """What to add to a row's refusal, if the row may be a footnote, a subtitle or a setting."""
    row = next(row for row in sheet.rows if row.line == line)
    last = _last_outcome(sheet, places)
    is_text = not any(looks_numeric(cell) or formula_fault(cell) for cell in row.cells)
    if sheet.first_column is not None and last is not None and last.line < line:
        is_set_apart = not any(other.line == line - 1 for other in sheet.rows)
        if is_text or is_set_apart or setting_named(row.cell(places["item"])):
            cells = _range_down_to(last, sheet, places)
            return f"; if the table ends on {sheet.place(last.line)}, give {cells}"
    return "; if the row is a note, delete it or put # in its first column" if is_text else ""


def _last_outcome(sheet: Sheet, places: Mapping[str, int]) -> Row | None:
    """The last row that looks like an outcome.

    It has numbers in the same needed fields as the first row that has a revenue.
    """

    def numeric_fields(row: Row) -> set[str]:
        fields = (field for field in places if field not in ("item", "count", "category", "size"))
        return {field for field in fields if any(map(str.isnumeric, row.cell(places[field])))}

    priced = [row for row in sheet.rows if "revenue" in numeric_fields(row)]
    expected = numeric_fields(priced[0]) if priced else set()
    return next((row for row in reversed(priced) if expected <= numeric_fields(row)), None)


def _headed_places(sheet: Sheet, places: Mapping[str, int]) -> range:
    """From the first column that has a heading or is read to the last."""
    headed = [at for at, cell in enumerate(sheet.header.cells) if has_heading(cell)]
    return range(min(*headed, *places.values()), max(*headed, *places.values()) + 1)


def _range_down_to(last: Row, sheet: Sheet, places: Mapping[str, int]) -> str:
    """The option that reads the table's columns, from the header to this row."""
    assert sheet.first_column is not None
    headed = _headed_places(sheet, places)
    # In a text file, a quoted cell may take several lines.
    further_lines = sum(cell.count("\n") for cell in last.cells) if sheet.delimiter else 0
    left, right = sheet.first_column + headed[0], sheet.first_column + headed[-1]
    return option(f"--range {CellRange(sheet.header.line, left, last.line + further_lines, right)}")

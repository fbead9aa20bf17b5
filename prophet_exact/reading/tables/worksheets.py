"""Where the table stands on a worksheet: in the chosen range, in a defined table, or anywhere."""

from collections.abc import Collection, Iterable, Sequence
from functools import reduce

from prophet_exact.problem.errors import InputError, quoted
from prophet_exact.problem.option_names import option
from prophet_exact.reading.cell_ranges import WHOLE_SHEET, CellRange, cell_name
from prophet_exact.reading.read_options import ReadOptions
from prophet_exact.reading.tables.headings import known_headings, setting_named
from prophet_exact.reading.tables.layouts import DefinedTable, SheetLayout
from prophet_exact.reading.tables.merged_cells import MergedCells
from prophet_exact.reading.tables.sheets import (
    LINES_SEARCHED,
    Row,
    Sheet,
    header_score,
    unknown_headings,
)
from prophet_exact.reading.wording import range_ends_early

_MOST_TABLES_NAMED = 10


def table_on_worksheet(rows: list[Row], layout: SheetLayout, options: ReadOptions) -> Sheet:
    """The table among the filled rows of a worksheet, with its merged cells filled."""
    headings, merged = known_headings(options), MergedCells(rows, layout.merged)
    area = options.range or _defined_area(merged.rows, layout.tables, options) or WHOLE_SHEET
    inside = [row for row in merged.rows if row.line in area.rows and any(row.cells[area.columns])]
    candidates = inside[:LINES_SEARCHED]
    scores = [header_score(row.cells[area.columns], headings) for row in candidates]
    if not any(scores):
        scope = "" if options.range is None else f" in {option('--range', 'the range')}"
        raise InputError(
            unknown_headings(_cropped(candidates, area), "row")
            or f"no row{scope} names item, revenue and the other columns"
        )
    tied = merged.header_rows(candidates[scores.index(max(scores))])
    header_rows = [row for row in tied if row.line in area.rows]
    header = merged.joined_header(header_rows, headings)
    merged.fill_across(header)
    if options.range and any(_cropped(merged.rows, _row_under(area))):
        options.notices.append(range_ends_early(f"row {area.bottom + 1}"))
    return Sheet(
        Row(header.line, header.cells[area.columns]),
        _cropped(inside, area._replace(top=header_rows[-1].line + 1)),
        _cropped(inside, area._replace(bottom=header.line - 1)),
        first_column=area.left,
        hidden=layout.hidden,
        merged={(line, column - area.left) for line, column in merged.filled_down},
    )


def _cropped(rows: Iterable[Row], area: CellRange) -> list[Row]:
    """The rows that are filled inside the area, cut to its columns."""
    inside = (Row(line, cells[area.columns]) for line, cells in rows if line in area.rows)
    return [row for row in inside if any(row.cells)]


def _row_under(area: CellRange) -> CellRange:
    return area._replace(top=area.bottom + 1, bottom=area.bottom + 1)


def _defined_area(
    rows: Sequence[Row], tables: Sequence[DefinedTable], options: ReadOptions
) -> CellRange | None:
    """The cells of the defined table that holds the items, if one does."""
    fitting = _tables_of_items(rows, tables, known_headings(options))
    if not fitting:
        return None
    if len(fitting) > 1:
        raise _several_tables(fitting)
    (table,) = fitting
    area = _with_what_touches(table, rows, tables)
    if area != table.cells:
        options.notices.append(
            f"read {area}, since those cells touch the table {quoted(table.name)}; "
            f"{option(f'--range {table.cells}')} reads that table alone"
        )
    totals = _row_under(area) if table.has_totals else area
    outside = [
        (line, column, cell)
        for line, cells in rows
        for column, cell in enumerate(cells, start=1)
        if cell and not area.holds(line, column) and not totals.holds(line, column)
    ]
    if outside:
        # What stands above the table is most often its title, and says the least.
        line, column, cell = min(outside, key=lambda found: found[0] < area.top)
        others = f" and {len(outside) - 1:,} more" if len(outside) > 1 else ""
        options.notices.append(
            f"read the table {quoted(table.name)} in {area}, and left out the cell "
            f"{cell_name(line, column)} ({quoted(cell)}){others}; {option('--range')} chooses "
            "other cells"
        )
    return area


def _tables_of_items(
    rows: Sequence[Row], tables: Sequence[DefinedTable], headings: Collection[str]
) -> list[DefinedTable]:
    """The tables with a header, unless the cells outside every table have a better one."""
    if not tables:
        return []

    def score_outside_tables(row: Row) -> int:
        cells = list(row.cells)
        for table in tables:
            if row.line in table.cells.rows:
                cells[table.cells.columns] = [""] * len(cells[table.cells.columns])
        return header_score(filter(None, cells), headings)

    least = max([1, *map(score_outside_tables, rows[:LINES_SEARCHED])])
    cells_by_line = dict(rows)
    return [
        table
        for table in tables
        if header_score(cells_by_line.get(table.cells.top, [])[table.cells.columns], headings)
        >= least
    ]


def _several_tables(tables: Sequence[DefinedTable]) -> InputError:
    choices = " or ".join(
        f"{option(f'--range {table.cells}')} for {quoted(table.name)}"
        for table in tables[:_MOST_TABLES_NAMED]
    )
    whole = reduce(CellRange.joined, (table.cells for table in tables))
    if all(table.cells.columns == whole.columns for table in tables):
        choices += f"; if they are one list with one header, give {option(f'--range {whole}')}"
    return InputError(f"the sheet defines several tables; pick one with {choices}")


def _with_what_touches(
    table: DefinedTable, rows: Sequence[Row], tables: Sequence[DefinedTable]
) -> CellRange:
    """The table with the columns and rows that touch it, up to another table or a setting.

    A script that appends a row or a column leaves the table's definition as it was.
    """
    by_line, area = {row.line: row for row in rows}, table.cells

    def is_free(line: int, column: int) -> bool:
        return not any(other.cells.holds(line, column) for other in tables)

    header = by_line[area.top]
    while area.left > 1 and header.cell(area.left - 2) and is_free(area.top, area.left - 1):
        area = area._replace(left=area.left - 1)
    while header.cell(area.right) and is_free(area.top, area.right + 1):
        area = area._replace(right=area.right + 1)
    while not table.has_totals and (row := by_line.get(area.bottom + 1)):
        cells = row.cells[area.columns]
        if not any(cells) or not is_free(row.line, area.left) or setting_named(cells[0]):
            break
        area = area._replace(bottom=row.line)
    return area

"""Merged cells. A workbook stores the value of a merged range in its top left cell alone."""

from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterable, Iterator, Sequence

from prophet_exact.reading.cell_ranges import CellRange
from prophet_exact.reading.syntax import check_value_count
from prophet_exact.reading.tables.sheets import Row, folded, looks_numeric

_STEPS_FOR_A_CELL = 6


class MergedCells:
    """Copies each merged value into the rest of its range, in the rows that it is given.

    The first column of each range is filled at once, since a heading may reach down into the
    header. The other columns wait for `fill_across`, which needs to know the header.
    """

    def __init__(self, rows: list[Row], ranges: Iterable[CellRange]) -> None:
        #: The rows that have a value of their own. One that lies under merged cells alone only
        #: makes the row above look taller.
        self.rows = rows
        self._steps = 0
        by_line = {row.line: row for row in rows}
        self._values = {
            cells: by_line[cells.top].cell(cells.left - 1) if cells.top in by_line else ""
            for cells in ranges
        }
        self._clear_covered_cells()
        self.rows = [row for row in rows if any(row.cells)]
        #: The row and the column of each cell that was filled from above.
        self.filled_down: set[tuple[int, int]] = set()
        for cells, value in self._values.items():
            for row in self._rows_of(cells._replace(top=cells.top + 1)) if value else ():
                self._put(row, cells.left, value)
                self.filled_down.add((row.line, cells.left))

    def header_rows(self, header: Row) -> list[Row]:
        """The header, and the rows of text that a merged cell ties to it."""
        tied = {header.line: header}
        for cells, value in self._values.items():
            if value and header.line in cells.rows:
                rows = list(self._rows_of(cells))
                if not any(looks_numeric(cell) for row in rows for cell in row.cells):
                    tied |= {row.line: row for row in rows}
        return sorted(tied.values())

    def joined_header(self, rows: Sequence[Row], headings: Collection[str]) -> Row:
        """One heading for each column: the lowest of these (folded) ones, or else the lowest.

        So "Demand" above "probability" is the latter, and "count" above "pieces" is the former.
        A heading that spans several columns only names their group, if they have their own.
        """
        spanning = {(cells.top, cells.left) for cells in self._values if cells.right > cells.left}
        joined = []
        for place in range(max(len(row.cells) for row in rows)):
            upwards = [row for row in reversed(rows) if row.cell(place)]
            known = [
                row
                for row in upwards
                if folded(row.cell(place)) in headings and (row.line, place + 1) not in spanning
            ]
            joined.append((known or upwards)[0].cell(place) if upwards else "")
        return Row(rows[0].line, joined)

    def fill_across(self, header: Row) -> None:
        """Under the header, fill each further column that has a heading.

        A row with one value and nothing else is a note or a title, and stays as it is.
        """
        for cells, value in self._values.items():
            further = range(cells.left + 1, min(cells.right, len(header.cells)) + 1)
            for row in self._rows_of(cells) if value and further else ():
                if row.line > header.line and sum(map(bool, row.cells)) > 1:
                    for column in further:
                        if header.cell(column - 1):
                            self._put(row, column, value)

    def _clear_covered_cells(self) -> None:
        """Empty each range but for its first cell. Some programs keep old values there, unseen."""
        for cells in self._values:
            for row in self._rows_of(cells):
                first = cells.left + 1 if row.line == cells.top else cells.left
                for column in range(first, min(cells.right, len(row.cells)) + 1):
                    self._put(row, column, "")

    def _rows_of(self, cells: CellRange) -> Iterator[Row]:
        start = bisect_left(self.rows, cells.top, key=lambda row: row.line)
        stop = bisect_right(self.rows, cells.bottom, key=lambda row: row.line)
        for row in self.rows[start:stop]:
            self._count(1)
            yield row

    def _put(self, row: Row, column: int, value: str) -> None:
        missing = max(column - len(row.cells), 0)
        self._count(1 + missing)
        row.cells.extend([""] * missing)
        row.cells[column - 1] = value

    def _count(self, steps: int) -> None:
        """Charge the work to the limit on cells, since ranges may be huge and may overlap."""
        self._steps += steps
        check_value_count(self._steps // _STEPS_FOR_A_CELL)

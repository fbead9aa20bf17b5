"""The cells of an .xlsx workbook, read with openpyxl. No formula or macro is ever run."""

import io
import re
import warnings
import zipfile
from collections.abc import Collection, Iterator
from contextlib import closing, contextmanager
from decimal import Decimal
from itertools import islice
from typing import TYPE_CHECKING

from prophet_exact.problem.address_space import is_nearly_exhausted
from prophet_exact.problem.decimals import FLOAT_DIGITS
from prophet_exact.problem.errors import InputError, TooLargeError, quoted, unknown
from prophet_exact.problem.option_names import option
from prophet_exact.reading.cell_ranges import CellRange
from prophet_exact.reading.syntax import check_value_count
from prophet_exact.reading.tables.layouts import MAIN_PART, SheetLayout, read_layout
from prophet_exact.reading.tables.sheets import (
    LINES_SEARCHED,
    ErrorValue,
    FormulaResult,
    Row,
    Typed,
    Uncomputed,
    header_score,
    trimmed,
    unknown_headings,
)
from prophet_exact.reading.wording import listed

if TYPE_CHECKING:
    from openpyxl.cell.read_only import ReadOnlyCell

_MOST_UNPACKED_BYTES = 128 * 2**20
_ASKS_TO_BE_COMPUTED = re.compile(rb'fullCalcOnLoad="(?:1|true)"')
_STRICT_NAMESPACE = b"http://purl.oclc.org/ooxml/spreadsheetml/main"
#: A header is sought among this many columns, since a styled row may have 16,384 empty cells.
_COLUMNS_SEARCHED = 1000


def is_archive(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def read_worksheet(
    data: bytes, name: str | None, headings: Collection[str], area: CellRange
) -> tuple[str, list[Row], SheetLayout]:
    """A sheet's name, its filled rows and its layout.

    Without `name`, it is the only visible sheet with some of these (folded) headings in `area`.
    """
    with _explaining_failures(), closing(_Workbook(data)) as workbook:
        name = workbook.only_table(headings, area) if name is None else workbook.known(name)
        layout = read_layout(workbook.archive, name)
        return name, list(workbook.rows(name, layout)), layout


@contextmanager
def _explaining_failures() -> Iterator[None]:
    """Turn any failure of zipfile, the XML parser or openpyxl into an error with its cause."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # They are about styles and charts.
            yield
    except (InputError, TooLargeError, MemoryError):
        raise
    except Exception as error:
        # The XML parser, zlib and the loader of libraries each fail in their own way when
        # memory runs out.
        if is_nearly_exhausted():
            raise TooLargeError(
                "out of memory while reading the workbook, under the cap on this process; "
                "raise the cap (ulimit -v or -d), or save the sheet as CSV"
            ) from None
        if isinstance(error, ImportError):
            raise
        raise InputError(
            f"the workbook is damaged ({type(error).__name__}); open it and save it again, "
            "or save the sheet as CSV"
        ) from None


class _Workbook:
    def __init__(self, data: bytes) -> None:
        self.archive = zipfile.ZipFile(io.BytesIO(data))
        if MAIN_PART not in self.archive.namelist():
            raise InputError(
                "this is no .xlsx workbook; save it as one or as CSV, or unpack it if it is "
                "a zip archive"
            )
        if sum(part.file_size for part in self.archive.infolist()) > _MOST_UNPACKED_BYTES:
            raise InputError(f"it unpacks to more than {_MOST_UNPACKED_BYTES >> 20} MiB")
        main_part = self.archive.read(MAIN_PART)
        if _STRICT_NAMESPACE in main_part:
            raise InputError(
                "the workbook is in the format Strict Open XML, which cannot be read; save it "
                "with the type Excel Workbook (.xlsx), or save the sheet as CSV"
            )
        # Programs that write formulas without computing them store 0, and set this flag.
        self._zero_may_be_unset = bool(_ASKS_TO_BE_COMPUTED.search(main_part))
        from openpyxl import load_workbook

        self._book = load_workbook(
            io.BytesIO(data), read_only=True, data_only=True, keep_links=False
        )
        for sheet in self._book.worksheets:
            sheet.reset_dimensions()  # Some programs record a wrong size, which would cut rows off.

    def close(self) -> None:
        self._book.close()
        self.archive.close()

    def known(self, name: str) -> str:
        """The sheet's name in the workbook's own letter case."""
        names = [sheet.title for sheet in self._book.worksheets]
        for title in names:
            if title.casefold() == name.casefold():
                return str(title)
        raise unknown("sheet", name, names)

    def only_table(self, headings: Collection[str], area: CellRange) -> str:
        """The name of the only visible sheet with a header, or of the workbook's only sheet."""
        visible = [sheet.title for sheet in self._book.worksheets if sheet.sheet_state == "visible"]
        if len(visible) == 1 and len(self._book.worksheets) == 1:
            return str(visible[0])
        tops = {name: list(islice(self._texts(name, area), LINES_SEARCHED)) for name in visible}
        names: list[str] = [
            name for name in visible if any(header_score(row.cells, headings) for row in tops[name])
        ]
        if len(names) > 1:
            raise InputError(
                f"the sheets {listed(names)} each hold a table; "
                f"pick one with {option('--sheet NAME', 'sheet=')}"
            )
        if names:
            return names[0]
        for name, rows in tops.items():
            if cause := unknown_headings(rows, "row"):
                raise InputError(f"sheet {quoted(name)}: {cause}")
        raise InputError("no visible sheet has a row that names item, revenue and the like")

    def _texts(self, name: str, area: CellRange) -> Iterator[Row]:
        """The filled rows of the area, as plain text. This reads no further than it is asked to."""
        right = min(area.right, area.left + _COLUMNS_SEARCHED)
        rows = self._book[name].iter_rows(area.top, area.bottom, area.left, right, values_only=True)
        for line, values in enumerate(rows, start=area.top):
            check_value_count(line)
            if values.count(None) < len(values):
                cells = ["" if value is None else trimmed(str(value)) for value in values]
                yield Row(line, cells).shortened()

    def rows(self, name: str, layout: SheetLayout) -> Iterator[Row]:
        """The filled rows, each up to its last value."""
        if not layout.widths:
            return
        height, width = max(layout.widths), max(layout.widths.values())
        rows = self._book[name].iter_rows(max_row=height, max_col=width)
        for line, row in enumerate(rows, start=1):
            cells = [
                self._cell(cell, layout.formulas.get((line, column)))
                for column, cell in enumerate(row[: layout.widths.get(line, 0)], start=1)
            ]
            if any(cells):
                yield Row(line, cells)

    def _cell(self, cell: "ReadOnlyCell", has_result: bool | None) -> str:
        """`has_result` is None unless the cell is a formula."""
        value = cell.value
        is_zero = cell.data_type == "n" and value == 0
        if has_result is False or (has_result and is_zero and self._zero_may_be_unset):
            return Uncomputed("=...")
        if value is None:
            return ""
        if isinstance(value, str):
            return ErrorValue(value) if cell.data_type == "e" else trimmed(value)
        if isinstance(value, float):
            # Some programs store the code 101 as 101.0. Any other number counts as the decimal
            # that the file holds, like one in CSV.
            is_whole = value.is_integer() and abs(value) < 10**FLOAT_DIGITS
            value = int(value) if is_whole else Decimal(repr(value))
        return FormulaResult(value) if has_result else Typed(value)

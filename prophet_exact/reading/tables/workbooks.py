"""The sheets of an .xlsx workbook, read with openpyxl. No formula or macro is ever run."""

import io
import re
import warnings
import zipfile
from collections.abc import Collection, Iterator
from contextlib import closing
from decimal import Decimal
from itertools import islice
from typing import Any

from prophet_exact.problem.errors import InputError, quoted, unknown
from prophet_exact.problem.option_names import option
from prophet_exact.reading.syntax import check_value_count
from prophet_exact.reading.tables.sheets import (
    LINES_SEARCHED,
    Row,
    Sheet,
    Typed,
    header_score,
    trimmed,
)

_MAIN_PART = "xl/workbook.xml"
_MOST_UNPACKED_BYTES = 128 * 2**20
_ASKS_TO_BE_COMPUTED = re.compile(rb'fullCalcOnLoad="(?:1|true)"')


def is_archive(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def read_workbook(data: bytes, name: str | None, headings: Collection[str]) -> tuple[str, Sheet]:
    """The name and the table of the named sheet, or of the only visible one with a header."""
    try:
        with warnings.catch_warnings(), closing(_Workbook(data)) as workbook:
            warnings.simplefilter("ignore")  # They are about styles and charts.
            name = workbook.only_table(headings) if name is None else workbook.known(name)
            rows = list(workbook.rows(name))
    except (InputError, MemoryError):
        raise
    except Exception as error:  # A damaged file fails in zipfile, the XML parser or openpyxl.
        raise InputError(
            f"the workbook is damaged ({type(error).__name__}); open it and save it again, "
            "or save the sheet as CSV"
        ) from None
    scores = [header_score(row.cells, headings) for row in rows[:LINES_SEARCHED]]
    if not any(scores):
        raise InputError(f"sheet {quoted(name)}: no row names item, revenue and the other columns")
    start = scores.index(max(scores))
    return name, Sheet(rows[start], rows[start + 1 :], rows[:start])


class _Workbook:
    def __init__(self, data: bytes) -> None:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if _MAIN_PART not in archive.namelist():
                raise InputError(
                    "this is no .xlsx workbook; save it as one or as CSV, or unpack it if it is "
                    "a zip archive"
                )
            if sum(part.file_size for part in archive.infolist()) > _MOST_UNPACKED_BYTES:
                raise InputError(f"it unpacks to more than {_MOST_UNPACKED_BYTES >> 20} MiB")
            # Programs that write formulas without computing them store 0, and set this flag.
            self._zero_may_be_unset = bool(_ASKS_TO_BE_COMPUTED.search(archive.read(_MAIN_PART)))
        from openpyxl import load_workbook

        # One view has each formula's stored result, and the other says which cells are formulas.
        self._results, self._formulas = (
            load_workbook(io.BytesIO(data), read_only=True, data_only=results, keep_links=False)
            for results in (True, False)
        )

    def close(self) -> None:
        self._results.close()
        self._formulas.close()

    def known(self, name: str) -> str:
        names = [sheet.title for sheet in self._results.worksheets]
        for title in names:
            if title.casefold() == name.casefold():
                return str(title)
        raise unknown("sheet", name, names)

    def only_table(self, headings: Collection[str]) -> str:
        names: list[str] = [
            sheet.title
            for sheet in self._results.worksheets
            if sheet.sheet_state == "visible"
            and any(
                header_score(row.cells, headings)
                for row in islice(self.rows(sheet.title), LINES_SEARCHED)
            )
        ]
        if not names:
            raise InputError("no visible sheet has a row that names item, revenue and the like")
        if len(names) > 1:
            raise InputError(
                f"the sheets {', '.join(map(quoted, names[:20]))} each hold a table; "
                f"pick one with {option('--sheet NAME', 'sheet=')}"
            )
        return names[0]

    def rows(self, name: str) -> Iterator[Row]:
        views = self._results[name], self._formulas[name]
        for view in views:
            view.reset_dimensions()  # Some programs record a wrong size, which would cut rows off.
        count = 0
        for number, pair in enumerate(zip(*(view.rows for view in views), strict=True), start=1):
            count += len(pair[0]) or 1
            check_value_count(count)
            if any(cells := list(map(self._cell, *pair))):
                yield Row(number, cells)

    def _cell(self, result: Any, written: Any) -> str:
        value = result.value
        is_unset = value is None or (value == 0 and self._zero_may_be_unset)
        if written.data_type == "f" and result.data_type == "n" and is_unset:
            return "=(a formula with no stored result; open the workbook and save it)"
        if value is None or isinstance(value, str):
            return trimmed(value or "")
        # The file holds the number as a decimal, and it counts as written, like one in CSV.
        return Typed(Decimal(repr(value)) if isinstance(value, float) else value)

"""What a worksheet says beside its values: merged cells, hidden rows, formulas and tables.

openpyxl's streaming mode gives none of these. Its other mode builds an object for each cell of a
merged range, however large that is. So they are read from the sheet's XML (ECMA-376, part 1).
"""

import posixpath
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from prophet_exact.reading.cell_ranges import CellRange, read_range
from prophet_exact.reading.syntax import check_value_count

MAIN_PART = "xl/workbook.xml"
_TAG = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
_RELATIONSHIP_ID = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"


class DefinedTable(NamedTuple):
    """What Insert > Table makes. Its cells include the header, and not its row of totals."""

    name: str
    cells: CellRange
    has_totals: bool


@dataclass
class SheetLayout:
    """Rows and columns count from 1."""

    #: For each row with a value or a formula, the last column that has one.
    widths: dict[int, int] = field(default_factory=dict)
    #: For the row and the column of each formula, whether a result is stored.
    formulas: dict[tuple[int, int], bool] = field(default_factory=dict)
    hidden: set[int] = field(default_factory=set)
    merged: list[CellRange] = field(default_factory=list)
    tables: list[DefinedTable] = field(default_factory=list)


def read_layout(archive: ZipFile, sheet_name: str) -> SheetLayout:
    """The layout of the sheet that has exactly this name."""
    sheets = fromstring(archive.read(MAIN_PART)).iter(f"{_TAG}sheet")
    sheet = next(sheet for sheet in sheets if sheet.get("name") == sheet_name)
    part = _linked_part(archive, MAIN_PART, sheet)
    layout, row, cell_count = SheetLayout(), 0, 0
    with archive.open(part) as source:
        for _, element in iterparse(source):
            if element.tag == f"{_TAG}row":
                row = int(float(element.get("r", row + 1)))
                _read_row(element, row, layout)
                cell_count += layout.widths.get(row, 0)
                check_value_count(max(cell_count, row))
                element.clear()
            elif element.tag == f"{_TAG}mergeCell":
                layout.merged.append(_cells_of(element))
            elif element.tag == f"{_TAG}tablePart":
                table = fromstring(archive.read(_linked_part(archive, part, element)))
                layout.tables.append(_defined_table(table))
    return layout


def _read_row(element: Element, row: int, layout: SheetLayout) -> None:
    if element.get("hidden") in ("1", "true") or float(element.get("ht", 1)) == 0:
        layout.hidden.add(row)
    for column, cell in _numbered_cells(element):
        if len(cell):  # A cell that is only styled has no child.
            layout.widths[row] = max(column, layout.widths.get(row, 0))
        if cell.find(f"{_TAG}f") is not None:
            stored = cell.findtext(f"{_TAG}v")
            is_empty_text = stored == "" and cell.get("t") == "str"
            is_inline = cell.find(f"{_TAG}is") is not None
            layout.formulas[row, column] = bool(stored) or is_empty_text or is_inline


def _numbered_cells(row: Element) -> Iterator[tuple[int, Element]]:
    """Each cell with its column. A cell that does not name its place follows the one before."""
    from openpyxl.utils import coordinate_to_tuple

    column = 0
    for cell in row:
        name = cell.get("r")
        column = coordinate_to_tuple(name)[1] if name else column + 1
        yield column, cell


def _cells_of(element: Element) -> CellRange:
    corners = element.attrib["ref"]
    return read_range(corners if ":" in corners else f"{corners}:{corners}")


def _defined_table(table: Element) -> DefinedTable:
    cells, totals = _cells_of(table), int(table.get("totalsRowCount", 0))
    name = table.get("displayName", "")
    return DefinedTable(name, cells._replace(bottom=cells.bottom - totals), totals > 0)


def _linked_part(archive: ZipFile, part: str, element: Element) -> str:
    """The file in the archive that an element of `part` refers to."""
    folder, name = posixpath.split(part)
    links = fromstring(archive.read(f"{folder}/_rels/{name}.rels"))
    targets = {link.get("Id"): link.attrib["Target"] for link in links}
    target = targets[element.get(_RELATIONSHIP_ID)]
    return posixpath.normpath(posixpath.join(folder, target)).lstrip("/")

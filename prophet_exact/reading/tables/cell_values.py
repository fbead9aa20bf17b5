"""The value of one cell, read as its column's field demands."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from prophet_exact.problem.decimals import FLOAT_DIGITS
from prophet_exact.problem.errors import InputError
from prophet_exact.problem.models.rum import UtilityParameter
from prophet_exact.problem.numbers import read_number, read_whole_number
from prophet_exact.problem.parameters import PROBABILITY, Label, Parameter
from prophet_exact.reading.read_options import ReadOptions
from prophet_exact.reading.syntax import check_value_count, parse_json
from prophet_exact.reading.tables.cell_numbers import CellNumbers
from prophet_exact.reading.tables.columns import LOGIT_UTILITY, logit_attraction
from prophet_exact.reading.tables.records import Record
from prophet_exact.reading.tables.sheets import Typed, formula_fault

#: A piece of a utility is a dictionary and its three numbers.
_VALUES_IN_A_PIECE = 4


class CellValues:
    """Reads the cells of one table. It sees them all first, to learn their decimal mark."""

    def __init__(
        self,
        columns: Mapping[str, Parameter],
        records: Iterable[Record],
        delimiter: str | None,
        options: ReadOptions,
    ) -> None:
        self._columns = dict(columns)
        if not options.normalize:
            self._columns["probability"] = PROBABILITY  # Only a weight may be above 1.
        self.logit_digits = options.decimals.digits or FLOAT_DIGITS
        self.numbers = CellNumbers(self._numeric_cells(records), delimiter, options.decimal_mark)

    def is_plain_number(self, field: str) -> bool:
        return field != "item" and type(self._columns[field]) is Parameter

    def read(self, field: str, cell: str) -> Any:
        """The value as a JSON file would give it, with each number read and in range."""
        parameter = self._columns[field]
        if not cell:
            raise InputError("the cell is empty")
        if fault := formula_fault(cell):
            raise InputError(fault)
        if field == "count":
            return read_whole_number(self.numbers.plain(cell), least=1)
        if parameter is LOGIT_UTILITY:
            return logit_attraction(self.numbers.plain(cell), self.logit_digits)
        if type(parameter) is Parameter:
            return parameter.read(self.numbers.plain(cell))
        if isinstance(parameter, Label):
            return parameter.read(cell)
        if isinstance(parameter, UtilityParameter):
            return self._utility(cell)
        # A user's own subclass of Parameter reads its own text or value.
        return cell.value if isinstance(cell, Typed) else cell

    def _utility(self, cell: str) -> Any:
        if isinstance(cell, Typed):
            is_list = isinstance(cell.value, list | tuple)
            return cell.value if is_list else [(1, cell.value, cell.value)]
        if cell.startswith("["):
            return parse_json(cell)
        return [
            {key: read_number(self.numbers.plain(text)) for key, text in piece.items()}
            for piece in _pieces(cell)
        ]

    def _numeric_cells(self, records: Iterable[Record]) -> Iterator[str]:
        """The text of every number, those inside a utility included."""
        piece_count = 0
        for record in records:
            for field, cell in record.cells.items():
                if isinstance(self._columns[field], UtilityParameter):
                    piece_count += cell.count("|") + cell.count("{")
                    check_value_count(_VALUES_IN_A_PIECE * piece_count)
                    if not (cell.startswith("[") or isinstance(cell, Typed)):
                        yield from (text for piece in _pieces(cell) for text in piece.values())
                elif field != "item" and not isinstance(self._columns[field], Label):
                    yield cell


def _pieces(cell: str) -> Iterator[dict[str, str]]:
    """The parts of a utility such as "3", "0 to 4" or "1/2: 0 | 1/2: 1 to 4"."""
    for piece in cell.split("|"):
        chance, colon, span = piece.rpartition(":")
        low, *high = re.split(r"\sto\s", span, maxsplit=1)
        parts = {"probability": chance if colon else "1", "low": low, "high": "".join(high or low)}
        yield {key: text.strip() for key, text in parts.items()}

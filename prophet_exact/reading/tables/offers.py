"""A table of offers: a row for each item as it arrives, with the numbers that it came with."""

from collections.abc import Collection
from typing import Any, NamedTuple

from prophet_exact.problem.errors import InputError, located, quoted
from prophet_exact.problem.instance import item_place
from prophet_exact.problem.parameters import Parameter
from prophet_exact.reading.read_options import Model, ReadOptions
from prophet_exact.reading.tables import doubts
from prophet_exact.reading.tables.columns import columns_of, stand_ins
from prophet_exact.reading.tables.headings import Header, heading_key
from prophet_exact.reading.tables.records import Record, advice_for_a_note
from prophet_exact.reading.tables.rows import TableRows
from prophet_exact.reading.tables.sheets import Sheet, formula_fault

#: The uniform number that settles an answer between 0 and 1. A model's own parameter comes first.
DRAW = Parameter("draw", high=1)


class Offer(NamedTuple):
    """One row of the table."""

    #: How a message names the row.
    place: str
    item: str
    #: The revenue, and whatever else the row gives of the outcome.
    values: dict[str, Any]
    #: What the row gives that is fixed for the item, such as its category.
    fixed: dict[str, Any]
    draw: Any


class _OfferHeader(Header):
    """Only the item and the revenue are needed. The rest may come from the instance."""

    @staticmethod
    def columns_for(model: Model) -> dict[str, Parameter]:
        columns = {DRAW.name: DRAW} | columns_of(model)
        del columns["probability"], columns["count"]
        return columns

    def _needed(self) -> list[str]:
        forms = stand_ins(self.columns, self.places)
        return ["item", "revenue", *(name for form in forms.values() for name in form)]

    def _reason_not_to_skip(self, place: int, cell: str) -> str | None:
        if heading_key(cell) in ("probability", "count"):
            return "each row of this table is one offer that has arrived"
        if heading_key(cell) in self.columns:
            return None
        return self._reason_from_the_heading(cell)


class OfferRows(TableRows):
    """Reads a table of offers."""

    def __init__(self, sheet: Sheet, model: Model, options: ReadOptions) -> None:
        super().__init__(sheet, model, options, _OfferHeader)

    def read(self, names: Collection[str]) -> list[Offer]:
        """The offers, in order. A row with one of the items' `names` is never taken for a total."""
        spared = {record.line for record in self._all_records if record.cells["item"] in names}
        summaries = self._summary_lines(spared)
        all_records = [record for record in self._all_records if record.line not in summaries]
        records = [record for record in self._records if record.line not in summaries]
        offers = list(map(self._offer, records))
        self._options.notices += [
            *doubts.hidden_rows(all_records, self._sheet, self._options),
            *doubts.stale_formulas(records, self._places),
            *filter(None, [self._values.numbers.notice]),
            *self._logit_notices(),
        ]
        return offers

    def _offer(self, record: Record) -> Offer:
        place = self._sheet.place(record.line)
        try:
            if fault := formula_fault(record.name_cell):
                raise InputError(f"item: {fault}")
            if record.is_unnamed and record.labels and not record.cells["revenue"]:
                raise InputError(f"{quoted(record.labels[0])} is in a row with no item")
            if record.is_unnamed:
                raise InputError("item: the cell is empty")
            with located(item_place(record.name, 0)):
                values = self._read_cells(record)
        except InputError as error:
            advice = advice_for_a_note(self._sheet, self._places, record.line)
            raise InputError(f"{place}: {error}{advice}") from None
        fixed = {field: values.pop(field) for field in self._fixed & values.keys()}
        draw = values.pop(DRAW.name, None) if self._columns[DRAW.name] is DRAW else None
        return Offer(place, str(record.name_cell), values, fixed, draw)

    def _read_cells(self, record: Record) -> dict[str, Any]:
        """The row's values by field. Only the revenue may not be left empty."""
        needed = {"revenue", *(name for form in self._forms.values() for name in form)}
        values = {}
        for field, cell in record.cells.items():
            if field != "item" and (cell or field in needed):
                with located(field):
                    values[field] = self._values.read(field, cell)
        self._put_in_standard_form(values)
        return values

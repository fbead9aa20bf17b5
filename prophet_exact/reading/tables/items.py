"""A table with one outcome a row, as the dictionary that a JSON file would hold."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction
from typing import Any

from prophet_exact.problem.errors import InputError, quoted
from prophet_exact.problem.instance import item_place
from prophet_exact.problem.option_names import option
from prophet_exact.reading.category_names import CategoryNames
from prophet_exact.reading.read_options import Model, ReadOptions
from prophet_exact.reading.tables import doubts
from prophet_exact.reading.tables.columns import (
    constraint_fields,
    unused_fields,
)
from prophet_exact.reading.tables.headings import missing_model
from prophet_exact.reading.tables.probabilities import TableItem, settle_probabilities
from prophet_exact.reading.tables.records import (
    Record,
    advice_for_a_note,
)
from prophet_exact.reading.tables.rows import TableRows
from prophet_exact.reading.tables.sheets import Sheet, formula_fault
from prophet_exact.reading.wording import column_option


def document_from_table(sheet: Sheet, options: ReadOptions) -> dict[str, Any]:
    """The items of a table. The model and the constraint come from `options`."""
    if options.model is None:
        raise missing_model(sheet)
    items = _ItemRows(sheet, options.model, options).read()
    entries = [{"name": item.name, **item.fixed, "outcomes": item.outcomes} for item in items]
    return {"items": entries}


class _ItemRows(TableRows):
    """Reads each cell where its line is known, and gathers the rows of each item."""

    def __init__(self, sheet: Sheet, model: Model, options: ReadOptions) -> None:
        super().__init__(sheet, model, options)
        self._categories = CategoryNames(options.constraint)
        self._unused = unused_fields(model, options.constraint)
        #: The unused fields that are skipped, each with the fault that it has.
        self._skipped: dict[str, str] = {}

    def read(self) -> list[TableItem]:
        """The items, in the order of their first rows. The notices go to the options."""
        sheet, options = self._sheet, self._options
        summaries = self._summary_lines()
        all_records = [record for record in self._all_records if record.line not in summaries]
        records = [record for record in self._records if record.line not in summaries]
        stale = list(doubts.stale_formulas(records, self._places))
        hidden = list(doubts.hidden_rows(all_records, sheet, options))
        with _mentioning(stale):
            items = self._gathered(records)
            with _mentioning(hidden if options.visible_rows else []):
                settle_probabilities(items, self._values.numbers, options)
        self._check_hidden_values(items, all_records)
        options.notices += [*hidden, *stale, *self._settings(items, records), *self._notices(items)]
        return items

    def _settings(self, items: Sequence[TableItem], records: Sequence[Record]) -> list[str]:
        """The notices for rows that may be the outside option, a budget or the like."""
        outside = next((key for key in self._model.model_parameters if key.name == "outside"), None)
        found = None if outside is None else doubts.outside_option(items)
        if outside is None or found is None:
            return list(doubts.settings_among_rows(records, self._sheet))
        outside_row, notice = found
        if isinstance(self._model, type) and self._options.outside is outside.default is None:
            raise InputError(f"outside is missing; give it with {option('--outside')}; {notice}")
        others = [record for record in records if record is not outside_row]
        return [notice, *doubts.settings_among_rows(others, self._sheet)]

    def _notices(self, items: Sequence[TableItem]) -> Iterator[str]:
        options = self._options
        for field, fault in self._skipped.items():
            heading = quoted(self._sheet.header.cells[self._places[field]])
            yield f"skipped the column {heading}, which no limit uses ({fault})"
        yield from self._categories.notices()
        if self._values.numbers.notice is not None:
            yield self._values.numbers.notice
        if "probability" not in self._places and not options.observations:
            yield "there is no column probability, so each item is sure"
        if options.observations or options.otherwise_zero or options.normalize:
            yield from doubts.doubtful_names(items, self._sheet)
        defaults = {
            key.name: key.default for key in self._model.item_parameters if key.default is not None
        }
        yield from doubts.defaults_taken(items, {"count": 1} | defaults)
        yield from self._logit_notices()

    def _gathered(self, records: Sequence[Record]) -> list[TableItem]:
        items: dict[str, TableItem] = {}
        decimals = self._options.decimals
        for record in records:
            was_clean = decimals.noisy is None
            try:
                self._add(record, items)
            except InputError as error:  # `located` would word the place of every row.
                advice = advice_for_a_note(self._sheet, self._places, record.line)
                refusal = f"{self._sheet.place(record.line)}: {error}{advice}"
                setting = doubts.settings_among_rows([record], self._sheet)
                raise InputError("; ".join([refusal, *setting])) from None
            if was_clean and decimals.noisy is not None:
                decimals.place = self._sheet.place(record.line)
        for field in self._skipped:
            for item in items.values():
                for values in (item.fixed, *item.outcomes):
                    values.pop(field, None)
        return list(items.values())

    def _add(self, record: Record, items: dict[str, TableItem]) -> None:
        """Add the row's outcome to its item."""
        if fault := formula_fault(record.name_cell):
            raise InputError(f"item: {fault}")
        if record.is_unnamed and record.labels and not record.cells["revenue"]:
            raise InputError(f"{quoted(record.labels[0])} is in a row with no item and no revenue")
        if not record.name:
            raise InputError("item: the cell is empty")
        if record.name not in items:
            items[record.name] = TableItem(str(record.name_cell), self._sheet.place(record.line))
        item = items[record.name]
        try:
            outcome = self._outcome(record, item)
            has_chances = "probability" in self._places or self._options.observations
            if item.outcomes and not has_chances:
                raise _several_rows()
        except InputError as error:
            raise InputError(f"{item_place(item.name, 0)}: {error}") from None
        item.outcomes.append(outcome)
        item.records.append(record)

    def _outcome(self, record: Record, item: TableItem) -> dict[str, Any]:
        """The row's outcome. The values that belong to the whole item go to `item`."""
        outcome: dict[str, Any] = {"probability": Fraction(1)}
        for field, cell in record.cells.items():
            if (
                field == "item"
                or field in self._skipped
                or (not cell and self._may_be_empty(field))
            ):
                continue
            try:
                value = self._values.read(field, cell)
                if field in self._fixed:
                    self._set_fixed(item, field, value)
                else:
                    outcome[field] = value
            except InputError as error:
                if field not in self._unused:
                    raise InputError(f"{field}: {error}") from None
                cause = str(error).partition(";")[0]
                self._skipped[field] = f"{self._sheet.place(record.line)}: {cause}"
        self._put_in_standard_form(outcome)
        return outcome

    def _may_be_empty(self, field: str) -> bool:
        if field == "size" and field not in constraint_fields(self._options.constraint):
            return True
        return field in self._fixed or self._columns[field].default is not None

    def _set_fixed(self, item: TableItem, field: str, value: Any) -> None:
        if field == "category":
            value = self._categories.matched(value)
        earlier = item.fixed.setdefault(field, value)
        if earlier != value:
            both = f": {quoted(earlier)}, not {quoted(value)}" if isinstance(value, str) else ""
            raise InputError(f"an item has one {field}, and an earlier row gave another{both}")

    def _check_hidden_values(self, items: Sequence[TableItem], records: Sequence[Record]) -> None:
        """Refuse an item whose count, say, stands only on a hidden row that was left out."""
        by_name = {item.records[0].name: item for item in items}
        needed = [field for field in self._places if field in self._fixed - self._unused]
        for record in records:
            if record.line in self._sheet.hidden and (item := by_name.get(record.name)):
                for field in needed:
                    if record.cells[field] and field not in item.fixed:
                        raise InputError(
                            f"{item.place}: {field}: only the hidden "
                            f"{self._sheet.place(record.line)} gives it; fill it in here too"
                        )


@contextmanager
def _mentioning(notices: Sequence[str]) -> Iterator[None]:
    """Append these notices to any refusal from inside, since one of them may be its cause."""
    try:
        yield
    except InputError as error:
        raise InputError("; ".join([str(error), *notices])) from None


def _several_rows() -> InputError:
    return InputError(
        "the item has several rows, and the column probability is missing; if its rows are "
        f"equally likely, as in a price history, give {option('--observations')}; if a column "
        f"holds their chances, give {column_option('probability')}"
    )

"""The rows of a table that count, whether they are the outcomes of items or a day's offers."""

from collections.abc import Iterator, Sequence, Set
from dataclasses import replace
from typing import Any

from prophet_exact.problem.errors import InputError, located
from prophet_exact.problem.instance import check_size
from prophet_exact.problem.option_names import option
from prophet_exact.reading.read_options import Model, ReadOptions
from prophet_exact.reading.tables import doubts
from prophet_exact.reading.tables.cell_values import CellValues
from prophet_exact.reading.tables.columns import ENDS, optional_keys, stand_ins
from prophet_exact.reading.tables.headings import Header
from prophet_exact.reading.tables.records import Record, check_above, records_of, tidied
from prophet_exact.reading.tables.sheets import Sheet
from prophet_exact.reading.tables.summaries import SummaryRows, find_summaries


class TableRows:
    """A table with its header read, and its totals and hidden rows known."""

    def __init__(
        self, sheet: Sheet, model: Model, options: ReadOptions, header_class: type[Header] = Header
    ) -> None:
        self._model, self._options = model, options
        whole = tidied(sheet, options)
        left_out = whole.hidden if options.visible_rows else ()
        #: The rows to read.
        self._sheet = replace(whole, rows=[row for row in whole.rows if row.line not in left_out])
        with located(whole.place(whole.header.line)):
            if not self._sheet.rows:
                visible = "visible " if whole.rows else ""
                raise InputError(f"there are no {visible}rows under the header")
            header = header_class(self._sheet, model, options)
            self._places, self._columns = header.read(), header.columns
        check_above(whole, self._places, options)
        #: With the hidden rows, which a total may cover.
        self._all_records = list(records_of(whole, self._places, left_out))
        self._records = [record for record in self._all_records if record.line not in left_out]
        check_size(len({record.name for record in self._records}), len(self._records))
        self._forms = stand_ins(self._columns, self._places)
        self._values = CellValues(self._columns, self._records, whole.delimiter, options)
        #: The fields with one value for the whole item.
        self._fixed = {"count", *(key.name for key in model.item_parameters)}
        self._fixed |= {key.name for key in optional_keys(model)}

    def _put_in_standard_form(self, values: dict[str, Any]) -> None:
        """Replace a row's `utility`, or its `low` and `high`, by the field that they stand for."""
        if "attraction" in self._forms:
            values["attraction"] = values.pop("utility")
        if "utility" in self._forms:
            ends = {end.name: values.pop(end.name) for end in ENDS}
            values["utility"] = [{"probability": 1, **ends}]

    def _logit_notices(self) -> Iterator[str]:
        if "attraction" in self._forms:
            yield (
                f"each attraction is exp(utility), rounded to {self._values.logit_digits} "
                "significant digits, and results are exact for those; the outside option is an "
                "attraction too, so its utility 0 is 1"
            )

    def _summary_lines(self, spared: Set[int] = frozenset()) -> set[int]:
        """The lines of the totals and averages, with a notice for these and for doubtful rows.

        The `spared` lines are known to be neither.
        """
        if self._options.keep_rows:
            return set()
        found = self._summaries_among(self._all_records)
        # Under a filter, SUM adds every row and SUBTOTAL adds the visible ones.
        visible = [record for record in self._all_records if record.line not in self._sheet.hidden]
        summaries = found.summaries
        if 0 < len(visible) < len(self._all_records):
            summaries = summaries | self._summaries_among(visible).summaries
        summaries = summaries - spared
        keep = f"{option('--keep-rows')} reads every row as an item's"
        self._note(summaries, "skipped as a total or an average of other rows", keep)
        self._note(
            found.by_label_only - summaries - spared,
            "read as an item, since it does not sum up other rows",
        )
        self._note(
            found.by_numbers_only - summaries - spared,
            "read as an item, but is the sum or mean of other rows; delete it if it is a summary",
        )
        return summaries

    def _summaries_among(self, records: Sequence[Record]) -> SummaryRows:
        summed = [
            field
            for field in self._places
            if field not in ("probability", *self._fixed) and self._values.is_plain_number(field)
        ]
        return find_summaries(records, summed, self._values.numbers, self._options)

    def _note(self, lines: set[int], fate: str, advice: str | None = None) -> None:
        records = [record for record in self._records if record.line in lines]
        notices = doubts.about_rows(records, self._sheet, fate)
        if notices and advice:
            notices[-1] += f"; {advice}"
        self._options.notices += notices

"""A table with one outcome a row, as the dictionary that a JSON file would hold."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any

from prophet_exact.problem.constraints import declared_constraint
from prophet_exact.problem.decimals import FLOAT_DIGITS
from prophet_exact.problem.errors import InputError, located, quoted
from prophet_exact.problem.instance import check_size, item_place
from prophet_exact.problem.models.rum import UtilityParameter
from prophet_exact.problem.numbers import brief_text, exact_sum, read_number, read_whole_number
from prophet_exact.problem.option_names import option
from prophet_exact.problem.parameters import PROBABILITY, Label, Parameter, as_it_looks, check_total
from prophet_exact.reading.read_options import ReadOptions
from prophet_exact.reading.syntax import check_value_count, parse_json
from prophet_exact.reading.tables.cell_numbers import CellNumbers
from prophet_exact.reading.tables.columns import (
    ENDS,
    LOGIT_UTILITY,
    Model,
    columns_of,
    logit_attraction,
    optional_keys,
    stand_ins,
)
from prophet_exact.reading.tables.headings import missing_model, read_header
from prophet_exact.reading.tables.records import Record, check_above, records_of, tidied
from prophet_exact.reading.tables.sheets import Sheet, Typed
from prophet_exact.reading.tables.summaries import find_summaries

_MOST_ROWS_NAMED = 5


def document_from_table(sheet: Sheet, options: ReadOptions) -> dict[str, Any]:
    """The items of a table. The model and the constraint come from `options`."""
    if options.model is None:
        raise missing_model(sheet)
    sheet = tidied(sheet, options)
    with located(sheet.place(sheet.header.line)):
        if not sheet.rows:
            raise InputError("there are no rows under the header")
        places = read_header(sheet, options.model, options)
    check_above(sheet, places, options)
    records = list(records_of(sheet, places))
    check_size(len({record.name for record in records}), len(records))
    return {"items": _Items(options.model, sheet, records, options).read()}


class _Items:
    """Reads each cell where its line is known, and gathers the rows of each item."""

    def __init__(
        self, model: Model, sheet: Sheet, records: list[Record], options: ReadOptions
    ) -> None:
        self.records, self.columns, self.options = records, columns_of(model), options
        self.place = sheet.place
        fixed = (*model.item_parameters, *optional_keys(model))
        self.fixed = {"count", *(parameter.name for parameter in fixed)}
        self.optional = {name for name, one in self.columns.items() if one.default is not None}
        if not declared_constraint(options.constraint).needs_sizes:
            self.optional.add("size")
        if not options.normalize:
            self.columns["probability"] = PROBABILITY
        self.fields = list(records[0].cells)
        self.forms = stand_ins(self.columns, self.fields)
        self.logit_digits = options.decimals.digits or FLOAT_DIGITS
        self.numbers = CellNumbers(self._numeric_cells(), sheet.delimiter, options.decimal_mark)

    def read(self) -> list[dict[str, Any]]:
        items: dict[str, dict[str, Any]] = {}
        first_lines: dict[str, int] = {}
        name, decimals = "", self.options.decimals
        for record in self._without_summaries():
            line, cells = record.line, record.cells
            # A merged cell is saved in its first row alone.
            name = str(cells.pop("item")) or name
            if not name:
                raise InputError(f"{self.place(line)}: item: the cell is empty")
            item = items.setdefault(as_it_looks(name), {"name": name, "outcomes": []})
            first_lines.setdefault(item["name"], line)
            was_clean = decimals.noisy is None
            try:
                self._add(item, cells)
            except InputError as error:  # `located` would word the place of every row.
                raise InputError(f"{self.place(line)}: {item_place(name, 0)}: {error}") from None
            if was_clean and decimals.noisy is not None:
                decimals.place = self.place(line)
        self._check_totals(items.values(), first_lines)
        self.options.notices += self._notices()
        return list(items.values())

    def _notices(self) -> Iterator[str]:
        if self.numbers.notice is not None:
            yield self.numbers.notice
        if "probability" not in self.fields:
            yield "there is no column probability, so each item is sure"
        if "attraction" in self.forms:
            yield (
                f"each attraction is exp(utility), rounded to {self.logit_digits} significant "
                "digits, and results are exact for those; the outside option is an attraction "
                "too, so its utility 0 is 1"
            )

    def _without_summaries(self) -> list[Record]:
        summed = [
            name
            for name in self.fields
            if name not in ("item", "probability", *self.fixed)
            and type(self.columns[name]) is Parameter
        ]
        found = find_summaries(self.records, summed, self.numbers, self.options.normalize)
        self._note(sorted(found.summaries), "skipped as a total or an average of other rows")
        self._note(found.by_label_only, "read as an item, since it does not sum up other rows")
        self._note(
            found.by_numbers_only,
            "read as an item, but is the sum or mean of other rows; delete it if it is a summary",
        )
        return [one for index, one in enumerate(self.records) if index not in found.summaries]

    def _note(self, indices: Sequence[int], fate: str) -> None:
        for index in indices[:_MOST_ROWS_NAMED]:
            record = self.records[index]
            label = quoted(record.labels[0]) if record.labels else "the row"
            self.options.notices.append(f"{self.place(record.line)}: {label} was {fate}")
        if more := len(indices[_MOST_ROWS_NAMED:]):
            self.options.notices.append(f"and each of {more:,} more rows was {fate}")

    def _check_totals(self, items: Iterable[dict[str, Any]], lines: Mapping[str, int]) -> None:
        """A misspelt name splits an item in two, which rescaling must not hide."""
        wrong: dict[Fraction, str] = {}
        places = {name: f"{self.place(at)}: {item_place(name, 0)}" for name, at in lines.items()}
        for item in items:
            with located(f"{places[item['name']]}: probability"):
                total = exact_sum(outcome["probability"] for outcome in item["outcomes"])
            if 0 < total < 1 and (other := wrong.get(1 - total)):
                doubt = (
                    f"{places[other]}: probability: the probabilities sum to "
                    f"{brief_text(1 - total)}, and to 1 with those of {quoted(item['name'])} on "
                    f"{self.place(lines[item['name']])}; if that is the same item, spell the "
                    "names alike"
                )
                if not self.options.normalize:
                    remedy = option("--normalize", "normalize=True")
                    raise InputError(f"{doubt}; if not, {remedy} rescales each")
                self.options.notices.append(doubt)
                return
            if total != 1:
                wrong.setdefault(total, item["name"])
        if wrong and not self.options.normalize:
            total, name = next(iter(wrong.items()))
            with located(places[name]):
                check_total([total])

    def _numeric_cells(self) -> Iterator[str]:
        pieces = 0
        for record in self.records:
            for name, cell in record.cells.items():
                if not isinstance(self.columns[name], UtilityParameter):
                    if name != "item" and not isinstance(self.columns[name], Label):
                        yield cell
                    continue
                pieces += sum(map(cell.count, "|{"))
                check_value_count(4 * pieces)
                if not (cell.startswith("[") or isinstance(cell, Typed)):
                    yield from (text for piece in _pieces(cell) for text in piece.values())

    def _add(self, item: dict[str, Any], cells: Mapping[str, str]) -> None:
        outcome: dict[str, Any] = {"probability": Fraction(1)}
        if "probability" not in cells and item["outcomes"]:
            raise InputError("the item has several rows, and the column probability is missing")
        for name, cell in cells.items():
            if not cell and (name in self.fixed or name in self.optional):
                continue
            try:
                value = self._value(name, cell)
            except InputError as error:
                raise InputError(f"{name}: {error}") from None
            if name not in self.fixed:
                outcome[name] = value
            elif item.setdefault(name, value) != value:
                both = (
                    f": {quoted(item[name])}, not {quoted(value)}" if isinstance(value, str) else ""
                )
                raise InputError(
                    f"{name}: an item has one {name}, and an earlier row gave another{both}"
                )
        if "attraction" in self.forms:
            outcome["attraction"] = outcome.pop("utility")
        if "utility" in self.forms:
            ends = {end.name: outcome.pop(end.name) for end in ENDS}
            outcome["utility"] = [{"probability": 1, **ends}]
        item["outcomes"].append(outcome)

    def _value(self, name: str, cell: str) -> Any:
        parameter = self.columns[name]
        if not cell:
            raise InputError("the cell is empty")
        if name == "count":
            return read_whole_number(self.numbers.plain(cell), least=1)
        if parameter is LOGIT_UTILITY:
            return logit_attraction(self.numbers.plain(cell), self.logit_digits)
        if type(parameter) is Parameter:
            return parameter.read(self.numbers.plain(cell))
        if isinstance(parameter, Label):
            return parameter.read(cell)
        if not isinstance(parameter, UtilityParameter):
            # A user's own kind of parameter reads its own text or value.
            return cell.value if isinstance(cell, Typed) else cell
        if isinstance(cell, Typed):
            is_list = isinstance(cell.value, list | tuple)
            return cell.value if is_list else [(1, cell.value, cell.value)]
        if cell.startswith("["):
            return parse_json(cell)
        return [
            {key: read_number(self.numbers.plain(text)) for key, text in piece.items()}
            for piece in _pieces(cell)
        ]


def _pieces(cell: str) -> Iterator[dict[str, str]]:
    """The parts of a utility such as "3", "0 to 4" or "1/2: 0 | 1/2: 1 to 4"."""
    for piece in cell.split("|"):
        chance, colon, span = piece.rpartition(":")
        low, *high = re.split(r"\sto\s", span, maxsplit=1)
        parts = {"probability": chance if colon else "1", "low": low, "high": "".join(high or low)}
        yield {key: text.strip() for key, text in parts.items()}

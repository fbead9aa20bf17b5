"""A table with one outcome a row, as the dictionary that a JSON file would hold."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from fractions import Fraction
from typing import Any

from prophet_exact.problem.constraints import constraint_flags, declared_constraint
from prophet_exact.problem.errors import InputError, located, quoted, unknown
from prophet_exact.problem.instance import check_size, item_place, optional_item_keys
from prophet_exact.problem.models import MODELS, ChoiceModel
from prophet_exact.problem.models.rum import UtilityParameter
from prophet_exact.problem.numbers import brief_text, exact_sum, read_number, read_whole_number
from prophet_exact.problem.parameters import PROBABILITY, Label, Parameter, as_it_looks, check_total
from prophet_exact.reading.cell_numbers import CellNumbers
from prophet_exact.reading.delimited import Row, Sheet, folded, read_sheet
from prophet_exact.reading.read_options import ReadOptions, model_name
from prophet_exact.reading.syntax import check_value_count, parse_json

_ENDS = (Parameter("low", low=None), Parameter("high", low=None))
_SETTINGS = ("model", "outside", *(flag.name for flag in constraint_flags()))
#: Headings too far from the right one for a spelling suggestion to find it.
_OTHER_WORDS = {
    "item": ("name", "product", "sku", "id", "item_name"),
    "probability": ("p", "prob", "chance"),
    "revenue": ("r", "price", "reward", "value"),
}
_NUMERIC = re.compile(r"[-+$€£ ]*+[.,]?[0-9][0-9.,/eE%+$€£ -]*+")


def document_from_table(text: str, options: ReadOptions) -> dict[str, Any]:
    """The items of a CSV or TSV file. The model and the constraint come from `options`."""
    models = [*MODELS.values(), *([] if options.model is None else [options.model])]
    sheet = read_sheet(text, {folded(name) for model in models for name in _columns(model)})
    if options.model is None:
        written = {folded(cell) for cell in sheet.header.cells} - {""}
        fitting = [kind for kind, model in MODELS.items() if written <= _columns(model).keys()]
        kinds = " or ".join(fitting or MODELS)
        raise InputError(f"a table does not name its model; give --model (model= in load): {kinds}")
    with located(f"line {sheet.header.line}"):
        places = _read_header(sheet.header.cells, options.model, options)
    _check_above(sheet, places, options)
    rows = list(_records(sheet, places))
    if not rows:
        raise InputError(f"there are no rows under the header on line {sheet.header.line}")
    check_size(len({cells["item"] for _, cells in rows} - {""}), len(rows))
    return {"items": _Items(options.model, rows, sheet.delimiter, options).read()}


def _optional_keys(model: type[ChoiceModel] | ChoiceModel) -> list[Parameter]:
    """A heading that could be the model's own is the model's."""
    taken = {folded(one.name) for one in (*model.item_parameters, *model.outcome_parameters)}
    return [key for key in optional_item_keys(model) if key.name not in taken]


def _columns(model: type[ChoiceModel] | ChoiceModel) -> dict[str, Parameter]:
    declared = [
        *map(Parameter, ("item", "probability", "revenue")),
        *model.outcome_parameters,
        *model.item_parameters,
        *map(Parameter, ("size", "count")),
    ]
    columns = {parameter.name: parameter for parameter in (*declared, *_optional_keys(model))}
    if isinstance(columns.get("utility"), UtilityParameter):
        columns |= {end.name: end for end in _ENDS}
    return columns


def _read_header(
    cells: list[str], model: type[ChoiceModel] | ChoiceModel, options: ReadOptions
) -> dict[str, int]:
    """The place of each column."""
    columns = _columns(model)
    by_heading = {folded(name): name for name in columns} | {name: name for name in columns}
    places: dict[str, int] = {}
    for place, cell in enumerate(cells):
        if not cell or cell.startswith("Unnamed: "):  # What pandas calls an empty heading.
            continue
        name = by_heading.get(cell) or by_heading.get(folded(cell))
        if name is None:
            raise _unexpected_column(cell, columns, model)
        if places.setdefault(name, place) != place:
            raise InputError(f"duplicate column {quoted(name)}; give each column once")
    own = [*model.outcome_parameters, *model.item_parameters]
    needed = ["item", "probability", "revenue", *(one.name for one in own if one.default is None)]
    declared = declared_constraint(options.constraint)
    needed += [key.name for key in declared.item_keys]
    if declared.needs_sizes:
        needed.append("size")
    if _has_ends(columns, places):
        if "utility" in places:
            raise InputError("give either the column utility or the columns low and high")
        needed = [*(name for name in needed if name != "utility"), "low", "high"]
    for name in needed:
        if name not in places:
            raise InputError(f"the column {name} is missing")
    return places


def _has_ends(columns: Mapping[str, Parameter], present: Collection[str]) -> bool:
    return any(columns.get(end.name) is end and end.name in present for end in _ENDS)


def _unexpected_column(
    cell: str, columns: Collection[str], model: type[ChoiceModel] | ChoiceModel
) -> InputError:
    heading, start = folded(cell), f"unknown column {quoted(cell)}"
    if heading in _SETTINGS:
        return InputError(f"{start}; remove it and give --{heading}")
    for kind, other in MODELS.items():
        if heading in _columns(other):
            return InputError(f"{start}; it belongs to --model {kind}, not {model_name(model)}")
    for name, words in _OTHER_WORDS.items():
        if heading in words:
            return InputError(f"{start}; did you mean {quoted(name)}?")
    return unknown("column", cell, columns)


def _check_above(sheet: Sheet, places: Mapping[str, int], options: ReadOptions) -> None:
    """A title may be skipped, but not an outcome, nor a setting that seems to apply."""
    for line, cells in sheet.above:
        numeric = {place for place, cell in enumerate(cells) if _NUMERIC.fullmatch(cell)}
        if len(numeric) > 2 or {places["probability"], places["revenue"]} <= numeric:
            raise InputError(f"line {line}: numbers stand above the header; move or delete them")
        setting = re.match(rf"\W*({'|'.join(_SETTINGS)})\W+[0-9]", " ".join(cells).lower())
        if setting:
            options.notices.append(
                f"line {line} is above the header and was skipped; only --{setting[1]} sets that"
            )


def _records(sheet: Sheet, places: Mapping[str, int]) -> Iterator[tuple[int, dict[str, str]]]:
    """The line and the cells, by column, of each row that is no comment or repeated header."""
    rows = [row for row in sheet.rows if row.cells != sheet.header.cells and not _is_comment(row)]
    named, width = set(places.values()), len(sheet.header.cells)
    usual = max(width, min((len(row.cells) for row in rows), default=0))
    for line, cells in rows:
        # pandas and R put row numbers in a first column without a heading.
        first = 1 if cells[0].isdecimal() else 0
        strays = [cells[at] for at in range(first, len(cells)) if cells[at] and at not in named]
        # An unquoted 1,234 shifts the cells after it, even if the last of them is empty.
        if len(cells) > width and (strays or (sheet.delimiter == "," and len(cells) > usual)):
            raise InputError(
                f"line {line}: it has {len(cells)} cells and the header has {width}; put a name "
                f"or number that holds {quoted(sheet.delimiter)} in double quotes"
            )
        if strays:
            raise InputError(f"line {line}: {quoted(strays[0])} is in a column without a heading")
        yield line, {name: cells[at] if at < len(cells) else "" for name, at in places.items()}


def _is_comment(row: Row) -> bool:
    """A row of item "#1" has numbers, and a row of failed formulas has #N/A in each cell."""
    first, *others = row.cells
    return first.startswith("#") and not any(
        cell.startswith("#") or _NUMERIC.fullmatch(cell) for cell in others
    )


class _Items:
    """Reads each cell where its line is known, and gathers the rows of each item."""

    def __init__(
        self,
        model: type[ChoiceModel] | ChoiceModel,
        rows: list[tuple[int, dict[str, str]]],
        delimiter: str,
        options: ReadOptions,
    ) -> None:
        self.rows, self.columns, self.options = rows, _columns(model), options
        fixed = (*model.item_parameters, *_optional_keys(model))
        self.fixed = {"count", *(parameter.name for parameter in fixed)}
        self.optional = {name for name, one in self.columns.items() if one.default is not None}
        if not declared_constraint(options.constraint).needs_sizes:
            self.optional.add("size")
        if not options.normalize:
            self.columns["probability"] = PROBABILITY
        self.has_ends = _has_ends(self.columns, rows[0][1])
        self.numbers = CellNumbers(self._numeric_cells(), delimiter, options.decimal_mark)

    def read(self) -> list[dict[str, Any]]:
        items: dict[str, dict[str, Any]] = {}
        first_lines: dict[str, int] = {}
        name = ""
        for line, cells in self.rows:
            # A merged cell is saved in its first row alone.
            name = cells.pop("item") or name
            if not name:
                raise InputError(f"line {line}: item: the cell is empty")
            item = items.setdefault(as_it_looks(name), {"name": name, "outcomes": []})
            first_lines.setdefault(item["name"], line)
            try:
                self._add(item, cells)
            except InputError as error:  # `located` would word the place of every row.
                raise InputError(f"line {line}: {item_place(name, 0)}: {error}") from None
        if name.casefold() in ("total", "grand total", "sum"):
            self.options.notices.append(f"line {line}: {quoted(name)} was read as an item")
        self._check_totals(items.values(), first_lines)
        return list(items.values())

    def _check_totals(self, items: Iterable[dict[str, Any]], lines: Mapping[str, int]) -> None:
        """A misspelt name splits an item in two, which rescaling must not hide."""
        wrong: dict[Fraction, str] = {}
        places = {name: f"line {line}: {item_place(name, 0)}" for name, line in lines.items()}
        for item in items:
            with located(f"{places[item['name']]}: probability"):
                total = exact_sum(outcome["probability"] for outcome in item["outcomes"])
            if 0 < total < 1 and (other := wrong.get(1 - total)):
                doubt = (
                    f"{places[other]}: probability: the probabilities sum to "
                    f"{brief_text(1 - total)}, and to 1 with those of {quoted(item['name'])} on "
                    f"line {lines[item['name']]}; if that is the same item, spell the names alike"
                )
                if not self.options.normalize:
                    raise InputError(f"{doubt}; if not, --normalize rescales each")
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
        for _, cells in self.rows:
            for name, cell in cells.items():
                if not isinstance(self.columns[name], UtilityParameter):
                    if name != "item" and not isinstance(self.columns[name], Label):
                        yield cell
                    continue
                pieces += sum(map(cell.count, "|{"))
                check_value_count(4 * pieces)
                if not cell.startswith("["):
                    yield from (text for piece in _pieces(cell) for text in piece.values())

    def _add(self, item: dict[str, Any], cells: Mapping[str, str]) -> None:
        outcome = {}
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
        if self.has_ends:
            ends = {end.name: outcome.pop(end.name) for end in _ENDS}
            outcome["utility"] = [{"probability": 1, **ends}]
        item["outcomes"].append(outcome)

    def _value(self, name: str, cell: str) -> Any:
        parameter = self.columns[name]
        if not cell:
            raise InputError("the cell is empty")
        if name == "count":
            return read_whole_number(self.numbers.plain(cell), least=1)
        if type(parameter) is Parameter:
            return parameter.read(self.numbers.plain(cell))
        if isinstance(parameter, Label):
            return parameter.read(cell)
        if not isinstance(parameter, UtilityParameter):
            return cell  # A user's own kind of parameter reads its own text.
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

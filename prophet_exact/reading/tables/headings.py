"""Which column of a table holds which field."""

import difflib
import re
from collections.abc import Collection, Iterable

from prophet_exact.problem.constraints import constraint_flags
from prophet_exact.problem.errors import InputError, quoted, unknown
from prophet_exact.problem.models import MODELS
from prophet_exact.problem.option_names import option
from prophet_exact.problem.parameters import Parameter
from prophet_exact.reading.read_options import Model, ReadOptions, model_name, product_parameters
from prophet_exact.reading.tables.columns import (
    columns_of,
    constraint_fields,
    stand_ins,
    unused_fields,
)
from prophet_exact.reading.tables.sheets import Sheet, folded, formula_fault, looks_numeric
from prophet_exact.reading.tables.summary_words import subject_of
from prophet_exact.reading.wording import column_option, ignore_option, listed

SETTINGS = ("model", "outside", *(flag.name for flag in constraint_flags()))
#: The usual other headings of each field. One counts only where the field has no column of its own.
_ALIASES = {
    "item": "product name item_name product_name sku id item_id product_id".split(),
    "probability": "prob p chance weight".split(),
    "revenue": "price value reward r".split(),
    "attraction": "weight attractiveness preference_weight v".split(),
    "fare": ["price"],
    "size": ["weight"],
    "count": ["copies"],
}
_CURRENCY_IN_BRACKETS = re.compile(r"\s*[(\[](?:[$€£¥₹]|USD|EUR|GBP|JPY|CHF|INR|CNY)[)\]]$")
_LIKE_A_CHANCE = re.compile(r"0?[.,][0-9]+|[0-9.,]+ ?%|[0-9]+/[0-9]+|[0-9][.,]?[0-9]*[eE]-[0-9]+")
#: These fit a column of chances, and many other columns too.
_SURE_OR_MISSING = re.compile(r"[01](?:[.,]0*)?|[-–—?]*|n/?a|nan|null|none", re.IGNORECASE)
_OUTSIDE_NAMES = """
    outside_option outside_good no_purchase nopurchase non_purchase no_buy no_choice no_sale opt_out
""".split()
_LEAST_LIKENESS = 0.75


def known_headings(options: ReadOptions) -> set[str]:
    """The folded headings by which a header row is known."""
    models = [*MODELS.values(), *([] if options.model is None else [options.model])]
    names = [name for model in models for name in columns_of(model)]
    aliases = [alias for names in _ALIASES.values() for alias in names if len(alias) > 1]
    return set(map(folded, [*names, *aliases, *options.column.values()]))


def missing_model(sheet: Sheet) -> InputError:
    """The error for a table without a model, with the models that its headings fit."""
    every = {name for model in MODELS.values() for name in columns_of(model)}
    written = every.intersection(map(folded, sheet.header.cells))
    fitting = [kind for kind, model in MODELS.items() if written <= columns_of(model).keys()]
    kinds = " or ".join(fitting or MODELS)
    return InputError(f"a table does not name its model; give {option('--model')}: {kinds}")


def setting_named(label: str) -> str | None:
    """The setting that a row's label names, such as "budget" for "Total budget (€):"."""
    key = "_".join(subject_of(label) or ()) or heading_key(label.rstrip(" :="))
    if key in _OUTSIDE_NAMES:
        return "outside"
    return key if key in SETTINGS else None


def has_heading(cell: str) -> bool:
    return bool(cell) and not cell.startswith("Unnamed: ")  # What pandas calls an empty one.


def _or_ignore(heading: str) -> str:
    return f"{ignore_option(heading)} leaves it out"


class Header:
    """Assigns fields to columns, in steps from the surest evidence to the weakest."""

    def __init__(self, sheet: Sheet, model: Model, options: ReadOptions) -> None:
        self._sheet, self._model, self._options = sheet, model, options
        self.columns, self._headings = self.columns_for(model), sheet.header.cells
        #: The headings that have no meaning yet, by their place.
        self._unassigned = {at: cell for at, cell in enumerate(self._headings) if has_heading(cell)}
        self.places: dict[str, int] = {}

    @staticmethod
    def columns_for(model: Model) -> dict[str, Parameter]:
        """Each field that this kind of table may have."""
        return columns_of(model)

    def read(self) -> dict[str, int]:
        """For each field that the table has, the index of its column."""
        self.follow_the_options()
        self.take_exact_headings()
        self.take_aliases()
        self.check_the_probability_flags()
        self.skip_the_rest()
        self.require_the_needed()
        return self.places

    def follow_the_options(self) -> None:
        """Take the columns that --column names, and drop those that --ignore names."""
        for field, heading in self._options.column.items():
            if field not in self.columns:
                raise unknown("field", field, self.columns)
            place, *others = self._find(heading)
            if others:
                raise InputError(f"duplicate column {quoted(heading)}; give each column once")
            self._take(field, place)
        for heading in self._options.ignore:
            for place in self._find(heading):
                if place in self.places.values():
                    raise InputError(f"the column {quoted(heading)} is both chosen and ignored")
                self._unassigned.pop(place, None)

    def take_exact_headings(self) -> None:
        """Take each column that is headed by its field's own name."""
        names = [name for name in self.columns if name not in self.places]
        by_heading = {folded(name): name for name in names} | {name: name for name in names}
        for place, cell in list(self._unassigned.items()):
            if name := by_heading.get(cell) or by_heading.get(heading_key(cell)):
                if name in self.places:
                    raise InputError(f"duplicate column {quoted(name)}; give each column once")
                self._take(name, place)

    def take_aliases(self) -> None:
        """Take the columns with another usual heading, and refuse any that is ambiguous."""
        taken = dict(self._take_the_names())
        meanings = {place: self._meanings(cell) for place, cell in self._unassigned.items()}
        # A heading with one meaning may settle one that has two.
        for place in sorted(meanings, key=lambda place: len(meanings[place])):
            cell, fields = self._headings[place], self._meanings(self._headings[place])
            if len(fields) > 1:
                choices = " or ".join(column_option(field, heading=cell) for field in fields)
                raise InputError(
                    f"the column {quoted(cell)} may hold the {' or the '.join(fields)}; "
                    f"say which with {choices}"
                )
            for field in fields:
                rivals = [self._headings[at] for at in self._unassigned if meanings[at] == [field]]
                if len(rivals) > 1:
                    raise _several_columns(field, rivals)
                self._take(field, place)
                taken[field] = cell
        if taken:
            read = ", ".join(f"{quoted(cell)} as {field}" for field, cell in taken.items())
            self._options.notices.append(f"read the column{'s' * (len(taken) > 1)} {read}")

    def _take_the_names(self) -> Iterable[tuple[str, str]]:
        """Take the column of item names, and give the field and the heading for a notice.

        A name and a code may both be there. Either will do if they group the rows alike.
        """
        if "item" in self.places:
            return []
        places = [
            at
            for alias in _ALIASES["item"]
            for at in self._unassigned
            if heading_key(self._headings[at]) == alias
        ]
        if not places:
            # pandas and R write the names of rows under no heading.
            firsts = filter(None, self._cells_under(0))
            if not has_heading(self._headings[0]) and not all(map(str.isdecimal, firsts)):
                self._take("item", 0)
            return []
        together = set(zip(*map(self._cells_under, places), strict=True))
        if any(len(set(self._cells_under(place))) != len(together) for place in places):
            raise _several_columns("item", [self._headings[place] for place in places])
        self._take("item", places[0])
        return [("item", self._headings[places[0]])]

    def _meanings(self, cell: str) -> list[str]:
        """The absent fields that this heading may stand for."""
        fields = [field for field in self._absent() if heading_key(cell) in _ALIASES.get(field, ())]
        if heading_key(cell) == "weight":
            weighs_outcomes = self._repeats_a_name() and not self._options.observations
            is_possible = {"size": "size" in self._needed(), "probability": weighs_outcomes}
            return [field for field in fields if is_possible.get(field, True)]
        return fields

    def check_the_probability_flags(self) -> None:
        if self._options.observations and "probability" in self.places:
            heading = self._headings[self.places["probability"]]
            raise InputError(
                f"{option('--observations')} makes an item's rows equally likely, but the column "
                f"{quoted(heading)} gives their probabilities; if they do not count, "
                + _or_ignore(heading)
            )

    def skip_the_rest(self) -> None:
        """Skip each remaining column with a notice, unless that could change the answer."""
        for place, cell in self._unassigned.items():
            if doubt := self._reason_not_to_skip(place, cell):
                raise InputError(f"unknown column {quoted(cell)}; {doubt}; {_or_ignore(cell)}")
        if skipped := list(self._unassigned.values()):
            columns = "columns" if len(skipped) > 1 else "column"
            self._options.notices.append(f"skipped the {columns} {listed(skipped)}")

    def _reason_not_to_skip(self, place: int, cell: str) -> str | None:
        """Why skipping this column could change the answer unseen."""
        if heading_key(cell) in self.columns:
            return None  # The user chose another column for that field.
        if reason := self._reason_from_the_heading(cell):
            return reason
        if "probability" not in {*self.places, *self._irrelevant()} and self._holds_chances(place):
            return f"if it holds the probability, give {column_option('probability', heading=cell)}"
        return None

    def _irrelevant(self) -> set[str]:
        """The fields whose absence changes nothing."""
        irrelevant = unused_fields(self._model, self._options.constraint)
        return irrelevant | {"probability"} if self._options.observations else irrelevant

    def _reason_from_the_heading(self, cell: str) -> str | None:
        """Whether the heading is a setting, another model's field, or close to an absent field."""
        heading, irrelevant = heading_key(cell), self._irrelevant()
        if heading in SETTINGS:
            return f"give {option(f'--{heading}')} in its place"
        for kind, other in MODELS.items():
            if heading in columns_of(other):
                return f"it belongs to {option(f'--model {kind}')}, not {model_name(self._model)}"
        for field in self._absent():
            if field not in irrelevant and _resembles(heading, folded(field)):
                chosen = column_option(field, heading=cell)
                return f"did you mean {quoted(field)}? Rename it, or give {chosen}"
        return None

    def require_the_needed(self) -> None:
        for field, form in stand_ins(self.columns, self.places).items():
            if field in self.places:
                raise InputError(
                    f"give either the column {field} or {' and '.join(form)}; "
                    f"{_or_ignore(self._headings[self.places[field]])}"
                )
        for field in self._needed():
            if field not in self.places:
                raise InputError(f"the column {field} is missing{self._where_it_may_be(field)}")
        if self._options.otherwise_zero and "probability" not in self.places:
            raise InputError(
                f"{option('--otherwise-zero')} needs the column probability, which is missing"
                + self._where_it_may_be("probability")
            )

    def _where_it_may_be(self, field: str) -> str:
        """What to add to the refusal of a missing column."""
        for row in (*self._sheet.above[-1:], self._sheet.rows[0]):
            if folded(field) in map(heading_key, row.cells) and not any(
                map(looks_numeric, row.cells)
            ):
                return f"; its heading is on {self._sheet.place(row.line)}, so put all in one row"
        if not self._unassigned:
            return ""
        candidates = listed(list(self._unassigned.values()))
        advice = f"; if it is one of {candidates}, give {column_option(field)}"
        numeric = [at for at in self._unassigned if any(map(looks_numeric, self._cells_under(at)))]
        if field == "revenue" and len(numeric) > 1 and "probability" in self._absent():
            advice += (
                "; if several of them hold revenues, as months do, the table is wide: unpivot it "
                "(melt, in pandas) to the columns item and revenue, with a row for each "
                f"observation, and give {option('--observations')}"
            )
        return advice

    def _needed(self) -> list[str]:
        own = product_parameters(self._model)
        fields = [
            "item",
            "revenue",
            *(parameter.name for parameter in own if parameter.default is None),
        ]
        fields += constraint_fields(self._options.constraint)
        forms = stand_ins(self.columns, self.places)
        return [name for field in fields for name in forms.get(field, (field,))]

    def _absent(self) -> list[str]:
        present = {*self.places, *stand_ins(self.columns, self.places)}
        return [field for field in self.columns if field not in present]

    def _repeats_a_name(self) -> bool:
        names = self._cells_under(self.places["item"]) if "item" in self.places else []
        return "" in names or len(set(names)) < len(names)

    def _holds_chances(self, place: int) -> bool:
        """Whether the column has only numbers from 0 to 1, apart from gaps and totals."""
        has_a_chance = False
        for row in self._sheet.rows:
            cell = row.cell(place)
            if _SURE_OR_MISSING.fullmatch(cell) or formula_fault(cell):
                continue
            if _LIKE_A_CHANCE.fullmatch(cell):
                has_a_chance = True
            elif not any(subject_of(label) == [] for label in row.cells):
                return False
        return has_a_chance

    def _cells_under(self, place: int) -> list[str]:
        return [row.cell(place) for row in self._sheet.rows]

    def _find(self, heading: str) -> list[int]:
        """The places with exactly this heading, or else with it in another case or spacing."""
        exact = [at for at, cell in enumerate(self._headings) if cell == heading]
        alike = [at for at, cell in enumerate(self._headings) if folded(cell) == folded(heading)]
        if not alike:
            raise unknown("column", heading, list(filter(None, self._headings)))
        return exact or alike

    def _take(self, field: str, place: int) -> None:
        self.places[field] = place
        self._unassigned.pop(place, None)


def heading_key(cell: str) -> str:
    """The heading as it is looked up: "Price (€)" is "price"."""
    return folded(_CURRENCY_IN_BRACKETS.sub("", cell))


def _resembles(heading: str, field: str) -> bool:
    """A misspelling of the field, or the field with a further word, as in "revenue (net)"."""
    if field in re.split(r"[\W_]+", heading):
        return True
    # "country" and "discount" are no slips for "count".
    if abs(len(heading) - len(field)) > max(1, len(field) // 3):
        return False
    return difflib.SequenceMatcher(None, heading, field).ratio() >= _LEAST_LIKENESS


def _several_columns(field: str, headings: Collection[str]) -> InputError:
    choices = " or ".join(column_option(field, heading=heading) for heading in headings)
    return InputError(f"several columns may hold the {field}; say which with {choices}")

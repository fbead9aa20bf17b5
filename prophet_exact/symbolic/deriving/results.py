"""What `derive` returns, and how it is shown."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import sympy

from prophet_exact.analysis.results import Result
from prophet_exact.families.formula_text import is_reserved, sympy_text, with_bare_names
from prophet_exact.problem.numbers import brief_text
from prophet_exact.reports.latex import escape
from prophet_exact.reports.records import to_record
from prophet_exact.reports.report import Cell, Math, Report, Table, report

DERIVED, UNKNOWN = "derived", "unknown"
_FORMS = ("where", "prophet", "value", "ratio")

to_record.register(sympy.Basic, sympy_text)


def latex_of(formula: Any) -> str:
    """A letter outside ASCII is set as text, so that any LaTeX engine takes it."""
    foreign = (one for one in formula.atoms(sympy.Symbol) if not one.name.isascii())
    return str(
        sympy.latex(formula, symbol_names={one: rf"\mbox{{{escape(one.name)}}}" for one in foreign})
    )


@dataclass(frozen=True, repr=False)
class Piece(Result):
    """OPT, the seller's value and their ratio, as sympy expressions that hold `where` that does."""

    where: Any
    prophet: Any
    value: Any
    ratio: Any
    #: A rational point of the piece at which the engines gave the same, if it has one.
    checked_at: Mapping[str, Fraction] | None
    #: The first four fields, in LaTeX.
    latex: Mapping[str, str] = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "latex", {name: latex_of(getattr(self, name)) for name in _FORMS})


@dataclass(frozen=True, repr=False)
class Supremum(Result):
    """The highest ratio. It is `attained` where the parameter is `at`, or else approached."""

    value: Any
    parameter: str
    at: Any
    attained: bool


@dataclass(frozen=True, repr=False)
class ClosedForms(Result):
    """With the status "unknown", `reason` says why, and whatever was not reached is left empty."""

    status: str
    against: str
    order: str
    #: The free parameters, each with its range in words, and the values of the others.
    parameters: Mapping[str, str]
    settings: Mapping[str, Fraction]
    pieces: tuple[Piece, ...] = ()
    #: The ratio's limit, where one was asked for and exists.
    limit: Any = None
    #: The limit that was asked for, such as "delta -> 0".
    limit_of: str | None = None
    supremum: Supremum | None = None
    reason: str | None = None
    notes: tuple[str, ...] = ()


def _math(formula: Any) -> Math:
    return Math(str(formula), latex_of(formula))


def _with_decimal(formula: Any) -> str:
    is_plain = formula.free_symbols or formula.is_Integer or formula.is_infinite
    return str(formula) if is_plain else f"{formula} (about {formula.evalf(6)})"


@report.register
def _report(result: ClosedForms) -> Report:
    rows: list[list[Cell]] = [
        [_math(getattr(one, name)) for name in _FORMS] for one in result.pieces
    ]
    notes = []
    if result.limit is not None:
        rows.append([f"limit as {result.limit_of}", None, None, _math(result.limit)])
    if (peak := result.supremum) is not None:
        rows.append(["supremum", None, None, _math(peak.value)])
        how = "reached at" if peak.attained else "approached, and not reached, at"
        place = f"{peak.parameter} = {_with_decimal(peak.at)}"
        notes.append(f"The supremum {_with_decimal(peak.value)} is {how} {place}.")
    if result.reason is not None:
        notes.insert(0, f"Unknown: {result.reason}.")
    seller = (
        "the optimal online policy" if result.against == "online" else f"policy {result.against}"
    )
    fixed = (f"{name} = {brief_text(value)}" for name, value in result.settings.items())
    ranges = ", ".join([*result.parameters.values(), *fixed])
    title = f"Closed forms against {seller}, order {result.order}" + (
        f": {ranges}" if ranges else ""
    )
    notes += map(with_bare_names, result.notes)
    if reserved := ", ".join(filter(is_reserved, result.parameters)):
        notes.append(f"To sympify a formula, take it from the JSON: sympy reserves {reserved}.")
    return Report(title, Table(_FORMS, rows), notes)


@report.register
def _piece(piece: Piece) -> Report:
    return Report("One piece", Table(_FORMS, [[_math(getattr(piece, name)) for name in _FORMS]]))


@report.register
def _supremum(peak: Supremum) -> Report:
    row: list[Cell] = [_math(peak.value), _math(peak.at), "yes" if peak.attained else "no"]
    return Report("The highest ratio", Table(["supremum", peak.parameter, "attained"], [row]))

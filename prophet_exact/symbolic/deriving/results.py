"""What `derive` returns, and how it is shown."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

import sympy

from prophet_exact.analysis.results import Result
from prophet_exact.problem.numbers import brief_text
from prophet_exact.reports.formula_text import is_reserved, sympy_text, with_bare_names
from prophet_exact.reports.latex import escape
from prophet_exact.reports.records import to_record
from prophet_exact.reports.report import Cell, Math, Report, Table, report

DERIVED, UNKNOWN = "derived", "unknown"
_FORMS = ("where", "prophet", "value", "ratio")

to_record.register(sympy.Basic, sympy_text)


def latex_of(formula: sympy.Basic) -> str:
    """The formula in LaTeX. A name outside ASCII is set as text, so that any engine takes it."""
    as_text = {
        symbol: rf"\mbox{{{escape(symbol.name)}}}"
        for symbol in formula.atoms(sympy.Symbol)
        if not symbol.name.isascii()
    }
    return str(sympy.latex(formula, symbol_names=as_text))


@dataclass(frozen=True, repr=False)
class Piece(Result):
    """A part of the parameters' range, and the formulas that hold on it.

    Attributes
    ----------
    where : sympy condition
        The values of the free parameters that belong to the piece.
    prophet, value, ratio : sympy expression
        OPT, the seller's value, and OPT over that value. The ratio is `oo` where only the value
        is 0, and 1 where both are.
    checked_at : mapping of str to Fraction, or None
        A point of the piece at which the engines gave the same values. It is None if no rational
        point of the piece was found.
    latex : mapping of str to str
        `where`, `prophet`, `value` and `ratio` in LaTeX, by those names.

    Examples
    --------
    >>> import prophet_exact as px
    >>> (piece,) = px.derive("two-reward-cardinality").pieces
    >>> piece.where, piece.prophet, piece.value
    ((delta > 0) & (delta < 1), 2 - delta, 1)
    """

    where: sympy.Basic
    prophet: sympy.Expr
    value: sympy.Expr
    ratio: sympy.Expr
    checked_at: Mapping[str, Fraction] | None
    latex: Mapping[str, str] = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "latex", {name: latex_of(getattr(self, name)) for name in _FORMS})


@dataclass(frozen=True, repr=False)
class Supremum(Result):
    """The supremum of the ratio over the range of the only free parameter.

    Attributes
    ----------
    value : sympy number
        The supremum: a rational, an algebraic number or `oo`.
    parameter : str
        The name of the free parameter.
    at : sympy number
        A value of the parameter at which the supremum is attained or approached. It may be
        algebraic or infinite.
    attained : bool
        Whether the ratio equals the supremum there. Otherwise it only tends to it.

    Examples
    --------
    >>> import prophet_exact as px
    >>> px.derive("two-reward-cardinality").supremum
    Supremum(value=2, parameter='delta', at=0, attained=False)
    """

    value: sympy.Expr
    parameter: str
    at: sympy.Expr
    attained: bool


@dataclass(frozen=True, repr=False)
class ClosedForms(Result):
    """What `derive` found for a family.

    Each formula is a sympy expression. `to_json` writes it as text that `sympy.sympify` reads.

    Attributes
    ----------
    status : str
        "derived" or "unknown". With "unknown", whatever was not reached is left empty.
    against, order : str
        The seller and the arrival order.
    parameters : mapping of str to str
        The free parameters, each with its range in words.
    settings : mapping of str to Fraction
        The values of the other parameters.
    pieces : tuple of Piece
        The formulas, on pieces that together cover the range.
    limit : sympy expression or None
        The ratio's limit, where one was asked for and exists.
    limit_of : str or None
        The limit that was asked for, such as "delta -> 0".
    supremum : Supremum or None
        The highest ratio, where exactly one parameter is free.
    reason : str or None
        Why the status is "unknown".
    notes : tuple of str
        What was checked and what is trusted, and why a limit does not exist.

    Examples
    --------
    >>> import prophet_exact as px
    >>> forms = px.derive("two-reward-cardinality")
    >>> forms.status, forms.parameters, len(forms.pieces)
    ('derived', {'delta': '0 < delta < 1'}, 1)
    """

    status: str
    against: str
    order: str
    parameters: Mapping[str, str]
    settings: Mapping[str, Fraction]
    pieces: tuple[Piece, ...] = ()
    limit: sympy.Expr | None = None
    limit_of: str | None = None
    supremum: Supremum | None = None
    reason: str | None = None
    notes: tuple[str, ...] = ()


def _math(formula: sympy.Basic) -> Math:
    return Math(str(formula), latex_of(formula))


def _with_decimal(formula: sympy.Expr) -> str:
    is_plain = formula.free_symbols or formula.is_Integer or formula.is_infinite
    return str(formula) if is_plain else f"{formula} (about {formula.evalf(6)})"


@report.register
def _report(result: ClosedForms) -> Report:
    rows: list[list[Cell]] = [
        [_math(getattr(piece, name)) for name in _FORMS] for piece in result.pieces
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

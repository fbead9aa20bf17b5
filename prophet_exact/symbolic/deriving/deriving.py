"""`derive`: closed forms on pieces that cover a family's range, their limit and their supremum."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

import sympy

from prophet_exact.analysis.sellers import read_seller
from prophet_exact.policies.own import Policy
from prophet_exact.problem.errors import InputError, TooLargeError, Undecided, located, unknown
from prophet_exact.problem.limits import Limits, read_limits
from prophet_exact.problem.numbers import NumberLike, brief_text, read_number
from prophet_exact.problem.orders import GIVEN
from prophet_exact.reading.ranges import ParameterRange, parameter_name
from prophet_exact.reports.formula_text import sympy_text
from prophet_exact.symbolic.algebra.points import is_rational
from prophet_exact.symbolic.deriving.formulas import SympyWriter, sympy_number
from prophet_exact.symbolic.deriving.limit import Approach, limits_at
from prophet_exact.symbolic.deriving.one_parameter import IntervalCover, IntervalPiece
from prophet_exact.symbolic.deriving.parametric import FamilyLike, read_family
from prophet_exact.symbolic.deriving.path_conditions import SymbolicRun
from prophet_exact.symbolic.deriving.real_line import RealInterval
from prophet_exact.symbolic.deriving.results import DERIVED, UNKNOWN, ClosedForms, Piece, Supremum
from prophet_exact.symbolic.deriving.runner import FamilyRunner
from prophet_exact.symbolic.deriving.several_parameters import CellCover
from prophet_exact.symbolic.deriving.signs import Point, RationalFunction, are_same
from prophet_exact.symbolic.deriving.supremum import supremum
from prophet_exact.symbolic.solvers.gate import QUERY_SECONDS, Gate
from prophet_exact.symbolic.solvers.isolation import run_apart

_INFINITIES = {
    "oo": 1,
    "inf": 1,
    "infinity": 1,
    "∞": 1,
    "-oo": -1,
    "-inf": -1,
    "-infinity": -1,
    "-∞": -1,
}
#: How far along each interval the forms get further checks against the engines.
_CHECKED_SHARES = (Fraction(1, 97), Fraction(61, 101), Fraction(88, 89))
_TRUSTED = (
    "The solver confirmed every maximum and test on every piece, and the engines gave the same "
    "values at rational points. This trusts the solver, FLINT's algebra and the plain definitions."
)
_OWN_CODE = (
    "Your code ran on symbols, and took the same steps on fractions at a point of each region."
)
_IRRATIONAL = "No rational point was found in some piece, so the engines could not check it."


def derive(
    family: FamilyLike,
    *,
    against: str | Policy | None = None,
    order: str | None = None,
    arrival: Iterable[str] | None = None,
    limit: Mapping[Any, NumberLike] | None = None,
    settings: Mapping[Any, NumberLike] | None = None,
    query_seconds: float = QUERY_SECONDS,
    limits: Limits | None = None,
    **overrides: Any,
) -> ClosedForms:
    """OPT, a seller's value and their ratio, as formulas in the parameters that are not set.

    Parameters
    ----------
    family : str, path or mapping
        A file with `parameters`, a dictionary with the same keys in which numbers may be sympy
        expressions, or the name of a bundled family.
    against : str or Policy, optional
        The seller: "online", the name of a bundled policy, or a policy of your own. It is
        "online" by default, unless a bundled family is about another seller.
    order : str, optional
        The arrival order. By default it is "given" for the online optimum and "almighty" for a
        policy, unless a bundled family is about another order.
    arrival : iterable of str, optional
        A fixed order, as the names of all items.
    limit : mapping, optional
        One free parameter and the value that it tends to, such as {"delta": 0} or {"n": "oo"}.
    settings : mapping, optional
        Values for the parameters that are not to stay free, by name or by sympy symbol.
    query_seconds : float, optional
        The time for each solver query.
    limits : Limits, optional
        Limits on time, memory and work.
    **overrides
        Keywords of `load`, such as `model`. A bundled family takes none.

    Returns
    -------
    ClosedForms
        The formulas on pieces that cover the range, the limit if one was asked for, and the
        supremum if one parameter is free. Its status is "unknown" if a limit on time or work was
        passed, or if symbols could not follow your code.

    Raises
    ------
    InputError
        If an argument is bad, or if the family is no instance at some point of its range.

    Examples
    --------
    >>> import prophet_exact as px
    >>> forms = px.derive("two-reward-cardinality", limit={"delta": 0})
    >>> [piece.ratio for piece in forms.pieces], forms.limit
    ([2 - delta], 2)
    """
    parametric = read_family(family, {**overrides, "settings": settings})
    limits = read_limits(limits)
    if against is None:
        against = parametric.against
    if order is None and arrival is not None:
        order = GIVEN.name
    elif order is None and against == parametric.against:
        order = parametric.order
    seller = read_seller(against, order)
    if arrival is not None and not isinstance(arrival, str):
        arrival = list(arrival)
    target = None if limit is None else _read_limit(limit, parametric.free, parametric.settings)
    Gate(limits, query_seconds)  # Its arguments are checked before any work.
    blank = ClosedForms(
        UNKNOWN,
        seller.against,
        seller.order.name,
        {name: str(allowed) for name, allowed in parametric.free.items()},
        parametric.settings,
        limit_of=None if target is None else str(target),
    )

    def work(limits: Limits, save: Callable[[ClosedForms], None]) -> ClosedForms:
        try:
            with Gate(limits, query_seconds) as gate:
                runner = FamilyRunner(parametric, seller, arrival, limits)
                return _Deriver(runner, gate).derive(blank, target, save)
        except TooLargeError as error:
            raise Undecided(str(error)) from None

    # The work runs in a process that can be killed, and sends back each partial result.
    saved = [blank]
    try:
        return run_apart(work, limits, saved.append)
    except Undecided as error:
        return replace(saved[-1], reason=str(error))


class _LimitTarget(NamedTuple):
    """A parameter, the value that it tends to, and the sides from which its range allows that."""

    name: str
    #: None stands for an infinity, whose sign is then the only side.
    value: Fraction | None
    #: 1 is from above, and -1 from below.
    sides: tuple[int, ...]

    def __str__(self) -> str:
        infinity = "oo" if self.sides[0] > 0 else "-oo"
        return f"{self.name} -> {infinity if self.value is None else brief_text(self.value)}"


def _read_limit(
    limit: Mapping[Any, NumberLike],
    free: Mapping[str, ParameterRange],
    fixed: Mapping[str, Fraction],
) -> _LimitTarget:
    with located("limit"):
        if not isinstance(limit, Mapping) or len(limit) != 1:
            raise InputError("expected one parameter, and the value that it tends to")
        ((key, given),) = limit.items()
        name = parameter_name(key)
        if name in fixed:
            raise InputError(f"{name} is set, so it cannot tend to anything")
        if name not in free:
            raise unknown("parameter", name, free)
        allowed = free[name]
        low = -math.inf if allowed.low is None else allowed.low
        high = math.inf if allowed.high is None else allowed.high
        if (sign := _INFINITIES.get(str(given).strip().lower().removeprefix("+"))) is not None:
            value, reaches = None, {sign: sign * math.inf in (low, high)}
        else:
            value = read_number(given)
            reaches = {1: low <= value < high, -1: low < value <= high}
        sides = tuple(side for side in reaches if reaches[side])
        if not sides:
            raise InputError(f"{name} cannot tend to that value within the range {allowed}")
    return _LimitTarget(name, value, sides)


class _UncheckedPiece(NamedTuple):
    """Forms, the condition under which they hold, and the points at which they were derived."""

    where: sympy.Basic
    forms: tuple[RationalFunction, ...]
    points: Sequence[Point]


class _Cover(NamedTuple):
    """Runs whose path conditions cover the range, and the pieces into which they were merged."""

    runs: list[SymbolicRun]
    pieces: list[_UncheckedPiece]
    #: With one free parameter: the same pieces, with their intervals.
    intervals: Sequence[IntervalPiece] = ()


class _Deriver:
    """The stages of one call of `derive`."""

    def __init__(self, runner: FamilyRunner, gate: Gate) -> None:
        self._runner, self._gate = runner, gate
        callers = runner.family.symbols
        self._writer = SympyWriter(
            {
                variable: callers.get(name, sympy.Symbol(name))
                for variable, name in runner.names.items()
            }
        )

    def derive(
        self, result: ClosedForms, target: _LimitTarget | None, save: Callable[[ClosedForms], None]
    ) -> ClosedForms:
        """`result` with its pieces, limit and supremum. `save` gets it after each early stage."""
        runner = self._runner
        # A range that holds a bad instance is refused before anything can turn out unknown.
        self._cover(runner.ranges, runner.validate_at)
        cover = self._cover(runner.ranges, runner.run_at)
        for interval, forms, _ in cover.intervals:
            for share in _CHECKED_SHARES:
                point = {interval.name: interval.sample(share)}
                if is_rational(point):
                    runner.check(forms, point)
        pieces = tuple(map(self._checked, cover.pieces))
        notes = [_TRUSTED]
        if runner.own_objects:
            notes.append(_OWN_CODE)
        if any(piece.checked_at is None for piece in pieces):
            notes.append(_IRRATIONAL)
        result = replace(result, pieces=pieces, notes=tuple(notes))
        save(result)
        if target is not None:
            result = self._with_limit(result, target, cover.runs)
            save(result)
        if cover.intervals:
            (name,) = runner.names.values()
            value, at, attained = supremum(runner.ranges[0], cover.intervals)
            highest = Supremum(sympy_number(value), name, sympy_number(at), attained)
            result = replace(result, supremum=highest)
        return replace(result, status=DERIVED)

    def _cover(
        self, ranges: Sequence[RealInterval], run_at: Callable[[Point], SymbolicRun]
    ) -> _Cover:
        """Call `run_at` at new points until the runs' path conditions cover the ranges."""
        if not ranges:
            run = run_at({})
            return _Cover([run], [_UncheckedPiece(sympy.true, run.forms, [{}])])
        if len(ranges) == 1:
            runs, intervals = IntervalCover(ranges[0], self._gate).cover(run_at)
            pieces = [
                _UncheckedPiece(self._writer.interval(interval), forms, points)
                for interval, forms, points in intervals
            ]
            return _Cover(runs, pieces, intervals)
        runs, unions = CellCover(ranges, self._gate).cover(run_at)
        pieces = [
            _UncheckedPiece(self._writer.cells(ranges, cells), forms, points)
            for cells, forms, points in unions
        ]
        return _Cover(runs, pieces)

    def _checked(self, piece: _UncheckedPiece) -> Piece:
        """The piece in sympy's terms, checked against the engines if it has a rational point."""
        point, checked_at = next(filter(is_rational, piece.points), None), None
        if point is not None:
            self._runner.check(piece.forms, point)
            checked_at = {self._runner.names[variable]: value for variable, value in point.items()}
        prophet, value, ratio = (self._writer.form(form, piece.points[0]) for form in piece.forms)
        return Piece(piece.where, prophet, value, ratio, checked_at)

    def _with_limit(
        self, result: ClosedForms, target: _LimitTarget, runs: Sequence[SymbolicRun]
    ) -> ClosedForms:
        """The limit is a function of the other parameters, whose ranges are covered anew."""
        variable = next(key for key, name in self._runner.names.items() if name == target.name)
        others = [interval for interval in self._runner.ranges if interval.name != variable]
        approaches = [Approach(variable, target.value, side) for side in target.sides]
        parts = self._cover(others, partial(limits_at, approaches, runs)).pieces
        # Each part has one form for each side, and the limit exists if the sides agree.
        if all(are_same(part.forms[:1], part.forms[-1:]) for part in parts):
            return replace(result, limit=self._piecewise(parts, 0))
        above, below = (sympy_text(self._piecewise(parts, side)) for side in (0, 1))
        note = (
            f"There is no limit: the ratio tends to {below} from below, and to {above} from above."
        )
        return replace(result, notes=(note, *result.notes))

    def _piecewise(self, parts: Sequence[_UncheckedPiece], index: int) -> sympy.Expr:
        """The parts' forms at this index as one expression, in cases only if they differ."""
        cases = [
            (self._writer.form(part.forms[index], part.points[0]), part.where) for part in parts
        ]
        return sympy.Piecewise(*cases) if len({form for form, _ in cases}) > 1 else cases[0][0]

"""`derive`: closed forms on pieces that cover a family's range, their limit and their supremum."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

import sympy

from prophet_exact.analysis.sellers import read_seller
from prophet_exact.families.formula_text import sympy_text
from prophet_exact.policies.own import Policy
from prophet_exact.problem.errors import InputError, TooLargeError, Undecided, located, unknown
from prophet_exact.problem.limits import Limits, read_limits
from prophet_exact.problem.numbers import NumberLike, brief_text, read_number
from prophet_exact.reading.ranges import ParameterRange, parameter_name
from prophet_exact.symbolic.algebra.points import is_rational
from prophet_exact.symbolic.deriving.formulas import Writer, number
from prophet_exact.symbolic.deriving.limit import Approach, limit_region
from prophet_exact.symbolic.deriving.line import Line, Stretch, inside
from prophet_exact.symbolic.deriving.results import DERIVED, UNKNOWN, ClosedForms, Piece, Supremum
from prophet_exact.symbolic.deriving.runs import Runs
from prophet_exact.symbolic.deriving.space import Space
from prophet_exact.symbolic.deriving.subjects import FamilyLike, read_subject
from prophet_exact.symbolic.deriving.supremum import supremum
from prophet_exact.symbolic.deriving.witness import Form, Point, Region, are_same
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
#: Where, along an interval, the engines are asked besides.
_SHARES = (Fraction(1, 97), Fraction(61, 101), Fraction(88, 89))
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

    `family` is a file with `parameters`, a dictionary with the same keys in which numbers may be
    sympy expressions, or the name of a bundled family. `against` is "online" unless a bundled
    family is about another seller. `limit` names one parameter and the value that it tends to,
    such as {"delta": 0} or {"n": "oo"}. `overrides` are keywords of `load`, such as `model`.
    """
    subject, limits = read_subject(family, {**overrides, "settings": settings}), read_limits(limits)
    against = subject.against if against is None else against
    if order is None:
        order = (
            "given"
            if arrival is not None
            else subject.order
            if against == subject.against
            else None
        )
    seller = read_seller(against, order)
    if arrival is not None and not isinstance(arrival, str):
        arrival = list(arrival)
    target = None if limit is None else _read_limit(limit, subject.free, subject.settings)
    Gate(limits, query_seconds)  # Its arguments are checked before any work.
    ranges = {name: str(one) for name, one in subject.free.items()}
    blank = ClosedForms(UNKNOWN, seller.against, seller.order.name, ranges, subject.settings)
    found = [replace(blank, limit_of=None if target is None else str(target))]

    def work(limits: Limits, save: Callable[[ClosedForms], None]) -> ClosedForms:
        try:
            with Gate(limits, query_seconds) as gate:
                return _Work(Runs(subject, seller, arrival, limits), gate).derive(
                    found[0], target, save
                )
        except TooLargeError as error:
            raise Undecided(str(error)) from None

    try:
        return run_apart(work, limits, found.append)
    except Undecided as error:
        return replace(found[-1], reason=str(error))


class _Target(NamedTuple):
    name: str
    #: None stands for an infinity, whose sign is then the only side.
    value: Fraction | None
    sides: tuple[int, ...]

    def __str__(self) -> str:
        infinity = "oo" if self.sides[0] > 0 else "-oo"
        return f"{self.name} -> {infinity if self.value is None else brief_text(self.value)}"


def _read_limit(
    limit: Mapping[Any, NumberLike],
    free: Mapping[str, ParameterRange],
    fixed: Mapping[str, Fraction],
) -> _Target:
    with located("limit"):
        if not isinstance(limit, Mapping) or len(limit) != 1:
            raise InputError("expected one parameter, and the value that it tends to")
        ((key, given),) = limit.items()
        name = parameter_name(key)
        if name in fixed:
            raise InputError(f"{name} is set, so it cannot tend to anything")
        if name not in free:
            raise unknown("parameter", name, free)
        own = free[name]
        low, high = (
            sign * math.inf if end is None else end for sign, end in ((-1, own.low), (1, own.high))
        )
        if (sign := _INFINITIES.get(str(given).strip().lower().removeprefix("+"))) is not None:
            target = _Target(name, None, (sign,) if sign * math.inf in (low, high) else ())
        else:
            value = read_number(given)
            reaches = {1: low <= value < high, -1: low < value <= high}
            target = _Target(name, value, tuple(side for side in reaches if reaches[side]))
        if not target.sides:
            raise InputError(f"{name} cannot tend to that value within the range {own}")
    return target


class _Part(NamedTuple):
    where: Any
    forms: tuple[Form, ...]
    points: Sequence[Point]


class _Covering(NamedTuple):
    regions: list[Region]
    parts: list[_Part]
    #: With one free parameter: the same parts, as intervals.
    stretches: Sequence[Stretch] = ()


class _Work:
    def __init__(self, runs: Runs, gate: Gate) -> None:
        self._runs, self._gate = runs, gate
        own = runs.subject.symbols
        self._writer = Writer(
            {key: own.get(name, sympy.Symbol(name)) for key, name in runs.names.items()}
        )

    def derive(
        self, result: ClosedForms, target: _Target | None, save: Callable[[ClosedForms], None]
    ) -> ClosedForms:
        runs = self._runs
        # A range that is no family is refused before anything can turn out unknown.
        self._cover(runs.ranges, runs.validity)
        covering = self._cover(runs.ranges, runs.region)
        for stretch in covering.stretches:
            for share in _SHARES:
                if is_rational(point := {stretch.interval.name: inside(stretch.interval, share)}):
                    runs.check(stretch.forms, point)
        pieces = tuple(map(self._piece, covering.parts))
        notes = [_TRUSTED, *[_OWN_CODE] * bool(runs.own_objects)]
        notes += [_IRRATIONAL] * any(piece.checked_at is None for piece in pieces)
        save(result := replace(result, pieces=pieces, notes=tuple(notes)))
        if target is not None:
            save(result := self._with_limit(result, target, covering.regions))
        if covering.stretches:
            peak = supremum(runs.ranges[0], covering.stretches)
            (name,) = runs.names.values()
            result = replace(
                result, supremum=Supremum(number(peak.value), name, number(peak.at), peak.attained)
            )
        return replace(result, status=DERIVED)

    def _cover(self, ranges: Sequence[ParameterRange], run: Callable[[Point], Region]) -> _Covering:
        if not ranges:
            region = run({})
            return _Covering([region], [_Part(sympy.true, region.forms, [{}])])
        if len(ranges) == 1:
            regions, stretches = Line(ranges[0], self._gate).cover(run)
            parts = [
                _Part(self._writer.interval(one.interval), one.forms, one.points)
                for one in stretches
            ]
            return _Covering(regions, parts, stretches)
        regions, patches = Space(ranges, self._gate).cover(run)
        parts = [
            _Part(self._writer.cells(ranges, one.cells), one.forms, one.points) for one in patches
        ]
        return _Covering(regions, parts)

    def _piece(self, part: _Part) -> Piece:
        point, checked_at = next(filter(is_rational, part.points), None), None
        if point is not None:
            self._runs.check(part.forms, point)
            checked_at = {self._runs.names[key]: value for key, value in point.items()}
        prophet, value, ratio = (self._writer.form(one, part.points[0]) for one in part.forms)
        return Piece(part.where, prophet, value, ratio, checked_at)

    def _with_limit(
        self, result: ClosedForms, target: _Target, regions: Sequence[Region]
    ) -> ClosedForms:
        variable = next(key for key, name in self._runs.names.items() if name == target.name)
        others = [one for one in self._runs.ranges if one.name != variable]
        approaches = [Approach(variable, target.value, side) for side in target.sides]
        parts = self._cover(others, partial(limit_region, approaches, regions)).parts
        if all(are_same(part.forms[:1], part.forms[-1:]) for part in parts):
            return replace(result, limit=self._piecewise(parts, 0))
        above, below = (sympy_text(self._piecewise(parts, side)) for side in (0, 1))
        note = (
            f"There is no limit: the ratio tends to {below} from below, and to {above} from above."
        )
        return replace(result, notes=(note, *result.notes))

    def _piecewise(self, parts: Sequence[_Part], side: int) -> Any:
        pairs = [
            (self._writer.form(part.forms[side], part.points[0]), part.where) for part in parts
        ]
        return sympy.Piecewise(*pairs) if len({form for form, _ in pairs}) > 1 else pairs[0][0]

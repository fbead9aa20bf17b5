"""Holding a path on symbols against the same code on fractions, at points along that path."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import combinations
from itertools import product as cartesian
from random import Random
from typing import TypeVar

from prophet_exact.problem.errors import InputError
from prophet_exact.symbolic.algebra import polynomials
from prophet_exact.symbolic.algebra.intervals import may_be_equal
from prophet_exact.symbolic.algebra.paths import Region
from prophet_exact.symbolic.algebra.points import any_point, is_rational, small_point
from prophet_exact.symbolic.algebra.refusals import USE_AN_INSTANCE
from prophet_exact.symbolic.algebra.terms import equal
from prophet_exact.symbolic.conditions.draws import INTERIOR, Style, draw, mixed, small_part
from prophet_exact.symbolic.conditions.layout import Layout, Point, RationalPoint
from prophet_exact.symbolic.conditions.memory import PHI
from prophet_exact.symbolic.conditions.trials import Trial
from prophet_exact.symbolic.conditions.witnesses import Unfollowed, Witness
from prophet_exact.symbolic.solvers.formulas import Formula
from prophet_exact.symbolic.solvers.gate import Gate, Undecided

Value = TypeVar("Value")

_GUESSES = 20
_COMPARE_BY_VALUE = f"compare with ==, tell products apart by position, or {USE_AN_INSTANCE}"


def _value(number: str | Fraction, point: Mapping[str, Value]) -> Value | Fraction:
    """The value of a variable at the point, or a constant as it is."""
    return point[number] if isinstance(number, str) else number


class Walk:
    """Rational points on one path. From a first one, each variable is moved while that allows."""

    def __init__(
        self,
        layout: Layout,
        region: Region,
        is_allowed: Callable[[RationalPoint], bool],
        dice: Random,
    ) -> None:
        self._layout, self._region, self._is_allowed, self._dice = layout, region, is_allowed, dice

    def points(
        self, gate: Gate, assertions: Sequence[Formula], insist: bool
    ) -> list[RationalPoint]:
        """The first point, and one for each style. There are none if no first one is found."""
        first = next(filter(self._is_on_path, self._first_points(gate, assertions, insist)), None)
        if first is None:
            return []
        points = [first]
        for style in INTERIOR:
            gate.seconds_left()
            points.append(self._moved(points[-1], style))
        return points

    def guess(self) -> RationalPoint:
        """A seeded point within the ranges, which need not lie on the path."""
        parameters = self._layout.parameters.items()
        return {name: draw(parameter, mixed, self._dice) for name, parameter in parameters}

    def shared_points(
        self,
        gate: Gate,
        assertions: Sequence[Formula],
        start: RationalPoint,
        constants: Sequence[Fraction],
    ) -> Iterator[RationalPoint]:
        """Points on the path at which equal numbers are one object, as they are among copies.

        For each two numbers that the path allows to be equal, some point shares them. The numbers
        are the variables in use and the code's `constants`. Raises Undecided if a pair is missed.
        """
        layout = self._layout
        in_use = [*layout.kind.model_parameters, *layout.parameters_in_use()]
        names = [name for name, parameter in layout.parameters.items() if parameter in in_use]
        found: list[RationalPoint] = []
        pairs: list[tuple[str, str | Fraction]] = list(combinations(names, 2))
        for name, other in [*pairs, *cartesian(names, constants)]:
            gate.seconds_left()
            if any(point[name] is _value(other, point) for point in found):
                continue
            # Setting every variable to one value covers all the pairs at once, if the path allows.
            value = _value(other, start)
            guesses = ({**start, **dict.fromkeys(moved, value)} for moved in (names, [name]))
            point: RationalPoint | None = next(filter(self._is_on_path, guesses), None)
            if point is None:
                tie = equal(layout.symbols[name], _value(other, layout.symbols))
                solved = any_point(gate, [*assertions, *layout.ranges(), tie], layout.parameters)
                if solved is None:
                    continue
                point = self._as_fractions(solved)
                if point is None or not self._is_on_path(point):
                    raise Undecided("no fractions were found to replay it")
            shared = _value(other, point)
            objects = {shared: shared}
            found.append({key: objects.setdefault(value, value) for key, value in point.items()})
            yield found[-1]

    def _as_fractions(self, solved: Point) -> RationalPoint | None:
        """The solver's values of the layout's variables, unless one of them is irrational."""
        point = {name: solved[name] for name in self._layout.parameters}
        return point if is_rational(point) else None

    def _is_on_path(self, point: RationalPoint) -> bool:
        try:
            return self._region.holds(point) and self._is_allowed(point)
        except Undecided:
            return False

    def _first_points(
        self, gate: Gate, assertions: Sequence[Formula], insist: bool
    ) -> Iterator[RationalPoint]:
        """Guesses, then the solver's point. With `insist`, a slow hunt for a rational one too."""
        parameters = self._layout.parameters
        for _ in range(_GUESSES):
            yield self.guess()
        for find in (any_point, small_point) if insist else (any_point,):
            with suppress(Undecided):
                found = find(gate, [*assertions, *self._layout.ranges()], list(parameters))
                if found and (point := self._as_fractions(found)):
                    yield point

    def _ties(self) -> list[set[str]]:
        """Groups of variables that an equation binds, which can only move together."""
        groups: list[set[str]] = []
        for polynomial, signs in self._region.signs:
            names = set(polynomials.variables_of(polynomial) & self._layout.parameters.keys())
            if signs == {0} and len(names) > 1:
                joined = names.union(*(group for group in groups if group & names))
                groups = [group for group in groups if not group & names] + [joined]
        return groups

    def _moved(self, point: RationalPoint, style: Style) -> RationalPoint:
        parameters = self._layout.parameters
        fresh = {name: draw(one, style, self._dice) for name, one in parameters.items()}
        if self._is_on_path(fresh):
            return fresh
        groups = [*map(sorted, self._ties()), *([name] for name in parameters)]
        for group in self._dice.sample(groups, len(groups)):
            for values in self._moves(point, group, fresh[group[0]]):
                moved = {**point, **dict(zip(group, values, strict=True))}
                in_range = all(self._layout.in_range(name, moved[name]) for name in group)
                if in_range and self._is_on_path(moved):
                    point = moved
                    break
        return point

    def _moves(
        self, point: RationalPoint, group: list[str], fresh: Fraction
    ) -> Iterator[list[Fraction]]:
        yield [fresh] * len(group)
        # On a narrow path only a short step stays inside.
        nudge = small_part(self._dice) / 8
        for factor in (1 + nudge, 1 - nudge):
            yield [point[name] * factor for name in group]
        for step in (nudge, -nudge):
            yield [point[name] + step for name in group]


class Replays:
    """The replays of one survey's paths."""

    def __init__(self, layout: Layout, witness: Witness, gate: Gate) -> None:
        self._layout, self._witness, self._gate = layout, witness, gate
        self._dice = Random(layout.size)
        #: The points at which φ was replayed.
        self.points: list[RationalPoint] = []
        #: Why the paths can refute, but not prove.
        self.doubt: str | None = None

    def check(
        self,
        on_symbols: Trial,
        act: Callable[[Trial], object],
        method: str,
        region: Region,
        assertions: Sequence[Formula],
        is_allowed: Callable[[RationalPoint], bool],
    ) -> None:
        """Raise Unfollowed unless fractions take the same steps to the same values."""
        place, was_replayed = f"{self._layout.kind.__name__}.{method}", False
        walk = Walk(self._layout, region, is_allowed, self._dice)
        is_suspect = on_symbols.trace.may_tell_types_apart()
        tests_identity = on_symbols.trace.may_test_identity()
        points = walk.points(self._gate, assertions, insist=is_suspect or tests_identity)
        for point in points:
            try:
                difference = self._difference(on_symbols, act, region, point)
            except Undecided:
                continue  # Intervals cannot settle a comparison at this point.
            if difference is not None:
                with suppress(Undecided):
                    self._witness.run(act, point, method)
                raise Unfollowed(place, difference)
            was_replayed = True
            self.points += [point] * (method == PHI)
        if is_suspect and not was_replayed:
            self.doubt = (
                f"{place} may test a type or catch an exception, on a path where no fractions "
                "were found to replay it"
            )
        if tests_identity and self.doubt is None:
            try:
                self._check_labels_are_not_identified(method)
                start = points[-1] if points else walk.guess()
                constants = self._layout.reach[method].fractions
                for point in walk.shared_points(self._gate, assertions, start, constants):
                    if (difference := self._difference(on_symbols, act, region, point)) is not None:
                        raise Undecided(f"where equal numbers are one object, {difference}")
            except Undecided as error:
                self._gate.seconds_left()
                self.doubt = f"{place} uses `is` or `id`, and {error}; {_COMPARE_BY_VALUE}"

    def _check_labels_are_not_identified(self, method: str) -> None:
        """A placeholder cannot refuse `name is "kettle"`, as it does `name == "kettle"`."""
        read = self._layout.attributes_read
        if "outcome" in read or ("name" in read and self._layout.reach[method].has_text):
            raise Undecided("may apply it to a product's name or outcome index")

    def _replayed(self, act: Callable[[Trial], object], point: RationalPoint) -> Trial:
        """The run on fractions, on products such as the engines show to the model."""
        if not self._layout.model(point).reads_unoffered:
            # The engines stop a model that reads an unoffered outcome without declaring it. Its
            # verdicts are those that it has once it does declare it.
            with suppress(InputError):
                trial = Trial(self._layout, point, "replay", hides_unoffered=True)
                act(trial)
                return trial
        trial = Trial(self._layout, point, "replay")
        act(trial)
        return trial

    def _difference(
        self,
        on_symbols: Trial,
        act: Callable[[Trial], object],
        region: Region,
        point: RationalPoint,
    ) -> str | None:
        try:
            on_fractions = self._replayed(act, point)
        except MemoryError:
            raise
        except (Exception, SystemExit) as error:
            return f"it raises {type(error).__name__} on fractions, and not on symbols"
        difference = on_symbols.trace.difference(on_fractions.trace)
        if difference is not None:
            return difference
        expected = list(map(region.values(point).of, on_symbols.answers))
        if not all(map(may_be_equal, expected, on_fractions.answers)):
            return "it gives other values on symbols than on fractions"
        return None

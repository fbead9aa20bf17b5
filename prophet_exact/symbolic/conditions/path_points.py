"""Rational points that satisfy one path condition, at which the path can be replayed."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import combinations
from itertools import product as cartesian
from random import Random
from typing import TypeVar

from prophet_exact.symbolic.algebra import polynomials
from prophet_exact.symbolic.algebra.paths import PathCondition
from prophet_exact.symbolic.algebra.points import any_point, is_rational, small_point
from prophet_exact.symbolic.algebra.terms import equal
from prophet_exact.symbolic.conditions.draws import (
    INTERIOR,
    Distribution,
    draw,
    mixed,
    small_fraction,
)
from prophet_exact.symbolic.conditions.layout import Layout, Point, RationalPoint
from prophet_exact.symbolic.solvers.formulas import Formula
from prophet_exact.symbolic.solvers.gate import Gate, Undecided

Value = TypeVar("Value")

_GUESSES = 20


def _value(number: str | Fraction, point: Mapping[str, Value]) -> Value | Fraction:
    """The value of a variable at the point, or a constant as it is."""
    return point[number] if isinstance(number, str) else number


class PathSampler:
    """Finds a first point on the path, and moves its variables as far as the path allows."""

    def __init__(
        self,
        layout: Layout,
        path_condition: PathCondition,
        is_allowed: Callable[[RationalPoint], bool],
        rng: Random,
    ) -> None:
        self._layout, self._path_condition = layout, path_condition
        self._is_allowed, self._rng = is_allowed, rng

    def points(
        self, gate: Gate, assertions: Sequence[Formula], needs_rational: bool
    ) -> list[RationalPoint]:
        """A first point, and then one for each distribution of INTERIOR, or none at all.

        `assertions` state the path for the solver. With `needs_rational`, more time is spent where
        the solver's first point is irrational.
        """
        first = next(
            filter(self._is_on_path, self._first_points(gate, assertions, needs_rational)), None
        )
        if first is None:
            return []
        points = [first]
        for distribution in INTERIOR:
            gate.seconds_left()
            points.append(self._moved(points[-1], distribution))
        return points

    def guess(self) -> RationalPoint:
        """A seeded point within the ranges, which need not lie on the path."""
        parameters = self._layout.parameters.items()
        return {name: draw(parameter, mixed, self._rng) for name, parameter in parameters}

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
        in_use = [*layout.model_class.model_parameters, *layout.parameters_in_use()]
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
            return self._path_condition.holds(point) and self._is_allowed(point)
        except Undecided:
            return False

    def _first_points(
        self, gate: Gate, assertions: Sequence[Formula], needs_rational: bool
    ) -> Iterator[RationalPoint]:
        """Candidates for a first point: seeded guesses, and then the solver's solutions."""
        parameters = self._layout.parameters
        for _ in range(_GUESSES):
            yield self.guess()
        for find in (any_point, small_point) if needs_rational else (any_point,):
            with suppress(Undecided):
                found = find(gate, [*assertions, *self._layout.ranges()], list(parameters))
                if found and (point := self._as_fractions(found)):
                    yield point

    def _ties(self) -> list[set[str]]:
        """Groups of variables that an equation of the path binds, which can only move together."""
        groups: list[set[str]] = []
        for polynomial, signs in self._path_condition.signs:
            names = set(polynomials.variables_of(polynomial) & self._layout.parameters.keys())
            if signs == {0} and len(names) > 1:
                joined = names.union(*(group for group in groups if group & names))
                groups = [group for group in groups if not group & names] + [joined]
        return groups

    def _moved(self, point: RationalPoint, distribution: Distribution) -> RationalPoint:
        """A point on the path in which as many variables as possible are drawn anew.

        If a wholly new point leaves the path, each group of variables in turn takes the first of
        its moves that stays on it.
        """
        parameters = self._layout.parameters
        fresh = {
            name: draw(parameter, distribution, self._rng) for name, parameter in parameters.items()
        }
        if self._is_on_path(fresh):
            return fresh
        groups = [*map(sorted, self._ties()), *([name] for name in parameters)]
        for group in self._rng.sample(groups, len(groups)):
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
        """New values to try for a group: `fresh` for all of them, and then small steps."""
        yield [fresh] * len(group)
        # On a narrow path only a short step stays inside.
        nudge = small_fraction(self._rng) / 8
        for factor in (1 + nudge, 1 - nudge):
            yield [point[name] * factor for name in group]
        for step in (nudge, -nudge):
            yield [point[name] + step for name in group]

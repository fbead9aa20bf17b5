"""Several free parameters: the solver finds what is not yet covered, and shortens each region."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import reduce
from random import Random
from typing import NamedTuple, TypeAlias

from prophet_exact.problem.errors import Undecided
from prophet_exact.reading.ranges import ParameterRange
from prophet_exact.symbolic.algebra import polynomials
from prophet_exact.symbolic.algebra.points import any_point, is_rational, small_point
from prophet_exact.symbolic.algebra.polynomials import Polynomial, times
from prophet_exact.symbolic.algebra.terms import ANY_SIGN
from prophet_exact.symbolic.deriving.line import inside, within
from prophet_exact.symbolic.deriving.witness import (
    Condition,
    Form,
    Point,
    Region,
    are_same,
    sign_at,
)
from prophet_exact.symbolic.solvers.formulas import Formula, all_of, any_of, negation
from prophet_exact.symbolic.solvers.gate import Gate

#: Conditions that hold together.
Cell: TypeAlias = list[Condition]

_GUESSES = 60
_ZERO, _NOT_ZERO = frozenset({0}), frozenset({-1, 1})


class Patch(NamedTuple):
    """A part of the range on which the same forms hold: the union of some cells."""

    cells: list[Cell]
    forms: tuple[Form, ...]
    #: The points at which the forms were derived.
    points: list[Point]


def _formula(cell: Cell) -> Formula:
    return all_of(*(condition.formula() for condition in cell))


class Space:
    """Covers a box of ranges."""

    def __init__(self, ranges: Sequence[ParameterRange], gate: Gate) -> None:
        self._ranges, self._gate = ranges, gate
        self._box = all_of(*map(within, ranges))
        self._dice = Random(0)

    def cover(self, run: Callable[[Point], Region]) -> tuple[list[Region], list[Patch]]:
        """The regions that were met, and patches that the solver has shown to cover the box."""
        regions: list[Region] = []
        cells: list[Cell] = []
        while (point := self._uncovered(cells)) is not None:
            regions.append(run(point))
            cells.append(self._shortest(list(map(self._simplest, regions[-1].conditions.values()))))
        patches: list[Patch] = []
        # A thin region comes late, so that it can join a wide one that has its values.
        for region, cell in sorted(
            zip(regions, cells, strict=True), key=lambda pair: self._is_thin(pair[1])
        ):
            patch = next((one for one in patches if self._agrees(one.forms, region, cell)), None)
            if patch is None:
                patches.append(patch := Patch([], region.forms, []))
            patch.cells.append(cell)
            patch.points.append(region.point)
        return regions, [patch._replace(cells=self._as_one(patch.cells)) for patch in patches]

    def _implies(self, premise: Formula, conclusion: Formula) -> bool:
        return self._gate.solve([self._box, premise, negation(conclusion)]) is None

    def _uncovered(self, cells: Sequence[Cell]) -> Point | None:
        def is_uncovered(point: Point) -> bool:
            return all(point[one.name] in one for one in self._ranges) and not any(
                all(sign_at(polynomial, point) in signs for polynomial, signs in cell)
                for cell in cells
            )

        outside = [self._box, negation(any_of(*map(_formula, cells)))]
        names = [one.name for one in self._ranges]
        found = any_point(self._gate, outside, names)
        if found is None:
            return None
        # The solver likes boundaries, where a run says little about the points around.
        guess = next(filter(is_uncovered, self._guesses(found)), None)
        if guess is None and not is_rational(found):
            found = small_point(self._gate, outside, names)
        return guess or {name: found[name] for name in names}

    def _guesses(self, near: Point) -> Iterator[Point]:
        for _ in range(_GUESSES):
            shares = [Fraction(self._dice.randrange(1, 101), 101) for _ in self._ranges]
            yield {
                one.name: inside(one, share)
                for one, share in zip(self._ranges, shares, strict=True)
            }
        for attempt in range(_GUESSES if is_rational(near) else 0):
            scale = 101 * 2 ** (attempt // 3)
            yield {
                one.name: near[one.name] + Fraction(self._dice.randint(-9, 9), scale)
                for one in self._ranges
            }

    def _simplest(self, condition: Condition) -> Condition:
        """The same condition without the factors that keep one sign in the whole box."""
        scale, parts = polynomials.factors(condition.polynomial)
        turn, kept = 1 if scale > 0 else -1, [polynomials.constant(1)]
        for factor, power in parts:
            own = self._only_sign(factor)
            if own is None:
                kept += [factor] * (2 - power % 2)
            else:
                turn *= own**power
        return Condition(reduce(times, kept), frozenset(turn * one for one in condition.signs))

    def _only_sign(self, factor: Polynomial) -> int | None:
        signs = (
            one
            for one in (1, -1)
            if self._implies(all_of(), Condition(factor, frozenset({one})).formula())
        )
        return next(signs, None)

    def _shortest(self, cell: Cell) -> Cell:
        """The cell without the conditions that its others imply. Long ones go first."""
        distinct = {condition.formula(): condition for condition in cell}
        kept = {one: distinct[one] for one in distinct if not self._implies(all_of(), one)}
        for formula in sorted(kept, key=lambda one: -len(one.text)):
            if self._implies(all_of(*(other for other in kept if other != formula)), formula):
                del kept[formula]
        return list(kept.values())

    def _is_thin(self, cell: Cell) -> bool:
        interior = [Condition(polynomial, signs - _ZERO) for polynomial, signs in cell]
        return self._gate.solve([self._box, _formula(interior)]) is None

    def _agrees(self, forms: Sequence[Form], region: Region, cell: Cell) -> bool:
        if are_same(forms, region.forms):
            return True
        claims = [
            claim
            for one, other in zip(forms, region.forms, strict=True)
            for claim in (Condition(one.bottom, _NOT_ZERO), Condition(one.gap(other), _ZERO))
        ]
        holds_there = all(
            sign_at(polynomial, region.point) in signs for polynomial, signs in claims
        )
        return holds_there and self._implies(_formula(cell), _formula(claims))

    def _as_one(self, cells: list[Cell]) -> list[Cell]:
        """One cell in place of several, if their union is one. Otherwise the cells as they are."""
        union = any_of(*map(_formula, cells))
        candidates = [
            Condition(polynomial, frozenset(own))
            for cell in cells
            for polynomial, signs in cell
            for own in (signs, signs | _ZERO)
            if own != ANY_SIGN
        ]
        with suppress(Undecided):  # The longer description is as true.
            hull = [one for one in candidates if self._implies(union, one.formula())]
            if self._implies(_formula(hull), union):
                return [self._shortest(hull)]
        return cells

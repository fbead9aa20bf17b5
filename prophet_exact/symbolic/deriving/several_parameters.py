"""Covering the ranges of several free parameters with cells, which polynomial inequalities cut."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import reduce
from random import Random
from typing import NamedTuple, TypeAlias

from prophet_exact.problem.errors import Undecided
from prophet_exact.symbolic.algebra import polynomials
from prophet_exact.symbolic.algebra.points import any_point, is_rational, small_point
from prophet_exact.symbolic.algebra.polynomials import Polynomial, times
from prophet_exact.symbolic.algebra.terms import ANY_SIGN
from prophet_exact.symbolic.deriving.path_conditions import SymbolicRun
from prophet_exact.symbolic.deriving.real_line import RealInterval
from prophet_exact.symbolic.deriving.signs import Point, RationalFunction, SignCondition, are_same
from prophet_exact.symbolic.solvers.formulas import Formula, all_of, any_of, negation
from prophet_exact.symbolic.solvers.gate import Gate

#: The points of the box at which all of these conditions hold.
Cell: TypeAlias = list[SignCondition]

_GUESSES = 60
_ZERO, _NOT_ZERO = frozenset({0}), frozenset({-1, 1})


class CellPiece(NamedTuple):
    """A union of cells on which the same forms hold throughout."""

    cells: list[Cell]
    forms: tuple[RationalFunction, ...]
    #: The points at which the forms were derived.
    points: list[Point]


def _formula(cell: Cell) -> Formula:
    return all_of(*(condition.formula() for condition in cell))


def _contains(cell: Cell, point: Point) -> bool:
    return all(condition.holds_at(point) for condition in cell)


class CellCover:
    """Covers the box of the ranges by runs, until the solver finds no point that is uncovered.

    A run's cell is its path condition, simplified. Cells may overlap, and their forms then have
    the same values on the common part.
    """

    def __init__(self, ranges: Sequence[RealInterval], gate: Gate) -> None:
        self._ranges, self._gate = ranges, gate
        self._box = all_of(*(interval.formula() for interval in ranges))
        self._random = Random(0)

    def cover(
        self, run_at: Callable[[Point], SymbolicRun]
    ) -> tuple[list[SymbolicRun], list[CellPiece]]:
        """The runs that were made, and pieces that the solver has shown to cover the box."""
        runs: list[SymbolicRun] = []
        cells: list[Cell] = []
        while (point := self._uncovered_point(cells)) is not None:
            runs.append(run_at(point))
            conditions = map(self._without_definite_factors, runs[-1].path_condition.values())
            cells.append(self._irredundant(list(conditions)))
        return runs, self._pieces(runs, cells)

    def _pieces(self, runs: Sequence[SymbolicRun], cells: Sequence[Cell]) -> list[CellPiece]:
        """The cells, grouped by the forms that hold on them."""
        pieces: list[CellPiece] = []
        # A cell without interior comes last, so that it can join a piece that has its values.
        pairs = zip(runs, cells, strict=True)
        for run, cell in sorted(pairs, key=lambda pair: self._has_no_interior(pair[1])):
            piece = next((found for found in pieces if self._hold_on(found.forms, run, cell)), None)
            if piece is None:
                piece = CellPiece([], run.forms, [])
                pieces.append(piece)
            piece.cells.append(cell)
            piece.points.append(run.point)
        return [piece._replace(cells=self._merged(piece.cells)) for piece in pieces]

    def _implies(self, premise: Formula, conclusion: Formula) -> bool:
        """Whether the implication holds at every point of the box."""
        return self._gate.solve([self._box, premise, negation(conclusion)]) is None

    def _uncovered_point(self, cells: Sequence[Cell]) -> Point | None:
        """A point of the box that lies in no cell, or None if the solver proves there is none."""

        def is_uncovered(point: Point) -> bool:
            in_box = all(point[interval.name] in interval for interval in self._ranges)
            return in_box and not any(_contains(cell, point) for cell in cells)

        outside = [self._box, negation(any_of(*map(_formula, cells)))]
        names = [interval.name for interval in self._ranges]
        found = any_point(self._gate, outside, names)
        if found is None:
            return None
        # The solver's point tends to lie on a boundary. A run there meets ties, and its cell then
        # has no interior. So a random point is preferred.
        guess = next(filter(is_uncovered, self._random_points(found)), None)
        if guess is None and not is_rational(found):
            found = small_point(self._gate, outside, names)
        return guess or {name: found[name] for name in names}

    def _random_points(self, near: Point) -> Iterator[Point]:
        """Points from all over the box, and then ever closer to `near`, if that is rational."""
        for _ in range(_GUESSES):
            yield {
                interval.name: interval.sample(Fraction(self._random.randrange(1, 101), 101))
                for interval in self._ranges
            }
        if not is_rational(near):
            return
        for attempt in range(_GUESSES):
            scale = 101 * 2 ** (attempt // 3)
            yield {
                interval.name: near[interval.name] + Fraction(self._random.randint(-9, 9), scale)
                for interval in self._ranges
            }

    def _without_definite_factors(self, condition: SignCondition) -> SignCondition:
        """An equivalent condition, without the factors that have one sign in the whole box.

        The power of any other factor is lowered to 1 if it is odd, and to 2 if it is even.
        """
        scale, factors = polynomials.factors(condition.polynomial)
        removed_sign, kept = 1 if scale > 0 else -1, [polynomials.constant(1)]
        for factor, power in factors:
            definite_sign = self._definite_sign(factor)
            if definite_sign is None:
                kept += [factor] * (2 - power % 2)
            else:
                removed_sign *= definite_sign**power
        signs = frozenset(removed_sign * sign for sign in condition.signs)
        return SignCondition(reduce(times, kept), signs)

    def _definite_sign(self, factor: Polynomial) -> int | None:
        """1 if the factor is positive in the whole box, -1 if it is negative, and else None."""
        for sign in (1, -1):
            if self._implies(all_of(), SignCondition(factor, frozenset({sign})).formula()):
                return sign
        return None

    def _irredundant(self, cell: Cell) -> Cell:
        """The same cell without the conditions that the others imply. Long ones are tried first."""
        distinct = {condition.formula(): condition for condition in cell}
        kept = {
            formula: condition
            for formula, condition in distinct.items()
            if not self._implies(all_of(), formula)
        }
        for formula in sorted(kept, key=lambda formula: -len(formula.text)):
            if self._implies(all_of(*(other for other in kept if other != formula)), formula):
                del kept[formula]
        return list(kept.values())

    def _has_no_interior(self, cell: Cell) -> bool:
        """Whether no point of the box meets all the conditions strictly."""
        strict = [SignCondition(polynomial, signs - _ZERO) for polynomial, signs in cell]
        return self._gate.solve([self._box, _formula(strict)]) is None

    def _hold_on(self, forms: Sequence[RationalFunction], run: SymbolicRun, cell: Cell) -> bool:
        """Whether these forms have the values of the run's own on the whole of its cell."""
        if are_same(forms, run.forms):
            return True
        claims: Cell = []
        for form, other in zip(forms, run.forms, strict=True):
            claims.append(SignCondition(form.denominator, _NOT_ZERO))
            claims.append(SignCondition(form.cross_difference(other), _ZERO))
        # The run's own point usually refutes the claims, without a query.
        return _contains(claims, run.point) and self._implies(_formula(cell), _formula(claims))

    def _merged(self, cells: list[Cell]) -> list[Cell]:
        """One cell that equals the union of these, if one is found. Otherwise the same cells.

        The candidate has those of their conditions, as they are or made non-strict, that hold on
        the whole union. So it contains the union, and the solver checks the converse.
        """
        union = any_of(*map(_formula, cells))
        conditions = [
            SignCondition(polynomial, variant)
            for cell in cells
            for polynomial, signs in cell
            for variant in (signs, signs | _ZERO)
            if variant != ANY_SIGN
        ]
        with suppress(Undecided):  # The longer description is just as true.
            candidate = [
                condition for condition in conditions if self._implies(union, condition.formula())
            ]
            if self._implies(_formula(candidate), union):
                return [self._irredundant(candidate)]
        return cells

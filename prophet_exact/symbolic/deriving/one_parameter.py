"""Covering the range of one free parameter with intervals, whose ends are exact real roots."""

from collections.abc import Callable, Sequence
from functools import reduce
from typing import NamedTuple

from prophet_exact.problem.errors import Undecided
from prophet_exact.symbolic.algebra import polynomials
from prophet_exact.symbolic.deriving.path_conditions import SymbolicRun
from prophet_exact.symbolic.deriving.real_line import RealInterval, roots_in
from prophet_exact.symbolic.deriving.signs import (
    Point,
    RationalFunction,
    SignCondition,
    are_same,
    sign_at,
)
from prophet_exact.symbolic.solvers.formulas import Formula, all_of, implies, negation
from prophet_exact.symbolic.solvers.gate import Gate

_CONDITIONS_IN_A_QUERY = 10


class IntervalPiece(NamedTuple):
    """An interval on which the same forms hold throughout."""

    interval: RealInterval
    forms: tuple[RationalFunction, ...]
    #: The points at which the forms were derived.
    points: list[Point]


class IntervalCover:
    """Covers a range by runs, each at a point of a gap that is still uncovered.

    A polynomial changes its sign only at a root. So the roots give, for each condition of a run,
    the longest interval around the run's point on which it holds. The run covers the intersection
    of those intervals. As a check on the roots, the solver confirms each condition on its interval.
    """

    def __init__(self, whole: RealInterval, gate: Gate) -> None:
        self._whole, self._gate = whole, gate
        #: For each condition, by its key and signs, the maximal intervals on which it holds.
        self._holds_on: dict[tuple[str, frozenset[int]], list[RealInterval]] = {}
        #: Those intervals that have gone to the solver, by their condition and their index.
        self._confirmed: set[tuple[str, frozenset[int], int]] = set()

    def cover(
        self, run_at: Callable[[Point], SymbolicRun]
    ) -> tuple[list[SymbolicRun], list[IntervalPiece]]:
        """The runs that were made, and disjoint pieces in rising order that fill the range."""
        gaps, runs, pieces = [self._whole], [], []
        while gaps:
            gap = gaps.pop()
            run = run_at({gap.name: gap.sample()})
            runs.append(run)
            covered = reduce(RealInterval.intersection, self._confirmed_intervals(run), gap)
            pieces.append(IntervalPiece(covered, run.forms, [run.point]))
            gaps += [*gap.left_of(covered), *gap.right_of(covered)]
        pieces.sort(key=lambda piece: piece.points[0][self._whole.name])
        return runs, _merged(pieces)

    def _confirmed_intervals(self, run: SymbolicRun) -> list[RealInterval]:
        """For each condition of the run, the maximal interval around its point where it holds."""
        point, intervals = run.point[self._whole.name], []
        claims: list[Formula] = []
        for key, condition in run.path_condition.items():
            if (key, condition.signs) not in self._holds_on:
                self._gate.seconds_left()  # Raises Undecided if the time is up.
                self._holds_on[key, condition.signs] = self._solution_set(condition)
            numbered = enumerate(self._holds_on[key, condition.signs])
            index, interval = next(pair for pair in numbered if point in pair[1])
            intervals.append(interval)
            if (key, condition.signs, index) not in self._confirmed:
                self._confirmed.add((key, condition.signs, index))
                claims.append(implies(interval.formula(), condition.formula()))
        for start in range(0, len(claims), _CONDITIONS_IN_A_QUERY):
            batch = all_of(*claims[start : start + _CONDITIONS_IN_A_QUERY])
            if self._gate.solve([negation(batch)]) is not None:
                raise Undecided("the solver and the roots disagree on where a maximum changes")
        return intervals

    def _solution_set(self, condition: SignCondition) -> list[RealInterval]:
        """The maximal intervals of the range on which the condition holds, in rising order."""
        # The roots and the intervals between them. On each, the polynomial has one sign.
        name, cells = self._whole.name, [self._whole]
        for root in roots_in(polynomials.univariate(condition.polynomial), self._whole):
            last, at_root = cells.pop(), RealInterval(name, root, root, True, True)
            cells += [*last.left_of(at_root), at_root, *last.right_of(at_root)]
        found: list[RealInterval] = []
        held_before = False
        for cell in cells:
            is_root = cell.only_point is not None and len(cells) > 1
            sign = 0 if is_root else sign_at(condition.polynomial, {name: cell.sample()})
            if sign in condition.signs:
                found.append(found.pop().extended_to(cell) if held_before else cell)
            held_before = sign in condition.signs
        return found


def _merged(pieces: Sequence[IntervalPiece]) -> list[IntervalPiece]:
    """The pieces, with neighbours joined wherever the same forms hold on both."""
    merged: list[IntervalPiece] = []
    for piece in pieces:
        while merged and (forms := _common_forms(merged[-1], piece)) is not None:
            left = merged.pop()
            interval = left.interval.extended_to(piece.interval)
            piece = IntervalPiece(interval, forms, left.points + piece.points)
        merged.append(piece)
    return merged


def _common_forms(left: IntervalPiece, right: IntervalPiece) -> tuple[RationalFunction, ...] | None:
    """Forms that hold on both pieces, if those of one of them do.

    On a piece that is a single point, any forms hold that have the right values there.
    """
    if are_same(left.forms, right.forms):
        return left.forms
    for wide, narrow in ((left, right), (right, left)):
        if narrow.interval.only_point is not None and all(
            sign_at(form.denominator, narrow.points[0]) != 0
            and sign_at(form.cross_difference(other), narrow.points[0]) == 0
            for form, other in zip(wide.forms, narrow.forms, strict=True)
        ):
            return wide.forms
    return None

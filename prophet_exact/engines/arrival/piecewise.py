"""Continuous, piecewise linear functions of one revenue, as a number type for the induction.

If every payoff is a line in an offer's revenue, the induction's sums, maxima and minima give the
value at every revenue at once.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import partial, reduce
from typing import Any, NamedTuple

from prophet_exact.engines.arrival.induction import RATIONALS, Arithmetic
from prophet_exact.engines.basics.arithmetic import Rational, rational

_ZERO = rational(0)
_STEPS_PER_PIECE = 4


class _Piece(NamedTuple):
    """intercept + slope·r, from `start` to the start of the next piece."""

    start: Rational
    intercept: Rational
    slope: Rational


@dataclass(frozen=True)
class PiecewiseLinear:
    """A continuous function on the revenues from 0 up. Neighbouring pieces are different lines."""

    pieces: tuple[_Piece, ...]

    def __add__(self, other: "PiecewiseLinear") -> "PiecewiseLinear":
        return _joined(
            _Piece(start, first.intercept + second.intercept, first.slope + second.slope)
            for start, _, first, second in _overlaid(self, other)
        )

    def __mul__(self, factor: Rational | int) -> "PiecewiseLinear":
        return _joined(
            _Piece(start, intercept * factor, slope * factor)
            for start, intercept, slope in self.pieces
        )

    __rmul__ = __mul__

    def __truediv__(self, divisor: int) -> "PiecewiseLinear":
        return self * (1 / rational(divisor))

    def positive_after(self, revenue: Rational) -> tuple[bool, Rational | None]:
        """Whether the function is positive just above this revenue, and up to where that stays so.

        The end is None if the answer is the same at all higher revenues.
        """
        # Each piece of max(f, 0) is either 0 throughout, or positive except perhaps at its ends.
        pieces = _extreme(1, self, line(_ZERO, _ZERO)).pieces
        later = [piece for piece in pieces if piece.start > revenue]
        current = pieces[-1 - len(later)]
        if not (current.intercept or current.slope):
            return False, later[0].start if later else None
        zeros = (start for start, intercept, slope in later if intercept + slope * start == 0)
        return True, next(zeros, None)


def line(intercept: Rational, slope: Rational) -> PiecewiseLinear:
    """The function intercept + slope·r."""
    return PiecewiseLinear((_Piece(_ZERO, intercept, slope),))


def _overlaid(
    first: PiecewiseLinear, second: PiecewiseLinear
) -> Iterator[tuple[Rational, Rational | None, _Piece, _Piece]]:
    """Each interval on which both are lines: its start, its end or None, and the two lines."""
    left, right = list(reversed(first.pieces)), list(reversed(second.pieces))
    start: Rational | None = _ZERO
    while start is not None:
        if left and left[-1].start == start:
            left_line = left.pop()
        if right and right[-1].start == start:
            right_line = right.pop()
        end = min((rest[-1].start for rest in (left, right) if rest), default=None)
        yield start, end, left_line, right_line
        start = end


def _joined(pieces: Iterable[_Piece]) -> PiecewiseLinear:
    """The function with these pieces. By continuity, neighbours of one slope are one line."""
    kept: list[_Piece] = []
    for piece in pieces:
        if not kept or kept[-1].slope != piece.slope:
            kept.append(piece)
    return PiecewiseLinear(tuple(kept))


def _extreme(sign: int, first: PiecewiseLinear, second: PiecewiseLinear) -> PiecewiseLinear:
    """The pointwise maximum for a sign of 1, and the minimum for -1."""
    pieces = []
    for start, end, leader, other in _overlaid(first, second):
        gap, rise = leader.intercept - other.intercept, leader.slope - other.slope
        if sign * (gap + rise * start or rise) < 0:
            leader, other = other, leader
        pieces.append(leader._replace(start=start))
        if rise and start < (crossing := -gap / rise) and (end is None or crossing < end):
            pieces.append(other._replace(start=crossing))
    return _joined(pieces)


def _steps(function: PiecewiseLinear) -> int:
    return _STEPS_PER_PIECE * len(function.pieces) * RATIONALS.steps(function.pieces[0].intercept)


#: A maximum is a new function here, and not one of its arguments. `induct` does not mind that.
FUNCTIONS: Arithmetic[Any] = Arithmetic[Any](
    zero=line(_ZERO, _ZERO),
    greatest=partial(reduce, partial(_extreme, 1)),
    least=partial(reduce, partial(_extreme, -1)),
    steps=_steps,
)

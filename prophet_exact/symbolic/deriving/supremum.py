"""The supremum of the ratio over one parameter, as an exact algebraic number.

On each piece the ratio is a rational function. So its supremum there is its value or its limit at
an end of the piece, or its value at a root of its derivative.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from flint import fmpq, fmpq_mpoly_ctx

from prophet_exact.problem.errors import Undecided
from prophet_exact.symbolic.algebra import polynomials
from prophet_exact.symbolic.algebra.algebraic import Algebraic, Irrational, real_roots
from prophet_exact.symbolic.algebra.polynomials import Polynomial
from prophet_exact.symbolic.deriving.limit import Approach
from prophet_exact.symbolic.deriving.one_parameter import IntervalPiece
from prophet_exact.symbolic.deriving.real_line import RealInterval, roots_in
from prophet_exact.symbolic.deriving.signs import RationalFunction, sign_at

#: An algebraic number or an infinity. The infinities are the only floats in this module.
Extended: TypeAlias = Fraction | Irrational | float

#: The decimal places to which an irrational point is enclosed, in one try after another.
_DIGITS = (30, 120, 500, 2_000)


class HighestRatio(NamedTuple):
    """The ratio has this value where the parameter is `at`, or tends to it if not `attained`."""

    value: Extended
    at: Extended
    attained: bool


class _Candidate(NamedTuple):
    """A place where the ratio may be highest. At an infinity, `ratio` is the limit, a constant."""

    ratio: RationalFunction
    at: Extended
    attained: bool


def supremum(whole: RealInterval, pieces: Sequence[IntervalPiece]) -> HighestRatio:
    """The supremum over pieces that fill `whole`.

    Of several places that give it, one where it is attained is preferred, and then the leftmost.
    """
    candidates = [candidate for piece in pieces for candidate in _candidates(whole, piece)]
    # An exact algebraic value is expensive, so enclosures first prune all that are surely lower.
    enclosures = [_enclosure(candidate, whole.name, _DIGITS[0]) for candidate in candidates]
    lower_bound = max(low for low, _ in enclosures)
    remaining = [
        HighestRatio(_exact_value(candidate, whole.name), candidate.at, candidate.attained)
        for candidate, (_, high) in zip(candidates, enclosures, strict=True)
        if high >= lower_bound
    ]
    return max(remaining, key=lambda found: (found.value, found.attained))


def _candidates(whole: RealInterval, piece: IntervalPiece) -> Iterator[_Candidate]:
    """The ends of the piece and the stationary points in it, from left to right."""
    interval, ratio = piece.interval, piece.forms[-1]
    top, bottom = map(polynomials.univariate, ratio)
    slope = top.derivative() * bottom - top * bottom.derivative()  # The derivative's numerator.
    if slope.is_zero() or interval.only_point is not None:
        yield _Candidate(ratio, interval.sample(), True)
        return

    def end(at: Algebraic | None, included: bool, side: int) -> _Candidate:
        if at is not None:
            return _Candidate(ratio, at, included)
        return _Candidate(Approach(whole.name, None, side).limit(ratio), side * math.inf, False)

    yield end(interval.low, interval.low_included, -1)
    for root in roots_in(slope, whole):
        if root in interval:
            yield _Candidate(ratio, root, True)
    yield end(interval.high, interval.high_included, 1)


def _enclosure(
    candidate: _Candidate, name: str, digits: int
) -> tuple[Fraction | float, Fraction | float]:
    """Bounds on the candidate's value. They are equal unless its place is irrational."""
    ratio = candidate.ratio
    at = Fraction(0) if isinstance(candidate.at, float) else candidate.at  # Any point would do.
    # The ratio is in lowest terms, so where its denominator is 0 it grows without bound.
    if sign_at(ratio.denominator, {name: at}) == 0:
        return math.inf, math.inf
    if not isinstance(at, Irrational):
        top, bottom = (polynomials.value_at(part, {name: at}) for part in ratio)
        return top / bottom, top / bottom
    tops, bottoms = (_bounds_on(part, *at.bounds(digits)) for part in ratio)
    if bottoms[0] <= 0 <= bottoms[1]:
        return -math.inf, math.inf
    corners = [top / bottom for top in tops for bottom in bottoms]
    return min(corners), max(corners)


def _bounds_on(polynomial: Polynomial, low: Fraction, high: Fraction) -> tuple[Fraction, Fraction]:
    """Bounds on the polynomial over [low, high], by Horner's rule in interval arithmetic."""
    least = most = Fraction(0)
    for coefficient in reversed(polynomials.univariate(polynomial).coeffs()):
        corners = [bound * end for bound in (least, most) for end in (low, high)]
        constant = Fraction(int(coefficient.p), int(coefficient.q))
        least, most = min(corners) + constant, max(corners) + constant
    return least, most


def _exact_value(candidate: _Candidate, name: str) -> Extended:
    """The candidate's value: of the numbers that it can be, the only one in its enclosure."""
    low, high = _enclosure(candidate, name, _DIGITS[0])
    if low == high or not isinstance(candidate.at, Irrational):
        return low
    possible = _values_at_conjugates(candidate.ratio, candidate.at)
    for digits in _DIGITS:
        low, high = _enclosure(candidate, name, digits)
        enclosed = [value for value in possible if low <= value <= high]
        if len(enclosed) == 1:
            return enclosed[0]
    raise Undecided("the supremum could not be told from its conjugates")


def _values_at_conjugates(ratio: RationalFunction, root: Irrational) -> list[Algebraic]:
    """Algebraic numbers, one of which is the ratio's value at the root.

    Let x be a root of the polynomial m, and y = top(x)/bottom(x). Then m and y·bottom − top have
    the common root x, so y is a root of their resultant with respect to x.
    """
    ring = fmpq_mpoly_ctx.get(("x", "y"), "lex")

    def in_x(coefficients: Sequence[fmpq | int]) -> Polynomial:
        numbered = enumerate(coefficients)
        return ring.from_dict({(power, 0): value for power, value in numbered if value})

    top, bottom = (in_x(polynomials.univariate(part).coeffs()) for part in ratio)
    defining = in_x(root.coefficients)
    # The root's polynomial may have a factor whose roots are poles; the resultant would be 0.
    defining = defining / defining.gcd(bottom)
    resultant = defining.resultant(ring.gen(1) * bottom - top, "x")
    return [
        value
        for factor, _ in polynomials.factors(resultant)[1]
        for value in real_roots(polynomials.whole_coefficients(factor))
    ]

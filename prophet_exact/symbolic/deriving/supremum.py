"""The highest ratio along one parameter, as an exact algebraic number."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from flint import fmpq_mpoly_ctx

from prophet_exact.problem.errors import Undecided
from prophet_exact.problem.numbers import Number
from prophet_exact.symbolic.algebra import polynomials
from prophet_exact.symbolic.algebra.algebraic import Irrational, real_roots
from prophet_exact.symbolic.deriving.limit import Approach
from prophet_exact.symbolic.deriving.line import Interval, Stretch, inside, is_point, roots_in
from prophet_exact.symbolic.deriving.witness import Form, sign_at

_DIGITS = (30, 120, 500, 2_000)


class Peak(NamedTuple):
    """The only floats here are the infinities."""

    value: Number
    at: Number
    attained: bool


class _Candidate(NamedTuple):
    ratio: Form
    at: Number
    attained: bool


def supremum(whole: Interval, stretches: Sequence[Stretch]) -> Peak:
    """Of equal peaks it gives one that is attained, if there is such a one, and then the first."""
    candidates = [one for stretch in stretches for one in _candidates(whole, stretch)]
    # An exact algebraic value is dear, so enclosures first rule out all that are surely lower.
    hulls = [_enclosure(one, whole.name, _DIGITS[0]) for one in candidates]
    floor = max(low for low, _ in hulls)
    peaks = [
        Peak(_exact(one, whole.name), one.at, one.attained)
        for one, (_, high) in zip(candidates, hulls, strict=True)
        if high >= floor
    ]
    return max(peaks, key=lambda peak: (peak.value, peak.attained))


def _candidates(whole: Interval, stretch: Stretch) -> Iterator[_Candidate]:
    """A ratio is highest at an end of its interval, or where its derivative is 0."""
    interval, ratio = stretch.interval, stretch.forms[-1]
    top, bottom = map(polynomials.univariate, ratio)
    slope = top.derivative() * bottom - top * bottom.derivative()
    if slope.is_zero() or is_point(interval):
        yield _Candidate(ratio, inside(interval), True)
        return

    def end(at: Number, included: bool, side: int) -> _Candidate:
        if at is not None:
            return _Candidate(ratio, at, included)
        return _Candidate(Approach(whole.name, None, side).limit(ratio), side * math.inf, False)

    yield end(interval.low, interval.low_included, -1)
    yield from (
        _Candidate(ratio, root, True) for root in roots_in(slope, whole) if root in interval
    )
    yield end(interval.high, interval.high_included, 1)


def _enclosure(candidate: _Candidate, name: str, digits: int) -> tuple[Number, Number]:
    ratio, at, _ = candidate
    point = {name: Fraction(0) if isinstance(at, float) else at}  # At infinity it is a constant.
    # A form is in lowest terms, so where its denominator is 0 it grows without bound.
    if sign_at(ratio.bottom, point) == 0:
        return math.inf, math.inf
    if not isinstance(at, Irrational):
        value = polynomials.value_at(ratio.top, point) / polynomials.value_at(ratio.bottom, point)
        return value, value
    tops, bottoms = (_range_of(one, *at.bounds(digits)) for one in ratio)
    if bottoms[0] <= 0 <= bottoms[1]:
        return -math.inf, math.inf
    corners = [top / bottom for top in tops for bottom in bottoms]
    return min(corners), max(corners)


def _range_of(polynomial: Any, low: Fraction, high: Fraction) -> tuple[Fraction, Fraction]:
    """Horner's rule on an interval."""
    least = most = Fraction(0)
    for coefficient in reversed(polynomials.univariate(polynomial).coeffs()):
        corners = [one * other for one in (least, most) for other in (low, high)]
        constant = Fraction(int(coefficient.p), int(coefficient.q))
        least, most = min(corners) + constant, max(corners) + constant
    return least, most


def _exact(candidate: _Candidate, name: str) -> Number:
    """At a root x of m, the value y is a root of the resultant of m and y·bottom − top."""
    low, high = _enclosure(candidate, name, _DIGITS[0])
    if low == high:
        return low
    ring = fmpq_mpoly_ctx.get(("x", "y"), "lex")

    def in_x(coefficients: Sequence[Any]) -> Any:
        return ring.from_dict({(power, 0): one for power, one in enumerate(coefficients) if one})

    top, bottom = (in_x(polynomials.univariate(one).coeffs()) for one in candidate.ratio)
    minimal = in_x(candidate.at.coefficients)
    # The root's polynomial may have a factor whose roots are poles; the resultant would be 0.
    minimal = minimal / minimal.gcd(bottom)
    resultant = minimal.resultant(ring.gen(1) * bottom - top, "x")
    factors = [factor for factor, _ in polynomials.factors(resultant)[1]]
    roots = [
        root for factor in factors for root in real_roots(polynomials.whole_coefficients(factor))
    ]
    for digits in _DIGITS:
        low, high = _enclosure(candidate, name, digits)
        if len(near := [root for root in roots if low <= root <= high]) == 1:
            return near[0]
    raise Undecided("the supremum could not be told from its conjugates")

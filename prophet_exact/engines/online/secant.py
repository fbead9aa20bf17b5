"""The exact root of a strictly increasing, piecewise linear function, from its values alone.

The secant through two points of the root's own piece gives the root exactly. The root may have
many thousands of digits, and a value at such a point is expensive. So each trial point is rounded
down to a few bits, and gets more of them only when it would otherwise repeat an earlier one.
"""

from collections.abc import Callable
from typing import NamedTuple

from prophet_exact.engines.basics.arithmetic import Rational, rational

_FIRST_BITS, _GROWTH_OF_BITS = 20, 3


class _Point(NamedTuple):
    place: Rational
    value: Rational


def increasing_root(
    function: Callable[[Rational], Rational], beyond: Rational, *, convex: bool
) -> Rational:
    """The r with function(r) = 0, given function(0) ≤ 0 ≤ function(beyond).

    A point is returned only if it is proved to be the root: its value is 0, or the function is
    `convex` and three points around the root lie on one line, so that it is that line between them.

    The search ends. Each trial narrows the bracket. Two points of one piece always give the same
    secant, and there are finitely many pieces. Once a secant's root has left the bracket, bisection
    takes its place, until the two lowest points above the root lie in the root's own piece.
    """
    if not beyond or (at_zero := function(rational(0))) == 0:
        return rational(0)
    bits = _FIRST_BITS
    near = _rounded_down(beyond * 65 / 64, bits)
    low = _Point(rational(0), at_zero)
    high, higher = (_Point(place, function(place)) for place in (near, near * 9 / 8))
    while True:
        secant = _root_of_line(high, higher)
        if convex and secant == _root_of_line(low, high):
            return secant
        aim = secant if secant > low.place else (low.place + high.place) / 2
        while (trial := _rounded_down(aim, bits)) <= low.place:
            bits *= _GROWTH_OF_BITS
        point = _Point(trial, function(trial))
        if point.value == 0:
            return trial
        if point.value < 0:
            low = point
        else:
            high, higher = point, high


def _root_of_line(first: _Point, second: _Point) -> Rational:
    return first.place - first.value * (second.place - first.place) / (second.value - first.value)


def _rounded_down(number: Rational, bits: int) -> Rational:
    """A positive number itself if it is short, and otherwise its leading bits."""
    top, bottom = number.numerator.bit_length(), number.denominator.bit_length()
    if min(top, bottom) <= bits:
        return number
    step = rational(2) ** (top - bottom - bits)
    return number // step * step

"""Where a piecewise quadratic function of the threshold is 0, in exact arithmetic."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from math import isqrt
from typing import NamedTuple

_FIRST_BITS = 64


class Crossing(NamedTuple):
    """The number middle + sign·√square. The sign is 0 exactly when it is rational."""

    middle: Fraction
    sign: int = 0
    square: Fraction = Fraction(0)

    def bounds(self, bits: int) -> tuple[Fraction, Fraction]:
        """Two rationals around it, which come closer as `bits` grows."""
        if not self.sign:
            return self.middle, self.middle
        scale = self.square.denominator << bits
        root = isqrt(self.square.numerator * self.square.denominator << 2 * bits)
        ends = [self.middle + self.sign * Fraction(whole, scale) for whole in (root, root + 1)]
        return min(ends), max(ends)

    def exceeds(self, level: Fraction) -> bool:
        """Whether it lies above a rational."""
        # x·|x| rises with x, so it compares sign·√square with the gap without taking a root.
        gap = level - self.middle
        return self.sign * self.square > gap * abs(gap)


def zeros(
    functions: Callable[[Fraction], Sequence[Fraction]], breakpoints: Iterable[Fraction]
) -> Iterator[Crossing]:
    """The breakpoints, and each isolated zero above 0 of some functions of one argument.

    Between two breakpoints, and past the last, each must be a polynomial of degree 2 at most.
    """
    edges = sorted({Fraction(0), *breakpoints})
    yield from map(Crossing, edges)
    for left, right in pairwise([*edges, None]):
        assert left is not None
        step = Fraction(1) if right is None else (right - left) / 4
        samples = (functions(left + step * place) for place in (1, 2, 3))
        for values in zip(*samples, strict=True):
            for root in _roots(left + 2 * step, step, *values):
                if root.exceeds(left) and not (right is not None and root.exceeds(right)):
                    yield root


def _roots(
    centre: Fraction, step: Fraction, before: Fraction, value: Fraction, after: Fraction
) -> list[Crossing]:
    """The roots of the parabola with these values at centre − step, centre and centre + step."""
    slope, curvature = (after - before) / (2 * step), (after - 2 * value + before) / (2 * step**2)
    if not curvature:
        return [Crossing(centre - value / slope)] if slope else []
    shift = slope / (2 * curvature)
    middle, square = centre - shift, shift**2 - value / curvature
    if square < 0:
        return []
    root = Fraction(isqrt(square.numerator), isqrt(square.denominator))
    if root**2 == square:
        return [Crossing(middle - root), Crossing(middle + root)]
    return [Crossing(middle, -1, square), Crossing(middle, 1, square)]


def separated(crossings: Iterable[Crossing], width: Fraction) -> list[tuple[Fraction, Fraction]]:
    """Bounds on each distinct crossing, rising, apart from each other and of this relative width.

    An irrational number has only one such form, so refining the bounds comes to an end.
    """
    distinct, bits = set(crossings), _FIRST_BITS
    while True:
        bounds = sorted(crossing.bounds(bits) for crossing in distinct)
        narrow = all(upper - lower <= width * lower for lower, upper in bounds)
        if narrow and all(first[1] < second[0] for first, second in pairwise(bounds)):
            return bounds
        bits *= 2

"""Enclosures, and the integration of a function that is known only by bounds."""

import heapq
import math
from collections.abc import Callable
from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from flint import arb

    from prophet_exact.engines.basics.arithmetic import Rational


class Enclosure(NamedTuple):
    """The true value lies between the two ends, both included."""

    lower: Fraction
    upper: Fraction


def is_within(bounds: Enclosure, tolerance: Fraction) -> bool:
    """Whether the relative width is at most the tolerance."""
    return bounds.upper - bounds.lower <= tolerance * bounds.lower


def shortened(bounds: Enclosure, unit: Fraction) -> Enclosure:
    """Rounded outward to a power of ten that is at most `unit`."""
    if unit == 0:
        return bounds
    bits = unit.numerator.bit_length() - unit.denominator.bit_length()
    step = Fraction(10) ** (bits * 30103 // 10**5 + 1)
    while step > unit:
        step /= 10
    return Enclosure(math.floor(bounds.lower / step) * step, math.ceil(bounds.upper / step) * step)


def as_ball(number: "Fraction | Rational | int") -> "arb":
    """One of FLINT's real balls that holds this Fraction or GMP rational."""
    # Every command loads this module, and few need FLINT.
    from flint import arb, fmpq

    return arb(fmpq(int(number.numerator), int(number.denominator)))


def ball_bounds(ball: "arb") -> Enclosure:
    """The exact ends of one of FLINT's real balls."""
    middle, radius = (
        int(mantissa) * Fraction(2) ** int(exponent)
        for mantissa, exponent in (ball.mid().man_exp(), ball.rad().man_exp())
    )
    return Enclosure(middle - radius, middle + radius)


def integrate(
    area: Callable[[Fraction, Fraction], Enclosure],
    end: Fraction,
    tolerance: Fraction,
    tail: Fraction = Fraction(0),
) -> Enclosure:
    """A non-negative integral over [0, end], plus at most `tail`, to this relative width.

    `area` bounds the integral over a stretch. The least certain stretch is halved first.
    """
    lower, upper = area(Fraction(0), end)
    stretches = [(lower - upper, Fraction(0), end, lower, upper)]
    upper += tail
    # The last tenth of the tolerance pays for rounding the ends to short decimals.
    while upper - lower > tolerance * lower * Fraction(9, 10):
        _, left, right, least, most = heapq.heappop(stretches)
        lower, upper, middle = lower - least, upper - most, (left + right) / 2
        for stretch in ((left, middle), (middle, right)):
            least, most = area(*stretch)
            lower, upper = lower + least, upper + most
            heapq.heappush(stretches, (least - most, *stretch, least, most))
    return shortened(Enclosure(lower, upper), tolerance * lower / 40)

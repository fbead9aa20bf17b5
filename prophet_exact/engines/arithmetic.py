"""The engines' own rationals: GMP's, which are several times faster than Fraction."""

from fractions import Fraction
from typing import Any, TypeAlias

import gmpy2

Rational: TypeAlias = Any


def rational(number: Fraction | int) -> Rational:
    """The engines' form of a number."""
    return gmpy2.mpq(number.numerator, number.denominator)


def fraction(number: Rational) -> Fraction:
    """A plain Fraction of plain integers, as results hold."""
    return Fraction(int(number.numerator), int(number.denominator))

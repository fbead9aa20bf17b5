"""Roots, exponentials and powers of exact numbers. A rational result is a Fraction."""

from fractions import Fraction

import gmpy2

from prophet_exact.symbolic.algebra.algebraic import Algebraic, algebraic_root
from prophet_exact.symbolic.algebra.intervals import Numeric, Real, real_exp, real_power

#: Higher roots make exact algebra slow, for z3's numbers and for its proofs alike.
HIGHEST_ROOT = 4


def exact_exp(exponent: Numeric) -> Numeric:
    if isinstance(exponent, Fraction) and exponent == 0:
        return Fraction(1)
    return real_exp(exponent)


def exact_power(base: Numeric, exponent: Numeric) -> Numeric:
    """Each of the two is a Fraction, an Irrational or a Real."""
    if isinstance(exponent, Fraction) and exponent.denominator == 1:
        return base**exponent.numerator
    if isinstance(exponent, Fraction) and not isinstance(base, Real) and base >= 0:
        root = _root(base, exponent.denominator)
        if root is not None:
            return root**exponent.numerator
    power = real_power(base, exponent)
    return power.value if isinstance(power.value, Fraction) else power


def _root(base: Algebraic, degree: int) -> "Algebraic | None":
    """The root if it is rational or of a low degree, and otherwise None."""
    if isinstance(base, Fraction) and degree < max(base.as_integer_ratio()).bit_length():
        top, top_is_exact = gmpy2.iroot(base.numerator, degree)
        bottom, bottom_is_exact = gmpy2.iroot(base.denominator, degree)
        if top_is_exact and bottom_is_exact:
            return Fraction(int(top), int(bottom))
    return algebraic_root(base, degree) if degree <= HIGHEST_ROOT else None

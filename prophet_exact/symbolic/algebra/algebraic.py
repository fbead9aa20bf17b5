"""Exact real algebraic numbers: a counterexample need not be rational."""

import math
import numbers
import operator
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeAlias

import z3
from z3 import z3num

from prophet_exact.problem.numbers import exact_text
from prophet_exact.reports.records import to_record
from prophet_exact.symbolic.algebra.operators import Operation, forward_and_reflected

HULL_DIGITS = 15

Algebraic: TypeAlias = "Fraction | Irrational"


def _is_exact(value: object) -> bool:
    return isinstance(value, Irrational | numbers.Rational)


def _numeral(value: Algebraic) -> Any:
    """The value as z3's algebraic number."""
    if isinstance(value, Irrational):
        return value.numeral
    return z3num.Numeral(z3.RealVal(exact_text(Fraction(value))))


def _number(numeral: Any) -> Algebraic:
    return numeral.as_fraction() if numeral.is_rational() else Irrational(numeral)


def _compute(operation: Operation, left: Algebraic, right: Algebraic) -> Algebraic:
    return _number(operation(_numeral(left), _numeral(right)))


def _both_ways(operation: Operation) -> tuple[Any, Any]:
    return forward_and_reflected(operation, _is_exact, _compute)


def _hull(value: Algebraic) -> tuple[Fraction, Fraction]:
    """A rational lower and upper bound."""
    return value.hull if isinstance(value, Irrational) else (value, value)


def _comparing(operation: Operation) -> Callable[[Any, Any], bool]:
    def compare(left: Algebraic, right: Any) -> bool:
        if isinstance(right, float) and math.isinf(right):
            return bool(operation(0, right))
        if not _is_exact(right):
            return NotImplemented  # type: ignore[no-any-return]
        # Rationals around the two settle most comparisons, far quicker than z3 does.
        (low, high), (other_low, other_high) = _hull(left), _hull(right)
        if high < other_low or other_high < low:
            return bool(operation(low, other_low))
        return bool(operation(_numeral(left), _numeral(right)))

    return compare


class Irrational:
    """A root of a polynomial. Arithmetic is exact, and a rational result is a Fraction."""

    def __init__(self, numeral: Any) -> None:
        # A Numeral that outlives z3's context crashes Python at exit. This wrapper does not.
        self._root = z3.AlgebraicNumRef(numeral.as_ast(), numeral.ctx)

    @property
    def numeral(self) -> Any:
        return z3num.Numeral(self._root)

    __add__, __radd__ = _both_ways(operator.add)
    __sub__, __rsub__ = _both_ways(operator.sub)
    __mul__, __rmul__ = _both_ways(operator.mul)
    __truediv__, __rtruediv__ = _both_ways(operator.truediv)
    __lt__, __le__ = _comparing(operator.lt), _comparing(operator.le)
    __gt__, __ge__ = _comparing(operator.gt), _comparing(operator.ge)

    __eq__ = _comparing(operator.eq)

    def __pos__(self) -> Algebraic:
        return self

    def __neg__(self) -> Algebraic:
        return _number(_numeral(Fraction(0)) - self.numeral)

    def __abs__(self) -> Algebraic:
        return -self if self < 0 else self

    def __pow__(self, exponent: object) -> Algebraic:
        if not isinstance(exponent, numbers.Rational) or exponent.denominator != 1:
            return NotImplemented
        power: Algebraic = Fraction(1)
        for _ in range(abs(int(exponent.numerator))):
            power = power * self
        return power if int(exponent.numerator) >= 0 else 1 / power

    def bounds(self, digits: int) -> tuple[Fraction, Fraction]:
        """Rationals below and above it, within so many decimal places."""
        context, root = self._root.ctx_ref(), self._root.as_ast()
        lower, upper = (
            Fraction(z3.RatNumRef(end(context, root, digits), self._root.ctx).as_string())
            for end in (z3.Z3_get_algebraic_number_lower, z3.Z3_get_algebraic_number_upper)
        )
        return lower, upper

    @cached_property
    def hull(self) -> tuple[Fraction, Fraction]:
        """Rationals close below and above it."""
        return self.bounds(HULL_DIGITS)

    @property
    def coefficients(self) -> list[int]:
        """The coefficients of a polynomial that has this root, from the constant term up."""
        return [coefficient.as_long() for coefficient in self._root.poly()]

    def sign_of(self, coefficients: Sequence[int]) -> int:
        """The sign of a polynomial at this number. Its constant term comes first."""
        return int(z3num.eval_sign_at(_polynomial(coefficients), [self.numeral]))

    def to_sympy(self) -> Any:
        """The number for sympy: with radicals for a quadratic, and otherwise as a CRootOf."""
        import sympy

        index = next(at for at, root in enumerate(real_roots(self.coefficients)) if self == root)
        roots = sympy.Poly(self.coefficients[::-1], sympy.Symbol("x")).real_roots()
        return list(dict.fromkeys(roots))[index]

    def __reduce__(self) -> tuple[Any, ...]:
        return read_value, (self.numeral.sexpr(),)

    def __repr__(self) -> str:
        """Text that sympy reads, such as sqrt(2)."""
        return str(self.to_sympy())


to_record.register(Irrational, repr)


def _polynomial(coefficients: Sequence[int]) -> Any:
    polynomial = z3.RealVal(0)
    for coefficient in reversed(coefficients):
        polynomial = polynomial * z3.RealVar(0) + z3.RealVal(exact_text(coefficient))
    return polynomial


def real_roots(coefficients: Sequence[int]) -> list[Algebraic]:
    """A polynomial's distinct real roots, in rising order. Its constant term comes first."""
    return sorted(map(_number, z3num.isolate_roots(_polynomial(coefficients))))


def read_value(text: str) -> Algebraic:
    """A number as z3 writes it in a model."""
    if "root-obj" not in text:
        return Fraction(text)
    (equation,) = z3.parse_smt2_string(f"(declare-const x Real) (assert (= x {text}))")
    return _number(z3num.Numeral(equation.arg(1)))


def algebraic_root(value: Algebraic, degree: int) -> Algebraic:
    """The exact root of a fraction or an algebraic number that is not negative."""
    return _number(_numeral(value).root(degree))

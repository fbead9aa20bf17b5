"""Rational functions, sign conditions on polynomials, and their exact signs at a point."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypeAlias

from prophet_exact.symbolic.algebra import polynomials
from prophet_exact.symbolic.algebra.algebraic import Algebraic, Irrational
from prophet_exact.symbolic.algebra.polynomials import Polynomial, aligned, times
from prophet_exact.symbolic.algebra.terms import (
    ANY_SIGN,
    SIGNS,
    Comparison,
    Operand,
    Term,
    fraction_parts,
    sign,
)
from prophet_exact.symbolic.solvers.formulas import FALSE, TRUE, Formula

#: A value for each variable.
Point: TypeAlias = Mapping[str, Algebraic]


def sign_at(polynomial: Polynomial, point: Point) -> int:
    """The exact sign of the polynomial at the point: -1, 0 or 1."""
    names = polynomials.variables_of(polynomial)
    if len(names) == 1 and isinstance(root := point[min(names)], Irrational):
        return root.sign_of(polynomials.whole_coefficients(polynomial))
    return sign(polynomials.value_at(polynomial, point))


class SignCondition(NamedTuple):
    """That a polynomial has one of these signs. The signs {0, 1} say that it is at least 0."""

    polynomial: Polynomial
    signs: frozenset[int]

    @property
    def relation(self) -> str:
        """How the polynomial compares with 0, by the solver's name for the relation."""
        return next(name for name, signs in SIGNS.items() if signs == self.signs)

    def holds_at(self, point: Point) -> bool:
        return sign_at(self.polynomial, point) in self.signs

    def formula(self) -> Formula:
        """The condition, for the solver."""
        if self.signs in (ANY_SIGN, frozenset()):
            return TRUE if self.signs else FALSE
        return Comparison(Term(self.polynomial), self.relation, 0).formula()


class RationalFunction(NamedTuple):
    """A quotient of polynomials in lowest terms. 1/0 stands for infinity."""

    numerator: Polynomial
    denominator: Polynomial

    @staticmethod
    def of(value: Operand) -> "RationalFunction":
        return RationalFunction(*fraction_parts(value))

    @property
    def is_infinite(self) -> bool:
        return bool(self.denominator.is_zero())

    def cross_difference(self, other: "RationalFunction") -> Polynomial:
        """ad − cb, for a/b and c/d. Where neither has a pole, it is 0 exactly if they are equal."""
        left, right = aligned(
            times(self.numerator, other.denominator), times(other.numerator, self.denominator)
        )
        return left - right


INFINITY = RationalFunction(polynomials.constant(1), polynomials.constant(0))


def are_same(first: Sequence[RationalFunction], second: Sequence[RationalFunction]) -> bool:
    """Whether the functions are equal in pairs, for all values of the variables."""
    pairs = zip(first, second, strict=True)
    return all(left.cross_difference(right).is_zero() for left, right in pairs)

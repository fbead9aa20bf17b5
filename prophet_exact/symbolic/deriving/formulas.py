"""Rational functions, algebraic numbers and sets of points as sympy expressions."""

from collections.abc import Iterable, Mapping
from fractions import Fraction

import sympy
from flint import fmpq

from prophet_exact.problem.errors import Undecided
from prophet_exact.symbolic.algebra import polynomials
from prophet_exact.symbolic.algebra.algebraic import Irrational
from prophet_exact.symbolic.algebra.polynomials import Polynomial
from prophet_exact.symbolic.deriving.real_line import RealInterval
from prophet_exact.symbolic.deriving.several_parameters import Cell
from prophet_exact.symbolic.deriving.signs import Point, RationalFunction, SignCondition, sign_at
from prophet_exact.symbolic.deriving.supremum import Extended

#: The relations that sympy spells otherwise than the solver.
_RELATIONS = {"=": "==", "distinct": "!="}
# Python refuses to write or read an integer of more than 4,300 digits.
_MOST_BITS = 14_000


def _require_short(*values: Fraction | fmpq) -> None:
    for value in values:
        if max(value.numerator.bit_length(), value.denominator.bit_length()) > _MOST_BITS:
            raise Undecided("a closed form has a number too long for sympy to write")


def sympy_number(value: Extended) -> sympy.Expr:
    """A rational, an algebraic number or an infinity."""
    if isinstance(value, Irrational):
        return value.to_sympy()
    if not isinstance(value, Fraction):
        return sympy.oo if value > 0 else -sympy.oo
    _require_short(value)
    return sympy.Rational(value.numerator, value.denominator)


class SympyWriter:
    """Makes sympy expressions in which each variable is the user's symbol for it."""

    def __init__(self, symbols: Mapping[str, sympy.Symbol]) -> None:
        self._symbols = symbols

    def _polynomial(self, polynomial: Polynomial) -> sympy.Expr:
        _require_short(*polynomial.coeffs())
        return polynomials.to_sympy(polynomial, self._symbols)

    def form(self, form: RationalFunction, point: Point) -> sympy.Expr:
        """The function as a product of powers of irreducible factors.

        No factor is negative at the point, so that on 0 < x < 1 it is 1 − x, and not x − 1.
        """
        if form.is_infinite:
            return sympy.oo
        (top, above), (bottom, below) = map(polynomials.factors, form)
        scale, parts = top / bottom, []
        for factor, power in [*above, *((factor, -power) for factor, power in below)]:
            if sign_at(factor, point) < 0:
                factor, scale = -factor, -scale if power % 2 else scale
            parts.append(self._polynomial(factor) ** power)
        return sympy.Mul(sympy_number(scale), *parts)

    def interval(self, interval: RealInterval) -> sympy.Basic:
        """That the variable lies in the interval."""
        symbol, point = self._symbols[interval.name], interval.only_point
        bounds = interval.bounds() if point is None else [("==", point)]
        comparisons = (
            sympy.Rel(symbol, sympy_number(end), relation, evaluate=False)
            for relation, end in bounds
        )
        return sympy.And(*comparisons)

    def cells(self, ranges: Iterable[RealInterval], cells: Iterable[Cell]) -> sympy.Basic:
        """That the variables lie in their ranges, and in one of the cells."""
        in_cells = (sympy.And(*map(self._condition, cell)) for cell in cells)
        return sympy.And(*map(self.interval, ranges), sympy.Or(*in_cells))

    def _condition(self, condition: SignCondition) -> sympy.Basic:
        relation = _RELATIONS.get(condition.relation, condition.relation)
        return sympy.Rel(self._polynomial(condition.polynomial), 0, relation)

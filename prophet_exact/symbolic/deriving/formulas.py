"""Forms, numbers and regions as sympy expressions."""

from collections.abc import Iterable, Mapping
from typing import Any

import sympy

from prophet_exact.problem.errors import Undecided
from prophet_exact.problem.numbers import Number
from prophet_exact.symbolic.algebra import polynomials
from prophet_exact.symbolic.algebra.algebraic import Irrational
from prophet_exact.symbolic.algebra.polynomials import Polynomial
from prophet_exact.symbolic.deriving.line import Interval, ends_of, is_point
from prophet_exact.symbolic.deriving.space import Cell
from prophet_exact.symbolic.deriving.witness import Form, Point, sign_at

_RELATIONS = {"=": "==", "distinct": "!="}
# Python refuses to write or read an integer of more than 4,300 digits.
_MOST_BITS = 14_000


def _require_short(*values: Number) -> None:
    parts = (part for value in values for part in (value.numerator, value.denominator))
    if any(part.bit_length() > _MOST_BITS for part in parts):
        raise Undecided("a closed form has a number too long for sympy to write")


def number(value: Number) -> Any:
    """A rational, an algebraic number or an infinity."""
    if isinstance(value, Irrational):
        return value.to_sympy()
    if isinstance(value, float):
        return sympy.oo if value > 0 else -sympy.oo
    _require_short(value)
    return sympy.Rational(value.numerator, value.denominator)


class Writer:
    """Writes each variable as the user's symbol."""

    def __init__(self, symbols: Mapping[str, Any]) -> None:
        self._symbols = symbols

    def _polynomial(self, polynomial: Polynomial) -> Any:
        _require_short(*polynomial.coeffs())
        return polynomials.to_sympy(polynomial, self._symbols)

    def form(self, form: Form, point: Point) -> Any:
        """The form as a product of irreducible factors, of which none is negative at the point."""
        if form.is_infinite:
            return sympy.oo
        (top, above), (bottom, below) = map(polynomials.factors, form)
        scale, parts = top / bottom, []
        for factor, power in [*above, *((factor, -power) for factor, power in below)]:
            if sign_at(factor, point) < 0:
                factor, scale = -factor, -scale if power % 2 else scale
            parts.append(self._polynomial(factor) ** power)
        return sympy.Mul(number(scale), *parts)

    def interval(self, interval: Interval) -> Any:
        """That the variable lies in the interval."""
        ends = [("==", interval.low)] if is_point(interval) else ends_of(interval)
        symbol = self._symbols[interval.name]
        return sympy.And(
            *(sympy.Rel(symbol, number(end), sign, evaluate=False) for sign, end in ends)
        )

    def cells(self, ranges: Iterable[Interval], cells: Iterable[Cell]) -> Any:
        """That the variables lie in their ranges, and in one of the cells."""

        def written(cell: Cell) -> Any:
            return sympy.And(
                *(
                    sympy.Rel(
                        self._polynomial(one.polynomial),
                        0,
                        _RELATIONS.get(one.relation, one.relation),
                    )
                    for one in cell
                )
            )

        return sympy.And(*map(self.interval, ranges), sympy.Or(*map(written, cells)))

"""The irrational functions that a choice model may call."""

from prophet_exact.problem.numbers import Number
from prophet_exact.symbolic.algebra.algebraic import algebraic_root
from prophet_exact.symbolic.algebra.terms import Term, symbolic_root


def square_root(value: Number) -> Number:
    """The exact root of a fraction, an algebraic number or a symbol."""
    if isinstance(value, Term):
        return symbolic_root(value)
    if value < 0:
        raise ValueError("the square root of a negative number")
    return algebraic_root(value, 2)

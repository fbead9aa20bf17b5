"""The irrational functions that a choice model may call, on fractions and on symbols alike."""

import numbers
from fractions import Fraction

from prophet_exact.problem.errors import InputError
from prophet_exact.problem.numbers import STAY_EXACT, Number, read_number
from prophet_exact.symbolic.algebra.algebraic import Irrational
from prophet_exact.symbolic.algebra.auxiliaries import symbolic_exp, symbolic_power
from prophet_exact.symbolic.algebra.functions import exact_exp, exact_power
from prophet_exact.symbolic.algebra.intervals import Real
from prophet_exact.symbolic.algebra.terms import Term, on_symbols


def exp(x: Number, /) -> Number:
    """e to the power x, for a model that `conditions` checks. It is never rounded."""
    x = _exact("exp", x)
    return symbolic_exp(x) if on_symbols() else exact_exp(x)


def power(x: Number, y: Number, /) -> Number:
    """x to the power y, a Fraction where that is rational. Only a whole y allows x below 0."""
    x, y = _exact("power", x), _exact("power", y)
    if not isinstance(x, Term) and not isinstance(y, Term):
        result = exact_power(x, y)
        if isinstance(result, Fraction) or not on_symbols():
            return result
    return symbolic_power(x, y)


def square_root(x: Number, /) -> Number:
    """The root of x, a Fraction where that is rational. It is never rounded."""
    return power(_exact("sqrt", x), Fraction(1, 2))


sqrt = square_root


def _exact(function: str, value: object) -> Number:
    if isinstance(value, Term | Irrational | Real):
        return value
    if not isinstance(value, numbers.Rational):
        raise InputError(f"px.{function} was given a {type(value).__name__}; {STAY_EXACT}")
    return Fraction(value) if isinstance(value, bool) else read_number(value)

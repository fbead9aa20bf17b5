"""The irrational functions that a choice model may call, on fractions and on symbols alike."""

import numbers
from fractions import Fraction
from typing import cast

from prophet_exact.problem.errors import InputError
from prophet_exact.problem.numbers import STAY_EXACT, Number, read_number
from prophet_exact.symbolic.algebra.algebraic import Irrational
from prophet_exact.symbolic.algebra.auxiliaries import symbolic_exp, symbolic_power
from prophet_exact.symbolic.algebra.functions import exact_exp, exact_power
from prophet_exact.symbolic.algebra.intervals import Numeric, Real
from prophet_exact.symbolic.algebra.terms import Term, on_symbols


def exp(x: Number | int, /) -> Number:
    """e to the power x, for a model that `conditions` checks. It is never rounded."""
    exponent = _exact("exp", x)
    if isinstance(exponent, Term) or on_symbols():
        return symbolic_exp(_as_number(exponent))
    return _as_number(exact_exp(exponent))


def power(x: Number | int, y: Number | int, /) -> Number:
    """x to the power y, a Fraction where that is rational. Only a whole y allows x below 0."""
    base, exponent = _exact("power", x), _exact("power", y)
    if not isinstance(base, Term) and not isinstance(exponent, Term):
        result = exact_power(base, exponent)
        if isinstance(result, Fraction) or not on_symbols():
            return _as_number(result)
    return symbolic_power(_as_number(base), _as_number(exponent))


def square_root(x: Number | int, /) -> Number:
    """The root of x, a Fraction where that is rational. It is never rounded."""
    return power(_as_number(_exact("sqrt", x)), Fraction(1, 2))


sqrt = square_root


def _as_number(value: "Numeric | Term") -> Number:
    """An irrational value has a Fraction's arithmetic, so a model's code takes it for one."""
    return cast(Number, value)


def _exact(function: str, value: object) -> "Numeric | Term":
    if isinstance(value, Term | Irrational | Real):
        return value
    if not isinstance(value, numbers.Rational):
        raise InputError(f"px.{function} was given a {type(value).__name__}; {STAY_EXACT}")
    return Fraction(value) if isinstance(value, bool) else read_number(value)

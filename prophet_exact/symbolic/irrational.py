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
    """e to the power x, for a model that `conditions` checks. It is never rounded.

    Parameters
    ----------
    x : int, Fraction, or a number computed from the model's parameters
        A float is refused.

    Returns
    -------
    number
        1 at x = 0 and otherwise a rigorous interval, or a symbol during a proof.

    Examples
    --------
    >>> from fractions import Fraction
    >>> import prophet_exact as px
    >>> Fraction(27, 10) < px.exp(1) < Fraction(28, 10)
    True
    """
    exponent = _exact("exp", x)
    if isinstance(exponent, Term) or on_symbols():
        return symbolic_exp(_as_number(exponent))
    return _as_number(exact_exp(exponent))


def power(x: Number | int, y: Number | int, /) -> Number:
    """x to the power y, for a model that `conditions` checks. It is never rounded.

    Parameters
    ----------
    x, y : int, Fraction, or a number computed from the model's parameters
        x may be negative only if y is whole. A float is refused.

    Returns
    -------
    number
        A Fraction where the result is rational. Otherwise an exact algebraic number or a rigorous
        interval, or a symbol during a proof.

    Examples
    --------
    >>> from fractions import Fraction
    >>> import prophet_exact as px
    >>> px.power(8, Fraction(2, 3))
    Fraction(4, 1)
    """
    base, exponent = _exact("power", x), _exact("power", y)
    if not isinstance(base, Term) and not isinstance(exponent, Term):
        result = exact_power(base, exponent)
        if isinstance(result, Fraction) or not on_symbols():
            return _as_number(result)
    return symbolic_power(_as_number(base), _as_number(exponent))


def sqrt(x: Number | int, /) -> Number:
    """The square root, for a model that `conditions` checks. It is never rounded.

    Parameters
    ----------
    x : int, Fraction, or a number computed from the model's parameters
        It may not be negative. A float is refused.

    Returns
    -------
    number
        What `power(x, Fraction(1, 2))` gives: a Fraction where the root is rational.

    Examples
    --------
    >>> from fractions import Fraction
    >>> import prophet_exact as px
    >>> px.sqrt(Fraction(9, 4))
    Fraction(3, 2)
    """
    return power(_as_number(_exact("sqrt", x)), Fraction(1, 2))


def _as_number(value: "Numeric | Term") -> Number:
    """An irrational value has a Fraction's arithmetic, so a model's code takes it for one."""
    return cast(Number, value)


def _exact(function: str, value: object) -> "Numeric | Term":
    if isinstance(value, Term | Irrational | Real):
        return value
    if not isinstance(value, numbers.Rational):
        raise InputError(f"px.{function} was given a {type(value).__name__}; {STAY_EXACT}")
    return Fraction(value) if isinstance(value, bool) else read_number(value)

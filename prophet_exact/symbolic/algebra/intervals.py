"""Real numbers such as exp(1), each held in a rigorous interval.

A comparison that the intervals cannot settle raises Undecided, so rounding decides nothing.
"""

import math
import numbers
import operator
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from fractions import Fraction
from typing import Any, TypeAlias

import flint

from prophet_exact.engines.enclosure.interval import Enclosure, as_ball, ball_bounds
from prophet_exact.symbolic.algebra.algebraic import Irrational
from prophet_exact.symbolic.algebra.operators import Operation, forward_and_reflected
from prophet_exact.symbolic.solvers.gate import Undecided

#: A number with a value, as opposed to a symbol.
Numeric: TypeAlias = "Fraction | Irrational | Real"

_BITS = 256
_ALGEBRAIC_DIGITS = 80
# The exact ends of a number like exp(10^12) would fill the memory.
_LARGEST_EXPONENT = 10_000


_TOO_CLOSE = "two numbers are too close for intervals to tell apart"
_UNSETTLED: ContextVar[list[Numeric]] = ContextVar("unsettled")


@contextmanager
def every_comparison_settled() -> Iterator[None]:
    """Raise Undecided if a comparison inside did, even where a bare `except` caught it."""
    unsettled: list[Numeric] = []
    token = _UNSETTLED.set(unsettled)
    try:
        yield
    finally:
        _UNSETTLED.reset(token)
        if unsettled:
            raise Undecided(_TOO_CLOSE)


@contextmanager
def _precisely() -> Iterator[None]:
    """Let FLINT compute with _BITS bits inside the block."""
    usual, flint.ctx.prec = flint.ctx.prec, _BITS
    try:
        yield
    finally:
        flint.ctx.prec = usual


def _ball(value: "Numeric | int") -> Any:
    """One of FLINT's real balls that holds the value."""
    if isinstance(value, Real):
        return _ball(value.value)
    if isinstance(value, flint.arb):
        return value
    if isinstance(value, Irrational):
        lower, upper = value.bounds(_ALGEBRAIC_DIGITS)
        return _ball(lower).union(_ball(upper))
    return as_ball(Fraction(value))


def as_fraction(value: object) -> Fraction | None:
    """The value, if it is known to be rational."""
    if isinstance(value, Real):
        value = value.value
    return Fraction(value) if isinstance(value, numbers.Rational) else None


def _is_number(value: object) -> bool:
    return isinstance(value, Real | Irrational | numbers.Rational)


def _compute(operation: Operation, left: Numeric, right: Numeric) -> "Real":
    exact = as_fraction(left), as_fraction(right)
    if None not in exact:
        return Real(operation(*exact))
    with _precisely():
        return Real(operation(_ball(left), _ball(right)))


def _both_ways(operation: Operation) -> tuple[Any, Any]:
    return forward_and_reflected(operation, _is_number, _compute)


def _sign_of_difference(left: "Real", right: "Numeric | float") -> int:
    """The sign of left − right. Raises Undecided if the ball of the difference contains 0.

    A difference that is exactly 0 has the sign 0.
    """
    if left is right:
        return 0
    if isinstance(right, float):
        if not math.isinf(right):
            raise TypeError("a float is not exact")
        return -1 if right > 0 else 1
    difference = (left - right).value
    # Between balls, each of these is true only if it holds of every point in them.
    if difference > 0:
        return 1
    if difference < 0:
        return -1
    if difference == 0:
        return 0
    _UNSETTLED.get([]).append(left)
    raise Undecided(_TOO_CLOSE)


def _comparing(operation: Callable[[int, int], bool]) -> Callable[[Any, Any], bool]:
    def compare(left: "Real", right: Numeric) -> bool:
        if not (_is_number(right) or isinstance(right, float)):
            return NotImplemented  # type: ignore[no-any-return]
        return operation(_sign_of_difference(left, right), 0)

    return compare


class Real:
    """A real number. `value` is exact while that is rational, and otherwise a FLINT ball.

    A ball is a midpoint and a radius, and is guaranteed to contain the number.
    """

    def __init__(self, value: Any) -> None:
        self.value = value

    __add__, __radd__ = _both_ways(operator.add)
    __sub__, __rsub__ = _both_ways(operator.sub)
    __mul__, __rmul__ = _both_ways(operator.mul)
    __truediv__, __rtruediv__ = _both_ways(operator.truediv)
    __lt__, __le__ = _comparing(operator.lt), _comparing(operator.le)
    __gt__, __ge__ = _comparing(operator.gt), _comparing(operator.ge)
    __eq__, __ne__ = _comparing(operator.eq), _comparing(operator.ne)

    def __pos__(self) -> "Real":
        return self

    def __neg__(self) -> Numeric:
        negated: Real = 0 - self
        return negated

    def __abs__(self) -> Numeric:
        return -self if self < 0 else self

    def __bool__(self) -> bool:
        return bool(self != 0)

    def __pow__(self, exponent: "Numeric | int") -> Numeric:
        return real_power(self, exponent) if _is_number(exponent) else NotImplemented

    def __rpow__(self, base: Numeric) -> Numeric:
        return real_power(base, self) if _is_number(base) else NotImplemented

    def __repr__(self) -> str:
        return f"Real({self.value})"


def real_exp(exponent: Numeric) -> Real:
    with _precisely():
        return Real(_ball(exponent).exp())


def real_power(base: Numeric, exponent: "Numeric | int") -> Real:
    """A power. Unless the exponent is whole, the base may not be negative."""
    exact_base, exact_exponent = as_fraction(base), as_fraction(exponent)
    if exact_exponent is not None and exact_exponent.denominator == 1:
        if exact_base is not None:
            return Real(exact_base**exact_exponent.numerator)
        if exact_exponent < 0:
            base = 1 / base
        with _precisely():
            return Real(_ball(base) ** abs(exact_exponent.numerator))
    if base < 0:
        raise ValueError("a negative number to a power that is not whole")
    if base == 0:
        if exponent < 0:
            raise ZeroDivisionError("0 to a negative power")
        return Real(Fraction(exponent == 0))
    if exact_base == 1:
        return Real(exact_base)
    with _precisely():
        return Real((_ball(base).log() * _ball(exponent)).exp())


def enclosure(value: Numeric) -> Enclosure:
    """Rational ends between which the value lies."""
    if (exact := as_fraction(value)) is not None:
        return Enclosure(exact, exact)
    with _precisely():
        ball = _ball(value)
    parts = (ball.mid(), ball.rad())
    if not ball.is_finite() or any(abs(part.man_exp()[1]) > _LARGEST_EXPONENT for part in parts):
        raise Undecided("a number is too large or too small to be written out")
    return ball_bounds(ball)


def may_be_equal(left: Numeric, right: Numeric) -> bool:
    """False only if the two are known to differ."""
    try:
        return bool(left == right)
    except Undecided:
        return True

"""A number a + b·r that stands in for an offer's revenue r while ordinary Python runs on it.

One run follows the path that the code takes for a revenue just above `Trace.start`. Each comparison
on that path keeps its result up to the revenue at which its two sides meet, and the trace notes the
least of those as its `end`. So the code takes the same path for every revenue strictly between the
two. Whatever would not be affine in r, or would look at r in another way, stops the run.
"""

import math
import numbers
import operator
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import NoReturn

from prophet_exact.problem.numbers import Number, Symbolic, read_number


class NotAffine(BaseException):
    """Stops a run. It passes through a user's `except Exception`."""


@dataclass
class Trace:
    """The open interval of revenues on which all comparisons so far have the same results."""

    start: Fraction
    #: None stands for infinity.
    end: Fraction | None = None
    #: What the code did that stopped the run. It stays on record if the code catches NotAffine.
    failure: str | None = None

    def cut_at(self, revenue: Fraction) -> None:
        """End the interval at this revenue, if it lies inside."""
        if self.start < revenue and (self.end is None or revenue < self.end):
            self.end = revenue

    def stop(self, failure: str) -> NoReturn:
        """Stop the run. `failure` completes the sentence "The code ..."."""
        self.failure = self.failure or failure
        raise NotAffine


def _comparison(compare: Callable[[Fraction, int], bool]) -> Callable[["Affine", object], bool]:
    def method(self: "Affine", other: object) -> bool:
        return compare(self.sign_against(other), 0)

    return method


def _unsupported(failure: str) -> Callable[..., NoReturn]:
    def method(self: "Affine", *_: object, **__: object) -> NoReturn:
        self.trace.stop(failure)

    return method


class Affine(Symbolic):
    """intercept + slope·r, with a slope other than 0. A constant result is a plain Fraction."""

    def __init__(self, trace: Trace, intercept: Fraction, slope: Fraction) -> None:
        self.trace, self.intercept, self.slope = trace, intercept, slope

    def sign_against(self, other: object) -> Fraction:
        """A number with the sign of self − other throughout the trace, which is cut to suit."""
        if isinstance(other, float | Decimal):
            # A Fraction compares with these by their exact values.
            if abs(other) == math.inf:
                return Fraction(-1 if other > 0 else 1)
            other = Fraction(other)
        intercept, slope = self._coefficients(other)
        intercept, slope = self.intercept - intercept, self.slope - slope
        if slope:
            self.trace.cut_at(-intercept / slope)
        return intercept + slope * self.trace.start or slope

    def _coefficients(self, other: object) -> tuple[Fraction, Fraction]:
        if isinstance(other, Affine):
            if other.trace is not self.trace:
                self.trace.stop("remembers the revenue of an earlier question")
            return other.intercept, other.slope
        if not isinstance(other, numbers.Rational):
            self.trace.stop(f"combines the revenue with a {type(other).__name__}")
        return read_number(int(other) if isinstance(other, bool) else other), Fraction(0)

    def _line(self, intercept: Fraction, slope: Fraction) -> Number:
        return Affine(self.trace, intercept, slope) if slope else intercept

    def _plus(self, other: object) -> Number:
        intercept, slope = self._coefficients(other)
        return self._line(self.intercept + intercept, self.slope + slope)

    def _minus(self, other: object) -> Number:
        intercept, slope = self._coefficients(other)
        return self._line(self.intercept - intercept, self.slope - slope)

    def _taken_from(self, other: object) -> Number:
        return -self._minus(other)

    def _times(self, other: object) -> Number:
        factor, slope = self._coefficients(other)
        if slope:
            self.trace.stop("multiplies two numbers that both depend on the revenue")
        return self._line(self.intercept * factor, self.slope * factor)

    def _over(self, other: object) -> Number:
        divisor, slope = self._coefficients(other)
        if slope:
            self.trace.stop("divides by a number that depends on the revenue")
        return self._times(1 / divisor)

    def __neg__(self) -> "Affine":
        return Affine(self.trace, -self.intercept, -self.slope)

    def __pos__(self) -> "Affine":
        return self

    def __abs__(self) -> "Affine":
        return -self if self.sign_against(0) < 0 else self

    def __bool__(self) -> bool:
        return self.sign_against(0) != 0

    def __getattr__(self, name: str) -> NoReturn:
        # Libraries probe for special names, and cope with their absence.
        if name.startswith("_"):
            raise AttributeError(name)
        self.trace.stop(f"reads the revenue's {name}")

    def __repr__(self) -> str:
        self.trace.stop("turns the revenue into text")


_OPERATORS: dict[str, Callable[..., object]] = {
    "add radd": Affine._plus,
    "sub": Affine._minus,
    "rsub": Affine._taken_from,
    "mul rmul": Affine._times,
    "truediv": Affine._over,
    "rtruediv": _unsupported("divides by a number that depends on the revenue"),
    "pow rpow": _unsupported("uses the revenue in a power"),
    "float complex": _unsupported("turns the revenue into a float"),
    "int trunc floor ceil round": _unsupported("rounds the revenue"),
    "floordiv rfloordiv mod rmod divmod rdivmod": _unsupported("divides with a remainder"),
    "hash": _unsupported("looks the revenue up in a set or a dictionary"),
    "format": _unsupported("turns the revenue into text"),
    **{name: _comparison(getattr(operator, name)) for name in ("lt", "le", "eq", "ne", "ge", "gt")},
}
for _names, _method in _OPERATORS.items():
    for _name in _names.split():
        setattr(Affine, f"__{_name}__", _method)

"""How the decimals of one file are read: rounded on request, and otherwise watched for noise."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    import gmpy2

#: Python's rationals or GMP's: a function gives back the type that it is given.
AnyRational = TypeVar("AnyRational", Fraction, "gmpy2.mpq")

#: A decimal with at most this many significant digits survives a trip through a float.
FLOAT_DIGITS = 15
_MOST_DIGITS_OF_A_PRINTED_FLOAT = 60
_RUN_OF_DIGITS = re.compile(r"0{9}|9{9}")


@dataclass
class DecimalReading:
    """How one file's decimals are read.

    With `digits`, each is rounded to so many significant digits. Without, each is exact, and
    `noisy` records the first that looks like a float's rounding error, as 0.30000000000000004 does.
    """

    digits: int | None = None
    noisy: str | None = None
    #: Where that one stands, if the reader knows.
    place: str | None = None

    def admit(self, number: AnyRational, text: str) -> AnyRational:
        """The rational that a decimal counts as."""
        if number.denominator == 1 and number < 10**FLOAT_DIGITS:
            return number
        if self.digits is not None:
            return round_to_digits(number, self.digits)
        if self.noisy is None and len(text) > FLOAT_DIGITS and _is_float_noise(text):
            self.noisy = text
        return number


READING: ContextVar[DecimalReading | None] = ContextVar("decimal_reading", default=None)


@contextmanager
def reading_decimals(reading: DecimalReading | None) -> Iterator[None]:
    """Inside, `read_number` passes each decimal through `reading`."""
    token = READING.set(reading)
    try:
        yield
    finally:
        READING.reset(token)


def significant_digits(text: str) -> str:
    """The digits of a decimal, without the zeros at either end."""
    return text.lower().partition("e")[0].replace(".", "").strip("-0")


def round_to_digits(number: AnyRational, digits: int) -> AnyRational:
    """A Fraction or a GMP rational at so many significant digits. A tie goes to the even one."""
    if number == 0:
        return number
    ten = type(number)(10)
    return round(number * ten ** (shift := digits - 1 - decimal_exponent(number))) / ten**shift


def decimal_exponent(number: AnyRational) -> int:
    """The power of ten of the first digit of a number that is not 0."""
    # Start below the true exponent, and settle it by exact comparison.
    bits = number.numerator.bit_length() - number.denominator.bit_length()
    exponent = bits * 301029996 // 10**9 - 2
    while abs(number) >= type(number)(10) ** (exponent + 1):
        exponent += 1
    return exponent


def _is_float_noise(text: str) -> bool:
    """Whether this is a float printed past the digits that it holds. It only prompts a notice."""
    digits = significant_digits(text)
    if len(digits) == FLOAT_DIGITS:  # As a spreadsheet prints it.
        return _RUN_OF_DIGITS.search(digits) is not None
    if not FLOAT_DIGITS < len(digits) <= _MOST_DIGITS_OF_A_PRINTED_FLOAT:
        return False
    return Decimal(f"{float(text):.{len(digits) - 1}e}") == Decimal(text)

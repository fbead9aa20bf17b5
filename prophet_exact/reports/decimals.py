"""Fractions as decimals for people, rounded exactly and in a stated direction."""

import math
from fractions import Fraction
from typing import Literal, TypeAlias

from prophet_exact.problem.decimals import decimal_exponent

Rounding: TypeAlias = Literal["nearest", "down", "up"]

_DIGITS = 6


def decimal_text(number: Fraction, rounding: Rounding = "nearest") -> tuple[str, bool]:
    """Six significant digits, and whether they equal the number."""
    if number == 0:
        return "0", True
    last = decimal_exponent(number) + 1 - _DIGITS
    scaled = number / Fraction(10) ** last
    if rounding == "nearest":
        whole = round(scaled)
    else:
        whole = math.floor(scaled) if rounding == "down" else math.ceil(scaled)
    exact, digits = whole == scaled, str(abs(whole))
    exponent = last + len(digits) - 1
    digits = digits.rstrip("0") if exact else digits[:_DIGITS]
    if not -5 < exponent < _DIGITS:
        text = f"{digits[0]}.{digits[1:]}".rstrip(".") + f"e{exponent}"
    elif exponent < 0:
        text = "0." + "0" * (-exponent - 1) + digits
    else:
        digits = digits.ljust(exponent + 1, "0")
        text = f"{digits[: exponent + 1]}.{digits[exponent + 1 :]}".rstrip(".")
    return ("-" if number < 0 else "") + text, exact

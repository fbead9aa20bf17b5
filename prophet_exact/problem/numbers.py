"""The one gate for numbers coming in, and their exact text going out."""

import numbers
import re
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

import gmpy2

from prophet_exact.problem.errors import InputError, quoted

#: A number of any type with field arithmetic: a Fraction in the engines, a symbol in the proofs.
Number: TypeAlias = Any
#: Anything that `read_number` takes.
NumberLike: TypeAlias = Any

MAX_DIGITS = 100_000
_FLOAT_DIGITS = 15

_DECIMAL = re.compile(r"([0-9]*)(?:\.([0-9]*))?(?:[eE]([+-]?[0-9]+))?")
_FORMS = "write an integer, a decimal, 1e-3, 1/3 or 25%"


def read_number(value: NumberLike) -> Fraction:
    """The exact rational that `value` stands for. Text is parsed, never evaluated."""
    if isinstance(value, str):
        return _read_text(value)
    if isinstance(value, bool):
        raise InputError(f"{str(value).lower()} is a truth value, not a number")
    if type(value) is Fraction and type(value.numerator) is int:
        return value
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, Decimal):
        return _read_text(str(value))
    if isinstance(value, float):
        return _read_float(float.__repr__(value))
    if isinstance(value, numbers.Real) and type(value).__module__ == "numpy":
        return _read_float(str(value))
    found = "nothing" if value is None else f"a value of type {type(value).__name__}"
    raise InputError(f"expected a number, found {found}; {_FORMS}")


def read_whole_number(value: NumberLike, least: int) -> int:
    """An integer of at least `least`."""
    number = read_number(value)
    if number.denominator != 1 or number < least:
        raise InputError(f"{brief_text(number)} is not a whole number of at least {least}")
    return number.numerator


def _read_float(shortest: str) -> Fraction:
    number = _read_text(shortest)
    digits = shortest.lower().partition("e")[0].replace(".", "").strip("-0")
    if len(digits) > _FLOAT_DIGITS:
        raise InputError(
            f"the float {shortest} has more than {_FLOAT_DIGITS} significant digits and is "
            "probably rounded; pass text such as '1/3', or a Fraction"
        )
    return number


def _read_text(text: str) -> Fraction:
    body = text.strip().replace("\N{MINUS SIGN}", "-")
    scale = Fraction(1)
    if body.endswith("%"):
        body, scale = body[:-1].rstrip(), Fraction(1, 100)
    if body.startswith(("+", "-")):
        body, scale = body[1:], -scale if body[0] == "-" else scale
    top, slash, bottom = body.partition("/")
    if not slash:
        return scale * _read_decimal(top, text)
    denominator = _read_decimal(bottom.lstrip(), text)
    if denominator == 0:
        raise InputError(f"{quoted(text)} divides by zero")
    return scale * _read_decimal(top.rstrip(), text) / denominator


def _read_decimal(part: str, text: str) -> Fraction:
    match = _DECIMAL.fullmatch(part)
    if match is None or not (match[1] or match[2]):
        raise InputError(f"{quoted(text)} is not a number; {_FORMS}")
    decimals = match[2] or ""
    digits, exponent = match[1] + decimals, gmpy2.mpz((match[3] or "0").removeprefix("+"))
    shift = exponent - len(decimals)
    # Bound the numerator and the denominator as they would be written out.
    if max(len(digits) + max(shift, 0), 1 - shift) > MAX_DIGITS:
        raise InputError(f"{quoted(text)} has more than {MAX_DIGITS:,} digits when written out")
    return Fraction(int(gmpy2.mpz(digits))) * Fraction(10) ** int(shift)


def exact_text(number: Fraction | int) -> str:
    """Lowest terms, such as "299/200" or "2", past Python's limit on converting integers."""
    top = str(gmpy2.mpz(number.numerator))
    return top if number.denominator == 1 else f"{top}/{gmpy2.mpz(number.denominator)}"


def brief_text(number: Fraction | int, digits: int = 24) -> str:
    """Like `exact_text`, with "..." for the middle of any part longer than `digits`."""
    kept = (digits - 3) // 2
    return "/".join(
        part if len(part) <= digits else f"{part[:kept]}...{part[-kept:]}"
        for part in exact_text(number).split("/")
    )

"""The one gate for numbers coming in, and their exact text going out."""

import datetime
import numbers
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from decimal import Decimal
from fractions import Fraction
from typing import (
    TYPE_CHECKING,
    Any,
    NamedTuple,
    Protocol,
    SupportsFloat,
    SupportsInt,
    TypeAlias,
    TypeGuard,
    cast,
)

import lazy_loader

from prophet_exact.problem.decimals import (
    FLOAT_DIGITS,
    READING,
    AnyRational,
    reading_decimals,
    round_to_digits,
    significant_digits,
)
from prophet_exact.problem.errors import InputError, located, quoted

if TYPE_CHECKING:
    import gmpy2
else:
    # The flags come from the registries, and `--help` should not wait for GMP.
    gmpy2 = lazy_loader.load("gmpy2")


class Symbolic:
    """The base of exact numbers that stand for a formula. Only the package itself makes them.

    A symbol has the arithmetic and the comparisons of a Fraction, so code that is written for
    fractions runs on it unchanged. The signatures here say so to the type checker.
    """

    if TYPE_CHECKING:

        def __add__(self, other: "Number | int", /) -> "Symbolic": ...
        def __radd__(self, other: "Number | int", /) -> "Symbolic": ...
        def __sub__(self, other: "Number | int", /) -> "Symbolic": ...
        def __rsub__(self, other: "Number | int", /) -> "Symbolic": ...
        def __mul__(self, other: "Number | int", /) -> "Symbolic": ...
        def __rmul__(self, other: "Number | int", /) -> "Symbolic": ...
        def __truediv__(self, other: "Number | int", /) -> "Symbolic": ...
        def __rtruediv__(self, other: "Number | int", /) -> "Symbolic": ...
        def __pow__(self, exponent: int, /) -> "Symbolic": ...
        def __neg__(self) -> "Symbolic": ...
        def __lt__(self, other: "Number | int", /) -> bool: ...
        def __le__(self, other: "Number | int", /) -> bool: ...
        def __gt__(self, other: "Number | int", /) -> bool: ...
        def __ge__(self, other: "Number | int", /) -> bool: ...


#: An exact number with field arithmetic: a Fraction in the engines, a symbol in the proofs. It
#: leaves out int, because one int divided by another is a float.
Number: TypeAlias = Fraction | Symbolic
#: What a user may give for a number, and `read_number` takes. Text and floats stand for the
#: decimal that they spell. The numbers of numpy, GMP and FLINT all have `__float__`.
NumberLike: TypeAlias = str | SupportsFloat | Symbolic

#: What to tell a user whose formula gives a float.
STAY_EXACT = "use integers and Fraction, and mind that one int divided by another is a float"

#: For a numerator or a denominator given as text, written out in full.
MAX_DIGITS = 100_000
#: For all the long numbers of one file together: 1e99999 is short to write and large to hold.
MAX_TOTAL_DIGITS = 20_000_000
_LONG_DIGITS = 100
_LEAST_LONG_NUMBER = 10**_LONG_DIGITS
#: Rounding to this many significant digits removes the noise of ordinary float arithmetic.
USUAL_DIGITS = 12

_SHORT = re.compile(r"([0-9]{1,30})(?:\.([0-9]{1,30})|/([1-9][0-9]{0,30}))?")
_DECIMAL = re.compile(r"([0-9]*+)(?:\.([0-9]*+))?(?:[eE]([+-]?[0-9]++))?")
_FORMS = "write an integer, a decimal, 1e-3, 1/3 or 25%"
_DATE = "is a date; a spreadsheet may have made it of a fraction such as 1/3"
_MONTH = (
    r"(?:j[aä]n|ene|gen|f[eé][bv]|m[aä]r|mrz|a[pbv]r|ma[yig]|mei|ju[nil]|giu|lug|aug|aoû|ago"
    r"|se[pt]|o[cktu]t|nov|d[eéi][cz])[^\W\d]{0,6}\.?"
)
#: What a text that is no number probably is.
_MISTAKES = {
    r"[+-]?(?:s?nan|inf|infinity|∞)": "is not a finite number",
    r"true|false": "is a truth value, not a number",
    r"\d{1,4}([-/.])\d{1,2}\1\d{0,4}(?:[ T]\d.*)?|\d{1,4}-\d\d|\d+月\d+日": _DATE,
    rf"\d{{1,2}}[-./ ]+{_MONTH}(?:[-./ ]+\d+)?|{_MONTH}[-./ ]+\d[\d, ]*": _DATE,
    r"=.*": f"is a formula, and is never evaluated; {_FORMS}",
    r"[+-]?[\d.]*,[\d.,]* ?%?": "has a comma; write a decimal point, and no thousands separator",
}

_digits_left: ContextVar[int | None] = ContextVar("digits_left", default=None)


@numbers.Rational.register
class _LowestTerms(NamedTuple):
    """Fraction copies a Rational as it is, which skips Python's quadratic gcd."""

    numerator: int
    denominator: int


class _Ratio(Protocol):
    """An exact rational of any library: Python, GMP or FLINT."""

    @property
    def numerator(self) -> SupportsInt: ...
    @property
    def denominator(self) -> SupportsInt: ...


def _is_flint_rational(value: object) -> TypeGuard[_Ratio]:
    """FLINT's numbers are not registered as `numbers.Rational`, so they are known by name."""
    return type(value).__module__.startswith("flint.") and type(value).__name__ in ("fmpz", "fmpq")


def read_number(value: object) -> Fraction:
    """The exact rational that `value` stands for. Text is parsed, never evaluated."""
    if isinstance(value, str):
        return _read_text(value)
    if isinstance(value, bool):
        raise InputError(f"{str(value).lower()} is a truth value, not a number")
    # A Fraction may hold numpy's integers, which overflow.
    if type(value) is Fraction and type(value.numerator) is type(value.denominator) is int:
        return value
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if _is_flint_rational(value):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, Decimal):
        return _read_text(str(value))
    if isinstance(value, float):
        return _read_float(float.__repr__(value))
    if isinstance(value, numbers.Real) and type(value).__module__ == "numpy":
        import numpy

        # A narrower float holds fewer digits, so fewer already show that it was rounded.
        float_type: Any = type(value)
        return _read_float(str(value), min(int(numpy.finfo(float_type).precision), FLOAT_DIGITS))
    if isinstance(value, Symbolic):
        return cast(Fraction, value)
    if getattr(value, "free_symbols", None):
        raise InputError(
            "an instance holds numbers, not symbols; a family is a dictionary with the keys of "
            "a file and `parameters`, which loads, sweep and derive take"
        )
    if isinstance(value, datetime.date):
        raise InputError(f"{value} {_DATE}")
    found = "nothing" if value is None else f"a value of type {type(value).__name__}"
    raise InputError(f"expected a number, found {found}; {_FORMS}")


def rounded(value: NumberLike, digits: int = USUAL_DIGITS) -> Fraction:
    """Round a number to so many significant digits, and return it as an exact fraction.

    Use it for a float that arithmetic has left inexact, which an instance would refuse.

    Parameters
    ----------
    value : number
        A float, or any other number that an instance takes.
    digits : int, default 12
        The significant digits to keep, from 1 to 100. A tie goes to the even digit.

    Returns
    -------
    Fraction
        The rounded decimal.

    Examples
    --------
    >>> import prophet_exact as px
    >>> px.rounded(0.1 + 0.2)
    Fraction(3, 10)
    >>> px.rounded("2/3", digits=2)
    Fraction(67, 100)
    """
    with located("digits"):
        digits = read_digits(digits)
    is_float = isinstance(value, numbers.Real) and not isinstance(value, numbers.Rational)
    with reading_decimals(None):
        number = read_number(str(value) if is_float else value)
    return from_lowest_terms(round_to_digits(gmpy2.mpq(number), digits))


def read_digits(value: NumberLike) -> int:
    """A number of significant digits."""
    if (digits := read_whole_number(value, least=1)) > _LONG_DIGITS:
        raise InputError(f"expected at most {_LONG_DIGITS} significant digits")
    return digits


def as_exact(value: Number | int) -> Fraction:
    """An int as a Fraction, so that no later division gives a float. A float is refused.

    A symbol stays as it is. This is the one place where it passes for a Fraction, so that a
    record or an engine that is typed for fractions can hold it during a proof.
    """
    if isinstance(value, Fraction | Symbolic):
        return cast(Fraction, value)
    if not hasattr(value, "denominator"):
        raise TypeError(f"expected an exact number, found the {type(value).__name__} {value!r}")
    return Fraction(value.numerator, value.denominator)


def read_whole_number(value: object, least: int) -> int:
    """An integer of at least `least`."""
    number = read_number(value)
    if number.denominator != 1 or number < least:
        raise InputError(f"{brief_text(number)} is not a whole number of at least {least}")
    return number.numerator


def _read_float(shortest: str, most: int = FLOAT_DIGITS) -> Fraction:
    number = _read_text(shortest)
    is_rounded = (reading := READING.get()) is not None and reading.digits is not None
    if len(significant_digits(shortest)) > most and not is_rounded:
        digits = min(most, USUAL_DIGITS)
        raise InputError(
            f"the float {shortest} has more than {most} significant digits and is probably "
            "rounded; write it exactly, such as '1/3', or cut its digits with "
            f"prophet_exact.rounded(value, {digits}), or with round={digits} in loads"
        )
    return number


def _read_text(text: str) -> Fraction:
    if short := _SHORT.fullmatch(text):
        whole, decimals, below = short.groups("")
        number = Fraction(int(whole + decimals), int(below) if below else 10 ** len(decimals))
        return _as_read(number, text) if decimals else number
    body = text.strip().replace("\N{MINUS SIGN}", "-")
    scale = gmpy2.mpq(1)
    if body.endswith("%"):
        body, scale = body[:-1].rstrip(), gmpy2.mpq(1, 100)
    if body.startswith(("+", "-")):
        body, scale = body[1:], -scale if body[0] == "-" else scale
    top, slash, bottom = body.partition("/")
    numerator = _read_decimal(top.rstrip(), text)
    denominator = _read_decimal(bottom.lstrip(), text) if slash else 1
    if denominator == 0:
        raise InputError(f"{quoted(text)} divides by zero")
    return _admitted(scale * numerator / denominator, quoted(text))


def _read_decimal(part: str, text: str) -> "gmpy2.mpq":
    match = _DECIMAL.fullmatch(part)
    if match is None or not (match[1] or match[2]):
        start = text.strip()[:100]
        causes = (cause for form, cause in _MISTAKES.items() if re.fullmatch(form, start, re.I))
        raise InputError(f"{quoted(text)} {next(causes, f'is not a number; {_FORMS}')}")
    if len(part) > 2 * MAX_DIGITS:
        raise _too_long(quoted(text))
    decimals = match[2] or ""
    digits, exponent = match[1] + decimals, int(gmpy2.mpz((match[3] or "0").removeprefix("+")))
    shift = exponent - len(decimals)
    # Bound the numerator and the denominator before either is built.
    length = max(len(digits) + max(shift, 0), 1 - shift)
    if length > MAX_DIGITS:
        raise _too_long(quoted(text))
    _spend_digits(length)
    number = gmpy2.mpz(digits) * gmpy2.mpq(10) ** shift
    return number if part.isdecimal() else _as_read(number, part)


def _as_read(decimal: AnyRational, text: str) -> AnyRational:
    """The decimal as the current file counts it: rounded, if the user asked for that."""
    reading = READING.get()
    return decimal if reading is None else reading.admit(decimal, text)


def _too_long(what: str) -> InputError:
    return InputError(f"{what} has more than {MAX_DIGITS:,} digits when written out")


def _admitted(number: "gmpy2.mpq", what: str) -> Fraction:
    """A GMP rational as a Fraction, provided that its exact text can be read back."""
    for part in (number.numerator, number.denominator):
        # num_digits may count one too many.
        if part.num_digits() > MAX_DIGITS and len(str(abs(part))) > MAX_DIGITS:
            raise _too_long(what)
    return from_lowest_terms(number)


def from_lowest_terms(number: _Ratio) -> Fraction:
    """A plain Fraction of plain integers, from a GMP rational or any other in lowest terms."""
    terms: Any = _LowestTerms(int(number.numerator), int(number.denominator))
    return Fraction(terms)


@contextmanager
def digit_allowance() -> Iterator[None]:
    """Hold the long numbers that are read inside to MAX_TOTAL_DIGITS together."""
    token = _digits_left.set(MAX_TOTAL_DIGITS)
    try:
        yield
    finally:
        _digits_left.reset(token)


def _spend_digits(digits: int, times: int = 1) -> None:
    """Count a long number against MAX_TOTAL_DIGITS, inside a `digit_allowance`."""
    if digits > _LONG_DIGITS and (left := _digits_left.get()) is not None:
        if digits * times > left:
            raise too_many_digits()
        _digits_left.set(left - digits * times)


def spend_on_copies(values: Iterable[object], copies: int) -> None:
    """Count these numbers, which may be in nested tuples, again for each further copy."""
    for value in values:
        if isinstance(value, tuple):
            spend_on_copies(value, copies)
        elif isinstance(value, Fraction):
            _spend_digits(gmpy2.num_digits(value.numerator), copies)
            _spend_digits(gmpy2.num_digits(value.denominator), copies)


def check_digits(values: Iterable[object]) -> int:
    """Refuse any of these numbers that passes MAX_DIGITS. They may stand in nested tuples.

    Returns about how many digits the long ones have together, for MAX_TOTAL_DIGITS.
    """
    total = 0
    for value in values:
        if isinstance(value, tuple):
            total += check_digits(value)
        elif isinstance(value, Fraction):
            longest = max(abs(value.numerator), value.denominator)
            if longest >= _LEAST_LONG_NUMBER:
                _admitted(gmpy2.mpq(longest), "a number")
                total += gmpy2.num_digits(longest) - 1
    return total


def too_many_digits() -> InputError:
    """The error for passing MAX_TOTAL_DIGITS."""
    return InputError(
        f"the numbers longer than {_LONG_DIGITS} digits have more than "
        f"{MAX_TOTAL_DIGITS:,} digits together when written out"
    )


def exact_sum(terms: Iterable[Fraction]) -> Fraction:
    """The sum, refused where many unrelated denominators would make it enormous."""
    terms = list(terms)
    if any(isinstance(term, Symbolic) for term in terms):
        return sum(terms, Fraction(0))
    numerators: dict[int, int] = {}
    for term in terms:
        numerators[term.denominator] = numerators.get(term.denominator, 0) + term.numerator
    most = 2 * max(MAX_DIGITS, max(numerators, default=1).bit_length() // 3)
    total = gmpy2.mpq(0)
    for denominator, numerator in numerators.items():
        total += gmpy2.mpq(numerator, denominator)
        if total.denominator.num_digits() > most:
            raise InputError(f"the common denominator has more than {most:,} digits")
    return from_lowest_terms(total)


def quotient(dividend: Fraction, divisor: Fraction) -> Fraction:
    """A number derived from the input, under the same limits on digits as the input."""
    return derived(gmpy2.mpq(dividend) / gmpy2.mpq(divisor))


def derived(number: "Fraction | int | gmpy2.mpq") -> Fraction:
    """A rational that was computed from the input, held to the same limits on digits."""
    result = gmpy2.mpq(number)
    _spend_digits(result.numerator.num_digits() + result.denominator.num_digits())
    return _admitted(result, "the result")


def exact_text(number: Fraction | int) -> str:
    """Lowest terms, such as "299/200" or "2", past Python's limit on converting integers."""
    top = str(gmpy2.mpz(number.numerator))
    return top if number.denominator == 1 else f"{top}/{gmpy2.mpz(number.denominator)}"


def brief_text(number: Number | int, digits: int = 24) -> str:
    """Like `exact_text`, with "..." for the middle of any part longer than `digits`."""
    if isinstance(number, Symbolic):
        return "its value"
    kept = (digits - 3) // 2
    return "/".join(
        part if len(part) <= digits else f"{part[:kept]}...{part[-kept:]}"
        for part in exact_text(number).split("/")
    )

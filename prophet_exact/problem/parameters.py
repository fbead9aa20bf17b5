"""The named quantities that a choice model or a constraint reads, and their ranges."""

import math
import numbers
import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from prophet_exact.problem.errors import InputError, located, unknown
from prophet_exact.problem.numbers import (
    USUAL_DIGITS,
    NumberLike,
    brief_text,
    exact_sum,
    exact_text,
    read_number,
    read_whole_number,
    rounded,
)
from prophet_exact.problem.option_names import option

# Many JSON readers hold every number in a float.
_FIRST_INEXACT_IN_JSON = 2**53
_SURROGATE = re.compile(r"[\ud800-\udfff]")


@dataclass(frozen=True, init=False)
class Parameter:
    """A number that a choice model reads, with its range.

    Parameters
    ----------
    name : str
        Its key in a file, and its attribute on the model or on a product.
    low : number or None, default 0
        The least value allowed. With None there is no least.
    high : number or None, default None
        The greatest value allowed. With None there is no greatest.
    default : number or None, default None
        Its value where none is given. With None it is required.

    Examples
    --------
    >>> import prophet_exact as px
    >>> appeal = px.Parameter("appeal", high=1)
    >>> appeal.read("25%")
    Fraction(1, 4)
    """

    name: str
    low: Fraction | None = Fraction(0)
    high: Fraction | None = None
    default: Fraction | None = None

    def __init__(
        self,
        name: str,
        low: NumberLike | None = 0,
        high: NumberLike | None = None,
        default: NumberLike | None = None,
    ) -> None:
        vars(self).update(name=name, low=low, high=high, default=default)
        # A subclass that is a dataclass has an `__init__` of its own, which calls this too.
        self.__post_init__()

    def __post_init__(self) -> None:
        for field in ("low", "high", "default"):
            if getattr(self, field) is not None:
                with located(f"parameter {self.name}, {field}"):
                    object.__setattr__(self, field, read_number(getattr(self, field)))

    def read(self, value: Any) -> Any:
        """The exact, checked form of a value given by a user."""
        number = read_number(value)
        if self.low is not None and number < self.low:
            cause = "negative" if self.low == 0 else f"below {brief_text(self.low)}"
            raise InputError(f"{brief_text(number)} is {cause}")
        if self.high is not None and number > self.high:
            raise InputError(f"{brief_text(number)} is above {brief_text(self.high)}")
        return number

    def write(self, value: Any) -> Any:
        """The JSON form of a value that `read` returned."""
        return exact_text(value)


class Count(Parameter):
    """A whole number from 1 up."""

    def read(self, value: Any) -> int:
        return read_whole_number(value, least=1)

    def write(self, value: Any) -> Any:
        return value if value < _FIRST_INEXACT_IN_JSON else exact_text(value)


class Label(Parameter):
    """A name. An exact number, such as a product code, stands for its digits."""

    def read(self, value: Any) -> str:
        return as_it_looks(read_name(value))

    def write(self, value: Any) -> Any:
        return value


def as_it_looks(name: str) -> str:
    """One spelling for names that look the same: Unicode NFC, with plain spaces."""
    return unicodedata.normalize("NFC", name).replace("\N{NO-BREAK SPACE}", " ")


def spelt(name: Any) -> Any:
    """A number, such as a product code, as its digits. Anything else stays as it is."""
    if isinstance(name, bool) or not isinstance(name, numbers.Real):
        return name
    if isinstance(name, numbers.Rational):
        return exact_text(read_number(name))
    # pandas holds whole codes as floats once one of them is missing.
    return str(name).removesuffix(".0") if math.isfinite(name) else name


def read_name(value: Any) -> str:
    """Text that can name something, and that any file can hold."""
    value = spelt(value)
    if not isinstance(value, str) or not value:
        raise InputError("expected some text")
    if _SURROGATE.search(value):
        raise InputError("it holds half of a surrogate pair, which is not a character")
    return str(value)


PROBABILITY = Parameter("probability", high=1)


def read_parameters(declared: Iterable[Parameter], given: Mapping[str, Any]) -> dict[str, Any]:
    """Check that `given` holds the declared keys and no other, and read each value."""
    by_name = {parameter.name: parameter for parameter in declared}
    for key in given:
        if key not in by_name:
            raise unknown("key", key, by_name)
    values = {}
    for name, parameter in by_name.items():
        if name not in given and parameter.default is None:
            raise InputError(f"{name} is missing")
        try:
            values[name] = parameter.read(given.get(name, parameter.default))
        except InputError as error:  # As `located` does, without its cost for every number.
            raise InputError(f"{name}: {error}") from error.__cause__
    return values


def check_total(probabilities: Iterable[Fraction]) -> None:
    """Refuse probabilities that do not sum to exactly 1."""
    probabilities = list(probabilities)
    with located("probability"):
        total = exact_sum(probabilities)
        if total != 1:
            remedy = _remedy(probabilities, total)
            raise InputError(f"the probabilities sum to {brief_text(total)}, not 1{remedy}")


def _remedy(probabilities: Sequence[Fraction], total: Fraction) -> str:
    if total == 0:
        return ""
    rescale = f"rescale them with {option('--normalize', 'normalize=True in load or loads')}"
    is_near = isinstance(total, Fraction) and abs(total - 1) * 10**USUAL_DIGITS < 1
    # Rounding mends 0.30000000000000004, and no number of digits mends three thirds.
    if is_near and sum(map(rounded, probabilities)) == 1:
        rounding = option(f"--round {USUAL_DIGITS}", f"round={USUAL_DIGITS} or rounded(value)")
        return f"; if that is the noise of floats, remove it with {rounding}, or {rescale}"
    return f"; write exact values such as 1/3, or {rescale}"

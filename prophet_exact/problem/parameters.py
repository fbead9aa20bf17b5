"""The named quantities that a choice model or a constraint reads, and their ranges."""

import numbers
import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from prophet_exact.problem.errors import InputError, located, unknown
from prophet_exact.problem.numbers import (
    NumberLike,
    brief_text,
    exact_sum,
    exact_text,
    read_number,
    read_whole_number,
)

# Many JSON readers hold every number in a float.
_FIRST_INEXACT_IN_JSON = 2**53
_SURROGATE = re.compile(r"[\ud800-\udfff]")


@dataclass(frozen=True)
class Parameter:
    """A number between `low` and `high`, both included. None leaves that side open."""

    name: str
    low: NumberLike = 0
    high: NumberLike = None
    default: NumberLike = None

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
        is_number = isinstance(value, numbers.Rational) and not isinstance(value, bool)
        return as_it_looks(read_name(exact_text(read_number(value)) if is_number else value))

    def write(self, value: Any) -> Any:
        return value


def as_it_looks(name: str) -> str:
    """One spelling for names that no reader could tell apart."""
    return unicodedata.normalize("NFC", name).replace("\N{NO-BREAK SPACE}", " ")


def read_name(value: Any) -> str:
    """Text that can name something, and that any file can hold."""
    if not isinstance(value, str) or not value:
        raise InputError("expected some text")
    if _SURROGATE.search(value):
        raise InputError("it holds half of a surrogate pair, which is not a character")
    return value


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


def check_total(probabilities: Iterable[Any]) -> None:
    """Refuse probabilities that do not sum to exactly 1."""
    with located("probability"):
        total = exact_sum(probabilities)
        if total != 1:
            remedy = (
                "; write exact values such as 1/3, or rescale them with --normalize "
                "(normalize=True in load)"
            )
            raise InputError(
                f"the probabilities sum to {brief_text(total)}, not 1{remedy if total else ''}"
            )

"""The parameters of a family: their names and the values that they may take."""

import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from prophet_exact.problem.errors import InputError, located, quoted, unknown
from prophet_exact.problem.numbers import NumberLike, as_exact, brief_text, read_number
from prophet_exact.reading.expressions import evaluate, names_in, parse_expression

MAX_PARAMETERS = 100
_LONGEST_NAME = 50
_KEYS = ("above", "at_least", "below", "at_most", "default")


@dataclass(frozen=True)
class ParameterRange:
    """The interval of a parameter's values. None stands for an infinite end."""

    name: str
    low: Fraction | None = None
    high: Fraction | None = None
    low_included: bool = False
    high_included: bool = False
    default: Fraction | None = None

    def __contains__(self, number: Fraction) -> bool:
        above = self.low is None or number > self.low or (self.low_included and number == self.low)
        below = (
            self.high is None or number < self.high or (self.high_included and number == self.high)
        )
        return above and below

    def read(self, value: NumberLike) -> Fraction:
        """A value that was given for the parameter."""
        number = read_number(value)
        if number not in self:
            raise InputError(f"{brief_text(number)} is outside the range {self}")
        return number

    def __str__(self) -> str:
        left, right = ("<=" if end else "<" for end in (self.low_included, self.high_included))
        lower = "" if self.low is None else f"{brief_text(self.low)} {left} "
        upper = "" if self.high is None else f" {right} {brief_text(self.high)}"
        return f"{lower}{self.name}{upper}"


def parameter_name(key: Any) -> str:
    """The name that a key stands for. A sympy symbol stands for its own."""
    name = key.name if getattr(key, "is_Symbol", False) else key
    if not isinstance(name, str):
        raise InputError(f"expected the name of a parameter, not a {type(key).__name__}")
    return name


def read_ranges(section: Any) -> dict[str, ParameterRange]:
    """The key `parameters` of a file."""
    if not isinstance(section, Mapping):
        raise InputError('expected a range for each name, such as {"delta": {"above": 0}}')
    if len(section) > MAX_PARAMETERS:
        raise InputError(f"a family has at most {MAX_PARAMETERS}")
    ranges = {}
    for key, entry in section.items():
        name = parameter_name(key)
        with located(quoted(name)):
            if name in ranges:
                raise InputError("it is listed twice")
            _check_name(name)
            ranges[name] = _read_range(name, entry)
    return ranges


def _check_name(name: str) -> None:
    is_plain = name.isidentifier() and unicodedata.normalize("NFKC", name) == name
    is_word = name[:1].isalpha() and name.replace("_", "").isalnum()
    if not (is_plain and is_word) or len(name) > _LONGEST_NAME:
        raise InputError(f"a name is a letter and up to {_LONGEST_NAME - 1} letters, digits or _")


def _read_range(name: str, entry: Any) -> ParameterRange:
    if not isinstance(entry, Mapping):
        raise InputError(f"expected an object with some of the keys {', '.join(_KEYS)}")
    ends = {}
    for key, value in entry.items():
        if key not in _KEYS:
            raise unknown("key", key, _KEYS)
        with located(key):
            ends[key] = _read_end(value)
    for pair in (("above", "at_least"), ("below", "at_most")):
        if ends.keys() >= set(pair):
            raise InputError(f"give {' or '.join(pair)}, and not both")
    low, high = ends.get("above", ends.get("at_least")), ends.get("below", ends.get("at_most"))
    found = ParameterRange(
        name, low, high, "at_least" in ends, "at_most" in ends, ends.get("default")
    )
    if low is not None and high is not None and (low + high) / 2 not in found:
        raise InputError(f"no value has {found}")
    if found.default is not None:
        with located("default"):
            found.read(found.default)
    return found


def _read_end(value: Any) -> Fraction:
    if not isinstance(value, str):
        return read_number(value)
    expression = parse_expression(value)
    for name, _ in names_in(expression):
        raise InputError(
            f"an end of a range is a plain number, and cannot use {quoted(name)}; for 0 < b < a, "
            "write t*a in place of b, with 0 < t < 1"
        )
    return as_exact(evaluate(expression, {}))

"""What a bundled family is: instances with parameters, and the values that they should have."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import product as cartesian
from typing import NamedTuple

from prophet_exact.analysis.sellers import ONLINE, read_seller
from prophet_exact.problem.errors import InputError
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.numbers import Number, NumberLike, brief_text, read_number

# The families take powers of their parameters, and an instance file must hold the results.
_MOST_DIGITS = 500


@dataclass(frozen=True)
class RationalParameter:
    """A rational parameter. An end belongs to the range only if it is marked as included."""

    name: str
    default: Fraction
    low: Fraction = Fraction(0)
    high: Fraction = Fraction(1)
    low_included: bool = False
    high_included: bool = False

    def read(self, value: NumberLike) -> Fraction:
        number = read_number(value)
        if number.denominator > 10**_MOST_DIGITS:
            raise InputError(f"{brief_text(number)} has more than {_MOST_DIGITS} digits")
        above = number >= self.low if self.low_included else number > self.low
        below = number <= self.high if self.high_included else number < self.high
        if not (above and below):
            raise InputError(f"{brief_text(number)} is outside the range {self}")
        return number

    def __str__(self) -> str:
        left, right = ("<=" if end else "<" for end in (self.low_included, self.high_included))
        return f"{self.low} {left} {self.name} {right} {self.high}"


@dataclass(frozen=True)
class WholeParameter:
    """A whole parameter, such as a number of items. Even in a proof it is an int, not a symbol."""

    name: str
    #: None makes the parameter optional.
    default: int | None
    #: The values at which the closed forms are proved.
    cases: tuple[int, ...]
    low: int = 1
    high: int = 10_000

    def read(self, value: NumberLike) -> int:
        number = read_number(value)
        if number.denominator != 1 or not self.low <= number <= self.high:
            raise InputError(f"{brief_text(number)} is not a whole number with {self}")
        return number.numerator

    def __str__(self) -> str:
        return f"{self.low} <= {self.name} <= {self.high}"


class Forms(NamedTuple):
    """OPT, the value of the family's seller and, where it matters, γ."""

    prophet: Number | int
    value: Number | int
    gamma: Number | int | None = None


@dataclass(frozen=True)
class Family:
    """Instances on which OPT over the seller's value tends to `limit`.

    `build` gives the instance, `forms` its stated values, and `limit` the stated limit of their
    ratio as the parameter `vanishing` falls to 0. All three take the parameters by keyword, except
    that `limit` does not take the vanishing one. A `RationalParameter` is a fraction for the
    engines and a symbol in a proof, so the functions may only do arithmetic and comparisons on it.
    """

    name: str
    statement: str
    source: str
    parameters: tuple[RationalParameter | WholeParameter, ...]
    build: Callable[..., Instance]
    forms: Callable[..., Forms]
    vanishing: str
    limit: Callable[..., Number | int]
    #: "online", or the name of a threshold policy, which runs at its own thresholds.
    against: str = ONLINE
    #: None stands for the seller's usual order.
    stated_order: str | None = None

    @property
    def order(self) -> str:
        """The arrival order that the closed forms are stated for."""
        return read_seller(self.against, self.stated_order).order.name

    @property
    def ranges(self) -> tuple[RationalParameter, ...]:
        """The parameters that a proof treats as symbols."""
        return tuple(
            parameter for parameter in self.parameters if isinstance(parameter, RationalParameter)
        )

    def cases(self) -> Iterator[dict[str, int]]:
        """Each setting of the whole parameters that `prove` covers; just {} if there are none."""
        counts = [
            parameter for parameter in self.parameters if isinstance(parameter, WholeParameter)
        ]
        for values in cartesian(*(count.cases for count in counts)):
            yield {count.name: value for count, value in zip(counts, values, strict=True)}

"""The shapes of φ that have fast methods. A model declares one by saying where its numbers are."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from prophet_exact.problem.numbers import Number
from prophet_exact.problem.product import Product


@dataclass(frozen=True)
class AttractionRatio:
    """φ(i,S) is i's attraction over a total, and 0 where that is 0.

    The total holds the outside option, the attractions in S, and the shadows of the other items.
    """

    #: Of the model.
    outside: Callable[[Any], Number]
    attraction: Callable[[Product], Number]
    #: Fixed for an item, and at most each of its attractions. None stands for 0.
    shadow: Callable[[Product], Number] | None = None


@dataclass(frozen=True)
class FareQueue:
    """Each product is considered independently, and the first considered one sells.

    Products are ranked by rising fare, and then by position. So φ(i,S) is q_i times the product of
    1 - q_j over the j in S that rank before i, where q is the chance of being considered.
    """

    fare: Callable[[Product], Number]
    consideration: Callable[[Product], Number]


@dataclass(frozen=True)
class HighestUtility:
    """Independent utilities, and the highest wins. Ties go by position; the outside loses them."""

    #: Of the model.
    outside: Callable[[Any], Number]
    #: Uniform pieces, each a probability, a low end and a high end.
    utility: Callable[[Product], Sequence[tuple[Number, Number, Number]]]


@dataclass(frozen=True)
class SumOfRevenues:
    """A set earns the sum of its revenues, and the chance of a sale counts as 0."""


Structure: TypeAlias = AttractionRatio | FareQueue | HighestUtility | SumOfRevenues

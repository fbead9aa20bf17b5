"""The one interface of a policy that is prepared for an instance, bundled or a user's.

A rule sees the arriving product, what it holds and the time, and answers with the chance of
keeping the product. A fixed threshold is the case that reads the product alone and answers 0 or 1.
Only that case has fast methods. `Answers` is the other: it puts each question to a `Policy`.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from typing import TypeAlias

from prophet_exact.policies.criteria import Criterion
from prophet_exact.problem.market import Held
from prophet_exact.problem.product import Product

#: From 0 to 1.
Chance: TypeAlias = Fraction | int


class DecisionRule(ABC):
    """How a seller decides on each product that fits."""

    @abstractmethod
    def accept(self, product: Product, held: Held, time: int) -> Chance:
        """The chance of keeping a product that fits beside `held`, after `time` arrivals."""

    def chance_by_time(self, product: Product, held: Held) -> Callable[[int], Chance]:
        """`accept` for the engines, which ask about one product and one set at many times."""
        return partial(self.accept, product, held)

    def item_type(self, position: int) -> Hashable:
        """Equal for identical items that the rule cannot tell apart. They may be counted."""
        return position


@dataclass(frozen=True)
class ThresholdRule(DecisionRule):
    """One side of a threshold policy's coin: keep each product of `passing` that fits."""

    #: The chance of this side. The coin is tossed once, before the first item.
    chance: Fraction
    passing: frozenset[Product]
    #: The test that `passing` came from, for offers that are not listed. No engine reads it, so
    #: rules that let the same products pass are equal.
    criterion: Criterion | None = field(default=None, compare=False)

    def accept(self, product: Product, held: Held, time: int) -> Chance:
        return int(product in self.passing)

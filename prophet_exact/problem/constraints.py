"""Which sets may be kept."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from prophet_exact.problem.display import Abridged
from prophet_exact.problem.errors import InputError, located
from prophet_exact.problem.numbers import NumberLike, brief_text, read_number, read_whole_number
from prophet_exact.problem.product import Product


class Constraint(ABC):
    """A downward-closed family of sets: every subset of an allowed set is allowed."""

    @abstractmethod
    def allows(self, offered: Sequence[Product]) -> bool:
        """Whether these products, in the order of the instance, may be kept together."""


@dataclass(frozen=True)
class Unconstrained(Constraint):
    """Any set may be kept."""

    def allows(self, offered: Sequence[Product]) -> bool:
        return True


@dataclass(frozen=True, init=False, repr=False)
class Cardinality(Constraint, Abridged):
    """At most `k` items may be kept."""

    k: int

    def __init__(self, k: NumberLike) -> None:
        with located("constraint, k"):
            object.__setattr__(self, "k", read_whole_number(k, least=1))

    def allows(self, offered: Sequence[Product]) -> bool:
        return len(offered) <= self.k


@dataclass(frozen=True, init=False, repr=False)
class Knapsack(Constraint, Abridged):
    """The realised sizes of the kept items may sum to at most `budget`."""

    budget: Fraction

    def __init__(self, budget: NumberLike) -> None:
        with located("constraint, budget"):
            object.__setattr__(self, "budget", read_number(budget))
            if self.budget <= 0:
                raise InputError(f"{brief_text(self.budget)} is not positive")

    def allows(self, offered: Sequence[Product]) -> bool:
        return bool(sum(product.size for product in offered) <= self.budget)


CONSTRAINTS: dict[str, type[Constraint]] = {
    "none": Unconstrained,
    "cardinality": Cardinality,
    "knapsack": Knapsack,
}


def constraint_kind(constraint: Constraint) -> str | None:
    """The name in instance files, or None for a user's class, even a subclass of ours."""
    return next((kind for kind, known in CONSTRAINTS.items() if type(constraint) is known), None)

"""The table of bundled policies: each one's thresholds, and the theorem about it.

γ is the chance that the prophet's set sells, and β is the largest share of the budget that one
outcome takes. The formulas take any number type, so the proofs check these very ones.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, TypeAlias

from prophet_exact.policies.own import Policy
from prophet_exact.problem.conditions import ALWAYS_SELLS, BASIC, STRONG, WEAK
from prophet_exact.problem.constraints import (
    Cardinality,
    Categories,
    Constraint,
    Knapsack,
    Unconstrained,
)
from prophet_exact.problem.errors import unknown
from prophet_exact.problem.numbers import Number

#: A function of γ and β.
Formula: TypeAlias = Callable[[Number, Number], Number]
#: The outcomes that a branch looks at. Small means a size of at most half the budget.
Scope: TypeAlias = Literal["all", "small", "large"]
#: How products pass. Each has a module in `acceptance`.
Test: TypeAlias = Literal["revenue", "capacity", "one-class", "prices"]

#: The property of additive rewards: what a product earns does not depend on the others.
ADDS_UP = "adds-up"
_SELLS = frozenset({ALWAYS_SELLS})


@dataclass(frozen=True)
class Branch:
    """One side of a policy's coin, which comes up with this `chance`.

    Its threshold is τ = OPT/divisor, where OPT is the prophet's value on the outcomes of `scope`.
    """

    #: None stands for the median of the highest revenue.
    divisor: Formula | None
    chance: Fraction = Fraction(1)
    scope: Scope = "all"


@dataclass(frozen=True)
class PolicyEntry:
    """A policy, and the theorem about it.

    It decides in one of two ways. With `branches`, it keeps whatever passes a fixed threshold.
    With `make`, it is a `Policy` object, which may read what it holds and answer with a chance.
    """

    name: str
    #: The class of constraint that it is made for. None stands for any.
    constraint: type[Constraint] | None
    #: The guarantee applies when every property in any one of these sets is established.
    needs: tuple[frozenset[str], ...]
    #: The sides of a coin that is tossed before the first item, each with its threshold.
    branches: tuple[Branch, ...]
    guarantee: Formula
    #: Whether the guarantee divides by 1 - β.
    needs_slack: bool = False
    test: Test = "capacity"
    #: What the guarantee needs besides, against an adversary who reacts to the outcomes.
    adversary_needs: frozenset[str] = frozenset()
    in_paper: bool = True
    make: Callable[[], Policy] | None = None

    @property
    def has_theorem(self) -> bool:
        return bool(self.needs)

    @property
    def is_median(self) -> bool:
        return any(branch.divisor is None for branch in self.branches)

    @property
    def needs_prophet(self) -> bool:
        """Whether a threshold is a share of OPT."""
        return any(branch.divisor is not None for branch in self.branches)

    @property
    def reads_gamma(self) -> bool:
        zero, one = Fraction(0), Fraction(1)
        return self.has_theorem and self.guarantee(zero, zero) != self.guarantee(one, zero)


def own_entry(policy: Policy) -> PolicyEntry:
    """A user's policy. It runs under any constraint, and no theorem covers it."""

    def no_guarantee(gamma: Number, beta: Number) -> Number:
        raise LookupError("a policy without a theorem has no guarantee")

    name = type(policy).__name__
    return PolicyEntry(name, None, (), (), no_guarantee, in_paper=False, make=lambda: policy)


def _constant(value: int | Fraction) -> Formula:
    return lambda gamma, beta: Fraction(value)


def _unconstrained(name: str, divisor: Formula | None, *needs: frozenset[str]) -> PolicyEntry:
    guarantee = divisor or _constant(2)
    return PolicyEntry(name, Unconstrained, needs, (Branch(divisor),), guarantee, test="revenue")


def _cardinality(name: str, factor: Formula, *needs: frozenset[str]) -> PolicyEntry:
    return PolicyEntry(name, Cardinality, needs, (Branch(factor),), factor)


def _knapsack(name: str, needs: frozenset[str], base: int) -> PolicyEntry:
    return PolicyEntry(
        name,
        Knapsack,
        (needs,),
        (Branch(lambda gamma, beta: base - beta),),
        lambda gamma, beta: (base - beta) / (1 - beta),
        needs_slack=True,
    )


def _split(
    name: str, needs: frozenset[str], chance: Fraction, small: Fraction, large: int, factor: int
) -> PolicyEntry:
    branches = (
        Branch(_constant(small), chance, "small"),
        Branch(_constant(large), 1 - chance, "large"),
    )
    return PolicyEntry(name, Knapsack, (needs,), branches, _constant(factor))


def _one_class(name: str, needs: frozenset[str], divisor: int, factor: int) -> PolicyEntry:
    branches, guarantee = (Branch(_constant(divisor)),), _constant(factor)
    return PolicyEntry(
        name, Knapsack, (needs,), branches, guarantee, test="one-class", in_paper=False
    )


_CATEGORIES = PolicyEntry(
    "categories",
    Categories,
    needs=(STRONG,),
    branches=(Branch(divisor=_constant(2)),),
    guarantee=_constant(2),
    test="prices",
    adversary_needs=frozenset({ADDS_UP}),
    in_paper=False,
)

POLICIES = {
    policy.name: policy
    for policy in (
        _unconstrained("gamma", lambda gamma, beta: 1 + gamma, BASIC, _SELLS),
        _unconstrained("half", _constant(2), BASIC, _SELLS),
        _unconstrained("median", None, _SELLS),
        _cardinality("cardinality", _constant(2), STRONG),
        _cardinality("cardinality-weak", _constant(3), WEAK),
        _cardinality("cardinality-weak-gamma", lambda gamma, beta: 2 + gamma, WEAK),
        _knapsack("knapsack", STRONG, base=2),
        _knapsack("knapsack-weak", WEAK, base=3),
        _split("split", STRONG, Fraction(3, 5), small=Fraction(3, 2), large=2, factor=5),
        _split("split-weak", WEAK, Fraction(5, 8), small=Fraction(5, 2), large=3, factor=8),
        _split("split-weak-7", WEAK, Fraction(5, 7), small=Fraction(5, 2), large=2, factor=7),
        _one_class("one-class", STRONG, divisor=2, factor=4),
        _one_class("one-class-weak", WEAK, divisor=3, factor=6),
        _CATEGORIES,
    )
}


def find_policy(name: str) -> PolicyEntry:
    """The policy with this name."""
    if not isinstance(name, str) or name not in POLICIES:
        raise unknown("policy", name, POLICIES)
    return POLICIES[name]

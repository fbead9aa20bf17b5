"""A budget on the sizes."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from prophet_exact.problem.constraints.base import Constraint, ConstraintDeclaration, Flag, declares
from prophet_exact.problem.constraints.capacities import Capacities, Capacity
from prophet_exact.problem.display import Abridged
from prophet_exact.problem.errors import InputError, located
from prophet_exact.problem.numbers import NumberLike, brief_text, read_number
from prophet_exact.problem.parameters import Parameter
from prophet_exact.problem.product import Product


@declares(
    ConstraintDeclaration(
        keys=(Parameter("budget"),),
        flag=Flag("budget", "B", "Keep items whose sizes sum to at most B."),
        summary=lambda constraint: f"budget {brief_text(constraint.budget)}",
        needs_sizes=True,
        capacities=lambda constraint: Capacities(
            [Capacity("budget", constraint.budget, sized=True)]
        ),
    )
)
@dataclass(frozen=True, init=False, repr=False)
class Knapsack(Constraint, Abridged):
    """The realised sizes of the kept items may sum to at most `budget`.

    Every outcome needs a `size`. One that is larger than the budget is never kept.

    Parameters
    ----------
    budget : number
        Positive.

    Examples
    --------
    >>> import prophet_exact as px
    >>> mugs = px.Item("mug", [px.Outcome(1, 5, size=2)], count=3)
    >>> px.prophet(px.Instance(px.Additive(), [mugs], px.Knapsack(5))).value
    Fraction(10, 1)
    """

    budget: Fraction

    def __init__(self, budget: NumberLike) -> None:
        with located("constraint, budget"):
            object.__setattr__(self, "budget", read_number(budget))
            if self.budget <= 0:
                raise InputError(f"{brief_text(self.budget)} is not positive")

    def allows(self, offered: Sequence[Product]) -> bool:
        return bool(sum(product.size for product in offered) <= self.budget)

"""A limit on the number of items."""

from collections.abc import Sequence
from dataclasses import dataclass

from prophet_exact.problem.constraints.base import Constraint, ConstraintDeclaration, Flag, declares
from prophet_exact.problem.constraints.capacities import Capacities, Capacity
from prophet_exact.problem.display import Abridged
from prophet_exact.problem.errors import located
from prophet_exact.problem.numbers import NumberLike, brief_text
from prophet_exact.problem.parameters import Count
from prophet_exact.problem.product import Product

_K = Count("k")


@declares(
    ConstraintDeclaration(
        keys=(_K,),
        flag=Flag("cardinality", "K", "Keep at most K items."),
        summary=lambda constraint: f"at most {brief_text(constraint.k)} kept",
        capacities=lambda constraint: Capacities([Capacity("items", constraint.k)]),
    )
)
@dataclass(frozen=True, init=False, repr=False)
class Cardinality(Constraint, Abridged):
    """At most `k` items may be kept.

    Parameters
    ----------
    k : int
        At least 1.

    Examples
    --------
    >>> import prophet_exact as px
    >>> mugs = px.Item("mug", [px.Outcome(1, 5)], count=3)
    >>> px.prophet(px.Instance(px.Additive(), [mugs], px.Cardinality(2))).value
    Fraction(10, 1)
    """

    k: int

    def __init__(self, k: NumberLike) -> None:
        with located("constraint, k"):
            object.__setattr__(self, "k", _K.read(k))

    def allows(self, offered: Sequence[Product]) -> bool:
        return len(offered) <= self.k

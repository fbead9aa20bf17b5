"""No constraint."""

from collections.abc import Sequence
from dataclasses import dataclass

from prophet_exact.problem.constraints.base import Constraint, ConstraintDeclaration, declares
from prophet_exact.problem.constraints.capacities import Capacities
from prophet_exact.problem.product import Product


@declares(
    ConstraintDeclaration(
        summary=lambda constraint: "no constraint",
        capacities=lambda constraint: Capacities(),
    )
)
@dataclass(frozen=True)
class Unconstrained(Constraint):
    """Any set may be kept. This is the default constraint, and it has no parameters.

    Examples
    --------
    >>> import prophet_exact as px
    >>> mugs = px.Item("mug", [px.Outcome(1, 5)], count=3)
    >>> px.prophet(px.Instance(px.Additive(), [mugs], px.Unconstrained())).value
    Fraction(15, 1)
    """

    def allows(self, offered: Sequence[Product]) -> bool:
        return True

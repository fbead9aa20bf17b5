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
    """Any set may be kept."""

    def allows(self, offered: Sequence[Product]) -> bool:
        return True

"""Which sets may be kept: the bundled constraints, a file each, and their registry."""

from prophet_exact.problem.constraints.base import (
    Constraint,
    Flag,
    capacities_of,
    constraint_summary,
    declared_constraint,
    nominal_capacities_of,
)
from prophet_exact.problem.constraints.capacities import Capacities, Capacity
from prophet_exact.problem.constraints.cardinality import Cardinality
from prophet_exact.problem.constraints.categories import Categories
from prophet_exact.problem.constraints.knapsack import Knapsack
from prophet_exact.problem.constraints.unconstrained import Unconstrained
from prophet_exact.problem.parameters import Parameter

__all__ = [
    "CONSTRAINTS",
    "Capacities",
    "Capacity",
    "Cardinality",
    "Categories",
    "Constraint",
    "Flag",
    "Knapsack",
    "Unconstrained",
    "capacities_of",
    "constraint_flags",
    "constraint_item_keys",
    "constraint_kind",
    "constraint_summary",
    "declared_constraint",
    "nominal_capacities_of",
]

#: By kind, which is the name in a file.
CONSTRAINTS: dict[str, type[Constraint]] = {
    "none": Unconstrained,
    "cardinality": Cardinality,
    "knapsack": Knapsack,
    "categories": Categories,
}


def constraint_kind(constraint: Constraint) -> str | None:
    """The name for a file or a message, or None for a user's class, even a subclass of ours."""
    return next((kind for kind, known in CONSTRAINTS.items() if type(constraint) is known), None)


def constraint_item_keys() -> list[Parameter]:
    """What some constraint reads of an item. Like a size, it may stand under any constraint."""
    return [key for known in CONSTRAINTS.values() for key in declared_constraint(known).item_keys]


def constraint_flags() -> dict[Flag, type[Constraint]]:
    """Each flag that chooses a constraint, with that constraint."""
    flags = ((declared_constraint(known).flag, known) for known in CONSTRAINTS.values())
    return {flag: known for flag, known in flags if flag is not None}

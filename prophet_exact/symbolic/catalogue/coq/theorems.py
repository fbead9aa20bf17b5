"""Which statements of Statements.v stand behind each result of the catalogue."""

from typing import NamedTuple

from prophet_exact.policies.table import POLICIES
from prophet_exact.problem.conditions import IIA
from prophet_exact.symbolic.catalogue.coq.statements import (
    corollaries,
    identifier,
    model_properties,
)


class Backing(NamedTuple):
    """The names of the statements, and how much of the result they cover."""

    theorems: tuple[str, ...] = ()
    scope: str = ""


#: The package's RUM also allows utilities with uniform pieces, which Definitions.v does not.
RUM_LIMIT = "Coq's RUM has point masses only, and no uniform pieces"

_BOUND = "the lower bound for every online policy, and not the closed forms"
_EXAMPLE = "the counterexample"
_MODEL_SCOPES = {"rum": f"any number of items; {RUM_LIMIT}"}
_OTHERS = {
    "two-item": Backing(("lower_bound_gamma",), _BOUND),
    "two-reward": Backing(("lower_bound_two",), _BOUND),
    "two-reward-cardinality": Backing(("lower_bound_two",), f"{_BOUND}; every k"),
    "two-reward-knapsack": Backing(("lower_bound_two",), f"{_BOUND}; every budget"),
    "knapsack-ladder": Backing(
        ("lower_bound_ladder", "lower_bound_five_halves"), f"{_BOUND}; every budget"
    ),
    "median-lowered": Backing(("median_cannot_be_lowered",), _EXAMPLE),
    "categories-adversary": Backing(
        ("categories_fails_against_almighty",), f"{_EXAMPLE}, against the almighty adversary"
    ),
}


def backings() -> dict[str, Backing]:
    """By the result's name. A result that is absent has no theorem in Coq."""
    found = dict(_OTHERS)
    for kind, properties in model_properties().items():
        name = identifier(kind)
        broken = () if IIA in properties else (f"{name}_breaks_iia",)
        scope = _MODEL_SCOPES.get(kind, "any number of items")
        found[kind] = Backing((f"{name}_conditions", *broken), scope)
    for policy in POLICIES.values():
        name = identifier(policy.name)
        on_models = (f"{name}_on_models",) if corollaries(policy) else ()
        lowered = "" if policy.is_median else " and its form at lowered thresholds"
        scope = f"the whole guarantee{lowered}, for finite distributions with rational data"
        if "rum" in corollaries(policy):
            scope += f"; {RUM_LIMIT}"
        found[f"policy-{policy.name}"] = Backing((f"{name}_guarantee", *on_models), scope)
    return found

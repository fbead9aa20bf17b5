"""Which statements of Statements.v stand behind each result of the catalogue."""

from typing import NamedTuple

from prophet_exact.problem.conditions import IIA
from prophet_exact.symbolic.catalogue.coq.statements import (
    corollaries,
    identifier,
    model_properties,
    stated_policies,
)


class Citation(NamedTuple):
    """The Coq theorems that a result cites, and how much of the result they cover."""

    theorems: tuple[str, ...] = ()
    scope: str = ""


#: The package's RUM also allows utilities with uniform pieces, which Definitions.v does not.
RUM_LIMIT = "Coq's RUM has point masses only, and no uniform pieces"

_BOUND = "the lower bound for every online policy, and not the closed forms"
_EXAMPLE = "the counterexample"
_MODEL_SCOPES = {"rum": f"any number of items; {RUM_LIMIT}"}
_OTHERS = {
    "two-item": Citation(("lower_bound_gamma",), _BOUND),
    "two-reward": Citation(("lower_bound_two",), _BOUND),
    "two-reward-cardinality": Citation(("lower_bound_two",), f"{_BOUND}; every k"),
    "two-reward-knapsack": Citation(("lower_bound_two",), f"{_BOUND}; every budget"),
    "knapsack-ladder": Citation(
        ("lower_bound_ladder", "lower_bound_five_halves"), f"{_BOUND}; every budget"
    ),
    "median-lowered": Citation(("median_cannot_be_lowered",), _EXAMPLE),
    "categories-adversary": Citation(
        ("categories_fails_against_almighty",), f"{_EXAMPLE}, against the almighty adversary"
    ),
}


def citations() -> dict[str, Citation]:
    """Each result's citation, by the result's name. One that is absent has no theorem in Coq."""
    found = dict(_OTHERS)
    for kind, properties in model_properties().items():
        name = identifier(kind)
        broken = () if IIA in properties else (f"{name}_breaks_iia",)
        scope = _MODEL_SCOPES.get(kind, "any number of items")
        found[kind] = Citation((f"{name}_conditions", *broken), scope)
    for policy in stated_policies():
        name = identifier(policy.name)
        on_models = (f"{name}_on_models",) if corollaries(policy) else ()
        lowered = "" if policy.is_median else " and its form at lowered thresholds"
        scope = f"the whole guarantee{lowered}, for finite distributions with rational data"
        if "rum" in corollaries(policy):
            scope += f"; {RUM_LIMIT}"
        found[f"policy-{policy.name}"] = Citation((f"{name}_guarantee", *on_models), scope)
    return found

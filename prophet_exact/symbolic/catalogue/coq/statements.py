"""The generated part of Statements.v: the models' conditions, and each policy with its theorems."""

import textwrap
from collections.abc import Collection, Iterator, Mapping
from typing import TypeVar

from prophet_exact.policies.table import ADDS_UP, POLICIES, Branch, PolicyEntry
from prophet_exact.problem import conditions
from prophet_exact.problem.constraints import Cardinality, Categories, Knapsack, Unconstrained
from prophet_exact.problem.errors import InputError, located
from prophet_exact.problem.models import MODELS, declared_model
from prophet_exact.problem.models.structures import SumOfRevenues
from prophet_exact.symbolic.catalogue.coq.formulas import function, rational

Key = TypeVar("Key")

_BEGIN = "(* GENERATED from the package's tables by `make statements`. Do not edit this part. *)\n"
_END = "(* END of the generated part. *)\n"
_WIDTH = 100

# The name in Definitions.v of each property, constraint, test and scope of the table of policies.
_PROPERTIES = {
    conditions.SUBSTITUTABLE: "Substitutable",
    conditions.INDEPENDENT_EVALUATION: "IndependentEvaluation",
    conditions.NEGATIVE_CORRELATION: "NegativeCorrelation",
    conditions.WEAK_IIA: "WeakIia",
    conditions.IIA: "Iia",
    conditions.ALWAYS_SELLS: "AlwaysSells",
    ADDS_UP: "AddsUp",
}
_CONSTRAINTS = {
    Unconstrained: "NoLimit",
    Cardinality: "KItems",
    Knapsack: "Budget",
    Categories: "CategoryLimits",
}
_TESTS = {
    "revenue": "ByRevenue",
    "capacity": "ByCapacity",
    "one-class": "ByOneClass",
    "prices": "ByPrices",
}
_SCOPES = {"all": "All", "small": "Small", "large": "Large"}


def identifier(name: str) -> str:
    """The name of a policy or a model, as it stands in Coq names."""
    return name.replace("-", "_")


def model_properties() -> dict[str, frozenset[str]]:
    """The properties that the engines assume of each bundled model, by the model's `kind`."""
    granted = {}
    for kind, model in MODELS.items():
        declared = declared_model(model)
        if declared.proved_conditions is not None:
            adds_up = isinstance(declared.structure, SumOfRevenues)
            granted[kind] = declared.proved_conditions | ({ADDS_UP} if adds_up else set())
    return granted


def stated_policies() -> list[PolicyEntry]:
    """The policies that Definitions.v can express: those with fixed thresholds and a guarantee."""
    return [policy for policy in POLICIES.values() if policy.branches and policy.has_theorem]


def corollaries(policy: PolicyEntry) -> dict[str, str]:
    """Which form of the policy's guarantee each bundled model has, by the model's `kind`.

    The forms are those of Definitions.v: `against_almighty` holds in any order, `in_fixed_orders`
    in orders that are fixed in advance, and `where_all_sell` on the instances where every product
    on its own is sure to sell. A model without the guarantee is absent.
    """
    forms = {}
    for kind, properties in model_properties().items():
        selling = properties | {conditions.ALWAYS_SELLS}
        if any(needed <= properties for needed in policy.needs):
            almighty = policy.adversary_needs <= properties
            forms[kind] = "against_almighty" if almighty else "in_fixed_orders"
        # Where rewards add up nothing sells, so that corollary would be about no instance.
        elif ADDS_UP not in properties and any(needed <= selling for needed in policy.needs):
            forms[kind] = "where_all_sell"
    return forms


def with_current_tables(source: str) -> str:
    """The text of Statements.v, with its generated part written afresh."""
    if source.count(_BEGIN) != 1 or source.partition(_BEGIN)[2].count(_END) != 1:
        raise InputError("Statements.v: the marks around its generated part are damaged")
    before, _, rest = source.partition(_BEGIN)
    return "\n".join([before + _BEGIN, *_sections(), _END + rest.partition(_END)[2]])


def _sections() -> Iterator[str]:
    yield "(** * 1. The bundled models meet their conditions *)\n"
    for kind, properties in model_properties().items():
        with located(f"model {kind}"):
            claim = f"meets {identifier(kind).upper()} {_properties(properties)}"
        yield _theorem(f"Theorem {identifier(kind)}_conditions", claim, "check_model")
    yield "(** * 2. The policies and their guarantees *)\n"
    for policy in stated_policies():
        with located(f"policy {policy.name}"):
            yield "".join(_policy(policy))


def _policy(policy: PolicyEntry) -> Iterator[str]:
    """The policy's entry of the table as a Coq record, its guarantee, and its corollaries."""
    name = identifier(policy.name)
    branches = ";\n               ".join(map(_branch, policy.branches))
    needs = ";\n            ".join(map(_properties, policy.needs))
    yield (
        f"Definition policy_{name} := {{|\n"
        f"  made_for := {_coq_name(_CONSTRAINTS, policy.constraint)}; "
        f"tests := {_coq_name(_TESTS, policy.test)};\n"
        f"  branches := [{branches}];\n"
        f"  guarantee := {function(policy.guarantee)};\n"
        f"  needs := [{needs}];\n"
        f"  adversary_needs := {_properties(policy.adversary_needs)}; "
        f"needs_slack := {'true' if policy.needs_slack else 'false'} |}}.\n"
    )
    yield _theorem(f"Theorem {name}_guarantee", f"guaranteed policy_{name}", "check_entry")
    claims = [
        f"{form} {identifier(kind).upper()} policy_{name}"
        for kind, form in corollaries(policy).items()
    ]
    if claims:
        head, proof = f"Corollary {name}_on_models", f"check_models {name}_guarantee"
        yield _theorem(head, " /\\\n".join(claims), proof)


def _branch(branch: Branch) -> str:
    target = "Median" if branch.divisor is None else f"(DividedBy ({function(branch.divisor)}))"
    return f"Branch {rational(branch.chance)} {_coq_name(_SCOPES, branch.scope)} {target}"


def _theorem(head: str, claim: str, proof: str) -> str:
    line = f"{head} : {claim}."
    if "\n" in claim or len(line) > _WIDTH:
        line = f"{head} :\n{textwrap.indent(claim, '  ')}."
    return f"{line}\nProof. {proof}. Qed.\n"


def _properties(properties: Collection[str]) -> str:
    words = {_coq_name(_PROPERTIES, name) for name in properties}
    return f"[{'; '.join(word for word in _PROPERTIES.values() if word in words)}]"


def _coq_name(words: Mapping[Key, str], key: object) -> str:
    for known, word in words.items():
        if known == key:
            return word
    raise InputError(f"Definitions.v has no word for {key!r}")

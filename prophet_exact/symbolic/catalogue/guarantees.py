"""The catalogue's entry for each policy: what is checked of its guarantee, and what is trusted."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial

from prophet_exact.policies.acceptance.one_class import CLASSES
from prophet_exact.policies.table import ADDS_UP, POLICIES, PolicyEntry
from prophet_exact.problem.conditions import (
    ALWAYS_SELLS,
    CONDITIONS,
    INDEPENDENT_EVALUATION,
    SUBSTITUTABLE,
)
from prophet_exact.symbolic.algebra.sample import PointOracle
from prophet_exact.symbolic.algebra.terms import at_least, readable
from prophet_exact.symbolic.catalogue import category_limits, closings, lemmas
from prophet_exact.symbolic.catalogue.agreement import policy_agreement
from prophet_exact.symbolic.catalogue.entries import Entry, ExactCheck, Step
from prophet_exact.symbolic.catalogue.symbols import (
    BETA,
    GAMMA,
    NO_SALE,
    NO_SALE_WITHOUT,
    model_cases,
)
from prophet_exact.symbolic.solvers.formulas import Formula
from prophet_exact.symbolic.solvers.gate import Gate, Undecided
from prophet_exact.symbolic.solvers.obligations import REFUTED, Obligation

SCOPE = "pointwise steps and closing algebra, for all n"

_ADVERSARY = (
    "The step that removes the adversary: a kept set with room has refused nothing, so it is the "
    "set of all that pass, which no order changes. The same holds if an item passes and the "
    "others that pass leave room."
)
_JOINING = (
    "The joining of the lemmas: the steps about one item are added up over a set and taken in "
    "expectation, and together give the bounds from which the closing algebra starts."
)
_INDEPENDENCE = (
    "Independence: an item's margin depends on that item alone (Condition 1), so its expectation "
    "splits from that of any function of the other items."
)
_CHAIN = "Substitutability for one item at a time gives it for all nested sets."
_MEDIAN = "At the median threshold, P(max r > tau) <= 1/2 and P(max r < tau) <= 1/2."
_IN_ADVANCE = (
    "Each category has a room of its own. Under an order that is set in advance, what it keeps "
    "depends on its own items alone."
)
_ENGINES = (
    "The engines' code beyond the formulas that are run on symbols: it is compared with the "
    "checker on boundary instances, which is a test and no proof."
)


def _table_steps(policy: PolicyEntry) -> Iterator[ExactCheck]:
    """The checks of the policy's entry in the table that need no solver."""
    chances = [branch.chance for branch in policy.branches]
    if chances != [1]:
        yield ExactCheck(
            f"The coin's chances, {' and '.join(map(str, chances))}, form a distribution.",
            min(chances) >= 0 and sum(chances) == 1,
        )
    # The trusted steps use these two conditions. They need neither where there is no constraint
    # and every set sells, since an item's margin is then r - tau whatever the model.
    used = {INDEPENDENT_EVALUATION, SUBSTITUTABLE}
    sure_sale = [policy.test == "revenue" and ALWAYS_SELLS in needs for needs in policy.needs]
    yield ExactCheck(
        "Wherever the guarantee is granted, the conditions of the trusted steps hold.",
        all(sure or used <= needs for sure, needs in zip(sure_sale, policy.needs, strict=True)),
    )


def _category_lemma_steps(gate: Gate, policy: PolicyEntry) -> Iterator[Obligation]:
    """The steps of the two lemmas, for a policy with a price for each category."""
    for case in model_cases(policy):
        yield from lemmas.seller_steps(gate, policy, case)
        yield category_limits.prophet_step(case)
    yield from category_limits.seller_steps(gate)
    for case in model_cases(policy):
        if ADDS_UP not in case.properties:
            against_adversary = replace(case, properties=case.properties | policy.adversary_needs)
            yield category_limits.adversary_step(against_adversary)


def _lemma_steps(gate: Gate, policy: PolicyEntry) -> Iterator[Obligation]:
    """The steps of the two lemmas, for a policy with one capacity or none."""
    for case in model_cases(policy):
        yield from lemmas.seller_steps(gate, policy, case)
        if policy.is_median:
            yield closings.median_sure_sale(case)
        for branch in policy.branches:
            yield from lemmas.prophet_steps(policy, branch, case)
    for branch in policy.branches:
        yield from lemmas.capacity_steps(gate, policy, branch)
    if policy.test == "one-class":
        yield lemmas.classes_step(gate, CLASSES)
        yield closings.class_choice(gate, policy)
    if len(policy.branches) > 1:
        yield lemmas.classes_step(gate, [branch.scope for branch in policy.branches])
        yield closings.subadditivity()


def _steps(name: str, gate: Gate) -> Iterator[Step]:
    """Every step of the result `policy-NAME`, in the order of the proof."""
    policy = POLICIES[name]
    yield from _table_steps(policy)
    if policy.test == "prices":
        yield from _category_lemma_steps(gate, policy)
    else:
        yield from _lemma_steps(gate, policy)
    if policy.is_median:
        yield closings.median_closing(gate, policy)
    else:
        yield closings.closing(gate, policy)
        yield closings.closing(gate, policy, robust=True)
        yield closings.sampling(policy)
    yield policy_agreement(policy, gate)


def _in_words(properties: frozenset[str]) -> str:
    if ADDS_UP in properties:
        return "rewards are additive"
    if ALWAYS_SELLS in properties:
        return "every non-empty set always sells"
    return f"the model is {', '.join(name for name in CONDITIONS if name in properties)}"


def _statement(policy: PolicyEntry) -> str:
    # Dividing by 1 - beta asks for its sign, which any point inside the range answers.
    with PointOracle({"beta": Fraction(1, 2), "gamma": Fraction(1, 2)}).consulted():
        factor = readable(policy.guarantee(GAMMA, BETA))
    cases = ", or if ".join(_in_words(case.properties) for case in model_cases(policy))
    sentences = [f"The policy {policy.name} has the guarantee {factor} if {cases}."]
    if policy.adversary_needs:
        exception = _in_words(policy.adversary_needs)
        sentences.append(f"The order must be fixed or drawn in advance, unless {exception}.")
    if len(policy.branches) > 1:
        coin = " and ".join(
            f"{branch.chance} for the {branch.scope} outcomes" for branch in policy.branches
        )
        sentences.append(f"Its coin has the chances {coin}.")
    if not policy.is_median:
        sentences.append(
            "A threshold lowered by a factor of at most alpha keeps alpha times the guarantee. An "
            "estimate within 1 +- epsilon that is first divided by 1 + epsilon keeps "
            "(1 + epsilon)/(1 - epsilon) times it."
        )
    return " ".join(sentences)


def _no_proof(gate: Gate) -> Iterator[Step]:
    raise Undecided("the lemmas cover fixed thresholds only, and this policy has none")


def _entry(policy: PolicyEntry) -> Entry:
    if not policy.branches:
        statement = f"The policy {policy.name} has the guarantee that the table gives it."
        return Entry(f"policy-{policy.name}", statement, "none", _no_proof)
    trusted = [_ADVERSARY, _JOINING, _INDEPENDENCE, _MEDIAN if policy.is_median else _CHAIN]
    if policy.adversary_needs:
        trusted.append(_IN_ADVANCE)
    steps = partial(_steps, policy.name)
    return Entry(f"policy-{policy.name}", _statement(policy), SCOPE, steps, (*trusted, _ENGINES))


def _must_be_refuted(name: str, change: str, original: Obligation, *claims: Formula) -> Obligation:
    """The obligation, with these claims if any are given, as one that must fail."""
    statement = f"Deliberately false: {change}. The true statement is: {original.statement}"
    claims = claims or original.claims
    return Obligation(name, statement, original.hypotheses, *claims, expected=REFUTED)


def _false_variants(gate: Gate) -> Iterator[Obligation]:
    """Slightly wrong statements. That the solver refutes them shows that the steps can fail."""

    def false_closing(name: str, change: str, policy: PolicyEntry) -> Obligation:
        return _must_be_refuted(name, change, closings.closing(gate, policy))

    split, seven = POLICIES["split"], POLICIES["split-weak-7"]
    yield false_closing(
        "split-4", "4 in place of 5", replace(split, guarantee=lambda *_: Fraction(4))
    )
    yield false_closing(
        "split-weak-6", "6 in place of 7", replace(seven, guarantee=lambda *_: Fraction(6))
    )
    old_coin = [
        replace(branch, chance=other.chance)
        for branch, other in zip(seven.branches, POLICIES["split-weak"].branches, strict=True)
    ]
    change = "the factor 7 with its thresholds, but the coin of split-weak"
    yield false_closing("split-weak-7-coin", change, replace(seven, branches=tuple(old_coin)))
    half = POLICIES["half"]
    steps = {step.name: step for step in lemmas.seller_steps(gate, half, model_cases(half)[0])}
    reverse = at_least(NO_SALE, NO_SALE_WITHOUT)
    yield _must_be_refuted("reversed", "an inequality is reversed", steps["surplus"], reverse)
    weak = replace(POLICIES["cardinality"], needs=POLICIES["cardinality-weak"].needs)
    yield false_closing("weak-2", "the factor 2 under the weak condition", weak)


def guarantee_entries() -> list[Entry]:
    """An entry for each bundled policy that has a guarantee, and the entry `false-variants`."""
    controls = Entry(
        "false-variants",
        "The solver refutes a reversed inequality, and closing algebra with too small a factor or "
        "the wrong coin.",
        "the algebra alone",
        _false_variants,
    )
    return [*(_entry(policy) for policy in POLICIES.values() if policy.has_theorem), controls]

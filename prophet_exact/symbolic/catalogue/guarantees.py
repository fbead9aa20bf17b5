"""The catalogue's entry for each policy: what is checked of its guarantee, and what is trusted."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any

from prophet_exact.policies.screens.one_class import CLASSES
from prophet_exact.policies.table import ADDS_UP, POLICIES, ThresholdPolicy
from prophet_exact.problem.conditions import (
    ALWAYS_SELLS,
    CONDITIONS,
    INDEPENDENT_EVALUATION,
    SUBSTITUTABLE,
)
from prophet_exact.symbolic.algebra.sample import Sample
from prophet_exact.symbolic.algebra.terms import at_least, readable
from prophet_exact.symbolic.catalogue import closings, lemmas
from prophet_exact.symbolic.catalogue.agreement import policy_agreement
from prophet_exact.symbolic.catalogue.entries import Entry, Evaluation, Step
from prophet_exact.symbolic.solvers.formulas import Formula
from prophet_exact.symbolic.solvers.gate import Gate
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


def _table_steps(policy: ThresholdPolicy) -> Iterator[Evaluation]:
    chances = [branch.chance for branch in policy.branches]
    if chances != [1]:
        yield Evaluation(
            f"The coin's chances, {' and '.join(map(str, chances))}, form a distribution.",
            min(chances) >= 0 and sum(chances) == 1,
        )
    # Without a constraint, a sure sale gives both for an item's excess over the threshold.
    used = {INDEPENDENT_EVALUATION, SUBSTITUTABLE}
    sure_sale = [policy.test == "revenue" and ALWAYS_SELLS in needs for needs in policy.needs]
    yield Evaluation(
        "Wherever the guarantee is granted, the conditions of the trusted steps hold.",
        all(sure or used <= needs for sure, needs in zip(sure_sale, policy.needs, strict=True)),
    )


def _lemma_steps(gate: Gate, policy: ThresholdPolicy) -> Iterator[Obligation]:
    for setting in lemmas.settings(policy):
        yield from lemmas.seller_steps(gate, policy, setting)
        if policy.is_median:
            yield closings.median_setting(setting)
        if policy.test == "prices":
            yield closings.price_prophet(setting)
            continue
        for branch in policy.branches:
            yield from lemmas.prophet_steps(policy, branch, setting)
    if policy.test == "prices":
        yield from closings.price_steps(gate)
        for setting in lemmas.settings(policy):
            widened = setting.properties | policy.adversary_needs
            if ADDS_UP not in setting.properties:
                yield closings.price_adversary(replace(setting, properties=widened))
        return
    for branch in policy.branches:
        yield from lemmas.capacity_steps(gate, policy, branch)
    if policy.test == "one-class":
        yield lemmas.classes_step(gate, CLASSES)
        yield closings.class_choice(gate, policy)
    if policy.branches[1:]:
        yield lemmas.classes_step(gate, [branch.scope for branch in policy.branches])
        yield closings.subadditivity()


def _steps(name: str, gate: Gate) -> Iterator[Step]:
    policy = POLICIES[name]
    yield from _table_steps(policy)
    yield from _lemma_steps(gate, policy)
    if policy.is_median:
        yield closings.median_closing(gate, policy)
    else:
        yield closings.closing(gate, policy)
        yield closings.closing(gate, policy, robust=True)
        yield closings.sampling(policy)
    yield policy_agreement(policy, gate)


def _case(properties: frozenset[str]) -> str:
    if ADDS_UP in properties:
        return "rewards are additive"
    if ALWAYS_SELLS in properties:
        return "every non-empty set always sells"
    return f"the model is {', '.join(name for name in CONDITIONS if name in properties)}"


def _statement(policy: ThresholdPolicy) -> str:
    with Sample({"beta": Fraction(1, 2), "gamma": Fraction(1, 2)}).consulted():
        factor = readable(policy.guarantee(closings.GAMMA, lemmas.BETA))
    cases = ", or if ".join(_case(setting.properties) for setting in lemmas.settings(policy))
    sentences = [f"The policy {policy.name} has the guarantee {factor} if {cases}."]
    if policy.adversary_needs:
        sentences.append(
            f"The order must be fixed or drawn in advance, unless {_case(policy.adversary_needs)}."
        )
    if policy.branches[1:]:
        coin = " and ".join(f"{one.chance} for the {one.scope} outcomes" for one in policy.branches)
        sentences.append(f"Its coin has the chances {coin}.")
    if not policy.is_median:
        sentences.append(
            "A threshold lowered by a factor of at most alpha keeps alpha times the guarantee. An "
            "estimate within 1 +- epsilon that is first divided by 1 + epsilon keeps "
            "(1 + epsilon)/(1 - epsilon) times it."
        )
    return " ".join(sentences)


def _entry(policy: ThresholdPolicy) -> Entry:
    trusted = [_ADVERSARY, _JOINING, _INDEPENDENCE, _MEDIAN if policy.is_median else _CHAIN]
    if policy.adversary_needs:
        trusted.append(_IN_ADVANCE)
    steps = partial(_steps, policy.name)
    return Entry(f"policy-{policy.name}", _statement(policy), SCOPE, steps, (*trusted, _ENGINES))


def _false_variants(gate: Gate) -> Iterator[Obligation]:
    def false(name: str, change: str, true: Obligation, *claims: Formula) -> Obligation:
        statement = f"Deliberately false: {change}. The true statement is: {true.statement}"
        return Obligation(
            name, statement, true.hypotheses, *claims or true.claims, expected=REFUTED
        )

    def closing(name: str, **changes: Any) -> Obligation:
        return closings.closing(gate, replace(POLICIES[name], **changes))

    yield false("split-4", "4 in place of 5", closing("split", guarantee=lambda *_: 4))
    yield false("split-weak-6", "6 in place of 7", closing("split-weak-7", guarantee=lambda *_: 6))
    old_coin = [
        replace(branch, chance=other.chance)
        for branch, other in zip(
            POLICIES["split-weak-7"].branches, POLICIES["split-weak"].branches, strict=True
        )
    ]
    change = "the factor 7 with its thresholds, but the coin of split-weak"
    yield false("split-weak-7-coin", change, closing("split-weak-7", branches=tuple(old_coin)))
    half = POLICIES["half"]
    steps = {one.name: one for one in lemmas.seller_steps(gate, half, lemmas.settings(half)[0])}
    reverse = at_least(lemmas.LEAVES, lemmas.LEAVES_WITHOUT)
    yield false("reversed", "an inequality is reversed", steps["surplus"], reverse)
    weak = closing("cardinality", needs=POLICIES["cardinality-weak"].needs)
    yield false("weak-2", "the factor 2 under the weak condition", weak)


def guarantee_entries() -> list[Entry]:
    controls = Entry(
        "false-variants",
        "The solver refutes a reversed inequality, and closing algebra with too small a factor or "
        "the wrong coin.",
        "the algebra alone",
        _false_variants,
    )
    return [*map(_entry, POLICIES.values()), controls]

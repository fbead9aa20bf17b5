"""The proof of a policy's guarantee, with every expectation evaluated exactly on one instance.

On each branch the revenue splits into a *base*, which is what the kept products pay for the
threshold and their capacity, and a *surplus* above that. Let ζ be an item's margin where it passes
the test, and 0 otherwise. Let λ be the chance that nothing sells while there is still room. Then

    surplus ≥ λ·ΣEζ,    ΣEζ ≥ OPT − charge·τ,    base ≥ fill·(1 − λ)·τ,

with the constants of `policies/lemma.py`. Under category limits, each category has a surplus and
a λ of its own.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from prophet_exact.analysis.arguments import read_threshold_policy, read_thresholds
from prophet_exact.analysis.expectations import Means, branch_means
from prophet_exact.analysis.results import Result
from prophet_exact.analysis.study import Study
from prophet_exact.engines.policy.almighty import EACH_REALISATION
from prophet_exact.policies.acceptance import AcceptanceTest
from prophet_exact.policies.acceptance.one_class import OneClassTest
from prophet_exact.policies.acceptance.prices import PriceTest
from prophet_exact.policies.lemma import charge, fill, portion
from prophet_exact.policies.table import PolicyEntry
from prophet_exact.problem.errors import InputError
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Limits
from prophet_exact.problem.numbers import NumberLike, as_exact
from prophet_exact.problem.orders import ALMIGHTY, ORDERS, Order, read_order


@dataclass(frozen=True, repr=False)
class Step(Result):
    """One line of a proof. It claims `left relation right`, and `slack` is left − right."""

    name: str
    statement: str
    left: Fraction
    relation: str
    right: Fraction
    slack: Fraction
    holds: bool


@dataclass(frozen=True, repr=False)
class BranchExplanation(Result):
    """The lemmas on one side of the policy's coin."""

    scope: str
    chance: Fraction
    threshold: Fraction
    #: OPT over the outcomes from which the threshold comes.
    prophet: Fraction
    #: λ, the chance that nothing sells while there is still room. For category limits it is
    #: the mean over the categories, weighted by their prices.
    idle: Fraction
    value: Fraction
    #: What the lemmas promise of `value`.
    bound: Fraction
    steps: tuple[Step, ...]


@dataclass(frozen=True, repr=False)
class Explanation(Result):
    """The proof of one policy's guarantee on one instance."""

    instance: Instance = field(repr=False, compare=False)
    name: str
    value: Fraction
    prophet: Fraction
    #: None where no theorem applies. The lemmas are still evaluated, and may then fail.
    guarantee: Fraction | None
    #: Whether every step holds; None without a guarantee.
    holds: bool | None
    branches: tuple[BranchExplanation, ...]
    #: The steps that join the branches and reach the guarantee.
    steps: tuple[Step, ...]
    method: str
    notes: tuple[str, ...]
    order: str = ALMIGHTY.name


def explain(
    instance: Instance,
    name: str,
    *,
    threshold: NumberLike | Iterable[NumberLike] | None = None,
    order: str | None = None,
    limits: Limits | None = None,
) -> Explanation:
    """λ, both sides of each lemma and the slack, under the order that `certify` judges by.

    Parameters
    ----------
    instance : Instance
    name : str
        A bundled threshold policy.
    threshold : number or pair, optional
        As in `policy`.
    order : str, optional
        Only a policy whose guarantee depends on the order takes another one.
    limits : Limits, optional
        When to give up with TooLargeError.

    Returns
    -------
    Explanation

    Examples
    --------
    >>> import prophet_exact as px
    >>> px.explain(px.example("mnl"), "cardinality").holds
    True
    """
    study = Study(instance, limits)
    policy = read_threshold_policy(name, study.market)
    picked = None if threshold is None else read_thresholds(threshold, policy)
    return explain_policy(study, policy, _proof_order(study, policy, order), picked)


def explained_order(instance: Instance, name: str, order: str | None, limits: Limits) -> str:
    """The order that `explain` takes for these arguments."""
    study = Study(instance, limits)
    return _proof_order(study, read_threshold_policy(name, study.market), order).name


def _proof_order(study: Study, policy: PolicyEntry, order: str | None) -> Order:
    if order is None:
        return study.theorems.judged_order(policy)
    offered = [ALMIGHTY]
    if policy.adversary_needs:
        offered = [*(known for known in ORDERS.values() if known.is_oblivious), ALMIGHTY]
    if (chosen := read_order(order)) not in offered:
        names = " or ".join(known.name for known in offered)
        raise InputError(f"explain follows the proof, whose order is {names}")
    return chosen


def explain_policy(
    study: Study, policy: PolicyEntry, order: Order, picked: Sequence[Fraction] | None
) -> Explanation:
    """`explain`, once its arguments are checked."""
    thresholds = picked or study.thresholds(policy)
    branches = tuple(
        _explain_branch(study, policy, test, level, order)
        for test, level in zip(study.acceptance_tests(policy), thresholds, strict=True)
    )
    prophet = study.prophet().value
    value = sum((branch.chance * branch.value for branch in branches), Fraction(0))
    bound = sum((branch.chance * branch.bound for branch in branches), Fraction(0))
    guarantee, notes = study.guarantee(policy, thresholds, order)
    steps = [_step("lemmas", "revenue >= bound", value, bound)]
    if branches[1:]:
        both = branches[0].prophet + branches[1].prophet
        steps.append(_step("subadditivity", "G(small) + G(large) >= OPT", both, prophet))
    if guarantee is not None:
        steps.append(_step("closing", "bound >= OPT / guarantee", bound, prophet / guarantee))
    every = [*steps, *(step for branch in branches for step in branch.steps)]
    return Explanation(
        instance=study.instance,
        name=policy.name,
        value=value,
        prophet=prophet,
        guarantee=guarantee,
        holds=None if guarantee is None else all(step.holds for step in every),
        branches=branches,
        steps=tuple(steps),
        method=EACH_REALISATION.name,
        notes=(*study.remarks(policy, thresholds), *notes),
        order=order.name,
    )


def _step(name: str, statement: str, left: Fraction, right: Fraction, equal: bool = False) -> Step:
    holds = left == right if equal else left >= right
    return Step(name, statement, left, "=" if equal else ">=", right, left - right, holds)


class _Lemmas(NamedTuple):
    idle: Fraction
    bound: Fraction
    steps: list[Step]


def _explain_branch(
    study: Study, policy: PolicyEntry, test: AcceptanceTest, threshold: Fraction, order: Order
) -> BranchExplanation:
    means = branch_means(study, policy, test, threshold, order)
    if isinstance(test, PriceTest):
        lemmas = _category_lemmas(study, test, threshold, means)
    else:
        lemmas = _capacity_lemmas(study, policy, test, threshold, means)
    parts = means.base + sum(capacity.surplus for capacity in means.capacities.values())
    split = _step("decomposition", "revenue = surplus + base", means.value, parts, equal=True)
    return BranchExplanation(
        scope=test.scope(threshold),
        chance=test.branch.chance,
        threshold=threshold,
        prophet=study.prophet(test.branch.scope).value,
        idle=lemmas.idle,
        value=means.value,
        bound=lemmas.bound,
        steps=(split, *lemmas.steps),
    )


def _capacity_lemmas(
    study: Study, policy: PolicyEntry, test: AcceptanceTest, threshold: Fraction, means: Means
) -> _Lemmas:
    (capacity,) = means.capacities.values()
    surplus, margins, idle = capacity.surplus, capacity.margins, capacity.idle
    prophet = study.prophet(test.branch.scope)
    remainder = prophet.value - as_exact(charge(policy, test.branch, prophet.gamma)) * threshold
    steps = [_step("independence", "surplus >= lambda * margins", surplus, idle * margins)]
    first_lemma = "surplus >= lambda * (OPT - charge * tau)"
    if isinstance(test, OneClassTest):
        both, part = sum(test.margins(threshold), Fraction(0)), portion(policy)
        steps.append(_step("class", f"margins >= {part} * all margins", margins, part * both))
        steps.append(_step("prophet", "all margins >= OPT - charge * tau", both, remainder))
        remainder, first_lemma = part * remainder, f"{first_lemma} * {part}"
    else:
        steps.append(_step("prophet", "margins >= OPT - charge * tau", margins, remainder))
    floor = as_exact(fill(policy, test.branch, study.market.beta)) * (1 - idle) * threshold
    steps.append(_step("first lemma", first_lemma, surplus, idle * remainder))
    steps.append(_step("second lemma", "base >= fill * (1 - lambda) * tau", means.base, floor))
    # The median's proof weighs the margins against τ itself, before OPT comes in.
    return _Lemmas(idle, floor + idle * (margins if policy.is_median else remainder), steps)


def _category_lemmas(study: Study, test: PriceTest, threshold: Fraction, means: Means) -> _Lemmas:
    prices, prophet = test.prices(threshold), study.prophet()
    total = sum(prices.values(), Fraction(0))
    covered = prophet.gamma * threshold + (2 - prophet.gamma) * total
    steps = [
        _step("prophet", "gamma * tau + (2 - gamma) * prices >= OPT", covered, prophet.value),
        _step("prices", "prices >= tau", total, threshold),
    ]
    idle = promised = Fraction(0)
    for name, category in means.capacities.items():
        weight = prices[name] / total if total else 0
        idle, promised = idle + weight * category.idle, promised + category.idle * category.margins
        steps += [
            _step(
                f"{name}: independence",
                "surplus >= lambda * margins",
                category.surplus,
                category.idle * category.margins,
            ),
            _step(
                f"{name}: margins",
                "margins >= tau * price / prices",
                category.margins,
                weight * threshold,
            ),
        ]
    floor = (1 - idle) * threshold
    steps.append(_step("second lemma", "base >= (1 - lambda) * tau", means.base, floor))
    return _Lemmas(idle, floor + promised, steps)

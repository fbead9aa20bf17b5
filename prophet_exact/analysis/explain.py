"""The proof of a policy's guarantee, with every expectation evaluated exactly on one instance.

On each branch the revenue splits into a surplus and a base. With ζ an item's margin where it
passes the test, and λ the chance that nothing sells while there is still room:

    surplus ≥ λ·ΣEζ,    ΣEζ ≥ OPT − charge·τ,    base ≥ fill·(1 − λ)·τ.
"""

from dataclasses import dataclass, field
from fractions import Fraction

from prophet_exact.analysis.arguments import read_policy, read_thresholds
from prophet_exact.analysis.results import Result
from prophet_exact.analysis.study import Study
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.basics.arithmetic import fraction
from prophet_exact.engines.basics.methods import Method, run_cheapest
from prophet_exact.engines.policy.almighty import EACH_REALISATION, poorest_set
from prophet_exact.engines.sets.feasible import evaluation_steps, realisations
from prophet_exact.policies.rules import alone_share, capacity_share, margin
from prophet_exact.policies.table import Branch, Policy
from prophet_exact.problem.conditions import IIA
from prophet_exact.problem.constraints import Knapsack, Unconstrained
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Limits, Meter
from prophet_exact.problem.numbers import Number, NumberLike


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
    #: OPT over the outcomes of this scope.
    prophet: Fraction
    #: λ, the chance that nothing sells while there is still room.
    idle: Fraction
    value: Fraction
    #: What the lemmas promise of `value`.
    bound: Fraction
    steps: tuple[Step, ...]


@dataclass(frozen=True, repr=False)
class Explanation(Result):
    """The proof of one policy's guarantee on one instance, under the almighty adversary."""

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


def charge(policy: Policy, branch: Branch, gamma: Number) -> Number:
    """How many thresholds the prophet's lemma subtracts from OPT."""
    if policy.constraint is Unconstrained:
        return gamma
    # The large branch keeps one item at most, and a single item meets the strong Condition 3.
    return 1 if IIA in policy.needs[0] or branch.scope == "large" else 1 + gamma


def fill(policy: Policy, branch: Branch, beta: Number) -> Number:
    """The share of the capacity from which on the proof counts a set as having no room."""
    if policy.constraint is not Knapsack or branch.scope == "large":
        return 1
    return Fraction(1, 2) if branch.scope == "small" else 1 - beta


def explain(
    instance: Instance, name: str, *, threshold: NumberLike = None, limits: Limits | None = None
) -> Explanation:
    """λ, both sides of each lemma and the slack, for one policy under the almighty adversary."""
    study = Study(instance, limits)
    policy = read_policy(name, study.market)
    picked = None if threshold is None else read_thresholds(threshold, policy)
    thresholds = picked or study.thresholds(policy)
    task = study.task(policy, "almighty", thresholds)
    branches = tuple(
        _explain_branch(study, policy, branch, level, ArrivalTask(task.market, task.order, (rule,)))
        for branch, level, rule in zip(policy.branches, thresholds, task.rules, strict=True)
    )
    prophet = study.prophet().value
    value = sum((branch.chance * branch.value for branch in branches), Fraction(0))
    bound = sum((branch.chance * branch.bound for branch in branches), Fraction(0))
    guarantee, notes = study.guarantee(policy, thresholds)
    steps = [_step("lemmas", "revenue >= bound", value, bound)]
    if branches[1:]:
        both = branches[0].prophet + branches[1].prophet
        steps.append(_step("subadditivity", "G(small) + G(large) >= OPT", both, prophet))
    if guarantee is not None:
        steps.append(_step("closing", "bound >= OPT / guarantee", bound, prophet / guarantee))
    every = [*steps, *(step for branch in branches for step in branch.steps)]
    holds = None if guarantee is None else all(step.holds for step in every)
    method = EACH_REALISATION.name
    return Explanation(
        instance, name, value, prophet, guarantee, holds, branches, tuple(steps), method, notes
    )


def _step(name: str, statement: str, left: Fraction, right: Fraction, equal: bool = False) -> Step:
    holds = left == right if equal else left >= right
    return Step(name, statement, left, "=" if equal else ">=", right, left - right, holds)


@dataclass
class _Means:
    value: Fraction = Fraction(0)
    surplus: Fraction = Fraction(0)
    base: Fraction = Fraction(0)
    margins: Fraction = Fraction(0)
    idle: Fraction = Fraction(0)


def _explain_branch(
    study: Study, policy: Policy, branch: Branch, threshold: Fraction, task: ArrivalTask
) -> BranchExplanation:
    method: Method[ArrivalTask, _Means] = Method(
        EACH_REALISATION.name,
        EACH_REALISATION.estimate,
        lambda task, meter: _means(policy, branch, threshold, task, meter),
    )
    title = f"the lemmas on {len(task.market)} items"
    means, _ = run_cheapest([method], task, study.meter, title, "use fewer items or outcomes")
    prophet = study.prophet(branch.scope)
    remainder = prophet.value - charge(policy, branch, prophet.gamma) * threshold
    floor = fill(policy, branch, task.market.beta) * (1 - means.idle) * threshold
    split, margins = means.surplus + means.base, means.idle * means.margins
    steps = (
        _step("decomposition", "revenue = surplus + base", means.value, split, equal=True),
        _step("independence", "surplus >= lambda * margins", means.surplus, margins),
        _step("prophet", "margins >= OPT - charge * tau", means.margins, remainder),
        _step(
            "first lemma",
            "surplus >= lambda * (OPT - charge * tau)",
            means.surplus,
            means.idle * remainder,
        ),
        _step("second lemma", "base >= fill * (1 - lambda) * tau", means.base, floor),
    )
    # The median's proof weighs the margins against τ itself, before OPT comes in.
    bound = floor + (margins if policy.is_median else means.idle * remainder)
    return BranchExplanation(
        branch.scope, branch.chance, threshold, prophet.value, means.idle, means.value, bound, steps
    )


def _means(
    policy: Policy, branch: Branch, threshold: Fraction, task: ArrivalTask, meter: Meter
) -> _Means:
    market, passing, means = task.market, task.rules[0].passing, _Means()
    constrained = policy.constraint is not Unconstrained
    sizes = {one: capacity_share(market, branch.scope, one) * constrained for one in passing}
    full = fill(policy, branch, market.beta)
    for weight, realisation in realisations(market):
        meter.spend(len(market) * evaluation_steps(market))
        chance = fraction(weight)
        revenue, kept = poorest_set(market, passing, realisation, meter)
        shares = dict(zip(kept, market.shares(kept, realisation), strict=True))
        means.value += chance * revenue
        if sum(sizes[product] for product in kept) < full:
            means.idle += chance * (1 - sum(shares.values()))
        for product in passing.intersection(realisation):
            if constrained:
                alone = alone_share(market, product)
            else:
                alone = market.shares((product,), realisation)[0]
            excess = margin(alone, product.revenue, sizes[product], threshold)
            means.margins += chance * excess
            share = shares.get(product, 0)
            # The rent is what the test charges for capacity, on each sale of the product.
            rent = sizes[product] * (1 - alone) / alone * threshold if alone else 0
            each = excess / alone if alone else product.revenue - threshold
            means.surplus += chance * share * each
            means.base += chance * share * (threshold + rent)
    return means

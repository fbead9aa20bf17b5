"""A policy's exact value as a step function of its threshold, and the best fixed threshold."""

from dataclasses import dataclass, field
from fractions import Fraction
from itertools import product as cartesian

from prophet_exact.analysis.arguments import read_order, read_policy
from prophet_exact.analysis.results import PolicyResult, Result
from prophet_exact.analysis.study import Study
from prophet_exact.engines.arrival.task import EXTREME_ORDERS, POLICY_ORDERS
from prophet_exact.policies.rules import passing_limit, scoped
from prophet_exact.policies.table import Branch, Policy
from prophet_exact.problem.errors import InputError
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Limits


@dataclass(frozen=True, repr=False)
class ThresholdCurve(Result):
    """For each branch, the steps (end, value) while any other branch keeps its own threshold.

    A step runs from just above the previous end to its own, included. The first starts at 0
    and the last, whose end is None, goes on for ever.
    """

    instance: Instance = field(repr=False, compare=False)
    steps: tuple[tuple[tuple[Fraction | None, Fraction], ...], ...]
    #: The policy at the paper's thresholds, and at the lowest step ends that earn the most.
    paper: PolicyResult
    best: PolicyResult


def threshold_curve(
    instance: Instance, name: str, *, order: str = "almighty", limits: Limits | None = None
) -> ThresholdCurve:
    """The policy's exact value at every threshold."""
    study = Study(instance, limits)
    policy, order = read_policy(name, study.market), read_order(order, POLICY_ORDERS)
    if policy.is_median:
        raise InputError("policy 'median' can keep the same sets as 'half'; use that one's curve")
    own = study.thresholds(policy)

    def value(thresholds: tuple[Fraction, ...]) -> Fraction:
        return study.earnings(study.task(policy, order, thresholds))[0].value

    candidates = [_candidates(study, policy, branch) for branch in policy.branches]
    curves = [
        {one: value((*own[:index], one, *own[index + 1 :])) for one in thresholds}
        for index, thresholds in enumerate(candidates)
    ]
    if order in EXTREME_ORDERS:
        # One fixed order serves both branches, so they cannot be tuned apart.
        best = max(cartesian(*candidates), key=value)
    else:
        best = tuple(max(curve, key=curve.__getitem__) for curve in curves)
    steps = tuple(
        tuple((None if end == max(curve) else end, earned) for end, earned in curve.items())
        for curve in curves
    )
    paper, tuned = study.policy(policy, order), study.policy(policy, order, best)
    return ThresholdCurve(instance, steps, paper, tuned)


def _candidates(study: Study, policy: Policy, branch: Branch) -> list[Fraction]:
    """Each threshold past which some product stops passing, and one beyond them all."""
    market = scoped(study.market, branch.scope)
    limits = {passing_limit(market, policy, branch, product) for product in market.usable}
    ends = sorted(limit for limit in limits if limit is not None)
    return [*ends, 1 + max(ends, default=Fraction(0))]

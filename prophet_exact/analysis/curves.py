"""A policy's exact value as a step function of its threshold, and the best fixed threshold."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import count, pairwise
from itertools import product as cartesian
from typing import NamedTuple

from prophet_exact.analysis.arguments import USUAL_ORDER, read_threshold_policy
from prophet_exact.analysis.results import PolicyResult, Result
from prophet_exact.analysis.study import open_study
from prophet_exact.policies.acceptance import AcceptanceTest
from prophet_exact.policies.acceptance.base import MARGIN_STEPS
from prophet_exact.policies.crossings import Crossing, separated
from prophet_exact.policies.table import PolicyEntry
from prophet_exact.problem.errors import InputError
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Limits, Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.orders import Evaluation

# A step without a greatest threshold is cut short by at most this part of its end.
_CUT = Fraction(1, 10**9)


@dataclass(frozen=True, repr=False)
class ThresholdCurve(Result):
    """For each branch, the steps (end, value) while any other branch keeps its own threshold.

    A step runs from just above the previous end to its own, included. The first starts at 0
    and the last, whose end is None, goes on for ever.
    """

    instance: Instance = field(repr=False, compare=False)
    steps: tuple[tuple[tuple[Fraction | None, Fraction], ...], ...]
    #: The policy at its own thresholds, and at the lowest step ends that earn the most.
    paper: PolicyResult
    best: PolicyResult
    #: Where a step has no greatest rational threshold, its end is a little too low. Strictly
    #: inside each of these (end, past), the value is that of the step before or the step after.
    unsettled: tuple[tuple[Fraction, Fraction], ...] = ()


class StepEnd(NamedTuple):
    """The last threshold listed for a step. The true end lies between it and `past`."""

    threshold: Fraction
    past: Fraction


def threshold_curve(
    instance: Instance,
    name: str,
    *,
    order: str = USUAL_ORDER,
    arrival: Iterable[str] | None = None,
    limits: Limits | None = None,
) -> ThresholdCurve:
    """A threshold policy's exact value at every threshold, and the threshold that earns most.

    Parameters
    ----------
    instance : Instance
    name : str
        A bundled threshold policy other than "median".
    order, arrival, limits : optional
        As in `policy`.

    Returns
    -------
    ThresholdCurve

    Examples
    --------
    >>> import prophet_exact as px
    >>> curve = px.threshold_curve(px.example("mnl"), "cardinality")
    >>> curve.best.value >= curve.paper.value
    True
    """
    study, chosen = open_study(instance, limits, order, arrival)
    policy = read_tunable_policy(name, study.market)
    own = study.thresholds(policy)

    def value(thresholds: tuple[Fraction, ...]) -> Fraction:
        return study.earnings(study.task(policy, chosen, thresholds))[0].value

    ends = [step_ends(test, study.meter) for test in study.acceptance_tests(policy)]
    candidates = candidate_thresholds(ends, own)
    curves = [
        {level: value((*own[:index], level, *own[index + 1 :])) for level in thresholds}
        for index, thresholds in enumerate(candidates)
    ]
    if chosen.evaluation is Evaluation.EXTREME_SEQUENCE:
        # One fixed order serves both branches, so they cannot be tuned apart.
        best = max(cartesian(*candidates), key=value)
    else:
        best = tuple(max(curve, key=curve.__getitem__) for curve in curves)
    steps = tuple(
        tuple((None if end == max(curve) else end, earned) for end, earned in curve.items())
        for curve in curves
    )
    unsettled = tuple((end, past) for branch in ends for end, past in branch if end != past)
    paper, tuned = study.policy(policy, chosen), study.policy(policy, chosen, best)
    return ThresholdCurve(instance, steps, paper, tuned, unsettled)


def read_tunable_policy(name: object, market: Market) -> PolicyEntry:
    """A bundled policy whose passing products are a step function of its threshold."""
    policy = read_threshold_policy(name, market)
    if policy.is_median:
        raise InputError("policy 'median' can keep the same sets as 'half'; use that one's curve")
    return policy


def candidate_thresholds(
    ends: Sequence[Sequence[StepEnd]], own: Sequence[Fraction]
) -> list[list[Fraction]]:
    """For each branch, one threshold on each of its steps, from the lowest up."""
    # Where no threshold makes a difference, the policy's own keeps its guarantee.
    return [
        [end.threshold for end in branch] if branch[1:] else [usual]
        for branch, usual in zip(ends, own, strict=True)
    ]


def step_ends(test: AcceptanceTest, meter: Meter) -> list[StepEnd]:
    """Each threshold past which other products pass, and one beyond them all."""
    meter.begin("finding the steps of the threshold", 0)
    ends: list[StepEnd] = []
    previous = None
    for end in _candidate_ends(test, meter):
        meter.spend(MARGIN_STEPS * len(test.products.usable))
        passing = test.passing(end.threshold)
        if passing == previous:
            ends.pop()
        ends.append(end)
        previous = passing
    return ends


def _candidate_ends(test: AcceptanceTest, meter: Meter) -> Iterator[StepEnd]:
    """Each rational turning point, and the end of each interval between two turning points."""
    points = separated([Crossing(Fraction(0)), *test.turning_points(meter)], _CUT / 2)
    yield StepEnd(Fraction(0), Fraction(0))
    for (_, start), (lower, upper) in pairwise(points):
        yield StepEnd(_short_decimal_below(lower, start), upper)
        if lower == upper:
            yield StepEnd(lower, upper)
    beyond = 1 + points[-1][1]
    yield StepEnd(beyond, beyond)


def _short_decimal_below(end: Fraction, start: Fraction) -> Fraction:
    """A decimal of few digits that lies strictly between the two, and close to the end."""
    least = max(start, end * (1 - _CUT / 2))
    # Starting just under the number of leading zeros saves many rounds on a tiny end.
    zeros = (end.denominator.bit_length() - end.numerator.bit_length()) * 3 // 10
    decimals = (
        Fraction(math.ceil(end * 10**digits) - 1, 10**digits) for digits in count(max(zeros, 0))
    )
    return next(decimal for decimal in decimals if decimal > least)

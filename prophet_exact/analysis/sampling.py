"""Thresholds from samples, for a seller with limited information. All of it is an estimate."""

from dataclasses import dataclass, field, replace
from fractions import Fraction

from prophet_exact.analysis.advice import online_if_in_reach
from prophet_exact.analysis.arguments import read_policy
from prophet_exact.analysis.enclosures import EnclosedOnline
from prophet_exact.analysis.results import Result
from prophet_exact.analysis.sampler import Sampler, Solver
from prophet_exact.analysis.study import Study
from prophet_exact.engines.enclosure.interval import Enclosure, shortened
from prophet_exact.policies.rules import adds_up, scoped
from prophet_exact.policies.table import ThresholdPolicy
from prophet_exact.problem.errors import InputError, TooLargeError
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Limits
from prophet_exact.problem.numbers import NumberLike
from prophet_exact.problem.orders import GIVEN, Order, read_order

# Among many policies, each one's exact value gets this many steps.
_QUICK_STEPS = 3_000_000


@dataclass(frozen=True, repr=False)
class EstimatedProphet(Result):
    """Sample means, cut to about six digits. With the stated confidence, OPT lies in `interval`."""

    instance: Instance = field(repr=False, compare=False)
    value: Fraction
    gamma: Fraction
    interval: tuple[Fraction, Fraction]
    samples: int
    seed: int
    confidence: Fraction
    method: str
    notes: tuple[str, ...]
    estimate: bool = True


@dataclass(frozen=True, repr=False)
class EstimatedPolicy(Result):
    """Sampled thresholds. With the stated confidence, the policy has `guarantee` at them."""

    instance: Instance = field(repr=False, compare=False)
    name: str
    order: str
    thresholds: tuple[Fraction, ...]
    #: The exact value at these thresholds, or None if it is out of reach.
    value: Fraction | None
    guarantee: Fraction | None
    #: For each branch, the confidence interval of the prophet's value over its outcomes.
    intervals: tuple[tuple[Fraction, Fraction], ...]
    samples: int
    seed: int
    confidence: Fraction
    method: str
    notes: tuple[str, ...]
    #: OPT is not known, so neither are these.
    ratio: None = None
    holds: None = None
    estimate: bool = True


@dataclass(frozen=True, repr=False)
class EstimatedCertification(Result):
    """The sampled prophet, each guaranteed policy at its sampled thresholds, and the optimum."""

    instance: Instance = field(repr=False, compare=False)
    prophet: EstimatedProphet
    policies: tuple[EstimatedPolicy, ...]
    #: A rigorous enclosure, which rests on no sample. None if it is out of reach.
    online: EnclosedOnline | None
    notes: tuple[str, ...]
    estimate: bool = True


def estimate_prophet(
    instance: Instance,
    *,
    samples: NumberLike,
    seed: NumberLike = 0,
    confidence: NumberLike = "95%",
    solver: Solver | None = None,
    alpha: NumberLike = None,
    limits: Limits | None = None,
) -> EstimatedProphet:
    """Estimate OPT from the optima of sampled realisations, or from an α-approximate `solver`."""
    sampler, study = Sampler(samples, seed, confidence, solver, alpha), Study(instance, limits)
    return _prophet(sampler, study)


def _prophet(sampler: Sampler, study: Study) -> EstimatedProphet:
    value, gamma, interval = sampler.draw(study.market, 1, study.meter)
    return EstimatedProphet(
        instance=study.instance,
        value=value,
        gamma=gamma.lower,
        interval=(interval.lower, interval.upper),
        samples=sampler.samples,
        seed=sampler.seed,
        confidence=sampler.confidence,
        method="sampling",
        notes=(*sampler.notes, "The sample means are cut to about six digits."),
    )


def estimate_policy(
    instance: Instance,
    name: str,
    *,
    samples: NumberLike,
    seed: NumberLike = 0,
    confidence: NumberLike = "95%",
    solver: Solver | None = None,
    alpha: NumberLike = None,
    order: str = "almighty",
    limits: Limits | None = None,
) -> EstimatedPolicy:
    """The policy with the lower confidence bound on OPT in place of OPT."""
    sampler, study = Sampler(samples, seed, confidence, solver, alpha), Study(instance, limits)
    return _policy(sampler, study, read_policy(name, study.market), read_order(order), study)


def _policy(
    sampler: Sampler, study: Study, policy: ThresholdPolicy, order: Order, valuing: Study
) -> EstimatedPolicy:
    """`valuing` finds the exact value at the sampled thresholds, within its own limits."""
    beta, notes = study.market.beta, list(sampler.notes)
    # An approximate solver's sales say nothing about γ, so its bound of 1 stands in.
    gamma = Fraction(0 if adds_up(study.market.model) else 1)
    samples_gamma = sampler.solver is None and policy.reads_gamma and gamma > 0
    claims = len(policy.branches) + samples_gamma
    thresholds, intervals = [], []
    for branch in policy.branches:
        if branch.divisor is None:
            raise InputError("samples: the median policy does not use the prophet's value")
        _, sales, interval = sampler.draw(scoped(study.market, branch.scope), claims, study.meter)
        if samples_gamma:
            margin = sampler.sales_margin(claims)
            gamma = min(
                shortened(Enclosure(sales.lower, sales.upper + margin), margin / 1000).upper, gamma
            )
        thresholds.append(interval.lower / branch.divisor(gamma, beta))
        intervals.append((interval.lower, interval.upper))
    guarantee, (applies, basis) = None, study.applies(policy, order)
    notes += [*study.remarks(policy, thresholds), *basis]
    if applies and any(upper and not lower for lower, upper in intervals):
        notes.append("No guarantee: the samples are too few to bound the prophet away from 0.")
    elif applies:
        loss = max((upper / lower for lower, upper in intervals if upper), default=1)
        guarantee = loss * policy.guarantee(gamma, beta)
    value, method = None, "sampling"
    try:
        earnings, used = valuing.earnings(valuing.task(policy, order, thresholds))
        value, method = earnings.value, f"sampling, then {used}"
    except TooLargeError as error:
        cause, _, _ = str(error).partition("; ")
        notes.append(f"The exact value at these thresholds is out of reach: {cause}.")
    return EstimatedPolicy(
        instance=study.instance,
        name=policy.name,
        order=order.name,
        thresholds=tuple(thresholds),
        value=value,
        guarantee=guarantee,
        intervals=tuple(intervals),
        samples=sampler.samples,
        seed=sampler.seed,
        confidence=sampler.confidence,
        method=method,
        notes=tuple(notes),
    )


def estimate_certification(
    instance: Instance,
    *,
    samples: NumberLike,
    seed: NumberLike = 0,
    confidence: NumberLike = "95%",
    tolerance: NumberLike = "1/100",
    limits: Limits | None = None,
) -> EstimatedCertification:
    """`certify` from one set of samples. The online optimum is enclosed within `tolerance`."""
    from prophet_exact.analysis.enclosed_study import EnclosedStudy

    sampler, study = Sampler(samples, seed, confidence, None, None), Study(instance, limits)
    enclosed = EnclosedStudy(study, tolerance)
    best, (guaranteed, notes) = _prophet(sampler, study), study.guaranteed_policies()
    usual = study.meter.limits
    quick = Study(instance, replace(usual, work=min(usual.work, _QUICK_STEPS)))
    policies = tuple(
        _policy(sampler, study, policy, order, quick)
        for policy, order in guaranteed
        if not policy.is_median
    )
    if len(policies) < len(guaranteed):
        notes.append("Policy median is left out: it does not use the prophet's value.")
    notes.append("The confidence is that of each row on its own. An estimate gives no verdict.")
    optimum = online_if_in_reach(lambda: enclosed.online(GIVEN, with_prophet=False), notes)
    return EstimatedCertification(instance, best, policies, optimum, tuple(notes))

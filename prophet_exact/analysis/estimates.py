"""The results of a computation from samples. They are true only with a stated probability.

They have the fields of the exact results. One that needs the true OPT is None.
"""

from dataclasses import dataclass, field
from fractions import Fraction

from prophet_exact.analysis.enclosures import EnclosedOnline
from prophet_exact.analysis.own_strategy import OwnStrategy
from prophet_exact.analysis.results import Result
from prophet_exact.analysis.strategies import ThresholdStrategy
from prophet_exact.problem.instance import Instance


@dataclass(frozen=True, repr=False)
class EstimatedProphet(Result):
    """An estimate of OPT from the optima of sampled realisations.

    Attributes
    ----------
    value, gamma : Fraction
        The sample means of the revenue and of the chance of a sale, cut to about six digits.
    interval : pair of Fraction
        OPT lies in it, with a probability of at least `confidence`.
    samples, seed, confidence
        As they were asked for.
    instance, method, notes
        As in `ProphetResult`.
    estimate : bool
        Always True, so that the JSON says what it is.

    Examples
    --------
    >>> import prophet_exact as px
    >>> lower, upper = px.prophet(px.example("mnl"), samples=500).interval
    >>> lower <= px.prophet(px.example("mnl")).value <= upper
    True
    """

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
    """A policy at thresholds that come from samples.

    Attributes
    ----------
    value : Fraction or None
        The exact value at these thresholds, or None if it is out of reach.
    guarantee : Fraction or None
        The policy has it at these thresholds, with a probability of at least `confidence`.
    intervals : tuple of pairs
        For each branch, the confidence interval of the prophet's value over its outcomes.
    prophet, ratio, share, holds, benchmark, benchmark_value : None
        OPT is not known, so neither are these.
    samples, seed, confidence, estimate
        As in `EstimatedProphet`.
    instance, name, order, thresholds, threshold_source, arrival, method, notes, strategy
        As in `PolicyResult`.

    Examples
    --------
    >>> import prophet_exact as px
    >>> result = px.policy(px.example("mnl"), "cardinality", samples=500)
    >>> 2 < result.guarantee < 3, result.holds
    (True, None)
    """

    instance: Instance = field(repr=False, compare=False)
    name: str
    order: str
    thresholds: tuple[Fraction, ...]
    value: Fraction | None
    guarantee: Fraction | None
    intervals: tuple[tuple[Fraction, Fraction], ...]
    samples: int
    seed: int
    confidence: Fraction
    method: str
    notes: tuple[str, ...]
    ratio: None = None
    holds: None = None
    estimate: bool = True
    threshold_source: str = "paper"
    prophet: None = None
    arrival: tuple[str, ...] | None = None
    benchmark: None = None
    benchmark_value: None = None
    share: None = None
    strategy: ThresholdStrategy | OwnStrategy | None = field(
        default=None, repr=False, compare=False
    )


@dataclass(frozen=True, repr=False)
class EstimatedCertification(Result):
    """The sampled prophet, each guaranteed policy at its sampled thresholds, and the optimum.

    Attributes
    ----------
    online : EnclosedOnline or None
        A rigorous enclosure, which rests on no sample. None if it is out of reach.
    instance, prophet, policies, notes
        As in `Certification`, with estimated results.
    estimate : bool
        Always True.

    Examples
    --------
    >>> import prophet_exact as px
    >>> px.certify(px.example("mnl"), samples=500).prophet.samples
    500
    """

    instance: Instance = field(repr=False, compare=False)
    prophet: EstimatedProphet
    policies: tuple[EstimatedPolicy, ...]
    online: EnclosedOnline | None
    notes: tuple[str, ...]
    estimate: bool = True

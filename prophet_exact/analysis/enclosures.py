"""The results of a computation within a tolerance: rigorous enclosures.

They have the fields of the exact results, with an `Enclosure` for each quantity.
"""

from dataclasses import dataclass, field

from prophet_exact.analysis.own_strategy import OwnStrategy
from prophet_exact.analysis.results import Ratio, Result
from prophet_exact.analysis.strategies import OnlineStrategy, ThresholdStrategy
from prophet_exact.engines.enclosure.interval import Enclosure
from prophet_exact.problem.instance import Instance


@dataclass(frozen=True, repr=False)
class EnclosedProphet(Result):
    """OPT, to the relative width asked for.

    Attributes
    ----------
    value, gamma : Enclosure
        OPT and γ. The enclosure of γ is rigorous, but may be wider than the tolerance.
    notes : tuple of str
        Empty, unless OPT is wider than the tolerance, as it can be under a budget. A note then
        gives its width.
    instance, method
        As in `ProphetResult`.

    Examples
    --------
    >>> import prophet_exact as px
    >>> lower, upper = px.prophet(px.example("mnl"), tolerance="1%").value
    >>> lower <= px.prophet(px.example("mnl")).value <= upper
    True
    """

    instance: Instance = field(repr=False, compare=False)
    value: Enclosure
    gamma: Enclosure
    method: str
    notes: tuple[str, ...] = ()


@dataclass(frozen=True, repr=False)
class EnclosedPolicy(Result):
    """One policy under one arrival order, within a tolerance.

    Attributes
    ----------
    value, prophet, benchmark_value, share : Enclosure
        All but the first are None if the prophet was left out.
    ratio : pair or None
        The least and the greatest ratio. An end may be `math.inf`.
    thresholds, guarantee
        Exact numbers, each as an Enclosure with equal ends.
    holds : bool or None
        None beside a guarantee means that the enclosures are too wide to decide.
    instance, name, order, threshold_source, arrival, method, notes, strategy, benchmark
        As in `PolicyResult`.

    Examples
    --------
    >>> import prophet_exact as px
    >>> result = px.policy(px.example("mnl"), "cardinality", tolerance="1%")
    >>> result.holds, 2 * result.share.lower >= 1
    (True, True)
    """

    instance: Instance = field(repr=False, compare=False)
    name: str
    order: str
    thresholds: tuple[Enclosure, ...]
    value: Enclosure
    prophet: Enclosure | None
    ratio: tuple[Ratio, Ratio] | None
    guarantee: Enclosure | None
    holds: bool | None
    method: str
    notes: tuple[str, ...]
    threshold_source: str = "paper"
    arrival: tuple[str, ...] | None = None
    benchmark: str | None = None
    benchmark_value: Enclosure | None = None
    share: Enclosure | None = None
    strategy: ThresholdStrategy | OwnStrategy | None = field(
        default=None, repr=False, compare=False
    )


@dataclass(frozen=True, repr=False, kw_only=True)
class TunedPolicy(EnclosedPolicy):
    """A policy at a fixed threshold that earns the most, or comes within a tolerance of that.

    Attributes
    ----------
    best_value : Enclosure
        The most that the policy earns at any fixed threshold, under this order.
    is_best : bool
        Whether it is shown that no threshold earns more than this one. If not, it may be the best
        all the same.
    thresholds, value, notes, strategy
        As in `EnclosedPolicy`, whose other attributes it has too.

    Examples
    --------
    >>> import prophet_exact as px
    >>> tuned = px.tune_threshold(px.example("mnl"), "cardinality", tolerance="1%")
    >>> tuned.is_best, tuned.best_value == tuned.value
    (True, True)
    """

    best_value: Enclosure
    is_best: bool


@dataclass(frozen=True, repr=False)
class EnclosedOnline(Result):
    """The optimal online policy under one arrival order, within a tolerance.

    Attributes
    ----------
    value, prophet, ratio, benchmark_value, share
        As in `EnclosedPolicy`.
    instance, order, arrival, method, notes, benchmark
        As in `PolicyResult`.
    strategy : OnlineStrategy
        A policy whose expected revenue is at least `value.lower`. It is the optimal one where the
        value was computed exactly. Otherwise its bars are exact for it, and are not the optimum's.

    Examples
    --------
    >>> import prophet_exact as px
    >>> result = px.online(px.example("mnl"), tolerance="1%")
    >>> result.value.upper <= result.prophet.upper
    True
    """

    instance: Instance = field(repr=False, compare=False)
    order: str
    value: Enclosure
    prophet: Enclosure | None
    ratio: tuple[Ratio, Ratio] | None
    method: str
    notes: tuple[str, ...]
    arrival: tuple[str, ...] | None = None
    benchmark: str | None = None
    benchmark_value: Enclosure | None = None
    share: Enclosure | None = None
    strategy: OnlineStrategy | None = field(default=None, repr=False, compare=False)


@dataclass(frozen=True, repr=False)
class EnclosedCertification(Result):
    """The prophet, every policy that has a guarantee, and the online optimum, within a tolerance.

    Attributes
    ----------
    instance, prophet, policies, online, notes
        As in `Certification`, with enclosed results.

    Examples
    --------
    >>> import prophet_exact as px
    >>> all(policy.holds for policy in px.certify(px.example("mnl"), tolerance="1%").policies)
    True
    """

    instance: Instance = field(repr=False, compare=False)
    prophet: EnclosedProphet
    policies: tuple[EnclosedPolicy, ...]
    online: EnclosedOnline | None
    notes: tuple[str, ...]

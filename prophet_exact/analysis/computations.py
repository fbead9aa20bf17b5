"""The public computations on an instance: exact, within a tolerance, or from samples."""

from collections.abc import Iterable, Mapping
from typing import TypedDict, Unpack, overload

from prophet_exact.analysis.arguments import USUAL_ORDER
from prophet_exact.analysis.asking import ask_certification, ask_online, ask_policy, ask_prophet
from prophet_exact.analysis.enclosures import (
    EnclosedCertification,
    EnclosedOnline,
    EnclosedPolicy,
    EnclosedProphet,
)
from prophet_exact.analysis.estimates import (
    EstimatedCertification,
    EstimatedPolicy,
    EstimatedProphet,
)
from prophet_exact.analysis.precision import Precision
from prophet_exact.analysis.results import (
    AssortmentResult,
    Certification,
    OnlineResult,
    PolicyResult,
    ProphetResult,
)
from prophet_exact.analysis.runs import outcome_indices, read_realisation
from prophet_exact.analysis.study import Study
from prophet_exact.engines.offline import OfflineTask, solve_offline
from prophet_exact.policies.own import Policy
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Limits
from prophet_exact.problem.numbers import NumberLike
from prophet_exact.problem.orders import GIVEN

# The overloads below tell a type checker which result each precision gives. These dictionaries
# stand there for the keywords that make no difference to that.


class _Limited(TypedDict, total=False):
    limits: Limits | None


class _Sampling(_Limited, total=False):
    seed: NumberLike | None
    confidence: NumberLike | None


class _SellerKeywords(_Limited, total=False):
    order: str
    with_prophet: bool
    benchmark: str
    arrival: Iterable[str] | None


class _PolicyKeywords(_SellerKeywords, _Sampling, total=False):
    threshold: NumberLike | Iterable[NumberLike] | None


@overload
def prophet(
    instance: Instance, *, tolerance: None = None, samples: None = None, **rest: Unpack[_Sampling]
) -> ProphetResult: ...
@overload
def prophet(
    instance: Instance, *, tolerance: NumberLike, samples: None = None, **rest: Unpack[_Sampling]
) -> EnclosedProphet: ...
@overload
def prophet(
    instance: Instance,
    *,
    tolerance: NumberLike | None = None,
    samples: NumberLike,
    **rest: Unpack[_Sampling],
) -> EstimatedProphet: ...
def prophet(
    instance: Instance,
    *,
    tolerance: NumberLike | None = None,
    samples: NumberLike | None = None,
    seed: NumberLike | None = None,
    confidence: NumberLike | None = None,
    limits: Limits | None = None,
) -> ProphetResult | EnclosedProphet | EstimatedProphet:
    """OPT, the expected revenue of a seller who sees every outcome in advance, and γ.

    Parameters
    ----------
    instance : Instance
    tolerance : number, optional
        Give a rigorous enclosure of this relative width, such as "1/100".
    samples : int, optional
        Give an estimate from this many sampled realisations. It cannot go with `tolerance`.
    seed : int, optional
        Makes the samples repeatable. By default 0.
    confidence : number, optional
        The least probability with which the estimate's interval holds OPT. By default 95%.
    limits : Limits, optional
        When to give up with TooLargeError.

    Returns
    -------
    ProphetResult, EnclosedProphet or EstimatedProphet
        The first unless `tolerance` or `samples` is given.

    Examples
    --------
    >>> import prophet_exact as px
    >>> die = px.Item("roll", [px.Outcome("1/6", face) for face in range(1, 7)], count=3)
    >>> px.prophet(px.Instance(px.Additive(), [die], px.Cardinality(1))).value
    Fraction(119, 24)
    """
    return ask_prophet(instance, Precision(tolerance, samples, seed, confidence), limits)


def assortment(
    instance: Instance,
    realisation: Mapping[str, int] | None = None,
    *,
    limits: Limits | None = None,
) -> AssortmentResult:
    """The set that the prophet offers when the items turn out in one way.

    Parameters
    ----------
    instance : Instance
    realisation : mapping, optional
        The index of each item's outcome, from 0, by the item's name. An item that has a single
        outcome may be left out.
    limits : Limits, optional
        When to give up with TooLargeError.

    Returns
    -------
    AssortmentResult

    Examples
    --------
    >>> import prophet_exact as px
    >>> coin = px.Item("coin", [px.Outcome("1/2", 1), px.Outcome("1/2", 4)], count=2)
    >>> instance = px.Instance(px.Additive(), [coin], px.Cardinality(1))
    >>> px.assortment(instance, {"coin#1": 0, "coin#2": 1}).offered
    {'coin#2': 1}
    """
    study = Study(instance, limits)
    task = OfflineTask(study.market, read_realisation(study.market, realisation))
    best, method = solve_offline(task, study.meter)
    offered = outcome_indices(best.offered)
    return AssortmentResult(instance, offered, best.revenue, best.sales, method)


@overload
def policy(
    instance: Instance,
    name: str | Policy,
    *,
    tolerance: None = None,
    samples: None = None,
    **rest: Unpack[_PolicyKeywords],
) -> PolicyResult: ...
@overload
def policy(
    instance: Instance,
    name: str | Policy,
    *,
    tolerance: NumberLike,
    samples: None = None,
    **rest: Unpack[_PolicyKeywords],
) -> EnclosedPolicy: ...
@overload
def policy(
    instance: Instance,
    name: str | Policy,
    *,
    tolerance: NumberLike | None = None,
    samples: NumberLike,
    **rest: Unpack[_PolicyKeywords],
) -> EstimatedPolicy: ...
def policy(
    instance: Instance,
    name: str | Policy,
    *,
    order: str = USUAL_ORDER,
    threshold: NumberLike | Iterable[NumberLike] | None = None,
    with_prophet: bool = True,
    benchmark: str = "prophet",
    arrival: Iterable[str] | None = None,
    tolerance: NumberLike | None = None,
    samples: NumberLike | None = None,
    seed: NumberLike | None = None,
    confidence: NumberLike | None = None,
    limits: Limits | None = None,
) -> PolicyResult | EnclosedPolicy | EstimatedPolicy:
    """One policy's expected revenue under one arrival order, with its ratio and its guarantee.

    Parameters
    ----------
    instance : Instance
    name : str or Policy
        The name of a bundled policy, or an object of your own class.
    order : str, default "almighty"
        "given", "worst", "best", "random", "adaptive" or "almighty".
    threshold : number or pair, optional
        Run a bundled policy at this threshold, in place of its own. A split policy takes one for
        both branches, or a pair (small, large).
    with_prophet : bool, default True
        False leaves OPT out, for instances on which it is out of reach.
    benchmark : str, default "prophet"
        The numerator of the ratio: "prophet", "online" or "ex-ante".
    arrival : list of str, optional
        The items' names in one fixed order, in place of `order`.
    tolerance : number, optional
        Give rigorous enclosures of this relative width.
    samples, seed, confidence : optional
        Take the threshold from an estimate of OPT. See `prophet`.
    limits : Limits, optional
        When to give up with TooLargeError.

    Returns
    -------
    PolicyResult, EnclosedPolicy or EstimatedPolicy
        The first unless `tolerance` or `samples` is given.

    Examples
    --------
    >>> import prophet_exact as px
    >>> die = px.Item("roll", [px.Outcome("1/6", face) for face in range(1, 7)], count=3)
    >>> dice = px.Instance(px.Additive(), [die], px.Cardinality(1))
    >>> result = px.policy(dice, "cardinality", order="given")
    >>> result.thresholds, result.value
    ((Fraction(119, 48),), Fraction(13, 3))
    """
    return ask_policy(
        instance,
        name,
        Precision(tolerance, samples, seed, confidence),
        limits,
        order=order,
        threshold=threshold,
        with_prophet=with_prophet,
        benchmark=benchmark,
        arrival=arrival,
    )


@overload
def online(
    instance: Instance, *, tolerance: None = None, **rest: Unpack[_SellerKeywords]
) -> OnlineResult: ...
@overload
def online(
    instance: Instance, *, tolerance: NumberLike, **rest: Unpack[_SellerKeywords]
) -> EnclosedOnline: ...
def online(
    instance: Instance,
    *,
    order: str = GIVEN.name,
    with_prophet: bool = True,
    benchmark: str = "prophet",
    arrival: Iterable[str] | None = None,
    tolerance: NumberLike | None = None,
    limits: Limits | None = None,
) -> OnlineResult | EnclosedOnline:
    """The most that a seller can expect who decides on each item as it arrives.

    Parameters
    ----------
    instance : Instance
    order : str, default "given"
        "given", "worst", "best", "random" or "adaptive". Under the first three the seller is told
        the order.
    with_prophet, benchmark, arrival, tolerance, limits : optional
        As in `policy`.

    Returns
    -------
    OnlineResult or EnclosedOnline
        The first unless `tolerance` is given.

    Examples
    --------
    >>> import prophet_exact as px
    >>> die = px.Item("roll", [px.Outcome("1/6", face) for face in range(1, 7)], count=3)
    >>> px.online(px.Instance(px.Additive(), [die], px.Cardinality(1))).value
    Fraction(14, 3)
    """
    return ask_online(
        instance,
        tolerance,
        limits,
        order=order,
        with_prophet=with_prophet,
        benchmark=benchmark,
        arrival=arrival,
    )


@overload
def certify(
    instance: Instance, *, tolerance: None = None, samples: None = None, **rest: Unpack[_Sampling]
) -> Certification: ...
@overload
def certify(
    instance: Instance, *, tolerance: NumberLike, samples: None = None, **rest: Unpack[_Sampling]
) -> EnclosedCertification: ...
@overload
def certify(
    instance: Instance,
    *,
    tolerance: NumberLike | None = None,
    samples: NumberLike,
    **rest: Unpack[_Sampling],
) -> EstimatedCertification: ...
def certify(
    instance: Instance,
    *,
    tolerance: NumberLike | None = None,
    samples: NumberLike | None = None,
    seed: NumberLike | None = None,
    confidence: NumberLike | None = None,
    limits: Limits | None = None,
) -> Certification | EnclosedCertification | EstimatedCertification:
    """The prophet, each guaranteed policy under the almighty adversary, and the online optimum.

    A policy whose theorem needs an order that is set in advance is judged under the given one.

    Parameters
    ----------
    instance : Instance
    tolerance : number, optional
        Give rigorous enclosures of this relative width. Beside `samples` it is the width for the
        online optimum alone, by default 1/100.
    samples, seed, confidence : optional
        Estimate OPT, and take the thresholds from that. See `prophet`.
    limits : Limits, optional
        When to give up with TooLargeError.

    Returns
    -------
    Certification, EnclosedCertification or EstimatedCertification
        The first unless `tolerance` or `samples` is given.

    Examples
    --------
    >>> import prophet_exact as px
    >>> all(policy.holds for policy in px.certify(px.example("mnl")).policies)
    True
    """
    return ask_certification(instance, Precision(tolerance, samples, seed, confidence), limits)

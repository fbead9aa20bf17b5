"""The computations on an instance: exact, or enclosed where a tolerance is given."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING, TypeAlias, overload

from prophet_exact.analysis.advice import Remedies, advising, online_if_in_reach
from prophet_exact.analysis.arguments import (
    USUAL_ORDER,
    read_own_policy,
    read_policy,
    read_thresholds,
)
from prophet_exact.analysis.enclosures import (
    EnclosedCertification,
    EnclosedOnline,
    EnclosedPolicy,
    EnclosedProphet,
)
from prophet_exact.analysis.results import (
    AssortmentResult,
    Certification,
    OnlineResult,
    PolicyResult,
    ProphetResult,
)
from prophet_exact.analysis.strategies import outcome_indices, read_realisation
from prophet_exact.analysis.study import STUDY, Study, open_contest
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.offline import OfflineTask, solve_offline
from prophet_exact.policies.own import Policy
from prophet_exact.problem.errors import InputError
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Limits
from prophet_exact.problem.numbers import NumberLike
from prophet_exact.problem.option_names import option
from prophet_exact.problem.orders import GIVEN

if TYPE_CHECKING:
    from prophet_exact.analysis.enclosed_study import EnclosedStudy

#: The relative width of an enclosure.
Tolerance: TypeAlias = Fraction | Decimal | float | str


def _enclosed(
    study: Study, tolerance: Tolerance, benchmark: str = "prophet", arrival: object = None
) -> "EnclosedStudy":
    # Exact answers to small instances should not wait for numpy and FLINT.
    from prophet_exact.analysis.enclosed_study import EnclosedStudy

    if benchmark != "prophet" or arrival is not None:
        raise InputError("tolerance: an enclosure takes no other benchmark and no arrival")
    return EnclosedStudy(study, tolerance)


@overload
def prophet(
    instance: Instance, *, tolerance: None = None, limits: Limits | None = None
) -> ProphetResult: ...
@overload
def prophet(
    instance: Instance, *, tolerance: Tolerance, limits: Limits | None = None
) -> EnclosedProphet: ...
def prophet(
    instance: Instance, *, tolerance: Tolerance | None = None, limits: Limits | None = None
) -> ProphetResult | EnclosedProphet:
    """OPT, the expected revenue of a seller who sees every outcome in advance, and γ."""
    study = STUDY.get()(instance, limits)
    remedies = Remedies(study)
    sample = partial(remedies.samples, "estimate_prophet")
    if tolerance is not None:
        with advising(sample):
            return _enclosed(study, tolerance).prophet()
    with advising(remedies.enclosed_prophet, sample):
        return study.prophet()


def assortment(
    instance: Instance,
    realisation: Mapping[str, int] | None = None,
    *,
    limits: Limits | None = None,
) -> AssortmentResult:
    """The prophet's set when each named item has the outcome at the given index (from 0)."""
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
    order: str = USUAL_ORDER,
    threshold: NumberLike = None,
    with_prophet: bool = True,
    benchmark: str = "prophet",
    arrival: Iterable[str] | None = None,
    tolerance: None = None,
    limits: Limits | None = None,
) -> PolicyResult: ...
@overload
def policy(
    instance: Instance,
    name: str | Policy,
    *,
    order: str = USUAL_ORDER,
    threshold: NumberLike = None,
    with_prophet: bool = True,
    benchmark: str = "prophet",
    arrival: Iterable[str] | None = None,
    tolerance: Tolerance,
    limits: Limits | None = None,
) -> EnclosedPolicy: ...
def policy(
    instance: Instance,
    name: str | Policy,
    *,
    order: str = USUAL_ORDER,
    threshold: NumberLike = None,
    with_prophet: bool = True,
    benchmark: str = "prophet",
    arrival: Iterable[str] | None = None,
    tolerance: Tolerance | None = None,
    limits: Limits | None = None,
) -> PolicyResult | EnclosedPolicy:
    """A bundled policy by its name, or an object of your own `Policy`.

    A bundled one runs at its own threshold or at `threshold`. A split policy takes one threshold
    for both branches, or a pair (small, large). `benchmark` is the numerator of the ratio:
    "prophet", "online" or "ex-ante". `arrival` lists the items' names in a fixed order.
    `with_prophet=False` leaves OPT out, for instances where it is out of reach.
    """
    study, chosen_order = open_contest(instance, order, False, benchmark, arrival, limits)
    if (own := read_own_policy(name)) is not None:
        for argument, value in {"threshold": threshold, "tolerance": tolerance}.items():
            if value is not None:
                raise InputError(f"{argument}: it applies only to a bundled policy")
        return study.own_policy(own, chosen_order, with_prophet, benchmark)
    chosen = read_policy(str(name), study.market)
    picked = None if threshold is None else read_thresholds(threshold, chosen)
    if not (with_prophet or picked or chosen.is_median):
        raise InputError("threshold: without the prophet, the policy needs a threshold of yours")
    remedies, is_plain = Remedies(study), benchmark == "prophet" and arrival is None
    enclose = [partial(remedies.enclosed_policy, chosen_order)] if is_plain else []
    may_sample = is_plain and not (picked or chosen.is_median)
    sample = [partial(remedies.samples, "estimate_policy")] if may_sample else []
    if tolerance is None:
        with advising(*enclose, *sample):
            return study.policy(chosen, chosen_order, picked, with_prophet, benchmark)
    enclosed = _enclosed(study, tolerance, benchmark, arrival)
    with advising(*sample):
        return enclosed.policy(chosen, chosen_order, picked, with_prophet)


@overload
def online(
    instance: Instance,
    *,
    order: str = "given",
    with_prophet: bool = True,
    benchmark: str = "prophet",
    arrival: Iterable[str] | None = None,
    tolerance: None = None,
    limits: Limits | None = None,
) -> OnlineResult: ...
@overload
def online(
    instance: Instance,
    *,
    order: str = "given",
    with_prophet: bool = True,
    benchmark: str = "prophet",
    arrival: Iterable[str] | None = None,
    tolerance: Tolerance,
    limits: Limits | None = None,
) -> EnclosedOnline: ...
def online(
    instance: Instance,
    *,
    order: str = "given",
    with_prophet: bool = True,
    benchmark: str = "prophet",
    arrival: Iterable[str] | None = None,
    tolerance: Tolerance | None = None,
    limits: Limits | None = None,
) -> OnlineResult | EnclosedOnline:
    """The optimal online policy. The arguments are those of `policy`."""
    study, chosen_order = open_contest(instance, order, True, benchmark, arrival, limits)
    if tolerance is not None:
        return _enclosed(study, tolerance, benchmark, arrival).online(chosen_order, with_prophet)
    is_plain = benchmark == "prophet" and arrival is None
    enclose = [partial(Remedies(study).enclosed_online, chosen_order)] if is_plain else []
    with advising(*enclose):
        study.earnings(ArrivalTask(study.market, chosen_order))
    with advising(lambda: f"{option('--no-prophet', 'with_prophet=False')} gives the value alone"):
        return study.online(chosen_order, with_prophet, benchmark)


@overload
def certify(
    instance: Instance, *, tolerance: None = None, limits: Limits | None = None
) -> Certification: ...
@overload
def certify(
    instance: Instance, *, tolerance: Tolerance, limits: Limits | None = None
) -> EnclosedCertification: ...
def certify(
    instance: Instance, *, tolerance: Tolerance | None = None, limits: Limits | None = None
) -> Certification | EnclosedCertification:
    """The prophet, each guaranteed policy under the almighty adversary, and the online optimum.

    A policy whose theorem needs an order that is set in advance is judged under the given one.
    """
    study = Study(instance, limits)
    remedies = Remedies(study)
    sample = partial(remedies.samples, "estimate_certification")
    if tolerance is not None:
        with advising(sample):
            return _enclosed(study, tolerance).certification()
    with advising(remedies.enclosed_prophet, sample):
        benchmark, (guaranteed, notes) = study.prophet(), study.guaranteed_policies()
        policies = tuple(study.policy(policy, order) for policy, order in guaranteed)

    def online_optimum() -> OnlineResult:
        with advising(partial(remedies.enclosed_online, GIVEN)):
            return study.online(GIVEN)

    optimum = online_if_in_reach(online_optimum, notes)
    return Certification(instance, benchmark, policies, optimum, tuple(notes))

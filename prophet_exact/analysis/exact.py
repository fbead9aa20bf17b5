"""The computations on an instance: exact, or enclosed where a tolerance is given."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias, overload

from prophet_exact.analysis.arguments import (
    USUAL_ORDER,
    read_own_policy,
    read_policy,
    read_thresholds,
)
from prophet_exact.analysis.enclosures import (
    EnclosedCertification,
    EnclosedPolicy,
    EnclosedProphet,
    EnclosedStudy,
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
from prophet_exact.engines.arrival.task import ONLINE_ORDERS, POLICY_ORDERS
from prophet_exact.engines.offline import OfflineTask, solve_offline
from prophet_exact.policies.own import Policy
from prophet_exact.policies.rules import fits
from prophet_exact.policies.table import POLICIES
from prophet_exact.problem.errors import InputError, TooLargeError
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Limits
from prophet_exact.problem.numbers import NumberLike

#: The relative width of an enclosure.
Tolerance: TypeAlias = Fraction | Decimal | float | str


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
    return study.prophet() if tolerance is None else EnclosedStudy(study, tolerance).prophet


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
    study, order = open_contest(instance, order, POLICY_ORDERS, benchmark, arrival, limits)
    if (own := read_own_policy(name)) is not None:
        for argument, value in {"threshold": threshold, "tolerance": tolerance}.items():
            if value is not None:
                raise InputError(f"{argument}: it applies only to a bundled policy")
        return study.own_policy(own, order, with_prophet, benchmark)
    chosen = read_policy(str(name), study.market)
    picked = None if threshold is None else read_thresholds(threshold, chosen)
    if not (with_prophet or picked or chosen.is_median):
        raise InputError("threshold: without the prophet, the policy needs a threshold of yours")
    if tolerance is None:
        return study.policy(chosen, order, picked, with_prophet, benchmark)
    if benchmark != "prophet" or arrival is not None:
        raise InputError("tolerance: an enclosure takes no other benchmark and no arrival")
    return EnclosedStudy(study, tolerance).policy(chosen, order, picked, with_prophet)


def online(
    instance: Instance,
    *,
    order: str = "given",
    with_prophet: bool = True,
    benchmark: str = "prophet",
    arrival: Iterable[str] | None = None,
    limits: Limits | None = None,
) -> OnlineResult:
    """The optimal online policy. The arguments are those of `policy`."""
    study, order = open_contest(instance, order, ONLINE_ORDERS, benchmark, arrival, limits)
    return study.online(order, with_prophet, benchmark)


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
    if tolerance is not None:
        return EnclosedStudy(study, tolerance).certification()
    benchmark = study.prophet()
    policies, notes, left_out = [], [], dict[str, list[str]]()
    for candidate in (one for one in POLICIES.values() if fits(one, study.market)):
        order = study.judged_order(candidate)
        if cause := study.obstacle(candidate, order):
            left_out.setdefault(cause, []).append(candidate.name)
            continue
        policies.append(study.policy(candidate, order))
        if cause := study.obstacle(candidate, "almighty"):
            notes.append(f"Policy {candidate.name} is judged under the {order} order: {cause}.")
    notes += [f"No guarantee for {', '.join(names)}: {cause}." for cause, names in left_out.items()]
    try:
        optimum = study.online("given")
    except TooLargeError as error:
        optimum = None
        notes.append(f"The online value is out of reach: {error}.")
    return Certification(instance, benchmark, tuple(policies), optimum, tuple(notes))

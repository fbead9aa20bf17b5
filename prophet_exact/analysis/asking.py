"""Each public question, once for every precision: check the arguments, ask, advise on a refusal."""

from collections.abc import Callable, Iterable
from functools import partial

from prophet_exact.analysis.advice import Remedies, advising
from prophet_exact.analysis.arguments import read_policy, read_thresholds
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
from prophet_exact.analysis.precision import Precision, enclosed_study
from prophet_exact.analysis.results import Certification, OnlineResult, PolicyResult, ProphetResult
from prophet_exact.analysis.study import STUDY, Study, open_study
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.policies.own import Policy
from prophet_exact.problem.errors import InputError
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Limits
from prophet_exact.problem.numbers import NumberLike
from prophet_exact.problem.option_names import option


def _prophet_remedies(
    study: Study, precision: Precision, enclosed: Callable[[Remedies], str | None]
) -> list[Callable[[], str | None]]:
    """The ways to ask for less about the prophet than was asked. `enclosed` advises a tolerance."""
    remedies = Remedies(study.market, study.meter)
    if precision.is_exact:
        return [partial(enclosed, remedies), remedies.samples]
    return [remedies.samples] if precision.samples is None else []


def _is_plain(precision: Precision, benchmark: str, arrival: object) -> bool:
    """Whether the seller is compared with the prophet under an order of the table.

    Nothing else is enclosed or sampled.
    """
    is_plain = benchmark == "prophet" and arrival is None
    if not is_plain and precision.samples is not None:
        raise InputError("samples: an estimate takes no other benchmark and no arrival")
    if not is_plain and precision.tolerance is not None:
        raise InputError("tolerance: an enclosure takes no other benchmark and no arrival")
    return is_plain


def ask_prophet(
    instance: Instance, precision: Precision, limits: Limits | None
) -> ProphetResult | EnclosedProphet | EstimatedProphet:
    """See `prophet`."""
    precision.refuse_beside_samples("--tolerance", precision.tolerance is not None)
    study = STUDY.get()(instance, limits)
    with advising(*_prophet_remedies(study, precision, Remedies.enclosed_prophet)):
        return precision.study(study).prophet()


def ask_certification(
    instance: Instance, precision: Precision, limits: Limits | None
) -> Certification | EnclosedCertification | EstimatedCertification:
    """See `certify`."""
    study = Study(instance, limits)
    with advising(*_prophet_remedies(study, precision, Remedies.enclosed_certification)):
        return precision.study(study).certification()


def ask_policy(
    instance: Instance,
    name: str | Policy,
    precision: Precision,
    limits: Limits | None,
    *,
    order: str,
    threshold: NumberLike | Iterable[NumberLike] | None = None,
    with_prophet: bool = True,
    benchmark: str = "prophet",
    arrival: Iterable[str] | None = None,
) -> PolicyResult | EnclosedPolicy | EstimatedPolicy:
    """See `policy`."""
    precision.refuse_beside_samples("--tolerance", precision.tolerance is not None)
    precision.refuse_beside_samples("--threshold", threshold is not None)
    precision.refuse_beside_samples("--no-prophet", not with_prophet, "with_prophet=False")
    study, chosen_order = open_study(instance, limits, order, arrival, benchmark)
    policy = read_policy(name, study.market)
    if not policy.has_theorem:
        given = {"threshold": threshold, "tolerance": precision.tolerance}
        for argument, value in {**given, "samples": precision.samples}.items():
            if value is not None:
                raise InputError(f"{argument}: it applies only to a bundled policy")
    picked = None if threshold is None else read_thresholds(threshold, policy)
    needs_prophet = policy.needs_prophet and not picked
    if needs_prophet and not with_prophet:
        raise InputError("threshold: without the prophet, the policy needs a threshold of yours")
    if precision.samples is not None and not needs_prophet:
        raise InputError(f"samples: the {policy.name} policy does not use the prophet's value")
    remedies, advice = Remedies(study.market, study.meter), list[Callable[[], str | None]]()
    if _is_plain(precision, benchmark, arrival) and policy.branches:
        if precision.is_exact:
            advice.append(partial(remedies.enclosed_policy, chosen_order, with_prophet))
        if precision.samples is None:
            advice.append(partial(remedies.enclosed_given_policy, chosen_order, with_prophet))
        if needs_prophet and precision.samples is None:
            advice.append(remedies.samples)
    with advising(*advice):
        return precision.study(study).policy(policy, chosen_order, picked, with_prophet, benchmark)


def ask_online(
    instance: Instance,
    tolerance: NumberLike | None,
    limits: Limits | None,
    *,
    order: str,
    with_prophet: bool,
    benchmark: str,
    arrival: Iterable[str] | None,
) -> OnlineResult | EnclosedOnline:
    """See `online`."""
    study, chosen_order = open_study(instance, limits, order, arrival, benchmark, online=True)
    is_plain = _is_plain(Precision(tolerance), benchmark, arrival)
    if tolerance is not None:
        return enclosed_study(study, tolerance).online(chosen_order, with_prophet)
    remedies = Remedies(study.market, study.meter)
    # The value comes first, so that a refusal of the prophet can advise leaving it out.
    enclose = partial(remedies.enclosed_online, chosen_order, with_prophet)
    with advising(*([enclose] if is_plain else [])):
        study.earnings(ArrivalTask(study.market, chosen_order))

    def without_exact_prophet() -> str:
        alone = f"{option('--no-prophet', 'with_prophet=False')} gives the value alone"
        enclosed = remedies.enclosed_prophet() if is_plain else None
        return alone if enclosed is None else f"{alone}, and {enclosed}"

    with advising(without_exact_prophet):
        return study.online(chosen_order, with_prophet, benchmark)

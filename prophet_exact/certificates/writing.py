"""Exact results as certificates."""

import os
from fractions import Fraction
from typing import Any, TypeAlias, assert_never

from prophet_exact.analysis.own_strategy import OwnStrategy, recorded_answers
from prophet_exact.analysis.results import Certification, OnlineResult, PolicyResult, ProphetResult
from prophet_exact.policies.answers import Answers
from prophet_exact.policies.rules import fits
from prophet_exact.policies.table import POLICIES
from prophet_exact.problem.errors import InputError
from prophet_exact.problem.market import Market
from prophet_exact.problem.numbers import as_exact
from prophet_exact.problem.orders import ORDERS, Picker
from prophet_exact.problem.product import Product
from prophet_exact.reading.documents import is_bundled
from prophet_exact.reports.files import write_atomically
from prophet_exact.reports.records import to_json

FORMAT = 2

Certifiable: TypeAlias = Certification | ProphetResult | PolicyResult | OnlineResult


def write_certificate(result: Certifiable, path: str | os.PathLike[str]) -> None:
    """Write the question, the instance and the claims of an exact result, for `verify` to recheck.

    Equal results give equal bytes, and an interrupted call leaves an earlier file whole.

    Parameters
    ----------
    result : Certification, ProphetResult, PolicyResult or OnlineResult
        An exact result, under a bundled model and a bundled constraint.
    path : str or path
        The JSON file to write.

    Raises
    ------
    InputError
        For an enclosure or an estimate, and for a model or a constraint of your own.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> import prophet_exact as px
    >>> instance = px.Instance(px.Additive(), [px.Item("mug", [px.Outcome(1, 3)])])
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "proof.json")
    ...     px.write_certificate(px.prophet(instance), path)
    ...     px.verify(path).valid
    True
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError("write_certificate takes a result and then a path")
    write_atomically(path, certificate_text(result))


def certificate_text(result: Certifiable) -> str:
    """The certificate of an exact result, as JSON."""
    if not _is_exact(result):
        raise InputError(
            "certificate: only an exact result of certify, prophet, policy or online can be "
            "certified, not an enclosure or an estimate"
        )
    instance = result.instance
    if not is_bundled(instance):
        raise InputError(
            "certificate: the checker knows only the bundled choice models and constraints, "
            "so a result for one of your own cannot be certified"
        )
    certificate = {
        "format": FORMAT,
        "question": _question(result),
        "instance": instance,
        "claims": result,
    }
    return to_json(certificate)


def _question(result: Certifiable) -> dict[str, Any]:
    """What was asked, with nothing left to a default that a later release might change."""
    match result:
        case ProphetResult():
            return {"command": "prophet"}
        case OnlineResult():
            return {"command": "online", **_criterion(result)}
        case PolicyResult(strategy=OwnStrategy() as strategy):
            own = {"command": "policy", "policy": None, "thresholds": None}
            return {
                **own,
                **_criterion(result),
                "decisions": _decisions(recorded_answers(strategy)),
            }
        case PolicyResult():
            return {
                "command": "policy",
                "policy": result.name,
                "thresholds": result.thresholds if result.threshold_source == "user" else None,
                **_criterion(result),
            }
        case Certification():
            market = Market(result.instance)
            considered = [name for name, policy in POLICIES.items() if fits(policy, market)]
            return {"command": "certify", "policies": considered}
    assert_never(result)


def _criterion(result: PolicyResult | OnlineResult) -> dict[str, Any]:
    """The order and the benchmark, and the sequence of arrival if the user named one."""
    # Where someone picks the sequence, `arrival` is a claim and no part of the question.
    is_named = ORDERS[result.order].picker is Picker.LISTING and result.arrival is not None
    named = {"arrival": result.arrival} if is_named else {}
    return {"order": result.order, "benchmark": result.benchmark, **named}


def _decisions(answers: Answers) -> dict[str, Any]:
    """Every answer that the value rests on. An anonymous policy knows equal items by one name."""

    def label(view: Product) -> tuple[str, int]:
        return answers.originals[view].name, view.outcome

    rows = [
        {
            "product": label(product),
            "held": list(map(label, held)),
            "first_time": first,
            "last_time": last,
            "chance": as_exact(chance),
        }
        for (product, held), first, last, chance in answers.runs()
    ]
    return {"known_as": answers.known_as, "rows": rows}


def _is_exact(result: object) -> bool:
    if isinstance(result, Certification):
        online = [] if result.online is None else [result.online]
        return all(map(_is_exact, [result.prophet, *result.policies, *online]))
    known = isinstance(result, ProphetResult | PolicyResult | OnlineResult)
    return known and isinstance(getattr(result, "value", None), Fraction)

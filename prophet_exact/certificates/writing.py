"""Exact results as certificates."""

import os
from fractions import Fraction
from typing import TypeAlias

from prophet_exact.analysis.results import Certification, OnlineResult, PolicyResult, ProphetResult
from prophet_exact.problem.constraints import constraint_kind
from prophet_exact.problem.errors import InputError
from prophet_exact.problem.models import model_kind
from prophet_exact.reports.files import write_atomically
from prophet_exact.reports.records import to_json

FORMAT = 1

Certifiable: TypeAlias = Certification | ProphetResult | PolicyResult | OnlineResult


def write_certificate(result: Certifiable, path: str | os.PathLike[str]) -> None:
    """Write the instance and the claims of an exact result, for `verify` to recheck.

    Equal results give equal bytes, and an interrupted call leaves an earlier file whole.
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError("write_certificate takes a result and then a path")
    if not _is_exact(result):
        raise InputError(
            "certificate: only an exact result of certify, prophet, policy or online can be "
            "certified, not an enclosure (--tolerance) or an estimate (--samples)"
        )
    instance = result.instance
    if model_kind(instance.model) is None or constraint_kind(instance.constraint) is None:
        raise InputError(
            "certificate: the checker knows only the bundled choice models and constraints, "
            "so a result for one of your own cannot be certified"
        )
    write_atomically(path, to_json({"format": FORMAT, "instance": instance, "claims": result}))


def _is_exact(result: object) -> bool:
    if isinstance(result, Certification):
        online = [] if result.online is None else [result.online]
        return all(map(_is_exact, [result.prophet, *result.policies, *online]))
    known = isinstance(result, ProphetResult | PolicyResult | OnlineResult)
    return known and isinstance(getattr(result, "value", None), Fraction)

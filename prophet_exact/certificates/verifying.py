"""The checker, under the package's limits and errors."""

import os
from dataclasses import replace
from typing import Any

from prophet_exact import checker
from prophet_exact.problem.errors import InputError, TooLargeError
from prophet_exact.problem.limits import Limits, Meter, read_limits
from prophet_exact.reports.report import Report, Table, report

_STEPS_BETWEEN_TICKS = 10
_UNLIMITED = 10**100


class _PackageMeter(checker.WorkMeter):
    """Adds the memory limit and progress reports. Every value is still the checker's own."""

    def __init__(self, limits: Limits) -> None:
        # The checker's estimate applies the work limit, so that both ways to run it agree.
        self.meter = Meter(replace(limits, work=_UNLIMITED))
        self.meter.begin("checking the certificate", 0)
        super().__init__(limits.work, limits.seconds or checker.TIME_LIMIT)

    def tick(self) -> None:
        super().tick()
        self.meter.spend(_STEPS_BETWEEN_TICKS)


def verify(
    certificate: str | os.PathLike[str] | dict[str, Any], *, limits: Limits | None = None
) -> checker.Verification:
    """Recheck every claim of a certificate with the independent checker.

    Parameters
    ----------
    certificate : str, path or dict
        The path of a certificate, or its parsed JSON.
    limits : Limits, optional
        When to give up. Without `seconds`, the time limit is 600 seconds.

    Returns
    -------
    Verification
        The verdict. A false claim makes it not `valid`, and raises nothing.

    Raises
    ------
    InputError
        If the certificate is malformed, or has a name that the checker does not know.
    TooLargeError
        If the check would pass a limit. Nothing is decided then.

    Examples
    --------
    >>> import prophet_exact as px
    >>> item = {"outcomes": [{"probability": 1, "revenue": 3}]}
    >>> px.verify({
    ...     "format": 2,
    ...     "question": {"command": "prophet"},
    ...     "instance": {"model": {"kind": "additive"}, "items": [item]},
    ...     "claims": {"value": "3", "gamma": "0", "method": "by inspection"},
    ... }).valid
    True
    """
    try:
        if isinstance(certificate, str | os.PathLike):
            certificate = checker.load(os.fspath(certificate))
        return checker.check(certificate, _PackageMeter(read_limits(limits)))
    except checker.MalformedError as error:
        raise InputError(f"not checked: {error}") from None
    except checker.TooLargeError as error:
        raise TooLargeError(f"not checked: {error}") from None


@report.register
def _report(verdict: checker.Verification) -> Report:
    parts = {"checked": verdict.checked, "not checked": verdict.unchecked, "FALSE": verdict.wrong}
    rows = [] if verdict.question is None else [["question", verdict.question]]
    rows += [[status, line] for status, lines in parts.items() for line in lines]
    title = f"The certificate is {'valid' if verdict.valid else 'NOT VALID'}"
    return Report(title, Table(["status", "claim"], rows))

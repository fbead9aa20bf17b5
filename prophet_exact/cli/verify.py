"""The command `verify`."""

from typing import Annotated

from typer import Argument, Option

from prophet_exact.cli.console import emit
from prophet_exact.cli.options import LimitOptions


def command(
    certificate: Annotated[
        str, Argument(metavar="CERT", help="What --certificate wrote; - reads standard input.")
    ],
    *,
    json: Annotated[bool, Option("--json", help="Print one JSON object.")] = False,
    bounds: LimitOptions,
) -> int:
    """Recheck every claim of a certificate from the definitions.

    Exits 1 on a false claim, 2 on a malformed certificate, and 3 when it is too large to check.
    Gives up after ten minutes unless --time-limit says otherwise.
    """
    from prophet_exact.certificates import verify
    from prophet_exact.reports.records import to_json

    verdict = verify(certificate, limits=bounds.limits())
    emit(to_json(verdict) if json else f"{verdict}\n", for_people=not json)
    return 0 if verdict.valid else 1

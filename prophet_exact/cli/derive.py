"""The command `derive`."""

from typing import Annotated

from typer import Argument, Option

from prophet_exact.cli.assignments import read_assignments
from prophet_exact.cli.options import LimitOptions, OutputOptions, positive
from prophet_exact.cli.seller_options import Arrival, arrival_names, named_seller
from prophet_exact.cli.source import SourceOptions


def command(
    family: Annotated[
        str, Argument(metavar="FILE", help="An instance file with parameters, or a bundled family.")
    ],
    *,
    against: Annotated[
        str | None,
        Option(metavar="SELLER", help="online, a policy or FILE.py:CLASS. [default: online]"),
    ] = None,
    order: Annotated[
        str | None, Option(help="The arrival order. [default: given, or almighty for a policy]")
    ] = None,
    arrival: Arrival = None,
    limit: Annotated[
        list[str] | None,
        Option(metavar="KEY=VALUE", help="Give the ratio's limit, such as at delta=0 or n=oo."),
    ] = None,
    query_limit: Annotated[
        str | None, Option(metavar="SECONDS", help="For each solver query. [default: 20]")
    ] = None,
    source: SourceOptions,
    output: OutputOptions,
    bounds: LimitOptions,
) -> int:
    """Closed forms for a family: the prophet, a seller and their ratio.

    The forms hold on pieces that cover the range of the parameters that --set leaves free. With
    one such parameter, the highest ratio is given too. Exits 3 if anything stays unknown.
    """
    from prophet_exact.symbolic.deriving.deriving import derive
    from prophet_exact.symbolic.deriving.results import DERIVED
    from prophet_exact.symbolic.solvers.gate import QUERY_SECONDS

    result = derive(
        family,
        against=None if against is None else named_seller("--against", against),
        order=order,
        arrival=arrival_names(arrival),
        limit=read_assignments(limit, "--limit") or None,
        query_seconds=positive("--query-limit", query_limit) or QUERY_SECONDS,
        limits=bounds.limits(),
        **source.keywords(),
    )
    output.show(result)
    return 0 if result.status == DERIVED else 3

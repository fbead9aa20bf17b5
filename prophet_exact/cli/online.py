"""The command `online`."""

from typing import TYPE_CHECKING, Annotated

from typer import Option

from prophet_exact.cli.certificate_option import CertificateOption
from prophet_exact.cli.console import emit
from prophet_exact.cli.destinations import check_destinations, write_output
from prophet_exact.cli.distribution_option import DistributionOption
from prophet_exact.cli.options import (
    LimitOptions,
    OutputOptions,
    Tolerance,
    refuse_together,
)
from prophet_exact.cli.seller_options import Arrival, Benchmark, arrival_names
from prophet_exact.cli.source import InstanceFile, SourceOptions
from prophet_exact.problem.errors import InputError, TooLargeError
from prophet_exact.problem.orders import GIVEN, order_names

if TYPE_CHECKING:
    from prophet_exact.analysis.bar_table import BarTable
    from prophet_exact.analysis.strategies import OnlineStrategy

#: Unasked, the text shows at most so many turns and stocks, and only if they take so few steps.
_SHOWN_SHAPE, _SHOWN_STEPS = (12, 6), 1_000_000


def command(
    file: InstanceFile,
    *,
    order: Annotated[str, Option(help=f"{', '.join(order_names(online=True))}.")] = GIVEN.name,
    no_prophet: Annotated[bool, Option("--no-prophet", help="Give the value alone.")] = False,
    arrival: Arrival = None,
    benchmark: Benchmark = "prophet",
    decisions: Annotated[
        str | None,
        Option(metavar="FILE", help="Write the decision table: CSV for a .csv name, else JSON."),
    ] = None,
    bars: Annotated[
        bool,
        Option("--bars", help="Print every bar by time and stock: additive rewards, k items."),
    ] = False,
    law: DistributionOption,
    tolerance: Tolerance = None,
    source: SourceOptions,
    output: OutputOptions,
    proof: CertificateOption,
    bounds: LimitOptions,
) -> int:
    """The optimal online policy under one arrival order."""
    from prophet_exact.analysis.bar_table import require_stock
    from prophet_exact.analysis.computations import online
    from prophet_exact.analysis.results import OnlineResult
    from prophet_exact.problem.market import Market
    from prophet_exact.reports.export import to_csv
    from prophet_exact.reports.records import to_json, to_record

    refuse_together(tolerance=tolerance, certificate=proof.certificate)
    refuse_together(tolerance=tolerance, decisions=decisions)
    law.refuse_beside(tolerance=tolerance)
    refuse_together(tolerance=tolerance, bars=bars)
    refuse_together(distribution=law.distribution, bars=bars)
    instance, limits = source.load(file), bounds.limits()
    if bars:
        require_stock(Market(instance))
    check_destinations(file, decisions, proof.certificate)
    result = online(
        instance,
        order=order,
        with_prophet=not no_prophet,
        benchmark=benchmark,
        arrival=arrival_names(arrival),
        tolerance=tolerance,
        limits=limits,
    )
    table = result.strategy.bars() if bars and result.strategy else None
    proof.write(result)
    if decisions is not None:
        assert isinstance(result, OnlineResult)
        writer = to_csv if decisions.lower().endswith(".csv") else to_json
        write_output(decisions, writer(result.strategy.table()))
    if table is not None and output.kind != "text":
        # JSON takes one more key. The other formats hold one table, which is that of the bars.
        output.show(to_record(result) | to_record(table) if output.kind == "json" else table)
        return 0
    law.show(result, output, limits)
    if output.kind == "text" and result.strategy is not None and not law.distribution:
        _show_bars(result.strategy, table, output)
    return 0


def _show_bars(strategy: "OnlineStrategy", table: "BarTable | None", output: OutputOptions) -> None:
    """Print the table that was asked for, or else a short one where the setting has any."""
    from prophet_exact.analysis.strategies import abridged_bars

    try:
        table = table or abridged_bars(strategy, _SHOWN_SHAPE, _SHOWN_STEPS)
    except InputError:
        return
    except TooLargeError:
        emit("The bars by time and stock are slow to find; --bars prints them.\n", for_people=True)
        return
    emit("\n", for_people=True)
    output.show(table)

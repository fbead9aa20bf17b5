"""The command `online`."""

from typing import Annotated

from typer import Option

from prophet_exact.cli.certificate_option import CertificateOption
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
from prophet_exact.problem.orders import GIVEN, order_names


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
    law: DistributionOption,
    tolerance: Tolerance = None,
    source: SourceOptions,
    output: OutputOptions,
    proof: CertificateOption,
    bounds: LimitOptions,
) -> int:
    """The optimal online policy under one arrival order."""
    from prophet_exact.analysis.computations import online
    from prophet_exact.analysis.results import OnlineResult
    from prophet_exact.reports.export import to_csv
    from prophet_exact.reports.records import to_json

    refuse_together(tolerance=tolerance, certificate=proof.certificate)
    refuse_together(tolerance=tolerance, decisions=decisions)
    law.refuse_beside(tolerance=tolerance)
    instance, limits = source.load(file), bounds.limits()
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
    proof.write(result)
    if decisions is not None:
        assert isinstance(result, OnlineResult)
        writer = to_csv if decisions.lower().endswith(".csv") else to_json
        write_output(decisions, writer(result.strategy.table()))
    law.show(result, output, limits)
    return 0

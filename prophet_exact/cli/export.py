"""The command `export`."""

from typing import Annotated

from typer import Option

from prophet_exact.cli.destinations import STANDARD_STREAM, check_destinations, write_output
from prophet_exact.cli.source import InstanceFile, SourceOptions


def command(
    file: InstanceFile,
    *,
    output: Annotated[
        str | None, Option(metavar="FILE", help="Write here instead of standard output.")
    ] = None,
    source: SourceOptions,
) -> int:
    """Write the online problem as a PRISM model, for Storm.

    The model's optimal expected reward is the optimal online value under the given order. It takes
    MNL, GAM and additive instances.
    """
    from prophet_exact.reports.prism import to_prism

    instance = source.load(file)
    check_destinations(file, output)
    write_output(STANDARD_STREAM if output is None else output, to_prism(instance))
    return 0

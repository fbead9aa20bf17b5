"""The command `export`."""

from typing import Annotated

from typer import Option

from prophet_exact.cli.console import emit
from prophet_exact.cli.options import check_destinations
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
    from prophet_exact.reports.files import write_atomically
    from prophet_exact.reports.prism import to_prism

    check_destinations(file, output)
    model = to_prism(source.load(file))
    if output is None:
        emit(model)
    else:
        write_atomically(output, model)
    return 0

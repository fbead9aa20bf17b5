"""The command `online`."""

from typing import Annotated

from typer import Option

from prophet_exact.cli.certificate_option import CertificateOption
from prophet_exact.cli.options import LimitOptions, OutputOptions
from prophet_exact.cli.source import InstanceFile, SourceOptions


def command(
    file: InstanceFile,
    *,
    order: Annotated[str, Option(help="given, worst, best, random or adaptive.")] = "given",
    no_prophet: Annotated[bool, Option("--no-prophet", help="Give the value alone.")] = False,
    source: SourceOptions,
    output: OutputOptions,
    proof: CertificateOption,
    bounds: LimitOptions,
) -> int:
    """The optimal online policy under one arrival order."""
    from prophet_exact.analysis.exact import online

    result = online(
        source.load(file), order=order, with_prophet=not no_prophet, limits=bounds.limits()
    )
    proof.write(result)
    output.show(result)
    return 0

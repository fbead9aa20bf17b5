"""The command `policy`."""

from typing import Annotated

from typer import Option

from prophet_exact.cli.certificate_option import CertificateOption
from prophet_exact.cli.options import LimitOptions, OutputOptions
from prophet_exact.cli.source import InstanceFile, SourceOptions


def command(
    file: InstanceFile,
    *,
    name: Annotated[str, Option(metavar="POLICY", help="The policy, such as half or split.")],
    order: Annotated[
        str, Option(help="given, worst, best, random, adaptive or almighty.")
    ] = "almighty",
    threshold: Annotated[
        list[str] | None,
        Option(
            metavar="X", help="Your own threshold. A split policy takes one, or small then large."
        ),
    ] = None,
    no_prophet: Annotated[bool, Option("--no-prophet", help="Give the value alone.")] = False,
    source: SourceOptions,
    output: OutputOptions,
    proof: CertificateOption,
    bounds: LimitOptions,
) -> int:
    """One threshold policy under one arrival order."""
    from prophet_exact.analysis.exact import policy

    result = policy(
        source.load(file),
        name,
        order=order,
        threshold=threshold or None,
        with_prophet=not no_prophet,
        limits=bounds.limits(),
    )
    proof.write(result)
    output.show(result)
    return 1 if result.holds is False else 0

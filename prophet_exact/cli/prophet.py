"""The command `prophet`."""

from prophet_exact.cli.certificate_option import CertificateOption
from prophet_exact.cli.options import LimitOptions, OutputOptions
from prophet_exact.cli.source import InstanceFile, SourceOptions


def command(
    file: InstanceFile,
    source: SourceOptions,
    output: OutputOptions,
    proof: CertificateOption,
    bounds: LimitOptions,
) -> int:
    """The prophet's expected revenue, and its chance of a sale (gamma)."""
    from prophet_exact.analysis.exact import prophet

    result = prophet(source.load(file), limits=bounds.limits())
    proof.write(result)
    output.show(result)
    return 0

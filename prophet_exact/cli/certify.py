"""The command `certify`."""

from prophet_exact.cli.certificate_option import CertificateOption
from prophet_exact.cli.options import (
    LimitOptions,
    OutputOptions,
    Tolerance,
    check_destinations,
    refuse_together,
    verdict_code,
)
from prophet_exact.cli.source import InstanceFile, SourceOptions


def command(
    file: InstanceFile,
    *,
    tolerance: Tolerance = None,
    source: SourceOptions,
    output: OutputOptions,
    proof: CertificateOption,
    bounds: LimitOptions,
) -> int:
    """The prophet, each guaranteed policy and the online optimum."""
    from prophet_exact.analysis.exact import certify

    check_destinations(file, proof.certificate)
    refuse_together(tolerance=tolerance, certificate=proof.certificate)
    result = certify(source.load(file), tolerance=tolerance, limits=bounds.limits())
    proof.write(result)
    output.show(result)
    return verdict_code(result.policies)

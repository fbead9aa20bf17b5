"""The command `certify`."""

from prophet_exact.cli.certificate_option import CertificateOption
from prophet_exact.cli.destinations import check_destinations
from prophet_exact.cli.options import (
    LimitOptions,
    OutputOptions,
    SampleOptions,
    Tolerance,
    refuse_together,
    verdict_code,
)
from prophet_exact.cli.source import InstanceFile, SourceOptions


def command(
    file: InstanceFile,
    *,
    tolerance: Tolerance = None,
    sampling: SampleOptions,
    source: SourceOptions,
    output: OutputOptions,
    proof: CertificateOption,
    bounds: LimitOptions,
) -> int:
    """The prophet, each guaranteed policy and the online optimum."""
    from prophet_exact.analysis.computations import certify

    refuse_together(tolerance=tolerance, certificate=proof.certificate)
    refuse_together(samples=sampling.samples, certificate=proof.certificate)
    instance, limits = source.load(file), bounds.limits()
    check_destinations(file, proof.certificate)
    result = certify(instance, tolerance=tolerance, **vars(sampling), limits=limits)
    proof.write(result)
    output.show(result)
    return verdict_code(result.policies) if sampling.samples is None else 0

"""The command `prophet`."""

from prophet_exact.cli.certificate_option import CertificateOption
from prophet_exact.cli.destinations import check_destinations
from prophet_exact.cli.options import (
    LimitOptions,
    OutputOptions,
    SampleOptions,
    Tolerance,
    refuse_together,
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
    """The prophet's expected revenue and chance of a sale (gamma)."""
    from prophet_exact.analysis.computations import prophet

    refuse_together(tolerance=tolerance, samples=sampling.samples, certificate=proof.certificate)
    instance, limits = source.load(file), bounds.limits()
    check_destinations(file, proof.certificate)
    result = prophet(instance, tolerance=tolerance, **vars(sampling), limits=limits)
    proof.write(result)
    output.show(result)
    return 0

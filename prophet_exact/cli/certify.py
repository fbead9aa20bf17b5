"""The command `certify`."""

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
    """Compare the prophet, the guaranteed policies and the online optimum."""
    from prophet_exact.analysis.exact import certify

    result = certify(source.load(file), limits=bounds.limits())
    proof.write(result)
    output.show(result)
    return 0 if all(policy.holds for policy in result.policies) else 1

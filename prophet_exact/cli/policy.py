"""The command `policy`."""

from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from prophet_exact.cli.certificate_option import CertificateOption
from prophet_exact.cli.options import (
    LimitOptions,
    OutputOptions,
    SampleOptions,
    Tolerance,
    check_destinations,
    refuse_together,
    verdict_code,
)
from prophet_exact.cli.source import InstanceFile, SourceOptions

if TYPE_CHECKING:
    from prophet_exact.problem.limits import Limits


def command(
    file: InstanceFile,
    *,
    name: Annotated[str, Option(metavar="POLICY", help="The policy, such as half or split.")],
    order: Annotated[
        str | None,
        Option(help="given, worst, best, random, adaptive or almighty. [default: almighty]"),
    ] = None,
    threshold: Annotated[
        list[str] | None,
        Option(
            metavar="X", help="Your own threshold. A split policy takes one, or small then large."
        ),
    ] = None,
    no_prophet: Annotated[bool, Option("--no-prophet", help="Give the value alone.")] = False,
    best_threshold: Annotated[
        bool, Option("--best-threshold", help="Use the fixed threshold that earns the most.")
    ] = False,
    explain: Annotated[
        bool, Option("--explain", help="Evaluate each step of the guarantee's proof.")
    ] = False,
    tolerance: Tolerance = None,
    sampling: SampleOptions,
    source: SourceOptions,
    output: OutputOptions,
    proof: CertificateOption,
    bounds: LimitOptions,
) -> int:
    """One threshold policy under one arrival order."""
    from prophet_exact.analysis.curves import threshold_curve
    from prophet_exact.analysis.exact import policy
    from prophet_exact.analysis.explain import explained_order
    from prophet_exact.analysis.sampling import estimate_policy

    settings = sampling.settings()
    check_destinations(file, proof.certificate)
    refuse_together(tolerance=tolerance, samples=settings, certificate=proof.certificate)
    refuse_together(tolerance=tolerance, samples=settings, explain=explain)
    refuse_together(no_prophet=no_prophet, explain=explain)
    for flag in ({"threshold": threshold}, {"no_prophet": no_prophet}, {"tolerance": tolerance}):
        refuse_together(**flag, samples=settings, best_threshold=best_threshold)
    instance, limits = source.load(file), bounds.limits()
    if explain:
        order = explained_order(instance, name, order, limits)
    elif order is None:
        order = "almighty"
    if settings:
        output.show(estimate_policy(instance, name, **settings, order=order, limits=limits))
        return 0
    result = (
        threshold_curve(instance, name, order=order, limits=limits).best
        if best_threshold
        else policy(
            instance,
            name,
            order=order,
            threshold=threshold or None,
            with_prophet=not no_prophet,
            tolerance=tolerance,
            limits=limits,
        )
    )
    proof.write(result)
    if explain:
        return _show_explained(result, output, limits)
    output.show(result)
    return verdict_code([result])


def _show_explained(result: Any, output: OutputOptions, limits: "Limits") -> int:
    from prophet_exact.analysis.explain import explain
    from prophet_exact.reports.records import to_record

    picked = result.thresholds if result.threshold_source == "user" else None
    explanation = explain(
        result.instance, result.name, threshold=picked, order=result.order, limits=limits
    )
    # Scripts keep the policy's own keys, and find the proof under one more.
    record = {**to_record(result), "explanation": explanation}
    output.show(record if output.kind == "json" else explanation)
    return verdict_code([result, explanation])

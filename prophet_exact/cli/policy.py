"""The command `policy`."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from prophet_exact.cli.certificate_option import CertificateOption
from prophet_exact.cli.destinations import check_destinations
from prophet_exact.cli.distribution_option import DistributionOption
from prophet_exact.cli.options import (
    LimitOptions,
    OutputOptions,
    SampleOptions,
    Tolerance,
    refuse_together,
    verdict_code,
)
from prophet_exact.cli.seller_options import Arrival, Benchmark, arrival_names, named_seller
from prophet_exact.cli.source import InstanceFile, SourceOptions
from prophet_exact.policies.table import POLICIES
from prophet_exact.problem.constraints import CONSTRAINTS
from prophet_exact.problem.errors import InputError
from prophet_exact.problem.orders import ALMIGHTY, GIVEN, order_names, read_order

if TYPE_CHECKING:
    from prophet_exact.problem.instance import Instance
    from prophet_exact.problem.limits import Limits


def command(
    file: InstanceFile,
    *,
    name: Annotated[str, Option(metavar="POLICY", help="One of those above, or FILE.py:CLASS.")],
    order: Annotated[
        str | None,
        Option(help=f"{', '.join(order_names())}. [default: {ALMIGHTY}]"),
    ] = None,
    arrival: Arrival = None,
    benchmark: Benchmark = "prophet",
    threshold: Annotated[
        list[str] | None,
        Option(
            metavar="X", help="Your own threshold. A split policy takes one, or small then large."
        ),
    ] = None,
    no_prophet: Annotated[bool, Option("--no-prophet", help="Give the value alone.")] = False,
    best_threshold: Annotated[
        bool,
        Option(
            "--best-threshold",
            help="Use the fixed threshold that earns the most, up to any --tolerance.",
        ),
    ] = False,
    explain: Annotated[
        bool, Option("--explain", help="Evaluate each step of the guarantee's proof.")
    ] = False,
    law: DistributionOption,
    tolerance: Tolerance = None,
    sampling: SampleOptions,
    source: SourceOptions,
    output: OutputOptions,
    proof: CertificateOption,
    bounds: LimitOptions,
) -> int:
    """One policy under one arrival order."""
    from prophet_exact.analysis.advice import advising
    from prophet_exact.analysis.computations import policy
    from prophet_exact.analysis.curves import threshold_curve
    from prophet_exact.analysis.explain import explained_order
    from prophet_exact.analysis.precision import Precision

    samples = sampling.samples
    law.refuse_beside(tolerance=tolerance, samples=samples, explain=explain)
    refuse_together(tolerance=tolerance, samples=samples, certificate=proof.certificate)
    refuse_together(tolerance=tolerance, samples=samples, explain=explain)
    refuse_together(no_prophet=no_prophet, explain=explain)
    for flag in ({"threshold": threshold}, {"no_prophet": no_prophet}):
        refuse_together(**flag, samples=samples, best_threshold=best_threshold)
    for unusual in ({"arrival": arrival}, {"benchmark": benchmark != "prophet"}):
        refuse_together(**unusual, samples=samples, explain=explain)
        if best_threshold:
            refuse_together(**unusual, tolerance=tolerance)
    seller, names = named_seller("--name", name), arrival_names(arrival)
    if not isinstance(seller, str) and (explain or best_threshold or samples):
        raise InputError("--explain, --best-threshold and --samples need a bundled policy")
    instance, limits = source.load(file), bounds.limits()
    check_destinations(file, proof.certificate)
    if explain:
        order = explained_order(instance, name, order, limits)
    elif order is None:
        order = ALMIGHTY.name if names is None else GIVEN.name
    if best_threshold and tolerance is not None:
        from prophet_exact.analysis.tuning import tune_threshold

        Precision(tolerance, **vars(sampling))  # It refuses a seed that nothing would use.
        tuned = tune_threshold(instance, name, tolerance=tolerance, order=order, limits=limits)
        output.show(tuned)
        return verdict_code([tuned])
    picked: Any = threshold or None
    if best_threshold:
        takes_tolerance = names is None and benchmark == "prophet"
        takes_tolerance &= not explain and proof.certificate is None
        with advising(*(_enclosing(instance, order, limits) if takes_tolerance else [])):
            curve = threshold_curve(instance, name, order=order, arrival=names, limits=limits)
        picked = curve.best.thresholds
    result = policy(
        instance,
        seller,
        order=order,
        threshold=picked,
        with_prophet=not no_prophet,
        benchmark=benchmark,
        arrival=names,
        tolerance=tolerance,
        **vars(sampling),
        limits=limits,
    )
    proof.write(result)
    if explain:
        return _show_explained(result, output, limits)
    law.show(result, output, limits)
    return verdict_code([result]) if samples is None else 0


def _enclosing(
    instance: "Instance", order: str, limits: "Limits"
) -> list[Callable[[], str | None]]:
    """The remedies for an exact `--best-threshold` that is out of reach."""
    from prophet_exact.analysis.advice import Remedies
    from prophet_exact.problem.limits import Meter
    from prophet_exact.problem.market import Market

    remedies, chosen = Remedies(Market(instance), Meter(limits)), read_order(order)
    return [
        partial(remedies.enclosed_policy, chosen),
        partial(remedies.enclosed_given_policy, chosen),
    ]


def _policies_by_constraint() -> str:
    def made_for(constraint: type) -> list[str]:
        return [name for name, entry in POLICIES.items() if entry.constraint is constraint]

    lines = (
        f"  {kind:12} {', '.join(made_for(known)) or '(none)'}"
        for kind, known in CONSTRAINTS.items()
    )
    # The backspace asks the help formatter to keep these lines as they are.
    return "\n".join(["\b", "The bundled policies, by the constraint that they need:", *lines])


command.__doc__ = f"{command.__doc__}\n\n{_policies_by_constraint()}"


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

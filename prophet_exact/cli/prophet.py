"""The command `prophet`."""

from dataclasses import replace
from typing import TYPE_CHECKING, Annotated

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
)
from prophet_exact.cli.source import InstanceFile, SourceOptions
from prophet_exact.problem.errors import InputError, TooLargeError, quoted

if TYPE_CHECKING:
    from prophet_exact.analysis.results import ProphetResult
    from prophet_exact.problem.limits import Limits

#: Without `--stock`, the set to stock is given only if it takes at most this many steps.
_QUICK_STEPS = 10_000_000


def command(
    file: InstanceFile,
    *,
    stock: Annotated[
        bool,
        Option("--stock", help="Where nothing is random: the set to stock, as a table or in JSON."),
    ] = False,
    law: DistributionOption,
    tolerance: Tolerance = None,
    sampling: SampleOptions,
    source: SourceOptions,
    output: OutputOptions,
    proof: CertificateOption,
    bounds: LimitOptions,
) -> int:
    """The prophet's expected revenue and chance of a sale (gamma).

    Where nothing is random, the text also names the set to stock.
    """
    from prophet_exact.analysis.computations import prophet
    from prophet_exact.analysis.distributions import random_item
    from prophet_exact.analysis.results import ProphetResult

    refuse_together(tolerance=tolerance, samples=sampling.samples, certificate=proof.certificate)
    refuse_together(tolerance=tolerance, samples=sampling.samples, stock=stock)
    law.refuse_beside(tolerance=tolerance, samples=sampling.samples, stock=stock)
    instance, limits = source.load(file), bounds.limits()
    random = random_item(instance)
    if stock and random is not None:
        raise InputError(
            f"--stock: item {quoted(random)} has several outcomes, so the best set is random too; "
            "use --distribution in its place for each item's chance of being kept"
        )
    check_destinations(file, proof.certificate)
    result = prophet(instance, tolerance=tolerance, **vars(sampling), limits=limits)
    proof.write(result)
    if isinstance(result, ProphetResult) and random is None:
        if stock:
            _show_stock(result, output, limits)
            return 0
        if output.kind == "text":
            result = replace(result, notes=(*result.notes, _stock_if_quick(result, limits)))
    law.show(result, output, limits)
    return 0


def _show_stock(result: "ProphetResult", output: OutputOptions, limits: "Limits") -> None:
    from prophet_exact.analysis.distributions import set_to_stock
    from prophet_exact.problem.limits import Meter
    from prophet_exact.reports.distribution_report import stock_report
    from prophet_exact.reports.records import to_record

    stock = set_to_stock(result.instance, Meter(limits))
    is_json = output.kind == "json"
    output.show({**to_record(result), "stock": stock} if is_json else stock_report(result, stock))


def _stock_if_quick(result: "ProphetResult", limits: "Limits") -> str:
    """A remark that names the set. If that is out of reach, the value must not be lost."""
    from prophet_exact.analysis.distributions import set_to_stock
    from prophet_exact.problem.limits import Meter
    from prophet_exact.reports.distribution_report import stock_note

    meter = Meter(limits)
    try:
        with meter.at_most(_QUICK_STEPS):
            return stock_note(result.instance, set_to_stock(result.instance, meter))
    except TooLargeError:
        return "The set to stock takes more work than its value; --stock tries under your limits."

"""The command `decide`."""

from typing import Annotated

from typer import Argument, Option

from prophet_exact.cli.offer_options import OfferOptions
from prophet_exact.cli.options import LimitOptions, OutputOptions, Tolerance
from prophet_exact.cli.seller_options import Arrival, arrival_names, named_seller
from prophet_exact.cli.source import InstanceFile, SourceOptions
from prophet_exact.problem.errors import InputError
from prophet_exact.problem.option_names import renaming_flags
from prophet_exact.problem.orders import GIVEN


def command(
    file: InstanceFile,
    offers: Annotated[
        str, Argument(metavar="OFFERS", help="A table with the columns item and revenue.")
    ],
    *,
    name: Annotated[
        str, Option(metavar="POLICY", help="online, a bundled policy or FILE.py:CLASS.")
    ] = "online",
    order: Annotated[
        str, Option(help="The order that the online optimum plans for. random takes any.")
    ] = GIVEN.name,
    arrival: Arrival = None,
    threshold: Annotated[
        list[str] | None, Option(metavar="X", help="Your own threshold, for a bundled policy.")
    ] = None,
    branch: Annotated[
        str | None, Option(metavar="SIDE", help="How a split policy's coin fell: small or large.")
    ] = None,
    tolerance: Tolerance = None,
    source: SourceOptions,
    table: OfferOptions,
    output: OutputOptions,
    bounds: LimitOptions,
) -> int:
    """Keep or drop each offer in a table, in turn.

    FILE says what may come, and OFFERS has a row for each item that did come, with any revenue.
    Each answer comes with its bar: the revenue at which it turns.
    """
    from prophet_exact.analysis.computations import online, policy
    from prophet_exact.analysis.deciding import read_offer_table, run_through
    from prophet_exact.analysis.sellers import ONLINE
    from prophet_exact.reading.read_options import ReadOptions

    if file == offers == "-":
        raise InputError("only one of FILE and OFFERS can come from standard input")
    if name == ONLINE and threshold:
        raise InputError("--threshold goes with --name POLICY")
    seller, names = named_seller("--name", name), arrival_names(arrival)
    source, keywords = table.share_out(source, file)
    instance, limits = source.load(file), bounds.limits()
    # The offers are read first, so that a slip in them does not wait for the computation.
    with renaming_flags(table.flag_names()):
        options = ReadOptions(model=instance.model, constraint=instance.constraint, **keywords)
        rows = read_offer_table(instance, offers, options)
    result: object
    if name == ONLINE:
        result = online(
            instance,
            order=order,
            arrival=names,
            with_prophet=False,
            tolerance=tolerance,
            limits=limits,
        )
    else:
        result = policy(
            instance,
            seller,
            order=order,
            arrival=names,
            threshold=threshold or None,
            with_prophet=isinstance(seller, str) and not threshold,
            tolerance=tolerance,
            limits=limits,
        )
    output.show(run_through(result, rows, branch))
    return 0

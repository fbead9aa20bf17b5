"""The command `plot`."""

from typing import Annotated

from typer import Argument, Option

from prophet_exact.cli.destinations import check_destinations
from prophet_exact.cli.distribution_option import named_result
from prophet_exact.cli.options import LimitOptions
from prophet_exact.cli.source import SourceOptions
from prophet_exact.problem.errors import InputError, unknown
from prophet_exact.problem.orders import ALMIGHTY, GIVEN

#: What each figure needs, and what else it takes.
_FIGURES = {
    "threshold": (("FILE", "--name"), ("--order",)),
    "orders": (("FILE",), ()),
    "bars": (("FILE",), ("--order",)),
    "distribution": (("FILE",), ("--name", "--order")),
    "delta": ((), ("--kappa",)),
    "gamma": ((), ("--delta",)),
}


def command(
    figure: Annotated[str, Argument(metavar="FIGURE", help=f"{', '.join(_FIGURES)}.")],
    file: Annotated[
        str | None, Argument(metavar="[FILE]", help="The instance, except for delta and gamma.")
    ] = None,
    *,
    output: Annotated[str, Option(metavar="FILE", help="A .png, .pdf or .svg file.")],
    name: Annotated[
        str | None,
        Option(
            metavar="POLICY",
            help="For threshold. For distribution also online, or prophet by default.",
        ),
    ] = None,
    order: Annotated[
        str | None,
        Option(
            help="For threshold, bars and distribution. [default: almighty, or given for online]"
        ),
    ] = None,
    kappa: Annotated[list[str] | None, Option(help="For delta: one curve each.")] = None,
    delta: Annotated[list[str] | None, Option(help="For gamma: one curve each.")] = None,
    source: SourceOptions,
    bounds: LimitOptions,
) -> int:
    """Draw a figure (needs matplotlib).

    threshold: a policy's value at every threshold. orders: each seller under each arrival order.
    bars: the optimal online policy's bars by time and stock, for additive rewards with k items.
    distribution: the law of a seller's revenue, and each item's chance of being kept.
    delta, gamma: the two-item family's ratio against delta or gamma, beside 1 + gamma.
    """
    from prophet_exact.analysis.bar_table import require_stock
    from prophet_exact.analysis.computations import online
    from prophet_exact.families.convergence import plot_delta, plot_gamma
    from prophet_exact.problem.market import Market
    from prophet_exact.reports.figures.bars import plot_bars
    from prophet_exact.reports.figures.canvas import check_figure_path, save_figure
    from prophet_exact.reports.figures.distribution import plot_distribution
    from prophet_exact.reports.figures.orders import plot_orders
    from prophet_exact.reports.figures.threshold import plot_threshold

    if figure not in _FIGURES:
        raise unknown("figure", figure, _FIGURES)
    needed, optional = _FIGURES[figure]
    given = {"FILE": file, "--name": name, "--order": order, "--kappa": kappa, "--delta": delta}
    for flag, value in given.items():
        if bool(value) != (flag in needed) and flag not in optional:
            raise InputError(f"plot {figure} {'does not take' if value else 'needs'} {flag}")
    if file is None and source != SourceOptions():
        raise InputError(f"plot {figure} reads no instance, so it takes no flag about one")
    check_figure_path(output)
    check_destinations(file or "-", output)
    if file and figure == "distribution":
        instance, limits = source.load(file), bounds.limits()
        drawn = plot_distribution(named_result(instance, name, order, limits), limits=limits)
    elif file and figure == "bars":
        instance, limits = source.load(file), bounds.limits()
        require_stock(Market(instance))
        best = online(instance, order=order or GIVEN.name, with_prophet=False, limits=limits)
        drawn = plot_bars(best)
    elif file and name:
        order = order or ALMIGHTY.name
        drawn = plot_threshold(source.load(file), name, order=order, limits=bounds.limits())
    elif file:
        drawn = plot_orders(source.load(file), limits=bounds.limits())
    elif figure == "delta":
        drawn = plot_delta(kappa) if kappa else plot_delta()
    else:
        drawn = plot_gamma(delta) if delta else plot_gamma()
    save_figure(drawn, output)
    return 0

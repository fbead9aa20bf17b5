"""The command `plot`."""

from typing import Annotated

from typer import Argument, Option

from prophet_exact.cli.options import LimitOptions, check_destinations
from prophet_exact.cli.source import SourceOptions
from prophet_exact.problem.errors import InputError, unknown

#: What each figure needs, and what else it takes.
_FIGURES = {
    "threshold": (("FILE", "--name"), ("--order",)),
    "orders": (("FILE",), ()),
    "delta": ((), ("--kappa",)),
    "gamma": ((), ("--delta",)),
}


def command(
    figure: Annotated[str, Argument(metavar="FIGURE", help="threshold, orders, delta or gamma.")],
    file: Annotated[
        str | None, Argument(metavar="[FILE]", help="The instance, for threshold and orders.")
    ] = None,
    *,
    output: Annotated[str, Option(metavar="FILE", help="A .png, .pdf or .svg file.")],
    name: Annotated[str | None, Option(metavar="POLICY", help="For threshold.")] = None,
    order: Annotated[str | None, Option(help="For threshold. [default: almighty]")] = None,
    kappa: Annotated[list[str] | None, Option(help="For delta: one curve each.")] = None,
    delta: Annotated[list[str] | None, Option(help="For gamma: one curve each.")] = None,
    source: SourceOptions,
    bounds: LimitOptions,
) -> int:
    """Draw a figure (needs matplotlib).

    threshold: a policy's value at every threshold. orders: each seller under each arrival order.
    delta, gamma: the two-item family's ratio against delta or gamma, beside 1 + gamma.
    """
    from prophet_exact import plots
    from prophet_exact.plots.canvas import check_figure_path, save_figure

    if figure not in _FIGURES:
        raise unknown("figure", figure, _FIGURES)
    needed, optional = _FIGURES[figure]
    given = {"FILE": file, "--name": name, "--order": order, "--kappa": kappa, "--delta": delta}
    for flag, value in given.items():
        if bool(value) != (flag in needed) and flag not in optional:
            raise InputError(f"plot {figure} {'does not take' if value else 'needs'} {flag}")
    check_figure_path(output)
    check_destinations(file or "-", output)
    if file and name:
        order = order or "almighty"
        drawn = plots.plot_threshold(source.load(file), name, order=order, limits=bounds.limits())
    elif file:
        drawn = plots.plot_orders(source.load(file), limits=bounds.limits())
    elif figure == "delta":
        drawn = plots.plot_delta(kappa) if kappa else plots.plot_delta()
    else:
        drawn = plots.plot_gamma(delta) if delta else plots.plot_gamma()
    save_figure(drawn, output)
    return 0

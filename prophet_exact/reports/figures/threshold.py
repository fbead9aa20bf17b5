"""A policy's value against its threshold."""

import math
from typing import TYPE_CHECKING

from prophet_exact.analysis.curves import ThresholdCurve, threshold_curve
from prophet_exact.policies.table import POLICIES
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Limits
from prophet_exact.problem.orders import ALMIGHTY
from prophet_exact.reports.figures.canvas import COLOURS, coordinate, new_figure
from prophet_exact.reports.result_reports import setting, threshold_cells

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# Past this spread, a rare jackpot would squeeze every other step against the axis.
_WIDEST_LINEAR = 200
# A straight line bends on a logarithmic axis, so it is drawn in many pieces.
_PIECES = 200


def plot_threshold(
    instance: Instance, name: str, *, order: str = ALMIGHTY.name, limits: Limits | None = None
) -> "Figure":
    """The exact value as a step function, with its own threshold and the best one marked."""
    curve = threshold_curve(instance, name, order=order, limits=limits)
    figure, panels = new_figure(len(curve.steps))
    labels = threshold_cells(curve.paper.thresholds)
    for branch, (axes, label) in enumerate(zip(panels, labels, strict=True)):
        _draw(axes, curve, branch)
        axes.set_xlabel(label if len(panels) == 1 else f"{label} (the other stays the paper's)")
    panels[0].set_ylabel("expected revenue")
    handles, names = panels[0].get_legend_handles_labels()
    figure.legend(handles, names, loc="outside lower center", ncols=len(names), frameon=False)
    figure.suptitle(f"Policy {name}, {order} order\n{setting(instance)}", parse_math=False)
    return figure


def _draw(axes: "Axes", curve: ThresholdCurve, branch: int) -> None:
    paper, steps = curve.paper, curve.steps[branch]
    own = coordinate(paper.thresholds[branch])
    ends = [coordinate(end) for end, _ in steps if end is not None]
    edges = [0, *ends, 1.08 * max([own, *ends]) or 1]
    values = [coordinate(value) for _, value in steps]
    axes.stairs(values, edges, baseline=None, color=COLOURS[0], linewidth=2, label="policy")
    if paper.prophet is not None:
        axes.axhline(coordinate(paper.prophet), color="black", linewidth=1, label="prophet")
        if paper.guarantee is not None:
            _draw_guarantee(axes, own, coordinate(paper.prophet / paper.guarantee))
    best = max(range(len(steps)), key=lambda index: steps[index][1])
    starred = edges[best + 1] if ends else own
    axes.plot(starred, values[best], "*", color=COLOURS[2], markersize=15, label="best")
    whose = "paper's" if POLICIES[paper.name].in_paper else "own"
    axes.plot(own, coordinate(paper.value), "o", color=COLOURS[1], label=f"{whose} threshold")
    least = min(edge for edge in [own, *edges] if edge)
    if edges[-1] > _WIDEST_LINEAR * least:
        axes.set_xscale("symlog", linthresh=10.0 ** math.floor(math.log10(least)))
    axes.set_xlim(0, edges[-1])
    axes.set_ylim(bottom=0)


def _draw_guarantee(axes: "Axes", own: float, floor: float) -> None:
    """A threshold lowered by some factor lowers the floor by as much. A higher one has no floor."""
    parts = [(piece / _PIECES) ** 3 for piece in range(_PIECES + 1)]
    thresholds, floors = [own * part for part in parts], [floor * part for part in parts]
    axes.fill_between(thresholds, floors, color="grey", alpha=0.15, linewidth=0)
    axes.plot(thresholds, floors, color="grey", linestyle=":", label="guaranteed")

"""The distribution of a seller's revenue, beside each item's chance of being kept."""

from itertools import pairwise
from math import ceil
from typing import TYPE_CHECKING

from prophet_exact.analysis.distributions import Distribution, distribution
from prophet_exact.analysis.results import OnlineResult, PolicyResult, ProphetResult
from prophet_exact.problem.errors import printable
from prophet_exact.problem.limits import Limits
from prophet_exact.reports.distribution_report import seller_text
from prophet_exact.reports.figures.canvas import COLOURS, coordinate, new_figure
from prophet_exact.reports.result_reports import setting

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

#: More outcomes than this are drawn as a histogram.
_MOST_STEMS, _BINS = 60, 40
_MOST_NAMES, _LONGEST_NAME = 24, 20


def plot_distribution(
    result: Distribution | ProphetResult | PolicyResult | OnlineResult,
    *,
    limits: Limits | None = None,
) -> "Figure":
    """The probability of each revenue, the cumulative probability, and the chances of being kept.

    Parameters
    ----------
    result : Distribution, ProphetResult, PolicyResult or OnlineResult
        A distribution, or an exact result whose distribution is then computed.
    limits : Limits, optional
        When to give up on that with TooLargeError.

    Returns
    -------
    matplotlib.figure.Figure

    Examples
    --------
    >>> import prophet_exact as px
    >>> figure = px.plot_distribution(px.online(px.example("mnl")))
    >>> [axes.get_xlabel() for axes in figure.axes]
    ['revenue', 'revenue', 'chance of being kept']
    """
    figure, (masses, cumulative, kept) = new_figure(panels=3)
    law = result if isinstance(result, Distribution) else distribution(result, limits=limits)
    revenues = [coordinate(revenue) for revenue, _ in law.outcomes]
    # Not `coordinate`: a probability that is too small to draw is rightly drawn as 0.
    chances = [float(chance) for _, chance in law.outcomes]
    if len(revenues) <= _MOST_STEMS:
        masses.vlines(revenues, 0, chances, color=COLOURS[0])
        masses.plot(revenues, chances, "o", color=COLOURS[0], markersize=4)
        masses.set_ylabel("probability")
    else:
        edges = _bin_edges(law)
        masses.hist(revenues, edges, weights=chances, color=COLOURS[0])
        masses.set_ylabel(f"probability ({len(revenues):,} outcomes in {len(edges) - 1} bins)")
    masses.set_ylim(bottom=0)
    cumulative.ecdf(revenues, weights=chances, color=COLOURS[0])
    cumulative.set(ylabel="probability of at most this revenue", ylim=(0, 1.02))
    cumulative.set_xlim(masses.get_xlim())
    for axes in (masses, cumulative):
        axes.axvline(coordinate(law.mean), color=COLOURS[1], linestyle="--", label="mean")
        axes.set_xlabel("revenue")
    cumulative.legend(frameon=False, loc="upper left")
    _draw_kept(kept, law)
    title = f"The revenue of {seller_text(law.result)}\n{setting(law.result.instance)}"
    figure.suptitle("\n".join(map(printable, title.split("\n"))), parse_math=False)
    return figure


def _bin_edges(law: Distribution) -> list[float]:
    """Bins of one width, which is a multiple of the least gap between two revenues.

    Revenues on a grid then put equally many grid points in each bin, and show no false ripple.
    """
    revenues = [revenue for revenue, _ in law.outcomes]
    gap = min(higher - lower for lower, higher in pairwise(revenues))
    start, span = revenues[0] - gap / 2, revenues[-1] - revenues[0] + gap
    width = gap * ceil(span / gap / _BINS)
    return [float(start + index * width) for index in range(ceil(span / width) + 1)]


def _draw_kept(axes: "Axes", law: Distribution) -> None:
    places = range(1, len(law.kept) + 1)
    chances = [float(chance) for chance in law.kept.values()]
    if len(places) <= _MOST_NAMES:
        axes.barh(places, chances, color=COLOURS[2])
        axes.set_yticks(places, list(map(_short, law.kept)), parse_math=False)
    else:
        edges = [place + 0.5 for place in range(len(places) + 1)]
        axes.stairs(chances, edges, orientation="horizontal", fill=True, color=COLOURS[2])
        axes.set_ylabel("item's place in the file")
    axes.set(xlabel="chance of being kept", ylim=(len(places) + 0.6, 0.4))
    axes.set_xlim(left=0)
    axes.yaxis.grid(visible=False)


def _short(name: str) -> str:
    """The name without its middle if it is long. The end tells copies apart."""
    text, half = printable(name), _LONGEST_NAME // 2
    return text if len(text) <= _LONGEST_NAME else f"{text[: half - 1]}…{text[-half:]}"

"""The optimal seller's bars against time, with one line for each stock."""

from typing import TYPE_CHECKING

from prophet_exact.analysis.bar_table import BarTable, require_stock
from prophet_exact.analysis.computations import online
from prophet_exact.analysis.results import OnlineResult
from prophet_exact.problem.errors import InputError
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.market import Market
from prophet_exact.reports.figures.canvas import COLOURS, coordinate, new_figure
from prophet_exact.reports.result_reports import setting

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# With more items than this, markers run into each other.
_MOST_MARKERS = 40


def plot_bars(subject: OnlineResult | BarTable | Instance) -> "Figure":
    """Draw the reward that the optimal online policy asks of each item, for each stock left.

    Parameters
    ----------
    subject : OnlineResult, BarTable or Instance
        An exact result of `online`, its strategy's `bars()`, or an instance, whose items then come
        in the given order. Rewards must be additive, with at most k items and a fixed order.

    Returns
    -------
    matplotlib.figure.Figure
        The table of `OnlineStrategy.bars`, with one line for each stock.

    Examples
    --------
    >>> import prophet_exact as px
    >>> die = px.Item("roll", [px.Outcome("1/6", face) for face in range(1, 7)], count=10)
    >>> figure = px.plot_bars(px.online(px.Instance(px.Additive(), [die], px.Cardinality(3))))
    >>> len(figure.axes[0].lines)
    3
    """
    table = _table_of(subject)
    figure, (axes,) = new_figure()
    from matplotlib.cm import ScalarMappable
    from matplotlib.colors import Normalize
    from matplotlib.ticker import MaxNLocator

    rows = list(table.bars.values())
    stocks = sorted(rows[-1])
    # A legend serves for a few stocks, and a scale of colours for more.
    scale = ScalarMappable(Normalize(0, len(stocks) - 1), "viridis")
    has_legend = len(stocks) <= len(COLOURS)
    for place, stock in enumerate(stocks):
        turns = [turn for turn, row in enumerate(rows, start=1) if stock in row]
        axes.plot(
            turns,
            [coordinate(rows[turn - 1][stock]) for turn in turns],
            color=COLOURS[place] if has_legend else scale.cmap(place / (len(stocks) - 1)),
            marker="o" if len(rows) <= _MOST_MARKERS else None,
            markersize=4,
            label=str(stock),
            clip_on=False,
        )
    if has_legend:
        figure.legend(title="stock left", loc="outside right center", frameon=False)
    else:
        key = figure.colorbar(scale, ax=axes, label="stock left")
        places = [0, (len(stocks) - 1) // 2, len(stocks) - 1]
        key.set_ticks(places, labels=[str(stocks[place]) for place in places])
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    axes.set_xlabel("the item's turn")
    axes.set_ylabel("keep a reward above")
    axes.set_ylim(bottom=0)
    title = f"Bars of the optimal online policy\n{setting(table.instance)}"
    figure.suptitle(title, parse_math=False)
    return figure


def _table_of(subject: OnlineResult | BarTable | Instance) -> BarTable:
    if isinstance(subject, Instance):
        require_stock(Market(subject))
        subject = online(subject, with_prophet=False)
    if isinstance(subject, OnlineResult):
        return subject.strategy.bars()
    if not isinstance(subject, BarTable):
        raise InputError("expected an exact result of online, its table of bars, or an instance")
    return subject

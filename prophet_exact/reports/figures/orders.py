"""The policies and the arrival orders side by side."""

from fractions import Fraction
from itertools import cycle
from typing import TYPE_CHECKING

from prophet_exact.analysis.study import Study
from prophet_exact.policies.rules import fits
from prophet_exact.policies.table import POLICIES
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Limits
from prophet_exact.problem.orders import (
    ORDERS,
    Order,
    Picker,
    Sight,
)
from prophet_exact.reports.figures.canvas import COLOURS, coordinate, new_figure
from prophet_exact.reports.result_reports import setting

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_LEVEL_LABELS = 5


def _harshest_first(order: Order) -> tuple[int, int]:
    """Adversaries by how much they see, then chance and the listing, then allies."""
    pickers = [Picker.ADVERSARY, Picker.CHANCE, Picker.LISTING, Picker.ALLY]
    sight = list(Sight).index(order.sees)
    return pickers.index(order.picker), -sight if order.picker is Picker.ADVERSARY else sight


def plot_orders(instance: Instance, *, limits: Limits | None = None) -> "Figure":
    """The value of each policy that fits the constraint, and the online optimum, in each order."""
    figure, (axes,) = new_figure(height=4.6)
    study, orders = Study(instance, limits), sorted(ORDERS.values(), key=_harshest_first)
    sellers: dict[str, dict[Order, Fraction]] = {
        name: {order: study.policy(policy, order).value for order in orders}
        for name, policy in POLICIES.items()
        if fits(policy, study.market)
    }
    sellers["optimal online"] = {
        order: study.online(order).value for order in orders if order.has_online_optimum
    }
    width = 0.8 / len(orders)
    for index, (order, colour) in enumerate(zip(orders, cycle(COLOURS))):
        bars = {
            place + (index - (len(orders) - 1) / 2) * width: coordinate(values[order])
            for place, values in enumerate(sellers.values())
            if order in values
        }
        axes.bar(list(bars), list(bars.values()), width, color=colour, label=order.name)
    axes.axhline(coordinate(study.prophet().value), color="black", linewidth=1, label="prophet")
    axes.set_xticks(range(len(sellers)), list(sellers))
    if len(sellers) > _MOST_LEVEL_LABELS:
        axes.set_xticklabels(list(sellers), rotation=20, ha="right", rotation_mode="anchor")
    axes.xaxis.grid(visible=False)
    axes.set_ylabel("expected revenue")
    axes.set_title(f"Sellers under each arrival order\n{setting(instance)}", parse_math=False)
    figure.legend(loc="outside lower center", ncols=7, frameon=False, columnspacing=1, fontsize=9)
    return figure

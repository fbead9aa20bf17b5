"""The paper's two-item family closing in on the guarantee 1 + γ."""

from collections.abc import Iterable
from fractions import Fraction
from typing import TYPE_CHECKING

from prophet_exact.analysis.study import Study
from prophet_exact.families.bundled import FAMILIES
from prophet_exact.problem.errors import InputError, located
from prophet_exact.problem.numbers import NumberLike, brief_text
from prophet_exact.problem.orders import GIVEN
from prophet_exact.reports.figures.canvas import COLOURS, coordinate, new_figure

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_FAMILY = FAMILIES["two-item"]
_RATIO = "prophet / optimal online"


def _read(name: str, values: NumberLike | Iterable[NumberLike]) -> list[Fraction]:
    allowed = next(parameter for parameter in _FAMILY.ranges if parameter.name == name)
    listed = values if isinstance(values, Iterable) and not isinstance(values, str) else [values]
    with located(name):
        numbers = [allowed.read(value) for value in listed]
        if not 1 <= len(numbers) <= len(COLOURS):
            raise InputError(f"expected one to {len(COLOURS)} values")
    return numbers


def _gamma_and_ratio(kappa: Fraction, delta: Fraction) -> tuple[float, float]:
    study = Study(_FAMILY.build(kappa=kappa, delta=delta))
    prophet = study.prophet()
    return coordinate(prophet.gamma), coordinate(prophet.value / study.online(GIVEN).value)


def plot_delta(kappa: NumberLike | Iterable[NumberLike] = ("1/4", "1/2", "9/10")) -> "Figure":
    """Plot the ratio of the family `two-item` against δ, beside the guarantee 1 + γ.

    Parameters
    ----------
    kappa : number or iterable of numbers, optional
        The values of κ, each between 0 and 1. Each gets a curve.

    Returns
    -------
    matplotlib.figure.Figure
        OPT over the optimal online value, as δ falls from 7/10 to 1/1000.

    Examples
    --------
    >>> import prophet_exact as px
    >>> px.plot_delta("1/2").axes[0].get_xlabel()
    'δ'
    """
    figure, (axes,) = new_figure()
    deltas = [Fraction(digit, 10**power) for power in (1, 2, 3) for digit in (7, 5, 3, 2, 1)]
    places = list(map(coordinate, deltas))
    for value, colour in zip(_read("kappa", kappa), COLOURS, strict=False):
        gammas, ratios = zip(*(_gamma_and_ratio(value, delta) for delta in deltas), strict=True)
        axes.plot(places, ratios, ".-", color=colour, label=f"κ = {brief_text(value)}")
        axes.plot(places, [1 + gamma for gamma in gammas], "--", color=colour, linewidth=1)
    axes.plot([], [], "--", color="black", linewidth=1, label="guarantee 1 + γ")
    axes.set(xscale="log", xlabel="δ", ylabel=_RATIO, title="The two-item family as δ shrinks")
    axes.invert_xaxis()
    figure.legend(loc="outside lower center", ncols=4, frameon=False)
    return figure


def plot_gamma(delta: NumberLike | Iterable[NumberLike] = ("1/4", "1/10", "1/100")) -> "Figure":
    """Plot the ratio of the family `two-item` against γ, beside the guarantee 1 + γ.

    Parameters
    ----------
    delta : number or iterable of numbers, optional
        The values of δ, each between 0 and 1. Each gets a curve.

    Returns
    -------
    matplotlib.figure.Figure
        OPT over the optimal online value, as κ runs from 1/20 to 19/20.

    Examples
    --------
    >>> import prophet_exact as px
    >>> px.plot_gamma("1/100").axes[0].get_ylabel()
    'prophet / optimal online'
    """
    figure, (axes,) = new_figure()
    kappas = [Fraction(step, 20) for step in range(1, 20)]
    axes.plot([0, 1], [1, 2], "--", color="black", linewidth=1, label="guarantee 1 + γ")
    for value, colour in zip(_read("delta", delta), COLOURS, strict=False):
        gammas, ratios = zip(*(_gamma_and_ratio(kappa, value) for kappa in kappas), strict=True)
        axes.plot(gammas, ratios, ".-", color=colour, label=f"δ = {brief_text(value)}")
    axes.set(xlabel="γ, the chance that the prophet's set sells", ylabel=_RATIO)
    axes.set_title("The two-item family approaches the guarantee at every γ")
    axes.legend(frameon=False)
    return figure

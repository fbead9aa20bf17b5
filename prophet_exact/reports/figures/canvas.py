"""Making and saving figures, and the one place that loads matplotlib."""

import io
import os
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING

from prophet_exact.problem.errors import InputError, located, unknown
from prophet_exact.problem.numbers import brief_text
from prophet_exact.reports.files import check_writable, write_atomically

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

#: Okabe and Ito's palette, which colour-blind readers can tell apart.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")

# Leaving the date out makes the same figure give the same file.
_METADATA = {".png": None, ".pdf": {"CreationDate": None}, ".svg": {"Date": None}}


def new_figure(panels: int = 1, height: float = 4.2) -> tuple["Figure", list["Axes"]]:
    """An empty figure. It is not registered with pyplot, so it needs no display."""
    try:
        from prophet_exact.reports.figures.figure import NotebookFigure
    except ImportError:
        raise InputError("plots need matplotlib: pip install matplotlib") from None
    figure = NotebookFigure(figsize=(4.5 + 3 * panels, height), layout="constrained")
    all_axes = [figure.add_subplot(1, panels, place + 1) for place in range(panels)]
    for axes in all_axes:
        axes.spines[["top", "right"]].set_visible(False)
        axes.grid(alpha=0.25)
        axes.set_axisbelow(True)
    return figure, all_axes


def coordinate(number: Fraction | float) -> float:
    """Where a number is drawn."""
    if isinstance(number, Fraction) and number and not 1e-200 < number < 1e200:
        raise InputError(f"{brief_text(number)} is too extreme to draw; rescale the revenues")
    return float(number)


def check_figure_path(path: str | os.PathLike[str]) -> str:
    """The file's ending, which picks the format."""
    check_writable(path)
    ending = Path(path).suffix.lower()
    if ending not in _METADATA:
        with located("output"):
            raise unknown("file ending", ending, _METADATA)
    return ending


def save_figure(figure: "Figure", path: str | os.PathLike[str]) -> None:
    """Write the figure atomically."""
    ending, buffer = check_figure_path(path), io.BytesIO()
    figure.savefig(buffer, format=ending[1:], dpi=130, metadata=_METADATA[ending])
    write_atomically(path, buffer.getvalue())

"""Reports as plain text. Nothing is styled, so no text is ever read as markup."""

import textwrap
from fractions import Fraction
from functools import partial

from rich.cells import cell_len

from prophet_exact.problem.errors import printable
from prophet_exact.problem.numbers import brief_text
from prophet_exact.reports.decimals import decimal_text
from prophet_exact.reports.report import Cell, Report, Truncated, as_bound

_RELATIONS = {"nearest": "~", "down": ">", "up": "<"}
_LEGEND = "~, > and < mark a rounded decimal; the fraction beside it is not rounded."
_SHORT_LEGEND = "The exact value is near (~), above (>) or below (<) a marked decimal."
_ABRIDGED = "JSON and CSV output give the abridged fractions in full."


def cell_text(cell: Cell, padding: int = 0, *, with_fraction: bool = True) -> str:
    """Text made harmless, or a decimal beside its fraction if that says anything more."""
    if cell is None or isinstance(cell, str):
        return printable(cell or "")
    bound = as_bound(cell)
    if not isinstance(bound.value, Fraction):
        return "inf"
    decimal, exact = decimal_text(bound.value, bound.rounding)
    if not exact and isinstance(bound, Truncated):
        digits, letter, exponent = decimal.partition("e")
        decimal = f"{digits}...{letter}{exponent}"
    elif not exact:
        decimal = f"{_RELATIONS[bound.rounding]} {decimal}"
    fraction = _fraction_text(bound.value) if with_fraction else decimal
    return decimal if fraction == decimal else f"{decimal:{padding or ''}} ({fraction})"


def _fraction_text(number: Fraction) -> str:
    return brief_text(number, digits=19)


def remarks(report: Report) -> list[str]:
    """The report's notes, and the key to any marks that `cell_text` makes in it."""
    notes = [printable(note) for note in report.notes]
    cells = (cell for row in report.table.rows for cell in row)
    bounds = [as_bound(cell) for cell in cells if not isinstance(cell, str | None)]
    marked = (cell_text(bound, with_fraction=False) for bound in bounds)
    if any(text.startswith(tuple(_RELATIONS.values())) for text in marked):
        notes.append(_LEGEND if report.with_fractions else _SHORT_LEGEND)
    fractions = (bound.value for bound in bounds if isinstance(bound.value, Fraction))
    if report.with_fractions and any("..." in text for text in map(_fraction_text, fractions)):
        notes.append(_ABRIDGED)
    return notes


def _pad(text: str, width: int) -> str:
    return text + " " * (width - cell_len(text))


def render_text(report: Report, width: int = 100) -> str:
    """A grid if it is short or fits in `width`, otherwise one block for each row."""
    columns, rows = [printable(name) for name in report.table.columns], report.table.rows
    shown = partial(cell_text, with_fraction=report.with_fractions)
    grid = [columns, *(list(map(shown, row)) for row in rows)]
    widths = [max(map(cell_len, column)) for column in zip(*grid, strict=True)]
    # Not rich's Table: on a decision table of 5,000 rows, rich 15 takes 2.1 s and this 0.04 s.
    lines = [*textwrap.wrap(printable(report.title), width), ""]
    if sum(widths) + 2 * (len(widths) - 1) <= width or not report.with_fractions:
        grid.insert(1, ["-" * size for size in widths])
        lines += ["  ".join(map(_pad, row, widths)).rstrip() for row in grid] + [""]
    else:
        label = max(map(cell_len, columns[1:]), default=0)
        for row in rows:
            lines.append(cell_text(row[0]))
            for name, cell in zip(columns[1:], row[1:], strict=True):
                lines += _wrapped(shown(cell, padding=11), width, f"  {_pad(name, label)}  ")
            lines.append("")
    for note in remarks(report):
        lines += _wrapped(note, width, "")
    return "\n".join(lines).rstrip() + "\n"


def _wrapped(text: str, width: int, start: str) -> list[str]:
    return textwrap.wrap(
        text,
        width,
        initial_indent=start,
        subsequent_indent=" " * (cell_len(start) or 2),
        break_long_words=False,
        break_on_hyphens=False,
    )

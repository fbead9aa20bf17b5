"""Reports as plain text. Nothing is styled, so no text is ever read as markup."""

import textwrap
from fractions import Fraction

from rich.cells import cell_len

from prophet_exact.formats.decimals import decimal_text
from prophet_exact.formats.report import Bound, Cell, Report
from prophet_exact.problem.errors import printable
from prophet_exact.problem.numbers import brief_text

_RELATIONS = {"nearest": "~", "down": ">", "up": "<"}
_LEGEND = "Fractions are exact; ~, > and < mark rounded decimals."
_ABRIDGED = "--json gives the abridged fractions in full."


def number_parts(cell: Fraction | float | Bound) -> tuple[str, str]:
    """The decimal, marked where it is rounded, and the fraction if it says anything more."""
    bound = cell if isinstance(cell, Bound) else Bound(cell, "nearest")
    if not isinstance(bound.value, Fraction):
        return "inf", ""
    decimal, exact = decimal_text(bound.value, bound.rounding)
    fraction = brief_text(bound.value, digits=19)
    if not exact:
        decimal = f"{_RELATIONS[bound.rounding]} {decimal}"
    return decimal, "" if fraction == decimal else fraction


def _text(cell: Cell, padding: int = 0) -> str:
    if cell is None or isinstance(cell, str):
        return printable(cell or "")
    decimal, fraction = number_parts(cell)
    return f"{decimal:{padding}}  ({fraction})" if fraction else decimal


def _pad(text: str, width: int) -> str:
    return text + " " * (width - cell_len(text))


def to_text(report: Report, width: int = 100) -> str:
    """A grid if it fits in `width`, otherwise one block for each row."""
    columns, rows = [printable(name) for name in report.table.columns], report.table.rows
    grid = [columns, *([_text(cell) for cell in row] for row in rows)]
    widths = [max(map(cell_len, column)) for column in zip(*grid, strict=True)]
    lines = [*textwrap.wrap(printable(report.title), width), ""]
    if sum(widths) + 2 * (len(widths) - 1) <= width:
        grid.insert(1, ["-" * size for size in widths])
        lines += ["  ".join(map(_pad, row, widths)).rstrip() for row in grid] + [""]
    else:
        label = max(map(cell_len, columns[1:]), default=0)
        for row in rows:
            lines.append(_text(row[0]))
            for name, cell in zip(columns[1:], row[1:], strict=True):
                lines += _wrapped(_text(cell, padding=10), width, f"  {_pad(name, label)}  ")
            lines.append("")
    notes = [printable(note) for note in report.notes]
    numbers = [_text(cell) for row in rows for cell in row if not isinstance(cell, str | None)]
    if any(text.startswith(tuple(_RELATIONS.values())) for text in numbers):
        notes.append(_LEGEND + f" {_ABRIDGED}" * any("..." in text for text in numbers))
    for note in notes:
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

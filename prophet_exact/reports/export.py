"""Results as LaTeX, Markdown, CSV and HTML. A user's text stays plain text in each."""

import csv
import html
import io
import re
from collections.abc import Sequence
from fractions import Fraction

import prophet_exact.reports.approximate_reports
import prophet_exact.reports.explain_report
import prophet_exact.reports.result_reports  # noqa: F401  (these three register their reports)
from prophet_exact.problem.errors import printable
from prophet_exact.problem.numbers import exact_text
from prophet_exact.reports.decimals import Rounding, decimal_text
from prophet_exact.reports.latex import render_latex
from prophet_exact.reports.report import Cell, as_bound, report
from prophet_exact.reports.terminal import cell_text, remarks, render_text

_ROUNDINGS = {"nearest": "rounded", "down": "rounded down", "up": "rounded up"}


def to_text(result: object, width: int = 100) -> str:
    """The table that the commands print."""
    return render_text(report(result), width)


def to_latex(result: object) -> str:
    """A result, or a list of results, as a booktabs `tabular`."""
    return render_latex(report(result))


def to_markdown(result: object) -> str:
    """A result, or a list of results, as a Markdown table."""
    shown = report(result)
    table = shown.table
    grid = [[_markdown(cell_text(cell)) for cell in row] for row in (table.columns, *table.rows)]
    grid.insert(1, ["--:" if numeric else "---" for numeric in table.numeric_columns])
    lines = "\n".join(f"| {' | '.join(row)} |" for row in grid)
    return "\n\n".join([_markdown(shown.title), lines, *map(_markdown, remarks(shown))]) + "\n"


def _markdown(text: str) -> str:
    # The last three alternatives keep addresses from turning into links.
    return re.sub(r"[\\`*_\[\]<>|~$&#!@]|:(?=\S)|(?<=www)\.|^[+=-](?!\d)", r"\\\g<0>", text)


def to_html(result: object) -> str:
    """A result as an HTML table, which is what Jupyter shows."""
    shown = report(result)

    def row(tag: str, cells: Sequence[Cell]) -> str:
        texts = (f"<{tag}>{html.escape(cell_text(cell))}</{tag}>" for cell in cells)
        return f"<tr>{''.join(texts)}</tr>"

    rows = [row("th", shown.table.columns), *(row("td", cells) for cells in shown.table.rows)]
    return (
        # These classes keep MathJax from typesetting a name that has dollar signs.
        '<div class="tex2jax_ignore mathjax_ignore">\n'
        f"<table><caption>{html.escape(printable(shown.title))}</caption>\n"
        + "\n".join(rows)
        + f"\n</table>\n<p>{'<br>'.join(map(html.escape, remarks(shown)))}</p></div>"
    )


def to_csv(result: object) -> str:
    """A result, or a list of results, as CSV: each number in full, then as a decimal."""
    table = report(result).table
    columns: list[list[str]] = []
    for index, name in enumerate(table.columns):
        cells = [row[index] for row in table.rows]
        columns.append([_inert(name), *map(_exact_cell, cells)])
        bounds = [None if isinstance(cell, str | None) else as_bound(cell) for cell in cells]
        rounding = next((bound.rounding for bound in bounds if bound), None)
        if rounding is not None:
            decimals = [_decimal_cell(bound.value, rounding) if bound else "" for bound in bounds]
            columns.append([_inert(f"{name} ({_ROUNDINGS[rounding]})"), *decimals])
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(zip(*columns, strict=True))
    return text.getvalue()


def _inert(text: str) -> str:
    """A spreadsheet runs a cell that starts like a formula, even if it splits rows at ';'."""
    return re.sub(r"(^|;)(?=[ \"]*[=+@-])", r"\1'", printable(text))


def _exact_cell(cell: Cell) -> str:
    if cell is None or isinstance(cell, str):
        return _inert(cell or "")
    value = as_bound(cell).value
    return exact_text(value) if isinstance(value, Fraction) else "inf"


def _decimal_cell(value: Fraction | float, rounding: Rounding) -> str:
    return decimal_text(value, rounding)[0] if isinstance(value, Fraction) else "inf"

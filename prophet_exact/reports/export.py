"""Results as LaTeX, Markdown, CSV and HTML. A user's text stays plain text in each."""

import csv
import html
import io
import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

import prophet_exact.reports.approximate_reports
import prophet_exact.reports.distribution_report
import prophet_exact.reports.explain_report
import prophet_exact.reports.listing
import prophet_exact.reports.offer_report
import prophet_exact.reports.overviews
import prophet_exact.reports.result_reports  # noqa: F401  (these modules register their reports)
from prophet_exact.problem.errors import printable
from prophet_exact.problem.numbers import exact_text
from prophet_exact.reports.decimals import Rounding, decimal_text
from prophet_exact.reports.latex import render_latex
from prophet_exact.reports.report import Bound, Cell, as_bound, overview, report
from prophet_exact.reports.terminal import cell_text, remarks, render_text

_ROUNDINGS = {"nearest": "rounded", "down": "rounded down", "up": "rounded up"}
# CSV can quote a tab and a line break. Other control characters could drive a terminal.
_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")


def to_text(result: object, width: int = 100) -> str:
    """The table that the commands print."""
    return render_text(overview(result), width)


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
    shown = overview(result)

    def row(tag: str, cells: Sequence[Cell]) -> str:
        texts = (cell_text(cell, with_fraction=shown.with_fractions) for cell in cells)
        return f"<tr>{''.join(f'<{tag}>{html.escape(text)}</{tag}>' for text in texts)}</tr>"

    rows = [row("th", shown.table.columns), *(row("td", cells) for cells in shown.table.rows)]
    return (
        # These classes keep MathJax from typesetting a name that has dollar signs.
        '<div class="tex2jax_ignore mathjax_ignore">\n'
        f"<table><caption>{html.escape(printable(shown.title))}</caption>\n"
        + "\n".join(rows)
        + f"\n</table>\n<p>{'<br>'.join(map(html.escape, remarks(shown)))}</p></div>"
    )


def exact_and_rounded(result: object) -> Iterator[tuple[str, list[Any], bool]]:
    """Each column's name, its cells, and whether they are the decimals of the column before."""
    table = report(result).table
    for index, name in enumerate(table.columns):
        cells = [row[index] for row in table.rows]
        yield name, [cell.value if isinstance(cell, Bound) else cell for cell in cells], False
        bounds = [None if isinstance(cell, str | None) else as_bound(cell) for cell in cells]
        rounding = next((bound.rounding for bound in bounds if bound), None)
        if rounding is not None:
            decimals = [_decimal_cell(bound.value, rounding) if bound else "" for bound in bounds]
            yield f"{name} ({_ROUNDINGS[rounding]})", decimals, True


def to_csv(result: object) -> str:
    """A result, or a list of results, as CSV: each number in full, then as a decimal."""
    columns = [
        [_without_formulas(name), *(cells if is_rounded else map(_exact_cell, cells))]
        for name, cells, is_rounded in exact_and_rounded(result)
    ]
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(zip(*columns, strict=True))
    return text.getvalue()


def _without_formulas(text: str) -> str:
    """Text that no spreadsheet will run.

    One runs a cell that starts with =, +, @ or -, so a quote goes in front. Some split a row at a
    semicolon or a tab, so what follows those counts as a start too.
    """
    harmless = _CONTROLS.sub(lambda found: printable(found[0]), text)
    return re.sub(r"(^|[;\t\n])(?=(?:[^\S\t\n]|\")*+[=+@-])", r"\1'", harmless)


def _exact_cell(cell: str | Fraction | float | None) -> str:
    if cell is None or isinstance(cell, str):
        return _without_formulas(cell or "")
    return exact_text(cell) if isinstance(cell, Fraction) else "inf"


def _decimal_cell(value: Fraction | float, rounding: Rounding) -> str:
    return decimal_text(value, rounding)[0] if isinstance(value, Fraction) else "inf"

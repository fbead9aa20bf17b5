"""Reports as booktabs tables that compile with any engine and no other package."""

import re
import unicodedata
from fractions import Fraction

from prophet_exact.problem.errors import printable
from prophet_exact.problem.numbers import exact_text
from prophet_exact.reports.decimals import decimal_text
from prophet_exact.reports.report import Bound, Cell, Math, Report, Truncated, as_bound

_RELATIONS = {"nearest": r"\approx", "down": ">", "up": "<"}
_LONGEST_FRACTION = 9

_SPECIAL = {
    **{character: f"\\{character}" for character in "#$%&_{}"},
    # After \\ or a rule, a bare [ or * would be read as an argument; the rest form ligatures.
    **{character: f"{{{character}}}" for character in "[]*"},
    **{character: f"{character}{{}}" for character in "'!?"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "`": r"\textasciigrave{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\texttt{\char34}",
    "\N{NO-BREAK SPACE}": "~",
    "€": r"\texteuro{}",
    "£": r"\pounds{}",
    "≤": r"$\le$",
    "≥": r"$\ge$",
    **{
        letter: f"\\{command}{{}}"
        for letter, command in zip("ßæÆœŒøØłŁ", "ss ae AE oe OE o O l L".split(), strict=True)
    },
    **{
        unicodedata.lookup(f"GREEK SMALL LETTER {name.replace('lambda', 'lamda')}"): f"$\\{name}$"
        for name in "alpha beta gamma delta epsilon kappa lambda tau phi psi".split()
    },
}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)


def escape(text: str) -> str:
    """Plain text in LaTeX. A character that the standard fonts lack becomes its code point."""
    escaped = "".join(map(_character, unicodedata.normalize("NFC", printable(text))))
    return re.sub(r"-(?=-)", "-{}", escaped)


def _character(character: str) -> str:
    if character in _SPECIAL or character.isascii():
        return _SPECIAL.get(character, character)
    if character.isspace():
        return " "
    base, *marks = list(unicodedata.normalize("NFD", character))
    if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
    return f"{{[}}U+{ord(character):04X}{{]}}"


def _number(bound: Bound) -> str:
    if not isinstance(bound.value, Fraction):
        return r"\infty"
    decimal, exact = decimal_text(bound.value, bound.rounding)
    decimal = re.sub(r"e(-?\d+)", r" \\times 10^{\1}", decimal)
    if exact:
        return decimal
    relation = _RELATIONS[bound.rounding]
    if isinstance(bound, Truncated):
        relation, decimal = "=", re.sub(r"(?= \\times)|$", r"\\ldots", decimal, count=1)
    fraction = exact_text(bound.value)
    if len(fraction) <= _LONGEST_FRACTION:
        top, _, bottom = fraction.partition("/")
        stacked = rf"\frac{{{top}}}{{{bottom}}}" if bottom else top
        return f"{stacked} {relation} {decimal}"
    return decimal if relation == "=" else f"{{{relation}}}\\,{decimal}"


def _cell(cell: Cell) -> str:
    if isinstance(cell, Math):
        return rf"$\displaystyle {cell.latex}$"
    if cell is None or isinstance(cell, str):
        return escape(cell or "")
    return f"${_number(as_bound(cell))}$"


def _heading(name: str, numeric: bool) -> str:
    """A long heading over numbers takes two lines, to keep the table narrow."""
    first, _, last = name.rpartition(" ")
    if not (numeric and first):
        return escape(name)
    return rf"\shortstack[r]{{{escape(first)}\\{escape(last)}}}"


def render_latex(report: Report) -> str:
    """A tabular environment. The title and the notes are comments, for the user's own caption."""
    table = report.table
    alignment = "".join("r" if numeric else "l" for numeric in table.numeric_columns)
    header = " & ".join(map(_heading, table.columns, table.numeric_columns)) + r" \\"
    body = (" & ".join(map(_cell, row)) + r" \\[2pt]" for row in table.rows)
    has_formulas = any(isinstance(cell, Math) for row in table.rows for cell in row)
    packages = "amsmath,booktabs" if has_formulas else "booktabs"
    remarks = (report.title, *report.notes, rf"Needs \usepackage{{{packages}}}.")
    lines = [f"% {printable(remark)}" for remark in remarks]
    lines += [rf"\begin{{tabular}}{{{alignment}}}", r"\toprule", header, r"\midrule", *body]
    return "\n".join([*lines, r"\bottomrule", r"\end{tabular}", ""])

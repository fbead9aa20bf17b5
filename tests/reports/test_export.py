import csv
import io
import shutil
import subprocess
from decimal import Decimal
from fractions import Fraction
from html.parser import HTMLParser

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from markdown_it import MarkdownIt

import prophet_exact as px
from prophet_exact.reports.decimals import decimal_text
from prophet_exact.reports.latex import escape

NAMES = [
    r"50% & $x_1^2$ #1 {\input{x}} ~",
    "[bold red]x[/] *a* `b` <i>c</i> | d &amp;",
    '=HYPERLINK("x");+1',
    "@SUM(A1)",
    "Café Škoda þ γ 茶 € -- !`",
]


@pytest.fixture(scope="module")
def awkward():
    items = [px.Item(name, [px.Outcome(1, 1 + len(name), attraction=1)]) for name in NAMES]
    return px.online(px.Instance(px.MNL(1), items, px.Cardinality(2)), order="worst")


def cells(markup):
    class Reader(HTMLParser):
        def handle_data(self, data):
            found.append(data)

    found = []
    Reader().feed(markup)
    return set(found)


@settings(max_examples=300)
@given(st.integers(-(10**9), 10**9), st.sampled_from([1, 3, 7, 8, 10**7 + 1]), st.integers(-12, 12))
def test_decimals_round_in_the_direction_asked(top, bottom, power):
    number = Fraction(top, bottom) * Fraction(10) ** power
    read = {}
    for rounding in ("down", "nearest", "up"):
        text, exact = decimal_text(number, rounding)
        read[rounding] = Fraction(Decimal(text))
        assert exact == (read[rounding] == number)
    assert read["down"] <= number <= read["up"] <= read["down"] + abs(number) / 10**5
    assert abs(read["nearest"] - number) == min(number - read["down"], read["up"] - number)


@pytest.mark.parametrize(
    ("number", "rounding", "text"),
    [
        (Fraction(2) - Fraction(1, 10**9), "down", "1.99999"),
        (Fraction(10) - Fraction(1, 10**9), "up", "10.0000"),
        (Fraction(1, 3 * 10**5000), "nearest", "3.33333e-5001"),
        (Fraction(120000), "up", "120000"),
    ],
    ids=["down", "carry", "tiny", "whole"],
)
def test_decimal_forms(number, rounding, text):
    assert decimal_text(number, rounding)[0] == text


def test_a_ratio_rounds_down_and_a_guarantee_up_in_every_format():
    result = px.policy(px.example("mnl"), "cardinality-weak-gamma")
    assert (result.ratio, result.guarantee) == (Fraction(6157, 5200), Fraction(7271, 2800))
    for text in (
        px.to_text(result),
        px.to_latex(result),
        px.to_markdown(result),
        px.to_csv(result),
    ):
        assert "1.18403" in text  # The nearest decimal is 1.18404.
        assert "2.59679" in text


def test_csv_holds_whole_fractions():
    result = px.certify(px.example("retail"))
    rows = list(csv.DictReader(io.StringIO(px.to_csv(result))))
    assert [Fraction(row["ratio"]) for row in rows[1:-1]] == [one.ratio for one in result.policies]
    assert all(Fraction(row["ratio (rounded down)"]) < Fraction(row["ratio"]) for row in rows[1:])


def test_a_list_of_results_names_its_instances():
    text = px.to_csv([px.certify(px.example("mnl")), px.online(px.example("gam"))])
    assert [row["instance"] for row in csv.DictReader(io.StringIO(text))] == [*"111112"]
    with pytest.raises(px.InputError, match="a list to tabulate"):
        px.to_latex([1])


def test_a_verification_is_a_table_too(tmp_path):
    px.write_certificate(px.prophet(px.example("mnl")), tmp_path / "c.json")
    assert "checked,claims.value = 6157/1400" in px.to_csv(px.verify(tmp_path / "c.json"))


def test_names_stay_text(awkward):
    table = awkward.strategy.table()
    assert all(name in px.to_text(awkward, width=1000) for name in NAMES)
    assert ", ".join(awkward.arrival) in cells(awkward._repr_html_())
    assert set(NAMES) <= cells(MarkdownIt("js-default").render(px.to_markdown(table)))
    for delimiter in ",;":
        for row in csv.reader(io.StringIO(px.to_csv(table)), delimiter=delimiter):
            assert not any(cell.lstrip().startswith(tuple("=+-@")) for cell in row)
    assert escape(r"\a_%") == r"\textbackslash{}a\_\%"


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_latex_compiles(awkward, tmp_path):
    results = [awkward, awkward.strategy.table(), px.certify(px.example("retail"))]
    body = "\n".join(map(px.to_latex, results))
    preamble = "\\documentclass{article}\\usepackage{booktabs}\\begin{document}\n"
    (tmp_path / "t.tex").write_text(preamble + body + "\\end{document}\n")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "t.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout

"""mypy refuses each way in which a rounded number could flow into an exact one."""

import re

import pytest

from tests.support import ROOT

api = pytest.importorskip("mypy.api")

HEADER = """\
from fractions import Fraction
from prophet_exact.engines.basics.arithmetic import Integer, Rational, fraction, rational
from prophet_exact.problem.numbers import Number
"""
# A function for each line, since an assignment narrows its target for the lines after it.
LINE = "def line{}(n: int, z: Integer, f: Fraction, x: Number, q: Rational) -> None: {}\n"
ROUNDED = ["0.5", "n / n", "z / z", "f * 0.5", "x * 0.5", "q * 0.5", "0.5 + q"]
INEXACT = [
    *(f"{target} = {value}" for target in "fxq" for value in ROUNDED),
    "rational(0.5)",
    "fraction(n / n)",
]
EXACT = ["f = f / n", "x = x * f / n", "q = q * z / n", "q = rational(f)", "f = fraction(q)"]


@pytest.mark.slow
def test_a_float_cannot_become_an_exact_number(tmp_path, monkeypatch):
    lines = [*INEXACT, *EXACT]
    source = tmp_path / "flows.py"
    source.write_text(HEADER + "".join(LINE.format(*pair) for pair in enumerate(lines)))
    monkeypatch.chdir(ROOT)
    report, _, _ = api.run([str(source)])
    first = HEADER.count("\n") + 1
    numbers = {int(number) for number in re.findall(r"flows\.py:(\d+): error", report)}
    assert numbers == set(range(first, first + len(INEXACT))), report

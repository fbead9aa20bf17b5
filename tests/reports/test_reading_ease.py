"""What a newcomer sees, and names that come back as they went in."""

import csv
import io
import os
import re
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

import prophet_exact as px
from tests.support import invoke

NAMES = ["煎茶\u3000B", "Crémant\xa01l", "Gdańsk", "می\u200cخواهم", "two\nlines"]


def named_items():
    items = [px.Item(name, [px.Outcome(1, 3, attraction=1)]) for name in NAMES]
    return px.Instance(px.MNL(1), items)


def test_certify_sets_like_beside_like():
    retail = px.example("retail")
    lines = px.to_text(px.certify(retail), 80).splitlines()
    rows = {cells[0]: cells[1:] for cells in (re.split(" {2,}", line) for line in lines)}
    assert rows["seller"][:2] == ["given", "almighty"]
    for result in px.certify(retail).policies:
        values = (px.policy(retail, result.name, order=one).value for one in ("given", "almighty"))
        shown = rows[f"policy {result.name}"][:2]
        assert shown == [f"~ {float(value):.4f}" for value in values]
    assert "Every guarantee holds on this instance: no policy's ratio is above its own." in lines
    assert len(lines) < 27
    assert max(map(len, lines)) <= 80


def test_a_failure_is_said_in_the_sentence():
    result = px.certify(px.example("mnl"))
    failing = replace(result, policies=(replace(result.policies[0], holds=False),))
    assert "The guarantee FAILS on this instance for cardinality." in px.to_text(failing)


def test_a_threshold_is_cut_off_and_reads_as_no_rule():
    result = px.policy(px.example("mnl"), "cardinality", threshold="5/3")
    assert "1.66666... (5/3)" in px.to_text(result, 200)
    assert "abridged" not in px.to_text(result, 200)
    assert r"$\frac{5}{3} = 1.66666\ldots$" in px.to_latex(result)


def test_the_name_of_an_example_is_no_file():
    done = invoke("certify", "retail")
    assert (done.exit_code, "prophet-exact example retail |" in done.stderr) == (2, True)


def test_names_come_back_from_csv_under_any_console(tmp_path):
    (path := tmp_path / "a.json").write_text(px.to_json(named_items()))
    command = [sys.executable, "-m", "prophet_exact", "online", path, "--order=best"]
    done = subprocess.run(
        [*command, "--format=csv", "--decisions", tmp_path / "rows.csv"],
        env={**os.environ, "PYTHONIOENCODING": "cp1252"},
        capture_output=True,
    )
    (row,) = csv.DictReader(io.StringIO(done.stdout.decode()))
    assert sorted(row["arrival"].split(", ")) == sorted(NAMES)
    with (tmp_path / "rows.csv").open(encoding="utf-8", newline="") as file:
        assert {row["item"] for row in csv.DictReader(file)} == set(NAMES)
    assert px.loads(px.to_csv(named_items()), model="mnl", outside=1) == named_items()


@pytest.mark.parametrize(
    "call",
    [
        lambda: px.prophet(px.example("retail"), limits=px.Limits(work=5)),
        lambda: px.online(px.example("retail"), order="worst", limits=px.Limits(work=5)),
        lambda: px.policy(px.example("retail"), "split", order="worst", limits=px.Limits(work=5)),
        lambda: px.loads("item,probability,revenue\na,0.5,1", model="additive"),
        lambda: px.loads("item;probability;revenue\na;1;1,234", model="additive"),
        lambda: px.loads("item,probability,revenue\na,1,1"),
        lambda: px.loads("item,revenue,attraction\na,1,1", model="mnl"),
        lambda: px.loads("жук,item,revenue".encode("cp1251"), model="additive"),
        lambda: px.loads({"items": []}),
        lambda: px.loads({"items": []}, budget=1, cardinality=1),
    ],
)
def test_python_errors_name_python_arguments(call):
    with pytest.raises((px.InputError, px.TooLargeError)) as caught:
        call()
    assert "--" not in str(caught.value)
    assert "=" in str(caught.value)


def test_a_callers_strict_numpy_changes_nothing():
    rare = Fraction(1, 10**200)
    items = [
        px.Item(
            None,
            [
                px.Outcome(rare, 9 + at, attraction=Fraction(at + 1, 7919)),
                px.Outcome(1 - rare, Fraction(at, 13), attraction=Fraction(at + 2, 101)),
            ],
        )
        for at in range(40)
    ]
    instance = px.Instance(px.MNL(1), items)

    def results():
        found = px.search(constraint="knapsack", items=3, evaluations=3000, workers=1)
        return px.prophet(instance, tolerance="1/10"), found.ratio

    usual = results()
    assert "enclosure" in usual[0].method
    with np.errstate(all="raise"):
        assert results() == usual

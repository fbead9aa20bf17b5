"""Sweeps over grids and folders."""

import csv
import json
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction

import openpyxl
import pytest

from prophet_exact import Limits, example, policy, sweep, to_json
from prophet_exact.families.constructions import RECIPES
from tests.support import invoke


def run(*arguments):
    return invoke("sweep", *arguments, "--workers", 1)


@pytest.fixture
def folder(tmp_path):
    folder = tmp_path / "cases"
    folder.mkdir()
    (folder / "=a.json").write_text(to_json(example("two-item")))
    (folder / "broken.json").write_text("{")
    (folder / "large.json").write_text(to_json(example("cardinality-on-lcf", k=40)))
    (folder / "table.csv").write_text("item,probability,revenue,attraction\nmug,1,6,2\n")
    (folder / "notes.txt").write_text("not an instance")
    (folder / "hard.certificate.json").write_text("{}")
    return folder


def test_a_grid_gives_the_closed_form_at_every_point_in_order():
    rows = sweep("two-item", {"kappa": "1/4:3/4:1/4", "delta": [0.1, "1/100"]}, workers=1).rows
    points = [(Fraction(top, 4), Fraction(1, bottom)) for top in (1, 2, 3) for bottom in (10, 100)]
    assert [tuple(row.settings.values()) for row in rows] == points
    assert [row.prophet for row in rows] == [1 + (1 - delta) * kappa for kappa, delta in points]


def test_a_construction_is_swept_against_its_own_seller_or_those_named():
    (own,) = sweep("split-tight").rows
    assert (own.against, own.order, own.guarantee, own.holds) == ("split", "almighty", 5, True)
    named = sweep("split-tight", against=["online", "knapsack", "half"], order="random").rows
    assert named[1].value == policy(example("split-tight"), "knapsack", order="random").value
    assert [row.status for row in named] == ["ok", "ok", "bad-input"]
    assert named[2].prophet == Fraction(3, 2)


@pytest.mark.parametrize("order", ["given", "worst", "best", "random", "adaptive", "almighty"])
def test_additive_tables_are_swept_under_category_limits_and_a_budget(tmp_path, order):
    table = tmp_path / "shelf.csv"
    table.write_text(
        "item,category,probability,revenue,size\n"
        "red,wine,1,2,1\nwhite,wine,1/4,8,3\nwhite,wine,3/4,0,3\nale,beer,1,1,2\n"
    )
    for limits, names, prophet in (
        (["--category", "wine=1", "--category", "beer=1"], ["categories"], "9/2"),
        (["--budget", 4], ["one-class", "one-class-weak"], "19/4"),
    ):
        sellers = [word for name in names for word in ("--against", name)]
        shown = run(table, "--model", "additive", *limits, *sellers, "--order", order, "--json")
        rows = json.loads(shown.stdout)["rows"]
        assert [(row["prophet"], row["holds"]) for row in rows] == [(prophet, True)] * len(names)
        for name, row in zip(names, rows, strict=True):
            alone = ["policy", table, "--model", "additive", *limits, "--name", name]
            expected = json.loads(invoke(*alone, "--order", order, "--json").stdout)
            assert (row["value"], row["guarantee"]) == (expected["value"], expected["guarantee"])


def test_a_construction_is_swept_in_its_own_order(monkeypatch):
    monkeypatch.setitem(RECIPES, "split-tight", replace(RECIPES["split-tight"], order="best"))
    rows = sweep("split-tight", against=["split", "knapsack"]).rows
    assert [row.order for row in rows] == ["best", "almighty"]
    assert sweep("split-tight", order="worst").rows[0].order == "worst"


def test_rewards_are_one_value_and_a_bad_point_keeps_its_row():
    shown = run("reduction", "--set", "rewards=1; 0@1/2, 4@1/2", "--set", "delta=2,x,0.1", "--json")
    rows = json.loads(shown.stdout)["rows"]
    assert [row["settings"]["delta"] for row in rows] == ["2", "x", "1/10"]
    assert [row["prophet"] for row in rows] == [None, None, "5/2"]
    assert "outside the range" in rows[0]["error"]
    assert (shown.exit_code, shown.stderr) == (
        0,
        "prophet-exact: note: 2 of 3 rows hold an error\n",
    )


def test_a_folder_goes_on_past_bad_and_oversized_files(folder, monkeypatch):
    monkeypatch.chdir(folder)
    flags = ["--model", "mnl", "--outside", 1]
    assert run(".", "--max-work", 10_000, "--output", "../rows.csv").exit_code == 0
    with (folder.parent / "rows.csv").open() as file:
        rows = list(csv.DictReader(file))
    assert [row["case"] for row in rows] == ["'=a.json", "broken.json", "large.json", "table.csv"]
    assert [row["status"] for row in rows] == ["ok", "bad-input", "too-large", "bad-input"]
    assert rows[0]["value"] == "13433/13400"
    assert all(row["error"] for row in rows[1:])
    assert run("table.csv", "missing.json", *flags, "--output", "../rows.json").stdout == ""
    rows = json.loads((folder.parent / "rows.json").read_text())["rows"]
    assert [row["value"] for row in rows] == ["4", None]


def test_a_folder_gives_its_workbooks_and_names_what_it_leaves_out(tmp_path):
    for name, revenue in (("a.xlsx", 6), ("b.XLSM", 7)):
        workbook = openpyxl.Workbook()
        workbook.active.append(["item", "probability", "revenue"])
        workbook.active.append(["mug", 1, revenue])
        workbook.save(tmp_path / name)
    for name in ("~$a.xlsx", ".hidden.json", "old.xls"):
        (tmp_path / name).write_text("no instance")
    (tmp_path / "more.json").mkdir()
    flags = [tmp_path, "--model", "additive", "--json"]
    shown = run(*flags, "--output", tmp_path / "more.json" / "rows.csv")
    assert [row["value"] for row in json.loads(shown.stdout)["rows"]] == ["6", "7"]
    (notice,) = shown.stderr.splitlines()
    assert "left out more.json, old.xls. A folder gives" in notice
    for number in range(6):
        (tmp_path / f"z{number}.txt").touch()
    assert "z2.txt and 3 more" in run(*flags).stderr


def test_the_workers_do_not_change_the_rows(folder):
    sources, limits, seen = [folder, example("rum")], Limits(work=10**5), []
    with pytest.warns(UserWarning, match="left out hard.certificate.json, notes.txt"):
        alone = sweep(sources, workers=1, limits=limits, progress=lambda *done: seen.append(done))
    with pytest.warns(UserWarning, match="left out"):
        assert sweep(sources, workers=2, limits=limits) == alone
    assert seen == [(done, 5) for done in range(1, 6)]


def test_a_class_named_by_a_flag_reaches_the_workers(folder):
    (folder / "rule.py").write_text(
        "import prophet_exact as px\n"
        "class One(px.Constraint):\n"
        "    def allows(self, offered):\n"
        "        return len(offered) <= 1\n"
    )
    flags = ["--constraint", f"{folder / 'rule.py'}:One", "--workers", 2, "--json"]
    rows = json.loads(invoke("sweep", *[folder / "=a.json"] * 2, *flags).stdout)["rows"]
    assert [row["value"] for row in rows] == ["1", "1"]


def test_a_script_needs_no_main_guard_even_with_a_model_of_its_own(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "import prophet_exact as px\n"
        "from fractions import Fraction\n"
        "class Even(px.ChoiceModel):\n"
        "    def purchase_probability(self, product, offered, unoffered):\n"
        "        return Fraction(1, 1 + len(offered))\n"
        "cases = [px.Instance(Even(), [px.Item('a', [px.Outcome(1, r)])]) for r in (2, 6)]\n"
        "print(*(row.value for row in px.sweep(cases, workers=2).rows))\n"
    )
    done = subprocess.run([sys.executable, script], capture_output=True, text=True, check=False)
    assert (done.stdout, done.stderr) == ("1 3\n", "")


@pytest.mark.parametrize(
    ("arguments", "code", "message"),
    [
        ("two-itme", 2, "did you mean 'two-item'"),
        ("two-itme --set delta=0.1", 2, "did you mean 'two-item'"),
        ("two-item --set detla=0.1", 2, "did you mean 'delta'"),
        ("two-item --set delta=0.1:0.2", 2, "FIRST:LAST:STEP"),
        ("two-item --set delta=0.2:0.1:0.1", 2, "does not lead"),
        ("two-item --set delta=0:1:1e-30", 3, "more than 100,000 points"),
        ("two-item --set delta=0:1:1e-3 --set kappa=0:1:1e-3", 3, "more than 100,000 points"),
        ("two-item --budget 3", 2, "use --set"),
        ("two-item --output rows.txt", 2, "must end in .csv or .json"),
        ("two-item --against splt", 2, "did you mean 'split'"),
        (". --output table.csv", 2, "would overwrite"),
        ("broken.json", 2, "1 of 1 rows"),
        ("large.json --max-work 1000", 3, "1 of 1 rows"),
        ("..", 2, "no instance to sweep"),
    ],
)
def test_bad_arguments_are_named(arguments, code, message, folder, monkeypatch):
    monkeypatch.chdir(folder)
    shown = run(*arguments.split())
    assert shown.exit_code == code
    assert message in shown.stderr

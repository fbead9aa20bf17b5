import json
import subprocess
import sys
from dataclasses import replace

import pytest

import prophet_exact as px
from prophet_exact.policies.table import POLICIES
from tests.support import CASES, invoke

CASE = CASES["mnl-knapsack-1"]
TEXT = json.dumps(CASE["instance"])


def answer(*arguments):
    done = invoke(arguments[0], "-", *arguments[1:], "--json", stdin=TEXT)
    assert (done.exit_code, done.stderr) == (0, "")
    return json.loads(done.stdout)


def test_certify_gathers_the_other_commands():
    certified, expected = answer("certify"), CASE["expected"]
    assert certified["prophet"] == answer("prophet")
    assert certified["prophet"].items() >= expected["prophet"].items()
    assert certified["online"] == answer("online")
    assert certified["online"]["value"] == expected["online"]["given"]
    names = [one["name"] for one in certified["policies"]]
    assert names == ["split", "split-weak", "split-weak-7", "one-class", "one-class-weak"]
    for policy in certified["policies"]:
        facts = expected["policies"][policy["name"]]
        assert policy == answer("policy", "--name", policy["name"])
        assert (policy["value"], policy["holds"]) == (facts["value"]["almighty"], True)
        assert (policy["thresholds"], policy["guarantee"]) == (
            facts["thresholds"],
            facts["guarantee"],
        )


def test_the_released_json_keys_stay():
    assert answer("prophet").keys() >= {"value", "gamma", "method"}
    shared = {"order", "value", "prophet", "ratio", "arrival", "method"}
    assert answer("online").keys() >= shared
    own = {"name", "thresholds", "threshold_source", "guarantee", "holds", "notes"}
    assert answer("policy", "--name", "split").keys() >= shared | own


def test_picked_thresholds():
    both = answer("policy", "--name", "split", "--threshold", "1/2", "--threshold", "0.25")
    assert (both["thresholds"], both["threshold_source"]) == (["1/2", "1/4"], "user")
    alone = answer("policy", "--name", "split", "--threshold", "1/2", "--no-prophet")
    assert alone["thresholds"] == ["1/2", "1/2"]
    assert [alone[key] for key in ("prophet", "ratio", "guarantee", "holds")] == [None] * 4
    best = px.threshold_curve(px.loads(TEXT), "knapsack").best
    assert answer("policy", "--name", "knapsack", "--best-threshold")["value"] == str(best.value)


def test_explain_adds_the_proof_to_the_policys_keys():
    explained = answer("policy", "--name", "split", "--explain")
    explanation = explained.pop("explanation")
    assert explained == answer("policy", "--name", "split")
    assert (explanation["value"], explanation["holds"]) == (explained["value"], True)
    assert "slack" in invoke("policy", "-", "--name", "split", "--explain", stdin=TEXT).stdout


def test_the_decision_table_is_written(tmp_path):
    answer("online", "--decisions", tmp_path / "t.json")
    answer("online", "--decisions", tmp_path / "t.csv")
    table = px.online(px.loads(TEXT)).strategy.table()
    assert (tmp_path / "t.json").read_text() == px.to_json(table)
    heading, first, *_ = (tmp_path / "t.csv").read_text().splitlines()
    assert heading.startswith("item,outcome,held,dropped,decision,revenue,")
    assert first.startswith("a,0,,,")


def test_a_false_guarantee_exits_1(monkeypatch):
    monkeypatch.setitem(POLICIES, "split", replace(POLICIES["split"], guarantee=lambda *_: 1))
    for arguments in (["certify", "-"], ["policy", "-", "--name", "split"]):
        done = invoke(*arguments, stdin=TEXT)
        assert (done.exit_code, "FAILS" in done.stdout) == (1, True)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("policy --name half", "'half' does not fit the constraint 'knapsack'; use one of: knap"),
        ("policy --name spilt", "did you mean 'split'?"),
        ("policy --name split --order wrost", "did you mean 'worst'?"),
        ("policy --name split --threshold -1", "threshold: -1 is negative"),
        ("policy --name split --threshold print(1)", "is not a number"),
        ("policy --name knapsack --threshold 1 --threshold 2", "takes one"),
        ("policy --name split --no-prophet", "needs a threshold"),
        ("policy --name split --threshold 1 --best-threshold", "cannot be used together"),
        ("policy --name split --explain --order given", "whose order is almighty"),
        ("online --order almighty", "policies only"),
        ("prophet --tolerance 1% --certificate c.json", "cannot be used together"),
        ("prophet --seed 1", "--seed goes with --samples"),
        ("prophet --max-work 0", "--max-work: expected a positive number"),
        ("prophet --format xml", "unknown format"),
        ("prophet --certificate missing/c.json", "folder does not exist"),
    ],
)
def test_bad_usage_exits_2(arguments, message):
    done = invoke(*arguments.split(), "-", stdin=TEXT)
    assert (done.exit_code, done.stdout) == (2, "")
    assert message in done.stderr


def test_a_fault_of_ours_is_not_taken_for_a_false_guarantee(monkeypatch):
    monkeypatch.setattr("prophet_exact.analysis.study.solve_prophet", lambda *_: 1 // 0)
    done = invoke("certify", "-", stdin=TEXT)
    assert (done.exit_code, "ZeroDivisionError" in done.stderr) == (70, True)


def test_an_output_never_replaces_the_instance(tmp_path):
    path = tmp_path / "a.json"
    path.write_text(TEXT)
    assert invoke("certify", path, "--certificate", path).exit_code == 2
    assert path.read_text() == TEXT


@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [
        (["--help"], "gmpy2 rich numpy sympy z3"),
        (["certify", "-"], "sympy z3 matplotlib distributed scipy"),
    ],
)
def test_heavy_libraries_load_only_when_needed(arguments, unwanted):
    command = [sys.executable, "-X", "importtime", "-m", "prophet_exact", *arguments]
    done = subprocess.run(command, input=TEXT, capture_output=True, text=True, check=True)
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "typer" in loaded
    assert not loaded & set(unwanted.split())


def test_every_public_name_loads():
    assert all(getattr(px, name).__doc__ for name in px.__all__)


CHATTY = """
from prophet_exact import MNL

class Chatty(MNL):
    def __init__(self, outside):
        self.outside = outside

    def purchase_probability(self, *arguments):
        print("debugging")
        return super().purchase_probability(*arguments)
"""


def test_an_own_constructor_gets_numbers_and_a_print_stays_out_of_the_json(tmp_path):
    (tmp_path / "own.py").write_text(CHATTY)
    done = invoke("prophet", "-", "--model", f"{tmp_path / 'own.py'}:Chatty", "--json", stdin=TEXT)
    assert json.loads(done.stdout)["value"] == CASE["expected"]["prophet"]["value"]
    assert "debugging" in done.stderr

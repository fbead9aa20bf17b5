"""A user's class runs when a flag names it, and in no other case."""

import json

import pytest

from prophet_exact import InputError, load, loads
from tests.support import invoke

CODE = """
from dataclasses import dataclass
from pathlib import Path
from prophet_exact import ChoiceModel, Constraint, Parameter

Path(__file__).with_name("ran").touch()
print("loading")

class Shared(ChoiceModel):
    outcome_parameters = (Parameter("shelf_appeal", high=1),)

    def purchase_probability(self, product, offered, unoffered):
        return product.shelf_appeal / len(offered)

class Unfinished(ChoiceModel):
    pass

@dataclass
class Without(Constraint):
    name: str

    def allows(self, offered):
        return all(product.name != self.name for product in offered)

class WithoutB(Without):
    def __init__(self):
        super().__init__("b")
"""
TABLE = "item,probability,revenue,Shelf appeal\na,1,4,1/2\nb,1,9,1/3\n"


@pytest.fixture
def code(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)  # So that the path is restored afterwards.
    (tmp_path / "mine.py").write_text(CODE)
    return tmp_path / "mine.py"


def test_flags_run_a_users_model_and_constraint_on_a_table(code):
    command = ("prophet", "-", "--json", "--model", f"{code}:Shared")
    assert json.loads(invoke(*command, stdin=TABLE).stdout)["value"] == "3"
    answer = invoke(*command, "--constraint", f"{code}:WithoutB", stdin=TABLE)
    assert json.loads(answer.stdout)["value"] == "2"


def test_a_flag_lifts_the_files_constraint():
    outcomes = [{"probability": 1, "revenue": 6, "attraction": 1}]
    document = {
        "model": {"kind": "mnl", "outside": 1},
        "constraint": {"kind": "cardinality", "k": 1},
        "items": [{"count": 2, "outcomes": outcomes}],
    }
    answer = invoke("prophet", "-", "--json", "--constraint", "none", stdin=json.dumps(document))
    assert json.loads(answer.stdout)["value"] == "4"


def test_neither_a_file_nor_a_keyword_can_name_code(code):
    path = code.with_name("instance.json")
    path.write_text(json.dumps({"model": {"kind": f"{code}:Shared"}, "items": []}))
    assert "a file cannot name code" in invoke("prophet", path).stderr
    with pytest.raises(InputError, match="only the flag --model"):
        load(path, model=f"{code}:Shared")
    with pytest.raises(InputError, match="a file cannot name code"):
        loads({"constraint": {"kind": f"{code}:WithoutB"}, "items": []}, model="lcf")
    assert not code.with_name("ran").exists()


@pytest.mark.parametrize(
    ("flag", "ending", "source", "message"),
    [
        ("--model", "", CODE, "expected the form path/to/file.py:ClassName"),
        ("--model", ":Shard", CODE, "did you mean 'Shared'"),
        ("--model", ":Without", CODE, "not a subclass of prophet_exact.ChoiceModel"),
        ("--model", ":Unfinished", CODE, "does not define purchase_probability"),
        ("--model", ".absent.py:Shared", CODE, "cannot be read"),
        ("--model", ":Shared", "\nclass :", "line 2: SyntaxError"),
        ("--model", ":Shared", "\n\n1 / 0", "line 3: ZeroDivisionError"),
        ("--model", ":Shared", "raise SystemExit(0)", "line 1: SystemExit"),
        ("--constraint", ":Without", CODE, "Without() failed: TypeError"),
    ],
    ids=range(9),
)
def test_a_class_that_cannot_be_loaded_exits_2(code, flag, ending, source, message):
    code.write_text(source)
    answer = invoke("prophet", "-", flag, f"{code}{ending}", stdin=TABLE)
    assert (answer.exit_code, answer.stdout) == (2, "")
    assert message in answer.stderr

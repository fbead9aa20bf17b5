"""check.sh lets no assumption through, and `prove` says "checked" only of its own run."""

import json
import shutil
import subprocess
from contextlib import nullcontext
from dataclasses import replace
from types import SimpleNamespace

import pytest

import prophet_exact as px
from prophet_exact.policies.table import POLICIES
from prophet_exact.symbolic.catalogue.coq import development
from tests.support import invoke

TRUE = "Theorem plain : True.\nProof. exact I. Qed.\n"


@pytest.fixture
def check(coq, tmp_path):
    """Runs check.sh on a development of two small files, always in the same build folder."""
    sources = tmp_path / "my sources"
    sources.mkdir()
    shutil.copy(development.FOLDER / "check.sh", sources)
    (sources / "_CoqProject").write_text("-Q . ProphetExact\nLemmas.v\nStatements.v\n")

    def run(lemmas, statements, **others):
        statements = f"From ProphetExact Require Import Lemmas.\n{TRUE}{statements}"
        for name, text in {"Lemmas": lemmas, "Statements": statements, **others}.items():
            (sources / f"{name}.v").write_text(text)
        command = ["sh", sources / "check.sh", tmp_path / "build"]
        return subprocess.run(command, capture_output=True, text=True, check=False)

    return run


@pytest.mark.parametrize(
    ("lemmas", "proof", "cause"),
    [
        ("Lemma unused : False. Admitted.", "reflexivity", "admitted step"),
        ("Axiom unused : False.", "reflexivity", "admitted step"),
        ("Variable given : False.", "destruct Lemmas.given", "stands on an assumption"),
        (
            "Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n.",
            "destruct (loop 0)",
            "stands on an assumption",
        ),
        ("", "discriminate", "Error"),
    ],
)
def test_an_unfinished_proof_fails(check, lemmas, proof, cause):
    done = check(lemmas, f"Corollary last : 0 = 0.\nProof. {proof}. Qed.\n")
    assert done.returncode == 1
    assert cause in done.stderr
    assert "checked" not in done.stdout


def test_a_build_is_kept_only_while_its_sources_stand(check):
    statement = "Example last : two = 2.\nProof. reflexivity. Qed.\n"
    first, again = (check("Definition two := 2.", statement) for _ in range(2))
    assert "checked plain\nchecked last\n" in first.stdout
    assert (first.stdout.count("compiling"), again.stdout.count("compiling")) == (2, 0)
    assert [check("Definition two := 3.", statement).returncode for _ in range(2)] == [1, 1]
    assert "not listed" in check("Definition two := 2.", statement, Stray="").stderr


def only_result(done):
    (result,) = json.loads(done.stdout)["results"]
    return result


def test_prove_names_the_theorem_and_does_not_check_it_unasked():
    result = only_result(invoke("prove", "median-lowered", "--json"))
    assert (result["coq_theorems"], result["coq_checked"]) == (["median_cannot_be_lowered"], False)
    shown = " ".join(invoke("prove", "median-lowered").stdout.split())
    assert "median_cannot_be_lowered" in shown
    assert "This run did not check the Coq theorems" in shown


def test_prove_checks_the_theorems_on_request(built, tmp_path, monkeypatch):
    # A copy of the finished build stands in for the empty folder, which would double the time.
    copy = shutil.copytree(built, tmp_path / "build")
    folders = SimpleNamespace(TemporaryDirectory=lambda prefix: nullcontext(str(copy)))
    monkeypatch.setattr(development, "tempfile", folders)
    done = invoke("prove", "median-lowered", "median-atoms", "--coq", "--json")
    checked = [(one["status"], one["coq_checked"]) for one in json.loads(done.stdout)["results"]]
    assert (done.exit_code, checked) == (0, [("proved", True), ("proved", False)])


def test_a_stale_file_is_not_checked(coq, monkeypatch):
    monkeypatch.setitem(POLICIES, "split", replace(POLICIES["split"], guarantee=lambda *_: 4))
    done = invoke("prove", "median-lowered", "--coq", "--json")
    result = only_result(done)
    assert (done.exit_code, result["status"], result["coq_checked"]) == (3, "unknown", False)
    assert "make statements" in result["details"][-1]


def test_a_broken_proof_is_not_checked(coq, tmp_path, monkeypatch):
    folder = shutil.copytree(development.FOLDER, tmp_path / "coq")
    (folder / "Definitions.v").write_text("Goal False. exact I. Qed.")
    monkeypatch.setattr(development, "FOLDER", folder)
    (result,) = px.prove("median-lowered", coq=True).results
    assert (result.status, result.coq_checked) == ("unknown", False)
    assert "Definitions.v" in result.details[-1]


def test_the_time_limit_stops_coq(coq):
    assert "time limit" in development.audit(seconds=0.2).failure


def test_prove_says_what_is_missing(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(px.InputError, match="apt-get install coq"):
        px.prove("median-lowered", coq=True)
    monkeypatch.setattr(development, "FOLDER", tmp_path)
    with pytest.raises(px.InputError, match="from a clone"):
        px.prove("median-lowered", coq=True)

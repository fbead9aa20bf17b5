"""check.sh lets no assumption through, and `prove` says "checked" only of its own run."""

import json
import re
import shutil
import subprocess
from contextlib import nullcontext
from dataclasses import replace
from types import SimpleNamespace

import pytest

import prophet_exact as px
from prophet_exact.policies.table import POLICIES
from prophet_exact.reports.report import report
from prophet_exact.symbolic.catalogue.coq import development
from prophet_exact.symbolic.catalogue.proving import catalogue
from tests.support import invoke

TRUE = "Theorem plain : True.\nProof. exact I. Qed.\n"
TWO = "Example last : two = 2.\nProof. reflexivity. Qed.\n"


@pytest.fixture
def sources(tmp_path):
    folder = tmp_path / "my sources"
    folder.mkdir()
    shutil.copy(development.FOLDER / "check.sh", folder)
    (folder / "_CoqProject").write_text("-Q . ProphetExact\nLemmas.v\nStatements.v\n")
    return folder


@pytest.fixture
def check(coq, sources):
    """Runs check.sh on a development of two small files, from within their folder."""

    def run(lemmas, statements, *cache):
        (sources / "Lemmas.v").write_text(lemmas)
        preamble = "From ProphetExact Require Import Lemmas.\n"
        (sources / "Statements.v").write_text(preamble + TRUE + statements)
        command = ["sh", "check.sh", *cache]
        return subprocess.run(command, cwd=sources, capture_output=True, text=True, check=False)

    return run


def refusal(done):
    assert done.returncode == 1
    assert "checked" not in done.stdout
    return done.stderr


#: Each declares `bad`, which no statement uses.
ASSUMPTIONS = {
    "admitted": "Lemma bad : False. Admitted.",
    "axiom": "Axiom bad : False.",
    "parameter": "Parameter bad : nat.",
    "obligation": "Require Coq.Program.Tactics.\n"
    "Program Definition bad : {n : nat | n < 0} := 0. Admit Obligations.",
    "guard": "Unset Guard Checking. Fixpoint bad (n : nat) : False := bad n.",
    "positivity": "#[bypass_check(positivity)] Inductive bad := Wrap (f : bad -> False).",
    "universes": "Unset Universe Checking. Definition bad := let t := Type in (t : t).",
    "in a module": "Module bad. Axiom inner : False. End bad.",
    "declared module": "Module Type T. Parameter p : False. End T. Declare Module bad : T.",
}


@pytest.mark.parametrize("lemmas", ASSUMPTIONS.values(), ids=ASSUMPTIONS)
def test_an_assumption_fails_even_if_nothing_uses_it(check, lemmas):
    errors = refusal(check(lemmas, ""))
    assert "ProphetExact.Lemmas.bad" in errors
    assert "an axiom, an admitted step" in errors


@pytest.mark.parametrize("head", ["\tTheorem wrong", "Theorem\nwrong"])
def test_a_hypothesis_fails_however_the_theorem_is_laid_out(check, head):
    done = check("", f"Hypothesis h : False.\n{head} : 1 = 2.\nProof. destruct h. Qed.\n")
    assert "ProphetExact.Statements.h" in refusal(done)


FAULTS = {
    "a wrong proof": ("", "Theorem wrong : 1 = 2. reflexivity. Qed.", "Unable to unify"),
    "an aborted proof": ("", "Theorem wrong : 1 = 2. Abort.", "is not proved"),
    "an axiom of the library": (
        "Require Export Coq.Logic.Classical_Prop.",
        "\tFact\neither : forall p, p \\/ ~ p. exact classic. Qed.",
        "stands on an assumption",
    ),
    "a section's hypothesis": (
        "",
        "Section S. Hypothesis h : False. Theorem wrong : 1 = 2. destruct h. Qed. End S.",
        "A section is not allowed",
    ),
    "a lemma's hypothesis": (
        "Section S. Hypothesis h : False. Lemma lemma : 1 = 2. destruct h. Qed. End S.",
        "Theorem wrong : 1 = 2. exact lemma. Qed.",
        "False -> 1 = 2",
    ),
    "a functor's hypothesis": (
        "",
        "Module Type T. Parameter h : False. End T.\n"
        "Module F (X : T). Theorem wrong : 1 = 2. destruct X.h. Qed. End F.",
        "A module is not allowed",
    ),
    "a sealed module": (
        "Module Type T. End T. Module M : T. Axiom hidden : False. End M.",
        "",
        "A module is not allowed",
    ),
}


@pytest.mark.parametrize(("lemmas", "statements", "cause"), FAULTS.values(), ids=FAULTS)
def test_a_statement_that_is_not_proved_as_it_reads_fails(check, lemmas, statements, cause):
    assert cause in refusal(check(lemmas, statements))


def test_the_checked_names_are_the_theorems_that_coq_sees(check):
    done = check(
        "Section S. Variable n : nat. Lemma same : n = n. reflexivity. Qed. End S.",
        "(* No Axiom, and nothing Admitted.\nTheorem remark : False. *)\n"
        "Definition claim := 1 = 2.\n\tCorollary\nlast : 1 = 1. exact (same 1). Qed.",
    )
    assert done.returncode == 0, done.stderr
    assert re.findall("^checked (.*)", done.stdout, re.MULTILINE) == ["plain", "last"]


def test_a_cited_name_must_be_a_theorem_among_the_statements(check, sources):
    (sources / "cited.txt").write_text("plain\nabsent\nclaim\nlemma\n")
    done = check("Lemma lemma : True. exact I. Qed.", "Definition claim := 1 = 2.")
    assert refusal(done).startswith("absent\nclaim\nlemma\nThe names above are in cited.txt")


@pytest.mark.parametrize("path", ["Stray.v", "more/Lemmas.v"])
def test_a_file_that_is_not_listed_fails(check, sources, path):
    (sources / "more").mkdir()
    (sources / path).write_text("")
    assert f"{path}\nThe files above are not listed" in refusal(check("", ""))


def test_a_section_that_is_loaded_from_elsewhere_fails(check, tmp_path):
    (tmp_path / "Opening.v").write_text("Section S. Hypothesis h : False.")
    done = check("", f'Load "{tmp_path}/Opening". Theorem wrong : 1 = 2. destruct h. Qed. End S.')
    assert "are loaded, and are not listed" in refusal(done)


@pytest.mark.parametrize("cache", ["../cache", "."])
def test_a_cached_file_counts_only_while_its_sources_stand(check, cache):
    first, again = (check("Definition two := 2.", TWO, cache) for _ in range(2))
    assert "checked plain\nchecked last\n" in again.stdout
    assert (first.stdout.count("compiling"), again.stdout.count("compiling")) == (2, 0)
    for _ in range(2):
        assert "Unable to unify" in refusal(check("Definition two := 3.", TWO, cache))


def test_a_file_that_was_compiled_by_hand_does_not_count(check, sources):
    refusal(check("Definition two := 3.", TWO, "."))
    (sources / "Lemmas.v").write_text("Definition two := 2.")
    subprocess.run(["coqc", "-Q", ".", "ProphetExact", "Lemmas.v"], cwd=sources, check=True)
    for cache in ([], ["."]):
        assert "Unable to unify" in refusal(check("Definition two := 3.", TWO, *cache))


def test_a_cached_file_whose_source_is_gone_does_not_count(check, sources):
    assert check("Definition two := 2.", TWO, ".").returncode == 0
    (sources / "Lemmas.v").unlink()
    (sources / "_CoqProject").write_text("Statements.v\n")
    done = subprocess.run(
        ["sh", "check.sh", "."], cwd=sources, capture_output=True, text=True, check=False
    )
    assert "Lemmas" in refusal(done)


def only_result(done):
    (result,) = json.loads(done.stdout)["results"]
    return result


def test_prove_names_the_theorem_and_does_not_check_it_unasked():
    result = only_result(invoke("prove", "median-lowered", "--json"))
    assert (result["coq_theorems"], result["coq_checked"]) == (["median_cannot_be_lowered"], False)
    shown = " ".join(invoke("prove", "median-lowered").stdout.split())
    assert "median_cannot_be_lowered" in shown
    assert "This run did not check the Coq theorems" in shown


@pytest.mark.slow
def test_prove_checks_the_theorems_on_request(built, tmp_path, monkeypatch):
    # A copy of the finished build stands in for the empty folder, which would double the time.
    copy = shutil.copytree(built, tmp_path / "build")
    folders = SimpleNamespace(TemporaryDirectory=lambda prefix: nullcontext(str(copy)))
    monkeypatch.setattr(development, "tempfile", folders)
    done = invoke("prove", "median-lowered", "median-atoms", "--coq", "--json")
    checked = [
        (proof["status"], proof["coq_checked"]) for proof in json.loads(done.stdout)["results"]
    ]
    assert (done.exit_code, checked) == (0, [("proved", True), ("proved", False)])


def test_prove_does_not_count_a_theorem_that_is_missing(coq, sources, monkeypatch):
    (sources / "_CoqProject").write_text("Statements.v\n")
    (sources / "Statements.v").write_text(f"{TRUE}Definition median_cannot_be_lowered := True.")
    monkeypatch.setattr(development, "FOLDER", sources)
    monkeypatch.setattr(development, "with_current_tables", lambda source: source)
    (result,) = px.prove("median-lowered", coq=True).results
    assert (result.status, result.coq_checked) == ("unknown", False)
    assert "no such statement" in result.details[-1]


@pytest.mark.parametrize("names", [["rum"], ["policy-half"], list(catalogue())])
def test_a_report_that_cites_coq_for_rum_says_point_masses_only(names):
    # The limit passes at once: the citations do not depend on the solver's answers.
    results = px.prove(*names, limits=px.Limits(seconds=1e-6))
    proved = tuple(replace(result, status="proved") for result in results.results)
    assert "RUM has point masses only" in " ".join(report(replace(results, results=proved)).notes)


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
    with pytest.raises(px.InputError, match="apt-get install coq libcoq-stdlib"):
        px.prove("median-lowered", coq=True)
    monkeypatch.setattr(development, "FOLDER", tmp_path)
    with pytest.raises(px.InputError, match="from a clone"):
        px.prove("median-lowered", coq=True)

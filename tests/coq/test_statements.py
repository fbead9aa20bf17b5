"""Statements.v is about today's table, and a wrong entry does not compile."""

import re
from dataclasses import replace
from fractions import Fraction

import pytest

import prophet_exact as px
from prophet_exact.policies.table import POLICIES, Branch
from prophet_exact.problem.conditions import BASIC, STRONG, WEAK
from prophet_exact.problem.models import MODELS
from prophet_exact.symbolic.catalogue.coq import statements
from prophet_exact.symbolic.catalogue.coq.citations import cited_theorems
from prophet_exact.symbolic.catalogue.coq.development import FOLDER, MANUAL
from prophet_exact.symbolic.catalogue.coq.formulas import function
from prophet_exact.symbolic.catalogue.coq.theorems import citations
from prophet_exact.symbolic.catalogue.proving import catalogue

SOURCE = (FOLDER / "Statements.v").read_text("utf-8")
NAMES = set(re.findall(r"^(?:Theorem|Corollary|Example) (\w+)", SOURCE, re.MULTILINE))


def test_the_generated_part_is_not_stale():
    assert statements.with_current_tables(SOURCE) == SOURCE, "run make statements"


def test_every_model_and_policy_of_the_catalogue_names_statements_that_exist():
    citing, results = citations(), catalogue().keys()
    assert {*MODELS, *(f"policy-{name}" for name in POLICIES)} <= citing.keys()
    assert citing.keys() - MODELS.keys() <= results
    assert {name for citation in citing.values() for name in citation.theorems} <= NAMES


def test_the_list_of_cited_theorems_is_not_stale():
    """check.sh has Coq confirm each name on the list."""
    cited = cited_theorems(MANUAL)
    assert (FOLDER / "cited.txt").read_text("utf-8") == cited, "run make statements"
    assert set(cited.split()) <= NAMES


def test_a_theorem_is_cited_by_the_package_or_by_either_page(tmp_path):
    (tmp_path / "coq.md").write_text("| `first_claim`, `half` | says |\n")
    (tmp_path / "paper.md").write_text("`coq_scope` is a key.\n| 3 | `claim_2` |\n")
    by_package = {name for citation in citations().values() for name in citation.theorems}
    assert set(cited_theorems(tmp_path).split()) == {"first_claim", "claim_2", *by_package}


def test_each_result_with_a_theorem_about_rum_says_point_masses_only():
    statement = r"^(?:Theorem|Corollary|Example) (\w+) :(.*?)^Proof"
    claims = dict(re.findall(statement, SOURCE, re.MULTILINE | re.DOTALL))
    for name, citation in citations().items():
        about_rum = any("RUM" in claims[theorem] for theorem in citation.theorems)
        assert ("point masses only" in citation.scope) == about_rum, name


def test_a_formula_keeps_its_brackets_and_its_order():
    text = function(lambda gamma, beta: (2 - beta) / (1 - (gamma - Fraction(-1, 3))) * 2)
    assert text == "fun gamma beta => ((2 - beta) / (1 - (gamma - (-1#3)))) * 2"


@pytest.mark.parametrize(
    "formula",
    [
        lambda gamma, beta: 1.5,
        lambda gamma, beta: gamma + 0.5,
        lambda gamma, beta: max(gamma, beta),
        lambda gamma, beta: 2 if beta == 0 else 3,
        lambda gamma, beta: 2 if beta else 3,
    ],
)
def test_a_formula_that_coq_cannot_mirror_is_refused(formula):
    with pytest.raises(px.InputError, match="no form in Coq"):
        function(formula)


def test_an_unknown_word_or_a_damaged_file_is_refused(monkeypatch):
    with pytest.raises(px.InputError, match="marks"):
        statements.with_current_tables(SOURCE.replace("(* END", "(* end"))
    monkeypatch.setitem(POLICIES, "half", replace(POLICIES["half"], needs=(frozenset({"new"}),)))
    with pytest.raises(px.InputError, match=r"policy half: .* no word for 'new'"):
        statements.with_current_tables(SOURCE)


@pytest.mark.slow
def test_the_statements_can_be_read_with_the_definitions_alone(coqc):
    bare = re.sub(r"From ProphetExact Require Import .*\n", "", SOURCE)
    bare = re.sub(r"^Proof\.\s.*?Qed\.", "Abort.", bare, flags=re.MULTILINE | re.DOTALL)
    assert bare.count("Abort.") == len(NAMES)
    done = coqc(bare)
    assert done.returncode == 0, done.stderr


def constant(value):
    return lambda gamma, beta: Fraction(value)


def changed(name, **changes):
    return replace(POLICIES[name], **changes)


def coin(name, *chances):
    pairs = zip(POLICIES[name].branches, chances, strict=True)
    return changed(name, branches=tuple(replace(branch, chance=Fraction(p)) for branch, p in pairs))


WRONG_ENTRIES = [
    changed("half", branches=(Branch(constant("19/10")),)),
    changed("half", branches=(Branch(constant("21/10")),)),
    changed("half", branches=(Branch(constant(0)),)),
    changed("gamma", guarantee=lambda gamma, beta: 1 + gamma * gamma),
    changed("median", guarantee=constant("19/10")),
    changed("median", needs=(STRONG,)),
    changed("cardinality", needs=(STRONG, WEAK)),
    changed("cardinality-weak", needs=(BASIC,)),
    *(changed("half", needs=(BASIC - {needed},)) for needed in sorted(BASIC)),
    changed("knapsack", needs_slack=False),
    changed("knapsack", guarantee=lambda gamma, beta: 2 - beta),
    coin("split", "3/5", "3/5"),
    coin("split", "2/5", "3/5"),
    coin("split-weak-7", "5/8", "3/8"),
    changed("split", branches=(replace(POLICIES["split"].branches[0], chance=Fraction(1)),)),
    changed("split-weak", guarantee=constant(7)),
    changed("one-class", guarantee=constant("39/10")),
    changed("one-class", test="capacity"),
    changed("one-class-weak", branches=(Branch(constant(2)),)),
    changed("categories", adversary_needs=frozenset()),
    changed("categories", needs=(WEAK,)),
]


@pytest.mark.slow
def test_no_wrong_entry_compiles(coqc, monkeypatch):
    # The right entry comes last, to show that nothing else is at fault.
    entries = [*WRONG_ENTRIES, POLICIES["split"]]
    table = {f"p{at}": replace(entry, name=f"p{at}") for at, entry in enumerate(entries)}
    monkeypatch.setattr(statements, "POLICIES", table)
    generated = statements.with_current_tables(SOURCE)
    script = ["From ProphetExact Require Import Guarantees."]
    script += re.findall(r"^Definition policy_.*?\|\}\.$", generated, re.MULTILINE | re.DOTALL)
    for name in table:
        verdict = f'tryif solve [check_entry] then idtac "{name} passes" else idtac "{name} fails"'
        script.append(f"Goal guaranteed policy_{name}. {verdict}. Abort.")
    done = coqc("\n".join(script))
    assert done.returncode == 0, done.stderr
    *wrong, right = table
    assert done.stdout.splitlines() == [*(f"{name} fails" for name in wrong), f"{right} passes"]


@pytest.mark.slow
def test_a_model_cannot_claim_more_than_is_proved(coqc):
    done = coqc(
        "From ProphetExact Require Import Corollaries Statements.\n"
        "Goal meets GAM [WeakIia]. check_model. Qed.\n"
        "Goal meets GAM [Iia]. Fail check_model. Abort.\n"
        "Goal against_almighty LCF policy_split. Fail check_models split_guarantee. Abort.\n"
        "Goal against_almighty MNL policy_categories.\n"
        "Fail check_models categories_guarantee. Abort.\n"
    )
    assert done.returncode == 0, done.stderr

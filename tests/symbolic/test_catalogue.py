import json
import re
from dataclasses import replace
from fractions import Fraction

import pytest
import sympy

from prophet_exact import InputError, prove
from prophet_exact.families.bundled import FAMILIES
from prophet_exact.families.family import RationalParameter
from prophet_exact.policies.table import POLICIES
from prophet_exact.problem.conditions import BASIC, STRONG, WEAK
from prophet_exact.problem.models import MODELS
from prophet_exact.reports.formula_text import with_bare_names
from prophet_exact.symbolic.catalogue import guarantees, models
from prophet_exact.symbolic.catalogue.entries import ExactCheck
from prophet_exact.symbolic.catalogue.export import write_proofs
from prophet_exact.symbolic.catalogue.families import family_entry
from prophet_exact.symbolic.catalogue.proving import catalogue, check
from prophet_exact.symbolic.solvers.gate import Gate, Undecided
from tests.support import invoke
from tests.symbolic.exported import PINS, digests, exported


@pytest.fixture(scope="module")
def gate():
    with Gate(query_seconds=120) as shared:
        yield shared


def result_of(name, gate):
    return check(catalogue()[name], [gate])[0]


def failures(name, gate):
    result = result_of(name, gate)
    assert result.status == "refuted"
    return [detail for detail in result.details if detail.startswith("FAILS")]


@pytest.fixture
def export(tmp_path):
    """Exports the whole catalogue to tmp_path, and gives the results by name."""
    run = invoke("prove", "--json", "--export", tmp_path, "--query-limit", 120)
    results = {result["name"]: result for result in json.loads(run.stdout)["results"]}
    assert {
        name: result["details"] for name, result in results.items() if result["status"] != "proved"
    } == {}
    assert run.exit_code == 0
    return results


@pytest.mark.slow
def test_everything_is_proved_and_the_export_holds_the_pinned_obligations(export, tmp_path):
    assert export.keys() >= {*FAMILIES, *(f"policy-{name}" for name in POLICIES)}
    for result in (export[f"policy-{name}"] for name in POLICIES):
        assert "pointwise steps and closing algebra" in result["scope"]
        assert "removes the adversary" in result["trusted"][0]
        assert "joining of the lemmas" in result["trusted"][1]
    assert digests(tmp_path) == PINS.read_text("utf-8").splitlines(), "run make obligations"

    readme = exported(tmp_path)["README.md"]
    table, _, numbered = readme.partition("## Trusted steps")
    # The text before step 1 takes the place 0.
    trusted = [" ".join(step.split()) for step in re.split(r"\n\d+\. ", numbered)]
    for name, result in export.items():
        assert len(list(tmp_path.glob(f"{name}/*.smt2"))) == result["obligations"], name
        cell = f"[{name}]({name})" if result["obligations"] else name
        numbers = ", ".join(str(trusted.index(step)) for step in result["trusted"])
        row = f"| {cell} | `{result['scope']}` | {result['statement']} | {numbers} |"
        assert with_bare_names(row) in table


def left_open_by(solver, seconds, folder):
    """Puts each exported file to a solver, which must never contradict the expected answers."""
    answers, left_open = {}, []
    with Gate(solver=solver) as gate:

        def satisfiable(query):
            script = query[query.index("(set-logic") :]
            assert not re.search(r"\(/ (?!\d+ [1-9]\d*\))", script), "a division by a variable"
            if script not in answers:
                try:
                    answers[script] = gate._ask(script, seconds) is not None
                except Undecided:
                    answers[script] = None
            return answers[script]

        for path in sorted(folder.glob("*/*.smt2")):
            text = path.read_text("utf-8")
            hypotheses, *claims = map(satisfiable, text.split("(reset)\n"))
            assert hypotheses is not False, path
            if "Expected: unsat." in text:
                assert True not in claims, path
            else:
                assert set(claims) != {False}, path
            if None in (hypotheses, *claims):
                left_open.append(path.relative_to(folder).as_posix())
    return left_open


@pytest.mark.slow
def test_both_solvers_give_the_exported_files_their_expected_answers(export, tmp_path):
    """With -s, this lists what cvc5 leaves open."""
    assert left_open_by("z3", 120, tmp_path) == []
    left_open = left_open_by("cvc5", 3, tmp_path)
    print("Only z3 decides:", *left_open)
    assert len(left_open) < sum(result["obligations"] for result in export.values()) / 4


def test_cross_check_lists_lone_verdicts_and_never_trusts_a_disagreement(gate):
    (both,) = prove("two-reward", cross_check=True, query_seconds=120).results
    assert (both.status, both.decided_by_one) == ("proved", {})

    class Silent:
        solver = "other"

        def solve(self, assertions):
            raise Undecided("no idea")

    class Contrary(Silent):
        def solve(self, assertions):
            return {}

    entry = catalogue()["policy-median"]
    lone, _ = check(entry, [gate, Silent()])
    assert (lone.status, lone.decided_by_one["closing"]) == ("proved", "z3")
    split, _ = check(entry, [gate, Contrary()])
    assert split.status == "unknown"
    assert "closing is unknown: the solvers disagree." in split.details


@pytest.mark.parametrize("name", POLICIES)
def test_a_slightly_better_guarantee_is_refuted(name, gate, monkeypatch):
    true = POLICIES[name].guarantee
    better = replace(POLICIES[name], guarantee=lambda *given: true(*given) - Fraction(1, 1000))
    monkeypatch.setitem(POLICIES, name, better)
    monkeypatch.setattr(guarantees, "policy_agreement", lambda *_: ExactCheck("left out"))
    assert "closing is refuted" in failures(f"policy-{name}", gate)[0]


def test_4_in_place_of_5_exits_1_and_exports_nothing(monkeypatch, tmp_path):
    monkeypatch.setitem(POLICIES, "split", replace(POLICIES["split"], guarantee=lambda *_: 4))
    only = {"policy-split": catalogue()["policy-split"]}
    monkeypatch.setattr("prophet_exact.symbolic.catalogue.proving.catalogue", lambda: only)
    run = invoke("prove", "--json", "--export", tmp_path, "--query-limit", 120)
    assert (run.exit_code, json.loads(run.stdout)["results"][0]["status"]) == (1, "refuted")
    assert not list(tmp_path.iterdir())


def test_slips_in_the_engines_tables_break_the_proofs(gate, monkeypatch):
    """`make mutants` makes many more, in the source itself."""
    for name, more, step in (("knapsack", WEAK, "closing"), ("median", BASIC, "sure-sale-2")):
        wider = replace(POLICIES[name], needs=(*POLICIES[name].needs, more))
        monkeypatch.setitem(POLICIES, name, wider)
        first, *_, last = failures(f"policy-{name}", gate)
        assert f"{step} is refuted" in first
        assert "On boundary instance" in last
    monkeypatch.setattr(models, "_proved_conditions", lambda kind: STRONG)
    monkeypatch.setattr(models, "model_agreement", lambda *_: ExactCheck("left out"))
    assert "iia is refuted" in failures("gam", gate)[0]


def test_a_model_without_a_proof_or_boundary_instances_is_unknown(gate, monkeypatch):
    monkeypatch.setitem(MODELS, "another", MODELS["mnl"])
    result = result_of("policy-median", gate)
    assert result.status == "unknown"
    assert "no boundary instances are listed for another" in result.details[-1]
    assert result_of("another", gate).status == "unknown"


def test_a_guarantee_without_a_fixed_threshold_is_unknown_and_cites_no_theorem(gate, monkeypatch):
    adaptive = replace(POLICIES["half"], name="adaptive", branches=(), make=object)
    monkeypatch.setitem(POLICIES, "adaptive", adaptive)
    result = result_of("policy-adaptive", gate)
    assert (result.status, result.coq_theorems) == ("unknown", ())
    assert "fixed thresholds only" in result.details[-1]
    monkeypatch.setitem(POLICIES, "adaptive", replace(adaptive, needs=()))
    assert "policy-adaptive" not in catalogue()


def test_the_two_item_family_in_closed_form(gate):
    forms, agreement = result_of("two-item", gate).details
    assert "OPT/value -> kappa + 1, OPT -> kappa + 1, value -> 1, gamma -> kappa" in forms
    assert "engines agree" in agreement
    point = {"kappa": sympy.Rational(1, 2), "delta": sympy.Rational(1, 100)}
    found = [sympy.sympify(form).subs(point) for form in re.findall(r" = ([^,.]+)", forms)]
    assert list(map(str, found)) == ["299/200", "13433/13400", "10001/20200"]
    assert "OPT/value -> 9/4" in result_of("knapsack-nine-fourths", gate).details[0]
    assert "OPT/value -> 2." in result_of("two-reward", gate).details[0]


@pytest.mark.parametrize("name", FAMILIES)
def test_each_limit_agrees_with_sympy_inside_the_range(name):
    family = FAMILIES[name]
    fixed = next(family.cases())
    others = {entry.name: sympy.Rational(entry.default) for entry in family.ranges}
    del others[family.vanishing]
    small = sympy.Symbol("small", positive=True)
    forms = family.forms(**fixed, **others, **{family.vanishing: small})
    ratio = sympy.sympify(forms.prophet) / forms.value
    assert sympy.limit(ratio, small, 0) == family.limit(**fixed, **others)


def test_false_families_are_refuted(gate):
    true = FAMILIES["two-reward"]
    wider = RationalParameter("delta", Fraction(1, 100), high=Fraction(2))
    variants = {
        "limits is refuted": replace(true, limit=lambda: 3),
        "forms is refuted": replace(
            true, forms=lambda delta: true.forms(delta)._replace(value=1 + delta)
        ),
        "item 'jackpot': outcome 1: probability": replace(true, parameters=(wider,)),
    }
    for cause, family in variants.items():
        result, _ = check(family_entry(family), [gate])
        assert result.status == "refuted"
        assert any(detail.startswith(f"FAILS: {cause}") for detail in result.details)


def test_the_counterexamples_in_numbers(gate):
    def details(name):
        return " ".join(result_of(name, gate).details)

    assert "sell 2 units" in details("lcf-tied-fares")
    assert "{1, 3} earns 21/4, and no revenue-ordered set more than 5" in details(
        "lcf-revenue-order"
    )
    assert "w >= 1 collects 1 against 103/4" in details("median-atoms")
    assert "w > 1 collects 0 against 1" in details("median-atoms")
    assert "worst order the ratio is at least 1.899" in details("categories-adversary")
    assert "adaptive order the ratio is at least 6.126" in details("categories-adversary")
    assert "9/10 collects 1 against 103/4" in details("median-lowered")


@pytest.mark.parametrize("flag", ["--time-limit", "--query-limit"])
def test_out_of_time_exits_3(flag):
    run = invoke("prove", "mnl", "policy-half", "two-item", flag, "1e-6", "--json")
    assert run.exit_code == 3
    assert {entry["status"] for entry in json.loads(run.stdout)["results"]} == {"unknown"}


def test_an_export_touches_only_its_own_files(gate, tmp_path):
    first, second = (check(catalogue()[name], [gate]) for name in ("policy-half", "policy-median"))
    write_proofs(tmp_path, [first, second])
    (tmp_path / "policy-median" / "mine.smt2").write_text("(check-sat)")
    write_proofs(tmp_path, [])
    assert set(exported(tmp_path)) == {"README.md", "policy-median/mine.smt2"}
    (tmp_path / "README.md").write_text("Mine.")
    with pytest.raises(InputError, match="did not write it"):
        prove(export=tmp_path)
    assert (tmp_path / "README.md").read_text() == "Mine."


def test_bad_usage(tmp_path):
    assert "did you mean 'two-item'" in invoke("prove", "two-items").stderr
    assert invoke("prove", "mnl", "--export", tmp_path).exit_code == 2
    assert invoke("prove", "--export", tmp_path / "no" / "such").exit_code == 2

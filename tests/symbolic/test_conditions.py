import json
import math
import sys
from fractions import Fraction

import pytest

from prophet_exact import (
    GAM,
    LCF,
    MNL,
    RUM,
    ChoiceModel,
    InputError,
    Instance,
    Item,
    Limits,
    Outcome,
    Parameter,
    conditions,
    to_json,
)
from prophet_exact.problem.models import lcf, rum
from prophet_exact.symbolic.conditions.failing_models import FAILING_MODELS, NestedLogit
from tests.support import invoke
from tests.symbolic.models import PATIENT, model, statuses


@pytest.fixture(autouse=True)
def _tidy_at_leisure(monkeypatch):
    """On a loaded machine, the counterexamples must still come out in small numbers."""
    monkeypatch.setattr("prophet_exact.symbolic.algebra.points._TIDYING_SECONDS", 120)


def instance_of(kind, example):
    """The counterexample as an instance, for the engines to judge."""
    fixed = [parameter.name for parameter in kind.item_parameters]
    items = []
    for name, first in example.items.items():
        drawn = (first, (example.other_items or example.items)[name])
        own = [{key: one[key] for key in one if key not in fixed} for one in drawn]
        outcomes = [Outcome("1/2", **{"revenue": 1, **one}) for one in own]
        items.append(Item(name, outcomes, **{key: first[key] for key in fixed}))
    return Instance(kind(**example.settings), items)


def check_counterexamples(kind, result):
    for name, one in result.conditions.items():
        assert (one.counterexample is not None) == (one.status == "refuted")
        if one.counterexample is not None:
            example = one.counterexample
            assert example.left < example.right or example.relation == "="
            assert example.left != example.right
            assert max(example.left.denominator, example.right.denominator) < 10_000
            assert conditions(instance_of(kind, example)).conditions[name].status == "refuted"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "expected"), [(MNL, "ppppp"), (GAM, "ppprp"), (LCF, "ppprp"), (RUM, "ppprp")]
)
def test_the_papers_models_for_all_n(kind, expected):
    result = conditions(kind.__name__.lower(), **PATIENT)
    assert statuses(result) == expected
    assert {one.scope for one in result.conditions.values()} == {"all n"}
    assert ("Independence" in " ".join(result.notes)) == (kind is RUM)
    check_counterexamples(kind, result)


def test_additive_rewards_meet_every_condition_as_weights():
    result = conditions("additive", **PATIENT)
    assert (statuses(result), result.conditions["iia"].scope) == ("ppppp", "all n")
    assert "no probability" in result.notes[0]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "items", "expected"),
    [
        ("nested-logit", 2, "pprrr"),
        ("mixed-mnl", 3, "pprrr"),
        ("lowest-open-fare", 3, "rprrr"),
        ("gam-random-shadow", 3, "prprp"),
    ],
)
def test_the_failing_models(name, items, expected):
    result = conditions(name, items=items, **PATIENT)
    assert statuses(result) == expected
    assert {one.scope for one in result.conditions.values()} == {f"n <= {items}"}
    check_counterexamples(FAILING_MODELS[name], result)


def test_nested_logit_at_the_known_numbers():
    items = [
        Item(name, [Outcome(1, 1, attraction=v)]) for name, v in (("a", "9/25"), ("b", "16/25"))
    ]
    result = conditions(Instance(NestedLogit(1), items))
    found = result.conditions["negative-correlation"]
    assert (found.status, found.scope) == ("refuted", "this instance (n = 2)")
    example = found.counterexample
    assert (example.left, example.right) == (Fraction(9, 50), Fraction(5, 24))
    assert "phi(a, {a, b}) >= phi(a, {a}) phi(0, {b}), but 9/50 < 5/24" in str(example)


def test_a_slip_in_mnl_breaks_its_proof(monkeypatch):
    def slip(self, product, offered, unoffered):
        total = self.outside + sum(other.attraction for other in offered[:3])
        return 0 if total == 0 else product.attraction / total

    monkeypatch.setattr(MNL, "purchase_probability", slip)
    result = conditions("mnl", **PATIENT)
    assert statuses(result) == "uuuuu"
    assert "code-4" in result.conditions["iia"].reason


@pytest.mark.slow
def test_a_slip_in_a_tie_rule_breaks_the_proof(monkeypatch):
    monkeypatch.setattr(lcf, "_comes_before", lambda one, other: one.fare < other.fare)
    with pytest.raises(InputError, match="does not give probabilities"):
        conditions("lcf", **PATIENT)
    beaten = rum.beaten_at
    monkeypatch.setattr(rum, "beaten_at", lambda one, at, ties_too: beaten(one, at, False))
    assert "p" not in statuses(conditions("rum", **PATIENT))


def test_a_subclass_inherits_no_theorem():
    class Mine(MNL):
        pass

    result = conditions(Mine, items=2, **PATIENT)
    assert (statuses(result), result.conditions["iia"].scope) == ("ppppp", "n <= 2")
    assert "at most 2 items" in result.notes[0]


def test_the_scope_is_real():
    crowded = model(lambda one, offered, rest: one.q / (4 if len(offered) < 3 else 3))
    assert statuses(conditions(crowded, items=2, **PATIENT))[0] == "p"
    example = conditions(crowded, **PATIENT).conditions["substitutable"].counterexample
    assert len(example.items) == 3


def test_a_class_stands_for_every_setting_and_an_object_for_its_own():
    class Halo(ChoiceModel):
        model_parameters = (Parameter("halo", high=1),)

        def purchase_probability(self, product, offered, unoffered):
            return (1 + self.halo * (len(offered) - 1)) / 4

    assert statuses(conditions(Halo, items=2, **PATIENT))[0] == "r"
    fixed = conditions(Halo(0), items=2, **PATIENT)
    assert statuses(fixed)[0] == "p"
    assert "at halo 0 alone" in fixed.notes[0]


@pytest.mark.slow
def test_a_counterexample_that_the_solver_alone_does_not_reach():
    class Mixture(ChoiceModel):
        model_parameters = (Parameter("weight", high=1), Parameter("outside"))
        outcome_parameters = (Parameter("a"), Parameter("b"))

        def purchase_probability(self, product, offered, unoffered):
            first = self.outside + sum(other.a for other in offered)
            second = self.outside + sum(other.b for other in offered)
            share = self.weight * product.a / first if first else 0
            return share + ((1 - self.weight) * product.b / second if second else 0)

    result = conditions(Mixture, items=2, **PATIENT)
    assert statuses(result) == "pprrr"
    check_counterexamples(Mixture, result)


def test_a_violation_is_a_hypothesis():
    class Loose(GAM):
        def violation(self, product):
            return None

    class Impossible(GAM):
        def violation(self, product):
            return f"{product.shadow} is never allowed"

    assert statuses(conditions(Loose, items=2, **PATIENT))[0] == "r"
    assert statuses(conditions(Impossible, items=2, **PATIENT)) == "uuuuu"


def test_revenues_sizes_and_unoffered_outcomes_are_variables_too():
    dear = model(lambda one, offered, rest: Fraction(len(offered) if one.revenue > 50 else 1, 4))
    example = conditions(dear, items=2, **PATIENT).conditions["substitutable"].counterexample
    assert max(item["revenue"] for item in example.items.values()) > 50
    nosy = model(lambda one, offered, rest: one.q / (2 + sum(other.size for other in rest)))
    assert statuses(conditions(nosy, items=2, **PATIENT))[1] == "r"


def test_a_counterexample_that_is_irrational():
    def formula(one, offered, rest):
        return Fraction(1, 8) + (one.q / 8 if offered[1:] and 2 * one.q**2 == 1 else 0)

    result = conditions(model(formula), items=2, **PATIENT)
    record = json.loads(to_json(result))["conditions"]["substitutable"]["counterexample"]
    assert (record["left"], record["right"]) == ("1/8", "sqrt(2)/16 + 1/8")
    assert "sqrt(2)/2" in [item["q"] for item in record["items"].values()]


@pytest.mark.parametrize(
    ("formula", "message"),
    [
        (lambda one, offered, rest: one.q / sum(other.q for other in offered), "q 0.*ZeroDivision"),
        (lambda one, offered, rest: one.q / (2 * one.q), "q 0.*ZeroDivision"),
        (lambda one, offered, rest: 0.5 * one.q, "returned a float"),
        (lambda one, offered, rest: 1 / (1 + len(offered)), "returned a float"),
        (lambda one, offered, rest: one.q**0.5, "returned a float"),
        (lambda one, offered, rest: one.q, r"does not give probabilities.*phi\(0, \{1, 2\}\) >= 0"),
        (lambda one, offered, rest: -one.q, r"does not give probabilities.*-1 < 0"),
        (lambda one, offered, rest: None, "TypeError"),
        (lambda one, offered, rest: one.typo, "no parameter 'typo'"),
        (lambda one, offered, rest: one.q * math.exp(-1), "returned a float.*px.exp"),
        (lambda one, offered, rest: sys.exit(0), "SystemExit"),
    ],
)
def test_a_faulty_model_is_an_error_and_never_a_proof(formula, message):
    with pytest.raises(InputError, match=message):
        conditions(model(formula), items=2, **PATIENT)


@pytest.mark.slow
def test_an_object_is_refuted_and_described_at_its_own_settings():
    assert conditions(GAM(5), **PATIENT).conditions["iia"].counterexample.settings == {"outside": 5}

    class Tuned(model(lambda one, offered, rest: 0)):
        def __init__(self, crowd=0):
            self.crowd = crowd

    assert "at crowd 1/2 alone" in conditions(Tuned(Fraction(1, 2)), items=2, **PATIENT).notes[0]


def test_a_parameter_that_is_not_a_number_is_unknown():
    class Mine(RUM):
        pass

    assert statuses(conditions(Mine)) == "uuuuu"


def test_awkward_parameter_names_stay_apart():
    names = ["and", "q 1", "q1", "é)"]

    def formula(one, offered, rest):
        return Fraction(1, 4) if getattr(one, "q 1") == one.q1 else Fraction(len(offered), 4)

    mine = model(formula, outcome_parameters=[Parameter(name) for name in names])
    assert statuses(conditions(mine, items=2, **PATIENT))[0] == "r"


@pytest.mark.parametrize("subject", ["mnl", "mixed-mnl"])
def test_out_of_time_is_unknown(subject):
    assert statuses(conditions(subject, limits=Limits(seconds=1e-9))) == "uuuuu"
    run = invoke("conditions", subject, "--query-limit", "1e-6", "--json")
    assert run.exit_code == 3
    assert {one["status"] for one in json.loads(run.stdout)["conditions"].values()} == {"unknown"}


MINE = """
from prophet_exact import ChoiceModel, Parameter

class Crowding(ChoiceModel):
    outcome_parameters = [Parameter("attraction")]

    def purchase_probability(self, product, offered, unoffered):
        total = sum(other.attraction for other in offered)
        return product.attraction / (1 + total) if total < 10 else 0
"""


def write_files(folder, attraction):
    (folder / "mine.py").write_text(MINE)
    (folder / "shop.csv").write_text(
        f"item,probability,revenue,attraction\na,1,3,{attraction}\nb,1/2,9,2\nb,1/2,1,1\n"
    )
    return f"{folder / 'mine.py'}:Crowding", folder / "shop.csv"


def test_a_users_file_from_the_command_line(tmp_path):
    reference, _ = write_files(tmp_path, 1)
    run = invoke("conditions", reference, "--items", 2, "--query-limit", 120, "--json")
    found = json.loads(run.stdout)["conditions"]["substitutable"]
    assert (run.exit_code, found["status"], found["scope"]) == (0, "refuted", "n <= 2")


@pytest.mark.parametrize(("attraction", "status"), [(1, "proved"), (8, "refuted")])
def test_an_instance_earns_a_users_model_its_guarantees(tmp_path, attraction, status):
    reference, shop = write_files(tmp_path, attraction)
    for arguments in ((reference, "--instance", shop), (shop, "--model", reference)):
        run = invoke("conditions", *arguments, "--json")
        assert json.loads(run.stdout)["conditions"]["substitutable"]["status"] == status
    policies = json.loads(invoke("certify", shop, "--model", reference, "--json").stdout)[
        "policies"
    ]
    assert bool(policies) == (status == "proved")


def test_a_bundled_model_on_an_instance(tmp_path):
    (tmp_path / "a.csv").write_text(
        "item,probability,revenue,fare,consideration\na,1,1,1,0\nb,1,1,2,1"
    )
    run = invoke("conditions", "lowest-open-fare", "--instance", tmp_path / "a.csv")
    assert run.exit_code == 0
    assert "Counterexample to substitutable" in run.stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["nested"], "unknown model"),
        (["mnl", "--items", "1"], "at least 2"),
        (["mixed-mnl", "--items", "99"], "the most is"),
        (["mnl", "--outside", "1"], "goes with an instance"),
        (["missing.py:Mine"], "cannot be read"),
        (["missing.json"], "missing.json"),
        (["mnl", "--query-limit", "0"], "positive"),
    ],
)
def test_bad_usage(arguments, message):
    run = invoke("conditions", *arguments)
    assert (run.exit_code, run.stdout) == (2, "")
    assert message in run.stderr


@pytest.mark.parametrize("subject", [None, 3, ChoiceModel, int])
def test_bad_subjects(subject):
    with pytest.raises(InputError, match="model: expected"):
        conditions(subject)

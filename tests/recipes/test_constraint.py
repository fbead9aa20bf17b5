"""A new constraint with two resources goes through the recipe in docs/architecture.md."""

import json
from fractions import Fraction
from itertools import combinations, product
from math import prod

import pytest
import sympy

import prophet_exact as px
from prophet_exact import checker
from prophet_exact.problem.constraints import CONSTRAINTS
from prophet_exact.problem.market import Market
from tests.analysis.own_policies import Arbitrary, literal_values
from tests.engines.markets import tied_document
from tests.recipes.budget_and_count import BudgetAndCount
from tests.support import ALL_MODELS, ONLINE_ORDERS, build, invoke

KIND = "budget-and-count"


class CheckedBudgetAndCount(checker.Constraint):
    keys = ("budget", "k")

    def __init__(self, settings):
        self.budget, self.k = settings["budget"].positive_number(), settings["k"].positive_integer()

    def read_usage(self, item, outcome):
        return outcome["size"].number()

    def allows(self, usages):
        return len(usages) <= self.k and sum(usages) <= self.budget


@pytest.fixture(autouse=True)
def _follow_the_recipe(monkeypatch):
    monkeypatch.setitem(CONSTRAINTS, KIND, BudgetAndCount)
    monkeypatch.setitem(checker.CONSTRAINTS, KIND, CheckedBudgetAndCount)


def drawn(model, seed, counts=(2, 1, 1)):
    document = tied_document(model, "knapsack", seed, list(counts), outcomes=2, capacity=4)
    return document | {"constraint": {"kind": KIND, "budget": 4, "k": 2}}


def plain_prophet(instance):
    market, total = Market(instance), 0
    for realisation in product(*market.outcomes):
        sets = (chosen for size in range(3) for chosen in combinations(realisation, size))
        fitting = (chosen for chosen in sets if sum(each.size for each in chosen) <= 4)
        best = max(market.revenue_and_sales(chosen)[0] for chosen in fitting)
        total += best * prod(each.probability for each in realisation)
    return total


def verified(result, folder):
    px.write_certificate(result, folder / "proof.json")
    return px.verify(folder / "proof.json").valid


def test_both_resources_bind():
    def best(budget, k):
        pairs = [(5, 3), (4, 2), (2, 1), (2, 1), (2, 1), (2, 1)]
        items = [px.Item(None, [px.Outcome(1, revenue, size=size)]) for revenue, size in pairs]
        return px.online(px.Instance(px.Additive(), items, BudgetAndCount(budget, k))).value

    assert (best(4, 2), best(4, 9), best(99, 2)) == (7, 8, 9)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("model", ALL_MODELS)
def test_exact_values_certify_and_verify(model, seed, tmp_path):
    instance = build(drawn(model, seed))
    result = px.certify(instance)
    assert (result.prophet.value, result.policies) == (plain_prophet(instance), ())
    assert verified(result, tmp_path)
    for order in ONLINE_ORDERS:
        assert verified(px.online(instance, order=order), tmp_path)
    assert px.to_json(px.loads(px.to_json(instance))) == px.to_json(instance)
    lower, upper = px.certify(instance, tolerance="1/100").online.value
    assert lower <= result.online.value <= upper


def test_a_users_policy_is_valued_and_certified(tmp_path):
    instance, policy = build(drawn("mnl", 0, (2, 1))), Arbitrary(0, anonymous=True)
    for order, value in literal_values(instance, policy)[1].items():
        result = px.policy(instance, policy, order=order)
        assert result.value == value
        assert verified(result, tmp_path)


def test_a_false_claim_is_false_and_what_is_undefined_is_refused(tmp_path):
    source = tmp_path / "instance.json"
    source.write_text(json.dumps(drawn("additive", 0)))
    certificate = json.loads(invoke("certify", source, "--certificate", "-").stdout)
    certificate["claims"]["online"]["value"] += "1"
    assert not px.verify(certificate).valid
    for line in ("policy --name knapsack", "policy --name half", "online --benchmark ex-ante"):
        assert invoke(*line.split(), source).exit_code == 2
    assert invoke("export", source).exit_code == 2


def test_search_finds_a_certified_instance(tmp_path):
    constraint = BudgetAndCount(4, 2)
    found = px.search(model="additive", constraint=constraint, items=3, evaluations=150, workers=1)
    assert type(found.instance.constraint) is BudgetAndCount
    assert found.ratio == px.online(found.instance).ratio > 1
    assert verified(found.exact, tmp_path)


def test_derive_agrees_with_the_exact_values():
    def outcome(probability, revenue, size):
        return {"probability": probability, "revenue": revenue, "size": size}

    family = {
        "parameters": {"d": {"above": 0, "below": 1}},
        "model": {"kind": "additive"},
        "constraint": {"kind": KIND, "budget": "2 + d", "k": 2},
        "items": [
            {"count": 3, "outcomes": [outcome(1, 1, "1/2")]},
            {"outcomes": [outcome("d", "3/d", 2), outcome("1 - d", 0, 2)]},
        ],
    }
    forms = px.derive(family)
    for point in (Fraction(1, 4), Fraction(3, 4)):
        at = {"d": sympy.Rational(point)}
        (piece,) = (part for part in forms.pieces if sympy.sympify(str(part.where)).subs(at))
        exact = px.online(px.loads(family, settings={"d": point}))
        assert sympy.sympify(str(piece.ratio)).subs(at) == sympy.Rational(exact.ratio)

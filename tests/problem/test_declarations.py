"""What a class does not declare takes the general method."""

from collections import Counter
from dataclasses import fields
from fractions import Fraction

import pytest

import prophet_exact as px
from prophet_exact import checker
from prophet_exact.problem.constraints import CONSTRAINTS, capacities_of, declared_constraint
from prophet_exact.problem.constraints.base import ConstraintDeclaration, declares
from prophet_exact.problem.models import MODELS, declared_model
from prophet_exact.problem.models.declaration import ModelDeclaration
from prophet_exact.problem.parameters import Count
from tests.engines.markets import tied_document
from tests.support import ALL_MODELS, ALL_POLICIES_FOR, ONLINE_ORDERS, POLICY_ORDERS, build, invoke

COUNTS = [2, 1, 1]


@declares(ConstraintDeclaration(keys=(Count("each"),)))
class Partition(px.Constraint):
    """Category limits again, with no word of capacities."""

    def __init__(self, each):
        self.each = Count("each").read(each)

    def allows(self, offered):
        return (
            max(Counter(product.category for product in offered).values(), default=0) <= self.each
        )


class KeepAll(px.Policy):
    def accept(self, product, held, time):
        return True


def assert_same_values(instance, oracle):
    prophet = px.prophet(instance)
    assert (prophet.value, prophet.gamma) == tuple(oracle.prophet())
    for order in ONLINE_ORDERS:
        assert px.online(instance, order=order).value == oracle.online_value(order)
    with pytest.raises(px.InputError, match="PRISM export takes"):
        px.to_prism(instance)
    assert px.prophet(instance, tolerance="1/100").value == (prophet.value, prophet.value)
    assert px.to_json(px.loads(px.to_json(instance))) == px.to_json(instance)


@pytest.mark.parametrize("model", ALL_MODELS)
def test_a_constraint_with_only_allows_and_its_keys(model, monkeypatch):
    monkeypatch.setitem(CONSTRAINTS, "partition", Partition)
    for seed in range(3):
        document = tied_document(model, "categories", seed, COUNTS, outcomes=2, capacity=1)
        oracle = checker.Problem({"format": 1} | document)
        instance = build(document | {"constraint": {"kind": "partition", "each": 1}})
        assert_same_values(instance, oracle)
        # At the threshold 0 everything passes every policy's test.
        for order in POLICY_ORDERS:
            result = px.policy(instance, KeepAll(), order=order)
            assert result.value == oracle.policy_value("categories", order, [Fraction(0)])
        with pytest.raises(px.InputError, match="does not fit the constraint"):
            px.policy(instance, "half")
        assert px.certify(instance).policies == ()
        first = dict.fromkeys(instance.names, 0)
        assert px.assortment(instance, first).value == px.assortment(build(document), first).value


@pytest.mark.parametrize("constraint", ALL_POLICIES_FOR)
@pytest.mark.parametrize("model", ["gam", "lcf"])
def test_a_model_with_only_its_formula(model, constraint, monkeypatch):
    copied = {name: value for name, value in vars(MODELS[model]).items() if name[0] != "_"}
    monkeypatch.setitem(MODELS, "bare", type("Bare", (px.ChoiceModel,), copied))
    document = tied_document(model, constraint, 1, COUNTS, outcomes=2, capacity=2)
    oracle = checker.Problem({"format": 1} | document)
    instance = build(document | {"model": document["model"] | {"kind": "bare"}})
    assert_same_values(instance, oracle)
    for name in ALL_POLICIES_FOR[constraint]:
        for order in ("random", "almighty"):
            result = px.policy(instance, name, order=order)
            assert result.value == oracle.policy_value(name, order)
            assert result.guarantee is None or "on this instance only" in " ".join(result.notes)


def test_the_checker_passes_no_kind_that_it_does_not_know(monkeypatch, tmp_path):
    monkeypatch.setitem(CONSTRAINTS, "partition", Partition)
    document = tied_document("mnl", "categories", 0, COUNTS)
    result = px.prophet(build(document | {"constraint": {"kind": "partition", "each": 1}}))
    px.write_certificate(result, tmp_path / "claim.json")
    assert invoke("verify", tmp_path / "claim.json").exit_code == 2


def test_a_certificate_covers_no_policy_under_a_constraint_that_has_none(monkeypatch, tmp_path):
    class CheckedPartition(checker.Constraint):
        keys = ("each",)

        def __init__(self, settings):
            self.each = settings["each"].positive_integer()

        def read_usage(self, item, outcome):
            return item["category"].text()

        def allows(self, usages):
            return max(Counter(usages).values(), default=0) <= self.each

    monkeypatch.setitem(CONSTRAINTS, "partition", Partition)
    monkeypatch.setitem(checker.CONSTRAINTS, "partition", CheckedPartition)
    document = tied_document("mnl", "categories", 0, COUNTS)
    result = px.certify(build(document | {"constraint": {"kind": "partition", "each": 1}}))
    px.write_certificate(result, tmp_path / "claim.json")
    verdict = px.verify(tmp_path / "claim.json")
    assert verdict.valid
    assert verdict.question.endswith("and no policy")


@pytest.mark.parametrize("kind", MODELS)
def test_a_subclass_of_a_model_declares_nothing_whatever_its_attributes(kind):
    declared = declared_model(MODELS[kind])
    attributes = {field.name: getattr(declared, field.name) for field in fields(declared)}
    own = type("Own", (MODELS[kind],), attributes | {"declaration": declared})
    assert declared_model(own) == ModelDeclaration(no_sale=declared.no_sale) != declared


def test_a_subclass_of_a_constraint_keeps_its_needs_and_loses_its_shortcuts():
    class OneOnly(px.Knapsack):
        capacities = declared_constraint(px.Knapsack).capacities
        capacities_decide = True

        def allows(self, offered):
            return len(offered) <= 1

    assert capacities_of(OneOnly(9)) is None
    with pytest.raises(px.InputError, match="size is missing"):
        px.Instance(px.Additive(), [px.Item("a", [px.Outcome(1, 2)])], OneOnly(9))
    items = [px.Item("a", [px.Outcome(1, 2, size=1)], count=3)]
    result = px.policy(px.Instance(px.Additive(), items, OneOnly(9)), "knapsack")
    assert (result.prophet, result.value, result.guarantee) == (2, 2, None)


def test_a_subclass_of_additive_rewards_keeps_their_meaning_and_no_theorem():
    class Diminishing(px.Additive):
        def purchase_probability(self, product, offered, unoffered):
            return Fraction(2, 1 + len(offered))

    items = [px.Item("a", [px.Outcome(1, 6)], count=3)]
    result = px.certify(px.Instance(Diminishing(), items, px.Cardinality(2)))
    assert (result.prophet.value, result.prophet.gamma, result.policies) == (8, 0, ())

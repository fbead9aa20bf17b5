"""The policy for category limits."""

import json
from fractions import Fraction

import pytest

import prophet_exact as px
from prophet_exact import checker
from prophet_exact.analysis.study import Study
from prophet_exact.policies.table import POLICIES
from tests.analysis.hard_instances import assert_curve_is_exact, hard_document
from tests.support import POLICY_ORDERS, build, invoke

IN_ADVANCE = ("given", "worst", "best", "random")
DROWNED = px.example("categories-adaptive", kappa="1/10", epsilon="1/100")


@pytest.mark.parametrize(("model", "orders"), [("mnl", IN_ADVANCE), ("additive", POLICY_ORDERS)])
def test_the_factor_2_holds_under_just_its_orders(model, orders):
    for seed in range(20):
        instance = build(hard_document(model, "categories", seed))
        for order in POLICY_ORDERS:
            own = px.policy(instance, "categories", order=order)
            assert own.guarantee == (2 if order in orders else None)
            if order in orders:
                assert 2 * own.value >= own.prophet
                lowered = own.thresholds[0] / 3
                lower = px.policy(instance, "categories", order=order, threshold=lowered)
                assert (lower.guarantee, lower.holds) == (6, True)


@pytest.mark.parametrize("model", ["mnl", "additive"])
@pytest.mark.parametrize("order", IN_ADVANCE)
def test_every_lemma_holds_under_an_order_set_in_advance(model, order):
    for seed in range(5):
        instance = build(hard_document(model, "categories", seed, items=3))
        proof = px.explain(instance, "categories", order=order)
        assert (proof.holds, proof.order) == (True, order)
        assert proof.value == px.policy(instance, "categories", order=order).value


@pytest.mark.parametrize("model", ["mnl", "rum", "additive"])
def test_each_price_solves_its_equation(model):
    for seed in range(10):
        study = Study(build(hard_document(model, "categories", seed, items=6)))
        (test,), market = study.acceptance_tests(POLICIES["categories"]), study.market
        for name, price in test.prices(Fraction(3, 2)).items():
            rent, margins = price / market.constraint.limits[name], 0
            for one in (product for product in market.products() if product.category == name):
                worth, sales = market.revenue_and_sales((one,))
                margins += one.probability * max(worth - sales * 3 / 2 - (1 - sales) * rent, 0)
            assert margins == price


@pytest.mark.parametrize("model", ["mnl", "lcf", "additive"])
def test_the_curve_is_exact_even_where_its_steps_end_at_irrational_numbers(model):
    unsettled = 0
    for seed in range(6):
        document = hard_document(model, "categories", seed)
        curve = px.threshold_curve(build(document), "categories", order="given")
        assert_curve_is_exact(curve, checker.Problem(document), "categories", "given")
        unsettled += len(curve.unsettled)
    # With additive rewards the prices ignore the threshold, so every margin is linear.
    assert bool(unsettled) == (model != "additive")


def test_certify_judges_it_where_it_has_a_guarantee():
    under_mnl = px.certify(DROWNED)
    assert [(one.order, one.holds) for one in under_mnl.policies] == [("given", True)]
    assert "judged under the given order: the almighty adversary" in under_mnl.notes[0]
    additive = px.certify(build(hard_document("additive", "categories", 0)))
    assert [(one.order, one.holds) for one in additive.policies] == [("almighty", True)]
    weak = px.certify(build(hard_document("lcf", "categories", 0)))
    assert weak.policies == ()
    assert weak.notes == ("No guarantee for categories: not established for this model: iia.",)


def test_an_adversary_breaks_the_step_that_needs_independence():
    result = px.policy(DROWNED, "categories", order="adaptive")
    assert (result.ratio > 4, result.guarantee) == (True, None)
    assert "fixed or drawn in advance" in result.notes[-1]
    proof = px.explain(DROWNED, "categories", order="almighty")
    broken = [step.name for step in proof.branches[0].steps if not step.holds]
    assert (proof.holds, broken) == (None, ["risky: independence"])
    with pytest.raises(px.InputError, match="follows the proof"):
        px.explain(DROWNED, "categories", order="adaptive")


def test_a_sampled_threshold_has_a_guarantee_only_where_the_policy_has():
    instance = px.example("categories-tight", epsilon="1/2")
    fixed, seeing = (
        px.estimate_policy(instance, "categories", samples=300, order=order)
        for order in ("worst", "almighty")
    )
    exact = px.policy(instance, "categories", order="worst", threshold=fixed.thresholds)
    assert 2 < exact.guarantee <= fixed.guarantee
    assert (fixed.value, seeing.guarantee) == (exact.value, None)


def test_a_subclass_earns_the_guarantee_on_its_instance_alone():
    class Same(px.MNL):
        pass

    class Shelves(px.Categories):
        pass

    (own,) = px.certify(px.Instance(Same(1), DROWNED.items, DROWNED.constraint)).policies
    assert (own.order, own.guarantee) == ("given", 2)
    assert "on this instance only" in own.notes[-1]
    shelves = px.Instance(DROWNED.model, DROWNED.items, Shelves(DROWNED.constraint.limits))
    result = px.policy(shelves, "categories", order="given")
    assert (result.value, result.guarantee) == (own.value, None)


def test_the_command_explains_the_order_that_has_the_guarantee():
    text = px.to_json(DROWNED)
    run = invoke("policy", "-", "--name", "categories", "--explain", "--json", stdin=text)
    record = json.loads(run.stdout)
    assert (run.exit_code, record["order"], record["explanation"]["holds"]) == (0, "given", True)
    plain = invoke("policy", "-", "--name", "categories", "--json", stdin=text)
    assert (plain.exit_code, json.loads(plain.stdout)["order"]) == (0, "almighty")

"""Policies, estimates and reports where rewards add up."""

from fractions import Fraction

import pytest

import prophet_exact as px
from prophet_exact.reports.export import to_text
from tests.analysis.hard_instances import hard_document
from tests.support import build

COINS = [px.Item("coin", [px.Outcome("1/2", 1), px.Outcome("1/2", 0)], count=6)]


@pytest.mark.parametrize("name", ["gamma", "half", "median"])
def test_without_a_constraint_everything_is_kept(name):
    instance = px.Instance(px.Additive(), COINS)
    own, high = px.policy(instance, name), px.policy(instance, name, threshold=100)
    assert own.value == high.value == own.prophet == 3
    assert own.guarantee == {"gamma": 1, "half": 2, "median": None}[name]
    enclosed = px.policy(instance, name, tolerance="1/100")
    assert (enclosed.value, enclosed.holds) == ((3, 3), own.holds)


def test_where_no_threshold_matters_the_best_one_keeps_the_guarantee():
    curve = px.threshold_curve(px.Instance(px.Additive(), COINS), "half")
    assert (curve.steps, curve.best.guarantee) == ((((None, 3),),), 2)


@pytest.mark.parametrize("constraint", ["none", "cardinality", "knapsack"])
def test_every_lemma_holds_on_hard_instances(constraint):
    for seed in range(8):
        instance = build(hard_document("additive", constraint, seed))
        for result in px.certify(instance).policies:
            proof = px.explain(instance, result.name)
            assert (result.holds, proof.holds, proof.value) == (True, True, result.value)


@pytest.mark.parametrize(("constraint", "highest"), [(None, 6), (px.Cardinality(2), 2)])
def test_hoeffdings_range_is_the_sum_that_a_set_can_earn(constraint, highest):
    instance = px.Instance(px.Additive(), COINS, constraint)
    result = px.estimate_prophet(instance, samples=25, confidence="0.9")
    lower, upper = result.interval
    # So few samples leave Hoeffding's the better bound. The square root of ln(40)/50 is 0.27162.
    assert Fraction("0.2716") < (result.value - lower) / highest < Fraction("0.2720")
    assert lower < px.prophet(instance).value < upper


def test_gamma_needs_no_sampling():
    instance = px.Instance(px.Additive(), COINS, px.Cardinality(2))
    weak, strong = (
        px.estimate_policy(instance, name, samples=100)
        for name in ("cardinality-weak-gamma", "cardinality")
    )
    assert (weak.thresholds, weak.guarantee) == (strong.thresholds, strong.guarantee)


def test_a_subclass_is_checked_and_still_keeps_everything():
    class Taxed(px.Additive):
        def purchase_probability(self, product, offered, unoffered):
            return Fraction(1, 2)

    class Crowded(px.Additive):
        def purchase_probability(self, product, offered, unoffered):
            return Fraction(1, len(offered))

    taxed = px.explain(px.Instance(Taxed(), COINS), "gamma")
    assert (taxed.value, taxed.guarantee, taxed.holds) == (Fraction(3, 2), 1, True)
    assert px.policy(px.Instance(Crowded(), COINS), "gamma").guarantee is None


def test_no_report_speaks_of_a_sale_or_a_choice():
    instance = px.Instance(px.Additive(), COINS, px.Cardinality(2))
    results = [
        px.certify(instance),
        px.assortment(instance, dict.fromkeys(instance.names, 0)),
        px.prophet(instance, tolerance="1/100"),
        px.estimate_prophet(instance, samples=10),
    ]
    for text in map(to_text, results):
        assert "additive rewards" in text
        assert "sale" not in text

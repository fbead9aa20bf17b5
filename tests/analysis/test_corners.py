"""The cases that the paper leaves open, with values worked out by hand."""

import math
import pickle
from dataclasses import FrozenInstanceError
from fractions import Fraction

import numpy
import pytest

import prophet_exact as px


def sure(name, revenue, **parameters):
    return px.Item(name, [px.Outcome(1, revenue, **parameters)])


def least_reward_game():
    rare = [
        px.Outcome("1/4", 100, fare=100, consideration=1),
        px.Outcome("3/4", 0, fare=0, consideration=1),
    ]
    return px.Instance(px.LCF(), [sure("a", 1, fare=1, consideration=1), px.Item("b", rare)])


def test_gamma_comes_from_the_optimum_that_sells_least():
    instance = px.Instance(px.MNL(1), [sure("a", 2, attraction=1), sure("b", 1, attraction=1)])
    result = px.prophet(instance)
    assert (result.value, result.gamma) == (1, Fraction(1, 2))
    assert px.assortment(instance).offered == {"a": 0}


def test_ratios_when_a_value_is_zero():
    nothing = px.policy(px.Instance(px.MNL(0), [sure("a", 5, attraction=0)]), "half")
    assert (nothing.value, nothing.ratio, nothing.holds) == (0, 1, True)
    refused = px.policy(px.Instance(px.MNL(0), [sure("a", 5, attraction=1)]), "half", threshold=6)
    assert refused.ratio == math.inf
    assert '"ratio": "inf"' in px.to_json(refused)


def test_ties_go_to_the_item_listed_first_and_never_to_the_outside():
    fares = [sure(name, r, fare=1, consideration=1) for name, r in (("a", 1), ("b", 7))]
    points = [sure(name, r, utility=[(1, 2, 2)]) for name, r in (("a", 1), ("b", 7))]
    for instance in (px.Instance(px.LCF(), fares), px.Instance(px.RUM(2), points)):
        assert px.policy(instance, "half", threshold=0).value == 1
        assert px.prophet(instance).value == 7
        # A run is valued by the model's own formula, and not by a fast method.
        run = px.policy(instance, "half", threshold=0).strategy.start()
        assert (run.offer("b", 0), run.offer("a", 0), run.revenue) == (True, True, 1)


def test_beta_ignores_impossible_and_oversized_outcomes():
    sizes = (("1/2", 1), ("1/2", 9), (0, 4))
    outcomes = [px.Outcome(chance, 1, attraction=1, size=size) for chance, size in sizes]
    result = px.policy(px.Instance(px.MNL(1), [px.Item("a", outcomes)], px.Knapsack(4)), "knapsack")
    assert (result.prophet, result.guarantee) == (Fraction(1, 4), Fraction(7, 3))


def test_the_median_rule_is_strict_when_the_excess_is_large():
    result = px.policy(least_reward_game(), "median")
    assert (result.thresholds, result.value, result.holds) == ((1,), 25, True)
    assert "median" in [policy.name for policy in px.certify(least_reward_game()).policies]


def test_a_lowered_median_loses_more_than_any_weakened_guarantee():
    result = px.policy(least_reward_game(), "median", threshold="9/10")
    assert (result.ratio, result.guarantee) == (Fraction(103, 4), None)


def test_the_median_has_no_guarantee_where_a_set_may_not_sell():
    assert px.policy(px.example("lcf"), "median").guarantee is None


def test_results_are_frozen_plain_and_printable_at_any_size():
    huge = Fraction(10**6000 + 1, 3)
    result = px.certify(px.Instance(px.MNL(1), [sure("a", huge, attraction=1)]))
    assert result.prophet.value == huge / 2
    assert type(result.online.value.numerator) is int
    assert len(repr(result)) < 5000
    assert "1" + "0" * 5999 + "1/6" in px.to_json(result)
    assert pickle.loads(pickle.dumps(result)) == result
    with pytest.raises(FrozenInstanceError):
        result.prophet.value = 0


def test_every_record_prints_past_pythons_limit_on_digits():
    huge = 10**5000
    records = [
        sure("a", huge, utility=[(1, 0, huge)]),
        px.Knapsack(huge),
        px.Cardinality(huge),
        px.construction("reduction", rewards=[huge, 1]),
        px.sweep("two-item", {"kappa": [Fraction(1, huge)]}, workers=1),
    ]
    assert all("000...000" in repr(record) for record in records)


def test_a_narrow_float_is_refused_once_it_shows_rounding():
    assert px.Knapsack(numpy.float32(12.35)).budget == Fraction(247, 20)
    with pytest.raises(px.InputError, match="more than 6 significant digits"):
        px.Knapsack(numpy.float32(1 / 3))

import json
import math
from dataclasses import replace
from fractions import Fraction

import pytest

import prophet_exact as px
from prophet_exact.engines import offline
from tests.support import invoke


def coin():
    sides = [px.Outcome("1/3", 1, attraction=1), px.Outcome("2/3", 0, attraction=1)]
    return px.Instance(px.MNL(0), [px.Item("coin", sides)])


def test_the_interval_is_hoeffdings():
    result = px.estimate_prophet(coin(), samples=2000, seed=3, confidence="0.9")
    margin = math.sqrt(math.log(4 / 0.1) / 4000)
    lower, upper = result.interval
    assert margin <= (upper - lower) / 2 <= margin * 1.01
    assert lower < Fraction(1, 3) < upper
    assert result == px.estimate_prophet(coin(), samples=2000, seed=3, confidence="0.9")
    assert result.value != px.estimate_prophet(coin(), samples=2000, seed=4).value


def test_a_small_variance_narrows_the_interval():
    sides = [px.Outcome("1/2", revenue, attraction=1) for revenue in (99, 100)]
    result = px.estimate_prophet(px.Instance(px.MNL(0), [px.Item("a", sides)]), samples=2000)
    share, logarithm = float(result.value - 99), math.log(8 / 0.05)
    variance = share * (1 - share) * 2000 / 1999
    margin = math.sqrt(2 * variance * logarithm / 2000) + 100 * 7 * logarithm / (3 * 1999)
    assert result.value - result.interval[0] == pytest.approx(margin, rel=0.003)


def test_the_offline_method_is_chosen_once(monkeypatch):
    calls = []
    counting = [
        replace(one, estimate=lambda task, one=one: calls.append(one) or one.estimate(task))
        for one in offline.METHODS
    ]
    monkeypatch.setattr(offline, "METHODS", counting)
    px.estimate_certification(px.example("retail"), samples=500)
    assert 0 < len(calls) < 100


def two_sizes():
    outcomes = [px.Outcome("1/2", size + 4, attraction=3, size=size) for size in (1, 3)]
    return px.Instance(px.MNL(1), [px.Item("a", outcomes, count=2)], px.Knapsack(4))


@pytest.mark.parametrize(
    ("instance", "name"),
    [
        (px.example("gam"), "gamma"),
        (px.example("mnl"), "cardinality-weak-gamma"),
        (two_sizes(), "split"),
    ],
)
def test_a_sampled_guarantee_is_no_better_than_the_true_one(instance, name):
    estimated = px.estimate_policy(instance, name, samples=600)
    exact = px.policy(instance, name, threshold=estimated.thresholds)
    own = px.policy(instance, name)
    assert estimated.value == exact.value
    assert own.guarantee < exact.guarantee <= estimated.guarantee < 2 * own.guarantee


def test_too_few_samples_give_no_guarantee():
    result = px.estimate_policy(coin(), "half", samples=2)
    assert (result.thresholds, result.guarantee) == ((0,), None)
    assert "too few" in result.notes[-1]


def test_an_approximate_solver_widens_the_interval_by_alpha():
    def best_single(products):
        return [max(products, key=lambda one: one.revenue * one.attraction / (2 + one.attraction))]

    instance = px.example("mnl")
    result = px.estimate_policy(instance, "cardinality", samples=3000, solver=best_single, alpha=2)
    ((lower, upper),) = result.intervals
    assert 2 * lower < upper
    assert lower < px.prophet(instance).value < upper
    assert (result.thresholds, result.guarantee) == ((lower / 2,), 2 * upper / lower)
    assert "trusts" in result.notes[1]
    with pytest.raises(px.InputError, match="feasible set"):
        px.estimate_prophet(instance, samples=5, solver=list, alpha=1)
    with pytest.raises(px.InputError, match="go together"):
        px.estimate_prophet(instance, samples=5, solver=best_single)


def test_the_command_labels_an_estimate():
    text = px.to_json(coin())
    for arguments in (["prophet"], ["policy", "--name", "half"]):
        flags = [*arguments, "-", "--samples", 100, "--seed", 1]
        assert invoke(*flags, stdin=text).stdout.startswith("Estimate")
        assert "(estimate)" in invoke(*flags, "--format", "csv", stdin=text).stdout
        assert json.loads(invoke(*flags, "--json", stdin=text).stdout)["estimate"] is True


def hoeffding(claims, samples):
    return math.sqrt(math.log(2 * claims / 0.05) / (2 * samples))


def test_two_branches_share_the_risk_and_the_worse_one_sets_the_guarantee():
    result = px.estimate_policy(two_sizes(), "split", samples=80)
    # The range is what both items earn at their best, and Hoeffding's bound has half of the risk.
    for (lower, upper), top in zip(result.intervals, (30 / 7, 6), strict=True):
        assert 1 <= (upper - lower) / (2 * top * hoeffding(4, 80)) < 1.01
    least, most = sorted(upper / lower for lower, upper in result.intervals)
    assert 5 * least < result.guarantee == 5 * most


def test_gamma_is_bounded_from_above_and_never_taken_from_a_solver():
    instance = px.Instance(px.MNL(1), [px.Item("a", [px.Outcome(1, 4, attraction=1)])])
    result = px.estimate_policy(instance, "gamma", samples=600)
    gamma = result.intervals[0][0] / result.thresholds[0] - 1
    assert 1 <= (gamma - Fraction(1, 2)) / hoeffding(2, 600) < 1.01
    result = px.estimate_policy(instance, "gamma", samples=600, solver=list, alpha=1)
    assert result.thresholds[0] == result.intervals[0][0] / 2


def test_samples_grant_no_guarantee_that_exact_values_would_not():
    class Mine(px.MNL):
        pass

    weak = px.Instance(px.GAM(1), px.example("gam").items, px.Cardinality(2))
    result = px.estimate_policy(weak, "cardinality", samples=300)
    assert (result.thresholds[0] > 0, result.guarantee) == (True, None)
    own = px.estimate_policy(px.Instance(Mine(0), coin().items), "half", samples=300)
    assert (own.guarantee > 2, "on this instance only" in own.notes[-1]) == (True, True)


def test_a_rare_jackpot_does_not_blur_the_sample_mean():
    outcomes = [
        px.Outcome("1e-30", 10**30, attraction=1),
        px.Outcome(1 - Fraction(1, 10**30), "0.7", attraction=1),
    ]
    result = px.estimate_prophet(px.Instance(px.MNL(0), [px.Item("a", outcomes)]), samples=50)
    assert (result.value, result.gamma) == (Fraction(7, 10), 1)

"""The knapsack policies without a coin."""

from fractions import Fraction

import pytest

import prophet_exact as px
from prophet_exact import checker
from tests.analysis.hard_instances import assert_curve_is_exact, hard_document
from tests.support import build


def sure(name, revenue, size):
    return px.Item(name, [px.Outcome(1, revenue, size=size)])


def rare(name, chance, mean, size):
    outcomes = [px.Outcome(chance, mean / chance, size=size), px.Outcome(1 - chance, 0, size=size)]
    return px.Item(name, outcomes)


#: The margins are 2 − τ/4 and 4 − τ, which tie at τ = 8/3.
PAIR = px.Instance(px.Additive(), [sure("small", 2, 1), sure("large", 4, 4)], px.Knapsack(4))


@pytest.mark.parametrize("model", ["mnl", "gam", "lcf", "rum", "additive"])
def test_the_guarantees_and_their_lemmas_hold_on_hard_instances(model):
    for seed in range(15):
        instance = build(hard_document(model, "knapsack", seed))
        strong = model in ("mnl", "additive")
        assert px.policy(instance, "one-class").guarantee == (4 if strong else None)
        for name, factor in [("one-class-weak", 6), *[("one-class", 4)] * strong]:
            own = px.policy(instance, name)
            assert factor * own.value >= own.prophet
            lower = px.explain(instance, name, threshold=own.thresholds[0] * Fraction(2, 3))
            assert (lower.guarantee, lower.holds) == (factor * Fraction(3, 2), True)


def test_each_threshold_picks_its_class_and_a_tie_goes_to_the_small_one():
    own, tied = px.policy(PAIR, "one-class"), px.policy(PAIR, "one-class", threshold="8/3")
    assert (own.thresholds, own.value, tied.value) == ((2,), 4, 2)
    assert "only at the large outcomes" in own.notes[0]
    assert "only at the small outcomes" in tied.notes[0]
    assert [own.strategy.accepts(name, 0) for name in PAIR.names] == [False, True]
    assert px.explain(PAIR, "one-class").branches[0].scope == "large"


def test_a_step_that_ends_just_before_a_tie():
    curve = px.threshold_curve(PAIR, "one-class")
    (((cut, first), *rest),) = curve.steps
    assert (first, rest) == (4, [(8, 2), (None, 0)])
    assert curve.unsettled == ((cut, Fraction(8, 3)),)
    assert (cut, curve.best.thresholds) == (Fraction("2.666666666"), (cut,))


@pytest.mark.parametrize("model", ["mnl", "lcf", "additive"])
def test_the_curve_is_exact(model):
    for seed in range(6):
        document = hard_document(model, "knapsack", seed)
        curve = px.threshold_curve(build(document), "one-class-weak", order="given")
        assert_curve_is_exact(curve, checker.Problem(document), "one-class-weak", "given")


def test_the_factor_4_is_tight_with_additive_rewards():
    tiny = Fraction(1, 10_000)
    above, below = Fraction(1, 2) + tiny, Fraction(1, 2) - tiny
    items = [sure("a", above, above), sure("b", below, below)]
    items += [rare("c", tiny, above, 1), rare("d", tiny, below, "1/2")]
    ratio = px.policy(px.Instance(px.Additive(), items, px.Knapsack(1)), "one-class").ratio
    assert round(ratio, 4) == Fraction("3.9988")

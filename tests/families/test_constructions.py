"""`example` and `construction`: the published figures, the reduction and the convex game."""

import json
import math
from fractions import Fraction
from functools import cache
from itertools import product

import mpmath
import pytest
from hypothesis import example as also
from hypothesis import given
from hypothesis import strategies as st

from prophet_exact import InputError, Limits, example, loads, online, prophet
from prophet_exact.examples import list_examples
from prophet_exact.families.constructions import RECIPES, construction
from prophet_exact.families.reduction import _either
from tests.support import distributions, invoke, one_of


@st.composite
def reward_lists(draw):
    items = []
    for _ in range(draw(st.integers(1, 3))):
        item = {}
        for chance in map(Fraction, draw(distributions(3))):
            reward = Fraction(draw(one_of("1 2 0 3 3/2 10")))
            item[reward] = item.get(reward, 0) + chance
        items.append(item)
    return items


def mean(rewards, payoff):
    draws = product(*(item.items() for item in rewards))
    return sum(math.prod(p for _, p in draw) * payoff([r for r, _ in draw]) for draw in draws)


@pytest.mark.parametrize("name", ["two-item", "two-item-fixed-revenues"])
def test_two_item_figures(name):
    shown = invoke("example", name, "--set", "kappa=0.5", "--set", "delta=1%")
    instance = loads(shown.stdout)
    assert instance == example(name, kappa=Fraction(1, 2), delta="1/100")
    assert prophet(instance).value == Fraction(299, 200)
    assert prophet(instance).gamma == Fraction(10001, 20200)
    assert online(instance).value == Fraction(13433, 13400)


@pytest.mark.parametrize(
    ("name", "fixed"),
    [
        ("two-item", lambda outcome: outcome.parameters["attraction"]),
        ("two-item-fixed-revenues", lambda outcome: outcome.revenue),
    ],
)
def test_the_two_variants_fix_different_quantities(name, fixed):
    assert all(len(set(map(fixed, item.outcomes))) == 1 for item in example(name).items)


@pytest.mark.parametrize(("epsilon", "ratio"), [("1/100", "6053/2720"), ("1e-3", "600533/267200")])
def test_nine_fourths_figures(epsilon, ratio):
    assert online(example("knapsack-nine-fourths", epsilon=epsilon)).ratio == Fraction(ratio)


@pytest.mark.slow
@pytest.mark.parametrize("name", RECIPES)
def test_every_construction_is_listed_described_and_printed(name):
    assert f"{name}\n" in invoke("example").stdout
    assert loads(invoke("example", name).stdout) == example(name)
    record = json.loads(invoke("example", name, "--describe", "--json").stdout)
    assert record["closed_forms"].items() <= record["values"].items()
    text = " ".join(invoke("example", name, "--describe").stdout.split())
    assert record["statement"] in text
    assert record["source"] in text


def test_the_listing_gives_defaults_that_read_back():
    listed = json.loads(invoke("example", "--json").stdout)["examples"]
    assert [one["name"] for one in listed] == [one.name for one in list_examples().examples]
    for one in listed:
        defaults = {name: about["default"] for name, about in one["parameters"].items()}
        assert example(one["name"], **defaults) == example(one["name"])


@pytest.mark.parametrize("delta", [Fraction(1, 2), Fraction(1, 100), Fraction(1, 10**12)])
def test_the_reductions_loss_on_two_rewards(delta):
    found = construction("reduction", rewards=[1, {0: "9/10", 10: "1/10"}], delta=delta)
    assert found.stopping_rule == {"item1": (1,), "item2": (10,)}
    assert found.values["stopping_value"] == 1
    assert found.values["loss"] == Fraction(9, 10) * delta / (1 + delta)


@given(reward_lists(), one_of("1/2 1/10 1/1000"), st.sampled_from([None, 1, 2]))
def test_the_induced_rule_loses_at_most_delta_for_each_further_item(rewards, delta, k):
    found = construction("reduction", rewards=rewards, delta=delta, k=k)
    values, stops = found.values, found.stopping_rule.values()

    def stopped(draw):
        return next((one for one, stop in zip(draw, stops, strict=True) if one in stop), 0)

    assert values["prophet"] == mean(rewards, max)
    assert values["stopping_value"] == mean(rewards, stopped)
    assert values["stopping_value"] <= values["best_stopping_value"] <= values["value"]
    further = min(len(rewards), k or len(rewards)) - 1
    assert 0 <= values["loss"] <= further * Fraction(delta) * max(map(max, rewards))


# Here the third reward is worth keeping although a higher one is held.
@also([{Fraction(one): Fraction(1, 9), 0: Fraction(8, 9)} for one in (10, 30, 15)], None)
@given(reward_lists(), st.sampled_from([None, 1, 2]))
def test_intervals_enclose_the_value_under_the_papers_attractions(rewards, k):
    # The rewards are divisors of 30, so with this delta every attraction is a power of 2.
    @cache
    def best(arrived, held):
        if arrived == len(rewards) or len(held) == k:
            weights = [2 ** int(30 / reward) for reward in held]
            return sum(map(Fraction.__mul__, held, weights)) / Fraction(sum(weights) or 1)
        dropped = best(arrived + 1, held)
        return sum(
            chance * (max(dropped, best(arrived + 1, (*held, reward))) if reward else dropped)
            for reward, chance in rewards[arrived].items()
        )

    values = construction("reduction", rewards=rewards, delta=Fraction(1, 2**30), k=k).values
    lower, upper = values["paper_value"]
    assert lower <= best(0, ()) <= upper <= lower + Fraction(1, 10**25)
    assert values["paper_stopping_value"].lower <= values["best_stopping_value"]
    assert values["paper_loss"].upper >= best(0, ()) - values["best_stopping_value"]


def test_the_papers_loss_on_two_rewards_is_irrational_and_enclosed():
    lower, upper = construction("reduction", delta="1/7").values["paper_loss"]
    with mpmath.workdps(60):
        loss = Fraction(str(mpmath.mpf(9) / 10 / (1 + mpmath.root(7, 10) ** 9)))
    assert lower < loss < upper < lower + Fraction(1, 10**25)


def test_a_decision_that_intervals_cannot_settle_is_covered_both_ways():
    # Keeping the first reward gains about 10^-100, far below what 200 bits can show.
    first = 1 + Fraction(1, 10**100)
    values = construction("reduction", rewards=[first, 1]).values
    assert values["paper_stopping_value"].upper >= first
    context = mpmath.iv
    assert _either(context.mpf([1, 3]), context.mpf([2, 4]), "stop", "go") == ["stop", "go"]
    assert _either(context.mpf([3, 4]), context.mpf([1, 2]), "stop", "go") == ["stop"]
    assert _either(context.mpf(2), context.mpf(2), "stop", "go") == ["go"]


def test_intervals_that_are_out_of_reach_leave_the_exact_values():
    found = construction("reduction", rewards="1e-400; 0@1/2 1@1/2", limits=Limits(work=10**6))
    assert "paper_value" not in found.values
    assert found.values["best_stopping_value"] == Fraction(1, 2)
    assert "out of reach" in found.notes[-1]


@given(reward_lists())
def test_both_thresholds_of_the_convex_game_earn_half(rewards):
    values = construction("convex-combination", rewards=rewards).values
    assert values["prophet"] == mean(rewards, max) == 2 * values["half_threshold"]
    median = values["median_threshold"]
    assert mean(rewards, lambda draw: max(draw) < median) < Fraction(1, 2)
    assert mean(rewards, lambda draw: max(draw) <= median) >= Fraction(1, 2)
    strict = mean(rewards, lambda draw: sum(max(one - median, 0) for one in draw)) >= median
    for name, passes in (
        ("half", values["half_threshold"].__le__),
        ("median", median.__lt__ if strict else median.__le__),
    ):
        least = mean(rewards, lambda draw, passes=passes: min(filter(passes, draw), default=0))
        assert values[f"{name}_value"] == least
        assert values[f"{name}_ratio"] <= 2


def test_the_convex_game_nears_the_factor_two():
    values = construction("convex-combination", rewards="1; 0@0.999, 1000@0.001").values
    assert values["half_ratio"] == values["median_ratio"] == Fraction(1999, 1000)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("two-itme", "did you mean 'two-item'"),
        ("two-item --set kapa=1/2", "did you mean 'kappa'"),
        ("two-item --set name=1", "expected one of: kappa, delta"),
        ("two-item --describe --set limits=1", "expected one of: kappa, delta"),
        ("two-item --set kappa=1", "kappa: 1 is outside the range 0 < kappa < 1"),
        ("two-item --set delta=0", "delta: 0 is outside the range"),
        ("two-item --set delta=__import__", "is not a number"),
        ("two-item --set delta=1e-9999", "more than 500 digits"),
        ("two-item --set delta", "expected KEY=VALUE"),
        ("two-item --set delta=0.1 --set delta=0.2", "given twice"),
        ("two-item --format csv", "--describe gives a table"),
        ("two-reward-cardinality --set k=3/2", "k: 3/2 is not a whole number"),
        ("reduction --set rewards=1;2@1/2", "rewards: item 2: the chances sum to 1/2"),
        ("reduction --set rewards=1;;2", "rewards: item 2: it has no reward"),
        ("reduction --set rewards=-1", "is negative"),
        ("retail --set k=1", "no parameter"),
        ("--set k=1", "needs an example's name"),
    ],
)
def test_bad_settings_are_named(arguments, message):
    shown = invoke("example", *arguments.split())
    assert (shown.exit_code, shown.stdout) == (2, "")
    assert message in shown.stderr


def test_a_rounded_float_is_refused():
    with pytest.raises(InputError, match=r"kappa: .*probably rounded"):
        example("two-item", kappa=1 / 3)

"""Each enclosure, forced on small instances, holds the exact value within its width."""

from fractions import Fraction
from itertools import product as cartesian
from math import prod
from random import Random

import gmpy2
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import prophet_exact as px
from prophet_exact import checker
from prophet_exact.analysis.enclosed_values import EnclosedValues
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.enclosure import online
from prophet_exact.engines.enclosure.hindsight import enclose_almighty, enclose_prophet, item_limits
from prophet_exact.engines.enclosure.interval import is_within
from prophet_exact.engines.enclosure.policy import enclose_earnings
from prophet_exact.engines.enclosure.tails import Ranking, chance_above
from prophet_exact.engines.enclosure.terms import best_case
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.orders import GIVEN
from tests.engines.arrival_support import drawn
from tests.support import ALL_CONSTRAINTS, ALL_POLICIES_FOR, CONSTRAINTS, build, documents

tolerances = st.sampled_from([Fraction(1), Fraction(1, 10), Fraction(1, 50)])
both_models = pytest.mark.parametrize("model", ["mnl", "gam"])


def assert_tight(bounds, value, tolerance):
    assert bounds.lower <= value <= bounds.upper
    assert bounds.upper - bounds.lower <= tolerance * bounds.lower


@both_models
@pytest.mark.parametrize("constraint", ["none", "cardinality", "categories"])
@given(data=st.data(), tolerance=tolerances)
def test_the_prophet(model, constraint, data, tolerance):
    document = data.draw(documents(model, constraint))
    market, (value, gamma) = Market(build(document)), checker.Problem(document).prophet()
    bounds, sales = enclose_prophet(market, item_limits(market, market.usable), tolerance, Meter())
    assert_tight(bounds, value, tolerance)
    assert sales.lower <= gamma <= sales.upper
    assert value <= best_case(market)


@both_models
@pytest.mark.parametrize("name", ["cardinality", "categories"])
@given(data=st.data(), tolerance=tolerances, threshold=st.sampled_from([0, 0, 1, 2]))
def test_the_almighty_adversary(model, name, data, tolerance, threshold):
    document = data.draw(documents(model, name, most_items=5))
    task = px.policy(build(document), name, threshold=threshold).strategy._task
    value = checker.Problem(document).policy_value(name, "almighty", [Fraction(threshold)])
    limits = item_limits(task.market, task.candidates)
    bounds = enclose_almighty(task.market, limits, tolerance, Meter())
    assert_tight(bounds, value, tolerance)


@both_models
@pytest.mark.parametrize("constraint", ALL_CONSTRAINTS)
@given(data=st.data(), tolerance=tolerances, threshold=st.sampled_from([0, 0, 1, 2]))
def test_a_policy_in_the_given_order(model, constraint, data, tolerance, threshold):
    document, name = data.draw(documents(model, constraint)), ALL_POLICIES_FOR[constraint][0]
    task = px.policy(build(document), name, threshold=threshold).strategy._task
    rewards = {one: one.revenue for one in task.candidates}
    value = checker.Problem(document).policy_value(name, "given", [Fraction(threshold)])
    assert_tight(enclose_earnings(task.market, rewards, tolerance, Meter()), value, tolerance)


@both_models
@pytest.mark.parametrize("constraint", CONSTRAINTS)
@given(data=st.data(), tolerance=tolerances)
def test_the_online_optimum(model, constraint, data, tolerance):
    document = data.draw(documents(model, constraint))
    market, value = Market(build(document)), checker.Problem(document).online_value("given")
    if online.encloses_online(market):
        assert_tight(online.enclose_online(market, tolerance, Meter()), value, tolerance)
    else:
        assert not market.usable


def with_a_jackpot(document, dice):
    rare = Fraction(1, 10 ** dice.choice([3, 9, 15]))
    outcomes = dice.choice(document["items"])["outcomes"]
    jackpot = {**outcomes[0], "probability": str(rare), "revenue": str(dice.randint(1, 9) / rare)}
    outcomes[0]["probability"] = str(Fraction(outcomes[0]["probability"]) - rare)
    outcomes.append(jackpot)
    return document


@pytest.mark.slow
@pytest.mark.parametrize("palette", ["ties", "decimals", "near ties", "wide"])
@pytest.mark.parametrize("constraint", ALL_CONSTRAINTS)
@pytest.mark.parametrize("seed", range(2))
def test_whole_results_with_every_enclosure_forced(palette, constraint, seed, monkeypatch):
    monkeypatch.setattr(EnclosedValues, "_cheaper_first", lambda *given: given[-2]())
    monkeypatch.setattr("prophet_exact.engines.enclosure.bracket._STEPS_PER_REFINEMENT", 20_000)
    document, dice = drawn(seed, palette, constraint, 6), Random(f"{palette} {constraint}")
    instance, tolerance = (
        build(with_a_jackpot(document, dice) if seed else document),
        Fraction(1, 10),
    )
    best, exact = px.prophet(instance).value, px.online(instance)
    with np.errstate(all="raise"):
        optimum = px.online(instance, tolerance=tolerance)
    assert_tight(optimum.value, exact.value, tolerance)
    assert optimum.prophet.lower <= best <= optimum.prophet.upper
    assert is_within(optimum.prophet, tolerance) != ("wider than" in " ".join(optimum.notes))
    assert optimum.ratio[0] <= exact.ratio <= optimum.ratio[1]
    names = ALL_POLICIES_FOR[constraint]
    for name in dice.sample(names, min(3, len(names))):
        order = dice.choice(["given", "almighty"])
        result = px.policy(instance, name, order=order, tolerance=tolerance)
        exact = px.policy(
            instance, name, order=order, threshold=[one.lower for one in result.thresholds]
        )
        assert_tight(result.value, exact.value, tolerance)
        assert result.ratio[0] <= exact.ratio <= result.ratio[1]
        if result.guarantee is not None:
            assert result.guarantee.upper >= exact.guarantee
            assert result.holds is not False


def coins(chance, count):
    outcomes = [px.Outcome(chance, 9, attraction=1), px.Outcome(1 - chance, 0, attraction=1)]
    return Market(px.Instance(px.MNL(1), [px.Item("a", outcomes, count=count)]))


def above(market, limit, target, unit, negligible=0.0):
    ranked = [(one, gmpy2.mpq(1)) for one in market.products() if one.revenue]
    return chance_above(
        [Ranking(ranked, limit)], gmpy2.mpq(target), gmpy2.mpq(unit), negligible, Meter()
    )


@pytest.mark.parametrize("limit", [1, 3])
@pytest.mark.parametrize("digits", [0, 1, 400])
def test_the_error_bound_covers_a_chance_that_no_float_holds(limit, digits):
    chance = Fraction(1, 3 * 10**digits)
    lower, upper = above(coins(chance, 3), limit, 0, "1/10")
    assert lower <= 1 - (1 - chance) ** 3 <= upper < lower + Fraction(1, 10**13)


@pytest.mark.parametrize("limit", [2, 3])
def test_the_grid_decides_nothing_within_its_rounding(limit):
    # Two scores of 1 are not above 2, and are above 1.99, though each rounds up to 1.2.
    market = coins(Fraction(1, 2), 3)
    assert above(market, limit, 2, "3/5").lower <= Fraction(limit - 2, 8)
    assert above(market, limit, "199/100", "2/3").upper >= Fraction(1, 2)
    assert above(market, limit, "199/100", "3/5").upper >= Fraction(1, 2)


@pytest.mark.parametrize("seed", range(150))
def test_several_categories_against_every_realisation(seed):
    dice = Random(seed)
    market = Market(build(drawn(seed, "ties", "categories", 5)))
    scores = {
        product: gmpy2.mpq(dice.choice([-9, -2, 0, 0, 1, 1, 2, 3, 3]), 2)
        for product in market.products()
        if dice.random() < 0.8
    }
    rankings = [
        Ranking([(product, scores[product]) for product in dice.sample(part, len(part))], limit)
        for part, limit in item_limits(market, scores)
    ]
    target, chance = gmpy2.mpq(dice.randint(0, 8), 4), 0
    for realisation in cartesian(*market.outcomes):
        total = sum(
            sum([score for product, score in ranked if product in realisation][:limit])
            for ranked, limit in rankings
        )
        chance += (total > target) * prod(product.probability for product in realisation)
    for unit, negligible in (("2/5", 0.0), ("1/100", 0.0), ("1/100", 0.9)):
        lower, upper = chance_above(rankings, target, gmpy2.mpq(unit), negligible, Meter())
        assert lower <= chance <= upper
    # A total above the target passes it by 1/4 or more, which a fine grid tells.
    fine = chance_above(rankings, target + gmpy2.mpq(1, 8), gmpy2.mpq(1, 100), 0.0, Meter())
    assert chance - Fraction(1, 10**12) < fine.lower <= fine.upper < chance + Fraction(1, 10**12)


def test_the_error_bound_grows_with_every_category():
    # All 400 categories must score, and the float of each one's chance is too low by nearly 2^-54.
    chance = 1 - Fraction(51, 100 * 2**53)
    scoring = (product for product in coins(chance, 400).products() if product.revenue)
    rankings = [Ranking([(product, gmpy2.mpq(1))], 1) for product in scoring]
    assert chance_above(rankings, gmpy2.mpq(399), gmpy2.mpq(1), 0.0, Meter()).upper >= chance**400


def test_what_is_left_undecided_is_in_the_upper_end():
    lower, upper = above(coins(Fraction(1, 2), 9), 1, 0, "1/10", negligible=0.3)
    assert lower < Fraction(9, 10) < 1 - Fraction(1, 2**9) <= upper


@pytest.mark.parametrize("seed", range(30))
def test_both_online_ends_cover_their_rounding_where_the_grid_loses_nothing(seed):
    # One sale of a fixed weight: the upper bounds are linear, and Cauchy and Schwarz give equality.
    dice = Random(seed)
    chance, revenue = Fraction(dice.randint(1, 98), 99), dice.randint(1, 50)
    outcomes = [px.Outcome(chance, revenue, attraction=3), px.Outcome(1 - chance, 0, attraction=3)]
    task = ArrivalTask(Market(px.Instance(px.MNL(0), [px.Item("a", outcomes)])), GIVEN)
    bounds = online._bounds(online._horizon(task), 0.25, Meter())
    assert_tight(bounds, chance * revenue / task.scaled.unit, Fraction(1, 10**12))


def test_a_size_between_two_levels_is_rounded_up_for_the_lower_end():
    items = [px.Item(None, [px.Outcome(1, 9, attraction=1, size=size)]) for size in (500, 501)]
    instance = px.Instance(px.MNL(9), items, px.Knapsack(1000))
    task = ArrivalTask(Market(instance), GIVEN)
    bounds = online._bounds(online._horizon(task), 0.25, Meter())
    assert bounds.lower <= px.online(instance).value / task.scaled.unit <= bounds.upper


@pytest.mark.parametrize("digits", [150, 165, 400])
def test_the_online_ends_hold_for_an_outcome_too_rare_for_floats(digits):
    chance = Fraction(1, 3 * 10**digits)
    task = ArrivalTask(coins(chance, 1), GIVEN)
    with np.errstate(all="ignore"):
        bounds = online._bounds(online._horizon(task), 0.25, Meter())
    assert bounds.lower <= chance * Fraction(9, 2) / task.scaled.unit <= bounds.upper
    # Below what underflow can lose, nothing is assured.
    assert (bounds.lower > 0) == (digits == 150)

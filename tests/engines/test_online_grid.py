"""The grid of the online enclosure, under several capacities."""

from fractions import Fraction
from random import Random

import pytest

import prophet_exact as px
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.enclosure import online
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.orders import GIVEN
from tests.engines.arrival_support import drawn
from tests.recipes.budget_and_count import BudgetAndCount
from tests.support import build


def assert_enclosed(instance, tolerance=Fraction(1, 50)):
    market, value = Market(instance), px.online(instance, with_prophet=False).value
    assert online.encloses_online(market)
    lower, upper = online.enclose_online(market, tolerance, Meter())
    assert lower <= value <= upper <= lower * (1 + tolerance)


@pytest.mark.parametrize("palette", ["ties", "decimals", "near ties", "wide"])
@pytest.mark.parametrize("seed", range(4))
def test_category_limits(palette, seed):
    assert_enclosed(build(drawn(seed, palette, "categories", 9)))


@pytest.mark.parametrize("palette", ["ties", "decimals"])
@pytest.mark.parametrize("seed", range(4))
def test_a_budget_and_a_count_on_every_product(palette, seed):
    plain = build(drawn(seed, palette, "knapsack", 8))
    assert_enclosed(px.Instance(plain.model, plain.items, BudgetAndCount(4, 2)))


def test_sizes_between_two_levels_are_rounded_down_for_the_upper_end():
    items = [px.Item(None, [px.Outcome(1, 9, attraction=1, size=size)]) for size in (499, 501, 502)]
    instance = px.Instance(px.MNL(9), items, BudgetAndCount(1000, 2))
    task = ArrivalTask(Market(instance), GIVEN)
    bounds = online._bounds(online._horizon(task), 0.25, Meter())
    assert bounds.lower <= px.online(instance).value / task.scaled.unit <= bounds.upper


def test_too_many_categories_are_declined():
    outcomes = [px.Outcome(1, 9, attraction=1)]
    names = [f"aisle {number}" for number in range(70)]
    items = [px.Item(name, outcomes, count=2, category=name) for name in names]
    instance = px.Instance(px.MNL(1), items, px.Categories(dict.fromkeys(names, 1)))
    assert not online.encloses_online(Market(instance))


def test_the_policy_overdraws_no_category():
    items = [
        px.Item(None, [px.Outcome(1, revenue, attraction=1)], category=name)
        for name, revenue in [("wine", 0), ("beer", 9), ("beer", 7), ("wine", 2)]
    ]
    instance = px.Instance(px.MNL(20), items, px.Categories({"wine": 1, "beer": 1}))
    task = ArrivalTask(Market(instance), GIVEN)
    bounds = online._bounds(online._horizon(task), 0.25, Meter())
    assert bounds.lower <= Fraction(1, 2) / task.scaled.unit <= bounds.upper


@pytest.mark.parametrize("outside", [0, "1/1000"])
def test_a_weak_outside_option_needs_no_fine_grid(outside):
    dice = Random(1)

    def outcome():
        attraction = Fraction(dice.randint(1, 9), 10 ** dice.randint(0, 2))
        return px.Outcome("1/2", dice.randint(1, 99), attraction=attraction)

    items = [px.Item(None, [outcome(), outcome()]) for _ in range(20)]
    task = ArrivalTask(Market(px.Instance(px.MNL(outside), items, px.Cardinality(4))), GIVEN)
    bounds = online._bounds(online._horizon(task), 0.03, Meter())
    assert bounds.upper <= bounds.lower * Fraction(102, 100)

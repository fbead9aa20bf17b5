"""The strategy of an enclosed online result earns the lower end, and advises on any offer."""

import itertools
import pickle
from collections import defaultdict
from fractions import Fraction
from math import prod
from random import Random

import numpy as np
import pytest

import prophet_exact as px
from prophet_exact.analysis.enclosed_values import EnclosedValues
from prophet_exact.engines.arrival.game import History
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.enclosure import grid_policy, online
from prophet_exact.engines.enclosure.grid_decider import GridDecider
from prophet_exact.engines.enclosure.grid_policy import DROPPED, GridPolicy
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.orders import GIVEN
from prophet_exact.problem.product import Product
from tests.engines.arrival_support import drawn
from tests.recipes.budget_and_count import BudgetAndCount
from tests.support import ALL_CONSTRAINTS, build

METER = Meter()
every_constraint = pytest.mark.parametrize("constraint", [*ALL_CONSTRAINTS, "budget and count"])


@pytest.fixture
def enclosure_forced(monkeypatch):
    monkeypatch.setattr(EnclosedValues, "_cheaper_first", lambda *given: given[-2]())


def instance_of(seed, palette, constraint, items):
    if constraint != "budget and count":
        return build(drawn(seed, palette, constraint, items))
    plain = build(drawn(seed, palette, "knapsack", items))
    return px.Instance(plain.model, plain.items, BudgetAndCount(4, 2))


def decider_for(instance, spacing):
    """The task, the policy on a grid with this spacing, and its decider."""
    task = ArrivalTask(Market(instance), GIVEN)
    policy = GridPolicy(online._horizon(task), spacing, METER)
    return task, policy, GridDecider(task, policy)


def final_sets(market, decider):
    """The chance of each set that the decider ends with."""
    chances = {(): Fraction(1)}
    for position, outcomes in enumerate(market.outcomes):
        before, chances = chances, defaultdict(Fraction)
        for (held, chance), product in itertools.product(before.items(), outcomes):
            kept = market.allows((*held, product)) and decider.keeps(
                2**position - 1, History(0, held), product, METER
            )
            chances[(*held, product) if kept else held] += chance * product.probability
    return chances


def unlisted(product, **numbers):
    return Product(**vars(product) | {"outcome": None, "probability": Fraction(0)} | numbers)


def expected_revenue(strategy, market, order):
    total = Fraction(0)
    for realisation in itertools.product(*market.outcomes):
        run = strategy.start()
        for position in order:
            run.offer(market.names[position], realisation[position].outcome)
        assert market.allows(tuple(market.product(*pair) for pair in run.held.items()))
        total += prod(product.probability for product in realisation) * run.revenue
    return total


@every_constraint
@pytest.mark.parametrize("palette", ["ties", "decimals", "near ties"])
@pytest.mark.usefixtures("enclosure_forced")
def test_every_realisation_together_earns_the_lower_end(constraint, palette, monkeypatch):
    for seed, (spacing, tolerance) in enumerate([(2, 1), (1, "1/3"), (0.25, "1/50")]):
        monkeypatch.setattr(online, "WIDEST_SPACING", spacing)
        instance = instance_of(seed, palette, constraint, 5)
        with np.errstate(all="raise"):
            result = px.online(instance, tolerance=tolerance, with_prophet=False)
            earned = expected_revenue(result.strategy, Market(instance), range(5))
        assert result.value.lower <= earned <= result.value.upper


@every_constraint
@pytest.mark.parametrize("palette", ["ties", "decimals", "wide"])
def test_the_decider_is_the_very_policy_that_the_lower_end_bounds(constraint, palette):
    # The lower end is computed again, in fractions, from the sets that the decider ends with.
    for seed, spacing in enumerate([2, 1, 1, 0.5]):
        task, policy, decider = decider_for(instance_of(seed, palette, constraint, 7), spacing)
        earned, both = defaultdict(Fraction), defaultdict(Fraction)
        for held, chance in final_sets(task.market, decider).items():
            cell, totals = decider._cell(held, METER), task.scaled.totals(held)
            assert cell is not None
            earned[cell] += chance * totals.earned
            both[cell] += chance * totals.earned * totals.weight
        bound = sum(earned[cell] ** 2 / both[cell] for cell in earned if both[cell])
        assert policy.lower <= bound <= policy.lower * (1 + Fraction(1, 10**10))


@pytest.mark.parametrize("order", ["given", "worst", "best", "random"])
@pytest.mark.parametrize("copies", [False, True])
@pytest.mark.usefixtures("enclosure_forced")
def test_every_order_has_a_strategy(order, copies):
    outcomes = [px.Outcome("1/3", 9, attraction=1), px.Outcome("2/3", 4, attraction=3)]
    items = [px.Item("mug", outcomes, count=3)]
    if not copies:
        items.append(px.Item("cup", [px.Outcome(1, 7, attraction=2)]))
    instance = px.Instance(px.MNL(2), items, px.Cardinality(2))
    market, result = Market(instance), px.online(instance, order=order, tolerance="1/100")
    orders = [[market.position(name) for name in result.arrival or market.names]]
    if order == "random":
        orders = list(itertools.permutations(range(len(market))))
    earned = sum(expected_revenue(result.strategy, market, each) for each in orders) / len(orders)
    assert result.value.lower <= earned <= result.value.upper


def test_a_value_that_was_computed_exactly_has_the_exact_strategy():
    instance = px.example("mnl")
    result = px.online(instance, tolerance="1/2")
    assert result.value.lower == result.value.upper
    assert result.strategy.table() == px.online(instance).strategy.table()


@pytest.mark.usefixtures("enclosure_forced")
def test_where_nothing_earns_nothing_is_kept():
    items = [px.Item("mug", [px.Outcome(1, 0, attraction=1)])]
    result = px.online(px.Instance(px.MNL(1), items), tolerance="1/100", with_prophet=False)
    assert not result.strategy.accepts("mug", 0)


@every_constraint
@pytest.mark.parametrize("palette", ["ties", "decimals"])
def test_an_offer_is_kept_exactly_above_its_bar(constraint, palette):
    for seed in range(4):
        dice = Random(seed)
        task, policy, decider = decider_for(instance_of(seed, palette, constraint, 7), 0.5)
        market, held = task.market, ()
        for position, outcomes in enumerate(market.outcomes):
            offer = dice.choice(outcomes)
            if dice.random() < 0.4:
                far = Fraction(10) ** dice.choice([-400, -3, 0, 3, 400])
                attraction = getattr(offer, "shadow", 0) + far
                revenue = Fraction(10) ** dice.choice([-400, 1, 400])
                offer = unlisted(offer, attraction=attraction, revenue=revenue, size=Fraction(1, 7))
            if not market.allows((*held, offer)):
                continue
            situation = 2**position - 1, History(0, held)
            bar = decider.bar(*situation, offer, METER)
            assert (bar is None) == (offer.attraction == 0)
            for revenue in (0, 1) if bar is None else (0, bar, bar + Fraction(1, 10**30)):
                other = unlisted(offer, revenue=Fraction(revenue))
                assert GridDecider(task, policy).bar(*situation, other, METER) == bar
                assert decider.keeps(*situation, other, METER) == (
                    bar is not None and revenue > bar
                )
            if decider.keeps(*situation, offer, METER):
                held += (offer,)


@every_constraint
@pytest.mark.parametrize("seed", [2, 3])
def test_advice_after_an_unlisted_offer_is_near_the_optimum(constraint, seed):
    # At the bar, keeping and dropping are worth nearly the same to the optimal seller.
    instance, dice = instance_of(seed, "decimals", constraint, 6), Random(seed)
    task, _, decider = decider_for(instance, 0.06)
    first, second = (
        unlisted(
            outcomes[0],
            revenue=Fraction(dice.randint(500, 2500), 100),
            attraction=getattr(outcomes[0], "shadow", 0) + Fraction(dice.randint(30, 150), 100),
            size=Fraction(dice.randint(1, 9), 7),
        )
        for outcomes in task.market.outcomes[:2]
    )
    if not task.market.allows((first, second)):
        first = None
    held = () if first is None else (first,)

    def optimum(held, position):
        if position == len(task.market):
            return task.market.revenue_and_sales(held)[0]
        dropping, value = optimum(held, position + 1), 0
        for product in task.market.outcomes[position]:
            fits = task.market.allows((*held, product))
            keeping = optimum((*held, product), position + 1) if fits else 0
            value += product.probability * max(dropping, keeping)
        return value

    bar = decider.bar(1, History(0, held), second, METER)
    at_the_bar = optimum((*held, unlisted(second, revenue=bar)), 2)
    # The offers may lead beyond the totals of any listed set, where the grid is less accurate.
    assert abs(at_the_bar / optimum(held, 2) - 1) < Fraction(1, 50)


def test_the_last_bar_is_the_revenue_so_far_and_an_item_that_never_fits_has_one():
    def item(name, revenue, size):
        return px.Item(name, [px.Outcome(1, revenue, attraction=1, size=size)])

    items = [item("vat", 9, 5), item("lid", 1, 1), item("mug", 6, 1), item("cup", 8, 1)]
    task, _, decider = decider_for(px.Instance(px.MNL(1), items, px.Knapsack(2)), 0.05)
    (vat,), _, (mug,), (cup,) = task.market.outcomes
    assert decider.bar(7, History(0, (mug,)), unlisted(cup, attraction=Fraction(5)), METER) == 3
    # A small vat takes the mug's place beside the cup, so it must earn more than the mug.
    bar = decider.bar(0, History(0, ()), unlisted(vat, size=Fraction(1)), METER)
    assert abs(bar - 6) < Fraction(1, 5)


def test_a_higher_revenue_is_kept_wherever_a_lower_one_is():
    outcomes = [px.Outcome("1/2", revenue, attraction=1) for revenue in (9, 2)]
    _, policy, _ = decider_for(px.Instance(px.MNL(1), [px.Item("mug", outcomes)]), 0.1)
    bounds = policy.value_bounds
    # Rounding could make a table fall slightly in A. This one rises, and then falls steeply.
    table = np.broadcast_to((bounds._earned > 0) * (bounds._earned < 5) * 1.0, bounds.shape)
    runs = grid_policy._Runs(np.array([0]), np.array([[1.0], [0.0], [1.0], [0.0]]))
    targets, _ = grid_policy._decide(bounds, policy.horizon.arrivals[0], table, runs)
    assert DROPPED not in targets[1:]


@pytest.mark.parametrize("constraint", ALL_CONSTRAINTS)
def test_stages_that_are_computed_again_give_the_same_decisions(constraint, monkeypatch):
    instance = instance_of(1, "wide", constraint, 10)
    task, _, decider = decider_for(instance, 0.5)
    monkeypatch.setattr(grid_policy, "_MOST_ARRIVALS_STORED_AT_ONCE", 0)
    monkeypatch.setattr(grid_policy, "_MOST_STORED_BYTES", 0)
    policy = GridPolicy(online._horizon(task), 0.5, METER)
    assert not policy._stored
    forgetful = GridDecider(task, policy)
    assert final_sets(task.market, forgetful) == final_sets(task.market, decider)
    assert len(policy._stored) < len(policy.value_bounds.blocks)


@pytest.mark.usefixtures("enclosure_forced")
def test_the_strategy_survives_pickling():
    instance = instance_of(1, "decimals", "categories", 5)
    result = px.online(instance, tolerance="1/10", with_prophet=False)
    assert pickle.loads(pickle.dumps(result)).strategy.table() == result.strategy.table()

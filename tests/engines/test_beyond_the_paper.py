"""The methods for additive rewards and category limits, on more items than are drawn elsewhere."""

import random
from dataclasses import replace
from fractions import Fraction
from math import e, sqrt

import pytest

import prophet_exact as px
from prophet_exact import checker
from prophet_exact.engines import offline, online, policy, prophet
from prophet_exact.engines.arrival.game import SetGame
from prophet_exact.engines.arrival.induction import Schedule, game_value, schedule_for
from prophet_exact.engines.arrival.orders import SET_INDUCTION
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.policy.almighty import worst_maximal_set
from prophet_exact.policies.decision_rules import ThresholdRule
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.orders import GIVEN, ORDERS, RANDOM
from tests.engines.markets import affordable_answers, listed_one_by_one, tied_document
from tests.support import ALL_SETTINGS, ONLINE_ORDERS, POLICY_ORDERS, SETTINGS, build

beyond_the_paper = pytest.mark.parametrize(
    ("model", "constraint"), [setting for setting in ALL_SETTINGS if setting not in SETTINGS]
)
COUNTS = ([1, 1, 1, 1, 1], [2, 1, 2], [3, 2], [1, 2, 1, 1])


def drawn(model, constraint, seeds=8):
    """Five items, some of them identical, in which each capacity may run out."""
    for seed in range(seeds // 2 if model == "rum" else seeds):
        document = tied_document(model, constraint, seed, COUNTS[seed % 4], outcomes=2 + seed % 2)
        yield {"format": 1} | (listed_one_by_one(document, seed) if seed % 3 else document)


def told_apart(instance):
    """The same instance in classes that declare nothing, and so take the definitions."""
    model, constraint = (
        type("Own", (type(one),), {}) for one in (instance.model, instance.constraint)
    )
    own = model(**vars(instance.model)), instance.items, constraint(**vars(instance.constraint))
    return px.Instance(*own)


def answers(methods, task):
    return affordable_answers(methods, task, steps=120_000).items()


def value_in_order(task, arrival):
    meter = Meter()
    assert sorted(arrival) == list(range(len(task.market)))
    return game_value(SetGame(task, meter), Schedule(len(arrival), arrival), meter)


@beyond_the_paper
def test_the_prophet(model, constraint):
    for document in drawn(model, constraint, seeds=16):
        expected = tuple(checker.Problem(document).prophet())
        for name, answer in answers(prophet.METHODS, Market(build(document))):
            assert tuple(answer) == expected, name


@beyond_the_paper
def test_the_best_set_of_one_realisation(model, constraint):
    for seed in range(20):
        market = Market(build(tied_document(model, constraint, seed, [1] * 7, outcomes=1)))
        task = offline.OfflineTask(market, tuple(market.products()))
        found = affordable_answers(offline.METHODS, task, steps=10**6).values()
        assert len({(one.revenue, one.sales) for one in found}) == 1
        for one in found:
            assert market.allows(one.offered)
            assert market.revenue_and_sales(one.offered) == (one.revenue, one.sales)


@pytest.mark.slow
@beyond_the_paper
def test_the_online_optimum(model, constraint):
    for document in drawn(model, constraint, seeds=6):
        instance = build(document)
        for order in ONLINE_ORDERS:
            plain = ArrivalTask(Market(told_apart(instance)), ORDERS[order])
            expected = SET_INDUCTION.run(plain, Meter()).value
            for name, answer in answers(
                online.METHODS, ArrivalTask(Market(instance), ORDERS[order])
            ):
                assert answer.value == expected, (name, order)
                assert answer.arrival is None or value_in_order(plain, answer.arrival) == expected


def rules_for(market, seed):
    """A coin with one side or two. Identical products pass alike, as under any threshold."""
    chances = [Fraction(1, 3), Fraction(2, 3)] if seed % 3 == 2 else [Fraction(1)]

    def passes(side, product):
        return random.Random(f"{seed} {side} {product.revenue}").random() < 0.8

    return tuple(
        ThresholdRule(chance, frozenset(one for one in market.usable if passes(side, one)))
        for side, chance in enumerate(chances)
    )


@pytest.mark.slow
@beyond_the_paper
def test_any_rules_under_every_order(model, constraint):
    for seed, document in enumerate(drawn(model, constraint)):
        markets = Market(instance := build(document)), Market(told_apart(instance))
        for order in POLICY_ORDERS:
            task, plain = (ArrivalTask(one, ORDERS[order], rules_for(one, seed)) for one in markets)
            definition = policy.EACH_REALISATION if order == "almighty" else SET_INDUCTION
            expected = definition.run(plain, Meter()).value
            for name, answer in answers(policy.METHODS, task):
                assert answer.value == expected, (name, order)
                assert answer.arrival is None or value_in_order(plain, answer.arrival) == expected
        poorest = (
            worst_maximal_set(one, one.usable, tuple(last for *_, last in one.outcomes), Meter())[0]
            for one in markets
        )
        assert len(set(poorest)) == 1


@beyond_the_paper
@pytest.mark.parametrize("order", ["given", "worst", "random", "adaptive"])
def test_the_online_decisions(model, constraint, order):
    for document in drawn(model, constraint, seeds=2):
        instance = build(document)
        ours = px.online(instance, order=order, with_prophet=False)
        # Equally bad orders may differ, so the definitions are given our witness.
        arrival = ours.arrival and list(map(instance.names.index, ours.arrival))
        task = ArrivalTask(Market(told_apart(instance)), ORDERS[order])
        twin = px.OnlineStrategy(
            task, schedule_for(ORDERS[order], len(task.market), arrival), px.Limits()
        )
        assert ours.strategy.table() == twin.table()


def test_like_items_of_different_categories_are_not_copies():
    coin = [px.Outcome("1/2", 0), px.Outcome("1/2", 4)]
    items = [px.Item(name, coin, count=2, category=name) for name in "ab"]
    instance = px.Instance(px.Additive(), items, px.Categories({"a": 1, "b": 2}))
    assert px.prophet(instance).value == 3 + 4
    assert [len(group) for group in ArrivalTask(Market(instance), RANDOM).groups] == [2, 2]


def jackpots(count, worth, chance, otherwise=0, size=None):
    outcomes = [px.Outcome(chance, worth, size=size), px.Outcome(1 - chance, otherwise, size=size)]
    return px.Item(None, outcomes, count=count)


def test_a_random_order_can_hold_the_seller_to_root_three_less_one():
    items = [px.Item("sure", [px.Outcome(1, "0.732")]), jackpots(1000, 1000, Fraction(1, 1000**2))]
    result = px.online(px.Instance(px.Additive(), items, px.Cardinality(1)), order="random")
    assert round(1 / result.ratio, 5) == Fraction("0.73226")
    assert 1 / result.ratio == pytest.approx(sqrt(3) - 1, abs=1e-3)


def test_one_threshold_can_be_held_to_one_less_one_over_e():
    count, low = 200, Fraction("0.418")
    rare, kept = Fraction(1, count**2), Fraction(1, count) * (1 - Fraction(1, count**2))
    # The third outcome is the low value where the tie goes against keeping it.
    outcomes = [(rare, count * Fraction("0.582")), (kept, low), (1 - rare - kept, low)]
    item = px.Item("a", [px.Outcome(*one) for one in outcomes], count=count)
    market = Market(px.Instance(px.Additive(), [item], px.Cardinality(1)))
    rule = ThresholdRule(Fraction(1), frozenset(one for one in market.usable if one.outcome < 2))
    earned, _ = policy.solve_policy(ArrivalTask(market, GIVEN, (rule,)), Meter())
    share = earned.value / px.prophet(market.instance).value
    assert share == pytest.approx(1 - 1 / e, abs=3e-3)


def test_many_copies_under_a_budget_agree_between_the_methods():
    items = [
        px.Item("sure", [px.Outcome(1, "0.135335", size="1/1000")]),
        jackpots(200, 1, Fraction(499, 50100), size="501/1000"),
        jackpots(1, 1000, Fraction(1, 1000), size=1),
    ]
    instance = px.Instance(px.Additive(), items, px.Knapsack(1))
    # Against the ex-ante bound, which takes every jackpot and the sure item in full.
    ex_ante = Fraction("0.135335") + 200 * Fraction(499, 50100) + 1
    value = px.online(instance, with_prophet=False).value
    assert round(value / ex_ante, 5) == Fraction("0.31985")
    market = Market(instance)
    methods = (prophet.BEST_FRONTS, prophet.RANKED_SETS)
    assert len({method.run(market, Meter()) for method in methods}) == 1


def test_hundreds_of_different_items_keep_the_order_of_the_sellers():
    document = tied_document(
        "additive", "cardinality", 0, [1] * 120, "1 2 3 5 8 13 21", capacity=10
    )
    market = Market(build(document))
    task = ArrivalTask(market, GIVEN, rules_for(market, 0))
    values = {
        order: policy.solve_policy(replace(task, order=ORDERS[order]), Meter())[0].value
        for order in POLICY_ORDERS
    }
    assert values["almighty"] < values["adaptive"] == values["worst"] < values["random"]
    assert values["worst"] < values["given"] < values["best"]
    optimum = px.online(market.instance)
    assert values["given"] < optimum.value < optimum.prophet


def test_knapsack_tables_are_tried_before_refusing_and_stop_early():
    few = tied_document("additive", "knapsack", 0, [1] * 60, "1 2 3", capacity=3)
    assert px.prophet(build(few)).method == "distribution of knapsack tables"
    many = tied_document("additive", "knapsack", 0, [1] * 60, "1 7 30 41 59 83", capacity=40)
    with pytest.raises(px.TooLargeError, match="the prophet of 60 items, even if"):
        px.prophet(build(many), limits=px.Limits(work=10**6))

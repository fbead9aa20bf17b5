"""The methods over totals under every order, on identical items and at sizes past the checker."""

from dataclasses import replace
from fractions import Fraction
from itertools import permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.workload import workload
from prophet_exact import (
    LCF,
    MNL,
    Cardinality,
    Instance,
    Item,
    Knapsack,
    Limits,
    Outcome,
    TooLargeError,
    checker,
    online,
    policy,
)
from prophet_exact.analysis.study import Study
from prophet_exact.engines import arrival
from prophet_exact.engines.arrival.flow import FORWARD_FLOW
from prophet_exact.engines.arrival.game import SetGame
from prophet_exact.engines.arrival.induction import Schedule, game_value
from prophet_exact.engines.arrival.orders import SET_INDUCTION, TOTALS_INDUCTION
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.online import solve_online
from prophet_exact.engines.online.arrays import ARRAY_INDUCTION
from prophet_exact.engines.policy import solve_policy
from prophet_exact.policies.table import POLICIES
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.orders import GIVEN, ORDERS, WORST
from tests.engines.arrival_support import PALETTES, drawn, value_by
from tests.support import CONSTRAINTS, ONLINE_ORDERS, build, documents

NAMES = {"none": "half", "cardinality": "cardinality", "knapsack": "split"}


def policy_task(instance, name, order, threshold):
    chosen = POLICIES[name]
    return Study(instance).task(chosen, ORDERS[order], [Fraction(threshold)] * len(chosen.branches))


@pytest.mark.slow
@pytest.mark.parametrize("order", ONLINE_ORDERS)
@pytest.mark.parametrize("constraint", CONSTRAINTS)
def test_counting_copies_equals_ordering_them(constraint, order):
    for seed in range(5):
        document, name = drawn(seed, "ties", constraint, 3), NAMES[constraint]
        document["items"][seed % 3]["count"] = 2
        document["items"].append({**document["items"][0], "name": "apart", "count": 1})
        oracle, task = checker.Problem(document), policy_task(build(document), name, order, 1)
        thresholds = [Fraction(1)] * len(task.rules)
        for asked, expected in [
            (task, oracle.policy_value(name, order, thresholds)),
            (replace(task, rules=()), oracle.online_value(order)),
        ]:
            for method in (FORWARD_FLOW, TOTALS_INDUCTION):
                if method.estimate(asked) is not None:
                    value, witness = method.run(asked, Meter())
                    assert value == expected
                    assert (witness is not None) == (order in ("worst", "best"))
                    if witness is not None:
                        assert sorted(witness) == list(range(5))
                        game = SetGame(asked, Meter())
                        assert game_value(game, Schedule(5, witness), Meter()) == value


@pytest.mark.parametrize("constraint", [None, Cardinality(2), Knapsack(10)])
def test_no_extreme_order_is_lost_to_domination(constraint):
    for seed in range(4):
        task = ArrivalTask(Market(workload(4, constraint, seed=seed)), WORST)
        game = SetGame(task, Meter())
        values = [game_value(game, Schedule(4, one), Meter()) for one in permutations(range(4))]
        assert value_by(TOTALS_INDUCTION, task) == min(values)
        assert value_by(TOTALS_INDUCTION, replace(task, order=ORDERS["best"])) == max(values)


@pytest.mark.parametrize("palette", PALETTES)
@pytest.mark.parametrize("constraint", CONSTRAINTS)
def test_the_flow_equals_the_general_method(palette, constraint):
    for seed in range(4):
        instance = build(drawn(seed, palette, constraint, 8))
        task = policy_task(instance, NAMES[constraint], "given", seed)
        assert value_by(FORWARD_FLOW, task) == value_by(SET_INDUCTION, task)


def test_choosing_one_of_many_copies():
    """The classical recursion: stop when the value is above that of going on."""
    item = Item("a", [Outcome("1/3", one, attraction=1) for one in (1, 4, 9)], count=200)
    expected = Fraction(0)
    for _ in range(200):
        expected = sum(max(Fraction(one), expected) for one in (1, 4, 9)) / 3
    for order in ONLINE_ORDERS:
        result = online(Instance(MNL(0), [item], Cardinality(1)), order=order, with_prophet=False)
        assert result.value == expected


def test_two_kinds_of_many_copies_are_within_reach():
    instance = workload(2, Cardinality(2), copies=15)
    adaptive, random = (
        online(instance, order=order, with_prophet=False).value for order in ("adaptive", "random")
    )
    assert 0 < adaptive < random


@pytest.mark.parametrize("model", ["lcf", "rum"])
@settings(max_examples=10)
@given(data=st.data())
def test_copies_are_counted_under_other_models(model, data):
    document = data.draw(documents(model, data.draw(st.sampled_from(CONSTRAINTS)), most_items=2))
    document["items"][0]["count"] += 2
    oracle, market = checker.Problem(document), Market(build(document))
    for order in ONLINE_ORDERS:
        assert value_by(SET_INDUCTION, ArrivalTask(market, ORDERS[order])) == oracle.online_value(
            order
        )


def test_many_copies_under_another_model_are_within_reach():
    """The collected set pays its least reward, so one item is as good as three."""
    outcomes = [Outcome("1/3", one, fare=one, consideration=1) for one in (1, 4, 9)]
    three, one = (
        online(Instance(LCF(), [Item("a", outcomes, count=100)], limit), with_prophet=False)
        for limit in (Cardinality(3), Cardinality(1))
    )
    assert 8 < three.value == one.value < 9


def test_copies_that_tie_by_position_are_not_counted():
    outcomes = [Outcome("1/2", revenue, fare=1, consideration="1/2") for revenue in (1, 5)]
    market = Market(Instance(LCF(), [Item("a", outcomes, count=3)]))
    assert ArrivalTask(market, WORST).groups == ((0,), (1,), (2,))


@pytest.mark.parametrize(("budget", "binds"), [("3.5", False), ("3.49", True)])
def test_a_budget_binds_only_if_it_can_be_passed(budget, binds):
    sizes = [["1", "1.5"], ["2", "9"]]
    items = [
        Item(None, [Outcome("1/2", 5, attraction=1, size=size) for size in pair]) for pair in sizes
    ]
    task = policy_task(Instance(MNL(1), items, Knapsack(budget)), "knapsack", "almighty", 0)
    assert task.binds == binds
    assert task.as_given != binds


@pytest.mark.parametrize("order", ["worst", "random", "adaptive", "almighty"])
def test_no_order_matters_where_the_constraint_cannot_bind(order):
    ask = {"threshold": 0, "with_prophet": False}
    roomy = policy(workload(40, Cardinality(40)), "cardinality", order=order, **ask)
    assert roomy.value == policy(workload(40), "half", **ask).value


def test_items_that_never_pass_are_not_ordered():
    poor = [Item(f"poor{n}", [Outcome(1, 1, attraction=n)]) for n in range(1, 40)]
    few = workload(4, Cardinality(2))
    ask = {"order": "worst", "threshold": 10, "with_prophet": False}
    padded = Instance(few.model, [*poor, *few.items], few.constraint)
    result = policy(padded, "cardinality", **ask)
    assert result.value == policy(few, "cardinality", **ask).value
    assert sorted(result.arrival) == sorted(padded.names)


def test_subclasses_take_no_shortcut():
    class Halved(MNL):
        def purchase_probability(self, product, offered, unoffered):
            return Fraction(super().purchase_probability(product, offered, unoffered)) / 2

    class OneOnly(Cardinality):
        def allows(self, offered):
            return len(offered) <= 1

    plain = workload(4, Cardinality(1))
    expected = online(plain).value
    for instance, value in [
        (Instance(Halved(20), plain.items, plain.constraint), expected / 2),
        (Instance(plain.model, plain.items, OneOnly(9)), expected),
    ]:
        task = ArrivalTask(Market(instance), GIVEN)
        assert TOTALS_INDUCTION.estimate(task) is ARRAY_INDUCTION.estimate(task) is None
        assert online(instance).value == value


@pytest.mark.parametrize("order", ["worst", "best", "random", "adaptive"])
def test_forty_distinct_items_are_refused_before_any_work(order):
    heard = []
    limits = Limits(progress=lambda *news: heard.append(news))
    with pytest.raises(TooLargeError, match="order='given'"):
        online(workload(40, Cardinality(3)), order=order, with_prophet=False, limits=limits)
    assert not heard


@pytest.mark.parametrize("order", ["given", "worst", "random", "adaptive"])
def test_estimates_are_near_the_steps_spent(order):
    instance = workload(6, Cardinality(3))
    task = policy_task(instance, "cardinality", order, 5)
    for asked in (task, replace(task, rules=())):
        for method in arrival.METHODS:
            if (expected := method.estimate(asked)) is not None:
                method.run(asked, meter := Meter())
                assert expected / 6 < meter.spent < 3 * expected, method.name


def refusal(function, *arguments, **keywords):
    with pytest.raises(TooLargeError) as caught:
        function(*arguments, **keywords)
    return str(caught.value)


def test_a_refusal_suggests_only_the_orders_that_are_in_reach():
    limits = Limits(work=10**6)
    for items, suggested in [(20, {"given", "almighty"}), (200, {"given"})]:
        task = policy_task(workload(items, Cardinality(3)), "cardinality", "worst", 20)
        message = refusal(solve_policy, task, Meter(limits))
        assert {name for name in ORDERS if f"order='{name}'" in message} == suggested
        for name in suggested:
            assert solve_policy(replace(task, order=ORDERS[name]), Meter(limits))[0].value > 0
    hopeless = ArrivalTask(Market(workload(60, decimals=2)), WORST)
    assert "order=" not in refusal(solve_online, hopeless, Meter(limits))

"""Witnesses earn what the values say."""

import json
from fractions import Fraction
from itertools import permutations, product
from math import prod

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import prophet_exact as px
from prophet_exact.policies.table import POLICIES
from prophet_exact.problem.market import Market
from tests.support import ONLINE_ORDERS, POLICIES_FOR, SETTINGS, build, documents

every_setting = pytest.mark.parametrize(("model", "constraint"), SETTINGS)


def realisations(instance):
    for products in product(*Market(instance).outcomes):
        yield prod(one.probability for one in products), {one.name: one.outcome for one in products}


def earned(run, order, realisation):
    for name in order:
        run.offer(name, realisation[name])
    return run.revenue


def replay(rows, market, order, arrival, held=(), dropped=frozenset()):
    """The value of an exported table, which alone makes the seller's decisions."""
    left = [name for name in arrival if name not in dropped and name not in dict(held)]
    if not left:
        kept = sorted((market.product(*entry) for entry in held), key=lambda one: one.position)
        assert market.allows(tuple(kept))
        return market.revenue_and_sales(tuple(kept))[0]
    values = []
    for name in left if order in ("random", "adaptive") else left[:1]:
        values.append(0)
        for one in market.outcomes[market.position(name)]:
            if rows[name, one.outcome, frozenset(held), dropped]:
                after = (*held, (name, one.outcome)), dropped
            else:
                after = held, dropped | {name}
            values[-1] += one.probability * replay(rows, market, order, arrival, *after)
    return min(values) if order == "adaptive" else sum(values) / len(values)


@pytest.mark.slow
@every_setting
@settings(max_examples=12)
@given(data=st.data())
def test_an_exported_online_policy_earns_its_value(model, constraint, data):
    instance = build(data.draw(documents(model, constraint, most_items=3)))
    for order in ONLINE_ORDERS:
        result = px.online(instance, order=order)
        table = json.loads(px.to_json(result.strategy.table()))
        rows = {
            (
                row["item"],
                row["outcome"],
                frozenset(row["held"].items()),
                frozenset(row["dropped"]),
            ): row["accept"]
            for row in table
        }
        arrival = result.arrival or instance.names
        assert replay(rows, Market(instance), order, arrival) == result.value
        for row in table[::5]:
            asked = result.strategy.accepts(
                row["item"], row["outcome"], row["held"], dropped=row["dropped"]
            )
            assert asked == row["accept"]
        if order not in ("random", "adaptive"):
            assert result.value == sum(
                chance * earned(result.strategy.start(), arrival, realisation)
                for chance, realisation in realisations(instance)
            )


@every_setting
@settings(max_examples=12)
@given(data=st.data())
def test_the_adversaries_orders_earn_their_values(model, constraint, data):
    instance = build(data.draw(documents(model, constraint, most_items=3)))
    name = data.draw(st.sampled_from(POLICIES_FOR[constraint]))
    for order in ("worst", "best", "almighty"):
        result, total = px.policy(instance, name, order=order), 0
        for side, branch in enumerate(POLICIES[name].branches):
            for chance, realisation in realisations(instance):
                arrival = result.arrival or result.strategy.almighty_order(realisation, branch=side)
                assert sorted(arrival) == sorted(instance.names)
                run = result.strategy.start(branch=side)
                total += branch.chance * chance * earned(run, arrival, realisation)
        assert total == result.value


@every_setting
@settings(max_examples=10)
@given(data=st.data())
def test_the_prophets_sets_earn_its_value(model, constraint, data):
    instance = build(data.draw(documents(model, constraint, most_items=3)))
    sets = [(chance, px.assortment(instance, one)) for chance, one in realisations(instance)]
    prophet = px.prophet(instance)
    assert sum(chance * best.value for chance, best in sets) == prophet.value
    assert sum(chance * best.sales for chance, best in sets) == prophet.gamma


def die(rolls):
    faces = [px.Outcome("1/6", face, attraction=1) for face in range(1, 7)]
    return px.Instance(px.MNL(0), [px.Item("roll", faces, count=rolls)], px.Cardinality(1))


@pytest.mark.parametrize(("rolls", "value"), [(1, "7/2"), (2, "17/4"), (3, "14/3")])
def test_stopping_a_fair_die(rolls, value):
    assert px.online(die(rolls)).value == Fraction(value)


def test_the_die_is_stopped_at_five_and_then_at_four():
    strategy = px.online(die(3)).strategy
    assert [strategy.accepts("roll#1", face) for face in range(6)] == [False] * 4 + [True] * 2
    assert [strategy.accepts("roll#2", face) for face in range(6)] == [False] * 3 + [True] * 3
    assert not strategy.accepts("roll#3", 5, held={"roll#1": 4})


def test_the_almighty_order_is_the_worst_permutation():
    instance, realisation = px.example("mnl"), {"red": 1, "white": 1, "sparkling": 1}
    strategy = px.policy(instance, "cardinality").strategy
    values = {
        order: earned(strategy.start(), order, realisation) for order in permutations(realisation)
    }
    assert (
        values[strategy.almighty_order(realisation)] == min(values.values()) < max(values.values())
    )
    assert strategy.accepts("sparkling", 1, held={"red": 1})
    assert not strategy.accepts("sparkling", 1, held={"red": 1, "white": 1})


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda online, _: online.accepts("rde", 0), "did you mean 'red'"),
        (lambda online, _: online.accepts("red", 2), "indices 0, 1"),
        (lambda online, _: online.accepts("red", 0, {"red": 0}), "already arrived"),
        (lambda online, _: online.accepts("red", 0, {"white": 0}), "in the order"),
        (lambda online, _: online.accepts("white", 0, {"red": 0}, dropped=["red"]), "both"),
        (lambda online, _: online.start().offer("white", 0), "in the order"),
        (lambda _, policy: policy.start(branch=1), "branch"),
        (lambda _, policy: policy.almighty_order({"red": 0}), "'white' has no outcome"),
        (
            lambda _, policy: policy.accepts(
                "red", 0, dict.fromkeys(["red", "white", "sparkling"], 0)
            ),
            "does not allow",
        ),
    ],
)
def test_impossible_questions_are_refused(ask, message):
    instance = px.example("mnl")
    with pytest.raises(px.InputError, match=message):
        ask(px.online(instance).strategy, px.policy(instance, "cardinality").strategy)

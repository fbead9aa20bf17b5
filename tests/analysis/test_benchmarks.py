"""The benchmarks, the seller's share, and an order that is given by name."""

import json
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import prophet_exact as px
from prophet_exact import checker
from tests.support import (
    ALL_CONSTRAINTS,
    ALL_POLICIES_FOR,
    ALL_SETTINGS,
    CASES,
    build,
    documents,
    invoke,
)

WINES = px.example("mnl")


def is_certified(result, folder):
    px.write_certificate(result, folder / "benchmark.json")
    return px.verify(folder / "benchmark.json").valid


@pytest.mark.parametrize("case", [name for name in CASES if "ex-ante" in CASES[name]["expected"]])
def test_the_published_ex_ante_bounds(case):
    instance, expected = (
        build(CASES[case]["instance"]),
        Fraction(CASES[case]["expected"]["ex-ante"]),
    )
    result = px.online(instance, benchmark="ex-ante")
    assert (result.benchmark_value, result.ratio) == (expected, expected / result.value)
    assert checker.Problem(CASES[case]["instance"]).ex_ante() == expected


def dual_bound(instance):
    """The least, over a price for each capacity, of its rent and the rewards above their rents."""
    limit, pools = instance.constraint, {}
    for item in instance.items:
        category = item.parameters.get("category")
        capacity = limit.limits[category] if category else getattr(limit, "k", None)
        capacity = getattr(limit, "budget", capacity) or len(instance.names)
        for outcome in item.outcomes:
            load = Fraction(1) if outcome.size is None else outcome.size
            if load <= capacity:
                row = item.count * outcome.probability, outcome.revenue, load
                pools.setdefault((category, capacity), []).append(row)
    return sum(
        min(
            price * capacity + sum(mass * max(r - price * load, 0) for mass, r, load in rows)
            for price in [0, *(r / load for _, r, load in rows if load)]
        )
        for (_, capacity), rows in pools.items()
    )


@pytest.mark.parametrize("constraint", ALL_CONSTRAINTS)
@given(data=st.data())
def test_the_ex_ante_bound_is_its_dual_and_at_least_the_prophet(constraint, data, tmp_path_factory):
    instance = build(data.draw(documents("additive", constraint)))
    result = px.policy(instance, ALL_POLICIES_FOR[constraint][0], benchmark="ex-ante")
    assert dual_bound(instance) == result.benchmark_value >= result.prophet
    assert (result.guarantee, result.holds) == (None, None)
    assert is_certified(result, tmp_path_factory.getbasetemp())


@pytest.mark.slow
@pytest.mark.parametrize(("model", "constraint"), ALL_SETTINGS)
@settings(max_examples=8)
@given(data=st.data())
def test_a_named_order_leaves_the_ties_as_they_are(model, constraint, data, tmp_path_factory):
    document = data.draw(documents(model, constraint))
    instance, problem = build(document), checker.Problem(document)
    line = tuple(data.draw(st.permutations(range(len(instance.names)))))
    names = tuple(instance.names[position] for position in line)
    name = data.draw(st.sampled_from(ALL_POLICIES_FOR[constraint]))
    result = px.policy(instance, name, arrival=names, benchmark="online")
    assert (result.order, result.arrival) == ("given", names)
    assert result.value == checker.revenue_in_sequence(problem, problem.policy_seller(name), line)
    assert result.benchmark_value == checker.revenue_in_sequence(
        problem, problem.online_seller(), line
    )
    assert result.benchmark_value == px.online(instance, arrival=names).value
    assert is_certified(result, tmp_path_factory.getbasetemp())


def test_the_item_listed_first_still_wins_a_tie_when_it_arrives_last():
    def sure(name, revenue):
        return px.Item(name, [px.Outcome(1, revenue, fare=1, consideration=1)])

    instance = px.Instance(px.LCF(), [sure("a", 3), sure("b", 4)], px.Cardinality(2))
    assert px.policy(instance, "cardinality", threshold=1, arrival=["b", "a"]).value == 3


def test_the_online_strategy_follows_the_named_order():
    names = WINES.names[::-1]
    result = px.online(WINES, arrival=names)
    assert {row.item for row in result.strategy.table() if not row.held and not row.dropped} == {
        names[0]
    }


@pytest.mark.parametrize("order", ["given", "worst", "best", "random", "adaptive"])
def test_the_online_benchmark_is_the_optimum_under_the_same_order(order, tmp_path):
    result = px.policy(WINES, "cardinality", order=order, benchmark="online")
    best = px.online(WINES, order=order)
    assert (result.ratio, result.share) == (best.value / result.value, result.value / best.value)
    assert (result.prophet, result.guarantee, result.holds) == (best.prophet, 2, True)
    assert is_certified(result, tmp_path)


@pytest.mark.parametrize("key", ["benchmark_value", "share", "ratio", "prophet"])
def test_each_claim_about_a_benchmark_is_checked(key, tmp_path):
    result = px.policy(WINES, "cardinality", arrival=WINES.names[::-1], benchmark="online")
    px.write_certificate(result, tmp_path / "proof.json")
    document = json.loads((tmp_path / "proof.json").read_text())
    document["claims"][key] = str(Fraction(document["claims"][key]) + Fraction(1, 10**40))
    (wrong,) = px.verify(document).wrong
    assert wrong.startswith(f"claims.{key} is")


def test_the_share_where_the_ratio_is_infinite_or_missing():
    assert px.policy(WINES, "cardinality", threshold=1000).share == 0
    alone = px.online(WINES, with_prophet=False)
    assert (alone.benchmark, alone.benchmark_value, alone.share) == (None, None, None)


def test_the_prophet_is_left_out_where_only_it_is_dear():
    items = [
        px.Item(
            None, [px.Outcome("1/2", n, size=1 + n % 7), px.Outcome("1/2", n % 5, size=2 + n % 9)]
        )
        for n in range(60)
    ]
    result = px.online(px.Instance(px.Additive(), items, px.Knapsack(60)), benchmark="ex-ante")
    assert result.prophet is None
    assert 1 < result.ratio == 1 / result.share


def test_an_items_name_stands_for_its_other_copies():
    coin = [px.Outcome("1/2", 1), px.Outcome("1/2", 2)]
    items = [px.Item("a, b", coin), px.Item("mug", coin, count=3)]
    instance = px.to_json(px.Instance(px.Additive(), items, px.Cardinality(1)))
    done = invoke("online", "-", "--arrival", 'mug#2, "a, b",mug', "--json", stdin=instance)
    assert json.loads(done.stdout)["arrival"] == ["mug#2", "a, b", "mug#1", "mug#3"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("online --benchmark ex-ante", "needs additive rewards, not MNL"),
        ("online --benchmark exante", "did you mean 'ex-ante'"),
        ("policy --name cardinality --benchmark online", "--order given"),
        ("online --arrival red,white", "lacks"),
        ("online --arrival red,red", "named twice"),
        ("online --arrival red,whit", "did you mean 'white'"),
        ("online --arrival red --order random", "cannot go with the order 'random'"),
        ("policy --name cardinality --arrival red --order almighty", "cannot go with"),
        ("policy --name cardinality --arrival red --explain", "cannot be used together"),
    ],
)
def test_refusals(arguments, message):
    command, *flags = arguments.split()
    done = invoke(command, "-", *flags, stdin=px.to_json(WINES))
    assert (done.exit_code, message in done.stderr) == (2, True), done.stderr

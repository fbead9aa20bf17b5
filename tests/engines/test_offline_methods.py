"""One realisation's optimum: each method against every set, and knapsacks against a table."""

import random
from fractions import Fraction

import pytest

from benchmarks.offline_cases import EPSILON, as_fares, knapsack
from benchmarks.workload import workload
from prophet_exact.analysis.computations import assortment, prophet
from prophet_exact.engines.offline import METHODS, OfflineTask
from prophet_exact.engines.sets.feasible import count_feasible_sets, feasible_sets
from prophet_exact.problem.constraints import Cardinality
from prophet_exact.problem.instance import Instance, Item, Outcome
from prophet_exact.problem.limits import Limits
from prophet_exact.problem.market import Market
from prophet_exact.problem.models import LCF
from tests.engines.markets import DECIMAL, EXTREME, SMALL, affordable_answers, tied_document
from tests.support import SETTINGS, build


@pytest.mark.parametrize(("model", "constraint"), SETTINGS)
def test_every_method_finds_the_best_set_that_sells_least(model, constraint):
    items, seeds = (5, 6) if model == "rum" else (7, 30)
    for seed in range(seeds):
        numbers = (SMALL, DECIMAL, EXTREME)[seed % 3]
        market = Market(build(tied_document(model, constraint, seed, [1] * items, numbers, 1)))
        sets = {one: market.revenue_and_sales(one) for one in feasible_sets(market, market.usable)}
        assert len(sets) <= count_feasible_sets(market, market.usable)
        best = max(sets.values(), key=lambda pair: (pair[0], -pair[1]))
        answers = affordable_answers(METHODS, OfflineTask(market, tuple(market.products())))
        assert len(answers) == (1 if model == "rum" else 2)
        for name, optimum in answers.items():
            assert (optimum.revenue, optimum.sales) == sets[optimum.offered] == best, (name, seed)


@pytest.mark.parametrize("unit", [1, Fraction(1, 7), Fraction("0.000123")])
@pytest.mark.parametrize("spread", [0, 10, 1000])
def test_knapsacks_reach_the_highest_profit(spread, unit):
    draw, capacity = random.Random(spread), 1500
    weights = [draw.randint(1, 100) for _ in range(80)]
    profits = [weight + 10 + draw.randint(0, spread) for weight in weights]
    table = [0] * (capacity + 1)
    for weight, profit in zip(weights, profits, strict=True):
        table[weight:] = map(max, table[weight:], [value + profit for value in table])
    instance = knapsack(capacity * unit, profits, [weight * unit for weight in weights])
    best = assortment(instance)
    taken = [item.outcomes[0] for item in instance.items if item.name in best.offered]
    assert sum(outcome.revenue for outcome in taken) * EPSILON == table[capacity]
    assert sum(outcome.size for outcome in taken) <= capacity * unit
    assert prophet(instance).value == best.value


def test_the_lcf_optimum_need_not_be_ordered_by_revenue():
    pairs = {"a": (10, 2), "b": (2, 1), "c": (1, 3)}
    items = [
        Item(name, [Outcome(1, revenue, fare=fare, consideration="1/2")])
        for name, (revenue, fare) in pairs.items()
    ]
    market = Market(Instance(LCF(), items))
    for best in affordable_answers(METHODS, OfflineTask(market, tuple(market.products()))).values():
        assert ([one.name for one in best.offered], best.revenue) == (["a", "c"], Fraction(21, 4))


@pytest.mark.parametrize(
    "instance",
    [
        workload(500, decimals=2),
        workload(500, Cardinality(50), decimals=2),
        workload(500, model="gam"),
        as_fares(workload(500)),
    ],
)
def test_reach_in_steps(instance):
    best = assortment(instance, dict.fromkeys(instance.names, 0), limits=Limits(work=50_000))
    assert 50 < best.value < 100


def test_sizes_just_over_half_the_budget_count_as_single_products():
    document = tied_document("rum", "knapsack", 0, [1] * 60, outcomes=1, capacity=10)
    for place, item in enumerate(document["items"]):
        item["outcomes"][0]["size"] = f"5.{place + 1:04}"
    assert len(assortment(build(document), limits=Limits(work=20_000)).offered) == 1

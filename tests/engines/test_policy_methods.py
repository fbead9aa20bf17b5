"""The methods for almighty and unconstrained policies against the checker and each other."""

from fractions import Fraction

import pytest

from benchmarks.workload import workload
from prophet_exact import checker
from prophet_exact.analysis.computations import policy
from prophet_exact.analysis.study import Study
from prophet_exact.engines.policy import METHODS
from prophet_exact.engines.policy.almighty import worst_maximal_set
from prophet_exact.engines.sets.feasible import feasible_sets
from prophet_exact.policies.table import POLICIES
from prophet_exact.problem.constraints import Cardinality, Constraint, Knapsack
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Limits, Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.orders import ALMIGHTY
from tests.engines.markets import (
    DECIMAL,
    EXTREME,
    SMALL,
    affordable_answers,
    listed_one_by_one,
    tied_document,
)
from tests.support import CONSTRAINTS, POLICIES_FOR, SETTINGS, build

SEEDS = range(12)
RUM = {"model": {"kind": "rum", "outside": 1}}


def values(instance, name, threshold, steps=100_000):
    chosen = POLICIES[name]
    thresholds = [Fraction(threshold)] * len(chosen.branches)
    task = Study(instance).task(chosen, ALMIGHTY, thresholds)
    answers = affordable_answers(METHODS, task, steps)
    return {method: earnings.value for method, earnings in answers.items()}


def assert_equals_checker(document, seed):
    names = POLICIES_FOR[document["constraint"]["kind"]]
    name, threshold = names[seed % len(names)], Fraction(seed % 4, 2)
    thresholds = [threshold] * len(POLICIES[name].branches)
    expected = checker.Problem(document).policy_value(name, "almighty", thresholds)
    for method, value in values(build(document), name, threshold).items():
        assert value == expected, (method, name, document)


@pytest.mark.slow
@pytest.mark.parametrize("numbers", [SMALL, DECIMAL, EXTREME])
@pytest.mark.parametrize("constraint", CONSTRAINTS)
@pytest.mark.parametrize("model", ["mnl", "gam"])
def test_six_tied_items(model, constraint, numbers):
    for seed in SEEDS:
        assert_equals_checker(tied_document(model, constraint, seed, [1] * 6, numbers), seed)


@pytest.mark.parametrize(("model", "constraint"), SETTINGS)
def test_identical_items(model, constraint):
    for seed in SEEDS:
        document = tied_document(model, constraint, seed, [(5,), (3, 2), (2, 1, 2)][seed % 3])
        assert_equals_checker(listed_one_by_one(document, seed) if seed % 2 else document, seed)


def test_without_an_outside_option_the_adversary_can_fill_up_with_idle_products():
    for seed in range(30):
        document = tied_document("mnl", "cardinality", seed, [1, 2, 1, 1], "0 0 1 2", capacity=2)
        document["model"]["outside"] = 0
        assert_equals_checker(document, 0)


@pytest.mark.parametrize(
    ("instance", "name", "methods"),
    [
        (
            workload(40, model="gam"),
            "half",
            {"forward flow over weight and capacity", "product of polynomials"},
        ),
        (
            workload(2, copies=40),
            "half",
            {"forward flow over weight and capacity", "product of polynomials"},
        ),
        (workload(11, Cardinality(3)), "cardinality", {"lowest scores", "ranked maximal sets"}),
        (
            workload(2, Cardinality(4), copies=100, model="gam"),
            "cardinality",
            {"lowest scores", "ranked maximal sets"},
        ),
    ],
)
def test_methods_agree_beyond_the_checker(instance, name, methods):
    found = values(instance, name, 10, steps=500_000)
    assert methods <= found.keys()
    assert len(set(found.values())) == 1


def test_a_users_constraint_is_ranked_by_asking_it():
    class Budget(Constraint):
        def allows(self, offered):
            return sum(product.size for product in offered) <= 14

    plain = workload(5)
    found = values(Instance(plain.model, plain.items, Budget()), "half", 10, steps=10**6)
    assert found.keys() == {"ranked maximal sets", "each realisation in turn"}
    assert len(set(found.values())) == 1


@pytest.mark.parametrize("model", ["mnl", "gam"])
def test_the_worst_maximal_set_of_k(model):
    for seed in range(40):
        market = Market(build(tied_document(model, "cardinality", seed, [1] * 7, outcomes=1)))
        realisation = tuple(market.products())
        full = [
            one for one in feasible_sets(market, realisation) if len(one) == market.constraint.k
        ]
        revenue, held = worst_maximal_set(market, market.usable, realisation, Meter())
        assert held in full
        assert revenue == market.revenue_and_sales(held)[0]
        assert revenue == min(market.revenue_and_sales(one)[0] for one in full)


@pytest.mark.parametrize(
    ("instance", "name", "steps"),
    [
        (workload(1000), "half", 2_000_000),
        (workload(50, decimals=2, model="gam"), "half", 2_000_000),
        (workload(100, Knapsack(1000)), "knapsack", 200_000),
        (workload(40, Cardinality(3)), "cardinality", 1_000_000),
        (workload(12, Knapsack(25)), "split", 1_000_000),
        (workload(1, Cardinality(3), copies=200), "cardinality", 1000),
        (workload(1, Knapsack(25), copies=200), "knapsack", 100_000),
        (build(tied_document("lcf", "none", 0, [1] * 500, "30 40 50")), "half", 100_000),
        (build(tied_document("rum", "none", 0, [1] * 30, "30 40") | RUM), "half", 1_000_000),
    ],
)
def test_reach_in_steps(instance, name, steps):
    result = policy(instance, name, threshold=20, with_prophet=False, limits=Limits(work=steps))
    assert 0 < result.value < 100

"""The prophet's methods against the checker and each other, their ties and their reach."""

import subprocess
import sys
from fractions import Fraction

import pytest

from benchmarks.workload import workload
from prophet_exact import checker
from prophet_exact.analysis.computations import prophet
from prophet_exact.engines.basics import arithmetic
from prophet_exact.engines.copies.draws import count_draws, draws
from prophet_exact.engines.copies.grouping import group_products
from prophet_exact.engines.prophet import METHODS
from prophet_exact.engines.revenue.attraction import attractions
from prophet_exact.problem.constraints import Cardinality, Constraint, Knapsack
from prophet_exact.problem.errors import TooLargeError
from prophet_exact.problem.instance import Instance, Item, Outcome
from prophet_exact.problem.limits import Limits, Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.models import GAM, LCF, MNL
from tests.engines.markets import (
    DECIMAL,
    EXTREME,
    SMALL,
    affordable_answers,
    listed_one_by_one,
    tied_document,
)
from tests.support import CONSTRAINTS, MODELS, ROOT, SETTINGS, build

SEEDS = range(12)


def assert_equals_checker(document):
    expected = checker.Problem(document).prophet()
    for name, answer in affordable_answers(METHODS, Market(build(document))).items():
        assert answer == expected, (name, document)


def agreed(instance, steps):
    """The answer that the methods share, and their names."""
    answers = affordable_answers(METHODS, Market(instance), steps)
    assert len(set(answers.values())) == 1, answers
    return next(iter(answers.values())), set(answers)


@pytest.mark.slow
@pytest.mark.parametrize("numbers", [SMALL, DECIMAL, EXTREME])
@pytest.mark.parametrize("constraint", CONSTRAINTS)
@pytest.mark.parametrize("model", ["mnl", "gam"])
def test_six_tied_items(model, constraint, numbers):
    for seed in SEEDS:
        assert_equals_checker(tied_document(model, constraint, seed, [1] * 6, numbers))


@pytest.mark.parametrize(("model", "constraint"), SETTINGS)
def test_identical_items(model, constraint):
    for seed in SEEDS:
        document = tied_document(model, constraint, seed, [(5,), (3, 2), (2, 1, 2)][seed % 3])
        assert_equals_checker(listed_one_by_one(document, seed) if seed % 2 else document)


@pytest.mark.parametrize("constraint", CONSTRAINTS)
def test_numbers_with_no_short_common_denominator(constraint, monkeypatch):
    monkeypatch.setattr(arithmetic, "_MOST_SCALED_BITS", 0)
    for seed in SEEDS:
        document = tied_document("gam", constraint, seed, [2, 1, 1, 1])
        assert attractions(Market(build(document))) is None
        assert_equals_checker(document)


@pytest.mark.parametrize(
    ("instance", "methods"),
    [
        (workload(11, seed=2), {"revenue levels, sparse table", "revenue levels, dense table"}),
        (workload(7, model="gam"), {"revenue levels, sparse table", "each realisation in turn"}),
        (workload(12, Cardinality(3)), {"highest scores", "ranked feasible sets"}),
        (workload(1, copies=30), {"revenue levels, dense table", "each realisation in turn"}),
        (workload(2, Cardinality(3), copies=200), {"highest scores", "ranked feasible sets"}),
        (
            workload(1, Knapsack(25), copies=200),
            {"ranked feasible sets", "each realisation in turn"},
        ),
    ],
)
def test_methods_agree_beyond_the_checker(instance, methods):
    assert methods <= agreed(instance, 1_000_000)[1]


@pytest.mark.parametrize(
    ("revenues", "attractions", "constraint", "gamma"),
    [
        # The second product changes no revenue, so it stays out.
        ((2, 1), (1, 1), None, Fraction(1, 2)),
        # Either product alone earns 2, and the second sells less often.
        ((3, 4), (2, 1), Cardinality(1), Fraction(1, 2)),
        # Next to the first, the others tie for the last place.
        ((10, Fraction(19, 3), 7), (1, 2, 1), Cardinality(2), Fraction(2, 3)),
    ],
)
def test_gamma_is_that_of_the_optimum_that_sells_least(revenues, attractions, constraint, gamma):
    pairs = zip(revenues, attractions, strict=True)
    items = [Item(None, [Outcome(1, revenue, attraction=pull)]) for revenue, pull in pairs]
    assert agreed(Instance(MNL(1), items, constraint), 10**6)[0].gamma == gamma


def test_under_shadows_a_tie_goes_to_the_least_sales_and_not_the_least_weight():
    items = [
        Item("light", [Outcome(1, 20, attraction=3)], shadow=3),
        Item("heavy", [Outcome(1, 92, attraction=1)], shadow=0),
        Item("anchor", [Outcome(1, 100, attraction=1)], shadow=1),
    ]
    answer, names = agreed(Instance(GAM(1), items, Cardinality(2)), 10**6)
    # With the anchor, each of the others earns 32: 160/5 and 192/6.
    assert answer == (32, Fraction(2, 6))
    assert "highest scores" in names


def test_copies_whose_fares_tie_are_told_apart():
    outcomes = [Outcome("1/2", revenue, fare=1, consideration="1/2") for revenue in (4, 6)]
    market = Market(Instance(LCF(), [Item("mug", outcomes, count=3)]))
    assert len(group_products(market, market.usable).item_types) == 3


def test_the_draws_of_an_item_type_are_a_distribution():
    for seed in SEEDS:
        market = Market(build(tied_document("mnl", "knapsack", seed, [15], outcomes=4)))
        grouping = group_products(market, market.usable)
        for item_type in grouping.item_types:
            weights = [weight for _, weight in draws(grouping, item_type, Meter())]
            assert sum(weights) == item_type.total**15
            assert len(weights) <= count_draws(grouping, item_type)


@pytest.mark.parametrize(
    ("instance", "steps"),
    [
        (workload(40), 2_000_000),
        (workload(25, Cardinality(3)), 1_000_000),
        (workload(10, Knapsack(25)), 1_000_000),
        (workload(1, Cardinality(3), copies=200), 1000),
        (workload(300, Cardinality(1), decimals=2), 100_000),
    ],
)
def test_reach_in_steps(instance, steps):
    result = prophet(instance, limits=Limits(work=steps))
    assert 0 < result.gamma < 1 < result.value < 100


@pytest.mark.parametrize("model", MODELS)
def test_one_product_at_a_time_is_polynomial(model):
    document = tied_document(model, "knapsack", 0, [1] * 60, capacity=10)
    for place, item in enumerate(document["items"]):
        item["outcomes"] = [one | {"size": f"5.{place + 1:03}"} for one in item["outcomes"]]
    one_fits = prophet(build(document))
    one_allowed = prophet(build(document | {"constraint": {"kind": "cardinality", "k": 1}}))
    assert one_fits.method == "ranked single products"
    assert (one_fits.value, one_fits.gamma) == (one_allowed.value, one_allowed.gamma)


def test_decimals_are_scaled_and_copies_are_recognised():
    def scaled(price, pull):
        items = [
            Item(
                None,
                [
                    Outcome(
                        one.probability,
                        one.revenue * price,
                        attraction=one.parameters["attraction"] * pull,
                    )
                    for one in item.outcomes
                ],
            )
            for item in workload(10).items * 2
        ]
        return prophet(Instance(MNL(20 * pull), items), limits=Limits(work=1_000_000))

    plain, decimal = scaled(1, 1), scaled(Fraction("12.50"), Fraction("0.35"))
    assert (decimal.value, decimal.gamma) == (plain.value * Fraction("12.5"), plain.gamma)
    listed = listed_one_by_one(tied_document("mnl", "knapsack", 1, [100]), 0)
    market = Market(build(listed))
    assert [item_type.copies for item_type in group_products(market, market.usable).item_types] == [
        100
    ]


def test_users_classes_take_no_shortcut():
    class FirstSellsDouble(MNL):
        def purchase_probability(self, product, offered, unoffered):
            share = super().purchase_probability(product, offered, unoffered) / 2
            return share * (2 if product.position == 0 else 1)

    class NotTheFirst(Constraint):
        def allows(self, offered):
            return len(offered) < 2 or offered[0].position > 0

    items = workload(1, copies=4).items
    for instance in (
        Instance(FirstSellsDouble(20), items),
        Instance(MNL(20), items, NotTheFirst()),
    ):
        assert agreed(instance, 10**6)[1] == {"ranked feasible sets", "each realisation in turn"}


@pytest.mark.slow
@pytest.mark.parametrize("method", METHODS, ids=lambda method: method.name)
def test_every_method_heeds_the_work_limit(method):
    instances = (
        workload(4, copies=5),
        workload(2000, Cardinality(1)),
        workload(400, Cardinality(9), model="additive"),
        workload(9, Knapsack(25), model="additive"),
    )
    market = next(one for one in map(Market, instances) if method.estimate(one) is not None)
    with pytest.raises(TooLargeError, match=r"limit (of|is) 5,000"):
        method.run(market, Meter(Limits(work=5000)))


def test_a_small_instance_loads_no_array_library():
    script = (
        "import sys; from benchmarks.workload import workload;"
        "from prophet_exact.analysis.computations import policy; policy(workload(5), 'half');"
        "sys.exit(bool({'numpy', 'flint'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", script], cwd=ROOT, check=False).returncode == 0

"""The checker's additive rewards, category limits, and the policies that go beyond the paper."""

import math
import random
from fractions import Fraction
from itertools import permutations, product

import pytest

from prophet_exact import checker
from prophet_exact.checker import ORDERS, Problem

IN_ADVANCE = ("given", "worst", "best", "random")
ADDITIVE = {"kind": "additive"}
MNL = {"kind": "mnl", "outside": 1}


def item(*rows, keys="", **fixed):
    """Each row is a probability, a revenue, and then the named keys."""
    names = ["probability", "revenue", *keys.split()]
    return {"outcomes": [dict(zip(names, map(str, row), strict=True)) for row in rows], **fixed}


def additive_knapsack(budget, *items):
    listed = [item(*rows, keys="size") for rows in items]
    constraint = {"kind": "knapsack", "budget": budget}
    return Problem({"model": ADDITIVE, "constraint": constraint, "items": listed})


def in_categories(model, limits, *items):
    constraint = {"kind": "categories", "limits": limits}
    return Problem({"model": model, "constraint": constraint, "items": list(items)})


def drawn(seed, model, constraint):
    """Up to four items over a few small numbers, so that ties and zeros abound."""
    generator = random.Random(seed)
    keys = "size attraction" if model is MNL else "size"
    items = []
    for _ in range(generator.randint(2, 4)):
        chances = generator.choice([[1], ["1/2", "1/2"], ["1/10", "9/10"], [0, 1]])
        rows = [[p, *generator.choices([0, 1, 2, 3, 12], k=1 + len(keys.split()))] for p in chances]
        items.append(item(*rows, keys=keys, category=generator.choice("ab")))
    settings = {
        "knapsack": {"budget": generator.choice([3, 4])},
        "categories": {"limits": {"a": 1, "b": generator.choice([1, 2]), "empty": 1}},
    }
    return Problem(
        {"model": model, "constraint": {"kind": constraint, **settings[constraint]}, "items": items}
    )


def test_the_classical_prophet_inequality_is_tight():
    items = [item((1, 1)), item(("1/100", 100), ("99/100", 0))]
    constraint = {"kind": "cardinality", "k": 1}
    problem = Problem({"model": ADDITIVE, "constraint": constraint, "items": items})
    assert problem.prophet() == (Fraction(199, 100), 0)
    assert problem.online_value("given") == 1
    assert problem.guarantee("cardinality") == 2


@pytest.mark.parametrize("name", ["gamma", "half", "median"])
def test_without_a_constraint_every_additive_reward_is_kept(name):
    problem = Problem({"model": ADDITIVE, "items": [item((1, 1)), item((1, 9))]})
    assert problem.policy_value(name, "almighty") == 10
    assert problem.policy_value(name, "almighty", [Fraction(100)]) == 10
    assert problem.guarantee(name) == {"gamma": 1, "half": 2, "median": None}[name]


def test_one_class_comes_close_to_its_factor():
    half, rare = Fraction(1, 2), Fraction(1, 10_000)
    problem = additive_knapsack(
        1,
        [(1, half + rare, half + rare)],
        [(1, half - rare, half - rare)],
        [(rare, (half + rare) / rare, 1), (1 - rare, 0, 1)],
        [(rare, (half - rare) / rare, half), (1 - rare, 0, half)],
    )
    ratio = problem.prophet()[0] / problem.policy_value("one-class", "almighty")
    assert round(ratio, 4) == Fraction("3.9988")
    assert (problem.guarantee("one-class"), problem.guarantee("one-class-weak")) == (4, 6)


def test_one_class_picks_again_at_each_threshold_and_the_small_class_wins_a_tie():
    # The margins are 3 - tau/2 for the small item, which has exactly half the budget, and 4 - tau.
    problem = additive_knapsack(2, [(1, 3, 1)], [(1, 4, 2)])
    assert problem.thresholds("one-class") == [2]
    assert problem.policy_value("one-class", "given") == 3
    assert problem.policy_value("one-class", "given", [Fraction(199, 100)]) == 4
    assert problem.guarantee("one-class", [Fraction(1)]) == 8


def test_an_adaptive_adversary_defeats_the_categories_policy_under_mnl():
    problem = in_categories(
        MNL,
        {"a": 1, "b": 1},
        item((1, "11/10", 10**6), keys="attraction", category="a"),
        item((1, 2, "1/5"), keys="attraction", category="a"),
        item(("1/100", 200, 1), ("99/100", 0, 1), keys="attraction", category="b"),
    )
    for order, ratio in {"worst": "1.899", "adaptive": "6.126"}.items():
        value = problem.policy_value("categories", order)
        assert abs(problem.prophet()[0] / value - Fraction(ratio)) < Fraction(1, 1000)
    guarantees = {order: problem.guarantee("categories", order=order) for order in ORDERS}
    assert guarantees == {**dict.fromkeys(IN_ADVANCE, 2), "adaptive": None, "almighty": None}


def test_the_weak_models_have_no_guarantee_under_category_limits():
    lone = item((1, 1, 1), keys="attraction", category="a")
    problem = in_categories({"kind": "gam", "outside": 1}, {"a": 1}, lone)
    assert [problem.guarantee("categories", order=order) for order in ORDERS] == [None] * 6


def test_the_prices_are_solved_again_at_a_picked_threshold():
    # At tau = 2 the prices are 0 and 2/3, and the first item passes with a margin of exactly 0.
    problem = in_categories(
        MNL,
        {"a": 1, "b": 1},
        item((1, 2, 1), keys="attraction", category="a"),
        item((1, 4, 1), keys="attraction", category="b"),
    )
    assert problem.thresholds("categories") == [1]
    (branch,) = problem.policy_seller("categories", [Fraction(2)]).branches
    assert branch.eligible == {0, 1}


@pytest.mark.parametrize("model", [ADDITIVE, MNL], ids=["additive", "mnl"])
def test_each_price_solves_its_equation(model):
    for seed in range(60):
        problem = drawn(seed, model, "categories")
        tau = Fraction(seed % 4, 2)
        for capacity, category in checker.by_capacity(problem, problem.fitting).items():
            price = checker.CategoriesPolicy.price(problem, category, tau)
            right_side = 0
            for index in category:
                outcome, limit = problem.outcomes[index], capacity.limit
                sold = outcome.demand / (1 + outcome.demand) if model is MNL else 0
                gain = sold * (outcome.revenue - tau) if model is MNL else outcome.revenue
                right_side += outcome.probability * max(gain - (1 - sold) * price / limit, 0)
            assert price == right_side


@pytest.mark.parametrize("model", [ADDITIVE, MNL], ids=["additive", "mnl"])
@pytest.mark.parametrize("name", ["one-class", "one-class-weak", "categories"])
def test_each_guarantee_holds_at_its_own_and_at_a_lower_threshold(model, name):
    for seed in range(40):
        problem = drawn(seed, model, "categories" if name == "categories" else "knapsack")
        thresholds = [tau / (1 + seed % 2) for tau in problem.thresholds(name)]
        order = "worst" if (name, model) == ("categories", MNL) else "almighty"
        guarantee = problem.guarantee(name, thresholds, order)
        assert problem.prophet()[0] <= guarantee * problem.policy_value(name, order, thresholds)


def test_the_almighty_adversary_equals_the_least_over_all_orders_under_category_limits():
    for seed in range(25):
        problem = drawn(seed, MNL, "categories")
        (branch,) = problem.policy_seller("categories").branches
        expected = 0
        for realisation in product(*problem.items):
            revenues = []
            for sequence in permutations(
                index for index in realisation if index in branch.eligible
            ):
                left, held = dict(problem.constraint.limits), []
                for index in sequence:
                    category = problem.load(index).capacity.name
                    if left[category] > 0:
                        left[category] -= 1
                        held.append(index)
                revenues.append(problem.sales(tuple(sorted(held))).revenue)
            chance = math.prod(problem.outcomes[index].probability for index in realisation)
            expected += chance * min(revenues)
        assert problem.policy_value("categories", "almighty") == expected


@pytest.mark.parametrize(
    ("limits", "fixed", "cause"),
    [
        ({"wine": 1}, {}, 'item "red": lacks the key "category"'),
        ({"wine": 1}, {"category": "beer"}, 'item "red": its category "beer" has no limit'),
        ({"wine": 1}, {"category": 1}, "category: must be text"),
        ({"wine": 0}, {"category": "wine"}, "must be positive"),
        ({"wine": "3/2"}, {"category": "wine"}, "must be whole"),
        (["wine"], {"category": "wine"}, "limits: must be an object"),
    ],
)
def test_impossible_category_limits_are_refused(limits, fixed, cause):
    with pytest.raises(checker.MalformedError, match=cause):
        in_categories(ADDITIVE, limits, item((1, 1), name="red", **fixed))


def test_an_unknown_question_is_refused():
    problem = additive_knapsack(1, [(1, 1, 1)])
    for ask in (
        lambda: problem.policy_value("categories", "given"),
        lambda: problem.policy_value("one-class", "sorted"),
        lambda: problem.guarantee("one-class", order="sorted"),
        lambda: problem.online_value("almighty"),
    ):
        with pytest.raises(checker.MalformedError):
            ask()

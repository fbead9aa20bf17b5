"""The advice of threshold policies and of users' policies, and how an offer is read."""

import doctest
import math
import pickle
from dataclasses import FrozenInstanceError
from decimal import Decimal
from fractions import Fraction
from functools import partial
from random import Random

import pytest

import prophet_exact as px
from prophet_exact.analysis.study import Study
from prophet_exact.policies.table import POLICIES
from prophet_exact.problem.market import Market, with_product
from tests.analysis.offers import check_advice, plain_product, random_instance, random_offer
from tests.support import ALL_POLICIES_FOR, ALL_SETTINGS


def dice(k=1, rolls=3):
    die = px.Item("roll", [px.Outcome("1/6", face) for face in range(1, 7)], count=rolls)
    return px.Instance(px.Additive(), [die], px.Cardinality(k))


def passes_plainly(market, result, branch, product):
    """The tests as docs/policies.md defines them."""
    policy, threshold = POLICIES[result.name], result.thresholds[branch]
    if isinstance(threshold, px.Enclosure):
        threshold = threshold.lower
    is_additive, constraint = isinstance(market.model, px.Additive), market.constraint
    if policy.test == "revenue":
        excess = sum(
            other.probability * max(other.revenue - threshold, 0) for other in market.products()
        )
        strict = policy.is_median and excess >= threshold
        reaches = product.revenue > threshold if strict else product.revenue >= threshold
        return is_additive or reaches
    test = Study(market.instance).acceptance_tests(policy)[branch]
    if isinstance(constraint, px.Cardinality):
        share = Fraction(1, constraint.k)
    elif isinstance(constraint, px.Categories):
        prices, limit = test.prices(threshold), constraint.limits[product.category]
        share = prices[product.category] / (limit * (sum(prices.values()) or 1))
    else:
        if test.scope(threshold) == ("large" if 2 * product.size <= constraint.budget else "small"):
            return False
        share = 1 if branch else product.size / constraint.budget
    (sold,) = market.purchase_probabilities((product,))
    if is_additive:
        return product.revenue >= share * threshold
    return sold * (product.revenue - threshold) >= share * (1 - sold) * threshold


def keeps_plainly(market, result, branch, held, name, numbers):
    product = plain_product(market, name, numbers)
    fits = market.allows(with_product(held, product))
    return fits and passes_plainly(market, result, branch, product)


def check_threshold_runs(random, result, model):
    market = Market(result.instance)
    for branch in range(len(result.thresholds)):
        run, held = result.strategy.start(branch=branch), ()
        for name in random.sample(market.names, len(market)):
            numbers = random_offer(random, market, name, model)
            keeps = partial(keeps_plainly, market, result, branch, held, name)
            advice = check_advice(run, name, numbers, keeps)
            assert run.decide(name, **numbers) == advice.keep == advice.chance
            if advice.keep:
                held = with_product(held, plain_product(market, name, numbers))
        assert run.revenue == market.revenue_and_sales(held)[0]


@pytest.mark.parametrize(("model", "constraint"), ALL_SETTINGS)
def test_a_threshold_policy_applies_its_test_to_any_offer(model, constraint):
    names = [name for name in ALL_POLICIES_FOR[constraint] if "weak" not in name]
    for seed, name in enumerate(names * (6 // len(names))):
        random = Random(f"{model} {constraint} {seed}")
        instance = random_instance(random, model, constraint)
        threshold = random.choice([None, None, 0, 2])
        result = px.policy(instance, name, order="given", threshold=threshold)
        check_threshold_runs(random, result, model)


@pytest.mark.parametrize("precision", [{"tolerance": "1/10"}, {"samples": 200}])
def test_approximate_results_advise_at_their_own_thresholds(precision):
    random = Random(3)
    instance = random_instance(random, "mnl", "cardinality")
    check_threshold_runs(random, px.policy(instance, "cardinality", **precision), "mnl")


@pytest.mark.parametrize(("jackpot", "strict"), [(12, True), (3, False)])
def test_the_median_keeps_its_bar_unless_it_is_strict(jackpot, strict):
    outcomes = [px.Outcome("3/4", 2, attraction=1), px.Outcome("1/4", jackpot, attraction=1)]
    strategy = px.policy(px.Instance(px.MNL(0), [px.Item("a", outcomes)]), "median").strategy
    for attraction in (1, 5):
        advice = strategy.start().consider("a", revenue=2, attraction=attraction)
        assert (advice.bar, advice.keep, advice.keeps_at_bar) == (2, not strict, not strict)
    relation = "above" if strict else "at least"
    assert strategy.rule == f"Rule: keep each item if its revenue is {relation} 2."


def own_run(accept, anonymous=False, instance=None):
    members = {"accept": lambda _, *situation: accept(*situation), "anonymous": anonymous}
    policy = type("Mine", (px.Policy,), members)()
    return px.policy(instance or dice(2), policy, order="given").strategy.start()


@pytest.mark.parametrize("anonymous", [False, True])
@pytest.mark.parametrize(
    ("accept", "bar", "inclusive"),
    [
        (lambda product, *_: product.revenue >= 5, 5, True),
        (lambda product, *_: 2 * product.revenue - 1 > 9, 5, False),
        (lambda product, *_: (7 - product.revenue) / 3 <= 1, 4, True),
        (lambda product, *_: max(product.revenue, 2) > 4.5, "9/2", False),
        (lambda product, *_: Decimal("0.1") <= product.revenue < math.inf, "1/10", True),
        (lambda product, *_: abs(product.revenue + 1) > 3, 2, False),
        (lambda product, *_: bool(product.revenue), 0, False),
        (lambda product, *_: product.revenue > 3 or product.outcome == 2, 3, True),
        (lambda *_: True, 0, True),
        (lambda *_: False, None, False),
    ],
)
def test_the_bar_of_a_users_policy(accept, bar, inclusive, anonymous):
    advice = own_run(accept, anonymous).consider("roll#2", revenue="4.75")
    assert (advice.bar, advice.keeps_at_bar) == (bar and Fraction(bar), inclusive)
    assert advice.keep == (bar is not None and Fraction(bar) < 4.75)


def test_a_users_policy_sees_unlisted_products_and_its_draw():
    def accept(product, held, time):
        assert (product.outcome is None) == (product.probability == 0)
        return min(product.revenue / (4 + sum(other.revenue for other in held) + time), 1)

    run = own_run(accept)
    for ask in (run.consider, run.decide):
        with pytest.raises(px.InputError, match="give the item's draw"):
            ask("roll#1", revenue=2.5)
    assert run.decide("roll#1", revenue=2.5, draw=0.6)
    advice = run.consider("roll#3", revenue=3, draw="1/2")
    assert (advice.chance, advice.keep) == (Fraction(2, 5), False)
    assert (advice.bar, advice.keeps_at_bar) == (Fraction(15, 4), False)


def swallows(product, *_):
    try:
        return float(product.revenue) > 4
    except BaseException:
        return True


def counts_down(product, *_):
    left = product.revenue
    while left > 1:
        left -= 1
    return True


@pytest.mark.parametrize(
    ("accept", "cause"),
    [
        (lambda product, *_: 4 < product.revenue < 100, "kept just above a revenue of 4, and"),
        (lambda product, *_: product.revenue != 1000, "dropped at a revenue of 1000"),
        (lambda product, *_: product.outcome != 5, "dropped at a revenue of 6"),
        (lambda product, *_: product.revenue * product.revenue > 20, "multiplies two numbers"),
        (lambda product, *_: product.revenue**2 > 20, "in a power"),
        (lambda product, *_: 1 / (1 + product.revenue) < 0.2, "divides by a number"),
        (lambda product, *_: math.sqrt(product.revenue) > 2, "into a float"),
        (lambda product, *_: product.revenue * 1.5 > 2, "with a float"),
        (lambda product, *_: round(product.revenue) > 3, "rounds"),
        (lambda product, *_: product.revenue not in {1, 2}, "in a set"),
        (lambda product, *_: product.revenue.numerator > 3, "numerator"),
        (lambda product, *_: str(product.revenue) != "2", "into text"),
        (lambda product, *_: isinstance(product.revenue, Fraction), "answers differently"),
        (swallows, "into a float"),
        (counts_down, "with over 20 numbers"),
    ],
)
def test_a_bar_that_cannot_be_established_is_refused(accept, cause, monkeypatch):
    monkeypatch.setattr("prophet_exact.policies.bars._MOST_INTERVALS", 20)
    advice = own_run(accept).consider("roll#1", revenue=4.5)
    assert advice.keep
    with pytest.raises(px.InputError, match=f"no bar can be given: .*{cause}"):
        _ = advice.bar
    assert repr(advice).endswith("keep=True, chance=1, bar=<unknown>)")


def test_users_models_and_constraints_that_read_the_revenue():
    class Elastic(px.ChoiceModel):
        def purchase_probability(self, product, offered, unoffered):
            return 1 / (len(offered) + product.revenue)

    class Capped(px.Constraint):
        def allows(self, offered):
            return sum(product.revenue for product in offered) <= 6

    elastic = px.Instance(Elastic(), dice().items, px.Cardinality(1))
    capped = px.Instance(px.Additive(), dice().items, Capped())
    for instance, kept, dropped, cause in ((elastic, 9, 1.5, "divides"), (capped, 6, 6.5, "once")):
        run = px.online(instance).strategy.start()
        assert run.consider("roll#1", revenue=kept)
        assert not run.consider("roll#1", revenue=dropped)
        with pytest.raises(px.InputError, match=cause):
            _ = run.consider("roll#1", revenue=kept).bar


def test_the_die_has_the_bar_17_4_and_the_three_ways_to_offer_mix():
    run = px.online(dice()).strategy.start()
    advice = run.consider("roll#1", revenue="17/4")
    assert advice == run.consider("roll#1", revenue=4.25)
    assert not run.offer("roll#1", 3)
    assert (advice.keep, advice.bar, advice.keeps_at_bar) == (False, Fraction(17, 4), False)
    with pytest.raises(FrozenInstanceError):
        advice.bar = 0
    assert run.decide("roll#2", revenue=4)
    assert (run.held, run.revenue) == ({"roll#2": 3}, 4)
    assert run.consider("roll#3", revenue=1000).bar is None
    copied = pickle.loads(pickle.dumps(run))
    assert not copied.decide("roll#3", revenue=1000)


def shop(constraint=None):
    outcomes = [
        px.Outcome("1/2", 8, attraction=2, size=1),
        px.Outcome("1/2", 4, attraction=2, size=2),
    ]
    mixed = [px.Outcome("1/2", 3, attraction=attraction, size=1) for attraction in (1, 2)]
    items = [px.Item("mug", outcomes, shadow=1), px.Item("cup", mixed)]
    return px.Instance(px.GAM(1), items, constraint)


@pytest.mark.parametrize(
    ("item", "numbers", "message"),
    [
        ("mugg", {"revenue": 1}, "did you mean 'mug'"),
        ("cup", {}, "item 'cup': 'mug' is expected next"),
        ("mug", {"size": 1}, "item 'mug': revenue is missing"),
        ("mug", {"revenue": 1}, "size is missing"),
        ("mug", {"revenue": -1, "size": 1}, "revenue: -1 is negative"),
        ("mug", {"revenue": 0.1 + 0.2, "size": 1}, "probably rounded"),
        ("mug", {"revenue": "4,50", "size": 1}, "has a comma"),
        ("mug", {"revenue": 1, "size": 1, "atraction": 1}, "did you mean 'attraction'"),
        ("mug", {"revenue": 1, "size": 1, "attraction": 0.5}, "shadow is above"),
    ],
)
def test_a_bad_offer_is_refused_and_changes_nothing(item, numbers, message):
    run = px.online(shop(px.Knapsack(2))).strategy.start()
    for ask in (run.consider, run.decide):
        with pytest.raises(px.InputError, match=message):
            ask(item, **numbers)
    assert run.decide("mug", revenue=8, size=1)
    with pytest.raises(px.InputError, match="'mug' has already arrived"):
        run.consider("mug", revenue=8, size=1)
    with pytest.raises(px.InputError, match="attraction is missing"):
        run.decide("cup")


@pytest.mark.parametrize("anonymous", [False, True])
def test_a_size_is_needed_only_where_something_reads_it(anonymous):
    run = px.online(shop()).strategy.start()
    assert run.decide("mug", revenue=8)
    assert run.held == {"mug": 0}
    assert own_run(lambda *_: True, anonymous, shop()).decide("mug", revenue=8)
    reads = own_run(lambda product, *_: product.size < 2, anonymous, shop())
    with pytest.raises(px.InputError, match="size is missing"):
        reads.decide("mug", revenue=8)
    assert reads.decide("mug", revenue=8, size=1.5)


def sure(name, revenue, size, category):
    return px.Item(name, [px.Outcome(1, revenue, size=size)], category=category)


@pytest.mark.parametrize(
    ("constraint", "name", "words"),
    [
        (None, "half", ["keep every item, whatever the threshold"]),
        (px.Cardinality(2), "cardinality", ["reward is at least 2: the threshold, 4,", "1/2."]),
        (px.Knapsack(8), "knapsack", ["at least 1/2 for each unit of size", "its size over 8"]),
        (px.Knapsack(8), "one-class", ["size above 4 if its reward is at least 1/2 for each unit"]),
        (
            px.Knapsack(8),
            "split",
            [
                "With chance 3/5, keep each item that fits and has a size of at most 4 if",
                "chance 2/5, keep each item that fits and has a size above 4 if its reward is at "
                "least 4:",
            ],
        ),
        (
            px.Categories({"x": 1, "y": 1}),
            "categories",
            ["least 1 in 'x', 3 in 'y'", "3/4 in 'y'."],
        ),
    ],
)
def test_the_rule_is_stated_in_words(constraint, name, words):
    instance = px.Instance(px.Additive(), [sure("a", 3, 1, "x"), sure("b", 9, 8, "y")], constraint)
    result = px.policy(instance, name, threshold=4)
    assert [part for part in words if part not in result.strategy.rule] == []
    assert result.strategy.rule in result.notes
    assert "Rule:" in px.to_text(result)
    assert "Rule:" not in px.to_text(px.certify(instance))


def test_a_large_offer_pays_for_its_size_under_one_class_and_for_the_budget_under_split():
    items = [sure("a", 3, 1, "x"), sure("b", 9, 8, "y")]
    instance = px.Instance(px.Additive(), items, px.Knapsack(8))
    for name, branch, bars in (
        ("one-class", 0, [None, 3]),
        ("split", 0, [2, None]),
        ("split", 1, [None, 4]),
    ):
        run = px.policy(instance, name, threshold=4).strategy.start(branch=branch)
        assert [run.consider("a", size=size).bar for size in (4, 6)] == bars


def test_the_rule_under_a_choice_model_is_the_papers_inequality():
    rule = px.policy(px.example("mnl"), "cardinality", threshold="10/3").strategy.rule
    assert "if p (r - t) is at least s (1 - p) t" in rule
    assert "threshold, 10/3, and s its share of the capacity, 1/2." in rule
    long = px.policy(px.example("mnl"), "cardinality", threshold=1 + Fraction(1, 3**20))
    assert "threshold, about 1.00000," in long.strategy.rule


@pytest.mark.parametrize(
    "member", [px.Run.consider, px.Run.decide, px.OnlineStrategy.bars, px.ThresholdStrategy.rule]
)
def test_the_examples_of_the_methods_run(member):
    example = doctest.DocTestParser().get_doctest(member.__doc__, {}, "example", None, 0)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert (failed, attempted > 0) == (0, True)

"""The online optimum's advice on any offer, against the plain definition."""

from fractions import Fraction
from random import Random

import pytest

import prophet_exact as px
from prophet_exact.engines.basics.arithmetic import rational
from prophet_exact.engines.online import offers_by_totals
from prophet_exact.engines.online.continuation import Continuation
from prophet_exact.engines.online.secant import increasing_root
from tests.analysis.offers import check_optimal_run, random_instance
from tests.support import ALL_MODELS, ALL_SETTINGS, ONLINE_ORDERS

SEEDS = 2


@pytest.mark.parametrize(("model", "constraint"), ALL_SETTINGS)
def test_the_advice_is_optimal(model, constraint):
    for order in ONLINE_ORDERS:
        for seed in range(SEEDS):
            random = Random(f"{model} {constraint} {order} {seed}")
            check_optimal_run(random, random_instance(random, model, constraint), model, order)


@pytest.mark.parametrize("constraint", ["none", "cardinality", "knapsack", "categories"])
@pytest.mark.parametrize("model", ["mnl", "gam"])
def test_the_advice_from_arrays_is_optimal(model, constraint, monkeypatch):
    monkeypatch.setattr(offers_by_totals, "prefers_arrays", lambda task: True)
    for seed in range(SEEDS):
        random = Random(f"{model} {constraint} {seed}")
        check_optimal_run(random, random_instance(random, model, constraint, 5), model, "given")


def test_unlisted_sizes_with_additive_rewards():
    for seed in range(15 * SEEDS):
        random = Random(seed)
        instance = random_instance(random, "additive", "knapsack", 5)
        check_optimal_run(random, instance, "additive", random.choice(["given", "adaptive"]))


class NoNeighbours(px.Constraint):
    def allows(self, offered):
        positions = {product.position for product in offered}
        return not any(position + 1 in positions for position in positions)


@pytest.mark.parametrize("model", ALL_MODELS)
def test_under_a_users_constraint(model):
    for order in ("given", "random", "adaptive"):
        random = Random(f"{model} {order}")
        check_optimal_run(random, random_instance(random, model, NoNeighbours()), model, order)


class Complements(px.ChoiceModel):
    """A product sells better beside others, so even one that earns nothing may be kept."""

    def purchase_probability(self, product, offered, unoffered):
        return Fraction(len(offered), 16)


class Envy(px.ChoiceModel):
    """Fewer buy for each dropped item that is large."""

    reads_unoffered = True

    def purchase_probability(self, product, offered, unoffered):
        return Fraction(1, len(offered) + sum(other.size >= 2 for other in unoffered))


class DearestSells(px.ChoiceModel):
    """φ reads the revenues."""

    def purchase_probability(self, product, offered, unoffered):
        return Fraction(product is max(offered, key=lambda other: other.revenue), 2)


@pytest.mark.parametrize("model", [Complements, Envy, DearestSells])
def test_under_a_users_model(model):
    for order in ("given", "random", "adaptive"):
        for seed in range(SEEDS):
            random = Random(f"{order} {seed}")
            plain = random_instance(random, "additive", "cardinality")
            instance = px.Instance(model(), plain.items, plain.constraint)
            check_optimal_run(random, instance, "additive", order)


def test_an_offer_that_ties_tells_the_copies_around_it_apart():
    # Of equal fares the one listed first sells, so the later copies are not interchangeable.
    outcomes = [
        px.Outcome("1/2", revenue, size=0, fare=revenue, consideration="1/2") for revenue in (2, 3)
    ]
    instance = px.Instance(px.LCF(), [px.Item("seat", outcomes, count=4)], px.Cardinality(3))
    for seed in range(4 * SEEDS):
        check_optimal_run(Random(seed), instance, "lcf", "random")


@pytest.mark.parametrize("convex", [True, False])
def test_a_long_root_is_found_at_a_kink_and_between_kinks(convex):
    random = Random(1)
    for _ in range(60):
        root = rational(random.randint(1, 3**90)) / random.choice([3**89, 3**90, 7**50])
        offsets = [0, rational(1) / 10**30, rational(1) / 9, 2]
        kinks = [root + random.choice([-1, 1]) * random.choice(offsets) for _ in range(3)]
        bends = [random.choice([1, 50] if convex else [-1, -1, 50]) for _ in kinks]

        terms = tuple(zip(kinks, bends, strict=True))

        def rising(place, terms=terms):
            return 4 * place + sum(bend * max(place - kink, 0) for kink, bend in terms)

        level = rising(root)
        found = increasing_root(
            lambda place, rising=rising, level=level: rising(place) - level, 3 * root, convex=convex
        )
        assert found == root


def test_a_decision_computes_no_bar(monkeypatch):
    monkeypatch.setattr(Continuation, "bar", lambda *_: pytest.fail("a bar was computed"))
    run = px.online(px.example("mnl")).strategy.start()
    assert run.consider("red", revenue=100, attraction=1).keep
    assert run.decide("red", revenue=100, attraction=1)

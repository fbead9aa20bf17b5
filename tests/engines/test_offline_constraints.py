"""Constraints under which a product draws on several capacities, or on none, or that declare none.

Every method that says that it applies must equal plain enumeration with `allows`.
"""

import random
from fractions import Fraction
from itertools import combinations, product
from math import comb, prod

import pytest

import prophet_exact as px
from benchmarks.workload import workload
from prophet_exact.engines import offline, prophet
from prophet_exact.engines.basics.methods import BEYOND_REACH, cheapest
from prophet_exact.engines.copies.grouping import count_selections, group_products
from prophet_exact.engines.enclosure.hindsight import item_limits
from prophet_exact.engines.enclosure.online import enclose_online, encloses_online
from prophet_exact.engines.enclosure.policy import enclose_earnings, encloses_earnings
from prophet_exact.engines.sets.feasible import (
    count_feasible_sets,
    feasible_sets,
    most_held,
    usual_size,
)
from prophet_exact.problem.constraints.base import ConstraintDeclaration, declares
from prophet_exact.problem.constraints.capacities import Capacities, Capacity
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from tests.engines.markets import affordable_answers, tied_document
from tests.support import build

MODELS = ["mnl", "gam", "lcf", "rum", "additive"]


class OwnBudgetAndCount(px.Constraint):
    """As a user writes it: only `allows` is known."""

    def __init__(self, budget, k):
        self.budget, self.k, self.calls = budget, k, 0

    def allows(self, offered):
        self.calls += 1
        return len(offered) <= self.k and sum(product.size for product in offered) <= self.budget


@declares(
    ConstraintDeclaration(
        needs_sizes=True,
        capacities=lambda constraint: Capacities(
            [Capacity("budget", constraint.budget, sized=True), Capacity("items", constraint.k)]
        ),
    )
)
class BudgetAndCount(OwnBudgetAndCount):
    """The same sets, with both capacities declared."""


@declares(
    ConstraintDeclaration(
        capacities=lambda constraint: Capacities(
            [Capacity(name, limit) for name, limit in constraint.limits.items()],
            names_for=lambda product: constraint.groups[product.position],
        )
    )
)
class Groups(px.Constraint):
    """`groups` has, for each position, the names of the groups that the item counts in."""

    def __init__(self, limits, groups):
        self.limits, self.groups = limits, groups

    def allows(self, offered):
        return all(
            sum(name in self.groups[product.position] for product in offered) <= limit
            for name, limit in self.limits.items()
        )


def drawn_market(model, constraint, seed):
    """Five items, some identical but for their groups."""
    draw = random.Random(seed)
    counts = [(2, 1, 2), (3, 2), (1, 1, 1, 1, 1)][seed % 3]
    instance = build(tied_document(model, "knapsack", seed, counts, outcomes=2))
    if constraint is Groups:
        # Each fourth seed has disjoint groups, which the fast methods take.
        groups = ["a", "b", "a", "b", "a"] if seed % 4 == 3 else ["ab", "", "a", "b", "ab"]
        limits = {"a": draw.randint(1, 2), "b": draw.randint(1, 2)}
        chosen = Groups(limits, draw.sample(groups, 5))
    else:
        chosen = constraint(Fraction(draw.randint(2, 7)), draw.randint(1, 3))
    return Market(px.Instance(instance.model, instance.items, chosen))


def allowed_subsets(market, realisation):
    sizes = range(len(realisation) + 1)
    subsets = (held for size in sizes for held in combinations(realisation, size))
    return [held for held in subsets if market.constraint.allows(held)]


def chance_of(realisation):
    return prod(outcome.probability for outcome in realisation)


@pytest.mark.parametrize("constraint", [OwnBudgetAndCount, BudgetAndCount, Groups])
@pytest.mark.parametrize("model", MODELS)
def test_every_method_equals_enumeration(model, constraint):
    for seed in range(4 if model == "rum" else 12):
        market, value, gamma, values = drawn_market(model, constraint, seed), 0, 0, {}
        for realisation in product(*market.outcomes):
            subsets = allowed_subsets(market, realisation)
            for held in set(subsets) - values.keys():
                values[held] = market.revenue_and_sales(held)
            best = max(map(values.get, subsets), key=lambda pair: (pair[0], -pair[1]))
            value += chance_of(realisation) * best[0]
            gamma += chance_of(realisation) * best[1]
            task = offline.OfflineTask(market, realisation)
            for name, optimum in affordable_answers(offline.METHODS, task).items():
                assert (optimum.revenue, optimum.sales) == values[optimum.offered] == best, name
        for name, answer in affordable_answers(prophet.METHODS, market).items():
            assert answer == (value, gamma), (name, seed)
        listed = list(feasible_sets(market, market.usable))
        assert len(listed) == len(values) == count_feasible_sets(market, market.usable)
        assert set(listed) == values.keys()
        assert max(map(len, listed)) <= most_held(market)


def test_a_thousand_copies_under_two_capacities_are_counted():
    both = px.prophet(workload(1, BudgetAndCount(Fraction(30), 3), copies=1000))
    plain = px.prophet(workload(1, px.Cardinality(3), copies=1000))
    assert (both.value, both.gamma) == (plain.value, plain.gamma)


def test_items_are_counted_together_only_on_the_same_capacities():
    for seed in range(12):
        market = drawn_market("mnl", Groups, seed)
        for option in group_products(market, market.usable).options:
            assert len({market.capacities.drawn_on(copy) for copy in option.products}) == 1


@pytest.mark.parametrize("constraint", [OwnBudgetAndCount, BudgetAndCount, Groups])
@pytest.mark.parametrize("model", ["mnl", "gam"])
def test_an_enclosure_declines_or_is_right(model, constraint):
    tolerance = Fraction(1, 100)
    for seed in range(8):
        market, earned = drawn_market(model, constraint, seed), 0
        limits = item_limits(market, market.usable)
        for realisation in product(*market.outcomes):
            usable = [outcome for outcome in realisation if outcome in market.usable]
            if limits is not None:
                sizes = [(len(set(part).intersection(usable)), limit) for part, limit in limits]
                fitting = prod(sum(comb(n, k) for k in range(limit + 1)) for n, limit in sizes)
                subsets = allowed_subsets(market, usable)
                assert (len(subsets), max(map(len, subsets))) == (fitting, sum(map(min, sizes)))
            held = ()
            for arriving in usable:
                held += (arriving,) * market.allows((*held, arriving))
            earned += chance_of(realisation) * market.revenue_and_sales(held)[0]
        if encloses_earnings(market):
            rewards = {outcome: outcome.revenue for outcome in market.usable}
            lower, upper = enclose_earnings(market, rewards, tolerance, Meter())
            assert lower <= earned <= upper
        if encloses_online(market):
            lower, upper = enclose_online(market, tolerance, Meter())
            instance = market.instance
            plain = type("Plain", (constraint,), {})(*list(vars(instance.constraint).values())[:2])
            exact = px.online(
                px.Instance(instance.model, instance.items, plain), with_prophet=False
            )
            assert lower <= exact.value <= upper


def test_ex_ante_refuses_overlapping_capacities():
    instance = workload(3, BudgetAndCount(Fraction(15), 2), model="additive")
    with pytest.raises(px.InputError, match="several limits"):
        px.online(instance, benchmark="ex-ante")


def true_count(market, budget, k):
    counts = {(0, 0): 1}
    for outcomes in market.outcomes:
        for (load, size), count in list(counts.items()):
            for outcome in outcomes:
                larger = load + int(outcome.size), size + 1
                if larger[0] <= budget and larger[1] <= k:
                    counts[larger] = counts.get(larger, 0) + count
    return sum(counts.values())


@pytest.fixture
def unchecked(monkeypatch):
    """Skips the check of a user's class for downward closure, which takes most of a second."""
    monkeypatch.setattr(Market, "_check_downward_closed", lambda market: None)


@pytest.mark.usefixtures("unchecked")
@pytest.mark.parametrize("constraint", [OwnBudgetAndCount, BudgetAndCount])
@pytest.mark.parametrize(("budget", "k"), [(15, 3), (30, 3), (8, 4), (25, 6), (40, 60)])
def test_the_sets_of_sixty_items_are_counted_closely_and_quickly(constraint, budget, k):
    market = Market(workload(60, constraint(Fraction(budget), k)))
    market.constraint.calls = 0
    count, truth = count_feasible_sets(market, market.usable), true_count(market, budget, k)
    assert truth / 3 < count < truth * 3
    assert market.constraint.calls < 30_000
    assert count == count_selections(market, market.usable)
    if k <= 4:
        again = Market(market.instance)
        assert count == count_feasible_sets(again, again.usable)
        assert usual_size(market, market.usable) == k


@pytest.mark.usefixtures("unchecked")
def test_a_count_beyond_reach_stops_the_sampling():
    market = Market(workload(500, OwnBudgetAndCount(10**6, 500)))
    assert count_feasible_sets(market, market.usable) == BEYOND_REACH
    assert market.constraint.calls < 10_000


def item_or_nothing(items, constraint):
    """Each item earns something at a chance of a third."""
    listed = []
    for item in workload(items).items:
        first = item.outcomes[0]
        outcomes = [
            px.Outcome(chance, revenue, size=first.size, **first.parameters)
            for chance, revenue in (("1/3", first.revenue), ("2/3", 0))
        ]
        listed.append(px.Item(item.name, outcomes))
    return px.Instance(px.MNL(20), listed, constraint)


@pytest.mark.usefixtures("unchecked")
@pytest.mark.parametrize("constraint", [OwnBudgetAndCount, BudgetAndCount])
def test_the_prophet_of_sixty_items_is_found_where_few_sets_fit(constraint):
    # The budget never binds, so the method for a plain limit gives the value by another route.
    found = px.prophet(item_or_nothing(60, constraint(Fraction(20), 2)))
    market = Market(item_or_nothing(60, px.Cardinality(2)))
    assert found.method == "ranked feasible sets"
    assert (found.value, found.gamma) == prophet.HIGHEST_SCORES.run(market, Meter())
    half_a_million = Market(item_or_nothing(60, constraint(Fraction(25), 3)))
    assert cheapest(prophet.METHODS, half_a_million)[1] < px.Limits().work / 10


@pytest.mark.usefixtures("unchecked")
def test_no_value_rests_on_the_sampled_size():
    class RareTrio(px.Constraint):
        def allows(self, offered):
            return len(offered) < 2 or all(product.position < 3 for product in offered)

    items = [px.Item(None, [px.Outcome(1, 1)], count=100)]
    market = Market(px.Instance(px.Additive(), items, RareTrio()))
    assert usual_size(market, market.usable) < 3 <= most_held(market)
    answers = affordable_answers(prophet.METHODS, market, 10**7)
    assert {name: answer.value for name, answer in answers.items()} == {
        "ranked feasible sets": 3,
        "each realisation in turn": 3,
    }

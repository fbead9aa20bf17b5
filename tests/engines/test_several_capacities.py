"""Every method for sellers against a plain recursion on `allows`.

The constraints here let a product draw on none, one or several capacities. The orders include one
that the package does not ship: an ally who picks each next item.
"""

import random
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import permutations
from itertools import product as cartesian
from math import prod

import pytest

import prophet_exact as px
from benchmarks.workload import workload
from prophet_exact.engines import online, policy
from prophet_exact.engines.arrival.costs import most_kept
from prophet_exact.engines.arrival.loads import LOAD_INDUCTION
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.sets.packing import by_item, most_fitting
from prophet_exact.policies.decision_rules import ThresholdRule
from prophet_exact.problem.constraints import Capacities, Capacity
from prophet_exact.problem.constraints.base import ConstraintDeclaration, declares
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market, with_product
from prophet_exact.problem.orders import GIVEN, ORDERS, RANDOM, Order, Picker, Sight
from tests.engines.test_online_stepping import check_decisions

ADAPTIVE_BEST = Order("adaptive-best", Picker.ALLY, Sight.PAST, False, "an ally picks each item")
EVERY_ORDER = {**ORDERS, ADAPTIVE_BEST.name: ADAPTIVE_BEST}


def _budget_and_count(constraint):
    return Capacities([Capacity("budget", constraint.budget, True), Capacity("k", constraint.k)])


@declares(ConstraintDeclaration(needs_sizes=True, capacities=_budget_and_count))
@dataclass(frozen=True)
class BudgetAndCount(px.Constraint):
    budget: Fraction
    k: int

    def allows(self, offered):
        return len(offered) <= self.k and sum(product.size for product in offered) <= self.budget


def _groups(constraint):
    limits = (Capacity(name, limit, sized=name == "c") for name, limit in constraint.limits)
    return Capacities(limits, lambda product: constraint.members[product.position])


@declares(ConstraintDeclaration(needs_sizes=True, capacities=_groups))
@dataclass(frozen=True)
class Groups(px.Constraint):
    """Groups a and b limit a count, and c limits the size."""

    limits: tuple
    members: tuple

    def allows(self, offered):
        def used(name):
            inside = [product for product in offered if name in self.members[product.position]]
            return sum(product.size for product in inside) if name == "c" else len(inside)

        return all(used(name) <= limit for name, limit in self.limits)


def drawn_market(model, constraint, seed):
    """Four items, of which the last two are alike but for their groups."""
    draw = random.Random(f"{model} {constraint} {seed}")

    def outcome(chance):
        demand = {"attraction": draw.choice([0, 1, 1, 2])} if model == "mnl" else {}
        size = draw.choice([0, 1, 1, "3/2", 2, 3, 9])
        return px.Outcome(chance, draw.choice([0, 1, 2, 2, 3, 6]), size=size, **demand)

    chances = [[1], ["1/2", "1/2"], ["1/3", "2/3"], ["1/3", "2/3"]]
    drawn = [list(map(outcome, draw.choice(chances))) for _ in range(3)]
    items = [px.Item(f"i{index}", outcomes) for index, outcomes in enumerate([*drawn, drawn[-1]])]
    members = ["", "a", "b", "ab", "ab", "a"] + ["ac", "c", "bc", "c"] * (seed % 2)
    limits = (("a", draw.randint(1, 2)), ("b", 1), ("c", Fraction(5, 2)))
    constraints = {
        "budget and k": BudgetAndCount(Fraction(draw.randint(4, 8), 2), draw.randint(1, 3)),
        "groups": Groups(limits, tuple(draw.choices(members, k=4))),
        "k": px.Cardinality(draw.randint(1, 3)),
    }
    chosen = px.MNL(draw.choice([0, 1, 3])) if model == "mnl" else px.Additive()
    return Market(px.Instance(chosen, items, constraints[constraint]))


def drawn_rules(market, seed):
    sides = [(Fraction(1, 3), 0), (Fraction(2, 3), 2)] if seed % 3 == 2 else [(Fraction(1), 1)]
    return tuple(
        ThresholdRule(
            chance, frozenset(product for product in market.usable if product.revenue >= least)
        )
        for chance, least in sides
    )


class Definitions:
    """The value under each order by its name, with nothing of the engines."""

    def __init__(self, market, rules):
        self.market, self.everything = market, tuple(range(len(market)))
        self.sides = [(rule.chance, rule.passing) for rule in rules] or [(1, None)]
        self.revenue = cache(lambda held: market.revenue_and_sales(held)[0])
        self.options, self.later = cache(self.options), cache(self.later)

    def options(self, passing, held, product):
        kept = with_product(held, product)
        if not self.market.constraint.allows(kept):
            return [held]
        return [held, kept] if passing is None else [kept if product in passing else held]

    def later(self, name, passing, coming, held):
        if not coming:
            return self.revenue(held)
        values = []
        for position in coming[:1] if name == "given" else coming:
            rest = tuple(other for other in coming if other != position)
            values.append(0)
            for product in self.market.outcomes[position]:
                options = self.options(passing, held, product)
                best = max(self.later(name, passing, rest, option) for option in options)
                values[-1] += product.probability * best
        by_name = {"adaptive": min(values), "adaptive-best": max(values)}
        return by_name.get(name, sum(values) / len(values))

    def start(self, name, coming):
        return sum(chance * self.later(name, passing, coming, ()) for chance, passing in self.sides)

    def kept_in_turn(self, passing, products):
        held = ()
        for product in products:
            [held] = self.options(passing, held, product)
        return self.revenue(held)

    def value(self, name):
        if name in ("worst", "best"):
            values = [self.start("given", coming) for coming in permutations(self.everything)]
            return min(values) if name == "worst" else max(values)
        if name != "almighty":
            return self.start(name, self.everything)
        return sum(
            chance
            * prod(product.probability for product in realisation)
            * min(self.kept_in_turn(passing, products) for products in permutations(realisation))
            for chance, passing in self.sides
            for realisation in cartesian(*self.market.outcomes)
        )


@pytest.mark.parametrize("constraint", ["budget and k", "groups", "k"])
@pytest.mark.parametrize("model", ["mnl", "additive"])
def test_every_method_equals_the_plain_recursion(model, constraint):
    for seed in range(4 if constraint == "k" else 10):
        market = drawn_market(model, constraint, seed)
        for rules, methods in [((), online.METHODS), (drawn_rules(market, seed), policy.METHODS)]:
            plain = Definitions(market, rules)
            for name, order in EVERY_ORDER.items():
                if not (rules or order.has_online_optimum):
                    continue
                task, expected = ArrivalTask(market, order, rules), plain.value(name)
                solve = policy.solve_policy if rules else online.solve_online
                assert solve(task, Meter())[0].value == expected, (seed, name)
                for method in methods:
                    if method.estimate(task) is not None:
                        value, arrival = method.run(task, Meter())
                        assert value == expected, (seed, name, method.name)
                        assert arrival is None or plain.start("given", arrival) == expected


@pytest.mark.parametrize("constraint", ["budget and k", "groups"])
@pytest.mark.parametrize("model", ["mnl", "additive"])
def test_decisions_and_bounds_on_the_count(model, constraint):
    for seed in range(10):
        market = drawn_market(model, constraint, seed)
        order = (GIVEN, RANDOM, ADAPTIVE_BEST)[seed % 3]
        check_decisions(task := ArrivalTask(market, order), random.Random(seed))
        items = by_item(market.usable)
        choices = cartesian(*([None, *item] for item in items))
        sets = (tuple(filter(None, choice)) for choice in choices)
        largest = max(len(held) for held in sets if market.constraint.allows(held))
        loads = [[task.scaled.adds[product].used for product in item] for item in items]
        assert largest <= min(most_fitting(market, items), most_kept(loads, task.scaled.usage))


def test_a_budget_and_a_count_on_many_additive_items():
    items = workload(60, model="additive").items

    def optimum(constraint):
        task = ArrivalTask(Market(px.Instance(px.Additive(), items, constraint)), GIVEN)
        earnings, method = online.solve_online(task, Meter(px.Limits(work=10**6)))
        assert method == LOAD_INDUCTION.name
        return earnings.value

    assert optimum(BudgetAndCount(100, 10)) == optimum(px.Cardinality(10))
    assert optimum(BudgetAndCount(40, 40)) == optimum(px.Knapsack(40))
    both = optimum(BudgetAndCount(40, 10))
    assert optimum(px.Cardinality(4)) < both < optimum(px.Knapsack(40))

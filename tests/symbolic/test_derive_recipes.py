"""`derive` under constraints and orders that are registered here, and that it knows nothing of."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import combinations
from itertools import product as cartesian
from math import prod

import pytest
from sympy import Rational, Symbol

import prophet_exact as px
from prophet_exact.problem.constraints import CONSTRAINTS, Capacities, Capacity
from prophet_exact.problem.constraints.base import ConstraintDeclaration, declares
from prophet_exact.problem.market import Market
from prophet_exact.problem.orders import ORDERS, Order, Picker, Sight
from prophet_exact.problem.parameters import Count, Parameter


def two_capacities(constraint):
    return Capacities(
        [Capacity("budget", constraint.budget, sized=True), Capacity("items", constraint.k)]
    )


KEYS = (Parameter("budget"), Count("k"))


@declares(ConstraintDeclaration(keys=KEYS, needs_sizes=True, capacities=two_capacities))
class BudgetAndCount(px.Constraint):
    def __init__(self, budget, k):
        self.budget, self.k = KEYS[0].read(budget), KEYS[1].read(k)

    def allows(self, offered):
        return len(offered) <= self.k and sum(kept.size for kept in offered) <= self.budget


@declares(ConstraintDeclaration(keys=KEYS, needs_sizes=True))
class WithoutCapacities(BudgetAndCount):
    def allows(self, offered):
        names = {kept.name for kept in offered}
        return super().allows(offered) and not names >= {"twin#1", "last"}


def group_capacities(constraint):
    return Capacities(
        [Capacity(group, 1) for group in constraint.groups],
        lambda product: [group for group in constraint.groups if product.name in group.split()],
    )


@declares(ConstraintDeclaration(capacities=group_capacities))
@dataclass(frozen=True)
class Groups(px.Constraint):
    """At most one item of each group. A group is the names of its members."""

    groups: tuple[str, ...]

    def allows(self, offered):
        return all(sum(kept.name in group.split() for kept in offered) < 2 for group in self.groups)


@pytest.fixture(autouse=True)
def registered(monkeypatch):
    monkeypatch.setitem(CONSTRAINTS, "budget-and-count", BudgetAndCount)
    monkeypatch.setitem(CONSTRAINTS, "without-capacities", WithoutCapacities)
    monkeypatch.setitem(CONSTRAINTS, "groups", Groups)
    order = Order("adaptive-best", Picker.ALLY, Sight.PAST, False, "an ally picks each next item")
    monkeypatch.setitem(ORDERS, order.name, order)


class Picky(px.Policy):
    anonymous = True

    def accept(self, product, held, time):
        return product.revenue > 2 or Fraction(1, 1 + time + len(held))


def document(constraint, size=1):
    twin = [px.Outcome("1/2", 3, size=2), px.Outcome("1/2", "2*d", size=size)]
    last = [px.Outcome("d", 5, size=1), px.Outcome("1 - d", 1, size=0)]
    return {
        "parameters": {"d": {"above": 0, "below": 1}},
        "model": px.Additive(),
        "constraint": constraint,
        "items": [px.Item("twin", twin, count=3), px.Item("last", last)],
    }


def brute_force(instance, order, policy):
    """OPT and the seller's value for additive rewards, with every copy told apart."""
    outcomes, allows = Market(instance).outcomes, instance.constraint.allows

    def best_set(products):
        sets = (held for size in range(5) for held in combinations(products, size))
        return max(sum(kept.revenue for kept in held) for held in sets if allows(held))

    @cache
    def value(left, held):
        if not left:
            return sum(kept.revenue for kept in held)
        arrivals = [
            sum(product.probability * after(product, left, held) for product in outcomes[position])
            for position in left
        ]
        mean = sum(arrivals) / len(arrivals)
        by_order = {"given": arrivals[0], "random": mean, "adaptive": min(arrivals)}
        return (by_order | {"adaptive-best": max(arrivals)})[order]

    def after(product, left, held):
        later = tuple(position for position in left if position != product.position)
        dropped = value(later, held)
        if not allows((*held, product)):
            return dropped
        kept = value(later, held | {product})
        if policy is None:
            return max(dropped, kept)
        chance = policy.accept(product, held, 4 - len(left))
        return chance * kept + (1 - chance) * dropped

    prophet = sum(
        prod(product.probability for product in products) * best_set(products)
        for products in cartesian(*outcomes)
    )
    return prophet, value((0, 1, 2, 3), frozenset())


FAMILIES = {
    "budget": document({"kind": "budget-and-count", "budget": "2 + 4*d", "k": 2}),
    "sizes": document({"kind": "budget-and-count", "budget": 3, "k": 2}, size="4*d"),
    "no capacities": document({"kind": "without-capacities", "budget": "2 + 4*d", "k": 3}),
    "copies alike": document(Groups(("twin#1 twin#2 twin#3", "twin#1 twin#2 twin#3 last"))),
    "copies in different groups": document(Groups(("twin#1 twin#2", "twin#2 last"))),
}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "order", "policy"),
    [
        *((name, "given", None) for name in FAMILIES),
        ("budget", "adaptive-best", None),
        ("sizes", "adaptive-best", Picky()),
        ("sizes", "adaptive", None),
        ("copies in different groups", "random", Picky()),
    ],
)
def test_the_forms_give_the_values_of_a_brute_force(name, order, policy):
    result = px.derive(FAMILIES[name], against=policy, order=order)
    assert result.status == "derived", result.reason
    # The points include those at which a set just fits.
    for step in range(1, 8):
        instance = px.loads(FAMILIES[name], settings={"d": Fraction(step, 8)})
        point = {Symbol("d"): Rational(step, 8)}
        (piece,) = (piece for piece in result.pieces if piece.where.subs(point))
        found = piece.prophet.subs(point), piece.value.subs(point)
        assert found == brute_force(instance, order, policy)

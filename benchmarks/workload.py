"""The seeded instances that the benchmarks run on."""

import random
from fractions import Fraction
from typing import Literal

from prophet_exact.problem.constraints import Constraint, capacities_of
from prophet_exact.problem.instance import Instance, Item, Outcome
from prophet_exact.problem.models.additive import Additive
from prophet_exact.problem.models.gam import GAM
from prophet_exact.problem.models.mnl import MNL

OUTSIDE = 20


def workload(
    items: int,
    constraint: Constraint | None = None,
    *,
    seed: int = 1,
    decimals: int = 0,
    copies: int = 1,
    model: Literal["mnl", "gam", "additive"] = "mnl",
) -> Instance:
    """Three outcomes an item, with probabilities in tenths, against an outside attraction of 20.

    Revenues run from 1 to 100, attractions and sizes from 1 to 10, each with `decimals` places.
    A seed gives the same first items whatever the size and the constraint. Several categories are
    dealt out in turn.
    """
    draw, unit = random.Random(seed), 10**decimals

    def number(highest: int) -> Fraction:
        return Fraction(draw.randint(unit, highest * unit), unit)

    capacities = constraint and capacities_of(constraint)
    categories = list(capacities.limits) if capacities and len(capacities.limits) > 1 else []
    listed = []
    for index in range(items):
        low, high = sorted(draw.sample(range(1, 10), 2))
        outcomes = [
            Outcome(Fraction(tenths, 10), number(100), attraction=number(10), size=number(10))
            for tenths in (low, high - low, 10 - high)
        ]
        if model == "additive":
            outcomes = [Outcome(one.probability, one.revenue, size=one.size) for one in outcomes]
        fixed = {"shadow": index % 2} if model == "gam" else {}
        if categories:
            fixed["category"] = categories[index % len(categories)]
        listed.append(Item(f"item{index + 1}", outcomes, count=copies, **fixed))
    if model == "additive":
        return Instance(Additive(), listed, constraint)
    return Instance((GAM if model == "gam" else MNL)(OUTSIDE), listed, constraint)

"""The seeded instances that the benchmarks run on."""

import math
import random
from collections.abc import Container
from fractions import Fraction
from typing import Any, Literal

from prophet_exact.problem.constraints import Constraint, capacities_of
from prophet_exact.problem.instance import Instance, Item, Outcome
from prophet_exact.problem.models.additive import Additive
from prophet_exact.problem.models.gam import GAM
from prophet_exact.problem.models.mnl import MNL

OUTSIDE = 20


def _category(constraint: Constraint | None, index: int) -> dict[str, Any]:
    """The item's `category`, where the constraint has several."""
    capacities = constraint and capacities_of(constraint)
    if not capacities or len(capacities) == 1:
        return {}
    return {"category": list(capacities)[index % len(capacities)].name}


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

    listed = []
    for index in range(items):
        low, high = sorted(draw.sample(range(1, 10), 2))
        outcomes = [
            Outcome(Fraction(tenths, 10), number(100), attraction=number(10), size=number(10))
            for tenths in (low, high - low, 10 - high)
        ]
        if model == "additive":
            outcomes = [
                Outcome(outcome.probability, outcome.revenue, size=outcome.size)
                for outcome in outcomes
            ]
        fixed = {"shadow": index % 2} if model == "gam" else {}
        fixed |= _category(constraint, index)
        listed.append(Item(f"item{index + 1}", outcomes, count=copies, **fixed))
    if model == "additive":
        return Instance(Additive(), listed, constraint)
    return Instance((GAM if model == "gam" else MNL)(OUTSIDE), listed, constraint)


def catalogue(
    items: int,
    constraint: Constraint | None = None,
    *,
    seed: int = 1,
    model: Literal["mnl", "gam"] = "mnl",
    sure: Container[int] = (),
) -> Instance:
    """A fitted logit model as a retailer has it, against an outside attraction of 3.

    A base price from 8 to 90 moves by up to 40% in each of three outcomes, and is in cents. The
    attraction is exp(quality - 0.03 price) to six decimals, with a standard normal quality. Chances
    are in hundredths, and sizes run from 0.2 to 3 in tenths. Under GAM a shadow is half of the
    item's least attraction. The items at the places `sure` have one outcome. Several categories are
    dealt out in turn.
    """
    draw, listed = random.Random(seed), []
    for index in range(items):
        base, quality = draw.uniform(8, 90), draw.gauss(0, 1)
        low, high = sorted(draw.sample(range(1, 100), 2))
        outcomes = []
        for hundredths in (100,) if index in sure else (low, high - low, 100 - high):
            price = f"{base * draw.uniform(0.6, 1.4):.2f}"
            attraction = Fraction(f"{math.exp(quality - 0.03 * float(price)):.6f}")
            size = Fraction(draw.randint(2, 30), 10)
            outcomes.append(Outcome(f"{hundredths}%", price, attraction=attraction, size=size))
        least = min(outcome.parameters["attraction"] for outcome in outcomes)
        fixed = {"shadow": round(least / 2, 6)} if model == "gam" else {}
        fixed |= _category(constraint, index)
        listed.append(Item(f"item{index + 1}", outcomes, **fixed))
    return Instance((GAM if model == "gam" else MNL)(3), listed, constraint)

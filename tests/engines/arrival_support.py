"""Seeded MNL and GAM documents, larger than hypothesis draws and as rich in ties."""

import random
from fractions import Fraction

from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.orders import ORDERS
from tests.support import build

#: Revenues, attractions and sizes to draw from.
PALETTES = {
    "ties": ("0 1 2 2 3 4 6", "0 1 1 2 3", "0 1 1 2 3 9"),
    "decimals": ("12.50 3.99 7.25 0 20 15.05", "0.35 1.2 0 2.05 0.8", "0.35 1.5 2.25 0 3.01"),
    "near ties": (f"3 {3 * 10**17 + 1}e-17 {3 * 10**17 - 1}e-17 2 6", "1 1 2", "1 2 3"),
    "long": (f"3 {3 * 10**400 + 1}e-400 1e400 2 6", "1 1e-400 2 0", "1 2 1e-30"),
    "wide": ("123.457 98.001 5.5 77.777 61", "1.001 9.999 4.444 0", "1.0000001 1.9999999 1"),
}


def drawn(seed, palette, constraint, items, counts=(1,)):
    draw = random.Random(f"{seed} {palette} {constraint}")
    revenues, attractions, sizes = (text.split() for text in PALETTES[palette])

    def pick(options):
        return str(Fraction(draw.choice(options)))

    model = {"kind": draw.choice(["mnl", "gam"]), "outside": pick(["0", "0", "1", "5/2", "8"])}
    bound = {"cardinality": {"k": draw.randint(1, 4)}, "knapsack": {"budget": draw.randint(3, 7)}}
    bound["categories"] = {"limits": {"a": 1, "b": 2, "c": 1}}
    listed = []
    for index in range(items):
        weights = [draw.randint(1, 3) for _ in range(draw.choice([1, 2, 2, 3]))]
        outcomes = [
            {
                "probability": str(Fraction(weight, sum(weights))),
                "revenue": pick(revenues),
                "attraction": pick(attractions),
                "size": pick(sizes),
            }
            for weight in weights
        ]
        listed.append({"name": f"i{index}", "count": draw.choice(counts), "outcomes": outcomes})
        if constraint == "categories":
            listed[-1]["category"] = draw.choice("aabbbc")
        if model["kind"] == "gam":
            least = min(Fraction(outcome["attraction"]) for outcome in outcomes)
            listed[-1]["shadow"] = str(least * Fraction(draw.randint(0, 2), 2))
    constraint = {"kind": constraint, **bound.get(constraint, {})}
    return {"model": model, "constraint": constraint, "items": listed}


def task_of(document, order="given"):
    return ArrivalTask(Market(build(document)), ORDERS[order])


def value_by(method, task):
    assert method.estimate(task) is not None
    return method.run(task, Meter()).value

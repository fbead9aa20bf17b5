"""Seeded instances, larger than the drawn ones and as rich in ties, and ways to compare methods."""

import random
from fractions import Fraction

from prophet_exact.problem.limits import Meter

SMALL = "0 1 1 2 2 3 4 6"
DECIMAL = "0 0.35 0.7 1.05 2.5 12.50"
EXTREME = "0 1e-30 1 2 1e30 3e30"


def tied_document(model, constraint, seed, counts, numbers=SMALL, outcomes=3, capacity=None):
    """One item type for each of `counts`, with every number drawn from a few values."""
    draw = random.Random(f"{model} {constraint} {seed}")

    def number(choices=numbers):
        return str(Fraction(draw.choice(choices.split())))

    def demand():
        if model == "additive":
            return {}
        if model == "lcf":
            return {"fare": number("1 2 3 4 5 6"), "consideration": number("0 1/3 1/2 1/2 1")}
        if model == "rum":
            lows = [(chance, draw.randint(0, 4)) for chance in ("1/3", "2/3")]
            pieces = [(chance, low, low + draw.randint(0, 2)) for chance, low in lows]
            return {"utility": [{"probability": p, "low": a, "high": b} for p, a, b in pieces]}
        return {"attraction": number()}

    items = []
    for count in counts:
        weights = [draw.randint(1, 3) for _ in range(draw.randint(1, outcomes))]
        listed = [
            {"probability": str(Fraction(weight, sum(weights))), "revenue": number(), **demand()}
            for weight in weights
        ]
        if constraint == "knapsack":
            listed = [outcome | {"size": number("0 1 1 3/2 2 3 4 9")} for outcome in listed]
        items.append({"name": f"i{len(items)}", "count": count, "outcomes": listed})
        if constraint == "categories":
            items[-1]["category"] = draw.choice("aabbc")
        if model == "gam":
            least = min(Fraction(outcome["attraction"]) for outcome in listed)
            items[-1]["shadow"] = str(least * Fraction(number("0 1/2 1")))
    bound = {
        "none": {},
        "cardinality": {"k": capacity or draw.randint(1, 4)},
        "knapsack": {"budget": capacity or draw.randint(2, 6)},
    }
    if constraint == "categories":
        bound[constraint] = {"limits": {name: capacity or draw.randint(1, 2) for name in "abc"}}
    return {
        "model": {"kind": model} | ({} if model in ("lcf", "additive") else {"outside": number()}),
        "constraint": {"kind": constraint, **bound[constraint]},
        "items": items,
    }


def listed_one_by_one(document, seed):
    """The same items without `count`, shuffled, and each with its outcomes shuffled."""
    draw = random.Random(seed)
    items = [
        item | {"count": 1, "name": f"{item['name']}.{copy}"}
        for item in document["items"]
        for copy in range(item["count"])
    ]
    for item in items:
        item["outcomes"] = draw.sample(item["outcomes"], len(item["outcomes"]))
    return document | {"items": draw.sample(items, len(items))}


def affordable_answers(methods, task, steps=100_000):
    """By name, the answer of the cheapest method and of every other within these steps."""
    estimates = {method: method.estimate(task) for method in methods}
    steps = max(steps, min(estimate for estimate in estimates.values() if estimate is not None))
    return {
        method.name: method.run(task, Meter())
        for method, estimate in estimates.items()
        if estimate is not None and estimate <= steps
    }

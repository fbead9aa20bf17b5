"""Seeded instances of the kind that strains a guarantee: blockers, lures and rare jackpots."""

import random
from fractions import Fraction


def hard_document(model, constraint, seed, items=4):
    draw = random.Random(f"{model} {constraint} {seed}")

    def one_of(text):
        return draw.choice(text.split())

    def outcome(probability, revenue):
        demand = {
            "mnl": {"attraction": one_of("1/20 1/5 1 1 3 100")},
            "gam": {"attraction": one_of("1/20 1/5 1 1 3 100")},
            "lcf": {"fare": one_of("1 2 3"), "consideration": one_of("1/20 1/2 1")},
            "rum": {"utility": [{"probability": 1, "low": 0, "high": one_of("11/10 2 9")}]},
            "additive": {},
        }[model]
        size = one_of("0 1 4 5 5 6 10")
        return {"probability": str(probability), "revenue": str(revenue), "size": size, **demand}

    listed = []
    for number in range(items):
        chance, worth = Fraction(one_of("1 1 1/2 1/20")), Fraction(one_of("1 11/10 2 3 5"))
        outcomes = [outcome(chance, worth / chance)]
        if chance < 1:
            outcomes.append(outcome(1 - chance, one_of("0 0 1")))
        listed.append({"name": f"i{number}", "category": one_of("a b b c"), "outcomes": outcomes})
        if model == "gam":
            listed[-1]["shadow"] = one_of("0 1/20")
    bounds = {
        "none": {},
        "cardinality": {"k": draw.randint(1, 2)},
        "knapsack": {"budget": 10},
        "categories": {"limits": {"a": 1, "b": draw.randint(1, 2), "c": 1}},
    }
    return {
        "model": {"kind": model} | ({} if model in ("lcf", "additive") else {"outside": 1}),
        "constraint": {"kind": constraint, **bounds[constraint]},
        "items": listed,
    }


def assert_curve_is_exact(curve, oracle, name, order):
    """Each step has its value at both ends and within, and no threshold beats the best."""
    (steps,), past, start = curve.steps, dict(curve.unsettled), Fraction(0)
    for end, value in steps:
        top = start + 100 if end is None else end
        inside = [start + (top - start) * Fraction(part, 7) for part in range(1, 7)]
        for threshold in (min(start + Fraction(1, 10**30), top), *inside, top):
            assert oracle.policy_value(name, order, [threshold]) == value
        start = past.get(top, top)
        assert top <= start <= top * (1 + Fraction(2, 10**9))
    best = oracle.policy_value(name, order, list(curve.best.thresholds))
    assert curve.best.value == best == max(value for _, value in steps) >= curve.paper.value

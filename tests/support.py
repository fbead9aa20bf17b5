"""Instances rich in ties and zeros, and ways to run the command."""

import json
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

from hypothesis import strategies as st
from typer.testing import CliRunner

from prophet_exact.cli.app import app
from prophet_exact.problem.orders import order_names
from prophet_exact.reading.documents import instance_from_document as build

__all__ = ["build"]

ROOT = Path(__file__).parent.parent
CASES = json.loads((ROOT / "tests" / "cases.json").read_text())
MODELS = ("mnl", "gam", "lcf", "rum")
CONSTRAINTS = ("none", "cardinality", "knapsack")
SETTINGS = [(model, constraint) for model in MODELS for constraint in CONSTRAINTS]
#: The paper's settings above, and those beyond it.
ALL_MODELS, ALL_CONSTRAINTS = (*MODELS, "additive"), (*CONSTRAINTS, "categories")
ALL_SETTINGS = [(model, constraint) for model in ALL_MODELS for constraint in ALL_CONSTRAINTS]
ONLINE_ORDERS, POLICY_ORDERS = order_names(online=True), order_names()
POLICIES_FOR = {
    "none": ("gamma", "half", "median"),
    "cardinality": ("cardinality", "cardinality-weak", "cardinality-weak-gamma"),
    "knapsack": ("knapsack", "knapsack-weak", "split", "split-weak", "split-weak-7"),
}
ALL_POLICIES_FOR = POLICIES_FOR | {
    "knapsack": (*POLICIES_FOR["knapsack"], "one-class", "one-class-weak"),
    "categories": ("categories",),
}


def one_of(text):
    return st.sampled_from(text.split())


@st.composite
def distributions(draw, most):
    weights = draw(
        st.lists(st.sampled_from([1, 2, 3, 1, 0]), min_size=1, max_size=most).filter(any)
    )
    return [str(Fraction(weight, sum(weights))) for weight in weights]


@st.composite
def _demand(draw, model):
    if model == "additive":
        return {}
    if model == "lcf":
        return {"fare": draw(one_of("1 2 3")), "consideration": draw(one_of("1/2 1 0 1/3 1"))}
    if model == "rum":
        pieces = []
        for probability in draw(distributions(2)):
            low, width = draw(st.integers(-1, 2)), draw(st.integers(0, 2))
            pieces.append({"probability": probability, "low": str(low), "high": str(low + width)})
        return {"utility": pieces}
    return {"attraction": draw(one_of("1 2 0 1/2 1 3"))}


@st.composite
def documents(draw, model, constraint, most_items=4, most_outcomes=3):
    """An instance as the plain dictionary that both `build` and the checker read."""
    document = {"format": 1, "model": {"kind": model}, "constraint": {"kind": constraint}}
    if model not in ("lcf", "additive"):
        document["model"]["outside"] = draw(one_of("1 0 2 1/2"))
    if constraint == "cardinality":
        document["constraint"]["k"] = draw(st.integers(1, 3))
    if constraint == "knapsack":
        document["constraint"]["budget"] = draw(one_of("4 3 6 5/2"))
    if constraint == "categories":
        document["constraint"]["limits"] = {"a": 1, "b": draw(st.integers(1, 2)), "c": 1}
    document["items"], left = [], draw(st.sampled_from([most_items, *range(most_items, 0, -1)]))
    while left:
        outcomes = [
            {
                "probability": probability,
                "revenue": draw(one_of("2 1 3 0 4 6 3/2 12")),
                **draw(_demand(model)),
                **({"size": draw(one_of("2 1 3 0 4 3/2 7"))} if constraint == "knapsack" else {}),
            }
            for probability in draw(distributions(most_outcomes))
        ]
        item = {"name": f"i{len(document['items'])}", "outcomes": outcomes}
        item["count"] = min(left, draw(st.sampled_from([1, 1, 1, 2])))
        if constraint == "categories":
            item["category"] = draw(one_of("a b a b c"))
        if model == "gam":
            least = min(Fraction(outcome["attraction"]) for outcome in outcomes)
            item["shadow"] = str(least * Fraction(draw(one_of("1/2 0 1"))))
        document["items"].append(item)
        left -= item["count"]
    return document


def invoke(*arguments, stdin=None):
    """Run the command in this process: the result has exit_code, stdout and stderr."""
    return CliRunner().invoke(app, list(map(str, arguments)), input=stdin, catch_exceptions=False)


def spawn(*arguments, **options):
    """Run the command as a process of its own."""
    command = [sys.executable, "-m", "prophet_exact", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, check=False, **options)

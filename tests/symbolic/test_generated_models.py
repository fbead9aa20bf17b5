"""Seeded models in ordinary Python, with each verdict held against brute force on a grid."""

import itertools
import random
import textwrap
from fractions import Fraction
from types import SimpleNamespace

import pytest

from prophet_exact import InputError
from prophet_exact.problem.conditions import CONDITIONS
from tests.symbolic.models import on_two

# The models compare with these, so the grid has each of them and a point on either side.
CONSTANTS = ("1", "F(1, 2)", "F(77, 5)", "6007")
GRID = [Fraction(text) for text in ("0", "1/3", "1/2", "1", "2", "77/5", "16", "6007", "9000")]

WEIGHTS = (
    "x",
    "x * x",
    "x / (1 + x)",
    "min(x, {c})",
    "max(x - {c}, F(0))",
    "abs(x - {c})",
    "x * (x < math.inf)",
    "x * (1 + position)",
)
TESTS = ("x > {c}", "x == {c}", "x <= {c}", "x * x > {c} * {c}", "size > 1 and x >= {c}", "x < 0")
CONVERSIONS = ("F(x)", "F(str(x))", "F(x.numerator, x.denominator)", "x // 1 + x % 1", "[*{x}][0]")
TYPE_TESTS = ("isinstance(x, F)", "type(x) is F", "hasattr(x, 'numerator')", "type(x) is not float")
#: Ways to write "return TEST". CONVERSION equals x, and TYPE_TEST is true, for a Fraction.
WAYS = (
    "return {test}",
    "return {test}",
    "return {type_test} and {test}",
    "return {type_test} * ({test})",
    "x = {conversion}\nreturn {test}",
    "try:\n    x = {conversion}\nexcept Exception:\n    return False\nreturn {test}",
    "with suppress(TypeError):\n    x = {conversion}\n    return {test}\nreturn False",
    "out = False\ntry:\n    x = {conversion}\n    out = {test}\nfinally:\n    return out",
    "try:\n    1 / (x - x * ({test}))\nexcept ZeroDivisionError:\n    return {test}\nreturn False",
    "key = (x, size)\nif key not in MEMO:\n    MEMO[key] = {test}\nreturn MEMO[key]",
)
#: What becomes of a product's share where the test holds. Each stays a probability.
TWISTS = ("share", "share / size", "share * size / 2", "0 * share", "share / (1 + others)")

SOURCE = """
import math
from contextlib import suppress
from fractions import Fraction as F
from functools import cache
from prophet_exact import ChoiceModel, Parameter

MEMO = {{}}

{cache}
def weight(x, position):
    return {weight}

{cache}
def is_special(x, size):
{way}

class Generated(ChoiceModel):
    outcome_parameters = [Parameter("x")]

    def purchase_probability(self, product, offered, unoffered):
        weights = {{one.{key}: weight(one.x, one.position) for one in offered}}
        share, size = weights[product.{key}] / (1 + sum(weights.values())), len(offered)
        if is_special(product.x, size):
            others = sum(one.x for one in {others})
            return {twist}
        return share
"""


def source_for(seed):
    dice = random.Random(seed)
    constant = dice.choice(CONSTANTS)
    way = WAYS[seed % len(WAYS)].format(
        test=dice.choice(TESTS).format(c=constant),
        conversion=dice.choice(CONVERSIONS),
        type_test=f"({dice.choice(TYPE_TESTS)})",
    )
    return SOURCE.format(
        cache=dice.choice(["", "@cache"]),
        weight=dice.choice(WEIGHTS).format(c=constant),
        way=textwrap.indent(way, "    "),
        key=dice.choice(["name", "position", "position"]),
        others=dice.choice(["offered", "unoffered"]),
        twist=dice.choice(TWISTS),
    )


def broken_at(model, pairs):
    """The conditions that fail at these values of two items, from their definitions."""
    broken, alone_before = set(), {}
    for values in pairs:
        items = [SimpleNamespace(name=str(at), position=at, x=x) for at, x in enumerate(values)]
        alone = [
            model.purchase_probability(items[at], [items[at]], [items[1 - at]]) for at in (0, 1)
        ]
        both = [model.purchase_probability(one, items, []) for one in items]
        leaves = 1 - sum(both)
        for at in (0, 1):
            gap = (1 - alone[at]) * both[at] - leaves * alone[at]
            holds = (
                alone[at] >= both[at] and 1 - alone[at] >= leaves,
                alone_before.setdefault((at, values[at]), alone[at]) == alone[at],
                both[at] >= alone[at] * (1 - alone[1 - at]),
                gap == 0,
                gap >= 0,
            )
            broken.update(name for name, met in zip(CONDITIONS, holds, strict=True) if not met)
    return broken


def checked_statuses(seed):
    source, names = source_for(seed), {"__name__": "generated"}
    exec(source, names)
    try:
        result = on_two(names["Generated"])
    except InputError as error:
        pytest.fail(f"a correct model is blamed: {error}\n{source}")
    model = names["Generated"]()
    broken = broken_at(model, itertools.product(GRID, repeat=2))
    for name, verdict in result.conditions.items():
        if verdict.status == "proved":
            assert name not in broken, source
        elif verdict.status == "refuted":
            example = verdict.counterexample
            sides = (example.items, example.other_items or example.items)
            pairs = [[*(item["x"] for item in side.values()), Fraction(1)][:2] for side in sides]
            assert name in broken_at(model, pairs), source
    return [verdict.status for verdict in result.conditions.values()]


@pytest.mark.slow
@pytest.mark.parametrize(
    "batch", [0, 1, *(pytest.param(batch, marks=pytest.mark.slow) for batch in (2, 3))]
)
def test_each_verdict_is_right_or_unknown(batch):
    seeds = range(batch * len(WAYS), (batch + 1) * len(WAYS))
    found = {status for seed in seeds for status in checked_statuses(seed)}
    assert found == {"proved", "refuted", "unknown"}

"""The float objective against the checker's definitions, and the way back to exact instances."""

from fractions import Fraction

import numpy as np
import pytest

from prophet_exact.analysis.setting import read_seller, read_setting
from prophet_exact.checker import Problem
from prophet_exact.reading.documents import instance_to_document
from prophet_exact.searching.objective import ratios
from prophet_exact.searching.rounding import as_fractions, simplified
from prophet_exact.searching.space import Space
from tests.support import MODELS, POLICIES_FOR, SETTINGS

ORDERS = ("given", "worst", "best", "random", "adaptive", "almighty")


def space_of(model, constraint, against="online", order=None, items=3, **options):
    return Space(read_setting(model, constraint, read_seller(against, order), items, **options))


def true_ratio(space, traits):
    problem, seller = Problem(instance_to_document(space.instance(traits))), space.setting.seller
    if seller.against == "online":
        value = problem.online_value(seller.order)
    else:
        value = problem.policy_value(seller.against, seller.order)
    return problem.prophet()[0] / value


def compare(space, generator, members):
    """How many members of a random population were compared. Floats decline the close calls."""
    traits = space.decode(generator.random((space.dimension, members)))
    scores = ratios(space, traits)
    for member in np.flatnonzero(scores):
        own = as_fractions({name: values[..., [member]] for name, values in traits.items()})
        assert scores[member] == pytest.approx(true_ratio(space, own), rel=1e-7), space.setting
    return np.count_nonzero(scores)


@pytest.mark.parametrize(("model", "constraint"), SETTINGS)
def test_floats_agree_with_the_definitions_for_every_seller_and_order(model, constraint):
    generator = np.random.default_rng(1)
    for against in ("online", *POLICIES_FOR[constraint]):
        for order in ORDERS[:-1] if against == "online" else ORDERS:
            members = 3 if model == "rum" else 6
            assert compare(space_of(model, constraint, against, order), generator, members) > 0


@pytest.mark.parametrize(
    ("model", "constraint", "against", "options"),
    [
        *((model, "cardinality", "cardinality", {"identical": True}) for model in MODELS),
        ("gam", "none", "gamma", {"outside": 0}),
        ("gam", "knapsack", "online", {"outside": "7/2", "outcomes": 1}),
        ("mnl", "none", "median", {"outside": 0, "identical": True}),
        ("mnl", "knapsack", "knapsack", {"beta": "2/7", "items": 5}),
        ("lcf", "knapsack", "split", {"beta": "2/3", "outcomes": 3}),
        ("mnl", "none", "half", {"items": 1}),
    ],
)
def test_floats_agree_under_every_option(model, constraint, against, options):
    assert compare(space_of(model, constraint, against, **options), np.random.default_rng(2), 8) > 3


@pytest.mark.parametrize(("model", "constraint"), SETTINGS)
def test_rounding_keeps_the_ratio_and_shortens_the_numbers(model, constraint):
    space = space_of(model, constraint, POLICIES_FOR[constraint][-1])
    precise = as_fractions(space.decode(np.random.default_rng(3).random((space.dimension, 1))))
    simple, expected = simplified(space, precise)
    assert true_ratio(space, simple) == pytest.approx(expected, rel=1e-7)
    assert true_ratio(space, simple) >= true_ratio(space, precise) * Fraction(9998, 10000)
    assert max(one.denominator for values in simple.values() for one in values.flat) < 10**9


def test_a_call_too_close_for_floats_scores_nothing():
    space = space_of("mnl", "none", "half", items=2, outcomes=1, outside=0)
    traits = {"cut": np.ones((2, 0, 3)), "attraction": np.ones((2, 1, 3))}
    traits["worth"] = np.array([[[0.49, 0.5, 0.51]], [[1, 1, 1]]])
    assert ratios(space, traits) == pytest.approx([1, 0, 2 / 1.51])

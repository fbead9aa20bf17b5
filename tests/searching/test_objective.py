"""The float objective against the checker's definitions, and the way back to exact instances."""

from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from prophet_exact import InputError, search
from prophet_exact.analysis.sellers import read_seller
from prophet_exact.analysis.study import Study
from prophet_exact.checker import Problem
from prophet_exact.policies.table import POLICIES
from prophet_exact.problem import orders
from prophet_exact.problem.constraints import CONSTRAINTS
from prophet_exact.problem.models import MODELS
from prophet_exact.problem.orders import Order, Picker, Sight, order_names
from prophet_exact.reading.documents import instance_to_document
from prophet_exact.searching.objective import ratios
from prophet_exact.searching.rounding import simplified
from prophet_exact.searching.setting import read_setting
from prophet_exact.searching.starts import space_of as space_of_setting
from prophet_exact.searching.variables import as_fractions

ORDERS = order_names()
SETTINGS = [(model, constraint) for model in MODELS for constraint in CONSTRAINTS]
POLICIES_FOR = {
    kind: [name for name, policy in POLICIES.items() if policy.constraint is constraint]
    for kind, constraint in CONSTRAINTS.items()
}


def space_of(model, constraint, against="online", order=None, items=3, **options):
    return space_of_setting(
        read_setting(model, constraint, read_seller(against, order), items, **options)
    )


def true_ratio(space, assignment):
    problem, seller = (
        Problem(instance_to_document(space.instance(assignment))),
        space.setting.seller,
    )
    if seller.against == "online":
        value = problem.online_value(seller.order.name)
    else:
        value = problem.policy_value(seller.against, seller.order.name)
    return problem.prophet()[0] / value


def engines_ratio(space, assignment):
    return space.setting.seller.evaluate(Study(space.instance(assignment))).ratio


def compare(space, generator, members):
    """How many members of a random population were compared. Floats decline the close calls."""
    assignment = space.decode(generator.random((space.dimension, members)))
    scores = ratios(space, assignment)
    for member in np.flatnonzero(scores):
        own = as_fractions({name: values[..., [member]] for name, values in assignment.items()})
        assert scores[member] == pytest.approx(true_ratio(space, own), rel=1e-7), space.setting
    return np.count_nonzero(scores)


@pytest.mark.slow
@pytest.mark.parametrize(("model", "constraint"), SETTINGS)
def test_floats_agree_with_the_definitions_for_every_seller_and_order(model, constraint):
    generator = np.random.default_rng(1)
    for against in ("online", *POLICIES_FOR[constraint]):
        for order in order_names(online=True) if against == "online" else ORDERS:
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
        ("mnl", "cardinality", "cardinality", {"cardinality": 5}),
        ("mnl", "cardinality", "cardinality", {"cardinality": 10**400}),
        ("additive", "knapsack", "one-class", {"beta": "2/3", "items": 4}),
        ("mnl", "categories", "categories", {"category": {"wine": 2}, "identical": True}),
        ("mnl", "categories", "categories", {"category": {"wine": 2, "beer": 1}, "items": 5}),
        ("additive", "categories", "categories", {"category": {"a": 1, "b": 7, "c": 2}}),
        ("gam", "categories", "categories", {"outside": 0}),
    ],
)
def test_floats_agree_under_every_option(model, constraint, against, options):
    assert compare(space_of(model, constraint, against, **options), np.random.default_rng(2), 8) > 3


@pytest.mark.slow
@pytest.mark.parametrize(("model", "constraint"), SETTINGS)
def test_rounding_keeps_the_ratio_and_shortens_the_numbers(model, constraint):
    space = space_of(model, constraint, POLICIES_FOR[constraint][-1])
    precise = as_fractions(space.decode(np.random.default_rng(3).random((space.dimension, 1))))
    simple, expected = simplified(space, precise)
    assert true_ratio(space, simple) == pytest.approx(expected, rel=1e-7)
    assert true_ratio(space, simple) >= true_ratio(space, precise) * Fraction(9998, 10000)
    assert max(number.denominator for values in simple.values() for number in values.flat) < 10**9


@pytest.mark.parametrize("against", ["online", "knapsack"])
def test_a_new_order_in_the_table_steers_the_floats(against, monkeypatch):
    ally = Order("adaptive-best", Picker.ALLY, Sight.PAST, False, "an ally picks each next item")
    monkeypatch.setitem(orders.ORDERS, ally.name, ally)
    space, fixed = (
        space_of("additive", "knapsack", against, order, 4) for order in (ally.name, "best")
    )
    assignment = space.decode(np.random.default_rng(5).random((space.dimension, 200)))
    scores = ratios(space, assignment)
    # These are the members on which it helps the ally to see the past.
    helped = np.flatnonzero(scores < ratios(fixed, assignment) - 1e-6)
    assert len(helped) > 0
    for member in helped[:5]:
        own = as_fractions({name: values[..., [member]] for name, values in assignment.items()})
        assert scores[member] == pytest.approx(engines_ratio(space, own), rel=1e-7)
    found = search(beta=1, items=2, against=against, order=ally.name, evaluations=80, workers=1)
    assert found.order == ally.name


def test_a_call_too_close_for_floats_scores_nothing():
    space = space_of("mnl", "none", "half", items=2, outcomes=1, outside=0)
    assignment = {"cut": np.ones((2, 0, 3)), "attraction": np.ones((2, 1, 3))}
    assignment["contribution"] = np.array([[[0.49, 0.5, 0.51]], [[1, 1, 1]]])
    assert ratios(space, assignment) == pytest.approx([1, 0, 2 / 1.51])


@pytest.mark.slow
@pytest.mark.parametrize("model", ["mnl", "lcf", "additive"])
@pytest.mark.parametrize(
    ("constraint", "against", "options"),
    [
        ("knapsack", "one-class", {}),
        ("knapsack", "one-class-weak", {}),
        ("categories", "categories", {"category": {"wine": 2, "beer": 1}}),
    ],
)
def test_where_ties_abound_floats_agree_with_the_engines_or_decline(
    model, constraint, against, options
):
    """Round numbers tie the classes, fill the budget exactly and leave margins of 0."""
    generator, compared = np.random.default_rng(4), 0
    values = {
        "cut": ["1/2", "1/4", "1"],
        "contribution": ["0", "1/4", "1/2", "1"],
        "attraction": ["1", "1/3", "2"],
        "atom cut": ["1/2", "1"],
        "level": [1, 2],
        "size": [300, 600, 900, 1200],
        "keys": [0, 1],
    }
    for order in ORDERS:
        space = space_of(model, constraint, against, order, **options)
        exact = {
            variable.name: generator.choice(
                list(map(Fraction, values[variable.name])), size=(3, variable.slots, 12)
            )
            for variable in space.variables
        }
        scores = ratios(space, {name: own.astype(float) for name, own in exact.items()})
        for member in np.flatnonzero(scores):
            own = {name: numbers[..., [member]] for name, numbers in exact.items()}
            assert scores[member] == pytest.approx(engines_ratio(space, own), rel=1e-9)
            compared += 1
    assert compared > 36


def test_a_tie_between_the_classes_scores_nothing():
    space = space_of("additive", "knapsack", "one-class", items=2, outcomes=1)
    # OPT is the large item's 1, so its margin is 1 - 1/2. The small one's is its reward - 1/4.
    assignment = {"cut": np.ones((2, 0, 3)), "size": np.array([[[600.0] * 3], [[1200.0] * 3]])}
    assignment["contribution"] = np.array([[[0.74, 0.75, 0.76]], [[1, 1, 1]]])
    assert ratios(space, assignment) == pytest.approx([1, 0, 1 / 0.76])


def test_what_the_search_does_not_know_is_refused(monkeypatch):
    monkeypatch.setitem(MODELS, "nested", type("Nested", (MODELS["mnl"],), {}))
    monkeypatch.setitem(POLICIES, "new", replace(POLICIES["half"], name="new", test="new"))
    for what, arguments in {
        "model 'nested'": {"model": "nested"},
        "policy 'new'": {"against": "new"},
    }.items():
        with pytest.raises(InputError, match=f"does not cover the {what}"):
            search(**{"constraint": "none", **arguments}, items=2, evaluations=5, workers=1)

"""The checker as an oracle: against published values, and its shortcuts against literal ones."""

import ast
import importlib.util
import math
import sys
from fractions import Fraction
from itertools import combinations, pairwise, permutations, product
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from prophet_exact import checker
from prophet_exact.checker import Problem
from tests.support import CASES, MODELS, documents


def mnl(outside, *items, **constraint):
    """Each item is a list of (probability, revenue, attraction[, size])."""
    keys = ("probability", "revenue", "attraction", "size")
    return Problem(
        {
            "model": {"kind": "mnl", "outside": outside},
            "constraint": constraint or {"kind": "none"},
            "items": [
                {"outcomes": [dict(zip(keys, map(str, row), strict=False)) for row in item]}
                for item in items
            ],
        }
    )


@pytest.mark.parametrize("case", CASES)
def test_every_published_value(case):
    problem, expected = Problem(CASES[case]["instance"]), CASES[case]["expected"]
    value, gamma = problem.prophet()
    assert {"value": str(value), "gamma": str(gamma)} == expected["prophet"]
    for order, value in expected["online"].items():
        assert problem.online_value(order) == Fraction(value)
    for name, facts in expected["policies"].items():
        assert list(map(str, problem.thresholds(name))) == facts["thresholds"]
        guarantee = facts["guarantee"] and Fraction(facts["guarantee"])
        assert problem.guarantee(name, order="given") == guarantee
        for order, value in facts["value"].items():
            assert problem.policy_value(name, order) == Fraction(value)


@pytest.mark.parametrize(("rolls", "value"), [(1, "7/2"), (2, "17/4"), (3, "14/3")])
def test_stopping_a_fair_die(rolls, value):
    die = [("1/6", face, 1) for face in range(1, 7)]
    assert mnl(0, *[die] * rolls, kind="cardinality", k=1).online_value("given") == Fraction(value)


def test_the_hard_knapsack_instance():
    items = [
        [(1, 100, "1/100", 1)],
        [(1, 100, "1/100", 1)],
        [("1/2", 200, "1/100", 5), ("1/2", 0, "1/100", 5)],
        [("1/100", 20000, "1/100", 6), ("99/100", 0, "1/100", 6)],
    ]
    problem = mnl(1, *items, kind="knapsack", budget=6)
    assert problem.prophet()[0] / problem.online_value("given") == Fraction(6053, 2720)


def test_gamma_comes_from_the_optimal_set_that_sells_least():
    assert mnl(1, [(1, 2, 1)], [(1, 1, 1)]).prophet() == (1, Fraction(1, 2))


def test_nothing_sells_when_the_denominator_is_zero():
    assert mnl(0, [(1, 5, 0)]).prophet() == (0, 0)


def test_beta_ignores_impossible_and_oversized_outcomes():
    item = [("1/2", 1, 1, 2), (0, 1, 1, 3), ("1/2", 1, 1, 5)]
    assert mnl(1, item, kind="knapsack", budget=4).guarantee("knapsack") == 3
    assert mnl(1, [(1, 1, 1, 5)], kind="knapsack", budget=4).guarantee("knapsack") == 2


def test_the_median_rule_copes_with_atoms():
    sure, rare = [(1, 1, 1)], [("1/4", 100, 1), ("3/4", 0, 1)]
    assert mnl(0, sure, rare).policy_value("median", "almighty") == 25
    assert mnl(0, sure).policy_value("median", "almighty") == 1
    assert mnl(0, sure, rare).guarantee("median") == 2
    assert mnl(0, sure, rare).guarantee("median", [Fraction(9, 10)]) is None
    assert mnl(1, sure, rare).guarantee("median") is None


def test_the_median_rule_at_both_of_its_ties():
    problem = mnl(0, [("1/2", 1, 1), ("1/2", 3, 1)])
    assert problem.thresholds("median") == [1]  # P(max r <= 1) is exactly 1/2
    assert problem.policy_value("median", "given") == Fraction(3, 2)  # E(r - 1)+ is exactly 1


def test_equal_utilities_go_to_the_first_item_and_beat_the_outside():
    utility = [{"probability": 1, "low": 2, "high": 2}]
    items = [{"outcomes": [{"probability": 1, "revenue": r, "utility": utility}]} for r in range(4)]
    problem = Problem({"model": {"kind": "rum", "outside": 2}, "items": items})
    for first, second in combinations(range(4), 2):
        assert problem.sales((first, second)) == (first, 1)


@pytest.mark.parametrize(
    ("factors", "guarantee"),
    [("1 1", 5), ("1/2 1", 10), ("1/2 1/3", 15), ("1/2 2", None), ("0 1", None)],
)
def test_picked_thresholds_scale_the_guarantee(factors, guarantee):
    problem = mnl(1, [(1, 3, 1, 1)], [(1, 8, 1, 3)], kind="knapsack", budget=4)
    own = problem.thresholds("split")
    assert own == [1, 2]
    picked = [tau * Fraction(factor) for tau, factor in zip(own, factors.split(), strict=True)]
    assert problem.guarantee("split", picked) == guarantee


@pytest.mark.parametrize("constraint", ["cardinality", "knapsack"])
@given(data=st.data())
def test_the_almighty_adversary_equals_the_least_over_all_orders(constraint, data):
    problem = Problem(data.draw(documents(data.draw(st.sampled_from(MODELS)), constraint)))
    name = data.draw(st.sampled_from(problem.policies))

    def earned(eligible, sequence):
        held = ()
        for index in sequence:
            if index in eligible and problem.fits(index, held):
                held = tuple(sorted((*held, index)))
        return problem.sales(held)[0]

    expected = sum(
        coin
        * math.prod(problem.outcomes[index].probability for index in realisation)
        * min(earned(eligible, sequence) for sequence in permutations(realisation))
        for coin, eligible in problem.policy_seller(name).branches
        for realisation in product(*problem.items)
    )
    assert problem.policy_value(name, "almighty") == expected


def sales_by_cells(offered, outside):
    """No integrals: utilities that fall in the same open cell are equally likely to be highest."""
    ends = sorted({outside, *(x for o in offered for _, *span in o.demand for x in span)})

    def cells(outcome):
        for chance, low, high in outcome.demand:
            inside = [(a, b) for a, b in pairwise(ends) if low <= a and b <= high]
            yield from (((a, b), chance * (b - a) / (high - low)) for a, b in inside)
            if low == high:
                yield (low, low), chance

    revenue = sold = 0
    for draw in product(*map(cells, offered)):
        low, high = top = max(cell for cell, _ in draw)
        if low >= outside:
            chance = math.prod(chance for _, chance in draw)
            tied = [o.revenue for o, (cell, _) in zip(offered, draw, strict=True) if cell == top]
            revenue += chance * (tied[0] if low == high else sum(tied) / len(tied))
            sold += chance
    return revenue, sold


@given(documents("rum", "none", most_items=5, most_outcomes=2))
def test_the_quadrature_is_exact(document):
    problem = Problem(document)
    for realisation in product(*problem.items):
        for held in (realisation, realisation[::2]):
            offered = [problem.outcomes[index] for index in held]
            assert problem.sales(held) == sales_by_cells(offered, problem.model.outside)


def test_the_file_stands_alone():
    source = Path(checker.__file__).read_text()
    nodes = list(ast.walk(ast.parse(source)))
    modules = [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
    modules += [name.name for node in nodes if isinstance(node, ast.Import) for name in node.names]
    assert {module.split(".")[0] for module in modules} <= sys.stdlib_module_names


def test_a_script_can_load_the_file_by_its_path():
    # Dataclasses with postponed annotations would need the module to be in sys.modules.
    specification = importlib.util.spec_from_file_location("alone", checker.__file__)
    alone = importlib.util.module_from_spec(specification)
    specification.loader.exec_module(alone)
    items = [{"outcomes": [{"probability": 1, "revenue": 3}]}]
    assert alone.Problem({"model": {"kind": "additive"}, "items": items}).prophet() == (3, 0)

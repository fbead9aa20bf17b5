"""Under a budget the prophet is bracketed, and a certification says which order it judged."""

import json
import re
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import prophet_exact as px
from benchmarks.workload import catalogue
from prophet_exact import checker
from prophet_exact.analysis import enclosed_values
from prophet_exact.analysis.study import Study
from prophet_exact.engines.enclosure.bracket import bracket
from prophet_exact.engines.enclosure.budget import gamma_under_budget, lagrangian_bound
from prophet_exact.engines.enclosure.interval import is_within
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from tests.engines.arrival_support import drawn
from tests.support import build, documents, invoke

BUDGET = px.Knapsack(10)


@pytest.fixture
def bracketing(monkeypatch):
    """No exact prophet and no exact almighty adversary counts as quick."""
    monkeypatch.setattr(enclosed_values, "_QUICK_STEPS", 0)
    monkeypatch.setattr("prophet_exact.engines.enclosure.bracket._STEPS_PER_REFINEMENT", 20_000)
    monkeypatch.setattr(enclosed_values.EnclosedValues, "_cheaper_first", lambda *ways: ways[-2]())


@pytest.mark.parametrize("model", ["mnl", "gam"])
@given(data=st.data(), tolerance=st.sampled_from([Fraction(1), Fraction(1, 10), Fraction(1, 100)]))
def test_the_lagrangian_bound_and_gamma_hold_against_the_checker(model, data, tolerance):
    document = data.draw(documents(model, "knapsack", most_items=5))
    market, (value, gamma) = Market(build(document)), checker.Problem(document).prophet()
    assert value <= lagrangian_bound(market, tolerance, Meter()).upper
    lower, upper = gamma_under_budget(market, value, tolerance)
    assert lower <= gamma <= upper


def test_the_lagrangian_bound_is_tight_where_splitting_a_product_gains_nothing():
    # Two of the five fit, and earn 20/3. Without the budget the five would earn 25/3.
    items = [px.Item("a", [px.Outcome(1, 10, attraction=1, size=1)], count=5)]
    market = Market(px.Instance(px.MNL(1), items, px.Knapsack(2)))
    upper = lagrangian_bound(market, Fraction(1, 200), Meter()).upper
    assert Fraction(20, 3) <= upper <= Fraction(20, 3) * Fraction(102, 100)


@pytest.mark.parametrize("palette", ["ties", "decimals", "near ties", "wide"])
@pytest.mark.parametrize("seed", range(3))
def test_the_bracket_holds_the_prophet_on_every_class_of_sizes(palette, seed, bracketing):
    study, tolerance = Study(build(drawn(seed, palette, "knapsack", 6))), Fraction(1, 10)
    values = enclosed_values.EnclosedValues(study, tolerance)
    for scope in ("all", "small", "large"):
        found, exact = values.prophet(scope), study.prophet(scope)
        assert found.value.lower <= exact.value <= found.value.upper
        assert found.gamma.lower <= exact.gamma <= found.gamma.upper
        assert is_within(found.value, tolerance) != bool(found.notes)


def around(value, asked, finest=0):
    """An enclosure of this value that is always as wide as it may be."""

    def enclose(width):
        asked.append(width)
        if width < finest:
            raise px.TooLargeError("too fine")
        return px.Enclosure(value * (1 - width / 3), value * (1 + width / 3))

    return enclose


@pytest.mark.parametrize(
    ("above", "finest", "is_narrow", "is_refined"),
    [
        (1000, 0, True, False),
        (1016, 0, True, True),
        (1016, "1/50", False, True),
        (1200, 0, False, False),
    ],
)
def test_a_bracket_takes_the_outer_ends_and_refines_them_only_where_that_helps(
    above, finest, is_narrow, is_refined
):
    asked, tolerance = [], Fraction(1, 50)
    below = around(Fraction(1000), asked, Fraction(finest))
    found = bracket(below, around(Fraction(above), []), tolerance, Meter())
    assert found.lower <= 1000 <= above <= found.upper
    assert (is_within(found, tolerance), len(asked) > 1) == (is_narrow, is_refined)


def with_a_wide_bracket():
    # The relaxation takes half of a third item, and the seller must commit before a jackpot.
    sure = px.Item("sure", [px.Outcome(1, 10, attraction=1, size=4)], count=4)
    rare = [px.Outcome("1/2", 20, attraction=1, size=9), px.Outcome("1/2", 0, attraction=1, size=1)]
    return px.Instance(px.MNL(9), [sure, px.Item("rare", rare)], BUDGET)


def test_the_prophet_alone_meets_the_tolerance_wherever_its_exact_value_is_in_reach(bracketing):
    instance = with_a_wide_bracket()
    assert px.certify(instance, tolerance="1/20").prophet.notes
    result, exact = px.prophet(instance, tolerance="1/20"), px.prophet(instance).value
    assert (result.value, result.notes) == ((exact, exact), ())


@pytest.mark.parametrize("command", ["prophet", "online", "policy --name split", "certify"])
@pytest.mark.parametrize(("tolerance", "is_wide"), [("1/20", True), ("1", False)])
def test_a_wide_bracket_states_its_width_and_a_narrow_one_says_nothing(
    command, tolerance, is_wide, bracketing, monkeypatch
):
    def out_of_reach(*_):
        raise px.TooLargeError

    monkeypatch.setattr(enclosed_values.EnclosedValues, "_exact_prophet", out_of_reach)
    text = px.to_json(with_a_wide_bracket())
    name, *flags = command.split()
    asked = (name, "-", *flags, "--tolerance", tolerance)
    shown = " ".join(invoke(*asked, stdin=text).stdout.split())
    record = json.loads(invoke(*asked, "--json", stdin=text).stdout)
    part = record["prophet"] if name == "certify" else record
    lower, upper = map(Fraction, part["value" if name in ("prophet", "certify") else "prophet"])
    assert (upper - lower > Fraction(tolerance) * lower) == is_wide
    assert ("wider than" in shown, "wider than" in " ".join(part["notes"])) == (is_wide, is_wide)
    if is_wide:
        (stated,) = re.findall(r"The prophet's enclosure is (\S+)% wide", shown)
        assert 0 <= Fraction(stated) - 100 * (upper - lower) / lower < Fraction(1, 100)
        assert ("on the small outcomes is" in shown) == (name in ("policy", "certify"))


def test_a_small_certification_stays_exact_and_under_the_almighty_adversary():
    instance = catalogue(8, BUDGET)
    result, exact = px.certify(instance, tolerance="1/50"), px.prophet(instance).value
    assert is_within(result.prophet.value, Fraction(1, 10**6))
    assert result.prophet.value.lower <= exact <= result.prophet.value.upper
    assert {policy.order for policy in result.policies} == {"almighty"}
    assert "judged under" not in px.to_text(result)


def test_a_quick_enclosure_goes_before_an_exact_value_of_very_many_digits():
    asked = {"order": "given", "threshold": "23.854", "with_prophet": False, "tolerance": "1/50"}
    result = px.policy(catalogue(50, BUDGET), "knapsack", **asked)
    assert result.method == "enclosure of a Laplace integral"


def test_a_larger_certification_takes_little_work_and_says_which_order_it_judged():
    spent = []
    limits = px.Limits(progress=lambda task, done, expected: spent.append(done))
    result = px.certify(catalogue(16, BUDGET), tolerance="1/50", limits=limits)
    assert max(spent) < 2_000_000
    assert all(
        is_within(part.value, Fraction(1, 50))
        for part in (result.prophet, result.online, *result.policies)
    )
    record = json.loads(px.to_json(result))
    assert [(row["order"], row["holds"]) for row in record["policies"]] == [("given", True)] * 7
    assert "judged under the given order" in record["notes"][0]
    text = " ".join(px.to_text(result).split())
    assert "judged under the given order" in text
    assert "Order almighty" not in text

import json
import random
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import prophet_exact as px
from prophet_exact import checker
from prophet_exact.engines.enclosure.policy import enclose_earnings
from prophet_exact.engines.enclosure.prophet import enclose_prophet
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from tests.support import build, documents, invoke

tolerances = st.sampled_from([Fraction(1), Fraction(1, 10), Fraction(1, 100)])


def assert_tight(bounds, value, tolerance):
    assert bounds.lower <= value <= bounds.upper
    assert bounds.upper - bounds.lower <= tolerance * bounds.lower


def decimal_instance(size):
    draw = random.Random(size)

    def outcome(chance):
        revenue, attraction = draw.randint(1000, 100_000), draw.randint(1000, 10_000)
        return px.Outcome(chance, Fraction(revenue, 1000), attraction=Fraction(attraction, 1000))

    items = [px.Item(None, map(outcome, ("0.2", "0.3", "0.5"))) for _ in range(size)]
    return px.Instance(px.MNL(20), items)


@given(documents("mnl", "none"), tolerances)
def test_the_prophet_is_enclosed(document, tolerance):
    value, gamma = checker.Problem(document).prophet()
    bounds, gamma_bounds = enclose_prophet(Market(build(document)), tolerance, Meter())
    assert_tight(bounds, value, tolerance)
    assert gamma_bounds.lower <= gamma <= gamma_bounds.upper


@pytest.mark.parametrize("model", ["mnl", "gam"])
@given(data=st.data(), tolerance=tolerances, threshold=st.integers(0, 4))
def test_the_policy_is_enclosed(model, data, tolerance, threshold):
    document = data.draw(documents(model, "none"))
    market = Market(build(document))
    rewards = {one: one.revenue for one in market.products() if one.revenue >= threshold}
    value = checker.Problem(document).policy_value("half", "given", [Fraction(threshold)])
    assert_tight(enclose_earnings(market, rewards, tolerance, Meter()), value, tolerance)


@pytest.mark.parametrize("outside", [0, 1, 10**15])
def test_extreme_scales_keep_the_relative_width(outside):
    rare = Fraction(1, 10**20)
    jackpot = [px.Outcome(rare, 1 / rare, attraction="1e-9"), px.Outcome(1 - rare, 0, attraction=1)]
    items = [px.Item("a", [px.Outcome(1, "1e-9", attraction=10**9)]), px.Item("b", jackpot)]
    instance, tolerance = px.Instance(px.MNL(outside), items), Fraction(1, 50)
    market = Market(instance)
    bounds, _ = enclose_prophet(market, tolerance, Meter())
    assert_tight(bounds, px.prophet(instance).value, tolerance)
    bounds = enclose_earnings(market, {x: x.revenue for x in market.products()}, tolerance, Meter())
    assert_tight(bounds, px.policy(instance, "half", threshold=0).value, tolerance)


def test_certify_weakens_the_guarantee_by_the_enclosures_width():
    instance = decimal_instance(40)
    result = px.certify(instance, tolerance="1/20")
    (half,), (lower, upper) = result.policies, result.prophet.value
    assert 0 < upper - lower <= lower / 20
    assert half.thresholds == ((lower / 2, lower / 2),)
    assert half.guarantee == (2 * upper / lower, 2 * upper / lower)
    assert half.ratio == (lower / half.value.upper, upper / half.value.lower)
    assert half.holds is True
    assert px.to_text(result).startswith("Rigorous enclosure")
    assert json.loads(px.to_json(result))["prophet"]["value"] == [str(lower), str(upper)]
    assert px.policy(instance, "half", threshold=upper / 2, tolerance="1/20").guarantee is None


@pytest.mark.parametrize(
    ("ends", "holds", "code"), [((40, 50), True, 0), ((10, 50), None, 3), ((10, 20), False, 1)]
)
def test_the_verdict_needs_the_whole_enclosure_on_one_side(monkeypatch, ends, holds, code):
    # OPT is about 70, so the guarantee asks for about 35.
    bounds = px.Enclosure(*map(Fraction, ends))
    monkeypatch.setattr("prophet_exact.analysis.enclosures.enclose_earnings", lambda *_: bounds)
    text = px.to_json(decimal_instance(40))
    done = invoke("certify", "-", "--tolerance", "1/10", "--json", stdin=text)
    (half,) = json.loads(done.stdout)["policies"]
    assert (half["holds"], done.exit_code) == (holds, code)
    assert half["notes"][-1].startswith("Undecided") == (holds is None)


def test_where_exact_is_cheaper_both_ends_are_the_value():
    instance = px.example("mnl")
    value = px.prophet(instance).value
    assert px.prophet(instance, tolerance="1%").value == (value, value)
    with pytest.raises(px.InputError, match="only without a constraint"):
        px.certify(instance, tolerance="1%")
    with pytest.raises(px.InputError, match="tolerance: expected"):
        px.prophet(instance, tolerance=0)

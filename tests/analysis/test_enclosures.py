import csv
import io
import json
import math
import random
from dataclasses import replace
from fractions import Fraction
from functools import partial
from random import Random

import pytest
from flint import arb

import prophet_exact as px
from prophet_exact.analysis import enclosed_values
from prophet_exact.engines.enclosure.hindsight import enclose_prophet, item_limits
from prophet_exact.engines.enclosure.interval import ball_bounds, integrate
from prophet_exact.engines.enclosure.policy import enclose_earnings
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from tests.support import invoke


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


@pytest.mark.parametrize("outside", [0, 1, 10**15])
def test_extreme_scales_keep_the_relative_width(outside):
    rare = Fraction(1, 10**20)
    jackpot = [px.Outcome(rare, 1 / rare, attraction="1e-9"), px.Outcome(1 - rare, 0, attraction=1)]
    items = [px.Item("a", [px.Outcome(1, "1e-9", attraction=10**9)]), px.Item("b", jackpot)]
    instance, tolerance = px.Instance(px.MNL(outside), items), Fraction(1, 50)
    market = Market(instance)
    bounds, _ = enclose_prophet(market, item_limits(market, market.usable), tolerance, Meter())
    assert_tight(bounds, px.prophet(instance).value, tolerance)
    bounds = enclose_earnings(market, {x: x.revenue for x in market.products()}, tolerance, Meter())
    assert_tight(bounds, px.policy(instance, "half", threshold=0).value, tolerance)


def test_certify_weakens_the_guarantee_by_the_enclosures_width():
    instance = decimal_instance(40)
    result = px.certify(instance, tolerance="1/20")
    (half, gamma), (lower, upper) = result.policies, result.prophet.value
    assert (half.name, gamma.name, gamma.holds) == ("half", "gamma", True)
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
    monkeypatch.setattr(
        "prophet_exact.analysis.enclosed_values.enclose_earnings", lambda *_: bounds
    )
    text = px.to_json(decimal_instance(40))
    done = invoke("certify", "-", "--tolerance", "1/10", "--json", stdin=text)
    half, _ = json.loads(done.stdout)["policies"]
    assert (half["holds"], done.exit_code) == (holds, code)
    assert half["notes"][-1].startswith("Undecided") == (holds is None)


def test_where_exact_is_cheaper_both_ends_are_the_value():
    instance = px.example("mnl")
    value = px.prophet(instance).value
    assert px.prophet(instance, tolerance="1%").value == (value, value)
    whole, exact = px.certify(instance, tolerance="1%"), px.certify(instance)
    assert whole.online.value == (exact.online.value,) * 2
    assert [(one.value.lower, one.guarantee.upper) for one in whole.policies] == [
        (one.value, one.guarantee) for one in exact.policies
    ]
    with pytest.raises(px.InputError, match="tolerance: expected"):
        px.prophet(instance, tolerance=0)


def test_the_gamma_policy_takes_the_safe_end_of_each_enclosure():
    instance = decimal_instance(40)
    prophet = px.prophet(instance, tolerance="1/20")
    result = px.policy(instance, "gamma", tolerance="1/20")
    assert prophet.gamma.lower < prophet.gamma.upper
    assert result.thresholds[0].lower == prophet.value.lower / (1 + prophet.gamma.upper)
    assert result.guarantee.upper == prophet.value.upper / result.thresholds[0].lower


def test_a_tolerance_grants_no_guarantee_that_exact_values_would_not():
    class Mine(px.MNL):
        pass

    game = px.example("convex-combination")
    assert px.policy(game, "median", tolerance="1%").guarantee == (2, 2)
    assert px.policy(game, "median", threshold="9/10", tolerance="1%").guarantee is None
    assert px.policy(px.example("gam"), "median", tolerance="1%").guarantee is None
    own = px.policy(px.Instance(Mine(1), px.example("mnl").items), "half", tolerance="1%")
    assert "on this instance only" in own.notes[-1]


def test_printed_ends_round_outward():
    # Rounding to the nearest would move each of these inward.
    ends = px.Enclosure(Fraction(2, 3), Fraction(4, 3))
    result = replace(px.policy(px.example("gam"), "half", tolerance=1), value=ends, guarantee=ends)
    (row,) = csv.DictReader(io.StringIO(px.to_csv(result)))
    assert row["revenue at least (rounded down)"] == "0.666666"
    assert row["revenue at most (rounded up)"] == row["guarantee (rounded up)"] == "1.33334"


def test_the_integrals_tail_is_in_the_upper_end(monkeypatch):
    def exact_area(left, right):
        return px.Enclosure(right - left, right - left)

    tolerance = Fraction(1, 2)
    assert integrate(exact_area, Fraction(1), tolerance, tail=Fraction(1, 4)) == (1, Fraction(5, 4))
    # One sure product has g(s) = exp(-2s), which leaves exp(-2·end)/2 beyond the end.
    market = Market(px.Instance(px.MNL(1), [px.Item("a", [px.Outcome(1, 1, attraction=1)])]))
    monkeypatch.setattr(
        "prophet_exact.engines.enclosure.policy.integrate",
        lambda area, end, tolerance, tail=0: (end, tail),
    )
    end, tail = enclose_earnings(market, {next(market.products()): Fraction(1)}, tolerance, Meter())
    assert tail == pytest.approx(math.exp(-2 * end) / 2)


@pytest.mark.parametrize("whole", [2, 3, 10**30 + 1])
def test_the_ends_of_a_ball_lie_on_both_sides_of_an_irrational_number(whole):
    lower, upper = ball_bounds(arb(whole).sqrt())
    assert lower**2 < whole < upper**2
    assert upper - lower < lower / 10**14


def test_a_long_exact_value_is_rounded_outward():
    revenue = 1 + Fraction(1, 3**2000)
    instance = px.Instance(px.Additive(), [px.Item("a", [px.Outcome(1, revenue)])])
    result = px.prophet(instance, tolerance="1/100")
    assert_tight(result.value, revenue, Fraction(1, 10**7))
    assert len(px.to_json(result)) < 300


def widely_spread(size):
    """With no outside option and attractions over four decades, a grid converges very slowly."""
    draw = Random(0)

    def outcome():
        attraction = Fraction(draw.randint(100, 999), 10 ** draw.randint(1, 5))
        return px.Outcome("1/2", Fraction(draw.randint(1, 9999), 100), attraction=attraction)

    items = [px.Item(None, [outcome(), outcome()]) for _ in range(size)]
    return px.Instance(px.MNL(0), items, px.Cardinality(5))


def test_a_tolerance_gives_an_answer_wherever_the_exact_value_is_in_reach():
    instance, limits = widely_spread(20), px.Limits(work=1_000_000)
    exact = px.online(instance, with_prophet=False, limits=limits)
    enclosed = px.online(instance, with_prophet=False, tolerance="1/100", limits=limits)
    assert enclosed.method == exact.method
    assert enclosed.value.lower <= exact.value <= enclosed.value.upper


@pytest.mark.parametrize("enclosure", ["prophet", "online", "almighty", "earnings"])
def test_every_enclosure_that_fails_falls_back_on_the_exact_value(enclosure, monkeypatch):
    def fail(*_):
        failed.append(enclosure)
        raise MemoryError

    failed, instance = [], widely_spread(7)
    monkeypatch.setattr(enclosed_values.EnclosedValues, "_is_worth_enclosing", lambda *_: True)
    function = "enclose_with_decider" if enclosure == "online" else f"enclose_{enclosure}"
    monkeypatch.setattr(enclosed_values, function, fail)
    for steps in ("hindsight_steps", "online_steps", "policy_steps"):
        monkeypatch.setattr(enclosed_values, steps, lambda *_: 1)
    order = "almighty" if enclosure == "almighty" else "given"
    ask = getattr(px, enclosure, partial(px.policy, name="cardinality", order=order, threshold=0))
    value = ask(instance).value
    lower, upper = ask(instance, tolerance="1/100").value
    assert failed
    assert lower <= value <= upper <= lower * (1 + Fraction(1, 10**6))

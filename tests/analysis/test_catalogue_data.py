"""A fitted catalogue gets an answer, or a quick refusal that names the option that works."""

import json
import re
from fractions import Fraction
from functools import partial

import pytest

import prophet_exact as px
from benchmarks.workload import catalogue, workload
from prophet_exact.engines.arrival.orders import TOTALS_INDUCTION
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.enclosure.interval import is_within
from prophet_exact.engines.online.arrays import ARRAY_INDUCTION
from prophet_exact.problem.market import Market
from prophet_exact.problem.orders import GIVEN
from tests.engines.arrival_support import value_by
from tests.recipes.budget_and_count import BudgetAndCount
from tests.support import invoke

CONSTRAINTS = {"none": None, "k": px.Cardinality(8), "budget": px.Knapsack(10)}
FOUR_CATEGORIES = px.Categories(dict.fromkeys("abcd", 2))


def is_narrow(bounds):
    return 0 < bounds.upper - bounds.lower <= bounds.lower / 100


@pytest.mark.slow
@pytest.mark.parametrize(("model", "constraint"), [("gam", "none"), ("mnl", "k")])
def test_a_hundred_items_are_certified_within_a_percent(model, constraint):
    result = px.certify(catalogue(100, CONSTRAINTS[constraint], model=model), tolerance="1/100")
    assert all(is_narrow(part.value) for part in (result.prophet, result.online, *result.policies))
    assert [one.holds for one in result.policies] == [True] * (3 if model == "mnl" else 2)
    assert "upper end of the chance of a sale" in " ".join(result.policies[-1].notes)
    assert len(px.to_json(result)) < 5000
    assert "Every guarantee holds" in px.to_text(result)


def test_a_hundred_items_in_categories_are_certified_within_a_percent():
    instance = catalogue(100, FOUR_CATEGORIES)
    result = px.certify(instance, tolerance="1/100")
    assert all(is_narrow(part.value) for part in (result.prophet, result.online, *result.policies))
    (policy,) = result.policies
    assert (policy.name, policy.order, policy.holds) == ("categories", "given", True)
    threshold = policy.thresholds[0].lower
    worst = px.policy(
        instance, "categories", threshold=threshold, with_prophet=False, tolerance="1%"
    )
    assert is_narrow(worst.value)
    assert worst.value.upper < policy.value.lower < result.online.value.upper


@pytest.mark.slow
def test_a_hundred_items_under_a_budget():
    instance = catalogue(100, CONSTRAINTS["budget"], model="gam")
    result = px.policy(instance, "split-weak", order="given", tolerance="1/30")
    assert (is_within(result.prophet, Fraction(1, 30)), result.holds) == (True, True)
    assert "wider" not in " ".join(result.notes)
    whole = px.estimate_certification(instance, samples=300)
    assert is_narrow(whole.online.value)
    assert result.value.lower < whole.online.value.upper < whole.prophet.interval[1]
    record = json.loads(px.to_json(whole))
    assert record["estimate"] is record["prophet"]["estimate"] is True
    assert [one["holds"] for one in record["policies"]] == [None] * 4
    assert px.to_text(whole).startswith("Estimate:")
    assert "prophet (estimate)" in px.to_csv(whole)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("constraint", "command", "option"),
    [
        ("k", "certify", "--tolerance"),
        ("k", "policy --name cardinality", "--tolerance"),
        ("none", "prophet", "--tolerance"),
        ("none", "online", "--tolerance"),
        ("k", "online --order worst", "--order"),
        ("budget", "online --no-prophet", "--tolerance"),
        ("budget", "policy --name knapsack --order given", "--tolerance"),
        ("budget", "policy --name knapsack", "--order"),
        ("budget", "prophet", "--tolerance"),
        ("budget", "certify", "--tolerance"),
        ("k", "policy --name cardinality --best-threshold", "--tolerance"),
        ("categories", "prophet", "--tolerance"),
        ("categories", "certify", "--tolerance"),
        ("categories", "online", "--tolerance"),
        ("categories", "policy --name categories", "--tolerance"),
        ("categories", "policy --name categories --order given", "--tolerance"),
        ("categories", "policy --name categories --order random", "--order"),
    ],
)
def test_the_option_that_a_refusal_names_works(constraint, command, option):
    instance = catalogue(50, {**CONSTRAINTS, "categories": FOUR_CATEGORIES}[constraint])
    text, (name, *flags) = px.to_json(instance), command.split()
    refused = invoke(name, "-", *flags, stdin=text)
    named = re.findall(r"(--\S+) ([\w/]+)", refused.stderr)
    assert (refused.exit_code, named[0][0]) == (3, option)
    assert len(named) == 1 + (option == "--order")
    # Fewer samples and a wider tolerance take the same route, sooner.
    quicker = {"10000": "50", "1/100": "1/10"}
    advice = [part for flag, value in named for part in (flag, quicker.get(value, value))]
    assert invoke(name, "-", *flags, *advice, stdin=text).exit_code == 0


def test_no_option_is_named_that_would_not_work():
    outcomes = [px.Outcome("1/2", at, fare=at, consideration="1/3") for at in (1, 2)]
    lcf = px.Instance(px.LCF(), [px.Item("a", outcomes, count=40)])
    for instance, work in ((lcf, 100), (catalogue(60), 100)):
        with pytest.raises(px.TooLargeError, match="use fewer items") as caught:
            px.online(instance, limits=px.Limits(work=work))
        assert "tolerance" not in str(caught.value)


@pytest.mark.slow
@pytest.mark.parametrize("ask", [px.prophet, px.certify])
def test_overlapping_capacities_are_declined_and_no_tolerance_is_advised(ask):
    instance = catalogue(25, px.Knapsack(10))
    instance = px.Instance(instance.model, instance.items, BudgetAndCount(10, 8))
    for tolerance in (None, "1/100"):
        with pytest.raises(px.TooLargeError, match="the prophet of 25 items") as caught:
            ask(instance, tolerance=tolerance)
        assert "tolerance" not in str(caught.value)


def test_sizes_too_fine_for_a_policy_advise_a_tolerance_for_the_prophet_alone():
    instance = workload(60, px.Knapsack(25), decimals=6)
    with pytest.raises(px.TooLargeError, match="tolerance="):
        px.prophet(instance)
    for ask in (px.certify, partial(px.policy, name="knapsack", order="given")):
        with pytest.raises(px.TooLargeError) as caught:
            ask(instance)
        assert "tolerance" not in str(caught.value)


@pytest.mark.parametrize("constraint", CONSTRAINTS)
def test_a_hopeless_online_value_is_refused_after_little_work(constraint):
    seen = []
    limits = px.Limits(memory=2**29, progress=lambda task, done, expected: seen.append(done))
    with pytest.raises(px.TooLargeError, match="needs over"):
        px.online(catalogue(150, CONSTRAINTS[constraint]), with_prophet=False, limits=limits)
    assert max(seen) < 3_000_000


@pytest.mark.parametrize("constraint", CONSTRAINTS)
def test_where_nothing_is_random_the_seller_is_a_prophet(constraint):
    instance = catalogue(50, CONSTRAINTS[constraint], sure=range(50))
    for order in ("given", "worst", "random", "adaptive"):
        assert px.online(instance, order=order, limits=px.Limits(work=100_000)).ratio == 1


@pytest.mark.parametrize("constraint", ["none", "k"])
@pytest.mark.parametrize("random", [(0, 1, 2), (47, 48, 49), (10, 25, 40)])
def test_sure_items_cost_little_wherever_they_stand(constraint, random):
    instance = catalogue(50, CONSTRAINTS[constraint], sure=set(range(50)) - set(random))
    result = px.online(instance, with_prophet=False, limits=px.Limits(work=3_000_000))
    best = px.prophet(instance).value
    assert best * Fraction(99, 100) < result.value <= best


@pytest.mark.parametrize("constraint", [None, px.Cardinality(4), px.Knapsack(6)])
@pytest.mark.parametrize("seed", range(6))
def test_striking_the_dropping_of_a_sure_item_changes_no_value(constraint, seed, monkeypatch):
    monkeypatch.setattr("prophet_exact.engines.online.floats._CELLS_PER_STATE", 10**9)
    monkeypatch.setattr("prophet_exact.engines.online.floats._MOST_CELLS_IN_ALL", 3000)
    monkeypatch.setattr("prophet_exact.engines.online.floats._FIRST_SPACING", 1 / 2)
    monkeypatch.setattr("prophet_exact.engines.online.floats._LOOSENESS", 10**-4)
    instance = catalogue(12, constraint, seed=seed, sure=set(range(12)) - {3 + seed, 9})
    task = ArrivalTask(Market(instance), GIVEN)
    assert value_by(ARRAY_INDUCTION, task) == value_by(TOTALS_INDUCTION, task)


def test_python_has_the_caps_on_digits_of_a_file():
    def instance(revenue=1, outside=1, budget=1, count=1):
        item = px.Item("a", [px.Outcome(1, revenue, attraction=1, size=1)], count=count)
        return px.Instance(px.MNL(outside), [item], px.Knapsack(budget))

    longest = 10**100_000 - 1
    assert px.loads(px.to_json(instance(longest))) == instance(longest)
    for keywords, message in (
        ({"revenue": longest + 1}, "item 'a': outcome 1: revenue: .* more than 100,000 digits"),
        ({"outside": Fraction(1, longest + 1)}, "model: .* more than 100,000 digits"),
        ({"budget": longest + 1}, "constraint: .* more than 100,000 digits"),
        ({"revenue": longest, "count": 201}, "20,000,000 digits together"),
    ):
        with pytest.raises(px.InputError, match=message):
            instance(**keywords)

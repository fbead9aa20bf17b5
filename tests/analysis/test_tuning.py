"""A tuned threshold is held against the exact curve, and is called the best only if it is."""

import json
from fractions import Fraction

import pytest

import prophet_exact as px
from benchmarks.workload import catalogue
from prophet_exact.analysis.enclosed_study import EnclosedStudy
from prophet_exact.analysis.enclosed_values import EnclosedValues
from prophet_exact.analysis.study import Study
from prophet_exact.analysis.tuning import _search, _Side, tune_threshold
from prophet_exact.policies.table import find_policy
from prophet_exact.problem.orders import ALMIGHTY
from tests.engines.arrival_support import drawn
from tests.support import build, invoke

POLICIES = {
    "half": "none",
    "cardinality": "cardinality",
    "split": "knapsack",
    "one-class": "knapsack",
    "categories": "categories",
}


@pytest.mark.parametrize("name", POLICIES)
@pytest.mark.parametrize("order", ["given", "almighty"])
@pytest.mark.parametrize(("palette", "seed"), [("ties", 0), ("decimals", 2)])
def test_forced_enclosures_against_the_exact_curve(name, order, palette, seed, monkeypatch):
    monkeypatch.setattr(EnclosedValues, "_cheaper_first", lambda *ways: ways[-2]())
    instance, tolerance = (
        build(drawn(seed, palette, POLICIES[name], 4)),
        Fraction(1, 12 if seed == 0 else 3),
    )
    tuned = tune_threshold(instance, name, order=order, tolerance=tolerance)
    best = px.threshold_curve(instance, name, order=order).best.value
    thresholds = [threshold.lower for threshold in tuned.thresholds]
    value = px.policy(instance, name, order=order, threshold=thresholds).value
    assert tuned.value.lower <= value <= tuned.value.upper
    assert tuned.best_value.lower <= best <= tuned.best_value.upper
    assert tuned.best_value.upper <= (1 + tolerance) * tuned.value.lower
    assert value == best or not tuned.is_best
    assert tuned.notes[0].startswith("This threshold is the best") == tuned.is_best


@pytest.mark.parametrize("name", ["cardinality", "categories"])
@pytest.mark.parametrize("palette", ["ties", "decimals"])
@pytest.mark.parametrize("seed", range(4))
def test_the_bound_on_all_lower_steps_holds_each_of_them(name, palette, seed):
    instance = build(drawn(seed, palette, name, 6))
    study, policy = EnclosedStudy(Study(instance), "1/100"), find_policy(name)
    side = _Side(study, study.acceptance_tests(policy)[0], ALMIGHTY)
    (curve,) = px.threshold_curve(instance, name).steps
    for index, (end, value) in enumerate(curve[:-1]):
        bound = side.bound_below((end,), value, [(lower,) for lower, _ in curve[:index]])
        assert bound is None or all(earned <= bound for _, earned in curve[:index])


def test_low_steps_are_left_out_only_below_a_value_that_is_assured():
    values = {(0,): 9, (1,): 1, (2,): 2, (3,): 3, (4,): 8}

    def search(bound):
        def enclose(step, width):
            seen.add(step)
            return px.Enclosure(values[step], values[step])

        seen = set()
        choice = _search(list(values), enclose, Fraction(1, 4), lambda *_: bound)
        return choice.thresholds, len(seen)

    assert (search(7), search(9)) == (((4,), 2), ((0,), 5))


@pytest.mark.parametrize("order", ["given", "worst", "best", "random", "adaptive", "almighty"])
def test_exact_values_show_the_best_threshold_under_every_order(order):
    instance = build(drawn(3, "ties", "knapsack", 4))
    tuned = tune_threshold(instance, "split", order=order, tolerance="1/100")
    best = px.threshold_curve(instance, "split", order=order).best
    assert tuned.is_best
    assert tuned.value == tuned.best_value == (best.value, best.value)
    assert tuple(threshold.lower for threshold in tuned.thresholds) == best.thresholds


@pytest.mark.parametrize(
    ("rival", "ceiling", "is_best"),
    [((90, 100), 110, True), ((99, 101), 110, False), ((99, 111), 111, False)],
)
def test_a_step_is_the_best_only_if_it_reaches_every_other_upper_end(rival, ceiling, is_best):
    values = {(0,): px.Enclosure(*rival), (1,): px.Enclosure(100, 110)}
    choice = _search(list(values), lambda step, width: values[step], Fraction(1, 4))
    assert choice == ((1,), ceiling, is_best)


def test_the_command_says_what_is_shown(monkeypatch):
    monkeypatch.setattr(EnclosedValues, "_cheaper_first", lambda *ways: ways[-2]())
    text = px.to_json(catalogue(5, px.Cardinality(4)))
    asked = ("policy", "-", "--name", "cardinality", "--best-threshold", "--tolerance", "1/5")
    record = json.loads(invoke(*asked, "--json", stdin=text).stdout)
    lower, upper = map(Fraction, record["best_value"])
    assert record["is_best"] is False
    assert Fraction(record["value"][0]) == lower < upper <= lower * 6 / 5
    assert "not shown to be the best" in record["notes"][0]
    assert "not shown to be the best" in " ".join(invoke(*asked, stdin=text).stdout.split())


@pytest.mark.parametrize(
    "flags",
    ["--benchmark online", "--arrival a", "--samples 5", "--seed 1", "--threshold 1", "--explain"],
)
def test_no_flag_is_ignored(flags):
    asked = ("policy", "-", "--name", "cardinality", "--best-threshold", "--tolerance", "1/5")
    done = invoke(*asked, *flags.split(), stdin=px.to_json(px.example("mnl")))
    assert (done.exit_code, flags.split()[0] in done.stderr) == (2, True)

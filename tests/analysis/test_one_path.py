"""Exact, enclosed and sampled answers share their path, and all policies share one interface."""

from dataclasses import fields, replace
from fractions import Fraction

import pytest

import prophet_exact as px
from prophet_exact.analysis.study import Study
from prophet_exact.engines.general import solve_rule
from prophet_exact.policies.table import POLICIES
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.orders import ORDERS
from tests.analysis.own_policies import Arbitrary, literal_values
from tests.engines.markets import tied_document
from tests.support import ALL_MODELS, ALL_POLICIES_FOR, build

WINES = px.example("mnl")


@pytest.mark.parametrize(
    ("exact", "others"),
    [
        (px.ProphetResult, [px.EnclosedProphet, px.EstimatedProphet]),
        (px.PolicyResult, [px.EnclosedPolicy, px.EstimatedPolicy]),
        (px.OnlineResult, [px.EnclosedOnline]),
        (px.Certification, [px.EnclosedCertification, px.EstimatedCertification]),
    ],
)
def test_every_field_of_an_exact_result_is_on_the_others(exact, others):
    for other in others:
        assert {field.name for field in fields(exact)} <= {field.name for field in fields(other)}


@pytest.mark.parametrize("threshold", [None, 1, 99])
def test_an_enclosure_of_points_is_the_exact_result(threshold):
    exact = px.policy(WINES, "cardinality", threshold=threshold)
    enclosed = px.policy(WINES, "cardinality", threshold=threshold, tolerance="1%")
    for name in ("value", "prophet", "ratio", "share", "benchmark_value", "guarantee"):
        value = getattr(exact, name)
        assert getattr(enclosed, name) == (None if value is None else (value, value))
    for name in ("holds", "benchmark", "threshold_source"):
        assert getattr(enclosed, name) == getattr(exact, name)


def test_samples_stand_beside_the_tolerance():
    asked = {"samples": 60, "seed": 3, "confidence": "9/10"}
    assert px.prophet(WINES, **asked) == px.estimate_prophet(WINES, **asked)
    assert px.certify(WINES, **asked) == px.estimate_certification(WINES, **asked)
    result = px.policy(WINES, "cardinality", **asked)
    assert result == px.estimate_policy(WINES, "cardinality", **asked)
    ((lower, upper),) = result.intervals
    assert (result.thresholds, result.guarantee) == ((lower / 2,), 2 * upper / lower)
    assert (result.seed, result.confidence) == (3, Fraction(9, 10))


@pytest.mark.parametrize(
    "arguments",
    [
        {"seed": 1},
        {"confidence": "1/2"},
        {"samples": 9, "tolerance": "1%"},
        {"samples": 9, "threshold": 1},
        {"samples": 9, "with_prophet": False},
        {"samples": 9, "benchmark": "online", "order": "given"},
        {"samples": 9, "arrival": WINES.names},
    ],
)
def test_no_argument_is_ignored_beside_samples(arguments):
    with pytest.raises(px.InputError, match="samples"):
        px.policy(WINES, "cardinality", **arguments)


@pytest.mark.parametrize("constraint", ALL_POLICIES_FOR)
@pytest.mark.parametrize("model", ALL_MODELS)
def test_a_threshold_rule_earns_the_same_by_the_general_method(model, constraint):
    study = Study(build(tied_document(model, constraint, 0, [2, 1], outcomes=2, capacity=2)))
    policy = POLICIES[ALL_POLICIES_FOR[constraint][0]]
    for order in ORDERS.values():
        task = study.task(policy, order, study.thresholds(policy))
        general, _ = solve_rule(study.market, task.rules[0], order, range(3), Meter(), "")
        assert general.value == study.earnings(task)[0].value


def test_a_bundled_policy_may_read_what_it_holds_and_answer_with_a_chance(monkeypatch):
    """Its entry in the table is all that it needs. The factor here is made up for the test."""
    entry = replace(
        POLICIES["cardinality"],
        name="wavering",
        branches=(),
        guarantee=lambda gamma, beta: 9 + gamma,
        make=lambda: Arbitrary(1),
    )
    monkeypatch.setitem(POLICIES, "wavering", entry)
    _, expected = literal_values(WINES, Arbitrary(1))
    for order, value in expected.items():
        assert px.policy(WINES, "wavering", order=order).value == value
    result, prophet = px.certify(WINES).policies[-1], px.prophet(WINES)
    assert (result.name, result.guarantee) == ("wavering", 9 + prophet.gamma)
    assert result.holds == (prophet.value <= result.guarantee * expected["almighty"])
    assert px.certify(WINES, tolerance="1%").policies[-1].value.lower == expected["almighty"]
    assert "wavering" in px.to_text(px.certify(WINES))
    with pytest.raises(px.InputError, match="takes none"):
        px.policy(WINES, "wavering", threshold=1)

"""What must hold of every instance, in all twelve settings."""

import copy
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import prophet_exact as px
from tests.support import (
    CONSTRAINTS,
    ONLINE_ORDERS,
    POLICIES_FOR,
    POLICY_ORDERS,
    SETTINGS,
    build,
    documents,
)

every_setting = pytest.mark.parametrize(("model", "constraint"), SETTINGS)


def summary(document, name, order):
    instance = build(document)
    prophet, policy = px.prophet(instance), px.policy(instance, name, order=order)
    online = px.online(instance, order="given" if order == "almighty" else order)
    return prophet.gamma, [prophet.value, policy.value, *policy.thresholds, online.value]


def seller(data, constraint):
    return data.draw(st.sampled_from(POLICIES_FOR[constraint])), data.draw(
        st.sampled_from(POLICY_ORDERS)
    )


@pytest.mark.slow
@every_setting
@given(data=st.data())
def test_guarantees_hold_at_the_own_threshold_and_at_lower_ones(model, constraint, data):
    instance = build(data.draw(documents(model, constraint)))
    certified = px.certify(instance)
    assert certified.policies
    alpha = data.draw(st.sampled_from([Fraction(11, 10), Fraction(3)]))
    for own in certified.policies:
        assert own.order == "almighty"
        assert own.holds
        assert own.guarantee * own.value >= certified.prophet.value
        if own.name != "median" and any(own.thresholds):
            lower = px.policy(instance, own.name, threshold=[x / alpha for x in own.thresholds])
            assert lower.guarantee == alpha * own.guarantee
            assert lower.holds
            higher = px.policy(instance, own.name, threshold=[x * alpha for x in own.thresholds])
            assert (higher.guarantee, higher.holds) == (None, None)


@pytest.mark.slow
@every_setting
@given(data=st.data())
def test_orders_rank(model, constraint, data):
    instance = build(data.draw(documents(model, constraint)))
    name = data.draw(st.sampled_from(POLICIES_FOR[constraint]))
    policy = {order: px.policy(instance, name, order=order).value for order in POLICY_ORDERS}
    online = {order: px.online(instance, order=order).value for order in ONLINE_ORDERS}
    for value in (policy, online):
        assert value["adaptive"] <= value["worst"] <= value["given"] <= value["best"]
        assert value["adaptive"] <= value["random"] <= value["best"]
    assert policy["almighty"] <= policy["adaptive"]
    assert policy["worst"] <= policy["random"]
    prophet = px.prophet(instance).value
    assert all(policy[order] <= online[order] <= prophet for order in ONLINE_ORDERS)


@pytest.mark.slow
@every_setting
@given(data=st.data())
def test_scaling_revenues_scales_values(model, constraint, data):
    document, factor = data.draw(documents(model, constraint)), Fraction(10**20 + 1, 7)
    scaled = copy.deepcopy(document)
    for item in scaled["items"]:
        for outcome in item["outcomes"]:
            outcome["revenue"] = Fraction(outcome["revenue"]) * factor
    name, order = seller(data, constraint)
    gamma, values = summary(document, name, order)
    assert summary(scaled, name, order) == (gamma, [value * factor for value in values])


@pytest.mark.parametrize("constraint", CONSTRAINTS)
@given(data=st.data())
def test_gam_without_shadows_is_mnl(constraint, data):
    document = data.draw(documents("mnl", constraint))
    twin = {**document, "model": {**document["model"], "kind": "gam"}}
    name, order = seller(data, constraint)
    assert summary(twin, name, order) == summary(document, name, order)


@pytest.mark.slow
@every_setting
@given(data=st.data())
def test_splitting_an_outcome_changes_nothing(model, constraint, data):
    document = data.draw(documents(model, constraint))
    split = copy.deepcopy(document)
    outcomes = data.draw(st.sampled_from(split["items"]))["outcomes"]
    third = Fraction(outcomes[0]["probability"]) / 3
    outcomes.append({**outcomes[0], "probability": third})
    outcomes[0]["probability"] = 2 * third
    name, order = seller(data, constraint)
    assert summary(split, name, order) == summary(document, name, order)

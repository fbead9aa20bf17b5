"""Every registered method, wherever it says that it applies, equals the checker."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from prophet_exact import checker
from prophet_exact.analysis.study import Study
from prophet_exact.engines import online, policy, prophet
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.policies.table import POLICIES
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.orders import ORDERS
from tests.support import (
    ALL_POLICIES_FOR,
    ALL_SETTINGS,
    ONLINE_ORDERS,
    POLICY_ORDERS,
    build,
    documents,
)

pytestmark = pytest.mark.parametrize(("model", "constraint"), ALL_SETTINGS)


def answers(methods, task):
    found = {one.name: one.run(task, Meter()) for one in methods if one.estimate(task) is not None}
    assert found
    return found.items()


@given(data=st.data())
def test_prophet(model, constraint, data):
    document = data.draw(documents(model, constraint))
    expected = checker.Problem(document).prophet()
    for name, answer in answers(prophet.METHODS, Study(build(document)).market):
        assert tuple(answer) == tuple(expected), name


@given(data=st.data())
def test_policies(model, constraint, data):
    document = data.draw(documents(model, constraint))
    oracle, study = checker.Problem(document), Study(build(document))
    chosen = POLICIES[data.draw(st.sampled_from(ALL_POLICIES_FOR[constraint]))]
    thresholds = study.thresholds(chosen)
    assert list(thresholds) == oracle.thresholds(chosen.name)
    if data.draw(st.booleans()):
        thresholds = [type(own)(data.draw(st.integers(0, 3))) for own in thresholds]
    for order in POLICY_ORDERS:
        guarantee, _ = study.guarantee(chosen, thresholds, ORDERS[order])
        assert guarantee == oracle.guarantee(chosen.name, thresholds, order)
        expected = oracle.policy_value(chosen.name, order, thresholds)
        task = study.task(chosen, ORDERS[order], thresholds)
        assert study.earnings(task)[0].value == expected
        for name, answer in answers(policy.METHODS, task):
            assert answer.value == expected, (name, order)


@given(data=st.data())
def test_online(model, constraint, data):
    document = data.draw(documents(model, constraint))
    oracle, market = checker.Problem(document), Study(build(document)).market
    for order in ONLINE_ORDERS:
        expected = oracle.online_value(order)
        for name, answer in answers(online.METHODS, ArrivalTask(market, ORDERS[order])):
            assert answer.value == expected, (name, order)

from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import prophet_exact as px
from prophet_exact import checker
from tests.support import POLICIES_FOR, SETTINGS, build, documents


@pytest.mark.parametrize(("model", "constraint"), SETTINGS)
@settings(max_examples=8)
@given(data=st.data())
def test_the_steps_are_the_value_at_every_threshold(model, constraint, data):
    document = data.draw(documents(model, constraint, most_items=3))
    name = data.draw(st.sampled_from([x for x in POLICIES_FOR[constraint] if x != "median"]))
    order = data.draw(st.sampled_from(["almighty", "given", "worst"]))
    curve, oracle = (
        px.threshold_curve(build(document), name, order=order),
        checker.Problem(document),
    )
    tried = []
    for branch, steps in enumerate(curve.steps):
        thresholds, start = list(curve.paper.thresholds), Fraction(0)
        tried.append([])
        for end, value in steps:
            top = start + 100 if end is None else end
            for thresholds[branch] in (min(start + Fraction(1, 10**9), top), top):
                assert oracle.policy_value(name, order, thresholds) == value
            tried[-1].append(start := top)
    values = (oracle.policy_value(name, order, list(pair)) for pair in product(*tried))
    assert curve.best.value == max(values) >= curve.paper.value

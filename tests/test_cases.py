"""Values from a separate brute-force program."""

from fractions import Fraction

import pytest

import prophet_exact as px
from tests.support import CASES, build


@pytest.mark.parametrize("case", CASES)
def test_every_published_value(case):
    instance, expected = build(CASES[case]["instance"]), CASES[case]["expected"]
    prophet = px.prophet(instance)
    assert {"value": str(prophet.value), "gamma": str(prophet.gamma)} == expected["prophet"]
    for order, value in expected["online"].items():
        assert px.online(instance, order=order).value == Fraction(value)
    for name, facts in expected["policies"].items():
        for order, value in facts["value"].items():
            result = px.policy(instance, name, order=order)
            assert result.value == Fraction(value)
            assert list(map(str, result.thresholds)) == facts["thresholds"]
            # With choice, `categories` has its guarantee only if the order is set in advance.
            void = (
                name == "categories"
                and order in ("adaptive", "almighty")
                and "additive" not in case
            )
            guarantee = None if void else facts["guarantee"]
            assert (result.guarantee and str(result.guarantee)) == guarantee
    guaranteed = {name for name, facts in expected["policies"].items() if facts["guarantee"]}
    assert {policy.name for policy in px.certify(instance).policies} == guaranteed

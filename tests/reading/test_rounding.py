"""Floats and their noise: read as written with a notice, or rounded on request."""

import json
import math
from decimal import ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import prophet_exact as px
from tests.support import invoke

HEADER = "item,probability,revenue,attraction,size\n"


def prophet(text, *flags):
    done = invoke("prophet", "-", "--model=mnl", "--outside=2", "--json", *flags, stdin=text)
    return json.loads(done.stdout)["value"], done.stderr


@pytest.mark.parametrize(
    ("sizes", "budget", "as_written", "rounded"),
    [
        ([f"{0.2:.18e}", f"{0.8:.18e}"], "1", "2", "3"),
        ([repr(0.1 * 7)], "0.7", "0", "2"),
        (["0.700000000000001"], "0.7", "0", "2"),
    ],
)
def test_noise_is_read_as_written_until_it_is_rounded(sizes, budget, as_written, rounded):
    text = HEADER + "".join(f"n{at},1,6,1,{size}\n" for at, size in enumerate(sizes))
    value, notice = prophet(text, "--budget", budget)
    assert value == as_written
    assert f"line 2: {sizes[0]} looks like the noise" in notice
    assert "--round 12" in notice
    assert prophet(text, "--budget", budget, "--round", 12) == (rounded, "")


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("size", ["1.00000000000000000001", "0.123456789012345", str(10**20 + 1)])
def test_a_long_number_that_no_float_prints_gets_no_notice(size):
    instance = px.loads(f"{HEADER}a,1,1,1,{size}", model="mnl", outside=1)
    assert instance.items[0].outcomes[0].size == Fraction(size)


def test_noise_in_json_gets_the_notice_too():
    document = {"items": [{"outcomes": [{"probability": 1, "revenue": 0.1 + 0.2}]}]}
    with pytest.warns(UserWarning, match="0.30000000000000004 .*round=12"):
        px.loads(json.dumps(document), model="additive")


def test_whole_numbers_and_fractions_are_not_rounded():
    instance = px.loads(f"{HEADER}a,1,12345,1/3,1234.5", model="mnl", outside=0.126, round=2)
    (outcome,) = instance.items[0].outcomes
    assert (outcome.revenue, outcome.size, instance.model.outside) == (
        12345,
        1200,
        Fraction("0.13"),
    )
    assert outcome.parameters["attraction"] == Fraction(1, 3)


def test_each_advice_for_a_computed_float_works():
    def document(read):
        chances = zip(map(read, (0.7, 1 - 0.7)), (3, 6), strict=True)
        return {"items": [{"outcomes": [{"probability": p, "revenue": r} for p, r in chances]}]}

    with pytest.raises(px.InputError, match=r"rounded\(value, 12\).*round=12"):
        px.loads(document(float), model="additive")
    for source, keywords in ((document(float), {"round": 12}), (document(px.rounded), {})):
        assert px.prophet(px.loads(source, model="additive", **keywords)).value == Fraction("3.9")
    with pytest.raises(px.InputError, match="noise of floats, remove it with round=12"):
        px.loads(json.dumps(document(float)), model="additive")


def test_a_computed_threshold():
    wines = px.example("mnl")
    with pytest.raises(px.InputError, match=r"threshold: .*rounded\(value, 12\)"):
        px.policy(wines, "cardinality", threshold=math.exp(0.8))
    result = px.policy(wines, "cardinality", threshold=px.rounded(math.exp(0.8), 5))
    assert result.thresholds == (Fraction("2.2255"),)


@given(st.integers(-2000, 2000), st.integers(-40, 40), st.integers(1, 4))
def test_rounding_agrees_with_the_decimal_module(whole, exponent, digits):
    number = Decimal(5 * whole).scaleb(exponent)
    expected = Context(prec=digits, rounding=ROUND_HALF_EVEN).plus(number)
    assert px.rounded(number, digits) == px.rounded(float(number), digits) == Fraction(expected)


def test_rounding_takes_numpys_floats_and_refuses_junk():
    assert px.rounded(np.float32(1) / 3, 3) == px.rounded(np.float64(1) / 3, 3) == Fraction("0.333")
    for value, digits in ((math.nan, 3), (math.inf, 3), (1, 0), (1, 1000), ("x", 3), (True, 3)):
        with pytest.raises(px.InputError):
            px.rounded(value, digits)


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_rounding_is_not_advised_where_it_cannot_help():
    outcomes = [{"probability": "0.3333333333333333", "revenue": face} for face in range(3)]
    document = {"model": {"kind": "additive"}, "items": [{"outcomes": outcomes}]}
    with pytest.raises(px.InputError, match="normalize") as refusal:
        px.loads(document)
    assert "round" not in str(refusal.value)
    assert px.prophet(px.loads(document, normalize=True)).value == 1

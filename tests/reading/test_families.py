"""Files with parameters, and the parser of their expressions."""

import json
from fractions import Fraction
from random import Random

import pytest
import sympy

import prophet_exact as px
from prophet_exact.reading.expressions import evaluate, from_sympy, parse_expression
from tests.support import invoke

VALUES = {"x": Fraction(2, 3), "y": Fraction(-3), "δ": Fraction(0)}


def value(text):
    return evaluate(parse_expression(text), VALUES)


def family(revenue="1/d", **parameters):
    outcomes = [{"probability": "d", "revenue": revenue}, {"probability": "1 - d", "revenue": 0}]
    return {
        "parameters": parameters or {"d": {"above": 0, "below": 1}},
        "model": {"kind": "additive"},
        "items": [{"name": "1 + d", "outcomes": outcomes}],
    }


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1 - 2 - 3", -4),
        ("12/3/2", 2),
        ("-y^2", -9),
        ("2^3^2", 512),
        ("2^-2*8", 2),
        ("2^y", "1/8"),
        ("1e-1 + .2 + 70%", 1),
        ("δ^0", 1),
        ("+".join(["1"] * 500), 500),
    ],
)
def test_precedence(text, expected):
    assert value(text) == Fraction(expected)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("2x", "write \\* for a product"),
        ("x**2", "write a power with \\^"),
        ("__import__('os')", "no functions"),
        ("(x", "closing bracket"),
        ("x +", "it ends"),
        ("", "it ends"),
        ("x^x", "whole number"),
        ("x^1001", "from -1,000 to 1,000"),
        ("(9^1000)^1000", "more than 100,000 digits"),
        ("1/δ", "a divisor is 0"),
        ("δ^-1", "a divisor is 0"),
        ("z", "unknown parameter 'z'"),
        ("(" * 40 + "1" + ")" * 40, "nested more than 32"),
        ("-" * 900 + "1", "nested more than 32"),
        ("1+" * 500 + "1", "at most 1,000 characters"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(px.InputError, match=message):
        value(text)


def test_random_text_gives_pythons_value_or_a_clear_error():
    dice, agreed = Random(0), 0
    words = [*"0123xyδ+-*/^()" * 3, *"+-*/", ".", "e", "%", ",", "\0", "²", "'", "**", "1e9999"]
    for _ in range(20_000):
        chosen = dice.choices(words, k=dice.randint(1, 9))
        try:
            found = value(" ".join(chosen))
        except px.InputError:
            continue
        # Python is the oracle, on words that the parser has accepted.
        spelt = (f"F('{one}')" if one[0].isdigit() else one.replace("^", "**") for one in chosen)
        assert found == eval(" ".join(spelt), {"F": Fraction, **VALUES})
        agreed += 1
    assert agreed > 1000


def test_sympy_expressions_mean_the_same():
    x, y = sympy.symbols("x y")
    formula = (1 - x) ** 3 / (y + sympy.Rational(1, 2)) - 0.25 * x
    assert evaluate(from_sympy(formula), VALUES) == value("(1-x)^3/(y + 1/2) - x/4")
    for other in (sympy.exp(x), sympy.pi * x, sympy.sqrt(x), sympy.oo):
        with pytest.raises(px.InputError):
            evaluate(from_sympy(other), VALUES)
    with pytest.raises(px.InputError, match="not symbols; a family is"):
        px.MNL(x)


def test_settings_give_an_ordinary_instance_and_names_stay_text():
    instance = px.loads(family(), settings={"d": "1/100"})
    assert (instance.names, instance.items[0].outcomes[0].revenue) == (("1 + d",), 100)
    assert px.loads(px.to_json(instance)) == instance


def test_a_default_comes_with_a_notice_and_counts_may_be_parameters():
    document = family(d={"above": 0, "default": "1/2^2"}, n={"at_least": 1})
    document["items"][0] |= {"count": "2*n", "category": "name"}
    document["constraint"] = {"kind": "categories", "limits": {"name": "n - 1"}}
    with pytest.warns(UserWarning, match="d is 1/4, its default"):
        instance = px.loads(document, settings={"n": 3})
    assert (len(instance.names), instance.constraint.limits) == (6, {"name": 2})


@pytest.mark.parametrize(
    ("document", "flags", "message"),
    [
        (family(), "", "d has no default; set it with --set d=VALUE"),
        (family(), "--set d=1", "d: 1 is outside the range 0 < d < 1"),
        (family(), "--set e=1", "unknown parameter 'e'"),
        (family("1/e"), "--set d=1/2", "item '1 + d': outcome 1: revenue: unknown parameter 'e'"),
        (family(d={}), "--set d=0", "at d = 0: item '1 + d': outcome 1: revenue: a divisor is 0"),
        (family(d={}), "--set d=2", "at d = 2: item '1 + d': outcome 1: probability: 2 is above 1"),
        (family(d={"above": 1, "at_most": 1}), "", "no value has 1 < d <= 1"),
        (family(d={"above": 0, "at_least": 0}), "", "not both"),
        (family(d={"abov": 0}), "", "did you mean 'above'"),
        (family(d={"above": 0, "default": 0}), "", "default: 0 is outside"),
        (family(d={"below": "e"}, e={}), "", "a plain number"),
        (family(d=3), "", "expected an object"),
        (family(**{"a b": {}}), "", "a name is a letter"),
        ({**family(), "items": 3}, "--set d=1/2", "items: expected a list"),
        (json.loads(px.to_json(px.example("mnl"))), "--set d=1", "it has no parameters"),
    ],
)
def test_bad_families_and_settings(document, flags, message):
    done = invoke("prophet", "-", *flags.split(), stdin=json.dumps(document))
    assert (done.exit_code, message in done.stderr) == (2, True), done.stderr


def test_sweep_takes_a_grid_over_a_file_or_a_dictionary(tmp_path):
    (tmp_path / "family.json").write_text(json.dumps(family("1/d^2")))
    done = invoke(
        "sweep", tmp_path / "family.json", "--set", "d=1/4:1:1/4", "--workers", 1, "--json"
    )
    rows = json.loads(done.stdout)["rows"]
    assert [(row["settings"]["d"], row["prophet"]) for row in rows] == [
        ("1/4", "4"),
        ("1/2", "2"),
        ("3/4", "4/3"),
        ("1", None),
    ]
    (row,) = px.sweep(family("1/d^2"), {sympy.Symbol("d"): ["1/9"]}, benchmark="ex-ante").rows
    assert (row.benchmark_value, row.share) == (9, 1)

"""Plain `sympify` reads back every formula that is given as text, whatever the names in it."""

import builtins
import json
import keyword
import re
from fractions import Fraction

import pytest
import sympy
from sympy import Rational, Symbol, sympify

import prophet_exact as px
from prophet_exact.families.bundled import FAMILIES
from prophet_exact.reports.formula_text import sympy_text, with_bare_names
from tests.support import invoke
from tests.symbolic.test_derive import JACKPOT, OPEN, family

ORDINARY = ["delta", "kappa", "epsilon", "x", "k", "p1", "distinct", "δ", "größe", "价格", "int"]


def record_of(result):
    return json.loads(px.to_json(result))


def assert_pieces_give(record, point, exact):
    """Every piece whose condition holds at the point has the exact values there."""
    values = {Symbol(name): Rational(value) for name, value in point.items()}
    pieces = [piece for piece in record["pieces"] if sympify(piece["where"]).subs(values)]
    assert pieces
    for piece in pieces:
        found = [sympify(piece[key]).subs(values) for key in ("prophet", "value", "ratio")]
        assert found == [exact.prophet, exact.value, exact.ratio]


def test_every_word_of_sympy_and_python_reads_back():
    names = sorted({*dir(sympy), *dir(builtins), *keyword.kwlist, *keyword.softkwlist, *ORDINARY})
    symbols = [Symbol(name) for name in names if not name.startswith("_")]
    assert list(sympify(sympy_text(sympy.Tuple(*symbols)))) == symbols


def test_a_name_may_be_a_word_that_the_formula_uses_too():
    root, oo, eq, first = map(Symbol, ["sqrt", "oo", "Eq", "lambda"])
    formula = sympy.Piecewise(
        (root * sympy.sqrt(2) / 3, sympy.Eq(eq, oo)),
        (sympy.oo, first > 1),
        (Symbol("Symbol"), True),
    )
    assert sympify(sympy_text(formula)) == formula
    assert sympify(sympy_text(first + 1)) == first + 1
    assert with_bare_names(sympy_text(formula)) == str(formula)


@pytest.mark.parametrize("name", ORDINARY)
def test_an_ordinary_name_stays_bare(name):
    assert sympy_text(2 - Symbol(name)) == sympy_text(2 - sympy.Dummy(name)) == f"2 - {name}"


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", ["beta", "E", "I", "lambda", "Symbol", "CRootOf", "δ", "x", "p1", "distinct"]
)
def test_pieces_with_an_algebraic_end(name):
    # The end is a CRootOf, which has a variable of its own that is called x.
    document = family([(1, f"{name}^3")], [("1/2", 1), ("1/2", 0)], **{name: OPEN})
    result = px.derive(document, limit={name: 0})
    record = record_of(result)
    for value in ("1/3", "9/10"):
        exact = px.online(px.loads(document, settings={name: value}))
        assert_pieces_give(record, {name: value}, exact)
    assert sympify(record["limit"]) == 1
    assert sympify(record["supremum"]["at"]) == result.supremum.at
    assert sympify(record["supremum"]["value"]) == Rational(3, 2)
    assert all(text.isascii() for piece in record["pieces"] for text in piece["latex"].values())


def test_two_parameters_and_a_limit_in_cases():
    items = [(1, "N")], [("gamma", "1/gamma"), ("1 - gamma", 0)]
    document = family(*items, gamma=OPEN, N={"at_least": 0})
    record = record_of(px.derive(document, limit={"gamma": 0}))
    for sure, limit in {"1/2": "3/2", "1": "2", "4": "5/4"}.items():
        point = {"gamma": "1/3", "N": sure}
        assert_pieces_give(record, point, px.online(px.loads(document, settings=point)))
        assert sympify(record["limit"]).subs(Symbol("N"), Rational(sure)) == Rational(limit)


def test_the_note_on_a_missing_limit():
    class Choosy(px.Policy):
        def accept(self, product, held, time):
            return 2 * product.revenue > 1

    document = family([(1, "d")], [(1, "1 + E")], d=OPEN, E=OPEN)
    result = px.derive(document, against=Choosy(), order="given", limit={"d": "1/2"})
    above = re.search("and to (.*) from above", result.notes[0])[1]
    assert sympify(above) == 2 + 2 * Symbol("E")
    assert "Symbol(" not in result._repr_html_()


def test_the_bundled_family_in_beta():
    record = json.loads(invoke("derive", "knapsack-tight", "--limit", "epsilon=0", "--json").stdout)
    point = {"beta": "2/3", "epsilon": "1/50"}
    assert_pieces_give(record, point, px.policy(px.example("knapsack-tight", **point), "knapsack"))
    assert sympify(record["limit"]).subs(Symbol("beta"), Rational(2, 3)) == 4


def test_tables_show_the_bare_name():
    text = JACKPOT.replace("delta", "beta")
    table, latex = (invoke("derive", "-", "--format", to, stdin=text) for to in ("text", "latex"))
    assert "2 - beta" in table.stdout
    assert "sympy reserves beta" in table.stdout
    assert r"2 - \beta" in latex.stdout
    assert "Symbol" not in table.stdout + latex.stdout


@pytest.mark.parametrize("name", FAMILIES)
def test_the_limit_that_a_construction_states(name):
    record = record_of(px.construction(name))
    values = {Symbol(key): Rational(value) for key, value in record["settings"].items()}
    assert sympify(record["limit_formula"]).subs(values) == Fraction(record["limit"])


def test_the_formulas_that_prove_states():
    result = px.prove("knapsack-tight", "policy-gamma")
    by_name = {proof.name: proof for proof in result.results}
    details = by_name["knapsack-tight"].details[0]
    point = {Symbol("beta"): Rational(2, 3), Symbol("epsilon"): Rational(1, 50)}
    found = [sympify(form).subs(point) for form in re.findall(r" (?:=|->) ([^,.]+)", details)]
    exact = px.policy(px.example("knapsack-tight", beta="2/3", epsilon="1/50"), "knapsack")
    assert found == [exact.prophet, exact.value, 4]
    factor = re.search("the guarantee (.*?) if", by_name["policy-gamma"].statement)[1]
    assert sympify(factor) == 1 + Symbol("gamma")
    assert "Symbol(" not in result._repr_html_()

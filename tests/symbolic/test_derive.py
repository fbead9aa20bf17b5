"""`derive`: the pieces cover the range, and give the engines' values at every point tried."""

import json
from fractions import Fraction
from random import Random

import pytest
import sympy
from sympy import Rational, oo, sqrt

import prophet_exact as px
from prophet_exact.families.bundled import FAMILIES
from prophet_exact.symbolic.deriving import one_parameter
from tests.analysis.own_policies import Patient
from tests.support import ALL_POLICIES_FOR, ALL_SETTINGS, ONLINE_ORDERS, POLICY_ORDERS, invoke

d, e, kappa, delta = sympy.symbols("d e kappa delta")
OPEN = {"above": 0, "below": 1}
JACKPOT = """
parameters = { delta = { above = 0, below = 1 } }
model = { kind = "additive" }
constraint = { kind = "cardinality", k = 1 }
[[items]]
outcomes = [{ probability = 1, revenue = 1 }]
[[items]]
outcomes = [
    { probability = "delta", revenue = "1/delta" }, { probability = "1 - delta", revenue = 0 },
]
"""


def family(*items, k=1, **parameters):
    """Additive rewards. An item is a list of (probability, revenue), and perhaps a count."""
    return {
        "parameters": parameters or {"d": OPEN},
        "model": px.Additive(),
        "constraint": {"kind": "cardinality", "k": k},
        "items": [
            px.Item(
                None,
                [px.Outcome(*one) for one in item if isinstance(one, tuple)],
                count=1 if isinstance(item[-1], tuple) else item[-1],
            )
            for item in items
        ],
    }


def random_family(dice, model, constraint, names):
    def number(*choices):
        return dice.choice(choices).replace("x", dice.choice(names))

    def outcome(probability):
        demands = {
            "additive": {},
            "lcf": {"fare": number("1", "2", "4*x"), "consideration": number("1/2", "x", "1")},
            "rum": {"utility": [(1, number("0", "1", "x"), number("1", "1+x", "2"))]},
        }
        demand = demands.get(model, {"attraction": number("1", "2", "1+x")})
        revenue = number("1", "2", "0", "3*x", "2-x", "4*x^2")
        return {
            "probability": probability,
            "revenue": revenue,
            "size": number("1", "2", "3*x"),
            **demand,
        }

    items = []
    for count in dice.choice([(1, 1, 1), (2, 1), (3,)]):
        chances = dice.choice([["1"], ["1/2", "1/2"], [names[0], f"1-{names[0]}"]])
        fixed = {"shadow": number("0", "x")} if model == "gam" else {}
        fixed |= {"count": count, "category": dice.choice("ab")}
        items.append({"outcomes": list(map(outcome, chances)), **fixed})
    limits = {"cardinality": {"k": dice.choice([1, 2])}, "knapsack": {"budget": number("3", "2+x")}}
    limits["categories"] = {"limits": {"a": 1, "b": 1}}
    return {
        "parameters": {name: {"at_least": 0, "at_most": 1} for name in names},
        "model": {"kind": model, **({} if model in ("lcf", "additive") else {"outside": 1})},
        "constraint": {"kind": constraint, **limits.get(constraint, {})},
        "items": items,
    }


class Wavering(px.Policy):
    anonymous = True

    def accept(self, product, held, time):
        return product.revenue > 1 or (Fraction(1, 2) if time else product.revenue / 2)


def assert_agrees(document, against, order, points):
    result = px.derive(document, against=against, order=order)
    assert result.status == "derived", result.reason
    for point in points:
        instance = px.loads(document, settings=point)
        exact = (
            px.online(instance, order=order)
            if against == "online"
            else px.policy(instance, against, order=order)
        )
        values = {sympy.Symbol(name): Rational(value) for name, value in point.items()}
        pieces = [piece for piece in result.pieces if piece.where.subs(values)]
        assert len(pieces) == 1 if len(point) == 1 else pieces
        for piece in pieces:
            found = [form.subs(values) for form in (piece.prophet, piece.value, piece.ratio)]
            assert found == list(map(sympy.sympify, (exact.prophet, exact.value, exact.ratio)))
        assert result.supremum is None or result.supremum.value >= exact.ratio


@pytest.mark.slow
@pytest.mark.parametrize(("model", "constraint"), ALL_SETTINGS)
@pytest.mark.parametrize(
    "seller",
    [
        "online",
        pytest.param("bundled", marks=pytest.mark.slow),
        pytest.param("own", marks=pytest.mark.slow),
    ],
)
def test_one_parameter_against_the_engines(model, constraint, seller):
    dice = Random(f"{model} {constraint} {seller}")
    document = random_family(dice, model, constraint, "d")
    against = {"online": seller, "own": dice.choice([Patient(), Wavering()])}.get(seller)
    against = against or dice.choice(ALL_POLICIES_FOR[constraint])
    order = dice.choice(ONLINE_ORDERS if seller == "online" else POLICY_ORDERS)
    assert_agrees(document, against, order, [{"d": Fraction(step, 12)} for step in range(13)])


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(4))
def test_two_parameters_against_the_engines(seed):
    dice = Random(seed)
    document = random_family(dice, "additive", "cardinality", "de")
    points = [{"d": Fraction(a, 4), "e": Fraction(b, 4)} for a in range(5) for b in range(5)]
    assert_agrees(document, ["online", "cardinality"][seed % 2], "given", points)


@pytest.mark.slow
@pytest.mark.parametrize("name", FAMILIES)
def test_the_bundled_families_give_their_stated_forms_and_limits(name):
    bundled = FAMILIES[name]
    result = px.derive(name, limit={bundled.vanishing: 0})
    values = {one: sympy.Symbol(one) for one in result.parameters}
    values |= {one: int(value) for one, value in result.settings.items()}
    (piece,), stated = result.pieces, bundled.forms(**values)
    del values[bundled.vanishing]
    gaps = piece.prophet - stated.prophet, piece.value - stated.value
    assert list(map(sympy.cancel, (*gaps, result.limit - bundled.limit(**values)))) == [0, 0, 0]


def test_the_two_item_forms_from_the_callers_own_symbols():
    kappa, delta = sympy.symbols("kappa delta", positive=True)
    outside = (1 - kappa) / (kappa * delta)
    jackpot = [
        px.Outcome(delta, (outside + 1) / delta, attraction=1),
        px.Outcome(1 - delta, 0, attraction=1),
    ]
    document = {
        "parameters": {kappa: OPEN, delta: OPEN},
        "model": {"kind": "mnl", "outside": outside},
        "items": [px.Item("a", [px.Outcome(1, 1, attraction=1 / delta)]), px.Item("b", jackpot)],
    }
    result = px.derive(document, limit={delta: 0})
    (piece,) = result.pieces
    assert sympy.expand(piece.prophet) == 1 + kappa - kappa * delta
    assert sympy.cancel(piece.value - 1 - kappa**2 * delta * (1 - delta) / (1 + kappa * delta)) == 0
    assert (result.limit, result.supremum) == (1 + kappa, None)
    instance = px.loads(document, settings={kappa: "1/2", "delta": Rational(1, 100)})
    assert px.prophet(instance).value == Fraction(299, 200)


@pytest.mark.parametrize(
    ("document", "value", "at", "attained"),
    [
        (family([(1, 1)], [(d, 1 / d), (1 - d, 0)]), 2, 0, False),
        (family([(1, d)], [("1/2", 1), ("1/2", 0)]), Rational(3, 2), Rational(1, 2), True),
        (family([(1, d)], [(d, 1), (1 - d, 0)], d={"at_least": "1/2", "below": 1}), 1.5, 0.5, True),
        (family([(1, 1)], [(1 / d, d), (1 - 1 / d, 0)], d={"above": 1}), 2, oo, False),
        (family([(1, 0)]), 1, Rational(1, 2), True),
    ],
)
def test_the_supremum(document, value, at, attained):
    peak = px.derive(document).supremum
    assert (peak.value, peak.at, peak.attained) == (
        sympy.nsimplify(value),
        sympy.nsimplify(at),
        attained,
    )


def test_an_algebraic_supremum_at_a_kink():
    result = px.derive(family([(1, d**2)], [("1/2", 1), ("1/2", 0)]))
    assert (result.supremum.value, result.supremum.at) == (Rational(3, 2), sqrt(2) / 2)
    assert [piece.where.as_set().sup for piece in result.pieces] == [sqrt(2) / 2, 1]


def test_an_algebraic_supremum_where_the_slope_is_zero():
    # Two identical rewards: a jackpot, 0, or the value that ties with waiting.
    rare = Rational(1, 10**6)
    result = px.derive(
        family(
            [
                (rare, 1 / rare),
                ((1 - rare) * d, 1 / (1 - (1 - rare) * d)),
                ((1 - rare) * (1 - d), 0),
                2,
            ]
        )
    )
    ((piece,), peak) = result.pieces[:1], result.supremum
    assert peak.attained
    assert not peak.value.is_rational
    assert sympy.simplify(piece.ratio.subs(d, peak.at) - peak.value) == 0
    assert abs(peak.value - (4 - 2 * sqrt(2))) < 1e-5


def test_a_seller_who_earns_nothing_has_an_infinite_ratio():
    class Choosy(px.Policy):
        def accept(self, product, held, time):
            return 2 * product.revenue > 1

    result = px.derive(family([(1, d)]), against=Choosy(), limit={d: "1/2"})
    assert [piece.ratio for piece in result.pieces] == [oo, 1]
    assert (result.supremum.value, result.limit) == (oo, None)
    assert "tends to oo from below, and to 1 from above" in result.notes[0]


def test_a_piece_that_is_one_irrational_point_is_kept_and_marked():
    class Superstitious(px.Policy):
        def accept(self, product, held, time):
            return 2 * product.revenue**2 != 1

    result = px.derive(family([(1, d)]), against=Superstitious())
    assert result.pieces[1].where == sympy.Eq(d, sqrt(2) / 2)
    assert [piece.checked_at is None for piece in result.pieces] == [False, True, False]


def test_a_limit_that_depends_on_the_other_parameter():
    result = px.derive(
        family([(1, e)], [(d, 1 / d), (1 - d, 0)], d=OPEN, e={"at_least": 0}), limit={d: 0}
    )
    values = [0, Rational(1, 2), 1, 4]
    assert [result.limit.subs(e, one) for one in values] == [1, Rational(3, 2), 2, Rational(5, 4)]


def test_identical_items_are_counted():
    document = family([(1, d)], [("1/n^2", "n"), ("1 - 1/n^2", 0), "n"], d=OPEN, n={"at_least": 2})
    with pytest.raises(px.InputError, match=r"n counts items.*settings=\{'n'"):
        px.derive(document)
    (piece,) = px.derive(
        document, against=Patient(), order="given", settings={"n": 3, "d": "1/4"}
    ).pieces
    assert piece.where is sympy.true
    result = px.derive(document, order="random", settings={"n": 12})
    exact = px.online(px.loads(document, settings={"n": 12, "d": "0.732"}), order="random")
    (piece,) = (one for one in result.pieces if one.where.subs(d, Rational("0.732")))
    assert piece.ratio.subs(d, Rational("0.732")) == exact.ratio


@pytest.mark.parametrize(
    ("document", "message"),
    [
        (
            family([(d, 1), (1 - d, 0)], d={"above": 0, "below": "1.001"}),
            r"at d = \d+/\d+: .*is above 1",
        ),
        (family([(d, 1), (1 - d, 0)], d={"below": 1}), r"at d = -\d.*probability: .* is negative"),
        (
            family([(1, 1 / d)], d={"at_least": 0}),
            "at d = 0: item 1: outcome 1: revenue: a divisor is 0",
        ),
        (family([(1, "(3*d - 1)^2/(3*d - 1)^2")]), "at d = 1/3: .*a divisor is 0"),
        (family([(1, "1/(2*d^2 - 1)^2")]), r"at d = sqrt\(2\)/2: .*a divisor is 0"),
        (family([(d, 1), (d, 0)]), r"at d = .*the probabilities sum to"),
        (family([(d + e, 1), (1 - d - e, 0)], d=OPEN, e=OPEN), r"at d = .*, e = .*is above 1"),
        (family([(1, "1/(d - e)^2")], d=OPEN, e=OPEN), r"at d = (\S+), e = \1: .*a divisor is 0"),
    ],
)
def test_a_bad_range_is_refused_with_a_value(document, message):
    with pytest.raises(px.InputError, match=message):
        px.derive(document)


NEEDLE = Fraction(123, 4567)


def swallowing(value):
    try:
        return Fraction(value) != NEEDLE
    except BaseException:
        return True


@pytest.mark.parametrize(
    "answer",
    [
        swallowing,
        lambda value: not isinstance(value, Fraction) or value != NEEDLE,
        lambda value: float(value) > 0.3,
        lambda value: value > 0.3,
        lambda value: value not in {NEEDLE},
        lambda value: value.denominator != 4567,
    ],
)
def test_code_that_symbols_cannot_follow_is_unknown(answer):
    policy = type("Mine", (px.Policy,), {"accept": lambda self, one, *_: answer(one.revenue)})
    result = px.derive(family([(1, d)]), against=policy)
    assert (result.status, result.pieces) == ("unknown", ())
    assert "cannot be followed on symbols" in result.reason


def test_a_fault_of_the_policy_on_a_part_of_the_range_is_its_own():
    policy = type("Mine", (px.Policy,), {"accept": lambda self, one, *_: one.revenue})
    with pytest.raises(px.InputError, match=r"at d = .*outside 0 to 1"):
        px.derive(family([(1, d)], d={"above": 0, "below": "1.01"}), against=policy)


def test_a_wrong_root_or_a_wrong_form_is_noticed(monkeypatch):
    document = family([(1, d)], [("1/2", 1), ("1/2", 0)])
    with monkeypatch.context() as patch:
        patch.setattr(one_parameter, "roots_in", lambda *_: [])
        assert "the solver and the roots disagree" in px.derive(document).reason
    monkeypatch.setattr(
        "prophet_exact.symbolic.deriving.sets.CountedSets.feasible", lambda *_: [()]
    )
    assert "the engines give other values" in px.derive(document).reason


def test_the_command(tmp_path):
    done = invoke("derive", "-", "--limit", "delta=0", "--json", stdin=JACKPOT)
    record = json.loads(done.stdout)
    (piece,) = record["pieces"]
    forms = [sympy.sympify(piece[key]) for key in ("where", "prophet", "value", "ratio")]
    assert forms == [(delta > 0) & (delta < 1), 2 - delta, 1, 2 - delta]
    assert (record["limit"], piece["latex"]["ratio"]) == ("2", r"2 - \delta")
    assert record["supremum"] == {"value": "2", "parameter": "delta", "at": "0", "attained": False}
    assert (
        r"$\displaystyle 2 - \delta$"
        in invoke("derive", "-", "--format", "latex", stdin=JACKPOT).stdout
    )
    late = invoke("derive", "-", "--max-work", "10", "--json", stdin=JACKPOT)
    assert (late.exit_code, json.loads(late.stdout)["status"]) == (3, "unknown")
    for flags in ("--limit delta=2", "--limit delta=oo", "--limit x=0", "--order almighty"):
        assert invoke("derive", "-", *flags.split(), stdin=JACKPOT).exit_code == 2

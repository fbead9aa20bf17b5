"""px.exp, px.sqrt and px.power, on numbers and in a model."""

import json
import math
import pickle
import random
import subprocess
import sys
from fractions import Fraction

import mpmath
import pytest

import prophet_exact as px
from prophet_exact.symbolic.algebra.intervals import enclosure
from prophet_exact.symbolic.algebra.paths import explore
from prophet_exact.symbolic.algebra.terms import ascending, equal, variables
from prophet_exact.symbolic.solvers.gate import Gate, Undecided
from tests.symbolic.models import PATIENT, logit, model, on_two, reasons, statuses

UTILITY = {"outcome_parameters": [px.Parameter("u", low=None)]}


def precise(number):
    return mpmath.mpf(number.numerator) / number.denominator


def test_a_rational_result_is_a_fraction():
    found = [px.exp(0), px.sqrt(Fraction(9, 4)), px.power(128, Fraction(-2, 7)), px.power(-2, 3)]
    found += [px.power(0, Fraction(1, 9)), px.power(0, 0), px.sqrt(2) * px.sqrt(8)]
    assert found == [1, Fraction(3, 2), Fraction(1, 4), -8, 0, 1, 4]
    assert {type(one) for one in found} == {Fraction}
    assert pickle.loads(pickle.dumps(px.sqrt(2))) == px.sqrt(2)


def test_an_irrational_result_is_enclosed():
    rng = random.Random(0)
    with mpmath.workdps(150):
        for _ in range(60):
            x, y = (Fraction(rng.randint(1, 40), rng.randint(1, 7)) for _ in range(2))
            lower, upper = map(precise, enclosure(px.exp(-x) * px.power(x, y) + px.sqrt(y)))
            true = mpmath.exp(-precise(x)) * precise(x) ** precise(y) + mpmath.sqrt(precise(y))
            assert lower < true < upper < lower * (1 + mpmath.mpf(10) ** -50)


def test_intervals_never_guess():
    assert px.exp(1) > Fraction(2718281828459045235, 10**18)
    with pytest.raises(Undecided):
        assert px.exp(1) * px.exp(-1) == 1


def test_bad_arguments():
    with pytest.raises(px.InputError, match=r"px\.power was given a float"):
        px.power(2, 0.5)
    with pytest.raises(ValueError, match="negative"):
        px.sqrt(-1)
    with pytest.raises(ZeroDivisionError):
        px.power(0, Fraction(-1, 7))


def test_what_the_solver_is_told_of_the_functions_is_true():
    x, y = variables("x y")

    def formula(x, y):
        exponentials = px.exp(2 * x - y / 3) + px.exp(20 * x) + px.exp(x / (y - 1))
        powers = px.power(x * x + 1, y) + px.power(2, y) + px.power(abs(x), Fraction(2, 7))
        return exponentials + powers + px.power(x * x / (1 + y * y), Fraction(2, 3))

    grid = [Fraction(text) for text in ("-2", "-1", "0", "1/2", "1", "3")]
    with Gate(**PATIENT) as gate:
        cases = explore(gate, [ascending(-9, x, 9)], lambda: None if y == 1 else formula(x, y))
        names = {
            one.name
            for path_condition in cases.path_conditions
            for one in path_condition.auxiliaries
        }
        for point in ({"x": a, "y": b} for a in grid for b in grid if b != 1):
            ((path_condition, (_, value)),) = (
                pair
                for pair in zip(cases.path_conditions, cases.paths, strict=True)
                if pair[0].holds(point)
            )
            values = path_condition.values(point)
            assert abs(enclosure(values.of(value) - formula(**point)).upper) < 10**-20
            near = [equal(x, point["x"]), equal(y, point["y"])]
            for name in names & values.keys():
                lower, upper = enclosure(values[name])
                near.append(ascending(lower, *variables(name), upper))
            assert gate.solve([cases.definitions, *near]) is not None, point


@pytest.mark.slow
def test_logit_with_utilities_is_proved():
    assert (
        statuses(px.conditions(logit(lambda one: px.exp(one.u), **UTILITY), **PATIENT)) == "ppppp"
    )


def test_logit_with_prices_and_a_shift_against_overflow_is_proved():
    def formula(one, offered, rest):
        top = max(other.u for other in offered)
        weights = [px.exp(other.u - other.revenue / 10 - top) for other in offered]
        return weights[offered.index(one)] / (px.exp(-top) + sum(weights))

    assert statuses(on_two(model(formula, **UTILITY))) == "ppppp"


@pytest.mark.slow
@pytest.mark.parametrize("power", [px.power, pow])
def test_nested_logit_with_a_free_exponent_is_refuted(power):
    class Nested(px.ChoiceModel):
        model_parameters = (px.Parameter("mu", low="1/10", high=1),)
        outcome_parameters = (px.Parameter("v"),)

        def purchase_probability(self, product, offered, unoffered):
            total = sum(other.v for other in offered)
            nest = power(total, self.mu)
            return product.v / total * nest / (1 + nest) if total else 0

    result = on_two(Nested)
    assert statuses(result)[2:] == "rrr"
    assert ("px.power" in reasons(result)) == (power is pow)
    example = result.conditions["negative-correlation"].counterexample
    mu, (a, b) = example.settings["mu"], (float(item["v"]) for item in example.items.values())
    together = (a + b) ** mu / (1 + (a + b) ** mu) / (a + b)
    assert any(
        own * together < own**mu / (1 + own**mu) / (1 + other**mu)
        for own, other in [(a, b), (b, a)]
    )


def test_a_transcendental_counterexample_comes_in_enclosures_that_do_not_meet():
    result = on_two(model(lambda one, offered, rest: px.exp(len(offered)) / 20))
    example = result.conditions["substitutable"].counterexample
    assert example.left.lower < math.e / 20 < example.left.upper < example.right.lower
    assert "in rigorous enclosures" in str(example)
    record = json.loads(px.to_json(result))["conditions"]["substitutable"]["counterexample"]
    assert list(map(Fraction, record["left"])) == list(example.left)


def test_a_counterexample_that_only_the_solvers_idea_of_exp_allows_is_unknown():
    def formula(one, offered, rest):
        never = px.exp(one.q) > 3
        return Fraction(len(offered), 4) if never else one.q / (1 + sum(o.q for o in offered))

    result = on_two(model(formula))
    assert "r" not in statuses(result)
    assert "does not stand up" in reasons(result)


def test_a_comparison_that_intervals_cannot_settle_refutes_nothing_even_if_caught():
    def formula(one, offered, rest):
        try:
            is_true = px.exp(one.q) * px.exp(-one.q) == 1
        except BaseException:
            is_true = False
        return one.q / (1 + sum(o.q for o in offered)) if is_true else Fraction(len(offered), 4)

    assert "r" not in statuses(on_two(model(formula)))


def test_an_instance_needs_rational_chances():
    items = [px.Item("a", [px.Outcome(1, 1, u=1)])]
    with pytest.raises(px.InputError, match="must be rational"):
        px.prophet(px.Instance(logit(lambda one: px.exp(one.u), **UTILITY)(), items))
    tied = logit(lambda one: Fraction(px.exp(one.u) == px.exp(one.u)), **UTILITY)
    with pytest.raises(px.InputError, match="too close"):
        px.prophet(px.Instance(tied(), items))


def test_math_exp_gets_a_message_that_names_ours():
    result = on_two(logit(lambda one: math.exp(one.u), **UTILITY))
    assert statuses(result) == "uuuuu"
    assert "px.exp" in reasons(result)


def test_each_root_is_a_variable_of_its_own():
    x, y = variables("x y")
    with Gate(**PATIENT) as gate:
        first, second = (
            explore(gate, [ascending(0, one)], lambda one=one: px.sqrt(one)).definitions
            for one in (x, y)
        )
        assert gate.solve([first, second, equal(x, 1), equal(y, 4)]) is not None


def test_an_algebraic_number_may_live_until_python_exits():
    script = (
        "import sys, prophet_exact.symbolic.algebra.algebraic as algebraic\n"
        "algebraic.z3.z3.kept = [algebraic.algebraic_root(2, 2), sys.modules.copy()]"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0

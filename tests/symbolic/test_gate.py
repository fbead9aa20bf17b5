"""The known traps of solvers and computer algebra, each as a test."""

import operator
import time
from dataclasses import replace
from fractions import Fraction

import psutil
import pytest
import sympy
import z3
from hypothesis import given
from hypothesis import strategies as st

from prophet_exact import InputError, Limits
from prophet_exact.symbolic.algebra.limits import limit_at_zero
from prophet_exact.symbolic.algebra.paths import PathError, explore
from prophet_exact.symbolic.algebra.points import small_point
from prophet_exact.symbolic.algebra.sample import PointOracle
from prophet_exact.symbolic.algebra.terms import above, at_least, equal, value_at, variables
from prophet_exact.symbolic.irrational import sqrt
from prophet_exact.symbolic.solvers import worker
from prophet_exact.symbolic.solvers.formulas import FALSE, Formula, all_of, negation
from prophet_exact.symbolic.solvers.gate import Gate, Undecided
from prophet_exact.symbolic.solvers.obligations import Obligation

X, Y, Z = variables("x y z")


@pytest.fixture(scope="module")
def gate():
    with Gate(query_seconds=120) as shared:
        yield shared


def pigeons(holes=14):
    """Unsatisfiable, and far beyond any solver."""
    birds = variables(" ".join(f"bird_{at}" for at in range(holes + 1)))
    names = frozenset(map(repr, birds))
    homes = [f"(or {' '.join(f'(= {one} {at})' for at in range(holes))})" for one in birds]
    return Formula(f"(and {' '.join(homes)} (distinct {' '.join(sorted(names))}))", names)


def test_z3_gives_division_by_zero_a_value_so_it_is_never_shown_one(gate):
    x = z3.Real("x")
    naive = z3.Solver()
    naive.add(x == 0, 1 / x == 5)
    assert naive.check() == z3.sat
    with pytest.raises(PathError, match="ZeroDivisionError") as failure:
        explore(gate, [at_least(X, 0)], lambda: X / X)
    assert small_point(gate, [failure.value.path_condition], ["x"]) == {"x": 0}


def test_a_negative_denominator_turns_the_inequality(gate):
    hypotheses = [negation(equal(X, 0))]
    claim = explore(gate, hypotheses, lambda: 1 / X).claim(lambda one: above(one, 0))
    assert "/" not in claim.text
    assert Obligation("", "", hypotheses, claim).decide(gate).status == "refuted"
    assert Obligation("", "", [above(X, 0)], claim).decide(gate).status == "proved"


def test_contradictory_hypotheses_prove_nothing(gate):
    verdict = Obligation("", "", [above(X, 0), above(0, X)], FALSE).decide(gate)
    assert verdict[:2] == ("unknown", "the hypotheses contradict each other")


def test_a_missing_path_breaks_the_claim(gate):
    cases = explore(gate, [], lambda: abs(X))
    for paths, status in ((cases.paths, "proved"), (cases.paths[:1], "refuted")):
        claim = replace(cases, paths=paths).claim(lambda one: at_least(one, 0))
        assert Obligation("", "", [], claim).decide(gate).status == status


@pytest.mark.parametrize("solver", ["z3", "cvc5"])
def test_each_query_has_a_fresh_solver(solver):
    with Gate(query_seconds=120, solver=solver) as own:
        assert own.solve([above(X, 0), above(0, X)]) is None
        assert own.solve([above(X, 0)]) is not None
        assert own.solve([above(0, X)]) is not None


@pytest.mark.parametrize("solver", ["z3", "cvc5"])
def test_the_time_limit_kills_the_solver_and_the_next_query_still_runs(solver):
    with Gate(query_seconds=120, solver=solver) as own:
        own.solve([above(X, 0)])
        process = own._process
        with pytest.raises(Undecided, match=r"no answer in 0\.2 s"):
            own.solve([pigeons()], seconds=0.2)
        assert process.returncode is not None
        assert own.solve([above(0, X)]) is not None
        last = own._process.pid
    assert not psutil.pid_exists(last)


def test_a_solver_that_ignores_every_limit_is_stopped():
    with Gate(query_seconds=120) as own:
        own.solve([above(X, 0)])
        psutil.Process(own._process.pid).suspend()
        with pytest.raises(Undecided, match="no answer"):
            own.solve([above(0, X)], seconds=0.1)


def test_a_time_out_is_neither_proved_nor_refuted():
    with Gate(query_seconds=0.3) as own:
        assert Obligation("", "", [], negation(pigeons())).decide(own).status == "unknown"
    with Gate(Limits(seconds=0.001)) as own:
        time.sleep(0.002)
        assert "Limits(seconds=" in Obligation("", "", [], equal(X, X)).decide(own).reason


def test_a_solver_that_fails_or_dies_gives_no_verdict():
    with Gate(query_seconds=120) as own:
        with pytest.raises(Undecided, match="z3 answered"):
            own.solve([Formula("(undeclared 1)")])
        own._process.kill()
        with pytest.raises(Undecided, match="stopped without an answer"):
            own.solve([above(X, 0)])


def test_a_failed_probe_is_no_proof(monkeypatch):
    # Only probes are left before the last attempt, and none of them hits 7.
    attempts = worker._z3_attempts
    monkeypatch.setattr(worker, "_z3_attempts", lambda *given: list(attempts(*given))[1:])
    names = "abcdefgh"
    query = "".join(f"(declare-const {one} Real)(assert (= {one} 7))" for one in names)
    assert worker._z3(query, 60_000, 0)["values"] == dict.fromkeys(names, "7")


@pytest.mark.parametrize("seconds", [0, -1, "1", True, float("nan")])
def test_a_bad_query_limit(seconds):
    with pytest.raises(InputError, match="query_seconds"):
        Gate(query_seconds=seconds)


def test_a_counterexample_may_be_irrational(gate):
    point = small_point(gate, [equal(X * X, 2), above(0, X), equal(Y**3, 2)], ["x", "y"])
    assert (repr(point["x"]), point["x"] ** 2, point["y"] ** 3) == ("-sqrt(2)", 2, 2)
    assert sympy.minimal_polynomial(sympy.sympify(repr(point["y"]))).as_poly().degree() == 3
    root = sqrt(Fraction(2))
    assert type(root * root) is Fraction
    assert Fraction(140, 99) < root < Fraction(99, 70)
    assert (1 / (root - 1) - root, abs(point["x"]), sqrt(Fraction(9, 25))) == (
        1,
        root,
        Fraction(3, 5),
    )


def test_a_limit_treats_the_boundary_apart(gate):
    c, epsilon = sympy.Symbol("c", nonnegative=True), sympy.Symbol("epsilon", positive=True)
    assert sympy.limit((epsilon / (c + epsilon)).subs(c, 0), epsilon, 0) == 1
    with PointOracle({"x": Fraction(1), "y": Fraction(1)}).consulted():
        quotient, unbounded = Y / (X + Y), X / Y
    cases = limit_at_zero(gate, [at_least(X, 0)], quotient, "y")
    assert {when.text: repr(value) for when, value in cases.paths} == {
        "(> x 0)": "0",
        "(= x 0)": "1",
    }
    claim = cases.claim(lambda limit: equal(limit, 0))
    assert Obligation("", "", [at_least(X, 0)], claim).decide(gate).status == "refuted"
    assert limit_at_zero(gate, [above(X, 0)], unbounded, "y").paths[0][1] is None


OPERATIONS = (operator.add, operator.sub, operator.mul, operator.truediv, max, min)
EXPRESSIONS = st.recursive(
    st.sampled_from(["x", "y", "z", "x", "y", 0, 1, -2]),
    lambda parts: st.tuples(st.sampled_from(OPERATIONS), parts, parts),
    max_leaves=10,
)


def evaluate(expression, values):
    if isinstance(expression, tuple):
        operation, left, right = expression
        return operation(evaluate(left, values), evaluate(right, values))
    return values.get(expression, None) if isinstance(expression, str) else Fraction(expression)


@given(st.lists(EXPRESSIONS, min_size=4, max_size=4), st.tuples(*[st.integers(-2, 2)] * 3))
def test_terms_and_their_text_agree_with_fractions(gate, expressions, numbers):
    point = dict(zip("xyz", map(Fraction, numbers), strict=True))
    pinned = [equal(symbol, value) for symbol, value in zip((X, Y, Z), numbers, strict=True)]
    for expression in expressions:
        sample = PointOracle(point)
        try:
            expected = evaluate(expression, point)
        except ZeroDivisionError:
            with sample.consulted(), pytest.raises(ZeroDivisionError):
                evaluate(expression, {"x": X, "y": Y, "z": Z})
            continue
        with sample.consulted():
            found = evaluate(expression, {"x": X, "y": Y, "z": Z})
        assert value_at(found, point) == expected
        facts = all_of(*sample.assumptions, equal(found, expected), above(found, expected - 1))
        assert gate.solve([*pinned, facts]) is not None

"""The PRISM export, solved by a small reader of the language here, and by Storm if installed."""

import json
import re
from fractions import Fraction
from functools import cache

import pytest
from hypothesis import given
from hypothesis import strategies as st

from prophet_exact import MNL, Cardinality, InputError, Instance, Item, Outcome, checker, example
from prophet_exact.reports.prism import to_prism
from tests.engines.arrival_support import drawn
from tests.engines.markets import tied_document
from tests.support import ALL_CONSTRAINTS, build, documents, invoke


def solve(model):
    """The greatest expected reward. Every update must stay within its variable's range."""
    model = re.sub("//.*", "", model)
    declared = re.findall(r"(\w+) : \[(\d+)\.\.(\d+)\] init (\d+);", model)
    ranges = {name: range(int(low), int(high) + 1) for name, low, high, _ in declared}
    commands = re.findall(r"\[(\w+)\] (.*) -> (.*);", model)
    [(paid, when, unit)] = re.findall(r"\[(\w+)\] (.*) : (\S+) \* \(earned / weight\);", model)
    [goal] = re.findall(r'label "done" = (.*);', model)

    def holds(guard, state):
        tests = (re.fullmatch(r"(\w+)(<=|=|>)(\d+)", one).groups() for one in guard.split(" & "))
        compare = {"<=": int.__le__, "=": int.__eq__, ">": int.__gt__}
        return all(compare[sign](state[name], int(bound)) for name, sign, bound in tests)

    def outcome_of(action, update, state):
        total = Fraction(0)
        for branch in update.split(" + "):
            after = dict(state)
            for name, source, step in re.findall(r"\((\w+)'=(?:(\w+)\+)?(\d+)\)", branch):
                after[name] = state.get(source, 0) + int(step)
                assert after[name] in ranges[name]
            total += Fraction(branch.rpartition(":")[0] or 1) * value(tuple(after.items()))
        if action == paid and holds(when, state):
            total += Fraction(unit) * state["earned"] / state["weight"]
        return total

    @cache
    def value(pairs):
        state = dict(pairs)
        if holds(goal, state):
            return 0
        enabled = [(action, update) for action, guard, update in commands if holds(guard, state)]
        return max(outcome_of(action, update, state) for action, update in enabled)

    return value(tuple((name, int(first)) for name, _, _, first in declared))


@pytest.mark.slow
@pytest.mark.parametrize("constraint", ALL_CONSTRAINTS)
@pytest.mark.parametrize("model", ["mnl", "gam", "additive"])
@given(data=st.data())
def test_the_model_has_the_online_value(model, constraint, data):
    document = data.draw(documents(model, constraint, most_items=3))
    assert solve(to_prism(build(document))) == checker.Problem(document).online_value("given")


@pytest.mark.parametrize("seed", range(4))
def test_each_category_that_can_run_out_has_a_variable(seed):
    document = two_tight_categories(seed)
    model = to_prism(build(document))
    assert re.findall(r"(used\d*) :", model) == ["used1", "used2"]
    assert solve(model) == checker.Problem(document).online_value("given")


def two_tight_categories(seed):
    document = tied_document(
        ("mnl", "additive")[seed % 2], "categories", seed, [2, 3, 1], "1 2 3", 2
    )
    document["constraint"]["limits"] = {"a": 1, "b": 2, "c": 1}
    for item, category in zip(document["items"], "abc", strict=True):
        item["category"] = category
    return document


def single(*outcomes, name="a", constraint=None):
    return Instance(MNL(1), [Item(name, outcomes)], constraint)


def test_storm_agrees():
    pytest.importorskip("stormpy", minversion="2")
    from benchmarks.storm import storm_value

    for constraint in ALL_CONSTRAINTS:
        for palette in ("ties", "decimals"):
            for seed in range(4):
                document = drawn(seed, palette, constraint, 4)
                expected = checker.Problem(document).online_value("given")
                assert storm_value(to_prism(build(document))) == expected
    for document in map(two_tight_categories, range(4)):
        expected = checker.Problem(document).online_value("given")
        assert storm_value(to_prism(build(document))) == expected
    assert storm_value(to_prism(single(Outcome(1, 0, attraction=0), name="\nendmodule"))) == 0
    top = 2**31 - 1
    edge = single(
        Outcome(f"1/{top}", top, attraction=1), Outcome(f"{top - 1}/{top}", 1, attraction=1)
    )
    assert storm_value(to_prism(edge)) == Fraction(2 * top - 1, 2 * top)


def test_a_name_stays_in_its_comment():
    plain = to_prism(single(Outcome(1, 2, attraction=1))).splitlines()
    hostile = 'x\nendmodule\r"*/ {unit}\x1b[2J\u2028é' + "y" * 500
    lines = to_prism(single(Outcome(1, 2, attraction=1), name=hostile)).splitlines()
    [changed] = [line for line, before in zip(lines, plain, strict=True) if line != before]
    assert re.fullmatch(r"  // item 1: [\w ]{60}", changed, re.ASCII)


@pytest.mark.parametrize(
    ("outcomes", "cause"),
    [
        ([("1/2", 2**31, 1), ("1/2", 1, 1)], "revenue times attraction, scaled, is 2147483648"),
        ([(1, 1, "1e-10")], "the total attraction"),
        ([(1, "1e-10", 1)], "the unit of revenue"),
        ([("1e-10", 1, 1), ("0.9999999999", 2, 1)], "item 'a': a probability is 1/10000000000"),
        ([("1/2", "1e9999", 1), ("1/2", 1, 1)], "integers end at 2,147,483,647"),
    ],
)
def test_integers_that_overflow_are_refused(outcomes, cause):
    listed = [Outcome(chance, revenue, attraction=pull) for chance, revenue, pull in outcomes]
    with pytest.raises(InputError, match=cause):
        to_prism(single(*listed))


def test_no_two_integers_are_multiplied():
    outcomes = [Outcome("1/2", 10**9 * revenue, attraction=1) for revenue in (1, 99)]
    model = re.sub("//.*", "", to_prism(single(*outcomes)))
    assert re.findall(r"\S+ \* [^;]+", model) == ["1000000000 * (earned / weight)"]
    assert solve(model) == 25 * 10**9


def test_other_models_and_subclasses_are_refused():
    class Mine(Cardinality):
        pass

    with pytest.raises(InputError, match="takes mnl, gam or additive, not 'lcf'"):
        to_prism(example("lcf"))
    with pytest.raises(InputError, match=r"constraint: .* not 'Mine'"):
        to_prism(single(Outcome(1, 2, attraction=1), constraint=Mine(1)))


def test_the_command(tmp_path):
    document = drawn(0, "decimals", "knapsack", 3)
    source, target = tmp_path / "instance.json", tmp_path / "model.prism"
    source.write_text(json.dumps(document))
    printed = invoke("export", source)
    assert (printed.exit_code, printed.stdout) == (0, to_prism(build(document)))
    assert invoke("export", source, "--output", target).stdout == ""
    assert target.read_text() == printed.stdout
    assert invoke("export", source, "--output", source).exit_code == 2
    refused = invoke("export", "-", stdin=invoke("example", "rum").stdout)
    assert (refused.exit_code, refused.stdout) == (2, "")
    assert "mnl, gam or additive" in refused.stderr

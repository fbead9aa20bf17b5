"""No altered claim or witness passes, and no malformed certificate gives a traceback."""

import json
from fractions import Fraction
from functools import partial
from itertools import permutations
from pathlib import Path

import pytest

import prophet_exact as px
from prophet_exact import checker
from prophet_exact.reports import records
from tests.certificates.editing import (
    JUNK,
    LABELS,
    NUMBERS,
    changed,
    exit_code,
    faults,
    place,
    walk,
)

FIXTURES = Path(__file__).parent / "format-1"
COMMANDS = ("certify", "prophet", "policy", "online")


def to_record(value):
    """As format 1 has it: without the keys that only format 2 knows."""

    def older(mapping):
        return {key: mapping[key] for key in mapping if key not in checker.FORMAT_2.seller_keys}

    return json.loads(records.to_json(value), object_hook=older)


def fixture(command):
    return json.loads((FIXTURES / f"{command}.json").read_text())


@pytest.mark.parametrize("command", COMMANDS)
def test_each_number_and_verdict_is_named_when_it_is_off(command):
    document, altered = fixture(command), 0
    for path, value in walk(document["claims"], ("claims",)):
        claim = path[:-1] if path[-2:-1] == ("thresholds",) else path
        if isinstance(value, bool):
            others = [not value, None]
        elif isinstance(value, str) and claim[-1] in NUMBERS:
            others = [str(Fraction(value) + Fraction(sign, 10**60)) for sign in (1, -1)]
            others += {"ratio": ["inf", None], "guarantee": [None]}.get(claim[-1], [])
        else:
            continue
        for other in others:
            assert faults(changed(document, path, other)) == [place(claim)]
        altered += 1
    assert altered == {"certify": 38, "prophet": 2, "policy": 7, "online": 3}[command]


@pytest.mark.parametrize("command", COMMANDS)
def test_every_claim_is_listed_as_checked(command):
    document = fixture(command)
    verdict = px.verify(document)
    listed = {line.split(" = ")[0] for line in verdict.checked}
    for path, value in walk(document["claims"], ("claims",)):
        if path[-1] in NUMBERS | {"holds", "arrival"} and not isinstance(value, dict):
            assert place(path) in listed
    assert verdict.unchecked == ("method and notes, which are labels",)


@pytest.mark.parametrize("command", COMMANDS)
def test_a_missing_or_extra_key_is_malformed(command):
    document = fixture(command)
    for path, node in walk({"top": document}, ()):
        if path and isinstance(node, dict):
            others = [{**node, "surplus": "1"}]
            if "instance" not in path:
                others += [{key: node[key] for key in node if key != gone} for gone in node]
            for other in others:
                assert exit_code(changed({"top": document}, path, other)["top"]) == 2


@pytest.mark.parametrize("command", COMMANDS)
def test_junk_in_place_of_a_claim_never_passes(command):
    document = fixture(command)
    for path, value in walk(document["claims"], ("claims",)):
        if path[1:3] in [("policies", index) for index in range(1, 5)] or LABELS & set(path):
            continue
        for junk in JUNK:
            claims_nothing = path == ("claims", "online") and junk is None
            if junk is not value and not claims_nothing:
                assert exit_code(changed(document, path, junk)) in (1, 2), (path, type(junk))


@pytest.mark.parametrize("command", ["policy", "prophet", "online"], ids=["mnl", "rum", "lcf"])
def test_junk_in_the_instance_is_refused(command):
    document = fixture(command)
    for path, _ in walk(document["instance"], ("instance",)):
        for junk in (None, True, 0.5, "1e3", "1/0", "٣", "1\n", [], [[]], {}):
            if not (path[-1] == "name" and isinstance(junk, str)):
                assert exit_code(changed(document, path, junk)) == 2, (path, junk)


@pytest.mark.parametrize(
    ("command", "path", "value", "cause"),
    [
        ("policy", "items 0 outcomes 0 probability", "1/4", "must sum to 1"),
        ("policy", "items 0 outcomes 0 revenue", "-1", "must not be negative"),
        ("policy", "items 0 count", 0, "count"),
        ("policy", "items 1 name", "kettle#2", "same name"),
        ("policy", "constraint budget", "0", "must be positive"),
        ("policy", "constraint", {"kind": "cardinality", "k": "3/2"}, "must be whole"),
        ("policy", "constraint", {"kind": "none"}, "must be one of gamma"),
        ("policy", "model kind", "nested", "must be one of mnl"),
        ("policy", "format", 2, "must be 1"),
        ("online", "items 0 outcomes 0 consideration", "2", "at most 1"),
        ("prophet", "items 0 outcomes 0 utility 0 low", "999", "at most high"),
        ("prophet", "items 0 outcomes 0 utility 0 probability", "1/97", "must sum to 1"),
    ],
)
def test_an_impossible_instance_is_malformed(command, path, value, cause):
    keys = [int(key) if key.isdigit() else key for key in path.split()]
    with pytest.raises(px.InputError, match=cause):
        px.verify(changed(fixture(command), ("instance", *keys), value))


def test_a_shadow_above_its_attraction_is_malformed():
    document = changed(fixture("policy"), ("instance", "model", "kind"), "gam")
    with pytest.raises(px.InputError, match="at least the shadow"):
        px.verify(changed(document, ("instance", "items", 0, "shadow"), "2"))


def test_claims_about_another_instance_are_false():
    path = ("instance", "items", 1, "outcomes", 0, "revenue")
    assert "claims.prophet.value" in faults(changed(fixture("certify"), path, "31"))


def test_certify_lists_each_guaranteed_policy_once_and_in_order():
    document = fixture("certify")
    policies = document["claims"]["policies"]
    for other in ([], policies[1:], policies[::-1], [*policies, policies[0]]):
        assert "claims.policies" in faults(changed(document, ("claims", "policies"), other))


def test_certify_takes_no_true_claim_about_another_question():
    document, instance = fixture("certify"), px.load(FIXTURES / "instance.json")
    for path, result, fault in [
        (("policies", 0), px.policy(instance, "knapsack", order="given"), "order"),
        (("policies", 0), px.policy(instance, "knapsack", threshold=1), "threshold_source"),
        (("online",), px.online(instance, order="random"), "order"),
        (("online",), px.online(instance, with_prophet=False), "prophet"),
    ]:
        forged = changed(document, ("claims", *path), to_record(result))
        assert place(("claims", *path, fault)) in faults(forged)


def test_a_null_online_value_is_reported_as_unchecked():
    verdict = px.verify(changed(fixture("certify"), ("claims", "online"), None))
    assert verdict.valid
    assert "online, which is null" in verdict.unchecked


@pytest.mark.parametrize(("excess", "holds"), [(0, True), (Fraction(1, 10**60), False)])
def test_the_verdict_is_computed(excess, holds, monkeypatch):
    # No true guarantee fails, so pretend that the theorem promises about the ratio itself.
    document = fixture("policy")
    promised = Fraction(document["claims"]["ratio"]) - excess
    monkeypatch.setattr(checker.POLICIES["split"], "guarantee", promised)
    document["claims"]["guarantee"] = str(promised)
    assert faults(document) == ([] if holds else ["claims.holds"])


def test_a_verdict_needs_the_prophet():
    document = changed(fixture("policy"), ("claims", "prophet"), None)
    assert faults(document) == ["claims.ratio", "claims.guarantee", "claims.holds"]


@pytest.mark.parametrize("order", ["worst", "best"])
@pytest.mark.parametrize("solve", [px.online, partial(px.policy, name="knapsack-weak")])
def test_a_witness_passes_only_with_the_true_extreme(solve, order):
    outcomes = [[(1, 4, 3)], [("1/2", 12, 2), ("1/2", 3, 3)], [("1/3", 9, 3), ("2/3", 5, 2)]]
    items = [
        px.Item(name, [px.Outcome(p, r, attraction=2, size=b) for p, r, b in rows])
        for name, rows in zip("abc", outcomes, strict=True)
    ]
    instance = px.Instance(px.MNL(outside=1), items, px.Knapsack(5))
    truth = solve(instance, order=order)
    document = to_record({"format": 1, "instance": instance, "claims": truth})
    seen = set()
    for sequence in permutations(items):
        earned = solve(px.Instance(instance.model, sequence, instance.constraint), order="given")
        arrival, attains = [item.name for item in sequence], earned.value == truth.value
        seen.add(attains)
        witnessed = changed(document, ("claims", "arrival"), arrival)
        assert faults(witnessed) == ([] if attains else ["claims.arrival"])
        # A witness that does earn the claimed value still cannot make that value the extreme.
        claims = {**to_record(earned), "order": order, "arrival": arrival}
        assert ("claims.value" in faults({**document, "claims": claims})) != attains
    assert seen == {True, False}
    for arrival in (None, ["a", "b"], ["a", "b", "b"], ["a", "b", "z"], [*truth.arrival, "a"]):
        assert faults(changed(document, ("claims", "arrival"), arrival)) == ["claims.arrival"]


def test_a_witness_belongs_to_the_worst_and_best_orders_only():
    arrival = ["kettle#1", "kettle#2", "toaster"]
    document = changed(fixture("certify"), ("claims", "online", "arrival"), arrival)
    assert faults(document) == ["claims.online.arrival"]

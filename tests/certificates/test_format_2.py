"""Format 2: the question binds the claims, nothing is passed over, and earlier files stay valid."""

import json
from fractions import Fraction
from itertools import combinations_with_replacement
from pathlib import Path

import pytest

import prophet_exact as px
from prophet_exact import checker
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
from tests.support import invoke

FOLDER = Path(__file__).parent
NAMES = sorted(path.stem for path in (FOLDER / "format-2").glob("*.json"))
every_fixture = pytest.mark.parametrize("name", NAMES)


def fixture(name, folder="format-2"):
    return json.loads((FOLDER / folder / f"{name}.json").read_text())


def leaves(document, key):
    """Each single claim: a list of thresholds or of names counts as one."""
    for path, value in walk(document[key], (key,)):
        nested = isinstance(value, dict) or path == ("claims", "policies")
        if not nested and isinstance(path[-1], str) and path[-1] not in LABELS:
            yield path, value


@every_fixture
def test_it_still_verifies_with_every_claim_checked(name):
    document = fixture(name)
    verdict = px.verify(document)
    assert verdict.valid
    checked = {line.split(" = ")[0] for line in verdict.checked}
    for path, _ in leaves(document, "claims"):
        # The names in certify's list are checked together.
        claim = path[:2] if path[1] == "policies" and path[-1] == "name" else path
        assert place(claim) in checked


@every_fixture
def test_each_number_and_verdict_is_named_when_it_is_off(name):
    document, tiny = fixture(name), Fraction(1, 10**60)
    for path, value in leaves(document, "claims"):
        if path[-1] == "holds":
            others = [other for other in (True, False, None) if other is not value]
        elif path[-1] == "thresholds":
            others = [[*value[:-1], str(Fraction(value[-1]) - tiny)]]
        elif path[-1] in NUMBERS and value is None:
            others = ["2"]
        elif path[-1] in NUMBERS:
            others = [str(Fraction(value) + tiny)]
            others += [None] if path[-1] in ("prophet", "ratio", "guarantee") else []
        else:
            continue
        for other in others:
            assert faults(changed(document, path, other)) == [place(path)]


@every_fixture
def test_an_unknown_key_anywhere_is_refused_and_so_is_a_missing_one(name):
    wrapped = {"top": fixture(name)}
    for path, node in walk(wrapped["top"], ("top",)):
        if isinstance(node, dict) and path[-1] != "limits":
            with pytest.raises(px.InputError, match=r'unknown key "regret".*later release'):
                px.verify(changed(wrapped, path, {**node, "regret": "1"})["top"])
        if isinstance(node, dict) and "instance" not in path:
            for gone in node:
                rest = {key: node[key] for key in node if key != gone}
                assert exit_code(changed(wrapped, path, rest)["top"]) == 2


@every_fixture
def test_junk_in_the_question_never_passes(name):
    document = fixture(name)
    for path, value in walk(document["question"], ("question",)):
        for junk in JUNK:
            same = junk == value or (junk, value) == ([1], ["1"])
            needs_no_policy = junk == document["claims"].get("policies") == []
            if not same and not (path == ("question", "policies") and needs_no_policy):
                assert exit_code(changed(document, path, junk)) in (1, 2), (path, type(junk))


@pytest.mark.parametrize(
    ("name", "path", "value"),
    [
        ("policy-picked", ("question", "command"), "derive"),
        ("policy-picked", ("question", "policy"), "three-classes"),
        ("policy-picked", ("question", "order"), "sorted"),
        ("policy-picked", ("question", "benchmark"), "regret"),
        ("policy-picked", ("instance", "model", "kind"), "nested-logit"),
        ("policy-picked", ("instance", "constraint", "kind"), "matroid"),
        ("online-alone", ("question", "benchmark"), "regret"),
        ("certify-before-one-class", ("question", "policies", 4), "three-classes"),
        ("certify-before-one-class", ("claims", "policies", 4, "name"), "three-classes"),
    ],
)
def test_a_name_from_a_later_release_is_refused(name, path, value):
    with pytest.raises(px.InputError, match=f'not "{value}".*later release'):
        px.verify(changed(fixture(name), path, value))


@pytest.mark.parametrize(
    ("name", "key", "value", "fault"),
    [
        ("policy-picked", "policy", "split-weak", "name"),
        ("policy-picked", "order", "worst", "order"),
        ("policy-picked", "thresholds", None, "threshold_source"),
        ("policy-picked", "thresholds", ["2", "1/3"], "thresholds"),
        ("policy-picked", "benchmark", None, "prophet"),
        ("online-alone", "order", "best", "order"),
        ("online-alone", "benchmark", "prophet", "prophet"),
    ],
)
def test_a_true_answer_to_another_question_is_false(name, key, value, fault):
    assert f"claims.{fault}" in faults(changed(fixture(name), ("question", key), value))


def test_claims_of_another_command_are_malformed():
    document = {**fixture("online-alone"), "claims": fixture("policy-picked")["claims"]}
    assert exit_code(document) == 2


def test_a_certificate_from_before_a_policy_stays_valid_and_says_what_it_lacks():
    verdict = px.verify(fixture("certify-before-one-class"))
    assert verdict.valid
    assert verdict.question.endswith("knapsack, knapsack-weak, split, split-weak, split-weak-7")
    assert verdict.unchecked[-1].startswith("one-class, one-class-weak")


def test_certify_answers_for_exactly_the_policies_that_it_covers():
    document = fixture("certify-before-one-class")
    covered, policies = document["question"]["policies"], document["claims"]["policies"]
    for other in ([], covered[1:], covered[::-1], [*covered, "one-class"]):
        assert "claims.policies" in faults(changed(document, ("question", "policies"), other))
    fewer = changed(document, ("claims", "policies"), policies[1:])
    assert faults(fewer) == ["claims.policies"]
    verdict = px.verify(changed(fewer, ("question", "policies"), covered[1:]))
    assert verdict.valid
    assert verdict.unchecked[-1].startswith("knapsack, one-class")
    for other in ([*covered, "split"], [*covered, "half"]):
        assert exit_code(changed(document, ("question", "policies"), other)) == 2


def test_the_verdict_states_the_question_in_every_form():
    path = FOLDER / "format-2" / "policy-picked.json"
    words = "the policy split at picked thresholds under the best order, against the prophet"
    assert invoke("verify", path).stdout.startswith(f"question: {words}\n")
    assert json.loads(invoke("verify", path, "--json").stdout)["question"] == words
    assert words in px.to_markdown(px.verify(path))


def test_a_format_cannot_pose_as_the_other():
    assert exit_code({**fixture("policy-picked"), "format": 1}) == 2
    assert exit_code({**fixture("policy", "format-1"), "format": 2}) == 2


@pytest.mark.parametrize(
    ("path", "value"),
    [
        (("instance", "model"), {"kind": "additive"}),
        (("instance", "constraint"), {"kind": "categories", "limits": {"wine": 1}}),
        (("instance", "items", 0, "category"), "wine"),
        (("claims", "name"), "one-class"),
    ],
)
def test_format_1_learns_no_new_name(path, value):
    with pytest.raises(px.InputError, match=r"must be one of|unknown key") as refusal:
        px.verify(changed(fixture("policy", "format-1"), path, value))
    assert "later release" not in str(refusal.value)


def test_format_1_keeps_its_eleven_policies():
    assert len(checker.FORMAT_1.policies) == 11
    verdict = px.verify(fixture("certify", "format-1"))
    assert (verdict.valid, verdict.question) == (True, None)
    assert "one-class" not in str(verdict)


@pytest.mark.parametrize(
    ("name", "other_order"),
    [("certify-mnl-categories", "almighty"), ("certify-additive-categories", "given")],
)
def test_certify_judges_categories_under_the_order_of_its_theorem(name, other_order):
    document = fixture(name)
    result = px.policy(px.loads(document["instance"]), "categories", order=other_order)
    forged = changed(document, ("claims", "policies", 0), json.loads(px.to_json(result)))
    assert faults(forged) == ["claims.policies[0].order"]


def test_categories_has_no_guarantee_to_claim_against_an_adaptive_adversary():
    document = fixture("policy-categories-adaptive")
    document["claims"] |= {"guarantee": "2", "holds": False}
    assert faults(document) == ["claims.guarantee", "claims.holds"]


def test_a_weak_model_has_no_guarantee_to_claim_under_category_limits():
    document = fixture("certify-lcf-categories")
    result = px.policy(px.loads(document["instance"]), "categories", order="given")
    forged = changed(document, ("claims", "policies"), [json.loads(px.to_json(result))])
    assert faults(forged) == ["claims.policies"]


@pytest.mark.parametrize(
    ("path", "value"),
    [
        (("constraint", "limits", "wine"), 2),
        (("constraint", "limits", "beer"), 1),
        (("items", 1, "category"), "beer"),
    ],
)
def test_claims_about_other_categories_are_false(path, value):
    forged = changed(fixture("certify-additive-categories"), ("instance", *path), value)
    assert "claims.prophet.value" in faults(forged)


@pytest.mark.parametrize("name", ["certify-additive-categories", "prophet-additive"])
def test_junk_in_the_new_keys_of_an_instance_is_refused(name):
    document = fixture(name)
    for path, _ in walk(document["instance"], ("instance",)):
        for junk in (None, True, 0.5, -1, [], [[]], {}):
            assert exit_code(changed(document, path, junk)) == 2, (path, junk)
    for path, key in [(("model",), "outside"), (("items", 0, "outcomes", 0), "attraction")]:
        assert exit_code(changed(document, ("instance", *path, key), "1")) == 2


@pytest.mark.parametrize("name", ["decisions", "arrival-ex-ante"])
def test_stored_certificates_with_the_optional_keys_verify(name):
    document = fixture(name, "format-2/optional-keys")
    assert px.verify(document).valid
    for key in ("value", "benchmark_value", "share"):
        assert faults(changed(document, ("claims", key), "1/7")) == [f"claims.{key}"]


def rising_coins(faces):
    """Three coins. The table keeps one that is at least the last of `held`, in its own listing."""
    rows = [
        {
            "product": ["coin", new],
            "held": [["coin", old] for old in held],
            "first_time": 0,
            "last_time": 2,
            "chance": int(not held or faces[new] >= faces[held[-1]]),
        }
        for size in range(3)
        for held in combinations_with_replacement(range(2), size)
        for new in range(2)
    ]
    outcomes = [{"probability": "1/2", "revenue": face} for face in faces]
    question = {"command": "policy", "policy": None, "thresholds": None, "benchmark": None}
    claims = dict.fromkeys(["prophet", "ratio", "guarantee", "holds", "arrival"])
    claims |= {"name": "Rising", "thresholds": [], "threshold_source": "user", "notes": []}
    return {
        "format": 2,
        "question": question
        | {"order": "given", "decisions": {"known_as": ["coin"], "rows": rows}},
        "instance": {"model": {"kind": "additive"}, "items": [{"count": 3, "outcomes": outcomes}]},
        "claims": claims | {"order": "given", "value": "31/8", "method": "by a table"},
    }


def test_a_table_of_decisions_is_over_multisets():
    document = rising_coins([1, 2])
    verdict = px.verify(document)
    assert verdict.valid
    assert "the multiset of held outcomes" in verdict.question
    assert "name, and that any code makes the listed decisions" in verdict.unchecked
    # With the faces listed the other way round, the same words make another table.
    assert px.verify(rising_coins([2, 1])).wrong == ("claims.value is 31/8, but must be 4",)

    path = ("question", "decisions", "rows")
    rows = document["question"]["decisions"]["rows"]
    mirrored = [row | {"held": row["held"][::-1]} for row in rows]
    assert px.verify(changed(document, path, mirrored)).valid
    other_order = next(row for row in mirrored if row not in rows)
    assert exit_code(changed(document, path, [*rows, other_order])) == 2

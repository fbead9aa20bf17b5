"""What the commands write, and that the checker accepts all of it."""

import json
import os
import sys
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import prophet_exact as px
from prophet_exact.checker import FORMAT_2
from tests.support import POLICIES_FOR, SETTINGS, build, documents, invoke, spawn

FIXTURES = Path(__file__).parent / "format-1"
INSTANCE = FIXTURES / "instance.json"


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("certificates") / "certificate.json"


@pytest.mark.parametrize("command", ["certify", "prophet", "policy", "online"])
def test_format_1_certificates_still_verify(command):
    assert px.verify(FIXTURES / f"{command}.json").valid


def test_the_format_1_instance_still_gives_its_certificate():
    stored = json.loads((FIXTURES / "certify.json").read_text())
    instance = px.load(INSTANCE)
    assert instance == build(stored["instance"])
    values = [str(policy.value) for policy in px.certify(instance).policies]
    assert values[:5] == [policy["value"] for policy in stored["claims"]["policies"]]


@pytest.mark.parametrize(
    "command",
    [
        "certify",
        "prophet",
        "policy --name split-weak-7",
        "policy --name knapsack --order best --threshold 1/3",
        "policy --name split --threshold 2 --threshold 1 --no-prophet",
        "online --order worst",
        "online --no-prophet",
    ],
)
def test_the_claims_are_what_json_prints(command, path):
    printed = invoke(*command.split(), INSTANCE, "--json", "--certificate", path)
    written = json.loads(path.read_text())
    assert list(written) == ["format", "question", "instance", "claims"]
    assert written["claims"] == json.loads(printed.stdout)
    verified = invoke("verify", path, "--json")
    assert (verified.exit_code, json.loads(verified.stdout)["valid"]) == (0, True)


@pytest.mark.slow
@pytest.mark.parametrize(("model", "constraint"), SETTINGS)
@given(data=st.data())
def test_every_result_verifies(model, constraint, path, data):
    instance = build(data.draw(documents(model, constraint, most_items=3)))
    name = data.draw(st.sampled_from(POLICIES_FOR[constraint]))
    order = data.draw(st.sampled_from(list(FORMAT_2.orders)))
    own = px.policy(instance, name, order=order)
    factors = st.sampled_from([1, Fraction(1, 2), 0, 2])
    picked = [tau * data.draw(factors) for tau in own.thresholds]
    for result in (
        px.certify(instance),
        own,
        px.policy(instance, name, order=order, threshold=picked),
        px.online(instance, order=data.draw(st.sampled_from(FORMAT_2.online_orders()))),
    ):
        px.write_certificate(result, path)
        assert px.verify(path).wrong == ()


def test_an_infinite_ratio_verifies(path):
    px.write_certificate(px.policy(px.load(INSTANCE), "split", threshold=1000), path)
    verdict = px.verify(path)
    assert 'claims.ratio = "inf"' in verdict.checked
    assert "thresholds, which the user picked" in verdict.unchecked


def test_the_same_input_gives_the_same_bytes(tmp_path):
    for seed in "12":
        arguments = ("online", INSTANCE, "--order", "worst", "--certificate", tmp_path / seed)
        spawn(*arguments, env={**os.environ, "PYTHONHASHSEED": seed})
    assert (tmp_path / "1").read_bytes() == (tmp_path / "2").read_bytes()


def test_an_interrupted_write_leaves_the_earlier_file(tmp_path, monkeypatch):
    def interrupt(descriptor):
        raise KeyboardInterrupt

    target = tmp_path / "certificate.json"
    target.write_text("earlier")
    monkeypatch.setattr(os, "fsync", interrupt)
    assert invoke("certify", INSTANCE, "--certificate", target).exit_code == 130
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == {target.name: "earlier"}


def test_numbers_past_the_conversion_limit(path):
    limit, huge = sys.get_int_max_str_digits(), 7**6000
    outcomes = [px.Outcome("1/2", revenue, attraction=Fraction(1, huge)) for revenue in (1, huge)]
    result = px.certify(px.Instance(px.MNL(outside=1), [px.Item("a", outcomes, count=2)]))
    px.write_certificate(result, path)
    assert px.verify(path).valid
    document = json.loads(path.read_text())
    value = document["claims"]["prophet"]["value"]
    assert len(value) > 2 * 4300
    document["claims"]["prophet"]["value"] = f"{value[:99]}{9 - int(value[99])}{value[100:]}"
    (message,) = px.verify(document).wrong
    assert message.startswith("claims.prophet.value is ")
    assert value[:15] in message
    assert message.endswith(value[-20:])
    assert sys.get_int_max_str_digits() == limit


class OwnModel(px.MNL):
    pass


class OwnConstraint(px.Constraint):
    def allows(self, offered):
        return len(offered) < 2


@pytest.mark.parametrize(
    ("model", "constraint"), [(OwnModel(outside=1), None), (px.MNL(outside=1), OwnConstraint())]
)
def test_a_model_or_constraint_of_your_own_is_refused(model, constraint, tmp_path):
    instance = px.Instance(model, [px.Item("a", [px.Outcome(1, 1, attraction=1)])], constraint)
    with pytest.raises(px.InputError, match="one of your own"):
        px.write_certificate(px.prophet(instance), tmp_path / "refused.json")
    assert not list(tmp_path.iterdir())


def test_other_results_are_refused(path):
    instance = px.load(INSTANCE)
    enclosure = px.ProphetResult(instance, (Fraction(5), Fraction(6)), Fraction(1), "enclosure")
    chosen = px.assortment(instance, dict.fromkeys(instance.names, 0))
    for result in (enclosure, px.Certification(instance, enclosure, (), None, ()), chosen):
        with pytest.raises(px.InputError, match="only an exact result"):
            px.write_certificate(result, path)


def test_certify_covers_every_policy_that_the_checker_knows(path):
    for instance in ("lcf", "mnl", "retail"):
        example = px.example(instance)
        first = px.Instance(example.model, example.items[:1], example.constraint)
        px.write_certificate(px.certify(first), path)
        assert px.verify(path).unchecked == ("method and notes, which are labels",)

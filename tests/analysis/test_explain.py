import json
from fractions import Fraction

import pytest
from hypothesis import given

import prophet_exact.reports.explain_report  # noqa: F401
from prophet_exact import MNL, Cardinality, Instance, Item, Limits, Outcome, checker, to_json
from prophet_exact.analysis.explain import explain
from prophet_exact.problem.errors import InputError, TooLargeError
from prophet_exact.reports.export import to_text
from tests.support import POLICIES_FOR, SETTINGS, build, documents

SURE = Item("sure", [Outcome(1, 4, attraction=1)])
RISKY = Item("risky", [Outcome("1/2", 12, attraction=1), Outcome("1/2", 0, attraction=1)])


def sides(steps):
    return {step.name: (step.left, step.right) for step in steps}


@pytest.mark.slow
@pytest.mark.parametrize(("model", "constraint"), SETTINGS)
def test_every_step_holds_wherever_a_guarantee_applies(model, constraint):
    @given(documents(model, constraint, most_items=3))
    def check(document):
        oracle = checker.Problem(document)
        for name in POLICIES_FOR[constraint]:
            result = explain(build(document), name)
            assert result.value == oracle.policy_value(name, "almighty")
            assert result.guarantee == oracle.guarantee(name)
            assert result.holds is (None if result.guarantee is None else True)
            assert all(branch.steps[0].slack == 0 for branch in result.branches)

    check()


def test_the_unconstrained_lemmas_in_numbers():
    # The prophet offers the risky item alone for 6, or else the sure one for 2.
    result = explain(Instance(MNL(1), [SURE, RISKY]), "half")
    (branch,) = result.branches
    assert (result.prophet, branch.threshold, branch.idle) == (4, 2, Fraction(5, 12))
    assert sides(branch.steps) == {
        "decomposition": (Fraction(11, 3), Fraction(11, 3)),
        "independence": (Fraction(5, 2), Fraction(35, 24)),
        "prophet": (Fraction(7, 2), 3),
        "first lemma": (Fraction(5, 2), Fraction(5, 4)),
        "second lemma": (Fraction(7, 6), Fraction(7, 6)),
    }
    assert sides(result.steps)["closing"] == (Fraction(29, 12), 2)


def test_a_full_set_is_not_idle():
    # The sure item passes with margin 0, and the adversary always sends it first.
    (branch,) = explain(Instance(MNL(1), [SURE, RISKY], Cardinality(1)), "cardinality").branches
    assert (branch.idle, branch.value) == (0, 2)
    assert sides(branch.steps)["second lemma"] == (2, 2)
    assert sides(branch.steps)["prophet"] == (2, 2)


def test_a_users_threshold():
    instance = Instance(MNL(1), [SURE, RISKY])
    lower = explain(instance, "half", threshold=1)
    assert (lower.guarantee, lower.holds, lower.branches[0].threshold) == (4, True, 1)
    higher = explain(instance, "half", threshold=13)
    assert (higher.guarantee, higher.holds, higher.value) == (None, None, 0)
    assert "closing" not in sides(higher.steps)


def test_text_and_json():
    result = explain(Instance(MNL(1), [SURE, RISKY]), "half")
    assert "5/12" in to_text(result)
    assert json.loads(to_json(result))["branches"][0]["steps"][3]["slack"] == "5/4"


def test_refusals():
    with pytest.raises(InputError, match="does not fit"):
        explain(Instance(MNL(1), [SURE]), "split")
    many = Instance(MNL(1), [Item("risky", RISKY.outcomes, count=12)])
    with pytest.raises(TooLargeError):
        explain(many, "half", threshold=1, limits=Limits(work=10_000))

"""A user's model or constraint works, and gets only the guarantees established for it."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import prophet_exact as px
from tests.support import CONSTRAINTS, ONLINE_ORDERS, POLICIES_FOR, POLICY_ORDERS, build, documents


class Logit(px.ChoiceModel):
    model_parameters = (px.Parameter("outside"),)
    outcome_parameters = (px.Parameter("attraction"),)

    def purchase_probability(self, product, offered, unoffered):
        total = self.outside + sum(one.attraction for one in offered)
        return product.attraction / total if total else 0


class DeclaredLogit(Logit):
    reads_unoffered = True


class Crowded(px.MNL):
    """Nobody buys from more than one product, which breaks Condition 2."""

    def purchase_probability(self, product, offered, unoffered):
        return super().purchase_probability(product, offered, unoffered) * (len(offered) == 1)


class Envious(px.MNL):
    def purchase_probability(self, product, offered, unoffered):
        return product.attraction / (1 + sum(one.attraction for one in (*offered, *unoffered)))


class DeclaredEnvious(Envious):
    reads_unoffered = True


class AtMostTwo(px.Constraint):
    def allows(self, offered):
        return len(offered) <= 2


def remodelled(model, constraint=None):
    return px.Instance(model, px.example("mnl").items, constraint)


@pytest.mark.slow
@pytest.mark.parametrize("constraint", CONSTRAINTS)
@settings(max_examples=10)
@given(data=st.data())
def test_a_rewritten_mnl_earns_the_same_values_and_guarantees(constraint, data):
    bundled = build(data.draw(documents("mnl", constraint, most_items=3)))
    own = px.Instance(Logit(bundled.model.outside), bundled.items, bundled.constraint)
    for ours, theirs in zip(px.certify(bundled).policies, px.certify(own).policies, strict=True):
        assert (ours.name, ours.value, ours.guarantee) == (
            theirs.name,
            theirs.value,
            theirs.guarantee,
        )
        assert "on this instance only" in theirs.notes[-1]
    name = data.draw(st.sampled_from(POLICIES_FOR[constraint]))
    declared = px.Instance(DeclaredLogit(own.model.outside), own.items, own.constraint)
    for other in (own, declared):
        assert px.prophet(other).gamma == px.prophet(bundled).gamma
        for order in ONLINE_ORDERS:
            assert px.online(other, order=order).value == px.online(bundled, order=order).value
    for order in POLICY_ORDERS:
        assert (
            px.policy(own, name, order=order).value == px.policy(bundled, name, order=order).value
        )


def test_a_subclass_inherits_no_theorem_and_no_shortcut():
    instance = remodelled(Crowded(2))
    result = px.certify(instance)
    assert result.prophet.value == px.prophet(remodelled(px.MNL(2), px.Cardinality(1))).value
    assert result.policies == ()
    assert "negative-correlation" in result.notes[0]
    half = px.policy(instance, "half")
    assert (half.value, half.guarantee, half.holds) == (0, None, None)


def test_a_model_too_large_to_check_gets_no_guarantee():
    items = [px.Item("a", [px.Outcome(1, 1, attraction=1)], count=40)]
    result = px.policy(px.Instance(Logit(1), items, px.Cardinality(1)), "cardinality")
    assert (result.value, result.guarantee) == (Fraction(1, 2), None)
    assert "checking the conditions" in result.notes[-1]


def test_reading_unoffered_outcomes_must_be_declared_and_earns_nothing():
    with pytest.raises(px.InputError, match="reads_unoffered = True"):
        px.prophet(remodelled(Envious(1)))
    items = [
        px.Item("a", [px.Outcome(1, 6, attraction=1)]),
        px.Item("b", [px.Outcome("1/2", 0, attraction=size) for size in (0, 1)]),
    ]
    result = px.certify(px.Instance(DeclaredEnvious(1), items))
    assert result.prophet.value == result.online.value == Fraction(5, 2)
    assert "independent-evaluation" in result.notes[0]
    with pytest.raises(px.InputError, match="unknown when it arrives"):
        px.policy(px.Instance(DeclaredEnvious(1), items, px.Cardinality(1)), "cardinality")


def test_an_own_constraint_gives_values_and_no_guarantee():
    own, bundled = remodelled(px.MNL(2), AtMostTwo()), px.example("mnl")
    assert px.prophet(own).value == px.prophet(bundled).value
    for order in ONLINE_ORDERS:
        assert px.online(own, order=order).value == px.online(bundled, order=order).value
    for order in POLICY_ORDERS:
        result = px.policy(own, "half", order=order, threshold=0)
        assert result.value == px.policy(bundled, "cardinality", order=order, threshold=0).value
        assert result.guarantee is None
    assert px.certify(own).policies == ()


@pytest.mark.parametrize(
    ("formula", "message"),
    [
        (lambda: 0.25, "returned a float"),
        (lambda: None, "returned a NoneType"),
        (lambda: -1, "negative probability -1"),
        (lambda: Fraction(2, 3), "sum to (4/3|2), above 1"),
        (lambda: 1 // 0, "raised ZeroDivisionError"),
    ],
)
def test_a_faulty_model_is_bad_input(formula, message):
    class Faulty(px.MNL):
        def purchase_probability(self, product, offered, unoffered):
            return formula()

    with pytest.raises(px.InputError, match=f"Faulty.purchase_probability .*{message}"):
        px.prophet(remodelled(Faulty(1)))


def test_a_constraint_must_be_downward_closed():
    class Pairs(px.Constraint):
        def allows(self, offered):
            return len(offered) in (0, 2)

    with pytest.raises(px.InputError, match="Pairs is not downward closed"):
        px.prophet(remodelled(px.MNL(1), Pairs()))

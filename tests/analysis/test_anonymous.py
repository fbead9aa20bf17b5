"""Counting identical items for an anonymous policy changes no value, whatever the policy reads."""

from fractions import Fraction
from itertools import permutations
from random import Random

import pytest

import prophet_exact as px
from prophet_exact.policies import answers
from prophet_exact.policies.views import Views
from prophet_exact.problem.market import Market
from tests.analysis.own_policies import literal_values
from tests.analysis.test_own_policy import answering, certificate
from tests.support import POLICY_ORDERS

#: Ways to read `held`. The first two ignore which of some identical items are held.
READINGS = {
    "length": lambda product, held: len(held),
    "sum": lambda product, held: sum(other.revenue for other in held),
    "last": lambda product, held: held and held[-1].revenue,
    "first": lambda product, held: next((other.revenue for other in held), 0),
    "list": lambda product, held: [other.revenue for other in held],
    "member": lambda product, held: product in held,
    "distinct": lambda product, held: len(set(held)),
}


def coins(faces, count, constraint=None):
    item = px.Item("coin", [px.Outcome(Fraction(1, len(faces)), x) for x in faces], count=count)
    return px.Instance(px.Additive(), [item], constraint)


def rising(product, held, time):
    return not held or product.revenue >= held[-1].revenue


@pytest.mark.parametrize("faces", [[1, 2], [2, 1]])
def test_the_listing_of_the_outcomes_does_not_change_the_value(faces, tmp_path):
    result = px.policy(coins(faces, 3), answering(rising, anonymous=True), order="given")
    assert result.value == Fraction(31, 8)
    assert px.verify(certificate(result, tmp_path)).valid


def drawn_instance(draw):
    """Four items of two types, whose copies need not be neighbours."""
    types = [
        [px.Outcome("1/2", revenue, attraction=1) for revenue in draw.sample([0, 1, 2, 3], 2)]
        for _ in range(2)
    ]
    layout = draw.choice([(0, 0, 0, 0), (0, 0, 1, 0), (0, 1, 0, 1), (1, 0, 0, 0)])
    items = [px.Item(f"i{place}", types[index]) for place, index in enumerate(layout)]
    return px.Instance(px.MNL(3), items, draw.choice([None, px.Cardinality(3)]))


@pytest.mark.parametrize("reading", READINGS)
@pytest.mark.parametrize("seed", range(3))
def test_generated_policies_get_their_literal_values(reading, seed):
    def answer(product, held, time):
        seen = product.revenue, READINGS[reading](product, held), seed and time
        return not held or Random(f"{seed} {seen}").random() < 0.7

    instance = drawn_instance(Random(f"{reading} {seed}"))
    policy = answering(answer, anonymous=True)
    _, expected = literal_values(instance, policy)
    for order in POLICY_ORDERS:
        result = px.policy(instance, policy, order=order, with_prophet=False)
        assert result.value == expected[order]
        if reading in ("length", "sum"):
            assert not any("told apart" in note for note in result.notes)


def test_the_variants_of_held_are_the_lists_that_can_occur():
    first, second = ([px.Outcome("1/2", 1), px.Outcome("1/2", top)] for top in (2, 3))
    items = [px.Item("a", first), px.Item("b", second), px.Item("c", first, count=2)]
    market = Market(px.Instance(px.Additive(), items))
    views = Views(market, anonymous=True, counted=True)
    held = market.product("a", 1), market.product("b", 1), market.product("c#1", 0)
    _, standard = views.situation(market.product("c#2", 0), held)
    found = [tuple(view.revenue for view in variant) for variant in views.held_variants(standard)]
    # Only one copy of the first type stands before b.
    assert sorted(found) == [order for order in permutations([1, 2, 3]) if order[-1] != 3]


def test_a_run_shows_the_true_order_of_held():
    def third_after_a_rise(product, held, time):
        return len(held) == 2 and held[0].revenue < held[1].revenue

    # It never keeps a first item, so the value rests on none of these answers.
    policy = answering(third_after_a_rise, anonymous=True)
    strategy = px.policy(coins([1, 2], 5), policy, order="given").strategy
    assert strategy.accepts("coin#5", 0, {"coin#1": 0, "coin#2": 1})
    assert not strategy.accepts("coin#5", 0, {"coin#1": 1, "coin#2": 0})


def test_a_sample_of_the_variants_is_declared(monkeypatch):
    def notes(reading):
        policy = answering(lambda *given: READINGS[reading](*given[:2]) < 99, anonymous=True)
        return " ".join(px.policy(coins([1, 2], 7), policy, order="given").notes)

    assert "trusts" not in notes("sum")
    monkeypatch.setattr(answers, "_MOST_QUESTIONS_ON_VARIANTS", 0)
    assert "trusts" in notes("sum")
    assert "trusts" not in notes("length")

"""The checker counts identical items, and gets what its plain definitions give."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import prophet_exact as px
from prophet_exact import checker
from tests.support import ALL_POLICIES_FOR, ALL_SETTINGS, documents


def values(document, name):
    problem = checker.Problem(document)
    return [
        problem.prophet(),
        *(problem.online_value(order) for order in problem.vocabulary.online_orders()),
        *(problem.policy_value(name, order) for order in checker.ORDERS),
    ]


@pytest.mark.slow
@pytest.mark.parametrize(("model", "constraint"), ALL_SETTINGS)
@settings(max_examples=8)
@given(data=st.data())
def test_counting_changes_no_value(model, constraint, data):
    document = data.draw(documents(model, constraint, most_items=2))
    first, *others = document["items"]
    # The copies stand on both sides of the other item, where a tie could tell them apart.
    document["items"] = [{**first, "count": 2}, *others, {**first, "name": "twin", "count": 1}]
    name = data.draw(st.sampled_from(ALL_POLICIES_FOR[constraint]))
    counted = values(document, name)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(checker, "FEWEST_COPIES", 99)
        assert values(document, name) == counted


@pytest.mark.parametrize(
    ("fares", "other", "types"), [((1, 2), 3, 2), ((1, 1), 3, 4), ((1, 2), 2, 4)]
)
def test_copies_are_told_apart_where_their_positions_settle_a_tie(fares, other, types):
    def item(*fares):
        chance = f"1/{len(fares)}"
        outcomes = [
            {"probability": chance, "revenue": 1 + index, "fare": fare, "consideration": "1/2"}
            for index, fare in enumerate(fares)
        ]
        return {"outcomes": outcomes}

    items = [item(*fares), item(*fares), item(other), item(*fares)]
    problem = checker.Problem({"model": {"kind": "lcf"}, "items": items})
    assert len(checker.item_types_of(problem, problem.online_seller())) == types


def three_types(counts):
    def item(name, count, shift):
        outcomes = [
            px.Outcome(chance, revenue + shift, attraction=1 + (revenue + shift) % 4)
            for chance, revenue in (("9/10", 3), ("9/100", 20), ("1/100", 70))
        ]
        return px.Item(name, outcomes, count=count)

    return px.Instance(px.MNL(5), map(item, "abc", counts, (0, 5, 11)), px.Cardinality(2))


@pytest.mark.parametrize(("counts", "order"), [((1, 500, 499), "given"), ((98, 1, 1), "random")])
def test_many_items_of_three_types_verify(counts, order, tmp_path):
    result = px.online(three_types(counts), order=order)
    px.write_certificate(result, tmp_path / "proof.json")
    assert px.verify(tmp_path / "proof.json").valid


def test_the_prophet_secretary_bound_can_be_cited(tmp_path):
    size = 1000
    rare = [px.Outcome(Fraction(1, size**2), size), px.Outcome(1 - Fraction(1, size**2), 0)]
    items = [px.Item("sure", [px.Outcome(1, "0.732")]), px.Item("rare", rare, count=size)]
    result = px.online(px.Instance(px.Additive(), items, px.Cardinality(1)), order="random")
    assert round(result.share, 5) == Fraction("0.73226")
    px.write_certificate(result, tmp_path / "proof.json")
    assert px.verify(tmp_path / "proof.json").valid


def test_what_counting_cannot_reach_is_refused_at_once():
    document = px.to_json(three_types((333, 333, 334)))
    problem = checker.Problem(checker.json.loads(document), checker.WorkMeter(checker.MAX_WORK))
    for order in ("random", "worst"):
        with pytest.raises(checker.TooLargeError):
            problem.online_value(order)

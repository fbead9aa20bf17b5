"""A new arrival order goes through the recipe in docs/architecture.md."""

from functools import cache

import pytest
import sympy

import prophet_exact as px
from prophet_exact import checker
from prophet_exact.problem.market import Market, with_product
from prophet_exact.problem.orders import ORDERS, Order, Picker, Sight
from tests.analysis.own_policies import Arbitrary
from tests.engines.markets import tied_document
from tests.recipes.test_constraint import verified
from tests.support import ALL_MODELS, build, invoke

NAME = "adaptive-best"


@pytest.fixture(autouse=True)
def _a_line_in_the_table(monkeypatch):
    order = Order(NAME, Picker.ALLY, Sight.PAST, False, "the seller picks each next item")
    monkeypatch.setitem(ORDERS, NAME, order)


def add_to_the_checker(monkeypatch):
    order = checker.Order(checker.Picker.ALLY, checker.Sight.PAST, announced=False)
    monkeypatch.setitem(checker.ORDERS, NAME, order)


def plain_value(instance, chance=None):
    """With no `chance` of keeping, the seller is the optimal one."""
    market = Market(instance)

    def after(product, later, held):
        dropped, larger = value(later, held), with_product(held, product)
        if not market.allows(larger):
            return dropped
        if chance is None:
            return max(dropped, value(later, larger))
        kept = chance(product, held, len(market) - len(later) - 1)
        return kept * value(later, larger) + (1 - kept) * dropped

    @cache
    def value(coming, held):
        if not coming:
            return market.revenue_and_sales(held)[0]
        return max(
            sum(
                product.probability * after(product, coming - {position}, held)
                for product in market.outcomes[position]
            )
            for position in coming
        )

    return value(frozenset(range(len(market))), ())


@pytest.mark.parametrize("model", ALL_MODELS)
def test_every_seller_gets_its_plain_value_and_a_certificate(model, monkeypatch, tmp_path):
    add_to_the_checker(monkeypatch)
    instance = build(tied_document(model, "cardinality", 3, [2, 1, 1], outcomes=2, capacity=2))
    threshold = px.policy(instance, "cardinality", order=NAME)

    def passes(product, held, time):
        return threshold.strategy.accepts(product.name, product.outcome)

    own = Arbitrary(0, anonymous=True)
    for result, chance in (
        (px.online(instance, order=NAME), None),
        (threshold, passes),
        (px.policy(instance, own, order=NAME), own.accept),
    ):
        assert result.value == plain_value(instance, chance)
        assert verified(result, tmp_path)
        assert "the seller picks each next item" in px.to_text(result)


def test_the_checker_refuses_an_order_that_it_does_not_know(tmp_path):
    px.write_certificate(px.online(px.example("mnl"), order=NAME), tmp_path / "proof.json")
    assert invoke("verify", tmp_path / "proof.json").exit_code == 2


def test_search_sweep_and_derive_take_it():
    found = px.search(
        model="additive", cardinality=1, items=3, order=NAME, evaluations=99, workers=1
    )
    assert px.online(found.instance, order=NAME).value == plain_value(found.instance)
    assert found.ratio == px.online(found.instance, order=NAME).ratio
    expected = px.online(px.example("two-item", delta="1/4"), order=NAME).ratio
    (row,) = px.sweep("two-item", {"delta": ["1/4"]}, order=NAME, workers=1).rows
    assert row.ratio == expected
    (piece,) = px.derive("two-reward", order=NAME).pieces
    exact = px.online(px.example("two-reward", delta="1/4"), order=NAME).ratio
    assert sympy.sympify(str(piece.ratio)).subs("delta", sympy.Rational(1, 4)) == sympy.Rational(
        exact
    )


def test_an_order_that_no_engine_evaluates_cannot_enter_the_table():
    with pytest.raises(NotImplementedError, match="hidden"):
        Order("hidden", Picker.ADVERSARY, Sight.NOTHING, False, "")

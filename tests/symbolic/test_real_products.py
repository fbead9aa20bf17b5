"""A proof on symbolic products holds for real ones: with categories, as copies, and unoffered."""

import copy
import operator
from fractions import Fraction

import pytest

from prophet_exact import (
    InputError,
    Instance,
    Item,
    Outcome,
    Parameter,
    Product,
    conditions,
)
from prophet_exact.problem import instance as instance_module
from prophet_exact.problem.constraints import constraint_item_keys
from prophet_exact.problem.market import Market
from prophet_exact.problem.parameters import Label
from prophet_exact.symbolic.conditions import replay
from prophet_exact.symbolic.conditions.bounded import SymbolicMarket
from prophet_exact.symbolic.conditions.layout import Layout
from prophet_exact.symbolic.conditions.seeded_instances import (
    example_value,
    seeded_instance,
    seeded_plans,
)
from prophet_exact.symbolic.solvers.gate import Gate
from tests.symbolic.models import NEEDLE, crowded_if, logit, model, on_two, reasons, statuses

KETTLE, SEVEN = "kettle", 7


def crowded_among(is_special, **attributes):
    """Like `crowded_if`, where the test also sees the other products, offered and not."""

    def formula(product, offered, unoffered):
        others = [other for other in offered if other.position != product.position]
        if is_special(product, others, unoffered):
            return Fraction(1) / len(offered) ** 2 * len(others)
        return product.q / (2 + sum(other.q for other in offered))

    return model(formula, **attributes)


def test_a_symbolic_product_has_every_attribute_that_a_real_one_can_have():
    mine = logit(lambda product: product.q, item_parameters=[Parameter("shadow")])
    keys = {key.name: example_value(key, "a") for key in constraint_item_keys()}
    item = Item("mug", [Outcome(1, 1, size=1, q=1)], count=2, shadow=1, **keys)
    market, layout = Market(Instance(mine(), [item])), Layout(mine, 1)
    assert "category" in keys
    assert vars(layout.realised().products[0]).keys() == vars(market.outcomes[0][0]).keys()
    assert layout.known_unoffered | keys.keys() == vars(market._unseen[0]).keys()


def shared_aisle(product, offered, unoffered):
    chance = product.q / (1 + sum(other.q for other in offered))
    aisle = getattr(product, "category", None)
    rivals = sum(getattr(other, "category", None) == aisle for other in offered)
    return chance if aisle is None else chance / rivals


def others_by_identity(product, offered, unoffered):
    rest = sum(other.q for other in offered if other.q is not product.q)
    return product.q / (1 + product.q + rest)


@pytest.mark.parametrize(
    ("formula", "reason"), [(shared_aisle, "category"), (others_by_identity, "`is` or `id`")]
)
def test_what_two_copies_in_a_category_refute_is_refuted(formula, reason):
    mine = model(formula)
    copies = Item("mug", [Outcome(1, 1, q=1)], count=2, category="cups")
    assert conditions(Instance(mine(), [copies])).conditions["iia"].status == "refuted"
    result = on_two(mine)
    assert "p" not in statuses(result)
    assert reason in reasons(result)
    assert "--instance" in reasons(result)
    assert result.conditions["iia"].status == "refuted"
    items = result.conditions["iia"].counterexample.items
    assert list(items) == ["1#1", "1#2"] or items["1"]["category"] == items["2"]["category"]


@pytest.mark.slow
@pytest.mark.parametrize(
    "has_category",
    [
        lambda product: product.category == "wine",
        lambda product: getattr(product, "category", None) is not None,
        lambda product: hasattr(product, "category"),
        lambda product: "category" in vars(product),
        lambda product: product.__dict__.get("category"),
        lambda product: len(vars(product)) > 7,
        lambda product: "wine" in vars(product).values(),
        lambda product: "category" in dir(product),
        lambda product: hasattr(copy.copy(product), "category"),
    ],
)
def test_a_look_at_the_category_is_never_proved_and_never_blamed(has_category):
    result = on_two(crowded_if(lambda product: product.q == NEEDLE and has_category(product)))
    assert statuses(result) == "uuuuu"
    assert "such as its category" in reasons(result)


def test_a_category_that_only_some_items_have():
    def is_special(product, others, unoffered):
        has = ["category" in vars(other) for other in (product, *others)]
        return (len(set(has)) > 1) & (product.q == NEEDLE)

    assert statuses(on_two(crowded_among(is_special))) == "uuuuu"


def test_a_model_that_needs_a_category_is_refuted_where_it_has_one():
    assert statuses(on_two(crowded_if(lambda product: len(product.category))))[0] == "r"
    boosts = {"wine": 2}
    assert statuses(on_two(logit(lambda product: boosts[product.category]))) == "uuuuu"


def test_a_violation_that_reads_the_category_hides_nothing():
    def violation(self, product):
        return "no" if product.q == NEEDLE and not hasattr(product, "category") else None

    mine = crowded_if(lambda product: product.q == NEEDLE, violation=violation)
    assert "p" not in statuses(on_two(mine))


def test_a_key_that_a_new_constraint_adds_is_covered(monkeypatch):
    keys = [*constraint_item_keys(), Label("aisle")]
    monkeypatch.setattr(instance_module, "constraint_item_keys", lambda: keys)
    assert statuses(on_two(crowded_if(lambda product: hasattr(product, "aisle"))))[:2] == "ru"


@pytest.mark.slow
@pytest.mark.parametrize(
    "is_special",
    [
        lambda product, others, _: any(
            product.q == NEEDLE and other.q is product.q for other in others
        ),
        lambda product, others, _: any(
            id(other.revenue) == id(product.revenue) and product.q == NEEDLE for other in others
        ),
        lambda product, others, _: any(
            product.q + 2 * other.q == NEEDLE and operator.is_(other.q, product.q)
            for other in others
        ),
        lambda product, *_: product.q is product.size,
        lambda product, *_: product.q is NEEDLE,
        lambda product, *_: product.name is KETTLE,
        lambda product, *_: product.outcome is SEVEN,
    ],
)
def test_a_test_of_identity_on_a_value_is_never_proved(is_special):
    result = on_two(crowded_among(is_special))
    assert "p" not in statuses(result)
    assert "`is` or `id`" in reasons(result)


def is_hidden(product):
    try:
        return product.q < 0
    except InputError:
        return True


@pytest.mark.parametrize(
    "is_real",
    [
        lambda product, unoffered: type(product) is Product,
        lambda product, unoffered: type(product.name) == str,  # noqa: E721
        lambda product, unoffered: any(type(other) is not type(product) for other in unoffered),
        lambda product, unoffered: any("q" not in vars(other) for other in unoffered),
        lambda product, unoffered: any(map(is_hidden, unoffered)),
    ],
)
def test_code_that_tells_a_real_product_from_a_symbolic_one_is_never_proved(is_real):
    mine = crowded_among(lambda product, _, rest: is_real(product, rest) and product.q == NEEDLE)
    assert statuses(on_two(mine)) == "uuuuu"


def test_a_missing_size_is_a_size_of_0():
    assert statuses(on_two(crowded_if(lambda product: not product.size)))[0] == "r"


def test_harmless_looks_at_a_product_stay_proved():
    def formula(product, offered, unoffered):
        if getattr(product, "colour", None) is not None or not hasattr(product, "size"):
            return 2
        weights = {id(other): vars(other)["q"] * other.__dict__.get("size", 1) for other in offered}
        rest = sum(weights[id(other)] for other in offered if other is not product)
        own = weights[id(product)] if product.q != NEEDLE else product.size * NEEDLE
        return own / (1 + own + rest)

    assert statuses(on_two(model(formula))) == "ppppp"


def test_a_models_own_parameter_may_be_called_category():
    mine = logit(lambda product: product.category, item_parameters=[Parameter("category")])
    assert statuses(on_two(mine)) == "ppppp"


def test_the_seeded_instances_hold_copies_categories_and_equal_values():
    seen = set()
    with Gate() as gate:
        symbolic_market = SymbolicMarket(logit(lambda product: product.q), 2, gate)
        for point, variant in seeded_plans(symbolic_market):
            try:
                instance = seeded_instance(symbolic_market.layout, point, variant)
            except InputError:
                continue
            first, second = (outcomes[0] for outcomes in Market(instance).outcomes)
            if first.revenue == second.revenue > 3:
                seen.add("shared" if first.revenue is second.revenue else "equal")
            seen.add(tuple(getattr(product, "category", None) for product in (first, second)))
            seen.add("sized" if instance.items[0].outcomes[0].size is not None else "no size")
    categories = {(None, None), ("a", "a"), ("a", "b"), ("a", None)}
    assert seen == {"shared", "equal", "sized", "no size"} | categories


def test_copies_are_checked_even_where_the_replays_miss_them(monkeypatch):
    monkeypatch.setattr(replay.Replays, "check", lambda *_: None)
    result = on_two(model(others_by_identity))
    assert "p" not in statuses(result)
    assert "a seeded instance breaks" in reasons(result)

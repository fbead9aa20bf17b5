"""The priced starts: their floats against the definitions, and the instances that they write."""

from fractions import Fraction

import numpy as np
import pytest

from prophet_exact import online, search
from prophet_exact.analysis.sellers import read_seller
from prophet_exact.checker import Problem
from prophet_exact.problem.market import Market
from prophet_exact.reading.documents import instance_to_document
from prophet_exact.searching.priced.pricing import PricedItem, fitting, member, priced, ratios
from prophet_exact.searching.priced.rounding import rounded_instance
from prophet_exact.searching.setting import read_setting
from prophet_exact.searching.space import ItemDraft, OutcomeDraft
from prophet_exact.searching.starts import is_priced, space_of

KNAPSACK = {"constraint": "knapsack", "workers": 1}


def setting_of(model="mnl", constraint="knapsack", order=None, against="online", **options):
    return read_setting(model, constraint, read_seller(against, order), **{"items": 4, **options})


def random_items(generator, space, members):
    """Sizes in sixths fill the budget exactly, and many chances and premiums are 0."""
    items = []
    for outcomes in generator.integers(1, 4, size=space.setting.items):
        weights, sixths, premium = generator.integers(7, size=(3, outcomes, members))
        weights[0] += 1
        size = np.where(
            sixths, sixths * space.constraint.largest_size // 6, space.constraint.budget + 1
        )
        items.append(PricedItem(weights / weights.sum(axis=0), size, premium % 3 / 2))
    return items


@pytest.mark.parametrize(
    "options",
    [{}, {"model": "gam", "outside": 3}, {"beta": "2/3"}, {"items": 1}, {"model": "additive"}],
)
def test_the_instance_that_is_written_keeps_the_ratio_and_the_cap(options):
    space, generator = space_of(setting_of(**options)), np.random.default_rng(1)
    for _ in range(3):
        items = random_items(generator, space, members=4)
        for index, expected in enumerate(ratios(items, space.constraint.budget)):
            instance = rounded_instance(space, member(items, index))
            problem = Problem(instance_to_document(instance))
            prophet, value = problem.prophet()[0], problem.online_value("given")
            # Rounding may gain by luck, so this bounds one side. The next test has both.
            assert (prophet / value if value else 0) >= expected * (1 - 2e-4)
            assert Market(instance).beta <= space.setting.beta


def test_the_value_and_the_ratio_are_those_of_the_priced_rewards():
    space, generator = space_of(setting_of("additive")), np.random.default_rng(2)
    for _ in range(25):
        items = member(random_items(generator, space, members=1), 0)
        rewards, value = priced(items, fitting(items, space.constraint.budget))
        written = [
            ItemDraft(
                [
                    OutcomeDraft(
                        Fraction(chance).limit_denominator(100),
                        Fraction(max(reward, 0)),
                        int(size),
                        {},
                    )
                    for chance, size, reward in np.hstack([item.chance, item.size, own])
                ],
                {},
            )
            for item, own in zip(items, rewards, strict=True)
        ]
        problem = Problem(
            instance_to_document(space.instance_of(written, space.constraint.budget, {}))
        )
        premiums = sum(item.premium[item.size <= space.constraint.budget].sum() for item in items)
        assert value[0] == pytest.approx(problem.online_value("given")) == premiums
        assert ratios(items, space.constraint.budget)[0] * value[0] == pytest.approx(
            problem.prophet()[0]
        )


def test_three_items_give_nine_fourths_in_small_numbers():
    found = search(**KNAPSACK, items=3, outcomes=32, evaluations=16_800)
    assert Fraction("2.2499") < found.ratio == online(found.instance).ratio
    assert found.instance.constraint.budget <= 4


@pytest.mark.parametrize("outcomes", [1, 2, 3])
def test_no_item_passes_the_limit_on_outcomes(outcomes):
    found = search(**KNAPSACK, items=4, outcomes=outcomes, evaluations=2400)
    assert max(len(item.outcomes) for item in found.instance.items) <= outcomes
    assert found.evaluations == 2400


def test_the_least_budget_gives_an_exact_answer_from_any_seed():
    for seed in range(12):
        found = search(**KNAPSACK, items=2, evaluations=5, seed=seed)
        assert found.ratio == online(found.instance).ratio


def test_both_kinds_of_start_take_turns_only_where_prices_apply():
    def kinds(**options):
        return [is_priced(space_of(setting_of(**options)), number) for number in range(4)]

    assert (
        kinds() == kinds(order="adaptive") == kinds(model="additive") == [True, False, True, False]
    )
    assert kinds(items=6, outcomes=16) == [True] * 4
    for options in (
        {"order": "random"},
        {"order": "best"},
        {"against": "split", "order": "given"},
        {"constraint": "cardinality"},
        {"outside": 0},
        {"model": "lcf"},
        {"identical": True},
        {"items": 9},
    ):
        assert kinds(**options) == [False] * 4

"""Items whose rewards add up, and stand at the price of the room that they take.

An outcome's *price* is what a seller who holds nothing loses, from the later items, by keeping it.
Its reward is that price, plus its *premium* over its chance. So the optimal online value in the
given order is the sum of the premiums. The formulas run on floats and on fractions.
"""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from prophet_exact.searching.tables import Array, combined, expected_best


class PricedItem(NamedTuple):
    """Each field has the axes (outcome, population). Items differ in their number of outcomes."""

    chance: Array
    #: A size above the budget stands for an outcome that is worth nothing.
    size: Array
    premium: Array


#: The items in their order of arrival.
PricedItems: TypeAlias = Sequence[PricedItem]


def member(items: PricedItems, index: int) -> PricedItems:
    """One member of the population, without its outcomes of chance 0."""
    return [
        PricedItem(*(field[item.chance[:, index] > 0, index, None] for field in item))
        for item in items
    ]


def _totals(values: Sequence[Array]) -> Array:
    return combined([np.concatenate([np.zeros_like(own[:1]), own]) for own in values])


def fitting(items: PricedItems, budget: Array) -> Array:
    """The table of the sets that fit."""
    return _totals([item.size for item in items]) <= budget


def priced(items: PricedItems, fits: Array) -> tuple[list[Array], Array]:
    """The rewards of each item, and the optimal online value, by backward induction."""
    rewards: list[Array] = []
    # What the later items still bring to a seller who holds each set of the earlier ones.
    future = np.zeros(fits.shape, dtype=items[0].chance.dtype)
    for place, (chance, _, premium) in reversed(list(enumerate(items))):
        nothing_held = (0,) * place
        price = future[nothing_held][:1] - future[nothing_held][1:]
        reward = (price + premium / np.where(chance > 0, chance, 1)) * fits[nothing_held][1:]
        keeping = (future[..., 1:, :] + reward) * fits[..., 1:, :]
        future = (np.maximum(future[..., :1, :], keeping) * chance).sum(axis=-2)
        fits = fits[..., 0, :]
        rewards.insert(0, reward)
    return rewards, future


def ratios(items: PricedItems, budget: int) -> Array:
    """OPT over the optimal online value in floats, for each member. It is 0 where both are."""
    fits = fitting(items, budget)
    rewards, online = priced(items, fits)
    prophet = expected_best(_totals(rewards) * fits, [item.chance for item in items])
    return prophet / np.where(online > 0, online, np.inf)

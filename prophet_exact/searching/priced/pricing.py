"""Items whose rewards add up, and stand at the price of the room that they take.

Let V(S) be what the later items still bring to an optimal seller who holds the set S. An
outcome's *price* is V(∅) - V({outcome}): what a seller who holds nothing loses by keeping it. Its
reward is set to

    reward = price + premium / chance,

with a *premium* of at least 0. A seller who holds nothing may then always keep the outcome, and
gains premium / chance by it. So the optimal online value in the listed order is the sum of the
premiums of the outcomes that fit. The formulas run on floats and on fractions.
"""

from collections.abc import Sequence
from typing import Generic, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from prophet_exact.searching.tables import Floats, Mask, Scalar, combined, expected_best


class PricedItem(NamedTuple, Generic[Scalar]):
    """Each field has the axes (outcome, population). Items differ in their number of outcomes."""

    chance: NDArray[Scalar]
    #: A whole number of steps. A size above the budget stands for an outcome without a reward.
    size: NDArray[Scalar]
    premium: NDArray[Scalar]


#: The items in their order of arrival.
FloatItems: TypeAlias = Sequence[PricedItem[np.float64]]
ExactItems: TypeAlias = Sequence[PricedItem[np.object_]]


def member(items: FloatItems, index: int) -> FloatItems:
    """One member of the population, without its outcomes of chance 0."""
    return [
        PricedItem(*(field[item.chance[:, index] > 0, index, None] for field in item))
        for item in items
    ]


def _sums(values: Sequence[NDArray[Scalar]]) -> NDArray[Scalar]:
    """The table of the sum over each set, from each item's values for its outcomes."""
    return combined([np.concatenate([np.zeros_like(own[:1]), own]) for own in values])


def fitting(items: Sequence[PricedItem[Scalar]], budget: int) -> Mask:
    """The table that says which sets fit."""
    return _sums([item.size for item in items]) <= budget


def priced(
    items: Sequence[PricedItem[Scalar]], fits: Mask
) -> tuple[list[NDArray[Scalar]], NDArray[Scalar]]:
    """The rewards of each item's outcomes, and the optimal online value.

    This is a backward induction of its own, since each item's rewards come from the value function
    of the later items. Even with the rewards given, the plain one of engines/arrival takes 3 to 4
    times as long (5 items of 2 or 4 outcomes, and 120 members as arrays).
    """
    rewards: list[NDArray[Scalar]] = []
    # V(S), for each set S of the items that have arrived.
    future = np.zeros(fits.shape, dtype=items[0].chance.dtype)
    for position, (chance, _, premium) in reversed(list(enumerate(items))):
        nothing_held = (0,) * position
        price = future[nothing_held][:1] - future[nothing_held][1:]
        reward = (price + premium / np.where(chance > 0, chance, 1)) * fits[nothing_held][1:]
        keeping = (future[..., 1:, :] + reward) * fits[..., 1:, :]
        future = (np.maximum(future[..., :1, :], keeping) * chance).sum(axis=-2)
        fits = fits[..., 0, :]
        rewards.insert(0, reward)
    return rewards, future


def ratios(items: FloatItems, budget: int) -> Floats:
    """OPT over the optimal online value, for each member. It is 0 where both are."""
    fits = fitting(items, budget)
    rewards, online = priced(items, fits)
    prophet = expected_best(_sums(rewards) * fits, [item.chance for item in items])
    return prophet / np.where(online > 0, online, np.inf)

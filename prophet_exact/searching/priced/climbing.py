"""One priced start: hill climbing over chances, sizes and premiums, and over how many there are."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from prophet_exact.searching.priced.pricing import PricedItem, PricedItems, member, ratios
from prophet_exact.searching.space import SearchSpace
from prophet_exact.searching.tables import Array

#: The least chance of an outcome.
RAREST = 1e-6
#: No items grows past this many sets of outcomes.
MOST_SETS = 8192

#: The changed copies that one step compares.
_BROOD = 120
#: What an outcome must add to the ratio to stay.
_RENT = 1e-4
#: A climb ends after so many steps that together gain less than this.
_PATIENCE, _LEAST_GAIN = 30, 5e-4
#: The powers of ten between which a step's width lies: in a climb, and in the last sharpening.
_WIDE, _NARROW = (-2.5, 0.5), (-4.5, -0.5)
#: Of the copies, these shares move every chance and premium, and about one. The rest move none.
_MOVE_ALL, _MOVE_ONE = 0.3, 0.4
#: How often a copy that does not move everything has each of these, on average.
_NEW_SIZES, _SHIFTED_SIZES, _NEW_PREMIUMS, _TRANSFERS = 0.4, 1.0, 0.3, 0.3
_SHIFT_WIDTH = 0.08
#: The shares of new outcomes that have a premium, and that are worth nothing.
_WITH_PREMIUM, _WORTHLESS = 0.15, 0.15


class _Peak(NamedTuple):
    items: PricedItems
    #: The ratio, less the rent of the outcomes.
    score: float


class Climber:
    """Spends a number of evaluations. It knows no instance: each item begins as a random one."""

    def __init__(
        self,
        space: SearchSpace,
        random: np.random.Generator,
        evaluations: int,
        late: Callable[[], bool],
    ) -> None:
        self.space, self.random, self.late = space, random, late
        self.left = evaluations

    def best(self) -> PricedItems:
        """Climb, then keep replacing one item and climbing again. Sharpen the best at the end."""
        item_count, reserve = self.space.setting.items, self.left // 6
        counts = self.random.integers(min(self.space.setting.outcomes, 2), size=item_count) + 1
        peak = self._climb([self._new_item(count) for count in counts], reserve)
        while self.left > reserve and not self.late():
            shaken = list(peak.items)
            del shaken[self.random.integers(item_count)]
            shaken.insert(self.random.integers(item_count), self._new_item(1))
            rival = self._climb(shaken, reserve)
            if rival.score > peak.score - _LEAST_GAIN:
                peak = rival
        while self.left and not self.late():
            peak = self._step(peak.items, _NARROW)
        return peak.items

    def _climb(self, items: PricedItems, reserve: int) -> _Peak:
        peak = self._step(items, _WIDE)
        mark, idle = peak.score, 0
        while idle < _PATIENCE and self.left > reserve and not self.late():
            peak = self._step(peak.items, _WIDE)
            mark, idle = (peak.score, 0) if peak.score > mark + _LEAST_GAIN else (mark, idle + 1)
        return peak

    def _step(self, items: PricedItems, widths: tuple[float, float]) -> _Peak:
        """The best of many changed copies, one item of which may gain or lose an outcome."""
        copies = min(_BROOD, self.left)
        self.left -= copies
        chosen = int(self.random.integers(len(items)))
        parents = list(items)
        if self._may_grow(items, chosen):
            spare = np.zeros((3, 1, 1))
            parents[chosen] = PricedItem(*np.concatenate([items[chosen], spare], axis=1))
        brood = self._changed(parents, chosen, copies, widths)
        for item, parent in zip(brood, parents, strict=True):
            for field, unchanged in zip(item, parent, strict=True):
                field[:, -1:] = unchanged
        outcomes = sum((item.chance > 0).sum(axis=0) for item in brood)
        scores = ratios(brood, self.space.budget) - _RENT * outcomes
        # The parent stands last and so loses a tie: sizes drift where the ratio is flat.
        winner = int(np.argmax(scores.round(9)))
        return _Peak(_with_value_one(member(brood, winner)), float(scores[winner]))

    def _may_grow(self, items: PricedItems, chosen: int) -> bool:
        counts = [len(item.chance) + (place == chosen) for place, item in enumerate(items)]
        sets = math.prod(count + 1 for count in counts)
        return counts[chosen] <= self.space.setting.outcomes and sets <= MOST_SETS

    def _changed(
        self, parents: PricedItems, chosen: int, copies: int, widths: tuple[float, float]
    ) -> PricedItems:
        chance, size, premium = np.concatenate(parents, axis=1)
        shape, each = (len(chance), copies), 1 / len(chance)
        manner, width = self.random.random(copies), 10 ** self.random.uniform(*widths, copies)
        moving = np.select([manner < _MOVE_ALL, manner < _MOVE_ALL + _MOVE_ONE], [1, each])
        jumping = manner >= _MOVE_ALL

        def by_chance(share: Array) -> Array:
            return self.random.random(shape) < share

        def moved(values: Array) -> Array:
            return values * np.exp(self.random.normal(size=shape) * width * by_chance(moving))

        _, new_size, new_premium = self._new_item(*shape)
        shift = self.random.normal(size=shape) * _SHIFT_WIDTH * self.space.largest_size
        shifted = np.clip(np.rint(size + shift), 1, self.space.largest_size)
        size = np.where(by_chance(jumping * each * _SHIFTED_SIZES), shifted, size)
        spare = chance == 0
        size = np.where(spare | by_chance(jumping * each * _NEW_SIZES), new_size, size)
        redrawn = spare | by_chance(jumping * each * _NEW_PREMIUMS)
        # A premium that counts for nothing would drift, and could dwarf those that count.
        premium = np.where(redrawn, new_premium, moved(premium)) * (size <= self.space.budget)
        ends = np.cumsum([len(item.chance) for item in parents])[:-1]
        parts = np.split(np.array([moved(chance), size, premium]), ends, axis=1)
        self._transfer(parts[chosen][0], jumping)
        return [PricedItem(_normalised(part[0]), part[1], part[2]) for part in parts]

    def _transfer(self, chance: Array, jumping: Array) -> None:
        """Move some or all of one outcome's chance to another, which splits or merges them."""
        outcomes, copies = chance.shape
        every = np.arange(copies)
        giver, taker = self.random.integers(outcomes, size=(2, copies))
        transferring = self.random.random(copies) < jumping * _TRANSFERS
        if not chance[-1].any():
            filling = self.random.random(copies) < jumping / 2
            taker, transferring = np.where(filling, outcomes - 1, taker), transferring | filling
        share = np.minimum(self.random.uniform(0, 1.5, copies), 1)
        amount = chance[giver, every] * share * transferring
        chance[giver, every] -= amount
        chance[taker, every] += amount

    def _new_item(self, outcomes: int, copies: int = 1) -> PricedItem:
        chance, size, premium, kind = self.random.random((4, outcomes, copies))
        size = np.floor(size * self.space.largest_size) + 1
        return PricedItem(
            _normalised(chance**2 + RAREST),
            np.where(kind < _WORTHLESS, self.space.budget + 1, size),
            premium * (kind > 1 - _WITH_PREMIUM),
        )


def _normalised(weights: Array) -> Array:
    chance = np.maximum(weights / weights.sum(axis=0), RAREST * (weights > 0))
    return chance / chance.sum(axis=0)


def _with_value_one(items: PricedItems) -> PricedItems:
    """The ratio has no scale, so this keeps new premiums comparable with the old."""
    total = sum(item.premium.sum() for item in items) or 1
    return [item._replace(premium=item.premium / total) for item in items]

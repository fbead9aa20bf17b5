"""A priced start: hill climbing over chances, sizes and premiums, and over how many there are."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from prophet_exact.searching.priced.pricing import FloatItems, PricedItem, member, ratios
from prophet_exact.searching.space import FloatSpace
from prophet_exact.searching.tables import Floats, Mask

#: The least chance of an outcome.
RAREST = 1e-6
#: No instance grows past this many sets of outcomes.
MOST_SETS = 8192

#: How many neighbours, which are changed copies of the current point, one step compares.
_NEIGHBOURS = 120
#: Each outcome lowers the score by this, so it stays only if it adds more to the ratio.
_PENALTY = 1e-4
#: A climb ends after so many steps that together gain less than this.
_PATIENCE, _LEAST_GAIN = 30, 5e-4
#: A move multiplies a value by exp(width × a standard normal). These are the powers of ten between
#: which the width lies: in a climb, and in the last refinement.
_WIDE, _NARROW = (-2.5, 0.5), (-4.5, -0.5)
#: These shares of the neighbours move every chance and premium, and about one. The rest move none.
_MOVE_ALL, _MOVE_ONE = 0.3, 0.4
#: A neighbour that does not move everything may jump. It has so many of each jump, on average.
_NEW_SIZES, _SHIFTED_SIZES, _NEW_PREMIUMS, _TRANSFERS = 0.4, 1.0, 0.3, 0.3
#: The standard deviation of a size's shift, as a share of the largest size.
_SHIFT_WIDTH = 0.08
#: The shares of new outcomes that have a premium, and that have no reward at all.
_WITH_PREMIUM, _WITHOUT_REWARD = 0.15, 0.15


class _Point(NamedTuple):
    #: A population of one.
    items: FloatItems
    #: The ratio, less the penalty for the outcomes.
    score: float


class HillClimber:
    """Spends a number of evaluations. It knows no instance: each item begins as a random one."""

    def __init__(
        self,
        space: FloatSpace,
        random: np.random.Generator,
        evaluations: int,
        is_late: Callable[[], bool],
    ) -> None:
        self.setting, self.random, self.is_late = space.setting, random, is_late
        self.budget, self.largest_size = space.constraint.budget, space.constraint.largest_size
        self.unspent = evaluations

    def best(self) -> FloatItems:
        """Climb, then keep replacing one item and climbing again. Refine the best at the end."""
        item_count, reserve = self.setting.items, self.unspent // 6
        counts = self.random.integers(min(self.setting.outcomes, 2), size=item_count) + 1
        best = self._climb([self._new_item(count) for count in counts], reserve)
        while self.unspent > reserve and not self.is_late():
            perturbed = list(best.items)
            del perturbed[self.random.integers(item_count)]
            perturbed.insert(self.random.integers(item_count), self._new_item(1))
            reached = self._climb(perturbed, reserve)
            if reached.score > best.score - _LEAST_GAIN:
                best = reached
        while self.unspent and not self.is_late():
            best = self._step(best.items, _NARROW)
        return best.items

    def _climb(self, items: FloatItems, reserve: int) -> _Point:
        """Take steps until they stall, or only `reserve` evaluations are unspent."""
        point = self._step(items, _WIDE)
        score_to_beat, idle_steps = point.score, 0
        while idle_steps < _PATIENCE and self.unspent > reserve and not self.is_late():
            point = self._step(point.items, _WIDE)
            idle_steps += 1
            if point.score > score_to_beat + _LEAST_GAIN:
                score_to_beat, idle_steps = point.score, 0
        return point

    def _step(self, items: FloatItems, widths: tuple[float, float]) -> _Point:
        """The best of the point and its neighbours, where one item may gain or lose an outcome."""
        count = min(_NEIGHBOURS, self.unspent)
        self.unspent -= count
        chosen = int(self.random.integers(len(items)))
        current = list(items)
        if self._may_grow(items, chosen):
            # A spare outcome of chance 0, to which a neighbour may transfer some chance.
            spare = np.zeros((3, 1, 1))
            current[chosen] = PricedItem(*np.concatenate([items[chosen], spare], axis=1))
        neighbours = self._neighbours(current, chosen, count, widths)
        # The current point stands last and so loses a tie: sizes drift where the ratio is flat.
        for item, current_item in zip(neighbours, current, strict=True):
            for field, unchanged in zip(item, current_item, strict=True):
                field[:, -1:] = unchanged
        outcomes = sum((item.chance > 0).sum(axis=0) for item in neighbours)
        scores = ratios(neighbours, self.budget) - _PENALTY * outcomes
        winner = int(np.argmax(scores.round(9)))
        return _Point(_with_unit_premiums(member(neighbours, winner)), float(scores[winner]))

    def _may_grow(self, items: FloatItems, chosen: int) -> bool:
        """Whether the chosen item may have one more outcome."""
        counts = [len(item.chance) for item in items]
        counts[chosen] += 1
        sets = math.prod(count + 1 for count in counts)
        return counts[chosen] <= self.setting.outcomes and sets <= MOST_SETS

    def _neighbours(
        self, items: FloatItems, chosen: int, count: int, widths: tuple[float, float]
    ) -> FloatItems:
        """A population of changed copies. Only in the chosen item is chance transferred."""
        # The outcomes of all items stand in one array, with the axes (outcome, population).
        chance, size, premium = np.concatenate(items, axis=1)
        shape, one_outcome = (len(chance), count), 1 / len(chance)
        manner, width = self.random.random(count), 10 ** self.random.uniform(*widths, count)
        move_rate = np.select(
            [manner < _MOVE_ALL, manner < _MOVE_ALL + _MOVE_ONE], [1, one_outcome]
        )
        may_jump = manner >= _MOVE_ALL
        jump_rate = may_jump * one_outcome

        def at_random(rate: Floats) -> Mask:
            return self.random.random(shape) < rate

        def moved(values: Floats) -> Floats:
            factor: Floats = np.exp(self.random.normal(size=shape) * width * at_random(move_rate))
            return values * factor

        _, new_size, new_premium = self._new_item(*shape)
        is_spare = chance == 0
        shift = self.random.normal(size=shape) * _SHIFT_WIDTH * self.largest_size
        shifted = np.clip(np.rint(size + shift), 1, self.largest_size)
        size = np.where(at_random(jump_rate * _SHIFTED_SIZES), shifted, size)
        size = np.where(is_spare | at_random(jump_rate * _NEW_SIZES), new_size, size)

        is_redrawn = is_spare | at_random(jump_rate * _NEW_PREMIUMS)
        # The premium of an outcome that does not fit would drift, and could dwarf the others.
        premium = np.where(is_redrawn, new_premium, moved(premium)) * (size <= self.budget)

        ends = np.cumsum([len(item.chance) for item in items])[:-1]
        by_item = np.split(np.array([moved(chance), size, premium]), ends, axis=1)
        self._transfer(by_item[chosen][0], may_jump)
        return [PricedItem(_normalised(fields[0]), fields[1], fields[2]) for fields in by_item]

    def _transfer(self, chance: Floats, may_jump: Mask) -> None:
        """Move some or all of one outcome's chance to another, which splits or merges them."""
        outcomes, count = chance.shape
        everyone = np.arange(count)
        giver, taker = self.random.integers(outcomes, size=(2, count))
        transfers = self.random.random(count) < may_jump * _TRANSFERS
        if not chance[-1].any():
            fills_spare = self.random.random(count) < may_jump / 2
            taker, transfers = np.where(fills_spare, outcomes - 1, taker), transfers | fills_spare
        share = np.minimum(self.random.uniform(0, 1.5, count), 1)
        amount = chance[giver, everyone] * share * transfers
        chance[giver, everyone] -= amount
        chance[taker, everyone] += amount

    def _new_item(self, outcomes: int, count: int = 1) -> PricedItem[np.float64]:
        """A population of random items."""
        chance, size, premium, lot = self.random.random((4, outcomes, count))
        size = np.floor(size * self.largest_size) + 1
        return PricedItem(
            _normalised(chance**2 + RAREST),
            np.where(lot < _WITHOUT_REWARD, self.budget + 1, size),
            premium * (lot > 1 - _WITH_PREMIUM),
        )


def _normalised(weights: Floats) -> Floats:
    """Chances in proportion to the weights, of which each positive one is about RAREST or more."""
    chance = np.maximum(weights / weights.sum(axis=0), RAREST * (weights > 0))
    normalised: Floats = chance / chance.sum(axis=0)
    return normalised


def _with_unit_premiums(items: FloatItems) -> FloatItems:
    """Scale the premiums to sum to 1. The ratio stays, and new premiums compare with the old."""
    total = sum(item.premium.sum() for item in items) or 1
    return [item._replace(premium=item.premium / total) for item in items]

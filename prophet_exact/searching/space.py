"""From the optimiser's unit cube to instances, by way of traits.

A point of the cube gives *traits*, on scales that reach the extremes. The traits give the numbers
of an instance, by formulas that run on floats for the search and on fractions for the result.
An outcome's revenue is no trait. Its *worth* is: probability × φ(i,{i}) × revenue. So making a
reward rarer and larger, or an attraction tinier, is a move along one axis.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from prophet_exact.analysis.setting import Setting
from prophet_exact.families.family import ItemSketch, Sketch
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.models.rum import Piece
from prophet_exact.searching.tables import Array

#: Each trait has the axes (item, slot, population).
Traits: TypeAlias = dict[str, Array]

# Odds and attractions span this many powers of ten on either side of 1.
_DECADES = 4
_SIZE_STEPS = 1200
#: Under RUM, the point masses of a utility that beat the outside option.
_ATOMS = 2


class Trait(NamedTuple):
    name: str
    #: How many of it an item has.
    slots: int
    from_unit: Callable[[Array], Array]


@dataclass(frozen=True)
class Population:
    """The numbers of many instances, with the axes (item, outcome, population)."""

    probability: Array
    revenue: Array
    #: φ(i,{i}).
    alone: Array
    #: 0 without a constraint and 1 under a cardinality limit, so that every limit is a budget.
    size: Array
    #: Under MNL and GAM: attraction and shadow. Otherwise level and chance, with the axes
    #: (item, outcome, atom, population): by that chance the product bids at that level.
    demand: Traits


def _stretched(unit: Array, below: float, above: float) -> Array:
    """The unit interval again, with some room spent on each end point."""
    return np.clip(unit * (1 + below + above) - below, 0, 1)


def _odds(unit: Array) -> Array:
    """From tiny to huge, with half of the room between 1/10 and 10."""
    centred = 2 * _stretched(unit, 0.05, 0.05) - 1
    return 10.0 ** (centred + (_DECADES - 1) * centred**3)


def _chance(unit: Array) -> Array:
    odds = _odds(unit)
    return odds / (1 + odds)


def _break_stick(cuts: Array, axis: int) -> Array:
    """Chances that sum to 1: each cut takes its share of what the earlier ones left."""
    whole = np.ones((*cuts.shape[:axis], 1, *cuts.shape[axis + 1 :]), dtype=cuts.dtype)
    left = np.cumprod(np.concatenate([whole, 1 - cuts], axis), axis)
    return left * np.concatenate([cuts, whole], axis)


class Space:
    """The instances of one setting."""

    def __init__(self, setting: Setting) -> None:
        self.setting = setting
        self.distinct = 1 if setting.identical else setting.items
        self.capacity = min(setting.cardinality or 1, setting.items)
        outcomes = setting.outcomes
        self.traits = [Trait("cut", outcomes - 1, _chance)]
        if setting.model in ("mnl", "gam"):
            self.traits.append(Trait("attraction", outcomes, _odds))
        else:
            slots = outcomes * (_ATOMS if setting.model == "rum" else 1)
            levels = self.distinct * slots
            self.traits += [
                Trait("bid", slots, _chance),
                Trait("level", slots, lambda unit: np.rint(1 + unit * (levels - 1))),
            ]
        if setting.model == "gam":
            self.traits.append(Trait("shade", 1, lambda unit: _stretched(unit, 0.25, 0.25)))
        if setting.beta is not None:
            self.capacity = _SIZE_STEPS * setting.beta.denominator
            self.largest_size = _SIZE_STEPS * setting.beta.numerator

            def size(unit: Array) -> Array:
                return np.maximum(np.rint(self.largest_size * _stretched(unit, 0.1, 0.2)), 1)

            self.traits.append(Trait("size", outcomes, size))
        self.traits.append(Trait("worth", outcomes, lambda unit: _stretched(unit, 0.25, 0) ** 2))
        self.dimension = self.distinct * sum(trait.slots for trait in self.traits)

    def decode(self, points: Array) -> Traits:
        """The traits of points that have the axes (coordinate, population)."""
        by_item = points.reshape(self.distinct, -1, points.shape[-1])
        ends = np.cumsum([trait.slots for trait in self.traits])
        return {
            trait.name: trait.from_unit(by_item[:, end - trait.slots : end])
            for trait, end in zip(self.traits, ends, strict=True)
        }

    def population(self, traits: Traits) -> Population:
        """The numbers that these traits stand for."""
        setting, copies = self.setting, self.setting.items // self.distinct
        traits = {name: np.repeat(values, copies, axis=0) for name, values in traits.items()}
        worth = traits["worth"]
        probability = _break_stick(traits["cut"], axis=1)
        if "attraction" in traits:
            # Attractions are in units of the outside option, if there is one.
            attraction = traits["attraction"]
            shadow = attraction.min(axis=1, keepdims=True) * traits.get("shade", 0)
            demand = {"attraction": attraction, "shadow": shadow}
            others = int(bool(setting.outside)) + shadow.sum(axis=0) - shadow
            alone = attraction / (attraction + others)
        else:
            shape = (setting.items, setting.outcomes, -1, worth.shape[-1])
            chance = _break_stick(traits["bid"].reshape(shape), axis=2)[:, :, :-1]
            demand = {"level": traits["level"].reshape(shape), "chance": chance}
            alone = chance.sum(axis=2)
        weight = probability * alone
        revenue = worth * (weight > 0) / np.where(weight > 0, weight, 1)
        size = traits.get("size", np.full(worth.shape, int(setting.constraint == "cardinality")))
        return Population(probability, revenue, alone, size, demand)

    def instance(self, traits: Traits) -> Instance:
        """The instance with these traits, which are fractions in a population of one."""
        setting, numbers = self.setting, self.population(traits)
        unit = math.gcd(self.capacity, *map(int, numbers.size[numbers.probability > 0]))
        items = []
        for item in range(self.distinct):
            outcomes = [
                {
                    "probability": numbers.probability[item, outcome, 0],
                    "revenue": numbers.revenue[item, outcome, 0],
                    **self._demand(numbers, item, outcome),
                    **({"size": numbers.size[item, outcome, 0] // unit} if setting.beta else {}),
                }
                for outcome in range(setting.outcomes)
                if numbers.probability[item, outcome, 0]
            ]
            fixed = {}
            if setting.model == "gam":
                fixed["shadow"] = numbers.demand["shadow"][item, 0, 0] * (setting.outside or 1)
            if setting.identical:
                fixed["count"] = setting.items
            items.append(ItemSketch(f"item{item + 1}", outcomes, fixed))
        capacity = self.capacity // unit if setting.beta else setting.cardinality
        return self.sketch(items, capacity).instance()

    def sketch(self, items: list[ItemSketch], capacity: int | None) -> Sketch:
        """These items under the setting's model and constraint."""
        setting = self.setting
        settings = {} if setting.model == "lcf" else {"outside": setting.outside or 0}
        return Sketch(items, setting.model, settings, setting.constraint, capacity)

    def adding_up(self, reward: Fraction, tiny: Fraction) -> dict[str, Any]:
        """An outcome that adds this reward to any set, but for a share of about `tiny` an item."""
        return {"revenue": reward / tiny, "attraction": tiny * (self.setting.outside or 1)}

    def adding_up_item(self) -> dict[str, Any]:
        """The keys of an item that has such outcomes."""
        return {"shadow": 0} if self.setting.model == "gam" else {}

    def _demand(self, numbers: Population, item: int, outcome: int) -> dict[str, Any]:
        if "attraction" in numbers.demand:
            attraction = numbers.demand["attraction"][item, outcome, 0]
            return {"attraction": attraction * (self.setting.outside or 1)}
        levels, chances = (numbers.demand[key][item, outcome, :, 0] for key in ("level", "chance"))
        if self.setting.model == "lcf":
            highest = numbers.demand["level"].max()
            return {"fare": highest + 1 - levels[0], "consideration": chances[0]}
        pieces = [*map(Piece, chances, levels, levels), Piece(1 - sum(chances), -1, -1)]
        return {"utility": [piece for piece in pieces if piece.probability]}

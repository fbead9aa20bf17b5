"""What the search needs of each model: its assignment, its revenues in floats, and its keys."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from fractions import Fraction
from typing import Any, ClassVar

import numpy as np

from prophet_exact.problem.errors import InputError
from prophet_exact.problem.models.rum import Piece
from prophet_exact.searching.setting import SearchSetting
from prophet_exact.searching.tables import Array, along, combined, padded
from prophet_exact.searching.variables import (
    Assignment,
    Variable,
    break_stick,
    chance,
    odds,
    stretched,
)


class Demand(ABC):
    """A model's part of the space. Its *numbers* have the axes (item, outcome, ..., population)."""

    def __init__(self, setting: SearchSetting) -> None:
        self.setting = setting

    @abstractmethod
    def variables(self) -> list[Variable]:
        """What the optimiser chooses for each item."""

    @abstractmethod
    def numbers(self, assignment: Assignment) -> Assignment:
        """The parameters for these assignment, with φ(i,{i}) as "alone". Floats or fractions."""

    @abstractmethod
    def earned(self, numbers: Assignment, revenue: Array) -> Array:
        """The table of f, were these the revenues."""

    def passes_over_table(self) -> int:
        """Roughly how often `earned` visits each entry."""
        return 1

    def model_keys(self) -> dict[str, Any]:
        """The model's own keys in an instance file."""
        return {}

    def item_keys(self, numbers: Assignment, item: int) -> dict[str, Any]:
        """An item's keys, in a population of one."""
        return {}

    def outcome_keys(self, numbers: Assignment, item: int, outcome: int) -> dict[str, Any]:
        """An outcome's keys, in a population of one."""
        return {}

    def adding_up(self, tiny: Fraction) -> Callable[[Fraction], dict[str, Any]] | None:
        """Makes outcomes whose rewards add up, but for a share of about `tiny` for each item.

        With None, the model gets no priced starts.
        """
        return None


class _Sums(Demand):
    def variables(self) -> list[Variable]:
        return []

    def numbers(self, assignment: Assignment) -> Assignment:
        return {"alone": np.ones_like(assignment["contribution"])}

    def earned(self, numbers: Assignment, revenue: Array) -> Array:
        return combined(padded(revenue))

    def adding_up(self, tiny: Fraction) -> Callable[[Fraction], dict[str, Any]]:
        return lambda reward: {"revenue": reward}


class _Attractions(Demand):
    """Attractions are in units of the outside option, if there is one."""

    def __init__(self, setting: SearchSetting) -> None:
        super().__init__(setting)
        self.unit, self.outside = setting.outside or 1, int(bool(setting.outside))

    def variables(self) -> list[Variable]:
        return [Variable("attraction", self.setting.outcomes, odds)]

    def numbers(self, assignment: Assignment) -> Assignment:
        attraction = assignment["attraction"]
        shadow = attraction.min(axis=1, keepdims=True) * assignment.get("shade", 0)
        others = self.outside + shadow.sum(axis=0) - shadow
        alone = attraction / (attraction + others)
        return {"attraction": attraction, "shadow": shadow, "alone": alone}

    def earned(self, numbers: Assignment, revenue: Array) -> Array:
        weights = np.concatenate([numbers["shadow"], numbers["attraction"]], axis=1)
        # The empty set must not divide by 0.
        weights[0] += self.outside or 1e-300
        return combined(padded(numbers["attraction"] * revenue)) / combined(weights)

    def model_keys(self) -> dict[str, Any]:
        return {"outside": self.setting.outside}

    def outcome_keys(self, numbers: Assignment, item: int, outcome: int) -> dict[str, Any]:
        return {"attraction": numbers["attraction"][item, outcome, 0] * self.unit}

    def adding_up(self, tiny: Fraction) -> Callable[[Fraction], dict[str, Any]] | None:
        if not self.outside:
            return None
        return lambda reward: {"revenue": reward / tiny, "attraction": tiny * self.unit}


class _ShadedAttractions(_Attractions):
    """An item's shadow is a share of its least attraction."""

    def variables(self) -> list[Variable]:
        return [
            *super().variables(),
            Variable("shade", 1, lambda unit: stretched(unit, 0.25, 0.25)),
        ]

    def item_keys(self, numbers: Assignment, item: int) -> dict[str, Any]:
        return {"shadow": numbers["shadow"][item, 0, 0] * self.unit}


class _Bids(Demand):
    """By each "chance" a product bids at a "level". The highest bid wins, and ties go to the first.

    Both have the axes (item, outcome, atom, population).
    """

    atoms: ClassVar[int]

    def variables(self) -> list[Variable]:
        slots = self.setting.outcomes * self.atoms
        levels = self.setting.distinct_items * slots
        return [
            Variable("bid", slots, chance),
            Variable("level", slots, lambda unit: np.rint(1 + unit * (levels - 1)), whole=True),
        ]

    def numbers(self, assignment: Assignment) -> Assignment:
        shape = (self.setting.items, self.setting.outcomes, self.atoms, -1)
        chances = break_stick(assignment["bid"].reshape(shape), axis=2)[:, :, :-1]
        levels = assignment["level"].reshape(shape)
        return {"level": levels, "chance": chances, "alone": chances.sum(axis=2)}

    def earned(self, numbers: Assignment, revenue: Array) -> Array:
        return sum(self._won_by(numbers, item, own) for item, own in enumerate(revenue))

    def passes_over_table(self) -> int:
        return self.setting.items

    def _won_by(self, numbers: Assignment, item: int, revenue: Array) -> Array:
        """What one item earns in each set."""
        levels, chances = padded(numbers["level"]), padded(numbers["chance"])
        items, total = self.setting.items, np.zeros(())
        for atom in range(self.atoms):
            own = along(levels[item, :, atom], item, items)
            share = chances[item, :, atom].copy()
            share[1:] *= revenue
            won = along(share, item, items)
            for rival in set(range(items)) - {item}:
                beats = np.greater_equal if rival < item else np.greater
                lost = sum(
                    along(chances[rival, :, other], rival, items)
                    * beats(along(levels[rival, :, other], rival, items), own)
                    for other in range(self.atoms)
                )
                won = won * np.maximum(1 - lost, 0)
            total = total + won
        return total


class _Fares(_Bids):
    atoms = 1

    def outcome_keys(self, numbers: Assignment, item: int, outcome: int) -> dict[str, Any]:
        level, considered = (numbers[key][item, outcome, 0, 0] for key in ("level", "chance"))
        return {"fare": numbers["level"].max() + 1 - level, "consideration": considered}


class _Utilities(_Bids):
    """A utility has two point masses that beat the outside option, and one that does not."""

    atoms = 2

    def model_keys(self) -> dict[str, Any]:
        return {"outside": 0}

    def outcome_keys(self, numbers: Assignment, item: int, outcome: int) -> dict[str, Any]:
        levels, chances = (numbers[key][item, outcome, :, 0] for key in ("level", "chance"))
        pieces = [*map(Piece, chances, levels, levels), Piece(1 - sum(chances), -1, -1)]
        return {"utility": [piece for piece in pieces if piece.probability]}


_DEMANDS: dict[str, type[Demand]] = {
    "mnl": _Attractions,
    "gam": _ShadedAttractions,
    "lcf": _Fares,
    "rum": _Utilities,
    "additive": _Sums,
}


def demand_of(setting: SearchSetting, kind: str | None = None) -> Demand:
    """The demand of this kind, or of the setting's model. One that is not listed is refused."""
    kind = kind or setting.model
    if kind not in _DEMANDS:
        raise InputError(
            f"the search does not cover the model '{kind}'; use one of: {', '.join(_DEMANDS)}"
        )
    return _DEMANDS[kind](setting)

"""The choice model's part of a search space: its variables, its revenues in floats, its keys."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from fractions import Fraction
from typing import ClassVar, TypeAlias

import numpy as np

from prophet_exact.problem.errors import InputError
from prophet_exact.problem.models.rum import Piece
from prophet_exact.searching.setting import SearchSetting
from prophet_exact.searching.tables import Floats, Scalar, along, combined, padded, total
from prophet_exact.searching.variables import (
    Assignment,
    ExactAssignment,
    FloatAssignment,
    Variable,
    break_stick,
    chance,
    odds,
    stretched,
)

#: Keys of an instance file, with their exact values.
Keys: TypeAlias = dict[str, Fraction | int | list[Piece]]
#: From a reward to the revenue and the keys of an outcome that earns about that much.
RewardWriter: TypeAlias = Callable[[Fraction], tuple[Fraction, Keys]]


class Demand(ABC):
    """One choice model, as the search sees it.

    Its *numbers* are the model's parameters by name, with the axes (item, outcome, ...,
    population). The methods that give keys take the numbers of a population of one.
    """

    def __init__(self, setting: SearchSetting) -> None:
        self.setting = setting

    @abstractmethod
    def variables(self) -> list[Variable]:
        """What the optimiser chooses for each item."""

    @abstractmethod
    def numbers(self, assignment: Assignment[Scalar]) -> Assignment[Scalar]:
        """The numbers for these values of the variables, with φ(i,{i}) under the name "alone"."""

    @abstractmethod
    def earned(self, numbers: FloatAssignment, revenue: Floats) -> Floats:
        """The table of f(S) = Σ revenue_i × φ(i,S), feasible or not."""

    def passes_over_table(self) -> int:
        """Roughly how often `earned` visits each entry of its table."""
        return 1

    def model_keys(self, numbers: ExactAssignment) -> Keys:
        """The keywords of the model's constructor, but for an `outside` that the setting has."""
        return {}

    def item_keys(self, numbers: ExactAssignment, item: int) -> Keys:
        """The model's keys of one item."""
        return {}

    def outcome_keys(self, numbers: ExactAssignment, item: int, outcome: int) -> Keys:
        """The model's keys of one outcome."""
        return {}

    def adding_up(self, tiny: Fraction) -> RewardWriter | None:
        """How to write outcomes whose rewards add up, or None if the model cannot.

        A set may earn less than its sum of rewards by a share of about `tiny` for each item.
        Priced starts need this.
        """
        return None


class _Additive(Demand):
    def variables(self) -> list[Variable]:
        return []

    def numbers(self, assignment: Assignment[Scalar]) -> Assignment[Scalar]:
        return {"alone": np.ones_like(assignment["contribution"])}

    def earned(self, numbers: FloatAssignment, revenue: Floats) -> Floats:
        return combined(padded(revenue))

    def adding_up(self, tiny: Fraction) -> RewardWriter:
        return lambda reward: (reward, {})


class _Mnl(Demand):
    """φ(i,S) = v_i / (v_0 + Σ v_j over S + Σ shadow_j outside S). Under MNL the shadows are 0.

    Only the proportions matter, so attractions are in units of v_0, unless that is 0.
    """

    def __init__(self, setting: SearchSetting) -> None:
        super().__init__(setting)
        self.unit = setting.outside or Fraction(1)
        self.outside = 1 if setting.outside else 0

    def variables(self) -> list[Variable]:
        return [Variable("attraction", self.setting.outcomes, odds)]

    def numbers(self, assignment: Assignment[Scalar]) -> Assignment[Scalar]:
        attraction = assignment["attraction"]
        shadow = attraction.min(axis=1, keepdims=True) * assignment.get("shadow share", 0)
        others = self.outside + shadow.sum(axis=0) - shadow
        alone = attraction / (attraction + others)
        return {"attraction": attraction, "shadow": shadow, "alone": alone}

    def earned(self, numbers: FloatAssignment, revenue: Floats) -> Floats:
        weights = np.concatenate([numbers["shadow"], numbers["attraction"]], axis=1)
        # Every set has one entry of the first item, so this adds v_0 once. The empty set must not
        # divide by 0.
        weights[0] += self.outside or 1e-300
        return combined(padded(numbers["attraction"] * revenue)) / combined(weights)

    def outcome_keys(self, numbers: ExactAssignment, item: int, outcome: int) -> Keys:
        return {"attraction": numbers["attraction"][item, outcome, 0] * self.unit}

    def adding_up(self, tiny: Fraction) -> RewardWriter | None:
        if not self.outside:
            return None
        # Then φ(i,S) = tiny / (1 + |S| × tiny), which hardly depends on S.
        return lambda reward: (reward / tiny, {"attraction": tiny * self.unit})


class _Gam(_Mnl):
    """An item's shadow is a share of its least attraction, which keeps it within its range."""

    def variables(self) -> list[Variable]:
        share = Variable("shadow share", 1, lambda unit: stretched(unit, 0.25, 0.25))
        return [*super().variables(), share]

    def item_keys(self, numbers: ExactAssignment, item: int) -> Keys:
        return {"shadow": numbers["shadow"][item, 0, 0] * self.unit}


class _DiscreteUtilities(Demand):
    """Independent utilities, each with a few point masses (atoms) above the outside option.

    A product's utility is an atom's "level" with that atom's "chance", and otherwise loses to the
    outside option. The highest utility sells, and ties go to the first item. Both numbers have the
    axes (item, outcome, atom, population).
    """

    atoms: ClassVar[int]

    def variables(self) -> list[Variable]:
        slots = self.setting.outcomes * self.atoms
        levels = self.setting.distinct_items * slots
        return [
            Variable("atom cut", slots, chance),
            Variable("level", slots, lambda unit: np.rint(1 + unit * (levels - 1)), whole=True),
        ]

    def numbers(self, assignment: Assignment[Scalar]) -> Assignment[Scalar]:
        shape = (self.setting.items, self.setting.outcomes, self.atoms, -1)
        chances = break_stick(assignment["atom cut"].reshape(shape), axis=2)[:, :, :-1]
        levels = assignment["level"].reshape(shape)
        return {"level": levels, "chance": chances, "alone": chances.sum(axis=2)}

    def earned(self, numbers: FloatAssignment, revenue: Floats) -> Floats:
        return total(self._earned_by(numbers, item, own) for item, own in enumerate(revenue))

    def passes_over_table(self) -> int:
        return self.setting.items

    def _earned_by(self, numbers: FloatAssignment, item: int, revenue: Floats) -> Floats:
        """One item's part of f: Σ over its atoms of revenue × chance × P(no rival beats it)."""
        levels, chances = padded(numbers["level"]), padded(numbers["chance"])
        items, parts = self.setting.items, []
        for atom in range(self.atoms):
            level = along(levels[item, :, atom], item, items)
            unrivalled = chances[item, :, atom].copy()
            unrivalled[1:] *= revenue
            part = along(unrivalled, item, items)
            for rival in set(range(items)) - {item}:
                beats = np.greater_equal if rival < item else np.greater
                beaten = total(
                    along(chances[rival, :, other], rival, items)
                    * beats(along(levels[rival, :, other], rival, items), level)
                    for other in range(self.atoms)
                )
                part = part * np.maximum(1 - beaten, 0)
            parts.append(part)
        return total(parts)


class _Lcf(_DiscreteUtilities):
    """The lowest fare that is considered sells: one atom, whose level falls as the fare rises."""

    atoms = 1

    def outcome_keys(self, numbers: ExactAssignment, item: int, outcome: int) -> Keys:
        level, considered = (numbers[key][item, outcome, 0, 0] for key in ("level", "chance"))
        return {"fare": numbers["level"].max() + 1 - level, "consideration": considered}


class _Rum(_DiscreteUtilities):
    """A utility has two point masses above the outside option's 0, and one at -1."""

    atoms = 2

    def model_keys(self, numbers: ExactAssignment) -> Keys:
        return {"outside": 0}

    def outcome_keys(self, numbers: ExactAssignment, item: int, outcome: int) -> Keys:
        levels, chances = (numbers[key][item, outcome, :, 0] for key in ("level", "chance"))
        losing = Piece(1 - chances.sum(), Fraction(-1), Fraction(-1))
        pieces = [*map(Piece, chances, levels, levels), losing]
        return {"utility": [piece for piece in pieces if piece.probability]}


_DEMANDS: dict[str, type[Demand]] = {
    "mnl": _Mnl,
    "gam": _Gam,
    "lcf": _Lcf,
    "rum": _Rum,
    "additive": _Additive,
}


def demand_of(setting: SearchSetting, kind: str | None = None) -> Demand:
    """The demand of this kind, or of the setting's model. One that is not listed is refused."""
    kind = kind or setting.model
    if kind not in _DEMANDS:
        raise InputError(
            f"the search does not cover the model '{kind}'; use one of: {', '.join(_DEMANDS)}"
        )
    return _DEMANDS[kind](setting)

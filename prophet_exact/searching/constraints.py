"""The constraint's part of a search space: the sizes of outcomes, and the keys of items.

All of it follows from what the constraint declares, so a new constraint needs no code here.
"""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import chain, combinations, islice, product
from typing import TypeAlias

import numpy as np

from prophet_exact.problem.constraints import (
    Capacities,
    Constraint,
    Knapsack,
    capacities_of,
    declared_constraint,
    nominal_capacities_of,
)
from prophet_exact.problem.errors import InputError
from prophet_exact.problem.parameters import Label, Parameter
from prophet_exact.problem.product import Product
from prophet_exact.searching.setting import SearchSetting
from prophet_exact.searching.tables import Floats
from prophet_exact.searching.variables import Variable, stretched

#: The keys that a constraint reads of one item, such as {"category": "wine"}.
ItemKeys: TypeAlias = Mapping[str, str | list[str]]

#: A size is one of this many equal steps up to the largest size.
_SIZE_STEPS = 1200
#: Under a constraint that declares no budget, sizes run up to this.
_USUAL_BUDGET = 12
#: A greater limit charges shares that floats cannot tell from these, and may not be a float.
_GREATEST_LIMIT = 10**100
#: The most lists of names that are tried for a key, and the most combinations of several keys.
_MOST_LISTS, _MOST_COMBINATIONS = 4096, 100_000


def item_name(position: int) -> str:
    """What the search calls an item."""
    return f"item{position + 1}"


class ConstraintSpace:
    """What the search chooses because of the constraint.

    Sizes are whole numbers of *steps*, so that floats add them without error and agree with
    fractions on what fits. The budget is `budget` steps, and no size passes `largest_size`.
    """

    def __init__(self, setting: SearchSetting) -> None:
        self._setting, constraint = setting, setting.constraint
        self._capacities = nominal_capacities_of(constraint) or Capacities()
        budgets = [capacity.limit for capacity in self._capacities if capacity.sized]
        self._true_budget = Fraction(max(budgets, default=_USUAL_BUDGET))
        #: Whether outcomes have sizes. Nothing says whether a user's rule reads them.
        self.sized = (
            bool(budgets)
            or declared_constraint(constraint).needs_sizes
            or setting.own_constraint is not None
        )
        beta = setting.beta or Fraction(1)
        self.budget = _SIZE_STEPS * beta.denominator
        self.largest_size = _SIZE_STEPS * beta.numerator
        #: The variable "keys" gives each item an index into these.
        self.item_keys = _item_keys(constraint, self._capacities, setting.items)

    def variables(self) -> list[Variable]:
        """What the optimiser chooses for each item."""
        choices = len(self.item_keys)

        def size(unit: Floats) -> Floats:
            steps: Floats = np.rint(self.largest_size * stretched(unit, 0.1, 0.2))
            return steps.clip(min=1)

        def index(unit: Floats) -> Floats:
            indices: Floats = np.floor(unit * choices)
            return indices.clip(max=choices - 1)

        sizes = [Variable("size", self._setting.outcomes, size)] if self.sized else []
        keys = [Variable("keys", 1, index, whole=True)] if choices > 1 else []
        return sizes + keys

    def scaled(self, budget: int) -> tuple[Constraint, Fraction]:
        """For an instance whose budget is so many steps: its constraint, and a step's size."""
        if self._setting.chooses_budget:
            return Knapsack(budget), Fraction(1)
        return self._setting.constraint, self._true_budget / budget

    def float_limits(self) -> list[float] | None:
        """The limit of each capacity, or None if the float objective cannot model them.

        It models no capacity, one budget, or counted capacities among which the items are
        partitioned: an item with `item_keys[j]` must draw on capacity j, and on no other.
        """
        if capacities_of(self._setting.constraint) is None:
            return None
        capacities = tuple(self._capacities)
        if self.sized and self._capacities.budget is None:
            return None
        if len(self.item_keys) != max(len(capacities), 1):
            return None
        for index, keys in enumerate(self.item_keys):
            for position in range(self._setting.items):
                probe = _probe(self._setting.constraint, keys, position)
                if self._capacities.drawn_on(probe) != capacities[index : index + 1]:
                    return None
        if self.sized:
            return [float(self.budget)]
        return [float(min(capacity.limit, _GREATEST_LIMIT)) for capacity in capacities]


def _item_keys(constraint: Constraint, capacities: Capacities, items: int) -> list[ItemKeys]:
    """The values that the search may give to an item's keys: [{}] if the constraint reads none.

    A key is taken to hold a name or a list of names. The names tried are those of the
    capacities. If none of these is accepted, they are "1" to "n + 1", which for n items are
    enough to be the vertices of any connected graph whose edges are the items.
    """
    keys = declared_constraint(constraint).item_keys
    numerals = [str(number) for number in range(1, items + 2)]
    for names in ([capacity.name for capacity in capacities], numerals):
        if names or not keys:
            values = product(*(_values(key, names) for key in keys))
            candidates = (
                {key.name: value for key, value in zip(keys, chosen, strict=True)}
                for chosen in islice(values, _MOST_COMBINATIONS)
            )
            if accepted := [keys for keys in candidates if _is_accepted(constraint, keys)]:
                return list(accepted)
    raise InputError(
        f"the search finds no {' and '.join(key.name for key in keys)} that "
        f"{type(constraint).__name__} accepts for an item"
    )


def _values(key: Parameter, names: Sequence[str]) -> Iterator[str | list[str]]:
    """The names that the key can read, and then the lists of names, shortest first."""
    subsets = chain.from_iterable(combinations(names, size) for size in range(len(names) + 1))
    lists = [] if isinstance(key, Label) else map(list, islice(subsets, _MOST_LISTS))
    candidates: list[str | list[str]] = [*names, *lists]
    for value in candidates:
        try:
            key.read(value)
        except InputError:
            continue
        yield value


def _is_accepted(constraint: Constraint, keys: ItemKeys) -> bool:
    check = declared_constraint(constraint).check_item
    try:
        if check is not None and keys:
            check(constraint, _probe(constraint, keys, position=0))
    except InputError:
        return False
    return True


def _probe(constraint: Constraint, keys: ItemKeys, position: int) -> Product:
    """A product with these keys, about which to ask the constraint's declaration."""
    declared = declared_constraint(constraint).item_keys
    return Product(
        name=item_name(position),
        position=position,
        outcome=0,
        **dict.fromkeys(("probability", "revenue", "size"), Fraction(1)),
        **{key.name: key.read(keys[key.name]) for key in declared},
    )

"""From the optimiser's unit cube to instances, by way of assignment.

A point of the cube gives *variables*, on scales that reach the extremes. They give the numbers
of an instance, by formulas that run on floats for the search and on fractions for the result.
An outcome's revenue is no variable. Its *worth* is: probability × φ(i,{i}) × revenue. So making a
reward rarer and larger, or an attraction tinier, is a move along one axis.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from prophet_exact.families.family import ItemSketch, Sketch, constraint_of
from prophet_exact.problem.constraints import (
    CONSTRAINTS,
    Capacities,
    capacities_of,
    declared_constraint,
)
from prophet_exact.problem.constraints.base import ConstraintDeclaration
from prophet_exact.problem.errors import InputError
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.models import declared_model
from prophet_exact.searching.demands import Demand, demand_of
from prophet_exact.searching.setting import SearchSetting
from prophet_exact.searching.tables import Array
from prophet_exact.searching.variables import Assignment, Variable, break_stick, chance, stretched

_SIZE_STEPS = 1200
#: A greater limit charges shares that floats cannot tell from these, and may not be a float.
_GREATEST_LIMIT = 10**100


@dataclass(frozen=True)
class Population:
    """The numbers of many instances, with the axes (item, outcome, population)."""

    probability: Array
    revenue: Array
    #: The chance of a sale, when the outcome is offered alone.
    sales: Array
    #: What it takes of its capacity: its size, 1 where items are counted, or 0 without a limit.
    load: Array
    #: The index of the capacity that it draws on. All outcomes of an item share one entry.
    place: Array
    #: The model's own numbers.
    demand: Assignment


class SearchSpace:
    """The instances of one setting."""

    def __init__(self, setting: SearchSetting) -> None:
        self.setting, self.demand = setting, self._demand(setting)
        self._no_sale = declared_model(setting.model_type).no_sale
        self.rewards_add_up = self._no_sale([1]) == 1
        beta = setting.beta or 1
        #: Under a budget, sizes are whole numbers up to `largest_size`.
        self.budget = _SIZE_STEPS * beta.denominator
        self.largest_size = _SIZE_STEPS * beta.numerator
        declared, capacities = self._constraint()
        self.sized = self._has_sizes(capacities)
        self._places = [capacity.name for capacity in capacities]
        self._place_keys = [key.name for key in declared.item_keys]
        # Without a constraint there is one capacity all the same, on which nothing draws.
        limits = [capacity.limit for capacity in capacities] or [1]
        self.limits = [float(min(one, _GREATEST_LIMIT)) for one in limits]
        self.variables = [
            Variable("cut", setting.outcomes - 1, chance),
            *self.demand.variables(),
            *self._constraint_variables(),
            Variable("contribution", setting.outcomes, lambda unit: stretched(unit, 0.25, 0) ** 2),
        ]

    @property
    def dimension(self) -> int:
        """How many numbers the optimiser chooses."""
        return self.setting.distinct_items * sum(variable.slots for variable in self.variables)

    def _demand(self, setting: SearchSetting) -> Demand:
        return demand_of(setting)

    def _constraint(self) -> tuple[ConstraintDeclaration, Capacities]:
        setting = self.setting
        declared = declared_constraint(CONSTRAINTS[setting.constraint])
        limit = self.budget if declared.needs_sizes else setting.limit
        capacities = capacities_of(constraint_of(setting.constraint, limit))
        if capacities is None:
            raise InputError(f"the search does not cover the constraint '{setting.constraint}'")
        return declared, capacities

    def _has_sizes(self, capacities: Capacities) -> bool:
        return any(capacity.sized for capacity in capacities)

    def _constraint_variables(self) -> list[Variable]:
        def size(unit: Array) -> Array:
            return np.maximum(np.rint(self.largest_size * stretched(unit, 0.1, 0.2)), 1)

        def place(unit: Array) -> Array:
            return np.minimum(np.floor(unit * len(self.limits)), len(self.limits) - 1)

        sizes = [Variable("size", self.setting.outcomes, size)] if self.sized else []
        places = [Variable("place", 1, place, whole=True)] if len(self.limits) > 1 else []
        return sizes + places

    def decode(self, points: Array) -> Assignment:
        """The assignment of points that have the axes (coordinate, population)."""
        by_item = points.reshape(self.setting.distinct_items, -1, points.shape[-1])
        ends = np.cumsum([variable.slots for variable in self.variables])
        return {
            variable.name: variable.from_unit(by_item[:, end - variable.slots : end])
            for variable, end in zip(self.variables, ends, strict=True)
        }

    def population(self, assignment: Assignment) -> Population:
        """The numbers that these assignment stand for."""
        copies = self.setting.items // self.setting.distinct_items
        assignment = {
            name: np.repeat(values, copies, axis=0) for name, values in assignment.items()
        }
        worth, demand = assignment["contribution"], self.demand.numbers(assignment)
        probability = break_stick(assignment["cut"], axis=1)
        weight = probability * demand["alone"]
        return Population(
            probability,
            revenue=worth * (weight > 0) / np.where(weight > 0, weight, 1),
            sales=self.sales(demand["alone"]),
            load=assignment.get("size", np.full(worth.shape, int(bool(self._places)))),
            place=assignment.get("place", np.zeros_like(worth[:, :1])),
            demand=demand,
        )

    def sales(self, shares: Array) -> Array:
        """The chance of a sale, from the sum of φ over a set."""
        return np.ones_like(shares) - np.asarray(self._no_sale([shares]), dtype=shares.dtype)

    def limit_of(self, numbers: Population) -> Array:
        """For each item, the limit of the capacity that it draws on."""
        return np.take(self.limits, numbers.place.astype(int))

    def instance(self, assignment: Assignment) -> Instance:
        """The instance with these assignment, which are fractions in a population of one."""
        setting, numbers = self.setting, self.population(assignment)
        unit = math.gcd(self.budget, *map(int, numbers.load[numbers.probability > 0]))
        items = []
        for item in range(setting.distinct_items):
            outcomes = [
                {
                    "probability": numbers.probability[item, outcome, 0],
                    "revenue": numbers.revenue[item, outcome, 0],
                    **self.demand.outcome_keys(numbers.demand, item, outcome),
                    **({"size": numbers.load[item, outcome, 0] // unit} if self.sized else {}),
                }
                for outcome in range(setting.outcomes)
                if numbers.probability[item, outcome, 0]
            ]
            fixed = self.demand.item_keys(numbers.demand, item)
            for key in self._place_keys:
                fixed[key] = self._places[int(numbers.place[item, 0, 0])]
            if setting.identical:
                fixed["count"] = setting.items
            items.append(ItemSketch(f"item{item + 1}", outcomes, fixed))
        return self._finished(items, self.budget // unit if self.sized else setting.limit, numbers)

    def _finished(self, items: Sequence[ItemSketch], limit: Any, numbers: Population) -> Instance:
        return self.instance_of(items, limit)

    def instance_of(self, items: Sequence[ItemSketch], limit: Any) -> Instance:
        """These items under the setting's model, and its constraint with this limit."""
        model, constraint = self.setting.model, self.setting.constraint
        return Sketch(items, model, self.demand.model_keys(), constraint, limit).instance()

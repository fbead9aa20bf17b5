"""The search space: from points of the optimiser's unit cube to instances.

A point gives a value to each *variable* of each item (`decode`). Those values give the numbers of
an instance (`population`), by formulas that run on floats for the search and on fractions for
the result. The variables are:

- "cut", from which stick breaking gives the probabilities of the item's outcomes;
- those of the model (demands.py) and of the constraint (constraints.py);
- "contribution", an outcome's part in the expected revenue of offering the item alone:
  probability × φ(i,{i}) × revenue.

The revenue follows from the contribution, and is no variable itself. So to make a reward rarer
and larger, or an attraction tinier and its revenue higher, is a move along one axis.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Generic, NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from prophet_exact.problem.instance import Instance, Item, Outcome
from prophet_exact.problem.models import ChoiceModel, declared_model
from prophet_exact.reading.user_code import construct
from prophet_exact.searching.constraints import ConstraintSpace, item_name
from prophet_exact.searching.demands import Demand, demand_of
from prophet_exact.searching.setting import SearchSetting
from prophet_exact.searching.tables import Floats, Scalar
from prophet_exact.searching.variables import (
    Assignment,
    ExactAssignment,
    FloatAssignment,
    Variable,
    break_stick,
    chance,
    stretched,
)


@dataclass(frozen=True)
class Population(Generic[Scalar]):
    """The numbers of many instances, with the axes (item, outcome, population)."""

    probability: NDArray[Scalar]
    revenue: NDArray[Scalar]
    #: The size in steps, or 1 where outcomes have no sizes.
    size: NDArray[Scalar]
    #: The index of the item's keys for the constraint. All outcomes of an item share one entry.
    keys: NDArray[Scalar]
    #: The model's own numbers, by name.
    demand: Assignment[Scalar]


class OutcomeDraft(NamedTuple):
    """An outcome whose size is still in steps."""

    probability: Fraction
    revenue: Fraction
    steps: int
    #: The model's keys, such as an attraction.
    parameters: Mapping[str, object]


class ItemDraft(NamedTuple):
    outcomes: Sequence[OutcomeDraft]
    #: The model's and the constraint's keys, such as a shadow or a category.
    parameters: Mapping[str, object]


class SearchSpace:
    """The instances of one setting."""

    def __init__(self, setting: SearchSetting, demand: Demand | None = None) -> None:
        self.setting = setting
        self.demand = demand_of(setting) if demand is None else demand
        self.constraint = ConstraintSpace(setting)
        self.variables = [
            Variable("cut", setting.outcomes - 1, chance),
            *self.demand.variables(),
            *self.constraint.variables(),
            Variable("contribution", setting.outcomes, lambda unit: stretched(unit, 0.25, 0) ** 2),
        ]

    @property
    def dimension(self) -> int:
        """How many numbers the optimiser chooses."""
        return self.setting.distinct_items * sum(variable.slots for variable in self.variables)

    def decode(self, points: Floats) -> FloatAssignment:
        """The variables' values at points that have the axes (coordinate, population)."""
        by_item = points.reshape(self.setting.distinct_items, -1, points.shape[-1])
        ends = np.cumsum([variable.slots for variable in self.variables])
        return {
            variable.name: variable.from_unit(by_item[:, end - variable.slots : end])
            for variable, end in zip(self.variables, ends, strict=True)
        }

    def population(self, assignment: Assignment[Scalar]) -> Population[Scalar]:
        """The numbers that these values stand for. Identical items are written out as copies."""
        copies = self.setting.items // self.setting.distinct_items
        values = {name: np.repeat(array, copies, axis=0) for name, array in assignment.items()}
        contribution, demand = values["contribution"], self.demand.numbers(values)
        probability = break_stick(values["cut"], axis=1)
        weight = probability * demand["alone"]
        return Population(
            probability,
            revenue=contribution * (weight > 0) / np.where(weight > 0, weight, 1),
            size=values.get("size", np.ones_like(contribution)),
            keys=values.get("keys", np.zeros_like(contribution[:, :1])),
            demand=demand,
        )

    def instance(self, assignment: ExactAssignment) -> Instance:
        """The instance with these values, which are those of a population of one."""
        numbers = self.population(assignment)
        drafts = []
        for item in range(self.setting.distinct_items):
            outcomes = [
                OutcomeDraft(
                    numbers.probability[item, outcome, 0],
                    numbers.revenue[item, outcome, 0],
                    int(numbers.size[item, outcome, 0]),
                    self.demand.outcome_keys(numbers.demand, item, outcome),
                )
                for outcome in range(self.setting.outcomes)
                if numbers.probability[item, outcome, 0]
            ]
            model_keys = self.demand.item_keys(numbers.demand, item)
            constraint_keys = self.constraint.item_keys[int(numbers.keys[item, 0, 0])]
            drafts.append(ItemDraft(outcomes, {**model_keys, **constraint_keys}))
        return self.instance_of(drafts, self.constraint.budget, numbers.demand)

    def instance_of(
        self, drafts: Sequence[ItemDraft], budget: int, demand: ExactAssignment
    ) -> Instance:
        """These items under the setting's model and constraint, with a budget of so many steps.

        `demand` holds the model's own parameters, where the search chooses any.
        """
        steps = [outcome.steps for draft in drafts for outcome in draft.outcomes]
        divisor = math.gcd(budget, *steps)
        constraint, step = self.constraint.scaled(budget // divisor)
        copies = self.setting.items // self.setting.distinct_items
        items = []
        for position, draft in enumerate(drafts):
            outcomes = [
                Outcome(
                    outcome.probability,
                    outcome.revenue,
                    size=outcome.steps // divisor * step if self.constraint.sized else None,
                    **outcome.parameters,
                )
                for outcome in draft.outcomes
            ]
            items.append(Item(item_name(position), outcomes, count=copies, **draft.parameters))
        return Instance(self._model(demand), items, constraint)

    def _model(self, demand: ExactAssignment) -> ChoiceModel:
        setting = self.setting
        if isinstance(setting.own_model, ChoiceModel):
            return setting.own_model
        keys = self.demand.model_keys(demand)
        if setting.outside is not None:
            keys["outside"] = setting.outside
        model: ChoiceModel = construct(setting.model_type, **keys)
        return model


class FloatSpace(SearchSpace):
    """A space whose instances are scored in floats. Each item draws on at most one capacity."""

    def __init__(self, setting: SearchSetting, limits: Sequence[float]) -> None:
        super().__init__(setting)
        self._is_limited = bool(limits)
        #: By the index of an item's keys. Without a constraint there is one capacity all the
        #: same, of which every outcome takes 0.
        self.limits = list(limits) or [1.0]
        # The declaration's formula takes any number type, and here runs on whole arrays.
        self._no_sale = cast(
            Callable[[Sequence[Floats | int]], Floats | Fraction],
            declared_model(setting.model_type).no_sale,
        )
        self.rewards_add_up = bool(self._no_sale([1]) == 1)

    def sales(self, shares: Floats) -> Floats:
        """The chance of a sale, from the sum of φ over a set. It is 0 where rewards add up."""
        return np.ones_like(shares) - np.asarray(self._no_sale([shares]), dtype=np.float64)

    def load(self, numbers: Population[np.float64]) -> Floats:
        """What each outcome takes of the capacity that its item draws on."""
        return numbers.size if self._is_limited else np.zeros_like(numbers.size)

    def limit_of(self, numbers: Population[np.float64]) -> Floats:
        """For each item, the limit of the capacity that it draws on."""
        return np.take(np.array(self.limits), numbers.keys.astype(int))

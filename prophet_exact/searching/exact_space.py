"""The instances of a search in which a user's policy, model or constraint takes part.

A user's code runs on fractions, so the exact engines score every point.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from prophet_exact.analysis.study import Study
from prophet_exact.families.family import ItemSketch, constraint_of
from prophet_exact.problem.constraints import Capacities, declared_constraint, nominal_capacities_of
from prophet_exact.problem.constraints.base import ConstraintDeclaration
from prophet_exact.problem.errors import InputError
from prophet_exact.problem.instance import Instance, Item, Outcome
from prophet_exact.problem.limits import Limits
from prophet_exact.problem.models import MODELS, ChoiceModel
from prophet_exact.problem.parameters import Parameter
from prophet_exact.reading.user_code import construct
from prophet_exact.searching.demands import Demand, demand_of
from prophet_exact.searching.setting import SearchSetting
from prophet_exact.searching.space import Population, SearchSpace
from prophet_exact.searching.tables import Array
from prophet_exact.searching.variables import (
    HUGE_RATIO,
    Assignment,
    Variable,
    as_fractions,
    chance,
    odds,
)

#: Under a user's constraint that declares no budget, sizes run up to this.
_LARGEST_SIZE = 12
_GROUPS = ("model_parameters", "item_parameters", "outcome_parameters")


def _within(parameter: Parameter, unit: Array) -> Array:
    """Values across the parameter's range, with much of the room near its ends."""
    low, high = (None if end is None else float(end) for end in (parameter.low, parameter.high))
    if low is not None and high is not None:
        return low + (high - low) * chance(unit)
    if low is not None:
        return low + odds(unit)
    return odds(unit) - odds(1 - unit) if high is None else high - odds(unit)


class _OwnDemand(Demand):
    """Each parameter that a user's model declares is a variable."""

    def __init__(self, setting: SearchSetting) -> None:
        super().__init__(setting)
        model = setting.model_type
        is_open = isinstance(setting.own_model, type)
        self._free = [
            one
            for one in model.model_parameters
            if is_open and one.default is None and one.name != "outside"
        ]
        self._fixed, self._varying = model.item_parameters, model.outcome_parameters
        for parameter in (*self._free, *self._fixed, *self._varying):
            if type(parameter) is not Parameter:
                raise InputError(
                    f"the search can choose only plain numbers, and {model.__name__}'s "
                    f"{parameter.name} is a {type(parameter).__name__}"
                )

    def variables(self) -> list[Variable]:
        def variables(owner: str, parameters: Sequence[Parameter], slots: int) -> list[Variable]:
            return [
                Variable(f"{owner} {one.name}", slots, partial(_within, one)) for one in parameters
            ]

        return [
            *variables("model", self._free, 1),
            *variables("item", self._fixed, 1),
            *variables("outcome", self._varying, self.setting.outcomes),
            # It stands in for φ(i,{i}), so that an outcome that rarely sells can earn much.
            Variable("attraction", self.setting.outcomes, odds),
        ]

    def numbers(self, assignment: Assignment) -> Assignment:
        return {**assignment, "alone": assignment["attraction"]}

    def earned(self, numbers: Assignment, revenue: Array) -> Array:
        raise InputError("a model of your own has no form in floats")

    def model_keys(self) -> dict[str, Any]:
        return {} if self.setting.outside is None else {"outside": self.setting.outside}

    def chosen_model_keys(self, numbers: Assignment) -> dict[str, Any]:
        """The model's parameters that the search chooses. They are assignment of the first item."""
        return {one.name: numbers[f"model {one.name}"][0, 0, 0] for one in self._free}

    def item_keys(self, numbers: Assignment, item: int) -> dict[str, Any]:
        return {one.name: numbers[f"item {one.name}"][item, 0, 0] for one in self._fixed}

    def outcome_keys(self, numbers: Assignment, item: int, outcome: int) -> dict[str, Any]:
        return {one.name: numbers[f"outcome {one.name}"][item, outcome, 0] for one in self._varying}


class ExactSpace(SearchSpace):
    """It has one more variable, the scale of all revenues, since a user's rule may read that."""

    def __init__(self, setting: SearchSetting, limits: Limits | None = None) -> None:
        super().__init__(setting)
        self.variables.append(Variable("scale", 1, odds))
        self._limits = limits
        #: Once it says so, only the first member of a population is scored.
        self.is_late: Callable[[], bool] = lambda: False

    def _demand(self, setting: SearchSetting) -> Demand:
        model = setting.model_type
        for kind, known in MODELS.items():
            has_its_keys = all(getattr(model, one) == getattr(known, one) for one in _GROUPS)
            if issubclass(model, known) and has_its_keys:
                return demand_of(setting, kind)
        return _OwnDemand(setting)

    def _constraint(self) -> tuple[ConstraintDeclaration, Capacities]:
        own = self.setting.own_constraint
        if own is None:
            return super()._constraint()
        return declared_constraint(own), nominal_capacities_of(own) or Capacities()

    def _has_sizes(self, capacities: Capacities) -> bool:
        # Nothing says whether a user's rule reads sizes, so every outcome gets one.
        return self.setting.own_constraint is not None or super()._has_sizes(capacities)

    def instance(self, assignment: Assignment) -> Instance:
        worth = (
            assignment["contribution"]
            * assignment["scale"][0, 0, 0]
            / (assignment["contribution"].max() or 1)
        )
        return super().instance({**assignment, "contribution": worth})

    def _finished(self, items: Sequence[ItemSketch], limit: Any, numbers: Population) -> Instance:
        setting, constraint = self.setting, self.setting.own_constraint
        if constraint is None:
            constraint = constraint_of(setting.constraint, limit)
        else:
            nominal = nominal_capacities_of(constraint)
            largest = nominal.budget.limit if nominal and nominal.budget else _LARGEST_SIZE
            items = [_resized(item, largest, limit) for item in items]
        model = setting.own_model
        if not isinstance(model, ChoiceModel):
            keys = self.demand.model_keys()
            if isinstance(self.demand, _OwnDemand):
                keys |= self.demand.chosen_model_keys(numbers.demand)
            elif setting.outside is not None:
                keys["outside"] = setting.outside
            model = construct(setting.model_type, **keys)
        built = [
            Item(name, [Outcome(**one) for one in outcomes], **fixed)
            for name, outcomes, fixed in items
        ]
        return Instance(model, built, constraint)

    def ratios(self, assignment: Assignment) -> Array:
        """The exact ratio of each member, as a float. It steers the search and is never shown."""
        scores = np.zeros(assignment["contribution"].shape[-1])
        known: dict[bytes, float] = {}
        for member in range(len(scores)):
            if member and self.is_late():
                break
            own = {name: values[..., member : member + 1] for name, values in assignment.items()}
            key = b"".join(values.tobytes() for values in own.values())
            if key not in known:
                known[key] = self._ratio(as_fractions(own))
            scores[member] = known[key]
        return scores

    def _ratio(self, assignment: Assignment) -> float:
        try:
            instance = self.instance(assignment)
        except InputError:
            return 0  # A parameter is out of its range, or the model objects to it.
        study, seller = Study(instance, self._limits), self.setting.seller
        best = study.benchmark_value(seller.benchmark, seller.order)
        return float(best / max(seller.value(study), best / HUGE_RATIO)) if best else 0


def _resized(item: ItemSketch, largest: Any, steps: int) -> ItemSketch:
    outcomes = [{**one, "size": one["size"] * Fraction(largest) / steps} for one in item.outcomes]
    return item._replace(outcomes=outcomes)

"""The search space in which the exact engines score every point.

It is used where floats cannot stand in: a `Policy` object and a user's model or constraint run on
fractions, and the float objective does not model a constraint whose capacities overlap or that
has none.
"""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from prophet_exact.analysis.study import Study
from prophet_exact.problem.errors import InputError
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Limits
from prophet_exact.problem.models import MODELS
from prophet_exact.problem.numbers import read_number
from prophet_exact.problem.parameters import Parameter
from prophet_exact.searching.demands import Demand, Keys, demand_of
from prophet_exact.searching.setting import SearchSetting
from prophet_exact.searching.space import SearchSpace
from prophet_exact.searching.tables import Floats, Scalar
from prophet_exact.searching.variables import (
    HUGE_RATIO,
    Assignment,
    ExactAssignment,
    FloatAssignment,
    Variable,
    as_fractions,
    chance,
    members,
    odds,
    population_size,
)

_PARAMETER_LISTS = ("model_parameters", "item_parameters", "outcome_parameters")


def _within(parameter: Parameter, unit: Floats) -> Floats:
    """Map [0, 1] onto the parameter's range, with much of the interval near the range's ends."""
    ends = parameter.low, parameter.high
    low, high = (None if end is None else float(read_number(end)) for end in ends)
    if low is not None and high is not None:
        return low + (high - low) * chance(unit)
    if low is not None:
        return low + odds(unit)
    return odds(unit) - odds(1 - unit) if high is None else high - odds(unit)


class _OwnDemand(Demand):
    """A user's model. Each parameter that it declares is a variable."""

    def __init__(self, setting: SearchSetting) -> None:
        super().__init__(setting)
        model = setting.model_type
        # An object has its own values already, and `outside` is an argument of the search.
        self._of_model = [
            parameter
            for parameter in model.model_parameters
            if isinstance(setting.own_model, type)
            and parameter.default is None
            and parameter.name != "outside"
        ]
        self._of_item, self._of_outcome = model.item_parameters, model.outcome_parameters
        for parameter in (*self._of_model, *self._of_item, *self._of_outcome):
            if type(parameter) is not Parameter:
                raise InputError(
                    f"the search can choose only plain numbers, and {model.__name__}'s "
                    f"{parameter.name} is a {type(parameter).__name__}"
                )

    def variables(self) -> list[Variable]:
        def of(owner: str, parameters: Sequence[Parameter], slots: int) -> list[Variable]:
            return [
                Variable(f"{owner} {parameter.name}", slots, partial(_within, parameter))
                for parameter in parameters
            ]

        return [
            *of("model", self._of_model, 1),
            *of("item", self._of_item, 1),
            *of("outcome", self._of_outcome, self.setting.outcomes),
            # It stands in for φ(i,{i}), so that an outcome that rarely sells can earn much.
            Variable("attraction", self.setting.outcomes, odds),
        ]

    def numbers(self, assignment: Assignment[Scalar]) -> Assignment[Scalar]:
        return {**assignment, "alone": assignment["attraction"]}

    def earned(self, numbers: FloatAssignment, revenue: Floats) -> Floats:
        raise InputError("a model of your own has no form in floats")

    def model_keys(self, numbers: ExactAssignment) -> Keys:
        # Every variable has a value for each item. The model takes those of the first.
        return {key.name: numbers[f"model {key.name}"][0, 0, 0] for key in self._of_model}

    def item_keys(self, numbers: ExactAssignment, item: int) -> Keys:
        return {key.name: numbers[f"item {key.name}"][item, 0, 0] for key in self._of_item}

    def outcome_keys(self, numbers: ExactAssignment, item: int, outcome: int) -> Keys:
        return {
            key.name: numbers[f"outcome {key.name}"][item, outcome, 0] for key in self._of_outcome
        }


def _demand(setting: SearchSetting) -> Demand:
    """A bundled model's variables serve for a subclass that has the same parameters."""
    model = setting.model_type
    for kind, known in MODELS.items():
        is_alike = all(getattr(model, name) == getattr(known, name) for name in _PARAMETER_LISTS)
        if issubclass(model, known) and is_alike:
            return demand_of(setting, kind)
    return _OwnDemand(setting)


class ExactSpace(SearchSpace):
    """It has one more variable, the "scale" of all revenues, since a user's rule may read that.

    `limits` apply to each evaluation. Once `is_late` says so, only the first member of a
    population is scored, and the rest get 0.
    """

    def __init__(
        self,
        setting: SearchSetting,
        limits: Limits | None = None,
        is_late: Callable[[], bool] = lambda: False,
    ) -> None:
        super().__init__(setting, _demand(setting))
        self.variables.append(Variable("scale", 1, odds))
        self._limits, self._is_late = limits, is_late

    def instance(self, assignment: ExactAssignment) -> Instance:
        contribution, scale = assignment["contribution"], assignment["scale"][0, 0, 0]
        scaled = contribution * scale / (contribution.max() or 1)
        return super().instance({**assignment, "contribution": scaled})

    def ratios(self, assignment: FloatAssignment) -> Floats:
        """The exact ratio of each member, as a float. It steers the search and is never shown."""
        scores = np.zeros(population_size(assignment))
        known: dict[bytes, float] = {}
        for index in range(len(scores)):
            if index and self._is_late():
                break
            member = members(assignment, index, 1)
            key = b"".join(values.tobytes() for values in member.values())
            if key not in known:
                known[key] = self._ratio(as_fractions(member))
            scores[index] = known[key]
        return scores

    def _ratio(self, assignment: ExactAssignment) -> float:
        try:
            instance = self.instance(assignment)
        except InputError:
            return 0  # A parameter is out of its range, or the model objects to it.
        study, seller = Study(instance, self._limits), self.setting.seller
        benchmark = study.benchmark_value(seller.benchmark, seller.order)
        if not benchmark:
            return 0
        return float(benchmark / max(seller.value(study), benchmark / HUGE_RATIO))

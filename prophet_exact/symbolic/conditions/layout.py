"""A few items of a choice model with a variable for every number that φ can read."""

import copy
import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations
from typing import Any, TypeAlias

from prophet_exact.problem.instance import optional_item_keys
from prophet_exact.problem.models import ChoiceModel, declared_model
from prophet_exact.problem.models.rum import Piece
from prophet_exact.problem.models.structures import HighestUtility
from prophet_exact.problem.numbers import Number, as_exact
from prophet_exact.problem.parameters import PROBABILITY, Parameter
from prophet_exact.problem.product import Product
from prophet_exact.symbolic.algebra.intervals import Numeric
from prophet_exact.symbolic.algebra.terms import Term, above, at_least, variables
from prophet_exact.symbolic.conditions.failing_models import FAILING_MODELS
from prophet_exact.symbolic.conditions.labels import AnyName, AnyOptionalValue, AnyOutcome
from prophet_exact.symbolic.conditions.memory import METHODS, PHI, Memory
from prophet_exact.symbolic.conditions.reach import Reach
from prophet_exact.symbolic.solvers.formulas import Formula
from prophet_exact.symbolic.solvers.gate import Undecided

#: A class stands for every value of its model parameters, an object for its own.
Subject: TypeAlias = ChoiceModel | type[ChoiceModel]
#: A value for each variable.
Point: TypeAlias = Mapping[str, Numeric]
RationalPoint: TypeAlias = Mapping[str, Fraction]
#: A set of items, by position.
Offered: TypeAlias = tuple[int, ...]

#: Every outcome has these, though few models read them.
COMMON = (PROBABILITY, Parameter("revenue"), Parameter("size"))


def _call(method: Callable[..., Number | int], *arguments: object) -> Number:
    return as_exact(method(*arguments))


@dataclass(frozen=True)
class Scene:
    """A model and one outcome for each item, over any number type."""

    model: ChoiceModel
    products: Sequence[Product]

    def shares(
        self, offered: Collection[int], call: Callable[..., Number] = _call
    ) -> dict[int | None, Number]:
        """φ at these positions, and under None the outside option's. The rest is on show too."""
        shown = tuple(one for one in self.products if one.position in offered)
        rest = [one for one in self.products if one.position not in offered]
        shares: dict[int | None, Number] = {
            one.position: call(self.model.purchase_probability, one, shown, rest) for one in shown
        }
        no_sale = declared_model(self.model).no_sale(list(shares.values()))
        return {**shares, None: Fraction(no_sale) if isinstance(no_sale, int) else no_sale}


class Layout:
    """The variables of `size` items. Each item has two outcomes, which Condition 1 compares."""

    def __init__(self, subject: Subject, size: int) -> None:
        self.subject, self.size = subject, size
        self.kind = subject if isinstance(subject, type) else type(subject)
        declared = declared_model(self.kind)
        #: Whether the code is a user's, and must be watched.
        self.is_users = declared.structure is None and self.kind not in FAILING_MODELS.values()
        self._has_utilities = isinstance(declared.structure, HighestUtility)
        self.has_violation = self.kind.violation is not ChoiceModel.violation
        self.memory = Memory(subject)
        self.reach = {method: Reach(subject, [method]) for method in METHODS}
        #: What any instance may add to an item for a constraint's sake, such as a category.
        self.optional_keys = optional_item_keys(self.kind)
        self.symbols: dict[str, Term] = {}
        self.bounds: dict[str, list[Formula]] = {}
        self.parameters: dict[str, Parameter] = {}
        settings = self.kind.model_parameters if isinstance(subject, type) else ()
        self.settings = self._declare(settings, "0")
        self.fixed = [self._declare(self.kind.item_parameters, f"{at + 1}") for at in range(size)]
        drawn = (*self.kind.outcome_parameters, *COMMON)
        self.first, self.second = (
            [self._declare(drawn, f"{at + 1}{mark}") for at in range(size)] for mark in ("", "b")
        )
        #: The variables for probabilities, revenues and sizes.
        self.common = {name for name, one in self.parameters.items() if one in COMMON}
        #: What a model may read of an item that is not offered, under Condition 1.
        self.known_unoffered = {
            "name",
            "position",
            *(one.name for one in self.kind.item_parameters),
        }
        #: Every attribute of a product that the code has been seen to read.
        self.attributes_read: set[str] = set()

    def _declare(self, parameters: Sequence[Parameter], suffix: str) -> dict[str, str]:
        names = {}
        for parameter in parameters:
            if type(parameter) is not Parameter and not self._has_utilities:
                raise Undecided(f"the parameter {parameter.name} is not a plain number")
            name = f"{re.sub('[^A-Za-z_]', '', parameter.name) or 'x'}_{suffix}"
            while name in self.symbols:
                name += "_"
            (symbol,) = variables(name)
            names[parameter.name], self.symbols[name] = name, symbol
            self.parameters[name] = parameter
            least = above if parameter is PROBABILITY else at_least
            self.bounds[name] = [] if parameter.low is None else [least(symbol, parameter.low)]
            if parameter.high is not None:
                self.bounds[name].append(at_least(parameter.high, symbol))
        return names

    def names(self, position: int, redrawn: bool = False) -> dict[str, str]:
        """The variable of each parameter of one item."""
        return self.fixed[position] | (self.second if redrawn else self.first)[position]

    def variables(self, redrawn: bool) -> list[str]:
        """The model's variables and the items', with those of second outcomes if `redrawn`."""
        groups = [self.settings, *map(self.names, range(self.size))] + self.second * redrawn
        return [name for group in groups for name in group.values()]

    def ranges(self, redrawn: bool = True) -> list[Formula]:
        return [bound for name in self.variables(redrawn) for bound in self.bounds[name]]

    def in_range(self, name: str, value: Numeric) -> bool:
        parameter = self.parameters[name]
        too_low = parameter.low is not None and value < parameter.low
        too_high = parameter.high is not None and value > parameter.high
        return not (too_low or too_high or (parameter is PROBABILITY and value == 0))

    def sets(self) -> list[Offered]:
        """Every non-empty set, the smallest first."""
        items = range(self.size)
        return [offered for size in items for offered in combinations(items, size + 1)]

    def others(self, offered: Collection[int]) -> list[int]:
        return [at for at in range(self.size) if at not in offered]

    def model(self, point: Point | None) -> ChoiceModel:
        """A new model, on symbols or at a point."""
        if not isinstance(self.subject, type):
            try:
                return copy.deepcopy(self.subject)
            except TypeError:  # It holds something like a lock or an open file.
                return copy.copy(self.subject)
        model = object.__new__(self.subject)
        vars(model).update(self.settings_at(self.symbols if point is None else point))
        return model

    def attributes(self, point: Point | None, position: int, redrawn: bool) -> dict[str, Any]:
        """What a product holds, on symbols or at a point."""
        values = self.symbols if point is None else point
        own: dict[str, Any] = {
            key: values[name] for key, name in self.names(position, redrawn).items()
        }
        if self._has_utilities:
            # A narrow family, which serves to refute and never to prove.
            own["utility"] = (Piece(Fraction(1), Fraction(0), own["utility"]),)
        return {"position": position, "name": str(position + 1), "outcome": int(redrawn), **own}

    def labels(self, position: int, method: str = PHI) -> dict[str, Any]:
        """What stands for any name, outcome index and optional key, in a call of this method."""
        return {
            "name": AnyName(position, may_be_key=not self.reach[method].has_text),
            "outcome": AnyOutcome(),
            **{key.name: AnyOptionalValue() for key in self.optional_keys},
        }

    def scene(self) -> Scene:
        """The items on symbols."""
        items = (self.attributes(None, at, False) | self.labels(at) for at in range(self.size))
        return Scene(self.model(None), [Product(**own) for own in items])

    def settings_at(self, point: Point | Mapping[str, Term]) -> dict[str, Any]:
        """The model's parameters at a point."""
        if isinstance(self.subject, type):
            return {key: point[name] for key, name in self.settings.items()}
        return values_of(self.subject, self.kind.model_parameters)

    def parameters_in_use(self) -> list[Parameter]:
        """A product's declared parameters, and those of COMMON that the code was seen to read."""
        read = [parameter for parameter in COMMON if parameter.name in self.attributes_read]
        return [*self.kind.item_parameters, *self.kind.outcome_parameters, *read]

    def items_at(self, point: Point, redrawn: Collection[int] = ()) -> dict[str, dict[str, Any]]:
        """The items at a point, for a message."""
        shown = self.parameters_in_use()
        items = (Product(**self.attributes(point, at, at in redrawn)) for at in range(self.size))
        return {one.name: values_of(one, shown) for one in items}


def values_of(owner: object, parameters: Iterable[Parameter]) -> dict[str, Any]:
    """A model's or a product's parameters, for a counterexample. A number stays one."""
    values = ((one, getattr(owner, one.name)) for one in parameters)
    return {
        one.name: value if type(one) is Parameter else one.write(value) for one, value in values
    }

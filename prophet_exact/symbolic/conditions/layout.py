"""The variables of a small market: one for every number that φ can read."""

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
from prophet_exact.symbolic.conditions.model_state import METHODS, PHI, ModelState
from prophet_exact.symbolic.conditions.reach import Reachable
from prophet_exact.symbolic.solvers.formulas import Formula
from prophet_exact.symbolic.solvers.gate import Undecided

#: A class stands for every value of its model parameters, an object for its own.
ModelOrClass: TypeAlias = ChoiceModel | type[ChoiceModel]
#: A value for each variable.
Point: TypeAlias = Mapping[str, Numeric]
RationalPoint: TypeAlias = Mapping[str, Fraction]
#: A set of items, by position.
Offered: TypeAlias = tuple[int, ...]

#: Every outcome has these, though few models read them.
COMMON = (PROBABILITY, Parameter("revenue"), Parameter("size"))


def class_of(subject: ModelOrClass) -> type[ChoiceModel]:
    return subject if isinstance(subject, type) else type(subject)


def _call(method: Callable[..., Number | int], *arguments: object) -> Number:
    return as_exact(method(*arguments))


@dataclass(frozen=True)
class RealisedMarket:
    """A model and one product for each item, over any number type."""

    model: ChoiceModel
    products: Sequence[Product]

    def shares(
        self, offered: Collection[int], call: Callable[..., Number] = _call
    ) -> dict[int | None, Number]:
        """φ(i, offered) for each offered position i, and under None the chance of no sale.

        The model is also shown the products that are not offered, with their outcomes. Each call of
        φ goes through `call`.
        """
        shown = tuple(product for product in self.products if product.position in offered)
        rest = [product for product in self.products if product.position not in offered]
        shares: dict[int | None, Number] = {
            product.position: call(self.model.purchase_probability, product, shown, rest)
            for product in shown
        }
        no_sale = declared_model(self.model).no_sale(list(shares.values()))
        return {**shares, None: Fraction(no_sale) if isinstance(no_sale, int) else no_sale}


class Layout:
    """The variables of a market of `size` items, and the products and models made from them.

    Each item has two outcomes, which Condition 1 compares. A variable is named for its parameter
    and its item: attraction_2 belongs to the first outcome of item 2, attraction_2b to its second,
    and outside_0 to the model. A method that takes `point=None` works on symbols.
    """

    def __init__(self, subject: ModelOrClass, size: int) -> None:
        self.subject, self.size = subject, size
        self.model_class = class_of(subject)
        declared = declared_model(self.model_class)
        #: Whether the code is a user's, and must be traced and replayed.
        self.is_users_code = (
            declared.structure is None and self.model_class not in FAILING_MODELS.values()
        )
        self._has_utilities = isinstance(declared.structure, HighestUtility)
        self.has_violation = self.model_class.violation is not ChoiceModel.violation
        self.model_state = ModelState(subject)
        self.reach = {method: Reachable(subject, [method]) for method in METHODS}
        #: What any instance may add to an item for a constraint's sake, such as a category.
        self.optional_keys = optional_item_keys(self.model_class)
        #: By the name of a variable: its symbol, its range as formulas, and its parameter.
        self.symbols: dict[str, Term] = {}
        self.bounds: dict[str, list[Formula]] = {}
        self.parameters: dict[str, Parameter] = {}
        settings = self.model_class.model_parameters if isinstance(subject, type) else ()
        #: The variables of the model, of each item, and of each item's two outcomes.
        self.settings = self._declare(settings, "0")
        self.fixed = [
            self._declare(self.model_class.item_parameters, f"{position + 1}")
            for position in range(size)
        ]
        drawn = (*self.model_class.outcome_parameters, *COMMON)
        self.first, self.second = (
            [self._declare(drawn, f"{position + 1}{mark}") for position in range(size)]
            for mark in ("", "b")
        )
        #: The variables for probabilities, revenues and sizes.
        self.common = {name for name, parameter in self.parameters.items() if parameter in COMMON}
        #: What a model may read of an item that is not offered, under Condition 1.
        self.known_unoffered = {
            "name",
            "position",
            *(parameter.name for parameter in self.model_class.item_parameters),
        }
        #: Every attribute of a product that the code has been seen to read.
        self.attributes_read: set[str] = set()

    def _declare(self, parameters: Sequence[Parameter], suffix: str) -> dict[str, str]:
        """Make a variable for each parameter, and return its name by that of the parameter."""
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

    def qualified(self, method: str) -> str:
        """The model's method as a message names it, such as Crowding.violation."""
        return f"{self.model_class.__name__}.{method}"

    def names(self, position: int, redrawn: bool = False) -> dict[str, str]:
        """The name of the variable for each parameter of one product."""
        return self.fixed[position] | (self.second if redrawn else self.first)[position]

    def variables(self, redrawn: bool) -> list[str]:
        """The model's variables and the items', with those of second outcomes if `redrawn`."""
        groups = [self.settings, *map(self.names, range(self.size))]
        if redrawn:
            groups += self.second
        return [name for group in groups for name in group.values()]

    def ranges(self, redrawn: bool = True) -> list[Formula]:
        """That each of `variables(redrawn)` lies in its parameter's range."""
        return [bound for name in self.variables(redrawn) for bound in self.bounds[name]]

    def in_range(self, name: str, value: Numeric) -> bool:
        """Whether the variable may have this value. A product's probability is above 0."""
        parameter = self.parameters[name]
        too_low = parameter.low is not None and value < parameter.low
        too_high = parameter.high is not None and value > parameter.high
        return not (too_low or too_high or (parameter is PROBABILITY and value == 0))

    def sets(self) -> list[Offered]:
        """Every non-empty set, the smallest first."""
        items = range(self.size)
        return [offered for size in items for offered in combinations(items, size + 1)]

    def others(self, offered: Collection[int]) -> list[int]:
        """The positions that are not offered."""
        return [position for position in range(self.size) if position not in offered]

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
            # Only utilities that are uniform on [0, x]: enough to refute, and never used to prove.
            own["utility"] = (Piece(Fraction(1), Fraction(0), own["utility"]),)
        return {"position": position, "name": str(position + 1), "outcome": int(redrawn), **own}

    def labels(self, position: int, method: str = PHI) -> dict[str, Any]:
        """What stands for any name, outcome index and optional key, in a call of this method."""
        return {
            "name": AnyName(position, may_be_key=not self.reach[method].has_text),
            "outcome": AnyOutcome(),
            **{key.name: AnyOptionalValue() for key in self.optional_keys},
        }

    def realised(self) -> RealisedMarket:
        """The model and the first outcome of every item, on symbols."""
        items = (
            self.attributes(None, position, False) | self.labels(position)
            for position in range(self.size)
        )
        return RealisedMarket(self.model(None), [Product(**own) for own in items])

    def settings_at(self, point: Point | Mapping[str, Term]) -> dict[str, Any]:
        """The model's parameters at a point."""
        if isinstance(self.subject, type):
            return {key: point[name] for key, name in self.settings.items()}
        return values_of(self.subject, self.model_class.model_parameters)

    def parameters_in_use(self) -> list[Parameter]:
        """A product's declared parameters, and those of COMMON that the code was seen to read."""
        read = [parameter for parameter in COMMON if parameter.name in self.attributes_read]
        return [*self.model_class.item_parameters, *self.model_class.outcome_parameters, *read]

    def items_at(self, point: Point, redrawn: Collection[int] = ()) -> dict[str, dict[str, Any]]:
        """The items at a point, for a message."""
        shown = self.parameters_in_use()
        items = (
            Product(**self.attributes(point, position, position in redrawn))
            for position in range(self.size)
        )
        return {product.name: values_of(product, shown) for product in items}


def values_of(owner: object, parameters: Iterable[Parameter]) -> dict[str, Any]:
    """A model's or a product's parameters, for a counterexample.

    A plain number is kept as it is. Anything else, such as a utility, takes its form in a file.
    """
    values = ((parameter, getattr(owner, parameter.name)) for parameter in parameters)
    return {
        parameter.name: value if type(parameter) is Parameter else parameter.write(value)
        for parameter, value in values
    }

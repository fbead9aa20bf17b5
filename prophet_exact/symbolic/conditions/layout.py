"""A few items of a choice model with a variable for every number that φ can read."""

import copy
import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Any, TypeAlias

from prophet_exact.problem.conditions import Phi
from prophet_exact.problem.models import RUM, ChoiceModel
from prophet_exact.problem.models.rum import Piece
from prophet_exact.problem.numbers import Number
from prophet_exact.problem.parameters import PROBABILITY, Parameter
from prophet_exact.problem.product import Product
from prophet_exact.symbolic.algebra.terms import above, at_least, refuse, variables
from prophet_exact.symbolic.solvers.formulas import Formula
from prophet_exact.symbolic.solvers.gate import Undecided

#: A class stands for every value of its model parameters, an object for its own.
Subject: TypeAlias = ChoiceModel | type[ChoiceModel]
#: A value, or a symbol, for each variable.
Point: TypeAlias = Mapping[str, Number]

#: Every outcome has these, though few models read them.
COMMON = (PROBABILITY, Parameter("revenue"), Parameter("size"))


class _Label:
    """A name or an outcome's index. A proof covers them all, so it cannot say which this is."""

    def __init__(self, what: str, position: int) -> None:
        self.what, self.position = what, position

    def __eq__(self, other: object) -> bool:
        if not (isinstance(other, _Label) and self.what == other.what == "name"):
            refuse(f"a choice that depends on a product's {self.what}")
        return self.position == other.position

    def __ne__(self, other: object) -> bool:
        return not self == other

    def _refuse(self, *operands: object) -> Any:
        refuse(f"a choice that depends on a product's {self.what}")

    # A plain TypeError would not do: the code may catch it and go on as if it had its answer.
    __hash__ = __bool__ = __str__ = __repr__ = __format__ = __getattr__ = _refuse
    __getitem__ = __len__ = __iter__ = __contains__ = __int__ = __index__ = __float__ = _refuse
    __lt__ = __le__ = __gt__ = __ge__ = __neg__ = __abs__ = _refuse
    __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = __pow__ = __rpow__ = _refuse
    __truediv__ = __rtruediv__ = __floordiv__ = __rfloordiv__ = __mod__ = __rmod__ = _refuse


@dataclass(frozen=True)
class Scene:
    """A model and one outcome for each item, over any number type."""

    model: ChoiceModel
    products: Sequence[Product]

    def shares(self, offered: Collection[int]) -> dict[int | None, Number]:
        """φ at these positions, and under None the outside option's. The rest is on show too."""
        shown = tuple(one for one in self.products if one.position in offered)
        rest = [one for one in self.products if one.position not in offered]
        shares: dict[int | None, Number] = {
            one.position: self.model.purchase_probability(one, shown, rest) for one in shown
        }
        return {**shares, None: 1 - sum(shares.values())}

    def phi(self) -> Phi:
        """φ for one run: a value found on one path does not hold on another."""
        shares = cache(self.shares)
        return lambda item, offered: shares(offered)[item]


class Layout:
    """The variables of `size` items. Each item has two outcomes, which Condition 1 compares."""

    def __init__(self, subject: Subject, size: int) -> None:
        self.subject, self.size = subject, size
        self.kind = subject if isinstance(subject, type) else type(subject)
        self.symbols: dict[str, Number] = {}
        self.bounds: dict[str, list[Formula]] = {}
        self._parameters: dict[str, Parameter] = {}
        settings = self.kind.model_parameters if isinstance(subject, type) else ()
        self.settings = self._declare(settings, "0")
        self.fixed = [self._declare(self.kind.item_parameters, f"{at + 1}") for at in range(size)]
        drawn = (*self.kind.outcome_parameters, *COMMON)
        self.first, self.second = (
            [self._declare(drawn, f"{at + 1}{mark}") for at in range(size)] for mark in ("", "b")
        )
        #: The variables for probabilities, revenues and sizes.
        self.common = {name for name, one in self._parameters.items() if one in COMMON}

    def _declare(self, parameters: Sequence[Parameter], suffix: str) -> dict[str, str]:
        names = {}
        for parameter in parameters:
            if type(parameter) is not Parameter and self.kind is not RUM:
                raise Undecided(f"the parameter {parameter.name} is not a plain number")
            name = f"{re.sub('[^A-Za-z_]', '', parameter.name) or 'x'}_{suffix}"
            while name in self.symbols:
                name += "_"
            (symbol,) = variables(name)
            names[parameter.name], self.symbols[name] = name, symbol
            self._parameters[name] = parameter
            least = above if parameter is PROBABILITY else at_least
            self.bounds[name] = [] if parameter.low is None else [least(symbol, parameter.low)]
            if parameter.high is not None:
                self.bounds[name].append(at_least(parameter.high, symbol))
        return names

    def names(self, position: int, redrawn: bool = False) -> dict[str, str]:
        """The variable of each parameter of one item."""
        return self.fixed[position] | (self.second if redrawn else self.first)[position]

    def scene(self, point: Point | None = None, redrawn: Collection[int] = ()) -> Scene:
        """The items on symbols or at a point. Those in `redrawn` take their second outcome."""
        if isinstance(self.subject, type):
            model = object.__new__(self.subject)
            vars(model).update(self.settings_at(self.symbols if point is None else point))
        else:
            model = copy.deepcopy(self.subject)
        return Scene(model, list(self._products(point, redrawn)))

    def _products(self, point: Point | None, redrawn: Collection[int]) -> Iterator[Product]:
        values = self.symbols if point is None else point
        for at in range(self.size):
            own = {key: values[name] for key, name in self.names(at, at in redrawn).items()}
            if self.kind is RUM:
                # A narrow family, which serves to refute and never to prove.
                own["utility"] = (Piece(Fraction(1), Fraction(0), own["utility"]),)
            if point is None:
                own.update(name=_Label("name", at), outcome=_Label("outcome", at))
            else:
                own.update(name=str(at + 1), outcome=int(at in redrawn))
            yield Product(position=at, **own)

    def allows(self, point: Point, redrawn: Collection[int]) -> bool:
        """Whether the numbers at this point are ones that an instance could hold."""
        for name, parameter in self._parameters.items():
            too_low = parameter.low is not None and point[name] < parameter.low
            if too_low or (parameter.high is not None and point[name] > parameter.high):
                return False
        scenes = (self.scene(point), self.scene(point, redrawn))
        return not any(scene.model.violation(one) for scene in scenes for one in scene.products)

    def settings_at(self, point: Point) -> dict[str, Any]:
        """The model's parameters at a point."""
        if isinstance(self.subject, type):
            return {key: point[name] for key, name in self.settings.items()}
        return values_of(self.subject, self.kind.model_parameters)

    def items_at(
        self, point: Point, about: Formula, redrawn: Collection[int] = ()
    ) -> dict[str, dict[str, Any]]:
        """The items at a point. A revenue, size or probability is shown if `about` holds one."""
        read = {self._parameters[name].name for name in about.variables & self.symbols.keys()}
        shown = [*self.kind.item_parameters, *self.kind.outcome_parameters]
        shown += [parameter for parameter in COMMON if parameter.name in read]
        return {one.name: values_of(one, shown) for one in self._products(point, redrawn)}


def values_of(owner: object, parameters: Iterable[Parameter]) -> dict[str, Any]:
    """A model's or a product's parameters, for a counterexample. A number stays one."""
    values = ((one, getattr(owner, one.name)) for one in parameters)
    return {
        one.name: value if type(one) is Parameter else one.write(value) for one, value in values
    }

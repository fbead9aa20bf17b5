"""What a family of instances is: data over any number type, with the values it should have."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import product as cartesian
from typing import Any, NamedTuple

from prophet_exact.problem.constraints import CONSTRAINTS, Constraint
from prophet_exact.problem.errors import InputError
from prophet_exact.problem.instance import Instance, Item, Outcome
from prophet_exact.problem.models import MODELS, declared_model
from prophet_exact.problem.models.rum import Piece
from prophet_exact.problem.models.structures import FareQueue, HighestUtility
from prophet_exact.problem.numbers import Number, NumberLike, brief_text, read_number

# The families take powers of their parameters, and an instance file must hold the results.
_MOST_DIGITS = 500


@dataclass(frozen=True)
class Range:
    """A rational parameter. An end belongs to the range only if it is marked as included."""

    name: str
    default: Fraction
    low: Fraction = Fraction(0)
    high: Fraction = Fraction(1)
    low_included: bool = False
    high_included: bool = False

    def read(self, value: NumberLike) -> Fraction:
        number = read_number(value)
        if number.denominator > 10**_MOST_DIGITS:
            raise InputError(f"{brief_text(number)} has more than {_MOST_DIGITS} digits")
        above = number >= self.low if self.low_included else number > self.low
        below = number <= self.high if self.high_included else number < self.high
        if not (above and below):
            raise InputError(f"{brief_text(number)} is outside the range {self}")
        return number

    def __str__(self) -> str:
        left, right = ("<=" if end else "<" for end in (self.low_included, self.high_included))
        return f"{self.low} {left} {self.name} {right} {self.high}"


@dataclass(frozen=True)
class Count:
    """A whole parameter. It shapes the instance, so it is an int in the proofs as well."""

    name: str
    #: None makes the parameter optional.
    default: int | None
    #: The values at which the closed forms are proved.
    cases: tuple[int, ...]
    low: int = 1
    high: int = 10_000

    def read(self, value: NumberLike) -> int:
        number = read_number(value)
        if number.denominator != 1 or not self.low <= number <= self.high:
            raise InputError(f"{brief_text(number)} is not a whole number with {self}")
        return number.numerator

    def __str__(self) -> str:
        return f"{self.low} <= {self.name} <= {self.high}"


class ItemSketch(NamedTuple):
    """Each outcome maps the keys of an instance file to numbers.

    `fixed` holds the item's own keys: a shadow, or the name of its category, which is text.
    """

    name: str
    outcomes: Sequence[Mapping[str, Number]]
    fixed: Mapping[str, Number | str] = {}

    def having(self, **fixed: Number | str) -> "ItemSketch":
        """The same item with these keys of its own as well."""
        return self._replace(fixed={**self.fixed, **fixed})


def sure(name: str, **outcome: Number) -> ItemSketch:
    """An item with one outcome."""
    return ItemSketch(name, [{"probability": 1, **outcome}])


def rare(name: str, chance: Number, absent: str = "revenue", **outcome: Number) -> ItemSketch:
    """An item that has this outcome by chance, and otherwise 0 for the quantity `absent`."""
    otherwise = {"probability": 1 - chance, **outcome, absent: 0}
    return ItemSketch(name, [{"probability": chance, **outcome}, otherwise])


def in_turn(model: str, turns: int, turn: int, chance: Number) -> dict[str, Any]:
    """LCF or RUM demand for a customer who looks at the items in turn, and buys each by chance."""
    structure = declared_model(MODELS[model]).structure
    if isinstance(structure, FareQueue):
        return {"fare": turn, "consideration": chance}
    if isinstance(structure, HighestUtility):
        level = turns + 1 - turn
        return {"utility": (Piece(chance, level, level), Piece(1 - chance, -1, -1))}
    raise InputError(f"under the model '{model}', no customer looks at the items in turn")


def in_turn_settings(model: str) -> dict[str, Number]:
    """The model's own parameters that go with `in_turn`: an outside utility, if any, is 0."""
    return {parameter.name: 0 for parameter in MODELS[model].model_parameters}


def constraint_of(kind: str, capacity: Number) -> Constraint:
    """The constraint of this kind. `capacity` is None for one that has no limit."""
    return CONSTRAINTS[kind](*(() if capacity is None else (capacity,)))


@dataclass(frozen=True)
class Sketch:
    """An instance whose numbers may be symbols. The items arrive as listed."""

    items: Sequence[ItemSketch]
    model: str = "mnl"
    #: The model's own parameters, such as `outside`.
    settings: Mapping[str, Number] = field(default_factory=dict)
    constraint: str = "none"
    #: k, the budget, or a mapping from the name of each category to its limit.
    capacity: Number = None

    def instance(self) -> Instance:
        """The checked instance, once every number is rational."""
        items = [
            Item(name, [Outcome(**outcome) for outcome in outcomes], **fixed)
            for name, outcomes, fixed in self.items
        ]
        model = MODELS[self.model](**self.settings)
        return Instance(model, items, constraint_of(self.constraint, self.capacity))


class Forms(NamedTuple):
    """OPT, the value of the family's seller and, where it matters, γ."""

    prophet: Number
    value: Number
    gamma: Number = None


@dataclass(frozen=True)
class Family:
    """Instances on which OPT over the seller's value tends to `limit`.

    The three functions take the parameters by keyword: fractions for the engines, symbols for
    the proofs. `limit` takes all but the vanishing one.
    """

    name: str
    statement: str
    source: str
    parameters: tuple[Range | Count, ...]
    sketch: Callable[..., Sketch]
    forms: Callable[..., Forms]
    #: The parameter that falls to 0.
    vanishing: str
    limit: Callable[..., Number]
    #: "online", or the name of a threshold policy, which runs at its own thresholds.
    against: str = "online"
    #: None stands for the seller's usual order.
    stated_order: str | None = None

    @property
    def order(self) -> str:
        """The arrival order that the closed forms are stated for."""
        if self.stated_order is not None:
            return self.stated_order
        return "given" if self.against == "online" else "almighty"

    @property
    def ranges(self) -> tuple[Range, ...]:
        """The parameters that a proof treats as symbols."""
        return tuple(one for one in self.parameters if isinstance(one, Range))

    def cases(self) -> Iterator[dict[str, int]]:
        """Each setting of the whole parameters that is proved: one empty one if there are none."""
        counts = [one for one in self.parameters if isinstance(one, Count)]
        for values in cartesian(*(count.cases for count in counts)):
            yield {count.name: value for count, value in zip(counts, values, strict=True)}

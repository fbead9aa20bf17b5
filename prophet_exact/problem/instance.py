"""Instances: a choice model, independent items and a constraint, checked on construction."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from prophet_exact.problem.constraints import Constraint, Unconstrained, declared_constraint
from prophet_exact.problem.display import Abridged
from prophet_exact.problem.errors import InputError, located, quoted, unknown
from prophet_exact.problem.models import ChoiceModel
from prophet_exact.problem.numbers import NumberLike, read_whole_number, spend_on_copies
from prophet_exact.problem.parameters import PROBABILITY, Parameter, check_total, read_parameters
from prophet_exact.problem.product import Product

#: These limits count every copy of an item.
MAX_ITEMS = 100_000
MAX_OUTCOMES = 1_000_000
MAX_NAME_CHARACTERS = 20_000_000

_REVENUE = Parameter("revenue")
_SIZE = Parameter("size")
_SURROGATE = re.compile(r"[\ud800-\udfff]")


@dataclass(frozen=True, init=False, repr=False)
class Outcome(Abridged):
    """One way that an item can turn out. The choice model's parameters go by keyword."""

    probability: Fraction
    revenue: Fraction
    size: Fraction | None
    parameters: Mapping[str, Any]

    def __init__(
        self,
        probability: NumberLike,
        revenue: NumberLike,
        *,
        size: NumberLike = None,
        **parameters: Any,
    ) -> None:
        # The numbers are read by Instance, which can name the item in an error.
        vars(self).update(
            probability=probability, revenue=revenue, size=size, parameters=parameters
        )


@dataclass(frozen=True, init=False, repr=False)
class Item(Abridged):
    """`count` independent copies of one item. Fixed parameters, such as `shadow`, go by keyword."""

    name: str
    outcomes: tuple[Outcome, ...]
    count: int
    parameters: Mapping[str, Any]

    def __init__(
        self,
        name: str | None,
        outcomes: Iterable[Outcome],
        *,
        count: NumberLike = 1,
        **parameters: Any,
    ) -> None:
        listed = tuple(outcomes) if isinstance(outcomes, Iterable) else (outcomes,)
        vars(self).update(name=name, outcomes=listed, count=count, parameters=parameters)

    @property
    def copy_names(self) -> tuple[str, ...]:
        """The name of each copy: "mug" alone, or "mug#1", "mug#2" and so on."""
        if self.count == 1:
            return (self.name,)
        return tuple(f"{self.name}#{number}" for number in range(1, self.count + 1))

    def product(self, outcome: int, name: str, position: int) -> Product:
        """A copy of this item with the given outcome realised."""
        realised = self.outcomes[outcome]
        return Product(
            name=name,
            position=position,
            outcome=outcome,
            probability=realised.probability,
            revenue=realised.revenue,
            size=realised.size or Fraction(0),
            **self.parameters,
            **realised.parameters,
        )


@dataclass(frozen=True, init=False)
class Instance:
    """A checked instance. Every number in `items` is a Fraction."""

    model: ChoiceModel
    items: tuple[Item, ...]
    constraint: Constraint

    def __init__(
        self, model: ChoiceModel, items: Iterable[Item], constraint: Constraint | None = None
    ) -> None:
        constraint = Unconstrained() if constraint is None else constraint
        if not isinstance(model, ChoiceModel):
            raise InputError("model: expected a choice model, such as MNL(outside=1)")
        if not isinstance(constraint, Constraint):
            raise InputError("constraint: expected a constraint, such as Cardinality(2)")
        checked = _read_items(items, model, declared_constraint(constraint).needs_sizes)
        vars(self).update(model=model, items=checked, constraint=constraint)
        seen: set[str] = set()
        for name in self.names:
            if name in seen:
                raise InputError(f"item {quoted(name)}: name: two items have this name")
            seen.add(name)

    @property
    def names(self) -> tuple[str, ...]:
        """The name of every copy of every item, in the given order."""
        return tuple(name for item in self.items for name in item.copy_names)

    def __repr__(self) -> str:
        return f"<Instance: {type(self.model).__name__}, {len(self.names)} items>"


def item_place(name: object, number: int) -> str:
    """How a message names the item with this name, at this place in the list (from 1)."""
    return f"item {quoted(name)}" if isinstance(name, str) and name else f"item {number}"


def check_size(items: int, outcomes: int) -> None:
    """Refuse an instance with too many items or outcomes."""
    if items > MAX_ITEMS or outcomes > MAX_OUTCOMES:
        raise InputError(
            f"an instance holds at most {MAX_ITEMS:,} items and {MAX_OUTCOMES:,} outcomes, "
            "counting every copy"
        )


def _read_items(items: Iterable[Item], model: ChoiceModel, needs_sizes: bool) -> tuple[Item, ...]:
    if not isinstance(items, Iterable):
        raise InputError("items: expected a list of Item objects")
    checked = []
    copies = outcomes = characters = 0
    for number, item in enumerate(items, start=1):
        if not isinstance(item, Item):
            raise InputError(f"item {number}: expected an Item")
        with located(item_place(item.name, number)):
            checked.append(_read_item(item, number, model, needs_sizes))
            copies += checked[-1].count
            outcomes += checked[-1].count * len(item.outcomes)
            characters += checked[-1].count * len(checked[-1].name)
            with located("count"):
                check_size(copies, outcomes)
                if checked[-1].count > 1:
                    spend_on_copies(_numbers(checked[-1]), checked[-1].count - 1)
            if characters > MAX_NAME_CHARACTERS:
                raise InputError(
                    f"name: the names of all copies hold at most {MAX_NAME_CHARACTERS:,} "
                    "characters together"
                )
    if not checked:
        raise InputError("items: there are none")
    return tuple(checked)


def _numbers(item: Item) -> Iterator[Any]:
    yield from item.parameters.values()
    for outcome in item.outcomes:
        yield from (outcome.probability, outcome.revenue, outcome.size)
        yield from outcome.parameters.values()


def _read_item(item: Item, number: int, model: ChoiceModel, needs_sizes: bool) -> Item:
    name = f"item{number}" if item.name is None else item.name
    if not isinstance(name, str) or not name:
        raise InputError("name: expected some text")
    if _SURROGATE.search(name):
        raise InputError("name: it holds half of a surrogate pair, which is not a character")
    with located("count"):
        count = read_whole_number(item.count, least=1)
    known = ["name", "count", "outcomes", *(fixed.name for fixed in model.item_parameters)]
    for key in item.parameters:
        if key not in known:
            raise unknown("key", key, known)
    fixed = read_parameters(model.item_parameters, item.parameters)
    if not item.outcomes:
        raise InputError("outcomes: there are none")
    outcomes = []
    for index, outcome in enumerate(item.outcomes):
        with located(f"outcome {index + 1}"):
            outcomes.append(_read_outcome(outcome, model, needs_sizes))
    check_total(outcome.probability for outcome in outcomes)
    checked = Item(name, outcomes, count=count, **fixed)
    for index, outcome in enumerate(outcomes):
        cause = outcome.probability and model.violation(checked.product(index, name, number - 1))
        if cause:
            cause = cause if isinstance(cause, str) else f"{type(model).__name__}.violation objects"
            raise InputError(f"outcome {index + 1}: {cause}")
    return checked


def _read_outcome(outcome: Outcome, model: ChoiceModel, needs_sizes: bool) -> Outcome:
    if not isinstance(outcome, Outcome):
        raise InputError("expected an Outcome")
    declared = [PROBABILITY, _REVENUE, *model.outcome_parameters, _SIZE]
    given = {"probability": outcome.probability, "revenue": outcome.revenue, **outcome.parameters}
    values = read_parameters(
        declared, given | {"size": Fraction(0) if outcome.size is None else outcome.size}
    )
    if outcome.size is None:
        if needs_sizes:
            raise InputError("size is missing; under a budget every outcome needs one")
        del values["size"]
    return Outcome(**values)

"""Instances: a choice model, independent items and a constraint, checked on construction."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from prophet_exact.problem.constraints import (
    Constraint,
    Unconstrained,
    constraint_item_keys,
    declared_constraint,
)
from prophet_exact.problem.display import Abridged
from prophet_exact.problem.errors import InputError, located, quoted, unknown
from prophet_exact.problem.models import ChoiceModel
from prophet_exact.problem.numbers import (
    MAX_TOTAL_DIGITS,
    NumberLike,
    check_digits,
    read_whole_number,
    spend_on_copies,
    too_many_digits,
)
from prophet_exact.problem.parameters import (
    PROBABILITY,
    Parameter,
    check_total,
    read_name,
    read_parameters,
    spelt,
)
from prophet_exact.problem.product import Product

#: These limits count every copy of an item.
MAX_ITEMS = 100_000
MAX_OUTCOMES = 1_000_000
MAX_NAME_CHARACTERS = 20_000_000

_REVENUE = Parameter("revenue")
_SIZE = Parameter("size")


@dataclass(frozen=True, init=False, repr=False)
class Outcome(Abridged):
    """One way that an item can turn out.

    A number is an int, a Fraction, a Decimal, a short float, or text such as "1/3" or "25%". It is
    read and checked when the outcome enters an `Instance`.

    Parameters
    ----------
    probability : number
        The chance of this outcome. Those of an item sum to exactly 1.
    revenue : number
        What a sale earns. At least 0.
    size : number, optional
        What the item takes of a budget. Required under `Knapsack`.
    **parameters
        What the choice model reads of an outcome, such as `attraction` under `MNL`.

    Examples
    --------
    >>> import prophet_exact as px
    >>> high, low = px.Outcome("1/4", 8, attraction=1), px.Outcome("3/4", 2, attraction=3)
    >>> mug = px.Item("mug", [high, low])
    >>> px.Instance(px.MNL(outside=1), [mug]).items[0].outcomes[0].probability
    Fraction(1, 4)
    """

    probability: Fraction
    revenue: Fraction
    size: Fraction | None
    parameters: Mapping[str, Any]

    def __init__(
        self,
        probability: NumberLike,
        revenue: NumberLike,
        *,
        size: NumberLike | None = None,
        **parameters: Any,
    ) -> None:
        # The numbers are read by Instance, which can name the item in an error.
        vars(self).update(
            probability=probability, revenue=revenue, size=size, parameters=parameters
        )


@dataclass(frozen=True, init=False, repr=False)
class Item(Abridged):
    """An item whose outcome is random, or several independent copies of it.

    Parameters
    ----------
    name : str, int or None
        Its name. With None it is named by its place in the instance: "item1", "item2" and so on.
    outcomes : iterable of Outcome
        The ways that it can turn out.
    count : int, default 1
        The number of copies. Each draws its outcome independently.
    **parameters
        What is fixed for the item, such as `shadow` under `GAM` or `category` under `Categories`.

    Examples
    --------
    >>> import prophet_exact as px
    >>> coin = px.Item("coin", [px.Outcome("1/2", 0), px.Outcome("1/2", 1)], count=2)
    >>> px.Instance(px.Additive(), [coin]).names
    ('coin#1', 'coin#2')
    """

    name: str
    outcomes: tuple[Outcome, ...]
    count: int
    parameters: Mapping[str, Any]

    def __init__(
        self,
        name: str | int | None,
        outcomes: Iterable[Outcome],
        *,
        count: NumberLike = 1,
        **parameters: Any,
    ) -> None:
        listed = tuple(outcomes) if isinstance(outcomes, Iterable) else (outcomes,)
        vars(self).update(name=spelt(name), outcomes=listed, count=count, parameters=parameters)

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
    """A choice model, independent items and a constraint, all checked on construction.

    Parameters
    ----------
    model : ChoiceModel
        How the customer chooses from the kept items.
    items : iterable of Item
        In the order of arrival that is called "given". In the attribute `items`, every number of
        an outcome is a Fraction.
    constraint : Constraint, optional
        Which sets may be kept. By default, any.

    Raises
    ------
    InputError
        If anything is missing or out of range. The message names the item and the key.

    Examples
    --------
    >>> import prophet_exact as px
    >>> sure = px.Item("sure", [px.Outcome(1, 1)])
    >>> risky = px.Item("risky", [px.Outcome("1/10", 10), px.Outcome("9/10", 0)])
    >>> instance = px.Instance(px.Additive(), [sure, risky], px.Cardinality(1))
    >>> px.prophet(instance).value
    Fraction(19, 10)
    """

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
        _check_key_names(model, constraint)
        with located("model"):
            check_digits(getattr(model, key.name, None) for key in model.model_parameters)
        with located("constraint"):
            keys = declared_constraint(constraint).keys
            check_digits(getattr(constraint, key.name, None) for key in keys)
        checked = _read_items(items, model, constraint)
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


def optional_item_keys(model: ChoiceModel | type[ChoiceModel]) -> list[Parameter]:
    """The keys that some constraint reads of an item, and that an item may have under any.

    A key is left out if the model has a parameter of the same name.
    """
    taken = {key.name for key in (*model.item_parameters, *model.outcome_parameters)}
    return [key for key in constraint_item_keys() if key.name not in taken]


def _check_key_names(model: ChoiceModel, constraint: Constraint) -> None:
    varying = {parameter.name for parameter in model.outcome_parameters}
    for key in declared_constraint(constraint).item_keys:
        if key.name in varying:
            raise InputError(
                f"constraint: {type(constraint).__name__} needs one {key.name} for each item, and "
                f"{type(model).__name__} has one for each outcome; rename the model's parameter"
            )


def _read_items(
    items: Iterable[Item], model: ChoiceModel, constraint: Constraint
) -> tuple[Item, ...]:
    if not isinstance(items, Iterable):
        raise InputError("items: expected a list of Item objects")
    checked, optional = [], optional_item_keys(model)
    copies = outcomes = characters = digits = 0
    for number, item in enumerate(items, start=1):
        if not isinstance(item, Item):
            raise InputError(f"item {number}: expected an Item")
        with located(item_place(item.name, number)):
            checked.append(_read_item(item, number, model, constraint, optional))
            copies += checked[-1].count
            outcomes += checked[-1].count * len(item.outcomes)
            characters += checked[-1].count * len(checked[-1].name)
            with located("count"):
                check_size(copies, outcomes)
                if checked[-1].count > 1:
                    spend_on_copies(_numbers(checked[-1]), checked[-1].count - 1)
            digits += checked[-1].count * check_digits(_numbers(checked[-1]))
            if digits > MAX_TOTAL_DIGITS:
                raise too_many_digits()
            if characters > MAX_NAME_CHARACTERS:
                raise InputError(
                    f"name: the names of all copies hold at most {MAX_NAME_CHARACTERS:,} "
                    "characters together"
                )
    if not checked:
        raise InputError("items: there are none")
    return tuple(checked)


def _numbers(item: Item) -> Iterator[object]:
    yield from item.parameters.values()
    for outcome in item.outcomes:
        yield from (outcome.probability, outcome.revenue, outcome.size)
        yield from outcome.parameters.values()


def _read_item(
    item: Item, number: int, model: ChoiceModel, constraint: Constraint, optional: list[Parameter]
) -> Item:
    with located("name"):
        name = read_name(f"item{number}" if item.name is None else item.name)
    with located("count"):
        count = read_whole_number(item.count, least=1)
    declared = declared_constraint(constraint)
    fixed = _read_fixed(item.parameters, model, optional)
    for key in declared.item_keys:
        if key.name not in fixed:
            raise InputError(f"{key.name} is missing; under this constraint every item needs one")
    if not item.outcomes:
        raise InputError("outcomes: there are none")
    outcomes = []
    for index, outcome in enumerate(item.outcomes):
        with located(f"outcome {index + 1}"):
            outcomes.append(_read_outcome(outcome, model, declared.needs_sizes))
    check_total(outcome.probability for outcome in outcomes)
    checked = Item(name, outcomes, count=count, **fixed)
    if declared.check_item is not None:
        declared.check_item(constraint, checked.product(0, name, number - 1))
    for index, outcome in enumerate(outcomes):
        cause = outcome.probability and model.violation(checked.product(index, name, number - 1))
        if cause:
            cause = cause if isinstance(cause, str) else f"{type(model).__name__}.violation objects"
            raise InputError(f"outcome {index + 1}: {cause}")
    return checked


def _read_fixed(
    given: Mapping[str, Any], model: ChoiceModel, optional: list[Parameter]
) -> dict[str, Any]:
    known = [
        "name",
        "count",
        "outcomes",
        *(key.name for key in (*model.item_parameters, *optional)),
    ]
    for key in given:
        if key not in known:
            raise unknown("key", key, known)
    absent = {key.name for key in optional if given.get(key.name) is None}
    declared = [*model.item_parameters, *(key for key in optional if key.name not in absent)]
    return read_parameters(declared, {key: given[key] for key in given if key not in absent})


def _read_outcome(outcome: Outcome, model: ChoiceModel, needs_sizes: bool) -> Outcome:
    if not isinstance(outcome, Outcome):
        raise InputError("expected an Outcome")
    declared = [PROBABILITY, _REVENUE, *model.outcome_parameters, _SIZE]
    given = {"probability": outcome.probability, "revenue": outcome.revenue, **outcome.parameters}
    values = read_parameters(
        declared, given | {"size": Fraction(0) if outcome.size is None else outcome.size}
    )
    for name, value in values.items():
        try:
            check_digits([value])
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
    if outcome.size is None:
        if needs_sizes:
            raise InputError("size is missing; under a budget every outcome needs one")
        del values["size"]
    return Outcome(**values)

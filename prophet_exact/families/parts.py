"""The items and the demand that the bundled families are built from."""

from fractions import Fraction
from typing import Any

from prophet_exact.problem.errors import InputError
from prophet_exact.problem.instance import Item, Outcome
from prophet_exact.problem.models import MODELS, ChoiceModel, declared_model
from prophet_exact.problem.models.rum import Piece
from prophet_exact.problem.models.structures import FareQueue, HighestUtility
from prophet_exact.problem.numbers import Number


def sure(name: str, **outcome: Any) -> Item:
    """An item with one outcome, whose keywords are those of `Outcome`."""
    return Item(name, [Outcome(1, **outcome)])


def rare(name: str, chance: Number, absent: str = "revenue", **outcome: Any) -> Item:
    """An item that has this outcome with probability `chance`.

    Otherwise it has the same outcome, but with 0 for the keyword that `absent` names.
    """
    otherwise = {**outcome, absent: 0}
    return Item(name, [Outcome(chance, **outcome), Outcome(1 - chance, **otherwise)])


def with_keys(item: Item, **keys: Number | int | str) -> Item:
    """The item with keys that all its outcomes share, such as a shadow or a category."""
    return Item(item.name, item.outcomes, count=item.count, **item.parameters, **keys)


def cascade_demand(kind: str, ranks: int, rank: int, chance: Number | int) -> dict[str, Any]:
    """The keywords of an outcome that make LCF or RUM a cascade model.

    In a cascade model the customer looks at the offered items by rank, from 1 to `ranks`, and
    buys each with its own `chance` unless she has bought an earlier one. Under LCF the rank is
    the fare. Under RUM the utility is, with that chance, a positive level that falls with the
    rank, and is otherwise below the outside utility of 0.
    """
    structure = declared_model(MODELS[kind]).structure
    if isinstance(structure, FareQueue):
        return {"fare": rank, "consideration": chance}
    if isinstance(structure, HighestUtility):
        level, unsold = Fraction(ranks + 1 - rank), Fraction(-1)
        chance = Fraction(chance) if isinstance(chance, int) else chance
        return {"utility": (Piece(chance, level, level), Piece(1 - chance, unsold, unsold))}
    raise InputError(f"the model '{kind}' cannot be made a cascade model")


def cascade_model(kind: str) -> ChoiceModel:
    """The model that goes with `cascade_demand`. Its outside utility, if it has one, is 0."""
    return MODELS[kind](**{parameter.name: 0 for parameter in MODELS[kind].model_parameters})

"""What choice models and constraints are shown of an item."""

from fractions import Fraction
from typing import Any

from prophet_exact.problem.errors import InputError


class Product:
    """An item with one outcome realised. Each parameter of the model is an attribute."""

    name: str
    #: The item's place in the instance, from 0. It breaks ties, and is not the arrival time.
    position: int
    #: The index of the realised outcome in the item's list, from 0.
    outcome: int
    probability: Fraction
    revenue: Fraction
    size: Fraction

    def __init__(self, **attributes: Any) -> None:
        self.__dict__.update(attributes)

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"the product has no parameter {name!r}")

    def __setattr__(self, name: str, value: Any) -> None:
        raise AttributeError("a product is read-only")

    def __repr__(self) -> str:
        return f"Product({self.__dict__.get('name')!r}, outcome={self.__dict__.get('outcome')})"


class UnseenProduct(Product):
    """An item that is not offered. Only its name, position and fixed parameters are known."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        raise InputError(
            f"the choice model reads {name!r} of an item that is not offered, which breaks "
            "Condition 1; if that is meant, set reads_unoffered = True on its class"
        )


#: The attributes above: no model may declare a parameter under one of these names.
RESERVED_NAMES = frozenset(Product.__annotations__) | {"count", "outcomes", "kind", "item"}

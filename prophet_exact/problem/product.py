"""What choice models and constraints are shown of an item."""

from fractions import Fraction
from typing import Any

from prophet_exact.problem.errors import InputError


class Product:
    """An item with one outcome realised, as models, constraints and policies are shown it.

    The package makes products, and they are read-only.

    Parameters
    ----------
    **attributes
        The attributes below, and each parameter of the item and of its outcome, such as
        `attraction` or `category`.

    Attributes
    ----------
    name : str
        The name of the item, or of its copy, such as "mug#2".
    position : int
        The item's place in the instance, from 0. It breaks ties, and is not the arrival time.
    outcome : int
        The index of the realised outcome in the item's list, from 0. In a `Run` it is None for an
        offer that the item does not list, whose probability is 0.
    probability, revenue, size : Fraction
        Those of the outcome. The size is 0 where none was given.

    Examples
    --------
    >>> import prophet_exact as px
    >>> mug = px.Item("mug", [px.Outcome(1, 8, attraction=3)])
    >>> instance = px.Instance(px.MNL(outside=1), [mug])
    >>> product = instance.items[0].product(outcome=0, name="mug", position=0)
    >>> product.revenue, product.attraction
    (Fraction(8, 1), Fraction(3, 1))
    """

    name: str
    position: int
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

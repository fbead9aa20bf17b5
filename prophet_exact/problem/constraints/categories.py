"""A limit for each category: a partition matroid."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from prophet_exact.problem.constraints.base import Constraint, ConstraintDeclaration, Flag, declares
from prophet_exact.problem.constraints.capacities import Capacities, Capacity
from prophet_exact.problem.display import Abridged
from prophet_exact.problem.errors import InputError, located, quoted, unknown
from prophet_exact.problem.numbers import NumberLike, brief_text
from prophet_exact.problem.parameters import Count, Label, Parameter
from prophet_exact.problem.product import Product

_CATEGORY = Label("category")
_LIMIT = Count("limit")
_MOST_SUMMARISED = 4


class _Limits(Parameter):
    """A whole number for each category."""

    def read(self, value: Any) -> dict[str, int]:
        if not isinstance(value, Mapping) or not value:
            raise InputError('expected a limit for each category, such as {"wine": 2, "beer": 1}')
        limits: dict[str, int] = {}
        for key, limit in value.items():
            with located("the name of a category"):
                name = _CATEGORY.read(key)
            with located(quoted(name)):
                if name in limits:
                    raise InputError("it is listed twice")
                limits[name] = _LIMIT.read(limit)
        return limits

    def write(self, value: Any) -> dict[str, Any]:
        return {name: _LIMIT.write(limit) for name, limit in value.items()}


_LIMITS = _Limits("limits")


def _category(product: Product) -> str:
    # A user's model may have its own item parameter of this name, and read it in its own way.
    category = product.category
    return (
        category if isinstance(category, str) and category.isascii() else _CATEGORY.read(category)
    )


def _check_item(constraint: "Categories", product: Product) -> None:
    with located(_CATEGORY.name):
        category = _category(product)
    if category not in constraint.limits:
        with located("the constraint has no limit for it"):
            raise unknown("category", category, constraint.limits)


def _capacities(constraint: "Categories") -> Capacities:
    limits = (Capacity(name, limit) for name, limit in constraint.limits.items())
    return Capacities(limits, names_for=lambda product: [_category(product)])


def _summary(constraint: "Categories") -> str:
    if len(constraint.limits) > _MOST_SUMMARISED:
        return f"limits on {len(constraint.limits):,} categories"
    parts = (f"{brief_text(limit)} of {quoted(name)}" for name, limit in constraint.limits.items())
    return f"at most {', '.join(parts)}"


@declares(
    ConstraintDeclaration(
        keys=(_LIMITS,),
        flag=Flag(
            "category", "NAME=K", "Keep at most K items of this category; repeat it.", pairs=True
        ),
        summary=_summary,
        item_keys=(_CATEGORY,),
        check_item=_check_item,
        capacities=_capacities,
    )
)
@dataclass(frozen=True, init=False, repr=False)
class Categories(Constraint, Abridged):
    """Each item has a `category`, and at most `limits[category]` of those may be kept.

    Parameters
    ----------
    limits : mapping of str to int
        A limit of at least 1 for every category that an item has.

    Examples
    --------
    >>> import prophet_exact as px
    >>> mugs = px.Item("mug", [px.Outcome(1, 5)], count=3, category="kitchen")
    >>> px.prophet(px.Instance(px.Additive(), [mugs], px.Categories({"kitchen": 2}))).value
    Fraction(10, 1)
    """

    limits: Mapping[str, int]

    def __init__(self, limits: Mapping[str, NumberLike]) -> None:
        with located("constraint, limits"):
            object.__setattr__(self, "limits", _LIMITS.read(limits))

    def allows(self, offered: Sequence[Product]) -> bool:
        kept = Counter(map(_category, offered))
        return all(count <= self.limits[category] for category, count in kept.items())

    def __hash__(self) -> int:
        return hash(frozenset(self.limits.items()))

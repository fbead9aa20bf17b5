"""Offers: an item with the numbers that it really arrived with, which the instance need not list.

An offer whose numbers equal those of a listed outcome is that listed product. Any other is a
`Product` whose `outcome` is None and whose probability is 0.
"""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

from prophet_exact.problem.constraints import declared_constraint
from prophet_exact.problem.errors import InputError, located, quoted, unknown
from prophet_exact.problem.market import Market
from prophet_exact.problem.numbers import Number, check_digits
from prophet_exact.problem.parameters import Parameter
from prophet_exact.problem.product import Product

_REVENUE, _SIZE = Parameter("revenue"), Parameter("size")


class UnsizedProduct(Product):
    """An offer that came without a size, of an item whose outcomes differ in theirs."""

    def __getattr__(self, name: str) -> Any:
        if name == _SIZE.name:
            with located(f"item {quoted(self.name)}"):
                raise missing_number(name)
        return super().__getattr__(name)


def missing_number(name: str) -> InputError:
    """The error for a number that an offer left out, and for which the item has no default."""
    return InputError(f"{name} is missing, and the item's outcomes differ in it; give it")


def are_listed(products: Iterable[Product]) -> bool:
    """Whether each of these products is an outcome that the instance lists."""
    return all(product.outcome is not None for product in products)


def has_users_code(market: Market) -> bool:
    """Whether the model or the constraint is a user's class, which may read any number."""
    return market.structure is None or market.capacities is None


def read_offer(
    market: Market, item: str, given: Mapping[str, object], *, size_may_be_read: bool
) -> Product:
    """The product that the named item is with these numbers. None counts as left out.

    A number that is left out is the item's own if all its outcomes agree on it. Otherwise that is
    an error, except for a size that the constraint does not need. If a user's code might read such
    a size (`size_may_be_read`), the error is put off until it does.
    """
    position = market.position(item)
    outcomes = market.outcomes[position]
    declared = {key.name: key for key in (_REVENUE, *market.model.outcome_parameters, _SIZE)}
    numbers = {}
    with located(f"item {quoted(market.names[position])}"):
        for name in given:
            if name not in declared:
                raise unknown("key", name, declared)
        for name, parameter in declared.items():
            own = getattr(outcomes[0], name)
            if given.get(name) is not None:
                with located(name):
                    numbers[name] = parameter.read(given[name])
                    check_digits([numbers[name]])
            elif all(getattr(outcome, name) == own for outcome in outcomes):
                numbers[name] = own
            elif parameter is not _SIZE or declared_constraint(market.constraint).needs_sizes:
                raise missing_number(name)
        is_complete = _SIZE.name in numbers or not size_may_be_read
        for outcome in outcomes:
            if is_complete and all(getattr(outcome, name) == numbers[name] for name in numbers):
                return outcome
        fixed = {key: value for key, value in vars(outcomes[0]).items() if key not in declared}
        offer = _unlisted(fixed | numbers)
        require_valid(market, offer)
    return offer


def require_valid(market: Market, offer: Product) -> None:
    """Refuse an offer whose combination of numbers the model rules out."""
    if cause := market.model.violation(offer):
        model = type(market.model).__name__
        raise InputError(cause if isinstance(cause, str) else f"{model}.violation objects")


def at_revenue(product: Product, revenue: Number) -> Product:
    """An unlisted offer that differs from this product in its revenue alone."""
    return _unlisted(vars(product) | {_REVENUE.name: revenue})


def listed_by_revenue(market: Market, offer: Product) -> dict[Fraction, Product]:
    """The listed outcomes of the offer's item that differ from it in their revenue at most."""
    names = [key.name for key in (*market.model.outcome_parameters, _SIZE)]
    return {
        outcome.revenue: outcome
        for outcome in reversed(market.outcomes[offer.position])  # So that the first one counts.
        if all(vars(offer).get(name) == getattr(outcome, name) for name in names)
    }


def _unlisted(attributes: dict[str, Any]) -> Product:
    product_type = Product if _SIZE.name in attributes else UnsizedProduct
    return product_type(**attributes | {"outcome": None, "probability": Fraction(0)})

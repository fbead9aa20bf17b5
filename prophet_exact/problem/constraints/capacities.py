"""A constraint as capacities, which is all that the fast methods and the policies know of it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction

from prophet_exact.problem.numbers import Number
from prophet_exact.problem.product import Product

#: The name of the capacity, where all items share one.
SHARED = ""


@dataclass(frozen=True)
class Capacities:
    """Each item draws on one capacity, and a set is allowed exactly when none is overdrawn.

    Without any limit, every set is allowed. The numbers may be of any type.
    """

    #: By the capacity's name. Each is positive.
    limits: Mapping[str, Number]
    #: Whether a product's load is its size. Otherwise it is 1, and the limits count items.
    sized: bool = False
    #: The name of the capacity that a product draws on. It is the same for all outcomes of an item.
    place: Callable[[Product], str] = lambda product: SHARED

    def load(self, product: Product) -> Number:
        """How much of its capacity the product takes."""
        return product.size if self.sized else Fraction(bool(self.limits))

    def limit(self, product: Product) -> Number:
        """The size of the capacity that the product draws on."""
        return self.limits[self.place(product)]

    def share(self, product: Product) -> Number:
        """The part of its capacity that the product takes, and 0 without a limit."""
        return self.load(product) / self.limit(product) if self.limits else Fraction(0)

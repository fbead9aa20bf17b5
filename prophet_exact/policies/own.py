"""The class that a user's own policy extends."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import ClassVar

from prophet_exact.problem.instance import Instance
from prophet_exact.problem.numbers import Number
from prophet_exact.problem.product import Product


class Policy(ABC):
    """A seller's rule for keeping or dropping each product as it arrives.

    `accept` is asked about every situation that can arise, in no particular order. So its answer
    may depend only on its arguments and on what `prepare` stored.
    """

    #: With True, products have no `name` and no `position`, and identical items are counted.
    anonymous: ClassVar[bool] = False

    def prepare(self, instance: Instance) -> None:  # noqa: B027
        """Called once for each instance, before any question about it."""

    @abstractmethod
    def accept(self, product: Product, held: Sequence[Product], time: int) -> Number:
        """True, False or the exact chance of keeping a product that fits.

        `held` has the kept products, in the order of the instance. `time` is how many items came
        before this one.
        """

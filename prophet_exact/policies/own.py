"""The class that a user's own policy extends."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import ClassVar

from prophet_exact.problem.instance import Instance
from prophet_exact.problem.product import Product


class Policy(ABC):
    """A seller's rule for keeping or dropping each product as it arrives.

    `accept` is asked about every situation that can arise, in no particular order. So its answer
    may depend only on its arguments and on what `prepare` stored.

    Attributes
    ----------
    anonymous : bool, default False
        With True, products have no `name` and no `position`, and identical items are counted.

    Examples
    --------
    >>> import prophet_exact as px
    >>> class FiveOrSix(px.Policy):
    ...     def accept(self, product, held, time):
    ...         return product.revenue >= 5
    >>> die = px.Item("roll", [px.Outcome("1/6", face) for face in range(1, 7)], count=2)
    >>> dice = px.Instance(px.Additive(), [die], px.Cardinality(1))
    >>> px.policy(dice, FiveOrSix(), order="given").value
    Fraction(55, 18)
    """

    anonymous: ClassVar[bool] = False

    def prepare(self, instance: Instance) -> None:  # noqa: B027
        """Called once for each instance, before any question about it."""

    @abstractmethod
    def accept(
        self, product: Product, held: Sequence[Product], time: int
    ) -> Fraction | int | Decimal:
        """True, False or the exact chance of keeping a product that fits.

        `held` has the kept products, in the order of the instance. `time` is how many items came
        before this one.
        """

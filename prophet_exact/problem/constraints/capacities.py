"""A constraint as capacities, which is all that the fast methods and the policies know of it.

A product draws on any number of capacities. It takes from each of them a *load*: its size, or 1
where the capacity counts items. A set is allowed exactly when, for every capacity, the loads of
its products sum to at most the limit. So "a budget and at most k" is two capacities on which
every product draws, and category limits are several of which each product draws on one.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction

from prophet_exact.problem.numbers import as_exact
from prophet_exact.problem.product import Product


@dataclass(frozen=True)
class Capacity:
    """One resource that kept products use up."""

    #: No two capacities of a constraint have the same name.
    name: str
    #: Positive, and whole where the capacity counts items.
    limit: Fraction | int
    #: Whether a product's load is its size. Otherwise the load is 1.
    sized: bool = False

    def load(self, product: Product) -> Fraction:
        """How much of this capacity a product takes that draws on it."""
        return as_exact(product.size) if self.sized else Fraction(1)

    def share(self, product: Product) -> Fraction:
        """The load as a part of the limit: s in the paper, which is 1/k or b/B."""
        return self.load(product) / self.limit


class Capacities:
    """The capacities of one constraint. Without any, every set is allowed.

    `names_for` gives the names of the capacities that a product draws on. They must be the same
    for all outcomes of an item. Without that function, every product draws on every capacity.
    """

    def __init__(
        self,
        capacities: Iterable[Capacity] = (),
        names_for: Callable[[Product], Iterable[str]] | None = None,
    ) -> None:
        self._all = tuple(capacities)
        self._by_name = {capacity.name: capacity for capacity in self._all}
        self._names_for = names_for

    def __iter__(self) -> Iterator[Capacity]:
        return iter(self._all)

    def __len__(self) -> int:
        return len(self._all)

    def __getitem__(self, name: str) -> Capacity:
        return self._by_name[name]

    def drawn_on(self, product: Product) -> tuple[Capacity, ...]:
        """The capacities that the product draws on."""
        if self._names_for is None:
            return self._all
        return tuple(self._by_name[name] for name in self._names_for(product))

    def sole(self, product: Product) -> Capacity:
        """The product's capacity, for a caller that has made sure that it has exactly one."""
        (capacity,) = self.drawn_on(product)
        return capacity

    def overlap(self, products: Iterable[Product]) -> bool:
        """Whether one of these products draws on several capacities."""
        return len(self) > 1 and any(len(self.drawn_on(product)) > 1 for product in products)

    @property
    def budget(self) -> Capacity | None:
        """The capacity of a plain knapsack: the only one, and one that limits sizes."""
        return self._all[0] if len(self) == 1 and self._all[0].sized else None

    def allow(self, products: Iterable[Product]) -> bool:
        """Whether these products together overdraw no capacity."""
        used: defaultdict[str, Fraction] = defaultdict(Fraction)
        for product in products:
            for capacity in self.drawn_on(product):
                used[capacity.name] += capacity.load(product)
        return all(load <= self[name].limit for name, load in used.items())

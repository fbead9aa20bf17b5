"""Arrays over every set of outcomes, for a whole population of instances at once.

A *table* has an axis for each item, where index 0 leaves the item out and index o + 1 holds its
outcome o, and a last axis for the population.
"""

from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any, TypeAlias

import numpy as np

#: A numpy array of floats, or of Fractions. The last axis runs over the population.
Array: TypeAlias = Any


def along(values: Array, item: int, items: int) -> Array:
    """Values with the axes (index, population), laid along one item's axis of a table."""
    return values.reshape((1,) * item + (-1,) + (1,) * (items - item - 1) + values.shape[-1:])


def padded(values: Array, absent: float = 0) -> Array:
    """Put a value for the absent item in front of the outcomes, which are the second axis."""
    return np.concatenate([np.full_like(values[:, :1], absent), values], axis=1)


def combined(values: Array, operation: Callable[[Array, Array], Array] = np.add) -> Array:
    """The table that joins one value of each item, from the axes (item, index, population)."""
    return reduce(operation, (along(own, item, len(values)) for item, own in enumerate(values)))


def split(table: Array, item: int) -> tuple[Array, Array]:
    """The part of the table without the item, and the part with it."""
    before = (slice(None),) * item
    return table[(*before, slice(1))], table[(*before, slice(1, None))]


def expected(table: Array, chances: Sequence[Array]) -> Array:
    """The mean over all realisations, of a table that has lost the index 0 of each axis."""
    for chance in reversed(chances):
        table = (table * chance).sum(axis=-2)
    return table


def expected_best(table: Array, chances: Sequence[Array]) -> Array:
    """The mean of the greatest entry among the subsets of a realisation."""
    for item in range(len(chances)):
        table = np.maximum(*split(table, item))
    return expected(table, chances)

"""Arrays over every set of outcomes, for a whole population of instances at once.

A *table* has one axis for each item, and a last axis for the members of the population. On an
item's axis, index 0 leaves the item out of the set and index o + 1 holds its outcome o. So
`table[0, 2, m]` belongs to member m and to the set that holds outcome 1 of the second item alone.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from typing import TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

#: Floats steer the search, and never enter a result.
Floats: TypeAlias = NDArray[np.float64]
#: An array of exact numbers: each entry is a Fraction or an int.
Fractions: TypeAlias = NDArray[np.object_]
Mask: TypeAlias = NDArray[np.bool_]

#: For a formula that runs on floats while searching, and on fractions to build the result.
Scalar = TypeVar("Scalar", np.float64, np.object_)
_Entry = TypeVar("_Entry", bound=np.generic)


def along(values: NDArray[_Entry], item: int, items: int) -> NDArray[_Entry]:
    """Reshape values with the axes (index, population) to lie along one item's axis of a table."""
    return values.reshape((1,) * item + (-1,) + (1,) * (items - item - 1) + values.shape[-1:])


def padded(values: NDArray[_Entry], absent: float = 0) -> NDArray[_Entry]:
    """Put the value `absent`, for the item left out, before the outcomes on the second axis."""
    return np.concatenate([np.full_like(values[:, :1], absent), values], axis=1)


def combined(
    values: Sequence[NDArray[_Entry]] | NDArray[_Entry],
    operation: Callable[[NDArray[_Entry], NDArray[_Entry]], NDArray[_Entry]] = np.add,
) -> NDArray[_Entry]:
    """The table of the sums over a set, or of another `operation` over it.

    `values` has the axes (item, index, population). The entry at (i, j, ...) is
    values[0][i] + values[1][j] + ...
    """
    return reduce(operation, (along(own, item, len(values)) for item, own in enumerate(values)))


def split(table: Floats, item: int) -> tuple[Floats, Floats]:
    """The part of the table for the sets without the item, and the part for those with it."""
    before = (slice(None),) * item
    return table[(*before, slice(1))], table[(*before, slice(1, None))]


def total(terms: Iterable[Floats]) -> Floats:
    """The sum of one or more arrays, which may broadcast against each other."""
    return reduce(np.add, terms)


def expected(table: Floats, chances: Sequence[Floats] | Floats) -> Floats:
    """The mean over all realisations, for each member.

    Each item's axis of `table` must run over its outcomes only, without the index 0. `chances`
    has the axes (item, outcome, population).
    """
    for item in reversed(range(len(chances))):
        table = (table * chances[item]).sum(axis=-2)
    return table


def expected_best(table: Floats, chances: Sequence[Floats] | Floats) -> Floats:
    """E[max of the table over the subsets of the realisation]. For revenues this is OPT."""
    for item in range(len(chances)):
        table = np.maximum(*split(table, item))
    return expected(table, chances)

"""The use of the capacities on a grid: one axis for each capacity that can run out.

A capacity is counted in whole *grains*. The grain is 1 unless the limit is large, so small counts
such as category limits lose nothing. A *level* is a number of grains used of each capacity, written
as one index in row-major order. Level 0 has nothing used. A product may draw on several capacities.
"""

from collections.abc import Sequence
from itertools import accumulate
from math import ceil, prod
from operator import mul
from typing import TypeVar

import numpy as np

from prophet_exact.engines.online.horizon import Array
from prophet_exact.engines.sets.packing import CapacityUse

#: One packed use of the capacities, or an array of them.
_Use = TypeVar("_Use", int, Array)

# A capacity has at most about this many grains divided by the spacing.
_GRAINS = 8


class CapacityLevels:
    """The levels of a grid with this spacing. Where nothing can run out, there is only level 0."""

    def __init__(self, usage: CapacityUse, spacing: float) -> None:
        #: The limit of each capacity, by the value of the lowest bit of its field in `used`.
        self._limits = dict(usage.limits) or {1: int(usage.capacity)}
        self._grains = [1 + limit // ceil(_GRAINS / spacing) for limit in self._limits.values()]
        #: For each capacity, one more than the whole grains in its limit.
        self.shape = tuple(
            1 + limit // grain
            for limit, grain in zip(self._limits.values(), self._grains, strict=True)
        )
        self.count: int = prod(self.shape)
        self._strides = [self.count // outer for outer in accumulate(self.shape, mul)]
        #: Whether every grain is 1, so that no load is rounded.
        self.is_exact = max(self._grains) == 1

    def grains_of(self, used: int, round_up: bool) -> list[int]:
        """For each capacity, the grains that one product with this packed load takes.

        With loads rounded down, every feasible set stays within the levels. With loads rounded up,
        every set that stays within the levels is feasible.
        """
        return [
            -(-load // grain) if round_up else load // grain
            for load, grain in zip(self._loads(used), self._grains, strict=True)
        ]

    def after(self, levels: Array, grains: Sequence[int]) -> tuple[Array, Array]:
        """Whether these grains fit at each level, and the level after them, or 0 if they do not."""
        fits, shift = np.ones(len(levels), bool), 0
        for more, length, stride in zip(grains, self.shape, self._strides, strict=True):
            if more:
                fits &= levels // stride % length + more < length
                shift += more * stride
        return fits, (levels + shift) * fits

    def of_states(self, used: Array) -> Array:
        """The level of each packed use. A capacity that is overdrawn counts as full."""
        return self.leaving(
            [
                np.maximum(limit - load, 0)
                for limit, load in zip(self._limits.values(), self._loads(used), strict=True)
            ]
        )

    def leaving(self, rooms: Sequence[Array]) -> Array:
        """The levels that leave as many whole grains free as lie in each capacity's room."""
        levels: Array = np.array(self.count - 1)
        for room, grain, stride in zip(rooms, self._grains, self._strides, strict=True):
            levels = levels - stride * (room // grain).astype(np.int64, copy=False)
        return levels

    def _loads(self, used: _Use) -> list[_Use]:
        """The field of each capacity. It has the bits of the limit, and a guard bit above them."""
        if len(self._limits) == 1:
            return [used]
        return [
            used // unit & (2 << limit.bit_length()) - 1 for unit, limit in self._limits.items()
        ]

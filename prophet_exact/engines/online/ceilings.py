"""Rigorous upper bounds on the optimal online value of any state, from a coarse grid.

Any one policy earns E[(earned + X) / (weight + Y)], which is linear in `earned` and convex in
`weight`. The best of them is convex in each, so interpolating between upper bounds at the nodes
gives an upper bound. Sizes are rounded down, which only lets more through.
"""

from collections.abc import Iterator
from math import ceil, isqrt, log, prod
from typing import NamedTuple

import numpy as np

from prophet_exact.engines.online.horizon import Array, Arrival, Horizon
from prophet_exact.problem.limits import Meter

# Each table, and each bound read from it, is raised to cover its own roundings: under 30 and one
# for each row, all on non-negative terms. That counts turning totals into floats, since the value
# moves by no greater a share than either total. The floors cover underflow.
_UNIT, _ROUNDINGS = 2.0**-52, 30
_LEAST_CHANCE, _LEAST_VALUE = 2.0**-500, 2.0**-900
# An axis that spans more than this logarithm gets no more nodes, and they lie further apart.
_WIDEST_AXIS = 4
# The levels of capacity, times the spacing.
_LEVELS = 8
_BYTES_PER_CELL, _WORKING_TABLES = 8, 8
_STEPS_PER_ROW, _CELLS_PER_STEP = 30, 100


class _Place(NamedTuple):
    """Where values lie on an axis: the node below, and the shares of that node and the next."""

    node: Array
    below: Array
    above: Array


def _place(nodes: Array, values: Array) -> _Place:
    """Values beyond the last node count as that node."""
    values = np.minimum(values, nodes[-1])
    node = nodes[1:-1].searchsorted(values, "right")
    lower, upper = nodes.take(node), nodes[1:].take(node)
    span = upper - lower
    return _Place(node, (upper - values) / span, (values - lower) / span)


def _axis(start: float, knee: float, end: float, spacing: float) -> Array:
    """Nodes from `start` to past `end`, whose distance is in proportion to `knee` + the rise."""
    width = log(1 + (end + 1 - start) / knee)
    count = ceil(min(width, _WIDEST_AXIS) / spacing)
    nodes = start + knee * np.expm1(np.linspace(0, width, count + 1))
    nodes[0], nodes[-1] = start, end * (1 + 2.0**-40) + 1
    return np.unique(nodes)


class Ceilings:
    """One table for each arrival, by capacity used, weight and earned. `fill` computes them.

    Neighbouring nodes differ by about the share `spacing`, and the bounds err by about its square.
    """

    def __init__(self, horizon: Horizon, spacing: float) -> None:
        self._horizon, self.spacing = horizon, spacing
        start, highest = horizon.start, horizon.highest
        #: The capacity that one level stands for.
        self.grain = 1 + horizon.capacity // ceil(_LEVELS / spacing)
        # f jumps at the weight 0, so no weight may lie between 0 and the next node.
        added = (row.weight for arrival in horizon.arrivals for row in arrival.rows if row.weight)
        least = float(start.weight or min(added, default=1))
        weights = _axis(least, least, float(highest.weight), spacing)
        self._weight = np.unique([float(start.weight), *weights])
        # Earning much less than any one item is expected to bring changes few decisions.
        knee = max(start.earned, *map(_mean_gain, horizon.arrivals), 1)
        self._earned = _axis(float(start.earned), float(knee), float(highest.earned), spacing)
        self.shape = (1 + horizon.capacity // self.grain, len(self._weight), len(self._earned))
        self.cells = prod(self.shape)
        self._tables: list[Array] = []
        self._cramped: list[Array] = []

    @staticmethod
    def covers(horizon: Horizon) -> bool:
        """Whether the numbers are short enough, and there is at most one capacity."""
        return horizon.is_short and not horizon.usage.guards

    def fill(self, meter: Meter) -> None:
        """Backward induction on the grid."""
        self._tables = self._cramped = self._induct(0, meter)
        if self.grain > 1:
            self._cramped = self._induct(self.grain - 1, meter)

    def tables_in_turn(self, cramped: bool, meter: Meter) -> Iterator[Array]:
        """The table before the first arrival and after each, with sizes rounded up if `cramped`.

        Only every so many are held, and those between are computed again when their turn comes.
        """
        count, padding = len(self._horizon.arrivals), (self.grain - 1) * cramped
        stride = isqrt(count) + 1
        meter.reserve(_BYTES_PER_CELL * self.cells * (2 * stride + _WORKING_TABLES))
        blocks = [range(first, min(first + stride, count)) for first in range(0, count, stride)]
        held = [self._payoffs()]
        for block in reversed(blocks):
            held.append(self._back_through(block, held[-1], padding, meter)[0])
        yield held.pop()
        for block in blocks:
            yield from self._back_through(block[1:], held.pop(), padding, meter)

    def after(self, step: int, states: Array) -> Array:
        """At least the value of these states once this arrival is over, if they fit."""
        return self.read(self._tables[step], *self._totals(states))

    def guess(self, step: int, states: Array, ceilings: Array) -> Array:
        """Near the value of these states, given their ceilings. Here sizes are rounded up."""
        return (
            ceilings if self.grain == 1 else self.read(self._cramped[step], *self._totals(states))
        )

    def cell_at(self, earned: Array, weight: Array, level: Array) -> Array:
        """The number of the cell in which these totals lie."""
        return self._locate(earned, weight, level)[0]

    def _induct(self, padding: int, meter: Meter) -> list[Array]:
        count = len(self._horizon.arrivals)
        meter.reserve(_BYTES_PER_CELL * self.cells * (count + _WORKING_TABLES))
        return self._back_through(range(1, count), self._payoffs(), padding, meter)

    def _payoffs(self) -> Array:
        payoffs = self._earned / np.maximum(self._weight, 1)[:, None]
        return _raised(np.broadcast_to(payoffs, self.shape), 0)

    def _back_through(self, steps: range, last: Array, padding: int, meter: Meter) -> list[Array]:
        """The table before each of these arrivals, and then `last`, the one after them."""
        tables = [last]
        for step in reversed(steps):
            tables.append(self._before(self._horizon.arrivals[step], tables[-1], padding, meter))
        return tables[::-1]

    def _totals(self, states: Array) -> tuple[Array, Array, Array]:
        horizon = self._horizon
        room = np.maximum(horizon.capacity - horizon.used(states), 0) // self.grain
        level = self.shape[0] - 1 - room.astype(np.int64, copy=False)
        return horizon.earned(states).astype(float), horizon.weight(states).astype(float), level

    def _locate(self, earned: Array, weight: Array, level: Array) -> tuple[Array, _Place, _Place]:
        _, weights, earnings = self.shape
        across, down = _place(self._earned, earned), _place(self._weight, weight)
        return (level * weights + down.node) * earnings + across.node, across, down

    def read(self, table: Array, earned: Array, weight: Array, level: Array) -> Array:
        """The table at these totals, where `level` grains of the capacity are used."""
        cell, across, down = self._locate(earned, weight, level)
        table = table.ravel()
        lighter, heavier = (
            row.take(cell) * across.below + row[1:].take(cell) * across.above
            for row in (table, table[self.shape[2] :])
        )
        return _raised(lighter * down.below + heavier * down.above, 0)

    def _before(self, arrival: Arrival, later: Array, padding: int, meter: Meter) -> Array:
        chances = np.maximum(arrival.chances()[:, 0], _LEAST_CHANCE)
        gains, weights = np.array([row[:2] for row in arrival.rows], float).T[:, :, None]
        # Beyond the last nodes, the value falls with weight, and at most scales with earned.
        weight = _place(self._weight, self._weight + weights)
        earned = _place(self._earned, self._earned + gains)
        above = earned.above * np.maximum((self._earned + gains) / self._earned[-1], 1)
        table = chances[0] * later
        for row in range(1, len(arrival.rows)):
            meter.spend(_STEPS_PER_ROW + self.cells // _CELLS_PER_STEP)
            node, kept = (
                weight.node[row],
                later[(arrival.rows[row].used + padding) // self.grain :],
            )
            kept = (
                kept.take(node, 1) * weight.below[row, :, None]
                + kept.take(node + 1, 1) * weight.above[row, :, None]
            )
            node = earned.node[row]
            kept = kept.take(node, 2) * earned.below[row] + kept.take(node + 1, 2) * above[row]
            best = later.copy()
            np.maximum(best[: len(kept)], kept, out=best[: len(kept)])
            table += chances[row] * best
        return _raised(table, len(arrival.rows))


def _mean_gain(arrival: Arrival) -> int:
    gains = (row.earned * odds for row, odds in zip(arrival.rows, arrival.odds, strict=True))
    return sum(gains) // sum(arrival.odds)


def _raised(bounds: Array, rows: int) -> Array:
    return bounds * (1 + (_ROUNDINGS + rows) * _UNIT) + _LEAST_VALUE

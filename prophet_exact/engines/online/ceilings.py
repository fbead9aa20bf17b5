"""Rigorous upper bounds on the optimal online value of any state, from a coarse grid.

Any one policy earns E[(earned + X) / (weight + Y)], which is linear in `earned` and convex in
`weight`. The best of them is convex in each, so interpolating between upper bounds at the nodes
gives an upper bound. Sizes are rounded down, which only lets more through.
"""

from math import ceil, exp, log, prod
from typing import NamedTuple

import numpy as np

from prophet_exact.engines.online.horizon import Array, Arrival, Horizon
from prophet_exact.problem.limits import Meter

_MOST_NODES, _MOST_LEVELS = 96, 64
_MOST_CELLS_IN_ALL = 30_000_000
# About how far interpolation errs on the finest grid.
_LOOSENESS = 0.0025

# Each table, and each bound read from it, is raised to cover its own roundings: under 20 and one
# for each row, all on non-negative terms. The floors cover underflow.
_UNIT, _ROUNDINGS = 2.0**-52, 20
_LEAST_CHANCE, _LEAST_VALUE = 2.0**-500, 2.0**-900
# The axis of weights has `nodes` nodes for each factor e^2, and at most twice as many in all.
_LOG_WIDTH_PER_AXIS, _MOST_AXES = 2, 2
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


class Ceilings:
    """One table for each arrival, by capacity used, weight and earned. `fill` computes them."""

    def __init__(self, horizon: Horizon) -> None:
        self._horizon = horizon
        start, highest = horizon.start, horizon.highest
        self._grain = 1 + horizon.capacity // _MOST_LEVELS
        levels = 1 + horizon.capacity // self._grain
        nodes = round(_MOST_NODES / levels ** (1 / 3))
        squares = np.linspace(0, 1, nodes) ** 2
        rises = (squares * (highest.earned - start.earned)).astype(np.int64)
        self._earned = np.array(sorted({*(start.earned + rises).tolist(), highest.earned + 1}))
        # f jumps at the weight 0, so no weight may lie between 0 and the next node.
        added = (row.weight for arrival in horizon.arrivals for row in arrival.rows if row.weight)
        least = start.weight or min(added, default=1)
        width = log((highest.weight + 1) / least)
        count = ceil(min(width / _LOG_WIDTH_PER_AXIS, _MOST_AXES) * nodes)
        inner = (max(least, int(least * exp(width * k / count))) for k in range(1, count))
        self._weight = np.array(sorted({start.weight, least, *inner, highest.weight + 1}))
        self._shape = (levels, len(self._weight), len(self._earned))
        self.cells = prod(self._shape)
        #: A guess at how far above the values the bounds lie, relatively. Nothing rests on it.
        self.looseness = _LOOSENESS * _MOST_NODES / nodes
        self._tables: list[Array] = []
        self._cramped: list[Array] = []

    @staticmethod
    def for_horizon(horizon: Horizon) -> "Ceilings | None":
        """None where the numbers are too long, the tables too large, or the capacities several."""
        ceilings = Ceilings(horizon) if horizon.is_short and not horizon.usage.guards else None
        if ceilings and ceilings.cells * len(horizon.arrivals) <= _MOST_CELLS_IN_ALL:
            return ceilings
        return None

    def fill(self, meter: Meter) -> None:
        """Backward induction on the grid."""
        self._tables = self._cramped = self._induct(0, meter)
        if self._grain > 1:
            self._cramped = self._induct(self._grain - 1, meter)

    def after(self, step: int, states: Array) -> Array:
        """At least the value of these states once this arrival is over, if they fit."""
        return self._read(self._tables[step], states)

    def guess(self, step: int, states: Array, ceilings: Array) -> Array:
        """Near the value of these states, given their ceilings. Here sizes are rounded up."""
        return ceilings if self._grain == 1 else self._read(self._cramped[step], states)

    def _induct(self, padding: int, meter: Meter) -> list[Array]:
        arrivals = self._horizon.arrivals
        meter.reserve(_BYTES_PER_CELL * self.cells * (len(arrivals) + _WORKING_TABLES))
        payoffs = self._earned / np.maximum(self._weight, 1)[:, None]
        tables = [_raised(np.broadcast_to(payoffs, self._shape), 0)]
        for arrival in reversed(arrivals[1:]):
            tables.append(self._before(arrival, tables[-1], padding, meter))
        return tables[::-1]

    def _read(self, table: Array, states: Array) -> Array:
        horizon, (levels, weights, earnings) = self._horizon, self._shape
        earned = _place(self._earned, horizon.earned(states).astype(np.int64, copy=False))
        weight = _place(self._weight, horizon.weight(states).astype(np.int64, copy=False))
        cell = weight.node * earnings + earned.node
        if horizon.capacity:
            room = np.maximum(horizon.capacity - horizon.used(states), 0) // self._grain
            cell += (levels - 1 - room.astype(np.int64, copy=False)) * (weights * earnings)
        table = table.ravel()
        lighter, heavier = (
            row.take(cell) * earned.below + row[1:].take(cell) * earned.above
            for row in (table, table[earnings:])
        )
        return _raised(lighter * weight.below + heavier * weight.above, 0)

    def _before(self, arrival: Arrival, later: Array, padding: int, meter: Meter) -> Array:
        chances = np.maximum(arrival.chances()[:, 0], _LEAST_CHANCE)
        gains, weights = np.array([row[:2] for row in arrival.rows]).T[:, :, None]
        # Beyond the last nodes, the value falls with weight, and at most scales with earned.
        weight = _place(self._weight, self._weight + weights)
        earned = _place(self._earned, self._earned + gains)
        above = earned.above * np.maximum((self._earned + gains) / self._earned[-1], 1)
        table = chances[0] * later
        for row in range(1, len(arrival.rows)):
            meter.spend(_STEPS_PER_ROW + self.cells // _CELLS_PER_STEP)
            node, kept = (
                weight.node[row],
                later[(arrival.rows[row].used + padding) // self._grain :],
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


def _raised(bounds: Array, rows: int) -> Array:
    return bounds * (1 + (_ROUNDINGS + rows) * _UNIT) + _LEAST_VALUE

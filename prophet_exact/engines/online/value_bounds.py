"""Rigorous upper bounds on the optimal online value of any state, from a coarse grid.

A state is (A, D, capacity used), where A is the total earned and D the weight. From there a fixed
policy adds random totals X and Y, and earns E[(A + X) / (D + Y)]. That is linear in A and convex
in D. The optimal value V is the maximum over policies, so it is convex in each of A and D. Hence
bilinear interpolation between upper bounds at the nodes of a grid is an upper bound between them,
and backward induction on the nodes alone gives upper bounds on V everywhere.

The capacities are counted in whole grains (see `CapacityLevels`). Sizes are rounded down, which
keeps every feasible set feasible. With sizes rounded up instead, the same induction gives no bound,
but a better estimate of what can really be earned.

The tables are floats. Each is raised by a bound on its own rounding error, so it stays above V.
"""

from math import ceil, isqrt, log, prod
from typing import NamedTuple

import numpy as np

from prophet_exact.engines.online.capacity_levels import CapacityLevels
from prophet_exact.engines.online.horizon import Array, Arrival, Horizon
from prophet_exact.problem.limits import Meter

# All terms are non-negative, so each rounding changes a result by a share of at most _UNIT. A
# table, or a bound read from one, takes fewer than _ROUNDINGS of them, plus one for each row of the
# item. That includes turning A and D into floats: V changes by no greater a share than they do.
_UNIT, _ROUNDINGS = 2.0**-52, 30
# Against underflow, no chance counts as less than the first, and every bound gains the second.
_LEAST_CHANCE, _LEAST_VALUE = 2.0**-500, 2.0**-900
# An axis whose logarithmic width passes this gets no more nodes, so they lie further apart.
_WIDEST_AXIS = 4
# The levels multiply with each capacity. With more than these at the widest spacing in use, no grid
# fits in memory.
_MOST_LEVELS, WIDEST_SPACING = 50_000, 0.25
# An item is far heavier than the lightest set if its mean weight is over this many times as great.
_FAR_HEAVIER = 4
_BYTES_PER_CELL, _WORKING_TABLES = 8, 8
_STEPS_PER_ROW, _CELLS_PER_STEP = 30, 100


class _Interpolation(NamedTuple):
    """Values on one axis, each written as below · nodes[node] + above · nodes[node + 1]."""

    node: Array
    below: Array
    above: Array


def _interpolation(nodes: Array, values: Array) -> _Interpolation:
    """Where these values lie among the nodes. Values beyond the last node count as that node."""
    values = np.minimum(values, nodes[-1])
    node = nodes[1:-1].searchsorted(values, "right")
    lower, upper = nodes.take(node), nodes[1:].take(node)
    span = upper - lower
    return _Interpolation(node, (upper - values) / span, (values - lower) / span)


def _axis(start: float, scale: float, end: float, spacing: float) -> Array:
    """Nodes from `start` to beyond `end`.

    The gap at x is about spacing · (scale + x - start): nearly even up to `scale` past the start,
    and geometric from there on.
    """
    width = log(1 + (end + 1 - start) / scale)
    count = ceil(min(width, _WIDEST_AXIS) / spacing)
    nodes = start + scale * np.expm1(np.linspace(0, width, count + 1))
    nodes[0], nodes[-1] = start, end * (1 + 2.0**-40) + 1
    return np.unique(nodes)


class ValueBounds:
    """Upper bounds on V after each arrival, as tables indexed by capacity level, D and A.

    Either `fill` computes all tables, for `upper_bounds` and `estimates`, or `checkpoints` and
    `back_through` hand them out block by block, for `read`.

    Neighbouring nodes differ by about the share `spacing`, and the bounds err by about its square.
    """

    def __init__(self, horizon: Horizon, spacing: float) -> None:
        self._horizon, self.spacing = horizon, spacing
        start, highest = horizon.start, horizon.highest
        self.levels = CapacityLevels(horizon.usage, spacing)
        # The revenue jumps at D = 0, so no reachable D may lie between 0 and the next node.
        added = (row.weight for arrival in horizon.arrivals for row in arrival.rows if row.weight)
        least = float(start.weight or min(added, default=1))
        weights = _axis(least, least, float(highest.weight), spacing)
        self._weight = np.unique([float(start.weight), *weights])
        scale = max(
            start.earned, *(_scale_of_gains(arrival, least) for arrival in horizon.arrivals), 1
        )
        self._earned = _axis(float(start.earned), float(scale), float(highest.earned), spacing)
        self.shape = (self.levels.count, len(self._weight), len(self._earned))
        self.cells: int = prod(self.shape)
        #: The least positive node in D, and the greatest.
        self.weight_range = least, float(self._weight[-1])
        count = len(horizon.arrivals)
        stride = isqrt(count) + 1
        #: The arrivals, in about √n blocks. All but the last are equally long.
        self.blocks = [
            range(first, min(first + stride, count)) for first in range(0, count, stride)
        ]
        self._tables: list[Array] = []
        #: The same with sizes rounded up.
        self._rounded_up: list[Array] = []

    @staticmethod
    def covers(horizon: Horizon) -> bool:
        """Whether the totals fit in floats, and the capacities have few enough levels."""
        levels = CapacityLevels(horizon.usage, WIDEST_SPACING)
        return horizon.is_short and levels.count <= _MOST_LEVELS

    def fill(self, meter: Meter) -> None:
        """Compute the table after each arrival, by backward induction on the grid."""
        self._tables = self._rounded_up = self._induct(False, meter)
        if not self.levels.is_exact:
            self._rounded_up = self._induct(True, meter)

    def checkpoints(self, round_up: bool, meter: Meter) -> list[Array]:
        """The table before the first arrival and after each block.

        Sizes are rounded up if `round_up`. From its checkpoint, `back_through` computes a block's
        tables again, so for n arrivals only about 2√n tables are in memory at once.
        """
        meter.reserve(_BYTES_PER_CELL * self.cells * (2 * len(self.blocks[0]) + _WORKING_TABLES))
        tables = [self._payoffs()]
        for block in reversed(self.blocks):
            tables.append(self.back_through(block, tables[-1], round_up, meter)[0])
        return tables[::-1]

    def upper_bounds(self, step: int, states: Array) -> Array:
        """Upper bounds on V at these packed states after arrival `step`, for those that fit."""
        return self.read(self._tables[step], *self._totals(states))

    def estimates(self, step: int, states: Array, upper_bounds: Array) -> Array:
        """Estimates of V at the same states. They differ from the bounds by rounding sizes up."""
        if self.levels.is_exact:
            return upper_bounds
        return self.read(self._rounded_up[step], *self._totals(states))

    def cell_at(self, earned: Array, weight: Array, level: Array) -> Array:
        """The index, in a flattened table, of the grid node just below these totals."""
        return self._locate(earned, weight, level)[0]

    def along_earned(self, table: Array, weight: float, level: int) -> tuple[Array, Array]:
        """The nodes in A, and the table at each of them, interpolated at this weight and level."""
        (node,), below, above = _interpolation(self._weight, np.array([weight]))
        return self._earned, table[level, node] * below + table[level, node + 1] * above

    def _induct(self, round_up: bool, meter: Meter) -> list[Array]:
        """The table after each arrival. Sizes are rounded up if `round_up`, and otherwise down."""
        count = len(self._horizon.arrivals)
        meter.reserve(_BYTES_PER_CELL * self.cells * (count + _WORKING_TABLES))
        return self.back_through(range(1, count), self._payoffs(), round_up, meter)

    def _payoffs(self) -> Array:
        """The table when no item is left: A/D at each node."""
        payoffs = self._earned / np.maximum(self._weight, 1)[:, None]
        return _raised(np.broadcast_to(payoffs, self.shape), 0)

    def back_through(self, steps: range, last: Array, round_up: bool, meter: Meter) -> list[Array]:
        """The table before each of these arrivals, and then `last`, the one after them."""
        tables = [last]
        for step in reversed(steps):
            tables.append(self._before(self._horizon.arrivals[step], tables[-1], round_up, meter))
        return tables[::-1]

    def _totals(self, states: Array) -> tuple[Array, Array, Array]:
        """A and D in floats, and the level that leaves as many whole grains free as are left."""
        horizon = self._horizon
        level = self.levels.of_states(horizon.used(states))
        return horizon.earned(states).astype(float), horizon.weight(states).astype(float), level

    def _locate(
        self, earned: Array, weight: Array, level: Array
    ) -> tuple[Array, _Interpolation, _Interpolation]:
        _, weight_nodes, earned_nodes = self.shape
        by_earned = _interpolation(self._earned, earned)
        by_weight = _interpolation(self._weight, weight)
        cell = (level * weight_nodes + by_weight.node) * earned_nodes + by_earned.node
        return cell, by_earned, by_weight

    def read(self, table: Array, earned: Array, weight: Array, level: Array) -> Array:
        """The table interpolated at these totals and levels."""
        cell, by_earned, by_weight = self._locate(earned, weight, level)
        table = table.ravel()
        # The next node in A is the next entry, and the next in D is one row of the table further.
        lighter, heavier = (
            row.take(cell) * by_earned.below + row[1:].take(cell) * by_earned.above
            for row in (table, table[self.shape[2] :])
        )
        return _raised(lighter * by_weight.below + heavier * by_weight.above, 0)

    def _before(self, arrival: Arrival, later: Array, round_up: bool, meter: Meter) -> Array:
        """One step of the induction: Σ chance · max(V after dropping, V after keeping)."""
        chances = np.maximum(arrival.chances()[:, 0], _LEAST_CHANCE)
        gains, weights = np.array([row[:2] for row in arrival.rows], float).T[:, :, None]
        # Keeping may lead beyond the grid. V falls as D grows, so the last node in D bounds it.
        # And V(c·A) ≤ c·V(A) for c ≥ 1, so the last node in A bounds it once it is scaled by c.
        weight = _interpolation(self._weight, self._weight + weights)
        earned = _interpolation(self._earned, self._earned + gains)
        above = earned.above * np.maximum((self._earned + gains) / self._earned[-1], 1)
        # Each capacity gets an axis of its own, along which keeping a product is a shift.
        later = later.reshape(*self.levels.shape, *self.shape[1:])
        table: Array = chances[0] * later
        for row in range(1, len(arrival.rows)):
            meter.spend(_STEPS_PER_ROW + self.cells // _CELLS_PER_STEP)
            # Only the levels at which the product fits have an entry in `kept`.
            grains = self.levels.grains_of(arrival.rows[row].used, round_up)
            kept = later[tuple(slice(more, None) for more in grains)]
            node = weight.node[row]
            kept = (
                kept.take(node, -2) * weight.below[row, :, None]
                + kept.take(node + 1, -2) * weight.above[row, :, None]
            )
            node = earned.node[row]
            kept = kept.take(node, -1) * earned.below[row] + kept.take(node + 1, -1) * above[row]
            best = later.copy()
            fitting = best[tuple(map(slice, kept.shape))]
            np.maximum(fitting, kept, out=fitting)
            best *= chances[row]
            table += best
        return _raised(table.reshape(self.shape), len(arrival.rows))


def _scale_of_gains(arrival: Arrival, least_weight: float) -> int:
    """An amount of A such that far smaller differences change few decisions on this item.

    It is the item's mean gain, unless its mean weight is far above the least D. A set that light
    earns the item's revenue with a far smaller A, so the gain is scaled down to that weight.
    """
    weighted = [*zip(arrival.rows, arrival.odds, strict=True)]
    gain = sum(row.earned * odds for row, odds in weighted)
    weight = sum(row.weight * odds for row, odds in weighted)
    if weight > _FAR_HEAVIER * int(least_weight) * sum(arrival.odds):
        return gain * int(least_weight) // weight
    return gain // sum(arrival.odds)


def _raised(bounds: Array, rows: int) -> Array:
    """The computed bounds, raised to at least what exact arithmetic would have given."""
    return bounds * (1 + (_ROUNDINGS + rows) * _UNIT) + _LEAST_VALUE

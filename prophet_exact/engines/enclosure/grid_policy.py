"""The policy behind the lower end of the online enclosure, and a bound on what it earns.

The policy remembers only a cell of the grid of `ValueBounds`. It starts in the cell of the empty
set. At each arrival it reads the tables at the mean totals of the runs that are in its cell, and
keeps an outcome if that reads higher than dropping it. Keeping leads to the cell of the new mean
totals, and dropping leaves the cell as it is. Its sets fit, since it rounds sizes up.

With A for the total earned and D for the weight, E[A/D] ≥ E[A]²/E[A·D] over the runs that end in
one cell, by Cauchy and Schwarz. That holds whatever the decisions are, so rounding cannot make one
of them wrong. The pass that computes the bound records the decisions, and a strategy replays them.
"""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from prophet_exact.engines.online.horizon import Array, Arrival, Horizon
from prophet_exact.engines.online.value_bounds import ValueBounds
from prophet_exact.problem.limits import Meter

#: In place of the next cell: the outcome is dropped.
DROPPED = -1

_OPTIONS_PER_STEP, _BYTES_PER_OPTION = 4, 200
STEPS_PER_ARRIVAL = 300
# Every term is non-negative, so each rounding moves a sum by a share of at most 2^-53. An arrival
# has these few, and one for each term of a cell's sum. A value has three such sums.
_ROUNDINGS_PER_ARRIVAL, _ERROR_PER_ROUNDING = 10, Fraction(1, 2**50)
# An underflow loses under 2^-1022, times totals under 2^400, in each of under 2^60 operations.
_UNDERFLOW = 2.0**-550
# The stored stages take about this much at most, or two blocks of them if that is more.
_MOST_STORED_BYTES, _LEAST_STORED_BLOCKS = 2**28, 2
# With more arrivals, or with larger tables, nothing is stored until a decision is asked for.
_MOST_ARRIVALS_STORED_AT_ONCE, _MOST_BYTES_STORED_AT_ONCE = 250, 2**27
_BYTES_PER_STORED_CELL = 4


class StoredTable(NamedTuple):
    """A table of `ValueBounds` as scale · shares, in single precision. It bounds nothing."""

    scale: float
    shares: Array


class Stage(NamedTuple):
    """The policy at one arrival."""

    #: The cells that it may be in before the arrival, sorted.
    cells: Array
    #: For each row of the item and each of those cells, the cell after keeping it, or DROPPED.
    targets: Array
    #: The estimates of the value after the arrival.
    table: StoredTable


class _Runs(NamedTuple):
    """The distribution of the policy's runs at one time."""

    #: The cells that have a chance, sorted.
    cells: Array
    #: For each of them, a column with the partial expectations of 1, A, D and A·D.
    moments: Array


class GridPolicy:
    """The policy on one grid, with both ends of the enclosure in the horizon's units.

    The stages are computed in the blocks of `ValueBounds`. A block that is not stored is computed
    again from its checkpoint. The same operations on the same floats give the same decisions.
    """

    def __init__(self, horizon: Horizon, spacing: float, meter: Meter) -> None:
        self.horizon, self.value_bounds = horizon, ValueBounds(horizon, spacing)
        bounds, count = self.value_bounds, len(horizon.arrivals)
        self._start = np.zeros(1), np.array([float(horizon.start.weight)]), np.zeros(1, np.int64)
        self.first_cell = int(bounds.cell_at(*self._start)[0])
        #: By the index of a block. The one that was used last comes last.
        self._stored: dict[int, list[Stage]] = {}
        #: For each block, the runs before it and the table after it.
        self._checkpoints: list[tuple[_Runs, Array]] = []
        self._first_table: StoredTable | None = None
        tables = bounds.checkpoints(False, meter)
        #: At least the optimal online value.
        self.upper = Fraction(float(bounds.read(tables[0], *self._start)[0]))
        if not bounds.levels.is_exact:
            del tables
            tables = bounds.checkpoints(True, meter)
        stores = (
            count <= _MOST_ARRIVALS_STORED_AT_ONCE
            and _BYTES_PER_STORED_CELL * bounds.cells * count <= _MOST_BYTES_STORED_AT_ONCE
        )
        #: At most the expected revenue of this policy.
        self.lower = self._follow(tables, stores, meter)

    def target(self, step: int, cell: int, row: int, meter: Meter) -> int | None:
        """The cell after this row of arrival `step` is offered in `cell`, or DROPPED.

        It is None if the bound counts on no run being in that cell then.
        """
        cells, targets, _ = self._stage(step, meter)
        index = int(cells.searchsorted(np.int32(cell)))
        return int(targets[row, index]) if index < len(cells) and cells[index] == cell else None

    def table(self, arrived: int, meter: Meter) -> StoredTable:
        """The estimates of the value once this many items have arrived."""
        stage = self._stage(max(arrived - 1, 0), meter)
        assert self._first_table is not None
        return stage.table if arrived else self._first_table

    # The bound allows for underflow, whatever the caller has told numpy to do about it.
    @np.errstate(all="ignore")
    def _stage(self, step: int, meter: Meter) -> Stage:
        if self._first_table is None:
            self._follow(self.value_bounds.checkpoints(True, meter), True, meter)
        block, offset = divmod(step, len(self.value_bounds.blocks[0]))
        if block in self._stored:
            self._stored[block] = self._stored.pop(block)
        else:
            self._through_block(block, *self._checkpoints[block], True, meter)
        return self._stored[block][offset]

    def _follow(self, tables: list[Array], stores: bool, meter: Meter) -> Fraction:
        """Follow the policy through every arrival, and return at most its expected revenue.

        `tables` are the checkpoints of `ValueBounds`. The list is emptied, to free them on the way.
        """
        moments = np.array([[1.0], [0.0], [float(self.horizon.start.weight)], [0.0]])
        runs, roundings = _Runs(np.array([self.first_cell]), moments), 0
        first_table, checkpoints = _in_single_precision(tables.pop(0)), []
        for block in range(len(tables)):
            if stores:
                checkpoints.append((runs, tables[0]))
            runs, more_roundings = self._through_block(block, runs, tables.pop(0), stores, meter)
            roundings += more_roundings
        if stores:
            self._first_table = first_table
            self._checkpoints = checkpoints if len(self._stored) < len(checkpoints) else []
        _, earned, _, both = runs.moments
        value = Fraction(float((earned / (both + _UNDERFLOW) * earned).sum()))
        error = (roundings + len(runs.cells)) * _ERROR_PER_ROUNDING * value + Fraction(_UNDERFLOW)
        return max(value - error, Fraction(0))

    def _through_block(
        self, block: int, runs: _Runs, last: Array, stores: bool, meter: Meter
    ) -> tuple[_Runs, int]:
        """The runs after a block, and how many roundings it adds. `last` is the table after it."""
        steps, stages, roundings = self.value_bounds.blocks[block], [], 0
        tables = self.value_bounds.back_through(steps[1:], last, True, meter)
        for step in steps:
            arrival, table = self.horizon.arrivals[step], tables.pop(0)
            options = len(runs.cells) * len(arrival.rows)
            meter.spend(STEPS_PER_ARRIVAL + options // _OPTIONS_PER_STEP)
            meter.reserve(_BYTES_PER_OPTION * options)
            roundings += _ROUNDINGS_PER_ARRIVAL + len(arrival.rows) + options
            targets, later = _decide(self.value_bounds, arrival, table, runs)
            if stores:
                cells = runs.cells.astype(np.int32)
                stages.append(Stage(cells, targets, _in_single_precision(table)))
            runs = later
        if stores:
            self._store(block, stages)
        return runs, roundings

    def _store(self, block: int, stages: list[Stage]) -> None:
        """Store a block, and drop those that were used longest ago if memory is short."""
        self._stored[block] = stages
        size = sum(map(_size, self._stored.values()))
        while size > _MOST_STORED_BYTES and len(self._stored) > _LEAST_STORED_BLOCKS:
            size -= _size(self._stored.pop(next(iter(self._stored))))


def _decide(
    value_bounds: ValueBounds, arrival: Arrival, table: Array, runs: _Runs
) -> tuple[Array, _Runs]:
    """The targets of one stage, and the runs after it. `table` is the one after the arrival."""
    mass, earned, weight, both = runs.moments
    levels = runs.cells // (value_bounds.cells // value_bounds.levels.count)
    dropping = value_bounds.read(table, earned / mass, weight / mass, levels)
    chances = arrival.chances()[:, 0]
    targets = np.full((len(arrival.rows), len(levels)), DROPPED, np.int32)
    stays, parts = np.full(len(levels), chances[0]), []
    # A bar must separate the kept outcomes from the dropped ones. So among rows that differ in
    # gain alone, a higher one is kept wherever a lower one is, even if the floats say otherwise.
    kept_lower: dict[tuple[int, int], Array] = {}
    for index in sorted(range(1, len(arrival.rows)), key=arrival.rows.__getitem__):
        row = arrival.rows[index]
        gain, load = float(row.earned), float(row.weight)
        moved = both + gain * weight + load * earned + gain * load * mass
        after = np.array([mass, earned + gain * mass, weight + load * mass, moved])
        grains = value_bounds.levels.grains_of(row.used, round_up=True)
        fits, used = value_bounds.levels.after(levels, grains)
        means = after[1] / mass, after[2] / mass, used
        keeps = fits & (value_bounds.read(table, *means) > dropping)
        keeps = kept_lower[row[1:]] = keeps | kept_lower.get(row[1:], False)
        cells = value_bounds.cell_at(*(mean[keeps] for mean in means))
        targets[index, keeps] = cells
        stays += chances[index] * ~keeps
        parts.append(_Runs(cells, chances[index] * after[:, keeps]))
    return targets, _gathered([_Runs(runs.cells, stays * runs.moments), *parts])


def _gathered(parts: list[_Runs]) -> _Runs:
    """The parts summed by cell. Runs whose chance underflows count as earning 0."""
    cells, moments = (np.concatenate(arrays, axis=-1) for arrays in zip(*parts, strict=True))
    cells, moments = cells[moments[0] > 0], moments[:, moments[0] > 0]
    sums = np.array([np.bincount(cells, row) for row in moments])
    (reached,) = sums[0].nonzero()
    return _Runs(reached, sums[:, reached])


def _in_single_precision(table: Array) -> StoredTable:
    scale = float(table.max())
    return StoredTable(scale, (table / scale).astype(np.float32))


def _size(stages: list[Stage]) -> int:
    return sum(
        cells.nbytes + targets.nbytes + table.shares.nbytes for cells, targets, table in stages
    )

"""The forward pass of the array method: the states that the optimal seller might reach.

A *layer* holds the states before one arrival. An *option* is a state together with one row of the
arriving item: row 0 drops the item, and each other row keeps one of its outcomes. Arrays over
options have a row for each row of the item and a column for each state.

An option is pruned for one of three reasons. It does not fit. It does not raise the revenue, so
that the optimal seller never needs it (see `improves`). Or its upper bound lies below an estimate
of the alternative. That last reason is *speculative*: the layer records the upper bound, and the
backward pass in floats.py checks that the alternative really earns more.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from prophet_exact.engines.arrival.game import improves
from prophet_exact.engines.basics.methods import require_steps
from prophet_exact.engines.online.horizon import Array, Horizon
from prophet_exact.engines.online.value_bounds import ValueBounds
from prophet_exact.problem.limits import Meter

#: In place of the next state's index: nothing more can be kept, so the value is the payoff.
FINAL = -1
#: In place of the next state's index: the option is pruned.
PRUNED = -2

# Indices are stored in 32 bits.
_MOST_INDICES = 2**31 - 1
# Fewer options than this cannot pass a limit by much, so no limit is checked ahead of them.
_FEW_OPTIONS = 500_000
# In the last layers, reading an upper bound costs more than the states that it saves.
_LAST_UNBOUNDED_LAYERS = 2
_PASSES_PER_BOUND = 2
# Each option is listed, and later valued.
_PASSES_PER_OPTION = 2
BYTES_PER_OPTION, BYTES_PER_STATE, _BYTES_TO_SORT_A_STATE = 6, 16, 32


class Layer(NamedTuple):
    """The states before one arrival, and where their options lead."""

    #: Packed and sorted.
    states: Array
    #: For each option: an index into the next layer's states, FINAL or PRUNED.
    targets: Array
    #: As in `Survivors`.
    pruned_bounds: Array | None


class Survivors(NamedTuple):
    """Which options of some states survive pruning."""

    #: For each option, whether it is not pruned.
    survives: Array
    #: For each option, whether it survives and leads to a state of the next layer. A survivor
    #: does not if the item is the last, or if it leaves no room for any later product.
    continues: Array
    #: For each state, the highest upper bound of an option that was pruned speculatively, or -1.
    #: None if no upper bounds were used.
    pruned_bounds: Array | None


def explore(
    horizon: Horizon, meter: Meter, value_bounds: ValueBounds | None = None, allowance: float = 0
) -> Iterator[Layer]:
    """Each layer in turn, from the horizon's start.

    Speculative pruning needs `value_bounds`. It lowers each estimate by the share `allowance`, so a
    larger allowance prunes less and is more likely to pass the check.
    """
    states = horizon.packed([horizon.start])
    rows_left = sum(len(arrival.rows) for arrival in horizon.arrivals)
    for step, arrival in enumerate(horizon.arrivals):
        _require_room(horizon, step, len(states), rows_left, meter)
        rows_left -= len(arrival.rows)
        options = options_at(horizon, step, states, meter, value_bounds, allowance)
        # PRUNED + 1 is FINAL, which stays wherever a survivor does not continue.
        targets = np.add(options.survives, PRUNED, dtype=np.int32)
        before, continues = states, options.continues
        if arrival.room_needed is not None:
            states, targets[continues] = _next_states(
                horizon, states, arrival.shifts, continues, meter
            )
        yield Layer(before, targets, options.pruned_bounds)


def options_at(
    horizon: Horizon,
    step: int,
    states: Array,
    meter: Meter,
    value_bounds: ValueBounds | None,
    allowance: float,
) -> Survivors:
    """Prune the options that these states have at arrival number `step`."""
    arrival = horizon.arrivals[step]
    survives = np.ones((len(arrival.rows), len(states)), bool)
    continues = np.full_like(survives, arrival.room_needed is not None)
    bounded = value_bounds is not None and step < len(horizon.arrivals) - _LAST_UNBOUNDED_LAYERS
    pruned_bounds = np.empty(len(states)) if bounded else None
    for block in horizon.blocks(step, len(states), meter, _PASSES_PER_BOUND * bounded):
        here, adds = states[block], arrival.shifts[1:]
        totals = horizon.earned(here), horizon.weight(here)
        survives[1:, block] = improves(*totals, horizon.earned(adds), horizon.weight(adds))
        if horizon.capacity:
            used = horizon.used(here) + horizon.used(adds)
            survives[1:, block] &= horizon.usage.fits(used)
            # With several capacities this compares all fields as one number. Whatever fits
            # passes that test, so no state is taken for final by mistake.
            continues[1:, block] &= used <= horizon.capacity - (arrival.room_needed or 0)
        if value_bounds is not None and pruned_bounds is not None:
            pruned_bounds[block] = _prune_speculatively(
                horizon, step, here, survives[:, block], value_bounds, allowance
            )
    return Survivors(survives, continues & survives, pruned_bounds)


def _prune_speculatively(
    horizon: Horizon,
    step: int,
    states: Array,
    survives: Array,
    value_bounds: ValueBounds,
    allowance: float,
) -> Array:
    """Clear in `survives` each option whose upper bound is below the estimate of its alternative.

    The alternative to keeping is dropping. Dropping can be pruned only if the item is sure, since
    only then is there a single alternative to it. The result is `Survivors.pruned_bounds`.
    """
    arrival = horizon.arrivals[step]
    bounds = value_bounds.upper_bounds(step, states + arrival.shifts)
    dropping = value_bounds.estimates(step, states, bounds[0]) * (1 - allowance)
    pruned = survives[1:] & (bounds[1:] < dropping)
    highest: Array = np.where(pruned, bounds[1:], -1).max(axis=0, initial=-1)
    survives[1:] &= ~pruned
    if arrival.is_sure:
        keeping = value_bounds.estimates(step, states + arrival.shifts[1], bounds[1]) * (
            1 - allowance
        )
        pruned = survives[1] & (bounds[0] < keeping)
        highest = np.where(pruned, bounds[0], highest)
        survives[0] = ~pruned
    return highest


def _require_room(horizon: Horizon, step: int, states: int, rows_left: int, meter: Meter) -> None:
    """Refuse at once if the layers to come would pass a limit even at the size of this one."""
    if states * rows_left < _FEW_OPTIONS:
        return
    steps = meter.spent + _PASSES_PER_OPTION * horizon.steps(states * rows_left)
    require_steps(steps, meter, meter.task, "use fewer items or outcomes", at_least=True)
    layers_left = len(horizon.arrivals) - step
    meter.reserve(states * (BYTES_PER_OPTION * rows_left + BYTES_PER_STATE * layers_left))


def _next_states(
    horizon: Horizon, before: Array, shifts: Array, continues: Array, meter: Meter
) -> tuple[Array, Array]:
    """The next layer's distinct states, sorted, and the index of each continuing option's state."""
    if continues.size < _FEW_OPTIONS:
        states = (before + shifts)[continues]
    else:
        count = int(np.count_nonzero(continues))
        meter.reserve(count * (horizon.width + _BYTES_TO_SORT_A_STATE))
        if count > _MOST_INDICES:
            raise meter.out_of_memory()
        states = np.concatenate(
            [before[row] + shift for row, shift in zip(continues, shifts, strict=True)]
        )
    meter.spend(horizon.steps(len(states)))
    # Each row of options is sorted already, and the stable sort merges such runs quickly.
    order = states.argsort(kind="stable")
    states = states[order]
    is_first = np.ones(len(states), bool)
    np.not_equal(states[1:], states[:-1], out=is_first[1:])
    indices = np.empty(len(states), np.int32)
    indices[order] = is_first.cumsum(dtype=np.int32) - 1
    return states[is_first], indices

"""The states that the optimal seller might reach under a fixed order, one array an arrival."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from prophet_exact.engines.arrival.game import improves
from prophet_exact.engines.basics.methods import require_steps
from prophet_exact.engines.online.ceilings import Ceilings
from prophet_exact.engines.online.horizon import Array, Horizon
from prophet_exact.problem.limits import Meter

#: In place of a state's index: nothing more will be kept; the product is not worth keeping.
FINAL, STRUCK = -1, -2

_MOST_INDICES = 2**31 - 1
# Fewer options than this cannot pass a limit by much.
_FEW_OPTIONS = 500_000
# Near the end a bound costs more than the states that it saves.
_LAST_UNBOUNDED_LAYERS = 2
_PASSES_PER_BOUND = 2
# Each option is listed, and later valued.
_PASSES_PER_OPTION = 2
BYTES_PER_OPTION, BYTES_PER_STATE, _BYTES_TO_SORT_A_STATE = 6, 16, 32


class Layer(NamedTuple):
    """The states before one arrival."""

    #: Packed and sorted.
    states: Array
    #: For each row and state: an index into the next layer's states, FINAL or STRUCK.
    targets: Array
    #: For each state, the highest ceiling of an option that was struck on a guess, or -1. The
    #: guess is right if dropping, or either choice on a sure item, turns out to be worth more.
    bars: Array | None


def explore(
    horizon: Horizon, meter: Meter, ceilings: Ceilings | None = None, allowance: float = 0
) -> Iterator[Layer]:
    """Each layer in turn, without the options that do not raise f.

    With ceilings, also without any whose ceiling is below a guess at the value of dropping,
    lowered by the share `allowance`. Dropping a sure item is struck in the same way.
    """
    states = horizon.packed([horizon.start])
    rows_left = sum(len(arrival.rows) for arrival in horizon.arrivals)
    for step, arrival in enumerate(horizon.arrivals):
        _look_ahead(horizon, step, len(states), rows_left, meter)
        rows_left -= len(arrival.rows)
        wanted, goes_on, bars = options_at(horizon, step, states, meter, ceilings, allowance)
        targets = np.add(wanted, STRUCK, dtype=np.int32)
        before = states
        if arrival.room_needed is not None:
            states, targets[goes_on] = _distinct(horizon, states, arrival.shifts, goes_on, meter)
        yield Layer(before, targets, bars)


def options_at(
    horizon: Horizon,
    step: int,
    states: Array,
    meter: Meter,
    ceilings: Ceilings | None,
    allowance: float,
) -> tuple[Array, Array, Array | None]:
    """For each row and state: whether it is not struck, and whether more may follow. Then bars."""
    arrival = horizon.arrivals[step]
    wanted = np.ones((len(arrival.rows), len(states)), bool)
    goes_on = np.full_like(wanted, arrival.room_needed is not None)
    bounded = ceilings is not None and step < len(horizon.arrivals) - _LAST_UNBOUNDED_LAYERS
    bars = np.empty(len(states)) if bounded else None
    for block in horizon.blocks(step, len(states), meter, _PASSES_PER_BOUND * bounded):
        here, adds = states[block], arrival.shifts[1:]
        totals = horizon.earned(here), horizon.weight(here)
        wanted[1:, block] = improves(*totals, horizon.earned(adds), horizon.weight(adds))
        if horizon.capacity:
            used = horizon.used(here) + horizon.used(adds)
            wanted[1:, block] &= horizon.usage.fits(used)
            goes_on[1:, block] &= used <= horizon.capacity - (arrival.room_needed or 0)
        if ceilings is not None and bars is not None:
            bounds = ceilings.after(step, here + arrival.shifts)
            enough = ceilings.guess(step, here, bounds[0]) * (1 - allowance)
            poor = wanted[1:, block] & (bounds[1:] < enough)
            bars[block] = np.where(poor, bounds[1:], -1).max(axis=0, initial=-1)
            wanted[1:, block] &= ~poor
            if arrival.is_sure:
                enough = ceilings.guess(step, here + adds[0], bounds[1]) * (1 - allowance)
                poor = wanted[1, block] & (bounds[0] < enough)
                bars[block] = np.where(poor, bounds[0], bars[block])
                wanted[0, block] = ~poor
    return wanted, goes_on & wanted, bars


def _look_ahead(horizon: Horizon, step: int, states: int, rows_left: int, meter: Meter) -> None:
    """Stop now if the layers to come cannot fit. Every state has a successor in each of them."""
    if states * rows_left < _FEW_OPTIONS:
        return
    steps = meter.spent + _PASSES_PER_OPTION * horizon.steps(states * rows_left)
    require_steps(steps, meter, meter.task, "use fewer items or outcomes", at_least=True)
    layers_left = len(horizon.arrivals) - step
    meter.reserve(states * (BYTES_PER_OPTION * rows_left + BYTES_PER_STATE * layers_left))


def _distinct(
    horizon: Horizon, before: Array, shifts: Array, goes_on: Array, meter: Meter
) -> tuple[Array, Array]:
    """The next states, sorted, and where each option that goes on lies among them."""
    if goes_on.size < _FEW_OPTIONS:
        states = (before + shifts)[goes_on]
    else:
        count = int(np.count_nonzero(goes_on))
        meter.reserve(count * (horizon.width + _BYTES_TO_SORT_A_STATE))
        if count > _MOST_INDICES:
            raise meter.out_of_memory()
        states = np.concatenate(
            [before[row] + one for row, one in zip(goes_on, shifts, strict=True)]
        )
    meter.spend(horizon.steps(len(states)))
    # Each row of options is sorted already, and the stable sort merges such runs quickly.
    order = states.argsort(kind="stable")
    states = states[order]
    fresh = np.ones(len(states), bool)
    np.not_equal(states[1:], states[:-1], out=fresh[1:])
    indices = np.empty(len(states), np.int32)
    indices[order] = fresh.cumsum(dtype=np.int32) - 1
    return states[fresh], indices

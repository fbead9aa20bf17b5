"""The backward pass of the array method: the value of every explored state, in floats.

Each value comes with a rigorous bound on its rounding error. Two options are told apart only if
their values differ by more than that, and plan.py settles the other choices in fractions.

The pass also checks the speculative pruning of layers.py. The value of an option that survived is
earned by a real policy. If it exceeds the upper bound of every option pruned in its favour, nothing
optimal was lost. If not, the states are explored again with less pruning.
"""

from collections.abc import Iterator, Sequence
from math import inf, sqrt

import numpy as np

from prophet_exact.engines.online.capacity_levels import CapacityLevels
from prophet_exact.engines.online.forecast import STATES_FOR_A_FORECAST, refuse_if_hopeless
from prophet_exact.engines.online.horizon import Array, Horizon
from prophet_exact.engines.online.layers import FINAL, PRUNED, Layer, explore
from prophet_exact.engines.online.value_bounds import ValueBounds
from prophet_exact.problem.limits import Meter

# Every term is non-negative, so K roundings move a value by a factor within (1 ± 2^-53)^K. A
# payoff takes three, and each arrival one for a chance, one for a product and one for each further
# row. Eight units for each rounding cover both options and the comparison's own arithmetic.
_MARGIN_PER_ROUNDING = 2.0**-50
# An underflow loses under 2^-1022, times a value under 2^200, in each of under 2^30 operations.
_UNDERFLOW = 2.0**-750
# One state costs as much as this many cells of the grid of upper bounds. Setting a grid up costs
# as much as that many cells for each arrival.
_CELLS_PER_STATE, _OVERHEAD_CELLS = 5, 1_000
_ROUNDINGS_PER_PAYOFF = 3
# After a failed check, the next attempt multiplies its allowance by this.
_ALLOWANCE_GROWTH = 3
# The upper bounds are expected to exceed the values by a share of this times the spacing squared.
_LOOSENESS = 3
# Without a capacity, that expectation serves for up to about this many arrivals.
_SHORT_SALE = 45
# The first grid's spacing grows with the cube root of the levels of capacity, to keep it small.
_FIRST_SPACING, _MOST_LEVELS_COUNTED = 1 / 48, 64
_MOST_CELLS_IN_ALL = 60_000_000


class FloatValues:
    """Backward induction over the layers. The values are complete only if `pruning_is_proved`."""

    def __init__(self, horizon: Horizon, layers: Sequence[Layer], meter: Meter) -> None:
        self._horizon, self.layers = horizon, layers
        roundings = _ROUNDINGS_PER_PAYOFF + sum(
            len(arrival.rows) + 1 for arrival in horizon.arrivals
        )
        self._margin = roundings * _MARGIN_PER_ROUNDING
        # Long integers could overflow a float, so their payoffs are scaled to at most 1.
        highest = horizon.highest.earned // (horizon.start.weight or 1) + 1
        self._divisor = 1 if horizon.is_short else highest
        self._values = [np.zeros(2)] * (len(layers) + 1)
        #: Whether each option that was pruned speculatively is proved to lose.
        self.pruning_is_proved = all(
            self._fill(step, meter) for step in reversed(range(len(layers)))
        )

    def _fill(self, step: int, meter: Meter) -> bool:
        """Value one layer from the next. False if its speculative pruning fails the check."""
        states, targets, pruned_bounds = self.layers[step]
        arrival = self._horizon.arrivals[step]
        chances = arrival.chances()
        # FINAL and PRUNED are negative indices, so they read the two entries at the end.
        values = self._values[step] = np.full(len(states) + 2, -1.0)
        for block in self._horizon.blocks(step, len(states), meter):
            options = self._options(step, states[block], targets[:, block])
            if pruned_bounds is not None:
                alternative = options.max(axis=0) if arrival.is_sure else options[0]
                if not (pruned_bounds[block] < alternative - self._error(alternative)).all():
                    return False
            np.maximum(options[1:], options[0], out=options[1:])
            options *= chances
            options.sum(axis=0, out=values[:-2][block])
        return True

    def compare_with_dropping(self, step: int, indices: Array) -> tuple[Array, Array]:
        """What the floats prove about the options of the states at these indices.

        The first array has their targets, with PRUNED for each option that is surely worse than
        dropping. The second says which are surely better.
        """
        layer = self.layers[step]
        targets = layer.targets.take(indices, axis=1)
        options = self._options(step, layer.states[indices], targets)
        error = self._error(options[0])
        targets[options < options[0] - error] = PRUNED
        return targets, options > options[0] + error

    def _error(self, values: Array) -> Array:
        """A gap from these values that rounding cannot account for."""
        return values * self._margin + _UNDERFLOW

    def _options(self, step: int, states: Array, targets: Array) -> Array:
        """The value of each option of these states. A pruned one gets at most 0."""
        horizon, final = self._horizon, targets == FINAL
        later: Array = self._values[step + 1].take(targets)
        if not final.any():
            return later
        adds = horizon.arrivals[step].shifts
        weights = horizon.weight(states) + horizon.weight(adds)
        if not horizon.start.weight:
            weights = np.maximum(weights, 1)
        if self._divisor > 1:
            weights *= self._divisor
        payoffs = (horizon.earned(states) + horizon.earned(adds)) / weights
        return np.where(final, payoffs.astype(float, copy=False), later)


def float_values(horizon: Horizon, meter: Meter) -> FloatValues:
    """The values over a set of states that is proved to hold every optimal option."""
    grids = _grids(horizon)
    # Start without upper bounds, and move to the next finer grid whenever that would be cheaper.
    value_bounds, finer, allowance = None, next(grids, None), 0.0
    while True:
        layers = _layers_unless_too_expensive(horizon, meter, value_bounds, allowance, finer)
        if layers is None:
            assert finer is not None
            value_bounds, finer = finer, next(grids, None)
            value_bounds.fill(meter)
            allowance = _looseness(horizon) * value_bounds.spacing**2
            continue
        values = FloatValues(horizon, layers, meter)
        if values.pruning_is_proved:
            return values
        del values, layers
        # This ends: from an allowance of 1 on, nothing is pruned speculatively.
        allowance *= _ALLOWANCE_GROWTH


def _looseness(horizon: Horizon) -> float:
    """The expected excess of the upper bounds, as a share of the value, over the spacing squared.

    Each product kept adds an error of interpolation. With no capacity, a longer sale keeps more.
    """
    if horizon.capacity:
        return _LOOSENESS
    return _LOOSENESS * sqrt(max(len(horizon.arrivals) / _SHORT_SALE, 1))


def _grids(horizon: Horizon) -> Iterator[ValueBounds]:
    """Grids of upper bounds, not yet filled, each twice as fine as the last.

    There is more than one only if some item is sure. Tight bounds can prune either choice on such
    an item, so that it adds no states at all.
    """
    levels = CapacityLevels(horizon.usage, _FIRST_SPACING).count
    spacing = _FIRST_SPACING * min(levels, _MOST_LEVELS_COUNTED) ** (1 / 3)
    while ValueBounds.covers(horizon):
        value_bounds = ValueBounds(horizon, spacing)
        if value_bounds.cells * len(horizon.arrivals) > _MOST_CELLS_IN_ALL:
            return
        yield value_bounds
        if not any(arrival.is_sure for arrival in horizon.arrivals):
            return
        spacing /= 2


def _layers_unless_too_expensive(
    horizon: Horizon,
    meter: Meter,
    value_bounds: ValueBounds | None,
    allowance: float,
    finer: ValueBounds | None,
) -> list[Layer] | None:
    """The layers, or None once the rest of them would cost more than filling the `finer` grid."""
    length, layers = len(horizon.arrivals), []
    cost_of_finer = inf if finer is None else (finer.cells + _OVERHEAD_CELLS) * length
    next_forecast = STATES_FOR_A_FORECAST if finer is None else inf
    for layer in explore(horizon, meter, value_bounds, allowance):
        layers.append(layer)
        if len(layer.states) >= next_forecast:
            refuse_if_hopeless(horizon, layers, meter, value_bounds, allowance)
            next_forecast = 2 * len(layer.states)
        left = length - len(layers)
        if left > 2 and _CELLS_PER_STATE * len(layer.states) * left > cost_of_finer:
            return None
    return layers

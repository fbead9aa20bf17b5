"""The value of every explored state in floats, within a rigorous bound."""

from collections.abc import Sequence

import numpy as np

from prophet_exact.engines.online.ceilings import Ceilings
from prophet_exact.engines.online.horizon import Array, Horizon
from prophet_exact.engines.online.layers import FINAL, STRUCK, Layer, explore
from prophet_exact.problem.limits import Meter

# Every term is non-negative, so K roundings move a value by a factor within (1 ± 2^-53)^K. A
# payoff takes three, and each arrival one for a chance, one for a product and one for each further
# row. Eight units for each rounding cover both options and the comparison's own arithmetic.
_MARGIN_PER_ROUNDING = 2.0**-50
# An underflow loses under 2^-1022, times a value under 2^62, in each of under 2^30 operations.
_UNDERFLOW = 2.0**-900
# Ceilings pay once a state costs as much as this many of their cells.
_CELLS_PER_STATE, _OVERHEAD_CELLS = 5, 1_000
_ROUNDINGS_PER_PAYOFF = 3
# After a wrong guess, the next search allows this many times more slack.
_ALLOWANCE_GROWTH = 3


class FloatValues:
    """Backward induction over the layers."""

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
        #: Whether each option that was struck on a guess is proved to lose.
        self.guesses_hold = all(self._fill(step, meter) for step in reversed(range(len(layers))))

    def _fill(self, step: int, meter: Meter) -> bool:
        (states, targets, bars), chances = self.layers[step], self._horizon.arrivals[step].chances()
        # The two entries at the end are where FINAL and STRUCK point.
        values = self._values[step] = np.full(len(states) + 2, -1.0)
        for block in self._horizon.blocks(step, len(states), meter):
            options = self._options(step, states[block], targets[:, block])
            if bars is not None and not (bars[block] < options[0] - self._slack(options[0])).all():
                return False
            np.maximum(options[1:], options[0], out=options[1:])
            options *= chances
            options.sum(axis=0, out=values[:-2][block])
        return True

    def contenders(self, step: int, indices: Array) -> tuple[Array, Array]:
        """These states' targets with each sure loser struck, and where keeping surely wins."""
        layer = self.layers[step]
        targets = layer.targets.take(indices, axis=1)
        options = self._options(step, layer.states[indices], targets)
        slack = self._slack(options[0])
        targets[options < options[0] - slack] = STRUCK
        return targets, options > options[0] + slack

    def _slack(self, values: Array) -> Array:
        return values * self._margin + _UNDERFLOW

    def _options(self, step: int, states: Array, targets: Array) -> Array:
        """The value of each row in these states. One that is struck gets at most 0."""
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
    ceilings, length = Ceilings.for_horizon(horizon), len(horizon.arrivals)
    if ceilings is None:
        return FloatValues(horizon, list(explore(horizon, meter)), meter)
    layers: list[Layer] = []
    worthwhile = (ceilings.cells + _OVERHEAD_CELLS) * length // _CELLS_PER_STATE
    for layer in explore(horizon, meter):
        layers.append(layer)
        left = length - len(layers)
        if left > 2 and len(layer.states) * left > worthwhile:
            break
    else:
        return FloatValues(horizon, layers, meter)
    ceilings.fill(meter)
    # From an allowance of 1 on, nothing is struck on a guess.
    allowance = ceilings.looseness
    while True:
        values = FloatValues(horizon, list(explore(horizon, meter, ceilings, allowance)), meter)
        if values.guesses_hold:
            return values
        del values
        allowance *= _ALLOWANCE_GROWTH

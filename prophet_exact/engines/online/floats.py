"""The value of every explored state in floats, within a rigorous bound."""

from collections.abc import Iterator, Sequence
from math import inf, sqrt

import numpy as np

from prophet_exact.engines.online.ceilings import Ceilings
from prophet_exact.engines.online.forecast import STATES_FOR_A_FORECAST, refuse_if_hopeless
from prophet_exact.engines.online.horizon import Array, Horizon
from prophet_exact.engines.online.layers import FINAL, STRUCK, Layer, explore
from prophet_exact.problem.limits import Meter

# Every term is non-negative, so K roundings move a value by a factor within (1 ± 2^-53)^K. A
# payoff takes three, and each arrival one for a chance, one for a product and one for each further
# row. Eight units for each rounding cover both options and the comparison's own arithmetic.
_MARGIN_PER_ROUNDING = 2.0**-50
# An underflow loses under 2^-1022, times a value under 2^200, in each of under 2^30 operations.
_UNDERFLOW = 2.0**-750
# Ceilings pay once a state costs as much as this many of their cells.
_CELLS_PER_STATE, _OVERHEAD_CELLS = 5, 1_000
_ROUNDINGS_PER_PAYOFF = 3
# After a wrong guess, the next search allows this many times more slack.
_ALLOWANCE_GROWTH = 3
# A guess at how far above the values the ceilings lie, over their spacing squared.
_LOOSENESS = 3
# Without a capacity, that guess serves for about this many arrivals.
_SHORT_SALE = 45
# The spacing grows with the levels of capacity, so that the grid stays small.
_FIRST_SPACING, _MOST_LEVELS_COUNTED = 1 / 48, 63
_MOST_CELLS_IN_ALL = 60_000_000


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
            assured = options.max(axis=0) if self._horizon.arrivals[step].is_sure else options[0]
            if bars is not None and not (bars[block] < assured - self._slack(assured)).all():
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
    finer, ceilings, allowance = _grids(horizon), None, 0.0
    following = next(finer, None)
    while True:
        layers = _layers_unless_dearer(horizon, meter, ceilings, allowance, following)
        if layers is None:
            assert following is not None
            ceilings, following = following, next(finer, None)
            ceilings.fill(meter)
            allowance = _looseness(horizon) * ceilings.spacing**2
            continue
        values = FloatValues(horizon, layers, meter)
        if values.guesses_hold:
            return values
        del values, layers
        # From an allowance of 1 on, nothing is struck on a guess.
        allowance *= _ALLOWANCE_GROWTH


def _looseness(horizon: Horizon) -> float:
    """Each product kept loosens a ceiling. With no capacity, a longer sale keeps more of them."""
    if horizon.capacity:
        return _LOOSENESS
    return _LOOSENESS * sqrt(max(len(horizon.arrivals) / _SHORT_SALE, 1))


def _grids(horizon: Horizon) -> Iterator[Ceilings]:
    """Ever finer ceilings. A sure item is settled by them, so it makes finer ones worthwhile."""
    spacing = _FIRST_SPACING * (1 + min(horizon.capacity, _MOST_LEVELS_COUNTED)) ** (1 / 3)
    while Ceilings.covers(horizon):
        ceilings = Ceilings(horizon, spacing)
        if ceilings.cells * len(horizon.arrivals) > _MOST_CELLS_IN_ALL:
            return
        yield ceilings
        if not any(arrival.is_sure for arrival in horizon.arrivals):
            return
        spacing /= 2


def _layers_unless_dearer(
    horizon: Horizon,
    meter: Meter,
    ceilings: Ceilings | None,
    allowance: float,
    finer: Ceilings | None,
) -> list[Layer] | None:
    """The layers, or None once they are seen to cost more than the finer ceilings would."""
    length, layers = len(horizon.arrivals), []
    worthwhile = inf if finer is None else (finer.cells + _OVERHEAD_CELLS) * length
    next_forecast = STATES_FOR_A_FORECAST if finer is None else inf
    for layer in explore(horizon, meter, ceilings, allowance):
        layers.append(layer)
        if len(layer.states) >= next_forecast:
            refuse_if_hopeless(horizon, layers, meter, ceilings, allowance)
            next_forecast = 2 * len(layer.states)
        left = length - len(layers)
        if left > 2 and _CELLS_PER_STATE * len(layer.states) * left > worthwhile:
            return None
    return layers

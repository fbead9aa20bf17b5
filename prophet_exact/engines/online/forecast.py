"""Refusing a hopeless size early, by following a few states through all the arrivals to come."""

from collections.abc import Sequence

import numpy as np

from prophet_exact.engines.basics.methods import require_steps
from prophet_exact.engines.online.horizon import Horizon
from prophet_exact.engines.online.layers import (
    BYTES_PER_OPTION,
    BYTES_PER_STATE,
    Layer,
    options_at,
)
from prophet_exact.engines.online.value_bounds import ValueBounds
from prophet_exact.problem.limits import Meter

#: A layer of this many states shows how often different sets share their totals.
STATES_FOR_A_FORECAST = 20_000
_SAMPLE_SIZE = 200
# The forecast is rough, so only this share of it is held against the limits.
_TRUSTED_SHARE = 0.75
# Each option is listed, sorted and valued.
_PASSES = 3


def refuse_if_hopeless(
    horizon: Horizon,
    layers: Sequence[Layer],
    meter: Meter,
    value_bounds: ValueBounds | None,
    allowance: float,
) -> None:
    """Forecast the layers from the last of these on, and refuse if they would pass a limit.

    A sample of states shows by what factor each layer grows. The forecast changes no value.
    """
    sample, count = layers[-1].states, float(len(layers[-1].states))
    # By the birthday problem, n draws from M totals coincide about n²/2M times. The options that
    # led to the same state thus give an estimate of M, beyond which no layer grows.
    coincidences = np.count_nonzero(layers[-2].targets >= 0) - count
    possible_totals = max(count, count**2 / (2 * coincidences + 2))
    generator, options, size = np.random.default_rng(0), 0.0, 0.0
    for step in range(len(layers) - 1, len(horizon.arrivals)):
        arrival = horizon.arrivals[step]
        options += count * len(arrival.rows)
        size += count * (BYTES_PER_STATE + BYTES_PER_OPTION * len(arrival.rows))
        sample = generator.choice(sample, _SAMPLE_SIZE)
        continues = options_at(horizon, step, sample, meter, value_bounds, allowance).continues
        sample = (sample + arrival.shifts)[continues]
        if not len(sample):
            break
        # Without a capacity to stop them, both totals range further with every arrival.
        spread = 1 if horizon.capacity else (step / (len(layers) - 1)) ** 2
        count = min(count * len(sample) / _SAMPLE_SIZE, possible_totals * spread)
    steps = meter.spent + _PASSES * horizon.steps(int(_TRUSTED_SHARE * options))
    require_steps(steps, meter, meter.task, "use fewer items or outcomes", at_least=True)
    meter.reserve(int(_TRUSTED_SHARE * size))

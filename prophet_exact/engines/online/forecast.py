"""Refusing a hopeless size early, by following a few states through all the arrivals to come."""

from collections.abc import Sequence

import numpy as np

from prophet_exact.engines.basics.methods import require_steps
from prophet_exact.engines.online.ceilings import Ceilings
from prophet_exact.engines.online.horizon import Horizon
from prophet_exact.engines.online.layers import (
    BYTES_PER_OPTION,
    BYTES_PER_STATE,
    Layer,
    options_at,
)
from prophet_exact.problem.limits import Meter

#: A layer of this many states shows how often different sets share their totals.
STATES_FOR_A_FORECAST = 20_000
_FOLLOWED = 200
# The forecast is rough, so only this share of it is held against the limits.
_TRUSTED_SHARE = 0.75
# Each option is listed, sorted and valued.
_PASSES = 3


def refuse_if_hopeless(
    horizon: Horizon,
    layers: Sequence[Layer],
    meter: Meter,
    ceilings: Ceilings | None,
    allowance: float,
) -> None:
    """Forecast the layers from the last of these on. It can stop a run, and changes no value."""
    followed, count = layers[-1].states, float(len(layers[-1].states))
    # As with birthdays, the coincidences among these states show how many totals there can be.
    coincidences = np.count_nonzero(layers[-2].targets >= 0) - count
    most = max(count, count**2 / (2 * coincidences + 2))
    generator, options, size = np.random.default_rng(0), 0.0, 0.0
    for step in range(len(layers) - 1, len(horizon.arrivals)):
        arrival = horizon.arrivals[step]
        options += count * len(arrival.rows)
        size += count * (BYTES_PER_STATE + BYTES_PER_OPTION * len(arrival.rows))
        followed = generator.choice(followed, _FOLLOWED)
        _, goes_on, _ = options_at(horizon, step, followed, meter, ceilings, allowance)
        followed = (followed + arrival.shifts)[goes_on]
        if not len(followed):
            break
        # Without a capacity to stop them, both totals range further with every arrival.
        spread = 1 if horizon.capacity else (step / (len(layers) - 1)) ** 2
        count = min(count * len(followed) / _FOLLOWED, most * spread)
    steps = meter.spent + _PASSES * horizon.steps(int(_TRUSTED_SHARE * options))
    require_steps(steps, meter, meter.task, "use fewer items or outcomes", at_least=True)
    meter.reserve(int(_TRUSTED_SHARE * size))

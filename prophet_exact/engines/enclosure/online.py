"""An enclosure of the optimal online value in the given order, for MNL and GAM.

The upper end is the grid's bound on the first state (see `ValueBounds`). The lower end is what one
policy on that grid surely earns (see `GridPolicy`). The grid is refined until the two meet.
"""

from fractions import Fraction
from math import sqrt

import numpy as np

from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.basics.arithmetic import fraction
from prophet_exact.engines.enclosure.grid_decider import GridDecider
from prophet_exact.engines.enclosure.grid_policy import STEPS_PER_ARRIVAL, GridPolicy
from prophet_exact.engines.enclosure.interval import Enclosure, shortened
from prophet_exact.engines.online.horizon import Horizon
from prophet_exact.engines.online.value_bounds import WIDEST_SPACING, ValueBounds
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.models.structures import AttractionRatio
from prophet_exact.problem.orders import GIVEN

# A round aims a little inside the tolerance, and shrinks the spacing by a factor in this range.
_AIM, _LEAST_FACTOR, _GREATEST_FACTOR = 0.8, 0.3, 0.8
_CELLS_PER_STEP = 20


def _horizon(task: ArrivalTask) -> Horizon:
    assert task.scaled is not None
    items = [task.market.outcomes[position] for position in task.active]
    return Horizon(task.scaled, items, task.scaled.totals(()))


def encloses_online(market: Market) -> bool:
    """Whether `enclose_online` applies."""
    task = ArrivalTask(market, GIVEN)
    if not isinstance(market.structure, AttractionRatio) or task.scaled is None:
        return False
    return bool(task.active) and ValueBounds.covers(_horizon(task))


def online_steps(market: Market, tolerance: Fraction) -> int:
    """The cost of `enclose_online`, if the last spacing is near the root of the tolerance."""
    value_bounds = ValueBounds(_horizon(ArrivalTask(market, GIVEN)), sqrt(tolerance))
    return (
        len(market) * STEPS_PER_ARRIVAL + len(market.usable) * value_bounds.cells // _CELLS_PER_STEP
    )


def enclose_online(market: Market, tolerance: Fraction, meter: Meter) -> Enclosure:
    """The value to this relative width."""
    return enclose_with_decider(market, tolerance, meter)[0]


# The bounds allow for underflow, whatever the caller has told numpy to do about it.
@np.errstate(all="ignore")
def enclose_with_decider(
    market: Market, tolerance: Fraction, meter: Meter
) -> tuple[Enclosure, GridDecider | None]:
    """The value from ever finer grids, and decisions that earn at least its lower end.

    There is no grid, and so no decider, where nothing can be earned.
    """
    task = ArrivalTask(market, GIVEN)
    assert task.scaled is not None
    horizon, spacing, unit = _horizon(task), WIDEST_SPACING, fraction(task.scaled.unit)
    if not horizon.highest.earned:
        return Enclosure(Fraction(0), Fraction(0)), None
    while True:
        policy = _bounds(horizon, spacing, meter)
        lower, upper = policy.lower, policy.upper
        # The last tenth of the tolerance pays for rounding the ends to short decimals.
        allowed = tolerance * lower * Fraction(9, 10)
        if upper - lower <= allowed:
            value = shortened(Enclosure(unit * lower, unit * upper), tolerance * unit * lower / 40)
            return value, GridDecider(task, policy)
        del policy  # Its tables make room for the next grid's.
        factor = sqrt(_AIM * allowed / (upper - lower))
        spacing *= min(max(factor, _LEAST_FACTOR), _GREATEST_FACTOR)


def _bounds(horizon: Horizon, spacing: float, meter: Meter) -> GridPolicy:
    """One round: the `lower` and the `upper` end from the grid with this spacing."""
    return GridPolicy(horizon, spacing, meter)

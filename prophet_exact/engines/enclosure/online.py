"""An enclosure of the optimal online value in the given order, for MNL and GAM.

The upper end is the grid's bound on the first state (see `ValueBounds`). The lower end is what one
policy surely earns: it remembers only a cell of that grid, and acts as the bounds advise at the
mean totals of the runs in that cell. With A for the total earned and D for the weight,
E[A/D] ≥ E[A]²/E[A·D] in each cell, by Cauchy and Schwarz.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import islice
from math import sqrt

import numpy as np

from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.basics.arithmetic import fraction
from prophet_exact.engines.enclosure.interval import Enclosure, shortened
from prophet_exact.engines.online.horizon import Array, Horizon
from prophet_exact.engines.online.value_bounds import WIDEST_SPACING, ValueBounds
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.models.structures import AttractionRatio
from prophet_exact.problem.orders import GIVEN

# A round aims a little inside the tolerance, and shrinks the spacing by a factor in this range.
_AIM, _LEAST_FACTOR, _GREATEST_FACTOR = 0.8, 0.3, 0.8
_STEPS_PER_ARRIVAL, _OPTIONS_PER_STEP = 300, 4
_CELLS_PER_STEP, _BYTES_PER_OPTION = 20, 200
# Every term is non-negative, so each rounding moves a sum by a share of at most 2^-53. An arrival
# has these few, and one for each term of a cell's sum. A value has three such sums.
_ROUNDINGS_PER_ARRIVAL, _ERROR_PER_ROUNDING = 10, Fraction(1, 2**50)
# An underflow loses under 2^-1022, times totals under 2^400, in each of under 2^60 operations.
_UNDERFLOW = 2.0**-550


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
        len(market) * _STEPS_PER_ARRIVAL
        + len(market.usable) * value_bounds.cells // _CELLS_PER_STEP
    )


# The bounds allow for underflow, whatever the caller has told numpy to do about it.
@np.errstate(all="ignore")
def enclose_online(market: Market, tolerance: Fraction, meter: Meter) -> Enclosure:
    """The value to this relative width, from ever finer grids."""
    task = ArrivalTask(market, GIVEN)
    assert task.scaled is not None
    horizon, spacing, unit = _horizon(task), WIDEST_SPACING, fraction(task.scaled.unit)
    if not horizon.highest.earned:
        return Enclosure(Fraction(0), Fraction(0))
    while True:
        lower, upper = _bounds(horizon, spacing, meter)
        # The last tenth of the tolerance pays for rounding the ends to short decimals.
        allowed = tolerance * lower * Fraction(9, 10)
        if upper - lower <= allowed:
            return shortened(Enclosure(unit * lower, unit * upper), tolerance * unit * lower / 40)
        factor = sqrt(_AIM * allowed / (upper - lower))
        spacing *= min(max(factor, _LEAST_FACTOR), _GREATEST_FACTOR)


def _bounds(horizon: Horizon, spacing: float, meter: Meter) -> Enclosure:
    value_bounds = ValueBounds(horizon, spacing)
    tables = value_bounds.tables_in_turn(False, meter)
    start = np.zeros(1), np.array([float(horizon.start.weight)]), np.zeros(1, np.int64)
    upper = Fraction(float(value_bounds.read(next(tables), *start)[0]))
    if not value_bounds.levels.is_exact:
        tables = islice(value_bounds.tables_in_turn(True, meter), 1, None)
    return Enclosure(_assured(horizon, value_bounds, tables, meter), upper)


def _assured(
    horizon: Horizon, value_bounds: ValueBounds, tables: Iterator[Array], meter: Meter
) -> Fraction:
    """At most the value of the policy. It rounds sizes up to whole grains, so its sets fit."""
    # For each cell that the policy may be in: the partial expectations of 1, A, D and A·D.
    moments = np.array([[1.0], [0.0], [float(horizon.start.weight)], [0.0]])
    levels, roundings = np.zeros(1, np.int64), 0
    for arrival, table in zip(horizon.arrivals, tables, strict=True):
        options = len(levels) * len(arrival.rows)
        meter.spend(_STEPS_PER_ARRIVAL + options // _OPTIONS_PER_STEP)
        meter.reserve(_BYTES_PER_OPTION * options)
        mass, earned, weight, both = moments
        dropping = value_bounds.read(table, earned / mass, weight / mass, levels)
        chances, parts = arrival.chances()[:, 0], []
        stays = np.full(len(levels), chances[0])
        for row, chance in zip(arrival.rows[1:], chances[1:], strict=True):
            gain, load = float(row.earned), float(row.weight)
            moved = both + gain * weight + load * earned + gain * load * mass
            after = np.array([mass, earned + gain * mass, weight + load * mass, moved])
            grains = value_bounds.levels.grains_of(row.used, round_up=True)
            fits, used = value_bounds.levels.after(levels, grains)
            keeping = value_bounds.read(table, after[1] / mass, after[2] / mass, used)
            keeps = fits & (keeping > dropping)
            stays += chance * ~keeps
            parts.append((chance * after[:, keeps], used[keeps]))
        moments, levels = _gathered(value_bounds, [(stays * moments, levels), *parts])
        roundings += _ROUNDINGS_PER_ARRIVAL + len(arrival.rows) + options
    _, earned, _, both = moments
    value = Fraction(float((earned / (both + _UNDERFLOW) * earned).sum()))
    error = (roundings + len(levels)) * _ERROR_PER_ROUNDING * value + Fraction(_UNDERFLOW)
    return max(value - error, Fraction(0))


def _gathered(value_bounds: ValueBounds, parts: list[tuple[Array, Array]]) -> tuple[Array, Array]:
    """The moments and the level of each cell. Runs whose chance underflows count as earning 0."""
    moments, levels = (np.concatenate(arrays, axis=-1) for arrays in zip(*parts, strict=True))
    moments, levels = moments[:, moments[0] > 0], levels[moments[0] > 0]
    cells = value_bounds.cell_at(moments[1] / moments[0], moments[2] / moments[0], levels)
    sums = np.array([np.bincount(cells, row) for row in moments])
    (reached,) = sums[0].nonzero()
    return sums[:, reached], reached // (value_bounds.cells // value_bounds.shape[0])

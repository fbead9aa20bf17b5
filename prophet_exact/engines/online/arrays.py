"""Backward induction over arrays of totals: its estimate and its entry point.

It serves the online optimum of MNL and GAM under a fixed order. horizon.py packs the states,
layers.py lists them, value_bounds.py bounds their values, floats.py values them, and plan.py
makes the answer exact. numpy is loaded only when the method runs.

This second induction stays for speed: on 28 items with k = 3 it is over 40 times as quick as the
plain one over totals.
"""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil
from typing import TYPE_CHECKING

from prophet_exact.engines.arrival.costs import (
    additions,
    chance_bits,
    count_moves,
    count_totals,
    evenly_sampled,
)
from prophet_exact.engines.arrival.task import ArrivalTask, Earnings, earnings_as_given
from prophet_exact.engines.arrival.totals import Totals
from prophet_exact.engines.basics.arithmetic import fraction
from prophet_exact.engines.basics.methods import IMPORT_STEPS, Method
from prophet_exact.engines.revenue.attraction import adds_up
from prophet_exact.problem.limits import Meter

if TYPE_CHECKING:
    from prophet_exact.engines.online.plan import Plan

_LAYER_STEPS = 200
_OPTIONS_PER_STEP = 20
_BITS_PER_STEP = 4_000
# A layer of the mean size comes about this far through the items.
_TYPICAL_PROGRESS = Fraction(3, 4)
# About one option in this many survives. The others do not raise f, or do not fit.
_OPTIONS_PER_ONE_KEPT = 2


def make_plan(task: ArrivalTask, positions: Sequence[int], start: Totals, meter: Meter) -> "Plan":
    """The plan for these items, in this order."""
    from prophet_exact.engines.online.plan import Plan

    assert task.scaled is not None
    items = [task.market.outcomes[position] for position in positions]
    return Plan(task.scaled, items, start, meter)


def _estimate(task: ArrivalTask) -> int | None:
    if task.rules or task.scaled is None or not task.as_given or not task.active:
        return None
    if adds_up(task.market):  # What was earned need not be in the state at all.
        return None
    size = len(task.active)
    states = count_totals(
        evenly_sampled(additions(task), ceil(_TYPICAL_PROGRESS * size)), task.scaled.usage
    )
    options = states * (size + count_moves(task)) // _OPTIONS_PER_ONE_KEPT
    length = 1 + chance_bits(task) // _BITS_PER_STEP
    return (
        IMPORT_STEPS
        + (_LAYER_STEPS * size + options * task.scaled.slowdown // _OPTIONS_PER_STEP) * length
    )


def _run(task: ArrivalTask, meter: Meter) -> Earnings:
    assert task.scaled is not None
    plan = make_plan(task, task.active, task.scaled.totals(()), meter)
    return earnings_as_given(task, fraction(plan.value(meter)))


ARRAY_INDUCTION = Method("backward induction over arrays of totals", _estimate, _run, prunes=True)

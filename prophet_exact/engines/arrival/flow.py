"""A threshold policy under the given or a random order, by a forward pass over totals.

The revenue is A/D, for the total earned A and the weight D. The policy never looks at A, so

    E[A/D] = Σ over d of E[A; D = d] / d,

and a state need only be the weight and the capacity used. It carries its chance and its partial
expectation of A. Under these orders, parts of the market that share no capacity are independent,
so each has a pass of its own, and their distributions are convolved.

This stays beside the backward induction over totals, which needs A in its state: on 100 items with
k = 3 it is about 17 times as quick.
"""

from collections.abc import Collection, Sequence
from functools import partial, reduce
from heapq import nlargest
from typing import TypeAlias

from prophet_exact.engines.arrival.costs import (
    additions,
    chance_bits,
    count_subsets,
    count_totals,
    evenly_sampled,
    most_kept,
    typically_seen,
)
from prophet_exact.engines.arrival.game import coin_sides
from prophet_exact.engines.arrival.induction import Seen
from prophet_exact.engines.arrival.orders import counted_schedule
from prophet_exact.engines.arrival.task import ArrivalTask, Earnings, earnings_as_given
from prophet_exact.engines.arrival.totals import ScaledMarket, Totals, whole_chances
from prophet_exact.engines.basics.arithmetic import FractionSum, fraction, rational
from prophet_exact.engines.basics.methods import BEYOND_REACH, Method
from prophet_exact.engines.revenue.attraction import attractions
from prophet_exact.engines.sets.packing import CapacityUse
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.orders import Picker
from prophet_exact.problem.product import Product

#: By weight and capacity used: the chance and the partial expectation of A. Both are numerators
#: over one denominator, which is the sum of all the chances.
_Flow: TypeAlias = dict[tuple[int, int], list[int]]
#: The same by weight alone.
_Moments: TypeAlias = dict[int, list[int]]

_BITS_PER_STEP = 3_000
_STEPS_PER_MOVE = 3


def _estimate(task: ArrivalTask) -> int | None:
    if not task.rules or not (task.as_given or task.order.picker is Picker.CHANCE):
        return None
    # `joined` counts the weights of the parts so far together, and `span` bounds the largest.
    steps, joined, span = 0, 0, 0
    for part in task.parts:
        if part.scaled is None:
            return None
        usage = part.scaled.usage
        items = [[adds._replace(earned=0) for adds in item] for item in additions(part)]
        steps += _part_steps(part, items, usage)
        if len(task.parts) > 1:
            weights = count_totals(items, usage)
            held = most_kept([[adds.used for adds in item] for item in items], usage)
            span += sum(nlargest(held, (max(adds.weight for adds in item) for item in items)))
            steps += joined * weights
            joined = min((joined or 1) * weights, 1 + span, BEYOND_REACH)
    # On average the numbers have half of their final length.
    return len(task.rules) * steps * (1 + chance_bits(task) // (2 * _BITS_PER_STEP))


def _part_steps(part: ArrivalTask, items: Sequence[Sequence[Totals]], usage: CapacityUse) -> int:
    """The cost of one part's pass, from what a sample of its items adds to a state."""
    size = len(part.active)
    states = count_totals(evenly_sampled(items, typically_seen(size)), usage)
    moves = size + sum(map(len, items)) * size // (len(items) or 1)
    if not part.as_given:
        # On average, half of the groups have an item still to come.
        moves = moves * count_subsets(part) * len(part.groups) // (2 * size)
    return moves * (_STEPS_PER_MOVE + states)


def _run(task: ArrivalTask, meter: Meter) -> Earnings:
    view = attractions(task.market)
    assert view is not None
    value = rational(0)
    for side, (chance, _) in enumerate(coin_sides(task)):
        flows = (_moments(part, part.rules[side].passing, meter) for part in task.parts)
        moments, earned = reduce(partial(_joined, meter=meter), flows), FractionSum()
        for weight, (_, expectation) in moments.items():
            earned.add(expectation, view.base + weight)
        value += chance * earned.total(meter.spend) / sum(mass for mass, _ in moments.values())
    return earnings_as_given(task, fraction(view.unit * value))


def _moments(task: ArrivalTask, passing: Collection[Product], meter: Meter) -> _Moments:
    """The chance and the partial expectation of A for each weight that one part can add."""
    scaled, schedule = task.scaled, counted_schedule(task)
    assert scaled is not None
    flows: dict[Seen, _Flow] = {0: {(0, 0): [1, 0]}}
    for _ in task.active:
        following: dict[Seen, _Flow] = {}
        for seen, flow in flows.items():
            for position, copies in schedule.upcoming(seen).items():
                after = following.setdefault(seen | 1 << position, {})
                _arrive(flow, after, task.market.outcomes[position], copies, passing, scaled, meter)
        flows = following
    [flow] = flows.values()
    moments: _Moments = {}
    for (weight, _), (mass, expectation) in flow.items():
        entry = moments.setdefault(weight, [0, 0])
        entry[0] += mass
        entry[1] += expectation
    return moments


def _joined(first: _Moments, second: _Moments, meter: Meter) -> _Moments:
    """The same for two independent parts together: the convolution of their moments."""
    joined: _Moments = {}
    for weight, (mass, expectation) in first.items():
        meter.spend(len(second) * (1 + mass.bit_length() // _BITS_PER_STEP))
        for added, (other_mass, other_expectation) in second.items():
            entry = joined.setdefault(weight + added, [0, 0])
            entry[0] += mass * other_mass
            entry[1] += mass * other_expectation + expectation * other_mass
    return joined


def _arrive(
    flow: _Flow,
    after: _Flow,
    outcomes: Sequence[Product],
    copies: int,
    passing: Collection[Product],
    scaled: ScaledMarket,
    meter: Meter,
) -> None:
    """Add to `after` what `flow` becomes when the next item is one of `copies` like items."""
    odds = whole_chances(outcomes)
    everything, fits = copies * sum(odds), scaled.usage.fits
    kept = [
        (copies * share, *scaled.adds[product])
        for share, product in zip(odds, outcomes, strict=True)
        if product in passing
    ]
    for (weight, used), (mass, expectation) in flow.items():
        meter.spend((1 + len(kept)) * (1 + mass.bit_length() // _BITS_PER_STEP))
        rest = everything
        for share, gain, added, size in kept:
            if not size or fits(used + size):
                rest -= share
                entry = after.setdefault((weight + added, used + size), [0, 0])
                entry[0] += share * mass
                entry[1] += share * (expectation + gain * mass)
        if rest:
            entry = after.setdefault((weight, used), [0, 0])
            entry[0] += rest * mass
            entry[1] += rest * expectation


FORWARD_FLOW = Method("forward flow over weight and capacity", _estimate, _run)

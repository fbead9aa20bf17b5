"""A threshold policy under the given or a random order, for MNL and GAM, carried forward.

The policy never looks at what it has earned, and f is linear in that. So a state is only the
weight and the capacity used, with its chance and the partial expectation of what is earned.
"""

from collections.abc import Collection, Sequence
from typing import TypeAlias

from prophet_exact.engines.arrival.costs import (
    additions,
    chance_bits,
    count_subsets,
    count_totals,
    spread,
)
from prophet_exact.engines.arrival.game import coin
from prophet_exact.engines.arrival.induction import Seen
from prophet_exact.engines.arrival.orders import counted_schedule
from prophet_exact.engines.arrival.task import ArrivalTask, Earnings, earnings_as_given
from prophet_exact.engines.arrival.totals import Ledger, odds_of
from prophet_exact.engines.basics.arithmetic import Rational, Tally, fraction
from prophet_exact.engines.basics.methods import Method
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.product import Product

#: By weight and capacity used: the chance and the partial expectation, over one denominator.
_Flow: TypeAlias = dict[tuple[int, int], list[int]]

_BITS_PER_STEP = 3_000


def _estimate(task: ArrivalTask) -> int | None:
    if not task.rules or task.ledger is None or not (task.as_given or task.order == "random"):
        return None
    items = [[one._replace(earned=0) for one in item] for item in additions(task)]
    size = len(task.active)
    states = count_totals(spread(items, -(-3 * size // 5)), task.ledger.capacity)
    moves = size + sum(map(len, items)) * size // (len(items) or 1)
    if not task.as_given:
        moves = moves * count_subsets(task) * len(task.groups) // (2 * size)
    return len(task.rules) * moves * (3 + states) * (1 + chance_bits(task) // (2 * _BITS_PER_STEP))


def _run(task: ArrivalTask, meter: Meter) -> Earnings:
    assert task.ledger is not None
    ledger = task.ledger
    values = (chance * _value(task, ledger, passing, meter) for chance, passing in coin(task))
    return earnings_as_given(task, fraction(sum(values)))


def _value(
    task: ArrivalTask, ledger: Ledger, passing: Collection[Product], meter: Meter
) -> Rational:
    schedule = counted_schedule(task)
    flows: dict[Seen, _Flow] = {0: {(ledger.base, 0): [1, 0]}}
    for _ in task.active:
        following: dict[Seen, _Flow] = {}
        for seen, flow in flows.items():
            for position, copies in schedule.upcoming(seen).items():
                after = following.setdefault(seen | 1 << position, {})
                _arrive(flow, after, task.market.outcomes[position], copies, passing, ledger, meter)
        flows = following
    [flow] = flows.values()
    earned = Tally()
    for (weight, _), (_, partial) in flow.items():
        earned.add(partial, weight)
    return ledger.unit * earned.total(meter.spend) / sum(mass for mass, _ in flow.values())


def _arrive(
    flow: _Flow,
    after: _Flow,
    outcomes: Sequence[Product],
    copies: int,
    passing: Collection[Product],
    ledger: Ledger,
    meter: Meter,
) -> None:
    """Add to `after` what `flow` becomes when any one of so many like items arrives."""
    odds = odds_of(outcomes)
    everything = copies * sum(odds)
    kept = [
        (copies * share, *ledger.adds[product])
        for share, product in zip(odds, outcomes, strict=True)
        if product in passing
    ]
    for (weight, used), (mass, partial) in flow.items():
        meter.spend((1 + len(kept)) * (1 + mass.bit_length() // _BITS_PER_STEP))
        rest = everything
        for share, gain, added, size in kept:
            if used + size <= ledger.capacity:
                rest -= share
                entry = after.setdefault((weight + added, used + size), [0, 0])
                entry[0] += share * mass
                entry[1] += share * (partial + gain * mass)
        if rest:
            entry = after.setdefault((weight, used), [0, 0])
            entry[0] += rest * mass
            entry[1] += rest * partial


FORWARD_FLOW = Method("forward flow over weight and capacity", _estimate, _run)

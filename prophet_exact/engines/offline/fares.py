"""One realisation under LCF, from the highest fare down.

Putting a cheaper product in front of a set turns its revenue V into q·r + (1 − q)·V, and multiplies
its chance of no sale by 1 − q. Both rise with the old values, so of the sets with one load only the
best is needed.
"""

from operator import attrgetter, itemgetter
from typing import TypeAlias

from prophet_exact.engines.basics.arithmetic import Load, Rational, fraction, rational
from prophet_exact.engines.basics.methods import START_STEPS, Method
from prophet_exact.engines.offline.every_set import OfflineTask, Optimum
from prophet_exact.engines.revenue.evaluation import fare_order, fare_slowdown
from prophet_exact.engines.sets.feasible import capped_product, count_feasible_sets
from prophet_exact.engines.sets.knapsack import Packing, front_size, unchain, undominated
from prophet_exact.engines.sets.packing import (
    binding,
    capacity_use,
    is_packed,
    packs_sizes,
)
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.models.structures import (
    FareQueue,
)
from prophet_exact.problem.product import Product

#: A set: its load, its revenue with its chance of no sale and its negated tie cost, and its
#: products.
_Offer: TypeAlias = Packing[tuple[Rational, Rational, int], Product]

_NOTHING: _Offer = (0, (rational(0), rational(1), 0), None)
_STEPS_PER_STATE = 2


def _state_steps(task: OfflineTask) -> int:
    return _STEPS_PER_STATE * fare_slowdown(task.market, task.size)


def _estimate(task: OfflineTask) -> int | None:
    market, count = task.market, len(task.candidates)
    if not isinstance(market.structure, FareQueue) or not is_packed(market):
        return None
    tight = binding(market, task.candidates)
    states = capped_product(front_size(count, part.capacity) for part in tight)
    if packs_sizes(market):
        states = min(states, count_feasible_sets(market, task.candidates))
    return START_STEPS + count * states * _state_steps(task)


def _best_of_each_load(front: list[_Offer]) -> list[_Offer]:
    """For each load, the set of the highest revenue, and of those the one that sells least."""
    best: dict[Load, _Offer] = {}
    for entry in front:
        if entry[0] not in best or entry[1] > best[entry[0]][1]:
            best[entry[0]] = entry
    return list(best.values())


def _run(task: OfflineTask, meter: Meter) -> Optimum:
    order = fare_order(task.market)
    usage = capacity_use(task.candidates, binding(task.market, task.candidates))
    # Of two loads on several capacities, the lower number need not leave more room.
    thinned = _best_of_each_load if usage.guards else undominated
    steps = _state_steps(task)
    front = [_NOTHING]
    for product in sorted(task.candidates, key=order.__getitem__, reverse=True):
        meter.spend(steps * len(front))
        (_, chance, price), size = order[product], usage.loads[product]
        earned, missed, cost = chance * price, 1 - chance, task.tie_cost(product)
        # Nothing behind a product that is always considered can sell.
        front += [
            (
                load + size,
                (earned + missed * revenue, missed * unsold, tie - cost),
                (product, chain),
            )
            for load, (revenue, unsold, tie), chain in (front if missed else [_NOTHING])
            if usage.fits(load + size)
        ]
        front = thinned(front)
    _, (revenue, unsold, _), chain = max(front, key=itemgetter(1))
    offered = tuple(sorted(unchain(chain), key=attrgetter("position")))
    return Optimum(offered, fraction(revenue), fraction(1 - unsold))


FALLING_FARES = Method("dynamic programming over fares", _estimate, _run)

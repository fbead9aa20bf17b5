"""One realisation under LCF, from the highest fare down.

Putting a cheaper product in front of a set turns its revenue V into q·r + (1 − q)·V, and multiplies
its chance of no sale by 1 − q. Both rise with the old values, so of the sets with one load only the
best is needed.
"""

from operator import attrgetter

from prophet_exact.engines.basics.arithmetic import fraction, rational
from prophet_exact.engines.basics.methods import Method
from prophet_exact.engines.offline.every_set import OfflineTask, Optimum
from prophet_exact.engines.offline.knapsack import Packing, front_size, unchain, undominated
from prophet_exact.engines.revenue.evaluation import fare_order, fare_slowdown
from prophet_exact.engines.sets.feasible import count_feasible_sets, is_packed, packing, packs_sizes
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.models.structures import (
    FareQueue,
)

_NOTHING: Packing = (0, (rational(0), rational(1)), None)


def _state_steps(task: OfflineTask) -> int:
    return 2 * fare_slowdown(task.market, task.most)


def _estimate(task: OfflineTask) -> int | None:
    market, count = task.market, len(task.candidates)
    if not isinstance(market.structure, FareQueue) or not is_packed(market):
        return None
    states = front_size(count, packing(market)[0])
    if packs_sizes(market):
        states = min(states, count_feasible_sets(market, task.candidates))
    return 10 + count * states * _state_steps(task)


def _run(task: OfflineTask, meter: Meter) -> Optimum:
    order, (capacity, sizes) = fare_order(task.market), packing(task.market)
    steps = _state_steps(task)
    front = [_NOTHING]
    for product in sorted(task.candidates, key=order.__getitem__, reverse=True):
        meter.spend(steps * len(front))
        (_, chance, price), size = order[product], sizes[product]
        earned, missed = chance * price, 1 - chance
        # Nothing behind a product that is always considered can sell.
        front += [
            (load + size, (earned + missed * revenue, missed * unsold), (product, chain))
            for load, (revenue, unsold), chain in (front if missed else [_NOTHING])
            if load + size <= capacity
        ]
        front = undominated(front)
    _, (revenue, unsold), chain = front[-1]
    offered = tuple(sorted(unchain(chain), key=attrgetter("position")))
    return Optimum(offered, fraction(revenue), fraction(1 - unsold))


FALLING_FARES = Method("dynamic programming over fares", _estimate, _run)

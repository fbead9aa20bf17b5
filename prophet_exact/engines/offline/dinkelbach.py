"""One realisation under MNL or GAM, by Dinkelbach's iteration.

A set beats the revenue R exactly when its scores gain − R · weight sum to more than R · base. So
take the set of the highest total score, raise R to its revenue, and repeat until R stays.
"""

from collections.abc import Callable, Sequence
from heapq import nlargest
from operator import attrgetter
from typing import TypeAlias

from prophet_exact.engines.basics.arithmetic import fraction
from prophet_exact.engines.basics.methods import Method
from prophet_exact.engines.offline.every_set import OfflineTask, Optimum
from prophet_exact.engines.offline.knapsack import best_packing, front_size
from prophet_exact.engines.revenue.attraction import Attractions, attractions
from prophet_exact.engines.sets.feasible import count_feasible_sets, is_packed, packing, packs_sizes
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Held
from prophet_exact.problem.product import Product

#: From each product's score to the products that have the highest total.
_Picker: TypeAlias = Callable[[dict[Product, int]], Sequence[Product]]

_USUAL_ROUNDS = 5


def _highest_ratio(
    view: Attractions, gains: dict[Product, int], pick: _Picker, start: Held, meter: Meter
) -> Held:
    """The set with the highest Σ gain / (base + Σ weight) that `pick` can return, or `start`."""
    weights = {product: view.terms[product].weight for product in gains}

    def ratio(held: Sequence[Product]) -> tuple[int, int]:
        total = view.base + sum(map(weights.__getitem__, held))
        return sum(map(gains.__getitem__, held)), total or 1

    best: Sequence[Product] = start
    earned, total = ratio(best)
    while True:
        meter.spend(1 + len(gains) * view.slowdown)
        rival = pick({one: gain * total - weights[one] * earned for one, gain in gains.items()})
        rival_earned, rival_total = ratio(rival)
        if rival_earned * total <= earned * rival_total:
            return tuple(sorted(best, key=attrgetter("position")))
        best, earned, total = rival, rival_earned, rival_total


def poorest_of_size(view: Attractions, products: Held, size: int, meter: Meter) -> Held:
    """The set of exactly `size` of these products that earns the least."""
    idle = tuple(product for product in products if not view.terms[product].attraction)
    if len(idle) >= size:
        return idle[:size]

    def pick(scores: dict[Product, int]) -> list[Product]:
        return nlargest(size, scores, key=scores.__getitem__)

    losses = {product: -view.terms[product].gain for product in products}
    return _highest_ratio(view, losses, pick, products[:size], meter)


def _estimate(task: OfflineTask) -> int | None:
    market, count = task.market, len(task.candidates)
    view = attractions(market)
    if view is None or not is_packed(market):
        return None
    states = 1
    if packs_sizes(market):
        front = front_size(count, packing(market)[0])
        # The bound drops all but a few packings, unless profits follow sizes closely.
        states += min(front, count_feasible_sets(market, task.candidates), 10 * count) // 20
    return 10 + _USUAL_ROUNDS * count * states * view.slowdown // 2


def _run(task: OfflineTask, meter: Meter) -> Optimum:
    market, view = task.market, attractions(task.market)
    assert view is not None
    capacity, sizes = packing(market)

    def pick(scores: dict[Product, int]) -> list[Product]:
        positive = [product for product, score in scores.items() if score > 0]
        if market.unconstrained:
            return positive
        if packs_sizes(market):
            goods = [(sizes[product], scores[product], product) for product in positive]
            return best_packing(goods, capacity, view.slowdown, meter)
        return nlargest(capacity, positive, key=scores.__getitem__)

    gains = {product: view.tilted_gain(view.terms[product]) for product in task.candidates}
    offered = _highest_ratio(view, gains, pick, (), meter)
    return Optimum(offered, *map(fraction, view.revenue_and_sales(offered)))


RISING_RATIOS = Method("Dinkelbach's iteration", _estimate, _run)

"""One realisation under MNL, GAM or additive rewards, by Dinkelbach's iteration.

A set beats the revenue R exactly when its scores gain − R · weight sum to more than R · base. So
take the set of the highest total score, raise R to its revenue, and repeat until R stays.
"""

from collections.abc import Callable, Iterable, Sequence
from heapq import nlargest
from operator import attrgetter
from typing import TypeAlias

from prophet_exact.engines.basics.arithmetic import Load, fraction
from prophet_exact.engines.basics.methods import START_STEPS, Method
from prophet_exact.engines.offline.every_set import OfflineTask, Optimum
from prophet_exact.engines.revenue.attraction import Attractions, attractions
from prophet_exact.engines.sets.feasible import count_feasible_sets
from prophet_exact.engines.sets.knapsack import best_packing, front_size
from prophet_exact.engines.sets.packing import (
    compartments,
    is_packed,
    packing,
    packs_sizes,
)
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Held, Market
from prophet_exact.problem.product import Product

#: From each product's score to the products that have the highest total.
_Picker: TypeAlias = Callable[[dict[Product, int]], Sequence[Product]]

_USUAL_ROUNDS = 5
_SCORES_PER_STEP = 2
# The bound drops all but a few packings, unless profits follow sizes closely.
_MOST_PACKINGS_PER_ITEM = 10
_PACKINGS_PER_SURVIVOR = 20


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
        rival = pick(
            {product: gain * total - weights[product] * earned for product, gain in gains.items()}
        )
        rival_earned, rival_total = ratio(rival)
        if rival_earned * total <= earned * rival_total:
            return tuple(sorted(best, key=attrgetter("position")))
        best, earned, total = rival, rival_earned, rival_total


def _placed(market: Market, products: Iterable[Product]) -> list[tuple[Load, list[Product]]]:
    """Each capacity, with those of these products that draw on it."""
    placed = compartments(market, [[product] for product in products]).values()
    return [(part.capacity, [product for [product] in part.items]) for part in placed]


def worst_full_set(market: Market, view: Attractions, products: Held, meter: Meter) -> Held:
    """Under limits on counts, the set of these products that earns least and leaves no room."""
    placed = _placed(market, products)

    def pick(scores: dict[Product, int]) -> list[Product]:
        return [
            product
            for limit, rivals in placed
            for product in nlargest(int(limit), rivals, key=scores.__getitem__)
        ]

    # A set that attracts nobody may have no denominator, so it is tried first.
    idle = {product: int(not any(view.terms[product])) for product in products}
    start = tuple(sorted(pick(idle), key=attrgetter("position")))
    if all(idle[product] for product in start):
        return start
    # The least revenue is the highest ratio of the negated gains.
    losses = {product: -view.terms[product].gain for product in products}
    return _highest_ratio(view, losses, pick, start, meter)


def _estimate(task: OfflineTask) -> int | None:
    market, count = task.market, len(task.candidates)
    view = attractions(market)
    if view is None or not is_packed(market):
        return None
    states = 1
    if packs_sizes(market):
        [capacity] = packing(market).limits.values()
        fronts = min(front_size(count, capacity), count_feasible_sets(market, task.candidates))
        states += min(fronts, _MOST_PACKINGS_PER_ITEM * count) // _PACKINGS_PER_SURVIVOR
    return START_STEPS + _USUAL_ROUNDS * count * states * view.slowdown // _SCORES_PER_STEP


def _run(task: OfflineTask, meter: Meter) -> Optimum:
    market, view = task.market, attractions(task.market)
    assert view is not None
    placed, sizes = _placed(market, task.candidates), packing(market).sizes

    def best_within(capacity: Load, scores: dict[Product, int]) -> list[Product]:
        if market.unconstrained:
            return list(scores)
        if packs_sizes(market):
            goods = [(sizes[product], score, product) for product, score in scores.items()]
            return best_packing(goods, capacity, view.slowdown, meter)
        return nlargest(int(capacity), scores, key=scores.__getitem__)

    def pick(scores: dict[Product, int]) -> list[Product]:
        picked = []
        for capacity, rivals in placed:
            picked += best_within(
                capacity, {product: scores[product] for product in rivals if scores[product] > 0}
            )
        return picked

    gains = {product: view.tilted_gain(view.terms[product]) for product in task.candidates}
    offered = _highest_ratio(view, gains, pick, (), meter)
    if task.breaks_ties:
        offered = _winner_of_ties(task, view, gains, pick, offered)
    return Optimum(offered, *map(fraction, view.revenue_and_sales(offered)))


def _winner_of_ties(
    task: OfflineTask, view: Attractions, gains: dict[Product, int], pick: _Picker, best: Held
) -> Held:
    """Of the sets that tie with `best`, the one with the least tie cost.

    They are the sets of the highest total score at the ratio of `best`. Scores are whole, so after
    scaling them beyond any sum of tie costs, those costs decide ties and nothing else.
    """
    if not best:
        return best
    if not view.base:
        # A set then earns an average of its revenues, so a single product ties with it.
        tied = view.revenue_and_sales(best)
        singles = [product for product in gains if view.revenue_and_sales((product,)) == tied]
        return (min(singles, key=task.tie_cost),)
    earned = sum(gains[product] for product in best)
    total = view.base + sum(view.terms[product].weight for product in best)
    scale = 1 + sum(map(task.tie_cost, gains))
    scores = {
        product: scale * (gain * total - view.terms[product].weight * earned)
        - task.tie_cost(product)
        for product, gain in gains.items()
    }
    return tuple(sorted(pick(scores), key=attrgetter("position")))


RISING_RATIOS = Method("Dinkelbach's iteration", _estimate, _run)

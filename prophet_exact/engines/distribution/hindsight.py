"""The law of a set that is chosen with every outcome in view.

The prophet takes the feasible set with the most revenue, then the least sales, then the fewest
items, then the first in the order of the file. The almighty adversary forces on a threshold rule
the maximal set of passing products with the least revenue, then the fewest items, then the first
in the order of the file. Both rules tell copies apart, so no method here counts them.
"""

from dataclasses import dataclass
from functools import cached_property
from operator import attrgetter, itemgetter
from typing import TypeAlias

import gmpy2

from prophet_exact.engines import offline
from prophet_exact.engines.basics.arithmetic import Rational, rational
from prophet_exact.engines.basics.methods import (
    BEYOND_REACH,
    Method,
    cheapest,
    require_steps,
    run_cheapest,
)
from prophet_exact.engines.copies.grouping import Grouping, group_products, selections
from prophet_exact.engines.copies.item_types import interchangeable
from prophet_exact.engines.distribution.law import ADVICE, Law, independent_sum, tie_rank, title
from prophet_exact.engines.distribution.order_statistics import (
    Ranking,
    count_sums,
    first_ranked,
    first_ranked_steps,
)
from prophet_exact.engines.hindsight.ranking import Event, ranking_steps, winning_chances
from prophet_exact.engines.policy.almighty import maximal_events, maximal_sets
from prophet_exact.engines.revenue.attraction import adds_up
from prophet_exact.engines.revenue.evaluation import evaluator, evaluator_steps
from prophet_exact.engines.sets.feasible import (
    capped_product,
    count_feasible_sets,
    count_realisations,
    evaluation_steps,
    most_held,
    realisations,
)
from prophet_exact.engines.sets.packing import Items, by_item, compartments, is_packed, most_fitting
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Held, Market
from prophet_exact.problem.product import Product

#: Of the sets that can be chosen in a realisation, the one with the least of these is.
_Rank: TypeAlias = tuple[Rational, Rational, tuple[int, list[int]]]

_STEPS_PER_SET, _STEPS_PER_PRODUCT = 10, 5
_TIE_BYTES_PER_STEP = 20


@dataclass(frozen=True)
class HindsightTask:
    """The prophet's set, or with `forced` the almighty adversary's, among these usable products."""

    market: Market
    products: frozenset[Product]
    forced: bool = False

    def rank(self, held: Held, revenue: Rational, sales: Rational) -> _Rank:
        """The set's place under the tie rule."""
        if self.forced:
            return revenue, rational(0), tie_rank(held)
        return -revenue, sales, tie_rank(held)

    @cached_property
    def grouping(self) -> Grouping:
        return group_products(self.market, self.products, apart=True)


def prophet_set(market: Market, realisation: Held, meter: Meter) -> offline.Optimum:
    """The prophet's set in one realisation, under the whole tie rule."""
    task = _offline_task(market, realisation)
    meter.begin(f"the best set of {len(market)} items", 0)
    _afford_tie_costs(task, meter)
    return offline.solve_offline(task, meter)[0]


def prophet_law(market: Market, meter: Meter) -> Law[Product]:
    """The law of the prophet's revenue, and each product's chance of being in the prophet's set.

    That is the chance that the product occurs and is taken. Divide it by the product's probability
    for the chance of being taken given that it occurs.
    """
    return hindsight_law(HindsightTask(market, market.usable), meter)


def hindsight_law(task: HindsightTask, meter: Meter) -> Law[Product]:
    """The law, by the cheapest method."""
    return run_cheapest(METHODS, task, meter, title(task.market), ADVICE)[0]


def _offline_task(market: Market, realisation: Held) -> offline.OfflineTask:
    """Of identical items the prophet takes the first, so those past a full set are left out."""
    if not market.model.reads_unoffered and count_realisations(market) == 1:
        item_types = interchangeable(market, market.usable.intersection(realisation))
        first = (product for copies in item_types for [product] in copies[: most_held(market)])
        realisation = tuple(sorted(first, key=attrgetter("position")))
    return offline.OfflineTask(market, realisation, breaks_ties=True)


def _afford_tie_costs(task: offline.OfflineTask, meter: Meter) -> None:
    """Each candidate's tie cost has a bit for every item, which counts with very many items."""
    size = len(task.candidates) * len(task.market) // 8
    require_steps(size // _TIE_BYTES_PER_STEP, meter, meter.task, "use fewer items", at_least=True)
    meter.reserve(size)


def _rankings(task: HindsightTask, meter: Meter | None) -> list[Ranking] | None:
    """The choice as independent rankings of single products, or None if it is not one.

    Without a meter, which is enough for an estimate, a product's price stands in for its reward.
    """
    market, items = task.market, by_item(task.products)
    if market.model.reads_unoffered:
        return None
    #: Some items, and how many of them fit together.
    limited: list[tuple[Items, int]]
    if most_fitting(market, items) <= 1:
        limited = [(items, 1)]
    elif adds_up(market) and is_packed(market):
        limited = []
        for part in compartments(market, items).values():
            if not part.can_overflow():
                limited += [([item], 1) for item in part.items]
            elif part.most_fitting() == part.surely_fitting():
                limited.append((part.items, part.most_fitting()))
            else:
                return None
    else:
        return None
    if meter is None:
        alone = {product: (rational(product.revenue), rational(0)) for product in task.products}
    else:
        meter.spend(len(task.products) * evaluator_steps(market, 1))
        evaluate = evaluator(market, meter, 1)
        alone = {product: evaluate((product,)) for product in task.products}
    rankings = []
    for rivals, limit in limited:
        # The prophet prefers fewer items, and so takes no product that earns nothing.
        wanted = [
            product for item in rivals for product in item if task.forced or alone[product][0]
        ]
        wanted.sort(key=lambda product: task.rank((product,), *alone[product]))
        rankings.append(Ranking({product: alone[product][0] for product in wanted}, limit))
    return rankings


def _estimate_ranked_products(task: HindsightTask) -> int | None:
    rankings = _rankings(task, None)
    if rankings is None:
        return None
    steps = sum(map(first_ranked_steps, rankings))
    if len(rankings) <= 1:
        return steps
    rewards = [list(ranking.rewards.values()) for ranking in rankings]
    limits = [ranking.limit for ranking in rankings]
    sizes = list(map(count_sums, rewards, limits))
    every_reward = [reward for listed in rewards for reward in listed]
    # The last convolution, and the others at half of the final number of sums.
    sums = min(count_sums(every_reward, sum(limits)), capped_product(sizes))
    return steps + min(sums * sum(sizes) // 2, 2 * capped_product(sizes))


def _run_ranked_products(task: HindsightTask, meter: Meter) -> Law[Product]:
    rankings = _rankings(task, meter)
    assert rankings is not None
    return independent_sum([first_ranked(ranking, meter) for ranking in rankings], meter)


def _set_steps(task: HindsightTask) -> int:
    size = task.grouping.usual_size
    asking = _STEPS_PER_PRODUCT * len(task.products) if task.forced else 0
    listing = _STEPS_PER_SET + size + (0 if is_packed(task.market) else asking)
    return listing + evaluator_steps(task.market, size)


def _estimate_ranked_sets(task: HindsightTask) -> int | None:
    if task.market.model.reads_unoffered:
        return None
    sets = count_feasible_sets(task.market, task.products)
    return min(sets * _set_steps(task) + ranking_steps(task.grouping, sets), BEYOND_REACH)


def _run_ranked_sets(task: HindsightTask, meter: Meter) -> Law[Product]:
    """Rank all sets. The one that is chosen is the first that the realisation allows."""
    market, grouping, steps = task.market, task.grouping, _set_steps(task)
    evaluate = evaluator(market, meter, grouping.usual_size)
    is_maximal = maximal_events(market, grouping) if task.forced else None
    ranked: list[tuple[_Rank, Rational, Event]] = []
    for selection, used in selections(market, grouping, meter, improving=not task.forced):
        meter.spend(steps)
        event = Event(selection) if is_maximal is None else is_maximal(selection, used)
        if event is not None:
            held = grouping.held(selection)
            revenue, sales = evaluate(held)
            ranked.append((task.rank(held, revenue, sales), revenue, event))
    ranked.sort(key=itemgetter(0), reverse=True)
    law = Law[Product]()
    for index, weight in winning_chances(grouping, [event for *_, event in ranked], meter).items():
        _, revenue, event = ranked[index]
        law.add(gmpy2.mpq(weight, grouping.scale), revenue, grouping.held(event.selection))
    return law


def _hardest_realisation(task: HindsightTask) -> Held:
    """The one with the most, and the smallest, of the task's products."""
    return tuple(
        min(outcomes, key=lambda product: (product not in task.products, product.size))
        for outcomes in task.market.outcomes
    )


def _estimate_each(task: HindsightTask) -> int:
    market, hardest = task.market, _hardest_realisation(task)
    if task.forced:
        sets = count_feasible_sets(market, task.products.intersection(hardest))
        steps = sets * (evaluation_steps(market) + _STEPS_PER_PRODUCT * len(market))
    else:
        _, steps = cheapest(offline.METHODS, _offline_task(market, hardest))
    return count_realisations(market) * (steps + _STEPS_PER_PRODUCT * len(market))


def _run_each(task: HindsightTask, meter: Meter) -> Law[Product]:
    market, law = task.market, Law[Product]()
    hardest = _offline_task(market, _hardest_realisation(task))
    method, _ = cheapest(offline.METHODS, hardest)
    if not task.forced:
        _afford_tie_costs(hardest, meter)
    for chance, realisation in realisations(market):
        meter.spend(_STEPS_PER_PRODUCT * len(market))
        if task.forced:
            law.add(chance, *_forced_set(task, realisation, meter))
        else:
            best = method.run(_offline_task(market, realisation), meter)
            law.add(chance, rational(best.revenue), best.offered)
    return law


def _forced_set(task: HindsightTask, realisation: Held, meter: Meter) -> tuple[Rational, Held]:
    """The almighty adversary's set in one realisation, after its revenue."""
    market, steps = task.market, evaluation_steps(task.market)
    present = tuple(product for product in realisation if product in task.products)
    forced = []
    for held in maximal_sets(market, present, meter):
        meter.spend(steps)
        revenue, sales = map(rational, market.revenue_and_sales(held, realisation))
        forced.append((task.rank(held, revenue, sales), revenue, held))
    return min(forced, key=itemgetter(0))[1:]


METHODS = (
    Method("ranked products", _estimate_ranked_products, _run_ranked_products),
    Method("ranked sets", _estimate_ranked_sets, _run_ranked_sets),
    Method("each realisation in turn", _estimate_each, _run_each),
)

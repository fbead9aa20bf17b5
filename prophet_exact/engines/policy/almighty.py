"""A threshold policy against the almighty adversary.

The adversary can force exactly the maximal feasible subsets of the products that pass: it sends
such a set first, and nothing else fits afterwards.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from fractions import Fraction
from functools import cache
from operator import itemgetter

from prophet_exact.engines.arrival.task import ArrivalTask, Earnings
from prophet_exact.engines.basics.arithmetic import FractionSum, Load, Rational, fraction, rational
from prophet_exact.engines.basics.methods import Method
from prophet_exact.engines.copies.grouping import (
    Grouping,
    Selection,
    count_selections,
    group_products,
    grouping_use,
    selections,
)
from prophet_exact.engines.hindsight.ranking import Event, ranking_steps, winning_chances
from prophet_exact.engines.hindsight.scores import extreme_set, score_steps
from prophet_exact.engines.hindsight.singles import extreme_single, single_steps
from prophet_exact.engines.offline.dinkelbach import worst_full_set
from prophet_exact.engines.policy.branches import is_hindsight, rule_by_rule
from prophet_exact.engines.revenue.attraction import attractions
from prophet_exact.engines.revenue.evaluation import evaluator, evaluator_steps
from prophet_exact.engines.sets.feasible import (
    count_feasible_sets,
    count_realisations,
    evaluation_steps,
    feasible_sets,
    has_room,
    realisations,
)
from prophet_exact.engines.sets.packing import (
    is_packed,
    packs_sizes,
)
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Held, Market
from prophet_exact.problem.product import Product

_STEPS_TO_ASK_FOR_ROOM = 5
_STEPS_TO_RANK_A_SET, _PRODUCTS_PER_STEP = 4, 2


def worst_maximal_set(
    market: Market, passing: Collection[Product], realisation: Held, meter: Meter
) -> tuple[Fraction, Held]:
    """The least revenue that the adversary can force on one realisation, and the set kept."""
    present = tuple(product for product in realisation if product in passing)
    if market.allows(present):
        return market.revenue_and_sales(present, realisation)[0], present
    view = attractions(market)
    if view is not None and is_packed(market) and not packs_sizes(market):
        held = worst_full_set(market, view, present, meter)
        return fraction(view.revenue_and_sales(held)[0]), held
    forced = []
    for held in maximal_sets(market, present, meter):
        meter.spend(evaluation_steps(market))
        forced.append((market.revenue_and_sales(held, realisation)[0], held))
    return min(forced, key=lambda pair: pair[0])


def maximal_sets(market: Market, present: Held, meter: Meter) -> Iterator[Held]:
    """The feasible sets of these products beside which none of the others fits."""
    for held in feasible_sets(market, present):
        meter.spend(_STEPS_TO_ASK_FOR_ROOM * len(present))
        if not any(has_room(market, held, product) for product in present if product not in held):
            yield held


def _estimate_each(task: ArrivalTask) -> int | None:
    market = task.market
    if not is_hindsight(task.order):
        return None
    smallest = {
        product.position: product
        for product in sorted(task.candidates, key=lambda product: -product.size)
    }
    sets = count_feasible_sets(market, smallest.values())
    return (
        count_realisations(market)
        * sets
        * (evaluation_steps(market) + _STEPS_TO_ASK_FOR_ROOM * len(market))
    )


def _run_each(task: ArrivalTask, meter: Meter) -> Earnings:
    total = rational(0)
    for chance, realisation in realisations(task.market):
        meter.spend(evaluation_steps(task.market))
        for rule in task.rules:
            revenue, _ = worst_maximal_set(task.market, rule.passing, realisation, meter)
            total += chance * rational(rule.chance * revenue)
    return Earnings(fraction(total))


def _set_steps(market: Market, grouping: Grouping) -> int:
    """The cost of evaluating and ranking one set."""
    trials = _STEPS_TO_ASK_FOR_ROOM * len(grouping.options) if not is_packed(market) else 0
    ranking = _STEPS_TO_RANK_A_SET + grouping.usual_size // _PRODUCTS_PER_STEP
    return ranking + trials + evaluator_steps(market, grouping.usual_size)


def _estimate_ranked(market: Market, passing: frozenset[Product]) -> int:
    grouping, sets = group_products(market, passing), count_selections(market, passing)
    return sets * _set_steps(market, grouping) + ranking_steps(grouping, sets)


def maximal_events(market: Market, grouping: Grouping) -> Callable[[Selection, Load], Event | None]:
    """From a selection and its load to the event that it is a maximal set, or None if it never is.

    It is maximal when its own products occur, and no other item turns out as an option that would
    still fit. Those options are *barred*.
    """
    usage = grouping_use(market, grouping)
    loads = [usage.loads[option.products[0]] for option in grouping.options]

    def always_barred(barred: Sequence[int]) -> list[int]:
        """The item types of which every outcome passes and is barred."""
        counts = Counter(grouping.options[index].item_type for index in barred)
        return [
            number
            for number, item_type in enumerate(grouping.item_types)
            if not item_type.rest and counts[number] == len(item_type.options)
        ]

    @cache
    def fitting(used: Load) -> tuple[list[int], list[int]]:
        barred = [index for index, load in enumerate(loads) if usage.fits(used + load)]
        return barred, always_barred(barred)

    def event(selection: Selection, used: Load) -> Event | None:
        held_types = [grouping.options[index].item_type for index in selection]
        barred, sure_to_fit = fitting(used)
        if not is_packed(market):
            held = grouping.held(selection)
            # `held` has the first copies of each item type, so the next copy is the one to try.
            barred = [
                index
                for index, option in enumerate(grouping.options)
                if (copy := held_types.count(option.item_type)) < len(option.products)
                and has_room(market, held, option.products[copy])
            ]
            sure_to_fit = always_barred(barred)
        if any(
            held_types.count(number) < grouping.item_types[number].copies for number in sure_to_fit
        ):
            return None
        return Event(selection, barred)

    return event


def _run_ranked(market: Market, passing: frozenset[Product], meter: Meter) -> Rational:
    """Σ revenue · P(the set is maximal, and no poorer set is), over the feasible sets."""
    grouping = group_products(market, passing)
    evaluate, steps = evaluator(market, meter, grouping.usual_size), _set_steps(market, grouping)
    forcing, ranked = maximal_events(market, grouping), []
    for selection, used in selections(market, grouping, meter):
        meter.spend(steps)
        if (event := forcing(selection, used)) is not None:
            ranked.append((evaluate(grouping.held(selection))[0], event))
    ranked.sort(key=itemgetter(0), reverse=True)
    earned = FractionSum()
    for index, chance in winning_chances(grouping, [event for _, event in ranked], meter).items():
        earned.add(chance * ranked[index][0].numerator, ranked[index][0].denominator)
    return earned.total(meter.spend) / grouping.scale


def _estimate_single(market: Market, passing: frozenset[Product]) -> int | None:
    grouping = group_products(market, passing)
    return single_steps(market, grouping) if grouping.most <= 1 else None


def _run_single(market: Market, passing: frozenset[Product], meter: Meter) -> Rational:
    return extreme_single(market, group_products(market, passing), meter, best=False)[0]


def _run_scores(market: Market, passing: frozenset[Product], meter: Meter) -> Rational:
    return extreme_set(market, passing, meter, best=False)[0]


EACH_REALISATION = Method("each realisation in turn", _estimate_each, _run_each)
RANKED_SETS = rule_by_rule("ranked maximal sets", _estimate_ranked, _run_ranked)
WORST_SINGLE = rule_by_rule("ranked single products", _estimate_single, _run_single)
LOWEST_SCORES = rule_by_rule("lowest scores", score_steps, _run_scores)

"""A threshold policy against the almighty adversary.

The adversary can force exactly the maximal feasible subsets of the products that pass: it sends
such a set first, and nothing else fits afterwards.
"""

from collections import Counter
from collections.abc import Callable, Collection, Sequence
from fractions import Fraction
from functools import cache
from operator import itemgetter

from prophet_exact.engines.arithmetic import Rational, Tally, fraction, rational
from prophet_exact.engines.arrival.task import ArrivalTask, Earnings
from prophet_exact.engines.attraction import attractions
from prophet_exact.engines.evaluation import evaluator, evaluator_steps
from prophet_exact.engines.methods import Method
from prophet_exact.engines.offline.ratios import poorest_of_size
from prophet_exact.engines.policy.branches import rule_by_rule
from prophet_exact.engines.ranking import Event, ranking_steps, winning_chances
from prophet_exact.engines.scores import extreme_set, score_steps
from prophet_exact.engines.sets import (
    count_feasible_sets,
    count_realisations,
    evaluation_steps,
    feasible_sets,
    has_room,
    most_held,
    realisations,
)
from prophet_exact.engines.singles import extreme_single, single_steps
from prophet_exact.engines.stock import Selection, Stock, count_selections, selections, stock_of
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Held, Market
from prophet_exact.problem.product import Product


def poorest_set(
    market: Market, passing: Collection[Product], realisation: Held, meter: Meter
) -> tuple[Fraction, Held]:
    """The least revenue that the adversary can force on one realisation, and the set kept."""
    present = tuple(product for product in realisation if product in passing)
    if market.allows(present):
        return market.revenue_and_sales(present, realisation)[0], present
    view = attractions(market)
    if view is not None and market.constraint_kind == "cardinality":
        held = poorest_of_size(view, present, most_held(market), meter)
        return fraction(view.revenue_and_sales(held)[0]), held
    forced = []
    for held in feasible_sets(market, present):
        meter.spend(5 * len(present))
        if not any(has_room(market, held, product) for product in present if product not in held):
            meter.spend(evaluation_steps(market))
            forced.append((market.revenue_and_sales(held, realisation)[0], held))
    return min(forced, key=lambda pair: pair[0])


def _estimate_each(task: ArrivalTask) -> int | None:
    market = task.market
    if task.order != "almighty":
        return None
    smallest = {
        product.position: product
        for product in sorted(task.candidates, key=lambda product: -product.size)
    }
    sets = count_feasible_sets(market, smallest.values())
    return count_realisations(market) * sets * (evaluation_steps(market) + 5 * len(market))


def _run_each(task: ArrivalTask, meter: Meter) -> Earnings:
    total = rational(0)
    for chance, realisation in realisations(task.market):
        meter.spend(evaluation_steps(task.market))
        for rule in task.rules:
            revenue, _ = poorest_set(task.market, rule.passing, realisation, meter)
            total += chance * rational(rule.chance * revenue)
    return Earnings(fraction(total))


def _set_steps(market: Market, stock: Stock) -> int:
    trials = 5 * len(stock.options) if market.constraint_kind is None else 0
    return 4 + trials + stock.most // 2 + evaluator_steps(market, stock.most)


def _estimate_ranked(market: Market, passing: frozenset[Product]) -> int:
    stock, sets = stock_of(market, passing), count_selections(market, passing)
    return sets * _set_steps(market, stock) + ranking_steps(stock, sets)


def _forcing(market: Market, stock: Stock) -> Callable[[Selection, Rational], Event | None]:
    """From a selection and the room it leaves to the event that it is maximal, if it can be."""

    def sure_to_enter(barred: Sequence[int]) -> list[int]:
        kinds = Counter(stock.options[index].kind for index in barred)
        return [
            number
            for number, kind in enumerate(stock.kinds)
            if not kind.rest and kinds[number] == len(kind.options)
        ]

    @cache
    def fitting(room: Rational) -> tuple[list[int], list[int]]:
        barred = [index for index, option in enumerate(stock.options) if option.size <= room]
        return barred, sure_to_enter(barred)

    def event(selection: Selection, room: Rational) -> Event | None:
        kinds = [stock.options[index].kind for index in selection]
        barred, entering = fitting(room)
        if market.constraint_kind is None:
            held = stock.held(selection)
            barred = [
                index
                for index, option in enumerate(stock.options)
                if option.kind not in kinds and has_room(market, held, option.products[0])
            ]
            entering = sure_to_enter(barred)
        if any(kinds.count(kind) < stock.kinds[kind].copies for kind in entering):
            return None
        return Event(selection, barred)

    return event


def _run_ranked(market: Market, passing: frozenset[Product], meter: Meter) -> Rational:
    stock = stock_of(market, passing)
    evaluate, steps = evaluator(market, meter, stock.most), _set_steps(market, stock)
    forcing, ranked = _forcing(market, stock), []
    for selection, room in selections(market, stock, meter):
        meter.spend(steps)
        if (event := forcing(selection, room)) is not None:
            ranked.append((evaluate(stock.held(selection))[0], event))
    ranked.sort(key=itemgetter(0), reverse=True)
    earned = Tally()
    for index, chance in winning_chances(stock, [event for _, event in ranked], meter).items():
        earned.add(chance * ranked[index][0].numerator, ranked[index][0].denominator)
    return earned.total(meter.spend) / stock.scale


def _estimate_single(market: Market, passing: frozenset[Product]) -> int | None:
    stock = stock_of(market, passing)
    return single_steps(market, stock) if stock.most <= 1 else None


def _run_single(market: Market, passing: frozenset[Product], meter: Meter) -> Rational:
    return extreme_single(market, stock_of(market, passing), meter, best=False)[0]


def _run_scores(market: Market, passing: frozenset[Product], meter: Meter) -> Rational:
    return extreme_set(market, passing, meter, best=False)[0]


EACH_REALISATION = Method("each realisation in turn", _estimate_each, _run_each)
RANKED_SETS = rule_by_rule("ranked maximal sets", _estimate_ranked, _run_ranked)
WORST_SINGLE = rule_by_rule("ranked single products", _estimate_single, _run_single)
LOWEST_SCORES = rule_by_rule("lowest scores", score_steps, _run_scores)

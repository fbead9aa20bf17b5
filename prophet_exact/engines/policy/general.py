"""A threshold policy against the almighty adversary, for any model and constraint.

The adversary can force exactly the maximal feasible subsets of the products that pass: it sends
such a set first, and nothing else fits afterwards.
"""

from collections.abc import Collection
from fractions import Fraction

from prophet_exact.engines.arithmetic import fraction, rational
from prophet_exact.engines.arrival.task import ArrivalTask, Earnings
from prophet_exact.engines.methods import Method
from prophet_exact.engines.ranking import Event, ranking_steps, winning_chances
from prophet_exact.engines.sets import (
    count_feasible_sets,
    count_realisations,
    evaluation_steps,
    feasible_sets,
    has_room,
    realisations,
)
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


def _set_steps(market: Market) -> int:
    return evaluation_steps(market) + 3 * sum(map(len, market.outcomes))


def _estimate_ranked(task: ArrivalTask) -> int | None:
    market = task.market
    if task.order != "almighty" or market.model.reads_unoffered:
        return None
    counts = (count_feasible_sets(market, rule.passing) for rule in task.rules)
    return sum(sets * _set_steps(market) + ranking_steps(market, sets) for sets in counts)


def _forcing_event(market: Market, passing: Collection[Product], held: Held) -> Event | None:
    """When `held` is a maximal set: its products occur, and no other item could join them."""
    event: dict[int, Collection[Product]] = {product.position: (product,) for product in held}
    for position, outcomes in enumerate(market.outcomes):
        if position not in event:
            stay_out = [
                product
                for product in outcomes
                if product not in passing or not has_room(market, held, product)
            ]
            if not stay_out:
                return None
            if len(stay_out) < len(outcomes):
                event[position] = stay_out
    return event


def _run_ranked(task: ArrivalTask, meter: Meter) -> Earnings:
    market, steps = task.market, _set_steps(task.market)
    total = rational(0)
    for rule in task.rules:
        ranked = []
        for held in feasible_sets(market, rule.passing):
            meter.spend(steps)
            event = _forcing_event(market, rule.passing, held)
            if event is not None:
                ranked.append((rational(market.revenue_and_sales(held)[0]), event))
        ranked.sort(key=lambda pair: pair[0], reverse=True)
        chances = winning_chances(market, [event for _, event in ranked], meter)
        total += rational(rule.chance) * sum(
            chance * ranked[index][0] for index, chance in chances.items()
        )
    return Earnings(fraction(total))


EACH_REALISATION = Method("each realisation in turn", _estimate_each, _run_each)
RANKED_SETS = Method("ranked maximal sets", _estimate_ranked, _run_ranked)

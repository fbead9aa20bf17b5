"""The prophet by realisations, by sets and by single products."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import product as cartesian
from math import lcm, prod
from typing import NamedTuple

import gmpy2

from prophet_exact.engines import offline
from prophet_exact.engines.basics.arithmetic import (
    FractionSum,
    Integer,
    Rational,
    fraction,
    long_product,
)
from prophet_exact.engines.basics.memo import per_market
from prophet_exact.engines.basics.methods import BEYOND_REACH, Method, cheapest
from prophet_exact.engines.copies.draws import count_draws, draw_steps, draws
from prophet_exact.engines.copies.grouping import count_selections, group_products, selections
from prophet_exact.engines.hindsight.ranking import Event, ranking_steps, winning_chances
from prophet_exact.engines.hindsight.scores import extreme_set, score_steps
from prophet_exact.engines.hindsight.singles import extreme_single, single_steps
from prophet_exact.engines.revenue.attraction import adds_up, attractions
from prophet_exact.engines.revenue.evaluation import evaluator, evaluator_steps
from prophet_exact.engines.sets.feasible import (
    asking_steps,
    capped_product,
    count_realisations,
    realisations,
)
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Held, Market

_STEPS_PER_REALISATION = 10
_STEPS_TO_RANK_A_SET, _PRODUCTS_PER_STEP = 5, 2
# `selections` lists only the sets whose last product raises the revenue. Of the sets of up to k
# products, that is about one in 1 + k / this.
_PRODUCTS_PER_THINNING = 2


class ProphetValue(NamedTuple):
    """OPT and γ, over the market's usable products."""

    value: Fraction
    gamma: Fraction


def prophet_value(value: Rational, gamma: Rational) -> ProphetValue:
    """The answer, from the engines' numbers."""
    return ProphetValue(fraction(value), fraction(gamma))


def _mean(
    terms: Iterable[tuple[Integer, Rational | Fraction, Rational | Fraction]],
    scale: Integer,
    meter: Meter,
) -> ProphetValue:
    """The weighted means of revenue and sales, from triples whose weights sum to `scale`."""
    value, gamma = FractionSum(), FractionSum()
    for weight, revenue, sales in terms:
        value.add(weight * revenue.numerator, revenue.denominator)
        gamma.add(weight * sales.numerator, sales.denominator)
    return prophet_value(value.total(meter.spend) / scale, gamma.total(meter.spend) / scale)


@per_market
def _offline_method(market: Market) -> tuple[Method[offline.OfflineTask, offline.Optimum], int]:
    """The method for all realisations, and its cost on the most expensive of them."""
    # That is the one with the most, and the smallest, usable products.
    hardest = tuple(
        min(outcomes, key=lambda product: (product not in market.usable, product.size))
        for outcomes in market.outcomes
    )
    method, steps = cheapest(offline.METHODS, offline.OfflineTask(market, hardest))
    return method, steps + _STEPS_PER_REALISATION + len(market)


def _estimate_each(market: Market) -> int:
    steps = _offline_method(market)[1]
    if market.model.reads_unoffered:
        return count_realisations(market) * steps
    grouping = group_products(market, market.usable)
    count = capped_product(count_draws(grouping, item_type) for item_type in grouping.item_types)
    return count * steps + sum(draw_steps(grouping, item_type) for item_type in grouping.item_types)


def _weighted_realisations(
    market: Market, meter: Meter
) -> tuple[Iterator[tuple[Integer, Held]], Integer]:
    """Each realisation with a whole weight, and the sum of the weights.

    Unless the model reads unoffered outcomes, a realisation lists only its usable products, and
    stands for all those that differ from it by a swap of identical items.
    """
    if market.model.reads_unoffered:
        scale = long_product(
            lcm(*(product.probability.denominator for product in outcomes))
            for outcomes in market.outcomes
        )
        return (((chance * scale).numerator, held) for chance, held in realisations(market)), scale
    grouping = group_products(market, market.usable)

    def counted() -> Iterator[tuple[Integer, Held]]:
        for drawn in cartesian(
            *(draws(grouping, item_type, meter) for item_type in grouping.item_types)
        ):
            present = [
                index for counts, _ in drawn for index in counts for _ in range(counts[index])
            ]
            weights = (weight for _, weight in drawn)
            yield prod(weights, start=gmpy2.mpz(1)), grouping.held(present)

    return counted(), grouping.scale


def _run_each(market: Market, meter: Meter) -> ProphetValue:
    method, _ = _offline_method(market)
    weighted, scale = _weighted_realisations(market, meter)

    def optima() -> Iterator[tuple[Integer, Fraction, Fraction]]:
        for weight, realisation in weighted:
            meter.spend(_STEPS_PER_REALISATION + len(realisation))
            best = method.run(offline.OfflineTask(market, realisation), meter)
            yield weight, best.revenue, best.sales

    return _mean(optima(), scale, meter)


def _set_steps(market: Market) -> int:
    size = group_products(market, market.usable).usual_size
    return _STEPS_TO_RANK_A_SET + size // _PRODUCTS_PER_STEP + evaluator_steps(market, size)


def _estimate_ranked(market: Market) -> int | None:
    if market.model.reads_unoffered:
        return None
    grouping, sets = group_products(market, market.usable), count_selections(market, market.usable)
    if attractions(market) is not None and not adds_up(market) and sets < BEYOND_REACH:
        sets //= 1 + grouping.usual_size // _PRODUCTS_PER_THINNING
    asking = asking_steps(market, len(grouping.options), grouping.usual_size)
    return sets * (asking + _set_steps(market)) + ranking_steps(grouping, sets)


def _run_ranked(market: Market, meter: Meter) -> ProphetValue:
    """Rank all feasible sets. The prophet gets the highest-ranked one whose products all occur."""
    grouping, steps = group_products(market, market.usable), _set_steps(market)
    evaluate = evaluator(market, meter, grouping.usual_size)
    ranked = []
    for selection, _ in selections(market, grouping, meter, improving=True):
        meter.spend(steps)
        revenue, sales = evaluate(grouping.held(selection))
        ranked.append((revenue, -sales, selection))
    ranked.sort()
    chances = winning_chances(grouping, [Event(selection) for _, _, selection in ranked], meter)
    terms = ((chance, ranked[index][0], -ranked[index][1]) for index, chance in chances.items())
    return _mean(terms, grouping.scale, meter)


def _estimate_single(market: Market) -> int | None:
    grouping, view = group_products(market, market.usable), attractions(market)
    # Without an outside option a set earns an average of its revenues, so one product is enough.
    averages = view is not None and not view.base
    if market.model.reads_unoffered or not (grouping.most <= 1 or averages):
        return None
    return single_steps(market, grouping)


def _run_single(market: Market, meter: Meter) -> ProphetValue:
    return prophet_value(
        *extreme_single(market, group_products(market, market.usable), meter, best=True)
    )


def _estimate_scores(market: Market) -> int | None:
    view = attractions(market)
    return score_steps(market, market.usable) if view and view.base else None


def _run_scores(market: Market, meter: Meter) -> ProphetValue:
    return prophet_value(*extreme_set(market, market.usable, meter, best=True))


EACH_REALISATION = Method("each realisation in turn", _estimate_each, _run_each)
RANKED_SETS = Method("ranked feasible sets", _estimate_ranked, _run_ranked)
BEST_SINGLE = Method("ranked single products", _estimate_single, _run_single)
HIGHEST_SCORES = Method("highest scores", _estimate_scores, _run_scores)

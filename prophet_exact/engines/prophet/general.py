"""The prophet under any model and constraint."""

from fractions import Fraction
from typing import NamedTuple

from prophet_exact.engines import offline
from prophet_exact.engines.arithmetic import fraction, rational
from prophet_exact.engines.methods import Method, cheapest
from prophet_exact.engines.ranking import ranking_steps, winning_chances
from prophet_exact.engines.sets import (
    count_feasible_sets,
    count_realisations,
    evaluation_steps,
    feasible_sets,
    realisations,
)
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market


class Prophecy(NamedTuple):
    """OPT and γ, over the market's usable products."""

    value: Fraction
    gamma: Fraction


def _estimate_each(market: Market) -> int:
    # The realisation with the most, and the smallest, usable products is the dearest.
    dearest = tuple(
        min(outcomes, key=lambda product: (product not in market.usable, product.size))
        for outcomes in market.outcomes
    )
    _, steps = cheapest(offline.METHODS, offline.OfflineTask(market, dearest))
    return count_realisations(market) * (steps + 20 * len(market))


def _run_each(market: Market, meter: Meter) -> Prophecy:
    value = gamma = rational(0)
    for chance, realisation in realisations(market):
        task = offline.OfflineTask(market, realisation)
        best = cheapest(offline.METHODS, task)[0].run(task, meter)
        value += chance * rational(best.revenue)
        gamma += chance * rational(best.sales)
    return Prophecy(fraction(value), fraction(gamma))


def _estimate_ranked(market: Market) -> int | None:
    if market.model.reads_unoffered:
        return None
    sets = count_feasible_sets(market, market.usable)
    return sets * evaluation_steps(market) + ranking_steps(market, sets)


def _run_ranked(market: Market, meter: Meter) -> Prophecy:
    steps = evaluation_steps(market)
    ranked = []
    for offered in feasible_sets(market, market.usable):
        meter.spend(steps)
        revenue, sales = market.revenue_and_sales(offered)
        ranked.append((rational(revenue), -rational(sales), offered))
    ranked.sort(key=lambda entry: entry[:2])
    events = [{product.position: (product,) for product in offered} for _, _, offered in ranked]
    chances = winning_chances(market, events, meter).items()
    return Prophecy(
        fraction(sum(chance * ranked[index][0] for index, chance in chances)),
        fraction(sum(chance * -ranked[index][1] for index, chance in chances)),
    )


EACH_REALISATION = Method("each realisation in turn", _estimate_each, _run_each)
RANKED_SETS = Method("ranked feasible sets", _estimate_ranked, _run_ranked)

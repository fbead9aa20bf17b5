"""The best set for one realisation under any model and constraint, by trying each."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from prophet_exact.engines.basics.arithmetic import Rational, fraction, rational
from prophet_exact.engines.basics.methods import Method
from prophet_exact.engines.revenue.evaluation import evaluator, evaluator_steps
from prophet_exact.engines.sets.feasible import (
    asking_steps,
    count_feasible_sets,
    feasible_sets,
    usual_size,
)
from prophet_exact.engines.sets.packing import is_packed, most_fitting, packs_sizes
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Held, Market
from prophet_exact.problem.product import Product

_STEPS_PER_SET = 3
# Listing a set sums its sizes, as fractions, once for each product.
_STEPS_PER_SIZE_ADDED = 2


@dataclass(frozen=True)
class OfflineTask:
    """One outcome for every item. Unless the model reads them, unusable ones may be left out."""

    market: Market
    realisation: Held
    #: Whether a tie in revenue and sales goes to the fewest items, and then to the first in the
    #: file. Otherwise any of the tied sets will do, which is quicker.
    breaks_ties: bool = False

    @cached_property
    def candidates(self) -> list[Product]:
        return [product for product in self.realisation if product in self.market.usable]

    def tie_cost(self, product: Product) -> int:
        """Of two sets that tie, the one with the lower sum of these costs wins.

        With n items, the one at position i costs 2^n − 2^(n − 1 − i). The amounts subtracted sum to
        less than 2^n, so fewer items cost less. Each exceeds all later ones together, so of two
        sets of one size, the one with the first item in which they differ costs less.
        """
        count = len(self.market)
        return (1 << count) - (1 << count - 1 - product.position) if self.breaks_ties else 0

    @cached_property
    def size(self) -> int:
        """For costs only: about how many of the candidates a large feasible set has."""
        market = self.market
        bound = most_fitting(market, [[product] for product in self.candidates])
        return bound if is_packed(market) else min(bound, usual_size(market, market.usable))


@dataclass(frozen=True)
class Optimum:
    """A set of the highest revenue that sells least often."""

    offered: Held
    revenue: Fraction
    sales: Fraction


def _estimate(task: OfflineTask) -> int:
    return count_feasible_sets(task.market, task.candidates) * _set_steps(task)


def _set_steps(task: OfflineTask) -> int:
    checking = _STEPS_PER_SIZE_ADDED * task.size**2 if packs_sizes(task.market) else 0
    asking = asking_steps(task.market, len(task.candidates), task.size)
    return _STEPS_PER_SET + checking + asking + evaluator_steps(task.market, task.size)


def _run(task: OfflineTask, meter: Meter) -> Optimum:
    evaluate, steps = evaluator(task.market, meter, task.size, task.realisation), _set_steps(task)
    best: tuple[Held, Rational, Rational] = ((), rational(0), rational(0))
    for offered in feasible_sets(task.market, task.candidates):
        meter.spend(steps)
        revenue, sales = evaluate(offered)
        if (revenue, -sales) > (best[1], -best[2]) or (
            task.breaks_ties
            and (revenue, sales) == best[1:]
            and sum(map(task.tie_cost, offered)) < sum(map(task.tie_cost, best[0]))
        ):
            best = offered, revenue, sales
    return Optimum(best[0], fraction(best[1]), fraction(best[2]))


EVERY_SET = Method("every feasible set", _estimate, _run)

"""How many states and steps backward induction takes. Quick at any size, and only an estimate."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from heapq import nlargest
from itertools import accumulate
from math import ceil, exp, lgamma, log
from typing import NamedTuple, TypeVar

from prophet_exact.engines.arrival.induction import BITS_PER_STEP, MOVE_STEPS
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.arrival.totals import Totals
from prophet_exact.engines.basics.methods import BEYOND_REACH
from prophet_exact.engines.sets.feasible import capped_product, count_multisets, count_within
from prophet_exact.engines.sets.packing import CapacityUse
from prophet_exact.problem.orders import Evaluation
from prophet_exact.problem.product import Product

Entry = TypeVar("Entry")

# Past this many items, the states have stopped growing or are beyond reach already.
_MOST_SAMPLED = 1_000
# The states grow quickly, so a layer of the mean size comes after the middle.
_TYPICAL_PROGRESS = Fraction(3, 5)
# Of N fixed orders, about N^(1/12) suffixes of one set are undominated, and at most 20 are counted.
_UNDOMINATED_ROOT, _MOST_UNDOMINATED = 12, 20
# Given the weight, about one value in so many of `earned`, and of `used`, is reached.
_EARNINGS_PER_ONE_REACHED, _LOADS_PER_ONE_REACHED = 4, 2
# Induction passes over the states twice: to list them, and to value them.
_PASSES = 2
# Each arrival handles an integer with a bit for every item.
_SEEN_BITS_PER_STEP = 200


def evenly_sampled(entries: Sequence[Entry], count: int) -> list[Entry]:
    """A sample that stands for `count` entries, evenly spaced."""
    count = min(count, len(entries), _MOST_SAMPLED)
    return [entries[index * len(entries) // count] for index in range(count)]


def typically_seen(size: int) -> int:
    """The number of arrivals after which a layer of states has about the mean size."""
    return ceil(_TYPICAL_PROGRESS * size)


def sampled_outcomes(task: ArrivalTask) -> list[tuple[Product, ...]]:
    """The outcomes of a sample of the active items."""
    return [
        task.market.outcomes[position] for position in evenly_sampled(task.active, len(task.active))
    ]


def count_moves(task: ArrivalTask) -> int:
    """About how many outcomes the active items have in all."""
    items = sampled_outcomes(task)
    return sum(map(len, items)) * len(task.active) // (len(items) or 1)


def chance_bits(task: ArrivalTask) -> int:
    """About the length of the common denominator of all chances."""
    items = sampled_outcomes(task)
    bits = sum(
        max(product.probability.denominator for product in item).bit_length() for item in items
    )
    return bits * len(task.active) // (len(items) or 1)


def count_subsets(task: ArrivalTask) -> int:
    """How many sets of items can have arrived, with identical items counted."""
    return capped_product(1 + len(group) for group in task.groups)


def induction_steps(task: ArrivalTask, states: Callable[[int], int], payoff_steps: int) -> int:
    """The cost of the plain induction under the task's order.

    `states(n)` is the number of states after n active items, and `payoff_steps` the cost of
    valuing one final state.
    """
    size = len(task.active)
    if not size:
        return payoff_steps
    outcomes = count_moves(task) / size
    arithmetic = outcomes * (1 + chance_bits(task) // BITS_PER_STEP)
    move = _PASSES * MOVE_STEPS * outcomes + arithmetic - outcomes
    last = states(size)
    steps = last * payoff_steps
    if task.as_given or steps >= BEYOND_REACH:
        moving = int(move * (last + size * states(size // 2)))
        return steps + moving + size * len(task.market) // _SEEN_BITS_PER_STEP
    # On average, half of the groups have an item still to come.
    arrivals = count_subsets(task) * len(task.groups) / 2
    steps += int(arrivals * states(typically_seen(size)) * move)
    if task.order.evaluation is Evaluation.EXTREME_SEQUENCE and steps < BEYOND_REACH:
        orders = lgamma(size + 1) - sum(lgamma(len(group) + 1) for group in task.groups)
        suffixes = exp(min(orders / _UNDOMINATED_ROOT, log(_MOST_UNDOMINATED)))
        steps += int(arrivals * states(size // 2) * arithmetic * suffixes)
    return min(steps, BEYOND_REACH)


def additions(task: ArrivalTask) -> list[list[Totals]]:
    """For each of a sample of the active items, what its candidates add to the totals."""
    adds = task.scaled.adds if task.scaled else {}
    return [
        [adds[product] for product in item if product in adds] for item in sampled_outcomes(task)
    ]


class _Demand(NamedTuple):
    """What some items ask of one capacity."""

    limit: int
    #: By the index of each item that can draw on it, the load of each of the item's products.
    loads: dict[int, list[int]]

    def most_fitting(self) -> int:
        smallest = sorted(map(min, self.loads.values()))
        return sum(used <= self.limit for used in accumulate(smallest))


def _demands(loads: Sequence[Sequence[int]], usage: CapacityUse) -> list[_Demand]:
    """The demand on each capacity, from the combined load of each product of each item."""
    if not usage.guards:
        return [_Demand(int(usage.capacity), dict(enumerate(map(list, loads))))]
    demands: dict[int, _Demand] = {}
    for index, item in enumerate(loads):
        for outcome, load in enumerate(item):
            for unit, amount in usage.split(load):
                demand = demands.setdefault(unit, _Demand(usage.limits[unit], {}))
                demand.loads.setdefault(index, [0] * len(item))[outcome] = amount
    return list(demands.values())


def _relaxed(loads: Sequence[Sequence[int]], demands: Sequence[_Demand]) -> list[_Demand]:
    """A relaxation in which each item draws on one capacity: the one that excludes most items.

    Every feasible set stays feasible, so a count for the relaxation is an upper bound.
    """
    if len(demands) > 1:
        demands = sorted(demands, key=lambda demand: demand.most_fitting() - len(demand.loads))
    left, disjoint = set(range(len(loads))), []
    for limit, by_index in demands:
        own = {index: item for index, item in by_index.items() if index in left}
        disjoint.append(_Demand(limit, own))
        left.difference_update(own)
    if left:
        disjoint.append(_Demand(0, {index: [0] * len(loads[index]) for index in left}))
    return disjoint


def most_kept(loads: Sequence[Sequence[int]], usage: CapacityUse) -> int:
    """At least the number of items that fit together, given the loads of each one's products.

    This is a true bound: the array method sizes its bit fields by it.
    """
    return sum(demand.most_fitting() for demand in _relaxed(loads, _demands(loads, usage)))


def count_totals(items: Sequence[Sequence[Totals]], usage: CapacityUse) -> int:
    """About how many different totals these items can reach.

    It is the least of three counts: the points of the box in which the totals lie, the multisets
    of the distinct additions, and the feasible sets.
    """
    loads = [[adds.used for adds in item] for item in items]
    demands = _demands(loads, usage)
    disjoint = _relaxed(loads, demands)
    held = sum(demand.most_fitting() for demand in disjoint)
    if not held:
        return 1
    highest = zip(*(map(max, zip(*item, strict=True)) for item in items), strict=True)
    earned, weight, _ = (1 + sum(nlargest(held, column)) for column in highest)
    sides = [1 + earned // _EARNINGS_PER_ONE_REACHED, weight]
    for limit, by_index in demands:
        used = min(1 + sum(nlargest(held, map(max, by_index.values()))), limit)
        sides.append(1 + (used if usage.guards else used // _LOADS_PER_ONE_REACHED))
    return min(
        capped_product(sides),
        count_multisets(len({adds for item in items for adds in item}), held),
        capped_product(count_within(by_index.values(), limit) for limit, by_index in disjoint),
    )

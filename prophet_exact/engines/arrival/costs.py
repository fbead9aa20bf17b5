"""How many states and steps backward induction takes. Quick at any size, and only an estimate."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from heapq import nlargest
from itertools import accumulate
from math import ceil, exp, lgamma, log
from typing import TypeVar

from prophet_exact.engines.arrival.induction import BITS_PER_STEP, MOVE_STEPS
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.arrival.totals import Totals
from prophet_exact.engines.basics.methods import BEYOND_REACH
from prophet_exact.engines.sets.feasible import capped_product, count_multisets, count_within
from prophet_exact.engines.sets.packing import (
    CapacityUse,
)
from prophet_exact.problem.orders import Evaluation
from prophet_exact.problem.product import Product

Entry = TypeVar("Entry")

# Past this many items, the states have stopped growing or are beyond reach already.
_MOST_SAMPLED = 1_000
# The states grow quickly, so a layer of the mean size comes after the middle.
_TYPICAL_PROGRESS = Fraction(3, 5)
# Of all fixed orders, about this root of their number escape domination at a time.
_UNDOMINATED_ROOT, _MOST_UNDOMINATED = 12, 20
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
    bits = sum(max(one.probability.denominator for one in item).bit_length() for item in items)
    return bits * len(task.active) // (len(items) or 1)


def count_subsets(task: ArrivalTask) -> int:
    """How many sets of items can have arrived, with identical items counted."""
    return capped_product(1 + len(group) for group in task.groups)


def induction_steps(task: ArrivalTask, states: Callable[[int], int], payoff_steps: int) -> int:
    """The cost under the task's order, given the number of states after some active items."""
    size = len(task.active)
    if not size:
        return payoff_steps
    outcomes = count_moves(task) / size
    arithmetic = outcomes * (1 + chance_bits(task) // BITS_PER_STEP)
    move = _PASSES * MOVE_STEPS * outcomes + arithmetic - outcomes
    last = states(size)
    steps = last * payoff_steps
    if task.as_given or steps >= BEYOND_REACH:
        return (
            steps
            + int(move * (last + size * states(size // 2)))
            + size * len(task.market) // _SEEN_BITS_PER_STEP
        )
    # On average, half of the groups have an item still to come.
    arrivals = count_subsets(task) * len(task.groups) / 2
    steps += int(arrivals * states(typically_seen(size)) * move)
    if task.order.evaluation is Evaluation.EXTREME_SEQUENCE and steps < BEYOND_REACH:
        orders = lgamma(size + 1) - sum(lgamma(len(group) + 1) for group in task.groups)
        endings = exp(min(orders / _UNDOMINATED_ROOT, log(_MOST_UNDOMINATED)))
        steps += int(arrivals * states(size // 2) * arithmetic * endings)
    return min(steps, BEYOND_REACH)


def additions(task: ArrivalTask) -> list[list[Totals]]:
    """For each of a sample of the active items, what its candidates add to the totals."""
    adds = task.scaled.adds if task.scaled else {}
    return [
        [adds[product] for product in item if product in adds] for item in sampled_outcomes(task)
    ]


def _by_capacity(
    loads: Iterable[Sequence[int]], usage: CapacityUse
) -> list[tuple[int, list[Sequence[int]]]]:
    """Each capacity with the loads of its items. Under several, each load counts as 1 or 0."""
    if not usage.guards:
        return [(usage.capacity, list(loads))]
    placed: dict[int, list[Sequence[int]]] = {}
    for item in loads:
        placed.setdefault(item[0], []).append([min(load, 1) for load in item])
    return [(usage.limits.get(load, 0), items) for load, items in placed.items()]


def most_kept(loads: Iterable[int], usage: CapacityUse) -> int:
    """How many of these loads can fit together."""
    return sum(
        used <= capacity
        for capacity, items in _by_capacity(([load] for load in loads), usage)
        for used in accumulate(sorted(load for [load] in items))
    )


def count_totals(items: Sequence[Sequence[Totals]], usage: CapacityUse) -> int:
    """About how many different totals these items can reach: the least of three bounds."""
    held = most_kept((min(one.used for one in item) for item in items), usage)
    if not held:
        return 1
    # The totals lie in a box. Given the weight, the others cover only part of their sides.
    highest = zip(*(map(max, zip(*item, strict=True)) for item in items), strict=True)
    earned, weight, _ = (1 + sum(nlargest(held, column)) for column in highest)
    sides = [1 + earned // _EARNINGS_PER_ONE_REACHED, weight]
    placed = _by_capacity(([one.used for one in item] for item in items), usage)
    for capacity, loads in placed:
        used = min(1 + sum(nlargest(held, map(max, loads))), capacity)
        sides.append(1 + (used if usage.guards else used // _LOADS_PER_ONE_REACHED))
    return min(
        capped_product(sides),
        count_multisets(len({one for item in items for one in item}), held),
        capped_product(count_within(loads, capacity) for capacity, loads in placed),
    )

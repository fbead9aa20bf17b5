"""How many states and steps backward induction takes. Quick at any size, and only an estimate."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from heapq import nlargest
from itertools import accumulate
from math import exp, lgamma, log
from typing import TypeVar

from prophet_exact.engines.arrival.induction import BITS_PER_STEP, MOVE_STEPS
from prophet_exact.engines.arrival.task import EXTREME_ORDERS, ArrivalTask
from prophet_exact.engines.arrival.totals import Totals
from prophet_exact.engines.methods import BEYOND_REACH
from prophet_exact.engines.sets import capped_product

Entry = TypeVar("Entry")

_SIZE_BUCKETS = 32
# Past this many items the lattice of totals is the smaller count, or both are beyond reach.
_MOST_ITEMS_COUNTED = 2_000
# Fixed orders mostly differ in their first few items.
_LEADING_ITEMS = 12


def spread(entries: Sequence[Entry], count: int) -> list[Entry]:
    """About `count` entries, evenly spaced."""
    count = min(count, len(entries))
    return [entries[index * len(entries) // count] for index in range(count)]


def chance_bits(task: ArrivalTask) -> int:
    """The length of the common denominator of all chances, roughly."""
    outcomes = (task.market.outcomes[position] for position in task.active)
    return sum(max(one.probability.denominator for one in item).bit_length() for item in outcomes)


def count_subsets(task: ArrivalTask) -> int:
    """How many sets of items can have arrived, with identical items counted."""
    return capped_product(1 + len(group) for group in task.groups)


def induction_steps(task: ArrivalTask, states: Callable[[int], int], payoff_steps: int) -> int:
    """The cost under the task's order, given the number of states after some active items."""
    size = len(task.active)
    if not size:
        return payoff_steps
    outcomes = sum(len(task.market.outcomes[position]) for position in task.active) / size
    arithmetic = outcomes * (1 + chance_bits(task) // BITS_PER_STEP)
    move = 2 * MOVE_STEPS * outcomes + arithmetic - outcomes
    last = states(size)
    steps = last * payoff_steps
    if task.as_given or steps >= BEYOND_REACH:
        # Each arrival also handles an integer with a bit for every item.
        return (
            steps + int(move * (last + size * states(size // 2))) + size * len(task.market) // 200
        )
    subsets = count_subsets(task)
    steps += int(subsets * len(task.groups) / 2 * states(-(-3 * size // 5)) * move)
    if task.order in EXTREME_ORDERS and steps < BEYOND_REACH:
        orders = lgamma(size + 1) - sum(lgamma(len(group) + 1) for group in task.groups)
        for seen in range(min(size, _LEADING_ITEMS)):
            endings = orders - min(lgamma(seen + 1), orders * seen / size)
            steps += int(exp(min(endings, log(BEYOND_REACH))) * (4 + states(seen) * arithmetic))
    return min(steps, BEYOND_REACH)


def additions(task: ArrivalTask) -> list[list[Totals]]:
    """For each active item, what its candidates add to the totals."""
    adds = task.ledger.adds if task.ledger else {}
    outcomes = (task.market.outcomes[position] for position in task.active)
    return [[adds[product] for product in item if product in adds] for item in outcomes]


def most_kept(sizes: Iterable[int], capacity: int) -> int:
    """How many of these sizes can fit together."""
    return sum(used <= capacity for used in accumulate(sorted(sizes)))


def count_totals(items: Sequence[Sequence[Totals]], capacity: int) -> int:
    """About how many different totals these items can reach: the least of three bounds."""
    held = most_kept((min(one.used for one in item) for item in items), capacity)
    if not held:
        return 1
    # The totals lie in a box. Given the weight, the other two cover only part of their sides.
    highest = zip(*(map(max, zip(*item, strict=True)) for item in items), strict=True)
    earned, weight, used = (1 + sum(nlargest(held, column)) for column in highest)
    count = capped_product((1 + earned // 4, weight, 1 + min(used, capacity) // 2))
    kinds = len({one for item in items for one in item})
    multisets = lgamma(kinds + held + 1) - lgamma(kinds + 1) - lgamma(held + 1)
    count = min(count, round(exp(min(multisets, log(BEYOND_REACH)))))
    if len(items) > _MOST_ITEMS_COUNTED:
        return count
    return _count_sets(items, capacity, count)


def _count_sets(items: Sequence[Sequence[Totals]], capacity: int, enough: int) -> int:
    """At least the number of sets that fit, or `enough` if that is less."""
    grid = 1 + capacity // _SIZE_BUCKETS
    counts = [1] + [0] * (capacity // grid)
    for item in items:
        before = counts[:]
        for size, ways in Counter(one.used // grid for one in item).items():
            counts[size:] = [a + ways * b for a, b in zip(counts[size:], before, strict=False)]
        if sum(counts) >= enough:
            return enough
    return sum(counts)

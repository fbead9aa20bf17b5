"""The 0-1 knapsack problem, exactly, for sizes and profits of any length."""

from bisect import bisect
from collections.abc import Iterator, Sequence
from itertools import accumulate
from operator import itemgetter
from typing import Any, TypeAlias, TypeVar

import gmpy2

from prophet_exact.engines.basics.arithmetic import Rational
from prophet_exact.problem.limits import Meter

_Choice = TypeVar("_Choice")
#: The choices of a packing: None, or the latest one and the chain before it.
Chain: TypeAlias = Any
#: A load, what it is worth (anything that can be compared), and how it was reached.
Packing: TypeAlias = tuple[Rational, Any, Chain]

_STEPS_PER_PACKING = 2


def unchain(chain: Chain) -> Iterator[Any]:
    """The choices of a chain, the latest first."""
    while chain is not None:
        choice, chain = chain
        yield choice


def undominated(packings: list[Packing]) -> list[Packing]:
    """By rising load, those worth more than every lighter one. The earlier listed wins a tie."""
    kept: list[Packing] = []
    for packing in sorted(packings, key=itemgetter(0)):
        if not kept or packing[1] > kept[-1][1]:
            if kept and kept[-1][0] == packing[0]:
                kept.pop()
            kept.append(packing)
    return kept


def front_size(items: int, capacity: Rational) -> int:
    """About how many undominated packings there are.

    Fine sizes seldom give more than items². Contrived ones can, and then meet the work limit.
    """
    loads = capacity + 1 if isinstance(capacity, int) else items**2
    return min(loads, 1 + items**2)


def best_packing(
    goods: Sequence[tuple[Rational, int, _Choice]], capacity: Rational, slowdown: int, meter: Meter
) -> list[_Choice]:
    """The most profitable goods that fit. Each is a size, a positive profit and a label.

    Goods are taken up by falling profit per size. A packing is dropped when another is as light and
    as profitable, or when even fractions of the remaining goods cannot lift it above the best.
    """
    free = [label for size, _, label in goods if not size]
    queue = [good for good in goods if good[0]]
    queue.sort(key=lambda good: gmpy2.mpq(good[0], good[1]))
    loads = [0, *accumulate(size for size, _, _ in queue)]
    profits = [0, *accumulate(profit for _, profit, _ in queue)]
    best, best_chain, best_run = 0, None, slice(0)
    front: list[Packing] = [(0, 0, None)]
    for start, (size, profit, label) in enumerate(queue):
        meter.spend(_STEPS_PER_PACKING * slowdown * len(front))
        promising, larger = [], []
        for packing in front:
            load, value, chain = packing
            reach = capacity - load + loads[start]
            stop = bisect(loads, reach) - 1
            greedy = value + profits[stop] - profits[start]
            if greedy > best:
                best, best_chain, best_run = greedy, chain, slice(start, stop)
            if stop == len(queue):
                continue
            next_size, next_profit, _ = queue[stop]
            if (reach - loads[stop]) * next_profit > (best - greedy) * next_size:
                promising.append(packing)
                if load + size <= capacity:
                    larger.append((load + size, value + profit, (label, chain)))
        front = undominated(promising + larger)
        if not front:
            break
    return [*free, *unchain(best_chain), *(label for _, _, label in queue[best_run])]

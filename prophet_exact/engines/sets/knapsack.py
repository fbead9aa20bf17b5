"""The 0-1 knapsack problem, exactly, for sizes and profits of any length."""

from bisect import bisect
from collections.abc import Iterator, Sequence
from itertools import accumulate
from operator import itemgetter
from typing import TypeAlias, TypeVar

import gmpy2

from prophet_exact.engines.basics.arithmetic import Load, Rational
from prophet_exact.problem.limits import Meter

_Choice = TypeVar("_Choice")
#: What a packing earns: a whole profit, or numbers that are compared in turn.
_Value = TypeVar("_Value", int, tuple[Rational, Rational, int])
#: The choices of a packing: None, or the latest one and the chain before it.
Chain: TypeAlias = tuple[_Choice, "Chain[_Choice]"] | None
#: A load, its value, and how it was reached.
Packing: TypeAlias = tuple[Load, _Value, Chain[_Choice]]

_STEPS_PER_PACKING = 2


def unchain(chain: Chain[_Choice]) -> Iterator[_Choice]:
    """The choices of a chain, the latest first."""
    while chain is not None:
        choice, chain = chain
        yield choice


def undominated(packings: list[Packing[_Value, _Choice]]) -> list[Packing[_Value, _Choice]]:
    """The Pareto front: by rising load, the packings of more value than every lighter one.

    Of two equal packings, the one that is listed first stays.
    """
    kept: list[Packing[_Value, _Choice]] = []
    for packing in sorted(packings, key=itemgetter(0)):
        if not kept or packing[1] > kept[-1][1]:
            if kept and kept[-1][0] == packing[0]:
                kept.pop()
            kept.append(packing)
    return kept


def front_size(items: int, capacity: Load) -> int:
    """About how many undominated packings there are.

    Fine sizes seldom give more than items². Contrived ones can, and then meet the work limit.
    """
    loads = capacity + 1 if isinstance(capacity, int) else items**2
    return min(loads, 1 + items**2)


def best_packing(
    goods: Sequence[tuple[Load, int, _Choice]], capacity: Load, slowdown: int, meter: Meter
) -> list[_Choice]:
    """The most profitable goods that fit. Each is a size, a positive profit and a label.

    Goods are taken up by falling profit per size. A packing is dropped when another is as light and
    as profitable, or when even fractions of the remaining goods cannot lift it above the best.
    """
    free = [label for size, _, label in goods if not size]
    queue = [good for good in goods if good[0]]
    queue.sort(key=lambda good: gmpy2.mpq(good[0], good[1]))
    loads: list[Load] = [0]
    for size, _, _ in queue:
        loads.append(loads[-1] + size)
    profits = [0, *accumulate(profit for _, profit, _ in queue)]
    best, best_run = 0, slice(0)
    best_chain: Chain[_Choice] = None
    front: list[Packing[int, _Choice]] = [(0, 0, None)]
    for start, (size, profit, label) in enumerate(queue):
        meter.spend(_STEPS_PER_PACKING * slowdown * len(front))
        promising: list[Packing[int, _Choice]] = []
        larger: list[Packing[int, _Choice]] = []
        for packing in front:
            load, value, chain = packing
            # The goods from `start` up to `stop` fit as well, and a fraction of the next one.
            reach = capacity - load + loads[start]
            stop = bisect(loads, reach) - 1
            greedy = value + profits[stop] - profits[start]
            if greedy > best:
                best, best_chain, best_run = greedy, chain, slice(start, stop)
            if stop == len(queue):
                continue
            next_size, next_profit, _ = queue[stop]
            # Dantzig's bound: with that fraction, can the packing still beat the best?
            if (reach - loads[stop]) * next_profit > (best - greedy) * next_size:
                promising.append(packing)
                if load + size <= capacity:
                    larger.append((load + size, value + profit, (label, chain)))
        front = undominated(promising + larger)
        if not front:
            break
    return [*free, *unchain(best_chain), *(label for _, _, label in queue[best_run])]

"""How identical items can turn out, by counting their outcomes instead of ordering them."""

from collections.abc import Iterator
from typing import TypeAlias

import gmpy2

from prophet_exact.engines.basics.arithmetic import Integer
from prophet_exact.engines.copies.grouping import Grouping, Kind
from prophet_exact.engines.sets.feasible import capped_product, count_multisets
from prophet_exact.problem.limits import Meter

#: How many copies turn out as each option, and the weight of that. The counts stop at each `most`.
Draw: TypeAlias = tuple[dict[int, int], Integer]

_WEIGHTS_PER_DRAW = 2
_BITS_PER_STEP = 4_000


def draws(grouping: Grouping, kind: Kind, meter: Meter) -> Iterator[Draw]:
    """The ways that a kind can turn out. Their weights sum to total ** copies."""
    if kind.copies == 1:
        yield from (({index: 1}, grouping.options[index].chance) for index in kind.options)
        if kind.rest:
            yield {}, kind.rest
        return
    surplus = _Surplus(grouping, kind, meter)
    # A full option has `most` copies or more, so its copies are placed last, with the rest.
    stack: list[tuple[dict[int, int], Integer, int, tuple[int, ...], int]] = [
        ({}, gmpy2.mpz(1), kind.copies, (), 0)
    ]
    while stack:
        counts, weight, left, full, owed = stack.pop()
        meter.spend(_WEIGHTS_PER_DRAW * _weight_steps(kind))
        if len(counts) == len(kind.options):
            if weight := weight * surplus.weights(full)[left]:
                yield counts, weight
            continue
        index = kind.options[len(counts)]
        option, free = grouping.options[index], left - owed
        can_fill = option.most < kind.copies and option.most <= free
        if can_fill:
            filled = counts | {index: option.most}
            stack.append((filled, weight, left, (*full, index), owed + option.most))
        takes_all = index == kind.options[-1] and not (full or kind.rest)
        for count in range(free if takes_all else 0, option.most if can_fill else free + 1):
            ways = gmpy2.comb(left, count) * option.chance**count
            stack.append((counts | {index: count}, weight * ways, left - count, full, owed))


def count_draws(grouping: Grouping, kind: Kind) -> int:
    """An upper bound on the length of `draws`."""
    spread = count_multisets(len(kind.options) - (not kind.rest), kind.copies)
    return min(spread, capped_product(1 + grouping.options[index].most for index in kind.options))


def draw_steps(grouping: Grouping, kind: Kind) -> int:
    """The cost of `draws`."""
    count = count_draws(grouping, kind)
    fillable = [index for index in kind.options if grouping.options[index].most < kind.copies]
    # One table for each subset of them, in which on average half are full.
    tables = min(count, capped_product(2 for _ in fillable))
    entries = _WEIGHTS_PER_DRAW * count + tables * kind.copies * (1 + len(fillable) // 2)
    return entries * _weight_steps(kind)


def _weight_steps(kind: Kind) -> int:
    return 1 + kind.copies * kind.total.bit_length() // _BITS_PER_STEP


class _Surplus:
    """The weight that m copies each miss every option or hit a full one, and fill those."""

    def __init__(self, grouping: Grouping, kind: Kind, meter: Meter) -> None:
        self._options, self._kind, self._meter = grouping.options, kind, meter
        self._tables: dict[tuple[int, ...], list[Integer]] = {}

    def weights(self, full: tuple[int, ...]) -> list[Integer]:
        """That weight for each m."""
        if full in self._tables:
            return self._tables[full]
        options = [self._options[index] for index in full]
        without = [self.weights(tuple(other for other in full if other != one)) for one in full]
        anywhere = self._kind.rest + sum(option.chance for option in options)
        table: list[Integer] = [gmpy2.mpz(not full)]
        for placed in range(self._kind.copies):
            self._meter.spend((1 + len(full)) * _weight_steps(self._kind))
            # Either all were full before this copy, or it is the one that fills an option.
            weight = table[-1] * anywhere
            for option, others in zip(options, without, strict=True):
                if placed >= (earlier := option.most - 1):
                    ways = gmpy2.comb(placed, earlier) * option.chance**option.most
                    weight += ways * others[placed - earlier]
            table.append(weight)
        self._tables[full] = table
        return table

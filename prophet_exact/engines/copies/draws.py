"""How identical items can turn out, by counting their outcomes instead of ordering them.

A *draw* says how many copies turn out as each option. No more than an option's `most` copies fit
together, so all counts from `most` on are one case, in which the option is called *full*. With
n copies and a limit k, that leaves at most (k + 1)^options draws, however large n is.
"""

from collections.abc import Iterator
from typing import TypeAlias

import gmpy2

from prophet_exact.engines.basics.arithmetic import Integer
from prophet_exact.engines.copies.grouping import Grouping, ItemType
from prophet_exact.engines.sets.feasible import capped_product, count_multisets
from prophet_exact.problem.limits import Meter

#: How many copies turn out as each option, and the weight of that. The counts stop at each `most`.
Draw: TypeAlias = tuple[dict[int, int], Integer]

_WEIGHTS_PER_DRAW = 2
_BITS_PER_STEP = 4_000


def draws(grouping: Grouping, item_type: ItemType, meter: Meter) -> Iterator[Draw]:
    """The ways that an item type can turn out, each with its weight.

    The weights sum to total ** copies.
    """
    if item_type.copies == 1:
        yield from (({index: 1}, grouping.options[index].chance) for index in item_type.options)
        if item_type.rest:
            yield {}, item_type.rest
        return
    surplus = _Surplus(grouping, item_type, meter)
    # The options get their counts in turn. An entry has the counts so far, their weight, the copies
    # that are not yet placed, the full options, and the copies that those need at least. The copies
    # of the full options are placed last, together with those that bring no option.
    stack: list[tuple[dict[int, int], Integer, int, tuple[int, ...], int]] = [
        ({}, gmpy2.mpz(1), item_type.copies, (), 0)
    ]
    while stack:
        counts, weight, left, full, owed = stack.pop()
        meter.spend(_WEIGHTS_PER_DRAW * _weight_steps(item_type))
        if len(counts) == len(item_type.options):
            if weight := weight * surplus.weights(full)[left]:
                yield counts, weight
            continue
        index = item_type.options[len(counts)]
        option, free = grouping.options[index], left - owed
        can_fill = option.most < item_type.copies and option.most <= free
        if can_fill:
            filled = counts | {index: option.most}
            stack.append((filled, weight, left, (*full, index), owed + option.most))
        takes_all = index == item_type.options[-1] and not (full or item_type.rest)
        for count in range(free if takes_all else 0, option.most if can_fill else free + 1):
            ways = gmpy2.comb(left, count) * option.chance**count
            stack.append((counts | {index: count}, weight * ways, left - count, full, owed))


def count_draws(grouping: Grouping, item_type: ItemType) -> int:
    """An upper bound on the length of `draws`."""
    spread = count_multisets(len(item_type.options) - (not item_type.rest), item_type.copies)
    return min(
        spread, capped_product(1 + grouping.options[index].most for index in item_type.options)
    )


def draw_steps(grouping: Grouping, item_type: ItemType) -> int:
    """The cost of `draws`."""
    count = count_draws(grouping, item_type)
    fillable = [
        index for index in item_type.options if grouping.options[index].most < item_type.copies
    ]
    # One table for each subset of them, in which on average half are full.
    tables = min(count, capped_product(2 for _ in fillable))
    entries = _WEIGHTS_PER_DRAW * count + tables * item_type.copies * (1 + len(fillable) // 2)
    return entries * _weight_steps(item_type)


def _weight_steps(item_type: ItemType) -> int:
    return 1 + item_type.copies * item_type.total.bit_length() // _BITS_PER_STEP


class _Surplus:
    """The weights for the copies that are left when the options that are not full have theirs.

    Each of those m copies must bring one of the full options or no option at all, and each full
    option must be brought at least `most` times.
    """

    def __init__(self, grouping: Grouping, item_type: ItemType, meter: Meter) -> None:
        self._options, self._kind, self._meter = grouping.options, item_type, meter
        self._tables: dict[tuple[int, ...], list[Integer]] = {}

    def weights(self, full: tuple[int, ...]) -> list[Integer]:
        """That weight for each m from 0 to the number of copies, given the full options."""
        if full in self._tables:
            return self._tables[full]
        options = [self._options[index] for index in full]
        # For each full option, the table for the others alone.
        without = [self.weights(tuple(other for other in full if other != index)) for index in full]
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

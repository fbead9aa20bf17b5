"""Backward induction in floats, for a whole population of instances at once.

The value function is a table over the sets that the seller holds (see tables.py). After the last
arrival it is the table of revenues. A *step* takes the table for the time after an item arrives,
and gives the table for the time before, in which that item's axis has the length 1.

engines/arrival/induction.py has the plain version, which visits one set at a time. With an array
over the population as each number, it gives the same values in 8 to 10 times the time (5 items of
2 outcomes and 80 members, in the given and the adaptive order). Here a step is a few operations on
a whole table.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache, reduce
from typing import NamedTuple

import numpy as np

from prophet_exact.problem.errors import InputError
from prophet_exact.problem.orders import Evaluation, Order, Picker
from prophet_exact.searching.tables import Floats, total

#: From the value function after an item's arrival, and that item, to the value function before.
Step = Callable[[Floats, int], Floats]


class CoinSide(NamedTuple):
    """With this chance, tossed before the first arrival, the seller decides as `step` does."""

    chance: float
    step: Step


def uncovered(order: Order) -> InputError:
    """The refusal of an order that the floats cannot evaluate."""
    return InputError(f"the search does not cover the order '{order}'")


def induction_cells(order: Order, items: int, outcomes: int) -> int:
    """Roughly how many table entries `seller_value` visits for one member."""
    match order.evaluation:
        case Evaluation.ONE_SEQUENCE:
            return int((outcomes + 1) ** items)
        case Evaluation.EXTREME_SEQUENCE:
            return sum(
                math.perm(items, last + 1) * (outcomes + 1) ** (items - last)
                for last in range(items)
            )
        case Evaluation.STEP_BY_STEP:
            return int(items * (outcomes + 2) ** items // 2)
    raise uncovered(order)


def seller_value(order: Order, revenue: Floats, sides: Sequence[CoinSide]) -> Floats:
    """Each member's expected revenue, under an order that does not see the outcomes to come."""
    match order.evaluation:
        case Evaluation.ONE_SEQUENCE:
            return next(_sequence_values(revenue, sides))
        case Evaluation.EXTREME_SEQUENCE:
            # The sequence is fixed before the coin is tossed, so one serves for all sides.
            values = _sequence_values(revenue, sides)
            return reduce(lambda first, second: _picked(order, [first, second]), values)
        case Evaluation.STEP_BY_STEP:
            return total(side.chance * _step_by_step(order, revenue, side.step) for side in sides)
    raise uncovered(order)


def _picked(order: Order, options: Sequence[Floats]) -> Floats:
    """The value once the order's picker has chosen among options that have these values."""
    match order.picker:
        case Picker.ADVERSARY:
            return reduce(np.minimum, options)
        case Picker.ALLY:
            return reduce(np.maximum, options)
        case Picker.CHANCE:
            return total(options) / len(options)
    raise uncovered(order)


def _sequence_values(revenue: Floats, sides: Sequence[CoinSide]) -> Iterator[Floats]:
    """The value of every sequence of the items, beginning with the one in which they are listed.

    Sequences are built from their ends, so those that end alike share their last steps.
    """
    chances = [side.chance for side in sides]

    def values(tables: list[Floats], earlier: frozenset[int]) -> Iterator[Floats]:
        if not earlier:
            yield np.dot(chances, [table.ravel() for table in tables])
        for last in sorted(earlier, reverse=True):
            before = [side.step(table, last) for side, table in zip(sides, tables, strict=True)]
            yield from values(before, earlier - {last})

    return values([revenue] * len(sides), frozenset(range(revenue.ndim - 1)))


def _step_by_step(order: Order, revenue: Floats, step: Step) -> Floats:
    """The value if each next item is picked anew, in view of the set that the seller holds."""

    @cache
    def value_function(waiting: frozenset[int]) -> Floats:
        if not waiting:
            return revenue
        options = [step(value_function(waiting - {item}), item) for item in sorted(waiting)]
        return _picked(order, options)

    value = value_function(frozenset(range(revenue.ndim - 1))).ravel()
    value_function.cache_clear()
    return value

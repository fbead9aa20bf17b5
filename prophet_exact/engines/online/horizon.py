"""The items still to come under a fixed order, laid out for arrays of packed totals."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from heapq import nlargest
from itertools import accumulate
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from prophet_exact.engines.arrival.costs import most_kept
from prophet_exact.engines.arrival.totals import ScaledMarket, Totals, whole_chances
from prophet_exact.engines.basics.arithmetic import slowdown
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.product import Product

Array: TypeAlias = np.ndarray[Any, Any]

_NOTHING = Totals(0, 0, 0)
_MACHINE_BITS, _SHORT_BITS = 62, 200
# Working arrays of this many entries stay in the processor's cache.
_BLOCK_OPTIONS = 2**14
_MACHINE_BYTES = 8
# A Python integer in an array takes these fixed bytes, and one more for every so many bits. It is
# at least this many times slower than a machine integer.
_OBJECT_BYTES, _OBJECT_BITS_PER_BYTE, _OBJECT_SLOWDOWN = 48, 7, 25
_STEPS_PER_PASS, _OPTIONS_PER_STEP = 50, 50
# Slower blocks are cut shorter, so that the meter is heard from often.
_MOST_SLOWDOWN_OF_A_BLOCK = 100


class Arrival(NamedTuple):
    """One item. Row 0 is for dropping it, and each other row for keeping one outcome.

    Outcomes that add the same totals share a row.
    """

    #: What each row adds to the totals.
    rows: list[Totals]
    #: The same packed, as a column: adding it to a row of states gives every next state.
    shifts: Array
    #: In proportion to each row's chance. Row 0 has that of the outcomes that are never kept.
    odds: list[int]
    #: The least load of any later item's product, or None for the last item.
    room_needed: int | None

    @property
    def is_sure(self) -> bool:
        """Whether one product is sure to come. Only then can dropping be ruled out."""
        return len(self.rows) == 2 and not self.odds[0]

    def chances(self) -> Array:
        """Each row's chance, correctly rounded, as a column."""
        unit = sum(self.odds)
        return np.array([[share / unit] for share in self.odds])


class Horizon:
    """The items in their order of arrival, and the packing of a state into one integer.

    From the top, the bit fields of a state are `earned`, `weight` and `used`, so keeping a product
    is one addition. Machine integers are used only if the highest totals fit side by side. The
    product of two fields then fits as well.
    """

    def __init__(
        self, scaled: ScaledMarket, items: Sequence[Sequence[Product]], start: Totals
    ) -> None:
        self.start, self.usage, self.capacity = start, scaled.usage, int(scaled.usage.capacity)
        tables = [_row_odds(scaled, outcomes) for outcomes in items]
        loads = [[row.used for row in odds if row.earned] or [0] for odds in tables]
        # The fields also hold a state plus one product that does not fit.
        count = most_kept(loads, self.usage) + 1
        gains, weights, _ = zip(
            *(map(max, zip(*odds, strict=True)) for odds in tables), strict=True
        )
        #: No reachable state, even with one product too many, has greater totals.
        self.highest = Totals(
            start.earned + sum(nlargest(count, gains)),
            max(start.weight + sum(nlargest(count, weights)), 1),
            2 * self.capacity,
        )
        self._weight_at = self.highest.used.bit_length()
        self._earned_at = self._weight_at + self.highest.weight.bit_length()
        bits = self._earned_at + self.highest.earned.bit_length()
        is_machine = bits <= _MACHINE_BITS
        self.dtype = np.dtype(np.int64 if is_machine else object)
        #: Whether `earned` and `weight` can be multiplied in floats, far from any overflow.
        self.is_short = max(self.highest[:2]).bit_length() <= _SHORT_BITS
        #: The bytes of one state.
        self.width = _MACHINE_BYTES if is_machine else _OBJECT_BYTES + bits // _OBJECT_BITS_PER_BYTE
        self._slowdown = 1 if is_machine else _OBJECT_SLOWDOWN * slowdown(bits)
        smallest = [min(item) for item in loads[1:]]
        rooms = [*reversed([*accumulate(reversed(smallest), min)]), None]
        self.arrivals = [
            Arrival([*odds], self.packed(odds)[:, None], [*odds.values()], room)
            for odds, room in zip(tables, rooms, strict=True)
        ]

    def steps(self, options: int, extra: int = 0) -> int:
        """The cost of a pass over these options, and of `extra` passes over machine integers."""
        return _STEPS_PER_PASS + options * (self._slowdown + extra) // _OPTIONS_PER_STEP

    def blocks(self, step: int, states: int, meter: Meter, extra: int = 0) -> Iterator[slice]:
        """Slices that cover this many states. Each is charged to the meter before it is used."""
        rows = len(self.arrivals[step].rows)
        size = 1 + _BLOCK_OPTIONS // rows // (
            1 + (self._slowdown + extra) // _MOST_SLOWDOWN_OF_A_BLOCK
        )
        for first in range(0, states, size):
            meter.spend(self.steps(rows * min(size, states - first), extra))
            yield slice(first, first + size)

    def packed(self, states: Iterable[Totals]) -> Array:
        """Each state as one integer. `earned`, `weight` and `used` read its fields again."""
        high, middle = self._earned_at, self._weight_at
        numbers = [earned << high | weight << middle | used for earned, weight, used in states]
        return np.array(numbers, self.dtype)

    def earned(self, states: Array) -> Array:
        return states >> self._earned_at

    def weight(self, states: Array) -> Array:
        return (states & (1 << self._earned_at) - 1) >> self._weight_at

    def used(self, states: Array) -> Array:
        return states & (1 << self._weight_at) - 1


def _row_odds(scaled: ScaledMarket, outcomes: Sequence[Product]) -> Counter[Totals]:
    """An item's rows with their odds. An outcome that earns nothing counts as dropped."""
    odds = Counter({_NOTHING: 0})
    for product, share in zip(outcomes, whole_chances(outcomes), strict=True):
        adds = scaled.adds.get(product, _NOTHING)
        odds[adds if adds.earned else _NOTHING] += share
    return odds

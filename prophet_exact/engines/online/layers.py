"""The totals that the optimal seller can reach under a fixed order, one array for each arrival."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Any, TypeAlias

import numpy as np

from prophet_exact.engines.arrival.game import improves
from prophet_exact.engines.arrival.totals import Ledger, Totals, odds_of
from prophet_exact.engines.methods import require_steps
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.product import Product

Array: TypeAlias = np.ndarray[Any, Any]

#: In place of a state's index: nothing more will be kept; the product is not worth keeping.
FINAL, STRUCK = -1, -2

_NOTHING = Totals(0, 0, 0)
_MACHINE_BITS = 62
_MOST_INDICES = 2**31 - 1


class Packing:
    """Three totals as the bit fields of one integer, so that keeping a product is one addition.

    Machine integers are used only if the highest totals fit side by side. The product of two
    fields then fits as well.
    """

    def __init__(self, highest: Totals) -> None:
        self.highest = highest
        self._weight_at = highest.used.bit_length()
        self._earned_at = self._weight_at + (highest.weight or 1).bit_length()
        bits = self._earned_at + highest.earned.bit_length()
        self.is_machine = bits <= _MACHINE_BITS
        self.dtype = np.dtype(np.int64 if self.is_machine else object)
        #: The bytes of one array entry.
        self.width = 8 if self.is_machine else 48 + bits // 7
        self._slowdown = 1 if self.is_machine else 20 + bits // 30

    def steps(self, entries: int) -> int:
        """The cost of one pass over a layer's options."""
        return 50 + entries * self._slowdown // 40

    def pack(self, totals: Totals) -> int:
        return totals.earned << self._earned_at | totals.weight << self._weight_at | totals.used

    def earned(self, states: Array) -> Array:
        return states >> self._earned_at

    def weight(self, states: Array) -> Array:
        return (states & (1 << self._earned_at) - 1) >> self._weight_at

    def used(self, states: Array) -> Array:
        return states & (1 << self._weight_at) - 1


@dataclass(frozen=True)
class Layer:
    """One arrival. Row 0 of each table is for dropping the item, each other row for an outcome."""

    #: What each row adds to the totals, and the same packed, as a column.
    rows: list[Totals]
    shifts: Array
    #: Each row's chance, times their sum. That of row 0 is for the outcomes that are never kept.
    odds: list[int]
    #: The packed states before the arrival, sorted.
    states: Array
    #: For each row and state: an index into the next layer's states, FINAL or STRUCK.
    targets: Array


def explore(
    ledger: Ledger, items: Sequence[Sequence[Product]], start: Totals, meter: Meter
) -> tuple[Packing, list[Layer]]:
    """The layers for these items, from the given totals."""
    chances = [_row_odds(ledger, outcomes) for outcomes in items]
    largest = (map(max, zip(*odds, strict=True)) for odds in chances)
    earned, weight, _ = map(sum, zip(start, *largest, strict=True))
    # A state plus a product that does not fit must still not spill into the next field.
    packing = Packing(Totals(earned, weight, 2 * ledger.capacity))
    smallest = [min((row.used for row in odds if row.earned), default=0) for odds in chances]
    needed_later = [*accumulate(reversed(smallest[1:]), min)][::-1]
    states = np.array([packing.pack(start)], packing.dtype)
    layers, rows_left = [], sum(map(len, chances))
    for step, odds in enumerate(chances):
        rows = list(odds)
        _look_ahead(packing, len(states), len(rows), rows_left, len(chances) - step, meter)
        rows_left -= len(rows)
        shifts = np.array([[packing.pack(row)] for row in rows], packing.dtype)
        room = needed_later[step] if step < len(needed_later) else None
        targets, following = _arrive(packing, states, shifts, ledger.capacity, room)
        layers.append(Layer(rows, shifts, list(odds.values()), states, targets))
        states = following
    return packing, layers


def _row_odds(ledger: Ledger, outcomes: Sequence[Product]) -> Counter[Totals]:
    odds = Counter({_NOTHING: 0})
    for product, share in zip(outcomes, odds_of(outcomes), strict=True):
        adds = ledger.adds.get(product, _NOTHING)
        odds[adds if adds.earned else _NOTHING] += share
    return odds


def _look_ahead(
    packing: Packing, states: int, rows: int, rows_left: int, layers_left: int, meter: Meter
) -> None:
    """Stop now if the layers to come cannot fit. None is smaller: dropping keeps every state."""
    meter.spend(packing.steps(states * rows))
    if states * rows_left < 100_000:
        return
    to_come = 2 * packing.steps(states * rows_left)
    require_steps(
        meter.spent + to_come, meter, meter.task, "use fewer items or outcomes", at_least=True
    )
    if states * rows > _MOST_INDICES:
        raise meter.out_of_memory()
    stored = 4 * rows_left + 16 * layers_left
    meter.reserve(states * (stored + rows * (24 + 3 * packing.width)))


def _arrive(
    packing: Packing, states: Array, shifts: Array, capacity: int, needed_later: int | None
) -> tuple[Array, Array]:
    """The targets of one arrival and the next states. `needed_later` is None for the last item."""
    adds = shifts[1:]
    wanted = np.ones((len(shifts), len(states)), bool)
    wanted[1:] = improves(
        packing.earned(states), packing.weight(states), packing.earned(adds), packing.weight(adds)
    )
    goes_on = wanted
    if capacity:
        room, sizes = capacity - packing.used(states), packing.used(shifts)
        wanted &= room >= sizes
        goes_on = wanted & (room >= sizes + (needed_later or 0))
        goes_on[0] = True
    targets = np.add(wanted, STRUCK, dtype=np.int32)
    if needed_later is None:
        return targets, states[:0]
    reached = (states + shifts)[goes_on]
    # Each row is sorted already, and the stable sort merges such runs quickly.
    order = reached.argsort(kind="stable")
    reached = reached[order]
    fresh = np.ones(len(reached), bool)
    np.not_equal(reached[1:], reached[:-1], out=fresh[1:])
    indices = np.empty(len(reached), np.int32)
    indices[order] = fresh.cumsum(dtype=np.int32) - 1
    targets[goes_on] = indices
    return targets, reached[fresh]

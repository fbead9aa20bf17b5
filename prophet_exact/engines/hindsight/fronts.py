"""Additive rewards under a budget: the distribution of the knapsack problem's own table.

For one realisation, the best set and the worst maximal one each come from a table that takes up
the items in turn. Realisations that reach the same table need not be told apart from then on. With
few different sizes and rewards there are few tables, however many items there are.
"""

from collections import defaultdict
from collections.abc import Callable
from functools import partial
from typing import TypeAlias, TypeVar

from prophet_exact.engines.basics.arithmetic import Integer, Rational
from prophet_exact.engines.basics.methods import START_STEPS, require_steps
from prophet_exact.engines.copies.draws import count_draws
from prophet_exact.engines.copies.grouping import Grouping, group_products
from prophet_exact.engines.revenue.attraction import adds_up, attractions
from prophet_exact.engines.sets.feasible import capped_product
from prophet_exact.engines.sets.knapsack import Packing, undominated
from prophet_exact.engines.sets.packing import packs_sizes
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.product import Product

_Table = TypeVar("_Table", bound=tuple[tuple[int, ...], ...])
#: The Pareto front of the sets so far: the load and gain of each that gains more than all lighter.
_BestFront: TypeAlias = tuple[tuple[int, int], ...]
#: For the sets so far: the load, the least final load at which the set is maximal, and the gain.
#: A set is maximal when its load leaves no room for any product that was left out.
_WorstFront: TypeAlias = tuple[tuple[int, int, int], ...]

_NO_BEST: _BestFront = ((0, 0),)
_NO_WORST: _WorstFront = ((0, 0, 0),)

_BITS_PER_STEP = 8_000
_STEPS_PER_MOVE = 3
#: Few fronts are longer than this.
_USUAL_ENTRIES = 20


def front_steps(market: Market, products: frozenset[Product]) -> int | None:
    """An upper estimate of the cost of `extreme_packing`, or None where it does not apply."""
    if not (adds_up(market) and packs_sizes(market)) or attractions(market) is None:
        return None
    grouping = group_products(market, products)
    if grouping.uniform or not isinstance(capacity := grouping.parts[0].capacity, int):
        return None
    # A table depends only on how many there are of each size and gain, up to as many as fit.
    occurrences: defaultdict[tuple[int, int], int] = defaultdict(int)
    for option in grouping.options:
        occurrences[int(option.size), option.terms.gain] += option.most
    tables = min(
        capped_product(
            1 + min(most, capacity // size if size else most)
            for (size, _), most in occurrences.items()
        ),
        capped_product(count_draws(grouping, item_type) for item_type in grouping.item_types),
    )
    entries = min(1 + capacity, _USUAL_ENTRIES)
    return START_STEPS + tables * _count_moves(grouping) * _move_steps(grouping, entries)


def _count_moves(grouping: Grouping) -> int:
    return sum(len(option.products) for option in grouping.options)


def _move_steps(grouping: Grouping, entries: int) -> int:
    return _STEPS_PER_MOVE + entries + grouping.bits // _BITS_PER_STEP


def extreme_packing(
    market: Market, products: frozenset[Product], meter: Meter, best: bool
) -> Rational:
    """The expected total of the best set, or of the worst one that leaves no room."""
    view, grouping = attractions(market), group_products(market, products)
    assert view is not None
    capacity = int(grouping.parts[0].capacity)
    if best:
        bests = _distribution(grouping, _NO_BEST, partial(_with_best, capacity), meter)
        total = sum(weight * front[-1][1] for front, weight in bests.items())
    else:
        worsts = _distribution(grouping, _NO_WORST, partial(_with_worst, capacity), meter)
        total = sum(
            weight * min(gain for load, needed, gain in front if load >= needed)
            for front, weight in worsts.items()
        )
    return view.unit * total / grouping.scale


def _distribution(
    grouping: Grouping, start: _Table, taken_up: Callable[[_Table, int, int], _Table], meter: Meter
) -> dict[_Table, Integer]:
    """The weight of each final table. `taken_up` gives a table with one more size and gain."""
    tables: dict[_Table, Integer] = {start: 1}
    moves_left = _count_moves(grouping)
    for item_type in grouping.item_types:
        options = [grouping.options[index] for index in item_type.options]
        for _ in range(item_type.copies):
            steps = _move_steps(grouping, sum(map(len, tables)) // len(tables))
            # The tables seldom grow fewer, so a hopeless run is stopped long before the limit.
            expected = meter.spent + len(tables) * moves_left * steps
            title = f"{meter.task}, even if its tables grow no more,"
            require_steps(expected, meter, title, "use fewer items or outcomes")
            moves_left -= len(options)
            following: defaultdict[_Table, Integer] = defaultdict(int)
            for table, weight in tables.items():
                meter.spend(len(options) * steps)
                if item_type.rest:
                    following[table] += weight * item_type.rest
                for option in options:
                    following[taken_up(table, int(option.size), option.terms.gain)] += (
                        weight * option.chance
                    )
            tables = following
    return tables


def _with_best(capacity: int, front: _BestFront, size: int, gain: int) -> _BestFront:
    """The front with one more product, which each set may take or leave."""
    packings: list[Packing[int, None]] = [(load, total, None) for load, total in front]
    packings += [
        (load + size, total + gain, None) for load, total in front if load + size <= capacity
    ]
    return tuple((int(load), total) for load, total, _ in undominated(packings))


def _with_worst(capacity: int, front: _WorstFront, size: int, gain: int) -> _WorstFront:
    """The adversary's table with one more product. Leaving it out raises the load needed."""
    entries = []
    for load, needed, total in front:
        if size:  # Something without a size always fits, so it cannot be left out.
            entries.append((load, max(needed, capacity - size + 1), total))
        if load + size <= capacity:
            entries.append((load + size, max(needed, load + size), total + gain))
    # Of two entries with one load, the adversary prefers that which needs less and earns less.
    kept: list[tuple[int, int, int]] = []
    for entry in sorted(entries):
        if not kept or kept[-1][0] != entry[0] or entry[2] < kept[-1][2]:
            kept.append(entry)
    return tuple(kept)

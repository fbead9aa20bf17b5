"""The decisions of an enclosed online result, for listed offers and for any other.

An offer is kept exactly when its revenue is above the bar. The bar is found in two steps.

1. The grid estimates the value of dropping the offer, at the true totals of the held set. The first
   bar is the revenue at which keeping is estimated to be worth as much.
2. If `GridPolicy` itself can have reached this held set, it has a decision on each listed outcome.
   The bar is then moved, if need be, until it gives those decisions for the listed outcomes that
   differ from the offer in their revenue alone.

So a run of listed offers is a run of `GridPolicy`, and earns at least the lower end in expectation.
The estimates only advise on other offers, and no bound rests on them.
"""

from decimal import Context
from fractions import Fraction
from functools import reduce
from math import floor
from typing import NamedTuple

import numpy as np

from prophet_exact.engines.arrival.game import History
from prophet_exact.engines.arrival.induction import Seen, as_seen
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.arrival.totals import Totals
from prophet_exact.engines.basics.arithmetic import fraction
from prophet_exact.engines.enclosure.grid_policy import DROPPED, GridPolicy, StoredTable
from prophet_exact.engines.online.horizon import Array
from prophet_exact.engines.sets.packing import overflowing
from prophet_exact.problem.constraints import Capacities, Capacity
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Held
from prophet_exact.problem.models.structures import AttractionRatio
from prophet_exact.problem.numbers import as_exact
from prophet_exact.problem.product import Product

# An estimated bar is a short decimal. One that must lie just below a listed revenue does so by
# this share of it.
_DIGITS, _JUST_BELOW = 8, Fraction(1, 10**6)


class _State(NamedTuple):
    """The totals of a held set in the grid's units. An unlisted offer may leave them fractional."""

    earned: Fraction
    weight: Fraction
    #: What is left of each capacity of the grid.
    rooms: tuple[Fraction, ...]


class GridDecider:
    """A `Decider` that follows a `GridPolicy`, for items that arrive in the given order."""

    def __init__(self, task: ArrivalTask, policy: GridPolicy) -> None:
        market, scaled = task.market, task.scaled
        assert scaled is not None
        self._market, self._scaled, self._policy = market, scaled, policy
        self._active = as_seen(task.active)
        # What 1 stands for in the grid's whole numbers, read off a product with a gain.
        earning = next(product for product, adds in scaled.adds.items() if adds.earned)
        self._gain_unit = earning.revenue * self._attraction(earning) / scaled.adds[earning].earned
        self._weight_unit = self._gain_unit / fraction(scaled.unit)
        #: The capacities of the grid in the order of its axes, each with the unit of its loads.
        self._axes: list[tuple[Capacity, Fraction]] = []
        for part in overflowing(market, task.candidates):
            capacity = self._capacities[part.name]
            product, load = next(pair for pair in part.sizes.items() if pair[1])
            self._axes.append((capacity, capacity.load(product) / int(load)))
        rooms = tuple(capacity.limit / unit for capacity, unit in self._axes)
        self._empty = _State(Fraction(0), Fraction(scaled.base), rooms)
        self._last_state: tuple[Held, _State] = (), self._empty
        #: Advice, its bar and the decision ask the same question in turn.
        self._last_bar: tuple[object, Fraction] = None, Fraction(0)
        #: The held set that was replayed last: each product, with the cell that keeping it led to.
        self._path: list[tuple[Product, int]] = []

    def keeps(self, seen: Seen, history: History, product: Product, meter: Meter) -> bool:
        """Whether the product's revenue is above the bar."""
        bar = self.bar(seen, history, product, meter)
        return bar is not None and product.revenue > bar

    def bar(self, seen: Seen, history: History, product: Product, meter: Meter) -> Fraction | None:
        """The revenue above which the product is kept. It is None if the product never sells."""
        if not self._attraction(product):
            return None
        question = seen, history.held, product.position, self._besides_revenue(product)
        last_question, bar = self._last_bar
        if question != last_question:
            bar = self._bar(seen, history.held, product, meter)
            self._last_bar = question, bar
        return bar

    # An estimate may underflow, whatever the caller has told numpy to do about it.
    @np.errstate(all="ignore")
    def _bar(self, seen: Seen, held: Held, product: Product, meter: Meter) -> Fraction:
        cell = self._cell(held, meter)
        arrived = ((seen | 1 << product.position) & self._active).bit_count()
        bar = self._estimated_bar(arrived, held, product, meter)
        if cell is None:
            return bar
        kept, dropped, numbers = [], [], self._besides_revenue(product)
        for listed in self._market.outcomes[product.position]:
            if self._besides_revenue(listed) == numbers:
                target = self._target(cell, listed, meter)
                if target == DROPPED:
                    dropped.append(listed.revenue)
                elif target is not None:
                    kept.append(listed.revenue)
        if kept and bar >= min(kept):
            bar = min(kept) * (1 - _JUST_BELOW)
        return max([bar, *dropped])

    def _cell(self, held: Held, meter: Meter) -> int | None:
        """The cell that the policy is in after keeping these products, or None if it would not."""
        cell, path = self._policy.first_cell, []
        for product, (known, target) in zip(held, self._path, strict=False):
            if product is not known:
                break
            cell = target
            path.append((product, cell))
        for product in held[len(path) :]:
            following = self._target(cell, product, meter)
            if following is None or following == DROPPED:
                self._path = path
                return None
            cell = following
            path.append((product, cell))
        self._path = path
        return cell

    def _target(self, cell: int, product: Product, meter: Meter) -> int | None:
        """As `GridPolicy.target`. A product that is not listed, or has no gain, is DROPPED."""
        adds = self._scaled.adds.get(product, Totals(0, 0, 0))
        if not adds.earned:
            return DROPPED
        step = (self._active & (1 << product.position) - 1).bit_count()
        row = self._policy.horizon.arrivals[step].rows.index(adds)
        return self._policy.target(step, cell, row, meter)

    def _besides_revenue(self, product: Product) -> tuple[Fraction, ...]:
        """The numbers of an offer that its bar depends on: its attraction and its loads."""
        loads = (capacity.load(product) for capacity in self._capacities.drawn_on(product))
        return self._attraction(product), *loads

    def _estimated_bar(self, arrived: int, held: Held, product: Product, meter: Meter) -> Fraction:
        """The bar from the true totals. `arrived` counts the grid's items up to this product.

        It is at least the revenue at which the product starts to raise A/D, as the optimal bar is.
        Where no item is left to come, the two are equal.
        """
        state = self._state(held)
        after = self._with(state, product)
        revenue_per_gain = self._gain_unit / self._attraction(product)
        raising = state.earned * self._weight(product) / (state.weight or 1) * revenue_per_gain
        if arrived == len(self._policy.horizon.arrivals):
            return raising
        table = self._policy.table(arrived, meter)
        dropping = self._curve(table, state).value_at(state.earned)
        bar = (self._curve(table, after).earned_for(dropping) - state.earned) * revenue_per_gain
        return max(raising, Fraction(Context(_DIGITS).divide(bar.numerator, bar.denominator)))

    def _state(self, held: Held) -> _State:
        """The true totals of a held set. Most calls extend the set of the call before."""
        known, state = self._last_state
        if held[: len(known)] != known:
            known, state = (), self._empty
        state = reduce(self._with, held[len(known) :], state)
        self._last_state = held, state
        return state

    def _with(self, state: _State, product: Product) -> _State:
        drawn_on = self._capacities.drawn_on(product)
        rooms = (
            room - capacity.load(product) / unit if capacity in drawn_on else room
            for room, (capacity, unit) in zip(state.rooms, self._axes, strict=True)
        )
        gain = product.revenue * self._attraction(product) / self._gain_unit
        return _State(state.earned + gain, state.weight + self._weight(product), tuple(rooms))

    def _curve(self, table: StoredTable, state: _State) -> "_Curve":
        """The estimated value at this state's weight and rooms."""
        bounds, weight = self._policy.value_bounds, state.weight
        rooms = [np.array([floor(room)], object) for room in state.rooms]
        level = int(bounds.levels.leaving(rooms)[0]) if rooms else 0
        # A weight off the grid is scaled onto it, together with A, so that A/D stays as it is.
        least, greatest = map(Fraction, bounds.weight_range)
        scale = min(max(weight, least), greatest) / weight if weight else Fraction(1)
        nodes, shares = bounds.along_earned(table.shares, float(weight * scale), level)
        return _Curve(nodes, shares * table.scale, scale, weight)

    # These two hold functions that cannot be pickled, so only the market keeps them.
    @property
    def _ratio(self) -> AttractionRatio:
        assert isinstance(self._market.structure, AttractionRatio)
        return self._market.structure

    @property
    def _capacities(self) -> Capacities:
        assert self._market.capacities is not None
        return self._market.capacities

    def _attraction(self, product: Product) -> Fraction:
        return as_exact(self._ratio.attraction(product))

    def _weight(self, product: Product) -> Fraction:
        """What the product adds to D, in the grid's units."""
        shadow = as_exact(self._ratio.shadow(product)) if self._ratio.shadow else 0
        return (self._attraction(product) - shadow) / self._weight_unit


class _Curve:
    """The estimated value as a rising function of A, at a fixed weight D and level.

    It passes through `values` where scale · A is one of the `nodes`. Beyond the last node it rises
    with the slope 1/D, as the value does of a seller who keeps nothing more.
    """

    def __init__(self, nodes: Array, values: Array, scale: Fraction, weight: Fraction) -> None:
        self._nodes, self._values = nodes, np.maximum.accumulate(values)
        self._scale, self._weight = scale, weight
        self._last_earned, self._last_value = (
            Fraction(nodes[-1]) / scale,
            Fraction(self._values[-1]),
        )

    def value_at(self, earned: Fraction) -> Fraction:
        if earned > self._last_earned:
            return self._last_value + (earned - self._last_earned) / self._weight
        return Fraction(float(np.interp(float(earned * self._scale), self._nodes, self._values)))

    def earned_for(self, value: Fraction) -> Fraction:
        """The greatest A whose value is at most this one, or 0 if there is none."""
        if value > self._last_value:
            return self._last_earned + (value - self._last_value) * self._weight
        return Fraction(float(np.interp(float(value), self._values, self._nodes))) / self._scale

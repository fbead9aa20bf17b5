"""Additive rewards: backward induction in which a state is only the capacity used.

What has been earned changes nothing that follows, so V(S, u) is the reward still to come after the
items of S, with u used. The arrival of item i has the value

    V(S + i, u) + Σ chance · advantage,    advantage = reward + V(S + i, u + load) - V(S + i, u),

summed over the outcomes that are kept: those that fit and pass, or for the optimal seller those
that fit and have a positive advantage. Parts of the market that share no capacity do not affect
each other, so under every order but the almighty one the value is the sum of theirs.

This is a second induction because it holds all values of one layer as integers over one
denominator, and so takes no gcd. The plain recursion in rationals, on the same states, takes 6
times as long on 300 items under a budget of 200, though only 1.4 times on 1,000 items with k = 10.
"""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeAlias

import gmpy2

from prophet_exact.engines.arrival.costs import (
    additions,
    count_totals,
    evenly_sampled,
    induction_steps,
)
from prophet_exact.engines.arrival.extremes import extreme_sequence
from prophet_exact.engines.arrival.game import coin_sides
from prophet_exact.engines.arrival.induction import Schedule, Seen, as_seen
from prophet_exact.engines.arrival.orders import counted_schedule
from prophet_exact.engines.arrival.remaining import schedule_within
from prophet_exact.engines.arrival.task import (
    ArrivalTask,
    Earnings,
    earnings_in_order,
)
from prophet_exact.engines.arrival.totals import Totals
from prophet_exact.engines.basics.arithmetic import (
    Integer,
    Rational,
    fraction,
    rational,
    whole_multiples,
)
from prophet_exact.engines.basics.methods import BEYOND_REACH, Method
from prophet_exact.engines.revenue.attraction import adds_up
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.orders import GIVEN, Evaluation, Picker

#: The side of the seller's coin, and the capacity used.
State: TypeAlias = tuple[int, int]
#: The value function after one set of items: the denominator, and then each state's numerator.
Values: TypeAlias = tuple[Integer, ...]

#: A move costs one more step for every so many bits of the denominator.
_BITS_PER_STEP = 10_000
#: How many times quicker a move is than in the fractions that `induction_steps` reckons with.
_SPEED_UP = 3
#: From the entries of `Values` for each item that may come next, to that entry before the pick.
#: Adding the denominators as well as the numerators, which all share one, gives the mean.
_COMBINE: dict[Picker, Callable[[Sequence[Integer]], Integer]] = {
    Picker.ADVERSARY: min,
    Picker.ALLY: max,
    Picker.CHANCE: sum,
}


class _Item(NamedTuple):
    #: The common denominator of the chances.
    total: int
    #: For each side of the coin, the chance, gain and load of each outcome that may be kept.
    moves: list[list[tuple[int, int, int]]]


class LoadInduction:
    """The states and values of one part of a task, under a schedule."""

    def __init__(self, task: ArrivalTask, schedule: Schedule, meter: Meter) -> None:
        assert task.scaled is not None
        self._task, self._schedule, self._meter = task, schedule, meter
        self._unit, self._fits = task.scaled.unit, task.scaled.usage.fits
        self._sides = coin_sides(task)
        self._items = {position: self._item(position) for position in task.active}
        #: For each set of items seen, smaller sets first: the index in `Values` of each state.
        self.indices = self._reachable()

    def _item(self, position: int) -> _Item:
        assert self._task.scaled is not None
        adds = self._task.scaled.adds
        products = [product for product in self._task.market.outcomes[position] if product in adds]
        chances, total = whole_multiples([product.probability for product in products])
        moves = [
            [
                (chance, adds[product].earned, adds[product].used)
                for chance, product in zip(chances, products, strict=True)
                if product in wanted
            ]
            for _, wanted in self._sides
        ]
        return _Item(total, moves)

    def _reachable(self) -> dict[Seen, dict[State, int]]:
        """The uses of all feasible subsets of each set seen, whichever order it came in."""
        indices = {0: {(side, 0): 1 + side for side in range(len(self._sides))}}
        queue = [0]
        for before in queue:
            for position in self._schedule.upcoming(before):
                after, moves = before | 1 << position, self._items[position].moves
                if after not in indices:
                    queue.append(after)
                    indices[after] = self._grown(indices[before], moves)
        return indices

    def _grown(
        self, indices: dict[State, int], moves: list[list[tuple[int, int, int]]]
    ) -> dict[State, int]:
        """The states after one more item, from those before it."""
        loads = [{load for _, _, load in side} for side in moves]
        self._meter.spend(1 + len(indices) * max(map(len, loads)) // _SPEED_UP)
        reached = {(side, used + load) for side, used in indices for load in loads[side]}
        fresh = [(side, used) for side, used in reached.difference(indices) if self._fits(used)]
        if not fresh:  # Most layers of a long run are alike, and share one table.
            return indices
        return {state: place for place, state in enumerate((*indices, *fresh), start=1)}

    def step_back(self, before: Seen, position: int) -> Callable[[Values], Values]:
        """From the values after this arrival to those before it."""
        states, indices = self.indices[before], self.indices[before | 1 << position]
        (total, moves), forced = self._items[position], self._task.rules

        def values_before(later: Values) -> Values:
            scale = later[0]
            steps = (
                len(states)
                * (1 + max(map(len, moves)))
                * (1 + scale.bit_length() // _BITS_PER_STEP)
            )
            self._meter.spend(steps)
            scaled = [
                [(chance, gain * scale, load) for chance, gain, load in side] for side in moves
            ]
            values = [total * scale]
            for side, used in states:
                dropped = later[indices[side, used]]
                value = total * dropped
                for chance, reward, load in scaled[side]:
                    # Keeping leads to a listed state exactly if the product fits.
                    if (kept := indices.get((side, used + load))) is not None:
                        advantage = reward + later[kept] - dropped
                        if forced or advantage > 0:
                            value += chance * advantage
                values.append(value)
            return tuple(values)

        return values_before

    def last_values(self) -> Values:
        """The values when no item is left."""
        return (gmpy2.mpz(1), *(0 for _ in next(reversed(self.indices.values()))))

    def tables(self) -> Iterator[tuple[Seen, Values]]:
        """The values for each set of items seen, the empty set last."""
        later: dict[Seen, Values] = {}
        level: dict[Seen, Values] = {}
        size = len(self._items)
        for before in reversed(self.indices):
            if before.bit_count() < size:
                later, level, size = level, {}, size - 1
            arrivals = [
                self.step_back(before, position)(later[before | 1 << position])
                for position in self._schedule.upcoming(before)
            ]
            combine = _COMBINE[self._schedule.picker]
            level[before] = tuple(map(combine, zip(*arrivals, strict=True))) or self.last_values()
            yield before, level[before]

    def value(self, first: Values) -> Rational:
        """The value before the coin is tossed, from the values before any item."""
        total = sum(chance * first[1 + side] for side, (chance, _) in enumerate(self._sides))
        return self._unit * total / first[0]


class LoadDecisions:
    """The optimal seller's bars for the items of one part, under any schedule."""

    def __init__(self, part: ArrivalTask, schedule: Schedule, meter: Meter) -> None:
        assert part.scaled is not None
        self._scaled, self._mask = part.scaled, as_seen(part.active)
        self._schedule = schedule_within(schedule, part.groups)
        induction = LoadInduction(part, self._schedule, meter)
        self._indices, self._values = induction.indices, dict(induction.tables())

    def cost(self, seen: Seen, used: int, more_used: int) -> tuple[Rational, Integer] | None:
        """V(seen, used) − V(seen, more_used), as a numerator and a denominator.

        This is the later reward that keeping a product gives up, and so its bar. The fraction is
        not reduced, since a decision needs no gcd. It is None if no listed products lead to one
        of the two states.
        """
        after = self._schedule.counted(seen & self._mask)
        indices, values = self._indices[after], self._values[after]
        if (0, used) not in indices or (0, more_used) not in indices:
            return None
        difference = values[indices[0, used]] - values[indices[0, more_used]]
        return self._scaled.unit * difference, values[0]


def later_reward(remaining: ArrivalTask, schedule: Schedule, meter: Meter) -> Rational:
    """The optimal value of a task whose parts all have scaled markets, under this schedule."""
    total = rational(0)
    for part in remaining.parts:
        # Where everything fits, the order does not matter.
        own = schedule if part.binds else Schedule(schedule.size, part.active)
        induction = LoadInduction(part, schedule_within(own, part.groups), meter)
        [(_, first)] = deque(induction.tables(), maxlen=1)
        total += induction.value(first)
    return total


def _simplified(part: ArrivalTask) -> ArrivalTask:
    """Where everything fits, the order does not matter."""
    return part if part.binds or part.as_given else replace(part, order=GIVEN)


def _estimate_part(part: ArrivalTask) -> int:
    assert part.scaled is not None
    usage = part.scaled.usage
    items = [[Totals(0, 0, adds.used) for adds in item] for item in additions(part)]
    sides = len(part.rules) or 1
    steps = induction_steps(
        part, lambda seen: sides * count_totals(evenly_sampled(items, seen), usage), 1
    )
    return steps if steps >= BEYOND_REACH else steps // _SPEED_UP


def _estimate(task: ArrivalTask) -> int | None:
    if not adds_up(task.market) or task.needs_hindsight:
        return None
    if any(part.scaled is None for part in task.parts):
        return None
    return sum(_estimate_part(_simplified(part)) for part in task.parts)


def _run_part(part: ArrivalTask, meter: Meter) -> tuple[Rational, Sequence[int]]:
    induction = LoadInduction(part, counted_schedule(part), meter)
    if part.order.evaluation is Evaluation.EXTREME_SEQUENCE and not part.as_given:
        last, worst = induction.last_values(), part.order.picker is Picker.ADVERSARY
        return extreme_sequence(
            part.groups, last, induction.step_back, induction.value, worst, meter
        )
    [(_, first)] = deque(induction.tables(), maxlen=1)
    return induction.value(first), part.active


def _run(task: ArrivalTask, meter: Meter) -> Earnings:
    value, arrival = rational(0), list[int]()
    for part in task.parts:
        earned, positions = _run_part(_simplified(part), meter)
        value += earned
        arrival += positions
    return earnings_in_order(task, fraction(value), arrival)


LOAD_INDUCTION = Method("backward induction over the capacity used", _estimate, _run)

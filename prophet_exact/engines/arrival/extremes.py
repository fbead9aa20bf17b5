"""The worst and the best fixed order. Orders that end alike share their backward induction."""

from collections.abc import Callable
from functools import partial
from itertools import islice
from operator import ge, le
from typing import Any

from prophet_exact.engines.arrival.game import Game
from prophet_exact.engines.arrival.induction import (
    BITS_PER_STEP,
    MOVE_STEPS,
    Schedule,
    Seen,
    Values,
    as_seen,
    reachable,
)
from prophet_exact.engines.arrival.task import Groups
from prophet_exact.engines.basics.arithmetic import Rational, length
from prophet_exact.problem.limits import Meter

#: For each state, each outcome's chance and the indices of the states that may follow.
_Step = list[list[tuple[Rational, list[int]]]]
#: The value of each state that can precede an ending.
_Values = tuple[Rational, ...]
#: For each such list, an ending that gives it: its first position and the rest, or None.
_Endings = dict[_Values, Any]

# Comparing an ending with more rivals than this costs more than it saves.
_MOST_RIVALS = 50


def extreme_order(
    game: Game, size: int, groups: Groups, worst: bool, meter: Meter
) -> tuple[Rational, list[int]]:
    """The least or greatest value over fixed orders, and the groups' items in such an order."""
    schedule = Schedule(size, groups=groups)
    states = reachable(game, schedule, meter, 0, (state for _, state in game.starts))
    for table in states.values():
        table.update(zip(table, range(len(table)), strict=True))

    def step_back(before: Seen, position: int) -> Callable[[_Values], _Values]:
        arrivals = _step(game, states, before, position)
        meter.spend(len(arrivals) * len(arrivals[0]) * MOVE_STEPS)
        return partial(_values_before, arrivals, meter)

    def value(values: _Values) -> Rational:
        return sum(chance * values[states[0][state]] for chance, state in game.starts)

    last = tuple(map(game.payoff, states[sum(map(as_seen, groups))]))
    return extreme_ending(groups, last, step_back, value, worst, meter)


def extreme_ending(
    groups: Groups,
    last: _Values,
    step_back: Callable[[Seen, int], Callable[[_Values], _Values]],
    value: Callable[[_Values], Rational],
    worst: bool,
    meter: Meter,
) -> tuple[Rational, list[int]]:
    """The same for any monotone induction, from the values `last` back to the first `value`."""
    masks = [as_seen(group) for group in groups]
    everything = sum(masks)
    level: dict[Seen, _Endings] = {everything: {last: None}}
    for _ in range(everything.bit_count()):
        earlier: dict[Seen, _Endings] = {}
        for seen, endings in level.items():
            rivals = _undominated(endings, worst, meter)
            for position in ((seen & mask).bit_length() - 1 for mask in masks if seen & mask):
                before = seen ^ 1 << position
                found, values_before = earlier.setdefault(before, {}), step_back(before, position)
                for values in rivals:
                    found.setdefault(values_before(values), (position, endings[values]))
        level = earlier
    chosen = (min if worst else max)(level[0], key=value)
    arrival, ending = [], level[0][chosen]
    while ending is not None:
        position, ending = ending
        arrival.append(position)
    return value(chosen), arrival


def _step(game: Game, states: Values, before: Seen, position: int) -> _Step:
    indices = states[before | 1 << position]
    return [
        [
            (chance, [indices[option] for option in options])
            for chance, options in game.moves(state, position)
        ]
        for state in states[before]
    ]


def _values_before(arrivals: _Step, meter: Meter, values: _Values) -> _Values:
    moves = len(arrivals) * len(arrivals[0])
    meter.spend(moves * (MOVE_STEPS + length(values[-1]) // BITS_PER_STEP))
    return tuple(
        sum(chance * max(map(values.__getitem__, options)) for chance, options in arrival)
        for arrival in arrivals
    )


def _undominated(endings: _Endings, worst: bool, meter: Meter) -> list[_Values]:
    """Induction is monotone, so an ending is not needed if another is as extreme in every state."""
    kept: list[_Values] = []
    beats = le if worst else ge
    for values in sorted(endings, reverse=not worst):
        meter.spend(1 + min(len(kept), _MOST_RIVALS))
        if not any(
            all(map(beats, rival, values)) for rival in islice(reversed(kept), _MOST_RIVALS)
        ):
            kept.append(values)
    return kept

"""The worst and the best fixed order. Orders that end alike share their backward induction."""

from prophet_exact.engines.arithmetic import Rational, length
from prophet_exact.engines.arrival.game import Game
from prophet_exact.engines.arrival.induction import (
    BITS_PER_STEP,
    Schedule,
    Seen,
    as_seen,
    reachable,
)
from prophet_exact.engines.arrival.task import Groups
from prophet_exact.problem.limits import Meter

#: For each state, each outcome's chance and the indices of the states that may follow.
_Step = list[list[tuple[Rational, list[int]]]]


def extreme_order(
    game: Game, size: int, groups: Groups, worst: bool, meter: Meter
) -> tuple[Rational, tuple[int, ...]]:
    """The least or greatest value over fixed orders, and an order that attains it."""
    schedule = Schedule(size, groups=groups)
    states = reachable(game, schedule, meter, 0, (state for _, state in game.starts))
    for table in states.values():
        table.update(zip(table, range(len(table)), strict=True))
    steps: dict[tuple[Seen, int], _Step] = {}

    def step(before: Seen, position: int) -> _Step:
        if (before, position) not in steps:
            indices = states[before | 1 << position]
            steps[before, position] = [
                [
                    (chance, [indices[option] for option in options])
                    for chance, options in game.moves(state, position)
                ]
                for state in states[before]
            ]
        return steps[before, position]

    masks = [as_seen(group) for group in groups]
    everything = sum(masks)
    idle = tuple(position for position in range(size) if not everything >> position & 1)
    stack: list[tuple[Seen, tuple[Rational, ...], tuple[int, ...]]] = [
        (everything, tuple(map(game.payoff, states[everything])), idle)
    ]
    # Two endings that give every state the same value need only be continued once.
    visited: set[tuple[Seen, tuple[Rational, ...]]] = set()
    finished = []
    while stack:
        seen, values, ending = stack.pop()
        if not seen:
            value = sum(chance * values[states[0][state]] for chance, state in game.starts)
            finished.append((value if worst else -value, ending))
        for mask in masks:
            if not seen & mask:
                continue
            position = (seen & mask).bit_length() - 1
            before = seen ^ 1 << position
            arrivals = step(before, position)
            meter.spend(
                len(arrivals) * len(arrivals[0]) * (1 + length(values[-1]) // BITS_PER_STEP)
            )
            earlier = tuple(
                sum(chance * max(map(values.__getitem__, options)) for chance, options in moves)
                for moves in arrivals
            )
            if (before, earlier) not in visited:
                visited.add((before, earlier))
                stack.append((before, earlier, (position, *ending)))
    value, arrival = min(finished)
    return (value if worst else -value), arrival

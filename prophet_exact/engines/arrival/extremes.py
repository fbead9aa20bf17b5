"""The worst and the best fixed order. Orders that end alike share their backward induction."""

from prophet_exact.engines.arithmetic import Rational
from prophet_exact.engines.arrival.game import Game
from prophet_exact.engines.arrival.induction import Schedule, Seen, reachable
from prophet_exact.problem.limits import Meter

#: For each state, each outcome's chance and the indices of the states that may follow.
_Step = list[list[tuple[Rational, list[int]]]]


def extreme_order(
    game: Game, size: int, worst: bool, meter: Meter
) -> tuple[Rational, tuple[int, ...]]:
    """The least or greatest value over fixed orders, and an order that attains it."""
    states = reachable(game, Schedule(size), meter, 0, (state for _, state in game.starts))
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

    everything = (1 << size) - 1
    stack: list[tuple[Seen, tuple[Rational, ...], tuple[int, ...]]] = [
        (everything, tuple(map(game.payoff, states[everything])), ())
    ]
    # Two endings that give every state the same value need only be continued once.
    visited: set[tuple[Seen, tuple[Rational, ...]]] = set()
    finished = []
    while stack:
        seen, values, ending = stack.pop()
        if not seen:
            value = sum(chance * values[states[0][state]] for chance, state in game.starts)
            finished.append((value if worst else -value, ending))
        for position in range(size):
            if not seen >> position & 1:
                continue
            before = seen ^ 1 << position
            arrivals = step(before, position)
            meter.spend(len(arrivals) * (1 + len(arrivals[0])))
            earlier = tuple(
                sum(chance * max(map(values.__getitem__, options)) for chance, options in moves)
                for moves in arrivals
            )
            if (before, earlier) not in visited:
                visited.add((before, earlier))
                stack.append((before, earlier, (position, *ending)))
    value, arrival = min(finished)
    return (value if worst else -value), arrival

"""Backward induction over a game, under a fixed, random or adaptive order."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from prophet_exact.engines.arithmetic import Rational
from prophet_exact.engines.arrival.game import Game, Moves
from prophet_exact.problem.limits import Meter

#: A set of positions, as the bits of an integer.
Seen: TypeAlias = int
Values: TypeAlias = dict[Seen, dict[Hashable, Rational]]

#: The cost of one arrival in one state, for each outcome of the item.
MOVE_STEPS = 2


@dataclass(frozen=True)
class Schedule:
    """Who may come next: by `arrival` if it is given, otherwise any item not yet seen."""

    size: int
    arrival: Sequence[int] | None = None
    adversarial: bool = False

    def upcoming(self, seen: Seen) -> Sequence[int]:
        if self.arrival is not None:
            return self.arrival[seen.bit_count() : seen.bit_count() + 1]
        return [position for position in range(self.size) if not seen >> position & 1]


def schedule_for(order: str, size: int, arrival: Sequence[int] | None = None) -> Schedule:
    """The schedule of a named order. The worst and the best need their `arrival`."""
    if order in ("random", "adaptive"):
        return Schedule(size, adversarial=order == "adaptive")
    return Schedule(size, range(size) if arrival is None else arrival)


def reachable(
    game: Game, schedule: Schedule, meter: Meter, seen: Seen, states: Iterable[Hashable]
) -> Values:
    """Every state that can follow, by the set of items seen, in order of that set's size."""
    found: Values = {seen: dict.fromkeys(states)}
    queue = [seen]
    for before in queue:
        for position in schedule.upcoming(before):
            after = before | 1 << position
            if after not in found:
                found[after] = {}
                queue.append(after)
            following = found[after]
            for state in found[before]:
                moves = game.moves(state, position)
                meter.spend(MOVE_STEPS * len(moves))
                for _, options in moves:
                    for option in options:
                        following[option] = None
    return found


def expectation(moves: Moves, following: Mapping[Hashable, Rational]) -> Rational:
    """The value of one arrival to a seller who takes the best option for each outcome."""
    return sum(chance * max(map(following.__getitem__, options)) for chance, options in moves)


def induct(
    game: Game, schedule: Schedule, meter: Meter, seen: Seen, states: Iterable[Hashable]
) -> Values:
    """The value of these states, and of every state that can follow them."""
    values = reachable(game, schedule, meter, seen, states)
    for before, table in reversed(values.items()):
        upcoming = schedule.upcoming(before)
        for state in table:
            arrivals = []
            for position in upcoming:
                moves = game.moves(state, position)
                meter.spend(MOVE_STEPS * len(moves))
                arrivals.append(expectation(moves, values[before | 1 << position]))
            if not arrivals:
                table[state] = game.payoff(state)
            else:
                table[state] = (
                    min(arrivals) if schedule.adversarial else sum(arrivals) / len(arrivals)
                )
    return values


def game_value(game: Game, schedule: Schedule, meter: Meter) -> Rational:
    """The value before the coin is tossed."""
    first = induct(game, schedule, meter, 0, (state for _, state in game.starts))[0]
    return sum(chance * first[state] for chance, state in game.starts)

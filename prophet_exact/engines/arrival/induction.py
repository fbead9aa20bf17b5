"""Backward induction over a game, under a fixed, random or adaptive order."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import mul
from typing import TypeAlias

from prophet_exact.engines.arrival.game import Game, Moves
from prophet_exact.engines.arrival.task import Groups
from prophet_exact.engines.basics.arithmetic import Rational, length
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.orders import Evaluation, Order, Picker

#: A set of positions, as the bits of an integer.
Seen: TypeAlias = int
Values: TypeAlias = dict[Seen, dict[Hashable, Rational]]

#: The cost of one arrival in one state, for each outcome of the item.
MOVE_STEPS = 1
#: Arithmetic on a fraction costs one more step for every so many bits.
BITS_PER_STEP = 800


@dataclass(frozen=True)
class Schedule:
    """Who may come next: by `arrival` if it is given, otherwise any item not yet seen."""

    size: int
    arrival: Sequence[int] | None = None
    #: Who picks among the items that may come next.
    picker: Picker = Picker.CHANCE
    #: If given, only these items come, and each group's in turn: they are counted, not ordered.
    groups: Groups | None = None

    @cached_property
    def _masks(self) -> list[tuple[tuple[int, ...], Seen]]:
        groups = self.groups
        if groups is None:
            groups = tuple((position,) for position in range(self.size))
        return [(group, as_seen(group)) for group in groups]

    def upcoming(self, seen: Seen) -> dict[int, int]:
        """Each item that may come next, with the number of items that it stands for."""
        if self.arrival is not None:
            return dict.fromkeys(self.arrival[seen.bit_count() : seen.bit_count() + 1], 1)
        counts = ((group, (seen & mask).bit_count()) for group, mask in self._masks)
        return {group[count]: len(group) - count for group, count in counts if count < len(group)}

    def counted(self, seen: Seen) -> Seen:
        """The set that stands for `seen`: the first items of each group."""
        if self.arrival is not None:
            return seen
        return sum(as_seen(group[: (seen & mask).bit_count()]) for group, mask in self._masks)


def as_seen(positions: Iterable[int]) -> Seen:
    """The set of these distinct positions."""
    return sum(1 << position for position in positions)


def schedule_for(order: Order, size: int, arrival: Sequence[int] | None = None) -> Schedule:
    """The schedule of a named order. The worst and the best need their `arrival`."""
    if order.evaluation is Evaluation.STEP_BY_STEP:
        return Schedule(size, picker=order.picker)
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
        tables = [(position, values[before | 1 << position]) for position in upcoming]
        for state in table:
            arrivals = []
            for position, following in tables:
                moves = game.moves(state, position)
                arrivals.append(expectation(moves, following))
                meter.spend((MOVE_STEPS + length(arrivals[-1]) // BITS_PER_STEP) * len(moves))
            if not arrivals:
                table[state] = game.payoff(state)
            elif schedule.picker is Picker.ADVERSARY or len(arrivals) == 1:
                table[state] = min(arrivals)
            elif schedule.picker is Picker.ALLY:
                table[state] = max(arrivals)
            else:
                table[state] = sum(map(mul, arrivals, upcoming.values())) / sum(upcoming.values())
    return values


def game_value(game: Game, schedule: Schedule, meter: Meter) -> Rational:
    """The value before the coin is tossed."""
    first = induct(game, schedule, meter, 0, (state for _, state in game.starts))[0]
    return sum(chance * first[state] for chance, state in game.starts)

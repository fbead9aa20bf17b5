"""The plain backward induction, over any game and any exact number type.

Write V(S, x) for the expected final revenue when the items of S have arrived and the seller is in
state x. If no item is left, V(S, x) is the payoff of x. Otherwise the arrival of item i has the
value

    A(S, x, i) = Σ chance · max { V(S + i, y) : y is one of the seller's options },

summed over the moves of i in state x. V(S, x) is the least, the greatest or the mean of these over
the items that may come next, as an adversary, an ally or chance picks among them.

States are visited in the order in which they are first reached, so two runs on the same game take
the same steps.
"""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, Protocol, TypeAlias, TypeVar

from prophet_exact.engines.arrival.task import Groups
from prophet_exact.engines.basics.arithmetic import Rational, length, rational
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.numbers import Number
from prophet_exact.problem.orders import Evaluation, Order, Picker

#: The type of chances and values: GMP's rationals, or fractions and symbols.
Value = TypeVar("Value", Rational, Number)
Value_co = TypeVar("Value_co", Rational, Number, covariant=True)
#: The positions of the items that have arrived, as the bits of an integer.
Seen: TypeAlias = int
#: The value function: V(S, x) is `values[S][x]`.
ValueFunction: TypeAlias = dict[Seen, dict[Hashable, Value]]

#: The cost of one move in one state.
MOVE_STEPS = 1
#: Arithmetic on a fraction costs one more step for every so many bits.
BITS_PER_STEP = 800


class Game(Protocol[Value_co]):
    """What backward induction needs to know of a seller.

    A state is any hashable object, and the induction only hands it back to the game. It need not
    say which items have arrived, though it may carry the time.
    """

    @property
    def starts(self) -> Sequence[tuple[Value_co, Hashable]]:
        """Each first state with its chance: one for each side of a coin tossed at the start."""

    def moves(self, state: Any, position: int) -> Sequence[tuple[Value_co, Sequence[Hashable]]]:
        """What can follow when this item arrives, as pairs of a chance and the seller's options.

        The chances sum to 1. The options are next states, of which the seller takes the best. A
        fixed policy has one option in each move, and one that answers with a chance has two moves
        for that outcome.
        """

    def payoff(self, state: Any) -> Value_co:
        """The revenue when no item is left."""


@dataclass(frozen=True)
class Arithmetic(Generic[Value]):
    """What the induction needs of a number type, besides sums, products and division by an int."""

    zero: Value
    #: Every maximum and minimum goes through these. Each takes one or more values, and returns
    #: one of those very objects.
    greatest: Callable[[Iterable[Value]], Value]
    least: Callable[[Iterable[Value]], Value]
    #: The cost of a multiplication and an addition that give this value.
    steps: Callable[[Value], int]
    #: Whether values may also be compared directly, to prune the search over sequences. Symbols
    #: may not: each comparison would add a path condition that the answer does not depend on.
    may_compare: bool = False


RATIONALS = Arithmetic[Rational](
    zero=rational(0),
    greatest=max,
    least=min,
    steps=lambda value: MOVE_STEPS + length(value) // BITS_PER_STEP,
    may_compare=True,
)


@dataclass(frozen=True)
class Schedule:
    """Which item may come next: by `arrival` if it is given, otherwise any item not yet seen."""

    size: int
    arrival: Sequence[int] | None = None
    #: Who picks among the items that may come next.
    picker: Picker = Picker.CHANCE
    #: If given, only these items come. Those of a group are interchangeable, so they may as well
    #: come in the order listed, and only their number has to be remembered.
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
        """The set that stands for `seen`: as many items of each group, but the first ones."""
        if self.arrival is not None:
            return seen
        return sum(as_seen(group[: (seen & mask).bit_count()]) for group, mask in self._masks)


def as_seen(positions: Iterable[int]) -> Seen:
    """The set of these distinct positions."""
    return sum(1 << position for position in positions)


def schedule_for(order: Order, size: int, arrival: Sequence[int] | None = None) -> Schedule:
    """The schedule of an order. The worst and the best need the `arrival` that attains them."""
    if order.evaluation is Evaluation.STEP_BY_STEP:
        return Schedule(size, picker=order.picker)
    return Schedule(size, range(size) if arrival is None else arrival)


def reachable(
    game: Game[Value], schedule: Schedule, meter: Meter, seen: Seen, states: Iterable[Hashable]
) -> dict[Seen, dict[Hashable, None]]:
    """These states and all that can follow, by the set of items seen, smaller sets first."""
    found: dict[Seen, dict[Hashable, None]] = {seen: dict.fromkeys(states)}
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


def arrival_value(
    moves: Iterable[tuple[Value, Sequence[Any]]],
    later: Mapping[Hashable, Value] | Sequence[Value],
    arithmetic: Arithmetic[Value],
) -> Value:
    """A(S, x, i) from the moves of i, whose options are keys or indices of the `later` values."""
    total, greatest, value_of = arithmetic.zero, arithmetic.greatest, later.__getitem__
    for chance, options in moves:
        best = value_of(options[0]) if len(options) == 1 else greatest(map(value_of, options))
        total = total + chance * best
    return total


def weighted_sum(
    weighted: Iterable[tuple[Value | int, Value]], arithmetic: Arithmetic[Value]
) -> Value:
    """Σ weight · value."""
    total = arithmetic.zero
    for weight, value in weighted:
        total = total + value * weight
    return total


def _picked(
    arrivals: Sequence[Value], counts: Sequence[int], picker: Picker, arithmetic: Arithmetic[Value]
) -> Value:
    """V(S, x) from the value of each next item, which stands for `counts` items."""
    if len(arrivals) == 1:
        return arrivals[0]
    if picker is Picker.ADVERSARY:
        return arithmetic.least(arrivals)
    if picker is Picker.ALLY:
        return arithmetic.greatest(arrivals)
    if picker is Picker.CHANCE:
        return weighted_sum(zip(counts, arrivals, strict=True), arithmetic) / sum(counts)
    raise NotImplementedError(f"{picker} cannot pick among several items")


def induct(
    game: Game[Value],
    schedule: Schedule,
    meter: Meter,
    seen: Seen,
    states: Iterable[Hashable],
    arithmetic: Arithmetic[Any] = RATIONALS,
) -> ValueFunction[Value]:
    """V on these states, after the items of `seen`, and on every state that can follow them."""
    unvalued = reachable(game, schedule, meter, seen, states)
    values: ValueFunction[Value] = {}
    while unvalued:
        before, layer = unvalued.popitem()  # The largest set that is left.
        upcoming = schedule.upcoming(before)
        if not upcoming:
            values[before] = {state: game.payoff(state) for state in layer}
            continue
        tables = [(position, values[before | 1 << position]) for position in upcoming]
        counts, table = list(upcoming.values()), values.setdefault(before, {})
        for state in layer:
            arrivals = []
            for position, later in tables:
                moves = game.moves(state, position)
                arrivals.append(arrival_value(moves, later, arithmetic))
                meter.spend(arithmetic.steps(arrivals[-1]) * len(moves))
            table[state] = _picked(arrivals, counts, schedule.picker, arithmetic)
    return values


def game_value(
    game: Game[Value], schedule: Schedule, meter: Meter, arithmetic: Arithmetic[Any] = RATIONALS
) -> Value:
    """The expected revenue before any item has arrived, and before the coin is tossed."""
    first = induct(game, schedule, meter, 0, (state for _, state in game.starts), arithmetic)[0]
    sides = ((chance, first[state]) for chance, state in game.starts)
    value: Value = weighted_sum(sides, arithmetic)
    return value

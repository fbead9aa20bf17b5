"""The law of a seller's revenue, by carrying the chance of each state forward.

Once the seller's decisions and the picker's choices are fixed, the pair of the items seen and the
seller's state is a Markov chain. An item's chance of being kept is the mass that flows through the
moves that keep it. The flows that compute values cannot serve here, because they merge all moves
to one state and sum the revenues as they go.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, Protocol, TypeAlias

import gmpy2

from prophet_exact.engines.arrival.induction import (
    RATIONALS,
    Game,
    Schedule,
    Seen,
    arrival_value,
    induct,
)
from prophet_exact.engines.basics.arithmetic import Rational, rational
from prophet_exact.engines.distribution.law import Law
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.orders import Picker

#: The chance of a move, whether it keeps the item, and the next state.
Move: TypeAlias = tuple[Rational, bool, Hashable]
#: The chance of each state, by the set of items seen.
_Layer: TypeAlias = defaultdict[Seen, defaultdict[Hashable, Rational]]

#: The cost of one move in one state, while the chances are short.
MOVE_STEPS = 2


class Seller(Protocol):
    """A game with one start, together with the seller's decisions in it."""

    @property
    def game(self) -> Game[Rational]:
        """The states, their payoffs, and the moves by which an adversary judges an item."""

    def moves(self, seen: Seen, state: Any, position: int) -> Iterable[Move]:
        """What the seller does when this item arrives. The chances sum to 1."""

    def is_final(self, state: Any) -> bool:
        """Whether it is known that no later item is kept or changes the revenue."""


def flow_law(seller: Seller, schedule: Schedule, meter: Meter) -> Law[int]:
    """The law when the items come by this schedule."""
    [(_, start)] = seller.game.starts
    picking = _Picking(seller.game, schedule, meter)
    law, layer = Law[int](), _empty_layer()
    layer[0][start] = rational(1)
    while layer:
        following = _empty_layer()
        for seen, masses in layer.items():
            upcoming = schedule.upcoming(seen)
            for state, mass in masses.items():
                if not upcoming or seller.is_final(state):
                    law.add(mass, seller.game.payoff(state))
                    continue
                steps = MOVE_STEPS * RATIONALS.steps(mass)
                for position, share in picking.next_items(seen, state, upcoming):
                    later, arriving = following[seen | 1 << position], mass * share
                    for chance, keeps, after in seller.moves(seen, state, position):
                        meter.spend(steps)
                        later[after] += (moved := arriving * chance)
                        if keeps:
                            law.kept[position] += moved
        layer = following
    return law


def share_among_copies(law: Law[int], groups: Iterable[tuple[int, ...]]) -> None:
    """Correct a law in which identical items came as listed, where they come in a random order.

    Each copy is then as likely as any other to come first, second and so on.
    """
    for group in groups:
        mean = sum((law.kept[position] for position in group), rational(0)) / len(group)
        law.kept.update(dict.fromkeys(group, mean))


def _empty_layer() -> _Layer:
    return defaultdict(lambda: defaultdict(gmpy2.mpq))


class _Picking:
    """Which item comes next, and with what chance."""

    def __init__(self, game: Game[Rational], schedule: Schedule, meter: Meter) -> None:
        self._game, self._meter = game, meter
        self._by_chance = schedule.arrival is not None or schedule.picker is Picker.CHANCE
        starts = [state for _, state in game.starts]
        self._values = {} if self._by_chance else induct(game, schedule, meter, 0, starts)

    def next_items(
        self, seen: Seen, state: Hashable, upcoming: Mapping[int, int]
    ) -> list[tuple[int, Rational]]:
        """An adversary or an ally sends the first item in the file that attains the value."""
        if self._by_chance:
            waiting = sum(upcoming.values())
            return [(position, gmpy2.mpq(count, waiting)) for position, count in upcoming.items()]
        for position in sorted(upcoming):
            moves, later = self._game.moves(state, position), self._values[seen | 1 << position]
            self._meter.spend(MOVE_STEPS * len(moves))
            if arrival_value(moves, later, RATIONALS) == self._values[seen][state]:
                return [(position, rational(1))]
        raise AssertionError("no item attains the value of the state")

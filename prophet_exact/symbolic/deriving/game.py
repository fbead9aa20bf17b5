"""A seller on an instance with symbols, as a game for the engines' backward induction."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache
from typing import NamedTuple, TypeAlias

from prophet_exact.problem.market import Held
from prophet_exact.problem.numbers import Number, as_exact
from prophet_exact.problem.product import Product
from prophet_exact.symbolic.deriving.sets import CountedSets

#: A policy: from an arriving product that fits, the held set and the time, the chance of keeping.
Acceptance: TypeAlias = Callable[[Product, Held, int], Number | int]
#: One side of a coin that is tossed before the first item: its chance, and the policy that it
#: chooses. None stands for the optimal seller, who keeps or drops as is better.
CoinSide: TypeAlias = tuple[Number | int, Acceptance | None]


class SellerState(NamedTuple):
    """The index of the coin's side, the number of items that have arrived, and what is held."""

    branch: int
    time: int
    held: Held


#: A probability, and the next states among which the seller then chooses.
Move: TypeAlias = tuple[Number, tuple[SellerState, ...]]


class SymbolicGame:
    """A `Game` of engines/arrival/induction.py whose probabilities and payoffs may be symbols.

    The engines' own games convert every number to a GMP rational, which a symbol is not.
    """

    def __init__(
        self, sets: CountedSets, branches: Sequence[CoinSide], revenue: Callable[[Held], Number]
    ) -> None:
        self._sets, self._revenue = sets, revenue
        self._policies = [policy for _, policy in branches]
        self.starts: Sequence[tuple[Number, SellerState]] = [
            (as_exact(chance), SellerState(index, 0, ()))
            for index, (chance, _) in enumerate(branches)
        ]
        self._known_moves = cache(self._moves)

    def moves(self, state: SellerState, position: int) -> Sequence[Move]:
        """What can follow when the item at this position arrives."""
        return self._known_moves(state, self._sets.first_copy[position])

    def payoff(self, state: SellerState) -> Number:
        """The revenue of the held set."""
        return self._revenue(state.held)

    def _moves(self, state: SellerState, position: int) -> list[Move]:
        policy = self._policies[state.branch]
        dropped = state._replace(time=state.time + 1)
        moves: list[Move] = []
        for product in self._sets.market.outcomes[position]:
            probability, larger = product.probability, self._sets.joined(state.held, product)
            if larger is None:
                moves.append((probability, (dropped,)))
                continue
            kept = dropped._replace(held=larger)
            if policy is None:
                moves.append((probability, (dropped, kept)))
                continue
            chance = policy(product, state.held, state.time)
            # A state of chance 0 is left out: the policy must not be asked about what follows it.
            if chance != 0:
                moves.append((probability * chance, (kept,)))
            if chance != 1:
                moves.append((probability * (Fraction(1) - chance), (dropped,)))
        return moves

"""What a user's policy can come to hold, and what it does next.

A *holding* is the number of a held set. Sets that differ only by a swap of copies share one, if
neither the policy nor the model can tell the copies apart.
"""

from collections.abc import Callable, Hashable
from operator import attrgetter
from typing import NamedTuple

from prophet_exact.engines.arrival.game import History, Moves
from prophet_exact.engines.arrival.task import Groups
from prophet_exact.engines.basics.arithmetic import Rational, rational
from prophet_exact.engines.copies.kinds import interchangeable
from prophet_exact.engines.revenue.evaluation import evaluator, evaluator_steps
from prophet_exact.engines.sets.feasible import most_held
from prophet_exact.policies.answers import QUESTION_STEPS, Answers, Chance
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Held, Market, with_product
from prophet_exact.problem.product import Product

#: The holding before any item has arrived.
EMPTY = 0
_STEPS_PER_SET, _STEPS_PER_PRODUCT = 10, 2


class Fork(NamedTuple):
    """One outcome of an arriving item, at one holding."""

    probability: Rational
    if_dropped: int
    #: These two are None where the product does not fit.
    if_kept: int | None
    chance_by_time: Callable[[int], Chance] | None


class Holdings:
    """The holdings that have been met so far."""

    def __init__(self, market: Market, answers: Answers, meter: Meter) -> None:
        self.market, self.answers, self._meter = market, answers, meter
        self.groups = _counted_groups(market, answers)
        self.group_of = {one: index for index, group in enumerate(self.groups) for one in group}
        self._most = most_held(market)
        self._evaluate = evaluator(market, meter, self._most)
        self._histories = [History(0, ())]
        self._numbers = {self._histories[EMPTY]: EMPTY}
        self._forks: dict[tuple[int, int], list[Fork]] = {}
        self._payoffs: dict[int, Rational] = {}

    def is_final(self, holding: int) -> bool:
        """Whether it is known that no later item can change the revenue."""
        is_full = len(self._histories[holding].held) == self._most
        return is_full and not self.market.model.reads_unoffered

    def payoff(self, holding: int) -> Rational:
        """The revenue when no item is left."""
        if holding not in self._payoffs:
            _, held, dropped = self._histories[holding]
            self._meter.spend(evaluator_steps(self.market, len(held)))
            evaluate = self._evaluate
            if dropped:
                evaluate = evaluator(self.market, self._meter, len(held), dropped)
            self._payoffs[holding], _ = evaluate(held)
        return self._payoffs[holding]

    def forks(self, holding: int, group: int) -> list[Fork]:
        """Each outcome of the next item of this group, which must have one that is not held."""
        if (holding, group) not in self._forks:
            history = self._histories[holding]
            # The held copies are the first ones, so the last is free.
            outcomes = self.market.outcomes[self.groups[group][-1]]
            self._forks[holding, group] = [self._fork(history, one) for one in outcomes]
        return self._forks[holding, group]

    def chance(self, fork: Fork, time: int) -> Rational:
        """The chance that the product is kept."""
        if fork.chance_by_time is None:
            return 0
        answer = fork.chance_by_time(time)
        return answer if isinstance(answer, int) else rational(answer)

    def moves(self, holding: int, group: int, time: int) -> dict[int, Rational]:
        """The chance of each holding that can follow an arrival."""
        forks = self.forks(holding, group)
        self._meter.spend(QUESTION_STEPS * len(forks))
        moves: dict[int, Rational] = {}
        for fork in forks:
            chance = self.chance(fork, time)
            for after, part in ((fork.if_kept, chance), (fork.if_dropped, 1 - chance)):
                if part and after is not None:
                    moves[after] = moves.get(after, 0) + fork.probability * part
        return moves

    def _fork(self, history: History, product: Product) -> Fork:
        self._meter.spend(_STEPS_PER_SET + _STEPS_PER_PRODUCT * len(history.held))
        probability, dropped = rational(product.probability), history
        if self.market.model.reads_unoffered:
            dropped = history._replace(dropped=with_product(history.dropped, product))
        held = with_product(history.held, product)
        if not self.market.allows(held):
            return Fork(probability, self._number(dropped), None, None)
        kept = history._replace(held=self._on_first_copies(held))
        by_time = self.answers.chance_by_time(product, history.held)
        return Fork(probability, self._number(dropped), self._number(kept), by_time)

    def _number(self, history: History) -> int:
        if history not in self._numbers:
            self._numbers[history] = len(self._histories)
            self._histories.append(history)
        return self._numbers[history]

    def _on_first_copies(self, held: Held) -> Held:
        if len(self.groups) == len(self.market):
            return held
        free = {index: iter(self.groups[index]) for index in map(self._group, held)}
        moved = (
            self.market.product(self.market.names[next(free[self._group(one)])], one.outcome)
            for one in sorted(held, key=attrgetter("outcome"))
        )
        return tuple(sorted(moved, key=attrgetter("position")))

    def _group(self, product: Product) -> int:
        return self.group_of[product.position]


def _counted_groups(market: Market, answers: Answers) -> Groups:
    """All positions, with those together that neither the model nor the policy can tell apart."""
    if answers.known_as is None:
        return tuple((position,) for position in range(len(market)))
    groups: dict[Hashable, list[int]] = {}
    for kind, copies in enumerate(interchangeable(market, market.products())):
        for copy in copies:
            position = copy[0].position
            groups.setdefault((kind, answers.item_type(position)), []).append(position)
    return tuple(map(tuple, groups.values()))


class TimedGame:
    """The game in which a state is the time and the holding. The seller has no choice."""

    def __init__(self, holdings: Holdings) -> None:
        self._holdings = holdings
        self.starts = [(rational(1), (0, EMPTY))]

    def moves(self, state: tuple[int, int], position: int) -> Moves:
        time, holding = state
        moves = self._holdings.moves(holding, self._holdings.group_of[position], time)
        return [(chance, ((time + 1, after),)) for after, chance in moves.items()]

    def payoff(self, state: tuple[int, int]) -> Rational:
        return self._holdings.payoff(state[1])

"""The sets that a decision rule can come to hold, and its moves from one to the next.

Each set gets a number when it is first met, and the methods work on those numbers. Sets that
differ only by a swap of identical items share one, if neither the rule nor the model can tell the
items apart.
"""

from collections.abc import Callable, Hashable
from operator import attrgetter
from typing import NamedTuple, TypeAlias

from prophet_exact.engines.arrival.game import History, Moves
from prophet_exact.engines.arrival.task import Groups
from prophet_exact.engines.basics.arithmetic import Rational, rational
from prophet_exact.engines.copies.item_types import interchangeable
from prophet_exact.engines.revenue.evaluation import evaluator, evaluator_steps
from prophet_exact.engines.sets.feasible import most_held
from prophet_exact.policies.answers import QUESTION_STEPS
from prophet_exact.policies.decision_rules import Chance, DecisionRule
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Held, Market, with_product
from prophet_exact.problem.product import Product

#: The number of a held set.
SetNumber: TypeAlias = int

#: The number of the empty set.
EMPTY: SetNumber = 0
_STEPS_PER_SET, _STEPS_PER_PRODUCT = 10, 2


class Transition(NamedTuple):
    """What can follow when an item arrives with one outcome, while one set is held."""

    probability: Rational
    if_dropped: SetNumber
    #: These two are None where the product does not fit.
    if_kept: SetNumber | None
    chance_by_time: Callable[[int], Chance] | None

    def chance_of_keeping(self, time: int) -> Rational | int:
        """The rule's answer, and 0 for a product that does not fit."""
        if self.chance_by_time is None:
            return 0
        answer = self.chance_by_time(time)
        return answer if isinstance(answer, int) else rational(answer)


class HeldSets:
    """The sets that have been met so far."""

    def __init__(self, market: Market, rule: DecisionRule, meter: Meter) -> None:
        self.market, self._rule, self._meter = market, rule, meter
        #: All positions, with those together that are counted as identical.
        self.groups = _identical_groups(market, rule)
        self.group_of = {
            position: index for index, group in enumerate(self.groups) for position in group
        }
        self._most = most_held(market)
        self._evaluate = evaluator(market, meter, self._most)
        self._histories = [History(0, ())]
        self._numbers = {self._histories[EMPTY]: EMPTY}
        self._transitions: dict[tuple[SetNumber, int], list[Transition]] = {}
        self._payoffs: dict[SetNumber, Rational] = {}

    def is_final(self, number: SetNumber) -> bool:
        """Whether it is known that no later item can change the revenue."""
        is_full = len(self._histories[number].held) == self._most
        return is_full and not self.market.model.reads_unoffered

    def payoff(self, number: SetNumber) -> Rational:
        """The revenue when no item is left."""
        if number not in self._payoffs:
            _, held, dropped = self._histories[number]
            self._meter.spend(evaluator_steps(self.market, len(held)))
            evaluate = self._evaluate
            if dropped:
                evaluate = evaluator(self.market, self._meter, len(held), dropped)
            self._payoffs[number], _ = evaluate(held)
        return self._payoffs[number]

    def transitions(self, number: SetNumber, group: int) -> list[Transition]:
        """One for each outcome of the group's next item. Some item of the group must be free."""
        if (number, group) not in self._transitions:
            history = self._histories[number]
            # The held copies are the first ones, so the last is free.
            outcomes = self.market.outcomes[self.groups[group][-1]]
            found = [self._transition(history, product) for product in outcomes]
            self._transitions[number, group] = found
        return self._transitions[number, group]

    def moves(self, number: SetNumber, group: int, time: int) -> dict[SetNumber, Rational]:
        """The chance of each set that can be held after an item of this group has arrived."""
        transitions = self.transitions(number, group)
        self._meter.spend(QUESTION_STEPS * len(transitions))
        moves: dict[SetNumber, Rational] = {}
        for transition in transitions:
            kept = transition.chance_of_keeping(time)
            for after, chance in ((transition.if_kept, kept), (transition.if_dropped, 1 - kept)):
                if chance and after is not None:
                    moves[after] = moves.get(after, 0) + transition.probability * chance
        return moves

    def _transition(self, history: History, product: Product) -> Transition:
        self._meter.spend(_STEPS_PER_SET + _STEPS_PER_PRODUCT * len(history.held))
        probability, dropped = rational(product.probability), history
        if self.market.model.reads_unoffered:
            dropped = history._replace(dropped=with_product(history.dropped, product))
        held = with_product(history.held, product)
        if not self.market.allows(held):
            return Transition(probability, self._number(dropped), None, None)
        kept = history._replace(held=self._on_first_copies(held))
        by_time = self._rule.chance_by_time(product, history.held)
        return Transition(probability, self._number(dropped), self._number(kept), by_time)

    def _number(self, history: History) -> SetNumber:
        if history not in self._numbers:
            self._numbers[history] = len(self._histories)
            self._histories.append(history)
        return self._numbers[history]

    def _on_first_copies(self, held: Held) -> Held:
        """The set that stands for this one: each group's outcomes, rising, on its first items."""
        if len(self.groups) == len(self.market):
            return held
        free = {index: iter(self.groups[index]) for index in map(self._group, held)}
        moved = []
        for product in sorted(held, key=attrgetter("outcome")):
            name = self.market.names[next(free[self._group(product)])]
            moved.append(self.market.product(name, product.outcome))
        return tuple(sorted(moved, key=attrgetter("position")))

    def _group(self, product: Product) -> int:
        return self.group_of[product.position]


def _identical_groups(market: Market, rule: DecisionRule) -> Groups:
    """All positions, with those together that neither the model nor the rule can tell apart."""
    positions = range(len(market))
    if len(set(map(rule.item_type, positions))) == len(market):
        return tuple((position,) for position in positions)
    groups: dict[Hashable, list[int]] = {}
    for index, copies in enumerate(interchangeable(market, market.products())):
        for copy in copies:
            position = copy[0].position
            groups.setdefault((index, rule.item_type(position)), []).append(position)
    return tuple(map(tuple, groups.values()))


class TimedGame:
    """The game in which a state is the time and the held set. The seller has no choice to make."""

    def __init__(self, held_sets: HeldSets) -> None:
        self._held_sets = held_sets
        self.starts = [(rational(1), (0, EMPTY))]

    def moves(self, state: tuple[int, SetNumber], position: int) -> Moves:
        time, number = state
        moves = self._held_sets.moves(number, self._held_sets.group_of[position], time)
        return [(chance, ((time + 1, after),)) for after, chance in moves.items()]

    def payoff(self, state: tuple[int, SetNumber]) -> Rational:
        return self._held_sets.payoff(state[1])

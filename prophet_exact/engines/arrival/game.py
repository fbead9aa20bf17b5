"""The seller's states and moves, for any model and constraint."""

from collections.abc import Callable, Hashable, Sequence
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple, Protocol, TypeAlias

from prophet_exact.engines.arithmetic import Rational, rational
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.sets import evaluation_steps
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Held, with_product
from prophet_exact.problem.product import Product

#: For each outcome of an arriving item: its chance, and the states that the seller picks from.
Moves: TypeAlias = Sequence[tuple[Rational, tuple[Hashable, ...]]]


class Game(Protocol):
    """What backward induction needs to know. Which items have arrived is not in the state."""

    @property
    def starts(self) -> Sequence[tuple[Rational, Hashable]]:
        """The first state for each side of the coin, with its chance."""

    def moves(self, state: Any, position: int) -> Moves:
        """What can follow when this item arrives."""

    def payoff(self, state: Any) -> Rational:
        """The revenue when no item is left."""


class History(NamedTuple):
    """The coin and the kept products. Dropped ones are recorded only if the model reads them."""

    branch: int
    held: Held
    dropped: Held = ()


def options_after(
    task: ArrivalTask,
    state: History,
    product: Product,
    allows: Callable[[Held], bool] | None = None,
) -> tuple[History, ...]:
    """The states that may follow an arrival. Where there is a choice, dropping comes first."""
    market, rules = task.market, task.rules
    drop = state
    if market.model.reads_unoffered:
        drop = state._replace(dropped=with_product(state.dropped, product))
    if product not in (rules[state.branch].passing if rules else market.usable):
        return (drop,)
    held = with_product(state.held, product)
    if not (allows or market.allows)(held):
        return (drop,)
    keep = History(state.branch, held, state.dropped)
    return (keep,) if rules else (drop, keep)


class SetGame:
    """The game in which a state is the very set of products held."""

    def __init__(self, task: ArrivalTask, meter: Meter) -> None:
        self._task, self._market, self._meter = task, task.market, meter
        self._chances = {one: rational(one.probability) for one in task.market.products()}
        self._payoffs: dict[tuple[Held, Held], Rational] = {}
        self._allows = cache(task.market.allows)
        chances = [rule.chance for rule in task.rules] or [Fraction(1)]
        self.starts = [(rational(one), History(side, ())) for side, one in enumerate(chances)]

    def moves(self, state: History, position: int) -> Moves:
        return [
            (self._chances[product], options_after(self._task, state, product, self._allows))
            for product in self._market.outcomes[position]
        ]

    def payoff(self, state: History) -> Rational:
        key = state.held, state.dropped
        if key not in self._payoffs:
            self._meter.spend(evaluation_steps(self._market))
            revenue, _ = self._market.revenue_and_sales(state.held, state.dropped or None)
            self._payoffs[key] = rational(revenue)
        return self._payoffs[key]

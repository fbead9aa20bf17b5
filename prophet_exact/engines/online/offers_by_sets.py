"""The optimal seller's value after any offers, for any model and constraint.

It is the plain induction over the later items' held sets, with what is held already added to each
final set. Where one revenue is an `Affine` number, the value is a function of that revenue.
"""

import copy
from collections.abc import Callable, Hashable, Sequence
from fractions import Fraction
from functools import cache
from typing import Any

from prophet_exact.engines.arrival.game import CountedSetGame, History, SetGame
from prophet_exact.engines.arrival.induction import RATIONALS, Arithmetic, Schedule, Seen, induct
from prophet_exact.engines.arrival.piecewise import FUNCTIONS, PiecewiseLinear, line
from prophet_exact.engines.arrival.remaining import merged, remaining_task, schedule_within
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.basics.arithmetic import Rational, rational
from prophet_exact.engines.revenue.evaluation import evaluator, evaluator_steps
from prophet_exact.engines.sets.feasible import usual_size
from prophet_exact.policies.affine import Affine
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Held, Market
from prophet_exact.problem.numbers import Number
from prophet_exact.problem.offers import at_revenue
from prophet_exact.problem.product import Product


class _WithPayoff:
    """The moves of a game over held sets, with another payoff."""

    def __init__(self, game: SetGame, payoff: Callable[[History], Any]) -> None:
        self.starts, self.moves, self.payoff = game.starts, game.moves, cache(payoff)


class SetsOutlook:
    """The optimal value after the items of `seen` have led to `history`, listed or not."""

    def __init__(
        self, task: ArrivalTask, schedule: Schedule, seen: Seen, history: History, meter: Meter
    ) -> None:
        self._market, self._history, self._meter = task.market, history, meter
        remaining = remaining_task(task, seen, history.held)
        counted = remaining.has_copies and not _tells_copies_apart(remaining, history.held)
        self._game = (CountedSetGame if counted else SetGame)(remaining, meter)
        later = tuple((place,) for place in remaining.active if not seen >> place & 1)
        self._schedule = schedule_within(schedule, remaining.groups if counted else later)
        self._size = len(history.held) + usual_size(remaining.market, remaining.candidates)
        self._steps = evaluator_steps(task.market, self._size)

    def value(self) -> Rational:
        """The expected final revenue."""
        if self._market.structure is None:
            value: Rational = self._induct(lambda end: rational(self._by_definition(end)))
        else:
            value = self._induct(self._evaluator(self._history.held))
        return value

    def value_by_revenue(self, offer: Product) -> PiecewiseLinear:
        """The same as a function of the revenue of `offer`, which is held or dropped.

        If a user's class is involved, that revenue must be an `Affine` number. The function is
        then right within its trace.
        """
        if self._market.structure is None:

            def payoff(end: History) -> PiecewiseLinear:
                revenue = self._by_definition(end)
                if isinstance(revenue, Affine):
                    return line(rational(revenue.intercept), rational(revenue.slope))
                assert isinstance(revenue, Fraction)
                return line(rational(revenue), rational(0))

        else:
            # No bundled φ reads a revenue, so two revenues fix each final set's line.
            at_zero, at_one = (self._evaluator(self._held_at(offer, level)) for level in (0, 1))

            def payoff(end: History) -> PiecewiseLinear:
                intercept = at_zero(end)
                return line(intercept, at_one(end) - intercept)

        function: PiecewiseLinear = self._induct(payoff, FUNCTIONS)
        return function

    def _induct(
        self, payoff: Callable[[History], object], arithmetic: Arithmetic[Any] = RATIONALS
    ) -> Any:
        game: Any = _WithPayoff(self._game, payoff)
        start: Sequence[Hashable] = [History(0, ())]
        return induct(game, self._schedule, self._meter, 0, start, arithmetic)[0][start[0]]

    def _held_at(self, offer: Product, revenue: int) -> Held:
        changed = at_revenue(offer, Fraction(revenue))
        return tuple(changed if product is offer else product for product in self._history.held)

    def _by_definition(self, end: History) -> Any:
        self._meter.spend(self._steps)
        held, dropped = merged(self._history.held, end.held), self._history.dropped
        revenue: Number = self._market.revenue_and_sales(held, merged(dropped, end.dropped))[0]
        return revenue

    def _evaluator(self, held: Held) -> Callable[[History], Rational]:
        """From the later products that are kept, to their revenue together with `held`."""
        evaluate = evaluator(_listing(self._market, held), self._meter, self._size)

        def revenue(end: History) -> Rational:
            self._meter.spend(self._steps)
            return evaluate(merged(held, end.held))[0]

        return revenue


def _listing(market: Market, held: Held) -> Market:
    """The market with each held product as its item's only outcome, for the fast evaluators."""
    replaced = {product.position: (product,) for product in held}
    listing = copy.copy(market)
    listing.outcomes = tuple(
        replaced.get(position, outcomes) for position, outcomes in enumerate(market.outcomes)
    )
    others = (product for product in market.usable if product.position not in replaced)
    listing.usable = frozenset((*held, *others))
    return listing


def _tells_copies_apart(remaining: ArrivalTask, held: Held) -> bool:
    """Whether a held product can tie with later copies, and is listed between two of them.

    A tie goes by position, so it then matters which of the copies is kept.
    """
    tie_levels = remaining.market.declared_model.tie_levels
    assert tie_levels is not None
    return any(
        not set(tie_levels(kept)).isdisjoint(tie_levels(product))
        for copies in remaining.item_types
        for kept in held
        if copies[0][0].position < kept.position < copies[-1][0].position
        for product in copies[0]
    )

"""What the optimal online policy decides, part of the way through a run."""

from collections.abc import Hashable
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Protocol

from prophet_exact.engines.arrival.game import (
    History,
    TotalsGame,
    counted_history,
    drop_and_keep,
    improves,
    options_after,
    set_game,
)
from prophet_exact.engines.arrival.induction import Schedule, Seen, ValueFunction, induct
from prophet_exact.engines.arrival.piecewise import PiecewiseLinear, line
from prophet_exact.engines.arrival.remaining import remaining_task
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.arrival.totals import Totals
from prophet_exact.engines.basics.arithmetic import Rational, fraction, rational
from prophet_exact.engines.online.arrays import make_plan
from prophet_exact.engines.online.offers_by_loads import LoadBars
from prophet_exact.engines.online.offers_by_sets import SetsOutlook
from prophet_exact.engines.online.offers_by_totals import TotalsOutlook, prefers_arrays
from prophet_exact.engines.revenue.attraction import adds_up
from prophet_exact.policies.affine import Affine
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.models.structures import AttractionRatio
from prophet_exact.problem.offers import are_listed, at_revenue
from prophet_exact.problem.product import Product

if TYPE_CHECKING:
    from prophet_exact.engines.online.plan import Plan

_MOST_VALUES = 16


class Decider(Protocol):
    """The decisions of an online seller, after the items of `seen` have led to `history`.

    It is asked only about a product that fits. That product, and any that is held, may be an offer
    that the instance does not list: its `outcome` is None and its probability 0.
    """

    def keeps(self, seen: Seen, history: History, product: Product, meter: Meter) -> bool:
        """Whether the seller keeps the product, which is so if its revenue is above the `bar`."""

    def bar(self, seen: Seen, history: History, product: Product, meter: Meter) -> Fraction | None:
        """The revenue above which the product is kept, or None if no revenue would do.

        The product's own revenue is ignored.
        """


class Continuation:
    """The optimal seller's decisions, computed on demand and remembered.

    It has no induction of its own. On listed products it reads the value function of the induction
    over the capacity used, of the array method or of the plain induction, whichever suits the task.
    For any other offer, and for a bar, it values the rest of the run after dropping and keeping.
    """

    def __init__(self, task: ArrivalTask, schedule: Schedule) -> None:
        self._task, self._full_schedule = task, schedule
        self._known: ValueFunction[Rational] = {}
        #: The first plan and the latest, each with the number of active items before its start. A
        #: new plan is needed when the user leads the run to a state that pruning left out.
        self._plans: list[tuple[int, Plan]] = []
        #: The latest values of `_value`. A decision and its bar share that of dropping.
        self._values: dict[tuple[Seen, History], Rational] = {}

    def keeps(self, seen: Seen, history: History, product: Product, meter: Meter) -> bool:
        """Whether keeping a product that fits is strictly better, after the items of `seen`.

        If the product's revenue is an `Affine` number, the answer holds throughout its trace.
        """
        after = seen | 1 << product.position
        if isinstance(revenue := product.revenue, Affine):
            advantage = self._advantage(after, history, product, meter)
            kept, end = advantage.positive_after(rational(revenue.trace.start))
            if end is not None:
                revenue.trace.cut_at(fraction(end))
            return kept
        if self.load_bars and (cost := self.load_bars.cost(after, history.held, product, meter)):
            numerator, denominator = cost
            return bool(rational(product.revenue) * denominator > numerator)
        if are_listed((product, *history.held, *history.dropped)):
            return self._keeps_listed(seen, history, product, meter)
        drop, keep = drop_and_keep(self._task.market, history, product)
        return bool(self._value(after, keep, meter) > self._value(after, drop, meter))

    def bar(self, seen: Seen, history: History, product: Product, meter: Meter) -> Fraction | None:
        """The revenue above which a product that fits is kept, or None if no revenue would do.

        The model and the constraint must be bundled ones, which read no revenue. Then the value of
        keeping does not fall as the revenue rises, and at 0 is at most that of dropping.
        """
        after, offer = seen | 1 << product.position, at_revenue(product, Fraction(0))
        if self.load_bars and (cost := self.load_bars.cost(after, history.held, product, meter)):
            numerator, denominator = cost
            return fraction(numerator / denominator)
        drop, keep = drop_and_keep(self._task.market, history, offer)
        if outlook := self._totals_outlook(after, keep):
            return outlook.bar(offer, self._value(after, drop, meter), meter)
        at_once, end = self._advantage(after, history, offer, meter).positive_after(rational(0))
        if at_once:
            return Fraction(0)
        return None if end is None else fraction(end)

    @cached_property
    def load_bars(self) -> LoadBars | None:
        """The bars, if rewards are additive and the constraint declares its capacities."""
        market = self._task.market
        if not adds_up(market) or market.capacities is None:
            return None
        return LoadBars(self._task, self._full_schedule)

    def _value(self, seen: Seen, history: History, meter: Meter) -> Rational:
        """The optimal expected final revenue from here. The products need not be listed."""
        if (seen, history) not in self._values:
            if len(self._values) >= _MOST_VALUES:
                del self._values[next(iter(self._values))]
            if outlook := self._totals_outlook(seen, history):
                value = outlook.value(meter)
            else:
                value = SetsOutlook(self._task, self._full_schedule, seen, history, meter).value()
            self._values[seen, history] = value
        return self._values[seen, history]

    def _totals_outlook(self, seen: Seen, history: History) -> TotalsOutlook | None:
        market = self._task.market
        if not isinstance(market.structure, AttractionRatio) or market.capacities is None:
            return None
        remaining = remaining_task(self._task, seen, history.held)
        if remaining.scaled is None:
            return None
        return TotalsOutlook(remaining, self._full_schedule, history.held)

    def _advantage(
        self, after: Seen, history: History, offer: Product, meter: Meter
    ) -> PiecewiseLinear:
        """The value of keeping less that of dropping, as a function of the offer's revenue."""

        def by_revenue(option: History) -> PiecewiseLinear:
            if option == history:  # The offer leaves no mark.
                return line(self._value(after, option, meter), rational(0))
            outlook = SetsOutlook(self._task, self._full_schedule, after, option, meter)
            return outlook.value_by_revenue(offer)

        dropping, keeping = map(by_revenue, drop_and_keep(self._task.market, history, offer))
        return keeping + dropping * -1

    def _keeps_listed(self, seen: Seen, history: History, product: Product, meter: Meter) -> bool:
        scaled = self._task.scaled
        if scaled is not None:
            held, adds = scaled.totals(history.held), scaled.adds[product]
            if not improves(held.earned, held.weight, adds.earned, adds.weight):
                return False
            if self._planned:
                return self._by_plan(seen, held, adds, meter)
        return self._by_induction(seen, history, product, meter)

    @cached_property
    def _schedule(self) -> Schedule:
        return replace(self._full_schedule, groups=self._task.groups)

    @cached_property
    def _planned(self) -> tuple[int, ...]:
        """The active items in their fixed order, if arrays are the quicker way through them."""
        task, arrival = self._task, self._full_schedule.arrival
        if (arrival is None and not task.as_given) or not prefers_arrays(task):
            return ()
        return tuple(filter(set(task.active).__contains__, arrival or task.active))

    def _by_plan(self, seen: Seen, held: Totals, adds: Totals, meter: Meter) -> bool:
        step = sum(seen >> position & 1 for position in self._planned)
        for first, plan in self._plans:
            if first <= step and (kept := plan.keeps(step - first, held, adds, meter)) is not None:
                return kept
        del self._plans[1:]
        plan = make_plan(self._task, self._planned[step:], held, meter)
        self._plans.append((step, plan))
        return bool(plan.keeps(0, held, adds, meter))

    def _by_induction(self, seen: Seen, history: History, product: Product, meter: Meter) -> bool:
        task, schedule = self._task, self._schedule
        drop, keep = map(self._state, options_after(task, history, product))
        after = schedule.counted(seen | 1 << product.position)
        if not {drop, keep} <= self._known.get(after, {}).keys():
            game = TotalsGame(task, task.scaled) if task.scaled else set_game(task, meter)
            found = induct(game, schedule, meter, schedule.counted(seen), [self._state(history)])
            for later, table in found.items():
                self._known.setdefault(later, {}).update(table)
        return bool(self._known[after][keep] > self._known[after][drop])

    def _state(self, history: History) -> Hashable:
        if self._task.scaled is None:
            return counted_history(self._task, history)
        return (history.branch, *self._task.scaled.totals(history.held))

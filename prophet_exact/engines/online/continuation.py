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
    improves,
    options_after,
    set_game,
)
from prophet_exact.engines.arrival.induction import Schedule, Seen, ValueFunction, induct
from prophet_exact.engines.arrival.loads import LoadDecisions
from prophet_exact.engines.arrival.orders import TOTALS_INDUCTION
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.arrival.totals import Totals
from prophet_exact.engines.basics.arithmetic import Rational
from prophet_exact.engines.basics.methods import cheapest
from prophet_exact.engines.online.arrays import ARRAY_INDUCTION, make_plan
from prophet_exact.engines.revenue.attraction import adds_up
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.orders import GIVEN
from prophet_exact.problem.product import Product

if TYPE_CHECKING:
    from prophet_exact.engines.online.plan import Plan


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

    It has no induction of its own. It reads the value function of the induction over the capacity
    used, of the array method or of the plain induction, whichever suits the task.
    """

    def __init__(self, task: ArrivalTask, schedule: Schedule) -> None:
        self._task, self._full_schedule = task, schedule
        self._known: ValueFunction[Rational] = {}
        #: The first plan and the latest, each with the number of active items before its start. A
        #: new plan is needed when the user leads the run to a state that pruning left out.
        self._plans: list[tuple[int, Plan]] = []
        #: With additive rewards: the decisions for each part of the task, by its first item.
        self._decisions: dict[int, LoadDecisions] = {}

    def keeps(self, seen: Seen, history: History, product: Product, meter: Meter) -> bool:
        """Whether keeping a product that fits is strictly better, after the items of `seen`."""
        if adds_up(self._task.market) and (part := self._parts[product.position]).scaled:
            return self._by_loads(part, seen, history, product, meter)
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
        if arrival is None and not task.as_given:
            return ()
        method, _ = cheapest((ARRAY_INDUCTION, TOTALS_INDUCTION), replace(task, order=GIVEN))
        if method is not ARRAY_INDUCTION:
            return ()
        return tuple(filter(set(task.active).__contains__, arrival or task.active))

    @cached_property
    def _parts(self) -> dict[int, ArrivalTask]:
        return {position: part for part in self._task.parts for position in part.active}

    def _by_loads(
        self, part: ArrivalTask, seen: Seen, history: History, product: Product, meter: Meter
    ) -> bool:
        if not part.binds:
            return bool(product.revenue > 0)
        if part.active[0] not in self._decisions:
            self._decisions[part.active[0]] = LoadDecisions(part, self._full_schedule, meter)
        return self._decisions[part.active[0]].keeps(seen, history.held, product)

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

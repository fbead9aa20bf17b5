"""The optimal seller's bar for any offer, with additive rewards under declared capacities.

What has been earned changes nothing that follows. So the bar is the later reward that keeping the
offer gives up: the value of the room left without it, less that of the room left with it.
"""

from fractions import Fraction
from functools import cached_property

from prophet_exact.engines.arrival.induction import Schedule, Seen
from prophet_exact.engines.arrival.loads import LoadDecisions, later_reward
from prophet_exact.engines.arrival.remaining import remaining_task
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.basics.arithmetic import Integer, Rational, rational
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Held, with_product
from prophet_exact.problem.product import Product

#: A bar as a numerator and a positive denominator, which may have a common factor.
Cost = tuple[Rational, Integer | int]


class LoadBars:
    """Reads bars from the value function of the whole task where it can, which is computed once."""

    def __init__(self, task: ArrivalTask, schedule: Schedule) -> None:
        assert task.market.capacities is not None
        self._task, self._schedule = task, schedule
        self._reads_sizes = any(capacity.sized for capacity in task.market.capacities)
        #: The decisions for each part of the task, by its first item.
        self._decisions: dict[int, LoadDecisions] = {}

    def cost(self, after: Seen, held: Held, offer: Product, meter: Meter) -> Cost | None:
        """The bar of an offer that fits, where `after` has its item too.

        It is None if the numbers are too long to be scaled to integers.
        """
        known = self._from_whole_task(after, held, offer, meter)
        if known is not None:
            return known
        options = [
            remaining_task(self._task, after, kept) for kept in (held, with_product(held, offer))
        ]
        if any(part.scaled is None for option in options for part in option.parts):
            return None
        dropping, keeping = (later_reward(option, self._schedule, meter) for option in options)
        return dropping - keeping, 1

    def decisions(self, part: ArrivalTask, meter: Meter) -> LoadDecisions:
        """The value function of one part of the task."""
        if part.active[0] not in self._decisions:
            self._decisions[part.active[0]] = LoadDecisions(part, self._schedule, meter)
        return self._decisions[part.active[0]]

    @cached_property
    def _parts(self) -> dict[int, ArrivalTask]:
        return {position: part for part in self._task.parts for position in part.active}

    def _from_whole_task(
        self, after: Seen, held: Held, offer: Product, meter: Meter
    ) -> Cost | None:
        """None unless the whole task's induction has valued both states."""
        part = self._parts.get(offer.position)
        if part is None or part.scaled is None:
            return None
        stand_ins = list(filter(None, map(self._stand_in, (*held, offer))))
        if len(stand_ins) == len(held) + 1:
            if not part.binds:
                return rational(0), 1
            adds = part.scaled.adds
            *loads, load = (adds[kept].used if kept in adds else 0 for kept in stand_ins)
            used, more_used = sum(loads), sum(loads) + load
        elif self._task.market.budget is not None and part.binds:
            used, more_used = (self._budget_used(part, kept) for kept in (held, (*held, offer)))
        else:
            return None
        return self.decisions(part, meter).cost(after, used, more_used)

    def _stand_in(self, product: Product) -> Product | None:
        """A usable listed outcome of the same item that takes the same loads, if there is one."""
        market = self._task.market
        if product in market.usable:
            return product
        usable = filter(market.usable.__contains__, market.outcomes[product.position])
        alike = (other for other in usable if not self._reads_sizes or other.size == product.size)
        return next(alike, None)

    def _budget_used(self, part: ArrivalTask, held: Held) -> int:
        """The whole use of a budget that leaves the same listed sets room as `held` does.

        Listed sizes are multiples of one unit, so the room left may be rounded down to that unit.
        """
        scaled, budget = part.scaled, self._task.market.budget
        assert scaled is not None
        assert budget is not None
        unit = next(product.size / adds.used for product, adds in scaled.adds.items() if adds.used)
        room = budget.limit - sum((product.size for product in held), Fraction(0))
        return int(scaled.usage.capacity) - room // unit

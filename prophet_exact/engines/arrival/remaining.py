"""The rest of a run as a task of its own: the items still to come, beside what is held.

The shortcuts of an `ArrivalTask` (which items are active, which capacities bind, which items are
copies, and the scaling to integers) hold for the products that its market lists. What is held may
be unlisted. So it is taken out of the task: it lowers the capacities, and the caller adds it to
each final set. All that is left is listed, and every shortcut is worked out anew for that.
"""

from dataclasses import replace
from operator import attrgetter

from prophet_exact.engines.arrival.induction import Schedule, Seen
from prophet_exact.engines.arrival.task import ArrivalTask, Groups
from prophet_exact.problem.constraints import Capacities
from prophet_exact.problem.market import Held, Market


class RemainingMarket(Market):
    """The market after the items of `seen`, in which a set is allowed if it fits beside `held`."""

    def __init__(self, market: Market, seen: Seen, held: Held) -> None:
        vars(self).update(vars(market))
        self._held = held
        self._read_declarations()
        later = (product for product in market.usable if not seen >> product.position & 1)
        # The room left answers for one product without adding up what is held each time.
        fits = self.allows if self.capacities is None else self.capacities.allow
        self.usable = frozenset(product for product in later if fits((product,)))

    def _read_declarations(self) -> None:
        super()._read_declarations()
        if (whole := self.capacities) is None:
            return
        room = {capacity.name: capacity.limit for capacity in whole}
        for product in self._held:
            for capacity in whole.drawn_on(product):
                room[capacity.name] -= capacity.load(product)
        self.capacities = Capacities(
            (replace(capacity, limit=room[capacity.name]) for capacity in whole),
            lambda product: (capacity.name for capacity in whole.drawn_on(product)),
        )

    def allows(self, offered: Held) -> bool:
        return super().allows(merged(self._held, offered))


def merged(first: Held, second: Held) -> Held:
    """The products of both, sorted by position."""
    return tuple(sorted((*first, *second), key=attrgetter("position")))


def remaining_task(task: ArrivalTask, seen: Seen, held: Held) -> ArrivalTask:
    """The optimal seller's task after the items of `seen`, of which `held` were kept."""
    return ArrivalTask(RemainingMarket(task.market, seen, held), task.order)


def schedule_within(schedule: Schedule, groups: Groups) -> Schedule:
    """The schedule on the items of these groups alone, with those of a group counted."""
    positions = {position for group in groups for position in group}
    if schedule.arrival is None:
        return replace(schedule, groups=groups)
    return replace(schedule, arrival=[place for place in schedule.arrival if place in positions])

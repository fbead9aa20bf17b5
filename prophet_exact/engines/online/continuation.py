"""What the optimal online policy still expects to earn, part of the way through a run."""

from prophet_exact.engines.arithmetic import Rational
from prophet_exact.engines.arrival.game import History, SetGame
from prophet_exact.engines.arrival.induction import Schedule, Seen, Values, induct
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.problem.limits import Meter


class Continuation:
    """Values are computed on demand and remembered."""

    def __init__(self, task: ArrivalTask, schedule: Schedule) -> None:
        self._task, self._schedule = task, schedule
        self._known: Values = {}

    def value(self, seen: Seen, history: History, meter: Meter) -> Rational:
        """The expected final revenue, once the items of `seen` have left this history."""
        if history not in self._known.get(seen, ()):
            found = induct(SetGame(self._task, meter), self._schedule, meter, seen, [history])
            for later, table in found.items():
                self._known.setdefault(later, {}).update(table)
        return self._known[seen][history]

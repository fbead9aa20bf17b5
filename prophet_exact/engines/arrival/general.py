"""Every order but the almighty one, for any model and constraint."""

from math import comb, perm

from prophet_exact.engines.arithmetic import fraction
from prophet_exact.engines.arrival.extremes import extreme_order
from prophet_exact.engines.arrival.game import Game, SetGame
from prophet_exact.engines.arrival.induction import MOVE_STEPS, game_value, schedule_for
from prophet_exact.engines.arrival.task import EXTREME_ORDERS, ArrivalTask, Earnings
from prophet_exact.engines.methods import BEYOND_REACH, Method
from prophet_exact.engines.sets import (
    by_item,
    count_feasible_sets,
    count_realisations,
    evaluation_steps,
)
from prophet_exact.problem.limits import Meter

# With more items than this, the subsets of them alone are beyond reach.
_MOST_UNORDERED = 100


def play(game: Game, task: ArrivalTask, meter: Meter) -> Earnings:
    """The game's value under the task's order."""
    size = len(task.market)
    if task.order in EXTREME_ORDERS:
        value, arrival = extreme_order(game, size, task.order == "worst", meter)
        return Earnings(fraction(value), arrival)
    return Earnings(fraction(game_value(game, schedule_for(task.order, size), meter)))


def _estimate(task: ArrivalTask) -> int | None:
    market, size = task.market, len(task.market)
    if task.order == "almighty":
        return None
    candidates = task.candidates
    histories = count_realisations(market) if market.model.reads_unoffered else 1
    outcomes = max(map(len, market.outcomes))

    def states(seen: int) -> int:
        """About how many states there are after this many arrivals."""
        groups = by_item(candidates)
        share = -(-seen * len(groups) // size)
        sample = [one for index in range(share) for one in groups[index * len(groups) // share]]
        return histories * count_feasible_sets(market, sample)

    steps = states(size) * evaluation_steps(market)
    move = 2 * MOVE_STEPS * outcomes
    if task.order == "given" or steps >= BEYOND_REACH:
        return steps + move * (states(size) + size * states(size // 2))
    if size > _MOST_UNORDERED:
        return BEYOND_REACH
    for seen in range(size):
        count = states(seen)
        steps += comb(size, seen) * (size - seen) * count * move
        if task.order in EXTREME_ORDERS:
            steps += perm(size, size - seen) * count * (1 + outcomes)
    return steps


SET_INDUCTION = Method[ArrivalTask, Earnings](
    "backward induction over held sets",
    _estimate,
    lambda task, meter: play(SetGame(task, meter), task, meter),
)

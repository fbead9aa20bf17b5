"""The law of the revenue of a threshold policy or of the online optimum, under any order."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache

from prophet_exact.engines.arrival.game import History, TotalsGame, set_game
from prophet_exact.engines.arrival.induction import Schedule, Seen
from prophet_exact.engines.arrival.orders import SET_INDUCTION, TOTALS_INDUCTION, counted_schedule
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.arrival.totals import ScaledMarket
from prophet_exact.engines.basics.arithmetic import rational
from prophet_exact.engines.basics.methods import require_steps
from prophet_exact.engines.distribution.flow import (
    Move,
    Seller,
    flow_law,
    share_among_copies,
)
from prophet_exact.engines.distribution.hindsight import HindsightTask, hindsight_law
from prophet_exact.engines.distribution.law import (
    ADVICE,
    Law,
    by_position,
    independent_sum,
    mixture,
    title,
)
from prophet_exact.engines.online.continuation import Continuation
from prophet_exact.engines.revenue.attraction import adds_up
from prophet_exact.engines.sets.feasible import most_held
from prophet_exact.problem.errors import OutOfTimeError, TooLargeError
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import with_product
from prophet_exact.problem.orders import GIVEN, Evaluation, Picker
from prophet_exact.problem.product import Product

#: The optimal seller reaches few of the states that the estimates count, which are those of every
#: seller. So it is refused at once only if even one state in this many would be too much.
_STATES_PER_ONE_REACHED = 1_000
#: The estimates count every feasible set, even where the first items are sure to fill the seller's
#: capacity. So this many steps are tried before an estimate leads to a refusal.
_TRIAL_STEPS = 200_000
#: The cost of looking up one of the optimal seller's decisions.
_DECISION_STEPS = 5


def seller_law(task: ArrivalTask, arrival: Sequence[int], meter: Meter) -> Law[int]:
    """The law for this task. Under a fixed order, `arrival` lists all positions as they come."""
    if not task.rules:
        return _side_law(task, arrival, meter)
    sides = []
    for rule in task.rules:
        side = replace(task, rules=(replace(rule, chance=Fraction(1)),))
        sides.append((rational(rule.chance), _side_law(side, arrival, meter)))
    return mixture(sides)


def _side_law(task: ArrivalTask, arrival: Sequence[int], meter: Meter) -> Law[int]:
    """The law on one side of the coin."""
    if task.needs_hindsight:
        forced = HindsightTask(task.market, task.candidates, forced=True)
        return by_position(hindsight_law(forced, meter))
    # Additive rewards of parts that share no capacity are independent. That holds against the
    # adaptive adversary too, whose first choice within a part depends on that part alone.
    parts = task.parts if adds_up(task.market) else [task]
    parts = [_simplified(part) for part in parts]
    steps = sum(map(_estimate, parts))

    def run() -> Law[int]:
        meter.begin(title(task.market), int(min(steps, meter.limits.work)))
        laws = [_part_law(part, arrival, task.order.picker, meter) for part in parts]
        return independent_sum(laws, meter)

    if steps > meter.limits.work:
        try:
            with meter.at_most(_TRIAL_STEPS):
                return run()
        except OutOfTimeError:
            raise
        except TooLargeError:
            require_steps(steps, meter, title(task.market), ADVICE)
    return run()


def _simplified(part: ArrivalTask) -> ArrivalTask:
    """The task under the given order, if its items may as well come in one sequence."""
    is_fixed = part.order.evaluation is Evaluation.EXTREME_SEQUENCE
    keeps_all = adds_up(part.market) and not part.binds
    return replace(part, order=GIVEN) if is_fixed or keeps_all else part


def _estimate(part: ArrivalTask) -> int:
    steps = (SET_INDUCTION if part.scaled is None else TOTALS_INDUCTION).estimate(part)
    assert steps is not None
    is_pruned = not part.rules and part.as_given and not adds_up(part.market)
    return steps // _STATES_PER_ONE_REACHED if is_pruned else steps


def _part_law(part: ArrivalTask, arrival: Sequence[int], picker: Picker, meter: Meter) -> Law[int]:
    schedule = counted_schedule(part)
    if part.as_given:
        active = set(part.active)
        schedule = replace(schedule, arrival=[place for place in arrival if place in active])
    seller: Seller
    if part.scaled is None:
        seller = _SetSeller(part, schedule, meter)
    else:
        seller = _TotalsSeller(part, part.scaled, schedule, meter)
    law = flow_law(seller, schedule, meter)
    if picker is Picker.CHANCE:
        share_among_copies(law, part.groups)
    return law


class _SetSeller:
    """A state is the held set, moved to the first copies of each item type."""

    def __init__(self, task: ArrivalTask, schedule: Schedule, meter: Meter) -> None:
        self._task, self._meter = task, meter
        self._optimum = Continuation(task, schedule)
        self.game = set_game(task, meter)
        self._most = None if task.market.model.reads_unoffered else most_held(task.market)

    def moves(self, seen: Seen, state: History, position: int) -> Iterator[Move]:
        outcomes = self._task.market.outcomes[position]
        for product, (chance, options) in zip(
            outcomes, self.game.moves(state, position), strict=True
        ):
            after = options[0]
            if len(options) > 1:
                self._meter.spend(_DECISION_STEPS)
                after = options[self._optimum.keeps(seen, state, product, self._meter)]
            assert isinstance(after, History)
            yield chance, len(after.held) > len(state.held), after

    def is_final(self, state: History) -> bool:
        return len(state.held) == self._most


class _TotalsSeller:
    """A state is the side of the coin and the totals of the held set, as in `TotalsGame`."""

    def __init__(
        self, task: ArrivalTask, scaled: ScaledMarket, schedule: Schedule, meter: Meter
    ) -> None:
        self._task, self._adds, self._meter = task, scaled.adds, meter
        self._optimum = Continuation(task, schedule)
        self.game = TotalsGame(task, scaled)
        #: One held set with each state's totals. The optimal decisions are the same for all.
        self._histories: dict[Hashable, History] = {
            state: History(0, ()) for _, state in self.game.starts
        }
        loads = {adds.used for adds in scaled.adds.values()}
        self._is_full = cache(
            lambda used: not any(scaled.usage.fits(used + load) for load in loads)
        )

    def moves(self, seen: Seen, state: tuple[int, ...], position: int) -> Iterator[Move]:
        outcomes = self._task.market.outcomes[position]
        for product, (chance, options) in zip(
            outcomes, self.game.moves(state, position), strict=True
        ):
            if self._task.rules:
                # A passing product that adds nothing to the totals always fits, and is kept.
                is_free = product in self._adds and not any(self._adds[product])
                yield chance, is_free or options[0] != state, options[0]
            elif len(options) > 1 and self._keeps(seen, state, product, options[1]):
                yield chance, True, options[1]
            else:
                yield chance, False, state

    def _keeps(self, seen: Seen, state: Hashable, product: Product, if_kept: Hashable) -> bool:
        self._meter.spend(_DECISION_STEPS)
        history = self._histories[state]
        keeps = self._optimum.keeps(seen, history, product, self._meter)
        if keeps and if_kept not in self._histories:
            self._histories[if_kept] = History(0, with_product(history.held, product))
        return keeps

    def is_final(self, state: tuple[int, ...]) -> bool:
        return self._is_full(state[-1])

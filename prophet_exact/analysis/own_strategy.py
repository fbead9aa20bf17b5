"""A user's own policy as an object: ask about one decision, or step through a run."""

from collections.abc import Mapping
from fractions import Fraction

from prophet_exact.analysis.arguments import read_count
from prophet_exact.analysis.runs import Run, is_kept, read_draw, read_realisation
from prophet_exact.analysis.strategies import RuleStrategy
from prophet_exact.engines.arrival.game import History
from prophet_exact.engines.arrival.induction import Seen
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.policies.answers import QUESTION_STEPS, Answers
from prophet_exact.problem.errors import InputError, quoted
from prophet_exact.problem.limits import Limits
from prophet_exact.problem.numbers import NumberLike

_STEPS_PER_MOVE = 10 + QUESTION_STEPS


class OwnStrategy(RuleStrategy):
    """A policy of your own, prepared for one instance."""

    def __init__(self, task: ArrivalTask, answers: Answers, limits: Limits) -> None:
        super().__init__(task, [answers], limits)
        self._answers = answers

    @property
    def _runs_users_code(self) -> bool:
        return True

    def chance(
        self,
        item: str,
        outcome: int,
        held: Mapping[str, int] | None = None,
        *,
        time: int | None = None,
    ) -> Fraction:
        """The chance that this outcome is kept. `time` defaults to the item's place in the file."""
        product, kept = self._market.product(item, outcome), self._held(held)
        time = product.position if time is None else read_count("time", time, least=0)
        if any(other.position == product.position for other in kept):
            raise InputError(f"item {quoted(item)} has already arrived")
        if not len(kept) <= time < len(self._market):
            last = len(self._market) - 1
            raise InputError(f"time: with {len(kept)} held, it lies from {len(kept)} to {last}")
        return self._chance(0, product, kept, time)

    def accepts(
        self,
        item: str,
        outcome: int,
        held: Mapping[str, int] | None = None,
        *,
        time: int | None = None,
        draw: NumberLike | None = None,
    ) -> bool:
        """Whether this outcome is kept. An answer between 0 and 1 needs the item's `draw`."""
        return is_kept(item, self.chance(item, outcome, held, time=time), read_draw(draw))

    def start(self) -> Run:
        """A run with nothing held. The items may arrive in any order."""
        return Run(self)

    def almighty_order(
        self, realisation: Mapping[str, int], *, draws: Mapping[str, NumberLike] | None = None
    ) -> tuple[str, ...]:
        """An order under which these outcomes and draws earn the least."""
        market, meter = self._market, self._meter("the almighty order")
        products = read_realisation(market, realisation)
        given = () if draws is None else draws.items()
        drawn = {market.position(name): read_draw(draw) for name, draw in given}
        # One order for each set of items seen and each history is enough to go on from.
        orders: dict[tuple[Seen, History], tuple[str, ...]] = {(0, History(0, ())): ()}
        for _ in products:
            longer: dict[tuple[Seen, History], tuple[str, ...]] = {}
            for (seen, history), names in orders.items():
                for product in products:
                    if seen >> product.position & 1:
                        continue
                    meter.spend(_STEPS_PER_MOVE)
                    after = self._next(seen, history, product, drawn.get(product.position))
                    longer.setdefault((seen | 1 << product.position, after), (*names, product.name))
            orders = longer
        known = products if market.model.reads_unoffered else None
        return orders[min(orders, key=lambda end: market.revenue_and_sales(end[1].held, known)[0])]


def recorded_answers(strategy: OwnStrategy) -> Answers:
    """The answers from which the policy's value was computed."""
    return strategy._answers

"""Each value within a tolerance: enclosed, or exact where that is the cheaper way."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple, TypeVar

from prophet_exact.analysis.enclosures import EnclosedProphet
from prophet_exact.analysis.study import Study
from prophet_exact.engines import online as online_engine
from prophet_exact.engines import policy as policy_engine
from prophet_exact.engines import prophet as prophet_engine
from prophet_exact.engines.arrival.task import ArrivalTask, earnings_as_given
from prophet_exact.engines.basics.methods import Method, cheapest, run_cheapest
from prophet_exact.engines.enclosure.hindsight import (
    enclose_almighty,
    enclose_prophet,
    hindsight_steps,
    item_limit,
)
from prophet_exact.engines.enclosure.interval import Enclosure, shortened
from prophet_exact.engines.enclosure.online import (
    enclose_with_decider,
    encloses_online,
    online_steps,
)
from prophet_exact.engines.enclosure.policy import enclose_earnings, encloses_earnings, policy_steps
from prophet_exact.engines.online.continuation import Decider
from prophet_exact.policies.rules import scoped
from prophet_exact.policies.table import Scope
from prophet_exact.problem.errors import InputError, OutOfTimeError, TooLargeError, located
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.numbers import NumberLike, read_number
from prophet_exact.problem.orders import GIVEN, Evaluation, Order
from prophet_exact.problem.product import Product

_Answer = TypeVar("_Answer")
_Task = TypeVar("_Task")

#: The method of a prophet that is enclosed more widely than the tolerance.
BRACKET = "the online optimum below, and the prophet without the constraint above"
# Double precision cannot deliver much less, and the cost grows long before that.
_FINEST_TOLERANCE = Fraction(1, 10**9)
# An exact value that costs no more than this is always preferred.
_INSTANT_STEPS = 50_000
# A wide enclosure is a poor stand-in, so the exact prophet may take this long.
_STEPS_BEFORE_A_BRACKET = 10_000_000
# An exact value that is longer than this is rounded outward, by this share of the tolerance.
_MOST_BITS, _ROUNDING = 3_000, Fraction(1, 10**6)


class OnlineValue(NamedTuple):
    """The optimal online value, and what a strategy needs to earn at least its lower end."""

    value: Enclosure
    method: str
    #: For items in the given order. None stands for the exact optimum's decisions.
    decider: Decider | None = None
    #: Under the worst or the best order, positions in an order that attains the value.
    arrival: tuple[int, ...] | None = None


class EnclosedValues:
    """The quantities of one study. What has no enclosure is computed exactly, or refused."""

    def __init__(self, study: Study, tolerance: NumberLike) -> None:
        self._study, self._meter = study, study.meter
        self._prophets: dict[frozenset[Product], EnclosedProphet] = {}
        self._onlines: dict[frozenset[Product], OnlineValue] = {}
        with located("tolerance"):
            self._tolerance = read_number(tolerance)
            if not _FINEST_TOLERANCE <= self._tolerance <= 1:
                raise InputError("expected a relative width between 1e-9 and 1, such as 1/100")

    def prophet(self, scope: Scope = "all", *, may_be_wide: bool = False) -> EnclosedProphet:
        """OPT and γ. Under a budget they may be bracketed, if a wide enclosure will do."""
        market = scoped(self._study.market, scope)
        if market.usable not in self._prophets:
            self._prophets[market.usable] = self._prophet(market, scope, may_be_wide)
        return self._prophets[market.usable]

    def _prophet(self, market: Market, scope: Scope, may_be_wide: bool) -> EnclosedProphet:
        def exact() -> EnclosedProphet:
            result = self._study.prophet(scope)
            value, gamma = self._around(result.value), self._around(result.gamma)
            return EnclosedProphet(market.instance, value, gamma, result.method)

        def enclosed(limit: int) -> EnclosedProphet:
            method = "enclosure of the optimum's tail integral"
            return EnclosedProphet(market.instance, *self._with_limit(market, limit), method)

        choose = partial(self._cheaper_first, exact, prophet_engine.METHODS, market)
        if (limit := item_limit(market, market.usable)) is not None:
            steps = hindsight_steps(market.usable, limit, self._tolerance)
            return choose(partial(enclosed, limit), steps)
        if may_be_wide and encloses_online(market):
            return choose(partial(self._bracket, market), _STEPS_BEFORE_A_BRACKET)
        return exact()

    def _bracket(self, market: Market) -> EnclosedProphet:
        """OPT is at least the online optimum, and at most OPT without the constraint."""
        lower, upper = self._online(market)[0].lower, self._with_limit(market, len(market))[0].upper
        gamma = Enclosure(Fraction(0), Fraction(1))
        return EnclosedProphet(market.instance, Enclosure(lower, upper), gamma, BRACKET)

    def _with_limit(self, market: Market, limit: int) -> tuple[Enclosure, Enclosure]:
        """OPT and γ if any `limit` products may be kept."""
        steps = hindsight_steps(market.usable, limit, self._tolerance)
        return self._enclose("the prophet", steps, partial(enclose_prophet, market, limit))

    def online(self, order: Order) -> OnlineValue:
        """The optimal online value under this order."""
        market = self._study.market
        if (task := ArrivalTask(market, order)).as_given and encloses_online(market):
            found = self._online(market)
            return found._replace(arrival=earnings_as_given(task, found.value.lower).arrival)
        earnings, method = self._study.earnings(task)
        return OnlineValue(self._around(earnings.value), method, arrival=earnings.arrival)

    def _online(self, market: Market) -> OnlineValue:
        if market.usable in self._onlines:
            return self._onlines[market.usable]
        task, steps = ArrivalTask(market, GIVEN), online_steps(market, self._tolerance)

        def exact() -> OnlineValue:
            earnings, method = online_engine.solve_online(task, self._meter)
            return OnlineValue(self._around(earnings.value), method)

        def enclosed() -> OnlineValue:
            enclose = partial(enclose_with_decider, market)
            value, decider = self._enclose("the online optimum", steps, enclose)
            return OnlineValue(value, "enclosure by upper bounds and a policy on a grid", decider)

        found = self._cheaper_first(exact, online_engine.METHODS, task, enclosed, steps)
        self._onlines[market.usable] = found
        return found

    def earnings(self, task: ArrivalTask) -> tuple[Enclosure, str]:
        """A threshold policy's value, and the methods."""
        in_hindsight = task.order.evaluation is Evaluation.HINDSIGHT
        if not encloses_earnings(task.market) or not (task.as_given or in_hindsight):
            return self._exact(task)
        # Under these orders each side of the coin stands alone.
        lower, upper, methods = Fraction(0), Fraction(0), {}
        for rule in task.rules:
            side = ArrivalTask(task.market, task.order, (replace(rule, chance=Fraction(1)),))
            value, method = self._one_side(side)
            lower, upper = lower + rule.chance * value.lower, upper + rule.chance * value.upper
            methods[method] = True
        return Enclosure(lower, upper), "; ".join(methods)

    def _one_side(self, task: ArrivalTask) -> tuple[Enclosure, str]:
        market, passing = task.market, task.candidates
        if task.as_given:
            task = ArrivalTask(market, GIVEN, task.rules)
            steps = policy_steps(market, passing, self._tolerance)
            rewards = {product: product.revenue for product in passing}
            enclose = partial(enclose_earnings, market, rewards)
            method = "enclosure of a Laplace integral"
        elif (limit := item_limit(market, passing)) is not None:
            steps = hindsight_steps(passing, limit, self._tolerance)
            enclose = partial(enclose_almighty, market, passing, limit)
            method = "enclosure of the worst maximal set's tail integral"
        else:
            return self._exact(task)

        def enclosed() -> tuple[Enclosure, str]:
            return self._enclose("the policy", steps, enclose), method

        exact = partial(self._exact, task)
        return self._cheaper_first(exact, policy_engine.METHODS, task, enclosed, steps)

    def _exact(self, task: ArrivalTask) -> tuple[Enclosure, str]:
        earnings, method = self._study.earnings(task)
        return self._around(earnings.value), method

    def _around(self, number: Fraction) -> Enclosure:
        """An exact value as an enclosure, which is cut short if it has very many digits."""
        point = Enclosure(number, number)
        is_long = number.denominator.bit_length() > _MOST_BITS
        return shortened(point, number * self._tolerance * _ROUNDING) if is_long else point

    def _cheaper_first(
        self,
        exact: Callable[[], _Answer],
        exact_methods: Sequence[Method[_Task, Any]],
        task: _Task,
        enclosed: Callable[[], _Answer],
        steps: int,
    ) -> _Answer:
        """The answer by the way that is expected to cost less, or by the other if that one fails.

        An enclosure refines until it is narrow enough, which can take far more than the expected
        `steps`. So where the exact value is in reach, the enclosure's first try gets a quarter of
        the work that it would take. If every way fails, the enclosure's refusal is reported.
        """
        exact_steps = cheapest(exact_methods, task)[1]

        def enclosed_briefly() -> _Answer:
            with self._meter.at_most(exact_steps // 4):
                return enclosed()

        if exact_steps > self._meter.limits.work:
            ways = [enclosed, exact]
        elif self._is_worth_enclosing(steps, exact_steps):
            ways = [enclosed_briefly, exact, enclosed]
        else:
            ways = [exact, enclosed]
        refusals = {}
        for way in ways:
            try:
                return way()
            except OutOfTimeError:
                raise
            except TooLargeError as error:
                # Only its text is kept, since its traceback holds the failed way's tables.
                refusals[way] = str(error)
        raise TooLargeError(refusals[enclosed])

    def _is_worth_enclosing(self, steps: int, exact_steps: int) -> bool:
        return max(steps, _INSTANT_STEPS) < exact_steps

    def _enclose(
        self, what: str, steps: int, enclose: Callable[[Fraction, Meter], _Answer]
    ) -> _Answer:
        """Run an enclosure within the limits."""
        method = Method[Fraction, _Answer]("enclosure", lambda _: steps, enclose)
        title = f"enclosing {what} on {len(self._study.market)} items"
        advice = "use a wider tolerance"
        return run_cheapest([method], self._tolerance, self._meter, title, advice)[0]

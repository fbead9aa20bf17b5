"""Each value within a tolerance: enclosed, or exact where that is the cheaper way."""

import math
from collections.abc import Callable, Iterable, Sequence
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
from prophet_exact.engines.enclosure.bracket import bracket
from prophet_exact.engines.enclosure.budget import (
    gamma_under_budget,
    has_lagrangian_bound,
    lagrangian_bound,
    lagrangian_steps,
)
from prophet_exact.engines.enclosure.hindsight import (
    enclose_almighty,
    enclose_prophet,
    hindsight_steps,
    item_limits,
)
from prophet_exact.engines.enclosure.interval import Enclosure, is_within, shortened
from prophet_exact.engines.enclosure.online import (
    enclose_with_decider,
    encloses_online,
    online_steps,
)
from prophet_exact.engines.enclosure.policy import enclose_earnings, encloses_earnings, policy_steps
from prophet_exact.engines.online.continuation import Decider
from prophet_exact.policies.decision_rules import ThresholdRule
from prophet_exact.policies.rules import scoped
from prophet_exact.policies.table import Scope
from prophet_exact.problem.errors import InputError, OutOfTimeError, TooLargeError, located
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.numbers import NumberLike, brief_text, read_number
from prophet_exact.problem.option_names import option
from prophet_exact.problem.orders import GIVEN, Evaluation, Order
from prophet_exact.problem.product import Product

_Answer = TypeVar("_Answer")
_Task = TypeVar("_Task")

_BRACKET = "the online optimum below, and a Lagrangian bound above"
# Double precision cannot deliver much less, and the cost grows long before that.
_FINEST_TOLERANCE = Fraction(1, 10**9)
# An exact value that costs no more than this is always preferred.
_INSTANT_STEPS = 50_000
# An exact value is quick if it costs no more than this. A quick one is preferred to an answer to a
# lesser question: a bracket that may be wide, or a policy's value under an easier order.
_QUICK_STEPS = 4_000_000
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


class _Plan(NamedTuple):
    """How one side of a policy's coin is enclosed."""

    #: The side, under the plainest order that gives the same value.
    task: ArrivalTask
    steps: int
    enclose: Callable[[Fraction, Meter], Enclosure]
    method: str


class EnclosedValues:
    """The quantities of one study. What has no enclosure is computed exactly, or refused."""

    def __init__(self, study: Study, tolerance: NumberLike) -> None:
        self._study, self._meter = study, study.meter
        self._prophets: dict[frozenset[Product], EnclosedProphet] = {}
        self._onlines: dict[frozenset[Product], OnlineValue] = {}
        self._sides: dict[tuple[Order, frozenset[Product]], tuple[Enclosure, str]] = {}
        with located("tolerance"):
            self._tolerance = read_number(tolerance)
            if not _FINEST_TOLERANCE <= self._tolerance <= 1:
                raise InputError("expected a relative width between 1e-9 and 1, such as 1/100")
        self._by_tolerance = {self._tolerance: self}

    @property
    def tolerance(self) -> Fraction:
        return self._tolerance

    def within(self, tolerance: Fraction) -> "EnclosedValues":
        """The same quantities within another tolerance. Exact values are shared."""
        tolerance = max(tolerance, _FINEST_TOLERANCE)
        if tolerance not in self._by_tolerance:
            self._by_tolerance[tolerance] = EnclosedValues(self._study, tolerance)
        return self._by_tolerance[tolerance]

    def prophet(self, scope: Scope = "all") -> EnclosedProphet:
        """OPT and γ. Under a budget OPT may be wider than the tolerance, and a note says so."""
        market = scoped(self._study.market, scope)
        if market.usable not in self._prophets:
            self._prophets[market.usable] = self._prophet(market, scope)
        return self._prophets[market.usable]

    def narrow_prophet(self) -> EnclosedProphet:
        """Like `prophet`, but a bracket that is too wide gives way to a slow exact value."""
        found = self.prophet()
        if is_within(found.value, self._tolerance):
            return found
        try:
            return self._exact_prophet("all")
        except OutOfTimeError:
            raise
        except TooLargeError:
            return found

    def _exact_prophet(self, scope: Scope) -> EnclosedProphet:
        result = self._study.prophet(scope)
        value, gamma = self._around(result.value), self._around(result.gamma)
        return EnclosedProphet(result.instance, value, gamma, result.method)

    def _prophet(self, market: Market, scope: Scope) -> EnclosedProphet:
        exact = partial(self._exact_prophet, scope)
        choose = partial(self._cheaper_first, exact, prophet_engine.METHODS, market)
        if (limits := item_limits(market, market.usable)) is not None:
            steps = hindsight_steps(limits, self._tolerance)
            enclose = partial(enclose_prophet, market, limits)

            def enclosed() -> EnclosedProphet:
                value, gamma = self._enclose("the prophet", steps, enclose)
                method = "enclosure of the optimum's tail integral"
                return EnclosedProphet(market.instance, value, gamma, method)

            return choose(enclosed, steps)
        if has_lagrangian_bound(market) and encloses_online(market):
            return choose(partial(self._bracketed_prophet, market), _QUICK_STEPS)
        return exact()

    def _bracketed_prophet(self, market: Market) -> EnclosedProphet:
        value = self._bracket(market)
        gamma = gamma_under_budget(market, value.lower, self._tolerance)
        notes = () if is_within(value, self._tolerance) else (self._width_note(market, value),)
        return EnclosedProphet(market.instance, value, gamma, _BRACKET, notes)

    def _bracket(self, market: Market) -> Enclosure:
        """OPT is at least the online optimum, and at most the Lagrangian bound."""

        def online(width: Fraction) -> Enclosure:
            return self.within(width)._online(market).value

        def bound(width: Fraction) -> Enclosure:
            steps, enclose = lagrangian_steps(market, width), partial(lagrangian_bound, market)
            return self.within(width)._enclose("the prophet", steps, enclose)

        return bracket(online, bound, self._tolerance, self._meter)

    def _width_note(self, market: Market, value: Enclosure) -> str:
        """The note on a bracket that misses the tolerance. Its width is rounded up."""
        is_whole = market.usable == self._study.market.usable
        whose = "The prophet's enclosure"
        if not is_whole:
            is_small = market.usable == scoped(self._study.market, "small").usable
            whose += f" on the {'small' if is_small else 'large'} outcomes"
        hundredths = math.ceil(10_000 * (value.upper - value.lower) / value.lower)
        note = (
            f"{whose} is {hundredths // 100}.{hundredths % 100:02}% wide, which is wider than the "
            f"tolerance of {brief_text(self._tolerance)}. It is rigorous: it has {_BRACKET}."
        )
        if is_whole and cheapest(prophet_engine.METHODS, market)[1] <= self._meter.limits.work:
            note += f" Without {option('--tolerance')}, the exact prophet is slow but in reach."
        return note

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
            key = task.order, rule.passing
            if key not in self._sides:
                self._sides[key] = self._one_side(self._side(*key))
            value, method = self._sides[key]
            lower, upper = lower + rule.chance * value.lower, upper + rule.chance * value.upper
            methods[method] = True
        return Enclosure(lower, upper), "; ".join(methods)

    def prefers_given_order(self, tasks: Iterable[ArrivalTask]) -> bool:
        """Whether these policies are better valued under `given` than under their own orders.

        That is so if, taken together, the sides that have no enclosure under their own order are
        not quick to value exactly, and cost less under `given`.
        """
        if not encloses_earnings(self._study.market):
            return False
        own_steps = given_steps = 0
        for order, passing in {(task.order, rule.passing) for task in tasks for rule in task.rules}:
            side, given = self._side(order, passing), self._side(GIVEN, passing)
            if self._plan(side) is None:
                own_steps += cheapest(policy_engine.METHODS, side)[1]
                enclosing = policy_steps(given.market, passing, self._tolerance)
                given_steps += min(enclosing, cheapest(policy_engine.METHODS, given)[1])
        return own_steps > max(_QUICK_STEPS, given_steps)

    def _side(self, order: Order, passing: frozenset[Product]) -> ArrivalTask:
        """One side of a policy's coin, as if it were sure to come up."""
        return ArrivalTask(self._study.market, order, (ThresholdRule(Fraction(1), passing),))

    def _plan(self, side: ArrivalTask) -> _Plan | None:
        """The enclosure of a side under `given` or the almighty adversary, if there is one."""
        market, passing = side.market, side.candidates
        if side.as_given:
            rewards = {product: product.revenue for product in passing}
            return _Plan(
                self._side(GIVEN, passing),
                policy_steps(market, passing, self._tolerance),
                partial(enclose_earnings, market, rewards),
                "enclosure of a Laplace integral",
            )
        if side.needs_hindsight and (limits := item_limits(market, passing)) is not None:
            return _Plan(
                side,
                hindsight_steps(limits, self._tolerance),
                partial(enclose_almighty, market, limits),
                "enclosure of the worst maximal set's tail integral",
            )
        return None

    def _one_side(self, side: ArrivalTask) -> tuple[Enclosure, str]:
        if (plan := self._plan(side)) is None:
            return self._exact(side)
        task, steps, enclose, method = plan

        def enclosed() -> tuple[Enclosure, str]:
            return self._enclose("the policy", steps, enclose), method

        # In the given order, an exact value with very many digits costs far more than its
        # estimate. So unless it is instant, an enclosure that is quick goes first.
        is_quick = task.as_given and steps <= _QUICK_STEPS // 2
        if is_quick and cheapest(policy_engine.METHODS, task)[1] > _INSTANT_STEPS:
            try:
                with self._meter.at_most(_QUICK_STEPS):
                    return enclosed()
            except OutOfTimeError:
                raise
            except TooLargeError:
                pass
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
        the work that it would take, or twice the expected `steps` if that is more but still less
        than all of it. If every way fails, the enclosure's refusal is reported.
        """
        exact_steps = cheapest(exact_methods, task)[1]

        def enclosed_briefly() -> _Answer:
            with self._meter.at_most(max(exact_steps // 4, min(2 * steps, exact_steps))):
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

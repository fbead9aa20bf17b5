"""Exact answers about one instance. What several of them need is computed once."""

from collections.abc import Callable, Iterable, Sequence
from contextvars import ContextVar
from fractions import Fraction
from functools import partial
from typing import TypedDict

from prophet_exact.analysis.advice import Remedies, advising
from prophet_exact.analysis.arguments import BENCHMARKS, read_arrival, read_benchmark
from prophet_exact.analysis.own_strategy import OwnStrategy
from prophet_exact.analysis.questions import (
    BaseStudy,
    BenchmarkComparison,
    PolicyFindings,
    ProphetBounds,
    Valuation,
    point,
    ratio_bounds,
)
from prophet_exact.analysis.results import (
    Certification,
    OnlineResult,
    PolicyResult,
    ProphetResult,
    Ratio,
    share_of,
)
from prophet_exact.analysis.strategies import OnlineStrategy, ThresholdStrategy
from prophet_exact.engines.arrival.induction import schedule_for
from prophet_exact.engines.arrival.sequence import solve_in_sequence
from prophet_exact.engines.arrival.task import ArrivalTask, Earnings
from prophet_exact.engines.enclosure.interval import Enclosure
from prophet_exact.engines.general import solve_rule
from prophet_exact.engines.online import solve_online
from prophet_exact.engines.policy import solve_policy
from prophet_exact.engines.prophet import ProphetValue, solve_prophet
from prophet_exact.engines.prophet.ex_ante import ex_ante, require_ex_ante
from prophet_exact.policies.answers import Answers
from prophet_exact.policies.decision_rules import ThresholdRule
from prophet_exact.policies.own import Policy
from prophet_exact.policies.rules import scoped
from prophet_exact.policies.table import PolicyEntry, Scope
from prophet_exact.problem.errors import TooLargeError, unknown
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Limits, Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.option_names import option
from prophet_exact.problem.orders import GIVEN, Evaluation, Order, read_order
from prophet_exact.problem.product import Product

#: Beside another benchmark, OPT is given only if it takes at most this many steps.
_QUICK_STEPS = 5_000_000

_TOLD_APART = (
    "The policy is anonymous, yet its answers depend on the order of held or on which copies it "
    "holds. So identical items were told apart, and not counted."
)
TRUSTS_ANONYMITY = (
    "The value trusts that the policy's answers do not depend on the order of held. That was "
    "checked only on some orders."
)


class _ComparedFields(TypedDict):
    """The fields of an exact result that set its value beside a benchmark."""

    prophet: Fraction | None
    ratio: Ratio | None
    benchmark: str | None
    benchmark_value: Fraction | None
    share: Fraction | None


def _compared_fields(comparison: BenchmarkComparison | None) -> _ComparedFields:
    if comparison is None:
        return _ComparedFields(
            prophet=None, ratio=None, benchmark=None, benchmark_value=None, share=None
        )
    ratio, _ = comparison.ratio
    return _ComparedFields(
        prophet=None if comparison.prophet is None else comparison.prophet.lower,
        ratio=ratio,
        benchmark=comparison.benchmark,
        benchmark_value=comparison.benchmark_value.lower,
        share=share_of(ratio),
    )


class Study(BaseStudy[ProphetResult, PolicyResult, OnlineResult, Certification]):
    """The study in which every interval is a point."""

    def __init__(self, instance: Instance, limits: Limits | None = None) -> None:
        meter = Meter(limits)
        super().__init__(Market(instance), meter)
        #: The positions in the given order, if that is not the order of the instance.
        self.arrival: tuple[int, ...] | None = None
        self._prophets: dict[frozenset[Product], tuple[ProphetValue, str]] = {}
        self._earnings: dict[tuple[Order, tuple[ThresholdRule, ...]], tuple[Earnings, str]] = {}

    def prophet(self, scope: Scope = "all") -> ProphetResult:
        """OPT and γ over the outcomes of this scope."""
        market = scoped(self.market, scope)
        if market.usable not in self._prophets:
            self._prophets[market.usable] = self._solve_prophet(market)
        (value, gamma), method = self._prophets[market.usable]
        return ProphetResult(self.instance, value, gamma, method)

    def prophet_if_quick(self) -> Fraction | None:
        """OPT, where it is known already or costs little."""
        try:
            with self.meter.at_most(_QUICK_STEPS):
                return self.prophet().value
        except TooLargeError:
            return None

    def benchmark_value(self, benchmark: str, order: Order) -> Fraction:
        """The numerator of the ratio."""
        match benchmark:
            case "prophet":
                return self.prophet().value
            case "online":
                return self.earnings(ArrivalTask(self.market, order))[0].value
            case "ex-ante":
                return ex_ante(self.market, self.meter)
        raise unknown("benchmark", benchmark, BENCHMARKS)

    def online(
        self, order: Order, with_prophet: bool = True, benchmark: str = "prophet"
    ) -> OnlineResult:
        """The optimal online policy."""
        task = ArrivalTask(self.market, order)
        earnings, method = self.earnings(task)
        schedule = schedule_for(order, len(self.market), earnings.arrival)
        comparison = self._compare(point(earnings.value), order, benchmark, with_prophet)
        return OnlineResult(
            instance=self.instance,
            order=order.name,
            value=earnings.value,
            arrival=self._names(earnings.arrival),
            method=method,
            strategy=OnlineStrategy(task, schedule, self.meter.limits),
            **_compared_fields(comparison),
        )

    def earnings(self, task: ArrivalTask) -> tuple[Earnings, str]:
        """The value of the online optimum or of threshold rules, and the method.

        Thresholds that let the same products pass share one computation.
        """
        if (task.order, task.rules) not in self._earnings:
            self._earnings[task.order, task.rules] = self._solve(task)
        return self._earnings[task.order, task.rules]

    def valuation(
        self,
        policy: PolicyEntry,
        order: Order,
        thresholds: Sequence[Fraction],
        *,
        thorough: bool = True,
    ) -> Valuation:
        """Unless `thorough`, each answer of a `Policy` object is confirmed only once."""
        if policy.make is not None:
            return self._ask(policy.make(), order, thorough)
        task = self.task(policy, order, thresholds)
        (value, arrival), method = self.earnings(task)
        strategy = ThresholdStrategy(task, self.meter.limits)
        return Valuation(point(value), method, strategy, self._names(arrival))

    def _ask(self, policy: Policy, order: Order, thorough: bool) -> Valuation:
        """The valuation of a policy that must be asked about each situation."""
        answers = Answers(policy, self.market)

        def solve_and_confirm() -> tuple[Earnings, str]:
            solved = self._solve_answers(answers, order)
            self.meter.begin(f"confirming the answers of {answers.name}", 0)
            answers.confirm(self.meter, thorough=thorough)
            return solved

        (value, arrival), method = solve_and_confirm()
        notes: tuple[str, ...] = ()
        if answers.tells_copies_apart(self.meter):
            answers.stop_counting()
            with advising(lambda: "use fewer items, or let accept ignore the order of held"):
                (value, arrival), method = solve_and_confirm()
            notes = (_TOLD_APART,)
        elif answers.trusts_anonymity:
            notes = (TRUSTS_ANONYMITY,)
        strategy = OwnStrategy(ArrivalTask(self.market, order), answers, self.meter.limits)
        return Valuation(point(value), method, strategy, self._names(arrival), notes)

    # The three calls to the engines. A study on symbols replaces them.

    def _solve_prophet(self, market: Market) -> tuple[ProphetValue, str]:
        return solve_prophet(market, self.meter)

    def _solve(self, task: ArrivalTask) -> tuple[Earnings, str]:
        solve = solve_policy if task.rules else solve_online
        if self.arrival is None or task.order.evaluation is not Evaluation.ONE_SEQUENCE:
            return solve(task, self.meter)
        earnings, method = solve_in_sequence(solve, task, self.arrival, self.meter)
        return earnings._replace(arrival=self.arrival), method

    def _solve_answers(self, answers: Answers, order: Order) -> tuple[Earnings, str]:
        market, size = self.market, len(self.market)
        advice = f"use fewer items or {option('--order given')}"
        if answers.known_as is None:
            advice += ", set anonymous = True so that identical items are counted"
        self.meter.begin(f"the policy {answers.name} on {size} items under the {order} order", 0)
        given = self.arrival or range(size)
        earnings, method = solve_rule(market, answers, order, given, self.meter, advice)
        if order.evaluation is Evaluation.ONE_SEQUENCE:
            earnings = earnings._replace(arrival=self.arrival)
        return earnings, method

    def _names(self, arrival: Sequence[int] | None) -> tuple[str, ...] | None:
        return None if arrival is None else tuple(self.market.names[place] for place in arrival)

    def _bounds(self, policy: PolicyEntry, scope: Scope) -> ProphetBounds:
        prophet = self.prophet(scope)
        return ProphetBounds(point(prophet.value), point(prophet.gamma))

    def _compare(
        self, value: Enclosure | None, order: Order, benchmark: str, with_prophet: bool
    ) -> BenchmarkComparison | None:
        if value is None or (benchmark == "prophet" and not with_prophet):
            return None
        best = point(self.benchmark_value(benchmark, order))
        prophet = self.prophet_if_quick() if with_prophet else None
        ratio = ratio_bounds(best, value)
        return BenchmarkComparison(
            benchmark, best, ratio, None if prophet is None else point(prophet)
        )

    def _certified_online(self) -> OnlineResult:
        with advising(partial(Remedies(self.market, self.meter).enclosed_online, GIVEN)):
            return self.online(GIVEN)

    def _policy_result(self, findings: PolicyFindings) -> PolicyResult:
        value, method, strategy, arrival, _ = findings.valuation
        assert value is not None
        assert strategy is not None
        return PolicyResult(
            instance=self.instance,
            name=findings.policy.name,
            order=findings.order.name,
            thresholds=findings.thresholds,
            threshold_source=findings.threshold_source,
            value=value.lower,
            guarantee=findings.guarantee,
            holds=findings.holds,
            arrival=arrival,
            method=method,
            notes=findings.notes,
            strategy=strategy,
            **_compared_fields(findings.comparison),
        )

    def _certification_result(
        self,
        prophet: ProphetResult,
        policies: tuple[PolicyResult, ...],
        online: OnlineResult | None,
        notes: tuple[str, ...],
    ) -> Certification:
        return Certification(self.instance, prophet, policies, online, notes)


#: Makes the study of each public call. While a family is derived, it makes one on symbols, so
#: that a user's `prepare` can ask for the prophet.
STUDY: ContextVar[Callable[[Instance, Limits | None], Study]] = ContextVar("study", default=Study)


def open_study(
    instance: Instance,
    limits: Limits | None,
    order: str,
    arrival: Iterable[str] | None,
    benchmark: str = "prophet",
    *,
    online: bool = False,
) -> tuple[Study, Order]:
    """The study and the order for a question about a seller, with these arguments checked.

    With `online`, the seller is the online optimum.
    """
    study = STUDY.get()(instance, limits)
    if arrival is not None:
        study.arrival, order = read_arrival(arrival, order, study.market), GIVEN.name
    chosen = read_order(order, online=online)
    if read_benchmark(benchmark, chosen) == "ex-ante":
        require_ex_ante(study.market)
    return study, chosen

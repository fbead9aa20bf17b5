"""One instance under study: what several results need is computed once."""

from collections.abc import Callable, Iterable, Sequence
from contextvars import ContextVar
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from prophet_exact.analysis.arguments import BENCHMARKS, read_arrival, read_benchmark
from prophet_exact.analysis.own_strategy import OwnStrategy
from prophet_exact.analysis.results import (
    OnlineResult,
    PolicyResult,
    ProphetResult,
    Ratio,
    ratio_of,
    share_of,
)
from prophet_exact.analysis.strategies import OnlineStrategy, ThresholdStrategy
from prophet_exact.engines.arrival.induction import schedule_for
from prophet_exact.engines.arrival.lineup import solve_in_line
from prophet_exact.engines.arrival.task import ArrivalTask, Earnings
from prophet_exact.engines.conditions.on_instance import check_conditions
from prophet_exact.engines.online import solve_online
from prophet_exact.engines.own import solve_own
from prophet_exact.engines.policy import solve_policy
from prophet_exact.engines.prophet import ProphetValue, solve_prophet
from prophet_exact.engines.prophet.ex_ante import ex_ante, require_ex_ante
from prophet_exact.policies.answers import Answers
from prophet_exact.policies.guarantees import obstacle, proved_properties, weakening
from prophet_exact.policies.own import Policy
from prophet_exact.policies.rules import Rule, fits, scoped
from prophet_exact.policies.screens import Screen, Shelf, make_screen, shelf_of
from prophet_exact.policies.screens.revenue import median_threshold
from prophet_exact.policies.table import POLICIES, Scope, ThresholdPolicy
from prophet_exact.problem.errors import TooLargeError, unknown
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Limits, Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.numbers import brief_text
from prophet_exact.problem.orders import ALMIGHTY, GIVEN, Order, read_order
from prophet_exact.problem.product import Product

#: Beside another benchmark, OPT is given only if it takes at most this many steps.
_QUICK_STEPS = 5_000_000


class Comparison(NamedTuple):
    """The fields of a result that set its value beside a benchmark."""

    prophet: Fraction | None
    ratio: Ratio | None
    benchmark: str | None
    benchmark_value: Fraction | None
    share: Fraction | None


class Study:
    """The arguments of its methods are already checked."""

    def __init__(self, instance: Instance, limits: Limits | None = None) -> None:
        self.meter = Meter(limits)
        self.instance, self.market = instance, Market(instance)
        #: The positions in the given order, if that is not the order of the instance.
        self.arrival: tuple[int, ...] | None = None
        self._prophecies: dict[frozenset[Product], tuple[ProphetValue, str]] = {}
        self._screens: dict[ThresholdPolicy, list[Screen]] = {}
        self._earnings: dict[tuple[Order, tuple[Rule, ...]], tuple[Earnings, str]] = {}

    def prophet(self, scope: Scope = "all") -> ProphetResult:
        """OPT and γ over the outcomes of this scope."""
        market = scoped(self.market, scope)
        if market.usable not in self._prophecies:
            self._prophecies[market.usable] = self._solve_prophet(market)
        (value, gamma), method = self._prophecies[market.usable]
        return ProphetResult(self.instance, value, gamma, method)

    def thresholds(self, policy: ThresholdPolicy) -> tuple[Fraction, ...]:
        """The policy's own threshold for each branch."""
        found = []
        for branch in policy.branches:
            if branch.divisor is None:
                found.append(median_threshold(self.market))
            else:
                prophet = self.prophet(branch.scope)
                found.append(prophet.value / branch.divisor(prophet.gamma, self._beta()))
        return tuple(found)

    def _beta(self) -> Fraction:
        return self.market.beta

    @cached_property
    def _shelf(self) -> Shelf:
        return shelf_of(self.market)

    def screens(self, policy: ThresholdPolicy) -> list[Screen]:
        """The policy's test on each branch."""
        if policy not in self._screens:
            screens = [make_screen(self._shelf, policy, branch) for branch in policy.branches]
            self._screens[policy] = screens
        return self._screens[policy]

    @property
    def _needs_checking(self) -> bool:
        return self.market.declared_model.proved_conditions is None

    @cached_property
    def _properties(self) -> frozenset[str] | TooLargeError:
        if not self._needs_checking or self.market.capacities is None:
            return proved_properties(self.market)
        try:
            return check_conditions(self.market, self.meter).properties
        except TooLargeError as error:
            return error

    def obstacle(self, policy: ThresholdPolicy, order: Order = ALMIGHTY) -> str | None:
        """Why the policy has no guarantee here under this order, or None if it has one."""
        if isinstance(self._properties, TooLargeError):
            return str(self._properties)
        return obstacle(policy, self.market, self._properties, order)

    def judged_order(self, policy: ThresholdPolicy) -> Order:
        """The almighty order, unless the theorem holds here only for orders set in advance."""
        return GIVEN if policy.adversary_needs and self.obstacle(policy) else ALMIGHTY

    def guaranteed_policies(self) -> tuple[list[tuple[ThresholdPolicy, Order]], list[str]]:
        """The policies that `certify` judges, each with its order, and notes on the choice."""
        judged, notes, left_out = [], [], dict[str, list[str]]()
        for policy in (one for one in POLICIES.values() if fits(one, self.market)):
            order = self.judged_order(policy)
            if cause := self.obstacle(policy, order):
                left_out.setdefault(cause, []).append(policy.name)
                continue
            judged.append((policy, order))
            if cause := self.obstacle(policy, ALMIGHTY):
                notes.append(f"Policy {policy.name} is judged under the {order} order: {cause}.")
        notes += [f"No guarantee for {', '.join(names)}: {why}." for why, names in left_out.items()]
        return judged, notes

    def applies(
        self, policy: ThresholdPolicy, order: Order = ALMIGHTY
    ) -> tuple[bool, tuple[str, ...]]:
        """Whether the policy's theorem applies here, and what the user must be told of that."""
        cause = self.obstacle(policy, order)
        if cause is not None:
            return False, (f"No guarantee: {cause}.",)
        checked = ("The model's conditions were checked exactly, on this instance only.",)
        return True, checked if self._needs_checking else ()

    def guarantee(
        self, policy: ThresholdPolicy, thresholds: Sequence[Fraction], order: Order = ALMIGHTY
    ) -> tuple[Fraction | None, tuple[str, ...]]:
        """The guarantee at these thresholds, and what the user should know about it."""
        applies, notes = self.applies(policy, order)
        if not applies:
            return None, notes
        alpha = weakening(policy, self.thresholds(policy), thresholds)
        if alpha is None:
            kept = "own threshold" if policy.is_median else "own threshold or a lower, positive one"
            return None, (f"No guarantee: the theorem needs the policy's {kept}.",)
        if alpha != 1:
            notes = (
                f"The lower threshold multiplies the guarantee by {brief_text(alpha)}.",
                *notes,
            )
        return alpha * policy.guarantee(self.prophet().gamma, self.market.beta), notes

    def task(
        self, policy: ThresholdPolicy, order: Order, thresholds: Sequence[Fraction]
    ) -> ArrivalTask:
        """What the engines are asked about the policy at these thresholds."""
        rules = (
            Rule(screen.branch.chance, screen.passing(threshold))
            for screen, threshold in zip(self.screens(policy), thresholds, strict=True)
        )
        return ArrivalTask(self.market, order, tuple(rules))

    def remarks(self, policy: ThresholdPolicy, thresholds: Sequence[Fraction]) -> tuple[str, ...]:
        """What the policy has worked out beside these thresholds."""
        pairs = zip(self.screens(policy), thresholds, strict=True)
        remarks = (screen.remark(threshold) for screen, threshold in pairs)
        return tuple(f"Policy {policy.name} {remark}." for remark in remarks if remark)

    def earnings(self, task: ArrivalTask) -> tuple[Earnings, str]:
        """A seller's value. Thresholds that let the same products pass share one computation."""
        if (task.order, task.rules) not in self._earnings:
            self._earnings[task.order, task.rules] = self._solve(task)
        return self._earnings[task.order, task.rules]

    def _solve_prophet(self, market: Market) -> tuple[ProphetValue, str]:
        return solve_prophet(market, self.meter)

    def _solve(self, task: ArrivalTask) -> tuple[Earnings, str]:
        solve = solve_policy if task.rules else solve_online
        if self.arrival is None or task.order != GIVEN:
            return solve(task, self.meter)
        earnings, method = solve_in_line(solve, task, self.arrival, self.meter)
        return earnings._replace(arrival=self.arrival), method

    def _solve_own(self, answers: Answers, order: Order) -> tuple[Earnings, str]:
        given = self.arrival or range(len(self.market))
        earnings, method = solve_own(self.market, answers, order, given, self.meter)
        if order == GIVEN:
            earnings = earnings._replace(arrival=self.arrival)
        return earnings, method

    def prophet_if_quick(self) -> Fraction | None:
        """OPT, where it is known already or costs little."""
        limits = self.meter.limits
        self.meter.limits = replace(limits, work=min(limits.work, _QUICK_STEPS))
        try:
            return self.prophet().value
        except TooLargeError:
            return None
        finally:
            self.meter.limits = limits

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

    def compare(
        self, value: Fraction, order: Order, benchmark: str = "prophet", with_prophet: bool = True
    ) -> Comparison:
        """A seller's value beside the benchmark."""
        if benchmark == "prophet" and not with_prophet:
            return Comparison(None, None, None, None, None)
        best = self.benchmark_value(benchmark, order)
        prophet, ratio = self.prophet_if_quick() if with_prophet else None, ratio_of(best, value)
        return Comparison(prophet, ratio, benchmark, best, share_of(ratio))

    def policy(
        self,
        policy: ThresholdPolicy,
        order: Order,
        picked: tuple[Fraction, ...] | None = None,
        with_prophet: bool = True,
        benchmark: str = "prophet",
    ) -> PolicyResult:
        """The policy at its own thresholds, or at the `picked` ones."""
        thresholds = picked or self.thresholds(policy)
        task = self.task(policy, order, thresholds)
        earnings, method = self.earnings(task)
        compared = self.compare(earnings.value, order, benchmark, with_prophet)
        guarantee, notes = None, tuple[str, ...]()
        if benchmark == "ex-ante":
            notes = ("No guarantee: the theorems compare with the prophet, who may earn less.",)
        elif compared.prophet is not None:
            # The online optimum earns no more than the prophet, so the guarantee carries over.
            guarantee, notes = self.guarantee(policy, thresholds, order)
        ratio = compared.ratio
        return PolicyResult(
            instance=self.instance,
            name=policy.name,
            order=order.name,
            thresholds=thresholds,
            threshold_source="user" if picked else "paper",
            value=earnings.value,
            guarantee=guarantee,
            holds=None if guarantee is None or ratio is None else ratio <= guarantee,
            arrival=self._named(earnings.arrival),
            method=method,
            notes=(*self.remarks(policy, thresholds), *notes),
            strategy=ThresholdStrategy(task, self.meter.limits),
            **compared._asdict(),
        )

    def own_policy(
        self,
        policy: Policy,
        order: Order,
        with_prophet: bool = True,
        benchmark: str = "prophet",
        *,
        thorough: bool = True,
    ) -> PolicyResult:
        """A user's policy. Unless `thorough`, each of its answers is confirmed only once."""
        answers = Answers(policy, self.market)
        earnings, method = self._solve_own(answers, order)
        self.meter.begin(f"confirming the answers of {answers.name}", 0)
        answers.confirm(self.meter, thorough=thorough)
        notes = ["No guarantee: no theorem covers a policy of your own."]
        if answers.tells_copies_apart(self.meter):
            answers.stop_counting()
            earnings, method = self._solve_own(answers, order)
            answers.confirm(self.meter, thorough=thorough)
        if answers.trusts_anonymity:
            notes.append("The value trusts that accept ignores the order of held.")
        return PolicyResult(
            instance=self.instance,
            name=answers.name,
            order=order.name,
            thresholds=(),
            threshold_source="user",
            value=earnings.value,
            guarantee=None,
            holds=None,
            arrival=self._named(earnings.arrival),
            method=method,
            notes=tuple(notes),
            strategy=OwnStrategy(ArrivalTask(self.market, order), answers, self.meter.limits),
            **self.compare(earnings.value, order, benchmark, with_prophet)._asdict(),
        )

    def online(
        self, order: Order, with_prophet: bool = True, benchmark: str = "prophet"
    ) -> OnlineResult:
        """The optimal online policy."""
        task = ArrivalTask(self.market, order)
        earnings, method = self.earnings(task)
        schedule = schedule_for(order, len(self.market), earnings.arrival)
        return OnlineResult(
            instance=self.instance,
            order=order.name,
            value=earnings.value,
            arrival=self._named(earnings.arrival),
            method=method,
            strategy=OnlineStrategy(task, schedule, self.meter.limits),
            **self.compare(earnings.value, order, benchmark, with_prophet)._asdict(),
        )

    def _named(self, arrival: Sequence[int] | None) -> tuple[str, ...] | None:
        return None if arrival is None else tuple(self.market.names[place] for place in arrival)


#: Makes the study of each public call. While a family is derived, it makes one on symbols, so
#: that a user's `prepare` can ask for the prophet.
STUDY: ContextVar[Callable[[Instance, Limits | None], Study]] = ContextVar("study", default=Study)


def open_contest(
    instance: Instance,
    order: str,
    online: bool,
    benchmark: str,
    arrival: Iterable[str] | None,
    limits: Limits | None,
) -> tuple[Study, Order]:
    """The study and the order, with every argument checked before any work."""
    study = STUDY.get()(instance, limits)
    if arrival is not None:
        study.arrival, order = read_arrival(arrival, order, study.market), GIVEN.name
    chosen = read_order(order, online=online)
    if read_benchmark(benchmark, chosen) == "ex-ante":
        require_ex_ante(study.market)
    return study, chosen

"""The one path from a question to its answer, whether that is exact, enclosed or sampled.

Every quantity on this path is an interval: a point where it is exact, a rigorous enclosure under a
tolerance, and a confidence interval from samples. With OPT in [L, U], a policy

1. takes its threshold from L, so that it is surely no higher than the theorem's;
2. is valued at that threshold;
3. has its guarantee multiplied by U/L, for how far the threshold may lie below the theorem's;
4. and is judged by the interval of the ratio.

For points these are the paper's own formulas. A subclass of `BaseStudy` supplies the intervals,
and puts the findings into its type of result.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from typing import Generic, NamedTuple, TypeVar

from prophet_exact.analysis.own_strategy import OwnStrategy
from prophet_exact.analysis.results import Ratio, ratio_of
from prophet_exact.analysis.strategies import ThresholdStrategy
from prophet_exact.analysis.theorems import Theorems
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.enclosure.interval import Enclosure
from prophet_exact.policies.acceptance import (
    AcceptanceTest,
    SingleProducts,
    make_test,
    single_products,
)
from prophet_exact.policies.acceptance.revenue import median_threshold
from prophet_exact.policies.guarantees import weakening
from prophet_exact.policies.table import PolicyEntry, Scope
from prophet_exact.problem.errors import TooLargeError
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.numbers import as_exact, brief_text
from prophet_exact.problem.orders import ALMIGHTY, Order

_Prophet = TypeVar("_Prophet")
_Policy = TypeVar("_Policy")
_Online = TypeVar("_Online")
_Certification = TypeVar("_Certification")


def point(number: Fraction) -> Enclosure:
    """The interval of a number that is known exactly."""
    return Enclosure(number, number)


class ProphetBounds(NamedTuple):
    """What is known of OPT, and of the chance γ that the prophet's set sells."""

    value: Enclosure
    gamma: Enclosure


class Valuation(NamedTuple):
    """What a policy earns."""

    #: None only in an estimate, which goes on without a value that is out of reach.
    value: Enclosure | None
    method: str
    strategy: ThresholdStrategy | OwnStrategy | None
    #: The order that was asked for by name, or one that attains the worst or the best.
    arrival: tuple[str, ...] | None = None
    notes: tuple[str, ...] = ()


class BenchmarkComparison(NamedTuple):
    """A seller's value beside a benchmark."""

    benchmark: str
    benchmark_value: Enclosure
    #: The least and the greatest ratio that the intervals allow.
    ratio: tuple[Ratio, Ratio]
    #: OPT, unless it was left out.
    prophet: Enclosure | None
    notes: tuple[str, ...] = ()


class PolicyFindings(NamedTuple):
    """All that is found out about one policy under one order."""

    policy: PolicyEntry
    order: Order
    thresholds: tuple[Fraction, ...]
    #: "user" if the thresholds or the policy are the user's, and otherwise "paper".
    threshold_source: str
    valuation: Valuation
    comparison: BenchmarkComparison | None
    guarantee: Fraction | None
    holds: bool | None
    notes: tuple[str, ...]


def ratio_bounds(benchmark: Enclosure, value: Enclosure) -> tuple[Ratio, Ratio]:
    """The ends of benchmark over value. It is 1 or more, as no seller outdoes a benchmark."""
    greatest = ratio_of(benchmark.upper, value.lower)
    if benchmark.lower == benchmark.upper and value.lower == value.upper:
        return greatest, greatest
    return max(ratio_of(benchmark.lower, value.upper), Fraction(1)), greatest


def verdict(ratio: tuple[Ratio, Ratio], guarantee: Fraction) -> bool | None:
    """Whether the ratio is within the guarantee, or None if its ends lie on both sides."""
    least, greatest = ratio
    if greatest <= guarantee:
        return True
    return False if least > guarantee else None


class BaseStudy(ABC, Generic[_Prophet, _Policy, _Online, _Certification]):
    """The questions about one instance, which share what they compute. Arguments are checked."""

    def __init__(self, market: Market, meter: Meter) -> None:
        self.instance, self.market, self.meter = market.instance, market, meter
        self.theorems = Theorems(market, meter)
        self._acceptance_tests: dict[PolicyEntry, list[AcceptanceTest]] = {}

    @abstractmethod
    def prophet(self) -> _Prophet:
        """OPT and γ."""

    def policy(
        self,
        policy: PolicyEntry,
        order: Order,
        picked: tuple[Fraction, ...] | None = None,
        with_prophet: bool = True,
        benchmark: str = "prophet",
    ) -> _Policy:
        """The policy at its own thresholds, or at the `picked` ones."""
        thresholds = picked or self.thresholds(policy)
        valuation = self.valuation(policy, order, thresholds)
        comparison = self._compare(valuation.value, order, benchmark, with_prophet)
        notes = list(self.remarks(policy, thresholds))
        if isinstance(valuation.strategy, ThresholdStrategy):
            notes.append(valuation.strategy.rule)
        if not picked:
            notes += self._threshold_notes(policy)
        if comparison is not None:
            notes += comparison.notes
        knows_prophet = with_prophet and (comparison is None or comparison.prophet is not None)
        guarantee, holds = None, None
        if benchmark == "ex-ante" and policy.has_theorem:
            notes.append("No guarantee: the theorems compare with the prophet, who may earn less.")
        elif knows_prophet or not policy.has_theorem:
            # The online optimum earns no more than the prophet, so a guarantee carries over to it.
            guarantee, basis = self.guarantee(policy, thresholds, order)
            notes += basis
        if guarantee is not None and comparison is not None:
            holds = verdict(comparison.ratio, guarantee)
            if holds is None:
                notes.append("Undecided: the ratio's ends straddle the guarantee.")
        findings = PolicyFindings(
            policy=policy,
            order=order,
            thresholds=thresholds,
            threshold_source="paper" if policy.has_theorem and not picked else "user",
            valuation=valuation,
            comparison=comparison,
            guarantee=guarantee,
            holds=holds,
            notes=(*notes, *valuation.notes),
        )
        return self._policy_result(findings)

    def certification(self) -> _Certification:
        """The prophet, each policy with a guarantee, and the online optimum if it is in reach."""
        prophet = self._certified_prophet()
        judged, notes = self._certified_policies()
        policies = tuple(self.policy(policy, order) for policy, order in judged)
        try:
            online = self._certified_online()
        except TooLargeError as error:
            online = None
            notes.append(f"The online value is out of reach: {error}.")
        return self._certification_result(prophet, policies, online, tuple(notes))

    def thresholds(self, policy: PolicyEntry) -> tuple[Fraction, ...]:
        """For each branch, the highest threshold that is surely no higher than the theorem's."""
        return tuple(bounds.lower for bounds in self._own_thresholds(policy))

    def guarantee(
        self, policy: PolicyEntry, thresholds: Sequence[Fraction], order: Order = ALMIGHTY
    ) -> tuple[Fraction | None, tuple[str, ...]]:
        """The guarantee at these thresholds, and what the user should know about it."""
        applies, notes = self.theorems.applies(policy, order)
        if not applies:
            return None, notes
        alpha = weakening(policy, self._own_thresholds(policy), thresholds)
        if alpha is None:
            return None, (self._voided_note(policy),)
        if alpha != 1:
            notes = (self._weakened_note(alpha), *notes)
        # A factor that reads γ is also the threshold's divisor, so in α times the factor γ
        # cancels. That is why its upper end may stand in for it.
        gamma = self._bounds(policy, "all").gamma.upper if policy.reads_gamma else Fraction(1)
        return alpha * as_exact(policy.guarantee(gamma, self.market.beta)), notes

    def acceptance_tests(self, policy: PolicyEntry) -> list[AcceptanceTest]:
        """The policy's test on each branch."""
        if policy not in self._acceptance_tests:
            acceptance_tests = [
                make_test(self._products, policy, branch) for branch in policy.branches
            ]
            self._acceptance_tests[policy] = acceptance_tests
        return self._acceptance_tests[policy]

    def task(
        self, policy: PolicyEntry, order: Order, thresholds: Sequence[Fraction]
    ) -> ArrivalTask:
        """What the engines are asked about a threshold policy at these thresholds."""
        rules = (
            test.rule(threshold)
            for test, threshold in zip(self.acceptance_tests(policy), thresholds, strict=True)
        )
        return ArrivalTask(self.market, order, tuple(rules))

    def remarks(self, policy: PolicyEntry, thresholds: Sequence[Fraction]) -> tuple[str, ...]:
        """What the policy has worked out beside these thresholds."""
        pairs = zip(self.acceptance_tests(policy), thresholds, strict=True)
        remarks = (test.remark(threshold) for test, threshold in pairs)
        return tuple(f"Policy {policy.name} {remark}." for remark in remarks if remark)

    @cached_property
    def _products(self) -> SingleProducts:
        return single_products(self.market)

    @cached_property
    def _median(self) -> Fraction:
        return median_threshold(self.market)

    def _own_thresholds(self, policy: PolicyEntry) -> list[Enclosure]:
        """For each branch, the interval of OPT over the divisor, with γ at its upper end."""
        found = []
        for branch in policy.branches:
            if branch.divisor is None:
                found.append(point(self._median))
            else:
                value, gamma = self._bounds(policy, branch.scope)
                divisor = as_exact(branch.divisor(gamma.upper, self._beta()))
                found.append(Enclosure(value.lower / divisor, value.upper / divisor))
        return found

    def _beta(self) -> Fraction:
        return self.market.beta

    # What each kind of study supplies.

    @abstractmethod
    def _bounds(self, policy: PolicyEntry, scope: Scope) -> ProphetBounds:
        """OPT and γ over the outcomes of this scope, for the thresholds of this policy."""

    @abstractmethod
    def valuation(
        self, policy: PolicyEntry, order: Order, thresholds: Sequence[Fraction]
    ) -> Valuation:
        """What the policy earns at these thresholds."""

    @abstractmethod
    def _compare(
        self, value: Enclosure | None, order: Order, benchmark: str, with_prophet: bool
    ) -> BenchmarkComparison | None:
        """A seller's value beside the benchmark, or None if no ratio is given."""

    @abstractmethod
    def _certified_online(self) -> _Online:
        """The online optimum in the given order."""

    @abstractmethod
    def _policy_result(self, findings: PolicyFindings) -> _Policy: ...

    @abstractmethod
    def _certification_result(
        self,
        prophet: _Prophet,
        policies: tuple[_Policy, ...],
        online: _Online | None,
        notes: tuple[str, ...],
    ) -> _Certification: ...

    def _certified_prophet(self) -> _Prophet:
        return self.prophet()

    def _certified_policies(self) -> tuple[list[tuple[PolicyEntry, Order]], list[str]]:
        return self.theorems.guaranteed_policies()

    def _threshold_notes(self, policy: PolicyEntry) -> list[str]:
        """Where the policy's own thresholds come from, if not from the exact OPT."""
        return []

    def _weakened_note(self, alpha: Fraction) -> str:
        return f"The lower threshold multiplies the guarantee by {brief_text(alpha)}."

    def _voided_note(self, policy: PolicyEntry) -> str:
        kept = "own threshold" if policy.is_median else "own threshold or a lower, positive one"
        return f"No guarantee: the theorem needs the policy's {kept}."

"""Answers from samples: the study whose intervals hold with a stated confidence.

Only OPT and γ are sampled. A policy's value at the sampled thresholds is exact.
"""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from prophet_exact.analysis.enclosed_study import EnclosedStudy
from prophet_exact.analysis.enclosures import EnclosedOnline
from prophet_exact.analysis.estimates import (
    EstimatedCertification,
    EstimatedPolicy,
    EstimatedProphet,
)
from prophet_exact.analysis.questions import BaseStudy, PolicyFindings, ProphetBounds, Valuation
from prophet_exact.analysis.sampler import Sampler
from prophet_exact.analysis.strategies import ThresholdStrategy
from prophet_exact.analysis.study import Study
from prophet_exact.engines.enclosure.interval import Enclosure, shortened
from prophet_exact.policies.rules import adds_up, scoped
from prophet_exact.policies.table import PolicyEntry, Scope
from prophet_exact.problem.errors import TooLargeError
from prophet_exact.problem.numbers import NumberLike
from prophet_exact.problem.orders import GIVEN, Order

# Among the many policies of a certification, each one's exact value gets this many steps.
_QUICK_STEPS = 3_000_000


class SampledStudy(
    BaseStudy[EstimatedProphet, EstimatedPolicy, EnclosedOnline, EstimatedCertification]
):
    """OPT is not known, so there is no ratio and no verdict. `study` gives the exact values."""

    def __init__(self, study: Study, sampler: Sampler, tolerance: NumberLike) -> None:
        super().__init__(study.market, study.meter)
        self._study, self._sampler = study, sampler
        self._enclosed = EnclosedStudy(study, tolerance)
        self._known_bounds: dict[tuple[PolicyEntry, Scope], ProphetBounds] = {}

    def prophet(self) -> EstimatedProphet:
        """The sample means, and the confidence interval of OPT."""
        sampler = self._sampler
        value, gamma, interval = sampler.draw(self.market, 1, self.meter)
        return EstimatedProphet(
            instance=self.instance,
            value=value,
            gamma=gamma.lower,
            interval=(interval.lower, interval.upper),
            samples=sampler.samples,
            seed=sampler.seed,
            confidence=sampler.confidence,
            method="sampling",
            notes=(*sampler.notes, "The sample means are cut to about six digits."),
        )

    def certification(self) -> EstimatedCertification:
        limits = self.meter.limits
        self._study = Study(self.instance, replace(limits, work=min(limits.work, _QUICK_STEPS)))
        return super().certification()

    def valuation(
        self, policy: PolicyEntry, order: Order, thresholds: Sequence[Fraction]
    ) -> Valuation:
        strategy = ThresholdStrategy(self.task(policy, order, thresholds), self.meter.limits)
        try:
            exact = self._study.valuation(policy, order, thresholds)
        except TooLargeError as error:
            cause, _, _ = str(error).partition("; ")
            note = f"The exact value at these thresholds is out of reach: {cause}."
            return Valuation(None, "sampling", strategy, notes=(note,))
        return exact._replace(method=f"sampling, then {exact.method}", strategy=strategy)

    def _bounds(self, policy: PolicyEntry, scope: Scope) -> ProphetBounds:
        if (policy, scope) not in self._known_bounds:
            self._known_bounds[policy, scope] = self._sampled_bounds(policy, scope)
        return self._known_bounds[policy, scope]

    def _sampled_bounds(self, policy: PolicyEntry, scope: Scope) -> ProphetBounds:
        """The intervals that the policy rests on share the risk equally, so they hold together."""
        sampler = self._sampler
        gamma = Fraction(0 if adds_up(self.market.model) else 1)
        # An approximate solver's sales say nothing about γ, so its bound of 1 then stands in.
        samples_gamma = sampler.solver is None and policy.reads_gamma and gamma > 0
        claims = len(policy.branches) + samples_gamma
        _, sales, interval = sampler.draw(scoped(self.market, scope), claims, self.meter)
        if samples_gamma:
            margin = sampler.sales_margin(claims)
            likely = shortened(Enclosure(sales.lower, sales.upper + margin), margin / 1000)
            gamma = min(likely.upper, gamma)
        return ProphetBounds(interval, Enclosure(Fraction(0), gamma))

    def _compare(
        self, value: Enclosure | None, order: Order, benchmark: str, with_prophet: bool
    ) -> None:
        return None

    def _certified_policies(self) -> tuple[list[tuple[PolicyEntry, Order]], list[str]]:
        guaranteed, notes = super()._certified_policies()
        judged = []
        for policy, order in guaranteed:
            if policy.needs_prophet:
                judged.append((policy, order))
            else:
                cause = "it does not use the prophet's value"
                notes.append(f"Policy {policy.name} is left out: {cause}.")
        notes.append("The confidence is that of each row on its own. An estimate gives no verdict.")
        return judged, notes

    def _certified_online(self) -> EnclosedOnline:
        return self._enclosed.online(GIVEN, with_prophet=False)

    def _weakened_note(self, alpha: Fraction) -> str:
        return "Each guarantee is weakened by how far its threshold may lie below its own."

    def _voided_note(self, policy: PolicyEntry) -> str:
        return "No guarantee: the samples are too few to bound the prophet away from 0."

    def _policy_result(self, findings: PolicyFindings) -> EstimatedPolicy:
        sampler, policy = self._sampler, findings.policy
        value, method, strategy, arrival, _ = findings.valuation
        intervals = (self._bounds(policy, branch.scope).value for branch in policy.branches)
        return EstimatedPolicy(
            instance=self.instance,
            name=policy.name,
            order=findings.order.name,
            thresholds=findings.thresholds,
            threshold_source=findings.threshold_source,
            value=None if value is None else value.lower,
            guarantee=findings.guarantee,
            intervals=tuple((lower, upper) for lower, upper in intervals),
            samples=sampler.samples,
            seed=sampler.seed,
            confidence=sampler.confidence,
            arrival=arrival,
            method=method,
            notes=(*sampler.notes, *findings.notes),
            strategy=strategy,
        )

    def _certification_result(
        self,
        prophet: EstimatedProphet,
        policies: tuple[EstimatedPolicy, ...],
        online: EnclosedOnline | None,
        notes: tuple[str, ...],
    ) -> EstimatedCertification:
        return EstimatedCertification(self.instance, prophet, policies, online, notes)

"""Answers within a tolerance: the study whose intervals are rigorous enclosures."""

from collections.abc import Sequence
from fractions import Fraction
from typing import TypedDict

from prophet_exact.analysis.enclosed_values import EnclosedValues
from prophet_exact.analysis.enclosures import (
    EnclosedCertification,
    EnclosedOnline,
    EnclosedPolicy,
    EnclosedProphet,
)
from prophet_exact.analysis.questions import (
    BaseStudy,
    BenchmarkComparison,
    PolicyFindings,
    ProphetBounds,
    Valuation,
    point,
    ratio_bounds,
)
from prophet_exact.analysis.results import Ratio, share_of
from prophet_exact.analysis.strategies import OnlineStrategy, ThresholdStrategy
from prophet_exact.analysis.study import Study
from prophet_exact.engines.arrival.induction import schedule_for
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.enclosure.interval import Enclosure
from prophet_exact.policies.table import PolicyEntry, Scope
from prophet_exact.problem.numbers import NumberLike
from prophet_exact.problem.orders import ALMIGHTY, GIVEN, Evaluation, Order


class _ComparedFields(TypedDict):
    """The fields of an enclosed result that set its value beside a benchmark."""

    prophet: Enclosure | None
    ratio: tuple[Ratio, Ratio] | None
    benchmark: str | None
    benchmark_value: Enclosure | None
    share: Enclosure | None


def _compared_fields(comparison: BenchmarkComparison | None) -> _ComparedFields:
    if comparison is None:
        return _ComparedFields(
            prophet=None, ratio=None, benchmark=None, benchmark_value=None, share=None
        )
    least, greatest = comparison.ratio
    return _ComparedFields(
        prophet=comparison.prophet,
        ratio=comparison.ratio,
        benchmark=comparison.benchmark,
        benchmark_value=comparison.benchmark_value,
        share=Enclosure(share_of(greatest), share_of(least)),
    )


class EnclosedStudy(
    BaseStudy[EnclosedProphet, EnclosedPolicy, EnclosedOnline, EnclosedCertification]
):
    """The benchmark is always the prophet. `study` gives whatever is computed exactly."""

    def __init__(self, study: Study, tolerance: NumberLike) -> None:
        super().__init__(study.market, study.meter)
        self._study, self._values = study, EnclosedValues(study, tolerance)

    def prophet(self) -> EnclosedProphet:
        """OPT to the relative width asked for, and γ."""
        return self._values.narrow_prophet()

    def _certified_prophet(self) -> EnclosedProphet:
        """The enclosure that the policies' thresholds come from, even if it is wide."""
        return self._values.prophet()

    def online(self, order: Order, with_prophet: bool = True) -> EnclosedOnline:
        """The optimal online policy."""
        value, method, decider, arrival = self._values.online(order)
        task, schedule = (
            ArrivalTask(self.market, order),
            schedule_for(order, len(self.market), arrival),
        )
        names = self.market.names
        if schedule.arrival is None:
            # The grid's policy must know when each held item came, which only a fixed order tells.
            decider = None
        comparison = self._compare(value, order, "prophet", with_prophet)
        return EnclosedOnline(
            instance=self.instance,
            order=order.name,
            value=value,
            arrival=None if arrival is None else tuple(names[place] for place in arrival),
            method=method,
            strategy=OnlineStrategy(task, schedule, self.meter.limits, decider),
            notes=() if comparison is None else comparison.notes,
            **_compared_fields(comparison),
        )

    @property
    def values(self) -> EnclosedValues:
        """The quantities that the answers are made of."""
        return self._values

    def valuation(
        self, policy: PolicyEntry, order: Order, thresholds: Sequence[Fraction]
    ) -> Valuation:
        if policy.make is not None:  # Only fixed thresholds have enclosures.
            return self._study.valuation(policy, order, thresholds)
        task = self.task(policy, order, thresholds)
        value, method = self._values.earnings(task)
        return Valuation(value, method, ThresholdStrategy(task, self.meter.limits))

    def _bounds(self, policy: PolicyEntry, scope: Scope) -> ProphetBounds:
        prophet = self._values.prophet(scope)
        return ProphetBounds(prophet.value, prophet.gamma)

    def _compare(
        self, value: Enclosure | None, order: Order, benchmark: str, with_prophet: bool
    ) -> BenchmarkComparison | None:
        if value is None or not with_prophet:
            return None
        best = self._values.prophet()
        return BenchmarkComparison(
            benchmark, best.value, ratio_bounds(best.value, value), best.value, best.notes
        )

    def _certified_policies(self) -> tuple[list[tuple[PolicyEntry, Order]], list[str]]:
        judged, notes = super()._certified_policies()
        judged, order_notes = self._within_reach(judged)
        # Programs find `half` at the head of this list.
        return sorted(judged, key=lambda pair: pair[0].name != "half"), [*order_notes, *notes]

    def _within_reach(
        self, judged: list[tuple[PolicyEntry, Order]]
    ) -> tuple[list[tuple[PolicyEntry, Order]], list[str]]:
        """The policies under `given`, with a note, where their own order would be slow.

        A guarantee against the almighty adversary holds under every order. All threshold policies
        change together, so that their rows can be compared.
        """
        tasks = {
            policy: self.task(policy, order, self.thresholds(policy))
            for policy, order in judged
            if policy.branches and order.evaluation is Evaluation.HINDSIGHT
        }
        if not self._values.prefers_given_order(tasks.values()):
            return judged, []
        note = (
            f"The policies are judged under the {GIVEN} order. Their guarantees also cover the "
            f"{ALMIGHTY} order, but their values under it have no enclosure here, and are not "
            "quick to compute exactly."
        )
        return [(policy, GIVEN if policy in tasks else order) for policy, order in judged], [note]

    def _certified_online(self) -> EnclosedOnline:
        return self.online(GIVEN)

    def _threshold_notes(self, policy: PolicyEntry) -> list[str]:
        notes = []
        if any(own.lower < own.upper for own in self._own_thresholds(policy)):
            notes.append("Each threshold comes from the lower end of the prophet's enclosure.")
        for branch in policy.branches:
            if branch.scope != "all":
                # Where these are all the outcomes, the comparison with the prophet has the note.
                whole = self._values.prophet().notes
                notes += [
                    note for note in self._values.prophet(branch.scope).notes if note not in whole
                ]
        if policy.reads_gamma and (gamma := self._bounds(policy, "all").gamma).lower < gamma.upper:
            notes.append(f"Policy {policy.name} takes the upper end of the chance of a sale.")
        return notes

    def _weakened_note(self, alpha: Fraction) -> str:
        return "Each guarantee is weakened by how far its threshold may lie below its own."

    def _voided_note(self, policy: PolicyEntry) -> str:
        return "No guarantee is established at this threshold."

    def _policy_result(self, findings: PolicyFindings) -> EnclosedPolicy:
        value, method, strategy, arrival, _ = findings.valuation
        assert value is not None
        return EnclosedPolicy(
            instance=self.instance,
            name=findings.policy.name,
            order=findings.order.name,
            thresholds=tuple(map(point, findings.thresholds)),
            threshold_source=findings.threshold_source,
            value=value,
            guarantee=None if findings.guarantee is None else point(findings.guarantee),
            holds=findings.holds,
            arrival=arrival,
            method=method,
            notes=findings.notes,
            strategy=strategy,
            **_compared_fields(findings.comparison),
        )

    def _certification_result(
        self,
        prophet: EnclosedProphet,
        policies: tuple[EnclosedPolicy, ...],
        online: EnclosedOnline | None,
        notes: tuple[str, ...],
    ) -> EnclosedCertification:
        return EnclosedCertification(self.instance, prophet, policies, online, notes)

"""Sellers within a tolerance: their thresholds, ratios and verdicts, from enclosed values."""

from collections.abc import Sequence
from fractions import Fraction

from prophet_exact.analysis.advice import online_if_in_reach
from prophet_exact.analysis.enclosed_values import BRACKET, EnclosedValues
from prophet_exact.analysis.enclosures import (
    EnclosedCertification,
    EnclosedOnline,
    EnclosedPolicy,
    EnclosedProphet,
)
from prophet_exact.analysis.results import Ratio, ratio_of
from prophet_exact.analysis.study import Study
from prophet_exact.engines.enclosure.interval import Enclosure
from prophet_exact.policies.table import Scope, ThresholdPolicy
from prophet_exact.problem.numbers import NumberLike
from prophet_exact.problem.orders import GIVEN, Order

_WIDE = f"The prophet's enclosure is wider than the tolerance: it has {BRACKET}."


def _point(number: Fraction) -> Enclosure:
    return Enclosure(number, number)


def _width_notes(prophet: EnclosedProphet) -> tuple[str, ...]:
    return (_WIDE,) if prophet.method == BRACKET else ()


def _ratio(prophet: Enclosure, value: Enclosure) -> tuple[Ratio, Ratio]:
    """No seller earns more than the prophet."""
    least = max(ratio_of(prophet.lower, value.upper), Fraction(1))
    return least, ratio_of(prophet.upper, value.lower)


class EnclosedStudy:
    """Like Study, within a tolerance."""

    def __init__(self, study: Study, tolerance: NumberLike) -> None:
        self._study, self._values = study, EnclosedValues(study, tolerance)

    def prophet(self) -> EnclosedProphet:
        """OPT to the relative width asked for, and γ."""
        return self._values.prophet()

    def _bounds(self, scope: Scope = "all") -> EnclosedProphet:
        return self._values.prophet(scope, may_be_wide=True)

    def online(self, order: Order, with_prophet: bool) -> EnclosedOnline:
        """The optimal online policy."""
        (value, method), instance = self._values.online(order), self._study.instance
        if not with_prophet:
            return EnclosedOnline(instance, order.name, value, None, None, method, ())
        best = self._bounds()
        ratio, notes = _ratio(best.value, value), _width_notes(best)
        return EnclosedOnline(instance, order.name, value, best.value, ratio, method, notes)

    def _safe_thresholds(self, policy: ThresholdPolicy) -> tuple[Fraction, ...]:
        """The highest thresholds that are surely no higher than the policy's own."""
        if policy.is_median:
            return self._study.thresholds(policy)
        return tuple(bounds.lower for bounds in self._own_thresholds(policy))

    def _own_thresholds(self, policy: ThresholdPolicy) -> list[Enclosure]:
        """The ends of each branch's OPT, over its divisor at the upper end of γ."""
        found = []
        for branch in policy.branches:
            assert branch.divisor is not None
            best = self._bounds(branch.scope)
            divisor = branch.divisor(best.gamma.upper, self._study.market.beta)
            found.append(Enclosure(best.value.lower / divisor, best.value.upper / divisor))
        return found

    def _guarantee(
        self, policy: ThresholdPolicy, order: Order, thresholds: Sequence[Fraction]
    ) -> tuple[Fraction | None, tuple[str, ...]]:
        """A threshold α times lower keeps α times the guarantee. In that product γ cancels."""
        applies, notes = self._study.applies(policy, order)
        if not applies:
            return None, notes
        usual = policy.guarantee(self._bounds().gamma.upper, self._study.market.beta)
        unknown = None, ("No guarantee is established at this threshold.",)
        if policy.is_median:
            return (usual, notes) if tuple(thresholds) == self._safe_thresholds(policy) else unknown
        alpha = Fraction(1)
        for own, threshold in zip(self._own_thresholds(policy), thresholds, strict=True):
            if 0 < threshold <= own.lower:
                alpha = max(alpha, own.upper / threshold)
            elif threshold or own.upper:
                return unknown
        weakened = "Each guarantee is weakened by how far its threshold may lie below its own."
        return alpha * usual, (weakened, *notes) if alpha > 1 else notes

    def policy(
        self,
        policy: ThresholdPolicy,
        order: Order,
        picked: Sequence[Fraction] | None,
        with_prophet: bool,
    ) -> EnclosedPolicy:
        """The policy at the `picked` thresholds, or at those from the prophet's lower end."""
        thresholds = picked or self._safe_thresholds(policy)
        value, method = self._values.earnings(self._study.task(policy, order, thresholds))
        notes = list(self._study.remarks(policy, thresholds))
        prophet = ratio = guarantee = holds = None
        if with_prophet:
            best = self._bounds()
            prophet, ratio = best.value, _ratio(best.value, value)
            if not (picked or policy.is_median):
                notes += self._threshold_notes(policy)
            guarantee, basis = self._guarantee(policy, order, thresholds)
            notes += [*_width_notes(best), *basis]
            if guarantee is not None and not ratio[0] <= guarantee < ratio[1]:
                holds = ratio[1] <= guarantee
            elif guarantee is not None:
                notes.append("Undecided: the ratio's ends straddle the guarantee.")
        return EnclosedPolicy(
            instance=self._study.instance,
            name=policy.name,
            order=order.name,
            thresholds=tuple(map(_point, thresholds)),
            value=value,
            prophet=prophet,
            ratio=ratio,
            guarantee=None if guarantee is None else _point(guarantee),
            holds=holds,
            method=method,
            notes=tuple(notes),
        )

    def _threshold_notes(self, policy: ThresholdPolicy) -> list[str]:
        notes, gamma = [], self._bounds().gamma
        if any(own.lower < own.upper for own in self._own_thresholds(policy)):
            notes.append("Each threshold comes from the lower end of the prophet's enclosure.")
        if policy.reads_gamma and gamma.lower < gamma.upper:
            notes.append(f"Policy {policy.name} takes the upper end of the chance of a sale.")
        return notes

    def certification(self) -> EnclosedCertification:
        """The prophet, each policy with a guarantee, and the online optimum."""
        best, (guaranteed, notes) = self.prophet(), self._study.guaranteed_policies()
        # Programs find `half` at the head of this list.
        guaranteed.sort(key=lambda pair: pair[0].name != "half")
        policies = tuple(self.policy(policy, order, None, True) for policy, order in guaranteed)
        optimum = online_if_in_reach(lambda: self.online(GIVEN, with_prophet=True), notes)
        return EnclosedCertification(self._study.instance, best, policies, optimum, tuple(notes))

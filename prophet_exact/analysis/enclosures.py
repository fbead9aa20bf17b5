"""The prophet and the unconstrained policies within a tolerance, as rigorous enclosures."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeVar

from prophet_exact.analysis.results import Ratio, Result, ratio_of
from prophet_exact.analysis.study import Study
from prophet_exact.engines import policy as policy_engine
from prophet_exact.engines import prophet as prophet_engine
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.basics.methods import Method, cheapest, run_cheapest
from prophet_exact.engines.enclosure.interval import Enclosure
from prophet_exact.engines.enclosure.policy import enclose_earnings, encloses_earnings, policy_steps
from prophet_exact.engines.enclosure.prophet import enclose_prophet, encloses_prophet, prophet_steps
from prophet_exact.policies.table import POLICIES, ThresholdPolicy
from prophet_exact.problem.errors import InputError, located
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.numbers import NumberLike, read_number
from prophet_exact.problem.option_names import option

_Answer = TypeVar("_Answer")

# Double precision cannot deliver much less, and the cost grows long before that.
_FINEST_TOLERANCE = Fraction(1, 10**9)


@dataclass(frozen=True, repr=False)
class EnclosedProphet(Result):
    """OPT to the relative width asked for. The enclosure of γ is rigorous but may be wider."""

    instance: Instance = field(repr=False, compare=False)
    value: Enclosure
    gamma: Enclosure
    method: str


@dataclass(frozen=True, repr=False)
class EnclosedPolicy(Result):
    """An unconstrained policy. Its threshold and guarantee are exact: their ends are equal."""

    instance: Instance = field(repr=False, compare=False)
    name: str
    order: str
    thresholds: tuple[Enclosure, ...]
    value: Enclosure
    prophet: Enclosure | None
    ratio: tuple[Ratio, Ratio] | None
    guarantee: Enclosure | None
    #: None beside a guarantee means that the enclosures are too wide to decide.
    holds: bool | None
    method: str
    notes: tuple[str, ...]


@dataclass(frozen=True, repr=False)
class EnclosedCertification(Result):
    """The prophet and the `half` policy. The online optimum has no enclosure."""

    instance: Instance = field(repr=False, compare=False)
    prophet: EnclosedProphet
    policies: tuple[EnclosedPolicy, ...]
    online: None
    notes: tuple[str, ...]


def _point(number: Fraction) -> Enclosure:
    return Enclosure(number, number)


class EnclosedStudy:
    """Like Study. Where an exact method is the cheaper one, both ends are its value."""

    def __init__(self, study: Study, tolerance: NumberLike) -> None:
        self._study, self._market = study, study.market
        with located("tolerance"):
            self._tolerance = read_number(tolerance)
            if not _FINEST_TOLERANCE <= self._tolerance <= 1:
                raise InputError("expected a relative width between 1e-9 and 1, such as 1/100")

    def _encloses(self, steps: int, exact: Sequence[Method[Any, Any]], task: object) -> bool:
        exact_steps = cheapest(exact, task)[1]
        return steps < exact_steps or exact_steps > self._study.meter.limits.work

    def _run(
        self, title: str, name: str, steps: int, run: Callable[[Meter], _Answer]
    ) -> tuple[_Answer, str]:
        method = Method[None, _Answer](name, lambda _: steps, lambda _, meter: run(meter))
        return run_cheapest([method], None, self._study.meter, title, "use a wider tolerance")

    @cached_property
    def prophet(self) -> EnclosedProphet:
        """OPT and γ."""
        market, tolerance = self._market, self._tolerance
        steps = prophet_steps(market, tolerance)
        covered = encloses_prophet(market)
        if not (covered and self._encloses(steps, prophet_engine.METHODS, market)):
            exact = self._study.prophet()
            value, gamma = _point(exact.value), _point(exact.gamma)
            return EnclosedProphet(market.instance, value, gamma, exact.method)
        (value, gamma), method = self._run(
            f"enclosing the prophet of {len(market)} items",
            "enclosure of the optimum's tail integral",
            steps,
            lambda meter: enclose_prophet(market, tolerance, meter),
        )
        return EnclosedProphet(market.instance, value, gamma, method)

    def _earnings(self, task: ArrivalTask) -> tuple[Enclosure, str]:
        market, tolerance = self._market, self._tolerance
        steps = policy_steps(market, tolerance)
        covered = encloses_earnings(market)
        if not (covered and self._encloses(steps, policy_engine.METHODS, task)):
            earnings, method = self._study.earnings(task)
            return _point(earnings.value), method
        rewards = {product: product.revenue for product in task.candidates}
        return self._run(
            f"enclosing the policy on {len(market)} items",
            "enclosure of a Laplace integral",
            steps,
            lambda meter: enclose_earnings(market, rewards, tolerance, meter),
        )

    def _safe_threshold(self, policy: ThresholdPolicy) -> Fraction:
        """The highest threshold that is surely no higher than the policy's own."""
        divisor = policy.branches[0].divisor
        if divisor is None:
            return self._study.thresholds(policy)[0]
        return Fraction(self.prophet.value.lower / divisor(self.prophet.gamma.upper, 0))

    def _guarantee(
        self, policy: ThresholdPolicy, threshold: Fraction
    ) -> tuple[Fraction | None, tuple[str, ...]]:
        applies, notes = self._study.applies(policy)
        if not applies:
            return None, notes
        safe, (lower, upper) = self._safe_threshold(policy), self.prophet.value
        if threshold == safe and (policy.is_median or lower == upper):
            return policy.guarantee(self.prophet.gamma.upper, 0), notes
        if policy.is_median or not 0 < threshold <= safe:
            return None, ("No guarantee is established at this threshold.",)
        # Both policies are (OPT/τ)-competitive at any positive τ up to their own.
        weakened = "The guarantee is weakened to the prophet's upper end over the threshold."
        return upper / threshold, (weakened, *notes)

    def policy(
        self,
        policy: ThresholdPolicy,
        order: str,
        picked: Sequence[Fraction] | None,
        with_prophet: bool,
    ) -> EnclosedPolicy:
        """The policy at the `picked` threshold, or at the one from the prophet's lower end."""
        self._require_unconstrained()
        threshold = picked[0] if picked else self._safe_threshold(policy)
        value, method = self._earnings(self._study.task(policy, "given", [threshold]))
        result = EnclosedPolicy(
            instance=self._market.instance,
            name=policy.name,
            order=order,
            thresholds=(_point(threshold),),
            value=value,
            prophet=None,
            ratio=None,
            guarantee=None,
            holds=None,
            method=method,
            notes=(),
        )
        if not with_prophet:
            return result
        prophet = self.prophet.value
        least, most = ratio_of(prophet.lower, value.upper), ratio_of(prophet.upper, value.lower)
        guarantee, basis = self._guarantee(policy, threshold)
        notes, holds = list(basis), None
        if not (picked or policy.is_median or prophet.lower == prophet.upper):
            notes.insert(0, "The threshold comes from the lower end of the prophet's enclosure.")
        if guarantee is not None and (most <= guarantee or least > guarantee):
            holds = most <= guarantee
        elif guarantee is not None:
            notes.append("Undecided: the ratio's ends straddle the guarantee; lower the tolerance.")
        return replace(
            result,
            prophet=prophet,
            ratio=(least, most),
            guarantee=None if guarantee is None else _point(guarantee),
            holds=holds,
            notes=tuple(notes),
        )

    def certification(self) -> EnclosedCertification:
        """The prophet and the `half` policy."""
        half = self.policy(POLICIES["half"], "almighty", None, with_prophet=True)
        notes = ("The online value is not computed under a tolerance.",)
        return EnclosedCertification(self._market.instance, self.prophet, (half,), None, notes)

    def _require_unconstrained(self) -> None:
        if not self._market.unconstrained:
            raise InputError(
                "tolerance: a policy's value is enclosed only without a constraint; "
                f"leave it out, or use {option('--samples', 'estimate_policy')}"
            )

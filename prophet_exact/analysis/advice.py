"""A refusal names the option that gives an answer on this instance, where there is one."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction

from prophet_exact.analysis.sampler import sample_steps
from prophet_exact.engines import online as online_engine
from prophet_exact.engines import policy as policy_engine
from prophet_exact.engines import prophet as prophet_engine
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.basics.methods import cheapest
from prophet_exact.policies.decision_rules import ThresholdRule
from prophet_exact.problem.errors import OutOfTimeError, TooLargeError
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.option_names import option
from prophet_exact.problem.orders import GIVEN, Evaluation, Order

_TOLERANCE, _SAMPLES = Fraction(1, 100), 10_000


@contextmanager
def advising(*remedies: Callable[[], str | None]) -> Iterator[None]:
    """Inside, the first remedy that applies replaces the general advice of a refusal."""
    try:
        yield
    except OutOfTimeError:
        raise
    except TooLargeError as error:
        remedy = next(filter(None, map(_advice, remedies)), None)
        if remedy is None:
            raise
        cause, _, _ = str(error).partition("; ")
        raise TooLargeError(f"{cause}; {remedy}") from None


def _advice(remedy: Callable[[], str | None]) -> str | None:
    """A method that cannot load within the limits is no remedy, and must not hide the cause."""
    try:
        return remedy()
    except (TooLargeError, MemoryError):
        return None


class Remedies:
    """Each method names an option that gives an answer here within the work limit, or gives None.

    The enclosures load numpy and FLINT, so they are imported only once a refusal needs them.
    """

    def __init__(self, market: Market, meter: Meter) -> None:
        self._market, self._work = market, meter.limits.work
        self._enclose = f"{option(f'--tolerance {_TOLERANCE}')} gives a rigorous enclosure"

    def enclosed_prophet(self) -> str | None:
        return self._enclose if self._encloses_prophet() else None

    def enclosed_certification(self) -> str | None:
        """A certification turns to the given order where the almighty one has no enclosure."""
        valued = self._encloses_in_hindsight() or self._encloses_given_policy()
        return self._enclose if valued and self._encloses_prophet() else None

    def enclosed_online(self, order: Order, with_prophet: bool = True) -> str | None:
        if not self._encloses_online():
            return None
        advice = self._enclose
        if with_prophet and not self._has_prophet():
            advice = f"with {option('--no-prophet', 'with_prophet=False')}, {advice}"
        if ArrivalTask(self._market, order).as_given:
            return advice
        exact_steps = cheapest(online_engine.METHODS, ArrivalTask(self._market, GIVEN))[1]
        return None if exact_steps <= self._work else f"under {option('--order given')}, {advice}"

    def enclosed_policy(self, order: Order, with_prophet: bool = True) -> str | None:
        """The enclosure under the order that was asked for."""
        if with_prophet and not self._has_prophet():
            return None
        if order.evaluation is Evaluation.ONE_SEQUENCE or self._market.unconstrained:
            return self._enclose if self._encloses_given_policy() else None
        in_hindsight = order.evaluation is Evaluation.HINDSIGHT
        return self._enclose if in_hindsight and self._encloses_in_hindsight() else None

    def enclosed_given_policy(self, order: Order, with_prophet: bool = True) -> str | None:
        """The enclosure under `given`, where the order that was asked for has none."""
        if self.enclosed_policy(order, with_prophet) or not self.enclosed_policy(
            GIVEN, with_prophet
        ):
            return None
        market = self._market
        greedy = ArrivalTask(market, GIVEN, (ThresholdRule(Fraction(1), market.usable),))
        is_exact = cheapest(policy_engine.METHODS, greedy)[1] <= self._work
        if is_exact and (not with_prophet or self._has_exact_prophet()):
            return None  # No tolerance is needed, and the refusal itself names the order.
        return f"under {option('--order given')}, {self._enclose}"

    def _has_prophet(self) -> bool:
        """Whether a tolerance gives the prophet, enclosed or exact."""
        return self._encloses_prophet() or self._has_exact_prophet()

    def _has_exact_prophet(self) -> bool:
        return cheapest(prophet_engine.METHODS, self._market)[1] <= self._work

    def _encloses_prophet(self) -> bool:
        from prophet_exact.engines.enclosure.bracket import first_widths
        from prophet_exact.engines.enclosure.budget import has_lagrangian_bound, lagrangian_steps

        if self._encloses_in_hindsight():
            return True
        return (
            has_lagrangian_bound(self._market)
            and self._encloses_online()
            and lagrangian_steps(self._market, first_widths(_TOLERANCE)[1]) <= self._work
        )

    def _encloses_in_hindsight(self) -> bool:
        """Whether the tail integral serves the prophet and the almighty adversary."""
        from prophet_exact.engines.enclosure.hindsight import hindsight_steps, item_limits

        limits = item_limits(self._market, self._market.usable)
        return limits is not None and hindsight_steps(limits, _TOLERANCE) <= self._work

    def _encloses_online(self) -> bool:
        from prophet_exact.engines.enclosure.online import encloses_online, online_steps

        market = self._market
        return encloses_online(market) and online_steps(market, _TOLERANCE) <= self._work

    def _encloses_given_policy(self) -> bool:
        from prophet_exact.engines.enclosure.policy import encloses_earnings, policy_steps

        market = self._market
        if not encloses_earnings(market):
            return False
        return policy_steps(market, market.usable, _TOLERANCE) <= self._work

    def samples(self) -> str | None:
        if _SAMPLES * sample_steps(self._market) > self._work:
            return None
        return f"{option(f'--samples {_SAMPLES}')} gives an estimate instead"

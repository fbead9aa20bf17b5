"""A refusal names the option that gives an answer on this instance, where there is one."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction

from prophet_exact.analysis.sampler import sample_steps
from prophet_exact.engines import online as online_engine
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.basics.methods import cheapest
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
        from prophet_exact.engines.enclosure.hindsight import hindsight_steps, item_limit

        products = self._market.usable
        limit = item_limit(self._market, products)
        if limit is None or hindsight_steps(products, limit, _TOLERANCE) > self._work:
            return None
        return self._enclose

    def enclosed_online(self, order: Order) -> str | None:
        from prophet_exact.engines.enclosure.online import encloses_online, online_steps

        market, given = self._market, option("--order given")
        as_given = ArrivalTask(market, order).as_given
        exact_steps = cheapest(online_engine.METHODS, ArrivalTask(market, GIVEN))[1]
        if not encloses_online(market) or online_steps(market, _TOLERANCE) > self._work:
            return None
        if as_given:
            return self._enclose
        return None if exact_steps <= self._work else f"under {given}, {self._enclose}"

    def enclosed_policy(self, order: Order) -> str | None:
        from prophet_exact.engines.enclosure.policy import encloses_earnings, policy_steps

        market = self._market
        if order.evaluation is Evaluation.HINDSIGHT or market.unconstrained:
            return self.enclosed_prophet()
        if not encloses_earnings(market):
            return None
        if policy_steps(market, market.usable, _TOLERANCE) > self._work:
            return None
        return self.enclosed_online(order)

    def samples(self) -> str | None:
        if _SAMPLES * sample_steps(self._market) > self._work:
            return None
        return f"{option(f'--samples {_SAMPLES}')} gives an estimate instead"

"""What certified policies earn in the listed order, the order of the online optimum beside them."""

from collections.abc import Iterator
from fractions import Fraction

from prophet_exact.analysis.results import Certification
from prophet_exact.analysis.study import Study
from prophet_exact.policies.table import POLICIES
from prophet_exact.problem.errors import TooLargeError
from prophet_exact.problem.limits import Limits
from prophet_exact.problem.orders import GIVEN

# These values are an aid to the reader, and not worth a wait.
_QUICK = Limits(work=3_000_000)


def listed_order_values(certification: Certification) -> Iterator[Fraction | None]:
    """For each policy, its value under `given`, or None where that is not quick to compute."""
    study = Study(certification.instance, _QUICK)
    for result in certification.policies:
        # Without a constraint, a fixed threshold keeps the same set in every order.
        if result.order == GIVEN.name or (study.market.unconstrained and result.thresholds):
            yield result.value
            continue
        try:
            value = study.valuation(POLICIES[result.name], GIVEN, result.thresholds).value
            yield None if value is None else value.lower
        except TooLargeError:
            yield None

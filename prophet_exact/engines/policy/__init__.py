"""The value of a threshold policy."""

from dataclasses import replace
from fractions import Fraction

from prophet_exact.engines import arrival
from prophet_exact.engines.arrival.task import ArrivalTask, Earnings, earnings_as_given
from prophet_exact.engines.basics.methods import run_cheapest
from prophet_exact.engines.policy.additive import (
    COUNT_PASSING,
    LOWEST_REWARDS,
    SORTED_MEANS,
    WORST_FRONTS,
)
from prophet_exact.engines.policy.almighty import (
    EACH_REALISATION,
    LOWEST_SCORES,
    RANKED_SETS,
    WORST_SINGLE,
)
from prophet_exact.engines.policy.unconstrained import (
    ATTRACTION_SUMS,
    MEAN_UTILITIES,
    POLYNOMIALS,
    RISING_FARES,
)
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.option_names import option
from prophet_exact.problem.orders import ALMIGHTY, GIVEN

METHODS = (
    LOWEST_REWARDS,
    SORTED_MEANS,
    COUNT_PASSING,
    WORST_FRONTS,
    ATTRACTION_SUMS,
    POLYNOMIALS,
    RISING_FARES,
    MEAN_UTILITIES,
    WORST_SINGLE,
    LOWEST_SCORES,
    RANKED_SETS,
    EACH_REALISATION,
    *arrival.METHODS,
)


def solve_policy(task: ArrivalTask, meter: Meter) -> tuple[Earnings, str]:
    """The value of the task's rules under its order, and the method used."""
    title = f"the policy on {len(task.market)} items under the {task.order} order"
    advice = "use fewer items or outcomes"
    if not task.binds:
        # Every product that passes is kept, whenever it comes.
        earnings, method = run_cheapest(METHODS, replace(task, order=GIVEN), meter, title, advice)
        return earnings_as_given(task, earnings.value), method
    if task.order != ALMIGHTY:
        if task.order != GIVEN:
            advice += f", {option('--order given')} or almighty"
        return run_cheapest(METHODS, task, meter, title, advice)
    # The adversary sees the coin, so each side of it takes the method that suits it.
    parts = [
        run_cheapest(METHODS, replace(task, rules=(rule,)), meter, title, advice)
        for rule in task.rules
    ]
    value = sum((earnings.value for earnings, _ in parts), Fraction(0))
    return Earnings(value), "; ".join(dict.fromkeys(method for _, method in parts))

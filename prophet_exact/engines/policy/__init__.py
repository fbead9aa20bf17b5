"""The value of a threshold policy: the list of its methods, and the choice among them."""

from dataclasses import replace
from fractions import Fraction

from prophet_exact.engines import arrival
from prophet_exact.engines.arrival.advice import run_with_advice
from prophet_exact.engines.arrival.task import ArrivalTask, Earnings, earnings_as_given
from prophet_exact.engines.basics.methods import cheapest
from prophet_exact.engines.policy.additive import (
    COUNT_PASSING,
    LOWEST_REWARDS,
    SORTED_MEANS,
    WORST_KNAPSACK_TABLES,
)
from prophet_exact.engines.policy.almighty import (
    EACH_REALISATION,
    LOWEST_SCORES,
    RANKED_SETS,
    WORST_SINGLE,
)
from prophet_exact.engines.policy.unconstrained import (
    MEAN_UTILITIES,
    POLYNOMIALS,
    RISING_FARES,
)
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.orders import GIVEN, Evaluation

METHODS = (
    LOWEST_REWARDS,
    SORTED_MEANS,
    COUNT_PASSING,
    WORST_KNAPSACK_TABLES,
    POLYNOMIALS,
    RISING_FARES,
    MEAN_UTILITIES,
    WORST_SINGLE,
    LOWEST_SCORES,
    RANKED_SETS,
    EACH_REALISATION,
    *arrival.METHODS,
)


def _subtasks(task: ArrivalTask) -> list[ArrivalTask]:
    """Tasks whose values sum to that of `task`, and of which each may take its own method."""
    if not task.binds:
        # Every product that passes is kept, whenever it comes.
        return [replace(task, order=GIVEN)]
    if task.order.evaluation is Evaluation.HINDSIGHT:
        # The adversary sees the coin, so its sides have nothing to do with each other.
        return [replace(task, rules=(rule,)) for rule in task.rules]
    return [task]


def _steps(task: ArrivalTask) -> int:
    """The estimate that is held against the limit on work, which each subtask has to itself."""
    return max(cheapest(METHODS, subtask)[1] for subtask in _subtasks(task))


def solve_policy(task: ArrivalTask, meter: Meter) -> tuple[Earnings, str]:
    """The value of the task's rules under its order, and the method used."""
    title = f"the policy on {len(task.market)} items under the {task.order} order"
    answers = [run_with_advice(METHODS, part, meter, title, _steps) for part in _subtasks(task)]
    if task.binds and len(answers) == 1:
        return answers[0]
    value = sum((earnings.value for earnings, _ in answers), Fraction(0))
    return earnings_as_given(task, value), "; ".join(dict.fromkeys(name for _, name in answers))

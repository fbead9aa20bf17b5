"""A policy's value is the mean over its coin, so a method need only handle one rule."""

from collections.abc import Callable

from prophet_exact.engines.arrival.task import ArrivalTask, Earnings, earnings_as_given
from prophet_exact.engines.basics.arithmetic import Rational, fraction, rational
from prophet_exact.engines.basics.methods import Method
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.orders import Evaluation, Order, Picker
from prophet_exact.problem.product import Product


def is_hindsight(order: Order) -> bool:
    """Whether an adversary picks the order after seeing every outcome."""
    return order.evaluation is Evaluation.HINDSIGHT and order.picker is Picker.ADVERSARY


def rule_by_rule(
    name: str,
    estimate: Callable[[Market, frozenset[Product]], int | None],
    run: Callable[[Market, frozenset[Product], Meter], Rational],
    serves: Callable[[Order], bool] = is_hindsight,
    prunes: bool = False,
) -> Method[ArrivalTask, Earnings]:
    """The method that applies `run` to the passing products of each rule, and takes the mean.

    `run` gives their value under the orders that it `serves`. Where all that pass fit together,
    that is the value under every order.
    """

    def estimate_all(task: ArrivalTask) -> int | None:
        if task.market.model.reads_unoffered or (task.binds and not serves(task.order)):
            return None
        total = 0
        for rule in task.rules:
            steps = estimate(task.market, rule.passing)
            if steps is None:
                return None
            total += steps
        return total

    def run_all(task: ArrivalTask, meter: Meter) -> Earnings:
        value = rational(0)
        for rule in task.rules:
            value += rational(rule.chance) * run(task.market, rule.passing, meter)
        return earnings_as_given(task, fraction(value))

    return Method(name, estimate_all, run_all, prunes)

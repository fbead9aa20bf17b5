"""Running a seller's task, with a refusal that suggests another order only if that is in reach."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from prophet_exact.engines.arrival.task import ArrivalTask, Earnings
from prophet_exact.engines.basics.methods import Method, run_cheapest
from prophet_exact.problem import orders
from prophet_exact.problem.errors import OutOfTimeError, TooLargeError
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.option_names import option
from prophet_exact.problem.orders import Evaluation

USE_FEWER = "use fewer items or outcomes"
#: Under these, the items that have arrived need not be part of the state.
_QUICK_EVALUATIONS = (Evaluation.ONE_SEQUENCE, Evaluation.HINDSIGHT)


def run_with_advice(
    methods: Sequence[Method[ArrivalTask, Earnings]],
    task: ArrivalTask,
    meter: Meter,
    title: str,
    steps_for: Callable[[ArrivalTask], int],
) -> tuple[Earnings, str]:
    """`run_cheapest`. `steps_for` estimates the task under another order, after a refusal."""
    try:
        return run_cheapest(methods, task, meter, title, USE_FEWER)
    except OutOfTimeError:
        raise
    except TooLargeError as error:
        if task.as_given or task.order.evaluation in _QUICK_EVALUATIONS:
            raise
        message = str(error)
    names = [
        order.name
        for order in orders.ORDERS.values()
        if order.evaluation in _QUICK_EVALUATIONS
        and (task.rules or order.has_online_optimum)
        and steps_for(replace(task, order=order)) <= meter.limits.work
    ]
    flags = " or ".join(option(f"--order {name}") for name in names)
    raise TooLargeError(message.replace(USE_FEWER, f"{USE_FEWER}, {flags}") if names else message)

"""The one place that chooses a method, from an estimate of each one's cost."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from prophet_exact.problem.errors import TooLargeError
from prophet_exact.problem.limits import Meter, rough
from prophet_exact.problem.option_names import option

Task = TypeVar("Task")
Answer = TypeVar("Answer")

#: Counting stops here: nothing this large can run.
BEYOND_REACH = 10**30
#: What even the smallest run of a method costs.
START_STEPS = 10
#: What loading numpy or FLINT costs.
IMPORT_STEPS = 50_000


@dataclass(frozen=True)
class Method(Generic[Task, Answer]):
    """One way to do a task. All methods of a task give the same answer."""

    name: str
    #: The expected steps, or None where the method does not apply. Must be quick at any size.
    estimate: Callable[[Task], int | None]
    run: Callable[[Task, Meter], Answer]
    #: Whether pruning may leave far fewer steps than expected. Such a method is tried before a
    #: task is refused, so it must stop early by itself, with `require_steps`, when it is hopeless.
    prunes: bool = False


def cheapest(
    methods: Sequence[Method[Task, Answer]], task: Task
) -> tuple[Method[Task, Answer], int]:
    """The method with the least estimate, and that estimate."""
    estimates = ((method, method.estimate(task)) for method in methods)
    return min(
        ((method, steps) for method, steps in estimates if steps is not None),
        key=lambda pair: pair[1],
    )


def require_steps(
    steps: int, meter: Meter, title: str, advice: str, *, at_least: bool = False
) -> None:
    """Refuse a task of this many steps if the work limit rules it out."""
    if steps > meter.limits.work:
        size = "over" if at_least or steps >= BEYOND_REACH else "about"
        raise TooLargeError(
            f"{title} needs {size} {rough(min(steps, BEYOND_REACH))} steps, and the limit is "
            f"{rough(meter.limits.work)}; {advice}, or raise the limit with {option('--max-work')}"
        )


def run_cheapest(
    methods: Sequence[Method[Task, Answer]], task: Task, meter: Meter, title: str, advice: str
) -> tuple[Answer, str]:
    """The answer and the name of its method. Refuses at once what the work limit rules out."""
    method, steps = cheapest(methods, task)
    if steps > meter.limits.work:
        hopeful = (other for other in methods if other.prunes and other.estimate(task) is not None)
        method = next(hopeful, method)
    if not method.prunes:
        require_steps(steps, meter, title, advice)
    meter.begin(title, min(steps, int(min(meter.limits.work, BEYOND_REACH))))
    try:
        return method.run(task, meter), method.name
    except MemoryError:
        pass  # Leaving the handler first frees the method's tables.
    raise meter.out_of_memory()

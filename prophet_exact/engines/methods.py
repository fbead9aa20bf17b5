"""The one place that chooses a method, from an estimate of each one's cost."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from prophet_exact.problem.errors import TooLargeError
from prophet_exact.problem.limits import Meter, rough

Task = TypeVar("Task")
Answer = TypeVar("Answer")

#: Counting stops here: nothing this large can run.
BEYOND_REACH = 10**30


@dataclass(frozen=True)
class Method(Generic[Task, Answer]):
    """One way to do a task. All methods of a task give the same answer."""

    name: str
    #: The expected steps, or None where the method does not apply. Must be quick at any size.
    estimate: Callable[[Task], int | None]
    run: Callable[[Task, Meter], Answer]


def cheapest(
    methods: Sequence[Method[Task, Answer]], task: Task
) -> tuple[Method[Task, Answer], int]:
    """The method with the least estimate, and that estimate."""
    estimates = ((method, method.estimate(task)) for method in methods)
    return min(
        ((method, steps) for method, steps in estimates if steps is not None),
        key=lambda pair: pair[1],
    )


def run_cheapest(
    methods: Sequence[Method[Task, Answer]], task: Task, meter: Meter, title: str, advice: str
) -> tuple[Answer, str]:
    """The answer and the name of its method. Refuses at once what the work limit rules out."""
    method, steps = cheapest(methods, task)
    if steps > meter.limits.work:
        size = f"over {rough(BEYOND_REACH)}" if steps >= BEYOND_REACH else f"about {rough(steps)}"
        raise TooLargeError(
            f"{title} needs {size} steps, and the limit is {rough(meter.limits.work)}; "
            f"{advice}, or raise the limit with --max-work"
        )
    meter.begin(title, steps)
    try:
        return method.run(task, meter), method.name
    except MemoryError:
        pass  # Leaving the handler first frees the method's tables.
    raise meter.out_of_memory()

"""Each method against the next best one, on the kind of instance that it exists for.

A method's *ground* is one such instance. Each module benchmarks/method_grounds_*.py lists its own
in `GROUNDS`. A method that does not clearly win on any ground is not worth its code.
"""

import math
import pkgutil
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Generic, NamedTuple

from benchmarks.measure import RowFailedError, import_engines
from benchmarks.tables import duration, table, three_digits
from prophet_exact.engines.basics.methods import Answer, Method, Task
from prophet_exact.problem.errors import TooLargeError
from prophet_exact.problem.limits import Limits, Meter

# A rival is stopped when it has taken this many times as long, but gets at least a second.
_PATIENCE, _LEAST_SECONDS = 10, 1.0
# A short run is repeated, and its least time taken.
_MOST_RUNS, _ENOUGH_SECONDS = 5, 0.3


@dataclass(frozen=True)
class Ground(Generic[Task, Answer]):
    """An instance on which `method` applies, and has the least estimate of all `methods`."""

    #: The row's name on the command line. It starts with "method-".
    name: str
    method: Method[Task, Answer]
    #: The whole `METHODS` list of the engine.
    methods: Sequence[Method[Task, Answer]]
    #: The question and the instance in a few words, for the table.
    task: str
    #: From a seed to the task. It makes a new Market each time, so that nothing is remembered.
    build: Callable[[int], Task]


class Timing(NamedTuple):
    """The CPU time of one method on one ground."""

    method: str
    seconds: float
    #: None if a limit stopped the method. Then it needs more than `seconds`.
    answer: object


class Comparison(NamedTuple):
    """A method's time on its ground, and that of the next best method, if another applies."""

    task: str
    own: Timing
    rival: Timing | None


def all_grounds() -> dict[str, Ground]:
    """The grounds of every module method_grounds_*.py, by name."""
    names = sorted(module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)]))
    modules = (
        import_module(f"benchmarks.{name}") for name in names if name.startswith("method_grounds_")
    )
    return {ground.name: ground for module in modules for ground in module.GROUNDS}


def compare(ground: Ground, seed: int) -> Comparison:
    """Time the ground's method and every other that applies. Their values must agree."""
    import_engines()
    own = _timing(ground, ground.method, seed, math.inf)
    if own.answer is None:
        raise RowFailedError(f"{own.method} passed the default limits")
    allowed = max(_LEAST_SECONDS, _PATIENCE * own.seconds)
    task = ground.build(seed)
    rivals = [
        _timing(ground, method, seed, allowed)
        for method in ground.methods
        if method is not ground.method and method.estimate(task) is not None
    ]
    for rival in rivals:
        if rival.answer is not None and rival.answer != own.answer:
            raise RowFailedError(f"{own.method} and {rival.method} disagree")
    # Of the rivals that were stopped, the estimates say which would finish first.
    estimates = {method.name: method.estimate(task) for method in ground.methods}
    finished = [rival for rival in rivals if rival.answer is not None]
    if finished:
        return Comparison(ground.task, own, min(finished, key=lambda rival: rival.seconds))
    likeliest = min(rivals, key=lambda rival: estimates[rival.method], default=None)
    return Comparison(ground.task, own, likeliest)


def _timing(ground: Ground, method: Method, seed: int, allowed: float) -> Timing:
    """One method's time. It is stopped after `allowed` seconds of CPU time."""

    def stop_when_late(*_: object) -> None:
        if time.process_time() - started > allowed:
            raise TooLargeError("the method was stopped")

    times: list[float] = []
    while len(times) < _MOST_RUNS and sum(times) < _ENOUGH_SECONDS:
        task = ground.build(seed)
        # Every estimate runs before any method does, so what it lays out costs the method nothing.
        method.estimate(task)
        started = time.process_time()
        try:
            answer = method.run(task, Meter(Limits(progress=stop_when_late)))
        except TooLargeError:
            return Timing(method.name, time.process_time() - started, None)
        times.append(time.process_time() - started)
    # Several sets or orders may attain a value, so only the values are compared.
    value = answer.revenue if hasattr(answer, "revenue") else answer.value
    return Timing(method.name, min(times), value)


def cells(comparison: Comparison) -> list[str]:
    """The comparison as one row of the table."""
    task, own, rival = comparison
    start = [own.method, task, duration(own.seconds)]
    if rival is None:
        return [*start, "none applies", ""]
    ratio = f"{three_digits(rival.seconds / own.seconds)}×"
    if rival.answer is None:
        ratio = f"over {ratio}" if rival.seconds > own.seconds else "it refuses"
    return [*start, rival.method, ratio]


def markdown(comparisons: Sequence[Comparison]) -> str:
    """The table, or nothing if no ground was measured."""
    columns = ["method", "its ground", "time", "next best method there", "its time over ours"]
    body = [cells(comparison) for comparison in comparisons]
    return table("Each method on its own ground", columns, body) if body else ""

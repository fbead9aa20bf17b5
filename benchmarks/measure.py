"""One measurement, in a process of its own: python -m benchmarks.measure ROW SIDE SEED."""

import json
import os
import pkgutil
import resource
import statistics
import subprocess
import sys
import time
from fractions import Fraction
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from benchmarks.rows import Growth, Job, Race, Row
from prophet_exact.problem.numbers import exact_text

_FOLDER = Path(__file__).parent
# A short run is repeated, and its median taken.
_MOST_RUNS, _ENOUGH_SECONDS = 9, 1.0
_THREAD_SETTINGS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")


class Measurement(NamedTuple):
    seconds: float
    #: Of the whole process, the interpreter and the libraries included.
    peak_bytes: int
    answer: str | None
    method: str | None


class RowFailedError(Exception):
    """A row ended in an error, or its two sides disagree."""


def all_rows() -> dict[str, Row]:
    """The rows of every module *_cases.py, by name."""
    modules = sorted(module.name for module in pkgutil.iter_modules([str(_FOLDER)]))
    cases = (import_module(f"benchmarks.{name}") for name in modules if name.endswith("_cases"))
    return {row.name: row for module in cases for row in module.ROWS}


def sides(row: Row) -> list[Job]:
    """What a row measures: ours then the peer's, or the small size then the large."""
    if isinstance(row, Race):
        return [row.ours, row.peer]
    if isinstance(row, Growth):
        return [row.job(row.items), row.job(10 * row.items)]
    return [row.job]


def measure(row: Row, side: int, seed: int) -> Measurement:
    """Run one side of a row in a fresh process."""
    finished = subprocess.run(
        [sys.executable, "-m", "benchmarks.measure", row.name, str(side), str(seed)],
        cwd=_FOLDER.parent,
        env=os.environ | dict.fromkeys(_THREAD_SETTINGS, "1"),
        capture_output=True,
        text=True,
        check=False,
    )
    if finished.returncode:
        cause = finished.stderr.strip().rpartition("\n")[2]
        raise RowFailedError(cause or f"exit code {finished.returncode}")
    return Measurement(*json.loads(finished.stdout.splitlines()[-1]))


def import_engines() -> None:
    """Load every engine and its libraries, so that no timed call has to."""
    engines = import_module("prophet_exact.engines")
    for module in pkgutil.walk_packages(engines.__path__, f"{engines.__name__}."):
        import_module(module.name)
    import_module("flint")


def _processor_seconds() -> float:
    """With those of the solvers, which run in processes of their own."""
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def _measure_here(job: Job, seed: int) -> Measurement:
    times: list[float] = []
    while len(times) < _MOST_RUNS and sum(times) < _ENOUGH_SECONDS:
        run, result = job(seed), None
        started = _processor_seconds()
        result = run()
        times.append(_processor_seconds() - started)
    processes = resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN
    peak = max(resource.getrusage(process).ru_maxrss for process in processes)
    value = getattr(result, "value", result)
    return Measurement(
        statistics.median(times),
        peak * (1 if sys.platform == "darwin" else 1024),
        exact_text(value) if isinstance(value, Fraction) else None,
        getattr(result, "method", None),
    )


if __name__ == "__main__":
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    import_engines()
    _name, _side, _seed = sys.argv[1:]
    print(json.dumps(_measure_here(sides(all_rows()[_name])[int(_side)], int(_seed))))

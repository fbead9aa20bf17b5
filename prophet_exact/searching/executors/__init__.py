"""One way to run independent tasks: in this process, on the local cores or on a Dask cluster."""

from prophet_exact.analysis.arguments import read_count
from prophet_exact.problem.errors import InputError
from prophet_exact.problem.numbers import NumberLike
from prophet_exact.searching.executors.base import Executor, Lost
from prophet_exact.searching.executors.cluster import Cluster
from prophet_exact.searching.executors.local import LocalCores
from prophet_exact.searching.executors.packing import guarding

__all__ = ["MOST_WORKERS", "Lost", "guarding", "open_executor"]

MOST_WORKERS = 1024


def open_executor(workers: NumberLike | None, scheduler: str | None, tasks: int) -> Executor:
    """The executor that the arguments of `search` and `sweep` ask for. Close it after use.

    It starts no more local processes than there are `tasks`.
    """
    if scheduler is not None:
        if workers is not None:
            raise InputError("workers and scheduler cannot be used together: a cluster has its own")
        # Given no address, Dask would start a cluster of its own.
        if not isinstance(scheduler, str) or not scheduler.strip():
            raise InputError("scheduler: expected an address, such as tcp://127.0.0.1:8786")
        return Cluster(scheduler)
    if workers is None:
        import loky

        processes = loky.cpu_count()
    elif (processes := read_count("workers", workers)) > MOST_WORKERS:
        raise InputError(f"workers: at most {MOST_WORKERS}; use a scheduler for more")
    width = min(processes, tasks)
    return LocalCores(width) if width > 1 else Executor()

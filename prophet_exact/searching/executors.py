"""One way to run independent tasks: in this process, on the local cores or on a Dask cluster."""

import os
import pickle
import signal
import sys
import threading
import time
from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from itertools import islice
from multiprocessing import resource_tracker
from typing import Any, TypeVar

import cloudpickle  # type: ignore[import-untyped]
import psutil

from prophet_exact.analysis.arguments import read_count
from prophet_exact.problem.errors import InputError, TooLargeError, quoted
from prophet_exact.problem.numbers import NumberLike

Task = TypeVar("Task")
Answer = TypeVar("Answer")

MOST_WORKERS = 1024
_POLL_SECONDS = 0.5
_CONNECT_SECONDS = 10.0
#: How long a cluster may be without a worker.
_PATIENCE_SECONDS = 60.0
# Each process has a core of its own, so more threads in it would only compete.
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


@dataclass(frozen=True)
class Lost:
    """Stands for the answer of a task whose worker died each time that it ran."""

    def __str__(self) -> str:
        return "its worker process died each time, probably for lack of memory"


class Executor(ABC):
    """Runs tasks that depend on nothing but their argument, so that any may be run again."""

    #: How many tasks run at once.
    width = 1

    @abstractmethod
    def submit(self, function: Callable[[Task], Answer], task: Task) -> Future[Answer]:
        """Start one task."""

    def finish(
        self, future: Future[Answer], function: Callable[[Task], Answer], task: Task
    ) -> Answer | Lost:
        """The answer of a future that is done."""
        return future.result()

    def watch(self) -> None:  # noqa: B027
        """Called now and then while waiting. It raises if waiting is hopeless."""

    def close(self) -> None:  # noqa: B027
        """Stop every task that is still running."""

    def map(
        self, function: Callable[[Task], Answer], tasks: Iterable[Task]
    ) -> Iterator[Answer | Lost]:
        """The answers, in the order of the tasks. A task is drawn only when it can start."""
        waiting = iter(tasks)
        queue: deque[tuple[Future[Answer], Task]] = deque()
        running: set[Future[Answer]] = set()
        while True:
            for task in islice(waiting, max(self.width - len(running), 0)):
                queue.append((self.submit(function, task), task))
                running.add(queue[-1][0])
            if not queue:
                return
            running = wait(running, _POLL_SECONDS, FIRST_COMPLETED).not_done
            while queue and queue[0][0] not in running:
                future, task = queue.popleft()
                yield self.finish(future, function, task)
            self.watch()


class _InProcess(Executor):
    def submit(self, function: Callable[[Task], Answer], task: Task) -> Future[Answer]:
        future: Future[Answer] = Future()
        future.set_result(function(task))
        return future


class _LocalCores(Executor):
    """loky starts workers without importing __main__, so scripts and notebooks need no guard."""

    def __init__(self, width: int) -> None:
        self.width = width
        self._pool = self._start(width)

    @staticmethod
    def _start(width: int) -> Any:
        import loky

        try:
            return loky.ProcessPoolExecutor(
                width, initializer=_serve, initargs=(os.getpid(),), env=_ONE_THREAD
            )
        except (OSError, NotImplementedError, ValueError) as error:
            raise _no_processes(error) from None

    def submit(self, function: Callable[[Task], Answer], task: Task) -> Future[Answer]:
        with suppress(BrokenExecutor):
            return self._submit(function, task)
        self.close()
        self._pool = self._start(self.width)
        return self._submit(function, task)

    def _submit(self, function: Callable[[Task], Answer], task: Task) -> Future[Answer]:
        try:
            with _interrupt_held():
                return self._pool.submit(function, task)  # type: ignore[no-any-return]
        # multiprocessing asserts that the parent is no daemon.
        except (OSError, AssertionError) as error:
            raise _no_processes(error) from None

    def finish(
        self, future: Future[Answer], function: Callable[[Task], Answer], task: Task
    ) -> Answer | Lost:
        with suppress(BrokenExecutor):
            return future.result()
        # One death fails every task in the pool. Running this one alone shows if it was the cause.
        with closing(_LocalCores(1)) as alone, suppress(BrokenExecutor):
            return alone.submit(function, task).result()
        return Lost()

    def close(self) -> None:
        self._pool.shutdown(kill_workers=True)


def _serve(parent: int) -> None:
    """In a new worker: leave Ctrl-C to the parent, and end with it even if it is killed."""

    def follow() -> None:
        with suppress(psutil.NoSuchProcess):
            process = psutil.Process(parent)
            while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
                time.sleep(_POLL_SECONDS)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    sys.stdout = sys.stderr  # A print in a user's model must not get into the parent's result.
    threading.Thread(target=follow, daemon=True).start()


@contextmanager
def _interrupt_held() -> Iterator[None]:
    """A worker that starts inside inherits the mask, so an early Ctrl-C prints no traceback."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    resource_tracker.ensure_running()  # Its first start would clear the mask.
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _no_processes(error: Exception) -> InputError:
    return InputError(f"worker processes cannot start here ({error}); use --workers 1 (workers=1)")


class _Cluster(Executor):
    """Dask runs the tasks of a stopped worker again on another."""

    def __init__(self, address: str) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError("scheduler: this needs Dask: pip install distributed") from None
        self._dask: Any = distributed
        self._place = f"scheduler {quoted(address)}"
        try:
            self._client = self._dask.Client(
                address, timeout=_CONNECT_SECONDS, set_as_default=False
            )
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            raise InputError(f"{self._place}: cannot connect: {error}") from None
        self._executor = self._client.get_executor(pure=False)
        self._staffed, self._due = time.monotonic(), 0.0
        self.watch()

    def _gone(self) -> TooLargeError:
        return TooLargeError(f"{self._place}: the connection was lost")

    def submit(self, function: Callable[[Task], Answer], task: Task) -> Future[Answer]:
        if self._client.status != "running":
            raise self._gone()
        # As bytes, the task is opened on a worker only, and the scheduler needs none of its code.
        packed = cloudpickle.dumps(partial(function, task))
        return self._executor.submit(lambda: pickle.loads(packed)())  # type: ignore[no-any-return]

    def finish(
        self, future: Future[Answer], function: Callable[[Task], Answer], task: Task
    ) -> Answer | Lost:
        if future.cancelled():
            raise self._gone()
        try:
            return future.result()
        except self._dask.KilledWorker:
            return Lost()
        except ImportError as error:
            raise InputError(
                f"{self._place}: a worker failed with: {error}; "
                "install the same prophet-exact on every worker"
            ) from None

    def watch(self) -> None:
        now = time.monotonic()
        if now < self._due:
            return
        self._due = now + _POLL_SECONDS
        if self._client.status != "running":
            raise self._gone()
        try:
            threads = sum(self._client.nthreads().values())
        except OSError:
            raise self._gone() from None
        self.width = max(threads, 1)
        if threads:
            self._staffed = now
        elif now - self._staffed > _PATIENCE_SECONDS:
            raise TooLargeError(
                f"{self._place}: it has had no worker for {_PATIENCE_SECONDS:g} s; "
                "start one with: dask worker ADDRESS"
            )

    def close(self) -> None:
        self._client.close()


def send_whole(kind: type) -> None:
    """Let workers receive a class from a file that was run, which they could not import."""
    module = sys.modules.get(kind.__module__)
    if module is not None and module.__spec__ is None:
        cloudpickle.register_pickle_by_value(module)


def open_executor(workers: NumberLike, scheduler: str | None, tasks: int) -> Executor:
    """The executor that the arguments of `search` and `sweep` ask for. Close it after use.

    It starts no more local processes than there are `tasks`.
    """
    if scheduler is not None:
        if workers is not None:
            raise InputError("workers and scheduler cannot be used together: a cluster has its own")
        # Given no address, Dask would start a cluster of its own.
        if not isinstance(scheduler, str) or not scheduler.strip():
            raise InputError("scheduler: expected an address, such as tcp://127.0.0.1:8786")
        return _Cluster(scheduler)
    if workers is None:
        import loky

        workers = loky.cpu_count()
    elif (workers := read_count("workers", workers)) > MOST_WORKERS:
        raise InputError(f"workers: at most {MOST_WORKERS}; use a scheduler for more")
    width = min(workers, tasks)
    return _LocalCores(width) if width > 1 else _InProcess()

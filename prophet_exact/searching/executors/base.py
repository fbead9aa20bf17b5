"""What every executor does: keep some tasks running, and give their answers in order."""

import pickle
import warnings
from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import Any, TypeVar

from prophet_exact.searching.executors.packing import PackedTask, UnsendableError, pack_task

Task = TypeVar("Task")
Answer = TypeVar("Answer")

POLL_SECONDS = 0.5


@dataclass(frozen=True)
class Lost:
    """Stands for the answer of a task whose worker died each time that it ran."""

    def __str__(self) -> str:
        return "its worker process died each time, probably for lack of memory"


class Executor:
    """Runs tasks in this process, one after the other."""

    def map(
        self, function: Callable[[Task], Answer], tasks: Iterable[Task]
    ) -> Iterator[Answer | Lost]:
        """The answers, in the order of the tasks. A task is drawn only when it can start."""
        return map(function, tasks)

    def close(self) -> None:
        """Stop every task that is still running."""


class Workers(Executor, ABC):
    """Runs tasks that depend on nothing but their argument, so that any may be run again."""

    #: How many tasks run at once.
    width = 1
    _has_warned = False

    @abstractmethod
    def submit(self, packed: PackedTask) -> Future[bytes]:
        """Start one task."""

    @abstractmethod
    def finish(self, future: Future[bytes], packed: PackedTask) -> bytes | Lost:
        """The answer of a future that is done."""

    def watch(self) -> None:
        """Called now and then while waiting. It raises if waiting is hopeless."""

    def map(
        self, function: Callable[[Task], Answer], tasks: Iterable[Task]
    ) -> Iterator[Answer | Lost]:
        waiting = iter(tasks)
        # The tasks whose answers have not been given yet, in order.
        queue: deque[tuple[Future[Any], PackedTask | None]] = deque()
        running: set[Future[Any]] = set()
        while True:
            for task in islice(waiting, max(self.width - len(running), 0)):
                queue.append(self._begin(partial(function, task)))
                running.add(queue[-1][0])
            if not queue:
                return
            running = wait(running, POLL_SECONDS, FIRST_COMPLETED).not_done
            while queue and queue[0][0] not in running:
                future, packed = queue.popleft()
                if packed is None:
                    yield future.result()
                else:
                    answer = self.finish(future, packed)
                    yield answer if isinstance(answer, Lost) else pickle.loads(answer)
            self.watch()

    def _begin(self, call: Callable[[], object]) -> tuple[Future[Any], PackedTask | None]:
        """Start a call on a worker. One that cannot be sent runs here, and has no packed task."""
        try:
            packed = pack_task(call)
        except UnsendableError as error:
            if not self._has_warned:
                cause = f"your class cannot be sent to a worker ({error})"
                warnings.warn(f"{cause}, so it runs in this process", stacklevel=1)
                self._has_warned = True
        else:
            return self.submit(packed), packed
        done: Future[Any] = Future()
        done.set_result(call())
        return done, None

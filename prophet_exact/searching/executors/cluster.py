"""Workers on a Dask cluster."""

import logging
import threading
import time
from collections.abc import Callable
from concurrent.futures import CancelledError, Future, wait
from contextlib import suppress
from typing import Any, TypeVar

from prophet_exact.problem.errors import InputError, TooLargeError, quoted
from prophet_exact.problem.option_names import names_flags
from prophet_exact.searching.executors.base import POLL_SECONDS, Lost, Workers
from prophet_exact.searching.executors.packing import PackedTask

Reply = TypeVar("Reply")

#: How long the scheduler may take over any request.
_REPLY_SECONDS = 10.0
_CLOSING_SECONDS = 2.0
#: How long a cluster may be without a worker.
_PATIENCE_SECONDS = 60.0
#: These log a traceback for a lost connection, which a command reports in one line.
_LOGGERS = ("distributed", "tornado", "asyncio", "concurrent.futures")


def _within(seconds: float, request: Callable[[], Reply]) -> Reply:
    """The reply, or TimeoutError. Dask waits for ever on a scheduler that has frozen."""
    reply: Future[Reply] = Future()

    def ask() -> None:
        try:
            reply.set_result(request())
        except BaseException as error:
            reply.set_exception(error)

    threading.Thread(target=ask, daemon=True).start()
    if wait([reply], seconds).not_done:
        raise TimeoutError(f"it has not answered for {seconds:g} s")
    return reply.result()


class Cluster(Workers):
    """Dask runs the tasks of a stopped worker again on another."""

    def __init__(self, address: str) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError("scheduler: this needs Dask: pip install distributed") from None
        self._dask: Any = distributed
        self._place = f"scheduler {quoted(address)}"
        if names_flags():
            for name in list(logging.root.manager.loggerDict):
                if name.startswith(_LOGGERS):
                    logging.getLogger(name).disabled = True
        try:
            self._client = _within(
                2 * _REPLY_SECONDS,
                lambda: self._dask.Client(address, timeout=_REPLY_SECONDS, set_as_default=False),
            )
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            raise InputError(f"{self._place}: cannot connect: {error}") from None
        self._executor = self._client.get_executor(pure=False)
        self._last_seen_worker, self._next_check = time.monotonic(), 0.0

    def _failure(self, cause: object = "the connection was lost") -> TooLargeError:
        return TooLargeError(f"{self._place}: {cause}")

    def _ask(self, request: Callable[[], Reply]) -> Reply:
        """The scheduler's reply. A lost or frozen scheduler raises TooLargeError."""
        if self._client.status != "running":
            raise self._failure()
        try:
            return _within(_REPLY_SECONDS, request)
        except TimeoutError as error:
            raise self._failure(error) from None
        except Exception:  # Dask has many ways to say that its connection has closed.
            raise self._failure() from None

    def submit(self, packed: PackedTask) -> Future[bytes]:
        call, flags, outputs = packed.call, packed.names_flags, packed.outputs
        plain = {name: tuple(source) for name, source in packed.sources.items()}

        # Only plain data is captured, so the scheduler needs none of our code to pass it on.
        def run() -> bytes:
            from prophet_exact.searching.executors import packing, sources

            received = {name: sources.ModuleText._make(fields) for name, fields in plain.items()}
            return packing.PackedTask(call, received, flags, outputs)()

        future: Future[bytes] = self._ask(lambda: self._executor.submit(run))
        return future

    def finish(self, future: Future[bytes], packed: PackedTask) -> bytes | Lost:
        try:
            return future.result()
        except self._dask.KilledWorker:
            return Lost()
        except ImportError as error:
            raise InputError(
                f"{self._place}: a worker failed with: {error}; "
                "install the same prophet-exact on every worker"
            ) from None
        except (CancelledError, OSError):
            raise self._failure() from None

    def watch(self) -> None:
        """Run as many tasks as the cluster has threads, and give up if it stays without any."""
        now = time.monotonic()
        if now < self._next_check:
            return
        self._next_check = now + POLL_SECONDS
        threads = sum(self._ask(self._client.nthreads).values())
        self.width = max(threads, 1)
        if threads:
            self._last_seen_worker = now
        elif now - self._last_seen_worker > _PATIENCE_SECONDS:
            raise self._failure(
                f"it has had no worker for {_PATIENCE_SECONDS:g} s; "
                "start one with: dask worker ADDRESS"
            )

    def close(self) -> None:
        with suppress(Exception):
            _within(2 * _CLOSING_SECONDS, lambda: self._client.close(timeout=_CLOSING_SECONDS))
        # Dask would try again, and wait, when the client is collected or Python exits.
        self._client.status = "closed"

"""Workers on this machine's cores."""

import os
import signal
import sys
import threading
import time
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, Future
from contextlib import closing, contextmanager, suppress
from multiprocessing import resource_tracker
from typing import Any

import psutil

from prophet_exact.problem.errors import InputError
from prophet_exact.problem.option_names import option
from prophet_exact.searching.executors.base import POLL_SECONDS, Lost, Workers
from prophet_exact.searching.executors.packing import PackedTask

# Each process has a core of its own, so more threads in it would only compete.
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


class LocalCores(Workers):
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

    def submit(self, packed: PackedTask) -> Future[bytes]:
        with suppress(BrokenExecutor):
            return self._submit(packed)
        self.close()
        self._pool = self._start(self.width)
        return self._submit(packed)

    def _submit(self, packed: PackedTask) -> Future[bytes]:
        try:
            with _interrupt_held():
                future: Future[bytes] = self._pool.submit(packed)
                return future
        # multiprocessing asserts that the parent is no daemon.
        except (OSError, AssertionError) as error:
            raise _no_processes(error) from None

    def finish(self, future: Future[bytes], packed: PackedTask) -> bytes | Lost:
        with suppress(BrokenExecutor):
            return future.result()
        # One death fails every task in the pool. Running this one alone shows if it was the cause.
        with closing(LocalCores(1)) as alone, suppress(BrokenExecutor):
            return alone.submit(packed).result()
        return Lost()

    def close(self) -> None:
        self._pool.shutdown(kill_workers=True)


def _serve(parent: int) -> None:
    """In a new worker: leave Ctrl-C to the parent, and end with it even if it is killed."""

    def follow() -> None:
        with suppress(psutil.NoSuchProcess):
            process = psutil.Process(parent)
            while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
                time.sleep(POLL_SECONDS)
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
    return InputError(f"worker processes cannot start here ({error}); use {option('--workers 1')}")

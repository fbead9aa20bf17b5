"""Running work in a forked process, so that limits hold inside FLINT, GMP and a user's own loops.

None of them can be interrupted, and GMP ends its process when it runs out of memory. Because the
process is a fork, a user's class need not be importable, and any state that it builds up is
discarded.
"""

import faulthandler
import os
import signal
import sys
import threading
import time
import traceback
import warnings
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from multiprocessing import Pipe
from multiprocessing.connection import Connection
from typing import Any, NoReturn, TypeAlias, TypeVar

import psutil

from prophet_exact.problem.errors import InputError
from prophet_exact.problem.limits import Limits
from prophet_exact.problem.option_names import option
from prophet_exact.symbolic.solvers.gate import Undecided, time_limit_passed

Answer = TypeVar("Answer")
#: Takes the limits to keep, and a function that saves a partial answer.
Work: TypeAlias = Callable[[Limits, Callable[[Answer], None]], Answer]

_SECONDS_BETWEEN_LOOKS = 0.01
# The work stops by itself at the limit where it can, and then has a better reason to give.
_GRACE_SECONDS = 0.3
_OUT_OF_MEMORY = "the work ran out of memory, or its process was stopped"


def run_apart(work: Work[Answer], limits: Limits, save: Callable[[Answer], None]) -> Answer:
    """The work's answer. Raises Undecided at a limit, after `save` has had the partial ones.

    Where there is no fork, as on Windows, the work runs here and keeps the limits as it can.
    """
    if not hasattr(os, "fork"):
        return work(limits, save)
    here, there = Pipe(duplex=False)
    parent, resident = os.getpid(), psutil.Process().memory_info().rss
    _flush()
    with warnings.catch_warnings():
        # A lock that another thread holds stays held in the fork. The work needs none of Jupyter's.
        warnings.simplefilter("ignore", DeprecationWarning)
        child = os.fork()
    if child == 0:
        here.close()
        _serve(work, limits, there, parent)
    there.close()
    try:
        return _watch(psutil.Process(child), here, limits, resident, save)
    finally:
        here.close()
        _end(child)


def _flush() -> None:
    for stream in (sys.stdout, sys.stderr):
        with suppress(Exception):
            stream.flush()


def _watch(
    child: psutil.Process,
    pipe: Connection,
    limits: Limits,
    resident: int,
    save: Callable[[Answer], None],
) -> Answer:
    """In the parent: pass on the child's messages until it answers, fails or passes a limit.

    `resident` is the memory that the child inherited, which does not count against the limit.
    """
    started = time.monotonic()
    while True:
        if limits.seconds and time.monotonic() - started > limits.seconds + _GRACE_SECONDS:
            raise time_limit_passed(limits.seconds)
        with suppress(psutil.Error):
            if child.memory_info().rss - resident > limits.memory:
                limit = f"{limits.memory / 2**20:g} MiB"
                flag = option("--max-memory")
                raise Undecided(f"the memory limit of {limit} passed; raise it with {flag}")
        if not pipe.poll(_SECONDS_BETWEEN_LOOKS):
            continue
        try:
            tag, content = pipe.recv()
        except (EOFError, OSError):
            raise Undecided(_OUT_OF_MEMORY) from None
        if tag == "answer":
            return content  # type: ignore[no-any-return]
        if tag == "error":
            raise content
        if tag == "partial":
            save(content)
        elif limits.progress is not None:
            limits.progress(*content)


def _end(child: int) -> None:
    """End the process and its solver."""
    with suppress(psutil.Error):
        for process in psutil.Process(child).children(recursive=True):
            with suppress(psutil.Error):
                process.kill()
    with suppress(OSError):
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)


def _serve(work: Work[Any], limits: Limits, pipe: Connection, parent: int) -> NoReturn:
    """In the child: do the work, send its messages as (tag, content), and exit."""
    try:
        _settle_in(parent)
        own = replace(limits, progress=lambda *news: pipe.send(("progress", news)))
        try:
            message = "answer", work(own, lambda partial: pipe.send(("partial", partial)))
            _flush()
            pipe.send(message)
        except (Exception, Undecided) as error:
            _flush()
            pipe.send(("error", _portable(error)))
    finally:
        os._exit(0)


def _settle_in(parent: int) -> None:
    """In the child: send standard output to standard error, and exit if the parent does."""
    import resource

    # An abort is reported as unknown, and should leave neither a dump nor a line in the result.
    faulthandler.disable()
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    os.dup2(2, 1)

    def end_with_parent() -> None:
        while os.getppid() == parent:
            time.sleep(1)
        os._exit(0)

    with suppress(RuntimeError):  # Under a tight cap on memory, no thread can start.
        threading.Thread(target=end_with_parent, daemon=True).start()


def _portable(error: BaseException) -> BaseException:
    """An error that can be sent, with its traceback as a note."""
    if isinstance(error, MemoryError):
        return Undecided(_OUT_OF_MEMORY)
    if isinstance(error, Undecided):
        return Undecided(str(error))
    sent = InputError(str(error)) if isinstance(error, InputError) else RuntimeError(repr(error))
    cause = error.__cause__ if isinstance(error, InputError) else error
    if cause is not None:
        sent.add_note("".join(traceback.format_exception(cause)))
    return sent

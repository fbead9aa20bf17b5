"""Standard output belongs to the result, and a time limit stops even code that never reports."""

import io
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from contextvars import ContextVar
from typing import NoReturn, TextIO

from prophet_exact.cli.progress import clear_progress

# The engines stop by themselves at the limit, and may still have a partial result to give.
_GRACE_SECONDS = 2.0
_LONGEST_ALARM = 1e8

_output: ContextVar[TextIO] = ContextVar("output")
_armed: ContextVar[bool] = ContextVar("armed", default=False)


class Overdue(BaseException):
    """The time limit is well past. A user's `except Exception` must not swallow this."""


@contextmanager
def reserved_output() -> Iterator[None]:
    """Inside, only `emit` reaches standard output: a user's print goes to standard error."""
    _output.set(sys.stdout)
    try:
        with redirect_stdout(sys.stderr):
            yield
    finally:
        cancel_deadline()


def emit(text: str, *, for_people: bool = False) -> None:
    """Print a command's result. What a program will read is UTF-8, whatever the console uses."""
    cancel_deadline()
    clear_progress()
    output = _output.get()
    if not for_people and isinstance(output, io.TextIOWrapper):
        output.reconfigure(encoding="utf-8", errors="backslashreplace")
    output.write(text)
    output.flush()


def emit_in_place_of_report(text: str) -> None:
    """Give standard output to a file, for a pipe. The report then goes to standard error."""
    emit(text)
    _output.set(sys.stderr)


def set_deadline(seconds: float) -> None:
    """Raise Overdue soon after this time, where the platform has alarms."""

    def expire(*_: object) -> NoReturn:
        raise Overdue(f"the time limit of {seconds:g} s passed; raise it with --time-limit")

    if sys.platform != "win32" and threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGALRM, expire)
        signal.setitimer(signal.ITIMER_REAL, min(seconds + _GRACE_SECONDS, _LONGEST_ALARM))
        _armed.set(True)


def cancel_deadline() -> None:
    """The computation is over, and what it found must not be lost to the alarm."""
    if sys.platform != "win32" and _armed.get():
        signal.setitimer(signal.ITIMER_REAL, 0)
        _armed.set(False)

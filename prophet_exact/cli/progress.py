"""A progress line on standard error, shown only on a terminal and only for long runs."""

import shutil
import sys
import time
from collections.abc import Callable

_QUIET_SECONDS = 1.0
_REFRESH_SECONDS = 0.2


class _Line:
    def __init__(self) -> None:
        self.due = time.monotonic() + _QUIET_SECONDS
        self.length = 0

    def draw(self, text: str) -> None:
        text = text[: shutil.get_terminal_size().columns - 1]
        sys.stderr.write(f"\r{text:{self.length}}\r")
        sys.stderr.flush()
        self.length = len(text)


_LINE = _Line()


def show_progress(text: str) -> None:
    """Replace the progress line, at most a few times a second."""
    if sys.stderr.isatty() and time.monotonic() >= _LINE.due:
        _LINE.due = time.monotonic() + _REFRESH_SECONDS
        _LINE.draw(text)


def clear_progress() -> None:
    """Remove the progress line before anything else is printed."""
    if _LINE.length:
        _LINE.draw("")


def progress_reporter() -> Callable[[str, int, int], None] | None:
    """The callback for `Limits.progress`."""
    return _report if sys.stderr.isatty() else None


def _report(task: str, done: int, expected: int) -> None:
    share = f"about {100 * done // expected}%" if done < expected else f"{done:,} steps"
    show_progress(f"{share}: {task}")

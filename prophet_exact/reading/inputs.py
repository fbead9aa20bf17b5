"""The files that this run has read, which no output may replace.

A command knows its instance file. It does not know the modules that a user's class imports, nor
the data that the class opens, so those are found here.
"""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from importlib.machinery import all_suffixes
from types import FrameType

_PACKAGE = __name__.partition(".")[0]

#: The absolute paths of what users' code has opened to read, while that is being watched.
_opened: set[str] | None = None


@contextmanager
def watching_reads() -> Iterator[None]:
    """Inside, each file that code outside this package opens for reading counts as an input."""
    global _opened
    before, _opened = _opened, set()
    try:
        yield
    finally:
        _opened = before


@cache
def start_watching() -> None:
    """Call this before users' code runs. Python cannot take the hook away, so it is set on need."""
    sys.addaudithook(_note_open)


def was_read(path: str | os.PathLike[str]) -> bool:
    """Whether this is the file of an imported module, or one that users' code has opened."""
    if not os.path.isfile(path):
        return False
    read = list(_opened or ())
    if os.path.realpath(path).lower().endswith(tuple(all_suffixes())):
        read += _module_files()
    return any(_is_same_file(path, other) for other in read)


def _module_files() -> list[str]:
    # An ordinary attribute access would make a lazily imported module load.
    namespaces = []
    for module in list(sys.modules.values()):
        with suppress(AttributeError):
            namespaces.append(object.__getattribute__(module, "__dict__"))
    return [names["__file__"] for names in namespaces if isinstance(names.get("__file__"), str)]


def _is_same_file(first: str | os.PathLike[str], second: str) -> bool:
    try:
        return os.path.samefile(first, second)
    except (OSError, ValueError):
        return False


def _note_open(event: str, arguments: tuple[object, ...]) -> None:
    """Python calls this for every audit event. That of `open` has the path, mode and flags."""
    if event != "open" or _opened is None:
        return
    path, _, flags = arguments
    if not isinstance(path, str | bytes | os.PathLike) or not isinstance(flags, int):
        return
    if not flags & os.O_WRONLY and not _is_our_own_call(sys._getframe(1)):
        _opened.add(os.path.abspath(os.fsdecode(path)))


def _is_our_own_call(frame: FrameType | None) -> bool:
    """Whether this package opens the file, as a search does with the state that it replaces."""
    while frame is not None:
        top_level = str(frame.f_globals.get("__name__")).partition(".")[0]
        if top_level not in sys.stdlib_module_names:
            return top_level == _PACKAGE
        frame = frame.f_back
    return False

"""A message names a setting as its reader would type it: as a flag, or as a Python argument."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar

#: The flags whose Python argument is not simply their own name.
_ARGUMENTS = {
    "--max-work": "limits=Limits(work=...)",
    "--time-limit": "limits=Limits(seconds=...)",
    "--max-memory": "limits=Limits(memory=...)",
    "--query-limit": "query_seconds=",
    "--normalize": "normalize=True",
    "--observations": "observations=True",
    "--otherwise-zero": "otherwise_zero=True",
    "--visible-rows": "visible_rows=True",
    "--keep-rows": "keep_rows=True",
}

# One value for the process, since a command's threads must all name flags.
_flags = False
#: Flags that go by another name while a second file is read, such as --sheet for the offers.
_renamed: ContextVar[Mapping[str, str]] = ContextVar("renamed_flags")


def option(flag: str, python: str | None = None) -> str:
    """`flag` on the command line, and `python` elsewhere.

    Without `python`, "--no-such" becomes "no_such=" and "--order given" becomes "order='given'".
    """
    if _flags:
        renamed = _renamed.get({})
        return re.sub(r"(?<!\S)--[a-z-]+", lambda found: renamed.get(found[0], found[0]), flag)
    if python is not None:
        return python
    if flag in _ARGUMENTS:
        return _ARGUMENTS[flag]
    name, _, value = flag.removeprefix("--").partition(" ")
    if value and not value.isdecimal():
        value = repr(value)
    return f"{name.replace('-', '_')}={value}"


def names_flags() -> bool:
    """Whether a command is running. A worker process must be told this."""
    return _flags


@contextmanager
def naming_flags(flags: bool = True) -> Iterator[None]:
    """Inside, messages name flags."""
    global _flags
    before, _flags = _flags, flags
    try:
        yield
    finally:
        _flags = before


@contextmanager
def renaming_flags(names: Mapping[str, str]) -> Iterator[None]:
    """Inside, a message that would name one of these flags names its replacement."""
    token = _renamed.set(names)
    try:
        yield
    finally:
        _renamed.reset(token)

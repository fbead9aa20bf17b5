"""A message names a setting as its reader would type it: as a flag, or as a Python argument."""

from collections.abc import Iterator
from contextlib import contextmanager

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


def option(flag: str, python: str | None = None) -> str:
    """`flag` on the command line, and `python` elsewhere.

    Without `python`, "--no-such" becomes "no_such=" and "--order given" becomes "order='given'".
    """
    if _flags:
        return flag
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

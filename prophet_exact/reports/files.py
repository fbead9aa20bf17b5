"""Writing files so that nothing is lost: a file is replaced in one step, a stream is added to."""

import os
import secrets
import shutil
import stat
import sys
from collections.abc import Hashable
from contextlib import suppress
from pathlib import Path

from prophet_exact.problem.errors import InputError, printable
from prophet_exact.reading.inputs import was_read

_STANDARD_OUTPUT, _STANDARD_ERROR = 1, 2
_MOST_LINKS = 40


def check_writable(path: str | os.PathLike[str]) -> None:
    """Refuse a destination that cannot be written, or that holds an input of this run."""
    target = Path(path)
    if target.is_dir():
        raise InputError(f"{printable(str(target))}: cannot be written: it is a folder")
    if not target.parent.is_dir():
        raise InputError(f"{printable(str(target))}: cannot be written: its folder does not exist")
    if was_read(target):
        raise InputError(
            f"{printable(str(target))}: this would overwrite a file that this run has read; "
            "choose another name"
        )


def write_atomically(path: str | os.PathLike[str], content: str | bytes) -> None:
    """Replace a file in one step, or write to a stream or a device in place.

    Text is written as UTF-8, with its line ends unchanged.
    """
    check_writable(path)
    data = content.encode(errors="backslashreplace") if isinstance(content, str) else content
    try:
        if (descriptor := open_descriptor(path)) is not None:
            _write_to_stream(descriptor, data)
        elif Path(path).exists() and not Path(path).is_file():
            Path(path).write_bytes(data)  # A pipe or a device must not be replaced.
        else:
            _replace(Path(os.path.realpath(path)), data)
    except BrokenPipeError:
        raise  # The reader has seen enough, as with standard output itself.
    except OSError as error:
        place = printable(os.fspath(path))
        raise InputError(f"{place}: cannot be written: {error.strerror}") from None


def open_descriptor(path: str | os.PathLike[str]) -> int | None:
    """The stream of this process that the path stands for, as /dev/stdout and /dev/fd/3 do.

    The shell may have tied that stream to a file. To replace the file, or to open it anew, would
    erase what it holds.
    """
    folder_of_streams, link = os.path.realpath("/dev/fd"), Path(path)
    for _ in range(_MOST_LINKS):
        if link.name.isdecimal() and os.path.realpath(link.parent) == folder_of_streams:
            return int(link.name)
        if not link.is_symlink():
            break
        link = link.parent / link.readlink()
    for descriptor in (_STANDARD_OUTPUT, _STANDARD_ERROR):
        with suppress(OSError):
            status = os.fstat(descriptor)
            if stat.S_ISREG(status.st_mode) and os.path.samestat(status, os.stat(path)):
                return descriptor
    return None


def file_identity(file: str | os.PathLike[str] | int) -> Hashable | None:
    """Equal for all the names and descriptors of one file. None for a pipe or a device."""
    try:
        status = os.stat(file)
    except OSError:
        return None if isinstance(file, int) else os.path.normcase(os.path.realpath(file))
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None


def _write_to_stream(descriptor: int, data: bytes) -> None:
    # What was printed before must stand before.
    for stream in (sys.__stdout__, sys.__stderr__):
        if stream is not None and not stream.closed:
            stream.flush()
    with open(descriptor, "wb", closefd=False) as file:
        file.write(data)


def _replace(target: Path, data: bytes) -> None:
    draft = target.with_name(f".{secrets.token_hex(6)}.part")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)

"""Writing files so that an interrupted run leaves the earlier one whole."""

import os
import secrets
import shutil
from pathlib import Path

from prophet_exact.problem.errors import InputError, printable


def check_writable(path: str | os.PathLike[str]) -> None:
    """Refuse a hopeless destination before a long computation starts."""
    target = Path(path)
    if target.is_dir():
        raise InputError(f"{printable(str(target))}: cannot be written: it is a folder")
    if not target.parent.is_dir():
        raise InputError(f"{printable(str(target))}: cannot be written: its folder does not exist")


def write_atomically(path: str | os.PathLike[str], content: str | bytes) -> None:
    """Replace the file in one step. Text is written as UTF-8, with its line ends unchanged."""
    check_writable(path)
    data = content.encode(errors="backslashreplace") if isinstance(content, str) else content
    try:
        if Path(path).exists() and not Path(path).is_file():
            Path(path).write_bytes(data)  # A pipe or a device must not be replaced.
        else:
            _replace(Path(os.path.realpath(path)), data)
    except OSError as error:
        place = printable(os.fspath(path))
        raise InputError(f"{place}: cannot be written: {error.strerror}") from None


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

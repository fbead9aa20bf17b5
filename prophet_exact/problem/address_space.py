"""Caps on this process's address space, such as `ulimit -v` and batch schedulers set.

numpy and scipy each load OpenBLAS, which reserves memory at once. If that fails it ends the
process with code 1, sends it an interrupt, or retries for ever. None of these can be caught, so
under a cap the room is checked before the library loads.
"""

import os
import sys

from prophet_exact.problem.errors import TooLargeError

_MEBIBYTE = 2**20
#: Mebibytes to load and to use each library on one thread: about 110 and 150, and a margin.
_NEEDS = {"numpy": 160, "scipy": 224}
#: Each further thread gets a buffer and a stack in both libraries.
_MEBIBYTES_FOR_EACH_THREAD = 128


def _caps() -> dict[str, int]:
    """The caps that are set, each under psutil's name for what it counts."""
    if sys.platform != "linux":
        return {}
    import resource

    resources = {"vms": resource.RLIMIT_AS, "data": resource.RLIMIT_DATA}
    caps = {name: resource.getrlimit(which)[0] for name, which in resources.items()}
    return {name: cap for name, cap in caps.items() if cap != resource.RLIM_INFINITY}


def address_space_left() -> int | None:
    """The bytes that the process may still reserve, or None if it has no cap."""
    caps = _caps()
    if not caps:
        return None
    import psutil

    usage = psutil.Process().memory_info()
    return min(cap - int(getattr(usage, name)) for name, cap in caps.items())


def is_nearly_exhausted() -> bool:
    """Whether a cap is so near that it explains a library or a thread that fails to start."""
    try:
        left = address_space_left()
    except (ImportError, MemoryError, OSError, SystemError):
        return True
    return left is not None and left < 64 * _MEBIBYTE


class _RoomCheck:
    """An import hook that finds no module. It only refuses those that would not fit."""

    @staticmethod
    def find_spec(name: str, *_: object, **__: object) -> None:
        if name not in _NEEDS or (left := address_space_left()) is None:
            return
        mebibytes = left // _MEBIBYTE
        if mebibytes < _NEEDS[name]:
            raise TooLargeError(
                f"loading {name} needs {_NEEDS[name]} MiB of address space, and the cap on this "
                f"process leaves {mebibytes}; raise the cap (ulimit -v or -d)"
            )
        if mebibytes < sum(_NEEDS.values()) + (os.cpu_count() or 1) * _MEBIBYTES_FOR_EACH_THREAD:
            os.environ["OPENBLAS_NUM_THREADS"] = "1"


def guard_imports() -> None:
    """In a process that has a cap, check the room before numpy or scipy loads."""
    if _caps() and _RoomCheck not in sys.meta_path:
        sys.meta_path.insert(0, _RoomCheck)

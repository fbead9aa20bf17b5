"""The memory limit of the container, or Linux control group, that this process runs in.

The machine's free memory says nothing of it, and the kernel kills a process that passes it.
"""

from contextlib import suppress
from functools import cache
from pathlib import Path, PurePosixPath
from typing import NamedTuple

_MEMBERSHIP = Path("/proc/self/cgroup")
_GROUPS = Path("/sys/fs/cgroup")
# Version 1 writes "no limit" as a number near 2^63.
_UNLIMITED = 2**60


class _Version(NamedTuple):
    """Where one version of control groups keeps its figures."""

    folder: str
    limit: str
    usage: str
    #: The line of memory.stat for cached files, which the kernel drops before it kills.
    reclaimable: tuple[str, ...]


#: By the controller that a line of /proc/self/cgroup names. Version 2 names none.
_VERSIONS = {
    "": _Version("", "memory.max", "memory.current", ("inactive_file", "active_file")),
    "memory": _Version(
        "memory",
        "memory.limit_in_bytes",
        "memory.usage_in_bytes",
        ("total_inactive_file", "total_active_file"),
    ),
}


class ContainerMemory(NamedTuple):
    """In bytes."""

    limit: int
    left: int


def container_memory() -> list[ContainerMemory]:
    """One entry for each group around this process that limits its memory."""
    found = []
    for folder, version, limit in _limited_groups():
        with suppress(OSError, ValueError):
            used = int((folder / version.usage).read_text())
            figures = dict(map(str.split, (folder / "memory.stat").read_text().splitlines()))
            used -= sum(int(figures.get(name, 0)) for name in version.reclaimable)
            found.append(ContainerMemory(limit, limit - used))
    return found


@cache
def _limited_groups() -> list[tuple[Path, _Version, int]]:
    try:
        lines = _MEMBERSHIP.read_text(errors="surrogateescape").splitlines()
    except OSError:
        return []
    groups = []
    for line in lines:
        _, controllers, path = line.split(":", 2)
        for version in filter(None, map(_VERSIONS.get, controllers.split(","))):
            # A limit may stand on any group above ours. A container sees its own at the root.
            own = PurePosixPath(path.lstrip("/"))
            for group in (own, *own.parents):
                folder = _GROUPS / version.folder / group
                with suppress(OSError, ValueError):  # Version 2 writes "max" for no limit.
                    limit = int((folder / version.limit).read_text())
                    if limit < _UNLIMITED:
                        groups.append((folder, version, limit))
    return groups

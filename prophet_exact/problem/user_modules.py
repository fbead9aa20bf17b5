"""Telling a user's own Python files from the standard library and the installed packages."""

import os
import site
import sysconfig
from functools import cache


@cache
def _libraries() -> tuple[str, ...]:
    folders = [sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib")]
    folders += [*site.getsitepackages(), site.getusersitepackages()]
    folders.append(os.path.dirname(os.path.dirname(__file__)))
    return tuple(os.path.realpath(folder) + os.sep for folder in folders)


@cache
def is_users_file(path: str | None) -> bool:
    """Whether this is Python source that no installation of ours would bring along."""
    if path is None or not path.lower().endswith(".py"):
        return False
    return not os.path.realpath(path).startswith(_libraries())

"""A task as bytes, with whatever of the user's code a worker needs to run it."""

import functools
import io
import pickle
import sys
import threading
from collections.abc import Callable
from dataclasses import dataclass
from types import FunctionType, ModuleType
from typing import Any

import cloudpickle  # type: ignore[import-untyped]

from prophet_exact.problem.errors import InputError
from prophet_exact.problem.option_names import names_flags, naming_flags
from prophet_exact.searching.executors.sources import ModuleText, gather_sources, receive_sources

_CACHED_FUNCTION = type(functools.cache(len))
_LOCKS = {type(threading.Lock()): "Lock", type(threading.RLock()): "RLock"}


class UnsendableError(Exception):
    """The task holds something that only this process can use, such as an open file."""


def _fresh_cache(function: Callable[..., Any], parameters: dict[str, Any]) -> Any:
    return functools.lru_cache(**parameters)(function)


def _fresh_lock(kind: str) -> Any:
    return getattr(threading, kind)()


def _is_importable(function: Any) -> bool:
    name = getattr(function, "__module__", None)
    found: Any = sys.modules.get(name) if name not in (None, "__main__") else None
    for part in getattr(function, "__qualname__", "?").split("."):
        found = getattr(found, part, None)
    return found is function


class _Packer(cloudpickle.Pickler):  # type: ignore[misc]
    """Notes the modules that it meets. Caches and locks arrive empty and open."""

    def __init__(self, file: io.BytesIO) -> None:
        super().__init__(file)
        self.modules: set[str] = set()

    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, ModuleType):
            self.modules.add(value.__name__)
        elif isinstance(value, type | FunctionType | _CACHED_FUNCTION):
            self.modules.add(getattr(value, "__module__", None) or "")
        if isinstance(value, _CACHED_FUNCTION) and not _is_importable(value):
            return _fresh_cache, (value.__wrapped__, value.cache_parameters())
        if type(value) in _LOCKS:
            return _fresh_lock, (_LOCKS[type(value)],)
        return super().reducer_override(value)


def _packed(value: object) -> tuple[bytes, set[str]]:
    file = io.BytesIO()
    packer = _Packer(file)
    packer.dump(value)
    return file.getvalue(), packer.modules


@dataclass(frozen=True)
class PackedTask:
    """It is opened inside the worker's task, so a failure there is an error and not a death."""

    call: bytes
    sources: dict[str, ModuleText]
    names_flags: bool

    def __call__(self) -> bytes:
        receive_sources(self.sources)
        try:
            call = pickle.loads(self.call)
        except (Exception, SystemExit) as error:
            raise InputError(
                f"a worker could not load your code: {type(error).__name__}: {error}. Your Python "
                "files are sent along; any library or data file that they use must be on every "
                "worker"
            ) from None
        with naming_flags(self.names_flags):
            return _packed(call())[0]


def pack_task(call: Callable[[], object]) -> PackedTask:
    """The packed whose own call gives the pickled answer. Raises UnsendableError."""
    try:
        packed, modules = _packed(call)
    except (TypeError, ValueError, RuntimeError, pickle.PicklingError) as error:
        raise UnsendableError(str(error)) from None
    return PackedTask(packed, gather_sources(modules), names_flags())

"""A task as bytes, with whatever of the user's code a worker needs to run it."""

import functools
import io
import os
import pickle
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from types import FunctionType, ModuleType
from typing import Any

import cloudpickle  # type: ignore[import-untyped]

from prophet_exact.problem.errors import InputError, printable
from prophet_exact.problem.option_names import names_flags, naming_flags
from prophet_exact.reading.inputs import start_watching, was_read, watching_reads
from prophet_exact.reports.files import file_identity
from prophet_exact.searching.executors.sources import ModuleText, gather_sources, receive_sources

_CACHED_FUNCTION = type(functools.cache(len))
_LOCKS = {type(threading.Lock()): "Lock", type(threading.RLock()): "RLock"}
#: The absolute paths of the files that the run is going to write.
_OUTPUTS: ContextVar[tuple[str, ...]] = ContextVar("outputs", default=())


@contextmanager
def guarding(outputs: Iterable[str | os.PathLike[str]]) -> Iterator[None]:
    """Inside, a task fails with InputError if its worker reads one of these files.

    This process refuses to replace what it has read itself, but does not see what workers read.
    """
    token = _OUTPUTS.set((*_OUTPUTS.get(), *map(os.path.abspath, outputs)))
    try:
        yield
    finally:
        _OUTPUTS.reset(token)


def _read_by_a_worker(output: str) -> InputError:
    return InputError(
        f"{printable(output)}: this would overwrite a file that your code reads; "
        "choose another name"
    )


class UnsendableError(Exception):
    """The task holds something that only this process can use, such as an open file."""


def _fresh_cache(function: Callable[..., Any], parameters: dict[str, Any]) -> Any:
    return functools.lru_cache(**parameters)(function)


def _fresh_lock(class_name: str) -> object:
    return getattr(threading, class_name)()


def _is_importable(function: object) -> bool:
    """Whether a worker can find the function by the name of its module and its own."""
    name = getattr(function, "__module__", None)
    found: object = sys.modules.get(name) if name not in (None, "__main__") else None
    for part in getattr(function, "__qualname__", "?").split("."):
        found = getattr(found, part, None)
    return found is function


class _Packer(cloudpickle.Pickler):  # type: ignore[misc]
    """A pickler that notes the module of each class and function that it meets.

    It also sends what cloudpickle refuses: a function's cache arrives empty, and a lock unlocked.
    """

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


def _pickled(value: object) -> tuple[bytes, set[str]]:
    """The value as bytes, and the names of the modules that it needs."""
    file = io.BytesIO()
    packer = _Packer(file)
    packer.dump(value)
    return file.getvalue(), packer.modules


@dataclass(frozen=True)
class PackedTask:
    """A task for a worker. Calling it runs the task, and gives the pickled answer.

    The task is unpickled inside that call, and not by the worker's own loop. So if the user's code
    cannot be loaded there, the task fails with a message, and the worker does not die.
    """

    #: The pickled function, which takes no arguments.
    call: bytes
    #: The user's modules that it needs, by name.
    sources: dict[str, ModuleText]
    #: Whether messages name command-line flags rather than Python's keywords.
    names_flags: bool
    #: The files that the run is going to write, which the task must not read.
    outputs: tuple[str, ...]

    def __call__(self) -> bytes:
        if self.outputs and self.sources:
            start_watching()
        with watching_reads():
            answer = self._run()
            for output in filter(was_read, self.outputs):
                raise _read_by_a_worker(output)
        return answer

    def _run(self) -> bytes:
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
            return _pickled(call())[0]


def pack_task(call: Callable[[], object]) -> PackedTask:
    """Pack a call for a worker. Raises UnsendableError if it cannot be pickled."""
    try:
        pickled, modules = _pickled(call)
    except (TypeError, ValueError, RuntimeError, pickle.PicklingError) as error:
        raise UnsendableError(str(error)) from None
    sources, outputs = gather_sources(modules), _OUTPUTS.get()
    # A worker on another machine runs these modules without seeing their files.
    sent = {file_identity(source.path) for source in sources.values() if source.path}
    for output in outputs:
        if file_identity(output) in sent:
            raise _read_by_a_worker(output)
    return PackedTask(pickled, sources, names_flags(), outputs)

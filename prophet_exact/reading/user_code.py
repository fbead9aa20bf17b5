"""Loading a user's class that a command-line flag names. No text in a file may lead here."""

import hashlib
import inspect
import os
import sys
import traceback
from contextlib import redirect_stdout
from pathlib import Path
from types import ModuleType
from typing import Any

from prophet_exact.problem.errors import InputError, located, printable, quoted, unknown
from prophet_exact.reading.inputs import start_watching

#: The text of each file as it was run, by the name of its module.
_SOURCES: dict[str, bytes] = {}


def names_code(text: str) -> bool:
    """Whether a flag's value is meant as "file.py:ClassName" and not as a bundled name."""
    return ":" in text or text.lower().endswith(".py")


def load_class(reference: str, base: type) -> Any:
    """Run the file of "path/to/file.py:ClassName" and return that concrete subclass of `base`."""
    path, _, name = reference.rpartition(":")
    if not path or not name.isidentifier():
        raise InputError(f"{quoted(reference)}: expected the form path/to/file.py:ClassName")
    with located(printable(path)):
        members = vars(_run(Path(os.path.expanduser(path))))
        if name not in members:
            fitting = [key for key, value in members.items() if _is_concrete(value, base)]
            if not fitting:
                raise InputError(f"it defines no {name}, and no other {base.__name__}")
            raise unknown("class", name, fitting)
        found = members[name]
        if not isinstance(found, type) or not issubclass(found, base):
            raise InputError(f"{name} is not a subclass of prophet_exact.{base.__name__}")
        if inspect.isabstract(found):
            missing = ", ".join(sorted(vars(found)["__abstractmethods__"]))
            raise InputError(f"{name} does not define {missing}")
    return found


def load_object(reference: str, base: type) -> Any:
    """An object of the class that `load_class` finds, such as a policy or a constraint."""
    return construct(load_class(reference, base))


def source_of(module_name: str) -> bytes | None:
    """The text of a file that `load_class` ran, or None for any other module."""
    return _SOURCES.get(module_name)


def construct(chosen: type, /, **settings: Any) -> Any:
    """Call a class that may be a user's, whose constructor can fail in any way."""
    try:
        return chosen(**settings)
    except (InputError, MemoryError):
        raise
    except Exception as error:
        call = f"{chosen.__name__}({', '.join(f'{key}=...' for key in settings)})"
        raise InputError(f"{call} failed: {type(error).__name__}: {error}") from error


def _is_concrete(value: object, base: type) -> bool:
    return isinstance(value, type) and issubclass(value, base) and not inspect.isabstract(value)


def _run(path: Path) -> ModuleType:
    if path.suffix.lower() != ".py":
        raise InputError("expected a Python file, ending in .py")
    try:
        source, location = path.read_bytes(), path.resolve()
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None
    # A name of its own, so that a file called random.py displaces nothing.
    name = f"_user_code_{hashlib.sha256(bytes(location) + source).hexdigest()[:16]}"
    if name in sys.modules:
        return sys.modules[name]
    module = sys.modules[name] = ModuleType(name)
    module.__file__ = str(location)
    start_watching()
    if str(location.parent) not in sys.path:
        sys.path.append(str(location.parent))  # It may import the files beside it.
    try:
        with redirect_stdout(sys.stderr):  # Standard output belongs to the result.
            exec(compile(source, location, "exec"), vars(module))
    except (Exception, SystemExit) as error:
        del sys.modules[name]
        raise InputError(_failure(error, str(location))) from error
    _SOURCES[name] = source
    return module


def _failure(error: BaseException, filename: str) -> str:
    if isinstance(error, SyntaxError) and error.filename == filename:
        return f"line {error.lineno}: SyntaxError: {error.msg}"
    frames = traceback.extract_tb(error.__traceback__)
    lines = [f"line {frame.lineno}: " for frame in frames if frame.filename == filename]
    return f"{lines[-1] if lines else ''}{type(error).__name__}: {error}"

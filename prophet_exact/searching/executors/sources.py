"""The text of a user's own modules, so that a worker can run them without seeing the files."""

import ast
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import redirect_stdout, suppress
from functools import cache
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder
from importlib.util import resolve_name
from pathlib import Path
from types import ModuleType
from typing import NamedTuple

from prophet_exact.problem.user_modules import is_users_file
from prophet_exact.reading.user_code import source_of


class ModuleText(NamedTuple):
    """The source of one of a user's modules."""

    #: None for a folder without __init__.py.
    path: str | None
    text: bytes
    #: For a package: where its modules are.
    folders: tuple[str, ...] | None


def gather_sources(names: Iterable[str]) -> dict[str, ModuleText]:
    """Those of these modules that are the user's own, and the own modules that they import."""
    found: dict[str, ModuleText] = {}
    waiting = [name for name in names if name != "__main__"]
    while waiting:
        name = waiting.pop()
        if name and name not in found and (source := _source(name)) is not None:
            found[name] = source
            waiting += [name.rpartition(".")[0], *_imported_by(name, source)]
    return found


def _source(name: str) -> ModuleText | None:
    """The text of the module with this name, or None unless it is a user's own."""
    if (text := source_of(name)) is not None:
        return ModuleText(sys.modules[name].__file__, text, None)
    spec = _spec(name)
    if spec is None:
        return None
    locations = spec.submodule_search_locations
    folders = None if locations is None else tuple(locations)
    if spec.origin is None and folders:
        return (
            ModuleText(None, b"", folders) if is_users_file(f"{folders[0]}/__init__.py") else None
        )
    if spec.origin is None or not is_users_file(spec.origin):
        return None
    with suppress(OSError):
        return ModuleText(spec.origin, Path(spec.origin).read_bytes(), folders)
    return None


def _spec(name: str) -> ModuleSpec | None:
    """Where a module is, found without running it."""
    if name in sys.modules:
        return getattr(sys.modules[name], "__spec__", None)
    package = name.rpartition(".")[0]
    if not package:
        return PathFinder.find_spec(name)
    parent = _spec(package)
    if parent is None or not parent.submodule_search_locations:
        return None
    # A folder without __init__.py cannot be looked up inside a package that has not been run.
    with suppress(KeyError):
        return PathFinder.find_spec(name, list(parent.submodule_search_locations))
    return None


@cache
def _imported_by(name: str, source: ModuleText) -> tuple[str, ...]:
    with suppress(SyntaxError, ValueError):
        package = name if source.folders is not None else name.rpartition(".")[0]
        return tuple(_imports(ast.parse(source.text), package))
    return ()


def _imports(tree: ast.AST, package: str) -> Iterator[str]:
    """Every name that may be a module, also in an import that only a call would reach."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            with suppress(ImportError):
                origin = resolve_name("." * node.level + (node.module or ""), package)
                yield from (origin, *(f"{origin}.{alias.name}" for alias in node.names))


class _Received(MetaPathFinder, Loader):
    """On a worker: imports the modules whose text was sent."""

    def __init__(self) -> None:
        self.sources: dict[str, ModuleText] = {}
        self.loaded: set[str] = set()

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name not in self.sources:
            return None
        source = self.sources[name]
        spec = ModuleSpec(name, self, origin=source.path)
        spec.has_location = source.path is not None
        spec.submodule_search_locations = None if source.folders is None else list(source.folders)
        return spec

    def exec_module(self, module: ModuleType) -> None:
        source = self.sources[module.__name__]
        self.loaded.add(module.__name__)
        with redirect_stdout(sys.stderr):
            exec(compile(source.text, source.path or "<folder>", "exec"), vars(module))


_RECEIVED = _Received()


def receive_sources(sources: Mapping[str, ModuleText]) -> None:
    """Make these modules importable here. A cluster outlives edits, so old versions are dropped."""
    if any(_RECEIVED.sources.get(name, source) != source for name, source in sources.items()):
        while _RECEIVED.loaded:
            sys.modules.pop(_RECEIVED.loaded.pop(), None)
    _RECEIVED.sources.update(sources)
    if sources and _RECEIVED not in sys.meta_path:
        sys.meta_path.insert(0, _RECEIVED)

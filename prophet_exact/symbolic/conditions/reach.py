"""What a user's method can reach besides its arguments: caches, tables, globals and text."""

import abc
import dis
import io
import numbers
import sys
from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from fractions import Fraction
from functools import cache, cached_property, partial
from types import (
    BuiltinFunctionType,
    CellType,
    CodeType,
    FunctionType,
    MethodType,
    MethodWrapperType,
    ModuleType,
)
from typing import Any

from prophet_exact.problem.parameters import Parameter

#: The type of a function under `functools.cache` or `lru_cache`.
CachedFunction: Any = type(cache(len))

_LIBRARIES = sys.stdlib_module_names | set(
    "prophet_exact flint gmpy2 ipykernel IPython mpmath numpy pandas scipy sympy".split()
)
#: Code that uses one of these can come by text that stands nowhere in it.
_SOURCES_OF_TEXT = frozenset(
    "ascii bin chr dir format globals hash hex input locals oct open repr str vars "
    "__dict__ __doc__ __name__ __qualname__".split()
)
#: Python keeps the keywords of a call as text, as it does the keys in dict(kettle=2).
_USUAL_KEYWORDS = frozenset("default key repeat reverse start strict".split())


def _is_library(module: object) -> bool:
    """Whether this names a module of Python or of a known library, which is not searched."""
    return isinstance(module, str) and module.partition(".")[0] in _LIBRARIES


def _is_library_class(cls: type) -> bool:
    # A class that a call of `type` made names the module of its metaclass as its own.
    is_misnamed = cls.__module__ == "abc" and not hasattr(abc, cls.__name__)
    return _is_library(cls.__module__) and not is_misnamed


def attributes(owner: Any) -> Mapping[str, Any]:
    """The names that a class, a module, an object or a dictionary of globals binds."""
    return owner if isinstance(owner, dict) else vars(owner)


class Reachable:
    """The objects that some methods of a model can reach, found without running them.

    The search starts at the model. It collects every name that a visited function uses, and visits
    what any visited class, module or object binds to one of those names, until nothing is new. A
    name is matched on every owner, so it errs towards finding too much.
    """

    def __init__(self, model: object, methods: Iterable[str]) -> None:
        #: Every name of an attribute or a global that the code uses.
        self.names = set(methods)
        #: The user's classes, modules, objects and dictionaries of globals.
        self.owners: list[Any] = []
        self.containers: list[Any] = []
        self.cells: list[CellType] = []
        self.caches: list[Any] = []
        #: The code's own fractions. An instance may hold these very objects.
        self.fractions: list[Fraction] = []
        #: Whether the code may hold text, which might be the name of some real product.
        self.has_text = False
        self._libraries: list[Any] = []
        self._seen: dict[int, object] = {}
        self._model_class = model if isinstance(model, type) else type(model)
        self._waiting: list[object] = [model]
        while self._waiting:
            while self._waiting:
                self._visit(self._waiting.pop())
            self._waiting = [value for value in self._named() if id(value) not in self._seen]
        self.has_text |= not self.names.isdisjoint(_SOURCES_OF_TEXT)

    def _named(self) -> Iterator[object]:
        """What the owners and the libraries found so far bind to the names found so far."""
        for owner in self.owners:
            # Python itself calls such methods as __getitem__, and iterates over an Enum.
            is_helper = isinstance(owner, type) and owner not in self._model_class.__mro__
            for name, value in attributes(owner).items():
                if name.startswith("__") and name not in self.names:
                    is_special = isinstance(owner, type) and isinstance(value, FunctionType)
                    if is_special and name not in ("__repr__", "__str__"):
                        yield value
                elif name in self.names or (is_helper and not name.startswith("_abc")):
                    yield value
        for library in self._libraries:
            yield from (value for name, value in vars(library).items() if name in self.names)

    def _visit(self, value: Any) -> None:
        if id(value) in self._seen:
            return
        self._seen[id(value)] = value
        if isinstance(value, Fraction):
            self.fractions.append(value)
        if isinstance(value, Parameter):
            self._waiting += [value.low, value.high, value.default]
        if value is None or isinstance(value, numbers.Number | Parameter | range | slice):
            return
        # The buffer of an output stream, such as a notebook's, is no state of the model.
        is_stream = isinstance(value, io.IOBase) or value is sys.stdout or value is sys.stderr
        if is_stream or isinstance(value, str | bytes):
            self.has_text = True
        elif isinstance(value, dict | list | set | deque | tuple | frozenset):
            self._visit_collection(value)
        elif isinstance(value, FunctionType):
            self._visit_function(value)
        elif isinstance(value, ModuleType):
            (self._libraries if _is_library(value.__name__) else self.owners).append(value)
        elif isinstance(value, type):
            if not _is_library_class(value):
                self.owners.append(value)
                self._waiting += value.__bases__
        else:
            self._visit_object(value)

    def _visit_collection(self, collection: Any) -> None:
        if not isinstance(collection, tuple | frozenset):
            self.containers.append(collection)
        self._waiting += collection
        if isinstance(collection, dict):
            self._waiting += [*collection.values(), getattr(collection, "default_factory", None)]
        self._waiting.append(type(collection))

    def _visit_function(self, function: FunctionType) -> None:
        # A library's decorator holds the user's function, and perhaps a cache, in its closure.
        is_wrapper = hasattr(function, "__wrapped__")
        if not _is_library(function.__globals__.get("__name__")):
            self._visit_code(function.__code__)
            for namespace in (function.__globals__, vars(function)):
                if id(namespace) not in self._seen:
                    self._seen[id(namespace)] = namespace
                    self.owners.append(namespace)
        elif not is_wrapper:
            return
        self._waiting += [*(function.__defaults__ or ()), *(function.__kwdefaults__ or {}).values()]
        for cell in function.__closure__ or ():
            with suppress(ValueError):  # The cell is still empty.
                self._waiting.append(cell.cell_contents)
                self.cells.append(cell)

    def _visit_code(self, code: CodeType) -> None:
        self.names.update(code.co_names)
        for instruction in dis.get_instructions(code):
            self.has_text |= instruction.opname.startswith("FORMAT_")
            if instruction.opcode in dis.hasconst and instruction.arg is not None:
                self._visit_constant(code.co_consts[instruction.arg])

    def _visit_constant(self, constant: object) -> None:
        if isinstance(constant, CodeType):
            self._visit_code(constant)
        elif isinstance(constant, tuple | frozenset):
            for part in constant:
                self._visit_constant(part)
        elif isinstance(constant, str):
            self.names.add(constant)  # It may go to getattr.
            self.has_text |= constant not in _USUAL_KEYWORDS
        elif isinstance(constant, bytes):
            self.has_text = True

    def _visit_object(self, value: Any) -> None:
        if isinstance(value, CachedFunction):
            self.caches.append(value)
            self._waiting.append(value.__wrapped__)
        elif isinstance(value, staticmethod | classmethod):
            self._waiting.append(value.__func__)
        elif isinstance(value, property):
            self._waiting.append(value.fget)
        elif isinstance(value, cached_property):
            self._waiting.append(value.func)
        elif isinstance(value, partial):
            self._waiting += [value.func, *value.args, *value.keywords.values()]
        elif isinstance(value, MethodType):
            self._waiting += [value.__func__, value.__self__]
        elif isinstance(value, BuiltinFunctionType | MethodWrapperType):
            if not isinstance(value.__self__, ModuleType):
                self._waiting.append(value.__self__)
        elif isinstance(value, self._model_class):
            self.owners.append(value)
            self._waiting.append(type(value))
        else:
            # An object of a type that is not known here may hide text anywhere.
            self.has_text = True
            if hasattr(value, "__dict__") and not _is_library_class(type(value)):
                self.owners.append(value)
                self._waiting.append(type(value))

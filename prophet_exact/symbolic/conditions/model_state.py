"""What a user's model remembers between calls, and how to undo it.

A value that was found on one path, or on symbols, must not leak into another run. So everything
that the code can reach is recorded once, and is put back after each run.
"""

import operator
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from prophet_exact.symbolic.conditions.reach import CachedFunction, Reachable, attributes

PHI, VIOLATION = "purchase_probability", "violation"
METHODS = (PHI, VIOLATION)
_UNBOUND = object()


def _contents(container: Any) -> list[Any]:
    """The container's elements in order. A dictionary gives key, value, key, value and so on."""
    if isinstance(container, dict):
        return [part for pair in container.items() for part in pair]
    return list(container)


def _refill(container: Any, contents: list[Any]) -> None:
    """Make the container hold again what `_contents` listed."""
    container.clear()
    if isinstance(container, dict):
        for key, value in zip(contents[::2], contents[1::2], strict=True):
            container[key] = value
    elif isinstance(container, set):
        container.update(contents)
    else:
        container.extend(contents)


def _bind(owner: Any, name: str, value: object) -> None:
    """Set an attribute or a global, or delete it if the value is _UNBOUND."""
    if isinstance(owner, type) and value is _UNBOUND:
        delattr(owner, name)
    elif isinstance(owner, type):
        setattr(owner, name, value)
    else:
        namespace: Any = attributes(owner)
        if value is _UNBOUND:
            del namespace[name]
        else:
            namespace[name] = value


def _equal(first: object, second: object) -> bool:
    try:
        return first is second or bool(first == second)
    except Exception:  # A numpy array has no truth value.
        return False


class ModelState:
    """A snapshot of the caches, containers, closures and names that the model's code can reach."""

    def __init__(self, model: object) -> None:
        reach = Reachable(model, METHODS)
        self._caches = reach.caches
        self._containers = [(container, _contents(container)) for container in reach.containers]
        self._cells = [(cell, cell.cell_contents) for cell in reach.cells]
        self._bindings = [
            (owner, name, attributes(owner).get(name, _UNBOUND))
            for owner in reach.owners
            for name in sorted(reach.names)
        ]

    @contextmanager
    def restoring(self, *, without_caches: bool = False) -> Iterator[None]:
        """Start with empty caches, and return to the snapshot when the block ends.

        With `without_caches`, each cached function is replaced by the function that it wraps,
        because a cache would have to hash a symbol.
        """
        for cached in self._caches:
            cached.cache_clear()
        if without_caches:
            for owner, name, value in self._bindings:
                if isinstance(value, CachedFunction):
                    _bind(owner, name, value.__wrapped__)
        try:
            yield
        finally:
            self._restore()

    def _restore(self) -> None:
        for cached in self._caches:
            cached.cache_clear()
        for container, before in self._containers:
            now = _contents(container)
            if len(now) != len(before) or not all(map(operator.is_, now, before)):
                _refill(container, before)
        for cell, value in self._cells:
            cell.cell_contents = value
        for owner, name, value in self._bindings:
            if attributes(owner).get(name, _UNBOUND) is not value:
                _bind(owner, name, value)

    def has_changed(self) -> bool:
        """Whether anything but a `functools` cache differs from the snapshot."""
        pairs = [(_contents(container), before) for container, before in self._containers]
        pairs += [(cell.cell_contents, value) for cell, value in self._cells]
        for owner, name, value in self._bindings:
            pairs.append((attributes(owner).get(name, _UNBOUND), value))
        return not all(_equal(now, before) for now, before in pairs)

"""A repr for records of numbers of any length."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from fractions import Fraction

from prophet_exact.problem.numbers import brief_text


@dataclass(frozen=True, repr=False)
class Abridged:
    """A dataclass whose repr shortens long numbers, on which Python's own repr raises an error.

    Declare subclasses with `repr=False`, so that they inherit it.
    """

    def __repr__(self) -> str:
        shown = (field.name for field in fields(self) if field.repr)
        parts = ", ".join(f"{name}={_brief(getattr(self, name))}" for name in shown)
        return f"{type(self).__name__}({parts})"


def _brief(value: object) -> str:
    if isinstance(value, Fraction | int) and not isinstance(value, bool):
        return brief_text(value, digits=60)
    if isinstance(value, tuple | list):
        return f"({', '.join(map(_brief, value))}{',' if len(value) == 1 else ''})"
    if isinstance(value, Mapping):
        pairs = (f"{_brief(key)}: {_brief(entry)}" for key, entry in value.items())
        return "{" + ", ".join(pairs) + "}"
    return repr(value)

"""A repr for records of numbers of any length."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from fractions import Fraction

from prophet_exact.problem.numbers import brief_text


@dataclass(frozen=True, repr=False)
class Abridged:
    """Python's own repr fails on long integers. Declare subclasses with `repr=False`."""

    def __repr__(self) -> str:
        shown = (one.name for one in fields(self) if one.repr)
        parts = ", ".join(f"{name}={_brief(getattr(self, name))}" for name in shown)
        return f"{type(self).__name__}({parts})"


def _brief(value: object) -> str:
    if isinstance(value, Fraction | int) and not isinstance(value, bool):
        return brief_text(value, digits=60)
    if isinstance(value, tuple | list):
        return f"({', '.join(map(_brief, value))}{',' if len(value) == 1 else ''})"
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_brief(key)}: {_brief(one)}" for key, one in value.items()) + "}"
    return repr(value)

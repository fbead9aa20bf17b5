"""The points of a sweep's grid."""

import math
from collections.abc import Collection, Iterable, Mapping
from fractions import Fraction
from itertools import product as cartesian

from prophet_exact.problem.errors import InputError, TooLargeError, located
from prophet_exact.problem.numbers import read_number

MAX_CASES = 100_000


def grid_points(grid: object, whole: Collection[str] = ()) -> list[dict[str, object]]:
    """Every choice of one value for each key. The text of a key in `whole` is one value."""
    if not isinstance(grid, Mapping):
        raise InputError("grid: expected a mapping from each parameter to its values")
    axes: dict[str, list[object]] = {}
    for key, values in grid.items():
        with located(name := str(key)):
            axes[name] = [values] if name in whole and isinstance(values, str) else _axis(values)
    if math.prod(map(len, axes.values())) > MAX_CASES:
        raise TooLargeError(f"the grid has more than {MAX_CASES:,} points; sweep it in parts")
    return [dict(zip(axes, point, strict=True)) for point in cartesian(*axes.values())]


def as_given(point: Mapping[str, object]) -> dict[str, Fraction | str]:
    """The point for its row: numbers where they can be read, and otherwise text."""
    return {name: _as_given(value) for name, value in point.items()}


def _as_given(value: object) -> Fraction | str:
    try:
        return read_number(value)
    except InputError:
        return str(value)


def _axis(values: object) -> list[object]:
    """One key's values, from a list, a single value, or text such as "1,2:10:2"."""
    if isinstance(values, str):
        return [value for part in values.split(",") for value in _span(part)]
    listed = list(values) if isinstance(values, Iterable) else [values]
    if not listed:
        raise InputError("there are no values")
    return listed


def _span(text: str) -> list[object]:
    """One value, or FIRST:LAST:STEP with both ends included."""
    if ":" not in text:
        return [text.strip()]
    if text.count(":") != 2:
        raise InputError("write a range as FIRST:LAST:STEP")
    first, last, step = map(read_number, text.split(":"))
    if step == 0 or (last - first) / step < 0:
        raise InputError("the step does not lead from the first value to the last")
    steps = (last - first) // step
    if steps >= MAX_CASES:
        raise TooLargeError(f"the grid has more than {MAX_CASES:,} points; sweep it in parts")
    return [first + index * step for index in range(steps + 1)]

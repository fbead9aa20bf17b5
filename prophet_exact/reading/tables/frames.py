"""A pandas DataFrame, or a list of records, as a table. pandas itself is never imported."""

import numbers
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from prophet_exact.problem.errors import InputError
from prophet_exact.reading.syntax import check_value_count
from prophet_exact.reading.tables.sheets import Row, Sheet, Typed, trimmed

_MISSING_TYPES = ("NoneType", "NAType", "NaTType")


def is_frame(source: object) -> bool:
    return any(
        base.__name__ == "DataFrame" and base.__module__.partition(".")[0] == "pandas"
        for base in type(source).__mro__
    )


def sheet_of_frame(frame: Any) -> Sheet:
    """The frame as a table. Each level of its index is a column, with its name as the heading."""
    check_value_count(frame.size)
    levels = [frame.index.get_level_values(at) for at in range(frame.index.nlevels)]
    # set_index(drop=False) leaves the same column twice.
    levels = [level for level in levels if level.name is None or level.name not in frame.columns]
    # Unnamed row numbers, which `concat` and `groupby` leave in the index, say nothing.
    levels = [level for level in levels if level.name is not None or level.dtype.kind not in "iu"]
    # Only the first column may lack a heading.
    levels.sort(key=lambda level: level.name is not None)
    columns = [*levels, *(frame.iloc[:, at] for at in range(frame.shape[1]))]
    rows = zip(*map(_values, columns), strict=True)
    return _sheet([column.name for column in columns], rows)


def _values(column: Any) -> Iterable[object]:
    """The values in their own type. As a Python float, the float32 8.1 is 8.100000381469727."""
    stored = getattr(column.dtype, "categories", column).dtype
    stored = getattr(stored, "numpy_dtype", stored)
    # Arrow's arrays and categorical ones give Python floats.
    own_type = stored.type if stored.kind == "f" else float
    return (own_type(value) if type(value) is float else value for value in column.array)


def sheet_of_records(records: Sequence[Any]) -> Sheet:
    """Each record maps headings to cells, and may lack some."""
    for number, record in enumerate(records, start=1):
        if not isinstance(record, Mapping):
            raise InputError(f"row {number}: expected a dictionary from headings to cells")
    headings = list(dict.fromkeys(heading for record in records for heading in record))
    check_value_count(len(headings) * len(records))
    return _sheet(headings, (map(record.get, headings) for record in records))


def _sheet(headings: Iterable[object], values: Iterable[Iterable[object]]) -> Sheet:
    rows = (Row(number, list(map(_cell, row))) for number, row in enumerate(values, start=1))
    return Sheet(Row(0, list(map(_cell, headings))), [row for row in rows if any(row.cells)])


def _cell(value: object) -> str:
    if isinstance(value, str):
        return trimmed(value)
    is_nan = isinstance(value, numbers.Real) and value != value
    return "" if is_nan or type(value).__name__ in _MISSING_TYPES else Typed(value)

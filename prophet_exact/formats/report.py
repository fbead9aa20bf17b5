"""A result as tables, before any markup: the terminal, LaTeX, Markdown, CSV and HTML share it."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import singledispatch
from typing import TypeAlias

from prophet_exact.formats.decimals import Rounding
from prophet_exact.problem.errors import InputError


@dataclass(frozen=True)
class Bound:
    """A number that readers will quote as a bound, so its decimal rounds to the safe side."""

    value: Fraction | float
    rounding: Rounding


#: Text is always plain, and each renderer escapes it. The only float is `math.inf`.
Cell: TypeAlias = str | Fraction | float | Bound | None


@dataclass(frozen=True)
class Table:
    """The first column names the row."""

    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]]


@dataclass(frozen=True)
class Report:
    """A title, one table and the remarks under it."""

    title: str
    table: Table
    notes: Sequence[str] = ()


@singledispatch
def report(result: object) -> Report:
    """The report of a result. The module that defines a kind of result registers its report."""
    raise InputError(f"a {type(result).__name__} cannot be shown as a table")

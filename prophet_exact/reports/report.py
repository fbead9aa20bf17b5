"""A result as tables, before any markup: the terminal, LaTeX, Markdown, CSV and HTML share it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import singledispatch
from typing import Self, TypeAlias

from prophet_exact.problem.errors import InputError
from prophet_exact.reports.decimals import Rounding


@dataclass(frozen=True)
class Bound:
    """A number that readers will quote as a bound, so its decimal rounds to the safe side."""

    value: Fraction | float
    rounding: Rounding


@dataclass(frozen=True)
class Truncated(Bound):
    """A number whose digits are cut off, where a sign such as ">" would read as a rule."""

    rounding: Rounding = "down"


class Math(str):
    """A formula: plain text everywhere, but for LaTeX, which sets `latex` in its place."""

    latex: str

    def __new__(cls, text: str, latex: str) -> Self:
        formula = super().__new__(cls, text)
        formula.latex = latex
        return formula


#: Text is always plain, and each renderer escapes it. The only float is `math.inf`.
Cell: TypeAlias = str | Fraction | float | Bound | None


@dataclass(frozen=True)
class Table:
    """The first column names the row."""

    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]]

    @property
    def numeric_columns(self) -> list[bool]:
        """For each column, whether it holds a number."""
        return [
            any(not isinstance(row[index], str | None) for row in self.rows)
            for index in range(len(self.columns))
        ]


def as_bound(number: Fraction | float | Bound) -> Bound:
    """A number with its direction of rounding."""
    return number if isinstance(number, Bound) else Bound(number, "nearest")


def table_of(rows: Sequence[Mapping[str, Cell]], order: Sequence[str] = ()) -> Table:
    """A table of the columns that some row fills, in `order` and then as they come."""
    names = dict.fromkeys([*order, *(name for row in rows for name in row)])
    columns = [name for name in names if any(row.get(name) is not None for row in rows)]
    return Table(columns, [[row.get(name) for name in columns] for row in rows])


@dataclass(frozen=True)
class Report:
    """A title, one table and the remarks under it."""

    title: str
    table: Table
    notes: Sequence[str] = ()
    #: Whether the fraction stands beside each decimal.
    with_fractions: bool = True


@singledispatch
def report(result: object) -> Report:
    """The report of a result. The module that defines a kind of result registers its report."""
    raise InputError(f"a {type(result).__name__} cannot be shown as a table")


@singledispatch
def overview(result: object) -> Report:
    """What a terminal or a notebook shows. A result with a long report registers a short one."""
    return report(result)

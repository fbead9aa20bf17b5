"""Notices about rows whose author may have meant something else than was read."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cache

from prophet_exact.problem.errors import quoted
from prophet_exact.problem.numbers import exact_text
from prophet_exact.problem.option_names import option
from prophet_exact.reading.read_options import ReadOptions
from prophet_exact.reading.tables.headings import setting_named
from prophet_exact.reading.tables.probabilities import TableItem
from prophet_exact.reading.tables.records import Record
from prophet_exact.reading.tables.sheets import (
    RECALCULATE,
    FormulaResult,
    Sheet,
    folded,
)
from prophet_exact.reading.wording import MOST_NAMED


def hidden_rows(records: Sequence[Record], sheet: Sheet, options: ReadOptions) -> Iterator[str]:
    """What became of the rows that the workbook hides."""
    hidden = [record for record in records if record.line in sheet.hidden]
    if hidden:
        first = f"{sheet.place(hidden[0].line)} ({quoted(hidden[0].name)})"
        is_one = len(hidden) == 1
        rows = f"the hidden {first}" if is_one else f"{len(hidden):,} hidden rows, from {first} on"
        if options.visible_rows:
            yield f"{option('--visible-rows')} left out {rows}"
        else:
            yield f"read {rows}; {option('--visible-rows')} leaves hidden rows out"


def stale_formulas(records: Sequence[Record], fields: Collection[str]) -> Iterator[str]:
    """The columns whose formulas all store 0.

    A script that writes a formula may store 0 for it, and LibreOffice keeps that 0 when it saves.
    """
    for field in fields:
        cells = (record.cells[field] for record in records)
        results = [cell.value for cell in cells if isinstance(cell, FormulaResult)]
        if results and all(result == 0 and result is not False for result in results):
            yield (
                f"every formula in the column {field} stores 0, as if it was never computed; "
                f"if that is wrong, {RECALCULATE}"
            )


def about_rows(records: Sequence[Record], sheet: Sheet, fate: str) -> list[str]:
    """A notice that each of these rows "was" `fate`. After the first few, one counts the rest."""
    notices = []
    for record in records[:MOST_NAMED]:
        label = quoted(record.labels[0]) if record.labels else "the row"
        notices.append(f"{sheet.place(record.line)}: {label} was {fate}")
    if more := len(records[MOST_NAMED:]):
        notices.append(f"and each of {more:,} more rows was {fate}")
    return notices


def settings_among_rows(records: Sequence[Record], sheet: Sheet) -> Iterator[str]:
    """The first row that is named as each setting, such as a budget under the table."""
    seen: set[str | None] = {None}
    named = cache(setting_named)
    for record in records:
        if (setting := named(record.cells["item"])) not in seen:
            seen.add(setting)
            meaning = "the outside option" if setting == "outside" else "a setting"
            yield (
                f"{sheet.place(record.line)}: {quoted(record.name)} is read as an item; if it is "
                f"{meaning}, delete the row and give {option(f'--{setting}')}"
            )


def outside_option(items: Sequence[TableItem]) -> tuple[Record, str] | None:
    """The row that may be a logit model's outside option, and the notice for it.

    It is an item's only row, and it is named so or earns nothing.
    """
    lone = [item for item in items if len(item.records) == 1]
    named = [item for item in lone if setting_named(item.name) == "outside"]
    free = [
        item
        for item in lone
        if item.outcomes[0]["revenue"] == 0
        and not isinstance(item.records[0].cells["revenue"], FormulaResult)
    ]
    for item in (*named, *free):
        attraction = item.outcomes[0].get("attraction")
        if attraction and isinstance(attraction, Fraction):
            shown = _as_typed(attraction, item.records[0].cells.get("attraction", ""))
            return item.records[0], (
                f"{item.first_row}: {quoted(item.name)}, with the attraction {shown}, is read as "
                "an item; if it is the outside option, delete the row and give "
                + option(f"--outside {shown}")
            )
    return None


def _as_typed(number: Fraction, cell: str) -> str:
    """The cell's text if a flag would read that as the same number, and else a fraction."""
    is_plain = re.fullmatch(r"[0-9]{1,30}(?:\.[0-9]{1,30})?", cell) and Fraction(cell) == number
    return cell if is_plain else exact_text(number)


def doubtful_names(items: Sequence[TableItem], sheet: Sheet) -> Iterator[str]:
    """Names that may group the rows wrongly, for when no sum of probabilities would show that."""
    unnamed = (record for item in items for record in item.records if record.is_unnamed)
    if record := next(unnamed, None):
        yield (
            f"{sheet.place(record.line)} has no name, and continues the item "
            f"{quoted(record.name)}; every such row continues the item above it"
        )
    by_spelling: dict[str, TableItem] = {}
    for item in items:
        if (other := by_spelling.setdefault(folded(item.name), item)) is not item:
            yield (
                f"{item.place} and {quoted(other.name)} on {other.first_row} are read as two "
                "items; if they are one, spell the names alike"
            )
            return


def defaults_taken(items: Sequence[TableItem], defaults: Mapping[str, object]) -> Iterator[str]:
    """The fields that only some items fill in. CSV saves a merged cell in its first row alone."""
    for field, default in defaults.items():
        lacking = [item for item in items if field not in item.fixed]
        if 0 < len(lacking) < len(items):
            others = f", as for {len(lacking) - 1:,} more" if len(lacking) > 1 else ""
            yield f"{lacking[0].place}: {field} is empty, and is read as {default}{others}"

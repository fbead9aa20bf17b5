"""Each item's probabilities in a table: as given, equal, or completed to sum to 1."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from prophet_exact.problem.decimals import DecimalReading, reading_decimals
from prophet_exact.problem.errors import InputError, located, quoted
from prophet_exact.problem.instance import item_place
from prophet_exact.problem.numbers import USUAL_DIGITS, brief_text, exact_sum, read_number
from prophet_exact.problem.option_names import option
from prophet_exact.reading.read_options import ReadOptions
from prophet_exact.reading.tables.cell_numbers import CellNumbers
from prophet_exact.reading.tables.records import Record

#: A sum this near to 1 comes from rounding, and has no outcome missing.
_NOISE = Fraction(1, 10 ** (USUAL_DIGITS - 2))


@dataclass
class TableItem:
    """An item and the rows that it came from, one for each outcome."""

    name: str
    #: How a message names the first of them.
    first_row: str
    records: list[Record] = field(default_factory=list)
    outcomes: list[dict[str, Any]] = field(default_factory=list)
    #: The fields with one value for the whole item, such as its count.
    fixed: dict[str, Any] = field(default_factory=dict)

    @property
    def place(self) -> str:
        return f"{self.first_row}: {item_place(self.name, 0)}"


def settle_probabilities(
    items: Sequence[TableItem], numbers: CellNumbers, options: ReadOptions
) -> None:
    """Make each item's probabilities sum to 1 as the options say, or refuse with what would.

    Under `normalize` they stay as they are, since the reader of every format rescales them.
    """
    if options.observations:
        for item in items:
            item.outcomes = _equally_likely(item.outcomes)
        return
    wrong = [(item, total) for item in items if (total := _total(item)) != 1]
    if options.otherwise_zero:
        for item, total in wrong:
            if total > 1:
                raise _wrong_total(item, total, _remedy(item, total, numbers, options))
            # Its other fields are copied, so that they are in range under any model.
            nothing = {"probability": 1 - total, "revenue": Fraction(0)}
            item.outcomes.append(item.outcomes[0] | nothing)
        return
    split = _split_item(wrong)
    if options.normalize:
        if split is not None:
            _, doubt = split
            options.notices.append(doubt)
        if lone := [item for item, total in wrong if len(item.outcomes) == 1 and 0 < total < 1]:
            options.notices.append(
                f"{lone[0].place} has one row, so rescaling makes it sure; if it earns nothing "
                f"otherwise, give {option('--otherwise-zero')} in place of {option('--normalize')}"
            )
    elif split:
        item, doubt = split
        raise InputError(f"{doubt}; otherwise, {_remedy(item, _total(item), numbers, options)}")
    elif wrong:
        item, total = wrong[0]
        raise _wrong_total(item, total, _remedy(item, total, numbers, options))


def _total(item: TableItem) -> Fraction:
    with located(f"{item.place}: probability"):
        return exact_sum(outcome["probability"] for outcome in item.outcomes)


def _equally_likely(observations: Sequence[dict[str, Any]]) -> list[dict[str, Any]]:
    """Outcomes that give each observation the same chance.

    Equal observations become one outcome, since a long history repeats a few prices.
    """
    chance = Fraction(1, len(observations))
    outcomes: dict[object, dict[str, Any]] = {}
    for number, observation in enumerate(observations):
        is_plain = all(isinstance(value, Fraction) for value in observation.values())
        key = tuple(observation.items()) if is_plain else number
        outcomes.setdefault(key, observation | {"probability": 0})["probability"] += chance
    return list(outcomes.values())


def _split_item(wrong: Sequence[tuple[TableItem, Fraction]]) -> tuple[TableItem, str] | None:
    """An item whose probabilities sum to 1 with another's, and the message that says so.

    A misspelt name splits an item in two in this way, which rescaling must not hide.
    """
    by_total: dict[Fraction, TableItem] = {}
    for item, total in wrong:
        if 0 < total < 1 and (other := by_total.get(1 - total)):
            return other, (
                f"{other.place}: probability: the probabilities sum to {brief_text(1 - total)}, "
                f"and to 1 with those of {quoted(item.name)} on {item.first_row}; if that is the "
                "same item, spell the names alike"
            )
        by_total.setdefault(total, item)
    return None


def _wrong_total(item: TableItem, total: Fraction, remedy: str) -> InputError:
    return InputError(
        f"{item.place}: probability: the probabilities sum to {brief_text(total)}, not 1; {remedy}"
    )


def _remedy(item: TableItem, total: Fraction, numbers: CellNumbers, options: ReadOptions) -> str:
    """Only the flags that would mend this sum, each with what it assumes."""
    normalize = option("--normalize")
    if abs(total - 1) < _NOISE:
        if options.decimals.digits is None and _rounded_total(item, numbers) == 1:
            rounding = option(f"--round {USUAL_DIGITS}")
            return f"if that is the noise of floats, remove it with {rounding}"
        if not options.otherwise_zero:
            return f"if they are rounded, rescale them with {normalize}"
    if total > 1:
        if any(record.is_unnamed for record in item.records):
            return "a row without a name continues the item above, so give each item its name"
        if options.otherwise_zero:
            return f"{option('--otherwise-zero')} only adds what they lack of 1"
        return (
            "if the rows are different items, give each its own name; if the probabilities are "
            f"rounded or are weights, rescale them with {normalize}"
        )
    rest = f"if the item otherwise earns nothing, give {option('--otherwise-zero')}"
    if total == 0 or len(item.outcomes) == 1:
        return rest
    return f"if they are rounded or are weights, rescale them with {normalize}; {rest}"


def _rounded_total(item: TableItem, numbers: CellNumbers) -> Fraction:
    """The sum as it would be under --round. Three times 0.333333333333 is still not 1."""
    with reading_decimals(DecimalReading(USUAL_DIGITS)):
        cells = (record.cells["probability"] for record in item.records)
        return exact_sum(read_number(numbers.plain(cell)) for cell in cells)

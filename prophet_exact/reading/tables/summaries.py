"""Rows that total or average other rows: their numbers must bear their label out.

A row is compared with blocks of consecutive rows that end just above it or start just below it,
and with all the other rows together. Running sums give each block's totals in one subtraction.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache
from operator import add, sub
from typing import NamedTuple

from prophet_exact.problem.decimals import reading_decimals
from prophet_exact.problem.errors import InputError
from prophet_exact.problem.numbers import read_number
from prophet_exact.reading.read_options import ReadOptions
from prophet_exact.reading.tables.cell_numbers import CellNumbers
from prophet_exact.reading.tables.records import Record
from prophet_exact.reading.tables.summary_words import subject_of, words

#: Numbers are compared as whole multiples of one over this, so that no sum can grow long.
_ONE = 10**30
_ORDINARY = re.compile(r"[^eE]{1,60}(?:[eE][+-]?[0-9]{1,2})?")
#: A spreadsheet adds floats, so its totals may be off by a tiny share.
_RELATIVE_SLACK = 10**10
_MOST_BLOCKS = 50


class Findings(NamedTuple):
    """Records, by their line."""

    summaries: set[int]
    #: They are kept, though either the label or the numbers are those of a summary.
    by_label_only: set[int]
    by_numbers_only: set[int]


@dataclass(frozen=True)
class _Row:
    index: int
    record: Record
    #: The probability and then the other numbers. A cell without a number is None.
    numbers: tuple[int | None, ...]
    #: See `subject_of`. It is None unless a label has a word such as "total".
    subject: list[str] | None

    @property
    def terms(self) -> tuple[int, ...]:
        """A count of 1, each number, and each number times the probability."""
        numbers = [number or 0 for number in self.numbers]
        return (1, *numbers, *(numbers[0] * number for number in numbers))


def find_summaries(
    records: Sequence[Record], fields: Collection[str], numbers: CellNumbers, options: ReadOptions
) -> Findings:
    """`fields` are the numbers of an outcome beside its probability, which may be a weight."""
    rows = _rows(records, fields, numbers)
    search = _Search(rows, options, one_row_blocks=True)
    if search.rests_on_repeats_alone():
        repeats, search = search.found, _Search(rows, options, one_row_blocks=False)
        search.doubtful |= repeats
    kept = [row for row in rows if row.index not in search.found and search.stands_alone(row)]
    return Findings(
        search.found,
        {row.index for row in kept if row.subject == []},
        {row.index for row in kept if row.subject != [] and row.index in search.doubtful},
    )


def _rows(records: Sequence[Record], fields: Collection[str], numbers: CellNumbers) -> list[_Row]:
    def scaled(cell: str) -> int | None:
        with suppress(InputError):
            value = numbers.plain(cell)
            if _ORDINARY.fullmatch(cell):
                is_float = isinstance(value, float)
                return round(read_number(cell if is_float else value) * _ONE)
        return None

    known, subject = lru_cache(maxsize=None, typed=True)(scaled), cache(subject_of)
    rows = []
    with reading_decimals(None):
        for record in records:
            cells = [record.cells.get("probability", ""), *map(record.cells.__getitem__, fields)]
            subjects = (found for one in record.labels if (found := subject(one)) is not None)
            rows.append(_Row(record.line, record, tuple(map(known, cells)), next(subjects, None)))
    return rows


class _Search:
    def __init__(self, rows: Sequence[_Row], options: ReadOptions, one_row_blocks: bool) -> None:
        self._rows, self._one_row_blocks = rows, one_row_blocks
        self._are_weights = options.normalize
        # Under these options an item's probabilities need not sum to 1, so only its name shows it.
        self._goes_by_name = options.observations or options.otherwise_zero
        self._name_counts = Counter(row.record.cells["item"] for row in rows)
        #: The summaries with more evidence than that a named row repeats one other row.
        self._well_founded: set[int] = set()
        self.found: set[int] = set()
        self.doubtful: set[int] = set()
        self._chances: defaultdict[str, list[int]] = defaultdict(list)
        for row in rows:
            self._chances[row.record.name].append(row.numbers[0] or 0)
        self._is_spread = cache(self._spreads_its_probability)
        self.sweep(rows, downwards=True)
        if any(row.subject is not None for row in rows):
            self.sweep([row for row in reversed(rows) if row.index not in self.found])
        self.compare_with_all_others([row for row in rows if row.index not in self.found])

    def rests_on_repeats_alone(self) -> bool:
        """Whether each summary found is a named row that merely repeats one other row.

        "Brite Total" at the price of "Brite" is a product. It is a subtotal only in a table that
        has some other summary, or in which every row has such a repeat.
        """
        if not self.found or self._well_founded:
            return False
        is_paired = 2 * len(self.found) >= len(self._rows)
        has_bare_label = any(row.subject == [] for row in self._rows if row.index in self.found)
        return not (is_paired and (len(self.found) > 1 or has_bare_label))

    def _spreads_its_probability(self, name: str) -> bool:
        chances = self._chances[name]
        return max(chances) < _ONE and len(chances) > 1 and _is_close(_ONE, sum(chances), 1)

    def stands_alone(self, row: _Row) -> bool:
        """One outcome among several of an item is no summary, whatever the item is called."""
        name = row.record.cells["item"]
        if self._goes_by_name and row.subject != []:
            is_repeated = bool(name) and self._name_counts[name] > 1
            if is_repeated or (row.record.is_merged and row.subject is None):
                return False
        return not self._is_spread(row.record.name)

    def sweep(self, rows: Sequence[_Row], *, downwards: bool = False) -> None:
        """Hold each row against the blocks of rows that end just before it."""
        kept: list[_Row] = []
        sums = [(0,) * len(rows[0].terms)] if rows else []
        item_start, block_starts = 0, [0]
        for row in rows:
            is_labelled = row.subject is not None
            if kept and (is_labelled or downwards) and self.stands_alone(row):
                starts = {0, *block_starts[-(_MOST_BLOCKS if is_labelled else 1) :]}
                # One row that happens to equal the next is no block, unless the label names it.
                if len(kept) - item_start > 1 or _names(row, kept[-1]):
                    starts.add(item_start)
                for start in starts - {len(kept)}:
                    self._judge(row, tuple(map(sub, sums[-1], sums[start])), kept[-1])
            if row.index not in self.found:
                if not kept or kept[-1].record.name != row.record.name:
                    item_start = len(kept)
                kept.append(row)
                sums.append(tuple(map(add, sums[-1], row.terms)))
            if is_labelled or row.index in self.found:
                block_starts.append(len(kept))

    def compare_with_all_others(self, rows: Sequence[_Row]) -> None:
        """Sorting a table can put its total anywhere."""
        whole = tuple(map(sum, zip(*(row.terms for row in rows), strict=True)))
        for row in rows if len(rows) > 2 else ():
            if self.stands_alone(row):
                self._judge(row, tuple(map(sub, whole, row.terms)), None)
        if len(rows) > 2 and _is_mean_of_varied_rows(rows[-1], rows[:-1]):
            self.doubtful.add(rows[-1].index)

    def _judge(self, row: _Row, block: Sequence[int], neighbour: _Row | None) -> None:
        count, width = block[0], len(row.numbers)
        sums, weighted = block[1 : 1 + width], block[1 + width :]
        is_repeat = count < 2 and bool(row.record.cells["item"])
        if (count < 2 and row.subject is None) or (is_repeat and not self._one_row_blocks):
            return
        filled = [(at, number) for at, number in enumerate(row.numbers) if number is not None]
        is_sum = all(_is_close(number, sums[at], count) for at, number in filled)
        is_sum = is_sum and count > 1 and any(number for at, number in filled if at)
        is_named = neighbour is not None and _names(row, neighbour)
        if row.subject == [] or (row.subject is not None and is_named):
            # Such a row may sum one column and average the next.
            if filled and all(
                _is_close(number, sums[at], count)
                or _is_close(number, Fraction(sums[at], count), 1)
                or (sums[0] and _is_close(number, Fraction(weighted[at], sums[0]), 1))
                or (at, number) == (0, _ONE)
                for at, number in filled
            ):
                self.found.add(row.index)
                if not is_repeat:
                    self._well_founded.add(row.index)
        elif is_sum:
            if row.subject is not None or is_named or self._is_no_product(row):
                self.found.add(row.index)
                self._well_founded.add(row.index)
            else:
                self.doubtful.add(row.index)

    def _is_no_product(self, row: _Row) -> bool:
        chance = row.numbers[0] or 0
        is_impossible = chance > _ONE or (chance == _ONE and not row.record.cells["item"])
        return is_impossible and not self._are_weights


def _is_mean_of_varied_rows(row: _Row, others: Sequence[_Row]) -> bool:
    """Two columns must vary, since a reward that is the mean of others is common by design."""
    columns = [[other.numbers[at] or 0 for other in others] for at in range(len(row.numbers))]
    return sum(len(set(column)) > 1 for column in columns[1:]) > 1 and all(
        number is None or _is_close(number, Fraction(sum(column), len(others)), 1)
        for number, column in zip(row.numbers, columns, strict=True)
    )


def _names(row: _Row, other: _Row) -> bool:
    """Whether the row's label is the other's name or category, with words of its own."""
    if row.subject is not None:
        names = (other.record.name, *other.record.whole)
        return bool(row.subject) and row.subject in map(words, names)
    label, name = row.record.name, other.record.name
    return label.startswith(f"{name} ") or label.endswith(f" {name}")


def _is_close(shown: int, value: Fraction | int, terms: int) -> bool:
    """Whether `shown` is the value, given that it and the terms may be rounded where it ends."""
    gap = max(shown - value, value - shown)
    if gap * _RELATIVE_SLACK <= max(value, -value):
        return True
    # A whole number counts as exact, and any other as good to two decimals at least.
    unit = _ONE // 100 if shown % _ONE else 0
    while 2 * gap <= unit * terms and unit and shown % unit:
        unit //= 10
    return 2 * gap <= unit * terms

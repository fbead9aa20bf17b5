"""Finding the summary rows of a table: those that total or average other rows.

A row is compared with blocks of consecutive rows that end just above it or start just below it,
and with all the other rows together. How well its numbers must match depends on its label:

- "Total" alone, or with the name of the neighbouring row: each number is a sum or a mean.
- "Total" among other words, or the neighbour's name among other words: each number is a sum.
- No name, or a probability above 1: each number is a sum.
- Any other label: the row is kept, and is doubtful if each number is a sum.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache, partial
from typing import NamedTuple

from prophet_exact.problem.decimals import reading_decimals
from prophet_exact.reading.read_options import ReadOptions
from prophet_exact.reading.tables.cell_numbers import CellNumbers
from prophet_exact.reading.tables.records import Record
from prophet_exact.reading.tables.row_sums import (
    ONE,
    Block,
    RowNumbers,
    is_close,
    is_mean_of_varied_rows,
    scaled,
)
from prophet_exact.reading.tables.summary_words import subject_of, words

#: A block may reach back over so many earlier summaries, which keeps the search linear.
_MOST_BLOCKS = 50


class SummaryRows(NamedTuple):
    """Records, by their line."""

    summaries: set[int]
    #: These are kept, though their label is a bare "Total" or the like.
    by_label_only: set[int]
    #: These are kept, though their numbers are those of a summary.
    by_numbers_only: set[int]


@dataclass(frozen=True)
class _ComparedRow:
    """A record, with what may show it to be a summary."""

    record: Record
    numbers: RowNumbers
    #: The label's words beside one such as "total". None if it has no such word.
    subject: list[str] | None

    @property
    def line(self) -> int:
        return self.record.line

    @property
    def own_name(self) -> str:
        """Empty if the row continues the item above."""
        return self.record.cells["item"]

    @property
    def has_summary_word(self) -> bool:
        return self.subject is not None

    @property
    def has_bare_label(self) -> bool:
        """Whether the label says "Total" or the like, and nothing else."""
        return self.subject == []


def find_summaries(
    records: Sequence[Record], fields: Collection[str], numbers: CellNumbers, options: ReadOptions
) -> SummaryRows:
    """The summaries and the doubtful rows. `fields` are the numbers beside the probability."""
    rows = _compared_rows(records, fields, numbers)
    search = _SummarySearch(rows, options, accept_repeats=True)
    if search.rests_on_repeats_alone():
        repeats = search.found
        search = _SummarySearch(rows, options, accept_repeats=False)
        search.doubtful |= repeats
    kept = [row for row in search.remaining() if search.may_be_summary(row)]
    return SummaryRows(
        summaries=search.found,
        by_label_only={row.line for row in kept if row.has_bare_label},
        by_numbers_only={row.line for row in kept if not row.has_bare_label} & search.doubtful,
    )


def _compared_rows(
    records: Sequence[Record], fields: Collection[str], numbers: CellNumbers
) -> list[_ComparedRow]:
    # A text cell and a Typed one may be equal as strings, and yet have different values.
    number_in = lru_cache(maxsize=None, typed=True)(partial(scaled, numbers=numbers))
    subject_in = cache(subject_of)
    rows = []
    with reading_decimals(None):  # The totals are those of the numbers before any --round.
        for record in records:
            cells = [record.cells.get(field, "") for field in ("probability", *fields)]
            subjects = (found for found in map(subject_in, record.labels) if found is not None)
            rows.append(_ComparedRow(record, tuple(map(number_in, cells)), next(subjects, None)))
    return rows


class _SummarySearch:
    """One search of a table. It runs on construction, and fills `found` and `doubtful`.

    A *repeat* is a named row that matches a block of one row, as "Brite Total" does at the price
    of "Brite". Without `accept_repeats`, no repeat is a summary.
    """

    def __init__(
        self, rows: Sequence[_ComparedRow], options: ReadOptions, accept_repeats: bool
    ) -> None:
        self._rows, self._options, self._accept_repeats = rows, options, accept_repeats
        self._name_counts = Counter(row.own_name for row in rows)
        self._complete_items = _items_with_complete_distributions(rows)
        self.found: set[int] = set()
        self.doubtful: set[int] = set()
        self._found_only_repeats = True
        self._sweep(rows, include_unlabelled=True)
        if any(row.has_summary_word for row in rows):
            self._sweep(self.remaining()[::-1], include_unlabelled=False)
        self._compare_with_all_others(self.remaining())

    def remaining(self) -> list[_ComparedRow]:
        """The rows that are not known to be summaries."""
        return [row for row in self._rows if row.line not in self.found]

    def rests_on_repeats_alone(self) -> bool:
        """Whether repeats were found, and nothing else shows them to be subtotals.

        They are subtotals in a table with some other summary. So they are if every row has one,
        unless the table is only a pair such as "Brite" and "Brite Total".
        """
        if not self.found or not self._found_only_repeats:
            return False
        every_row_has_one = 2 * len(self.found) >= len(self._rows)
        has_bare_label = any(row.has_bare_label for row in self._rows if row.line in self.found)
        return not (every_row_has_one and (len(self.found) > 1 or has_bare_label))

    def may_be_summary(self, row: _ComparedRow) -> bool:
        """False for one outcome among several of an item, whatever the item is called."""
        # Under these options the probabilities need not sum to 1, so only the name shows that.
        if (self._options.observations or self._options.otherwise_zero) and not row.has_bare_label:
            shares_its_name = bool(row.own_name) and self._name_counts[row.own_name] > 1
            if shares_its_name or (row.record.is_merged and not row.has_summary_word):
                return False
        return row.record.name not in self._complete_items

    def _sweep(self, rows: Sequence[_ComparedRow], include_unlabelled: bool) -> None:
        """Compare each row with blocks of the kept rows that end just before it, in this order.

        A block starts at the first row, after a summary or a row labelled as one, or where the
        last item starts. `prefixes[i]` is the block of the first i kept rows, so that any block
        is one subtraction.
        """
        kept: list[_ComparedRow] = []
        prefixes = [Block.empty(len(rows[0].numbers))] if rows else []
        item_start, section_starts = 0, [0]
        for row in rows:
            if kept and (row.has_summary_word or include_unlabelled) and self.may_be_summary(row):
                sections = _MOST_BLOCKS if row.has_summary_word else 1
                starts = {0, *section_starts[-sections:]}
                # An item of one row is a block only for a label that names it.
                if len(kept) - item_start > 1 or _mentions(row, kept[-1]):
                    starts.add(item_start)
                for start in starts - {len(kept)}:
                    self._compare(row, prefixes[-1] - prefixes[start], neighbour=kept[-1])
            if row.line not in self.found:
                if not kept or kept[-1].record.name != row.record.name:
                    item_start = len(kept)
                kept.append(row)
                prefixes.append(prefixes[-1] + Block.of_row(row.numbers))
            if row.has_summary_word or row.line in self.found:
                section_starts.append(len(kept))

    def _compare_with_all_others(self, rows: Sequence[_ComparedRow]) -> None:
        """Sorting a table can put its total anywhere."""
        if len(rows) <= 2:
            return
        first, *others = blocks = [Block.of_row(row.numbers) for row in rows]
        whole = sum(others, start=first)
        for row, block in zip(rows, blocks, strict=True):
            if self.may_be_summary(row):
                self._compare(row, whole - block, neighbour=None)
        if is_mean_of_varied_rows(rows[-1].numbers, [row.numbers for row in rows[:-1]]):
            self.doubtful.add(rows[-1].line)

    def _compare(self, row: _ComparedRow, block: Block, neighbour: _ComparedRow | None) -> None:
        """Note the row if it sums up the block, by the rules at the top of this module."""
        is_repeat = block.count == 1 and bool(row.own_name)
        if is_repeat and not self._accept_repeats:
            return
        names_neighbour = neighbour is not None and _mentions(row, neighbour)
        if row.has_bare_label or (row.has_summary_word and names_neighbour):
            is_summary = block.is_summarised_by(row.numbers)
        elif block.is_summed_by(row.numbers):
            is_summary = row.has_summary_word or names_neighbour or self._cannot_be_an_outcome(row)
            if not is_summary:
                self.doubtful.add(row.line)
        else:
            return
        if is_summary:
            self.found.add(row.line)
            self._found_only_repeats &= is_repeat

    def _cannot_be_an_outcome(self, row: _ComparedRow) -> bool:
        """Whether its probability is above 1, or is 1 in a row that continues another."""
        if self._options.normalize:
            return False  # The probabilities may then be any weights.
        chance = row.numbers[0] or 0
        return chance > ONE or (chance == ONE and not row.own_name)


def _items_with_complete_distributions(rows: Sequence[_ComparedRow]) -> set[str]:
    """The names with several rows whose probabilities are each below 1, and sum to 1."""
    by_name: defaultdict[str, list[int]] = defaultdict(list)
    for row in rows:
        by_name[row.record.name].append(row.numbers[0] or 0)
    return {
        name
        for name, chances in by_name.items()
        if len(chances) > 1 and max(chances) < ONE and is_close(ONE, sum(chances))
    }


def _mentions(row: _ComparedRow, other: _ComparedRow) -> bool:
    """Whether the row's label is the other's name or category, with further words."""
    if row.subject is not None:
        names = (other.record.name, *other.record.whole)
        return bool(row.subject) and row.subject in map(words, names)
    label, name = row.record.name, other.record.name
    return label.startswith(f"{name} ") or label.endswith(f" {name}")

"""Numbers as spreadsheets show them: 12,50 €, 1,234.5 or 1 1/2."""

import re
from collections.abc import Iterable

from prophet_exact.problem.errors import InputError, quoted
from prophet_exact.problem.numbers import MAX_DIGITS, NumberLike
from prophet_exact.problem.option_names import option
from prophet_exact.reading.tables.sheets import Typed

_NAMES = {".": "point", ",": "comma"}
_PLAIN_CHARACTERS = str.maketrans(
    {"\xa0": " ", "\u202f": " ", "\u2009": " ", "’": "'", "−": "-", "–": "-", "⁄": "/"}
    | {"½": " 1/2", "⅓": " 1/3", "⅔": " 2/3", "¼": " 1/4", "¾": " 3/4"}
    | {chr(0xFEE0 + code): chr(code) for code in range(ord("!"), ord("~") + 1)}  # Full width.
)
_NEEDS_NO_CLEANING = re.compile(rf"[0-9.,/]*+|.{{{3 * MAX_DIGITS},}}+", re.DOTALL)
_CURRENCY = re.compile(r"^([+-]?)([$€£¥₹]) *+|(?<=[0-9]) ?([$€£¥₹])$")
_MIXED_FRACTION = re.compile(r"([+-]?)([0-9]{1,30}) +([1-9][0-9]?)/([0-9]{1,3})")
_PADDED_DATE = re.compile(r"0[1-9][./][0-9]{2}|[0-9]{1,2}/0[1-9]")


def _pattern(mark: str, other: str) -> re.Pattern[str]:
    """A decimal with this decimal mark, whose digits `other`, a space or ' may group."""
    thousands = rf"[1-9][0-9]{{0,2}}(?P<gap>[{other} '])[0-9]{{3}}(?:(?P=gap)[0-9]{{3}})*"
    # India groups digits by twos, ahead of the last three: 12,34,567.
    lakhs = rf"[1-9][0-9]?(?:[{other}][0-9]{{2}})+[{other}][0-9]{{3}}"
    decimals = rf"(?:[{mark}][0-9]*+)?"
    return re.compile(
        rf"[+-]?(?:(?:{thousands}|{lakhs}){decimals}"
        rf"|(?=[{mark}]?[0-9])[0-9]*+{decimals}(?:[eE][+-]?[0-9]++)?) ?%?"
    )


#: For each decimal mark: its numbers, and the translation that makes them plain decimals.
_CONVENTIONS = {
    mark: (_pattern(mark, other), str.maketrans(mark, ".", f"{other} '"))
    for mark, other in (".,", ",.")
}


class CellNumbers:
    """Rewrites the numbers of one table in the plain form that `read_number` takes.

    A cell such as 1,234 has two readings. It is read when a flag gives the decimal mark, or when
    the table's other numbers show one mark. Failing that, only a bare 1.234 is read.
    """

    def __init__(self, cells: Iterable[str], delimiter: str | None, given_mark: str | None) -> None:
        self._given_mark, self._delimiter = given_mark, delimiter
        self._currency: str | None = None
        self._rewritten: dict[str, str] = {}
        #: The first reading that the user should confirm.
        self.notice: str | None = None
        bare = set(map(_without_currency, {cell for cell in cells if not isinstance(cell, Typed)}))
        #: The decimal marks of the cells that fit only one, as 0,5 does.
        self._evident_marks = {
            mark for text, _ in bare if len(readings := _readings(text)) == 1 for mark in readings
        }
        # Money seldom has three decimals, and semicolons go with decimal commas.
        self._point_is_usual = delimiter != ";" and not any(currency for _, currency in bare)

    def plain(self, cell: str) -> NumberLike:
        """The cell's number as `read_number` takes it, or the cell itself if it holds none."""
        if isinstance(cell, Typed):
            value: NumberLike = cell.value  # `read_number` refuses whatever is no number.
            return value
        if cell not in self._rewritten:
            self._rewritten[cell] = self._rewrite(cell)
        return self._rewritten[cell]

    def _rewrite(self, cell: str) -> str:
        text, currency = _without_currency(cell)
        if currency and self._currency not in (None, currency):
            raise InputError(
                f"{quoted(cell)} is in {currency}, and earlier ones in {self._currency}"
            )
        self._currency = currency or self._currency
        if _PADDED_DATE.fullmatch(text):
            raise InputError(
                f"{quoted(cell)} looks like a date, which a spreadsheet may have made of a "
                "fraction; if it is a number, drop the leading zero"
            )
        mixed = _MIXED_FRACTION.fullmatch(text)
        if mixed and int(mixed[3]) < int(mixed[4]):
            return f"{mixed[1]}{int(mixed[2]) * int(mixed[4]) + int(mixed[3])}/{mixed[4]}"
        # Each side of 1/1.000 is as doubtful as 1.000 alone.
        sides = [_readings(side.strip()) for side in text.split("/", 1)]
        return "/".join(self._chosen(cell, readings) for readings in sides) if all(sides) else text

    def _chosen(self, cell: str, readings: dict[str, str]) -> str:
        """The reading that the flag or the other cells call for, given one for each mark."""
        if self._given_mark is not None:
            if self._given_mark not in readings:
                raise InputError(f"{quoted(cell)} is not a number under {_flag(self._given_mark)}")
            return readings[self._given_mark]
        if len(set(readings.values())) == 1:
            return next(iter(readings.values()))
        separator = next(mark for mark, reading in readings.items() if "." in reading)
        if len(self._evident_marks) == 1:
            (mark,) = self._evident_marks
            is_doubtful = mark != separator and _without_currency(cell)[1] is None
        elif not self._evident_marks and separator == "." and self._point_is_usual:
            mark, is_doubtful = ".", self._delimiter not in (",", None)
        else:
            raise InputError(
                f"{quoted(cell)} is ambiguous, as its {_NAMES[separator]} may mark decimals or "
                f"thousands: {_flag('.')} reads it as {readings['.']}, and {_flag(',')} as "
                f"{readings[',']}"
            )
        if is_doubtful and self.notice is None:
            self.notice = (
                f"{quoted(cell)} was read as {readings[mark]}, with the {_NAMES[mark]} as the "
                f"decimal mark; {_flag(mark)} confirms that"
            )
        return readings[mark]


def _flag(mark: str) -> str:
    return option(f"--decimal {_NAMES[mark]}")


def _without_currency(cell: str) -> tuple[str, str | None]:
    """The cell without its currency sign, and that sign."""
    if _NEEDS_NO_CLEANING.fullmatch(cell):
        return cell, None
    # A leading apostrophe, or ="...", is how people keep a spreadsheet from making a date of 1/3.
    text = cell.translate(_PLAIN_CHARACTERS).removeprefix("'").strip()
    if text.startswith('="') and text.endswith('"'):
        text = text[2:-1]
    found = _CURRENCY.search(text)
    if found is None:
        return text, None
    return f"{text[: found.start()]}{found[1] or ''}{text[found.end() :]}", found[2] or found[3]


def _readings(text: str) -> dict[str, str]:
    """The plain form of a decimal under each decimal mark that it fits."""
    return {
        mark: text.translate(plain)
        for mark, (pattern, plain) in _CONVENTIONS.items()
        if pattern.fullmatch(text)
    }

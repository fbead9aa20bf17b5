"""Reading instance files: JSON, TOML and tables."""

import os
import re
import sys
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import IO, Any

from prophet_exact.problem.constraints import Constraint
from prophet_exact.problem.decimals import reading_decimals
from prophet_exact.problem.errors import InputError, located, printable, quoted
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.numbers import USUAL_DIGITS, NumberLike, digit_allowance
from prophet_exact.problem.option_names import option
from prophet_exact.reading.decoding import WORKBOOK, decode, tidy
from prophet_exact.reading.documents import instance_from_document
from prophet_exact.reading.read_options import ModelLike, ReadOptions
from prophet_exact.reading.syntax import parse_json, parse_toml
from prophet_exact.reading.tables.delimited import read_delimited
from prophet_exact.reading.tables.frames import is_frame, sheet_of_frame, sheet_of_records
from prophet_exact.reading.tables.headings import known_headings
from prophet_exact.reading.tables.items import document_from_table
from prophet_exact.reading.tables.sheets import Sheet
from prophet_exact.reading.tables.workbooks import is_archive, read_workbook
from prophet_exact.reading.templates import Template, is_family

MAX_BYTES = 32 * 2**20

ENDINGS = (".json", ".toml", ".csv", ".tsv")
_OTHER_WORKBOOKS = (".xlsb", ".xls", ".ods", ".fods", ".numbers")
_SURELY_JSON = re.compile(r'\s*+\{\s*+["}]')
_FIRST_STATEMENT = re.compile(r"^[ \t]*+(?!#|//)(\S.{0,200})", re.MULTILINE)
_LIKE_JSON = re.compile(r'\{|\[ *(?:[][{"0-9]|$)')
_LIKE_TOML = re.compile(
    r"""\[\[?[ "']*[a-z][\w"'. ]*\]\]?\s*(?:#|$)"""  # [[items]]
    r"""|["']?(?!sep=)[\w.-]+["']?\s*=\s*(?:[\[{"']|[0-9]+\s*(?:#|$))"""  # format = 1
)


def load(
    path: str | os.PathLike[str] | IO[Any],
    *,
    model: ModelLike | None = None,
    outside: NumberLike = None,
    cardinality: NumberLike = None,
    budget: NumberLike = None,
    category: Mapping[str, NumberLike] | None = None,
    constraint: Constraint | None = None,
    normalize: bool = False,
    encoding: str | None = None,
    decimal: str | None = None,
    settings: Mapping[Any, NumberLike] | None = None,
    column: Mapping[str, str] | None = None,
    ignore: Iterable[str] | None = None,
    round: NumberLike = None,
    sheet: str | None = None,
) -> Instance:
    """Read a JSON, TOML, CSV, TSV or .xlsx file, an open file, or standard input for "-".

    `model` (a kind such as "mnl", a ChoiceModel subclass or an object of one), `outside`, and one
    of `cardinality`, `budget`, `category` (a limit for each) and `constraint` complete or override
    the file. `normalize` rescales probabilities that do not sum to 1, with a warning. `encoding`
    names a code page, and `decimal` ("point" or "comma") settles a number such as 1,234 in a table.
    `settings` gives the parameters of a family their values. `round` rounds each decimal to so many
    significant digits. In a table, `column` gives a field's heading, as {"revenue": "Margin"},
    `ignore` lists headings to leave out, and `sheet` picks a workbook's sheet.
    """
    options = ReadOptions(
        model=model,
        outside=outside,
        cardinality=cardinality,
        budget=budget,
        category=category,
        constraint=constraint,
        normalize=normalize,
        encoding=encoding,
        decimal=decimal,
        settings=settings,
        column=column,
        ignore=ignore,
        round=round,
        sheet=sheet,
    )
    return _with_warnings(read_file(path, options), options)


def loads(
    source: Any,
    *,
    model: ModelLike | None = None,
    outside: NumberLike = None,
    cardinality: NumberLike = None,
    budget: NumberLike = None,
    category: Mapping[str, NumberLike] | None = None,
    constraint: Constraint | None = None,
    normalize: bool = False,
    encoding: str | None = None,
    decimal: str | None = None,
    settings: Mapping[Any, NumberLike] | None = None,
    column: Mapping[str, str] | None = None,
    ignore: Iterable[str] | None = None,
    round: NumberLike = None,
    sheet: str | None = None,
) -> Instance:
    """Like `load`, for the text or bytes of a file, or a dictionary with the keys of one.

    A pandas DataFrame, or a list with a dictionary for each row, is read as a table.
    """
    options = ReadOptions(
        model=model,
        outside=outside,
        cardinality=cardinality,
        budget=budget,
        category=category,
        constraint=constraint,
        normalize=normalize,
        encoding=encoding,
        decimal=decimal,
        settings=settings,
        column=column,
        ignore=ignore,
        round=round,
        sheet=sheet,
    )
    if not (isinstance(source, str | bytes | Mapping | list | tuple) or is_frame(source)):
        raise InputError(
            "expected text, bytes, a dictionary, a DataFrame or a list of records; "
            "read a file with load(path)"
        )
    return _with_warnings(_read(source, "", options), options)


def read_file(path: str | os.PathLike[str] | IO[Any], options: ReadOptions) -> Instance:
    """What `load` does, leaving its warnings in `options.notices`."""
    if isinstance(path, str | os.PathLike):
        name = path
    elif hasattr(type(path), "read"):
        name = path.name if isinstance(getattr(path, "name", None), str) else "the open file"
    else:
        raise InputError(
            "expected a path or an open file; give text, a dictionary or a DataFrame to loads"
        )
    place = file_place(name)
    with located(place):
        instance = _read(_contents(path), Path(os.fsdecode(name)).suffix.lower(), options)
    options.notices = [f"{place}: {notice}" for notice in options.notices]
    return instance


def _with_warnings(instance: Instance, options: ReadOptions) -> Instance:
    for notice in options.notices:
        warnings.warn(notice, stacklevel=3)
    return instance


def _contents(path: str | os.PathLike[str] | IO[Any]) -> str | bytes:
    # A pipe has no size to ask for, so read just enough to see the limit passed.
    try:
        if not isinstance(path, str | os.PathLike):
            return path.read(MAX_BYTES + 1) or b""
        if path != "-":
            with open(path, "rb") as file:
                return file.read(MAX_BYTES + 1)
        if sys.stdin is None:
            raise InputError("it is closed")
        return getattr(sys.stdin, "buffer", sys.stdin).read(MAX_BYTES + 1) or b""
    except (OSError, ValueError) as error:
        raise InputError(f"cannot be read: {getattr(error, 'strerror', None) or error}") from None


def _read(source: Any, ending: str, options: ReadOptions) -> Instance:
    with digit_allowance(), reading_decimals(options.decimals):
        document = _parse(source, ending, options)
        if is_family(document):
            instance = Template(document, options).set_instance()
        elif options.settings:
            raise InputError(
                f"it has no parameters, so {option('--set', 'settings=')} does not apply"
            )
        else:
            instance = instance_from_document(document, options)
    if (noisy := options.decimals.noisy) is not None:
        place = "" if options.decimals.place is None else f"{options.decimals.place}: "
        options.notices.append(
            f"{place}{noisy} looks like the noise of a float. It is read as written, and can "
            f"decide a tie or what fits; {option(f'--round {USUAL_DIGITS}')} rounds such numbers"
        )
    return instance


def read_template(
    source: str | os.PathLike[str] | Mapping[str, Any], options: ReadOptions
) -> Template:
    """The family in a file or a dictionary."""
    with digit_allowance(), reading_decimals(options.decimals):
        document = source
        if not isinstance(source, Mapping):
            document = _parse(_contents(source), Path(os.fsdecode(source)).suffix.lower(), options)
        if not isinstance(document, Mapping) or not is_family(document):
            raise InputError("it has no key `parameters`, so it is one instance and not a family")
        return Template(document, options)


def file_place(path: str | os.PathLike[str]) -> str:
    """How a message names the file."""
    return "standard input" if path == "-" else printable(os.fsdecode(path)[:1000]) or "''"


def _parse(source: Any, ending: str, options: ReadOptions) -> Any:
    if isinstance(source, str | bytes) and len(source) > MAX_BYTES:
        raise InputError(f"it is larger than the limit of {MAX_BYTES >> 20} MiB")
    if isinstance(source, bytes) and is_archive(source):
        name, sheet = read_workbook(source, options.sheet, known_headings(options))
        with located(f"sheet {quoted(name)}"):
            return document_from_table(sheet, options)
    if options.sheet is not None:
        options.notices.append(f"it is no workbook, so {option('--sheet')} does not apply")
    parsed = _parse_text(source, ending, options) if isinstance(source, str | bytes) else source
    if is_frame(source):
        parsed = sheet_of_frame(source)
    elif isinstance(source, list | tuple):
        parsed = sheet_of_records(source)
    if isinstance(parsed, Sheet):
        return document_from_table(parsed, options)
    if options.column or options.ignore:
        flags = f"{option('--column')} and {option('--ignore')}"
        options.notices.append(f"it is no table, so {flags} do not apply")
    return parsed


def _parse_text(source: str | bytes, ending: str, options: ReadOptions) -> Any:
    if ending in _OTHER_WORKBOOKS:
        raise InputError(WORKBOOK)
    text = tidy(source if isinstance(source, str) else decode(source, options))
    if not text or text.isspace():
        raise InputError("it is empty")
    if ending not in ENDINGS or _SURELY_JSON.match(text):
        ending = _fitting_ending(text)
    if ending == ".json":
        return parse_json(text)
    return parse_toml(text) if ending == ".toml" else read_delimited(text, known_headings(options))


def _fitting_ending(text: str) -> str:
    """The format that the first line outside comments looks like."""
    first = found[1] if (found := _FIRST_STATEMENT.search(text)) else ""
    if _LIKE_TOML.match(first):
        return ".toml"
    return ".json" if _LIKE_JSON.match(first) else ".csv"

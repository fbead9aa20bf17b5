"""Reading instance files: JSON, TOML, CSV and TSV."""

import os
import re
import sys
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from prophet_exact.problem.constraints import Constraint
from prophet_exact.problem.errors import InputError, located, printable
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.numbers import NumberLike, digit_allowance
from prophet_exact.problem.option_names import option
from prophet_exact.reading.decoding import WORKBOOK, decode, tidy
from prophet_exact.reading.documents import instance_from_document
from prophet_exact.reading.read_options import ModelLike, ReadOptions
from prophet_exact.reading.syntax import parse_json, parse_toml
from prophet_exact.reading.table_instances import document_from_table
from prophet_exact.reading.templates import Template, is_family

MAX_BYTES = 32 * 2**20

ENDINGS = (".json", ".toml", ".csv", ".tsv")
_WORKBOOK_ENDINGS = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".fods", ".numbers")
_SURELY_JSON = re.compile(r'\s*+\{\s*+["}]')
_FIRST_STATEMENT = re.compile(r"^[ \t]*+(?!#|//)(\S.{0,200})", re.MULTILINE)
_LIKE_JSON = re.compile(r'\{|\[ *(?:[][{"0-9]|$)')
_LIKE_TOML = re.compile(
    r"""\[\[?[ "']*[a-z][\w"'. ]*\]\]?\s*(?:#|$)"""  # [[items]]
    r"""|["']?(?!sep=)[\w.-]+["']?\s*=\s*(?:[\[{"']|[0-9]+\s*(?:#|$))"""  # format = 1
)


def load(
    path: str | os.PathLike[str],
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
) -> Instance:
    """Read a JSON, TOML, CSV or TSV file, or standard input for "-".

    `model` (a kind such as "mnl", a ChoiceModel subclass or an object of one), `outside`, and one
    of `cardinality`, `budget`, `category` (a limit for each) and `constraint` complete or override
    the file. `normalize` rescales probabilities that do not sum to 1, with a warning. `encoding`
    names a code page, and `decimal` ("point" or "comma") settles a number such as 1,234 in a table.
    `settings` gives the parameters of a family their values.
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
    )
    return _with_warnings(read_file(path, options), options)


def loads(
    source: str | bytes | Mapping[str, Any],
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
) -> Instance:
    """Like `load`, for the text or bytes of a file, or a dictionary with the keys of one."""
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
    )
    if not isinstance(source, str | bytes | Mapping):
        raise InputError("expected text, bytes or a dictionary; read a file with load(path)")
    return _with_warnings(_read(source, "", options), options)


def read_file(path: str | os.PathLike[str], options: ReadOptions) -> Instance:
    """What `load` does, leaving its warnings in `options.notices`."""
    if not isinstance(path, str | os.PathLike):
        raise InputError("expected a path; give text or a dictionary to loads")
    place = file_place(path)
    with located(place):
        ending = Path(os.fsdecode(path)).suffix.lower()
        instance = _read(_contents(path), ending, options)
    options.notices = [f"{place}: {notice}" for notice in options.notices]
    return instance


def _with_warnings(instance: Instance, options: ReadOptions) -> Instance:
    for notice in options.notices:
        warnings.warn(notice, stacklevel=3)
    return instance


def _contents(path: str | os.PathLike[str]) -> str | bytes:
    # A pipe has no size to ask for, so read just enough to see the limit passed.
    try:
        if path != "-":
            with open(path, "rb") as file:
                return file.read(MAX_BYTES + 1)
        if sys.stdin is None:
            raise InputError("it is closed")
        return getattr(sys.stdin, "buffer", sys.stdin).read(MAX_BYTES + 1) or b""
    except (OSError, ValueError) as error:
        raise InputError(f"cannot be read: {getattr(error, 'strerror', None) or error}") from None


def _read(source: str | bytes | Mapping[str, Any], ending: str, options: ReadOptions) -> Instance:
    with digit_allowance():
        document = source if isinstance(source, Mapping) else _parse(source, ending, options)
        if is_family(document):
            return Template(document, options).set_instance()
        if options.settings:
            raise InputError(
                f"it has no parameters, so {option('--set', 'settings=')} does not apply"
            )
        return instance_from_document(document, options)


def read_template(
    source: str | os.PathLike[str] | Mapping[str, Any], options: ReadOptions
) -> Template:
    """The family in a file or a dictionary."""
    with digit_allowance():
        document = source
        if not isinstance(source, Mapping):
            document = _parse(_contents(source), Path(os.fsdecode(source)).suffix.lower(), options)
        if not isinstance(document, Mapping) or not is_family(document):
            raise InputError("it has no key `parameters`, so it is one instance and not a family")
        return Template(document, options)


def file_place(path: str | os.PathLike[str]) -> str:
    """How a message names the file."""
    return "standard input" if path == "-" else printable(os.fsdecode(path)[:1000]) or "''"


def _parse(source: str | bytes, ending: str, options: ReadOptions) -> Any:
    if ending in _WORKBOOK_ENDINGS:
        raise InputError(WORKBOOK)
    if len(source) > MAX_BYTES:
        raise InputError(f"it is larger than the limit of {MAX_BYTES >> 20} MiB")
    text = tidy(source if isinstance(source, str) else decode(source, options))
    if not text or text.isspace():
        raise InputError("it is empty")
    if ending not in ENDINGS or _SURELY_JSON.match(text):
        ending = _fitting_ending(text)
    if ending == ".json":
        return parse_json(text)
    return parse_toml(text) if ending == ".toml" else document_from_table(text, options)


def _fitting_ending(text: str) -> str:
    """The format that the first line outside comments looks like."""
    first = found[1] if (found := _FIRST_STATEMENT.search(text)) else ""
    if _LIKE_TOML.match(first):
        return ".toml"
    return ".json" if _LIKE_JSON.match(first) else ".csv"

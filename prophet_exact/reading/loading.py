"""Reading instance files: JSON, TOML and tables."""

import os
import re
import sys
import warnings
from collections.abc import Callable, Collection, Iterable, Mapping
from pathlib import Path
from typing import IO, Any

from prophet_exact.problem.constraints import Constraint
from prophet_exact.problem.decimals import reading_decimals
from prophet_exact.problem.errors import InputError, located, printable, quoted
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.numbers import USUAL_DIGITS, NumberLike, digit_allowance
from prophet_exact.problem.option_names import option
from prophet_exact.reading.cell_ranges import WHOLE_SHEET
from prophet_exact.reading.decoding import WORKBOOK, decode, tidy
from prophet_exact.reading.documents import instance_from_document
from prophet_exact.reading.read_options import ModelLike, ReadOptions
from prophet_exact.reading.syntax import parse_json, parse_toml
from prophet_exact.reading.tables.delimited import read_delimited
from prophet_exact.reading.tables.frames import is_frame, sheet_of_frame, sheet_of_records
from prophet_exact.reading.tables.headings import known_headings
from prophet_exact.reading.tables.items import document_from_table
from prophet_exact.reading.tables.offers import Offer, OfferRows
from prophet_exact.reading.tables.sheets import Sheet
from prophet_exact.reading.tables.workbooks import is_archive, read_worksheet
from prophet_exact.reading.tables.worksheets import table_on_worksheet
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
    outside: NumberLike | None = None,
    cardinality: NumberLike | None = None,
    budget: NumberLike | None = None,
    category: Mapping[str, NumberLike] | None = None,
    constraint: Constraint | None = None,
    normalize: bool = False,
    encoding: str | None = None,
    decimal: str | None = None,
    settings: Mapping[Any, NumberLike] | None = None,
    column: Mapping[str, str] | None = None,
    ignore: Iterable[str] | None = None,
    round: NumberLike | None = None,
    sheet: str | None = None,
    range: str | None = None,
    visible_rows: bool = False,
    keep_rows: bool = False,
    observations: bool = False,
    otherwise_zero: bool = False,
) -> Instance:
    """Read an instance from a JSON, TOML, CSV, TSV or .xlsx file.

    Parameters
    ----------
    path : str, path or open file
        The file, or "-" for standard input. Its ending names the format, or else its text does.
    model : str, type or ChoiceModel, optional
        A bundled kind such as "mnl", a subclass of `ChoiceModel`, or an object of one. A table
        needs it. In any other file it replaces the model.
    outside : number, optional
        The attraction or the utility of the outside option.
    cardinality : int, optional
        Keep at most so many items.
    budget : number, optional
        Keep items whose sizes sum to at most this.
    category : mapping, optional
        A limit for each category, such as ``{"wine": 2, "beer": 1}``.
    constraint : Constraint, optional
        Any constraint. Like the three above, it replaces the file's own.
    normalize : bool, default False
        Rescale each item's probabilities to sum to 1.
    encoding : str, optional
        The code page of a text file, such as "cp1251".
    decimal : {"point", "comma"}, optional
        The decimal mark of a table, which settles a cell such as 1,234.
    settings : mapping, optional
        A value for each parameter of a family, such as ``{"delta": "1/100"}``.
    column : mapping, optional
        The heading that holds each field of a table, such as ``{"revenue": "Margin"}``.
    ignore : iterable of str, optional
        The headings of columns to leave out.
    round : int, optional
        Round each decimal to so many significant digits.
    sheet : str, optional
        The sheet of a workbook. By default it is the only visible one with a table.
    range : str, optional
        Read only these cells of a sheet or a CSV file, header included, such as "A1:D6".
    visible_rows : bool, default False
        Leave out the rows that a sheet hides, by a filter or by hand.
    keep_rows : bool, default False
        Take no row of a table for a total or an average.
    observations : bool, default False
        The rows of one item are equally likely, as in a price history. The table then has no
        column of probabilities.
    otherwise_zero : bool, default False
        What an item's probabilities in a table lack of 1 goes to an outcome with revenue 0.

    Returns
    -------
    Instance
        The checked instance, with every number a Fraction.

    Raises
    ------
    InputError
        If the input is wrong, or a keyword does not apply to it or conflicts with another. The
        message names the place and the cause.

    Warns
    -----
    UserWarning
        For each thing that was skipped or assumed, such as a row of totals.

    See Also
    --------
    loads : The same for text, bytes, a dictionary or a DataFrame.

    Examples
    --------
    Two bids, each won at some chance, of which one may be kept:

    >>> import io
    >>> import prophet_exact as px
    >>> file = io.StringIO("item,revenue,probability\\nbid A,100,0.1\\nbid B,40,0.6")
    >>> bids = px.load(file, model="additive", cardinality=1, otherwise_zero=True)
    >>> px.prophet(bids).value
    Fraction(158, 5)
    """
    options = _options(locals(), "path")
    return _with_warnings(read_file(path, options), options)


def loads(
    source: Any,
    *,
    model: ModelLike | None = None,
    outside: NumberLike | None = None,
    cardinality: NumberLike | None = None,
    budget: NumberLike | None = None,
    category: Mapping[str, NumberLike] | None = None,
    constraint: Constraint | None = None,
    normalize: bool = False,
    encoding: str | None = None,
    decimal: str | None = None,
    settings: Mapping[Any, NumberLike] | None = None,
    column: Mapping[str, str] | None = None,
    ignore: Iterable[str] | None = None,
    round: NumberLike | None = None,
    sheet: str | None = None,
    range: str | None = None,
    visible_rows: bool = False,
    keep_rows: bool = False,
    observations: bool = False,
    otherwise_zero: bool = False,
) -> Instance:
    """Read an instance from text, bytes, a dictionary, a DataFrame or a list of records.

    Parameters
    ----------
    source : str, bytes, mapping, DataFrame or list
        The text or the bytes of a file, or a dictionary with the keys of a JSON file. A pandas
        DataFrame, or a list with a dictionary for each row, is read as a table.
    model : str, type or ChoiceModel, optional
        A bundled kind such as "mnl", a subclass of `ChoiceModel`, or an object of one. A table
        needs it. In any other file it replaces the model.
    outside : number, optional
        The attraction or the utility of the outside option.
    cardinality : int, optional
        Keep at most so many items.
    budget : number, optional
        Keep items whose sizes sum to at most this.
    category : mapping, optional
        A limit for each category, such as ``{"wine": 2, "beer": 1}``.
    constraint : Constraint, optional
        Any constraint. Like the three above, it replaces the file's own.
    normalize : bool, default False
        Rescale each item's probabilities to sum to 1.
    encoding : str, optional
        The code page of a text file, such as "cp1251".
    decimal : {"point", "comma"}, optional
        The decimal mark of a table, which settles a cell such as 1,234.
    settings : mapping, optional
        A value for each parameter of a family, such as ``{"delta": "1/100"}``.
    column : mapping, optional
        The heading that holds each field of a table, such as ``{"revenue": "Margin"}``.
    ignore : iterable of str, optional
        The headings of columns to leave out.
    round : int, optional
        Round each decimal to so many significant digits.
    sheet : str, optional
        The sheet of a workbook. By default it is the only visible one with a table.
    range : str, optional
        Read only these cells of a sheet or a CSV file, header included, such as "A1:D6".
    visible_rows : bool, default False
        Leave out the rows that a sheet hides, by a filter or by hand.
    keep_rows : bool, default False
        Take no row of a table for a total or an average.
    observations : bool, default False
        The rows of one item are equally likely, as in a price history. The table then has no
        column of probabilities.
    otherwise_zero : bool, default False
        What an item's probabilities in a table lack of 1 goes to an outcome with revenue 0.

    Returns
    -------
    Instance
        The checked instance, with every number a Fraction.

    Raises
    ------
    InputError
        If the input is wrong, or a keyword does not apply to it or conflicts with another. The
        message names the place and the cause.

    Warns
    -----
    UserWarning
        For each thing that was skipped or assumed, such as a row of totals.

    See Also
    --------
    load : The same for a file.

    Examples
    --------
    A price history, in which each item's rows are equally likely:

    >>> import prophet_exact as px
    >>> history = "item,revenue\\noak,3\\noak,9\\nash,4\\nash,6"
    >>> timber = px.loads(history, model="additive", cardinality=1, observations=True)
    >>> px.prophet(timber).value
    Fraction(7, 1)
    """
    options = _options(locals(), "source")
    if not (isinstance(source, str | bytes | Mapping | list | tuple) or is_frame(source)):
        raise InputError(
            "expected text, bytes, a dictionary, a DataFrame or a list of records; "
            "read a file with load(path)"
        )
    return _with_warnings(_read(source, "", options), options)


def _options(arguments: Mapping[str, Any], source_name: str) -> ReadOptions:
    """Every argument of `load` or `loads` but the first is a keyword of ReadOptions."""
    return ReadOptions(**{name: value for name, value in arguments.items() if name != source_name})


def read_file(path: str | os.PathLike[str] | IO[Any], options: ReadOptions) -> Instance:
    """What `load` does, leaving its warnings in `options.notices`."""
    name = _file_name(path)
    place = file_place(name)
    with located(place):
        instance = _read(_contents(path), _ending(name), options)
    options.notices = [f"{place}: {notice}" for notice in options.notices]
    return instance


def _file_name(path: str | os.PathLike[str] | IO[Any]) -> str | os.PathLike[str]:
    if isinstance(path, str | os.PathLike):
        return path
    if hasattr(type(path), "read"):
        return path.name if isinstance(getattr(path, "name", None), str) else "the open file"
    raise InputError(
        "expected a path or an open file; give text, a dictionary or a DataFrame to loads"
    )


def read_offers(source: Any, names: Collection[str], options: ReadOptions) -> list[Offer]:
    """The offers in a file, a DataFrame or a list of records. `names` are those of the items."""
    is_data = is_frame(source) or isinstance(source, list | tuple)
    if not (is_data or isinstance(source, str | os.PathLike) or hasattr(type(source), "read")):
        raise InputError("offers: expected a path, an open file, a DataFrame or a list of records")
    place = "offers" if is_data else file_place(_file_name(source))
    offers: list[Offer] = []

    def from_table(sheet: Sheet, options: ReadOptions) -> None:
        assert options.model is not None
        offers.extend(OfferRows(sheet, options.model, options).read(names))

    with located(place), digit_allowance(), reading_decimals(options.decimals):
        contents = source if is_data else _contents(source)
        ending = "" if is_data else _ending(_file_name(source))
        if _parse(contents, ending, options, from_table) is not None:
            raise InputError(
                "it is JSON or TOML, and offers come in a table with the columns item and revenue; "
                "the instance is the first file"
            )
    _note_noise(options)
    options.notices = [f"{place}: {notice}" for notice in options.notices]
    return [offer._replace(place=f"{place}: {offer.place}") for offer in offers]


def _ending(path: str | os.PathLike[str]) -> str:
    return Path(os.fsdecode(path)).suffix.lower()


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


def _read(source: object, ending: str, options: ReadOptions) -> Instance:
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
    _note_noise(options)
    return instance


def _note_noise(options: ReadOptions) -> None:
    if (noisy := options.decimals.noisy) is not None:
        place = "" if options.decimals.place is None else f"{options.decimals.place}: "
        options.notices.append(
            f"{place}{noisy} looks like the noise of a float. It is read as written, and can "
            f"decide a tie or what fits; {option(f'--round {USUAL_DIGITS}')} rounds such numbers"
        )


def read_template(
    source: str | os.PathLike[str] | Mapping[str, Any], options: ReadOptions
) -> Template:
    """The family in a file or a dictionary."""
    with digit_allowance(), reading_decimals(options.decimals):
        if isinstance(source, Mapping):
            document = _parse(source, "", options)
        else:
            document = _parse(_contents(source), _ending(source), options)
        if not isinstance(document, Mapping) or not is_family(document):
            raise InputError("it has no key `parameters`, so it is one instance and not a family")
        return Template(document, options)


def file_place(path: str | os.PathLike[str]) -> str:
    """How a message names the file."""
    return "standard input" if path == "-" else printable(os.fsdecode(path)[:1000]) or "''"


def _parse(
    source: object,
    ending: str,
    options: ReadOptions,
    from_table: Callable[[Sheet, ReadOptions], object] = document_from_table,
) -> Any:
    """Any source as the dictionary that a JSON file would hold, not yet checked.

    A table becomes whatever `from_table` makes of it.
    """
    if isinstance(source, str | bytes) and len(source) > MAX_BYTES:
        raise InputError(f"it is larger than the limit of {MAX_BYTES >> 20} MiB")
    if isinstance(source, bytes) and is_archive(source):
        area = options.range or WHOLE_SHEET
        name, rows, layout = read_worksheet(source, options.sheet, known_headings(options), area)
        with located(f"sheet {quoted(name)}"):
            return from_table(table_on_worksheet(rows, layout, options), options)
    parsed = _parse_text(source, ending, options) if isinstance(source, str | bytes) else source
    if is_frame(source):
        parsed = sheet_of_frame(source)
    elif isinstance(source, list | tuple):
        parsed = sheet_of_records(source)
    table = parsed if isinstance(parsed, Sheet) else None
    _check_options_without_a_workbook(table, options)
    return parsed if table is None else from_table(table, options)


def _check_options_without_a_workbook(table: Sheet | None, options: ReadOptions) -> None:
    """Refuse or note each option that does not apply. JSON and TOML have no table."""
    if options.visible_rows:
        raise InputError(
            f"only a workbook has hidden rows, so {option('--visible-rows')} does not apply"
        )
    if options.range is not None and (table is None or table.first_column is None):
        raise InputError(f"it is no workbook or CSV file, so {option('--range')} does not apply")
    if options.sheet is not None:
        options.notices.append(f"it is no workbook, so {option('--sheet')} does not apply")
    if table is None:
        for_tables = {
            "--observations": options.observations,
            "--otherwise-zero": options.otherwise_zero,
            "--keep-rows": options.keep_rows,
        }
        for flag, is_given in for_tables.items():
            if is_given:
                raise InputError(f"it is no table, so {option(flag)} does not apply")
        if options.column or options.ignore:
            flags = f"{option('--column')} and {option('--ignore')}"
            options.notices.append(f"it is no table, so {flags} do not apply")


def _parse_text(source: str | bytes, ending: str, options: ReadOptions) -> Any:
    """The content of JSON or TOML, or the Sheet of a delimited table."""
    if ending in _OTHER_WORKBOOKS:
        raise InputError(WORKBOOK)
    text = tidy(source if isinstance(source, str) else decode(source, options))
    if not text or text.isspace():
        raise InputError("it is empty")
    if ending not in ENDINGS or _SURELY_JSON.match(text):
        ending = _fitting_ending(text)
    if ending == ".json":
        return parse_json(text)
    return parse_toml(text) if ending == ".toml" else read_delimited(text, options)


def _fitting_ending(text: str) -> str:
    """The format that the first line outside comments looks like."""
    first = found[1] if (found := _FIRST_STATEMENT.search(text)) else ""
    if _LIKE_TOML.match(first):
        return ".toml"
    return ".json" if _LIKE_JSON.match(first) else ".csv"

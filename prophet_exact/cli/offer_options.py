"""The flags that say how to read a table of offers.

`decide` reads two files. The usual flags, such as --sheet, are for the instance. Each has a twin,
such as --offers-sheet. Where the instance is no table, the usual flags go to the offers.
"""

from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Annotated, Any

from typer import Option

from prophet_exact.cli.assignments import read_assignments
from prophet_exact.cli.source import SourceOptions

#: These say how text and numbers are written, so they serve both files.
_FOR_BOTH = ("encoding", "decimal", "round")


@dataclass(frozen=True)
class OfferOptions:
    offers_column: Annotated[
        list[str] | None, Option(metavar="FIELD=HEADING", help="Like --column, for OFFERS.")
    ] = None
    offers_ignore: Annotated[
        list[str] | None, Option(metavar="HEADING", help="Like --ignore, for OFFERS.")
    ] = None
    offers_sheet: Annotated[str | None, Option(metavar="NAME", help="The sheet of OFFERS.")] = None
    offers_range: Annotated[
        str | None, Option(metavar="A1:D6", help="Like --range, for OFFERS.")
    ] = None
    offers_visible_rows: Annotated[
        bool, Option("--offers-visible-rows", help="Like --visible-rows, for OFFERS.")
    ] = False
    offers_keep_rows: Annotated[
        bool, Option("--offers-keep-rows", help="Like --keep-rows, for OFFERS.")
    ] = False
    offers_encoding: Annotated[
        str | None, Option(metavar="NAME", help="If OFFERS differs from --encoding.")
    ] = None
    offers_decimal: Annotated[
        str | None, Option(metavar="MARK", help="If OFFERS differs from --decimal.")
    ] = None

    def flag_names(self) -> dict[str, str]:
        """For each usual flag, its twin."""
        twins = (f"--{name.replace('_', '-')}" for name in asdict(self))
        return {twin.replace("offers-", ""): twin for twin in twins}

    def share_out(self, source: SourceOptions, file: str) -> tuple[SourceOptions, dict[str, Any]]:
        """The flags that are left for the instance, and the keywords for reading the offers."""
        given = {name.removeprefix("offers_"): value for name, value in asdict(self).items()}
        # A table does not name its model, so without --model the instance is none.
        is_table = source.model is not None and Path(file).suffix.lower() not in (".json", ".toml")
        handed_over = [] if is_table else [name for name in given if name not in _FOR_BOTH]
        for name in (*_FOR_BOTH, *handed_over):
            given[name] = given.get(name) or getattr(source, name)
        unset = SourceOptions()
        source = replace(source, **{name: getattr(unset, name) for name in handed_over})
        given["column"] = read_assignments(given["column"], "--offers-column", "revenue=Quote")
        return source, given

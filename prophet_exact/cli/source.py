"""The instance file and the flags that complete or override it."""

import os
from dataclasses import asdict, dataclass, make_dataclass
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from prophet_exact.cli.assignments import read_assignments
from prophet_exact.problem.constraints import (
    CONSTRAINTS,
    Constraint,
    Flag,
    constraint_flags,
    declared_constraint,
)
from prophet_exact.problem.errors import InputError, located, quoted, unknown
from prophet_exact.problem.models import MODELS, ChoiceModel

if TYPE_CHECKING:
    from prophet_exact.problem.instance import Instance

InstanceFile = Annotated[
    str,
    Argument(metavar="FILE", help="A JSON, TOML, CSV, TSV or .xlsx file; - is standard input."),
]


@dataclass(frozen=True)
class _ModelOptions:
    model: Annotated[
        str | None,
        Option("--model", metavar="MODEL", help=f"{', '.join(MODELS)}, or your own FILE.py:CLASS."),
    ] = None
    outside: Annotated[
        str | None, Option(metavar="X", help="The outside option's attraction or utility.")
    ] = None


def _as_field(flag: Flag) -> tuple[str, object, None]:
    """The name, the annotation and the default of the dataclass field for a constraint's flag."""
    option = Option(f"--{flag.name}", metavar=flag.metavar, help=flag.help)
    value = list[str] if flag.pairs else str
    return flag.name, Annotated[value | None, option], None


def _read_pairs(flag: Flag, given: list[str] | None) -> dict[str, str] | None:
    """A repeated NAME=VALUE flag as a mapping, or None if it was not given."""
    pairs: dict[str, str] = {}
    for pair in given or ():
        # A name may hold an equals sign, and a number cannot.
        name, _, value = (part.strip() for part in pair.rpartition("="))
        if not name:
            raise InputError(f"--{flag.name} {quoted(pair)}: expected {flag.metavar}")
        if name in pairs:
            raise InputError(f"--{flag.name}: {quoted(name)} is given twice")
        pairs[name] = value
    return pairs or None


_ConstraintOptions = make_dataclass(
    "_ConstraintOptions", map(_as_field, constraint_flags()), bases=(_ModelOptions,), frozen=True
)


@dataclass(frozen=True)
class SourceOptions(_ConstraintOptions):  # type: ignore[misc, valid-type]
    """Every flag that says how to read a file. Each field is a keyword of `load`."""

    constraint: Annotated[
        str | None,
        Option(metavar="RULE", help="none lifts the file's constraint; or your own FILE.py:CLASS."),
    ] = None
    settings: Annotated[
        list[str] | None,
        Option("--set", metavar="KEY=VALUE", help="Set a parameter of a family; repeat it."),
    ] = None
    normalize: Annotated[
        bool, Option("--normalize", help="Rescale probabilities that do not sum to 1.")
    ] = False
    encoding: Annotated[
        str | None, Option(metavar="NAME", help="The file's code page, such as cp1250.")
    ] = None
    decimal: Annotated[
        str | None, Option(metavar="MARK", help="A table's decimal mark: point or comma.")
    ] = None

    column: Annotated[
        list[str] | None,
        Option(metavar="FIELD=HEADING", help="Which column of a table holds a field; repeat it."),
    ] = None
    ignore: Annotated[
        list[str] | None, Option(metavar="HEADING", help="Leave a column out; repeat it.")
    ] = None
    round: Annotated[
        str | None,
        Option(metavar="DIGITS", help="Round each decimal to so many significant digits."),
    ] = None
    sheet: Annotated[str | None, Option(metavar="NAME", help="The sheet of a workbook.")] = None
    range: Annotated[
        str | None, Option(metavar="A1:D6", help="Read only these cells of a sheet or a CSV file.")
    ] = None
    visible_rows: Annotated[
        bool, Option("--visible-rows", help="Leave out the rows that a sheet hides.")
    ] = False
    keep_rows: Annotated[
        bool, Option("--keep-rows", help="Take no row of a table for a total or an average.")
    ] = False
    observations: Annotated[
        bool, Option("--observations", help="An item's rows are equally likely, as in a history.")
    ] = False
    otherwise_zero: Annotated[
        bool, Option("--otherwise-zero", help="What an item's chances lack of 1 earns nothing.")
    ] = False

    def keywords(self) -> dict[str, Any]:
        """The flags as keywords of `load`. This runs any code that they name."""
        from prophet_exact.reading.user_code import load_class, names_code

        keywords = asdict(self)
        keywords["settings"] = read_assignments(self.settings) or None
        keywords["column"] = read_assignments(self.column, "--column", "revenue=Margin") or None
        for flag in constraint_flags():
            if flag.pairs:
                keywords[flag.name] = _read_pairs(flag, keywords[flag.name])
        if self.model is not None and names_code(self.model):
            with located("--model"):
                keywords["model"] = load_class(self.model, ChoiceModel)
        if self.constraint is not None:
            with located("--constraint"):
                keywords["constraint"] = _named_constraint(self.constraint)
        return keywords

    def load(self, path: str, **overriding: Any) -> "Instance":
        """Read the file. Any notice about it is a warning, which a command prints once."""
        from prophet_exact.reading.loading import load

        if path != "-" and not os.path.lexists(path):
            _refuse_an_example(path)
        return load(path, **self.keywords() | overriding)


def _named_constraint(name: str) -> Constraint:
    """A bundled constraint that takes no limit, such as none, or a user's FILE.py:CLASS."""
    from prophet_exact.reading.user_code import load_object, names_code

    limitless = [kind for kind, known in CONSTRAINTS.items() if not declared_constraint(known).keys]
    if name in limitless:
        return CONSTRAINTS[name]()
    if names_code(name):
        constraint: Constraint = load_object(name, Constraint)
        return constraint
    flags = " or ".join(f"--{flag.name} {flag.metavar}" for flag in constraint_flags())
    raise unknown("rule", name, [*limitless, f"FILE.py:CLASS (or use {flags})"])


def _refuse_an_example(name: str) -> None:
    """If a missing file has the name of a bundled example, say how to use that."""
    from prophet_exact.examples import list_examples

    if name in (example.name for example in list_examples().examples):
        raise InputError(
            f"{name}: there is no such file, but there is such an example; pipe it in, as in: "
            f"prophet-exact example {name} | prophet-exact certify -"
        )

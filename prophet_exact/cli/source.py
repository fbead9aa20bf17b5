"""The instance file and the flags that complete or override it."""

import sys
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from prophet_exact.cli.progress import clear_progress
from prophet_exact.problem.errors import located, printable, unknown

if TYPE_CHECKING:
    from prophet_exact.problem.instance import Instance

InstanceFile = Annotated[
    str,
    Argument(metavar="FILE", help="A JSON, TOML, CSV or TSV instance; - reads standard input."),
]


@dataclass(frozen=True)
class SourceOptions:
    model: Annotated[
        str | None,
        Option("--model", metavar="MODEL", help="mnl, gam, lcf, rum, or your own FILE.py:CLASS."),
    ] = None
    outside: Annotated[
        str | None, Option(metavar="X", help="The outside option's attraction or utility.")
    ] = None
    cardinality: Annotated[str | None, Option(metavar="K", help="Keep at most K items.")] = None
    budget: Annotated[
        str | None, Option(metavar="B", help="Keep items whose sizes sum to at most B.")
    ] = None
    constraint: Annotated[
        str | None,
        Option(metavar="RULE", help="none lifts the file's constraint; or your own FILE.py:CLASS."),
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

    def keywords(self) -> dict[str, Any]:
        """The flags as keywords of `load`. This runs any code that they name."""
        from prophet_exact.problem.constraints import Constraint, Unconstrained
        from prophet_exact.problem.models import ChoiceModel
        from prophet_exact.reading.user_code import construct, load_class, names_code

        keywords = asdict(self)
        if self.model is not None and names_code(self.model):
            with located("--model"):
                keywords["model"] = load_class(self.model, ChoiceModel)
        with located("--constraint"):
            if self.constraint == "none":
                keywords["constraint"] = Unconstrained()
            elif self.constraint is not None and names_code(self.constraint):
                keywords["constraint"] = construct(load_class(self.constraint, Constraint))
            elif self.constraint is not None:
                others = ["none", "FILE.py:CLASS (or use --cardinality K or --budget B)"]
                raise unknown("rule", self.constraint, others)
        return keywords

    def load(self, path: str) -> "Instance":
        """Read the file, and print any notice about it on standard error."""
        from prophet_exact.reading.loading import read_file
        from prophet_exact.reading.read_options import ReadOptions

        options = ReadOptions(**self.keywords())
        instance = read_file(path, options)
        for notice in options.notices:
            clear_progress()
            print(f"prophet-exact: note: {printable(notice)}", file=sys.stderr)
        return instance

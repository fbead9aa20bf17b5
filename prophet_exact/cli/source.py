"""The instance file and the flags that complete or override it."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated

from typer import Argument

if TYPE_CHECKING:
    from prophet_exact.problem.instance import Instance

InstanceFile = Annotated[
    str, Argument(metavar="FILE", help="The instance file; - reads standard input.")
]


@dataclass(frozen=True)
class SourceOptions:
    def load(self, path: str) -> "Instance":
        from prophet_exact.formats.reading import load

        return load(path)

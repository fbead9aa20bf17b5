"""The flags that say where `search` and `sweep` run."""

from dataclasses import dataclass
from typing import Annotated

from typer import Option


@dataclass(frozen=True)
class ClusterOptions:
    workers: Annotated[
        str | None, Option(metavar="N", help="Local processes. [default: one for each core]")
    ] = None
    scheduler: Annotated[
        str | None, Option(metavar="ADDRESS", help="Run on this Dask cluster instead.")
    ] = None

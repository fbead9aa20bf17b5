"""The command `example`."""

import sys
from typing import Annotated

from typer import Argument

from prophet_exact.cli.options import OutputOptions


def command(
    name: Annotated[str | None, Argument(help="Leave it out to list the examples.")] = None,
    *,
    output: OutputOptions,
) -> int:
    """Print a bundled instance as JSON."""
    from prophet_exact.examples import example
    from prophet_exact.formats.records import to_json

    sys.stdout.write(to_json(example(name or "")))
    return 0

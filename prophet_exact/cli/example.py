"""The command `example`."""

from typing import Annotated

from typer import Argument, Option

from prophet_exact.cli.assignments import read_assignments
from prophet_exact.cli.console import emit
from prophet_exact.cli.options import LimitOptions, OutputOptions
from prophet_exact.problem.errors import InputError


def command(
    name: Annotated[str | None, Argument(help="Leave it out to list the examples.")] = None,
    *,
    assignments: Annotated[
        list[str] | None, Option("--set", metavar="KEY=VALUE", help="Set a parameter.")
    ] = None,
    describe: Annotated[
        bool, Option("--describe", help="Give a construction's statement, source and values.")
    ] = False,
    output: OutputOptions,
    bounds: LimitOptions,
) -> int:
    """Print a bundled instance or a construction as JSON."""
    from prophet_exact.examples import example, list_examples
    from prophet_exact.families.constructions import examine
    from prophet_exact.reports.records import to_json

    settings, limits = read_assignments(assignments), bounds.limits()
    if name is None:
        if settings or describe:
            raise InputError(f"{'--set' if settings else '--describe'} needs an example's name")
        output.show(list_examples())
    elif describe:
        output.show(examine(name, settings, limits))
    elif output.format not in (None, "json"):
        raise InputError("--format: an instance is printed as JSON; --describe gives a table")
    else:
        emit(to_json(example(name, **settings)))
    return 0

"""The command `prove`."""

import sys
from typing import Annotated

from typer import Argument, Option

from prophet_exact.cli.conditions import QueryOptions
from prophet_exact.cli.options import LimitOptions, OutputOptions
from prophet_exact.problem.errors import InputError

_EXIT_CODES = {"proved": 0, "refuted": 1, "unknown": 3}


def command(
    names: Annotated[
        list[str] | None,
        Argument(metavar="[NAME]...", help="Results such as mnl, policy-split or two-item."),
    ] = None,
    *,
    cross_check: Annotated[
        bool, Option("--cross-check", help="Ask cvc5 too, and list what only one solver decides.")
    ] = False,
    coq: Annotated[
        bool, Option("--coq", help="Have Coq check the theorems too. It needs Coq and a clone.")
    ] = False,
    export: Annotated[
        str | None, Option(metavar="FOLDER", help="Write every obligation as an SMT-LIB file.")
    ] = None,
    query: QueryOptions,
    output: OutputOptions,
    bounds: LimitOptions,
) -> int:
    """Check the catalogue of symbolic results."""
    from prophet_exact.symbolic.catalogue.proving import overall_status, prove

    if export == "-":
        raise InputError("--export writes many files; give it a folder, such as ./smt")
    result = prove(
        *names or (),
        cross_check=cross_check,
        coq=coq,
        export=export,
        query_seconds=query.seconds(),
        limits=bounds.limits(),
    )
    output.show(result)
    status = overall_status([proof.status for proof in result.results])
    if export is not None and status != "proved":
        print("prophet-exact: nothing is exported, since not all is proved", file=sys.stderr)
    return _EXIT_CODES[status]

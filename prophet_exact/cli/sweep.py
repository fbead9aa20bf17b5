"""The command `sweep`."""

import sys
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from prophet_exact.cli.assignments import read_assignments
from prophet_exact.cli.cluster_options import ClusterOptions
from prophet_exact.cli.destinations import check_destinations
from prophet_exact.cli.options import LimitOptions, OutputOptions
from prophet_exact.cli.progress import clear_progress, show_progress
from prophet_exact.cli.search import SellerOrder
from prophet_exact.cli.seller_options import Benchmark, named_seller
from prophet_exact.cli.source import SourceOptions
from prophet_exact.problem.errors import InputError


@dataclass(frozen=True)
class GridOptions(SourceOptions):
    settings: Annotated[
        list[str] | None,
        Option("--set", metavar="KEY=VALUES", help="A parameter's values: A,B or FIRST:LAST:STEP."),
    ] = None


def command(
    sources: Annotated[
        list[str], Argument(metavar="SOURCE...", help="A construction, or files and folders.")
    ],
    *,
    against: Annotated[
        list[str] | None,
        Option(metavar="SELLER", help="online, a policy or FILE.py:CLASS. Repeat it."),
    ] = None,
    order: SellerOrder = None,
    benchmark: Benchmark = "prophet",
    output: Annotated[
        str | None, Option(metavar="FILE", help="Write the rows to a .csv or .json file.")
    ] = None,
    shown: OutputOptions,
    cluster: ClusterOptions,
    source: GridOptions,
    bounds: LimitOptions,
) -> int:
    """Evaluate a construction or a family over a grid, or many files.

    A bad or oversized case is reported in its row, and the rest go on. The limits apply to each
    case. Exits 1 if a guarantee fails, and 2 or 3 only if no case could be evaluated.
    """
    from prophet_exact.families.constructions import RECIPES
    from prophet_exact.reading.read_options import ReadOptions
    from prophet_exact.reports.export import to_csv
    from prophet_exact.reports.files import write_atomically
    from prophet_exact.reports.records import to_json
    from prophet_exact.searching.executors import guarding
    from prophet_exact.searching.sweep import expand, sweep

    named = sources[0] if len(sources) == 1 else sources
    is_construction = isinstance(named, str) and named in RECIPES
    grid, source = read_assignments(source.settings), replace(source, settings=None)
    ReadOptions(**source.keywords())  # A bad flag is refused once, not in every row.
    if is_construction and source != GridOptions():
        raise InputError("the flags that override a file do not apply to a construction; use --set")
    sellers = [named_seller("--against", name) for name in against or ()]
    cases = named if is_construction else expand(named)
    writers = {".csv": to_csv, ".json": to_json}
    if output is not None:
        if Path(output).suffix.lower() not in writers:
            raise InputError("--output: the name must end in .csv or .json")
        for path in ["-"] if is_construction else cases:
            check_destinations(str(path), output)
    with guarding([] if output is None else [output]):
        result = sweep(
            cases,
            grid,
            against=sellers or None,
            benchmark=benchmark,
            order=order,
            **vars(cluster),
            limits=bounds.limits(for_each_case=True),
            reader=source.load,
            progress=lambda done, total: show_progress(f"{done:,} of {total:,} cases"),
        )
    if output is not None:
        write_atomically(output, writers[Path(output).suffix.lower()](result))
    if output is None or shown != OutputOptions():
        shown.show(result)
    clear_progress()
    failed = [row.status for row in result.rows if row.status != "ok"]
    if failed:
        counts = f"{len(failed):,} of {len(result.rows):,} rows"
        print(f"prophet-exact: note: {counts} hold an error", file=sys.stderr)
    if len(failed) == len(result.rows):
        return 2 if "bad-input" in failed else 3
    return 1 if any(row.holds is False for row in result.rows) else 0

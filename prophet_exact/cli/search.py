"""The command `search`."""

import shutil
import sys
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated

from typer import Option

from prophet_exact.cli.certificate_option import CertificateOption
from prophet_exact.cli.cluster_options import ClusterOptions
from prophet_exact.cli.console import emit
from prophet_exact.cli.destinations import check_destinations
from prophet_exact.cli.options import LimitOptions, OutputOptions
from prophet_exact.cli.progress import show_progress
from prophet_exact.cli.seller_options import Benchmark, named_seller
from prophet_exact.cli.source import SourceOptions
from prophet_exact.problem.constraints import CONSTRAINTS
from prophet_exact.problem.errors import InputError, printable
from prophet_exact.problem.models import MODELS
from prophet_exact.problem.orders import ALMIGHTY, GIVEN, order_names

if TYPE_CHECKING:
    from prophet_exact.searching.search import SearchResult

SellerOrder = Annotated[
    str | None,
    Option(
        help=f"The arrival order: {', '.join(order_names())}. "
        f"[default: {GIVEN}, or {ALMIGHTY} for a policy]"
    ),
]


@dataclass(frozen=True)
class SettingOptions:
    items: Annotated[str, Option(metavar="N", help="The number of items.")]
    constraint: Annotated[
        str | None,
        Option(
            metavar="KIND",
            help=f"{', '.join(CONSTRAINTS)} or FILE.py:CLASS. A limit's flag implies it.",
        ),
    ] = None
    against: Annotated[
        str, Option(metavar="SELLER", help="online, a policy, or FILE.py:CLASS.")
    ] = "online"
    order: SellerOrder = None
    model: Annotated[str, Option(metavar="KIND", help=f"{', '.join(MODELS)} or FILE.py:CLASS.")] = (
        "mnl"
    )
    benchmark: Benchmark = "prophet"
    outcomes: Annotated[
        str | None, Option(metavar="N", help="Of each item. [default: 2, or 3 if identical]")
    ] = None
    identical: Annotated[bool, Option("--identical", help="Make all items alike.")] = False
    cardinality: Annotated[
        str | None, Option(metavar="K", help="The limit k. [default: 2, or 1 for two items]")
    ] = None
    beta: Annotated[
        str | None, Option(metavar="X", help="Cap each size at this share of the budget.")
    ] = None
    category: Annotated[
        list[str] | None,
        Option(metavar="NAME=K", help="A category's limit; repeat it. [default: a=1 and b=1]"),
    ] = None
    outside: Annotated[
        str | None, Option(metavar="X", help="The outside attraction; 0 always sells. [default: 1]")
    ] = None


@dataclass(frozen=True)
class RunOptions:
    seconds: Annotated[
        str | None, Option(metavar="S", help="Search this long. [default: 60, or no limit]")
    ] = None
    evaluations: Annotated[
        str | None, Option(metavar="N", help="Stop at this many in all: a repeatable budget.")
    ] = None
    seed: Annotated[str, Option(metavar="S", help="For the random starts.")] = "0"
    output: Annotated[
        str | None,
        Option(metavar="FILE", help="Keep the best instance here with a certificate; - prints it."),
    ] = None
    resume: Annotated[bool, Option("--resume", help="Go on with the search of --output.")] = False


def command(
    setting: SettingOptions,
    run: RunOptions,
    cluster: ClusterOptions,
    shown: OutputOptions,
    proof: CertificateOption,
    bounds: LimitOptions,
) -> int:
    """Hunt for a hard instance, and certify its exact ratio.

    --output hard.json also writes hard.certificate.json for `verify`, and hard.search.json for
    --resume. All three hold the best so far, so Ctrl-C loses only the starts that are running.
    --output - prints the instance alone, as JSON for another command.
    """
    from prophet_exact.reading.documents import is_bundled
    from prophet_exact.reading.user_code import names_code
    from prophet_exact.reports.listing import listing
    from prophet_exact.reports.records import to_json
    from prophet_exact.reports.report import Bound
    from prophet_exact.reports.terminal import cell_text, render_text
    from prophet_exact.searching.checkpoint import companions
    from prophet_exact.searching.executors import guarding
    from prophet_exact.searching.search import search

    piped = run.output == "-"
    if piped and shown != OutputOptions():
        raise InputError("--output - prints the instance alone; leave out --json and --format")
    output = None if piped else run.output
    state = str(companions(output)[1]) if output else None
    latest: list[SearchResult] = []

    def summary(best: "SearchResult") -> str:
        ratio = cell_text(Bound(best.ratio, "down"))
        return f"{best.evaluations:,} evaluations; best ratio {ratio}"

    def progress(best: "SearchResult") -> None:
        latest[:] = [best]
        show_progress(summary(best))

    def finish(best: "SearchResult") -> None:
        proof.write(best.exact)
        if piped:
            emit(to_json(best.instance))
            note = summary(best)
        else:
            shown.show(best)
            note = "--output FILE keeps the instance, and --output - prints it as JSON"
        if output is not None:
            note = f"the instance is in {printable(output)}"
            note += ", with its certificate beside it" if is_bundled(best.instance) else ""
        if shown.kind == "text" and not piped:
            width = shutil.get_terminal_size((100, 24)).columns
            emit("\n" + render_text(listing(best.instance), width), for_people=True)
        if not shown.json:
            print(f"prophet-exact: note: {note}", file=sys.stderr)

    arguments = {**vars(setting), **vars(run), **vars(cluster), "output": output}
    own = {
        key: arguments[key] for key in ("model", "constraint") if names_code(arguments[key] or "")
    }
    read = SourceOptions(category=setting.category, **own).keywords()
    arguments |= {key: read[key] for key in ("category", *own)}
    arguments["against"] = named_seller("--against", setting.against)
    check_destinations("-", run.output, state, proof.certificate)
    if own and proof.certificate is not None:
        raise InputError("--certificate: the checker knows no model or constraint of your own")
    limits = bounds.limits(for_each_case=True)
    try:
        with guarding([] if proof.certificate in (None, "-") else [str(proof.certificate)]):
            result = search(**arguments, limits=limits, progress=progress)
    except KeyboardInterrupt:
        if latest:
            finish(latest[0])
        raise
    finish(result)
    return 1 if result.holds is False else 0

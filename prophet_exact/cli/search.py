"""The command `search`."""

import shutil
import sys
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from prophet_exact.cli.certificate_option import CertificateOption
from prophet_exact.cli.cluster_options import ClusterOptions
from prophet_exact.cli.console import emit
from prophet_exact.cli.destinations import STANDARD_STREAM, check_destinations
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
    from prophet_exact.searching.checkpoint import companions
    from prophet_exact.searching.executors import guarding
    from prophet_exact.searching.search import search

    is_piped = run.output == STANDARD_STREAM
    if is_piped and shown != OutputOptions():
        raise InputError("--output - prints the instance alone; leave out --json and --format")
    output = None if is_piped else run.output
    keywords = {**_keywords(setting), **vars(run), **vars(cluster), "output": output}
    state = str(companions(output)[1]) if output else None
    check_destinations(STANDARD_STREAM, run.output, state, proof.certificate)
    if _own_classes(setting) and proof.certificate is not None:
        raise InputError("--certificate: the checker knows no model or constraint of your own")
    # `search` guards its own three files against what the workers read.
    certificates = [path for path in [proof.certificate] if path and path != STANDARD_STREAM]
    best_so_far: SearchResult | None = None

    def progress(best: "SearchResult") -> None:
        nonlocal best_so_far
        best_so_far = best
        show_progress(_summary(best))

    def finish(best: "SearchResult") -> None:
        proof.write(best.exact)
        note = _show(best, run.output, shown)
        if not shown.json:
            print(f"prophet-exact: note: {note}", file=sys.stderr)

    try:
        with guarding(certificates):
            result = search(**keywords, limits=bounds.limits(for_each_case=True), progress=progress)
    except KeyboardInterrupt:
        if best_so_far is not None:
            finish(best_so_far)
        raise
    finish(result)
    return 1 if result.holds is False else 0


def _own_classes(setting: SettingOptions) -> dict[str, Any]:
    """Those of the flags --model and --constraint that name a user's class, with their text."""
    from prophet_exact.reading.user_code import names_code

    flags = {"model": setting.model, "constraint": setting.constraint}
    return {name: text for name, text in flags.items() if text and names_code(text)}


def _keywords(setting: SettingOptions) -> dict[str, Any]:
    """The flags as keywords of `search`. This runs any code that they name."""
    own = _own_classes(setting)
    read = SourceOptions(category=setting.category, **own).keywords()
    return {
        **vars(setting),
        **{name: read[name] for name in ("category", *own)},
        "against": named_seller("--against", setting.against),
    }


def _summary(best: "SearchResult") -> str:
    from prophet_exact.reports.report import Bound
    from prophet_exact.reports.terminal import cell_text

    return f"{best.evaluations:,} evaluations; best ratio {cell_text(Bound(best.ratio, 'down'))}"


def _show(best: "SearchResult", output: str | None, shown: OutputOptions) -> str:
    """Print the result, and return the note that goes to standard error after it."""
    from prophet_exact.reading.documents import is_bundled
    from prophet_exact.reports.listing import listing
    from prophet_exact.reports.records import to_json
    from prophet_exact.reports.terminal import render_text

    if output == STANDARD_STREAM:
        emit(to_json(best.instance))
        return _summary(best)
    shown.show(best)
    if shown.kind == "text":
        width = shutil.get_terminal_size((100, 24)).columns
        emit("\n" + render_text(listing(best.instance), width), for_people=True)
    if output is None:
        return "--output FILE keeps the instance, and --output - prints it as JSON"
    beside = ", with its certificate beside it" if is_bundled(best.instance) else ""
    return f"the instance is in {printable(output)}{beside}"

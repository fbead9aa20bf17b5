"""Groups of flags that several commands share. `app` spreads each group into its flags."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated

from typer import Option

from prophet_exact.problem.errors import InputError, located

if TYPE_CHECKING:
    from prophet_exact.problem.limits import Limits


@dataclass(frozen=True)
class LimitOptions:
    max_work: Annotated[
        str | None,
        Option(metavar="STEPS", help="Work limit; a step is about a microsecond. [default: 3e8]"),
    ] = None
    time_limit: Annotated[
        str | None, Option(metavar="SECONDS", help="Give up after this long.")
    ] = None
    max_memory: Annotated[
        str | None, Option(metavar="MIB", help="Memory limit. [default: 4096]")
    ] = None

    def limits(self) -> "Limits":
        from prophet_exact.cli.progress import progress_reporter
        from prophet_exact.problem.limits import Limits

        usual = Limits()
        return Limits(
            work=int(positive("--max-work", self.max_work) or usual.work) or 1,
            seconds=positive("--time-limit", self.time_limit),
            memory=int((positive("--max-memory", self.max_memory) or 0) * 2**20) or usual.memory,
            progress=progress_reporter(),
        )


def positive(flag: str, text: str | None) -> float | None:
    """A flag's positive number, as a float: for limits, which never enter a result."""
    from prophet_exact.problem.numbers import read_number

    if text is None:
        return None
    with located(flag):
        number = read_number(text)
        if number <= 0:
            raise InputError("expected a positive number")
    return float(number) if number < 10**100 else 1e100


@dataclass(frozen=True)
class OutputOptions:
    json: Annotated[bool, Option("--json", help="Print one JSON object.")] = False

    def show(self, result: object) -> None:
        """Print the result on standard output."""
        import shutil
        import sys

        import prophet_exact.formats.result_reports  # noqa: F401
        from prophet_exact.cli.progress import clear_progress
        from prophet_exact.formats.records import to_json
        from prophet_exact.formats.report import report
        from prophet_exact.formats.terminal import to_text

        clear_progress()
        width = shutil.get_terminal_size((100, 24)).columns
        sys.stdout.write(to_json(result) if self.json else to_text(report(result), width))

"""Groups of flags that several commands share. `app` spreads each group into its flags."""

import shutil
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from prophet_exact.cli.console import cancel_deadline, emit, set_deadline
from prophet_exact.cli.progress import progress_reporter
from prophet_exact.problem.errors import InputError, unknown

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
        str | None, Option(metavar="MIB", help="Memory limit. [default: 4096, or what is free]")
    ] = None

    def limits(self, *, for_each_case: bool = False) -> "Limits":
        """Unless the time limit is for each of many cases, it starts to run now."""
        from prophet_exact.problem.limits import Limits

        usual, seconds = Limits(), positive("--time-limit", self.time_limit)
        if seconds is not None and not for_each_case:
            set_deadline(seconds)
        return Limits(
            work=int(positive("--max-work", self.max_work) or usual.work) or 1,
            seconds=seconds,
            memory=int((positive("--max-memory", self.max_memory) or 0) * 2**20) or usual.memory,
            progress=progress_reporter(),
        )


def positive(flag: str, text: str | None) -> float | None:
    """A flag's positive number, as a float: for limits, which never enter a result."""
    from prophet_exact.problem.limits import read_positive

    return None if text is None else read_positive(flag, text)


Tolerance = Annotated[
    str | None,
    Option(metavar="WIDTH", help="Give a rigorous enclosure of this relative width, such as 1%."),
]


@dataclass(frozen=True)
class SampleOptions:
    samples: Annotated[
        str | None, Option(metavar="N", help="Estimate the prophet from this many samples.")
    ] = None
    seed: Annotated[str | None, Option(metavar="S", help="For --samples. [default: 0]")] = None
    confidence: Annotated[str | None, Option(metavar="P", help="For --samples. [default: 95%]")] = (
        None
    )


def refuse_together(**flags: object) -> None:
    """Refuse more than one of these flags, rather than ignore one in silence."""
    given = [f"--{name.replace('_', '-')}" for name, value in flags.items() if value or value == ""]
    if len(given) > 1:
        raise InputError(f"{given[0]} and {given[1]} cannot be used together")


def verdict_code(policies: Iterable[Any]) -> int:
    """The exit code: 1 if a guarantee fails, 3 if one is undecided."""
    verdicts = [policy.holds for policy in policies if policy.guarantee is not None]
    return 1 if False in verdicts else 3 if None in verdicts else 0


_FORMATS = ("text", "json", "latex", "markdown", "csv")


@dataclass(frozen=True)
class OutputOptions:
    json: Annotated[bool, Option("--json", help="Print one JSON object.")] = False
    format: Annotated[
        str | None, Option(metavar="KIND", help="text, json, latex, markdown or csv.")
    ] = None

    def __post_init__(self) -> None:
        if self.format not in (None, *_FORMATS):
            raise unknown("format", self.format, _FORMATS)
        refuse_together(json=self.json, format=self.format not in (None, "json"))

    @property
    def kind(self) -> str:
        """The format that was asked for."""
        return "json" if self.json else self.format or "text"

    def show(self, result: object) -> None:
        """Print the result on standard output."""
        from prophet_exact.reports import export, records

        cancel_deadline()
        width = shutil.get_terminal_size((100, 24)).columns
        writers: dict[str, Callable[[object], str]] = {
            "text": lambda shown: export.to_text(shown, width),
            "json": records.to_json,
            "latex": export.to_latex,
            "markdown": export.to_markdown,
            "csv": export.to_csv,
        }
        emit(writers[self.kind](result), for_people=self.kind == "text")

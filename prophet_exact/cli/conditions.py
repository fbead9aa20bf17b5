"""The command `conditions`."""

import os
from dataclasses import dataclass
from typing import Annotated, Any

from typer import Argument, Option

from prophet_exact.cli.options import LimitOptions, OutputOptions, positive
from prophet_exact.cli.source import SourceOptions
from prophet_exact.problem.errors import InputError


@dataclass(frozen=True)
class QueryOptions:
    query_limit: Annotated[
        str | None, Option(metavar="SECONDS", help="Time for each solver query. [default: 20]")
    ] = None

    def seconds(self) -> float:
        from prophet_exact.symbolic.solvers.gate import QUERY_SECONDS

        return positive("--query-limit", self.query_limit) or QUERY_SECONDS


def command(
    subject: Annotated[
        str,
        Argument(
            metavar="MODEL",
            help="mnl, gam, lcf, rum, additive, nested-logit, mixed-mnl, lowest-open-fare, "
            "gam-random-shadow, your own FILE.py:CLASS, or an instance file.",
        ),
    ],
    *,
    items: Annotated[
        str | None,
        Option(metavar="N", help="The most items, where all n is not on offer. [default: 3]"),
    ] = None,
    instance: Annotated[
        str | None, Option(metavar="FILE", help="Check the model exactly on this instance.")
    ] = None,
    query: QueryOptions,
    source: SourceOptions,
    output: OutputOptions,
    bounds: LimitOptions,
) -> int:
    """Decide the paper's conditions for a choice model."""
    from prophet_exact.symbolic.conditions.deciding import conditions

    result = conditions(
        _read(subject, instance, source),
        items=items,
        query_seconds=query.seconds(),
        limits=bounds.limits(),
    )
    output.show(result)
    return 3 if any(verdict.status == "unknown" for verdict in result.conditions.values()) else 0


def _read(subject: str, instance: str | None, source: SourceOptions) -> Any:
    from prophet_exact.problem.models import ChoiceModel
    from prophet_exact.reading.user_code import load_class, names_code
    from prophet_exact.symbolic.conditions.deciding import NAMED_MODELS, read_model

    is_path = subject == "-" or os.path.exists(subject) or "." in subject
    is_code = names_code(subject) and (".py" in subject.lower() or not os.path.exists(subject))
    if instance is None and subject not in NAMED_MODELS and is_path and not is_code:
        return source.load(subject)
    model = load_class(subject, ChoiceModel) if is_code else read_model(subject)
    if instance is not None:
        if source.model is not None:
            raise InputError("--model: the model is already named")

        class WithModel(SourceOptions):
            def keywords(self) -> dict[str, Any]:
                return super().keywords() | {"model": model}

        return WithModel(**vars(source)).load(instance)
    for flag, value in vars(source).items():
        if value not in (None, False):
            raise InputError(f"--{flag.replace('_', '-')} goes with an instance file")
    return model

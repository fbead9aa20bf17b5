"""The bundled instances, and the constructions under the same roof."""

from collections.abc import Mapping
from dataclasses import dataclass
from importlib.resources import files
from typing import Any

from prophet_exact.analysis.results import Result
from prophet_exact.families.constructions import RECIPES
from prophet_exact.problem.errors import InputError, unknown
from prophet_exact.problem.instance import Instance
from prophet_exact.reading.loading import loads
from prophet_exact.reports.report import Report, report, table_of

BUNDLED = {
    "retail": "Seven kitchen appliances compete for 200 cm of shelf, under MNL.",
    "mnl": "Three wines under MNL, with room for two.",
    "gam": "Three flights under GAM, where one that is not offered sends travellers elsewhere.",
    "lcf": "Three hotel rooms under LCF, where the cheapest considered room sells.",
    "rum": "Three phone plans with random utilities, with room for two.",
}


def example(name: str, /, **settings: Any) -> Instance:
    """The bundled instance with this name, or the construction at these settings."""
    if not isinstance(name, str) or name not in (*BUNDLED, *RECIPES):
        raise unknown("example", name, [*BUNDLED, *RECIPES])
    if name in RECIPES:
        return RECIPES[name].build(**RECIPES[name].read(settings))
    if settings:
        raise InputError(f"the example {name} has no parameter to set")
    return loads(files(__name__).joinpath(f"{name}.toml").read_text(encoding="utf-8"))


@dataclass(frozen=True)
class ListedExample:
    """What `example` knows under one name."""

    name: str
    statement: str
    source: str
    #: For each parameter, its "default" (None if it is optional) and its "range", as text.
    parameters: Mapping[str, Mapping[str, str | None]]


@dataclass(frozen=True, repr=False)
class ExampleList(Result):
    """The bundled instances, then the constructions."""

    examples: tuple[ListedExample, ...]


def list_examples() -> ExampleList:
    """Every name that `example` takes, with its statement, source and parameters."""
    listed = [ListedExample(name, about, "invented figures", {}) for name, about in BUNDLED.items()]
    for recipe in RECIPES.values():
        parameters = {
            one.name: {
                "default": None if one.default is None else str(one.default),
                "range": str(one),
            }
            for one in recipe.parameters
        }
        listed.append(ListedExample(recipe.name, recipe.statement, recipe.source, parameters))
    return ExampleList(tuple(listed))


@report.register
def _report(result: ExampleList) -> Report:
    rows = [
        {
            "name": one.name,
            "about": one.statement,
            "set": ", ".join(
                name if about["default"] is None else f"{name}={about['default']}"
                for name, about in one.parameters.items()
            ),
        }
        for one in result.examples
    ]
    note = "For a construction's source and values: prophet-exact example NAME --describe"
    return Report("Examples and constructions, with their defaults", table_of(rows), [note])

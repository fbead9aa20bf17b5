"""The bundled instances and the constructions, by name."""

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
    """A bundled instance, or the instance of a lower-bound construction.

    Parameters
    ----------
    name : str
        The name of either. `list_examples()` has them all.
    **settings
        Values for a construction's parameters. The others take their defaults.

    Returns
    -------
    Instance

    Examples
    --------
    >>> import prophet_exact as px
    >>> px.prophet(px.example("two-reward", delta="1/10")).value
    Fraction(19, 10)
    """
    if not isinstance(name, str) or name not in (*BUNDLED, *RECIPES):
        raise unknown("example", name, [*BUNDLED, *RECIPES])
    if name in RECIPES:
        return RECIPES[name].build(**RECIPES[name].read(settings))
    if settings:
        raise InputError(f"the example {name} has no parameter to set")
    return loads(files(__name__).joinpath(f"{name}.toml").read_text(encoding="utf-8"))


@dataclass(frozen=True)
class ListedExample:
    """One name that `example` takes, and what it stands for."""

    name: str
    statement: str
    source: str
    #: For each parameter, its "default" (None if it is optional) and its "range", as text.
    parameters: Mapping[str, Mapping[str, str | None]]


@dataclass(frozen=True, repr=False)
class ExampleList(Result):
    """Everything that `example` can give.

    Attributes
    ----------
    examples : tuple
        The bundled instances, then the constructions. Each entry has a `name`, a `statement`, a
        `source` and `parameters`, which gives each parameter's "default" and "range" as text.

    Examples
    --------
    >>> import prophet_exact as px
    >>> listed = {entry.name: entry for entry in px.list_examples().examples}
    >>> listed["two-reward"].parameters
    {'delta': {'default': '1/100', 'range': '0 < delta < 1'}}
    """

    examples: tuple[ListedExample, ...]


def list_examples() -> ExampleList:
    """Every name that `example` takes, with its statement, source and parameters.

    Returns
    -------
    ExampleList

    Examples
    --------
    >>> import prophet_exact as px
    >>> [entry.name for entry in px.list_examples().examples[:3]]
    ['retail', 'mnl', 'gam']
    """
    listed = [ListedExample(name, about, "invented figures", {}) for name, about in BUNDLED.items()]
    for recipe in RECIPES.values():
        parameters = {
            parameter.name: {
                "default": None if parameter.default is None else str(parameter.default),
                "range": str(parameter),
            }
            for parameter in recipe.parameters
        }
        listed.append(ListedExample(recipe.name, recipe.statement, recipe.source, parameters))
    return ExampleList(tuple(listed))


@report.register
def _report(result: ExampleList) -> Report:
    rows = [
        {
            "name": entry.name,
            "about": entry.statement,
            "set": ", ".join(
                name if about["default"] is None else f"{name}={about['default']}"
                for name, about in entry.parameters.items()
            ),
        }
        for entry in result.examples
    ]
    note = "For a construction's source and values: prophet-exact example NAME --describe"
    return Report("Examples and constructions, with their defaults", table_of(rows), [note])

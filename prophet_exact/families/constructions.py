"""The constructions by name: their parameters, their instances, and the values that they show."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

from prophet_exact.analysis.results import Ratio, Result
from prophet_exact.analysis.sellers import ONLINE, read_seller
from prophet_exact.analysis.study import Study
from prophet_exact.engines.enclosure.interval import Enclosure
from prophet_exact.families import reduction
from prophet_exact.families.bundled import FAMILIES, PAPER
from prophet_exact.families.family import Family, RationalParameter, WholeParameter
from prophet_exact.families.rewards import (
    RewardList,
    Rewards,
    convex_instance,
    reduction_instance,
    rewards_text,
)
from prophet_exact.policies.table import POLICIES
from prophet_exact.problem.errors import TooLargeError, located, unknown
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Limits
from prophet_exact.problem.numbers import as_exact, brief_text
from prophet_exact.problem.orders import ALMIGHTY, GIVEN
from prophet_exact.reports.decimals import Rounding
from prophet_exact.reports.report import Bound, Cell, Report, report, table_of


class Findings(NamedTuple):
    """The fields of a `Construction` that are worked out from its instance and settings."""

    values: dict[str, Ratio | Enclosure]
    closed_forms: Mapping[str, Fraction] = {}
    limit: Fraction | None = None
    stopping_rule: dict[str, tuple[Fraction, ...]] | None = None
    notes: tuple[str, ...] = ()
    limit_formula: str | None = None


@dataclass(frozen=True)
class Recipe:
    """How to build a construction, and what to compute on it.

    `build(**settings)` gives the instance, and `findings(study, **settings)` its values, where
    the study is of that instance.
    """

    name: str
    statement: str
    source: str
    parameters: tuple[RationalParameter | WholeParameter | RewardList, ...]
    build: Callable[..., Instance]
    findings: Callable[..., Findings]
    #: The seller that the construction is about.
    against: str = ONLINE
    #: The order that goes with that seller. None stands for its usual one.
    order: str | None = None

    def parameter(self, name: str) -> RationalParameter | WholeParameter | RewardList:
        """The parameter with this name."""
        known = {parameter.name: parameter for parameter in self.parameters}
        if name not in known:
            raise unknown(f"parameter of {self.name}:", name, known)
        return known[name]

    def read(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """Every setting, checked, with defaults for those not given."""
        for name in given:
            self.parameter(name)
        settings = {}
        for parameter in self.parameters:
            value = given.get(parameter.name, parameter.default)
            optional = value is None and parameter.default is None
            with located(parameter.name):
                settings[parameter.name] = None if optional else parameter.read(value)
        return settings


def shown_settings(settings: Mapping[str, Any]) -> dict[str, Fraction | str]:
    """Checked settings as a result holds them: each a Fraction, but the rewards as text."""
    return {
        name: rewards_text(value) if isinstance(value, tuple) else Fraction(value)
        for name, value in settings.items()
        if value is not None
    }


def _examine_family(family: Family, study: Study, **settings: Any) -> Findings:
    seller = read_seller(family.against, family.order)
    result, prophet, forms = seller.evaluate(study), study.prophet(), family.forms(**settings)
    assert result.ratio is not None
    closed = {name: as_exact(form) for name, form in forms._asdict().items() if form is not None}
    others = {name: value for name, value in settings.items() if name != family.vanishing}
    return Findings(
        {
            "prophet": prophet.value,
            "gamma": prophet.gamma,
            "value": result.value,
            "ratio": result.ratio,
        },
        {**closed, "ratio": closed["prophet"] / closed["value"]},
        limit=as_exact(family.limit(**others)),
        notes=(f"The value is that of {seller}. In the limit, {family.vanishing} falls to 0.",),
        limit_formula=_limit_formula(family, others),
    )


def _limit_formula(family: Family, settings: Mapping[str, Any]) -> str:
    """The ratio's limit, with each rational parameter as a symbol and each whole one as set."""
    # sympy is slow to load, and nothing else in this package needs it.
    import sympy

    from prophet_exact.reports.formula_text import sympy_text

    rational = {parameter.name for parameter in family.ranges}
    values = {
        name: sympy.Symbol(name) if name in rational else value for name, value in settings.items()
    }
    return sympy_text(sympy.sympify(family.limit(**values), strict=True))


def _family_recipe(family: Family) -> Recipe:
    return Recipe(
        family.name,
        family.statement,
        family.source,
        family.parameters,
        family.build,
        partial(_examine_family, family),
        family.against,
        family.order,
    )


def _examine_reduction(study: Study, rewards: Rewards, delta: Fraction, k: int | None) -> Findings:
    optimum = study.online(GIVEN)
    assert optimum.ratio is not None
    rule = reduction.induced_rule(rewards, optimum)
    stopping = reduction.stopping_value(rewards, rule)
    values: dict[str, Ratio | Enclosure] = {
        "prophet": study.prophet().value,
        "value": optimum.value,
        "ratio": optimum.ratio,
        "stopping_value": stopping,
        "loss": optimum.value - stopping,
        "best_stopping_value": reduction.stopping_value(rewards, None),
    }
    note = "The paper values use the attractions delta^(-1/r), in interval arithmetic."
    try:
        enclosures = reduction.paper_enclosures(rewards, delta, k, study.meter)
        names = ("paper_value", "paper_stopping_value", "paper_loss")
        values.update(zip(names, enclosures, strict=True))
    except TooLargeError as error:
        note = f"The paper values are out of reach: {error}."
    meaning = "The loss is the optimal online value less that of the stopping rule that it induces."
    return Findings(values, stopping_rule=rule, notes=(meaning, note))


def _examine_convex(study: Study, rewards: Rewards) -> Findings:
    values: dict[str, Ratio | Enclosure] = {"prophet": study.prophet().value}
    for name in ("half", "median"):
        result = study.policy(POLICIES[name], ALMIGHTY)
        assert result.ratio is not None
        values[f"{name}_threshold"] = result.thresholds[0]
        values[f"{name}_value"] = result.value
        values[f"{name}_ratio"] = result.ratio
    return Findings(values)


_FROM_REWARDS = (
    Recipe(
        "reduction",
        "An assortment policy gives a classical stopping rule, which loses less as delta shrinks.",
        f"{PAPER}, the reduction from the prophet inequality",
        (
            RewardList("rewards", "1; 0@9/10 10@1/10"),
            RationalParameter("delta", Fraction(1, 100)),
            WholeParameter("k", None, cases=()),
        ),
        reduction_instance,
        _examine_reduction,
    ),
    Recipe(
        "convex-combination",
        "Both thresholds, half and median, keep the factor 2 when a set pays its least reward.",
        f"{PAPER}, the prophet inequality for convex combinations",
        (RewardList("rewards", "1; 0@3/4 100@1/4"),),
        convex_instance,
        _examine_convex,
        against="half",
    ),
)

RECIPES = {
    recipe.name: recipe for recipe in (*_FROM_REWARDS, *map(_family_recipe, FAMILIES.values()))
}


@dataclass(frozen=True, repr=False)
class Construction(Result):
    """A construction at one setting: what it states, and what the engines find on its instance.

    Attributes
    ----------
    instance : Instance
        The instance at these settings.
    name, statement, source : str
        The construction's name, its claim in a sentence, and where it comes from.
    settings : mapping of str to Fraction or str
        The value of each parameter. A list of rewards is text.
    values : mapping of str to Fraction or Enclosure
        What was computed from the instance. An Enclosure stands for an irrational value.
    closed_forms : mapping of str to Fraction
        The stated formulas for some of the values, evaluated at these settings.
    limit : Fraction or None
        What the ratio tends to as `delta` or `epsilon` falls to 0.
    stopping_rule : mapping of str to tuple of Fraction, or None
        For the reduction: the rewards of each item at which the induced rule stops.
    notes : tuple of str
        What the values mean.
    limit_formula : str or None
        `limit` as a formula in the other rational parameters, in text that `sympy.sympify` reads.

    Examples
    --------
    >>> import prophet_exact as px
    >>> found = px.construction("two-item", kappa="1/2")
    >>> found.limit, found.limit_formula
    (Fraction(3, 2), 'kappa + 1')
    """

    instance: Instance = field(repr=False, compare=False)
    name: str
    statement: str
    source: str
    settings: Mapping[str, Fraction | str]
    values: Mapping[str, Ratio | Enclosure]
    closed_forms: Mapping[str, Fraction]
    limit: Fraction | None
    stopping_rule: Mapping[str, tuple[Fraction, ...]] | None
    notes: tuple[str, ...]
    limit_formula: str | None = None


@report.register
def _report(result: Construction) -> Report:
    rows: list[dict[str, Cell]] = []
    for name, value in result.values.items():
        row: dict[str, Cell] = {"quantity": name.replace("_", " ")}
        if isinstance(value, Enclosure):
            row |= {"at least": Bound(value.lower, "down"), "at most": Bound(value.upper, "up")}
        else:
            rounding: Rounding = "down" if name.endswith("ratio") else "nearest"
            row["exactly"] = Bound(value, rounding)
            if name in result.closed_forms:
                row["closed form"] = Bound(result.closed_forms[name], rounding)
        rows.append(row)
    if result.limit is not None:
        rows.append({"quantity": "limit of the ratio", "closed form": Bound(result.limit, "down")})
    notes = [result.statement, f"Source: {result.source}.", *result.notes]
    for item, stops in (result.stopping_rule or {}).items():
        notes.append(f"At {item} the rule stops on: {', '.join(map(brief_text, stops)) or 'none'}.")
    settings = ", ".join(
        f"{name} = {value if isinstance(value, str) else brief_text(value)}"
        for name, value in result.settings.items()
    )
    return Report(f"{result.name}: {settings}", table_of(rows), notes)


def examine(name: str, given: Mapping[str, Any], limits: Limits | None) -> Construction:
    """`construction` with the settings as a mapping, so that none can collide with `limits`."""
    if not isinstance(name, str) or name not in RECIPES:
        raise unknown("construction", name, RECIPES)
    recipe = RECIPES[name]
    settings = recipe.read(given)
    instance = recipe.build(**settings)
    findings = recipe.findings(Study(instance, limits), **settings)
    shown = shown_settings(settings)
    return Construction(instance, name, recipe.statement, recipe.source, shown, *findings)


def construction(name: str, /, *, limits: Limits | None = None, **settings: Any) -> Construction:
    """A lower-bound construction with its statement, its source and its exact values.

    `example(name, **settings)` gives the instance alone.

    Parameters
    ----------
    name : str
        The name of a construction. `list_examples()` has them all, with their parameters.
    limits : Limits, optional
        Limits on time, memory and work.
    **settings
        Values for the construction's parameters. The others take their defaults.

    Returns
    -------
    Construction
        The instance, and the engines' values on it beside the stated closed forms.

    Examples
    --------
    >>> import prophet_exact as px
    >>> px.construction("two-reward-cardinality", delta="1/10").values["ratio"]
    Fraction(19, 10)
    """
    return examine(name, settings, limits)

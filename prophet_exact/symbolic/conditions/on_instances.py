"""The conditions on one instance, and the seeded instances that stand before any proof."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import product as cartesian
from random import Random

from prophet_exact.engines.conditions.on_instance import Violation, check_conditions
from prophet_exact.problem.errors import InputError, TooLargeError
from prophet_exact.problem.instance import Instance, Item, Outcome
from prophet_exact.problem.limits import Limits, Meter
from prophet_exact.problem.market import Held, Market
from prophet_exact.problem.numbers import Number
from prophet_exact.symbolic.conditions import draws
from prophet_exact.symbolic.conditions.bounded import Survey
from prophet_exact.symbolic.conditions.layout import Layout, Offered, Point, values_of
from prophet_exact.symbolic.conditions.memory import PHI, Memory
from prophet_exact.symbolic.conditions.probes import seeded_point
from prophet_exact.symbolic.conditions.results import Counterexample, Items, counterexample
from prophet_exact.symbolic.conditions.trials import Trial
from prophet_exact.symbolic.solvers.gate import Undecided

_STYLES = (draws.tied, *draws.INTERIOR, draws.mixed)
#: Further items have one outcome each, so that the sets stay few.
_MOST_RANDOM_ITEMS = 3

#: A set, and the outcome of every item.
_Offer = tuple[Offered, Held]


def violations(market: Market, limits: Limits | None) -> dict[str, Counterexample]:
    """A counterexample to each condition that fails on some set and outcome of the market."""
    found = check_conditions(market, Meter(limits)).violations
    return {condition: _counterexample(market, one) for condition, one in found.items()}


def _counterexample(market: Market, violation: Violation) -> Counterexample:
    model = market.model

    def described(products: Held) -> Items:
        shown = (*model.item_parameters, *model.outcome_parameters)
        return {one.name: {"outcome": one.outcome + 1, **values_of(one, shown)} for one in products}

    settings = values_of(model, model.model_parameters)
    others = None if violation.other_products is None else described(violation.other_products)
    items = described(violation.products)
    return counterexample(violation.requirement, market.names, settings, items, others)


def seeded_violations(survey: Survey) -> dict[str, Counterexample]:
    """The engines' exact check, on instances of the survey's size.

    There one model serves many calls. Raises Undecided if its answers depend on the earlier ones.
    """
    found: dict[str, Counterexample] = {}
    for point in _points(survey):
        survey.gate.seconds_left()
        try:
            found = _check(survey, point) | found
        except TooLargeError as error:
            raise Undecided(str(error)) from None
        except InputError as error:
            raise Undecided(f"the engines cannot run it on a seeded instance: {error}") from None
    return found


def _points(survey: Survey) -> Iterator[Point]:
    layout = survey.layout
    dice = Random(-layout.size)
    drawn = [seeded_point(survey, style, dice) for style in _STYLES]
    # Where `violation` allows little, the points of the paths still serve.
    replayed = survey.replays.points
    for point in [*filter(None, drawn), *dice.sample(replayed, min(len(replayed), 2))]:
        point = dict(point)
        for at, (first, second) in enumerate(zip(layout.first, layout.second, strict=True)):
            chance = point[first["probability"]] if at < _MOST_RANDOM_ITEMS else Fraction(1)
            point[first["probability"]], point[second["probability"]] = chance, 1 - chance
        yield point


def _instance(layout: Layout, point: Point) -> Instance:
    items = []
    for at in range(layout.size):
        outcomes = [
            Outcome(**{key: point[name] for key, name in names.items()})
            for names in (layout.first[at], layout.second[at])
        ]
        fixed = {key: point[name] for key, name in layout.fixed[at].items()}
        items.append(Item(str(at + 1), outcomes, **fixed))
    return Instance(layout.model(point), items)


def _check(survey: Survey, point: Point) -> dict[str, Counterexample]:
    layout = survey.layout
    with layout.memory.forgetting():
        try:
            market = Market(_instance(layout, point))
        except (InputError, Undecided):
            return {}  # `violation` objects to an outcome.
    offers = [(one, drawn) for drawn in cartesian(*market.outcomes) for one in layout.sets()]
    try:
        afresh = [survey.witness.run(_afresh(offer), point, PHI) for offer in offers]
    except Undecided:
        return {}
    if not all(isinstance(share, Fraction) for shares in afresh for share in shares):
        return {}  # The engines take rationals alone. The probes have tried such points.
    with layout.memory.forgetting():
        in_turn = _shares(market, offers)
        settled = Memory(market.model)
        if in_turn != afresh or _shares(market, offers) != afresh or settled.has_changed():
            name = layout.kind.__name__
            raise Undecided(f"{name} keeps state other than a cache, so a call depends on others")
        if survey.reads_unoffered and not market.model.reads_unoffered:
            with suppress(InputError):  # The engines refuse to show it those outcomes.
                return violations(market, survey.gate.limits)
            return {}
        return violations(market, survey.gate.limits)


def _afresh(offer: _Offer) -> Callable[[Trial], list[Number]]:
    offered, realisation = offer

    def shares(trial: Trial) -> list[Number]:
        phi = trial.phi([one.position for one in realisation if one.outcome])
        return [phi(at, offered) for at in offered]

    return shares


def _shares(market: Market, offers: Sequence[_Offer]) -> list[list[Fraction]]:
    return [market.shares(tuple(drawn[at] for at in one), drawn) for one, drawn in offers]

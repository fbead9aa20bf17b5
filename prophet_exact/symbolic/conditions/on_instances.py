"""The engines' exact check of the conditions, on a user's instance or on seeded ones."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import product as cartesian

from prophet_exact.engines.conditions.on_instance import Violation, check_conditions
from prophet_exact.problem.errors import InputError, TooLargeError
from prophet_exact.problem.limits import Limits, Meter
from prophet_exact.problem.market import Held, Market
from prophet_exact.problem.numbers import Number
from prophet_exact.problem.parameters import Parameter
from prophet_exact.symbolic.algebra.refusals import OPTIONAL_KEY
from prophet_exact.symbolic.conditions.bounded import SymbolicMarket
from prophet_exact.symbolic.conditions.layout import Offered, RationalPoint, values_of
from prophet_exact.symbolic.conditions.model_state import PHI, ModelState
from prophet_exact.symbolic.conditions.results import Counterexample, Items, counterexample
from prophet_exact.symbolic.conditions.runs import ModelRun
from prophet_exact.symbolic.conditions.seeded_instances import (
    Variant,
    seeded_instance,
    seeded_plans,
)
from prophet_exact.symbolic.solvers.gate import Undecided

#: A set, and the outcome of every item.
_Offer = tuple[Offered, Held]


def violations(
    market: Market, limits: Limits | None, also_shown: Sequence[Parameter] = ()
) -> dict[str, Counterexample]:
    """A counterexample to each condition that fails on some set and outcome of the market.

    It gives the model's parameters of each product, and those of `also_shown` that it has.
    """
    found = check_conditions(market, Meter(limits)).violations
    return {
        name: _counterexample(market, violation, also_shown) for name, violation in found.items()
    }


def _counterexample(
    market: Market, violation: Violation, also_shown: Sequence[Parameter]
) -> Counterexample:
    model = market.model

    def described(products: Held) -> Items:
        items = {}
        for product in products:
            present = (key for key in also_shown if hasattr(product, key.name))
            shown = (*model.item_parameters, *model.outcome_parameters, *present)
            items[product.name] = {"outcome": product.outcome + 1, **values_of(product, shown)}
        return items

    settings = values_of(model, model.model_parameters)
    others = None if violation.other_products is None else described(violation.other_products)
    items = described(violation.products)
    return counterexample(violation.requirement, market.names, settings, items, others)


def seeded_violations(symbolic_market: SymbolicMarket) -> dict[str, Counterexample]:
    """The counterexamples that the exact check finds on seeded instances of the market's size.

    On an instance one model object serves every call, while each run on symbols had a new one.
    Raises Undecided if that changes an answer, or if the engines cannot run the model.
    """
    found: dict[str, Counterexample] = {}
    for point, variant in seeded_plans(symbolic_market):
        symbolic_market.gate.seconds_left()
        try:
            found = _check(symbolic_market, point, variant) | found
        except TooLargeError as error:
            raise Undecided(str(error)) from None
        except InputError as error:
            if (
                symbolic_market.evaluator.refusal == OPTIONAL_KEY
                or symbolic_market.replays.doubt is not None
            ):
                continue  # No proof is at stake, and another instance may still refute.
            raise Undecided(f"the engines cannot run it on a seeded instance: {error}") from None
    return found


def _check(
    symbolic_market: SymbolicMarket, point: RationalPoint, variant: Variant
) -> dict[str, Counterexample]:
    """The counterexamples on one seeded instance. There are none if it cannot be checked.

    φ is first found for every offer by a new model. Then one model answers all the offers, twice.
    The answers must be the same, and the second round must leave the model's state as it was.
    """
    layout = symbolic_market.layout
    shown = [*layout.parameters_in_use(), *layout.optional_keys]
    with layout.model_state.restoring():
        try:
            market = Market(seeded_instance(layout, point, variant))
        except (InputError, Undecided):
            return {}  # `violation` objects to an outcome.
    offers = [
        (offered, drawn) for drawn in cartesian(*market.outcomes) for offered in layout.sets()
    ]
    try:
        afresh = [symbolic_market.evaluator.run(_afresh(offer), point, PHI) for offer in offers]
    except Undecided:
        return {}
    if not all(isinstance(share, Fraction) for shares in afresh for share in shares):
        return {}  # The engines take rationals alone. The probes have tried such points.
    with layout.model_state.restoring():
        in_turn = _shares(market, offers)
        settled = ModelState(market.model)
        if in_turn != afresh or _shares(market, offers) != afresh or settled.has_changed():
            name = layout.model_class.__name__
            raise Undecided(f"{name} keeps state other than a cache, so a call depends on others")
        if symbolic_market.reads_unoffered and not market.model.reads_unoffered:
            with suppress(InputError):  # The engines refuse to show it those outcomes.
                return violations(market, symbolic_market.gate.limits, shown)
            return {}
        return violations(market, symbolic_market.gate.limits, shown)


def _afresh(offer: _Offer) -> Callable[[ModelRun], list[Number]]:
    """The action that finds φ of each offered product by a new model."""
    offered, realisation = offer

    def shares(model_run: ModelRun) -> list[Number]:
        by_position = model_run.shares(realisation, offered)
        return [by_position[position] for position in offered]

    return shares


def _shares(market: Market, offers: Sequence[_Offer]) -> list[list[Fraction]]:
    return [
        market.purchase_probabilities(tuple(drawn[position] for position in offered), drawn)
        for offered, drawn in offers
    ]

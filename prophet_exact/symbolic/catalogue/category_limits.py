"""The steps of the proof for the policy `categories`, which has a price for each category.

A category with the limit k and the price p charges each of its items the rent p/k. The price is
set so that the category's expected margins at that rent sum to p. With P for the sum of the prices:

- the prophet's lemma gives OPT ≤ γ·τ + (2 − γ)·P, so P ≥ τ at τ = OPT/2;
- if P ≥ τ, the policy earns at least τ. A category's *payment* is its part p/P of τ. A full
  category pays it in rents, and one that is not full makes up for it with its surplus.

The margin, the rent, the surplus, the base and λ are defined in lemmas.py.
"""

from collections.abc import Iterator

from prophet_exact.policies.acceptance.prices import price_share
from prophet_exact.problem.numbers import Number
from prophet_exact.symbolic.algebra.paths import explore
from prophet_exact.symbolic.algebra.terms import ascending, at_least, equal, term, variables
from prophet_exact.symbolic.catalogue.symbols import (
    ITEM_ALONE,
    LEGEND,
    NO_SALE,
    REWARD,
    SALE,
    SALE_ALONE,
    TAU,
    WEIGHT,
    ModelCase,
    positive_part,
)
from prophet_exact.symbolic.solvers.formulas import Formula, all_of
from prophet_exact.symbolic.solvers.gate import Gate
from prophet_exact.symbolic.solvers.obligations import Obligation


def prophet_step(case: ModelCase) -> Obligation:
    """The prophet's lemma for one item, at a rent of any size."""
    (rent,) = variables("rent")
    positive, definition = positive_part("margin", ITEM_ALONE.margin_after(TAU, rent))
    return Obligation(
        f"prophet{case.suffix}",
        "At the rent price/k, an item's margin covers what it earns the prophet above tau for "
        "each sale, less the rent where nothing sells. The margins sum to the prices and the "
        f"rents to no more, so OPT <= gamma * tau + (2 - gamma) * prices. {LEGEND}",
        [*case.hypotheses, at_least(rent, 0), definition],
        at_least(positive, REWARD - SALE * TAU - rent * NO_SALE),
    )


def adversary_step(case: ModelCase) -> Obligation:
    """That an item's surplus and rent do not depend on what else is kept.

    The proof then needs no independence between the categories, and so holds against an adversary
    who sees the outcomes.
    """
    return Obligation(
        f"adversary{case.suffix}",
        "Wherever the engines grant the guarantee against an adversary who sees outcomes, an "
        f"item's surplus and rent do not depend on what else is kept. {LEGEND}",
        case.hypotheses,
        equal(WEIGHT, 1),
        equal(NO_SALE, 1),
    )


def seller_steps(gate: Gate) -> Iterator[Obligation]:
    """From prices that sum to at least τ, to a value of at least τ."""
    yield _payment_step(gate)
    yield from _base_and_surplus_steps()


def _payment_step(gate: Gate) -> Obligation:
    """That the engines' share s = p/(k·P) makes a full category pay its part of τ."""
    price, prices, k = variables("price prices k")
    hypotheses = [ascending(0, price, prices), ascending(0, TAU, prices), at_least(k, 1)]
    hypotheses.append(ascending(0, SALE_ALONE, 1))
    # k times the expected rent of an item that is charged price/k when it does not sell.
    rents = (1 - SALE_ALONE) * price

    def goal(share: Number) -> Formula:
        return all_of(
            ascending(0, share, 1),
            equal(k * share * TAU * prices, TAU * price),
            at_least(price, k * share * TAU),
            at_least(
                k * ITEM_ALONE.margin(share, TAU), k * ITEM_ALONE.margin_after(TAU, term(0)) - rents
            ),
        )

    return Obligation(
        "shares",
        "Let the prices sum to at least tau. With the engines' share s, a full category pays "
        "k * s * tau. That is its part of tau, and at most its price. Each margin is at least what "
        "it is at the rent price/k, so the category's margins are at least its payment.",
        hypotheses,
        explore(gate, hypotheses, lambda: price_share(price, k, prices)).claim(goal),
    )


def _base_and_surplus_steps() -> Iterator[Obligation]:
    """That the base lacks only the payments of categories with room, and their surplus has them."""
    full, unfilled, base = variables("full unfilled base")
    yield Obligation(
        "base",
        "The payments of the full categories and of the unfilled ones sum to tau. So the base "
        "falls short of tau only by the latter, and only where nothing sells (no_sale).",
        [
            ascending(0, NO_SALE, 1),
            ascending(0, full, TAU),
            equal(full + unfilled, TAU),
            at_least(base, (1 - NO_SALE) * TAU + NO_SALE * full),
        ],
        at_least(base, TAU - NO_SALE * unfilled),
    )
    idle, surplus, margins, payment = variables("idle surplus margins payment")
    yield Obligation(
        "category",
        "A category's surplus makes up for what it leaves the base short. idle is its lambda.",
        [ascending(0, idle, 1), at_least(margins, payment), at_least(surplus, idle * margins)],
        at_least(surplus, idle * payment),
    )

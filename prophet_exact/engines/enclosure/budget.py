"""An upper bound on the prophet under a budget, for MNL and GAM, by Lagrangian relaxation.

The prophet earns more than t exactly when the scores, gain - t·weight, of some set within the
budget sum to more than base·t. Let s be a product's share of the budget, and put any price λ ≥ 0 on
the whole budget. The shares of such a set sum to at most 1, so its scores sum to at most

    λ + Σ (score - λ·s)⁺,

where the sum runs over every product that occurs. Its terms are independent, so the chance that it
passes base·t is a convolution. That bounds P(optimum > t) from above, whichever λ is taken for each
t, and OPT is the integral of P(optimum > t).

The bound is not tight: the best λ depends on the realisation, and a product cannot be split. The
gap shrinks as more products fit, and does not shrink with the tolerance.
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction

import numpy as np

from prophet_exact.engines.basics.arithmetic import Rational, rational
from prophet_exact.engines.enclosure.hindsight import (
    ItemLimit,
    earning_products,
    gamma_within,
    integration_points,
    tail_integral,
)
from prophet_exact.engines.enclosure.interval import Enclosure
from prophet_exact.engines.enclosure.tails import CELLS_PER_STEP, STEPS_PER_PRODUCT, Ranking
from prophet_exact.engines.enclosure.terms import has_ratio_terms
from prophet_exact.engines.sets.packing import by_item, most_fitting, packs_sizes
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.product import Product

# The prices tried are these many equal steps from 0 up to base·t, past which the bound is 1.
_PRICES = 128
# For the choice of the price, no score counts as more than this many times base·t.
_HIGHEST_SCORE = 2


def has_lagrangian_bound(market: Market) -> bool:
    """Whether `lagrangian_bound` applies: MNL or GAM, with one budget and no other capacity."""
    return has_ratio_terms(market) and packs_sizes(market)


def lagrangian_steps(market: Market, tolerance: Fraction) -> int:
    """The cost of `lagrangian_bound`, if about as many products are worth their price as fit."""
    kept = most_fitting(market, by_item(market.usable))
    cells = int(2 * kept / tolerance)
    point = 2 * STEPS_PER_PRODUCT * len(market.usable) + kept * (cells // CELLS_PER_STEP + 1)
    return integration_points(tolerance) * point


def lagrangian_bound(market: Market, tolerance: Fraction, meter: Meter) -> Enclosure:
    """The bound above, to this relative width. Only its upper end says anything about OPT."""
    budget, earners = market.budget, earning_products(market)
    assert budget is not None
    if not earners:
        return Enclosure(Fraction(0), Fraction(0))
    shares = {product: rational(budget.share(product)) for product in earners}

    def relaxed(
        scores: Mapping[Product, Rational], target: Rational
    ) -> tuple[list[Ranking], Rational]:
        meter.spend(STEPS_PER_PRODUCT * len(earners))
        gaining = [product for product in earners if scores[product] > 0]
        price = _price(gaining, scores, shares, target)
        net = ((product, scores[product] - price * shares[product]) for product in gaining)
        positive = [(product, score) for product, score in net if score > 0]
        items = len({product.position for product, _ in positive})
        return [Ranking(positive, items)], target - price

    kept = most_fitting(market, by_item(earners))
    return tail_integral(market, earners, kept, relaxed, tolerance, meter)[0]


def gamma_under_budget(market: Market, least_value: Fraction, tolerance: Fraction) -> Enclosure:
    """Bounds on γ where OPT is at least `least_value`, from the most products that can fit."""
    earners = earning_products(market)
    if not earners:
        return Enclosure(Fraction(0), Fraction(0))
    limit = ItemLimit(earners, most_fitting(market, by_item(earners)))
    return gamma_within(market, [limit], least_value, tolerance)


@np.errstate(all="ignore")
def _price(
    products: Sequence[Product],
    scores: Mapping[Product, Rational],
    shares: Mapping[Product, Rational],
    target: Rational,
) -> Rational:
    """A price λ in [0, target) at which λ + Σ (score - λ·s)⁺ seldom passes the target.

    It is the one that puts the target the most standard deviations above that sum's mean. Every
    price gives a valid bound, so floats may choose it. `products` are in the order of their items.
    """
    if not products or not target:
        return rational(0)
    # Scores and prices are in units of the target here, so that no float overflows.
    highest = rational(_HIGHEST_SCORE)
    score = np.array([float(min(scores[product] / target, highest)) for product in products])
    share = np.array([float(shares[product]) for product in products])
    chance = np.array([float(product.probability) for product in products])
    _, firsts = np.unique([product.position for product in products], return_index=True)
    prices = np.arange(_PRICES) / _PRICES
    net = np.maximum(score - prices[:, None] * share, 0)
    means = np.add.reduceat(chance * net, firsts, axis=1)
    variance = np.maximum((chance * net**2).sum(axis=1) - (means**2).sum(axis=1), 0)
    deviations = (1 - prices - means.sum(axis=1)) / np.sqrt(variance + np.finfo(float).eps)
    return target * int(deviations.argmax()) / _PRICES

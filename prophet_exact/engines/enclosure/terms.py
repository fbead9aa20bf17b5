"""Under MNL and GAM a set earns Σ gain / (base + Σ weight). These are those numbers, unscaled."""

from fractions import Fraction
from typing import NamedTuple

from prophet_exact.engines.basics.arithmetic import Rational, fraction, rational
from prophet_exact.engines.basics.memo import per_market
from prophet_exact.engines.sets.packing import by_item
from prophet_exact.problem.market import Market
from prophet_exact.problem.models.structures import AttractionRatio
from prophet_exact.problem.numbers import as_exact
from prophet_exact.problem.product import Product


class RatioTerms(NamedTuple):
    """The numbers of a market, with an entry for every product."""

    outside: Rational
    #: The outside attraction and every shadow.
    base: Rational
    attraction: dict[Product, Rational]
    #: The attraction times the revenue.
    gain: dict[Product, Rational]
    #: The attraction less the shadow.
    weight: dict[Product, Rational]


def has_ratio_terms(market: Market) -> bool:
    """Whether the model is MNL or GAM, so that `ratio_terms` applies."""
    return isinstance(market.structure, AttractionRatio)


@per_market
def ratio_terms(market: Market) -> RatioTerms:
    """The terms of every product."""
    ratio = market.structure
    assert isinstance(ratio, AttractionRatio)
    shadows = [
        rational(as_exact(ratio.shadow(product)) if ratio.shadow else 0)
        for product, *_ in market.outcomes
    ]
    outside = rational(as_exact(ratio.outside(market.model)))
    attraction = {
        product: rational(as_exact(ratio.attraction(product))) for product in market.products()
    }
    gain = {product: own * rational(product.revenue) for product, own in attraction.items()}
    weight = {product: own - shadows[product.position] for product, own in attraction.items()}
    return RatioTerms(outside, outside + sum(shadows), attraction, gain, weight)


def best_case(market: Market) -> Fraction:
    """The most that any set of usable products earns, if the constraint is lifted.

    It is found by Dinkelbach's iteration: see engines/offline/dinkelbach.py.
    """
    terms, items, best = ratio_terms(market), by_item(market.usable), rational(0)

    def score(product: Product) -> Rational:
        return terms.gain[product] - best * terms.weight[product]

    while True:
        kept = [
            product for product in (max(item, key=score) for item in items) if score(product) > 0
        ]
        total = terms.base + sum(terms.weight[product] for product in kept)
        earned = sum((terms.gain[product] for product in kept), rational(0))
        revenue = earned / (total or 1)
        if revenue <= best:
            return fraction(best)
        best = revenue

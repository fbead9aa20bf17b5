"""An enclosure of an unconstrained MNL or GAM policy's value.

The value is E[W/D], with W = Σ r·v over the kept products and D the denominator of φ. Since
1/D = ∫ exp(-sD) ds, it is the integral of g(s) = E[W·exp(-sD)], which factors over the items.
g is convex, so on any stretch the midpoint rule is too low and the trapezoid rule too high.
"""

from collections.abc import Mapping
from fractions import Fraction
from functools import cache
from typing import Any

from prophet_exact.engines.enclosure.interval import Enclosure, ball_bounds, integrate
from prophet_exact.engines.sets.packing import by_item
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.models.structures import (
    AttractionRatio,
)
from prophet_exact.problem.product import Product

_STEPS_PER_PRODUCT = 4
_STEPS_PER_POINT = 200
# The points needed are about this many over the square root of the tolerance.
_POINTS_AT_TOLERANCE_ONE = 20


def encloses_earnings(market: Market) -> bool:
    """Whether `enclose_earnings` applies."""
    return isinstance(market.structure, AttractionRatio)


def policy_steps(market: Market, tolerance: Fraction) -> int:
    """The cost of `enclose_earnings`. The two rules converge quadratically."""
    points = _POINTS_AT_TOLERANCE_ONE * (1 << (int(1 / tolerance).bit_length() // 2))
    return points * (_STEPS_PER_POINT + _STEPS_PER_PRODUCT * sum(map(len, market.outcomes)))


def enclose_earnings(
    market: Market, rewards: Mapping[Product, Fraction], tolerance: Fraction, meter: Meter
) -> Enclosure:
    """The expectation of Σ φ·reward, when exactly the products in `rewards` are kept."""
    from flint import arb, fmpq

    def ball(number: Fraction) -> Any:
        return arb(fmpq(number.numerator, number.denominator))

    ratio = market.structure
    assert isinstance(ratio, AttractionRatio)
    attraction = ratio.attraction

    def shadow(product: Product) -> Fraction:
        return Fraction(ratio.shadow(product) if ratio.shadow else 0)

    earners = [product for product, reward in rewards.items() if reward and attraction(product)]
    if not earners:
        return Enclosure(Fraction(0), Fraction(0))
    base = ratio.outside(market.model) + sum(shadow(first) for first, *_ in market.outcomes)
    items = [
        (
            ball(1 - sum((product.probability for product in kept), Fraction(0))),
            [
                (
                    ball(product.probability),
                    ball(rewards[product] * attraction(product)),
                    ball(shadow(product) - attraction(product)),
                )
                for product in kept
            ],
        )
        for kept in by_item(rewards)
    ]
    # Wherever W > 0, D is at least `least`, so past s the integral is at most g(s)/least.
    least = base + min(attraction(product) - shadow(product) for product in earners)
    most = base + sum(max(map(attraction, kept)) for kept in by_item(rewards))
    floor = sum(one.probability * rewards[one] * attraction(one) for one in earners) / most
    negligible = ball(floor * tolerance * least / 2**40)

    @cache
    def height(point: Fraction) -> Enclosure:
        meter.spend(_STEPS_PER_POINT + _STEPS_PER_PRODUCT * len(rewards))
        rate = ball(point)
        mass, earned = (-rate * ball(base)).exp(), arb(0)
        for dropped, products in items:
            factor, gain = dropped, arb(0)
            for chance, weight, loss in products:
                term = chance * (rate * loss).exp()
                factor, gain = factor + term, gain + term * weight
            mass, earned = mass * factor, earned * factor + mass * gain
        # Far out g is astronomically small, and its exact ends would be astronomically long.
        if earned < negligible:
            return Enclosure(Fraction(0), ball_bounds(negligible).upper)
        bounds = ball_bounds(earned)
        return Enclosure(max(bounds.lower, Fraction(0)), bounds.upper)

    def area(left: Fraction, right: Fraction) -> Enclosure:
        return Enclosure(
            (right - left) * height((left + right) / 2).lower,
            (right - left) * (height(left).upper + height(right).upper) / 2,
        )

    end = Fraction(2) ** (most.denominator.bit_length() - most.numerator.bit_length())
    while height(end).upper / least > floor * tolerance / 10:
        end *= 2
    return integrate(area, end, tolerance, tail=height(end).upper / least)

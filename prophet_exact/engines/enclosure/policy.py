"""An enclosure of a threshold policy's value in the given order, for MNL and GAM.

The value is E[W/D], with W = Σ r·v over the kept products and D the denominator of φ. Since
1/D = ∫ exp(-sD) ds, it is the integral of g(s) = E[W·exp(-sD)]. That factors over the items, so one
pass finds it, with only the capacity used as its state. Categories are independent, so each has a
pass of its own. g is convex, so on any stretch the midpoint rule is too low and the trapezoid rule
too high.
"""

from collections import defaultdict
from collections.abc import Collection, Mapping
from fractions import Fraction
from functools import cache

from flint import arb

from prophet_exact.engines.basics.arithmetic import Load, fraction, rational
from prophet_exact.engines.enclosure.interval import Enclosure, as_ball, ball_bounds, integrate
from prophet_exact.engines.enclosure.terms import has_ratio_terms, ratio_terms
from prophet_exact.engines.sets.feasible import count_feasible_sets
from prophet_exact.engines.sets.packing import (
    CapacityUse,
    Items,
    binding,
    by_item,
    capacity_use,
    is_packed,
)
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.product import Product

_STEPS_PER_PRODUCT = 4
_STEPS_PER_POINT = 200
# The points needed are about this many over the square root of the tolerance.
_POINTS_AT_TOLERANCE_ONE = 4


def encloses_earnings(market: Market) -> bool:
    """Whether `enclose_earnings` applies."""
    return has_ratio_terms(market) and is_packed(market)


def policy_steps(market: Market, passing: Collection[Product], tolerance: Fraction) -> int:
    """The cost of `enclose_earnings`. The two rules converge quadratically."""
    transitions = 0
    for items, usage in _independent_parts(market, passing, keeps_all=False):
        products = [product for item in items for product in item]
        states = int(usage.capacity) + 1
        if states > len(products):
            states = min(states, count_feasible_sets(market, products))
        transitions += len(products) * states
    points = _POINTS_AT_TOLERANCE_ONE * (1 << (int(1 / tolerance).bit_length() // 2))
    return points * (_STEPS_PER_POINT + _STEPS_PER_PRODUCT * transitions)


def _independent_parts(
    market: Market, passing: Collection[Product], keeps_all: bool
) -> list[tuple[Items, CapacityUse]]:
    """The items of each capacity that can run out, and then all the others, with their loads."""
    tight = [] if keeps_all else binding(market, passing)
    limited = {item[0].position for part in tight for item in part.items}
    free = [product for product in passing if product.position not in limited]
    parts = [(part.items, capacity_use((), [part])) for part in tight]
    return [*parts, (by_item(free), capacity_use(free, []))]


def enclose_earnings(
    market: Market,
    rewards: Mapping[Product, Fraction],
    tolerance: Fraction,
    meter: Meter,
    *,
    keeps_all: bool = False,
) -> Enclosure:
    """The expectation of Σ φ·reward, when the products in `rewards` are kept if they fit."""
    _, base, attraction, _, weight = ratio_terms(market)
    items = {item[0].position: item for item in by_item(rewards)}
    parts = _independent_parts(market, rewards, keeps_all)
    gains = {product: rational(reward) * attraction[product] for product, reward in rewards.items()}
    balls = {
        product: (as_ball(product.probability), as_ball(gains[product]), as_ball(weight[product]))
        for product in rewards
    }

    @cache
    def stays(item: int, fitting: tuple[bool, ...]) -> arb:
        pairs = zip(items[item], fitting, strict=True)
        return as_ball(1 - sum(product.probability for product, fits in pairs if fits))

    def transform(point: Fraction) -> arb:
        """g. For independent parts, D and W are sums, and the product rule joins them."""
        meter.spend(_STEPS_PER_POINT)
        rate = -as_ball(point)
        mass, earned = (rate * as_ball(base)).exp(), arb(0)
        for part, usage in parts:
            own_mass, own_earned = expectations(part, usage, rate)
            mass, earned = mass * own_mass, earned * own_mass + mass * own_earned
        return earned

    def expectations(part: Items, usage: CapacityUse, rate: arb) -> tuple[arb, arb]:
        """E[exp(-sD)] and E[W·exp(-sD)] over one part, from their partial values at each load."""
        masses: dict[Load, arb] = {0: arb(1)}
        earnings: dict[Load, arb] = {0: arb(0)}
        for products in part:
            item = products[0].position
            meter.spend(_STEPS_PER_PRODUCT * len(products) * len(masses))
            moves = [
                (
                    usage.loads[product],
                    balls[product][0] * (rate * balls[product][2]).exp(),
                    balls[product][1],
                )
                for product in products
            ]
            before = masses, earnings
            masses, earnings = defaultdict(arb), defaultdict(arb)
            for used, mass in before[0].items():
                earned = before[1][used]
                fitting = tuple(usage.fits(used + load) for load, _, _ in moves)
                for (load, factor, gain), fits in zip(moves, fitting, strict=True):
                    if fits:
                        masses[used + load] += factor * mass
                        earnings[used + load] += factor * (earned + gain * mass)
                masses[used] += stays(item, fitting) * mass
                earnings[used] += stays(item, fitting) * earned
        return sum(masses.values(), arb(0)), sum(earnings.values(), arb(0))

    mean = ball_bounds(transform(Fraction(0)))
    if not mean.upper:
        return mean
    # Wherever W > 0, D is at least `least`, so past s the integral is at most g(s)/least.
    least = fraction(base + min(weight[product] for product in rewards if gains[product]))
    most = fraction(base + sum(max(map(weight.__getitem__, item)) for item in items.values()))
    floor = mean.lower / most
    negligible = as_ball(floor * tolerance * least / 2**40)

    @cache
    def height(point: Fraction) -> Enclosure:
        earned = transform(point)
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

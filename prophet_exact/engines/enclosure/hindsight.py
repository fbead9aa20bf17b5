"""Enclosures of the prophet and of the almighty adversary, for MNL and GAM with limits on items.

A set earns more than t exactly when its scores, gain - t·weight, sum to more than base·t. So the
prophet does if the highest positive scores of each category pass that test together, and the
adversary's set if the lowest ones do. A value is the integral of that chance, which falls as t
grows. A limit of k items is the case of one category.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from fractions import Fraction
from functools import cache
from heapq import nlargest
from operator import itemgetter
from typing import NamedTuple, TypeAlias

from prophet_exact.engines.basics.arithmetic import Rational, fraction, rational
from prophet_exact.engines.enclosure.interval import Enclosure, integrate, shortened
from prophet_exact.engines.enclosure.policy import enclose_earnings
from prophet_exact.engines.enclosure.tails import (
    CELLS_PER_STEP,
    STEPS_PER_PRODUCT,
    Ranking,
    chance_above,
)
from prophet_exact.engines.enclosure.terms import has_ratio_terms, ratio_terms
from prophet_exact.engines.sets.packing import by_item, compartments, is_packed
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.product import Product

_NOTHING = Enclosure(Fraction(0), Fraction(0))
_FEWEST_POINTS = 20
# Halving gives about one more point for every so many parts of 1/tolerance.
_PARTS_PER_POINT = 4
# Under a limit, about this many products are convolved for each that may be kept.
_CONVOLUTIONS_PER_KEPT = 60
# What is left undecided costs at most one in so many parts of the tolerance.
_NEGLIGIBLE_PARTS = 50


class ItemLimit(NamedTuple):
    """The products of one category, of which at most `limit` may be kept."""

    products: Sequence[Product]
    #: At most the number of their items.
    limit: int


#: From the products' scores at a level t, and base·t, to the rankings and the target that the
#: products that count must pass.
ScoreTest: TypeAlias = Callable[
    [Mapping[Product, Rational], Rational], tuple[Sequence[Ranking], Rational]
]


def item_limits(market: Market, products: Collection[Product]) -> list[ItemLimit] | None:
    """These products in categories, such that a set is feasible exactly when it is within each.

    It is None if no such categories are known, as where capacities overlap or sizes matter, and if
    the model is neither MNL nor GAM.
    """
    if not has_ratio_terms(market) or not is_packed(market):
        return None
    items = by_item(products)
    placed = compartments(market, items).values()
    if not any(part.can_overflow() for part in placed):
        return [ItemLimit([product for item in items for product in item], len(items))]
    if any(part.most_fitting() != part.surely_fitting() for part in placed):
        return None
    return [
        ItemLimit([product for item in part.items for product in item], part.most_fitting())
        for part in placed
    ]


def hindsight_steps(limits: Sequence[ItemLimit], tolerance: Fraction) -> int:
    """The cost of either enclosure, where revenue is as concentrated as it is with many items."""
    kept, point = sum(limit for _, limit in limits), 0
    for products, limit in limits:
        rows, convolutions = 1, len(products)
        if limit < len(by_item(products)):
            rows = limit
            convolutions *= convolutions.bit_length()
            convolutions = min(_CONVOLUTIONS_PER_KEPT * limit, convolutions)
        cells = rows * int(2 * kept / tolerance)
        point += STEPS_PER_PRODUCT * len(products) + convolutions * (cells // CELLS_PER_STEP + 1)
    return integration_points(tolerance) * point


def integration_points(tolerance: Fraction) -> int:
    """About how many levels `tail_integral` tries."""
    return _FEWEST_POINTS + int(1 / tolerance) // _PARTS_PER_POINT


def enclose_prophet(
    market: Market, limits: Sequence[ItemLimit], tolerance: Fraction, meter: Meter
) -> tuple[Enclosure, Enclosure]:
    """OPT to this relative width within these limits, and γ as closely as comes cheaply."""
    earners = earning_products(market)
    if not earners:
        return _NOTHING, _NOTHING
    gain = ratio_terms(market).gain
    limits = [ItemLimit(list(filter(gain.__getitem__, part)), limit) for part, limit in limits]

    def highest(
        scores: Mapping[Product, Rational], target: Rational
    ) -> tuple[list[Ranking], Rational]:
        rankings = []
        for products, limit in limits:
            positive = [(product, scores[product]) for product in products if scores[product] > 0]
            rankings.append(Ranking(sorted(positive, key=itemgetter(1), reverse=True), limit))
        return rankings, target

    kept = sum(limit for _, limit in limits)
    value, chances = tail_integral(market, earners, kept, highest, tolerance, meter)
    if all(limit >= len(by_item(products)) for products, limit in limits):
        return value, _gamma_without_a_limit(market, earners, chances, tolerance, meter)
    return value, gamma_within(market, limits, value.lower, tolerance)


def earning_products(market: Market) -> list[Product]:
    """The usable products with a positive gain. The prophet has no use for the others."""
    gain = ratio_terms(market).gain
    return [product for product in market.products() if product in market.usable and gain[product]]


def gamma_within(
    market: Market, limits: Sequence[ItemLimit], least_value: Fraction, tolerance: Fraction
) -> Enclosure:
    """Bounds on γ, where OPT is at least `least_value` and its sets are within these limits.

    A sale brings at most the highest revenue, so γ is at least OPT over that revenue. And no set
    sells more often than one with the highest attractions of each category would.
    """
    terms, most = ratio_terms(market), rational(0)
    for products, limit in limits:
        by_attraction = (max(map(terms.attraction.__getitem__, item)) for item in by_item(products))
        most += sum(nlargest(limit, by_attraction))
    top = max(product.revenue for products, _ in limits for product in products)
    gamma = Enclosure(least_value / top, fraction(most / (terms.outside + most)))
    return shortened(gamma, tolerance / 40)


def enclose_almighty(
    market: Market, limits: Sequence[ItemLimit], tolerance: Fraction, meter: Meter
) -> Enclosure:
    """A policy's value, where the adversary fills each category from the products that pass."""
    if all(_can_earn_nothing(market, category) for category in limits):
        return _NOTHING

    def lowest(
        scores: Mapping[Product, Rational], target: Rational
    ) -> tuple[list[Ranking], Rational]:
        rankings = []
        for products, limit in limits:
            scored = [(product, scores[product]) for product in products]
            rankings.append(Ranking(sorted(scored, key=itemgetter(1)), limit))
        return rankings, target

    passing = [product for products, _ in limits for product in products]
    kept = sum(limit for _, limit in limits)
    return tail_integral(market, passing, kept, lowest, tolerance, meter)[0]


def chance_of_room(market: Market, passing: Collection[Product], meter: Meter) -> Fraction:
    """At least the chance that some category has room left after all of `passing` have come.

    Where there is no room, each maximal set of them stays maximal when more products pass, so the
    adversary can still pick it. So letting more pass raises a policy's value by at most this chance
    times the most that a set can earn. Where no categories are known, the result is 1.
    """
    limits = item_limits(market, market.usable)
    if limits is None or not passing:
        return Fraction(1)
    room, score = Fraction(0), rational(1)
    for products, limit in limits:
        # With scores of 1, the total passes limit - 1/2 exactly when the category fills.
        counting = Ranking([(product, score) for product in products if product in passing], limit)
        full = chance_above([counting], limit - score / 2, score / (4 * limit), 0.0, meter)
        room += 1 - full.lower
    return min(room, Fraction(1))


def _can_earn_nothing(market: Market, category: ItemLimit) -> bool:
    """Whether the adversary can always see to it that this category adds no gain.

    It can if nothing there gains, or if enough items surely pass and gain nothing to fill it.
    """
    gain = ratio_terms(market).gain
    chances_of_no_gain = [
        sum((product.probability for product in item if not gain[product]), Fraction(0))
        for item in by_item(category.products)
    ]
    idle = chances_of_no_gain.count(Fraction(1))
    return idle >= category.limit or not any(map(gain.__getitem__, category.products))


def tail_integral(
    market: Market,
    products: Sequence[Product],
    most_kept: int,
    test: ScoreTest,
    tolerance: Fraction,
    meter: Meter,
) -> tuple[Enclosure, dict[Fraction, Enclosure]]:
    """E[revenue] = ∫ P(revenue > t) dt, and the bounds on that chance at each level t tried.

    The revenue is that of at most `most_kept` of these products, and exceeds t exactly when their
    scores at t pass the `test`. If passing is only necessary for that, only the upper ends hold.
    The value must not be 0, since no enclosure of 0 has a small relative width.
    """
    _, base, _, gain, weight = ratio_terms(market)
    top = max(product.revenue for product in products)
    weights = [weight[product] for product in products]
    # The denominator of φ is at least `least` for a set that earns anything, and at most `most`.
    least = (base + min(weights)) or min(filter(None, weights))
    most = base + sum(nlargest(most_kept, weights))
    typical = fraction(
        max(rational(product.probability) * gain[product] for product in products) / most
    )
    chances = {top: _NOTHING}

    @cache
    def chance(level: Fraction, width: Fraction) -> Enclosure:
        """P(revenue > level), on a grid whose rounding moves the level by at most `width`."""
        if level == top:
            return _NOTHING
        price = rational(level)
        scores = {product: gain[product] - price * weight[product] for product in products}
        rankings, target = test(scores, base * price)
        rounded = sum(min(ranking.limit, len(ranking.ranked)) for ranking in rankings)
        unit = rational(width) * least / (rounded or 1)
        negligible = float(min(tolerance * typical, width) / top / _NEGLIGIBLE_PARTS)
        chances[level] = chance_above(rankings, target, unit, negligible, meter)
        return chances[level]

    def area(left: Fraction, right: Fraction) -> Enclosure:
        width = right - left
        return Enclosure(width * chance(right, width).lower, width * chance(left, width).upper)

    return integrate(area, top, tolerance), chances


def _gamma_without_a_limit(
    market: Market,
    earners: list[Product],
    chances: dict[Fraction, Enclosure],
    tolerance: Fraction,
    meter: Meter,
) -> Enclosure:
    """Bounds on γ, from the sales of two fixed thresholds on either side of the likely optimum.

    Where the optimum is R, the optimal set that sells least holds the products with a positive
    score at R. A higher level keeps fewer products. So that set sells at least as often as the
    products with a positive score at t wherever R ≤ t, and at most as often wherever R > t. Each
    bound is widened by the chance that R is on the wrong side of its t.
    """
    terms = ratio_terms(market)

    def sales(level: Fraction) -> Enclosure:
        kept = (
            product
            for product in earners
            if terms.gain[product] > rational(level) * terms.weight[product]
        )
        rewards = dict.fromkeys(kept, Fraction(1))
        return enclose_earnings(market, rewards, tolerance, meter, keeps_all=True)

    high = min(level for level, chance in chances.items() if chance.upper <= tolerance)
    likely = (level for level, chance in chances.items() if 1 - chance.lower <= tolerance)
    low = max(likely, default=Fraction(0))
    lower = sales(high).lower - chances[high].upper
    upper = sales(low).upper + (1 - chances[low].lower if low else 0)
    return shortened(Enclosure(max(lower, Fraction(0)), min(upper, Fraction(1))), tolerance / 40)

"""Enclosures of the prophet and of the almighty adversary, for MNL and GAM with a limit on items.

A set earns more than t exactly when its scores, gain - t·weight, sum to more than base·t. So the
prophet does if the highest positive scores pass that test, and the adversary's set if the lowest
ones do. A value is the integral of that chance, which falls as t grows.
"""

from collections.abc import Collection
from fractions import Fraction
from functools import cache
from heapq import nlargest
from operator import itemgetter

from prophet_exact.engines.basics.arithmetic import fraction, rational
from prophet_exact.engines.enclosure.interval import Enclosure, integrate, shortened
from prophet_exact.engines.enclosure.policy import enclose_earnings
from prophet_exact.engines.enclosure.tails import CELLS_PER_STEP, STEPS_PER_PRODUCT, chance_above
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


def item_limit(market: Market, products: Collection[Product]) -> int | None:
    """The k such that a set of these products is feasible exactly when it has at most k of them.

    It is None if no such k is known, or if the model is neither MNL nor GAM.
    """
    if not has_ratio_terms(market) or not is_packed(market):
        return None
    items = by_item(products)
    placed = list(compartments(market, items).values())
    if not any(part.can_overflow() for part in placed):
        return len(items)
    limit = placed[0].most_fitting()
    return limit if len(placed) == 1 and limit == placed[0].surely_fitting() else None


def hindsight_steps(products: Collection[Product], limit: int, tolerance: Fraction) -> int:
    """The cost of either enclosure, where revenue is as concentrated as it is with many items."""
    cells, convolutions = int(2 * limit / tolerance), len(products)
    if limit < len(by_item(products)):
        cells *= limit
        convolutions = min(_CONVOLUTIONS_PER_KEPT * limit, convolutions * convolutions.bit_length())
    point = STEPS_PER_PRODUCT * len(products) + convolutions * (cells // CELLS_PER_STEP + 1)
    return (_FEWEST_POINTS + int(1 / tolerance) // _PARTS_PER_POINT) * point


def enclose_prophet(
    market: Market, limit: int, tolerance: Fraction, meter: Meter
) -> tuple[Enclosure, Enclosure]:
    """OPT to this relative width if any `limit` products fit, and γ as closely as comes cheaply."""
    terms = ratio_terms(market)
    earners = [
        product for product in market.products() if product in market.usable and terms.gain[product]
    ]
    if not earners:
        return _NOTHING, _NOTHING
    value, chances = _integral(market, earners, limit, False, tolerance, meter)
    items = by_item(earners)
    if limit >= len(items):
        return value, _gamma_without_a_limit(market, earners, chances, tolerance, meter)
    # A sale brings at most the highest revenue, and no set has more attraction than this.
    most = sum(nlargest(limit, (max(map(terms.attraction.__getitem__, item)) for item in items)))
    gamma = Enclosure(value.lower / max(chances), fraction(most / (terms.outside + most)))
    return value, shortened(gamma, tolerance / 40)


def enclose_almighty(
    market: Market, passing: Collection[Product], limit: int, tolerance: Fraction, meter: Meter
) -> Enclosure:
    """A policy's value, where the adversary picks the `limit` passing products that it keeps."""
    gain = ratio_terms(market).gain
    items = by_item(passing)
    chances_of_no_gain = (
        sum((product.probability for product in item if not gain[product]), Fraction(0))
        for item in items
    )
    # The adversary can always fill the set with items that surely pass and earn nothing.
    idle = list(chances_of_no_gain).count(Fraction(1))
    if idle >= limit or not any(map(gain.__getitem__, passing)):
        return _NOTHING
    products = [product for item in items for product in item]
    return _integral(market, products, limit, True, tolerance, meter)[0]


def _integral(
    market: Market,
    products: list[Product],
    limit: int,
    lowest: bool,
    tolerance: Fraction,
    meter: Meter,
) -> tuple[Enclosure, dict[Fraction, Enclosure]]:
    """E[revenue] = ∫ P(revenue > t) dt, and the bounds on that chance at each level t tried.

    The set kept is that of the `limit` highest positive scores, or with `lowest` of the lowest.
    The value must not be 0, since no enclosure of 0 has a small relative width.
    """
    _, base, _, gain, weight = ratio_terms(market)
    top, weights = (
        max(product.revenue for product in products),
        [weight[product] for product in products],
    )
    # The denominator of φ is at least `least` for a set that earns anything, and at most `most`.
    least = (base + min(weights)) or min(filter(None, weights))
    most = base + sum(nlargest(limit, weights))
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
        scores = [(product, gain[product] - price * weight[product]) for product in products]
        ranked = sorted(
            (pair for pair in scores if lowest or pair[1] > 0),
            key=itemgetter(1),
            reverse=not lowest,
        )
        unit = rational(width) * least / min(limit, len(ranked) or 1)
        negligible = float(min(tolerance * typical, width) / top / _NEGLIGIBLE_PARTS)
        chances[level] = chance_above(ranked, limit, base * price, unit, negligible, meter)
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

"""An enclosure of the unconstrained MNL prophet.

The optimum R exceeds t exactly when Σ v·(r - t)⁺ > v₀t, and OPT = ∫ P(R > t) dt. That chance
falls as t grows. At one t it is bounded by rounding every term down, or up, to a grid.
"""

import math
from fractions import Fraction

from prophet_exact.engines.enclosure.interval import Enclosure, integrate, shortened
from prophet_exact.engines.enclosure.policy import enclose_earnings
from prophet_exact.engines.revenue.attraction import is_plain_logit
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.models.structures import (
    AttractionRatio,
)

_CELLS_PER_STEP = 600
_STEPS_PER_PRODUCT = 12
# Each point is bounded from below and from above.
_PASSES = 2
_FEWEST_POINTS = 20
# Halving gives about one more point for every so many parts of 1/tolerance.
_PARTS_PER_POINT = 4
_BYTES_PER_CELL = 32  # Four arrays of doubles.


def encloses_prophet(market: Market) -> bool:
    """Whether `enclose_prophet` applies."""
    return is_plain_logit(market)


def _ratio(market: Market) -> AttractionRatio:
    assert isinstance(market.structure, AttractionRatio)
    return market.structure


def _cells(market: Market, tolerance: Fraction) -> int:
    # Rounding n terms to this grid moves each bound by at most a quarter of the tolerance.
    return math.ceil(4 * len(market) / tolerance)


def _point_steps(market: Market, tolerance: Fraction) -> int:
    return (
        sum(map(len, market.outcomes))
        * _PASSES
        * (_STEPS_PER_PRODUCT + _cells(market, tolerance) // _CELLS_PER_STEP)
    )


def prophet_steps(market: Market, tolerance: Fraction) -> int:
    """The cost of `enclose_prophet`, where R is as concentrated as it is with many items."""
    return (_FEWEST_POINTS + int(1 / tolerance) // _PARTS_PER_POINT) * _point_steps(
        market, tolerance
    )


def enclose_prophet(
    market: Market, tolerance: Fraction, meter: Meter
) -> tuple[Enclosure, Enclosure]:
    """OPT to this relative width, and γ as closely as the spread of R allows."""
    attraction = _ratio(market).attraction
    earners = [product for product in market.products() if product.revenue and attraction(product)]
    if not earners:
        return Enclosure(Fraction(0), Fraction(0)), Enclosure(Fraction(0), Fraction(0))
    top = max(product.revenue for product in earners)
    cells = _cells(market, tolerance)
    meter.reserve(_BYTES_PER_CELL * cells)
    chances = {top: Enclosure(Fraction(0), Fraction(0))}

    def chance(level: Fraction) -> Enclosure:
        if level not in chances:
            chances[level] = Enclosure(
                _chance_above(market, level, cells, False, meter).lower,
                _chance_above(market, level, cells, True, meter).upper,
            )
        return chances[level]

    def area(left: Fraction, right: Fraction) -> Enclosure:
        return Enclosure((right - left) * chance(right).lower, (right - left) * chance(left).upper)

    value = integrate(area, top, tolerance)
    return value, _enclose_gamma(market, chances, tolerance, meter)


def _chance_above(
    market: Market, level: Fraction, cells: int, upward: bool, meter: Meter
) -> Enclosure:
    """The chance that the terms, rounded to v₀t/cells, sum to more than v₀t."""
    import numpy

    ratio = _ratio(market)
    unit = ratio.outside(market.model) * level / cells
    above = numpy.zeros(cells + 1)  # above[x] is the chance that the sum so far exceeds x units.
    roundings = 0
    for outcomes in market.outcomes:
        meter.spend(len(outcomes) * (_STEPS_PER_PRODUCT + cells // _CELLS_PER_STEP))
        shifts: dict[int, Fraction] = {}
        for product in outcomes:
            term = ratio.attraction(product) * max(product.revenue - level, 0)
            shift = cells + 1 if term > unit * cells else 0
            if term and not shift:
                shift = math.ceil(term / unit) if upward else math.floor(term / unit)
            shifts[shift] = shifts.get(shift, Fraction(0)) + product.probability
        if shifts.keys() == {0}:
            continue
        mixed = numpy.zeros(cells + 1)
        with numpy.errstate(under="ignore"):  # The bound below covers it.
            for shift, probability in shifts.items():
                mixed[:shift] += float(probability)
                mixed[shift:] += float(probability) * above[: cells + 1 - shift]
        above = mixed
        roundings += len(shifts) + 2
    # Every entry is a sum of products of non-negative numbers. Each rounding on the way to it
    # multiplies it by at most 1 ± 2^-53 or, on underflow, moves it by at most 2^-1022.
    computed = Fraction(float(above[cells]))
    error = roundings * (computed / 2**51 + Fraction(1, 2**1019))
    return Enclosure(max(computed - error, Fraction(0)), min(computed + error, Fraction(1)))


def _enclose_gamma(
    market: Market, chances: dict[Fraction, Enclosure], tolerance: Fraction, meter: Meter
) -> Enclosure:
    """The least-selling optimum holds just the products of revenue above R.

    So it sells at least as often as the products above t do wherever R ≤ t, and at most as
    often wherever R > t.
    """

    def sales(level: Fraction) -> Enclosure:
        kept = {product: Fraction(1) for product in market.products() if product.revenue > level}
        return enclose_earnings(market, kept, tolerance, meter)

    high = min(level for level, chance in chances.items() if chance.upper <= tolerance)
    likely = (level for level, chance in chances.items() if 1 - chance.lower <= tolerance)
    low = max(likely, default=Fraction(0))
    lower = sales(high).lower - chances[high].upper
    upper = sales(low).upper + (1 - chances[low].lower if low else 0)
    return shortened(Enclosure(max(lower, Fraction(0)), min(upper, Fraction(1))), tolerance / 40)

"""The ex-ante bound: the most that rewards can sum to if the constraint holds only on average."""

from fractions import Fraction

from prophet_exact.engines.basics.arithmetic import FractionSum, fraction, rational
from prophet_exact.problem.errors import InputError
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.models import model_summary
from prophet_exact.problem.models.structures import SumOfRevenues

_STEPS_PER_PRODUCT = 20


def require_ex_ante(market: Market) -> None:
    """Refuse a market on which the bound is not defined."""
    if not isinstance(market.structure, SumOfRevenues):
        raise InputError(
            f"benchmark: ex-ante needs additive rewards, not {model_summary(market.model)}"
        )
    if market.capacities is None:
        raise InputError("benchmark: ex-ante is not defined under a constraint of your own")
    if market.capacities.overlap(market.usable):
        raise InputError("benchmark: ex-ante is not computed where an item has several limits")


def ex_ante(market: Market, meter: Meter) -> Fraction:
    """Each capacity is a fractional knapsack: fill it in falling order of reward over load."""
    require_ex_ante(market)
    capacities = market.capacities
    assert capacities is not None
    meter.begin("the ex-ante bound", _STEPS_PER_PRODUCT * len(market.usable))
    loads = {
        product: sum(rational(capacity.load(product)) for capacity in capacities.drawn_on(product))
        for product in market.usable
    }
    total = FractionSum()
    room = {capacity.name: rational(capacity.limit) for capacity in capacities}
    for product in sorted(
        (product for product in market.products() if product in loads),
        key=lambda product: rational(product.revenue) / (loads[product] or 1),
        reverse=True,
    ):
        meter.spend(_STEPS_PER_PRODUCT)
        taken = rational(product.probability)
        if loads[product]:
            place = capacities.sole(product).name
            taken = min(taken, room[place] / loads[product])
            room[place] -= taken * loads[product]
        earned = taken * rational(product.revenue)
        total.add(earned.numerator, earned.denominator)
    return fraction(total.total(meter.spend))

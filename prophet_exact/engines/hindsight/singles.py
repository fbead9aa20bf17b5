"""The best or the worst single product, where no larger set has to be considered."""

from prophet_exact.engines.basics.arithmetic import FractionSum, Rational, rational
from prophet_exact.engines.copies.grouping import Grouping
from prophet_exact.engines.hindsight.ranking import first_chances, sweep_steps
from prophet_exact.engines.revenue.evaluation import evaluator, evaluator_steps
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market

_STEPS_TO_RANK = 5


def single_steps(market: Market, grouping: Grouping) -> int:
    """The cost of `extreme_single`."""
    ranking = len(grouping.options) * (_STEPS_TO_RANK + evaluator_steps(market, 1))
    return ranking + sweep_steps(grouping, grouping.bits)


def extreme_single(
    market: Market, grouping: Grouping, meter: Meter, best: bool
) -> tuple[Rational, Rational]:
    """The expected revenue and sales of the best, or the worst, product that occurs."""
    evaluate, steps = evaluator(market, meter, 1), evaluator_steps(market, 1)
    values = {}
    for option in grouping.options:
        meter.spend(steps)
        revenue, sales = evaluate(option.products[:1])
        # The prophet would sooner offer nothing than sell for nothing.
        if revenue or not best:
            values.update(dict.fromkeys(option.products, (revenue, sales)))
    ranked = sorted(
        values, key=lambda product: (values[product][0], -values[product][1]), reverse=best
    )
    firsts, scale = first_chances(
        {product: rational(product.probability) for product in ranked}, meter
    )
    earned, sold = FractionSum(), FractionSum()
    for product, chance in firsts:
        revenue, sales = values[product]
        earned.add(chance * revenue.numerator, revenue.denominator)
        sold.add(chance * sales.numerator, sales.denominator)
    return earned.total(meter.spend) / scale, sold.total(meter.spend) / scale

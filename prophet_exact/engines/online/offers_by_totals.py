"""The optimal seller's decision on any offer, for MNL and GAM under declared capacities.

Let D be the value after dropping the offer, and K(r) that after keeping it at the revenue r. Every
final set with the offer earns more as r rises, if the offer attracts anyone. So K is continuous,
piecewise linear and strictly increasing, and the bar is the root of K − D. K is also convex, as a
maximum over policies of lines, unless an adversary takes a minimum over the next item.
"""

from dataclasses import replace
from fractions import Fraction

from prophet_exact.engines.arrival.game import TotalsGame
from prophet_exact.engines.arrival.induction import Schedule, induct
from prophet_exact.engines.arrival.orders import TOTALS_INDUCTION
from prophet_exact.engines.arrival.remaining import schedule_within
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.arrival.totals import ScaledMarket, Totals
from prophet_exact.engines.basics.arithmetic import Rational, fraction, rational, whole_multiples
from prophet_exact.engines.basics.methods import cheapest
from prophet_exact.engines.online.arrays import ARRAY_INDUCTION
from prophet_exact.engines.online.secant import increasing_root
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Held
from prophet_exact.problem.models.structures import AttractionRatio
from prophet_exact.problem.numbers import as_exact
from prophet_exact.problem.orders import GIVEN, Picker
from prophet_exact.problem.product import Product


def prefers_arrays(task: ArrivalTask) -> bool:
    """Whether arrays are quicker than the plain induction for this task under a fixed order."""
    method, _ = cheapest((ARRAY_INDUCTION, TOTALS_INDUCTION), replace(task, order=GIVEN))
    return method is ARRAY_INDUCTION


class TotalsOutlook:
    """The optimal value of the `remaining` task beside `held`, which need not be listed.

    A set earns Σ r·v over the weight: the outside attraction, the attractions v of the set, and the
    shadows of the other items. The remaining task must have a scaled market.
    """

    def __init__(self, remaining: ArrivalTask, schedule: Schedule, held: Held) -> None:
        market = remaining.market
        assert isinstance(market.structure, AttractionRatio)
        self._task, self._ratio = remaining, market.structure
        self._schedule = schedule_within(schedule, remaining.groups)
        self._by_arrays = bool(self._schedule.arrival) and prefers_arrays(remaining)
        self._later = list(remaining.candidates)
        self._gains = [self._gain(product) for product in self._later]
        shadows = sum(self._shadow(outcomes[0]) for outcomes in market.outcomes)
        outside = rational(as_exact(self._ratio.outside(market.model)))
        self._earned = sum(map(self._gain, held), rational(0))
        self._weight = outside + shadows + sum(map(self._added_weight, held))

    def value(self, meter: Meter, extra: Rational | int = 0) -> Rational:
        """The expected final revenue, with `extra` added to the held set's Σ r·v."""
        scaled, start = self._scaled(self._earned + extra)
        if self._by_arrays:
            from prophet_exact.engines.online.plan import Plan

            outcomes = self._task.market.outcomes
            items = [outcomes[position] for position in self._schedule.arrival or ()]
            return Plan(scaled, items, start, meter).value(meter)
        game, state = TotalsGame(self._task, scaled), (0, *start)
        return induct(game, self._schedule, meter, 0, [state])[0][state]

    def bar(self, offer: Product, dropping: Rational, meter: Meter) -> Fraction | None:
        """The revenue of the held `offer`, now 0, above which the value exceeds `dropping`."""
        attraction = self._attraction(offer)
        if not attraction:
            return None
        # At this revenue the held set earns that much with nothing added to it.
        beyond = (dropping * self._weight - self._earned) / attraction
        root = increasing_root(
            lambda revenue: self.value(meter, revenue * attraction) - dropping,
            beyond,
            convex=self._schedule.arrival is not None
            or self._schedule.picker is not Picker.ADVERSARY,
        )
        return fraction(root)

    def _scaled(self, earned: Rational) -> tuple[ScaledMarket, Totals]:
        """The later products and the held set's totals, in integers on one scale."""
        listed = self._task.scaled
        assert listed is not None
        (first_gain, *gains), gain_scale = whole_multiples([earned, *self._gains])
        (base, *weights), weight_scale = whole_multiples(
            [self._weight, *map(self._added_weight, self._later)]
        )
        adds = {
            product: Totals(gain, weight, listed.adds[product].used)
            for product, gain, weight in zip(self._later, gains, weights, strict=True)
        }
        unit = rational(weight_scale) / gain_scale
        return replace(listed, unit=unit, base=base, adds=adds), Totals(first_gain, base, 0)

    def _attraction(self, product: Product) -> Rational:
        return rational(as_exact(self._ratio.attraction(product)))

    def _shadow(self, product: Product) -> Rational:
        return rational(as_exact(self._ratio.shadow(product)) if self._ratio.shadow else 0)

    def _gain(self, product: Product) -> Rational:
        return rational(product.revenue) * self._attraction(product)

    def _added_weight(self, product: Product) -> Rational:
        return self._attraction(product) - self._shadow(product)

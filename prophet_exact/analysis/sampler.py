"""Sampled realisations, and a confidence interval for the prophet's value from their optima."""

import math
import random
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import accumulate, islice
from typing import NamedTuple, TypeAlias

from prophet_exact.analysis.arguments import read_count, read_seed
from prophet_exact.engines import offline
from prophet_exact.engines.basics.methods import Method, run_cheapest
from prophet_exact.engines.enclosure.interval import Enclosure, as_ball, ball_bounds, shortened
from prophet_exact.engines.enclosure.terms import best_case, has_ratio_terms
from prophet_exact.engines.sets.packing import by_item, most_fitting
from prophet_exact.policies.rules import adds_up
from prophet_exact.problem.errors import InputError, located
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Held, Market
from prophet_exact.problem.numbers import NumberLike, brief_text, read_number
from prophet_exact.problem.parameters import Parameter
from prophet_exact.problem.product import Product

#: Takes the products on offer in one realisation, and returns a feasible set of them.
Solver: TypeAlias = Callable[[Sequence[Product]], Iterable[Product]]

# Each sample is rounded down by at most this share of itself, so that their sum stays short.
_ROUNDING = Fraction(1, 10**12)
_SHOWN = Fraction(1, 10**5)
# The offline method is chosen once, by its cost on this many realisations.
_TRIALS = 10
_STEPS_PER_SAMPLE, _STEPS_PER_ITEM = 50, 2


class Sampled(NamedTuple):
    """The sample means of the optimum's revenue and chance of a sale, cut to about six digits."""

    revenue: Fraction
    sales: Enclosure
    #: The confidence interval of OPT.
    interval: Enclosure


class _Sums(NamedTuple):
    revenues: Fraction
    squares: Fraction
    sales: Fraction


def _rounded(number: Fraction, share: Fraction) -> Enclosure:
    return shortened(Enclosure(number, number), number * share)


def _highest_revenue(market: Market) -> Fraction:
    """No feasible set earns more. Both inequalities need this range."""
    if has_ratio_terms(market):
        return _rounded(best_case(market), _SHOWN).upper
    groups = by_item(market.usable)
    tops = sorted((max(product.revenue for product in group) for group in groups), reverse=True)
    earning = most_fitting(market, groups) if adds_up(market.model) else 1
    return sum(tops[:earning], Fraction(0))


def _realisations(market: Market, seed: int) -> Iterator[Held]:
    """Independent realisations without end, drawn with integers so that the chances are exact."""
    generator = random.Random(seed)
    cumulatives = []
    for outcomes in market.outcomes:
        scale = math.lcm(*(product.probability.denominator for product in outcomes))
        weights = (int(product.probability * scale) for product in outcomes)
        cumulatives.append(list(accumulate(weights)))
    while True:
        yield tuple(
            outcomes[bisect_right(cumulative, generator.randrange(cumulative[-1]))]
            for outcomes, cumulative in zip(market.outcomes, cumulatives, strict=True)
        )


def _offline_method(market: Market) -> tuple[Method[offline.OfflineTask, offline.Optimum], int]:
    """The method that costs least on a few realisations, and its mean cost."""
    drawn = islice(_realisations(market, 0), _TRIALS)
    trials = [offline.OfflineTask(market, realisation) for realisation in drawn]
    means = {}
    for method in offline.METHODS:
        costs = [steps for steps in map(method.estimate, trials) if steps is not None]
        if len(costs) == len(trials):
            means[method] = sum(costs) // _TRIALS
    return min(means.items(), key=lambda pair: pair[1])


def _drawing_steps(market: Market) -> int:
    return _STEPS_PER_SAMPLE + _STEPS_PER_ITEM * len(market)


def sample_steps(market: Market) -> int:
    """The cost of drawing and solving one realisation."""
    return _drawing_steps(market) + _offline_method(market)[1]


def hoeffding(samples: int, risk: Fraction) -> Fraction:
    """A mean of samples in [0, 1] errs by more than this at a chance of at most `risk`."""
    return ball_bounds((as_ball(2 / risk).log() / (2 * samples)).sqrt()).upper


def bernstein(samples: int, variance: Fraction, risk: Fraction) -> Fraction:
    """Like `hoeffding`, from the samples' variance: Maurer and Pontil's bound, on each side."""
    logarithm = as_ball(4 / risk).log()
    spread = (2 * as_ball(variance) * logarithm / samples).sqrt()
    return ball_bounds(spread + 7 * logarithm / (3 * (samples - 1))).upper


class Sampler:
    """The checked arguments of an estimate. A market is sampled once, whoever asks."""

    def __init__(
        self,
        samples: NumberLike,
        seed: NumberLike,
        confidence: NumberLike,
        solver: Solver | None,
        alpha: NumberLike | None,
    ) -> None:
        self.samples, self.seed = read_count("samples", samples), read_seed(seed)
        with located("confidence"):
            self.confidence = read_number(confidence)
            if not 0 < self.confidence < 1:
                raise InputError("expected a number strictly between 0 and 1, such as 95%")
        with located("alpha"):
            if (solver is None) != (alpha is None):
                raise InputError("a solver and its approximation factor alpha go together")
            self.alpha = Parameter("alpha", low=1).read(1 if alpha is None else alpha)
        self.solver = solver
        self._sums: dict[frozenset[Product], _Sums] = {}
        self.notes = [
            f"An estimate from {self.samples:,} samples with seed {self.seed}: it holds with "
            f"probability {brief_text(self.confidence)} or more, by Hoeffding's inequality "
            "and the empirical Bernstein bound."
        ]
        if solver is not None:
            factor = brief_text(self.alpha)
            self.notes.append(f"It trusts that your solver is within a factor {factor} of optimal.")

    def sales_margin(self, claims: int) -> Fraction:
        """How far the mean chance of a sale may err, as one of so many claims."""
        return hoeffding(self.samples, (1 - self.confidence) / claims) + _ROUNDING

    def draw(self, market: Market, claims: int, meter: Meter) -> Sampled:
        """The means, and an interval for OPT.

        The caller makes so many `claims` from the samples. Each takes an equal part of the risk,
        so that by the union bound all hold together at the stated confidence.
        """
        top, count = _highest_revenue(market), self.samples
        if top == 0:
            return Sampled(top, Enclosure(top, top), Enclosure(top, top))
        if market.usable not in self._sums:
            self._sums[market.usable] = self._sample(market, meter)
        sums = self._sums[market.usable]
        mean = sums.revenues / count
        # Each bound takes half of the risk, so that the better one may be picked afterwards.
        risk = (1 - self.confidence) / claims / 2
        margin = hoeffding(count, risk)
        if count > 1:
            variance = (sums.squares - count * mean**2) / (count - 1)
            margin = min(margin, bernstein(count, variance / top**2, risk))
        reach = (margin + _ROUNDING) * top
        ends = Enclosure(max(mean - reach, Fraction(0)), (mean + reach) * self.alpha)
        lower, upper = shortened(ends, reach / 1000)
        sales = _rounded(sums.sales / count, _SHOWN)
        return Sampled(_rounded(mean, _SHOWN).lower, sales, Enclosure(lower, min(upper, top)))

    def _sample(self, market: Market, meter: Meter) -> _Sums:
        best, solving = _offline_method(market)
        drawing = _drawing_steps(market)

        def run(_: None, meter: Meter) -> _Sums:
            revenues = squares = sold = Fraction(0)
            for realisation in islice(_realisations(market, self.seed), self.samples):
                meter.spend(drawing)
                task = offline.OfflineTask(market, realisation)
                found = best.run(task, meter) if self.solver is None else _ask(self.solver, task)
                revenue = _rounded(found.revenue, _ROUNDING).lower
                revenues, squares = revenues + revenue, squares + revenue**2
                sold += _rounded(found.sales, _ROUNDING).lower
            return _Sums(revenues, squares, sold)

        steps = self.samples * (drawing + (solving if self.solver is None else 0))
        method = Method("sampling", lambda _: steps, run)
        return run_cheapest([method], None, meter, "sampling", "take fewer samples")[0]


def _ask(solver: Solver, task: offline.OfflineTask) -> offline.Optimum:
    """The set that a user's solver picks, checked and valued exactly."""
    answer = solver(task.candidates)
    chosen = set(answer) if isinstance(answer, Iterable) else {answer}
    offered = tuple(product for product in task.candidates if product in chosen)
    if len(offered) < len(chosen) or not task.market.allows(offered):
        raise InputError("solver: it must return a feasible set of the products it is given")
    return offline.Optimum(offered, *task.market.revenue_and_sales(offered, task.realisation))

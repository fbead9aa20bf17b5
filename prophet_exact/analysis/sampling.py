"""Thresholds from samples, for a seller with limited information. All of it is an estimate."""

import math
import random
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import accumulate, islice
from typing import TypeAlias

from prophet_exact.analysis.arguments import read_count, read_order, read_policy, read_seed
from prophet_exact.analysis.results import Result
from prophet_exact.analysis.study import Study
from prophet_exact.engines import offline
from prophet_exact.engines.arrival.task import POLICY_ORDERS
from prophet_exact.engines.basics.methods import Method, cheapest, run_cheapest
from prophet_exact.engines.enclosure.interval import Enclosure, ball_bounds, shortened
from prophet_exact.engines.sets.packing import by_item, most_fitting
from prophet_exact.policies.rules import adds_up, scoped
from prophet_exact.problem.errors import InputError, TooLargeError, located
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Limits, Meter
from prophet_exact.problem.market import Held, Market
from prophet_exact.problem.numbers import NumberLike, brief_text, read_number
from prophet_exact.problem.parameters import Parameter
from prophet_exact.problem.product import Product

#: Takes the products on offer in one realisation, and returns a feasible set of them.
Solver: TypeAlias = Callable[[Sequence[Product]], Iterable[Product]]

# Each sample is rounded down by at most this share of itself, so that their sum stays short.
_ROUNDING = Fraction(1, 10**12)
_SHOWN = Fraction(1, 10**5)


@dataclass(frozen=True, repr=False)
class EstimatedProphet(Result):
    """Sample means, cut to about six digits. With the stated confidence, OPT lies in `interval`."""

    instance: Instance = field(repr=False, compare=False)
    value: Fraction
    gamma: Fraction
    interval: tuple[Fraction, Fraction]
    samples: int
    seed: int
    confidence: Fraction
    method: str
    notes: tuple[str, ...]
    estimate: bool = True


@dataclass(frozen=True, repr=False)
class EstimatedPolicy(Result):
    """Sampled thresholds. With the stated confidence, the policy has `guarantee` at them."""

    instance: Instance = field(repr=False, compare=False)
    name: str
    order: str
    thresholds: tuple[Fraction, ...]
    #: The exact value at these thresholds, or None if it is out of reach.
    value: Fraction | None
    guarantee: Fraction | None
    #: For each branch, the confidence interval of the prophet's value over its outcomes.
    intervals: tuple[tuple[Fraction, Fraction], ...]
    samples: int
    seed: int
    confidence: Fraction
    method: str
    notes: tuple[str, ...]
    #: OPT is not known, so neither are these.
    ratio: None = None
    holds: None = None
    estimate: bool = True


def _rounded(number: Fraction, share: Fraction) -> Enclosure:
    return shortened(Enclosure(number, number), number * share)


def _highest_revenue(market: Market) -> Fraction:
    """No feasible set earns more. Hoeffding's inequality needs this range."""
    groups = by_item(market.usable)
    tops = sorted((max(product.revenue for product in group) for group in groups), reverse=True)
    earning = most_fitting(market, groups) if adds_up(market.model) else 1
    return sum(tops[:earning], Fraction(0))


class _Sampler:
    def __init__(
        self,
        samples: NumberLike,
        seed: NumberLike,
        confidence: NumberLike,
        solver: Solver | None,
        alpha: NumberLike,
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
        self.notes = [
            f"An estimate from {self.samples:,} samples with seed {self.seed}: it holds with "
            f"probability {brief_text(self.confidence)} or more, by Hoeffding's inequality."
        ]
        if solver is not None:
            factor = brief_text(self.alpha)
            self.notes.append(f"It trusts that your solver is within a factor {factor} of optimal.")

    def margin(self, claims: int) -> Fraction:
        """No mean of `claims` quantities in [0, 1] errs by more, at the stated confidence."""
        from flint import arb, fmpq

        odds = 2 * claims / (1 - self.confidence)
        square = arb(fmpq(odds.numerator, odds.denominator)).log() / (2 * self.samples)
        return ball_bounds(square.sqrt()).upper + _ROUNDING

    def draw(
        self, market: Market, margin: Fraction, meter: Meter
    ) -> tuple[Fraction, Enclosure, Enclosure]:
        """The mean revenue, the mean chance of a sale, and the confidence interval of OPT."""
        top = _highest_revenue(market)
        if top == 0:
            return top, Enclosure(top, top), Enclosure(top, top)

        def run(_: None, meter: Meter) -> tuple[Fraction, Fraction]:
            earned = sold = Fraction(0)
            for realisation in islice(self._realisations(market), self.samples):
                meter.spend(50 + 2 * len(market))
                revenue, sales = self._solve(offline.OfflineTask(market, realisation), meter)
                earned += _rounded(revenue, _ROUNDING).lower
                sold += _rounded(sales, _ROUNDING).lower
            return earned, sold

        first = offline.OfflineTask(market, next(self._realisations(market)))
        each = 50 + 2 * len(market) + (0 if self.solver else cheapest(offline.METHODS, first)[1])
        method = Method("sampling", lambda _: self.samples * each, run)
        totals, _ = run_cheapest([method], None, meter, "sampling", "take fewer samples")
        mean, gamma = (total / self.samples for total in totals)
        reach = margin * top
        ends = Enclosure(max(mean - reach, Fraction(0)), (mean + reach) * self.alpha)
        lower, upper = shortened(ends, reach / 1000)
        interval = Enclosure(lower, min(upper, top))
        return _rounded(mean, _SHOWN).lower, _rounded(gamma, _SHOWN), interval

    def _realisations(self, market: Market) -> Iterator[Held]:
        generator = random.Random(self.seed)
        ladders = []
        for outcomes in market.outcomes:
            scale = math.lcm(*(product.probability.denominator for product in outcomes))
            ladders.append(list(accumulate(int(one.probability * scale) for one in outcomes)))
        while True:
            yield tuple(
                outcomes[bisect_right(ladder, generator.randrange(ladder[-1]))]
                for outcomes, ladder in zip(market.outcomes, ladders, strict=True)
            )

    def _solve(self, task: offline.OfflineTask, meter: Meter) -> tuple[Fraction, Fraction]:
        if self.solver is None:
            best = cheapest(offline.METHODS, task)[0].run(task, meter)
            return best.revenue, best.sales
        answer = self.solver(task.candidates)
        chosen = set(answer) if isinstance(answer, Iterable) else {answer}
        offered = tuple(product for product in task.candidates if product in chosen)
        if len(offered) < len(chosen) or not task.market.allows(offered):
            raise InputError("solver: it must return a feasible set of the products it is given")
        return task.market.revenue_and_sales(offered, task.realisation)


def estimate_prophet(
    instance: Instance,
    *,
    samples: NumberLike,
    seed: NumberLike = 0,
    confidence: NumberLike = "95%",
    solver: Solver | None = None,
    alpha: NumberLike = None,
    limits: Limits | None = None,
) -> EstimatedProphet:
    """Estimate OPT from the optima of sampled realisations, or from an α-approximate `solver`."""
    sampler, study = _Sampler(samples, seed, confidence, solver, alpha), Study(instance, limits)
    value, gamma, interval = sampler.draw(study.market, sampler.margin(1), study.meter)
    return EstimatedProphet(
        instance=instance,
        value=value,
        gamma=gamma.lower,
        interval=(interval.lower, interval.upper),
        samples=sampler.samples,
        seed=sampler.seed,
        confidence=sampler.confidence,
        method="sampling",
        notes=(*sampler.notes, "The sample means are cut to about six digits."),
    )


def estimate_policy(
    instance: Instance,
    name: str,
    *,
    samples: NumberLike,
    seed: NumberLike = 0,
    confidence: NumberLike = "95%",
    solver: Solver | None = None,
    alpha: NumberLike = None,
    order: str = "almighty",
    limits: Limits | None = None,
) -> EstimatedPolicy:
    """The policy with the lower confidence bound on OPT in place of OPT."""
    sampler, study = _Sampler(samples, seed, confidence, solver, alpha), Study(instance, limits)
    policy, order = read_policy(name, study.market), read_order(order, POLICY_ORDERS)
    beta, notes = study.market.beta, sampler.notes
    # An approximate solver's sales say nothing about γ, so its bound of 1 stands in.
    gamma = Fraction(0 if adds_up(study.market.model) else 1)
    reads_gamma = policy.guarantee(0, 0) != policy.guarantee(1, 0)
    samples_gamma = solver is None and reads_gamma and gamma > 0
    margin = sampler.margin(len(policy.branches) + samples_gamma)
    thresholds, intervals = [], []
    for branch in policy.branches:
        if branch.divisor is None:
            raise InputError("samples: the median policy does not use the prophet's value")
        _, sales, interval = sampler.draw(scoped(study.market, branch.scope), margin, study.meter)
        if samples_gamma:
            gamma = min(
                shortened(Enclosure(sales.lower, sales.upper + margin), margin / 1000).upper, gamma
            )
        thresholds.append(interval.lower / branch.divisor(gamma, beta))
        intervals.append((interval.lower, interval.upper))
    guarantee, (applies, basis) = None, study.applies(policy, order)
    notes += [*study.remarks(policy, thresholds), *basis]
    if applies and any(upper and not lower for lower, upper in intervals):
        notes.append("No guarantee: the samples are too few to bound the prophet away from 0.")
    elif applies:
        loss = max((upper / lower for lower, upper in intervals if upper), default=1)
        guarantee = loss * policy.guarantee(gamma, beta)
    value, method = None, "sampling"
    try:
        earnings, used = study.earnings(study.task(policy, order, thresholds))
        value, method = earnings.value, f"sampling, then {used}"
    except TooLargeError as error:
        notes.append(f"The exact value at these thresholds is out of reach: {error}.")
    return EstimatedPolicy(
        instance=instance,
        name=name,
        order=order,
        thresholds=tuple(thresholds),
        value=value,
        guarantee=guarantee,
        intervals=tuple(intervals),
        samples=sampler.samples,
        seed=sampler.seed,
        confidence=sampler.confidence,
        method=method,
        notes=tuple(notes),
    )

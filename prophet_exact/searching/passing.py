"""The policies' tests in floats: which outcomes pass, and whether floats can tell.

An optimiser presses against a policy's threshold until floats and fractions disagree on the side.
So each test also says where it was decided by a safe margin.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from prophet_exact.policies.rules import Single, charged_share
from prophet_exact.policies.table import Branch, Scope, Test, ThresholdPolicy
from prophet_exact.problem.errors import InputError
from prophet_exact.searching.space import Population, SearchSpace
from prophet_exact.searching.tables import Array

_TOO_CLOSE = 1e-9
#: Prices that sum to less than this share of the threshold give shares that floats blur.
_LEAST_PRICES = 1e-6


class FloatTest(NamedTuple):
    #: With the axes (item, outcome, population).
    passing: Array
    #: For each member of the population.
    safe: Array


def looked_at(space: SearchSpace, numbers: Population, scope: Scope) -> Array:
    """The outcomes that can occur and lie in this scope."""
    possible = numbers.probability > 0
    small = 2 * numbers.load <= space.limit_of(numbers)
    return possible & {"all": True, "small": small, "large": ~small}[scope]


def median(numbers: Population) -> tuple[Array, Array]:
    """The median of the highest revenue, and whether it is safe."""
    chance, revenue = numbers.probability, numbers.revenue
    levels = revenue.reshape(-1, 1, 1, revenue.shape[-1])
    at_most = (chance * (revenue <= levels)).sum(axis=2).prod(axis=1)
    found = np.where(at_most >= 0.5, levels[:, 0, 0], np.inf).min(axis=0)
    return found, (np.abs(at_most - 0.5) > _TOO_CLOSE).all(axis=0)


def _single(numbers: Population) -> Single:
    return Single(numbers.demand["alone"] * numbers.revenue, numbers.sales)


def _by_sign(excess: Array, scale: Array, among: Array) -> FloatTest:
    safe = (np.abs(excess) >= _TOO_CLOSE * scale) | ~among
    return FloatTest(among & (excess >= 0), safe.all(axis=(0, 1)))


def _by_margin(numbers: Population, share: Array, threshold: Array, among: Array) -> FloatTest:
    single = _single(numbers)
    return _by_sign(single.margin(share, threshold), single.worth, among)


def _revenue_test(
    space: SearchSpace, numbers: Population, branch: Branch, threshold: Array
) -> FloatTest:
    revenue, among = numbers.revenue, looked_at(space, numbers, branch.scope)
    if space.rewards_add_up:
        return FloatTest(among, True)
    if branch.divisor is not None:
        return _by_sign(revenue - threshold, revenue, among)
    # The median is one of the revenues, and the expected excess says whether that one passes.
    excess = (numbers.probability * np.maximum(revenue - threshold, 0)).sum(axis=(0, 1))
    at_median = revenue == threshold
    others = _by_sign(revenue - threshold, threshold, among & ~at_median)
    return FloatTest(
        others.passing | (at_median & (excess < threshold)),
        others.safe & (np.abs(excess - threshold) >= _TOO_CLOSE * threshold),
    )


def _capacity_test(
    space: SearchSpace, numbers: Population, branch: Branch, threshold: Array
) -> FloatTest:
    share = charged_share(branch.scope, numbers.load, space.limit_of(numbers))
    return _by_margin(numbers, share, threshold, looked_at(space, numbers, branch.scope))


def _one_class_test(
    space: SearchSpace, numbers: Population, branch: Branch, threshold: Array
) -> FloatTest:
    share = numbers.load / space.limit_of(numbers)
    gains = numbers.probability * np.maximum(_single(numbers).margin(share, threshold), 0)
    small, large = looked_at(space, numbers, "small"), looked_at(space, numbers, "large")
    lead = (gains * small).sum(axis=(0, 1)) - (gains * large).sum(axis=(0, 1))
    passing, safe = _by_margin(numbers, share, threshold, small | large)
    safe &= (np.abs(lead) >= _TOO_CLOSE * threshold) | ~passing.any(axis=(0, 1))
    return FloatTest(passing & np.where(lead >= 0, small, large), safe)


def _prices_test(
    space: SearchSpace, numbers: Population, branch: Branch, threshold: Array
) -> FloatTest:
    prices = np.array(
        [
            _price(numbers, numbers.place == place, limit, threshold)
            for place, limit in enumerate(space.limits)
        ]
    )
    total = prices.sum(axis=0)
    own_price = prices[numbers.place.astype(int), np.arange(len(total))]
    share = own_price / (space.limit_of(numbers) * np.where(total > 0, total, 1))
    passing, safe = _by_margin(numbers, share, threshold, looked_at(space, numbers, branch.scope))
    return FloatTest(passing, safe & ((total == 0) | (total >= _LEAST_PRICES * threshold)))


def _price(numbers: Population, members: Array, limit: float, threshold: Array) -> Array:
    """The root of p = Σ E m⁺, by Newton's method: the outcomes that gain only ever get fewer."""
    single = _single(numbers)
    gain = single.margin_after(threshold, 0)
    gaining = members & (gain > 0)
    while True:
        chance = numbers.probability * gaining
        unsold = (chance * (1 - single.sales)).sum(axis=(0, 1))
        price = (chance * gain).sum(axis=(0, 1)) / (1 + unsold / limit)
        still = gaining & (single.margin_after(threshold, price / limit) > 0)
        if (still == gaining).all():
            return price
        gaining = still


_TESTS: dict[Test, Callable[[SearchSpace, Population, Branch, Array], FloatTest]] = {
    "revenue": _revenue_test,
    "capacity": _capacity_test,
    "one-class": _one_class_test,
    "prices": _prices_test,
}


def float_test(
    policy: ThresholdPolicy,
) -> Callable[[SearchSpace, Population, Branch, Array], FloatTest]:
    """The policy's test, which takes a branch and its threshold. An unknown one is refused."""
    if policy.test not in _TESTS:
        raise InputError(f"the search does not cover the policy '{policy.name}'")
    return _TESTS[policy.test]

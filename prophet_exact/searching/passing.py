"""The policies' tests in floats: which outcomes pass, and whether floats can tell.

An optimiser presses against a policy's threshold until floats and fractions disagree on the side.
So each test also says for which members it was decided by a safe margin. The exact tests are in
policies/acceptance.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias, cast

import numpy as np

from prophet_exact.policies.rules import Single, charged_share
from prophet_exact.policies.table import Branch, PolicyEntry, Scope, Test
from prophet_exact.problem.errors import InputError
from prophet_exact.problem.numbers import Number
from prophet_exact.searching.space import FloatSpace, Population
from prophet_exact.searching.tables import Floats, Mask

#: Floats do not judge a difference below this share of the numbers that are compared.
_TOO_CLOSE = 1e-9
#: Prices that sum to less than this share of the threshold give shares that floats blur.
_LEAST_PRICES = 1e-6

_Numbers: TypeAlias = Population[np.float64]


class Tested(NamedTuple):
    """The result of a policy's test."""

    #: With the axes (item, outcome, population).
    passing: Mask
    #: For each member of the population, whether fractions would surely give the same result.
    is_safe: Mask


#: It takes one branch of the policy, and each member's threshold for that branch.
FloatTest: TypeAlias = Callable[[FloatSpace, _Numbers, Branch, Floats], Tested]


def in_scope(space: FloatSpace, numbers: _Numbers, scope: Scope) -> Mask:
    """The outcomes that can occur and lie in this scope."""
    possible = numbers.probability > 0
    small = 2 * space.load(numbers) <= space.limit_of(numbers)
    return {"all": possible, "small": possible & small, "large": possible & ~small}[scope]


def median(numbers: _Numbers) -> tuple[Floats, Mask]:
    """The median of the highest revenue, and whether no chance was too close to 1/2 to tell."""
    chance, revenue = numbers.probability, numbers.revenue
    levels = revenue.reshape(-1, 1, 1, revenue.shape[-1])
    at_most = (chance * (revenue <= levels)).sum(axis=2).prod(axis=1)
    found = np.where(at_most >= 0.5, levels[:, 0, 0], np.inf).min(axis=0)
    return found, (np.abs(at_most - 0.5) > _TOO_CLOSE).all(axis=0)


def _as_number(values: Floats | float) -> Number:
    """The policies' formulas take any number type. Here they run on whole arrays."""
    return cast(Number, values)


def _earned_alone(numbers: _Numbers) -> Floats:
    return numbers.demand["alone"] * numbers.revenue


def _margin(
    space: FloatSpace, numbers: _Numbers, threshold: Floats, rent: Floats | float
) -> Floats:
    """What an outcome earns alone, less the threshold for a sale and the rent for no sale."""
    sales = space.sales(numbers.demand["alone"])
    single = Single(_as_number(_earned_alone(numbers)), _as_number(sales))
    return np.asarray(single.margin_after(_as_number(threshold), _as_number(rent)))


def _by_sign(excess: Floats, scale: Floats, among: Mask) -> Tested:
    """Of the outcomes `among`, those pass whose excess is at least 0."""
    is_safe = (np.abs(excess) >= _TOO_CLOSE * scale) | ~among
    return Tested(among & (excess >= 0), np.asarray(is_safe.all(axis=(0, 1))))


def _by_margin(
    space: FloatSpace, numbers: _Numbers, share: Floats, threshold: Floats, among: Mask
) -> Tested:
    """The test of an outcome that is charged for this share of its capacity."""
    margin = _margin(space, numbers, threshold, share * threshold)
    return _by_sign(margin, _earned_alone(numbers), among)


def _revenue_test(
    space: FloatSpace, numbers: _Numbers, branch: Branch, threshold: Floats
) -> Tested:
    """An outcome passes if its revenue reaches the threshold. Additive rewards all pass."""
    revenue, among = numbers.revenue, in_scope(space, numbers, branch.scope)
    if space.rewards_add_up:
        return Tested(among, np.ones(len(threshold), dtype=np.bool_))
    if branch.divisor is not None:
        return _by_sign(revenue - threshold, revenue, among)
    # The median is one of the revenues, and the expected excess says whether that one passes.
    excess = (numbers.probability * np.maximum(revenue - threshold, 0)).sum(axis=(0, 1))
    at_median = revenue == threshold
    others = _by_sign(revenue - threshold, threshold, among & ~at_median)
    return Tested(
        others.passing | (at_median & (excess < threshold)),
        others.is_safe & (np.abs(excess - threshold) >= _TOO_CLOSE * threshold),
    )


def _capacity_test(
    space: FloatSpace, numbers: _Numbers, branch: Branch, threshold: Floats
) -> Tested:
    """An outcome passes if its margin, at the share that the branch charges, is at least 0."""
    load, limit = _as_number(space.load(numbers)), _as_number(space.limit_of(numbers))
    share = np.asarray(charged_share(branch.scope, load, limit), dtype=np.float64)
    return _by_margin(space, numbers, share, threshold, in_scope(space, numbers, branch.scope))


def _one_class_test(
    space: FloatSpace, numbers: _Numbers, branch: Branch, threshold: Floats
) -> Tested:
    """Only the small or only the large outcomes may pass: those with the greater Σ E margin⁺."""
    share = space.load(numbers) / space.limit_of(numbers)
    margin = _margin(space, numbers, threshold, share * threshold)
    gains = numbers.probability * np.maximum(margin, 0)
    small, large = in_scope(space, numbers, "small"), in_scope(space, numbers, "large")
    lead = (gains * small).sum(axis=(0, 1)) - (gains * large).sum(axis=(0, 1))
    passing, is_safe = _by_sign(margin, _earned_alone(numbers), small | large)
    is_safe &= (np.abs(lead) >= _TOO_CLOSE * threshold) | ~passing.any(axis=(0, 1))
    return Tested(passing & np.where(lead >= 0, small, large), is_safe)


def _prices_test(space: FloatSpace, numbers: _Numbers, branch: Branch, threshold: Floats) -> Tested:
    """An outcome's share is its category's part of all the prices, over the category's limit."""
    prices = np.array(
        [
            _price(space, numbers, numbers.keys == capacity, limit, threshold)
            for capacity, limit in enumerate(space.limits)
        ]
    )
    total = prices.sum(axis=0)
    own_price = prices[numbers.keys.astype(int), np.arange(len(total))]
    share = own_price / (space.limit_of(numbers) * np.where(total > 0, total, 1))
    among = in_scope(space, numbers, branch.scope)
    passing, is_safe = _by_margin(space, numbers, share, threshold, among)
    return Tested(passing, is_safe & ((total == 0) | (total >= _LEAST_PRICES * threshold)))


def _price(
    space: FloatSpace, numbers: _Numbers, in_category: Mask, limit: float, threshold: Floats
) -> Floats:
    """A category's price: the root of p = Σ E margin⁺ over its items, at the rent p / limit.

    The right side is convex and piecewise linear in p. Newton's method solves the equation over
    the outcomes whose margin is positive, and drops those whose margin no longer is. It ends,
    since they only get fewer.
    """
    sales, gain = space.sales(numbers.demand["alone"]), _margin(space, numbers, threshold, 0)
    gaining = in_category & (gain > 0)
    while True:
        chance = numbers.probability * gaining
        unsold = (chance * (1 - sales)).sum(axis=(0, 1))
        price: Floats = (chance * gain).sum(axis=(0, 1)) / (1 + unsold / limit)
        still_gaining = gaining & (_margin(space, numbers, threshold, price / limit) > 0)
        if (still_gaining == gaining).all():
            return price
        gaining = still_gaining


_TESTS: dict[Test, FloatTest] = {
    "revenue": _revenue_test,
    "capacity": _capacity_test,
    "one-class": _one_class_test,
    "prices": _prices_test,
}


def float_test(policy: PolicyEntry) -> FloatTest:
    """The policy's test in floats. A policy with an unknown test is refused."""
    if policy.test not in _TESTS:
        raise InputError(f"the search does not cover the policy '{policy.name}'")
    return _TESTS[policy.test]

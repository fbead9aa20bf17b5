"""The ratio in floats, for a whole population at once. It steers the search and is never shown.

Everything is computed from the table of f(S), in which a set that is not feasible holds a negative
value. An instance that is too close to a policy's threshold for floats to judge scores 0.
"""

from collections.abc import Callable
from functools import reduce
from typing import cast

import numpy as np

from prophet_exact.policies.table import POLICIES, Formula, Scope
from prophet_exact.problem.errors import InputError
from prophet_exact.problem.orders import Evaluation, Picker
from prophet_exact.searching.exact_space import ExactSpace
from prophet_exact.searching.induction import (
    CoinSide,
    Step,
    induction_cells,
    seller_value,
    uncovered,
)
from prophet_exact.searching.passing import float_test, in_scope, median
from prophet_exact.searching.space import FloatSpace, Population
from prophet_exact.searching.tables import (
    Floats,
    Mask,
    along,
    combined,
    expected,
    expected_best,
    padded,
    split,
    total,
)
from prophet_exact.searching.variables import HUGE_RATIO, FloatAssignment, members, population_size

_INFEASIBLE = -1.0
#: A population is scored in batches whose tables have about this many entries.
_CELLS_AT_ONCE = 2**17


def cells(space: FloatSpace) -> int:
    """Roughly how many table entries one evaluation visits. An unknown order is refused."""
    items, outcomes, order = space.setting.items, space.setting.outcomes, space.setting.seller.order
    if order.evaluation is not Evaluation.HINDSIGHT:
        for_seller = induction_cells(order, items, outcomes)
    elif order.picker is Picker.ADVERSARY:
        for_seller = (2 * outcomes) ** items * len(space.limits)
    else:
        raise uncovered(order)
    passes = space.demand.passes_over_table() + len(space.limits) - 1
    return int((outcomes + 1) ** items * passes + for_seller)


def ratios(space: FloatSpace | ExactSpace, assignment: FloatAssignment) -> Floats:
    """The benchmark over the seller's value, for each member of the population."""
    if isinstance(space, ExactSpace):
        return space.ratios(assignment)
    size = max(_CELLS_AT_ONCE // (space.setting.outcomes + 1) ** space.setting.items, 4)
    firsts = range(0, population_size(assignment), size)
    batches = (space.population(members(assignment, first, size)) for first in firsts)
    return np.concatenate([_Batch(space, numbers).ratios() for numbers in batches])


class _Batch:
    """Some members of a population, with the tables that all their quantities share."""

    def __init__(self, space: FloatSpace, numbers: Population[np.float64]) -> None:
        self.space, self.numbers = space, numbers
        self.seller, self.items = space.setting.seller, space.setting.items
        self.load = space.load(numbers)
        #: For each capacity, the table of what a set leaves of it.
        self.rooms = [
            limit - combined(padded(self.load * (numbers.keys == capacity)))
            for capacity, limit in enumerate(space.limits)
        ]
        earned = space.demand.earned(numbers.demand, numbers.revenue)
        self.revenue = np.where(reduce(np.minimum, self.rooms) >= 0, earned, _INFEASIBLE)

    def ratios(self) -> Floats:
        prophet = self._prophet(self.revenue)
        if self.seller.is_online:
            value, is_safe = self._online_value(), np.ones(len(prophet), dtype=np.bool_)
        else:
            value, is_safe = self._policy_value(prophet)
        benchmark = self._benchmark(prophet)
        ratio = benchmark / np.maximum(value, benchmark / HUGE_RATIO + 1e-300)
        return np.where(is_safe & (benchmark > 0), ratio, 0)

    def _benchmark(self, prophet: Floats) -> Floats:
        match self.seller.benchmark:
            case "prophet":
                return prophet
            case "online":
                return self._online_value()
            case "ex-ante":
                return total(map(self._ex_ante, range(len(self.space.limits))))
        raise InputError(f"the search does not cover the benchmark {self.seller.benchmark}")

    def _prophet(self, revenue: Floats) -> Floats:
        return expected_best(revenue, self.numbers.probability)

    def _gamma(self) -> Floats:
        """γ: the chance that the prophet's set sells. Of equally good sets it sells the least."""
        shares = self.space.demand.earned(self.numbers.demand, np.ones_like(self.numbers.revenue))
        table, sales = self.revenue, self.space.sales(shares)
        for item in range(self.items):
            (without, held), (sells_without, sells_held) = split(table, item), split(sales, item)
            better = (held > without) | ((held == without) & (sells_held < sells_without))
            table, sales = np.maximum(without, held), np.where(better, sells_held, sells_without)
        return expected(sales, self.numbers.probability)

    def _ex_ante(self, capacity: int) -> Floats:
        """One capacity's part of the ex-ante bound, from the dual of its linear program.

        That is the least, over prices p ≥ 0, of p × limit + Σ chance × (revenue - p × load)⁺.
        It is convex and piecewise linear in p, so the least is at 0 or at some revenue / load.
        """
        numbers, limit = self.numbers, self.space.limits[capacity]
        inside = (numbers.keys == capacity) & (self.load <= limit)
        chance, revenue, load = (
            np.reshape(values, (-1, values.shape[-1]))
            for values in (numbers.probability * inside, numbers.revenue, self.load)
        )
        prices = np.concatenate([np.zeros_like(revenue[:1]), revenue / np.maximum(load, 1)])
        surplus = (chance * np.maximum(revenue - prices[:, None] * load, 0)).sum(axis=1)
        least: Floats = (prices * limit + surplus).min(axis=0)
        return least

    def _mean(self, table: Floats, item: int) -> Floats:
        """The mean over one item's outcomes."""
        chance = along(self.numbers.probability[item], item, self.items)
        mean: Floats = (table * chance).sum(axis=item, keepdims=True)
        return mean

    def _online_value(self) -> Floats:
        def take_the_better(table: Floats, item: int) -> Floats:
            return self._mean(np.maximum(*split(table, item)), item)

        return seller_value(self.seller.order, self.revenue, [CoinSide(1.0, take_the_better)])

    def _threshold_step(self, passing: Mask) -> Step:
        def take_what_passes_and_fits(table: Floats, item: int) -> Floats:
            without, held = split(table, item)
            taken = along(passing[item], item, self.items) & (held >= 0)
            return self._mean(np.where(taken, held, without), item)

        return take_what_passes_and_fits

    def _policy_value(self, prophet: Floats) -> tuple[Floats, Mask]:
        """A bundled policy's value, and whether all its tests were decided by a safe margin."""
        policy, order = POLICIES[self.seller.against], self.seller.order
        rules, is_safe = [], np.ones(len(prophet), dtype=np.bool_)
        for branch in policy.branches:
            if branch.divisor is None:
                threshold, median_is_safe = median(self.numbers)
                is_safe &= median_is_safe
            else:
                threshold = self._threshold(branch.scope, branch.divisor, prophet)
            tested = float_test(policy)(self.space, self.numbers, branch, threshold)
            rules.append((float(branch.chance), tested.passing))
            is_safe &= tested.is_safe
        if order.evaluation is Evaluation.HINDSIGHT:
            return total(chance * self._in_hindsight(passing) for chance, passing in rules), is_safe
        sides = [CoinSide(chance, self._threshold_step(passing)) for chance, passing in rules]
        return seller_value(order, self.revenue, sides), is_safe

    def _threshold(self, scope: Scope, divisor: Formula, prophet: Floats) -> Floats:
        """The prophet's value over the outcomes in the scope, over the divisor at γ and β."""
        space, numbers = self.space, self.numbers
        shares = self.load / space.limit_of(numbers)
        beta = (shares * in_scope(space, numbers, "all")).max(axis=(0, 1))
        if scope != "all":
            within = combined(padded(in_scope(space, numbers, scope), True), np.logical_and)
            prophet = self._prophet(np.where(within, self.revenue, _INFEASIBLE))
        # The table's formulas take any number type, and here run on whole arrays.
        formula = cast(Callable[[Floats | int, Floats | int], object], divisor)
        reads_gamma = formula(0, 0) != formula(1, 0)
        gamma = self._gamma() if reads_gamma else 0
        return prophet / np.asarray(formula(gamma, beta), dtype=np.float64)

    def _in_hindsight(self, passing: Mask) -> Floats:
        """A threshold rule's value against an adversary who sees every outcome.

        The rule ends with a maximal feasible set of passing products, and the adversary can force
        any such set by sending its products first. So the value is the mean of the least f over
        those sets.
        """
        outcomes, numbers = self.space.setting.outcomes, self.numbers
        # Along each axis: the item realised and left out, for each outcome; then realised and held.
        spread = np.ix_(*[[0] * outcomes + list(range(1, outcomes + 1))] * self.items)
        table = np.where(self.revenue >= 0, self.revenue, np.inf)[spread]
        # A set is maximal if each capacity's room is less than the least load of a passing product
        # that is left out. To hold a product that does not pass makes that least load -∞.
        held = np.where(passing, np.inf, -np.inf)
        for capacity, room in enumerate(self.rooms):
            left_out = np.where(passing & (numbers.keys == capacity), self.load, np.inf)
            smallest = combined(np.concatenate([left_out, held], axis=1), np.minimum)
            table = np.where(room[spread] < smallest, table, np.inf)
        for item in range(self.items):
            table = np.minimum(*np.split(table, 2, axis=item))
        return expected(table, numbers.probability)

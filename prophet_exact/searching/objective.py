"""The ratio in floats, for a whole population at once. It steers the search and is never shown.

In a table of revenues, a set that is not feasible holds a negative value. An instance that is
too close to a policy's threshold for floats to judge scores 0.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache, reduce

import numpy as np

from prophet_exact.analysis.sellers import ONLINE
from prophet_exact.policies.table import POLICIES, Formula, Scope
from prophet_exact.problem.errors import InputError
from prophet_exact.searching.exact_space import ExactSpace
from prophet_exact.searching.passing import float_test, looked_at, median
from prophet_exact.searching.space import Population, SearchSpace
from prophet_exact.searching.tables import (
    Array,
    along,
    combined,
    expected,
    expected_best,
    padded,
    split,
)
from prophet_exact.searching.variables import HUGE_RATIO, Assignment

#: The expected value of a table once one more item has arrived and been decided on.
Step = Callable[[Array, int], Array]

_INFEASIBLE = -1.0
_CELLS_AT_ONCE = 2**17


def cells(space: SearchSpace) -> int:
    """Roughly how many table entries one evaluation visits. An unknown order is refused."""
    items, outcomes, order = (
        space.setting.items,
        space.setting.outcomes,
        space.setting.seller.order.name,
    )
    sets = (outcomes + 1) ** items
    games = items * (outcomes + 2) ** items // 2
    every_order = sum(math.perm(items, n + 1) * (outcomes + 1) ** (items - n) for n in range(items))
    arrivals = {
        "given": sets,
        "worst": every_order,
        "best": every_order,
        "random": games,
        "adaptive": games,
        "almighty": (2 * outcomes) ** items * len(space.limits),
    }
    if order not in arrivals:
        raise InputError(f"the search does not cover the order '{order}'")
    return int(sets * (space.demand.passes_over_table() + len(space.limits) - 1) + arrivals[order])


def ratios(space: SearchSpace, assignment: Assignment) -> Array:
    """The benchmark over the seller's value, for each member of the population."""
    if isinstance(space, ExactSpace):
        return space.ratios(assignment)
    members = assignment["contribution"].shape[-1]
    batch = max(_CELLS_AT_ONCE // (space.setting.outcomes + 1) ** space.setting.items, 4)
    parts = (
        {name: values[..., start : start + batch] for name, values in assignment.items()}
        for start in range(0, members, batch)
    )
    return np.concatenate([_Tables(space, space.population(part)).ratios() for part in parts])


class _Tables:
    def __init__(self, space: SearchSpace, numbers: Population) -> None:
        self.space, self.setting, self.numbers = space, space.setting, numbers
        self.items = self.setting.items
        #: For each capacity, the table of what a set leaves of it.
        self.rooms = [
            limit - combined(padded(numbers.load * (numbers.place == place)))
            for place, limit in enumerate(space.limits)
        ]
        earned = space.demand.earned(numbers.demand, numbers.revenue)
        self.revenue = np.where(reduce(np.minimum, self.rooms) >= 0, earned, _INFEASIBLE)

    def _mean(self, table: Array, item: int) -> Array:
        chance = along(self.numbers.probability[item], item, self.items)
        return (table * chance).sum(axis=item, keepdims=True)

    def _prophet(self, table: Array) -> Array:
        return expected_best(table, self.numbers.probability)

    def _gamma(self) -> Array:
        shares = self.space.demand.earned(self.numbers.demand, np.ones_like(self.numbers.revenue))
        table, sales = self.revenue, self.space.sales(shares)
        for item in range(self.items):
            (without, held), (sells_without, sells_held) = split(table, item), split(sales, item)
            better = (held > without) | ((held == without) & (sells_held < sells_without))
            table, sales = np.maximum(without, held), np.where(better, sells_held, sells_without)
        return expected(sales, self.numbers.probability)

    def ratios(self) -> Array:
        prophet = self._prophet(self.revenue)
        if self.setting.seller.against == ONLINE:
            value, clear = self._arrivals([(1.0, self._optimal_step)]), True
        else:
            value, clear = self._policy_value(prophet)
        best = self._benchmark(prophet)
        return np.where(clear & (best > 0), best / np.maximum(value, best / HUGE_RATIO + 1e-300), 0)

    def _benchmark(self, prophet: Array) -> Array:
        match self.setting.seller.benchmark:
            case "prophet":
                return prophet
            case "online":
                return self._arrivals([(1.0, self._optimal_step)])
            case "ex-ante":
                return sum(map(self._ex_ante, range(len(self.space.limits))))
        raise InputError(f"the search does not cover the benchmark {self.setting.seller.benchmark}")

    def _ex_ante(self, place: int) -> Array:
        """One capacity's part, as its dual: the least, over prices, of the rent and the surplus."""
        numbers, limit = self.numbers, self.space.limits[place]
        inside = (numbers.place == place) & (numbers.load <= limit)
        mass, revenue, load = (
            np.reshape(values, (-1, values.shape[-1]))
            for values in (numbers.probability * inside, numbers.revenue, numbers.load)
        )
        prices = np.concatenate([np.zeros_like(revenue[:1]), revenue / np.maximum(load, 1)])
        surplus = (mass * np.maximum(revenue - prices[:, None] * load, 0)).sum(axis=1)
        return (prices * limit + surplus).min(axis=0)

    def _optimal_step(self, table: Array, item: int) -> Array:
        return self._mean(np.maximum(*split(table, item)), item)

    def _threshold_step(self, passing: Array) -> Step:
        def step(table: Array, item: int) -> Array:
            without, held = split(table, item)
            taken = along(passing[item], item, self.items) & (held >= 0)
            return self._mean(np.where(taken, held, without), item)

        return step

    def _policy_value(self, prophet: Array) -> tuple[Array, Array]:
        """The value, and whether every test was decided by a safe margin."""
        policy = POLICIES[self.setting.seller.against]
        rules, safe = [], True
        for branch in policy.branches:
            if branch.divisor is None:
                threshold, clear = median(self.numbers)
            else:
                threshold, clear = self._threshold(branch.scope, branch.divisor, prophet), True
            verdict = float_test(policy)(self.space, self.numbers, branch, threshold)
            rules.append((float(branch.chance), verdict.passing))
            safe = safe & clear & verdict.safe
        if self.setting.seller.order.name == "almighty":
            value = np.sum([chance * self._almighty(passes) for chance, passes in rules], axis=0)
        else:
            value = self._arrivals([(odds, self._threshold_step(passes)) for odds, passes in rules])
        return value, safe

    def _threshold(self, scope: Scope, divisor: Formula, prophet: Array) -> Array:
        space, numbers = self.space, self.numbers
        shares = numbers.load / space.limit_of(numbers)
        beta = (shares * looked_at(space, numbers, "all")).max(axis=(0, 1))
        if scope != "all":
            within = combined(padded(looked_at(space, numbers, scope), True), np.logical_and)
            prophet = self._prophet(np.where(within, self.revenue, _INFEASIBLE))
        gamma = self._gamma() if divisor(0, 0) != divisor(1, 0) else 0
        return prophet / np.asarray(divisor(gamma, beta), dtype=float)

    def _almighty(self, passing: Array) -> Array:
        """The adversary forces the poorest set to which no other passing item can be added."""
        outcomes, numbers = self.setting.outcomes, self.numbers
        # Along each axis: the item realised and left out, for each outcome; then realised and held.
        spread = np.ix_(*[[0] * outcomes + list(range(1, outcomes + 1))] * self.items)
        table = np.where(self.revenue >= 0, self.revenue, np.inf)[spread]
        held = np.where(passing, np.inf, -np.inf)
        for place, room in enumerate(self.rooms):
            left_out = np.where(passing & (numbers.place == place), numbers.load, np.inf)
            smallest = combined(np.concatenate([left_out, held], axis=1), np.minimum)
            table = np.where(room[spread] < smallest, table, np.inf)
        for item in range(self.items):
            table = np.minimum(*np.split(table, 2, axis=item))
        return expected(table, numbers.probability)

    def _arrivals(self, steps: Sequence[tuple[float, Step]]) -> Array:
        """The value of a coin's branches under an order that has no foresight."""
        order, everyone = self.setting.seller.order.name, frozenset(range(self.items))
        if order in ("random", "adaptive"):
            return np.sum([chance * self._game(step) for chance, step in steps], axis=0)

        def values(tables: list[Array], earlier: frozenset[int]) -> Iterator[Array]:
            """The value of each order that ends as these tables assume."""
            if not earlier:
                yield np.dot([chance for chance, _ in steps], [table.ravel() for table in tables])
            for last in sorted(earlier)[-1 if order == "given" else 0 :]:
                pairs = zip(steps, tables, strict=True)
                yield from values(
                    [step(table, last) for (_, step), table in pairs], earlier - {last}
                )

        extreme = {"given": np.minimum, "worst": np.minimum, "best": np.maximum}[order]
        return reduce(extreme, values([self.revenue] * len(steps), everyone))

    def _game(self, step: Step) -> Array:
        random = self.setting.seller.order.name == "random"

        @cache
        def table(waiting: frozenset[int]) -> Array:
            if not waiting:
                return self.revenue
            options = np.array([step(table(waiting - {item}), item) for item in sorted(waiting)])
            joined: Array = options.mean(axis=0) if random else options.min(axis=0)
            return joined

        value = table(frozenset(range(self.items))).ravel()
        table.cache_clear()
        return value

"""The ratio in floats, for a whole population at once. It steers the search and is never shown.

In a table of revenues, a set that is not feasible holds a negative value.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache, reduce

import numpy as np

from prophet_exact.analysis.setting import ONLINE, Setting
from prophet_exact.policies.rules import margin
from prophet_exact.policies.table import POLICIES, Branch
from prophet_exact.searching.space import Population, Space, Traits
from prophet_exact.searching.tables import (
    Array,
    along,
    combined,
    expected,
    expected_best,
    padded,
    split,
)

#: The expected value of a table once one more item has arrived and been decided on.
Step = Callable[[Array, int], Array]

_INFEASIBLE = -1.0
# An optimiser presses against a policy's threshold until floats and fractions disagree on the
# side, so instances within this share of it score 0.
_TOO_CLOSE = 1e-9
# Stands for an infinite ratio.
_HUGE = 1e12
_CELLS_AT_ONCE = 2**17


def cells(setting: Setting) -> int:
    """Roughly how many table entries one evaluation visits."""
    items, outcomes, order = setting.items, setting.outcomes, setting.seller.order
    sets = arrivals = (outcomes + 1) ** items
    if order == "almighty":
        arrivals = (2 * outcomes) ** items
    elif order in ("random", "adaptive"):
        arrivals = items * (outcomes + 2) ** items // 2
    elif order != "given":
        endings = range(items)
        arrivals = sum(math.perm(items, n + 1) * (outcomes + 1) ** (items - n) for n in endings)
    return int(sets * (items if setting.outside is None else 1) + arrivals)


def ratios(space: Space, traits: Traits) -> Array:
    """OPT over the seller's value, for each member of the population."""
    members = traits["worth"].shape[-1]
    batch = max(_CELLS_AT_ONCE // (space.setting.outcomes + 1) ** space.setting.items, 4)
    parts = (
        {name: values[..., start : start + batch] for name, values in traits.items()}
        for start in range(0, members, batch)
    )
    return np.concatenate([_Tables(space, space.population(part)).ratios() for part in parts])


class _Tables:
    def __init__(self, space: Space, numbers: Population) -> None:
        self.setting, self.capacity, self.numbers = space.setting, space.capacity, numbers
        self.items = self.setting.items
        self.room = self.capacity - combined(padded(numbers.size))
        self.revenue = np.where(self.room >= 0, self._earned(numbers.revenue), _INFEASIBLE)

    def _earned(self, revenue: Array) -> Array:
        """The table of f, were these the revenues."""
        demand = self.numbers.demand
        if "level" in demand:
            return sum(self._won_by(item, revenue[item]) for item in range(self.items))
        attraction = demand["attraction"]
        weights = np.concatenate([demand["shadow"], attraction], axis=1)
        weights[0] += bool(self.setting.outside) or 1e-300
        return combined(padded(attraction * revenue)) / combined(weights)

    def _won_by(self, item: int, revenue: Array) -> Array:
        """What one item earns in each set, when the highest bid wins and ties go to the first."""
        level, chance = (padded(self.numbers.demand[key]) for key in ("level", "chance"))
        total = np.zeros(())
        for atom in range(level.shape[2]):
            own = along(level[item, :, atom], item, self.items)
            share = chance[item, :, atom].copy()
            share[1:] *= revenue
            won = along(share, item, self.items)
            for rival in set(range(self.items)) - {item}:
                beats = np.greater_equal if rival < item else np.greater
                lost = sum(
                    along(chance[rival, :, other], rival, self.items)
                    * beats(along(level[rival, :, other], rival, self.items), own)
                    for other in range(level.shape[2])
                )
                won = won * np.maximum(1 - lost, 0)
            total = total + won
        return total

    def _mean(self, table: Array, item: int) -> Array:
        chance = along(self.numbers.probability[item], item, self.items)
        return (table * chance).sum(axis=item, keepdims=True)

    def _prophet(self, table: Array) -> Array:
        return expected_best(table, self.numbers.probability)

    def _gamma(self) -> Array:
        table, sales = self.revenue, self._earned(np.ones_like(self.numbers.revenue))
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
        return np.where(
            clear & (prophet > 0), prophet / np.maximum(value, prophet / _HUGE + 1e-300), 0
        )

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
        branches = POLICIES[self.setting.seller.against].branches
        passing, safe = zip(*(self._passing(branch, prophet) for branch in branches), strict=True)
        rules = [(float(one.chance), passes) for one, passes in zip(branches, passing, strict=True)]
        if self.setting.seller.order == "almighty":
            value = np.sum([chance * self._almighty(passes) for chance, passes in rules], axis=0)
        else:
            value = self._arrivals([(odds, self._threshold_step(passes)) for odds, passes in rules])
        return value, np.all(safe, axis=(0, 1, 2))

    def _passing(self, branch: Branch, prophet: Array) -> tuple[Array, Array]:
        numbers = self.numbers
        if branch.divisor is None:
            return self._above_median()
        usable = numbers.probability > 0
        beta = (numbers.size * usable).max(axis=(0, 1)) / self.capacity
        if branch.scope != "all":
            usable &= (2 * numbers.size <= self.capacity) == (branch.scope == "small")
            within = combined(padded(usable, absent=True), np.logical_and)
            prophet = self._prophet(np.where(within, self.revenue, _INFEASIBLE))
        gamma = self._gamma() if branch.divisor(0, 0) != branch.divisor(1, 0) else 0
        threshold = prophet / np.asarray(branch.divisor(gamma, beta), dtype=float)
        # With a share of 0 the test is r >= threshold, provided that the item ever sells.
        alone = 1 if self.setting.constraint == "none" else numbers.alone
        share = 1 if branch.scope == "large" else numbers.size / self.capacity
        excess = margin(alone, numbers.revenue, share, threshold)
        safe = np.abs(excess) >= _TOO_CLOSE * alone * numbers.revenue
        return usable & (excess >= 0), safe | ~usable

    def _above_median(self) -> tuple[Array, Array]:
        chance, revenue = self.numbers.probability, self.numbers.revenue
        levels = revenue.reshape(-1, 1, 1, revenue.shape[-1])
        at_most = (chance * (revenue <= levels)).sum(axis=2).prod(axis=1)
        median = np.where(at_most >= 0.5, levels[:, 0, 0], np.inf).min(axis=0)
        excess = (chance * np.maximum(revenue - median, 0)).sum(axis=(0, 1))
        safe = (np.abs(at_most - 0.5) > _TOO_CLOSE).all(axis=0)
        safe &= np.abs(excess - median) >= _TOO_CLOSE * median
        apart = (revenue == median) | (np.abs(revenue - median) >= _TOO_CLOSE * median)
        return np.where(excess >= median, revenue > median, revenue >= median), safe & apart

    def _almighty(self, passing: Array) -> Array:
        """The adversary forces the poorest set to which no other passing item can be added."""
        outcomes, size = self.setting.outcomes, self.numbers.size
        # Along each axis: the item realised and left out, for each outcome; then realised and held.
        spread = np.ix_(*[[0] * outcomes + list(range(1, outcomes + 1))] * self.items)
        left_out, held = np.where(passing, size, np.inf), np.where(passing, np.inf, -np.inf)
        smallest = combined(np.concatenate([left_out, held], axis=1), np.minimum)
        room = np.where(self.room >= 0, self.room, np.inf)
        table = np.where(room[spread] < smallest, self.revenue[spread], np.inf)
        for item in range(self.items):
            table = np.minimum(*np.split(table, 2, axis=item))
        return expected(table, self.numbers.probability)

    def _arrivals(self, steps: Sequence[tuple[float, Step]]) -> Array:
        """The value of a coin's branches under an order that has no foresight."""
        order, everyone = self.setting.seller.order, frozenset(range(self.items))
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

        extreme = np.maximum if order == "best" else np.minimum
        return reduce(extreme, values([self.revenue] * len(steps), everyone))

    def _game(self, step: Step) -> Array:
        random = self.setting.seller.order == "random"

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

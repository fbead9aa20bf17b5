"""A free start: differential evolution, restarted from perturbed copies of the best point."""

from collections.abc import Callable

import numpy as np

from prophet_exact.problem.errors import InputError
from prophet_exact.searching.exact_space import ExactSpace
from prophet_exact.searching.objective import ratios
from prophet_exact.searching.space import FloatSpace
from prophet_exact.searching.tables import Floats
from prophet_exact.searching.variables import FloatAssignment

#: The least population that scipy takes.
LEAST_EVALUATIONS = 5
_POPULATION = 80
#: Where every evaluation is exact, and some hundred times as expensive.
_EXACT_POPULATION = 30
#: A run ends once its members' ratios agree to this share: while exploring, and while refining.
_ROUGH, _FINE = 1e-3, 1e-6
_MOST_GENERATIONS = 300
#: The share of its coordinates that a perturbed copy draws anew, besides those of one item.
_REDRAWN_SHARE = 0.2


class _CarriedError(Exception):
    """Carries an InputError through scipy, which would replace any ValueError with its own."""


class Evolution:
    """Spends a number of evaluations on the whole space, where every variable moves by itself.

    A population has the axes (member, coordinate), as scipy takes it.
    """

    def __init__(
        self,
        space: FloatSpace | ExactSpace,
        random: np.random.Generator,
        evaluations: int,
        is_late: Callable[[], bool],
    ) -> None:
        self.space, self.random, self.is_late = space, random, is_late
        usual_size = _EXACT_POPULATION if isinstance(space, ExactSpace) else _POPULATION
        self.size = min(usual_size, evaluations)
        self.unspent = evaluations

    def best(self) -> FloatAssignment:
        """The best point that the evaluations find, as a population of one."""
        try:
            return self._best()
        except _CarriedError as carrier:
            (error,) = carrier.args
        raise error

    def _best(self) -> FloatAssignment:
        """Explore with five sixths of the evaluations, and refine the best point with the rest."""
        reserve = self.unspent // self.size // 6 * self.size
        ratio, point = self._evolve(self._uniform(), _ROUGH, reserve)
        while self.unspent - reserve >= self.size and not self.is_late():
            new_ratio, new_point = self._evolve(self._perturbed(point), _ROUGH, reserve)
            # Moving between equally good points finds those from which a better one is near.
            if new_ratio > ratio * (1 - _ROUGH / 2):
                ratio, point = max(ratio, new_ratio), new_point
        while self.unspent >= self.size and not self.is_late():
            _, point = self._evolve(self._near(point), _FINE, 0)
        return self.space.decode(point[:, None])

    def _evolve(self, population: Floats, tolerance: float, reserve: int) -> tuple[float, Floats]:
        """The best ratio and point of one run, which leaves `reserve` evaluations unspent."""
        from scipy.optimize import differential_evolution

        found = differential_evolution(
            self._cost,
            [(0, 1)] * self.space.dimension,
            strategy="currenttobest1bin",
            mutation=(0.3, 0.9),
            recombination=0.9,
            init=population,
            maxiter=min((self.unspent - reserve) // self.size - 1, _MOST_GENERATIONS),
            tol=tolerance,
            # scipy knows this kind of callback by the name of its argument.
            callback=lambda intermediate_result: self.is_late(),
            polish=False,
            vectorized=True,
            updating="deferred",
            rng=self.random,
        )
        return -found.fun, found.x

    def _cost(self, points: Floats) -> Floats:
        """What scipy minimises. It passes the points with the axes (coordinate, member)."""
        self.unspent -= points.shape[-1]
        try:
            return -ratios(self.space, self.space.decode(points))
        except InputError as error:
            raise _CarriedError(error) from None

    def _uniform(self) -> Floats:
        """A population of random points."""
        return self.random.random((self.size, self.space.dimension))

    def _perturbed(self, point: Floats) -> Floats:
        """Copies of a point in which one item is removed, and a random one is inserted anywhere."""
        items = self.space.setting.distinct_items
        removed, inserted = self.random.integers(items, size=2)
        kept = np.delete(point.reshape(items, -1), removed, axis=0)
        moved = np.insert(kept, inserted, np.nan, axis=0).ravel()
        is_redrawn = np.isnan(moved) | (self._uniform() < _REDRAWN_SHARE)
        return np.where(is_redrawn, self._uniform(), moved)

    def _near(self, point: Floats) -> Floats:
        """The point itself, and others within 1/100 of it in each coordinate."""
        population: Floats = np.clip(point + (self._uniform() - 0.5) / 50, 0, 1)
        population[0] = point
        return population

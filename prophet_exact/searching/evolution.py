"""One free start: differential evolution from random points, then from shaken ones."""

from collections.abc import Callable

import numpy as np

from prophet_exact.problem.errors import InputError
from prophet_exact.searching.objective import ratios
from prophet_exact.searching.space import SearchSpace
from prophet_exact.searching.tables import Array
from prophet_exact.searching.variables import Assignment

#: The least population that scipy takes.
LEAST_EVALUATIONS = 5
_POPULATION = 80
#: Where every evaluation is exact, and some hundred times dearer.
_EXACT_POPULATION = 30
#: A run ends once its members' ratios agree to this share: roughly, and when it is the last.
_ROUGH, _FINE = 1e-3, 1e-6
_GENERATIONS = 300
_SHAKEN_SHARE = 0.2


class _UsersFaultError(Exception):
    """Carries an InputError through scipy, which would replace any ValueError with its own."""


class Evolver:
    """Spends a number of evaluations on the whole space, where every number moves by itself."""

    def __init__(
        self,
        space: SearchSpace,
        random: np.random.Generator,
        evaluations: int,
        late: Callable[[], bool],
    ) -> None:
        self.space, self.generator, self.late = space, random, late
        self.size = min(
            _EXACT_POPULATION if space.setting.has_own_code else _POPULATION, evaluations
        )
        self.left = evaluations

    def _cost(self, points: Array) -> Array:
        self.left -= points.shape[-1]
        try:
            return -ratios(self.space, self.space.decode(points))
        except InputError as error:
            raise _UsersFaultError(error) from None

    def _evolve(self, points: Array, tolerance: float, reserve: int) -> tuple[float, Array]:
        """The best ratio and point of one run, which leaves `reserve` evaluations unspent."""
        from scipy.optimize import differential_evolution

        found = differential_evolution(
            self._cost,
            [(0, 1)] * self.space.dimension,
            strategy="currenttobest1bin",
            mutation=(0.3, 0.9),
            recombination=0.9,
            init=points,
            maxiter=min((self.left - reserve) // self.size - 1, _GENERATIONS),
            tol=tolerance,
            # scipy knows this kind of callback by the name of its argument.
            callback=lambda intermediate_result: self.late(),
            polish=False,
            vectorized=True,
            updating="deferred",
            rng=self.generator,
        )
        return -found.fun, found.x

    def _random(self) -> Array:
        return self.generator.random((self.size, self.space.dimension))

    def _shaken(self, point: Array) -> Array:
        """Copies of a point in which one item is new and stands elsewhere, and more is redrawn."""
        items = self.space.setting.distinct_items
        gone, place = self.generator.integers(items, size=2)
        kept = np.delete(point.reshape(items, -1), gone, axis=0)
        moved = np.insert(kept, place, np.nan, axis=0).ravel()
        return np.where(np.isnan(moved) | (self._random() < _SHAKEN_SHARE), self._random(), moved)

    def _near(self, point: Array) -> Array:
        points = np.clip(point + (self._random() - 0.5) / 50, 0, 1)
        points[0] = point
        return points

    def best(self) -> Assignment:
        """Spend the evaluations, the last of them on sharpening the best point."""
        try:
            return self._best()
        except _UsersFaultError as carrier:
            (error,) = carrier.args
        raise error

    def _best(self) -> Assignment:
        reserve = self.left // self.size // 6 * self.size
        ratio, point = self._evolve(self._random(), _ROUGH, reserve)
        while self.left - reserve >= self.size and not self.late():
            rival, other = self._evolve(self._shaken(point), _ROUGH, reserve)
            # Moving between equally good points finds those from which a better one is near.
            if rival > ratio * (1 - _ROUGH / 2):
                ratio, point = max(ratio, rival), other
        while self.left >= self.size and not self.late():
            _, point = self._evolve(self._near(point), _FINE, 0)
        return self.space.decode(point[:, None])

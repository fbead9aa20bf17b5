"""One start of the search: differential evolution from random points, then from shaken ones."""

import time
from dataclasses import dataclass

import numpy as np

from prophet_exact.analysis.results import Ratio
from prophet_exact.analysis.setting import Setting
from prophet_exact.analysis.study import Study
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Limits
from prophet_exact.searching.objective import ratios
from prophet_exact.searching.rounding import as_fractions, simplified
from prophet_exact.searching.space import Array, Space, Traits

#: The least population that scipy takes.
LEAST_EVALUATIONS = 5
_POPULATION = 80
#: A run ends once its members' ratios agree to this share: roughly, and when it is the last.
_ROUGH, _FINE = 1e-3, 1e-6
_GENERATIONS = 300
_SHAKEN_SHARE = 0.2
_FLOAT_ERROR = 1e-6
_SECONDS_TO_ROUND = 2


@dataclass(frozen=True)
class Start:
    """What it finds depends on these fields alone, unless the seconds run out."""

    setting: Setting
    seed: int
    number: int
    evaluations: int
    seconds: float
    limits: Limits


@dataclass(frozen=True)
class Find:
    """The best instance of one start, with its exact ratio."""

    instance: Instance
    ratio: Ratio
    evaluations: int
    #: Whether the seconds ran out.
    cut_short: bool


class _Hunt:
    def __init__(self, start: Start) -> None:
        self.space = Space(start.setting)
        self.generator = np.random.default_rng([start.seed, start.number])
        self.deadline = time.monotonic() + start.seconds
        self.size = min(_POPULATION, start.evaluations)
        self.left = start.evaluations

    def _cost(self, points: Array) -> Array:
        self.left -= points.shape[-1]
        return -ratios(self.space, self.space.decode(points))

    def late(self, intermediate_result: object = None) -> bool:
        """Whether the seconds have run out. scipy knows its callback by the argument's name."""
        return time.monotonic() > self.deadline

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
            callback=self.late,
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
        items = self.space.distinct
        gone, place = self.generator.integers(items, size=2)
        kept = np.delete(point.reshape(items, -1), gone, axis=0)
        moved = np.insert(kept, place, np.nan, axis=0).ravel()
        return np.where(np.isnan(moved) | (self._random() < _SHAKEN_SHARE), self._random(), moved)

    def _near(self, point: Array) -> Array:
        points = np.clip(point + (self._random() - 0.5) / 50, 0, 1)
        points[0] = point
        return points

    def best(self) -> Traits:
        """Spend the evaluations, the last of them on sharpening the best point."""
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


def run_start(start: Start) -> Find:
    """Search in floats, round to small rationals, and evaluate exactly."""
    hunt = _Hunt(start)
    precise = as_fractions(hunt.best())
    last_moment = hunt.deadline + _SECONDS_TO_ROUND
    simple, expected = simplified(hunt.space, precise, lambda: time.monotonic() > last_moment)

    def exactly(traits: Traits) -> Find:
        instance = hunt.space.instance(traits)
        ratio = start.setting.seller.evaluate(Study(instance, start.limits)).ratio
        assert ratio is not None
        return Find(instance, ratio, start.evaluations - hunt.left, hunt.late())

    find = exactly(simple)
    # Simple numbers can make an exact tie that floats judge wrongly.
    if find.ratio < expected * (1 - _FLOAT_ERROR):
        return max(find, exactly(precise), key=lambda one: one.ratio)
    return find

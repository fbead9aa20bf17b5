"""From the optimiser's floats to small rationals that keep nearly all of the ratio."""

from collections.abc import Callable, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN
from fractions import Fraction

import numpy as np

from prophet_exact.searching.objective import ratios
from prophet_exact.searching.space import SearchSpace
from prophet_exact.searching.variables import Assignment, decimal

#: The share of the ratio that simpler numbers may cost.
TOLERANCE = 1e-4
_DENOMINATORS = (1, 2, 4, 6, 12)
_SIZE_PARTS = (1, 2, 3, 4, 6, 12, 24, 60, 120, 600)
#: A threshold may allow only one direction.
_DIRECTIONS = (ROUND_HALF_EVEN, ROUND_FLOOR, ROUND_CEILING)


def _candidates(space: SearchSpace, name: str, value: Fraction) -> list[Fraction]:
    """Stand-ins for a value, from the simplest to the value itself."""
    if name == "size":
        units = (Fraction(space.largest_size, parts) for parts in _SIZE_PARTS)
        return [*(max(round(value / unit), 1) * unit for unit in units), value]
    # A chance near 1 is as extreme as one near 0.
    mirrored = name in ("cut", "bid") and 2 * value > 1
    near = 1 - value if mirrored else value
    found = [Fraction(0), Fraction(1), *map(near.limit_denominator, _DENOMINATORS)]
    found += [decimal(near, digits, way) for digits in range(1, 8) for way in _DIRECTIONS]
    if name == "attraction":
        found = [one or Fraction(1) for one in found]
    return [*(1 - one if mirrored else one for one in found), value]


def simplified(
    space: SearchSpace, assignment: Assignment, hurried: Callable[[], bool] = lambda: False
) -> tuple[Assignment, float]:
    """Simpler fractions for these, and the ratio that floats expect of them.

    Once `hurried`, it no longer tries the numbers one by one.
    """
    assignment = {name: values.copy() for name, values in assignment.items()}
    expected = float(ratios(space, _floats(assignment))[0])
    unrounded = expected

    def replace(name: str, places: Sequence[tuple[int, ...]], least: float) -> None:
        """Give these places the simplest stand-ins, all equally simple, that reach `least`."""
        nonlocal expected
        options = np.array([_candidates(space, name, assignment[name][at][0]) for at in places])
        trial = {
            key: np.repeat(one, options.shape[1], -1) for key, one in _floats(assignment).items()
        }
        for place, values in zip(places, options, strict=True):
            trial[name][place] = values
        scores = ratios(space, trial)
        scores[-1] = expected
        chosen = np.argmax(scores >= min(least, expected))
        expected = float(scores[chosen])
        for place, values in zip(places, options, strict=True):
            assignment[name][place] = values[chosen]

    rounded = [
        variable.name for variable in space.variables if variable.slots and not variable.whole
    ]
    places = {name: list(np.ndindex(assignment[name].shape[:2])) for name in rounded}
    # Moving a whole variable at once keeps the equalities that hard instances rest on. Each pass
    # may spend more of the tolerance, so that the first numbers do not use it all up.
    for share in (0.01, 0.3, 1):
        least = unrounded * (1 - share * TOLERANCE)
        for name, own in places.items():
            replace(name, own, least)
            for place in own:
                if not hurried():
                    replace(name, [place], least)
    return assignment, expected


def _floats(assignment: Assignment) -> Assignment:
    return {name: values.astype(float) for name, values in assignment.items()}

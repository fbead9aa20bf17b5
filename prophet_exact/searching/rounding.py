"""From the optimiser's floats to small rationals that keep nearly all of the ratio."""

from collections.abc import Callable, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN
from fractions import Fraction

import numpy as np

from prophet_exact.searching.exact_space import ExactSpace
from prophet_exact.searching.objective import ratios
from prophet_exact.searching.space import FloatSpace, SearchSpace
from prophet_exact.searching.variables import ExactAssignment, as_floats, decimal

#: The share of the ratio that simpler numbers may cost.
TOLERANCE = 1e-4
_DENOMINATORS = (1, 2, 4, 6, 12)
#: A size is tried as a multiple of the largest size over each of these.
_SIZE_PARTS = (1, 2, 3, 4, 6, 12, 24, 60, 120, 600)
#: A value at a policy's threshold may be rounded in only one direction, so all are tried.
_DIRECTIONS = (ROUND_HALF_EVEN, ROUND_FLOOR, ROUND_CEILING)


def _candidates(space: SearchSpace, name: str, value: Fraction) -> list[Fraction]:
    """Replacements for a variable's value, from the simplest to the value itself.

    The list is equally long for all values of one variable.
    """
    if name == "size":
        units = (Fraction(space.constraint.largest_size, parts) for parts in _SIZE_PARTS)
        return [*(max(round(value / unit), 1) * unit for unit in units), value]
    # A chance near 1 is as extreme as one near 0, so its complement is what gets rounded.
    is_mirrored = name in ("cut", "atom cut") and 2 * value > 1
    target = 1 - value if is_mirrored else value
    simpler = [Fraction(0), Fraction(1), *map(target.limit_denominator, _DENOMINATORS)]
    simpler += [decimal(target, digits, way) for digits in range(1, 8) for way in _DIRECTIONS]
    if name == "attraction":
        simpler = [number or Fraction(1) for number in simpler]  # It must stay positive.
    return [*(1 - number if is_mirrored else number for number in simpler), value]


def simplified(
    space: FloatSpace | ExactSpace,
    assignment: ExactAssignment,
    is_late: Callable[[], bool] = lambda: False,
) -> tuple[ExactAssignment, float]:
    """Simpler fractions for a population of one, and their ratio as the objective scores it.

    That ratio is at least (1 - TOLERANCE) of the first. Once `is_late`, each variable is rounded
    only as a whole, and its values are not tried one by one.
    """
    assignment = {name: values.copy() for name, values in assignment.items()}
    ratio = unrounded_ratio = float(ratios(space, as_floats(assignment))[0])

    def simplify(name: str, slots: Sequence[tuple[int, ...]], least: float) -> None:
        """Give these slots the simplest values, all equally simple, whose ratio reaches `least`."""
        nonlocal ratio
        options = np.array([_candidates(space, name, assignment[name][slot][0]) for slot in slots])
        floats = as_floats(assignment)
        trials = {key: np.repeat(values, options.shape[1], -1) for key, values in floats.items()}
        for slot, values in zip(slots, options, strict=True):
            trials[name][slot] = values
        scores = ratios(space, trials)
        scores[-1] = ratio  # The last trial changes nothing, and must always qualify.
        chosen = np.argmax(scores >= min(least, ratio))
        ratio = float(scores[chosen])
        for slot, values in zip(slots, options, strict=True):
            assignment[name][slot] = values[chosen]

    slots_by_name = {
        variable.name: list(np.ndindex(assignment[variable.name].shape[:2]))
        for variable in space.variables
        if variable.slots and not variable.whole
    }
    # Moving a whole variable at once keeps the equalities that hard instances rest on. Each pass
    # may spend more of the tolerance, so that the first numbers do not use it all up.
    for share in (0.01, 0.3, 1):
        least = unrounded_ratio * (1 - share * TOLERANCE)
        for name, slots in slots_by_name.items():
            simplify(name, slots, least)
            for slot in slots:
                if not is_late():
                    simplify(name, [slot], least)
    return assignment, ratio

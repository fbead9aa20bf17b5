"""The optimiser's variables, and the scales that map its unit interval onto their values.

Hard instances are extreme: a reward is very rare, or an attraction is tiny. So the scales are
logarithmic, and reach their end points from a stretch of positive length.
"""

from collections.abc import Callable
from decimal import ROUND_HALF_EVEN, Context
from fractions import Fraction
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from prophet_exact.searching.tables import Floats, Scalar

#: The values of each variable by its name, with the axes (item, slot, population).
Assignment: TypeAlias = dict[str, NDArray[Scalar]]
FloatAssignment: TypeAlias = Assignment[np.float64]
ExactAssignment: TypeAlias = Assignment[np.object_]

# Odds and attractions span this many powers of ten on either side of 1.
_DECADES = 4
_MOST_DIGITS, _SIMPLE_DENOMINATOR = 14, 12
#: The score of an infinite ratio, which an optimiser could not compare.
HUGE_RATIO = 10**12


class Variable(NamedTuple):
    """A quantity that the optimiser chooses for each item."""

    name: str
    #: How many values of it an item has: one, or one for each outcome, for example.
    slots: int
    #: Maps coordinates in [0, 1] to values.
    from_unit: Callable[[Floats], Floats]
    #: Whether it is a rank or an index, which rounding must leave alone.
    whole: bool = False


def stretched(unit: Floats, below: float, above: float) -> Floats:
    """Map [0, 1] linearly onto [-below, 1 + above] and clip, so that 0 and 1 are hit exactly."""
    return np.clip(unit * (1 + below + above) - below, 0, 1)


def odds(unit: Floats) -> Floats:
    """Map [0, 1] onto [10⁻⁴, 10⁴]. About half of the interval goes to [1/10, 10]."""
    centred = 2 * stretched(unit, 0.05, 0.05) - 1
    return 10.0 ** (centred + (_DECADES - 1) * centred**3)


def chance(unit: Floats) -> Floats:
    """The probability whose odds are `odds(unit)`: from nearly 0 to nearly 1."""
    in_favour = odds(unit)
    return in_favour / (1 + in_favour)


def break_stick(cuts: NDArray[Scalar], axis: int) -> NDArray[Scalar]:
    """Stick breaking: n + 1 chances that sum to 1, from n cuts in [0, 1] along this axis.

    Chance j is cut_j × (1 - cut_0) × ... × (1 - cut_(j-1)), and the last is what remains.
    """
    whole = np.ones((*cuts.shape[:axis], 1, *cuts.shape[axis + 1 :]), dtype=cuts.dtype)
    left = np.cumprod(np.concatenate([whole, 1 - cuts], axis), axis)
    chances: NDArray[Scalar] = left * np.concatenate([cuts, whole], axis)
    return chances


def decimal(value: Fraction, digits: int, direction: str = ROUND_HALF_EVEN) -> Fraction:
    """The value rounded to so many significant digits."""
    return Fraction(Context(digits, direction).divide(value.numerator, value.denominator))


def _as_fraction(value: float) -> Fraction:
    simple = Fraction(value).limit_denominator(_SIMPLE_DENOMINATOR)
    return simple if float(simple) == value else decimal(Fraction(value), _MOST_DIGITS)


def as_fractions(assignment: FloatAssignment) -> ExactAssignment:
    """Each float as a simple fraction that equals it as a float, or else as a long decimal.

    The greatest contribution is scaled to 1, which changes no ratio.
    """
    contribution = assignment["contribution"]
    scaled = {**assignment, "contribution": contribution / (contribution.max() or 1)}
    convert = np.frompyfunc(_as_fraction, 1, 1)
    return {name: np.asarray(convert(values), dtype=object) for name, values in scaled.items()}


def as_floats(assignment: ExactAssignment) -> FloatAssignment:
    """The nearest floats, for scoring."""
    return {name: values.astype(np.float64) for name, values in assignment.items()}


def members(assignment: FloatAssignment, first: int, count: int) -> FloatAssignment:
    """The part of a population that has `count` members, from the index `first` on."""
    return {name: values[..., first : first + count] for name, values in assignment.items()}


def population_size(assignment: FloatAssignment) -> int:
    """How many members the assignment has values for."""
    return int(assignment["contribution"].shape[-1])

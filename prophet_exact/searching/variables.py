"""Assignment: what the optimiser chooses, on scales that reach the extremes."""

from collections.abc import Callable
from decimal import ROUND_HALF_EVEN, Context
from fractions import Fraction
from typing import NamedTuple, TypeAlias

import numpy as np

from prophet_exact.searching.tables import Array

#: Each variable has the axes (item, slot, population).
Assignment: TypeAlias = dict[str, Array]

# Odds and attractions span this many powers of ten on either side of 1.
_DECADES = 4
_MOST_DIGITS, _SIMPLE_DENOMINATOR = 14, 12
#: Stands for an infinite ratio.
HUGE_RATIO = 10**12


class Variable(NamedTuple):
    name: str
    #: How many of it an item has.
    slots: int
    from_unit: Callable[[Array], Array]
    #: Whether it is a rank or an index, which rounding must leave alone.
    whole: bool = False


def stretched(unit: Array, below: float, above: float) -> Array:
    """The unit interval again, with some room spent on each end point."""
    return np.clip(unit * (1 + below + above) - below, 0, 1)


def odds(unit: Array) -> Array:
    """From tiny to huge, with half of the room between 1/10 and 10."""
    centred = 2 * stretched(unit, 0.05, 0.05) - 1
    return 10.0 ** (centred + (_DECADES - 1) * centred**3)


def chance(unit: Array) -> Array:
    """From nearly 0 to nearly 1."""
    in_favour = odds(unit)
    return in_favour / (1 + in_favour)


def break_stick(cuts: Array, axis: int) -> Array:
    """Chances that sum to 1: each cut takes its share of what the earlier ones left."""
    whole = np.ones((*cuts.shape[:axis], 1, *cuts.shape[axis + 1 :]), dtype=cuts.dtype)
    left = np.cumprod(np.concatenate([whole, 1 - cuts], axis), axis)
    return left * np.concatenate([cuts, whole], axis)


def decimal(value: Fraction, digits: int, direction: str = ROUND_HALF_EVEN) -> Fraction:
    """The value to so many significant digits."""
    return Fraction(Context(digits, direction).divide(value.numerator, value.denominator))


def _as_fraction(value: float) -> Fraction:
    simple = Fraction(value).limit_denominator(_SIMPLE_DENOMINATOR)
    return simple if float(simple) == value else decimal(Fraction(value), _MOST_DIGITS)


def as_fractions(assignment: Assignment) -> Assignment:
    """Each float as a simple fraction or a long decimal, with the greatest worth scaled to 1."""
    scaled = {
        **assignment,
        "contribution": assignment["contribution"] / (assignment["contribution"].max() or 1),
    }
    return {name: np.frompyfunc(_as_fraction, 1, 1)(values) for name, values in scaled.items()}

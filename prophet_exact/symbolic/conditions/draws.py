"""Seeded values for a model's parameters: small and large, whole and not."""

from collections.abc import Callable
from fractions import Fraction
from random import Random
from typing import TypeAlias

from prophet_exact.problem.parameters import Parameter

#: Draws a size that is not negative.
Style: TypeAlias = Callable[[Random], Fraction]


def tidy(dice: Random) -> Fraction:
    return Fraction(dice.choice(["1", "1", "2", "1/2"]))


def tied(dice: Random) -> Fraction:
    return Fraction(dice.choice(["0", "0", "1", "1", "1/2", "2", "3"]))


def small_whole(dice: Random) -> Fraction:
    return Fraction(dice.randint(1, 9))


def large_whole(dice: Random) -> Fraction:
    return Fraction(dice.randint(10, 5000))


def small_part(dice: Random) -> Fraction:
    return Fraction(dice.randint(1, 96), dice.choice([97, 997]))


def large_part(dice: Random) -> Fraction:
    return dice.randint(10, 200) + small_part(dice)


def mixed(dice: Random) -> Fraction:
    return dice.choice([tied, *INTERIOR])(dice)


INTERIOR: tuple[Style, ...] = (small_whole, large_part, large_whole, small_part)


def draw(parameter: Parameter, style: Style, dice: Random) -> Fraction:
    """A value in the parameter's range, measured from one of its ends or from 0."""
    low, high, size = parameter.low, parameter.high, style(dice)
    if low is None:
        return dice.choice([size, -size]) if high is None else Fraction(high - size)
    if high is None or low + size <= high:
        return Fraction(low + size)
    return Fraction(low + (high - low) * size / (1 + size))

"""Seeded values for a model's parameters: small and large, whole and not."""

from collections.abc import Callable
from fractions import Fraction
from random import Random
from typing import TypeAlias

from prophet_exact.problem.parameters import Parameter

#: Draws a number that is not negative.
Distribution: TypeAlias = Callable[[Random], Fraction]


def simple(rng: Random) -> Fraction:
    """One of a few values that make a counterexample easy to read."""
    return Fraction(rng.choice(["1", "1", "2", "1/2"]))


def often_tied(rng: Random) -> Fraction:
    """One of a few values, 0 among them, so that draws often coincide."""
    return Fraction(rng.choice(["0", "0", "1", "1", "1/2", "2", "3"]))


def small_whole(rng: Random) -> Fraction:
    return Fraction(rng.randint(1, 9))


def large_whole(rng: Random) -> Fraction:
    return Fraction(rng.randint(10, 5000))


def small_fraction(rng: Random) -> Fraction:
    return Fraction(rng.randint(1, 96), rng.choice([97, 997]))


def large_fraction(rng: Random) -> Fraction:
    return rng.randint(10, 200) + small_fraction(rng)


def mixed(rng: Random) -> Fraction:
    """A draw from `often_tied` or from one of INTERIOR, chosen at random."""
    return rng.choice([often_tied, *INTERIOR])(rng)


#: These never give 0, and seldom give one value twice.
INTERIOR: tuple[Distribution, ...] = (small_whole, large_fraction, large_whole, small_fraction)


def draw(parameter: Parameter, distribution: Distribution, rng: Random) -> Fraction:
    """A value in the parameter's range, at a drawn distance from its lower end.

    Without a lower end the distance is from the upper one, and with neither it is from 0. A
    distance d that would pass the upper end is mapped to the fraction d / (1 + d) of the range.
    """
    low, high, distance = parameter.low, parameter.high, distribution(rng)
    if low is None:
        return rng.choice([distance, -distance]) if high is None else Fraction(high - distance)
    if high is None or low + distance <= high:
        return Fraction(low + distance)
    return Fraction(low + (high - low) * distance / (1 + distance))

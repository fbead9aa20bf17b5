"""Partial expectations of the total gain, as the coefficients of a polynomial.

Give each outcome a whole number, its *power*: its weight, or 1 to count it. Let T be the total
power and G the total gain of the outcomes that occur. An item has the polynomials P = E[x^T] and
M = E[G·x^T]. For independent sets of items they combine as (P₁·P₂, P₁·M₂ + M₁·P₂), and the
coefficient of x^t in the last M is E[G; T = t]. Chances are scaled to integers throughout.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, TypeAlias

from prophet_exact.engines.basics.arithmetic import fold
from prophet_exact.engines.copies.grouping import Grouping, ItemType, Option, chance_length
from prophet_exact.problem.limits import Meter

if TYPE_CHECKING:
    from flint import fmpz_poly

#: The polynomials P and M.
_Moments: TypeAlias = "tuple[fmpz_poly, fmpz_poly]"

_STEPS_PER_ITEM_TYPE = 20
_STEPS_PER_PRODUCT = 5
_STEPS_PER_COEFFICIENT_READ = 2
#: A coefficient costs as much as this many more bits, and a step multiplies this many.
_BITS_OF_OVERHEAD, _BITS_PER_STEP = 100, 400
#: The last products cost about as much as all earlier ones together.
_FULL_SIZE_PRODUCTS = 4
# FLINT aborts the process when an allocation fails, so room for a large one is checked first.
_LARGE_BITS, _LARGE_DEGREE, _BYTES_PER_COEFFICIENT = 2**23, 2**16, 64
_COEFFICIENTS_BUILT_PER_STEP = 2
_WORKING_BYTES_PER_BIT = 2


def _product_steps(degree: int, bits: int) -> int:
    """The cost of multiplying two polynomials whose product has this degree and such terms."""
    return _STEPS_PER_PRODUCT + degree * (_BITS_OF_OVERHEAD + bits) // _BITS_PER_STEP


def moment_steps(grouping: Grouping, item_types: Sequence[ItemType], degree: int) -> int:
    """The cost of `gain_by_power`, where `degree` is the highest total."""
    gain = max(
        grouping.options[index].terms.gain
        for item_type in item_types
        for index in item_type.options
    )
    bits = chance_length(item_types) + gain.bit_length()
    rounds = sum(item_type.copies for item_type in item_types).bit_length()
    building = (
        _STEPS_PER_ITEM_TYPE * len(item_types) + degree * rounds // _COEFFICIENTS_BUILT_PER_STEP
    )
    return building + _FULL_SIZE_PRODUCTS * _product_steps(degree, bits)


def gain_by_power(
    grouping: Grouping, item_types: Sequence[ItemType], power: Callable[[Option], int], meter: Meter
) -> Iterator[tuple[int, int]]:
    """Each total t with E[G; T = t], times the common denominator of the chances."""
    from flint import fmpz_poly

    def charge(degree: int, bits: int) -> None:
        if degree * bits > _LARGE_BITS or degree > _LARGE_DEGREE:
            meter.reserve(degree * (_BYTES_PER_COEFFICIENT + _WORKING_BYTES_PER_BIT * bits))
        meter.spend(_product_steps(degree, bits))

    def times(first: fmpz_poly, second: fmpz_poly) -> fmpz_poly:
        charge(first.length() + second.length(), first.height_bits() + second.height_bits())
        return first * second

    def moments(item_type: ItemType) -> _Moments:
        options = [grouping.options[index] for index in item_type.options]
        charge(
            max(map(power, options)) * item_type.copies,
            item_type.total.bit_length() * item_type.copies,
        )
        mass, moment = fmpz_poly([item_type.rest]), fmpz_poly()
        for option in options:
            mass[power(option)] += option.chance
            moment[power(option)] += option.chance * option.terms.gain
        others = mass ** (item_type.copies - 1)
        return times(others, mass), times(others, moment) * item_type.copies

    def joined(first: _Moments, second: _Moments) -> _Moments:
        return times(first[0], second[0]), times(first[0], second[1]) + times(first[1], second[0])

    _, moment = fold(joined, map(moments, item_types))
    for total in range(moment.length()):
        meter.spend(_STEPS_PER_COEFFICIENT_READ)
        yield total, int(moment[total])

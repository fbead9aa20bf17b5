"""The partial expectations of the total gain, by the total of a whole number, as a polynomial."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeAlias

from prophet_exact.engines.basics.arithmetic import fold
from prophet_exact.engines.copies.grouping import Grouping, Kind, Option, chance_length
from prophet_exact.problem.limits import Meter

#: Two polynomials in the total: its probabilities, and the partial expectations of the gain.
_Moments: TypeAlias = tuple[Any, Any]

_STEPS_PER_KIND = 20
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


def moment_steps(grouping: Grouping, kinds: Sequence[Kind], degree: int) -> int:
    """The cost of `gain_by_power`, where this is the highest total."""
    gain = max(grouping.options[index].terms.gain for kind in kinds for index in kind.options)
    bits = chance_length(kinds) + gain.bit_length()
    rounds = sum(kind.copies for kind in kinds).bit_length()
    building = _STEPS_PER_KIND * len(kinds) + degree * rounds // _COEFFICIENTS_BUILT_PER_STEP
    return building + _FULL_SIZE_PRODUCTS * _product_steps(degree, bits)


def gain_by_power(
    grouping: Grouping, kinds: Sequence[Kind], power: Callable[[Option], int], meter: Meter
) -> Iterator[tuple[int, int]]:
    """Each total of `power` over the options that occur, with the weighted sum of their gains."""
    from flint import fmpz_poly

    def afford(degree: int, bits: int) -> None:
        if degree * bits > _LARGE_BITS or degree > _LARGE_DEGREE:
            meter.reserve(degree * (_BYTES_PER_COEFFICIENT + _WORKING_BYTES_PER_BIT * bits))
        meter.spend(_product_steps(degree, bits))

    def times(first: Any, second: Any) -> Any:
        afford(first.length() + second.length(), first.height_bits() + second.height_bits())
        return first * second

    def moments(kind: Kind) -> _Moments:
        options = [grouping.options[index] for index in kind.options]
        afford(max(map(power, options)) * kind.copies, kind.total.bit_length() * kind.copies)
        mass, moment = fmpz_poly([kind.rest]), fmpz_poly()
        for option in options:
            mass[power(option)] += option.chance
            moment[power(option)] += option.chance * option.terms.gain
        others = mass ** (kind.copies - 1)
        return times(others, mass), times(others, moment) * kind.copies

    def joined(first: _Moments, second: _Moments) -> _Moments:
        return times(first[0], second[0]), times(first[0], second[1]) + times(first[1], second[0])

    _, moment = fold(joined, map(moments, kinds))
    for total in range(moment.length()):
        meter.spend(_STEPS_PER_COEFFICIENT_READ)
        yield total, int(moment[total])

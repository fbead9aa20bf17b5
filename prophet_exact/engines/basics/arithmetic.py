"""The engines' own rationals: GMP's, which are several times faster than Fraction."""

from collections.abc import Callable, Collection, Iterable
from fractions import Fraction
from math import isqrt, lcm
from operator import mul
from typing import TypeAlias, TypeVar

import gmpy2

from prophet_exact.problem.numbers import from_lowest_terms

#: One of GMP's rationals. An int is none, because one int divided by another is a float.
Rational: TypeAlias = gmpy2.mpq
#: One of Python's integers or one of GMP's.
Integer: TypeAlias = int | gmpy2.mpz
#: A size, a sum of sizes or a capacity. It is an int wherever a short common denominator exists.
#: Never divide one by another with `/`.
Load: TypeAlias = int | Rational
_Term = TypeVar("_Term")

# Unrelated denominators make every scaled number as long as all of them together.
_MOST_SCALED_BITS = 2**28
# Later products and sums need as much room as this many more numbers.
_WORKING_NUMBERS = 1_000
# Multiplying numbers of b bits costs about b^1.5 over this many steps.
_MULTIPLICATION_WORK_PER_STEP = 10_000
_ADDED_BITS_PER_STEP = 500


def rational(number: Fraction | Rational | Integer) -> Rational:
    """The engines' form of a number."""
    return gmpy2.mpq(number.numerator, number.denominator)


def fraction(number: Rational) -> Fraction:
    """A plain Fraction of plain integers, as results hold."""
    return from_lowest_terms(number)


def whole_multiples(numbers: Collection[Rational | Fraction | Integer]) -> tuple[list[int], int]:
    """The numbers times their least common denominator, and that denominator."""
    scale = lcm(*{int(number.denominator) for number in numbers})
    return [int(number.numerator * (scale // number.denominator)) for number in numbers], scale


def can_scale(numbers: Collection[Rational]) -> bool:
    """Whether `whole_multiples` is quick and its answer fits in a little memory."""
    scale, most_bits = 1, _MOST_SCALED_BITS // (len(numbers) + _WORKING_NUMBERS)
    for denominator in {int(number.denominator) for number in numbers}:
        scale = lcm(scale, denominator)
        if scale.bit_length() > most_bits:
            return False
    return True


def length(number: Rational | Integer) -> int:
    """The bits in the numerator and the denominator."""
    return int(number.numerator.bit_length() + number.denominator.bit_length())


def slowdown(bits: int) -> int:
    """About how many times slower arithmetic is on numbers this long than on short ones."""
    return 1 + bits * isqrt(bits) // _MULTIPLICATION_WORK_PER_STEP


def fold(combine: Callable[[_Term, _Term], _Term], terms: Iterable[_Term]) -> _Term:
    """Combine one or more terms as a balanced tree, so that few operations see long operands."""
    stack: list[tuple[int, _Term]] = []
    for term in terms:
        height = 0
        while stack and stack[-1][0] == height:
            height, term = height + 1, combine(stack.pop()[1], term)
        stack.append((height, term))
    _, result = stack.pop()
    while stack:
        result = combine(stack.pop()[1], result)
    return result


def long_product(factors: Iterable[Integer]) -> gmpy2.mpz:
    """The product of many integers."""
    terms: list[Integer] = [gmpy2.mpz(1), *factors]
    return gmpy2.mpz(fold(mul, terms))


class FractionSum:
    """A sum of many fractions that share few denominators."""

    def __init__(self) -> None:
        self._numerators: dict[Integer, Integer] = {}

    def add(self, numerator: Integer, denominator: Integer) -> None:
        """Add a fraction. A zero numerator adds nothing, whatever its denominator."""
        if numerator:
            self._numerators[denominator] = self._numerators.get(denominator, 0) + numerator

    def total(self, spend: Callable[[int], None]) -> Rational:
        """The sum. `spend` is told the steps as they are taken."""

        def metered_add(first: Rational, second: Rational) -> Rational:
            spend(1 + (length(first) + length(second)) // _ADDED_BITS_PER_STEP)
            return first + second

        terms = (gmpy2.mpq(top, bottom) for bottom, top in self._numerators.items())
        return fold(metered_add, terms) if self._numerators else rational(0)

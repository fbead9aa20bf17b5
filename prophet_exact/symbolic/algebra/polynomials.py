"""FLINT's polynomials over the rationals, in whichever variables they happen to have."""

from collections.abc import Mapping
from fractions import Fraction
from functools import cache
from math import comb, prod
from typing import Any, TypeAlias, TypeVar

from flint import fmpq, fmpq_mpoly_ctx, fmpq_poly

from prophet_exact.symbolic.solvers.gate import Undecided

Polynomial: TypeAlias = Any
Value = TypeVar("Value")

# No solver answers for polynomials near these sizes, and FLINT cannot be interrupted in one.
_MOST_TERMS = 100_000
_MOST_PAIRS_OF_TERMS = 50_000_000
_HIGHEST_DEGREE = 2_000


@cache
def _ring(names: tuple[str, ...]) -> Any:
    # Sorted names give each polynomial one text, however it was computed.
    return fmpq_mpoly_ctx.get(tuple(sorted(set(names))), "deglex")


def generators(*names: str) -> list[Polynomial]:
    """Each named variable as a polynomial, all in one ring."""
    ring = _ring(names)
    return [ring.gen(ring.variable_to_index(name)) for name in names]


def constant(value: Fraction | int) -> Polynomial:
    return _ring(()).constant(fmpq(value.numerator, value.denominator))


def aligned(first: Polynomial, second: Polynomial) -> tuple[Polynomial, Polynomial]:
    """The two in one ring, which FLINT's arithmetic needs."""
    if first.context() is second.context():
        return first, second
    ring = _ring(first.context().names() + second.context().names())
    return _moved(first, ring), _moved(second, ring)


def _moved(polynomial: Polynomial, ring: Any) -> Polynomial:
    if polynomial.context() is ring:
        return polynomial
    if polynomial.is_constant():
        return ring.constant(polynomial.leading_coefficient())
    return polynomial.project_to_context(ring)


def times(first: Polynomial, second: Polynomial) -> Polynomial:
    """The product. Raises Undecided if it would be too large."""
    first, second = aligned(first, second)
    _require_small(len(first) * len(second) <= _MOST_PAIRS_OF_TERMS)
    product = first * second
    _require_small(len(product) <= _MOST_TERMS)
    return product


def raised(polynomial: Polynomial, power: int) -> Polynomial:
    """The power. Raises Undecided, before computing it, if it could be too large."""
    if power > 1 and not polynomial.is_constant():
        degree, width = int(polynomial.total_degree()) * power, len(variables_of(polynomial))
        _require_small(degree <= _HIGHEST_DEGREE)
        choices_of_terms = comb(len(polynomial) + power - 1, power)
        _require_small(min(choices_of_terms, comb(degree + width, width)) <= _MOST_TERMS)
    return polynomial**power


def _require_small(is_small: bool) -> None:
    if not is_small:
        raise Undecided(
            f"a polynomial would pass {_MOST_TERMS:,} terms or the degree {_HIGHEST_DEGREE:,}; "
            "if a high power stands for an exponential, write px.exp"
        )


def leading(polynomial: Polynomial) -> Fraction:
    """The leading coefficient, which for a constant is its value."""
    return _fraction(polynomial.leading_coefficient())


def _fraction(number: Any) -> Fraction:
    return Fraction(int(number.p), int(number.q))


def factors(polynomial: Polynomial) -> tuple[Fraction, list[tuple[Polynomial, int]]]:
    """The constant factor, and the irreducible ones with their powers, in a fixed order."""
    scale, parts = polynomial.factor()
    return _fraction(scale), sorted(parts, key=lambda part: (len(part[0]), str(part[0])))


def variables_of(polynomial: Polynomial) -> frozenset[str]:
    names = zip(polynomial.context().names(), polynomial.degrees(), strict=True)
    return frozenset(name for name, degree in names if degree > 0)


def value_at(polynomial: Polynomial, point: Mapping[str, Value]) -> Value | Fraction:
    """The value where each variable is a fraction, or any other exact number."""
    values: dict[str, Any] = {name: point[name] for name in variables_of(polynomial)}
    rest = polynomial.subs(
        {
            name: fmpq(value.numerator, value.denominator)
            for name, value in values.items()
            if isinstance(value, Fraction | int)
        }
    )
    if rest.is_constant():
        return leading(rest)
    names = rest.context().names()
    addends = (
        _fraction(coefficient)
        * prod(
            values[name] ** int(power) for name, power in zip(names, powers, strict=True) if power
        )
        for powers, coefficient in rest.terms()
    )
    return sum(addends, Fraction(0))


def monomials(polynomial: Polynomial) -> list[tuple[Fraction, Polynomial]]:
    """Each coefficient, with its monomial."""
    ring = polynomial.context()
    return [
        (_fraction(coefficient), ring.from_dict({powers: 1}))
        for powers, coefficient in polynomial.terms()
    ]


def coefficients(polynomial: Polynomial, name: str) -> list[Polynomial]:
    """The coefficients of the powers of one variable, from the constant one up."""
    polynomial, variable = aligned(polynomial, *generators(name))
    found = []
    while not polynomial.is_zero():
        polynomial, remainder = divmod(polynomial, variable)
        found.append(remainder)
    return found


def univariate(polynomial: Polynomial) -> Any:
    """A polynomial in at most one variable, as FLINT's type for those."""
    terms = {int(sum(powers)): coefficient for powers, coefficient in polynomial.terms()}
    return fmpq_poly([terms.get(power, 0) for power in range(1 + max(terms, default=0))])


def whole_coefficients(polynomial: Polynomial) -> list[int]:
    """The integer coefficients of a positive multiple of a polynomial in one variable.

    The constant term comes first.
    """
    return list(map(int, univariate(polynomial).numer().coeffs()))


def to_sympy(polynomial: Polynomial, named: Mapping[str, Any] | None = None) -> Any:
    """The polynomial for sympy. `named` may give the symbol to use for a variable."""
    import sympy

    symbols = [(named or {}).get(name, sympy.Symbol(name)) for name in polynomial.context().names()]
    monomials = (
        sympy.Mul(_fraction(coefficient), *map(pow, symbols, map(int, powers)))
        for powers, coefficient in polynomial.terms()
    )
    return sympy.Add(*monomials)


def smt_text(polynomial: Polynomial) -> str:
    """The polynomial in SMT-LIB, as a product of its factors."""
    scale, parts = factors(polynomial)
    listed = [part for part, power in parts for _ in range(power)]
    if not listed:
        return _sum_text(constant(scale))
    if scale < 0:
        # 1 - beta reads better than -1 times beta - 1.
        index = max(range(len(listed)), key=lambda at: min(listed[at].coeffs()) < 0)
        listed[index], scale = -listed[index], -scale
    return _product_text(scale, [_sum_text(part) for part in listed])


def _applied(operator: str, parts: list[str]) -> str:
    return parts[0] if len(parts) == 1 else f"({operator} {' '.join(parts)})"


def _product_text(scale: Fraction, parts: list[str]) -> str:
    number = str(scale) if scale.denominator == 1 else f"(/ {scale.numerator} {scale.denominator})"
    return _applied("*", parts if parts and scale == 1 else [number, *parts])


def _sum_text(polynomial: Polynomial) -> str:
    names = polynomial.context().names()
    added: list[str] = []
    subtracted: list[str] = []
    for powers, coefficient in polynomial.terms():
        parts = [name for name, power in zip(names, powers, strict=True) for _ in range(power)]
        text = _product_text(abs(_fraction(coefficient)), parts)
        (added if coefficient > 0 else subtracted).append(text)
    if not added:
        return f"(- {_applied('+', subtracted)})" if subtracted else "0"
    return _applied("-", [_applied("+", added), *subtracted])

"""FLINT's polynomials over the rationals, in whichever variables they happen to have."""

from collections.abc import Mapping
from fractions import Fraction
from functools import cache
from typing import Any, TypeAlias

from flint import fmpq, fmpq_mpoly_ctx

Polynomial: TypeAlias = Any


@cache
def _ring(names: tuple[str, ...]) -> Any:
    # Sorted names give each polynomial one text, however it was computed.
    return fmpq_mpoly_ctx.get(tuple(sorted(set(names))), "deglex")


def generators(*names: str) -> list[Polynomial]:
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
    first, second = aligned(first, second)
    return first * second


def leading(polynomial: Polynomial) -> Fraction:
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


def value_at(polynomial: Polynomial, point: Mapping[str, Fraction]) -> Fraction:
    values = {name: point[name] for name in variables_of(polynomial)}
    given = {name: fmpq(value.numerator, value.denominator) for name, value in values.items()}
    return leading(polynomial.subs(given))


def coefficients(polynomial: Polynomial, name: str) -> list[Polynomial]:
    """The coefficients of the powers of one variable, from the constant one up."""
    polynomial, variable = aligned(polynomial, *generators(name))
    found = []
    while not polynomial.is_zero():
        polynomial, remainder = divmod(polynomial, variable)
        found.append(remainder)
    return found


def to_sympy(polynomial: Polynomial) -> Any:
    import sympy

    symbols = [sympy.Symbol(name) for name in polynomial.context().names()]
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

"""Intervals of one variable whose ends are exact algebraic numbers, and the roots in them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import count

from flint import fmpq, fmpq_poly

from prophet_exact.symbolic.algebra.algebraic import HULL_DIGITS, Algebraic, Irrational, real_roots
from prophet_exact.symbolic.algebra.terms import (
    SIGNS,
    Comparison,
    Term,
    above,
    ascending,
    term,
    value_at,
    variables,
)
from prophet_exact.symbolic.solvers.formulas import Formula, all_of, any_of


@dataclass(frozen=True)
class RealInterval:
    """The values of the variable `name` between two ends. An end of None is infinite."""

    name: str
    low: Algebraic | None
    high: Algebraic | None
    low_included: bool
    high_included: bool

    def bounds(self) -> Iterator[tuple[str, Algebraic]]:
        """For each finite end, the relation that the variable has to it, and the end."""
        if self.low is not None:
            yield ">=" if self.low_included else ">", self.low
        if self.high is not None:
            yield "<=" if self.high_included else "<", self.high

    def __contains__(self, value: Algebraic) -> bool:
        return all(_order(value, end) in SIGNS[relation] for relation, end in self.bounds())

    @property
    def only_point(self) -> Algebraic | None:
        """The value of both ends, if they are equal."""
        return self.low if self.low is not None and self.low == self.high else None

    def sample(self, share: Fraction = Fraction(1, 2)) -> Algebraic:
        """A rational with a small denominator about this far along, or else the only point."""
        if (point := self.only_point) is not None:
            return point
        low, high = self._rational_part()
        target = low + (high - low) * share
        tolerance = min(target - low, high - target) / 4
        approximations = (target.limit_denominator(2**power) for power in count())
        return next(near for near in approximations if abs(near - target) < tolerance)

    def _rational_part(self) -> tuple[Fraction, Fraction]:
        """The rational ends of a bounded interval inside this one, which is not a point."""
        digits = HULL_DIGITS
        while True:
            low = None if self.low is None else _rationals_around(self.low, digits)[1]
            high = None if self.high is None else _rationals_around(self.high, digits)[0]
            if low is None:
                low = (Fraction(1) if high is None else high) - 2
            if high is None:
                high = low + 2
            if low < high:
                return low, high
            digits *= 2

    def formula(self) -> Formula:
        """That the variable lies in the interval, for the solver."""
        (variable,) = variables(self.name)
        return all_of(*(_compared(variable, relation, end) for relation, end in self.bounds()))

    def extended_to(self, right: RealInterval) -> RealInterval:
        """The union with an interval that adjoins this one on the right."""
        return replace(self, high=right.high, high_included=right.high_included)

    def intersection(self, other: RealInterval) -> RealInterval:
        """The common part of two intervals, which must share a point."""
        common = self
        if other.low is not None and (self.low is None or other.low >= self.low):
            included = other.low_included and other.low in common
            common = replace(common, low=other.low, low_included=included)
        if other.high is not None and (self.high is None or other.high <= self.high):
            included = other.high_included and other.high in common
            common = replace(common, high=other.high, high_included=included)
        return common

    def left_of(self, part: RealInterval) -> list[RealInterval]:
        """What remains to the left of a part of this interval: one interval, or none."""
        rest = replace(self, high=part.low, high_included=not part.low_included)
        return [] if part.low is None or rest._is_empty() else [rest]

    def right_of(self, part: RealInterval) -> list[RealInterval]:
        """What remains to the right of a part of this interval: one interval, or none."""
        rest = replace(self, low=part.high, low_included=not part.high_included)
        return [] if part.high is None or rest._is_empty() else [rest]

    def _is_empty(self) -> bool:
        return self.only_point is not None and not (self.low_included and self.high_included)


def _order(left: Algebraic, right: Algebraic) -> int:
    """The sign of left − right, without the subtraction, which is slow for algebraic numbers."""
    return 1 if left > right else -1 if left < right else 0


def _rationals_around(value: Algebraic, digits: int) -> tuple[Fraction, Fraction]:
    if not isinstance(value, Irrational):
        return value, value
    return value.hull if digits == HULL_DIGITS else value.bounds(digits)


def _compared(variable: Term, relation: str, end: Algebraic) -> Formula:
    """That the variable has this relation to the end, in rational numbers only."""
    if not isinstance(end, Irrational):
        return Comparison(variable, relation, end).formula()
    # z3 takes a root for one more variable, which is slow. The root's isolating interval holds no
    # other root of its polynomial, so in there the polynomial's sign tells the two sides apart.
    (low, high), polynomial = end.hull, term(0)
    for coefficient in reversed(end.coefficients):
        polynomial = polynomial * variable + coefficient
    rising = polynomial if value_at(polynomial, {str(variable): high}) > 0 else -polynomial
    beyond = above(variable, high) if relation.startswith(">") else above(low, variable)
    near = all_of(ascending(low, variable, high), Comparison(rising, relation, 0).formula())
    return any_of(beyond, near)


def roots_in(polynomial: fmpq_poly, interval: RealInterval) -> list[Algebraic]:
    """The distinct roots of a polynomial in an interval, in rising order."""
    found: list[Algebraic] = []
    for factor, _ in polynomial.factor()[1]:
        if factor.degree() == 1:
            root = -factor[0] / factor[1]
            found.append(Fraction(int(root.p), int(root.q)))
        elif not _surely_has_no_root(factor, interval):
            found += real_roots(list(map(int, factor.numer().coeffs())))
    return sorted(value for value in found if value in interval)


def _surely_has_no_root(factor: fmpq_poly, interval: RealInterval) -> bool:
    """A quick test for an irreducible factor of degree 2 or more, which has no rational root.

    The interval is mapped onto the positive numbers, by x = low + t, or by x = low + width/(1 + t)
    if it is bounded. By Descartes' rule of signs, a polynomial in t has no positive root if its
    coefficients all have one sign.
    """
    low, high = interval.low, interval.high
    if not isinstance(low, Fraction) or isinstance(high, Irrational):
        return False
    width = Fraction(1) if high is None else high - low
    moved = factor(fmpq_poly([fmpq(*number.as_integer_ratio()) for number in (low, width)]))
    if high is not None:
        moved = fmpq_poly(moved.coeffs()[::-1])(fmpq_poly([1, 1]))
    return len({coefficient > 0 for coefficient in moved.coeffs() if coefficient != 0}) < 2

"""Roots, exponentials and powers of symbols.

Each becomes one more variable, of which the solver is told only what is true of the function. So
a proof holds for the function itself, while a counterexample must be evaluated again.
"""

import hashlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from prophet_exact.symbolic.algebra import polynomials
from prophet_exact.symbolic.algebra.functions import HIGHEST_ROOT, exact_exp, exact_power
from prophet_exact.symbolic.algebra.intervals import Numeric
from prophet_exact.symbolic.algebra.refusals import Refusal
from prophet_exact.symbolic.algebra.terms import (
    Operand,
    Term,
    above,
    at_least,
    constant_value,
    current_oracle,
    equal,
    fraction_parts,
    monomials,
    refuse,
    term,
    variables,
    where_valid,
)
from prophet_exact.symbolic.solvers.formulas import Formula, all_of, any_of, implies

ROOT_PREFIX = "root."
# exp(3u) is written as exp(u) cubed. Beyond this power the polynomials grow too fast.
_HIGHEST_MULTIPLE = 8


def _same_sign(first: Operand, second: Operand) -> Formula:
    return any_of(
        all_of(above(first, 0), above(second, 0)),
        all_of(equal(first, 0), equal(second, 0)),
        all_of(above(0, first), above(0, second)),
    )


@dataclass(frozen=True, eq=False)
class Auxiliary:
    """The variable for `base` to the power `exponent`. A base of None stands for e."""

    base: Term | None
    exponent: Term

    @property
    def _arguments(self) -> list[Term]:
        return [self.exponent] if self.base is None else [self.base, self.exponent]

    @property
    def _degree(self) -> int | None:
        """For a root that a polynomial can define, its degree."""
        exponent = constant_value(self.exponent)
        if self.base is None or exponent is None or exponent.numerator != 1:
            return None
        return exponent.denominator if exponent.denominator <= HIGHEST_ROOT else None

    @cached_property
    def name(self) -> str:
        """A hash of the base and the exponent.

        The same power has the same name in any exploration, so their formulas can be joined.
        """
        meaning = " to the ".join(str(fraction_parts(argument)) for argument in self._arguments)
        prefix = "exp." if self.base is None else ROOT_PREFIX if self._degree else "power."
        return prefix + hashlib.sha256(meaning.encode()).hexdigest()[:16]

    @cached_property
    def symbol(self) -> Term:
        return variables(self.name)[0]

    def facts(self, earlier: Iterable["Auxiliary"]) -> Iterator[Formula]:
        """True formulas about this variable, alone and in relation to the earlier ones.

        The function's real value satisfies them at every point, so they rule out no point.
        """
        if self.base is not None and self._degree:
            meaning = all_of(at_least(self.symbol, 0), equal(self.symbol**self._degree, self.base))
            yield any_of(above(0, self.base), meaning)
            return
        yield above(self.symbol, 0)
        yield implies(self._defined(), self._size())
        for other in earlier:
            if (order := self._order(other)) is not None:
                yield implies(all_of(self._defined(), other._defined()), order)

    def _defined(self) -> Formula:
        """That the arguments are valid terms, and that the base is positive."""
        positive = [] if self.base is None else [above(self.base, 0)]
        return all_of(*map(where_valid, self._arguments), *positive)

    def _size(self) -> Formula:
        """How the value compares with 1, and for a power with its base.

        e^y − 1 has the sign of y. For x > 0, x^y − 1 has the sign of (x − 1)·y, and x^y − x that of
        (x − 1)·(y − 1).
        """
        if self.base is None:
            return _same_sign(self.symbol - 1, self.exponent)
        return all_of(
            _same_sign(self.symbol - 1, (self.base - 1) * self.exponent),
            _same_sign(self.symbol - self.base, (self.base - 1) * (self.exponent - 1)),
        )

    def _order(self, other: "Auxiliary") -> Formula | None:
        """Monotonicity, as a formula that relates the two, or None if they are not alike.

        e^a − e^b has the sign of a − b. For one exponent y, a^y − b^y has the sign of (a − b)·y,
        and a^y/a − b^y/b that of (a − b)·(y − 1). Facts about unlike terms would only slow the
        solver.
        """
        gap = self.symbol - other.symbol
        if self.base is None and other.base is None:
            linear = _is_linear(self.exponent) and _is_linear(other.exponent)
            return _same_sign(gap, self.exponent - other.exponent) if linear else None
        if self.base is None or other.base is None:
            return None
        if constant_value(self.exponent - other.exponent) != 0:
            return None
        rise = self.base - other.base
        gap_per_unit = self.symbol * other.base - other.symbol * self.base
        return all_of(
            _same_sign(gap, rise * self.exponent),
            _same_sign(gap_per_unit, rise * (self.exponent - 1)),
        )

    def value(self, values: "Values") -> Numeric:
        exponent = values.of(self.exponent)
        if self.base is None:
            return exact_exp(exponent)
        return exact_power(values.of(self.base), exponent)


def _is_linear(value: Term) -> bool:
    top, bottom = fraction_parts(value)
    return bool(bottom.is_constant() and top.total_degree() <= 1)


class Values(dict[str, Numeric]):
    """A point, which works out the true value of an auxiliary variable when it is asked."""

    def __init__(self, point: Iterable[tuple[str, Numeric]], known: Iterable[Auxiliary]) -> None:
        self._auxiliaries = {auxiliary.name: auxiliary for auxiliary in known}
        super().__init__(pair for pair in point if pair[0] not in self._auxiliaries)

    def __missing__(self, name: str) -> Numeric:
        self[name] = self._auxiliaries[name].value(self)
        return self[name]

    def of(self, value: Operand) -> Numeric:
        """A term's value here."""
        top, bottom = fraction_parts(value)
        return polynomials.value_at(top, self) / polynomials.value_at(bottom, self)


def _introduced(base: Term | None, exponent: Operand) -> Term:
    """The symbol for base^exponent, after the oracle has been told of it."""
    auxiliary = Auxiliary(base, term(exponent))
    current_oracle().introduce(auxiliary)
    return auxiliary.symbol


def symbolic_exp(exponent: Operand) -> Term:
    """exp of a term, as a product with one factor for each monomial of the exponent.

    That way exp(a − b) = exp(a) / exp(b) is an identity of terms, and the solver need not know it.
    """
    result = term(1)
    for coefficient, monomial in monomials(exponent):
        multiple = coefficient.numerator
        if abs(multiple) > _HIGHEST_MULTIPLE:
            multiple = 1 if multiple > 0 else -1
        result *= _introduced(None, monomial * (coefficient / multiple)) ** multiple
    return result


def symbolic_power(base: Operand, exponent: Operand) -> Term:
    """base^exponent as a term. The oracle decides whether the base is negative, 0 or positive."""
    base, fixed = term(base), constant_value(exponent)
    if fixed is not None and fixed.denominator == 1:
        return base**fixed.numerator
    if base < 0:
        if fixed is None:
            refuse(Refusal("a negative number to a power that may or may not be whole"))
        raise ValueError("a negative number to a power that is not whole")
    if base == 0:
        if exponent < 0:
            raise ZeroDivisionError("0 to a negative power")
        return term(int(exponent == 0))
    if fixed is None or fixed.denominator > HIGHEST_ROOT:
        return _introduced(base, exponent)
    # The root of a/b is the root of a·b^(degree − 1), over b: no definition holds a division.
    top, bottom = map(Term, fraction_parts(base))
    degree = fixed.denominator
    root = _introduced(top * bottom ** (degree - 1), Fraction(1, degree)) / bottom
    return root**fixed.numerator

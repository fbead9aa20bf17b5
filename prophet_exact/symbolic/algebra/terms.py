"""The numbers that plain Python runs on in a proof: quotients of polynomials.

Comparing two of them asks the current oracle, so ordinary `if` statements work. Dividing asks it
for the sign of each factor of the divisor. Every denominator is therefore positive, and can be
cleared from a comparison: no solver is ever shown a division, to which z3 would give an arbitrary
value at 0.
"""

import math
import numbers
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Set
from contextlib import contextmanager
from contextvars import ContextVar
from fractions import Fraction
from functools import cached_property, reduce
from itertools import pairwise
from typing import TYPE_CHECKING, Any, NoReturn, TypeAlias

from prophet_exact.problem.numbers import Number, Symbolic
from prophet_exact.symbolic.algebra import polynomials
from prophet_exact.symbolic.algebra.polynomials import Polynomial, aligned, times
from prophet_exact.symbolic.algebra.refusals import (
    HASHING,
    POWER,
    ROUNDING,
    TO_FLOAT,
    Refusal,
    RefusedError,
)
from prophet_exact.symbolic.solvers.formulas import FALSE, TRUE, Formula, all_of

if TYPE_CHECKING:
    from prophet_exact.symbolic.algebra.intervals import Numeric

#: What `term` takes: a term, a Fraction or an int.
Operand: TypeAlias = Number | int
#: Positive irreducible factors, by their text, with their powers.
Denominator: TypeAlias = Mapping[str, tuple[Polynomial, int]]

#: The signs of left − right under which each relation holds.
SIGNS = {">=": {0, 1}, ">": {1}, "<=": {-1, 0}, "<": {-1}, "=": {0}, "distinct": {-1, 1}}
ANY_SIGN = frozenset({-1, 0, 1})
# A longer polynomial that equals itself is not written out twice for the solver.
_LONGEST_IDENTITY = 24


class Comparison:
    """`left relation right`, multiplied by the positive common denominator of the two sides."""

    def __init__(self, left: Operand, relation: str, right: Operand) -> None:
        self.left, self.right, _ = _over_one_denominator(term(left), term(right))
        self.relation = relation
        self.difference = self.left - self.right

    def formula(self, holds: bool = True, among: Set[int] = ANY_SIGN) -> Formula:
        """That the relation holds, or that it fails, and left − right has one of these signs."""
        signs = among & SIGNS[self.relation] if holds else among - SIGNS[self.relation]
        relation = next(name for name, own in SIGNS.items() if own == signs)
        names = polynomials.variables_of(self.left) | polynomials.variables_of(self.right)
        if not names or (self.difference.is_zero() and len(self.left) > _LONGEST_IDENTITY):
            return TRUE if sign(polynomials.leading(self.difference)) in signs else FALSE
        left, right = map(polynomials.smt_text, (self.left, self.right))
        return Formula(f"({relation} {left} {right})", names)


class Oracle(ABC):
    """Decides the comparisons of terms that running code makes, and so chooses its path."""

    @abstractmethod
    def decide(self, comparison: Comparison) -> bool:
        """Whether the comparison holds. Its difference is not a constant."""

    def introduce(self, auxiliary: Any) -> None:
        """Take note of a variable that stands for a root, an exponential or a power."""
        self.refuse(Refusal("an irrational function"))

    def refuse(self, refusal: Refusal) -> NoReturn:
        raise RefusedError(refusal)

    @contextmanager
    def consulted(self) -> Iterator[None]:
        """Answer the comparisons made inside."""
        token = _ORACLE.set(self)
        try:
            yield
        finally:
            _ORACLE.reset(token)


class NoSymbols(Oracle):
    """The oracle while code runs on plain numbers, when no term should be compared."""

    def decide(self, comparison: Comparison) -> bool:
        raise TypeError(f"nothing here decides {comparison.formula().text}")


_ORACLE: ContextVar[Oracle] = ContextVar("oracle", default=NoSymbols())  # noqa: B039


def current_oracle() -> Oracle:
    return _ORACLE.get()


def on_symbols() -> bool:
    """Whether the code that is running was given symbols."""
    return not isinstance(_ORACLE.get(), NoSymbols)


def refuse(refusal: Refusal) -> NoReturn:
    """Stop at an operation that has no symbolic form, and let the oracle know of it."""
    _ORACLE.get().refuse(refusal)


def _refusing(refusal: Refusal) -> Callable[..., Any]:
    return lambda *operands: refuse(refusal)


def _comparing(relation: str) -> Callable[["Term", Any], bool]:
    def compare(left: "Term", right: Any) -> bool:
        if not isinstance(right, Term | numbers.Number):
            return NotImplemented  # type: ignore[no-any-return]
        if isinstance(right, float) and math.isinf(right):
            return (-1 if right > 0 else 1) in SIGNS[relation]
        comparison = Comparison(left, relation, term(right))
        if comparison.difference.is_constant():
            return sign(polynomials.leading(comparison.difference)) in SIGNS[relation]
        return _ORACLE.get().decide(comparison)

    return compare


class Term(Symbolic):
    """A quotient of polynomials in lowest terms, whose denominator is kept as a product of factors.

    Each factor is positive on the path that made the term, and the term is valid only there.
    """

    def __init__(self, top: Polynomial, bottom: Denominator | None = None) -> None:
        kept = {}
        for key, (factor, power) in (bottom or {}).items():
            while power:
                top, factor = aligned(top, factor)
                quotient, remainder = divmod(top, factor)
                if not remainder.is_zero():
                    kept[key] = (factor, power)
                    break
                top, power = quotient, power - 1
        self._top, self._bottom = top, kept

    def __add__(self, other: Operand) -> "Term":
        left, right, bottom = _over_one_denominator(self, term(other))
        return Term(left + right, bottom)

    def __neg__(self) -> "Term":
        return Term(-self._top, self._bottom)

    def __sub__(self, other: Operand) -> "Term":
        return self + -term(other)

    def __rsub__(self, other: Operand) -> "Term":
        return term(other) + -self

    def __mul__(self, other: Operand) -> "Term":
        other, bottom = term(other), dict(self._bottom)
        for key, (factor, power) in other._bottom.items():
            bottom[key] = (factor, power + _power(self._bottom, key))
        return Term(times(self._top, other._top), bottom)

    def __truediv__(self, other: Operand) -> "Term":
        return self * term(other)._reciprocal()

    def __rtruediv__(self, other: Operand) -> "Term":
        return term(other) * self._reciprocal()

    def _reciprocal(self) -> "Term":
        """1 / self. The oracle decides the sign of each factor, and a negative one is negated."""
        scale, parts = polynomials.factors(self._top)
        if scale == 0 or any(Term(factor) == 0 for factor, _ in parts):
            raise ZeroDivisionError("division by zero")
        bottom = {}
        for factor, power in parts:
            if Term(factor) < 0:
                factor, scale = -factor, scale * (-1) ** power
            bottom[str(factor)] = (factor, power)
        return Term(times(self._divisor, polynomials.constant(1 / scale)), bottom)

    def __pow__(self, exponent: Operand) -> "Term":
        if isinstance(exponent, float):
            refuse(Refusal("a float"))
        if not isinstance(exponent, numbers.Rational) or exponent.denominator != 1:
            refuse(POWER)
        whole = int(exponent.numerator)
        base, power = (self if whole >= 0 else self._reciprocal()), abs(whole)
        bottom = {key: (factor, own * power) for key, (factor, own) in base._bottom.items()}
        return Term(polynomials.raised(base._top, power), bottom)

    def __pos__(self) -> "Term":
        return self

    def __abs__(self) -> "Term":
        return -self if self < 0 else self

    def __bool__(self) -> bool:
        return bool(self != 0)

    __radd__, __rmul__ = __add__, __mul__
    __ge__, __gt__, __le__, __lt__ = (_comparing(relation) for relation in (">=", ">", "<=", "<"))
    __eq__, __ne__ = _comparing("="), _comparing("distinct")
    __hash__ = _refusing(HASHING)
    __float__ = _refusing(TO_FLOAT)
    __rpow__ = _refusing(POWER)
    __int__ = __round__ = __floor__ = __ceil__ = __trunc__ = _refusing(ROUNDING)
    __floordiv__ = __rfloordiv__ = __mod__ = __rmod__ = _refusing(ROUNDING)
    __divmod__ = __rdivmod__ = _refusing(ROUNDING)

    def __getattr__(self, name: str) -> NoReturn:
        # A Fraction would have answered, so a fallback in the code must not pass for its path.
        if not name.startswith("_") and hasattr(Fraction, name):
            refuse(Refusal(f"a number's {name}"))
        raise AttributeError(f"a number has no attribute {name!r}")

    @cached_property
    def _divisor(self) -> Polynomial:
        """The denominator, multiplied out."""
        powers = (polynomials.raised(*part) for part in self._bottom.values())
        return reduce(times, powers, polynomials.constant(1))

    def __repr__(self) -> str:
        return f"({self._top})/({self._divisor})" if self._bottom else str(self._top)


def _power(bottom: Denominator, key: str) -> int:
    return bottom[key][1] if key in bottom else 0


def _over_one_denominator(left: Term, right: Term) -> tuple[Polynomial, Polynomial, Denominator]:
    """The two numerators over the least common denominator, and that denominator."""
    tops, bottom = [left._top, right._top], {}
    for key, (factor, _) in {**left._bottom, **right._bottom}.items():
        powers = [_power(side._bottom, key) for side in (left, right)]
        bottom[key] = (factor, max(powers))
        if gap := max(powers) - min(powers):
            short = powers.index(min(powers))
            tops[short] = times(tops[short], polynomials.raised(factor, gap))
    return (*aligned(*tops), bottom)


def term(value: object) -> Term:
    """An exact number as a term. Anything else, such as a float, is refused."""
    if isinstance(value, Term):
        return value
    if not isinstance(value, numbers.Rational):
        refuse(Refusal(f"a {type(value).__name__}"))
    return Term(polynomials.constant(Fraction(int(value.numerator), int(value.denominator))))


def variables(names: str) -> list[Term]:
    """One variable for each word."""
    return [Term(generator) for generator in polynomials.generators(*names.split())]


def sign(value: "Numeric") -> int:
    return int(value > 0) - int(value < 0)


def fraction_parts(value: Operand) -> tuple[Polynomial, Polynomial]:
    """The numerator and the positive denominator."""
    return term(value)._top, term(value)._divisor


def denominator_factors(value: Operand) -> list[Polynomial]:
    """The irreducible factors of the denominator. Each is positive where the value is valid."""
    return [factor for factor, _ in term(value)._bottom.values()]


def value_at(value: Operand, point: Mapping[str, Fraction]) -> Fraction:
    top, bottom = fraction_parts(value)
    return Fraction(polynomials.value_at(top, point) / polynomials.value_at(bottom, point))


def constant_value(value: Operand) -> Fraction | None:
    """The value, if it has no variable."""
    top, bottom = fraction_parts(value)
    return polynomials.leading(top) if top.is_constant() and bottom.is_constant() else None


def monomials(value: Operand) -> list[tuple[Fraction, Term]]:
    """The value as a sum of coefficients times monomials, each over the whole denominator."""
    whole = term(value)
    parts = polynomials.monomials(whole._top)
    return [(coefficient, Term(monomial, whole._bottom)) for coefficient, monomial in parts]


def where_valid(value: Term) -> Formula:
    """That the factors of the denominator are positive, as they were on the path that made it."""
    return all_of(*(above(Term(factor), 0) for factor, _ in value._bottom.values()))


def at_least(left: Operand, right: Operand) -> Formula:
    return Comparison(left, ">=", right).formula()


def above(left: Operand, right: Operand) -> Formula:
    return Comparison(left, ">", right).formula()


def equal(left: Operand, right: Operand) -> Formula:
    return Comparison(left, "=", right).formula()


def ascending(*values: Operand) -> Formula:
    """Each value is at most the next."""
    return all_of(*(Comparison(low, "<=", high).formula() for low, high in pairwise(values)))


def is_zero(value: Operand) -> bool:
    """Whether the value is 0 for all values of its variables."""
    return bool(term(value)._top.is_zero())


def readable(value: Operand) -> str:
    """A closed form as text that `sympy.sympify` reads, with positive factors below the line."""
    # This loads sympy, which most proofs do not need.
    from prophet_exact.reports.formula_text import sympy_text

    form = polynomials.to_sympy(term(value)._top)
    for factor, power in term(value)._bottom.values():
        form /= polynomials.to_sympy(factor) ** power
    return sympy_text(form)

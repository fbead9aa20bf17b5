"""Points that satisfy a formula, in the smallest numbers that the solver accepts."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import TypeGuard

from prophet_exact.symbolic.algebra.algebraic import Algebraic, read_value
from prophet_exact.symbolic.algebra.auxiliaries import ROOT_PREFIX
from prophet_exact.symbolic.algebra.terms import equal, variables
from prophet_exact.symbolic.solvers.formulas import Formula, all_of, any_of
from prophet_exact.symbolic.solvers.gate import Gate, Undecided

_SMALL = [Fraction(text) for text in ("1", "2", "0", "1/2", "3", "4", "1/3", "-1", "10", "1/10")]
# Small numbers only make a counterexample easier to read, so each query gets little time.
_TIDYING_SECONDS = 3.0


def any_point(
    gate: Gate, assertions: Sequence[Formula], names: Iterable[str]
) -> dict[str, Algebraic] | None:
    """A solution of the assertions, or None if they have none.

    It has a value for each of their variables and for each of `names`.
    """
    values = gate.solve(assertions)
    if values is None:
        return None
    every = {*names, *all_of(*assertions).variables}
    return {name: read_value(values.get(name, "0")) for name in every}


def small_point(
    gate: Gate, assertions: Sequence[Formula], names: Sequence[str]
) -> dict[str, Algebraic]:
    """A solution of the assertions in small numbers, so that a person can check it.

    The named variables are fixed one after another, each to the first small value that keeps the
    assertions satisfiable. Roots are made whole first, if they can be. Raises Undecided if there is
    no solution.
    """
    first = any_point(gate, assertions, names)
    if first is None:
        raise Undecided("the solver's counterexample could not be found again")
    point, kept = first, list(assertions)

    def attempt(restriction: Formula) -> bool:
        nonlocal point
        if gate.solve([*kept, restriction], _TIDYING_SECONDS) is None:
            return False
        kept.append(restriction)
        point = any_point(gate, kept, first) or point
        return True

    def pin(name: str, value: Fraction) -> bool:
        restriction = equal(variables(name)[0], value)
        if point[name] != value:
            return attempt(restriction)
        kept.append(restriction)
        return True

    with suppress(Undecided):
        roots = variables(" ".join(sorted(name for name in first if name.startswith(ROOT_PREFIX))))
        if roots:
            attempt(all_of(*(any_of(*(equal(root, at) for at in range(6))) for root in roots)))
        for name in names:
            any(pin(name, value) for value in [*_SMALL, *_near(point[name])])
    became_irrational = is_rational(first) and not is_rational(point)
    return first if became_irrational else point


def _near(value: Algebraic) -> list[Fraction]:
    """Fractions near a rational value, with denominators up to 1, 10, 100 and 1000."""
    if not isinstance(value, Fraction):
        return []
    return [value.limit_denominator(10**digits) for digits in range(4)]


def is_rational(point: Mapping[str, object]) -> TypeGuard[Mapping[str, Fraction]]:
    return all(isinstance(value, Fraction) for value in point.values())

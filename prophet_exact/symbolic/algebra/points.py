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
# Smaller numbers are a courtesy, and never worth a long wait.
_TIDYING_SECONDS = 3.0


def any_point(
    gate: Gate, assertions: Sequence[Formula], names: Iterable[str]
) -> dict[str, Algebraic] | None:
    """A value for each name and each variable under which the assertions hold, if there is one."""
    values = gate.solve(assertions)
    if values is None:
        return None
    every = {*names, *all_of(*assertions).variables}
    return {name: read_value(values.get(name, "0")) for name in every}


def small_point(
    gate: Gate, assertions: Sequence[Formula], names: Sequence[str]
) -> dict[str, Algebraic]:
    """Like `any_point`, with the named variables fixed to small numbers one after another."""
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
            attempt(all_of(*(any_of(*(equal(one, at) for at in range(6))) for one in roots)))
        for name in names:
            any(pin(name, value) for value in [*_SMALL, *_near(point[name])])
    became_irrational = is_rational(first) and not is_rational(point)
    return first if became_irrational else point


def _near(value: Algebraic) -> list[Fraction]:
    if not isinstance(value, Fraction):
        return []
    return [value.limit_denominator(10**digits) for digits in range(4)]


def is_rational(point: Mapping[str, object]) -> TypeGuard[Mapping[str, Fraction]]:
    return all(isinstance(value, Fraction) for value in point.values())

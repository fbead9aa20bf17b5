"""Limits of closed forms, with the boundary of the range treated apart.

sympy takes ε/(c + ε) to 0 as ε falls, even for c ≥ 0, where it is 1 at c = 0. Here the limit is
the quotient of the lowest coefficients that are not 0, and each place where one is 0 is a case.
"""

from collections.abc import Iterable

from prophet_exact.symbolic.algebra.paths import Cases, explore
from prophet_exact.symbolic.algebra.polynomials import coefficients
from prophet_exact.symbolic.algebra.terms import Operand, Term, fraction_parts, term
from prophet_exact.symbolic.solvers.formulas import Formula
from prophet_exact.symbolic.solvers.gate import Gate


def limit_at_zero(
    gate: Gate, hypotheses: Iterable[Formula], value: Operand, name: str
) -> Cases[Term | None]:
    """The limit as the named variable falls to 0, in each case. None stands for no finite one."""
    top, bottom = ([*map(Term, coefficients(part, name))] for part in fraction_parts(value))

    def run() -> Term | None:
        for power, below in enumerate(bottom):
            upper = top[power] if power < len(top) else term(0)
            if below != 0:
                return upper / below
            if upper != 0:
                break
        return None

    return explore(gate, hypotheses, run)

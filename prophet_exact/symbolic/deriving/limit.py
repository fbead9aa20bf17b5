"""The limit of the ratio as one parameter tends to a value, from one side.

The parameter is written in terms of a new variable t that falls to 0. For all small enough t, a
polynomial then has the sign of its *leading term*: the lowest power of t whose coefficient is not
0. That tells which run's path condition holds near the limit. The run's ratio tends to the limit
of the quotient of the leading terms of its numerator and its denominator.

The coefficients may depend on the other parameters. Their signs are then decided by the current
oracle, so the limit has a path condition of its own.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import comb
from typing import NamedTuple

from prophet_exact.problem.errors import Undecided
from prophet_exact.symbolic.algebra.polynomials import Polynomial, coefficients
from prophet_exact.symbolic.algebra.terms import Term, term
from prophet_exact.symbolic.deriving.path_conditions import PathOracle, SymbolicRun
from prophet_exact.symbolic.deriving.signs import INFINITY, Point, RationalFunction


class _Monomial(NamedTuple):
    """coefficient · t^power."""

    power: int
    coefficient: Term


class Approach(NamedTuple):
    """The variable `name` is `target + side·t`, or `side/t` for a target of None, as t falls to 0.

    `side` is 1 or -1: from above or from below, or else towards +∞ or −∞.
    """

    name: str
    target: Fraction | None
    side: int

    def _leading_term(self, polynomial: Polynomial) -> _Monomial | None:
        """None if the polynomial is 0 for every t."""
        return next((part for part in self._expansion(polynomial) if part.coefficient != 0), None)

    def _expansion(self, polynomial: Polynomial) -> Iterator[_Monomial]:
        """The polynomial in powers of t, from the lowest up."""
        by_power = list(enumerate(map(Term, coefficients(polynomial, self.name))))
        if self.target is None:
            for power, coefficient in reversed(by_power):
                yield _Monomial(-power, coefficient * self.side**power)
            return
        # By the binomial theorem, x^p contributes C(p, j) · target^(p − j) · side^j to t^j.
        for order in range(len(by_power)):
            contributions = (
                coefficient * (comb(power, order) * self.target ** (power - order))
                for power, coefficient in by_power[order:]
                if self.target or power == order
            )
            yield _Monomial(order, sum(contributions, term(0)) * self.side**order)

    def ends_in(self, run: SymbolicRun) -> bool:
        """Whether the run's path condition holds for all small enough t."""
        for polynomial, signs in run.path_condition.values():
            leading = self._leading_term(polynomial)
            sign = 0 if leading is None else 1 if leading.coefficient > 0 else -1
            if sign not in signs:
                return False
        return True

    def limit(self, form: RationalFunction) -> RationalFunction:
        """The limit of a function that is not negative, so that an infinite limit is +∞."""
        top, bottom = map(self._leading_term, form)
        if bottom is None or (top is not None and top.power < bottom.power):
            return INFINITY
        if top is None or top.power > bottom.power:
            return RationalFunction.of(0)
        return RationalFunction.of(top.coefficient / bottom.coefficient)


def limits_at(
    approaches: Sequence[Approach], runs: Sequence[SymbolicRun], others: Point
) -> SymbolicRun:
    """The ratio's limit on each approach, as a run at this point of the other parameters."""
    oracle, limits = PathOracle(others), []
    for approach in approaches:
        # The search has an oracle of its own: the limit does not depend on why other runs fail.
        with PathOracle(others).consulted():
            run = next(filter(approach.ends_in, runs), None)
        with oracle.consulted():
            if run is None or not approach.ends_in(run):
                raise Undecided("no piece reaches the limit")
            limits.append(approach.limit(run.forms[-1]))
    return SymbolicRun(others, oracle.path_condition, tuple(limits))

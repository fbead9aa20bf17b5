"""The limit of the ratio as one parameter tends to a value, from one side."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import comb
from typing import NamedTuple

from prophet_exact.problem.errors import Undecided
from prophet_exact.problem.numbers import Number
from prophet_exact.symbolic.algebra.polynomials import Polynomial, coefficients
from prophet_exact.symbolic.algebra.terms import Term, term
from prophet_exact.symbolic.deriving.witness import INFINITY, Form, Point, Region, Witness


class Approach(NamedTuple):
    """The variable is `target + side·t`, or `side/t` for a target of None, as t falls to 0."""

    name: str
    target: Fraction | None
    side: int

    def leading(self, polynomial: Polynomial) -> tuple[int, Number] | None:
        """The lowest power of t whose coefficient is not 0, and that coefficient."""
        return next((pair for pair in self._series(polynomial) if pair[1] != 0), None)

    def _series(self, polynomial: Polynomial) -> Iterator[tuple[int, Number]]:
        own = list(enumerate(map(Term, coefficients(polynomial, self.name))))
        if self.target is None:
            yield from ((-power, one * self.side**power) for power, one in reversed(own))
            return
        for order in range(len(own)):
            shifted = (
                one * (comb(power, order) * self.target ** (power - order))
                for power, one in own[order:]
                if self.target or power == order
            )
            yield order, sum(shifted, term(0)) * self.side**order

    def ends_in(self, region: Region) -> bool:
        """Whether the approach stays in the region from some point on."""
        for polynomial, signs in region.conditions.values():
            leading = self.leading(polynomial)
            if (0 if leading is None else 1 if leading[1] > 0 else -1) not in signs:
                return False
        return True

    def limit(self, form: Form) -> Form:
        """The limit of a form that is not negative."""
        top, bottom = self.leading(form.top), self.leading(form.bottom)
        if bottom is None or (top is not None and top[0] < bottom[0]):
            return INFINITY
        return Form.of(0 if top is None or top[0] > bottom[0] else top[1] / bottom[1])


def limit_region(
    approaches: Sequence[Approach], regions: Sequence[Region], others: Point
) -> Region:
    """The ratio's limit on each approach, with the other parameters at and around this point."""
    witness, limits = Witness(others), []
    for approach in approaches:
        # Why another region does not hold the approach is no condition of the answer.
        with Witness(others).consulted():
            region = next(filter(approach.ends_in, regions), None)
        with witness.consulted():
            if region is None or not approach.ends_in(region):
                raise Undecided("no piece reaches the limit")
            limits.append(approach.limit(region.forms[-1]))
    return Region(others, witness.conditions, tuple(limits))

"""Code whose comparisons turn out the same way over a whole range of parameters.

The answers are guessed at one point and noted. A solver must then prove them over the range.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import TypeVar

from prophet_exact.symbolic.algebra import polynomials
from prophet_exact.symbolic.algebra.terms import (
    SIGNS,
    Comparison,
    Operand,
    Oracle,
    above,
    at_least,
    equal,
    is_zero,
    sign,
    value_at,
)
from prophet_exact.symbolic.solvers.formulas import Formula, all_of, any_of

Option = TypeVar("Option")


class PointOracle(Oracle):
    """An oracle that answers each comparison as it turns out at `point`, and records the answers.

    At a point where two sides happen to be equal, the recorded answers may hold nowhere else. So
    choose a point with no tie that the rest of the range lacks.
    """

    def __init__(self, point: Mapping[str, Fraction]) -> None:
        self.point = point
        #: What must hold over the range for the run to stand, in the order of first use.
        self.assumptions: dict[Formula, None] = {}
        self._answers: dict[tuple[str, str], bool] = {}

    def decide(self, comparison: Comparison) -> bool:
        key = (str(comparison.difference), comparison.relation)
        if key not in self._answers:
            value = polynomials.value_at(comparison.difference, self.point)
            self._answers[key] = sign(value) in SIGNS[comparison.relation]
            self.assumptions[comparison.formula(self._answers[key])] = None
        return self._answers[key]

    def best(self, options: Iterable[Option], key: Callable[[Option], Sequence[Operand]]) -> Option:
        """The option with the greatest key, where a second entry breaks ties in the first.

        Only the winner is compared with the others: they may change places among themselves.
        """
        keyed = [(key(option), option) for option in options]
        top, winner = max(
            keyed, key=lambda pair: [value_at(entry, self.point) for entry in pair[0]]
        )
        for other, _ in keyed:
            self.assumptions[_no_worse(top, other)] = None
        return winner


def _no_worse(first: Sequence[Operand], second: Sequence[Operand]) -> Formula:
    """That `first` is lexicographically at least `second`, for keys of up to two entries."""
    differing = [pair for pair in zip(first, second, strict=True) if not is_zero(pair[0] - pair[1])]
    if len(differing) < 2:
        return all_of(*(at_least(*pair) for pair in differing))
    return any_of(above(*differing[0]), all_of(equal(*differing[0]), at_least(*differing[1])))

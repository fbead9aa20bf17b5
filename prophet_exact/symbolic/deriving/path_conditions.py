"""The path condition of one run on symbols: where else the run would take the same steps.

This is concolic execution. The code computes with symbols, and each comparison is answered as it
turns out at one concrete point. Once denominators are cleared, an answer is a condition on the
sign of a polynomial. The *path condition* is the conjunction of all these. It holds at the point,
and wherever else it holds the code takes the same branches and returns the same formulas.
"""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence, Set
from fractions import Fraction
from typing import NamedTuple, NoReturn, TypeAlias, TypeVar

from prophet_exact.problem.numbers import Number
from prophet_exact.symbolic.algebra import polynomials
from prophet_exact.symbolic.algebra.algebraic import Irrational
from prophet_exact.symbolic.algebra.points import is_rational
from prophet_exact.symbolic.algebra.polynomials import Polynomial
from prophet_exact.symbolic.algebra.refusals import Refusal, RefusedError
from prophet_exact.symbolic.algebra.terms import (
    ANY_SIGN,
    SIGNS,
    Comparison,
    Oracle,
    denominator_factors,
    sign,
    value_at,
)
from prophet_exact.symbolic.deriving.signs import Point, RationalFunction, SignCondition, sign_at

Option = TypeVar("Option")
#: Conditions that hold together, by the text of their monic polynomials.
PathCondition: TypeAlias = dict[str, SignCondition]
#: What is shared between runs: a set's revenue and its chance of a sale.
_Shared: TypeAlias = tuple[Number, Number]

_MOST_CACHED_DIFFERENCES = 200_000


class SymbolicRun(NamedTuple):
    """The outcome of a run at `point`: the `forms` hold wherever the path condition does."""

    point: Point
    path_condition: Mapping[str, SignCondition]
    #: OPT, the seller's value and the ratio; or, for a limit, its value from each side.
    forms: tuple[RationalFunction, ...]


class _Difference(NamedTuple):
    """A polynomial as a constant times a monic one, so that its multiples share one condition."""

    #: The text of `monic`.
    key: str
    monic: Polynomial
    #: The sign of the constant, which is 0 for the zero polynomial.
    leading_sign: int

    @staticmethod
    def of(polynomial: Polynomial) -> "_Difference":
        leading_sign = sign(polynomials.leading(polynomial))
        monic = polynomial / polynomial.leading_coefficient() if leading_sign else polynomial
        return _Difference(str(monic), monic, leading_sign)

    def sign_at(self, point: Point) -> int:
        return self.leading_sign * sign_at(self.monic, point)


class RunCache:
    """The work that the runs of one family share, though they are at different points."""

    def __init__(self) -> None:
        #: For each key of `PathOracle.cached`, the results so far with their path conditions.
        self.results: dict[Hashable, list[tuple[PathCondition, _Shared]]] = {}
        #: The difference of two terms, by their `id`s, since a term has no hash. The terms are
        #: stored too, so that Python cannot give those ids to other objects.
        self.differences: dict[tuple[int, int], tuple[Number, Number, _Difference]] = {}


class PathOracle(Oracle):
    """Answers each comparison as it turns out at `point`, and records the path condition."""

    def __init__(self, point: Point, cache: RunCache | None = None) -> None:
        self.point, self._cache = point, cache or RunCache()
        self.path_condition: PathCondition = {}
        #: The first operation that symbols could not follow. It is kept here, since a user's code
        #: may catch the exception and go on.
        self.refusal: Refusal | None = None
        #: The point itself if it is rational, and otherwise a rational one very close to it.
        self._rational_point = {
            name: value.hull[0] if isinstance(value, Irrational) else value
            for name, value in point.items()
        }
        #: The values of terms at that point, by `id` as in `RunCache.differences`.
        self._values: dict[int, tuple[Number, Fraction]] = {}

    def decide(self, comparison: Comparison) -> bool:
        wanted = SIGNS[comparison.relation]
        holds = sign_at(comparison.difference, self.point) in wanted
        self._record(_Difference.of(comparison.difference), wanted if holds else ANY_SIGN - wanted)
        return holds

    def refuse(self, refusal: Refusal) -> NoReturn:
        self.refusal = self.refusal or refusal
        raise RefusedError(refusal)

    def _record(self, difference: _Difference, signs: Set[int]) -> None:
        """Add to the path condition that the difference has one of these signs."""
        if not difference.monic.is_constant():
            monic_signs = frozenset(difference.leading_sign * allowed for allowed in signs)
            self._conjoin(difference.key, SignCondition(difference.monic, monic_signs))

    def _conjoin(self, key: str, condition: SignCondition) -> None:
        signs = condition.signs & self.path_condition.get(key, condition).signs
        self.path_condition[key] = SignCondition(condition.polynomial, signs)

    def cached(self, key: Hashable, compute: Callable[[], _Shared]) -> _Shared:
        """What `compute` returns, reused from an earlier run if its path condition holds here.

        Either way, that path condition becomes a part of this run's.
        """
        known = self._cache.results.setdefault(key, [])
        for conditions, result in known:  # noqa: B007
            if all(condition.holds_at(self.point) for condition in conditions.values()):
                break
        else:
            conditions, result = self._with_own_path_condition(compute)
            known.append((conditions, result))
        for text, condition in conditions.items():
            self._conjoin(text, condition)
        return result

    def _with_own_path_condition(
        self, compute: Callable[[], _Shared]
    ) -> tuple[PathCondition, _Shared]:
        outer, self.path_condition = self.path_condition, {}
        result = compute()
        # A term is valid only where the factors of its denominator are positive. Their signs may
        # have been decided before `compute` began.
        for value in result:
            for factor in denominator_factors(value):
                self._record(_Difference.of(factor), SIGNS[">"])
        inner, self.path_condition = self.path_condition, outer
        return inner, result

    def best(self, options: Iterable[Option], key: Callable[[Option], Sequence[Number]]) -> Option:
        """The option with the greatest key, where a second entry breaks ties in the first.

        The path condition says only that the winner is at least as good as each other option.
        `max` would also record how the losers compare, and so split the range needlessly.
        """
        keyed = [(key(option), option) for option in options]
        top, winner = max(keyed, key=lambda pair: list(map(self._rational_value, pair[0])))
        if not is_rational(self.point):
            # The values were taken beside the point, which may have put them in the wrong order.
            for other, option in keyed:
                signs = [entry.sign_at(self.point) for entry in map(self._difference, other, top)]
                if signs > [0] * len(top):
                    top, winner = other, option
        for other, _ in keyed:
            self._record_no_worse(*map(self._difference, top, other))
        return winner

    def _rational_value(self, value: Number) -> Fraction:
        if id(value) not in self._values:
            self._values[id(value)] = value, value_at(value, self._rational_point)
        return self._values[id(value)][1]

    def _difference(self, first: Number, second: Number) -> _Difference:
        """A polynomial that has the sign of first − second."""
        known, pair = self._cache.differences, (id(first), id(second))
        if pair not in known:
            if len(known) > _MOST_CACHED_DIFFERENCES:
                known.clear()
            known[pair] = first, second, _Difference.of(Comparison(first, ">=", second).difference)
        return known[pair][2]

    def _record_no_worse(self, first: _Difference, tie_break: _Difference | None = None) -> None:
        """Record that (first, tie_break) is lexicographically at least (0, 0).

        That is a disjunction, and a path condition is a conjunction. So the case that holds at
        the point is recorded: first > 0, or else that both are at least 0.
        """
        if tie_break is None or not tie_break.leading_sign:
            self._record(first, SIGNS[">="])
        elif first.sign_at(self.point) > 0:
            self._record(first, SIGNS[">"])
        else:
            self._record(first, SIGNS[">="])
            self._record(tie_break, SIGNS[">="])

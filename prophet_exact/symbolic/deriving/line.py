"""One free parameter: regions are intervals, whose ends are exact real roots."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cmp_to_key, reduce
from itertools import count
from typing import Any, NamedTuple, TypeAlias

from flint import fmpq, fmpq_poly

from prophet_exact.problem.errors import Undecided
from prophet_exact.problem.numbers import Number
from prophet_exact.reading.ranges import ParameterRange
from prophet_exact.symbolic.algebra import polynomials
from prophet_exact.symbolic.algebra.algebraic import HULL_DIGITS, Irrational, real_roots
from prophet_exact.symbolic.algebra.terms import (
    Comparison,
    Term,
    above,
    ascending,
    term,
    value_at,
    variables,
)
from prophet_exact.symbolic.deriving.witness import (
    Condition,
    Form,
    Point,
    Region,
    are_same,
    sign_at,
)
from prophet_exact.symbolic.solvers.formulas import Formula, all_of, any_of, implies, negation
from prophet_exact.symbolic.solvers.gate import Gate

#: Its ends may be Irrational.
Interval: TypeAlias = ParameterRange

_CONDITIONS_IN_A_QUERY = 10


def is_point(interval: Interval) -> bool:
    return interval.low is not None and interval.high is not None and interval.low == interval.high


def inside(interval: Interval, share: Fraction = Fraction(1, 2)) -> Number:
    """A simple rational about this far along the interval, or its only point."""
    if is_point(interval):
        return interval.low
    for digits in (HULL_DIGITS * 2**power for power in count()):
        low, high = _bound(interval.low, digits, 1), _bound(interval.high, digits, 0)
        if low is None:
            low = (Fraction(1) if high is None else high) - 2
        if high is None:
            high = low + 2
        if low < high:
            break
    target = low + (high - low) * share
    tries = (target.limit_denominator(2**power) for power in count())
    return next(one for one in tries if 4 * abs(one - target) < min(target - low, high - target))


def _bound(end: Number, digits: int, side: int) -> Number:
    if not isinstance(end, Irrational):
        return end
    return (end.hull if digits == HULL_DIGITS else end.bounds(digits))[side]


def within(interval: Interval) -> Formula:
    """That the variable lies in the interval."""
    (variable,) = variables(interval.name)
    return all_of(*(_compared(variable, relation, end) for relation, end in ends_of(interval)))


def _compared(variable: Term, relation: str, end: Number) -> Formula:
    if not isinstance(end, Irrational):
        return Comparison(variable, relation, end).formula()
    # z3 takes a root for one more variable, which is slow. The hull holds no other root of its
    # polynomial, so inside the hull the polynomial's sign tells the two sides apart.
    (low, high), polynomial = end.hull, term(0)
    for coefficient in reversed(end.coefficients):
        polynomial = polynomial * variable + coefficient
    rising = polynomial if value_at(polynomial, {str(variable): high}) > 0 else -polynomial
    beyond = above(variable, high) if relation.startswith(">") else above(low, variable)
    near = all_of(ascending(low, variable, high), Comparison(rising, relation, 0).formula())
    return any_of(beyond, near)


def ends_of(interval: Interval) -> Iterator[tuple[str, Number]]:
    """How the variable stands to each finite end."""
    if interval.low is not None:
        yield ">=" if interval.low_included else ">", interval.low
    if interval.high is not None:
        yield "<=" if interval.high_included else "<", interval.high


def roots_in(polynomial: Any, whole: Interval) -> list[Number]:
    """The distinct roots of one of FLINT's univariate polynomials in a range with rational ends."""
    found = []
    for factor, _ in polynomial.factor()[1]:
        if factor.degree() == 1:
            root = -factor[0] / factor[1]
            found.append(Fraction(int(root.p), int(root.q)))
        elif not _surely_has_no_root(factor, whole):
            found += real_roots(list(map(int, factor.numer().coeffs())))
    return sorted(root for root in found if root in whole)


def _surely_has_no_root(factor: Any, whole: Interval) -> bool:
    """Descartes' rule of signs, after the range is mapped onto the positive numbers."""
    if whole.low is None:
        return False
    low, width = whole.low, 1 if whole.high is None else whole.high - whole.low
    moved = factor(fmpq_poly([fmpq(*one.as_integer_ratio()) for one in (low, width)]))
    if whole.high is not None:
        moved = fmpq_poly(moved.coeffs()[::-1])(fmpq_poly([1, 1]))
    return len({coefficient > 0 for coefficient in moved.coeffs() if coefficient != 0}) < 2


class Stretch(NamedTuple):
    """An interval on which the forms of one region hold."""

    interval: Interval
    forms: tuple[Form, ...]
    #: The points at which the forms were derived.
    points: list[Point]


class Line:
    """Covers a range from the inside out, and has the solver confirm every condition."""

    def __init__(self, whole: Interval, gate: Gate) -> None:
        self.whole, self._gate = whole, gate
        #: For each condition, the longest intervals on which it holds.
        self._holds_on: dict[tuple[str, frozenset[int]], list[Interval]] = {}
        self._confirmed: set[tuple[str, frozenset[int], int]] = set()

    def cover(self, run: Callable[[Point], Region]) -> tuple[list[Region], list[Stretch]]:
        """The regions that were met, and disjoint intervals in rising order that fill the range."""
        gaps, regions, stretches = [self.whole], [], []
        while gaps:
            gap = gaps.pop()
            regions.append(region := run({gap.name: inside(gap)}))
            covered = reduce(_overlap, self._confirmed_intervals(region), gap)
            stretches.append(Stretch(covered, region.forms, [region.point]))
            gaps += [*_below(gap, covered), *_above(gap, covered)]
        return regions, _joined(sorted(stretches, key=cmp_to_key(_left_first)))

    def _confirmed_intervals(self, region: Region) -> list[Interval]:
        point, intervals = region.point[self.whole.name], []
        claims: list[Formula] = []
        for key, condition in region.conditions.items():
            if (key, condition.signs) not in self._holds_on:
                self._gate.seconds_left()
                self._holds_on[key, condition.signs] = self._intervals(condition)
            own = enumerate(self._holds_on[key, condition.signs])
            index, interval = next(pair for pair in own if point in pair[1])
            intervals.append(interval)
            if (key, condition.signs, index) not in self._confirmed:
                self._confirmed.add((key, condition.signs, index))
                claims.append(implies(within(interval), condition.formula()))
        for start in range(0, len(claims), _CONDITIONS_IN_A_QUERY):
            batch = all_of(*claims[start : start + _CONDITIONS_IN_A_QUERY])
            if self._gate.solve([negation(batch)]) is not None:
                raise Undecided("the solver and the roots disagree on where a maximum changes")
        return intervals

    def _intervals(self, condition: Condition) -> list[Interval]:
        whole = self.whole
        cells = [whole]
        for root in roots_in(polynomials.univariate(condition.polynomial), whole):
            last, at_root = cells.pop(), Interval(whole.name, root, root, True, True)
            cells += [*_below(last, at_root), at_root, *_above(last, at_root)]
        found: list[Interval] = []
        held_before = False
        for cell in cells:
            is_root = is_point(cell) and len(cells) > 1
            own = 0 if is_root else sign_at(condition.polynomial, {whole.name: inside(cell)})
            if own in condition.signs:
                found.append(_union(found.pop(), cell) if held_before else cell)
            held_before = own in condition.signs
        return found


def _union(left: Interval, right: Interval) -> Interval:
    return replace(left, high=right.high, high_included=right.high_included)


def _overlap(first: Interval, second: Interval) -> Interval:
    """The common part of two intervals that share a point."""
    if second.low is not None and (first.low is None or second.low >= first.low):
        included = second.low_included and second.low in first
        first = replace(first, low=second.low, low_included=included)
    if second.high is not None and (first.high is None or second.high <= first.high):
        included = second.high_included and second.high in first
        first = replace(first, high=second.high, high_included=included)
    return first


def _below(outer: Interval, inner: Interval) -> list[Interval]:
    """What is left of an interval below a part of it, unless that is nothing."""
    rest = replace(outer, high=inner.low, high_included=not inner.low_included)
    return [] if inner.low is None or _is_empty(rest) else [rest]


def _above(outer: Interval, inner: Interval) -> list[Interval]:
    rest = replace(outer, low=inner.high, low_included=not inner.high_included)
    return [] if inner.high is None or _is_empty(rest) else [rest]


def _is_empty(interval: Interval) -> bool:
    return is_point(interval) and not (interval.low_included and interval.high_included)


def _left_first(first: Stretch, second: Stretch) -> int:
    name = first.interval.name
    return -1 if first.points[0][name] < second.points[0][name] else 1


def _joined(stretches: Sequence[Stretch]) -> list[Stretch]:
    """Neighbours with the same forms as one. A single point joins a side that has its values."""
    joined: list[Stretch] = []
    for stretch in stretches:
        while joined and (forms := _common_forms(joined[-1], stretch)) is not None:
            last = joined.pop()
            stretch = Stretch(
                _union(last.interval, stretch.interval), forms, last.points + stretch.points
            )
        joined.append(stretch)
    return joined


def _common_forms(left: Stretch, right: Stretch) -> tuple[Form, ...] | None:
    if are_same(left.forms, right.forms):
        return left.forms
    for wide, narrow in ((left, right), (right, left)):
        if is_point(narrow.interval) and all(
            sign_at(one.bottom, narrow.points[0]) != 0
            and sign_at(one.gap(other), narrow.points[0]) == 0
            for one, other in zip(wide.forms, narrow.forms, strict=True)
        ):
            return wide.forms
    return None

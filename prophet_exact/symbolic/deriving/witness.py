"""One run on symbols, answered as at one point, and the region in which the run stands."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence, Set
from fractions import Fraction
from typing import Any, NamedTuple, NoReturn, TypeAlias, TypeVar

from prophet_exact.problem.numbers import Number
from prophet_exact.symbolic.algebra import polynomials
from prophet_exact.symbolic.algebra.algebraic import Irrational
from prophet_exact.symbolic.algebra.polynomials import Polynomial, aligned, times
from prophet_exact.symbolic.algebra.refusals import Refusal, RefusedError
from prophet_exact.symbolic.algebra.terms import (
    ANY_SIGN,
    SIGNS,
    Comparison,
    Oracle,
    Term,
    denominator_factors,
    fraction_parts,
    sign,
    value_at,
)
from prophet_exact.symbolic.solvers.formulas import FALSE, TRUE, Formula

Option = TypeVar("Option")
#: A value for each variable: a Fraction, or an Irrational.
Point: TypeAlias = Mapping[str, Number]

_MOST_LEADS = 200_000


class Condition(NamedTuple):
    """That a polynomial has one of these signs."""

    polynomial: Polynomial
    signs: frozenset[int]

    @property
    def relation(self) -> str:
        return next(name for name, own in SIGNS.items() if own == self.signs)

    def formula(self) -> Formula:
        if self.signs in (ANY_SIGN, frozenset()):
            return TRUE if self.signs else FALSE
        return Comparison(Term(self.polynomial), self.relation, 0).formula()


class Form(NamedTuple):
    """A quotient of polynomials. One over 0 stands for infinity."""

    top: Polynomial
    bottom: Polynomial

    @staticmethod
    def of(value: Number) -> "Form":
        return Form(*fraction_parts(value))

    @property
    def is_infinite(self) -> bool:
        return bool(self.bottom.is_zero())

    def gap(self, other: "Form") -> Polynomial:
        """It is 0 where the two are equal, provided that neither has a pole there."""
        left, right = aligned(times(self.top, other.bottom), times(other.top, self.bottom))
        return left - right


INFINITY = Form(polynomials.constant(1), polynomials.constant(0))


class Region(NamedTuple):
    """Wherever the conditions hold, as they do at the point, a run gives these forms."""

    point: Point
    conditions: Mapping[str, Condition]
    forms: tuple[Form, ...]


def are_same(first: Sequence[Form], second: Sequence[Form]) -> bool:
    """Whether the forms are equal as formulas."""
    return all(one.gap(other).is_zero() for one, other in zip(first, second, strict=True))


def sign_at(polynomial: Polynomial, point: Point) -> int:
    """The exact sign."""
    names = polynomials.variables_of(polynomial)
    if len(names) == 1 and isinstance(root := point[min(names)], Irrational):
        return root.sign_of(polynomials.whole_coefficients(polynomial))
    return sign(polynomials.value_at(polynomial, point))


class Memory:
    """What the runs at different points of one family share."""

    def __init__(self) -> None:
        #: For each question, its answers so far, each with the conditions under which it stands.
        self.answers: dict[Hashable, list[tuple[dict[str, Condition], Any]]] = {}
        #: By the identities of two terms, which are held so that no identity is used twice.
        self.leads: dict[tuple[int, int], tuple[Number, Number, _Lead]] = {}


class _Lead(NamedTuple):
    """A difference, scaled to lead with 1."""

    key: str
    scaled: Polynomial
    turn: int

    @staticmethod
    def of(difference: Polynomial) -> "_Lead":
        turn = sign(polynomials.leading(difference))
        scaled = difference / difference.leading_coefficient() if turn else difference
        return _Lead(str(scaled), scaled, turn)

    def sign_at(self, point: Point) -> int:
        return self.turn * sign_at(self.scaled, point)


class Witness(Oracle):
    """Answers as at `point`, and notes the conditions under which each answer is right."""

    def __init__(self, point: Point, memory: Memory | None = None) -> None:
        self.point, self._memory = point, memory or Memory()
        self.conditions: dict[str, Condition] = {}
        #: Kept here, since a user's code may catch the exception and go on.
        self.refusal: Refusal | None = None
        self._near = {
            name: value.hull[0] if isinstance(value, Irrational) else value
            for name, value in point.items()
        }
        #: By the identity of a term, which is held for the same reason.
        self._values: dict[int, tuple[Number, Fraction]] = {}

    def decide(self, comparison: Comparison) -> bool:
        wanted = SIGNS[comparison.relation]
        holds = sign_at(comparison.difference, self.point) in wanted
        self._note(_Lead.of(comparison.difference), wanted if holds else ANY_SIGN - wanted)
        return holds

    def refuse(self, refusal: Refusal) -> NoReturn:
        self.refusal = self.refusal or refusal
        raise RefusedError(refusal)

    def _note(self, lead: _Lead, signs: Set[int]) -> None:
        if not lead.scaled.is_constant():
            self._add(lead.key, Condition(lead.scaled, frozenset(lead.turn * one for one in signs)))

    def _add(self, key: str, condition: Condition) -> None:
        earlier = self.conditions.get(key, condition)
        self.conditions[key] = Condition(condition.polynomial, condition.signs & earlier.signs)

    def recall(self, question: Hashable, compute: Callable[[], tuple[Number, ...]]) -> Any:
        """What `compute` gives: from another point's run, if the conditions of that hold here."""
        known = self._memory.answers.setdefault(question, [])
        for conditions, answer in known:  # noqa: B007
            if all(sign_at(one, self.point) in signs for one, signs in conditions.values()):
                break
        else:
            others, self.conditions = self.conditions, {}
            answer = compute()
            # A term stands only where the factors of its denominator are positive.
            for factor in (factor for value in answer for factor in denominator_factors(value)):
                self._note(_Lead.of(factor), SIGNS[">"])
            conditions, self.conditions = self.conditions, others
            known.append((conditions, answer))
        for key, condition in conditions.items():
            self._add(key, condition)
        return answer

    def best(self, options: Iterable[Option], key: Callable[[Option], Sequence[Number]]) -> Option:
        """The option with the greatest key, where a second entry breaks ties in the first.

        Only the winner is compared with the others: they may change places among themselves.
        """
        keyed = [(key(option), option) for option in options]
        top, winner = max(keyed, key=lambda pair: list(map(self._value, pair[0])))
        if any(isinstance(value, Irrational) for value in self.point.values()):
            # The values were taken beside the point, which may have put them in the wrong order.
            for other, option in keyed:
                if [one.sign_at(self.point) for one in map(self._lead, other, top)] > [0] * len(
                    top
                ):
                    top, winner = other, option
        for other, _ in keyed:
            self._note_no_worse(*map(self._lead, top, other))
        return winner

    def _value(self, value: Number) -> Fraction:
        if id(value) not in self._values:
            self._values[id(value)] = value, value_at(value, self._near)
        return self._values[id(value)][1]

    def _lead(self, first: Number, second: Number) -> _Lead:
        leads, pair = self._memory.leads, (id(first), id(second))
        if pair not in leads:
            if len(leads) > _MOST_LEADS:
                leads.clear()
            leads[pair] = first, second, _Lead.of(Comparison(first, ">=", second).difference)
        return leads[pair][2]

    def _note_no_worse(self, lead: _Lead, tie_break: _Lead | None = None) -> None:
        if tie_break is None or not tie_break.turn:
            self._note(lead, SIGNS[">="])
        elif lead.sign_at(self.point) > 0:
            self._note(lead, SIGNS[">"])
        else:
            self._note(lead, SIGNS[">="])
            self._note(tie_break, SIGNS[">="])

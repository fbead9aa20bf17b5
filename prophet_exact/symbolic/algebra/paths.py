"""Running plain Python on symbols: once for each way that its comparisons can turn out."""

import traceback
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from typing import Generic, NoReturn, TypeVar

from prophet_exact.symbolic.algebra import polynomials
from prophet_exact.symbolic.algebra.auxiliaries import Auxiliary, Values
from prophet_exact.symbolic.algebra.intervals import Numeric
from prophet_exact.symbolic.algebra.polynomials import Polynomial
from prophet_exact.symbolic.algebra.refusals import Refusal, RefusedError
from prophet_exact.symbolic.algebra.terms import (
    ANY_SIGN,
    SIGNS,
    Comparison,
    Oracle,
    sign,
)
from prophet_exact.symbolic.solvers.formulas import Formula, all_of, any_of, implies
from prophet_exact.symbolic.solvers.gate import Gate, Undecided

Value = TypeVar("Value")

_MOST_PATHS = 2000
_MOST_DECISIONS = 200


@dataclass(frozen=True)
class Region:
    """Where code takes one path, in a form that can be tested at a point without a solver."""

    #: Polynomials, each with the signs that it may have.
    signs: Sequence[tuple[Polynomial, Set[int]]]
    auxiliaries: Sequence[Auxiliary]

    def values(self, point: Mapping[str, Numeric]) -> Values:
        return Values(point.items(), self.auxiliaries)

    def holds(self, point: Mapping[str, Numeric]) -> bool:
        """Whether the point is known to lie in it."""
        values = self.values(point)
        try:
            return all(sign(polynomials.value_at(one, values)) in own for one, own in self.signs)
        except (ArithmeticError, ValueError, Undecided):
            return False


@dataclass(frozen=True)
class Cases(Generic[Value]):
    """What the code returned on each path, and when it takes that path."""

    paths: Sequence[tuple[Formula, Value]]
    #: What the variables for roots, exponentials and powers stand for.
    definitions: Formula
    #: One for each path.
    regions: Sequence[Region]

    def claim(self, goal: Callable[[Value], Formula]) -> Formula:
        """Every point is on a path whose goal holds, so a path wrongly left out would show."""
        by_goal: dict[Formula, list[Formula]] = {}
        for condition, value in self.paths:
            by_goal.setdefault(goal(value), []).append(condition)
        options = (all_of(any_of(*conditions), met) for met, conditions in by_goal.items())
        return implies(self.definitions, any_of(*options))


class PathError(Exception):
    """The code failed, or did what a proof cannot follow, wherever `region` holds."""

    def __init__(self, cause: BaseException, region: Formula) -> None:
        self.refusal = cause.refusal if isinstance(cause, RefusedError) else None
        super().__init__(self.refusal or traceback.format_exception_only(cause)[0].strip())
        self.region = region
        self.divides_by_zero = isinstance(cause, ZeroDivisionError)


class _Path(Oracle):
    def __init__(self, search: "_Search", choices: Sequence[bool]) -> None:
        self.search, self.planned = search, iter(choices)
        self.choices: list[bool] = []
        self.conditions: dict[str, Formula] = {}
        self.signs: dict[str, set[int]] = {}
        self.differences: dict[str, Polynomial] = {}
        #: Kept here, since the code may catch the exception and go on.
        self.failure: BaseException | None = None

    def decide(self, comparison: Comparison) -> bool:
        # Signs are kept for the difference scaled to lead with 1, so that a ≥ b settles b > a.
        turn = sign(polynomials.leading(comparison.difference))
        scaled = comparison.difference / comparison.difference.leading_coefficient()
        key = str(scaled)
        wanted = SIGNS[comparison.relation]
        possible = {turn * one for one in self.signs.get(key, ANY_SIGN)}
        if possible <= wanted or possible.isdisjoint(wanted):
            return possible <= wanted
        holds = next(self.planned, None)
        if holds is None:
            try:
                holds = self._branch(comparison)
            except Undecided as error:
                self.failure = error
                raise
        self.signs[key] = {turn * one for one in possible if (one in wanted) == holds}
        self.differences[key] = scaled
        self.choices.append(holds)
        self.conditions[key] = comparison.formula(holds, possible)
        return holds

    def _branch(self, comparison: Comparison) -> bool:
        if len(self.choices) >= _MOST_DECISIONS:
            raise Undecided(f"one run makes more than {_MOST_DECISIONS} different comparisons")
        if not self._possible(comparison.formula()):
            return False
        if self._possible(comparison.formula(holds=False)):
            self.search.waiting.append([*self.choices, False])
        return True

    def _possible(self, condition: Formula) -> bool:
        # What shares no variable with the condition cannot rule it out. Leaving that aside makes
        # most queries repeat an earlier one, whose answer the gate has kept.
        known = [*self.search.hypotheses, *self.search.definitions, *self.conditions.values()]
        names, wider = frozenset[str](), condition.variables
        while names != wider:
            names = wider
            wider = names.union(*(one.variables for one in known if one.variables & names))
        related = sorted((one for one in known if one.variables & names), key=lambda one: one.text)
        return self.search.gate.solve([*related, condition]) is not None

    def introduce(self, auxiliary: Auxiliary) -> None:
        known = self.search.auxiliaries
        if auxiliary.name not in known:
            self.search.definitions += auxiliary.facts(known.values())
            known[auxiliary.name] = auxiliary

    def refuse(self, refusal: Refusal) -> NoReturn:
        self.failure = self.failure or RefusedError(refusal)
        raise RefusedError(refusal)

    def region(self) -> Region:
        signs = [(self.differences[key], own) for key, own in self.signs.items()]
        return Region(signs, list(self.search.auxiliaries.values()))


class _Search:
    def __init__(self, gate: Gate, hypotheses: Iterable[Formula]) -> None:
        self.gate, self.hypotheses = gate, tuple(hypotheses)
        self.waiting: list[list[bool]] = [[]]
        self.auxiliaries: dict[str, Auxiliary] = {}
        self.definitions: list[Formula] = []


def explore(gate: Gate, hypotheses: Iterable[Formula], run: Callable[[], Value]) -> Cases[Value]:
    """Every path of `run` that the hypotheses allow. Raises PathError or Undecided."""
    search = _Search(gate, hypotheses)
    paths: list[tuple[Formula, Value]] = []
    regions: list[Region] = []
    while search.waiting:
        gate.seconds_left()
        if len(paths) >= _MOST_PATHS:
            raise Undecided(f"the comparisons can turn out in more than {_MOST_PATHS} ways")
        path = _Path(search, search.waiting.pop())
        try:
            with path.consulted():
                value = run()
        except MemoryError:
            raise
        except (Exception, SystemExit) as error:
            path.failure = path.failure or error
        if isinstance(path.failure, Undecided):
            raise path.failure
        if path.failure is not None:
            raise PathError(
                path.failure, all_of(*search.definitions, *path.conditions.values())
            ) from path.failure
        paths.append((all_of(*path.conditions.values()), value))
        regions.append(path.region())
    return Cases(paths, all_of(*search.definitions), regions)

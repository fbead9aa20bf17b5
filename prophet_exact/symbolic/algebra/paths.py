"""Symbolic execution: running plain Python once for each way that its comparisons can turn out.

The search is depth first. At a new comparison the solver says which answers are possible. The run
goes on with one, and if both are, the answers so far and the other one are put on a stack. A later
run starts from the beginning, and repeats those answers.
"""

import traceback
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from operator import attrgetter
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
class PathCondition:
    """The condition under which code takes one path, as signs that can be tested at a point."""

    #: Polynomials, each with the signs that it may have.
    signs: Sequence[tuple[Polynomial, Set[int]]]
    auxiliaries: Sequence[Auxiliary]

    def values(self, point: Mapping[str, Numeric]) -> Values:
        """The point, extended by the values of the roots, exponentials and powers."""
        return Values(point.items(), self.auxiliaries)

    def holds(self, point: Mapping[str, Numeric]) -> bool:
        """Whether the point is known to satisfy the condition."""
        values = self.values(point)
        try:
            return all(
                sign(polynomials.value_at(polynomial, values)) in own
                for polynomial, own in self.signs
            )
        except (ArithmeticError, ValueError, Undecided):
            return False


@dataclass(frozen=True)
class Cases(Generic[Value]):
    """What the code returned on each path, and when it takes that path."""

    paths: Sequence[tuple[Formula, Value]]
    #: What the variables for roots, exponentials and powers stand for.
    definitions: Formula
    #: One for each path.
    path_conditions: Sequence[PathCondition]

    def claim(self, goal: Callable[[Value], Formula]) -> Formula:
        """The formula that every point lies on a path whose result meets the goal.

        It is a disjunction over the paths, and not one implication for each. So if a path were
        wrongly left out, the claim would be false.
        """
        by_goal: dict[Formula, list[Formula]] = {}
        for condition, value in self.paths:
            by_goal.setdefault(goal(value), []).append(condition)
        options = (all_of(any_of(*conditions), met) for met, conditions in by_goal.items())
        return implies(self.definitions, any_of(*options))


class PathError(Exception):
    """The code failed, or did what a proof cannot follow, wherever `path_condition` holds."""

    def __init__(self, cause: BaseException, path_condition: Formula) -> None:
        self.refusal = cause.refusal if isinstance(cause, RefusedError) else None
        super().__init__(self.refusal or traceback.format_exception_only(cause)[0].strip())
        self.path_condition = path_condition
        self.divides_by_zero = isinstance(cause, ZeroDivisionError)


class _Path(Oracle):
    """The oracle of one run. It repeats the planned answers, and then branches."""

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
        possible = {turn * known_sign for known_sign in self.signs.get(key, ANY_SIGN)}
        if possible <= wanted or possible.isdisjoint(wanted):
            return possible <= wanted
        holds = next(self.planned, None)
        if holds is None:
            try:
                holds = self._branch(comparison)
            except Undecided as error:
                self.failure = error
                raise
        self.signs[key] = {
            turn * known_sign for known_sign in possible if (known_sign in wanted) == holds
        }
        self.differences[key] = scaled
        self.choices.append(holds)
        self.conditions[key] = comparison.formula(holds, possible)
        return holds

    def _branch(self, comparison: Comparison) -> bool:
        """Answer a new comparison: True if it can hold. If it can also fail, plan that path too."""
        if len(self.choices) >= _MOST_DECISIONS:
            raise Undecided(f"one run makes more than {_MOST_DECISIONS} different comparisons")
        if not self._possible(comparison.formula()):
            return False
        if self._possible(comparison.formula(holds=False)):
            self.search.waiting.append([*self.choices, False])
        return True

    def _possible(self, condition: Formula) -> bool:
        """Whether the condition can hold together with the hypotheses and the path so far."""
        # What shares no variable with the condition cannot rule it out. Leaving that aside makes
        # most queries repeat an earlier one, whose answer the gate has kept.
        known = [*self.search.hypotheses, *self.search.definitions, *self.conditions.values()]
        names, wider = frozenset[str](), condition.variables
        while names != wider:
            names = wider
            wider = names.union(
                *(formula.variables for formula in known if formula.variables & names)
            )
        related = sorted(
            (formula for formula in known if formula.variables & names), key=attrgetter("text")
        )
        return self.search.gate.solve([*related, condition]) is not None

    def introduce(self, auxiliary: Auxiliary) -> None:
        known = self.search.auxiliaries
        if auxiliary.name not in known:
            self.search.definitions += auxiliary.facts(known.values())
            known[auxiliary.name] = auxiliary

    def refuse(self, refusal: Refusal) -> NoReturn:
        self.failure = self.failure or RefusedError(refusal)
        raise RefusedError(refusal)

    def path_condition(self) -> PathCondition:
        signs = [(self.differences[key], own) for key, own in self.signs.items()]
        return PathCondition(signs, list(self.search.auxiliaries.values()))


class _Search:
    """What all the runs of one exploration share. `waiting` has the answers of each planned run."""

    def __init__(self, gate: Gate, hypotheses: Iterable[Formula]) -> None:
        self.gate, self.hypotheses = gate, tuple(hypotheses)
        self.waiting: list[list[bool]] = [[]]
        self.auxiliaries: dict[str, Auxiliary] = {}
        self.definitions: list[Formula] = []


def explore(gate: Gate, hypotheses: Iterable[Formula], run: Callable[[], Value]) -> Cases[Value]:
    """Every path of `run` that the hypotheses allow. Raises PathError or Undecided."""
    search = _Search(gate, hypotheses)
    paths: list[tuple[Formula, Value]] = []
    path_conditions: list[PathCondition] = []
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
        path_conditions.append(path.path_condition())
    return Cases(paths, all_of(*search.definitions), path_conditions)

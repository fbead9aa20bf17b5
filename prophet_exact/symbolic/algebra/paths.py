"""Running plain Python on symbols: once for each way that its comparisons can turn out."""

import traceback
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Generic, NoReturn, TypeVar

from prophet_exact.symbolic.algebra import polynomials
from prophet_exact.symbolic.algebra.terms import (
    ANY_SIGN,
    SIGNS,
    Comparison,
    Oracle,
    Term,
    above,
    at_least,
    equal,
    sign,
    variables,
)
from prophet_exact.symbolic.solvers.formulas import Formula, all_of, any_of, implies
from prophet_exact.symbolic.solvers.gate import Gate, Undecided

Value = TypeVar("Value")

ROOT_PREFIX = "root."
_MOST_PATHS = 2000
_MOST_DECISIONS = 200


@dataclass(frozen=True)
class Cases(Generic[Value]):
    """What the code returned on each path, and when it takes that path."""

    paths: Sequence[tuple[Formula, Value]]
    #: What the variables for square roots stand for. Every point has such values.
    definitions: Formula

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
        super().__init__(traceback.format_exception_only(cause)[0].strip())
        self.region = region
        self.divides_by_zero = isinstance(cause, ZeroDivisionError)


class _Path(Oracle):
    def __init__(self, search: "_Search", choices: Sequence[bool]) -> None:
        self.search, self.planned = search, iter(choices)
        self.choices: list[bool] = []
        self.conditions: dict[str, Formula] = {}
        self.signs: dict[str, set[int]] = {}
        #: Kept here, since the code may catch the exception and go on.
        self.failure: BaseException | None = None

    def decide(self, comparison: Comparison) -> bool:
        # Signs are kept for the difference scaled to lead with 1, so that a ≥ b settles b > a.
        turn = sign(polynomials.leading(comparison.difference))
        key = str(comparison.difference / comparison.difference.leading_coefficient())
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

    def square_root(self, radicand: Term) -> Term:
        roots = self.search.roots
        if repr(radicand) not in roots:
            (root,) = variables(f"{ROOT_PREFIX}{len(roots) + 1}")
            roots[repr(radicand)] = root
            meaning = all_of(at_least(root, 0), equal(root * root, radicand))
            self.search.definitions.append(any_of(above(0, radicand), meaning))
        return roots[repr(radicand)]

    def refuse(self, operation: str) -> NoReturn:
        self.failure = TypeError(f"{operation} has no exact symbolic form")
        raise self.failure


class _Search:
    def __init__(self, gate: Gate, hypotheses: Iterable[Formula]) -> None:
        self.gate, self.hypotheses = gate, tuple(hypotheses)
        self.waiting: list[list[bool]] = [[]]
        self.roots: dict[str, Term] = {}
        self.definitions: list[Formula] = []


def explore(gate: Gate, hypotheses: Iterable[Formula], run: Callable[[], Value]) -> Cases[Value]:
    """Every path of `run` that the hypotheses allow. Raises PathError or Undecided."""
    search = _Search(gate, hypotheses)
    paths: list[tuple[Formula, Value]] = []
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
        except Exception as error:
            path.failure = path.failure or error
        if isinstance(path.failure, Undecided):
            raise path.failure
        if path.failure is not None:
            raise PathError(
                path.failure, all_of(*search.definitions, *path.conditions.values())
            ) from path.failure
        paths.append((all_of(*path.conditions.values()), value))
    return Cases(paths, all_of(*search.definitions))

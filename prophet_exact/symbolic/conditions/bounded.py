"""The conditions on a fixed number of items, decided from a model's own code."""

import numbers
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import cached_property, partial
from itertools import combinations
from typing import TypeVar

from prophet_exact.problem.conditions import (
    CONDITIONS,
    INDEPENDENT_EVALUATION,
    Requirement,
    requirements,
)
from prophet_exact.problem.errors import InputError
from prophet_exact.problem.models import MODELS
from prophet_exact.problem.numbers import STAY_EXACT, Number
from prophet_exact.symbolic.algebra.algebraic import Irrational
from prophet_exact.symbolic.algebra.paths import Cases, PathError, explore
from prophet_exact.symbolic.algebra.points import any_point, is_rational, small_point
from prophet_exact.symbolic.algebra.terms import at_least, equal, value_at
from prophet_exact.symbolic.conditions.failing_models import FAILING_MODELS
from prophet_exact.symbolic.conditions.layout import Layout, Point, Subject
from prophet_exact.symbolic.conditions.results import (
    SHARES,
    ConditionResult,
    Counterexample,
    counterexample,
    setting,
)
from prophet_exact.symbolic.solvers.formulas import FALSE, TRUE, Formula, all_of, negation
from prophet_exact.symbolic.solvers.gate import Gate, Undecided
from prophet_exact.symbolic.solvers.obligations import PROVED, REFUTED, UNKNOWN, Obligation

Value = TypeVar("Value")
Offered = tuple[int, ...]

DEFAULT_ITEMS = 3

_PHI = "purchase_probability"
_BUNDLED = (*MODELS.values(), *FAILING_MODELS.values())


def required(requirement: Requirement) -> Formula:
    """What the requirement asks, as a formula."""
    return (equal if requirement.equal else at_least)(requirement.left, requirement.right)


class Survey:
    """Every set of `size` items, at every value of their parameters."""

    def __init__(self, subject: Subject, size: int, gate: Gate) -> None:
        self.layout, self.gate = Layout(subject, size), gate
        self._claims: dict[bool, dict[str, dict[Formula, Offered]]] = {}

    def _variables(self, redrawn: bool) -> list[str]:
        layout = self.layout
        groups = [layout.settings, *map(layout.names, range(layout.size))]
        return [name for group in groups + layout.second * redrawn for name in group.values()]

    def _bounds(self, redrawn: bool) -> list[Formula]:
        return [bound for name in self._variables(redrawn) for bound in self.layout.bounds[name]]

    @cached_property
    def _allowed(self) -> list[list[Formula]]:
        """For the first and the second outcomes, where `violation` has no objection."""

        def objects(point: Point | None, at: int, redrawn: bool) -> bool:
            scene = self.layout.scene(point, [at] * redrawn)
            return bool(scene.model.violation(scene.products[at]))

        def allowed(at: int, redrawn: bool) -> Formula:
            run = partial(objects, at=at, redrawn=redrawn)
            cases = self._explore(self._bounds(True), run, run, "violation")
            if not any(objected for _, objected in cases.paths):
                return TRUE
            return all_of(cases.definitions, cases.claim(lambda bad: FALSE if bad else TRUE))

        return [[allowed(at, again) for at in range(self.layout.size)] for again in (False, True)]

    def hypotheses(self, redrawn: bool = False) -> list[Formula]:
        return [*self._bounds(redrawn), *self._allowed[0], *self._allowed[1] * redrawn]

    def _requirements(
        self, point: Point | None, offered: Offered, redrawn: bool
    ) -> Iterator[Requirement]:
        phi = self.layout.scene(point).phi()
        if redrawn:
            rest = [at for at in range(self.layout.size) if at not in offered]
            other = self.layout.scene(point, rest).phi()
            for item in offered:
                sides = phi(item, offered), other(item, offered)
                yield Requirement(INDEPENDENT_EVALUATION, item, offered, None, *sides, equal=True)
        else:
            for option in (*offered, None):
                yield Requirement(SHARES, option, offered, None, phi(option, offered), 0)
            yield from requirements(phi, offered)

    def _exact_requirements(
        self, point: Point, offered: Offered, redrawn: bool
    ) -> list[Requirement]:
        found = list(self._requirements(point, offered, redrawn))
        for side in (side for one in found for side in (one.left, one.right)):
            if not isinstance(side, numbers.Rational | Irrational):
                raise TypeError(f"it returned a {type(side).__name__}; {STAY_EXACT}")
        return found

    def _explore(
        self,
        hypotheses: Sequence[Formula],
        run: Callable[[None], Value],
        replay: Callable[[Point], object],
        method: str,
    ) -> Cases[Value]:
        """A failure on symbols is the model's fault only if it happens on plain numbers too."""
        try:
            return explore(self.gate, hypotheses, partial(run, None))
        except PathError as failure:
            point = self._small_point([*hypotheses, failure.region], redrawn=False)
            if is_rational(point) or failure.divides_by_zero:
                self._replay(replay, point, failure.region, method)
            place = f"{self.layout.kind.__name__}.{method}"
            raise Undecided(f"{place} cannot be followed on symbols: {failure}") from None

    def _replay(
        self, replay: Callable[[Point], Value], point: Point, region: Formula, method: str
    ) -> Value:
        try:
            return replay(point)
        except Exception as error:
            place = f"{self.layout.kind.__name__}.{method}"
            where = setting(self.layout.settings_at(point), self.layout.items_at(point, region))
            cause = f"{type(error).__name__}: {error}"
            raise InputError(f"{place} fails at {where}: {cause}") from error

    def _small_point(self, assertions: Sequence[Formula], redrawn: bool) -> dict[str, Number]:
        return small_point(self.gate, [*assertions, *self._bounds(True)], self._variables(redrawn))

    def sets(self) -> list[Offered]:
        """Every non-empty set, the smallest first."""
        items = range(self.layout.size)
        return [offered for size in items for offered in combinations(items, size + 1)]

    def claims(self, condition: str) -> dict[Formula, Offered]:
        """What the condition asks, each claim with a set that it is about."""
        redrawn = condition == INDEPENDENT_EVALUATION
        if redrawn not in self._claims:
            found: dict[str, dict[Formula, Offered]] = {}
            # The full set, which comes last, leaves nothing to draw again.
            for offered in self.sets()[:-1] if redrawn else self.sets():
                for name, claim in self._claims_about(offered, redrawn):
                    found.setdefault(name, {}).setdefault(claim, offered)
            self._claims[redrawn] = found
        return self._claims[redrawn].get(condition, {})

    def _claims_about(self, offered: Offered, redrawn: bool) -> Iterator[tuple[str, Formula]]:
        def run(point: None) -> list[tuple[Requirement, Formula]]:
            return [(one, required(one)) for one in self._requirements(point, offered, redrawn)]

        replay = partial(self._exact_requirements, offered=offered, redrawn=redrawn)
        hypotheses = self.hypotheses(redrawn)
        cases = self._explore(hypotheses, run, replay, _PHI)
        if self.layout.kind not in _BUNDLED:
            for condition, found in cases.paths:
                region = [*hypotheses, cases.definitions, condition]
                self._compare(region, [one for one, _ in found], replay)
        for index, (requirement, _) in enumerate(cases.paths[0][1]):
            yield requirement.condition, cases.claim(lambda found: found[index][1])  # noqa: B023

    def _compare(
        self,
        region: Sequence[Formula],
        symbolic: Sequence[Requirement],
        replay: Callable[[Point], Sequence[Requirement]],
    ) -> None:
        """Catch code that tells symbols from fractions, by one plain run on each path."""
        point = any_point(self.gate, region, self.layout.symbols)
        if point is None or not is_rational(point):
            return
        expected = [(value_at(one.left, point), value_at(one.right, point)) for one in symbolic]
        plain = self._replay(replay, point, region[-1], _PHI)
        if [(one.left, one.right) for one in plain] != expected:
            place = f"{self.layout.kind.__name__}.{_PHI}"
            raise Undecided(f"{place} gives other values on symbols than on fractions")

    def stated(
        self, name: str, statement: str, claims: Collection[Formula], expected: str = PROVED
    ) -> Obligation:
        """An obligation on these items, without the ranges of unread revenues and sizes."""
        redrawn = name.startswith(INDEPENDENT_EVALUATION)
        read = all_of(*claims, *self._allowed[0], *self._allowed[1]).variables
        unread = self.layout.common - read
        hypotheses = (one for one in self.hypotheses(redrawn) if not one.variables & unread)
        return Obligation(
            f"{name}-{self.layout.size}", statement, hypotheses, *claims, expected=expected
        )

    def obligation(self, condition: str, expected: str = PROVED) -> Obligation:
        statement = (
            f"{self.layout.kind.__name__} meets '{condition}' on every set of a market of "
            f"{self.layout.size}. A variable ends in its item's number, in 0 if it is the model's, "
            "and in b if it belongs to a second outcome."
        )
        prefix = "False: " * (expected == REFUTED)
        return self.stated(condition, prefix + statement, self.claims(condition), expected)

    def refutation(self, condition: str) -> Counterexample | None:
        """A counterexample that was evaluated again exactly, or None if there is none."""
        obligation = self.obligation(condition)
        _, reason, claim = obligation.decide(self.gate)
        if reason is not None:
            raise Undecided(reason)
        if claim is None:
            return None
        redrawn, offered = condition == INDEPENDENT_EVALUATION, self.claims(condition)[claim]
        point = self._small_point([*obligation.hypotheses, negation(claim)], redrawn)
        layout = self.layout
        rest = [at for at in range(layout.size) if redrawn and at not in offered]
        try:
            allowed = layout.allows(point, rest)
            found = self._exact_requirements(point, offered, redrawn)
        except Exception as error:
            raise Undecided(f"the solver's counterexample cannot be evaluated: {error}") from None
        for requirement in found:
            if allowed and requirement.condition == condition and not requirement.holds():
                shown = all_of(claim, *self._allowed[0])
                items = layout.items_at(point, shown)
                others = layout.items_at(point, shown, rest) if redrawn else None
                settings = layout.settings_at(point)
                return counterexample(requirement, list(items), settings, items, others)
        raise Undecided("the solver's counterexample does not stand up to exact evaluation")


def up_to(
    subject: Subject, most: int, gate: Gate, wanted: Collection[str] = CONDITIONS
) -> dict[str, ConditionResult]:
    """Each wanted condition on every market of at most `most` items, the smallest first."""
    scope = f"n <= {most}"
    results: dict[str, ConditionResult] = {}

    def give_up(conditions: Collection[str], size: int, error: Undecided) -> None:
        reason = f"proved for n <= {size - 1}, but at n = {size} " * (size > 1) + str(error)
        for condition in conditions:
            results.setdefault(condition, ConditionResult(UNKNOWN, scope, reason=reason))

    for size in range(1, most + 1):
        remaining = [condition for condition in wanted if condition not in results]
        if not remaining:
            break
        try:
            survey = Survey(subject, size, gate)
            if (fault := survey.refutation(SHARES)) is not None:
                place = f"{survey.layout.kind.__name__}.{_PHI}"
                raise InputError(f"{place} does not give probabilities: {fault}")
        except Undecided as error:
            give_up(remaining, size, error)
            break
        for condition in remaining:
            gate.report(f"{condition} on {size} items", size - 1, most)
            try:
                if (example := survey.refutation(condition)) is not None:
                    results[condition] = ConditionResult(REFUTED, scope, example)
            except Undecided as error:
                give_up([condition], size, error)
    return {name: results.get(name, ConditionResult(PROVED, scope)) for name in wanted}

"""The conditions on a fixed number of items, as claims that come from a model's own code."""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cached_property, partial
from typing import TypeVar

from prophet_exact.problem.conditions import INDEPENDENT_EVALUATION, Requirement
from prophet_exact.problem.errors import InputError
from prophet_exact.symbolic.algebra.paths import Cases, PathError, explore
from prophet_exact.symbolic.algebra.points import is_rational, small_point
from prophet_exact.symbolic.algebra.terms import at_least, equal
from prophet_exact.symbolic.conditions.layout import Layout, Offered, Point, Subject
from prophet_exact.symbolic.conditions.memory import PHI, VIOLATION
from prophet_exact.symbolic.conditions.replay import Replays
from prophet_exact.symbolic.conditions.results import Counterexample
from prophet_exact.symbolic.conditions.trials import Trial
from prophet_exact.symbolic.conditions.witnesses import Unfollowed, Witness
from prophet_exact.symbolic.solvers.formulas import FALSE, TRUE, Formula, all_of, negation
from prophet_exact.symbolic.solvers.gate import Gate, Undecided
from prophet_exact.symbolic.solvers.obligations import PROVED, REFUTED, Obligation

Value = TypeVar("Value")


def required(requirement: Requirement) -> Formula:
    """What the requirement asks, as a formula."""
    return (equal if requirement.equal else at_least)(requirement.left, requirement.right)


class Survey:
    """Every set of `size` items, at every value of their parameters."""

    def __init__(self, subject: Subject, size: int, gate: Gate) -> None:
        self.layout, self.gate = Layout(subject, size), gate
        self.witness = Witness(self.layout)
        self.replays = Replays(self.layout, self.witness, gate)
        #: Whether some path so far read the outcome of an item that was not offered.
        self.reads_unoffered = False
        self._claims: dict[bool, dict[str, dict[Formula, Offered]]] = {}

    @cached_property
    def _allowed(self) -> list[list[Formula]]:
        """For the first and the second outcomes, where `violation` has no objection."""

        def allowed(position: int, redrawn: bool) -> Formula:
            if not self.layout.has_violation:
                return TRUE
            act = partial(Trial.objects, position=position, redrawn=redrawn)
            cases = self._explore(self.layout.ranges(), act, VIOLATION, lambda point: True)
            if not any(objected for _, (_, objected) in cases.paths):
                return TRUE
            return all_of(cases.definitions, cases.claim(lambda run: FALSE if run[1] else TRUE))

        return [[allowed(at, again) for at in range(self.layout.size)] for again in (False, True)]

    def hypotheses(self, redrawn: bool = False) -> list[Formula]:
        return [*self.layout.ranges(redrawn), *self._allowed[0], *self._allowed[1] * redrawn]

    def _explore(
        self,
        hypotheses: Sequence[Formula],
        act: Callable[[Trial], Value],
        method: str,
        is_allowed: Callable[[Point], bool],
    ) -> Cases[tuple[Trial, Value]]:
        """A failure on symbols is the model's fault only if it happens on plain numbers too."""

        def run() -> tuple[Trial, Value]:
            trial = Trial(self.layout)
            return trial, act(trial)

        try:
            cases = explore(self.gate, hypotheses, run)
        except PathError as failure:
            self.witness.refusal = failure.refusal
            error = Unfollowed(f"{self.layout.kind.__name__}.{method}", failure, failure.refusal)
            with suppress(Undecided):
                point = self._small_point([*hypotheses, failure.region], redrawn=False)
                can_be_tried = is_rational(point) or failure.divides_by_zero
                if can_be_tried and not error.needs_real_products and is_allowed(point):
                    self.witness.run(act, point, method)
            raise error from None
        if self.layout.is_users:
            for (condition, (trial, _)), region in zip(cases.paths, cases.regions, strict=True):
                assertions = [*hypotheses, cases.definitions, condition]
                self.replays.check(trial, act, method, region, assertions, is_allowed)
        return cases

    def _small_point(self, assertions: Sequence[Formula], redrawn: bool) -> Point:
        layout = self.layout
        point = small_point(self.gate, [*assertions, *layout.ranges()], layout.variables(redrawn))
        return {name: point.get(name, Fraction(0)) for name in layout.parameters}

    def sets(self) -> list[Offered]:
        return self.layout.sets()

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
        act = partial(Trial.requirements, offered=offered, redrawn=redrawn)
        allows = partial(self.witness.allows, redrawn=self.layout.others(offered) * redrawn)
        cases = self._explore(self.hypotheses(redrawn), act, PHI, allows)
        self.reads_unoffered |= any(trial.reads_unoffered for _, (trial, _) in cases.paths)
        _, (_, asked) = cases.paths[0]
        for index, requirement in enumerate(asked):
            yield requirement.condition, cases.claim(lambda run: required(run[1][index]))  # noqa: B023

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
        found = {}
        try:
            if self.witness.allows(point, self.layout.others(offered) * redrawn):
                found = self.witness.counterexamples(point, offered, redrawn, [condition])
        except InputError as error:
            if is_rational(point):
                raise
            # Only a fraction need be something that the code can handle.
            raise Undecided(f"the solver's counterexample cannot be evaluated: {error}") from None
        if condition not in found:
            raise Undecided("the solver's counterexample does not stand up to exact evaluation")
        return found[condition]

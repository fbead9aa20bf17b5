"""The conditions on a fixed number of items, as formulas that come from a model's own code.

For each offered set the code is run on symbols. Each path gives a path condition, and φ as a
quotient of polynomials. A claim says that every point lies on a path where one requirement of a
condition holds. The condition is proved if the solver finds no point that meets the hypotheses and
breaks a claim.
"""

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
from prophet_exact.symbolic.conditions.evaluation import NotFollowed, PointEvaluator
from prophet_exact.symbolic.conditions.layout import Layout, ModelOrClass, Offered, Point
from prophet_exact.symbolic.conditions.model_state import PHI, VIOLATION
from prophet_exact.symbolic.conditions.replay import Replays, SymbolicPath
from prophet_exact.symbolic.conditions.results import Counterexample
from prophet_exact.symbolic.conditions.runs import ModelRun
from prophet_exact.symbolic.solvers.formulas import FALSE, TRUE, Formula, all_of, negation
from prophet_exact.symbolic.solvers.gate import Gate, Undecided
from prophet_exact.symbolic.solvers.obligations import PROVED, REFUTED, Obligation

Value = TypeVar("Value")


def required(requirement: Requirement) -> Formula:
    """The requirement as a formula: left = right, or left ≥ right."""
    return (equal if requirement.equal else at_least)(requirement.left, requirement.right)


class SymbolicMarket:
    """The symbolic execution of a model on every offered set of a market of `size` items.

    It explores each set when it is first needed, and keeps the claims. A user's code is also
    replayed on fractions, path by path.
    """

    def __init__(self, subject: ModelOrClass, size: int, gate: Gate) -> None:
        self.layout, self.gate = Layout(subject, size), gate
        self.evaluator = PointEvaluator(self.layout)
        self.replays = Replays(self.layout, self.evaluator, gate)
        #: Whether some path so far read the outcome of an item that was not offered.
        self.reads_unoffered = False
        self._claims: dict[bool, dict[str, dict[Formula, Offered]]] = {}

    @cached_property
    def _allowed(self) -> list[list[Formula]]:
        """At [redrawn][position], the formula under which `violation` accepts that product."""

        def allowed(position: int, redrawn: bool) -> Formula:
            if not self.layout.has_violation:
                return TRUE
            action = partial(ModelRun.is_rejected, position=position, redrawn=redrawn)
            cases = self._explore(self.layout.ranges(), action, VIOLATION, lambda point: True)
            if not any(rejected for _, (_, rejected) in cases.paths):
                return TRUE
            return all_of(cases.definitions, cases.claim(lambda run: FALSE if run[1] else TRUE))

        return [
            [allowed(position, again) for position in range(self.layout.size)]
            for again in (False, True)
        ]

    def hypotheses(self, redrawn: bool = False) -> list[Formula]:
        """That every variable is in its range, and that `violation` accepts every product.

        The second outcomes are included only if `redrawn`.
        """
        first, second = self._allowed
        return [*self.layout.ranges(redrawn), *first, *(second if redrawn else [])]

    def _explore(
        self,
        hypotheses: Sequence[Formula],
        action: Callable[[ModelRun], Value],
        method: str,
        is_allowed: Callable[[Point], bool],
    ) -> Cases[tuple[ModelRun, Value]]:
        """Run the action on symbols along every path, and replay each path of a user's code.

        A failure on symbols is the model's fault only if it also happens on plain numbers, so it is
        tried at a point of that path. That raises InputError if so; otherwise this raises
        NotFollowed.
        """

        def run() -> tuple[ModelRun, Value]:
            model_run = ModelRun(self.layout)
            return model_run, action(model_run)

        try:
            cases = explore(self.gate, hypotheses, run)
        except PathError as failure:
            self.evaluator.refusal = failure.refusal
            error = NotFollowed(self.layout.qualified(method), failure, failure.refusal)
            with suppress(Undecided):
                point = self._small_point([*hypotheses, failure.path_condition], redrawn=False)
                can_be_tried = is_rational(point) or failure.divides_by_zero
                if can_be_tried and not error.needs_real_products and is_allowed(point):
                    self.evaluator.run(action, point, method)
            raise error from None
        if self.layout.is_users_code:
            paths = zip(cases.paths, cases.path_conditions, strict=True)
            for (formula, (model_run, _)), condition in paths:
                assertions = [*hypotheses, cases.definitions, formula]
                path = SymbolicPath(model_run, action, method, condition, assertions, is_allowed)
                self.replays.check(path)
        return cases

    def _small_point(self, assertions: Sequence[Formula], redrawn: bool) -> Point:
        """A solution in small numbers, with a value for every variable of the layout."""
        layout = self.layout
        point = small_point(self.gate, [*assertions, *layout.ranges()], layout.variables(redrawn))
        return {name: point.get(name, Fraction(0)) for name in layout.parameters}

    def sets(self) -> list[Offered]:
        return self.layout.sets()

    def claims(self, condition: str) -> dict[Formula, Offered]:
        """The formulas that make up the condition, each with an offered set that it is about."""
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
        """For each requirement at this set, the name of its condition and its claim."""
        action = partial(ModelRun.requirements, offered=offered, redrawn=redrawn)
        allows = partial(
            self.evaluator.allows, redrawn=self.layout.others(offered) if redrawn else []
        )
        cases = self._explore(self.hypotheses(redrawn), action, PHI, allows)
        self.reads_unoffered |= any(model_run.reads_unoffered for _, (model_run, _) in cases.paths)
        _, (_, asked) = cases.paths[0]
        for index, requirement in enumerate(asked):
            yield requirement.condition, cases.claim(lambda run: required(run[1][index]))  # noqa: B023

    def stated(
        self, name: str, statement: str, claims: Collection[Formula], expected: str = PROVED
    ) -> Obligation:
        """The obligation to prove these claims under the market's hypotheses.

        The range of a probability, revenue or size that the code never reads is left out, which
        keeps the text short.
        """
        redrawn = name.startswith(INDEPENDENT_EVALUATION)
        read = all_of(*claims, *self._allowed[0], *self._allowed[1]).variables
        unread = self.layout.common - read
        hypotheses = (
            hypothesis
            for hypothesis in self.hypotheses(redrawn)
            if not hypothesis.variables & unread
        )
        return Obligation(
            f"{name}-{self.layout.size}", statement, hypotheses, *claims, expected=expected
        )

    def obligation(self, condition: str, expected: str = PROVED) -> Obligation:
        """The obligation that the condition holds on every set of this market."""
        statement = (
            f"{self.layout.model_class.__name__} meets '{condition}' on every set of a market of "
            f"{self.layout.size}. A variable ends in its item's number, in 0 if it is the model's, "
            "and in b if it belongs to a second outcome."
        )
        prefix = "False: " if expected == REFUTED else ""
        return self.stated(condition, prefix + statement, self.claims(condition), expected)

    def refutation(self, condition: str) -> Counterexample | None:
        """A counterexample to the condition, or None if the solver proves that there is none.

        The solver's point counts only once the model's own code fails the condition there. Raises
        Undecided if it does not, or if the solver gives no answer.
        """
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
            if self.evaluator.allows(point, self.layout.others(offered) if redrawn else []):
                found = self.evaluator.counterexamples(point, offered, redrawn, [condition])
        except InputError as error:
            if is_rational(point):
                raise
            # Only a fraction need be something that the code can handle.
            raise Undecided(f"the solver's counterexample cannot be evaluated: {error}") from None
        if condition not in found:
            raise Undecided("the solver's counterexample does not stand up to exact evaluation")
        return found[condition]

"""Replaying each symbolic path on fractions, to check that the code behaves the same on both.

A path stands for the model only if the code cannot tell a symbol from a fraction. So at several
points of the path it must run the same instructions, meet the same exceptions and return the same
values. That is evidence and no proof, and the result says that it is trusted.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from random import Random
from typing import NamedTuple

from prophet_exact.problem.errors import InputError
from prophet_exact.symbolic.algebra.intervals import may_be_equal
from prophet_exact.symbolic.algebra.paths import PathCondition
from prophet_exact.symbolic.algebra.refusals import USE_AN_INSTANCE
from prophet_exact.symbolic.conditions.evaluation import NotFollowed, PointEvaluator
from prophet_exact.symbolic.conditions.layout import Layout, Point, RationalPoint
from prophet_exact.symbolic.conditions.model_state import PHI
from prophet_exact.symbolic.conditions.path_points import PathSampler
from prophet_exact.symbolic.conditions.runs import ModelRun
from prophet_exact.symbolic.solvers.formulas import Formula
from prophet_exact.symbolic.solvers.gate import Gate, Undecided

_COMPARE_BY_VALUE = f"compare with ==, tell products apart by position, or {USE_AN_INSTANCE}"


class SymbolicPath(NamedTuple):
    """One path that was followed on symbols, with all that is needed to replay it."""

    run: ModelRun
    #: What was run. A replay gives it a ModelRun on fractions.
    action: Callable[[ModelRun], object]
    #: The name of the model's method that the action calls.
    method: str
    condition: PathCondition
    #: The path condition with the hypotheses, as formulas for the solver.
    assertions: Sequence[Formula]
    #: Whether `violation` accepts the products that the action uses, at a point.
    is_allowed: Callable[[Point], bool]


class Replays:
    """The replays of one market's paths."""

    def __init__(self, layout: Layout, evaluator: PointEvaluator, gate: Gate) -> None:
        self._layout, self._evaluator, self._gate = layout, evaluator, gate
        self._rng = Random(layout.size)
        #: The points at which φ was replayed.
        self.points: list[RationalPoint] = []
        #: Why the replays cannot vouch for some path. Then a condition may be refuted, not proved.
        self.doubt: str | None = None

    def check(self, path: SymbolicPath) -> None:
        """Raise NotFollowed unless fractions take the same steps to the same values.

        Where the replays cannot vouch for the path, this sets `doubt` instead.
        """
        place = self._layout.qualified(path.method)
        sampler = PathSampler(self._layout, path.condition, path.is_allowed, self._rng)
        tests_types = path.run.trace.may_tell_types_apart()
        tests_identity = path.run.trace.may_test_identity()
        needs_rational = tests_types or tests_identity
        points = sampler.points(self._gate, path.assertions, needs_rational)
        replayed = [point for point in points if self._agrees_at(path, point)]
        if path.method == PHI:
            self.points += replayed
        if tests_types and not replayed:
            self.doubt = (
                f"{place} may test a type or catch an exception, on a path where no fractions "
                "were found to replay it"
            )
        if tests_identity and self.doubt is None:
            try:
                self._check_labels_are_not_identified(path.method)
                self._check_shared_numbers(path, sampler, points[-1] if points else sampler.guess())
            except Undecided as error:
                self._gate.seconds_left()
                self.doubt = f"{place} uses `is` or `id`, and {error}; {_COMPARE_BY_VALUE}"

    def _agrees_at(self, path: SymbolicPath, point: RationalPoint) -> bool:
        """True if the replay agrees, and False if it is inconclusive. Otherwise this raises."""
        try:
            difference = self._difference(path, point)
        except Undecided:
            return False  # Intervals cannot settle a comparison at this point.
        if difference is None:
            return True
        with suppress(Undecided):
            # If the model is at fault on these numbers, that is the better thing to report.
            self._evaluator.run(path.action, point, path.method)
        raise NotFollowed(self._layout.qualified(path.method), difference)

    def _check_shared_numbers(
        self, path: SymbolicPath, sampler: PathSampler, start: RationalPoint
    ) -> None:
        """Two symbols are never one object, while two equal fractions may be."""
        constants = self._layout.reach[path.method].fractions
        for point in sampler.shared_points(self._gate, path.assertions, start, constants):
            if (difference := self._difference(path, point)) is not None:
                raise Undecided(f"where equal numbers are one object, {difference}")

    def _check_labels_are_not_identified(self, method: str) -> None:
        """A placeholder cannot refuse `name is "kettle"`, as it does `name == "kettle"`."""
        read = self._layout.attributes_read
        if "outcome" in read or ("name" in read and self._layout.reach[method].has_text):
            raise Undecided("may apply it to a product's name or outcome index")

    def _replayed(self, action: Callable[[ModelRun], object], point: RationalPoint) -> ModelRun:
        """The run on fractions, on products such as the engines show to the model."""
        if not self._layout.model(point).reads_unoffered:
            # The engines stop a model that reads an unoffered outcome without declaring it. Its
            # verdicts are those that it has once it does declare it.
            with suppress(InputError):
                model_run = ModelRun(self._layout, point, "replay", hides_unoffered=True)
                action(model_run)
                return model_run
        model_run = ModelRun(self._layout, point, "replay")
        action(model_run)
        return model_run

    def _difference(self, path: SymbolicPath, point: RationalPoint) -> str | None:
        """How the run at this point differs from the one on symbols, in words, or None."""
        try:
            on_fractions = self._replayed(path.action, point)
        except MemoryError:
            raise
        except (Exception, SystemExit) as error:
            return f"it raises {type(error).__name__} on fractions, and not on symbols"
        difference = path.run.trace.difference(on_fractions.trace)
        if difference is not None:
            return difference
        expected = list(map(path.condition.values(point).of, path.run.answers))
        if not all(map(may_be_equal, expected, on_fractions.answers)):
            return "it gives other values on symbols than on fractions"
        return None

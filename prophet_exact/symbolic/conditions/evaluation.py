"""Evaluating a model's own code at one point: its errors, and the conditions that fail there."""

import math
from collections.abc import Callable, Collection
from contextlib import suppress
from functools import partial
from typing import NoReturn, TypeVar

from prophet_exact.problem.conditions import Requirement
from prophet_exact.problem.errors import InputError
from prophet_exact.symbolic.algebra.intervals import Real, enclosure
from prophet_exact.symbolic.algebra.refusals import NAME, OUTCOME, POWER, TO_FLOAT, Refusal
from prophet_exact.symbolic.algebra.terms import NoSymbols
from prophet_exact.symbolic.conditions.layout import Layout, Offered, Point
from prophet_exact.symbolic.conditions.model_state import PHI, VIOLATION
from prophet_exact.symbolic.conditions.results import (
    Counterexample,
    counterexample,
    describe_parameters,
)
from prophet_exact.symbolic.conditions.runs import ModelRun
from prophet_exact.symbolic.solvers.gate import Undecided

Value = TypeVar("Value")


class NotFollowed(Undecided):
    """The code does something that symbolic execution cannot follow, so nothing is proved."""

    def __init__(self, place: str, cause: object, refusal: Refusal | None = None) -> None:
        super().__init__(f"{place} cannot be followed on symbols: {cause}")
        self.refusal = refusal

    @property
    def needs_real_products(self) -> bool:
        """Whether the code reads names or outcome indices, so that invented ones tell nothing."""
        return self.refusal in (NAME, OUTCOME)


class _NoticingLabels(NoSymbols):
    """An oracle for a run on plain numbers, which remembers the use of a placeholder label."""

    refusal: Refusal | None = None

    def refuse(self, refusal: Refusal) -> NoReturn:
        self.refusal = refusal
        super().refuse(refusal)


class PointEvaluator:
    """Runs the model's code on plain numbers, each time from the model's initial state.

    Every counterexample and every error that blames the model comes from here or from a real
    instance, and never from symbols alone.
    """

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        #: What stopped the run on symbols, if anything did.
        self.refusal: Refusal | None = None
        self._rejected: dict[tuple[int, bool, str], bool] = {}

    def run(self, action: Callable[[ModelRun], Value], point: Point, method: str) -> Value:
        """The result of the action at this point. `method` names the model's method in a message.

        Raises InputError where the model is at fault, and Undecided where that is unclear.
        """
        try:
            return action(ModelRun(self._layout, point))
        except MemoryError:
            raise
        except (Exception, SystemExit) as error:
            place = self._layout.qualified(method)
            # With math.exp or **, a correct formula gives floats. That is no fault to report.
            if self.refusal in (TO_FLOAT, POWER):
                return self._in_intervals(action, point)
            if (refusal := self._label_refusal(action, point)) is not None:
                raise NotFollowed(place, refusal, refusal) from None
            where = describe_parameters(
                self._layout.settings_at(point), self._layout.items_at(point)
            )
            cause = f"{type(error).__name__}: {error}"
            raise InputError(f"{place} fails at {where}: {cause}") from error

    def _label_refusal(self, action: Callable[[ModelRun], object], point: Point) -> Refusal | None:
        """The refusal that the run meets if every label, such as a name, is a placeholder.

        If it meets one, then the failure may be due to the invented products, and the model is not
        blamed.
        """
        noticing = _NoticingLabels()
        with noticing.consulted(), suppress(Exception, SystemExit):
            action(ModelRun(self._layout, point, "labelled"))
        return noticing.refusal

    def _in_intervals(self, action: Callable[[ModelRun], Value], point: Point) -> Value:
        """The action in interval arithmetic, for code whose `**` gives floats on fractions.

        The result counts only if the code's own floats agree with it. Otherwise raises Undecided.
        """
        rigorous = ModelRun(self._layout, {name: Real(value) for name, value in point.items()})
        rounded = ModelRun(self._layout, point, "floats")
        with suppress(Exception, SystemExit):
            found, _ = action(rigorous), action(rounded)
            pairs = zip(rigorous.answers, rounded.answers, strict=True)
            if all(math.isclose(enclosure(exact).lower, other) for exact, other in pairs):
                return found
        raise Undecided("the model computes in floats")

    def is_allowed(self, point: Point, position: int, redrawn: bool) -> bool:
        """Whether an instance could hold this item with its first or its second outcome."""
        layout = self._layout
        names = [*layout.settings.values(), *layout.names(position, redrawn).values()]
        if not all(layout.in_range(name, point[name]) for name in names):
            return False
        if not layout.has_violation:
            return True
        # PathSampler moves one item at a time and asks about all of them, so keep the answers.
        question = (position, redrawn, repr([point[name] for name in names]))
        if question not in self._rejected:
            action = partial(ModelRun.is_rejected, position=position, redrawn=redrawn)
            self._rejected[question] = self.run(action, point, VIOLATION)
        return not self._rejected[question]

    def allows(self, point: Point, redrawn: Collection[int] = ()) -> bool:
        """Whether every first outcome is allowed, and the second of each item in `redrawn`."""
        return all(
            self.is_allowed(point, position, False) for position in range(self._layout.size)
        ) and all(self.is_allowed(point, position, True) for position in redrawn)

    def counterexamples(
        self, point: Point, offered: Offered, redrawn: bool, wanted: Collection[str]
    ) -> dict[str, Counterexample]:
        """A counterexample to each wanted condition that certainly fails at this point and set."""
        layout, found = self._layout, {}
        for failed in self.run(
            lambda model_run: model_run.requirements(offered, redrawn), point, PHI
        ):
            if failed.condition in wanted and failed.condition not in found and _fails(failed):
                items, settings = layout.items_at(point), layout.settings_at(point)
                others = layout.items_at(point, layout.others(offered)) if redrawn else None
                with suppress(Undecided):
                    example = counterexample(failed, list(items), settings, items, others)
                    found[failed.condition] = example
        return found


def _fails(requirement: Requirement) -> bool:
    """Whether it certainly fails. Sides that intervals cannot tell apart do not count."""
    try:
        return not requirement.holds()
    except Undecided:
        return False

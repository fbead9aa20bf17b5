"""What a model's own code does at one point: its faults, and the conditions that fail there."""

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
from prophet_exact.symbolic.conditions.memory import PHI, VIOLATION
from prophet_exact.symbolic.conditions.results import Counterexample, counterexample, setting
from prophet_exact.symbolic.conditions.trials import Trial
from prophet_exact.symbolic.solvers.gate import Undecided

Value = TypeVar("Value")


class Unfollowed(Undecided):
    """The code does something that a proof cannot follow."""

    def __init__(self, place: str, cause: object, refusal: Refusal | None = None) -> None:
        super().__init__(f"{place} cannot be followed on symbols: {cause}")
        self.refusal = refusal

    @property
    def needs_real_products(self) -> bool:
        """Whether the code reads names or outcome indices, so that made-up ones tell nothing."""
        return self.refusal in (NAME, OUTCOME)


class _NoticingLabels(NoSymbols):
    refusal: Refusal | None = None

    def refuse(self, refusal: Refusal) -> NoReturn:
        self.refusal = refusal
        super().refuse(refusal)


class Witness:
    """Runs the code on plain numbers, from its first state."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        #: What stopped the run on symbols, if anything did.
        self.refusal: Refusal | None = None
        self._objections: dict[tuple[int, bool, str], bool] = {}

    def run(self, act: Callable[[Trial], Value], point: Point, method: str) -> Value:
        """Raises InputError where the model is at fault, and Undecided where that is unclear."""
        try:
            return act(Trial(self._layout, point))
        except MemoryError:
            raise
        except (Exception, SystemExit) as error:
            place = f"{self._layout.kind.__name__}.{method}"
            # With math.exp or **, a correct formula gives floats. That is no fault to report.
            if self.refusal in (TO_FLOAT, POWER):
                return self._in_intervals(act, point)
            if (refusal := self._label_refusal(act, point)) is not None:
                raise Unfollowed(place, refusal, refusal) from None
            where = setting(self._layout.settings_at(point), self._layout.items_at(point))
            cause = f"{type(error).__name__}: {error}"
            raise InputError(f"{place} fails at {where}: {cause}") from error

    def _label_refusal(self, act: Callable[[Trial], object], point: Point) -> Refusal | None:
        """A model may well fail on names that are not those of its products."""
        noticing = _NoticingLabels()
        with noticing.consulted(), suppress(Exception, SystemExit):
            act(Trial(self._layout, point, "labelled"))
        return noticing.refusal

    def _in_intervals(self, act: Callable[[Trial], Value], point: Point) -> Value:
        """The same run on numbers whose ** is rigorous, if it agrees with the one in floats."""
        rigorous = Trial(self._layout, {name: Real(value) for name, value in point.items()})
        rounded = Trial(self._layout, point, "floats")
        with suppress(Exception, SystemExit):
            found, _ = act(rigorous), act(rounded)
            pairs = zip(rigorous.answers, rounded.answers, strict=True)
            if all(math.isclose(enclosure(one).lower, other) for one, other in pairs):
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
        # A walk along a path moves one item at a time, and asks about all of them.
        question = (position, redrawn, repr([point[name] for name in names]))
        if question not in self._objections:
            act = partial(Trial.objects, position=position, redrawn=redrawn)
            self._objections[question] = self.run(act, point, VIOLATION)
        return not self._objections[question]

    def allows(self, point: Point, redrawn: Collection[int] = ()) -> bool:
        """The same for every first outcome, and for the second ones of these items."""
        return all(self.is_allowed(point, at, False) for at in range(self._layout.size)) and all(
            self.is_allowed(point, at, True) for at in redrawn
        )

    def counterexamples(
        self, point: Point, offered: Offered, redrawn: bool, wanted: Collection[str]
    ) -> dict[str, Counterexample]:
        """For each wanted condition that surely fails at this set, the proof of that."""
        layout, found = self._layout, {}
        for failed in self.run(lambda trial: trial.requirements(offered, redrawn), point, PHI):
            if failed.condition in wanted and failed.condition not in found and _fails(failed):
                items, settings = layout.items_at(point), layout.settings_at(point)
                others = layout.items_at(point, layout.others(offered)) if redrawn else None
                with suppress(Undecided):
                    example = counterexample(failed, list(items), settings, items, others)
                    found[failed.condition] = example
        return found


def _fails(requirement: Requirement) -> bool:
    try:
        return not requirement.holds()
    except Undecided:
        return False

"""A fixed threshold that earns the most within a tolerance, and what is shown about it.

A policy's value is a step function of its threshold, so one threshold on each step stands for all.
Every step is enclosed coarsely. Then the step with the highest upper end is enclosed more finely,
again and again, until that step is within the tolerance. No threshold earns more than its upper
end. The step with the highest lower end is chosen, and so comes within the tolerance of the best.
It is shown to be the best only if its lower end reaches the upper end of every other step.

Against the almighty adversary most low steps need no enclosure of their own. Once the products that
pass almost surely fill the limits, letting more pass hardly helps: see `chance_of_room`.
"""

import heapq
from collections.abc import Callable, Sequence
from dataclasses import fields, replace
from fractions import Fraction
from functools import cache
from itertools import product as cartesian
from typing import NamedTuple, TypeAlias

from prophet_exact.analysis.arguments import USUAL_ORDER
from prophet_exact.analysis.curves import candidate_thresholds, read_tunable_policy, step_ends
from prophet_exact.analysis.enclosed_study import EnclosedStudy
from prophet_exact.analysis.enclosures import TunedPolicy
from prophet_exact.analysis.study import open_study
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.enclosure.hindsight import chance_of_room
from prophet_exact.engines.enclosure.interval import Enclosure
from prophet_exact.engines.enclosure.terms import best_case
from prophet_exact.policies.acceptance import AcceptanceTest
from prophet_exact.policies.decision_rules import ThresholdRule
from prophet_exact.policies.table import PolicyEntry
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Limits
from prophet_exact.problem.numbers import NumberLike, brief_text
from prophet_exact.problem.orders import Evaluation, Order

#: A threshold for each of the branches that are tuned together.
_Thresholds: TypeAlias = tuple[Fraction, ...]

# A step is enclosed at most this coarsely at first, and each time more finely by the factor.
_COARSEST, _FINER = Fraction(1, 3), 4


class _Choice(NamedTuple):
    """The outcome of a search among steps."""

    thresholds: _Thresholds
    #: No step earns more.
    ceiling: Fraction
    is_best: bool


def tune_threshold(
    instance: Instance,
    name: str,
    *,
    tolerance: NumberLike,
    order: str = USUAL_ORDER,
    limits: Limits | None = None,
) -> TunedPolicy:
    """A policy at a fixed threshold that earns the most, up to a tolerance.

    It serves where `threshold_curve`, which is exact, is out of reach.

    Parameters
    ----------
    instance : Instance
    name : str
        A bundled threshold policy other than "median".
    tolerance : number
        The relative width of the enclosures, such as "1/100". No threshold earns more than
        1 + tolerance times what the chosen one does.
    order, limits : optional
        As in `policy`.

    Returns
    -------
    TunedPolicy
        Its `is_best` says whether the threshold is shown to be the best.

    Examples
    --------
    >>> import prophet_exact as px
    >>> tuned = px.tune_threshold(px.example("mnl"), "cardinality", tolerance="1/100")
    >>> tuned.best_value.upper <= tuned.value.lower * 101 / 100
    True
    """
    exact, chosen_order = open_study(instance, limits, order, None)
    study = EnclosedStudy(exact, tolerance)
    policy = read_tunable_policy(name, study.market)
    choice = _tuned(study, policy, chosen_order)
    result = study.policy(policy, chosen_order, choice.thresholds)
    # Both upper ends hold for a threshold that is shown to be the best.
    ceiling = result.value.upper if choice.is_best else choice.ceiling
    result = replace(result, notes=(_note(choice.is_best, study.values.tolerance), *result.notes))
    return TunedPolicy(
        **{field.name: getattr(result, field.name) for field in fields(result)},
        best_value=Enclosure(result.value.lower, ceiling),
        is_best=choice.is_best,
    )


def _note(is_best: bool, tolerance: Fraction) -> str:
    if is_best:
        return "This threshold is the best: every step of the threshold is shown to earn no more."
    return (
        "This threshold is not shown to be the best. Every step of the threshold is bounded, and "
        f"none earns more than 1 + {brief_text(tolerance)} times what this one does."
    )


def _tuned(study: EnclosedStudy, policy: PolicyEntry, order: Order) -> _Choice:
    """The thresholds of all branches."""
    tests, tolerance = study.acceptance_tests(policy), study.values.tolerance
    own = study.thresholds(policy)
    candidates = candidate_thresholds([step_ends(test, study.meter) for test in tests], own)

    def whole(thresholds: _Thresholds, width: Fraction) -> Enclosure:
        return study.values.within(width).earnings(study.task(policy, order, thresholds))[0]

    if order.evaluation is Evaluation.EXTREME_SEQUENCE:
        # One fixed order serves both branches, so they cannot be tuned apart.
        return _search(list(cartesian(*candidates)), whole, tolerance)
    thresholds: _Thresholds = ()
    ceiling, is_best = Fraction(0), True
    for branch, steps in enumerate(candidates):
        side = _Side(study, tests[branch], order)
        choice = _search([(step,) for step in steps], side.enclose, tolerance, side.bound_below)
        thresholds += choice.thresholds
        ceiling += policy.branches[branch].chance * choice.ceiling
        is_best &= choice.is_best
    return _Choice(thresholds, ceiling, is_best)


class _Side:
    """One branch of a policy, as if its side of the coin were sure to come up."""

    def __init__(self, study: EnclosedStudy, test: AcceptanceTest, order: Order) -> None:
        self._study, self._order, self._passing = study, order, cache(test.passing)

    def enclose(self, step: _Thresholds, width: Fraction) -> Enclosure:
        rule = ThresholdRule(Fraction(1), self._passing(*step))
        task = ArrivalTask(self._study.market, self._order, (rule,))
        return self._study.values.within(width).earnings(task)[0]

    def bound_below(
        self, step: _Thresholds, upper: Fraction, lower_steps: Sequence[_Thresholds]
    ) -> Fraction | None:
        """An upper bound on each of the `lower_steps`, where `step` earns at most `upper`."""
        market, meter, passing = self._study.market, self._study.meter, self._passing(*step)
        if self._order.evaluation is not Evaluation.HINDSIGHT:
            return None
        meter.begin("bounding the lower thresholds", 0)
        room = chance_of_room(market, passing, meter)
        if room == 1 or not all(passing <= self._passing(*other) for other in lower_steps):
            return None
        return upper + room * best_case(market)


def _search(
    steps: Sequence[_Thresholds],
    enclose: Callable[[_Thresholds, Fraction], Enclosure],
    tolerance: Fraction,
    bound_below: Callable[[_Thresholds, Fraction, Sequence[_Thresholds]], Fraction | None]
    | None = None,
) -> _Choice:
    """The search at the top of this module, among rising `steps`.

    `enclose` gives a step's value to a relative width. For `bound_below`, see `_Side`.
    """
    coarsest = tolerance
    while coarsest * _FINER <= _COARSEST:
        coarsest *= _FINER
    values: dict[_Thresholds, Enclosure] = {}
    assured = Fraction(0)
    for index, step in reversed(list(enumerate(steps))):
        values[step] = enclose(step, coarsest)
        assured = max(assured, values[step].lower)
        if bound_below is not None and values[step].upper < assured:
            bound = bound_below(step, values[step].upper, steps[:index])
            if bound is not None and bound < assured:
                break  # Each step that is left earns less than one that has been enclosed.
    queue = [(-value.upper, step, coarsest) for step, value in values.items()]
    heapq.heapify(queue)
    while queue[0][2] > tolerance:
        _, step, width = queue[0]
        values[step] = enclose(step, width / _FINER)
        heapq.heapreplace(queue, (-values[step].upper, step, width / _FINER))
    finished = [step for _, step, width in queue if width == tolerance]
    # Among equals the lowest threshold is taken, as on the exact curve.
    chosen = max(sorted(finished), key=lambda step: values[step].lower)
    rivals = (value.upper for step, value in values.items() if step != chosen)
    is_best = all(upper <= values[chosen].lower for upper in rivals)
    return _Choice(chosen, max(value.upper for value in values.values()), is_best)

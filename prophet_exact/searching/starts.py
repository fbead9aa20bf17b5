"""One start of the search: which method it uses, and the exact instance that it ends with.

A *free* start moves every variable by differential evolution (evolution.py). A *priced* start
climbs among knapsack instances whose rewards follow from their sizes and chances (priced/).
"""

import time
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from prophet_exact.analysis.results import Ratio
from prophet_exact.analysis.study import Study
from prophet_exact.policies.table import POLICIES
from prophet_exact.problem.errors import TooLargeError, located
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Limits
from prophet_exact.problem.numbers import brief_text
from prophet_exact.problem.orders import Evaluation, Picker
from prophet_exact.searching.constraints import ConstraintSpace
from prophet_exact.searching.evolution import Evolution
from prophet_exact.searching.exact_space import ExactSpace
from prophet_exact.searching.objective import cells
from prophet_exact.searching.passing import float_test
from prophet_exact.searching.priced.climbing import HillClimber
from prophet_exact.searching.priced.rounding import TINY, rounded_instance
from prophet_exact.searching.rounding import simplified
from prophet_exact.searching.setting import SearchSetting
from prophet_exact.searching.space import FloatSpace
from prophet_exact.searching.variables import as_fractions

#: An evaluation that visits this many table entries takes some milliseconds.
_MOST_CELLS = 1_500_000
_MOST_ITEMS, _MOST_OUTCOMES = 16, 32
#: Of an identical item, where the exact engines score: they count copies, and list no sets.
_MOST_COPIES = 1_000
#: With two outcomes each, one more item would begin above the climber's limit on sets.
_MOST_PRICED_ITEMS = 8
#: A priced evaluation takes about as long as a free one that visits this many table entries.
_CELLS_OF_A_PRICED = 1000
#: An exact ratio that falls short of the floats' by more than this share is no rounding error.
_FLOAT_ERROR = 1e-6
#: How far past its deadline a start may go on to simplify its numbers.
_SECONDS_TO_ROUND = 2


@dataclass(frozen=True)
class Start:
    """One task of a search. Its result depends on these fields alone, unless time runs out."""

    setting: SearchSetting
    seed: int
    #: Its place among the starts of the search, from 0.
    number: int
    evaluations: int
    seconds: float
    limits: Limits


@dataclass(frozen=True)
class StartResult:
    """The best instance of one start, with its exact ratio."""

    instance: Instance
    ratio: Ratio
    evaluations: int
    #: Whether the seconds ran out.
    cut_short: bool


def space_of(
    setting: SearchSetting,
    limits: Limits | None = None,
    is_late: Callable[[], bool] = lambda: False,
) -> FloatSpace | ExactSpace:
    """The setting's space: scored in floats where they can stand in, and otherwise exactly."""
    float_limits = None if setting.needs_fractions else ConstraintSpace(setting).float_limits()
    if float_limits is None:
        return ExactSpace(setting, limits, is_late)
    return FloatSpace(setting, float_limits)


def _free_starts_apply(space: FloatSpace) -> bool:
    return cells(space) <= _MOST_CELLS


def _priced_starts_apply(space: FloatSpace) -> bool:
    setting, order = space.setting, space.setting.seller.order
    # They are steered by the items' listed order. An adversary could choose that order too, so
    # against one the ratio is at least as high. But the exact evaluation at the end is then
    # expensive, and is within reach only where a free start is.
    suits_order = order.evaluation is Evaluation.ONE_SEQUENCE or (
        order.picker is Picker.ADVERSARY and _free_starts_apply(space)
    )
    return (
        suits_order
        and setting.seller.is_online
        and setting.seller.benchmark == "prophet"
        and space.constraint.sized
        and space.demand.adding_up(TINY) is not None
        and not setting.identical
        and setting.items <= _MOST_PRICED_ITEMS
    )


def _is_within_reach(setting: SearchSetting) -> bool:
    if (
        setting.distinct_items > _MOST_ITEMS
        or setting.outcomes > _MOST_OUTCOMES
        or setting.items > _MOST_COPIES
    ):
        return False
    space = space_of(setting)
    if isinstance(space, ExactSpace):
        return True  # The exact engines refuse for themselves what they cannot reach.
    if not setting.seller.is_online:
        float_test(POLICIES[setting.seller.against])  # It refuses a policy that it does not know.
    if setting.items > _MOST_ITEMS:
        return False
    return _free_starts_apply(space) or _priced_starts_apply(space)


def require_within_reach(setting: SearchSetting) -> None:
    """Refuse a setting that no start can handle, before any work begins."""
    if not _is_within_reach(setting):
        items, outcomes = brief_text(setting.items), brief_text(setting.outcomes)
        raise TooLargeError(
            f"a search over {items} items with {outcomes} outcomes each, in the order "
            f"{setting.seller.order}, is out of reach; use fewer items or outcomes"
        )


def is_priced(space: FloatSpace, number: int) -> bool:
    """Whether the start with this number is priced. Where both methods apply, they take turns."""
    if not _priced_starts_apply(space):
        return False
    if not _free_starts_apply(space):
        return True
    # In the listed order each method gets about half of the time. Against an adversary they
    # alternate, which gives more time to the free starts, since only they can exploit it.
    priced_in_a_row = 1
    if space.setting.seller.order.evaluation is Evaluation.ONE_SEQUENCE:
        priced_in_a_row = max(cells(space) // _CELLS_OF_A_PRICED, 1)
    return number % (priced_in_a_row + 1) < priced_in_a_row


# The floats only steer, and a caller's np.seterr must not stop them.
@np.errstate(all="ignore")
def run_start(start: Start) -> StartResult:
    """Search in floats, round to small rationals, and evaluate exactly."""
    deadline = time.monotonic() + start.seconds

    def is_late() -> bool:
        return time.monotonic() > deadline

    def is_too_late_to_round() -> bool:
        return time.monotonic() > deadline + _SECONDS_TO_ROUND

    def evaluated(instance: Instance, unspent: int) -> StartResult:
        ratio = start.setting.seller.evaluate(Study(instance, start.limits)).ratio
        assert ratio is not None
        return StartResult(instance, ratio, start.evaluations - unspent, is_late())

    random = np.random.default_rng([start.seed, start.number])
    space = space_of(start.setting, start.limits, is_too_late_to_round)
    if isinstance(space, FloatSpace) and is_priced(space, start.number):
        climber = HillClimber(space, random, start.evaluations, is_late)
        return evaluated(rounded_instance(space, climber.best()), climber.unspent)

    evolution = Evolution(space, random, start.evaluations, is_late)
    precise = as_fractions(evolution.best())
    with located("the search found no instance that the model allows"):
        unrounded = space.instance(precise)
    simple, float_ratio = simplified(space, precise, is_too_late_to_round)
    rounded = evaluated(space.instance(simple), evolution.unspent)
    # Simple numbers can make an exact tie that floats judge wrongly.
    if rounded.ratio < float_ratio * (1 - _FLOAT_ERROR):
        return max(rounded, evaluated(unrounded, evolution.unspent), key=lambda end: end.ratio)
    return rounded

"""One start of the search: which kind it is, and the exact instance that it ends with."""

import time
from dataclasses import dataclass

import numpy as np

from prophet_exact.analysis.results import Ratio
from prophet_exact.analysis.study import Study
from prophet_exact.policies.table import POLICIES
from prophet_exact.problem.errors import TooLargeError, located
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Limits
from prophet_exact.problem.numbers import brief_text
from prophet_exact.searching.evolution import Evolver
from prophet_exact.searching.exact_space import ExactSpace
from prophet_exact.searching.objective import cells
from prophet_exact.searching.passing import float_test
from prophet_exact.searching.priced.climbing import Climber
from prophet_exact.searching.priced.rounding import TINY, rounded_instance
from prophet_exact.searching.rounding import simplified
from prophet_exact.searching.setting import SearchSetting
from prophet_exact.searching.space import SearchSpace
from prophet_exact.searching.variables import as_fractions

_MOST_CELLS, _MOST_ITEMS, _MOST_OUTCOMES = 1_500_000, 16, 32
_MOST_COPIES = 1_000
#: With two outcomes each, one more item would begin above the climber's limit on sets.
_MOST_PRICED_ITEMS = 8
#: A priced evaluation takes about as long as a free one of this many cells.
_CELLS_OF_A_PRICED = 1000
_FLOAT_ERROR = 1e-6
_SECONDS_TO_ROUND = 2


@dataclass(frozen=True)
class Start:
    """What it finds depends on these fields alone, unless the seconds run out."""

    setting: SearchSetting
    seed: int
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


def _free_starts_reach(space: SearchSpace) -> bool:
    """Whether one evaluation takes at most some milliseconds."""
    return cells(space) <= _MOST_CELLS


def _priced_starts_reach(space: SearchSpace) -> bool:
    setting = space.setting
    # The given order steers them. The seller earns no more under the other two, whose exact
    # evaluation is dear.
    orders = ("given", "worst", "adaptive") if _free_starts_reach(space) else ("given",)
    return (
        setting.seller.is_online
        and setting.seller.benchmark == "prophet"
        and setting.seller.order.name in orders
        and space.sized
        and len(space.limits) == 1
        and space.demand.adding_up(TINY) is not None
        and not setting.identical
        and setting.items <= _MOST_PRICED_ITEMS
    )


def require_within_reach(setting: SearchSetting) -> None:
    """Refuse a setting that neither kind of start can handle, before any work begins."""
    items, outcomes = setting.items, setting.outcomes
    if setting.has_own_code:
        # The exact engines refuse for themselves what they cannot reach.
        if (
            setting.distinct_items <= _MOST_ITEMS
            and outcomes <= _MOST_OUTCOMES
            and items <= _MOST_COPIES
        ):
            ExactSpace(setting)
            return
    elif items <= _MOST_ITEMS and outcomes <= _MOST_OUTCOMES:
        if not setting.seller.is_online:
            float_test(POLICIES[setting.seller.against])
        space = SearchSpace(setting)
        if _free_starts_reach(space) or _priced_starts_reach(space):
            return
    raise TooLargeError(
        f"a search over {brief_text(items)} items with {brief_text(outcomes)} outcomes each, "
        f"in the order {setting.seller.order}, is out of reach; use fewer items or outcomes"
    )


def is_priced(space: SearchSpace, number: int) -> bool:
    """The kind of this start. Where both kinds apply, each gets about half of the time."""
    if space.setting.has_own_code or not _priced_starts_reach(space):
        return False
    if not _free_starts_reach(space):
        return True
    # Under the other orders only a free start can use the adversary, so these get more.
    given = space.setting.seller.order.name == "given"
    priced_in_a_row = max(cells(space) // _CELLS_OF_A_PRICED, 1) if given else 1
    return number % (priced_in_a_row + 1) < priced_in_a_row


# The floats only steer, and a caller's np.seterr must not stop them.
@np.errstate(all="ignore")
def run_start(start: Start) -> StartResult:
    """Search in floats, round to small rationals, and evaluate exactly."""
    setting, random = start.setting, np.random.default_rng([start.seed, start.number])
    space = ExactSpace(setting, start.limits) if setting.has_own_code else SearchSpace(setting)
    deadline = time.monotonic() + start.seconds

    def late(grace: float = 0) -> bool:
        return time.monotonic() > deadline + grace

    def exactly(instance: Instance, unspent: int) -> StartResult:
        ratio = start.setting.seller.evaluate(Study(instance, start.limits)).ratio
        assert ratio is not None
        return StartResult(instance, ratio, start.evaluations - unspent, late())

    if isinstance(space, ExactSpace):
        space.is_late = lambda: late(_SECONDS_TO_ROUND)
    if is_priced(space, start.number):
        climber = Climber(space, random, start.evaluations, late)
        return exactly(rounded_instance(space, climber.best()), climber.left)
    evolver = Evolver(space, random, start.evaluations, late)
    precise = as_fractions(evolver.best())
    with located("the search found no instance that the model allows"):
        unrounded = space.instance(precise)
    simple, expected = simplified(space, precise, lambda: late(_SECONDS_TO_ROUND))
    find = exactly(space.instance(simple), evolver.left)
    # Simple numbers can make an exact tie that floats judge wrongly.
    if find.ratio < expected * (1 - _FLOAT_ERROR):
        return max(find, exactly(unrounded, evolver.left), key=lambda one: one.ratio)
    return find

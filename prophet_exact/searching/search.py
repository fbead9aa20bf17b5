"""The search for hard instances: independent starts, the best of them, and its files."""

import math
import os
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import count, islice

from prophet_exact.analysis.arguments import read_count, read_seed
from prophet_exact.analysis.results import OnlineResult, PolicyResult, Ratio, Result
from prophet_exact.analysis.sellers import ONLINE, read_seller
from prophet_exact.analysis.study import Study
from prophet_exact.policies.own import Policy
from prophet_exact.problem.constraints import Constraint
from prophet_exact.problem.errors import InputError, TooLargeError
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Limits, read_limits, read_positive
from prophet_exact.problem.numbers import NumberLike
from prophet_exact.reading.read_options import ModelLike
from prophet_exact.reports.report import Report, report
from prophet_exact.searching.checkpoint import Checkpoint, SearchState
from prophet_exact.searching.evolution import LEAST_EVALUATIONS
from prophet_exact.searching.executors import MOST_WORKERS, Lost, open_executor
from prophet_exact.searching.setting import SearchSetting, read_setting
from prophet_exact.searching.starts import Start, StartResult, require_within_reach, run_start

_USUAL_SECONDS = 60
# The first starts are short, so that there is soon something to save.
_FIRST_START, _LONGEST_START = 2_400, 153_600


@dataclass(frozen=True, repr=False)
class SearchResult(Result):
    """The hardest instance found. Its ratio is exact, and a lower bound on the worst case."""

    against: str
    order: str
    ratio: Ratio
    #: Beside another benchmark, it is None if it is dear.
    prophet: Fraction | None
    value: Fraction
    guarantee: Fraction | None
    holds: bool | None
    seed: int
    #: The optimiser's evaluations, those before resuming included.
    evaluations: int
    method: str
    instance: Instance
    #: What `online` or `policy` gives on the instance, for `write_certificate`.
    exact: OnlineResult | PolicyResult = field(repr=False, compare=False)
    benchmark: str = "prophet"
    benchmark_value: Fraction | None = None
    share: Fraction | None = None


@report.register
def _report(result: SearchResult) -> Report:
    shown = report(result.exact)
    note = (
        f"The hardest instance in {result.evaluations:,} evaluations from seed {result.seed}. "
        "A harder one may exist."
    )
    return replace(shown, notes=[note, *shown.notes])


def search(
    *,
    constraint: str | Constraint | None = None,
    items: NumberLike,
    against: str | Policy = ONLINE,
    order: str | None = None,
    benchmark: str = "prophet",
    model: ModelLike = "mnl",
    outcomes: NumberLike = None,
    identical: bool = False,
    cardinality: NumberLike = None,
    beta: NumberLike = None,
    category: Mapping[str, NumberLike] | None = None,
    outside: NumberLike = None,
    seconds: NumberLike = None,
    evaluations: NumberLike = None,
    seed: NumberLike = 0,
    output: str | os.PathLike[str] | None = None,
    resume: bool = False,
    workers: NumberLike = None,
    scheduler: str | None = None,
    limits: Limits | None = None,
    progress: Callable[[SearchResult], None] | None = None,
) -> SearchResult:
    """Look for the instance on which the benchmark over the value of `against` is greatest.

    `against`, `model` and `constraint` may be your own, and the exact engines then steer.
    `constraint` may be left out where `cardinality`, `beta` or `category` implies it.
    It stops after `seconds` (60 if no budget is given) or `evaluations`, whichever comes first.
    Under `evaluations` alone, the result depends on `seed` and not on the workers. `output` keeps
    the best instance so far, beside its certificate and the state that `resume` goes on from.
    `limits` apply to each exact evaluation, and `progress` is given the best so far.
    """
    seller = read_seller(against, order, benchmark)
    setting = read_setting(
        model, constraint, seller, items, outcomes, identical, cardinality, beta, outside, category
    )
    require_within_reach(setting)
    if seconds is None and evaluations is None:
        seconds = _USUAL_SECONDS
    deadline = math.inf if seconds is None else time.monotonic() + read_positive("seconds", seconds)
    most: float = math.inf
    if evaluations is not None:
        most = read_count("evaluations", evaluations, LEAST_EVALUATIONS)
    seed = read_seed(seed)
    if resume and output is None:
        raise InputError("resume: it needs the output of the earlier search")
    checkpoint = None if output is None else Checkpoint(output, setting, seed)
    state = SearchState(0, 0) if checkpoint is None else checkpoint.begin(resume)
    run = _Run(setting, seed, replace(read_limits(limits), progress=None), state)
    tasks = len(list(islice(run.starts(most, math.inf), MOST_WORKERS)))
    try:
        with closing(open_executor(workers, scheduler, tasks)) as executor:
            for find in executor.map(run_start, run.starts(most, deadline)):
                if isinstance(find, Lost):
                    raise TooLargeError(f"a start of the search was lost: {find}")
                run.add(find)
                run.save(checkpoint)
                if progress is not None:
                    progress(run.result())
    finally:
        # An interrupt between two files must not leave an instance beside another's certificate.
        run.save(checkpoint)
    return run.result()


def _allowance(number: int) -> int:
    """The evaluations of a full start."""
    return min(_FIRST_START << min(number, 32), _LONGEST_START)


class _Run:
    """Starts are counted in their order, so ties and results do not depend on the workers."""

    def __init__(
        self, setting: SearchSetting, seed: int, limits: Limits, state: SearchState
    ) -> None:
        self.setting, self.seed, self.limits, self.state = setting, seed, limits, state
        self.evaluations = state.evaluations
        self.best = None if state.best is None else self._exactly(state.best)

    def _exactly(self, instance: Instance) -> OnlineResult | PolicyResult:
        return self.setting.seller.evaluate(Study(instance, self.limits))

    def starts(self, most: float, deadline: float) -> Iterator[Start]:
        """The starts that the budget still allows. The very first runs however late it is."""
        planned = self.state.evaluations
        for number in count(self.state.starts):
            allowed = int(min(_allowance(number), most - planned))
            seconds = deadline - time.monotonic()
            if allowed < LEAST_EVALUATIONS or (seconds <= 0 and number):
                return
            planned += allowed
            yield Start(self.setting, self.seed, number, allowed, seconds, self.limits)

    def add(self, find: StartResult) -> None:
        if self.best is None or find.ratio > (self.best.ratio or 0):
            self.best = self._exactly(find.instance)
        self.evaluations += find.evaluations
        # The last start of a budget runs again under a larger one, as if there had been no stop.
        # One that ran out of time does not, or short runs would repeat it for ever.
        if find.cut_short or find.evaluations == _allowance(self.state.starts):
            self.state = SearchState(self.state.starts + 1, self.evaluations)

    def save(self, checkpoint: Checkpoint | None) -> None:
        if checkpoint is not None and self.best is not None:
            checkpoint.save(replace(self.state, best=self.best.instance), self.best)

    def result(self) -> SearchResult:
        best = self.best
        assert best is not None
        assert best.ratio is not None
        policy = best if isinstance(best, PolicyResult) else None
        return SearchResult(
            against=self.setting.seller.against,
            order=best.order,
            ratio=best.ratio,
            prophet=best.prophet,
            value=best.value,
            guarantee=policy.guarantee if policy else None,
            holds=policy.holds if policy else None,
            seed=self.seed,
            evaluations=self.evaluations,
            method=best.method,
            instance=best.instance,
            exact=best,
            benchmark=self.setting.seller.benchmark,
            benchmark_value=best.benchmark_value,
            share=best.share,
        )

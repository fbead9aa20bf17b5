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
from prophet_exact.searching.executors import MOST_WORKERS, Lost, guarding, open_executor
from prophet_exact.searching.setting import SearchSetting, read_setting
from prophet_exact.searching.starts import Start, StartResult, require_within_reach, run_start

_USUAL_SECONDS = 60
# The first starts are short, so that there is soon something to save.
_FIRST_START, _LONGEST_START = 2_400, 153_600


@dataclass(frozen=True, repr=False)
class SearchResult(Result):
    """The hardest instance that `search` found.

    Its ratio is exact, and is a lower bound on the worst case: a harder instance may exist.

    Attributes
    ----------
    against : str
        "online", the name of a bundled policy, or the class name of your own.
    order : str
        The arrival order.
    ratio : Fraction or float
        `benchmark_value` over `value`. It is `math.inf` if only the value is 0.
    prophet : Fraction or None
        OPT. Under another benchmark it is None if it would be expensive to compute.
    value : Fraction
        The seller's expected revenue.
    guarantee : Fraction or None
        The proved bound on the policy's ratio, if a theorem covers this instance.
    holds : bool or None
        Whether the ratio is within the guarantee. None if there is no guarantee.
    seed : int
        The seed of the random starts.
    evaluations : int
        How many instances the optimiser scored, those before resuming included.
    method : str
        How the exact value was computed.
    instance : Instance
        The instance itself.
    exact : OnlineResult or PolicyResult
        What `online` or `policy` gives on the instance. `write_certificate` takes it.
    benchmark : str
        The numerator of the ratio: "prophet", "online" or "ex-ante".
    benchmark_value : Fraction or None
        That benchmark's value.
    share : Fraction or None
        The seller's share of the benchmark, which is one over the ratio.

    Examples
    --------
    >>> import prophet_exact as px
    >>> found = px.search(cardinality=1, items=2, evaluations=400, workers=1)
    >>> found.ratio == found.prophet / found.value == px.online(found.instance).ratio
    True
    """

    against: str
    order: str
    ratio: Ratio
    prophet: Fraction | None
    value: Fraction
    guarantee: Fraction | None
    holds: bool | None
    seed: int
    evaluations: int
    method: str
    instance: Instance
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
    outcomes: NumberLike | None = None,
    identical: bool = False,
    cardinality: NumberLike | None = None,
    beta: NumberLike | None = None,
    category: Mapping[str, NumberLike] | None = None,
    outside: NumberLike | None = None,
    seconds: NumberLike | None = None,
    evaluations: NumberLike | None = None,
    seed: NumberLike = 0,
    output: str | os.PathLike[str] | None = None,
    resume: bool = False,
    workers: NumberLike | None = None,
    scheduler: str | None = None,
    limits: Limits | None = None,
    progress: Callable[[SearchResult], None] | None = None,
) -> SearchResult:
    """Look for the instance on which a benchmark is the greatest multiple of a seller's value.

    Floats steer the search, and the instance that it ends with is evaluated exactly. With a
    class of your own, or a constraint whose limits overlap, every point is evaluated exactly,
    which is far slower.

    Parameters
    ----------
    constraint : str or Constraint, optional
        A kind ("none", "cardinality", "knapsack" or "categories"), a bundled object such as
        `Cardinality(2)`, or your own. An object's limits are kept as they are. Under the kind
        "knapsack" the search chooses the budget. Leave it out where `cardinality`, `beta` or
        `category` implies it.
    items : int
        The number of items.
    against : str or Policy, default "online"
        The seller: "online" for the optimal online policy, a bundled policy's name, or your own.
    order : str, optional
        The arrival order. The default is that of `online` or of `policy`.
    benchmark : {"prophet", "online", "ex-ante"}, default "prophet"
        The numerator of the ratio.
    model : str, ChoiceModel or a subclass of it, default "mnl"
        The choice model. The search chooses the parameters of a class, and keeps an object's.
    outcomes : int, optional
        The most outcomes of an item. The default is 2, or 3 for identical items.
    identical : bool, default False
        Whether all items are copies of one.
    cardinality : int, optional
        The limit k of the kind "cardinality". The default is 2, or 1 for up to two items.
    beta : number, optional
        Under a bundled constraint with a budget, the largest size as a share of it. Default 1.
    category : mapping of str to int, optional
        The limits of the kind "categories". The default is {"a": 1, "b": 1}.
    outside : number, optional
        The outside attraction of MNL or GAM, or your class's parameter of that name. Default 1.
    seconds : number, optional
        Stop after this long. The default is 60, or no limit if `evaluations` is given.
    evaluations : int, optional
        Stop after scoring at most this many instances. Under this budget alone, the result
        depends on `seed` and not on the workers.
    seed : int, default 0
        Chooses the random starts.
    output : str or path, optional
        Keeps the best instance so far. Beside hard.json stand hard.certificate.json and the
        state hard.search.json.
    resume : bool, default False
        Whether to go on from the state of `output`. The setting and the seed must be the same.
    workers : int, optional
        The number of local processes. The default is one for each core; 1 stays in this process.
    scheduler : str, optional
        The address of a Dask scheduler, to run on its cluster instead.
    limits : Limits, optional
        They apply to each exact evaluation, and not to the whole search.
    progress : callable, optional
        Called with the best `SearchResult` so far, whenever a start ends.

    Returns
    -------
    SearchResult
        The hardest instance found, with its exact ratio.

    Raises
    ------
    InputError
        If an argument is bad, or the saved state belongs to another search.
    TooLargeError
        If the setting is out of reach, or an exact evaluation passes `limits`.

    Examples
    --------
    >>> import prophet_exact as px
    >>> found = px.search(constraint=px.Cardinality(1), items=2, evaluations=2400, workers=1)
    >>> 1.9 < found.ratio < 2
    True
    >>> found.instance.constraint
    Cardinality(k=1)
    """
    seller = read_seller(against, order, benchmark)
    setting = read_setting(
        model, constraint, seller, items, outcomes, identical, cardinality, beta, outside, category
    )
    require_within_reach(setting)
    if seconds is None and evaluations is None:
        seconds = _USUAL_SECONDS
    deadline = math.inf if seconds is None else time.monotonic() + read_positive("seconds", seconds)
    budget: float = math.inf
    if evaluations is not None:
        budget = read_count("evaluations", evaluations, LEAST_EVALUATIONS)
    seed = read_seed(seed)
    if resume and output is None:
        raise InputError("resume: it needs the output of the earlier search")
    checkpoint = None if output is None else Checkpoint(output, setting, seed)
    state = SearchState(0, 0) if checkpoint is None else checkpoint.begin(resume)
    run = _Run(setting, seed, replace(read_limits(limits), progress=None), state)
    tasks = len(list(islice(run.starts(budget, math.inf), MOST_WORKERS)))
    outputs = () if checkpoint is None else checkpoint.paths
    try:
        with guarding(outputs), closing(open_executor(workers, scheduler, tasks)) as executor:
            for ended in executor.map(run_start, run.starts(budget, deadline)):
                if isinstance(ended, Lost):
                    raise TooLargeError(f"a start of the search was lost: {ended}")
                run.add(ended)
                run.save(checkpoint)
                if progress is not None:
                    progress(run.result())
    finally:
        # An interrupt between two files must not leave an instance beside another's certificate.
        run.save(checkpoint)
    return run.result()


def _allowance(number: int) -> int:
    """How many evaluations the start with this number gets, unless the budget ends first."""
    return min(_FIRST_START << min(number, 32), _LONGEST_START)


class _Run:
    """A search in progress: the starts to come, and the best result of those that have ended.

    Results are taken in the order of the starts, so the best does not depend on the workers.
    """

    def __init__(
        self, setting: SearchSetting, seed: int, limits: Limits, state: SearchState
    ) -> None:
        self.setting, self.seed, self.limits, self.state = setting, seed, limits, state
        self.evaluations = state.evaluations
        self.best = None if state.best is None else self._evaluated(state.best)

    def _evaluated(self, instance: Instance) -> OnlineResult | PolicyResult:
        return self.setting.seller.evaluate(Study(instance, self.limits))

    def starts(self, budget: float, deadline: float) -> Iterator[Start]:
        """The starts that the budget still allows. The very first runs however late it is."""
        planned = self.state.evaluations
        for number in count(self.state.starts):
            allowed = int(min(_allowance(number), budget - planned))
            seconds = deadline - time.monotonic()
            if allowed < LEAST_EVALUATIONS or (seconds <= 0 and number):
                return
            planned += allowed
            yield Start(self.setting, self.seed, number, allowed, seconds, self.limits)

    def add(self, ended: StartResult) -> None:
        """Take the result of the next start."""
        if self.best is None or ended.ratio > (self.best.ratio or 0):
            self.best = self._evaluated(ended.instance)
        self.evaluations += ended.evaluations
        # A start that the budget shortened does not count as done. So a search that resumes with a
        # larger budget runs it in full, and ends as if there had been no stop. A start that ran
        # out of time does count, or a series of short runs would repeat it for ever.
        if ended.cut_short or ended.evaluations == _allowance(self.state.starts):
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

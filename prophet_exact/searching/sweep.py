"""Many cases, one row each: a construction or a family over a grid, or instances and files."""

import os
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import Any, TypeAlias

from prophet_exact.analysis.results import PolicyResult, Ratio, Result
from prophet_exact.analysis.sellers import ONLINE, Seller, read_seller
from prophet_exact.analysis.study import Study
from prophet_exact.families.constructions import RECIPES, Recipe, shown_settings
from prophet_exact.families.rewards import RewardList
from prophet_exact.policies.own import Policy
from prophet_exact.problem.errors import InputError, TooLargeError, printable, unknown
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Limits, read_limits
from prophet_exact.problem.numbers import NumberLike
from prophet_exact.reading.loading import ENDINGS, load, loads
from prophet_exact.reports.report import Bound, Cell, Report, report, table_of
from prophet_exact.reports.result_reports import ratio_cells
from prophet_exact.searching.checkpoint import COMPANION_ENDINGS
from prophet_exact.searching.executors import Lost, open_executor
from prophet_exact.searching.grids import as_given, grid_points

#: What `sweep` takes: a file or a folder, an instance, or a dictionary with the keys of a file.
SweepSource: TypeAlias = str | os.PathLike[str] | Instance | Mapping[str, Any]
#: The same once folders are expanded, so that a path is that of a file.
_CaseSource: TypeAlias = str | Instance | Mapping[str, Any]

#: The endings of the files that a folder gives: text files and Excel workbooks.
_ENDINGS = (*ENDINGS, ".xlsx", ".xlsm", ".xltx", ".xltm")
#: Hidden files, and the lock file that Excel puts beside a workbook while it is open.
_HIDDEN_PREFIXES = (".", "~$")
_MOST_NAMES_SHOWN = 5


@dataclass(frozen=True, repr=False)
class SweepRow(Result):
    """One case of a sweep, against one seller.

    A quantity that was not computed is None.

    Attributes
    ----------
    case : str
        The construction's name, the file's path, or "instance 3" for the third source.
    settings : mapping of str to Fraction or str
        The values of the parameters at this point of the grid.
    against, order : str
        The seller and the arrival order.
    status : {"ok", "bad-input", "too-large"}
        Unless it is "ok", `error` says what went wrong.
    prophet, gamma : Fraction or None
        OPT, and the chance that the prophet's set sells. Under another benchmark they are None
        if they would be expensive to compute.
    value : Fraction or None
        The seller's expected revenue.
    ratio : Fraction, float or None
        `benchmark_value` over `value`. It is `math.inf` if only the value is 0.
    guarantee : Fraction or None
        The proved bound on the policy's ratio, if a theorem covers this case.
    holds : bool or None
        Whether the ratio is within the guarantee.
    method : str or None
        How the value was computed.
    error : str or None
        Why the case has no value.
    benchmark : str
        The numerator of the ratio: "prophet", "online" or "ex-ante".
    benchmark_value : Fraction or None
        That benchmark's value.
    share : Fraction or None
        The seller's share of the benchmark, which is one over the ratio.

    Examples
    --------
    >>> import prophet_exact as px
    >>> good, bad = px.sweep("two-item", {"kappa": ["1/2"], "delta": "1/100,2"}, workers=1).rows
    >>> good.status, good.prophet
    ('ok', Fraction(299, 200))
    >>> bad.status, bad.prophet
    ('bad-input', None)
    """

    case: str
    settings: Mapping[str, Fraction | str]
    against: str
    order: str
    status: str = "ok"
    prophet: Fraction | None = None
    gamma: Fraction | None = None
    value: Fraction | None = None
    ratio: Ratio | None = None
    guarantee: Fraction | None = None
    holds: bool | None = None
    method: str | None = None
    error: str | None = None
    benchmark: str = "prophet"
    benchmark_value: Fraction | None = None
    share: Fraction | None = None


@dataclass(frozen=True, repr=False)
class SweepResult(Result):
    """The table that `sweep` returns. `to_csv` and `to_json` write it.

    Attributes
    ----------
    rows : tuple of SweepRow
        In the order of the sources, then of the grid, whose last parameter changes fastest, and
        then of the sellers.

    Examples
    --------
    >>> import prophet_exact as px
    >>> table = px.sweep("split-tight", against=["split", "online"], workers=1)
    >>> [(row.against, row.order) for row in table.rows]
    [('split', 'almighty'), ('online', 'given')]
    """

    rows: tuple[SweepRow, ...]


def _cells(row: SweepRow) -> dict[str, Cell]:
    return {
        "case": row.case,
        **row.settings,
        "against": row.against,
        "order": row.order,
        "prophet": row.prophet,
        "gamma": row.gamma,
        "value": row.value,
        f"{row.benchmark} benchmark": None if row.benchmark == "prophet" else row.benchmark_value,
        **ratio_cells(row.ratio),
        "guarantee": None if row.guarantee is None else Bound(row.guarantee, "up"),
        "verdict": {True: "holds", False: "FAILS", None: None}[row.holds],
        "status": row.status,
        "error": row.error,
    }


@report.register
def _report(result: SweepResult | SweepRow) -> Report:
    rows = result.rows if isinstance(result, SweepResult) else (result,)
    settings = [name for row in rows for name in row.settings]
    cells = list(map(_cells, rows))
    title = f"Sweep: {len(rows):,} row{'s' * (len(rows) != 1)}"
    return Report(title, table_of(cells, order=["case", *settings, *cells[0]]))


@dataclass(frozen=True)
class _Case:
    """One task of a sweep: a source at one point of the grid."""

    name: str
    #: An instance, a construction's checked settings, or why there is neither.
    content: Instance | dict[str, Any] | InputError
    settings: Mapping[str, Fraction | str]

    def blank_rows(self, sellers: Sequence[Seller]) -> list[SweepRow]:
        """A row for each seller, without any values yet."""
        return [
            SweepRow(
                self.name,
                self.settings,
                seller.against,
                seller.order.name,
                benchmark=seller.benchmark,
            )
            for seller in sellers
        ]


def sweep(
    source: SweepSource | Iterable[SweepSource],
    grid: Mapping[str, Any] | None = None,
    *,
    against: str | Policy | Iterable[str | Policy] | None = None,
    order: str | None = None,
    benchmark: str = "prophet",
    workers: NumberLike | None = None,
    scheduler: str | None = None,
    limits: Limits | None = None,
    reader: Callable[..., Instance] = load,
    progress: Callable[[int, int], None] | None = None,
) -> SweepResult:
    """Evaluate a construction, families, files, folders or instances at every point of a grid.

    Every value is exact. A bad or oversized case is reported in its row, and the rest go on.

    Parameters
    ----------
    source : str, path, Instance, dict, or an iterable of these
        The name of one construction; or files, folders, instances, and dictionaries with the
        keys of a file. A folder gives its instance files and workbooks, sorted by name, and a
        warning names what it leaves out.
    grid : mapping, optional
        Each parameter's values: a list, or text such as "1/10,1/100" or "1/10:9/10:1/10", which
        is FIRST:LAST:STEP. It may have at most 100,000 points.
    against : str, Policy, or an iterable of these, optional
        The sellers: "online", a bundled policy's name, or your own. Each gets a row for each
        case. The default is the construction's own seller, or else "online".
    order : str, optional
        The arrival order. The default is the construction's own for its own seller, and
        otherwise that of `online` or of `policy`.
    benchmark : {"prophet", "online", "ex-ante"}, default "prophet"
        The numerator of the ratio.
    workers : int, optional
        The number of local processes. The default is one for each core; 1 stays in this process.
    scheduler : str, optional
        The address of a Dask scheduler, to run on its cluster instead.
    limits : Limits, optional
        They apply to each case apart.
    reader : callable, default `load`
        Reads each file, as `functools.partial(load, budget=6)` would. Under a grid it is also
        passed `settings=`.
    progress : callable, optional
        Called after each case, with the number of cases done and their total.

    Returns
    -------
    SweepResult
        One row for each case and seller.

    Raises
    ------
    InputError
        If an argument is bad, or there is no case.
    TooLargeError
        If the grid has too many points, or the cluster is lost.

    Examples
    --------
    >>> import prophet_exact as px
    >>> table = px.sweep("two-item", {"kappa": "1/4:3/4:1/4", "delta": ["1/100"]}, workers=1)
    >>> [str(row.prophet) for row in table.rows]
    ['499/400', '299/200', '697/400']
    """
    grid = {} if grid is None else grid
    usual_order: str | None
    if isinstance(source, str) and source in RECIPES:
        usual_seller, usual_order = RECIPES[source].against, RECIPES[source].order
        total, cases = _recipe_cases(RECIPES[source], grid)
    else:
        usual_seller, usual_order = ONLINE, None
        total, cases = _source_cases(expand(source), grid, reader)
    names = against if isinstance(against, Iterable) and not isinstance(against, str) else [against]
    sellers = [
        read_seller(
            name, usual_order if order is None and name == usual_seller else order, benchmark
        )
        for name in (usual_seller if name is None else name for name in names)
    ]
    if not sellers:
        raise InputError("against: name at least one seller")
    evaluate = partial(_evaluate, sellers, replace(read_limits(limits), progress=None))
    rows: list[SweepRow] = []
    # For each case that has begun, the rows to report if its worker dies.
    blanks: list[list[SweepRow]] = []

    def tasks() -> Iterator[_Case]:
        for case in cases:
            blanks.append(case.blank_rows(sellers))
            yield case

    with closing(open_executor(workers, scheduler, total)) as executor:
        for index, answer in enumerate(executor.map(evaluate, tasks())):
            if isinstance(answer, Lost):
                answer = [_failed(row, answer) for row in blanks[index]]
            rows += answer
            if progress is not None:
                progress(index + 1, total)
    return SweepResult(tuple(rows))


def _evaluate(sellers: Sequence[Seller], limits: Limits, case: _Case) -> list[SweepRow]:
    rows, content = case.blank_rows(sellers), case.content
    try:
        if isinstance(content, InputError):
            raise content
        instance = RECIPES[case.name].build(**content) if isinstance(content, dict) else content
        study = Study(instance, limits)
        if sellers[0].benchmark == "prophet" or study.prophet_if_quick() is not None:
            prophet = study.prophet()
            rows = [replace(row, prophet=prophet.value, gamma=prophet.gamma) for row in rows]
    except (InputError, TooLargeError, MemoryError) as error:
        return [_failed(row, error) for row in rows]
    return [_filled(row, seller, study) for row, seller in zip(rows, sellers, strict=True)]


def _filled(row: SweepRow, seller: Seller, study: Study) -> SweepRow:
    try:
        result = seller.evaluate(study)
    except (InputError, TooLargeError, MemoryError) as error:
        return _failed(row, error)
    if isinstance(result, PolicyResult):
        row = replace(row, guarantee=result.guarantee, holds=result.holds)
    row = replace(row, benchmark_value=result.benchmark_value, share=result.share)
    return replace(row, value=result.value, ratio=result.ratio, method=result.method)


def _failed(row: SweepRow, cause: object) -> SweepRow:
    status = "bad-input" if isinstance(cause, InputError) else "too-large"
    return replace(row, status=status, error=str(cause) or "out of memory")


def _source_cases(
    sources: Sequence[_CaseSource], grid: Mapping[str, Any], reader: Callable[..., Instance]
) -> tuple[int, Iterator[_Case]]:
    """How many cases there are, and the cases. Each is read only when it is needed."""
    points = grid_points(grid)
    cases = (
        _read_case(reader, number, source, point)
        for number, source in enumerate(sources, start=1)
        for point in points
    )
    return len(sources) * len(points), cases


def _recipe_cases(recipe: Recipe, grid: Mapping[str, Any]) -> tuple[int, Iterator[_Case]]:
    """How many cases a construction has on this grid, and the cases."""
    lists = [key.name for key in recipe.parameters if isinstance(key, RewardList)]
    points = grid_points(grid, whole=lists)
    for name in points[0]:
        recipe.parameter(name)  # An unknown name is refused once, and not in every row.
    return len(points), map(partial(_recipe_case, recipe), points)


def _recipe_case(recipe: Recipe, point: dict[str, object]) -> _Case:
    try:
        settings = recipe.read(point)
    except InputError as error:
        return _Case(recipe.name, error, as_given(point))
    return _Case(recipe.name, settings, shown_settings(settings))


def expand(source: SweepSource | Iterable[SweepSource]) -> list[_CaseSource]:
    """The instances and files of a source. A folder gives its instance files, sorted by name."""
    single = isinstance(source, str | Mapping) or not isinstance(source, Iterable)
    if single and isinstance(source, str | os.PathLike) and not os.path.lexists(source):
        raise unknown("construction, file or folder", os.fspath(source), RECIPES)
    found: list[_CaseSource] = []
    for entry in [source] if single else source:  # type: ignore[union-attr]
        if isinstance(entry, Instance | Mapping):
            found.append(entry)
        elif not isinstance(entry, str | os.PathLike):
            raise InputError("expected a construction's name, or instances, files and folders")
        elif os.path.isdir(entry):
            found += _files_in(Path(entry))
        else:
            found.append(os.fspath(entry))
    if not found:
        raise InputError(f"there is no instance to sweep: no file ends in {', '.join(_ENDINGS)}")
    return found


def _files_in(folder: Path) -> list[str]:
    """The folder's instance files by name. A warning names the visible entries that are not."""
    place = printable(str(folder))
    try:
        entries = sorted(folder.iterdir())
        visible = [path for path in entries if not path.name.startswith(_HIDDEN_PREFIXES)]
        is_taken = {path: _is_instance_file(path) for path in visible}
    except OSError as error:
        raise InputError(f"{place}: cannot be read: {error.strerror}") from None
    if left_out := [printable(path.name) for path in visible if not is_taken[path]]:
        names = ", ".join(left_out[:_MOST_NAMES_SHOWN])
        if len(left_out) > _MOST_NAMES_SHOWN:
            names += f" and {len(left_out) - _MOST_NAMES_SHOWN:,} more"
        warnings.warn(
            f"{place}: left out {names}. A folder gives its {', '.join(_ENDINGS)} files, without "
            "subfolders or a search's certificate and state; name any other source by itself",
            stacklevel=4,
        )
    return [str(path) for path in visible if is_taken[path]]


def _is_instance_file(path: Path) -> bool:
    if path.suffix.lower() not in _ENDINGS or path.name.endswith(COMPANION_ENDINGS):
        return False
    # A broken link is taken, so that its row reports it.
    return path.is_file() or not path.exists()


def _read_case(
    reader: Callable[..., Instance], number: int, source: _CaseSource, point: dict[str, object]
) -> _Case:
    """Files are read here, so that a cluster's workers need not see them."""
    name, settings = source if isinstance(source, str) else f"instance {number}", as_given(point)
    keywords = {"settings": point} if point else {}
    try:
        if isinstance(source, Instance):
            if point:
                raise InputError("an Instance has no parameters; pass a family or its file")
            return _Case(name, source, settings)
        read: Callable[..., Instance] = reader if isinstance(source, str) else loads
        return _Case(name, read(source, **keywords), settings)
    except InputError as error:
        return _Case(name, error, settings)

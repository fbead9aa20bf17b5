"""The reports of the prophet, the policies, the online optimum, its decisions and its bars."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from prophet_exact.analysis.bar_table import BarTable
from prophet_exact.analysis.curves import ThresholdCurve
from prophet_exact.analysis.enclosures import EnclosedPolicy
from prophet_exact.analysis.results import (
    AssortmentResult,
    Certification,
    OnlineResult,
    PolicyResult,
    ProphetResult,
    Ratio,
    share_of,
)
from prophet_exact.analysis.strategies import Decision, ThresholdStrategy
from prophet_exact.policies.rules import adds_up
from prophet_exact.problem.constraints import constraint_summary
from prophet_exact.problem.errors import InputError
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.models import model_summary
from prophet_exact.problem.numbers import brief_text, exact_text
from prophet_exact.problem.option_names import option
from prophet_exact.problem.orders import GIVEN, ORDERS
from prophet_exact.reports.decimals import decimal_text
from prophet_exact.reports.report import (
    Bound,
    Cell,
    Report,
    Table,
    Truncated,
    overview,
    report,
    table_of,
)

# A table of bars with longer fractions, or more stocks, than these is shown in decimals alone.
_LONGEST_DENOMINATOR, _MOST_STOCKS_WITH_FRACTIONS = 10_000, 3

_BENCHMARKS = {
    "prophet": "the prophet's expected revenue",
    "online": "the online optimum's expected revenue under the same order",
    "ex-ante": "the ex-ante bound",
}


def setting(instance: Instance) -> str:
    """The instance in a few words."""
    size = len(instance.names)
    model, constraint = model_summary(instance.model), constraint_summary(instance.constraint)
    return f"{size} item{'s' * (size != 1)}, {model}, {constraint}"


def threshold_cells(thresholds: Sequence[Fraction]) -> dict[str, Cell]:
    """Thresholds round down: one that is a little too high keeps no guarantee."""
    names = [[], ["threshold"], ["small threshold", "large threshold"]][len(thresholds)]
    return dict(zip(names, map(Truncated, thresholds), strict=True))


def ratio_cells(ratio: Ratio | None) -> dict[str, Cell]:
    """On one instance the ratio bounds the worst case from below, and the share from above."""
    if ratio is None:
        return {"ratio": None, "share": None}
    return {"ratio": Bound(ratio, "down"), "share": Bound(share_of(ratio), "up")}


def ratio_note(benchmark: str) -> str:
    """The remark that says what the ratio and the share are."""
    return (
        f"The ratio is {_BENCHMARKS[benchmark]} over the seller's revenue: lower is better. "
        "The share is its inverse."
    )


def order_note(order: str, detail: str = "") -> str:
    """The remark that says what an order means."""
    return f"Order {order}: {ORDERS[order].description}{detail}."


def verdict_note(policies: Sequence[PolicyResult | EnclosedPolicy]) -> str:
    """The verdict of `certify`, in a sentence."""
    if not policies:
        return "No policy has a guarantee on this instance."
    if failing := [policy.name for policy in policies if policy.holds is False]:
        return f"The guarantee FAILS on this instance for {', '.join(failing)}."
    if undecided := [policy.name for policy in policies if policy.holds is None]:
        return f"The verdict is undecided for {', '.join(undecided)}; lower the tolerance."
    return "Every guarantee holds on this instance: no policy's ratio is above its own."


def without_rules(
    notes: Iterable[str], policies: Iterable[PolicyResult | EnclosedPolicy]
) -> list[str]:
    """The notes, less the rules of these policies, which would swamp a short table."""
    strategies = (policy.strategy for policy in policies)
    rules = {strategy.rule for strategy in strategies if isinstance(strategy, ThresholdStrategy)}
    return [note for note in notes if note not in rules]


def sales_cell(instance: Instance, sales: Fraction) -> Cell:
    """The chance of a sale, which says nothing where every kept item pays."""
    return None if adds_up(instance.model) else sales


def methods_note(methods: Iterable[str]) -> str:
    """The remark that names the methods."""
    distinct = dict.fromkeys(name for method in methods for name in method.split("; "))
    return f"Computed by: {'; '.join(distinct)}."


def _row(result: ProphetResult | PolicyResult | OnlineResult) -> dict[str, Cell]:
    if isinstance(result, ProphetResult):
        sales = sales_cell(result.instance, result.gamma)
        return {"seller": "prophet", "revenue": result.value, "chance of a sale": sales}
    row: dict[str, Cell] = {"seller": "optimal online", "order": result.order}
    row["revenue"] = result.value
    row |= ratio_cells(result.ratio)
    if result.benchmark not in (None, "prophet"):
        row[f"{result.benchmark} benchmark"] = result.benchmark_value
    if isinstance(result, PolicyResult):
        row["seller"] = f"policy {result.name}"
        row |= threshold_cells(result.thresholds)
        if result.guarantee is not None:
            row["guarantee"] = Bound(result.guarantee, "up")
            row["verdict"] = "holds" if result.holds else "FAILS"
    row["arrival"] = ", ".join(result.arrival) if result.arrival else None
    return row


_COLUMNS = (
    "instance",
    "seller",
    "order",
    "threshold",
    "small threshold",
    "large threshold",
    "revenue",
    "chance of a sale",
    "online benchmark",
    "ex-ante benchmark",
    "ratio",
    "share",
    "guarantee",
    "verdict",
    "arrival",
)


def _compare(
    results: Sequence[ProphetResult | PolicyResult | OnlineResult], notes: Sequence[str] = ()
) -> Report:
    rows = [_row(result) for result in results]
    instances = list({id(result.instance): result.instance for result in results}.values())
    titles = [setting(instance) for instance in instances]
    if len(instances) > 1:
        numbers = {id(instance): str(number) for number, instance in enumerate(instances, start=1)}
        titles = [f"({number}) {title}" for number, title in enumerate(titles, start=1)]
        for row, result in zip(rows, results, strict=True):
            row["instance"] = numbers[id(result.instance)]
    table = table_of(rows, _COLUMNS)
    sellers = [result for result in results if not isinstance(result, ProphetResult)]
    remarks = [ratio_note(seller.benchmark) for seller in sellers if seller.benchmark]
    for seller in sellers:
        named = " under arrival" if seller.order == GIVEN.name and seller.arrival else ""
        remarks.append(order_note(seller.order, named))
    remarks += [note for result in results for note in result.notes]
    methods = methods_note(result.method for result in results)
    return Report("; ".join(titles), table, [*dict.fromkeys(remarks), *notes, methods])


@report.register
def _single(result: ProphetResult | PolicyResult | OnlineResult) -> Report:
    return _compare([result])


def _parts(result: object) -> list[ProphetResult | PolicyResult | OnlineResult]:
    if isinstance(result, Certification):
        return [result.prophet, *result.policies, *([result.online] if result.online else [])]
    if isinstance(result, ProphetResult | PolicyResult | OnlineResult):
        return [result]
    raise InputError("a list to tabulate holds results of certify, prophet, policy and online")


@report.register
def _certification(result: Certification) -> Report:
    return _compare(_parts(result), result.notes)


@report.register(list)
@report.register(tuple)
def _several(results: Sequence[object]) -> Report:
    decisions = [row for row in results if isinstance(row, Decision)]
    if len(decisions) == len(results):
        return _decisions(decisions)
    certifications = (result for result in results if isinstance(result, Certification))
    notes = [note for certification in certifications for note in certification.notes]
    return _compare([part for result in results for part in _parts(result)], notes)


@report.register
def _curve(curve: ThresholdCurve) -> Report:
    names = list(threshold_cells(curve.paper.thresholds))
    rows: list[list[Cell]] = [
        [name, math.inf if end is None else Truncated(end), value]
        for name, steps in zip(names, curve.steps, strict=True)
        for end, value in steps
    ]
    best = " and ".join(map(brief_text, curve.best.thresholds))
    title = f"Policy {curve.paper.name}, {curve.paper.order} order: {setting(curve.instance)}"
    notes = [f"Best: {best}."]
    if curve.unsettled:
        cut = ", ".join(decimal_text(end, "down")[0] for end, _ in curve.unsettled)
        notes.append(f"The steps at {cut} run on a little, by at most a billionth of their end.")
    return Report(title, Table(["varying", "up to", "revenue"], rows), notes)


@report.register
def _assortment(result: AssortmentResult) -> Report:
    row: dict[str, Cell] = {"seller": "prophet", "offers": ", ".join(result.offered) or "nothing"}
    row |= {"revenue": result.value, "chance of a sale": sales_cell(result.instance, result.sales)}
    table = table_of([row])
    return Report(setting(result.instance), table, [methods_note([result.method])])


def _listing(outcomes: Mapping[str, int | None]) -> str:
    return "; ".join(name if at is None else f"{name}={at}" for name, at in outcomes.items())


def _decisions(decisions: Sequence[Decision]) -> Report:
    rows: list[list[Cell]] = [
        [
            row.item,
            str(row.outcome),
            _listing(row.held),
            _listing(row.dropped),
            "keep" if row.accept else "drop",
            row.revenue,
            "; ".join(map(exact_text, row.held_revenues.values())),
        ]
        for row in decisions
    ]
    # Scripts may read the first five columns by their places.
    columns = ["item", "outcome", "held", "dropped", "decision", "revenue", "held revenues"]
    note = "Outcomes count from 0. The revenues are those of the outcome and of the items held."
    return Report("Decisions of the optimal online policy", Table(columns, rows), [note])


@report.register
def _bars(table: BarTable) -> Report:
    stocks = sorted({stock for row in table.bars.values() for stock in row}, reverse=True)
    rows: list[list[Cell]] = [
        [name, str(turn), *map(row.get, stocks)]
        for turn, (name, row) in zip(table.turns, table.bars.items(), strict=True)
    ]
    notes = ["Keep an item if its reward is above the bar. The stock is how many more may be kept."]
    if len(stocks) > 1:
        notes.append("A blank is a stock that cannot occur so early.")
    if table.abridged:
        notes.append(f"For every item and stock, use {option('--bars', 'strategy.bars()')}.")
    columns = ["item", "turn", *(f"stock {stock}" for stock in stocks)]
    title = f"Bars of the optimal online policy: {setting(table.instance)}"
    return Report(title, Table(columns, rows), notes)


@overview.register
def _bars_in_a_grid(table: BarTable) -> Report:
    is_short = all(
        len(row) <= _MOST_STOCKS_WITH_FRACTIONS
        and all(bar.denominator <= _LONGEST_DENOMINATOR for bar in row.values())
        for row in table.bars.values()
    )
    return replace(_bars(table), with_fractions=is_short)

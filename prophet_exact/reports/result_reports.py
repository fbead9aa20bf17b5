"""The reports of the prophet, the policies, the online optimum and decision tables."""

import math
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction

from prophet_exact.analysis.curves import ThresholdCurve
from prophet_exact.analysis.results import (
    AssortmentResult,
    Certification,
    OnlineResult,
    PolicyResult,
    ProphetResult,
)
from prophet_exact.analysis.strategies import Decision
from prophet_exact.policies.rules import adds_up
from prophet_exact.problem.constraints import constraint_summary
from prophet_exact.problem.errors import InputError
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.models import model_summary
from prophet_exact.problem.numbers import brief_text
from prophet_exact.reports.decimals import decimal_text
from prophet_exact.reports.report import Bound, Cell, Report, Table, report, table_of

_ORDERS = {
    "given": "the items arrive as listed",
    "worst": "the fixed order that earns least",
    "best": "the fixed order that earns most",
    "random": "every order is equally likely",
    "adaptive": "an adversary picks each next item from what has happened so far",
    "almighty": "an adversary sees every outcome, then picks the order",
}
_RATIO = "The ratio is the prophet's expected revenue over the seller's: lower is better."


def setting(instance: Instance) -> str:
    """The instance in a few words."""
    size = len(instance.names)
    model, constraint = model_summary(instance.model), constraint_summary(instance.constraint)
    return f"{size} item{'s' * (size != 1)}, {model}, {constraint}"


def threshold_cells(thresholds: Sequence[Fraction]) -> dict[str, Cell]:
    """Thresholds round down: one that is a little too high keeps no guarantee."""
    names = ["small threshold", "large threshold"] if thresholds[1:] else ["threshold"]
    return {name: Bound(one, "down") for name, one in zip(names, thresholds, strict=True)}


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
    # A ratio on one instance is a lower bound on the worst case.
    row["ratio"] = None if result.ratio is None else Bound(result.ratio, "down")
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
    "ratio",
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
    remarks = [_RATIO] if "ratio" in table.columns else []
    for result in results:
        if not isinstance(result, ProphetResult):
            remarks.append(f"Order {result.order}: {_ORDERS[result.order]}.")
    for result in results:
        remarks.extend(result.notes if isinstance(result, PolicyResult) else ())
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
    notes = [note for one in results if isinstance(one, Certification) for note in one.notes]
    return _compare([part for result in results for part in _parts(result)], notes)


@report.register
def _curve(curve: ThresholdCurve) -> Report:
    names = list(threshold_cells(curve.paper.thresholds))
    rows: list[list[Cell]] = [
        [name, math.inf if end is None else Bound(end, "down"), value]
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
    rows = [
        [
            row.item,
            str(row.outcome),
            _listing(row.held),
            _listing(row.dropped),
            "keep" if row.accept else "drop",
        ]
        for row in decisions
    ]
    table = Table(["item", "outcome", "held", "dropped", "decision"], rows)
    return Report("Decisions of the optimal online policy", table, ["Outcomes count from 0."])

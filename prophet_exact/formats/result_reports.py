"""The reports of the prophet, the policies, the online optimum and decision tables."""

from collections.abc import Mapping, Sequence

from prophet_exact.analysis.results import (
    AssortmentResult,
    Certification,
    OnlineResult,
    PolicyResult,
    ProphetResult,
)
from prophet_exact.analysis.strategies import Decision
from prophet_exact.formats.report import Bound, Cell, Report, Table, report
from prophet_exact.problem.constraints import Cardinality, Knapsack, Unconstrained
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.numbers import brief_text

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
    constraint, size = instance.constraint, len(instance.names)
    limit = "no constraint" if type(constraint) is Unconstrained else type(constraint).__name__
    if type(constraint) is Cardinality:
        limit = f"at most {brief_text(constraint.k)} kept"
    if type(constraint) is Knapsack:
        limit = f"budget {brief_text(constraint.budget)}"
    return f"{size} item{'s' * (size != 1)}, {type(instance.model).__name__} choice, {limit}"


def _row(result: ProphetResult | PolicyResult | OnlineResult) -> dict[str, Cell]:
    if isinstance(result, ProphetResult):
        return {"seller": "prophet", "revenue": result.value, "chance of a sale": result.gamma}
    row: dict[str, Cell] = {"seller": "optimal online", "order": result.order}
    row["revenue"] = result.value
    # A ratio on one instance is a lower bound on the worst case.
    row["ratio"] = None if result.ratio is None else Bound(result.ratio, "down")
    if isinstance(result, PolicyResult):
        row["seller"] = f"policy {result.name}"
        names = ["small threshold", "large threshold"] if result.thresholds[1:] else ["threshold"]
        row.update(zip(names, result.thresholds, strict=True))
        if result.guarantee is not None:
            row["guarantee"] = Bound(result.guarantee, "up")
            row["verdict"] = "holds" if result.holds else "FAILS"
    row["arrival"] = ", ".join(result.arrival) if result.arrival else None
    return row


_COLUMNS = (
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
    columns = [name for name in _COLUMNS if any(row.get(name) is not None for row in rows)]
    remarks = [_RATIO] if "ratio" in columns else []
    for result in results:
        if not isinstance(result, ProphetResult):
            remarks.append(f"Order {result.order}: {_ORDERS[result.order]}.")
    for result in results:
        remarks.extend(result.notes if isinstance(result, PolicyResult) else ())
    methods = "; ".join(dict.fromkeys(result.method for result in results))
    return Report(
        setting(results[0].instance),
        Table(columns, [[row.get(name) for name in columns] for row in rows]),
        [*dict.fromkeys(remarks), *notes, f"Computed by: {methods}."],
    )


@report.register
def _single(result: ProphetResult | PolicyResult | OnlineResult) -> Report:
    return _compare([result])


@report.register
def _certification(result: Certification) -> Report:
    optimum = [] if result.online is None else [result.online]
    return _compare([result.prophet, *result.policies, *optimum], result.notes)


@report.register
def _assortment(result: AssortmentResult) -> Report:
    row: list[Cell] = [
        "prophet",
        ", ".join(result.offered) or "nothing",
        result.value,
        result.sales,
    ]
    table = Table(["seller", "offers", "revenue", "chance of a sale"], [row])
    return Report(setting(result.instance), table, [f"Computed by: {result.method}."])


def _listing(outcomes: Mapping[str, int | None]) -> str:
    return "; ".join(name if at is None else f"{name}={at}" for name, at in outcomes.items())


def decision_report(decisions: Sequence[Decision]) -> Report:
    """A decision table."""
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

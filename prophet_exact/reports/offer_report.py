"""The report of `decide`."""

from prophet_exact.analysis.deciding import DecidedOffers
from prophet_exact.reports.report import Cell, Report, Table, report
from prophet_exact.reports.result_reports import setting
from prophet_exact.reports.terminal import cell_text

_BAR = "The bar is the revenue at which the answer turns; it is empty where no revenue would do."


@report.register
def _decided_offers(result: DecidedOffers) -> Report:
    rows: list[list[Cell]] = [
        [decision.item, decision.revenue, decision.bar, "keep" if decision.keep else "drop"]
        for decision in result.decisions
    ]
    seller = "the optimal online policy" if result.seller == "online" else f"policy {result.seller}"
    notes = [_BAR, *result.notes]
    if result.revenue is not None:
        kept = sum(decision.keep for decision in result.decisions)
        earned = cell_text(result.revenue)
        notes.insert(0, f"Kept {kept:,} of {len(rows):,}. The kept set's revenue is {earned}.")
    return Report(
        f"Decisions of {seller}: {setting(result.instance)}",
        Table(["item", "revenue", "bar", "decision"], rows),
        notes,
        with_fractions=False,
    )

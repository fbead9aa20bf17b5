"""The reports of enclosures and estimates. Their column names say which they are."""

from collections.abc import Sequence
from fractions import Fraction

from prophet_exact.analysis.enclosures import EnclosedCertification, EnclosedPolicy, EnclosedProphet
from prophet_exact.analysis.sampling import EstimatedPolicy, EstimatedProphet
from prophet_exact.policies.rules import adds_up
from prophet_exact.reports.report import Bound, Cell, Report, report, table_of
from prophet_exact.reports.result_reports import methods_note, sales_cell, setting, threshold_cells

_VERDICTS = {True: "holds", False: "FAILS", None: "undecided"}


def _ends(name: str, ends: Sequence[Fraction | float] | None) -> dict[str, Cell]:
    if ends is None:
        return {}
    return {f"{name} at least": Bound(ends[0], "down"), f"{name} at most": Bound(ends[1], "up")}


def _enclosed_row(result: EnclosedProphet | EnclosedPolicy) -> dict[str, Cell]:
    if isinstance(result, EnclosedProphet):
        sales = _ends("chance of a sale", None if adds_up(result.instance.model) else result.gamma)
        return {"seller": "prophet", **_ends("revenue", result.value), **sales}
    row: dict[str, Cell] = {"seller": f"policy {result.name}"}
    row |= threshold_cells([threshold.lower for threshold in result.thresholds])
    row |= _ends("revenue", result.value) | _ends("ratio", result.ratio)
    if result.guarantee is not None:
        row |= {
            "guarantee": Bound(result.guarantee.upper, "up"),
            "verdict": _VERDICTS[result.holds],
        }
    return row


@report.register
def _enclosed(result: EnclosedProphet | EnclosedPolicy | EnclosedCertification) -> Report:
    parts: Sequence[EnclosedProphet | EnclosedPolicy]
    if isinstance(result, EnclosedCertification):
        parts, notes = [result.prophet, *result.policies], result.notes
    else:
        parts, notes = [result], ()
    own = [note for part in parts if isinstance(part, EnclosedPolicy) for note in part.notes]
    return Report(
        f"Rigorous enclosure: {setting(result.instance)}",
        table_of([_enclosed_row(part) for part in parts]),
        [*own, *notes, methods_note(part.method for part in parts)],
    )


@report.register
def _estimated(result: EstimatedProphet | EstimatedPolicy) -> Report:
    row: dict[str, Cell]
    if isinstance(result, EstimatedProphet):
        row = {"seller": "prophet (estimate)", "sample mean": result.value}
        row["sampled chance of a sale"] = sales_cell(result.instance, result.gamma)
        row |= _ends("likely", result.interval)
    else:
        row = {"seller": f"policy {result.name} (estimate)", "order": result.order}
        row |= threshold_cells(result.thresholds)
        row["revenue"] = result.value
        if result.guarantee is not None:
            row["likely guarantee"] = Bound(result.guarantee, "up")
    row["confidence"] = Bound(result.confidence, "down")
    notes = [*result.notes, methods_note([result.method])]
    return Report(f"Estimate: {setting(result.instance)}", table_of([row]), notes)

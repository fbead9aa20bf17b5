"""The reports of enclosures and estimates. Their column names say which they are."""

from collections.abc import Sequence
from fractions import Fraction
from typing import TypeAlias

from prophet_exact.analysis.enclosures import (
    EnclosedCertification,
    EnclosedOnline,
    EnclosedPolicy,
    EnclosedProphet,
)
from prophet_exact.analysis.estimates import (
    EstimatedCertification,
    EstimatedPolicy,
    EstimatedProphet,
)
from prophet_exact.policies.rules import adds_up
from prophet_exact.problem.option_names import option
from prophet_exact.reports.decimals import Rounding, decimal_text
from prophet_exact.reports.report import Bound, Cell, Report, overview, report, table_of
from prophet_exact.reports.result_reports import (
    methods_note,
    order_note,
    sales_cell,
    setting,
    threshold_cells,
    verdict_note,
    without_rules,
)

_Enclosed: TypeAlias = EnclosedProphet | EnclosedPolicy | EnclosedOnline

_OUTWARD: tuple[Rounding, Rounding] = ("down", "up")
_VERDICTS = {True: "holds", False: "FAILS", None: "undecided"}


def _ends(name: str, ends: Sequence[Fraction | float] | None) -> dict[str, Cell]:
    if ends is None:
        return {}
    return {f"{name} at least": Bound(ends[0], "down"), f"{name} at most": Bound(ends[1], "up")}


def _enclosed_row(result: _Enclosed) -> dict[str, Cell]:
    if isinstance(result, EnclosedProphet):
        sales = _ends("chance of a sale", None if adds_up(result.instance.model) else result.gamma)
        return {"seller": "prophet", **_ends("revenue", result.value), **sales}
    row: dict[str, Cell] = {"seller": "optimal online", "order": result.order}
    if isinstance(result, EnclosedPolicy):
        row["seller"] = f"policy {result.name}"
        row |= threshold_cells([threshold.lower for threshold in result.thresholds])
    row |= _ends("revenue", result.value) | _ends("ratio", result.ratio)
    if isinstance(result, EnclosedPolicy) and result.guarantee is not None:
        row["guarantee"] = Bound(result.guarantee.upper, "up")
        row["verdict"] = _VERDICTS[result.holds]
    return row


def _parts(result: EnclosedCertification) -> list[_Enclosed]:
    return [result.prophet, *result.policies, *filter(None, [result.online])]


def _notes(parts: Sequence[_Enclosed]) -> list[str]:
    sellers = [part for part in parts if not isinstance(part, EnclosedProphet)]
    orders = [order_note(seller.order) for seller in sellers]
    return list(dict.fromkeys([*orders, *(note for part in parts for note in part.notes)]))


@report.register
def _enclosed(result: _Enclosed | EnclosedCertification) -> Report:
    parts = _parts(result) if isinstance(result, EnclosedCertification) else [result]
    notes = result.notes if isinstance(result, EnclosedCertification) else ()
    return Report(
        f"Rigorous enclosure: {setting(result.instance)}",
        table_of([_enclosed_row(part) for part in parts]),
        [*_notes(parts), *notes, methods_note(part.method for part in parts)],
    )


def _span(ends: Sequence[Fraction | float] | None) -> str | None:
    """Both ends in one cell, rounded outward."""
    if ends is None:
        return None
    lower, upper = (
        decimal_text(end, rounding)[0] if isinstance(end, Fraction) else "inf"
        for end, rounding in zip(ends, _OUTWARD, strict=True)
    )
    return lower if lower == upper else f"{lower} to {upper}"


@overview.register
def _enclosed_overview(result: EnclosedCertification) -> Report:
    rows = []
    for part in _parts(result):
        whole = _enclosed_row(part)
        row = {name: whole.get(name) for name in ("seller", "order")}
        row |= {"revenue": _span(part.value), "ratio": _span(getattr(part, "ratio", None))}
        rows.append(row | {"guarantee": whole.get("guarantee")})
    exact = option("--json or --format csv", "to_json or to_csv")
    remarks = without_rules(_notes(_parts(result)), result.policies)
    notes = [verdict_note(result.policies), *remarks, *result.notes]
    notes.append(f"For the exact ends and the thresholds, use {exact}.")
    title = f"Rigorous enclosure: {setting(result.instance)}"
    return Report(title, table_of(rows), notes, with_fractions=False)


def _estimated_row(result: EstimatedProphet | EstimatedPolicy) -> dict[str, Cell]:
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
    return row | {"confidence": Bound(result.confidence, "down")}


@report.register
def _estimated(result: EstimatedProphet | EstimatedPolicy) -> Report:
    notes = [*result.notes, methods_note([result.method])]
    table = table_of([_estimated_row(result)])
    return Report(f"Estimate: {setting(result.instance)}", table, notes)


@report.register
def _estimated_certification(result: EstimatedCertification) -> Report:
    parts: list[EstimatedProphet | EstimatedPolicy] = [result.prophet, *result.policies]
    rows = [*map(_estimated_row, parts), *map(_enclosed_row, filter(None, [result.online]))]
    notes = [*dict.fromkeys(note for part in parts for note in part.notes), *result.notes]
    return Report(f"Estimate: {setting(result.instance)}", table_of(rows), notes)


@overview.register
def _estimated_overview(result: EstimatedCertification) -> Report:
    rows: list[dict[str, Cell]] = [
        {"seller": "prophet (estimate)", "order": None, "revenue": _span(result.prophet.interval)}
    ]
    if result.online is not None:
        value = _span(result.online.value)
        rows.append(
            {"seller": "optimal online (enclosure)", "order": result.online.order, "revenue": value}
        )
    for policy in result.policies:
        whole = _estimated_row(policy)
        row = {name: whole.get(name) for name in ("seller", "order", "likely guarantee")}
        rows.append(row | {"revenue": None if policy.value is None else _span([policy.value] * 2)})
    notes = [result.prophet.notes[0], *result.notes]
    if any(policy.value is None for policy in result.policies):
        notes.append("A policy's revenue is left out where it is slow to find.")
    notes.append(
        f"For the thresholds, use {option('--json or --format csv', 'to_json or to_csv')}."
    )
    title = f"Estimate: {setting(result.instance)}"
    return Report(title, table_of(rows), notes, with_fractions=False)

"""An instance as a table with a row for each outcome."""

from typing import Any

from prophet_exact.problem.instance import Instance
from prophet_exact.reading.documents import instance_to_document
from prophet_exact.reports.report import Cell, Report, report, table_of


@report.register
def listing(instance: Instance) -> Report:
    """Every number stands in full, under its key in an instance file."""
    document = instance_to_document(instance)
    rows: list[dict[str, Cell]] = []
    for item in document["items"]:
        own = {key: value for key, value in item.items() if key not in ("name", "outcomes")}
        for outcome in item["outcomes"]:
            values = {"item": item["name"], **own, **outcome}
            rows.append({key: _text(value) for key, value in values.items()})
    model, constraint = (_text(document[key]) for key in ("model", "constraint"))
    return Report(f"The instance. Model: {model}. Constraint: {constraint}.", table_of(rows))


def _text(value: Any) -> str:
    if isinstance(value, list):
        return "; ".join(map(_text, value))
    if isinstance(value, dict):
        return ", ".join(
            _text(entry) if key in ("kind", "limits") else f"{key} {_text(entry)}"
            for key, entry in value.items()
        )
    return str(value)

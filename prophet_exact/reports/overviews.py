"""The short table of `certify`: a row for each seller, and the verdict in a sentence."""

from collections.abc import Iterator

from prophet_exact.analysis.listed_order import listed_order_values
from prophet_exact.analysis.results import Certification
from prophet_exact.problem.option_names import option
from prophet_exact.problem.orders import ALMIGHTY, GIVEN
from prophet_exact.reports.report import Bound, Cell, Report, overview, table_of
from prophet_exact.reports.result_reports import (
    order_note,
    ratio_cells,
    sales_cell,
    setting,
    verdict_note,
    without_rules,
)
from prophet_exact.reports.terminal import cell_text

_GIVEN, _ALMIGHTY = GIVEN.name, ALMIGHTY.name
_COLUMNS = ("seller", _GIVEN, _ALMIGHTY, "ratio", "share", "guarantee")


@overview.register
def _certification(result: Certification) -> Report:
    best, online, policies = result.prophet, result.online, result.policies
    has_almighty = any(policy.order == _ALMIGHTY for policy in policies)
    rows: list[dict[str, Cell]] = [
        {"seller": "prophet", _GIVEN: best.value, _ALMIGHTY: best.value if has_almighty else None}
    ]
    if online is not None:
        rows.append({"seller": "optimal online", _GIVEN: online.value, **ratio_cells(online.ratio)})
    listed = list(listed_order_values(result))
    for policy, value in zip(policies, listed, strict=True):
        assert policy.guarantee is not None
        rows.append(
            {
                "seller": f"policy {policy.name}",
                _GIVEN: value,
                _ALMIGHTY: policy.value if policy.order == _ALMIGHTY else None,
                **ratio_cells(policy.ratio),
                "guarantee": Bound(policy.guarantee, "up"),
            }
        )
    notes = [verdict_note(policies), *_key(has_almighty)]
    if None in listed:
        notes.append("A policy's revenue in the given order is left out where it is slow to find.")
    notes += dict.fromkeys(note for policy in policies for note in policy.notes)
    notes = [*without_rules(notes, policies), *result.notes]
    if (sales := sales_cell(result.instance, best.gamma)) is not None:
        notes.append(f"The prophet's chance of a sale is {cell_text(sales, with_fraction=False)}.")
    exact = option("--json or --format csv", "to_json or to_csv")
    notes.append(f"For the exact fractions and the thresholds, use {exact}.")
    title = f"Expected revenue by arrival order: {setting(result.instance)}"
    return Report(title, table_of(rows, _COLUMNS), notes, with_fractions=False)


def _key(has_almighty: bool) -> Iterator[str]:
    yield (
        "The ratio is the prophet's revenue over the last revenue in the row: lower is better. "
        "The share is its inverse."
    )
    yield " ".join(map(order_note, [_GIVEN, _ALMIGHTY] if has_almighty else [_GIVEN]))

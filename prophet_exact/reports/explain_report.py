"""The report of `policy --explain`."""

from prophet_exact.analysis.explain import Explanation, Step
from prophet_exact.policies.rules import adds_up
from prophet_exact.policies.table import POLICIES, Test
from prophet_exact.problem.orders import ALMIGHTY
from prophet_exact.reports.report import Cell, Report, Table, report
from prophet_exact.reports.result_reports import setting

_LAMBDA = "lambda is the chance that nothing sells while there is still room"
_MARGINS = "margins is the sum, over the items that pass the test, of the amount by which they pass"
_PAPER_TERMS = (
    f"{_LAMBDA}; {_MARGINS}.",
    "charge is gamma without a constraint; 1 under the strong Condition 3 or on the large branch; "
    "otherwise 1 + gamma.",
    "fill is 1 - beta under a budget, 1/2 on the small branch, and otherwise 1.",
)
_TERMS: dict[Test, tuple[str, ...]] = {
    "revenue": _PAPER_TERMS,
    "capacity": _PAPER_TERMS,
    "one-class": (
        f"{_LAMBDA}; {_MARGINS}. All margins are those of both classes of sizes.",
        "charge is 1 under the strong Condition 3, and otherwise 1 + gamma. fill is 1/2.",
    ),
    "prices": (
        f"In a category, {_LAMBDA}; {_MARGINS}.",
        "prices is the sum of the categories' prices. Elsewhere, lambda is the mean over the "
        "categories, weighted by their prices.",
    ),
}
_ADDITIVE = "With additive rewards, gamma is 0 and lambda is just the chance that there is room."


def _row(prefix: str, step: Step) -> list[Cell]:
    verdict = "holds" if step.holds else "FAILS"
    return [prefix + step.name, step.statement, step.left, step.right, step.slack, verdict]


@report.register
def _explanation(result: Explanation) -> Report:
    rows: list[list[Cell]] = []
    for branch in result.branches:
        prefix = f"{branch.scope}: " if result.branches[1:] else ""
        given = {"OPT": branch.prophet, "tau": branch.threshold, "lambda": branch.idle}
        rows += [[prefix + name, None, value, None, None, None] for name, value in given.items()]
        rows += [_row(prefix, step) for step in branch.steps]
    rows += [_row("", step) for step in result.steps]
    who = "adversary" if result.order == ALMIGHTY.name else "order"
    terms = [f"Every quantity is an expectation under the {result.order} {who}."]
    terms += _TERMS[POLICIES[result.name].test]
    if adds_up(result.instance.model):
        terms.append(_ADDITIVE)
    return Report(
        f"The proof for policy {result.name}: {setting(result.instance)}",
        Table(["step", "claim", "value", "against", "slack", "verdict"], rows),
        [*terms, *result.notes],
    )

"""The frozen records that `prove` returns, and their report."""

from collections.abc import Mapping
from dataclasses import dataclass

from prophet_exact.analysis.results import Result
from prophet_exact.reports.report import Cell, Report, report, table_of

# More entries than this are listed without their statements.
_FEW = 6


@dataclass(frozen=True, repr=False)
class ProofResult(Result):
    """One entry of the catalogue."""

    name: str
    #: "proved", "refuted" or "unknown".
    status: str
    scope: str
    statement: str
    #: The steps that no solver checks.
    trusted: tuple[str, ...]
    obligations: int
    #: Closed forms, counterexamples, and whatever failed or stayed open.
    details: tuple[str, ...]
    #: Under `cross_check`, each obligation that only one solver decided, and which solver.
    decided_by_one: Mapping[str, str]


@dataclass(frozen=True, repr=False)
class CatalogueResult(Result):
    """The entries of the catalogue that were asked for."""

    results: tuple[ProofResult, ...]
    method: str


@report.register
def _catalogue(result: CatalogueResult) -> Report:
    rows: list[dict[str, Cell]] = []
    notes = []
    for one in result.results:
        rows.append({"result": one.name, "status": one.status, "scope": one.scope})
        if len(result.results) <= _FEW or one.status != "proved":
            notes += [f"{one.name}: {one.statement}", *one.details]
            notes += [f"Trusted: {step}" for step in one.trusted]
        notes += [f"Only {who} decides {one.name}/{at}." for at, who in one.decided_by_one.items()]
    if len(result.results) > _FEW:
        notes.append("Name a result, or pass --json, for its statement and the steps it trusts.")
    return Report("Symbolic results", table_of(rows), [*notes, f"Decided by: {result.method}."])

"""The frozen records that `prove` returns, and their report."""

from collections.abc import Mapping
from dataclasses import dataclass

from prophet_exact.analysis.results import Result
from prophet_exact.reports.report import Cell, Report, report, table_of
from prophet_exact.symbolic.catalogue.coq.theorems import RUM_LIMIT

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
    #: The statements of proofs/coq/Statements.v behind this result, and what they cover.
    coq_theorems: tuple[str, ...] = ()
    coq_scope: str = ""
    #: Whether this very call had Coq compile them from their sources, and found no axiom.
    coq_checked: bool = False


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
        theorem = one.coq_theorems[0] if one.coq_theorems else "none"
        rows.append(
            {"result": one.name, "status": one.status, "scope": one.scope, "Coq theorem": theorem}
        )
        if len(result.results) <= _FEW or one.status != "proved":
            notes += [f"{one.name}: {one.statement}", *one.details]
            notes += [f"Trusted: {step}" for step in one.trusted]
            if one.coq_theorems:
                notes.append(f"In Coq ({', '.join(one.coq_theorems)}): {one.coq_scope}.")
        notes += [f"Only {who} decides {one.name}/{at}." for at, who in one.decided_by_one.items()]
    if len(result.results) > _FEW:
        notes.append("Name a result, or pass --json, for its statement and the steps it trusts.")
        if any(RUM_LIMIT in one.coq_scope for one in result.results):
            notes.append(f"{RUM_LIMIT}.")
    notes += _coq_notes(result)
    return Report("Symbolic results", table_of(rows), [*notes, f"Decided by: {result.method}."])


def _coq_notes(result: CatalogueResult) -> list[str]:
    backed = [one for one in result.results if one.coq_theorems]
    if not backed:
        return []
    if all(one.coq_checked for one in backed):
        return ["This run checked these Coq theorems from their sources, and found no axiom."]
    return ["This run did not check the Coq theorems. In a clone, prove --coq or make proofs does."]

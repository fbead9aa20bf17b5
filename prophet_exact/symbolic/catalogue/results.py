"""The frozen records that `prove` returns, and their report."""

from collections.abc import Mapping
from dataclasses import dataclass

from prophet_exact.analysis.results import Result
from prophet_exact.reports.formula_text import with_bare_names
from prophet_exact.reports.report import Cell, Report, report, table_of
from prophet_exact.symbolic.catalogue.coq.theorems import RUM_LIMIT

# A report on more results than this gives the details only of those that are not proved.
_MOST_IN_FULL = 6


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
    in_full = len(result.results) <= _MOST_IN_FULL
    notes = []
    for proof in result.results:
        if in_full or proof.status != "proved":
            notes += _details(proof)
        for step, solver in proof.decided_by_one.items():
            notes.append(f"Only {solver} decides {proof.name}/{step}.")
    if not in_full:
        notes.append("Name a result, or pass --json, for its statement and the steps it trusts.")
        if any(RUM_LIMIT in proof.coq_scope for proof in result.results):
            notes.append(f"{RUM_LIMIT}.")
    notes += [*_coq_notes(result), f"Decided by: {result.method}."]
    return Report("Symbolic results", table_of([_row(proof) for proof in result.results]), notes)


def _row(proof: ProofResult) -> dict[str, Cell]:
    return {
        "result": proof.name,
        "status": proof.status,
        "scope": proof.scope,
        "Coq theorem": proof.coq_theorems[0] if proof.coq_theorems else "none",
    }


def _details(proof: ProofResult) -> list[str]:
    sentences = [f"{proof.name}: {proof.statement}", *proof.details]
    notes = list(map(with_bare_names, sentences))
    notes += [f"Trusted: {step}" for step in proof.trusted]
    if proof.coq_theorems:
        notes.append(f"In Coq ({', '.join(proof.coq_theorems)}): {proof.coq_scope}.")
    return notes


def _coq_notes(result: CatalogueResult) -> list[str]:
    citing = [proof for proof in result.results if proof.coq_theorems]
    if not citing:
        return []
    if all(proof.coq_checked for proof in citing):
        return ["This run checked these Coq theorems from their sources, and found no axiom."]
    return ["This run did not check the Coq theorems. In a clone, prove --coq or make proofs does."]

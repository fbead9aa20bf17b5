"""The public call `prove`."""

import os
import time
from collections.abc import Collection, Sequence
from contextlib import ExitStack
from dataclasses import replace
from typing import NamedTuple

from prophet_exact.problem.errors import InputError, TooLargeError, unknown
from prophet_exact.problem.limits import Limits, read_limits
from prophet_exact.symbolic.algebra.paths import PathError
from prophet_exact.symbolic.catalogue.coq.development import Audit, audit, require_coq
from prophet_exact.symbolic.catalogue.coq.theorems import Citation, citations
from prophet_exact.symbolic.catalogue.counterexamples import COUNTEREXAMPLES
from prophet_exact.symbolic.catalogue.entries import Entry, ExactCheck, Step
from prophet_exact.symbolic.catalogue.export import check_folder, write_proofs
from prophet_exact.symbolic.catalogue.families import family_entries
from prophet_exact.symbolic.catalogue.guarantees import guarantee_entries
from prophet_exact.symbolic.catalogue.models import model_entries
from prophet_exact.symbolic.catalogue.results import CatalogueResult, ProofResult
from prophet_exact.symbolic.solvers.gate import QUERY_SECONDS, Gate, Undecided
from prophet_exact.symbolic.solvers.obligations import PROVED, REFUTED, UNKNOWN, Obligation


def catalogue() -> dict[str, Entry]:
    """Every entry that `prove` can check, by name."""
    entries = (*model_entries(), *guarantee_entries(), *family_entries(), *COUNTEREXAMPLES)
    return {entry.name: entry for entry in entries}


def prove(
    *names: str,
    cross_check: bool = False,
    coq: bool = False,
    export: str | os.PathLike[str] | None = None,
    query_seconds: float = QUERY_SECONDS,
    limits: Limits | None = None,
) -> CatalogueResult:
    """Check the named results of the catalogue, or all of them.

    Parameters
    ----------
    *names : str
        Results such as "mnl", "policy-split" or "two-item". Without any, all are checked.
    cross_check : bool
        Put each obligation to cvc5 as well as to z3. A disagreement makes its result "unknown".
    coq : bool
        Have Coq check the theorems behind the results too. It needs Coq and a clone of the
        repository.
    export : str or path, optional
        A folder for every obligation as an SMT-LIB file. It is written only if all is proved, and
        does not go with `names`.
    query_seconds : float
        The time limit of each query to a solver.
    limits : Limits, optional
        The limits of the whole call. What is left when one is reached is "unknown".

    Returns
    -------
    CatalogueResult
        Its `results` hold a `ProofResult` for each name: "proved", "refuted" or "unknown", with
        the scope of the proof and the steps that it trusts.

    Examples
    --------
    >>> import prophet_exact as px
    >>> (result,) = px.prove("two-reward").results
    >>> result.status, result.scope
    ('proved', '0 < delta < 1')
    """
    started, known = time.monotonic(), catalogue()
    for name in names:
        if not isinstance(name, str) or name not in known:
            raise unknown("result", name, known)
    if export is not None:
        if names:
            raise InputError("export: it writes the whole catalogue, so name no result")
        check_folder(export)
    if coq:
        require_coq()
    entries = [known[name] for name in dict.fromkeys(names or known)]
    solvers = ("z3", "cvc5") if cross_check else ("z3",)
    checked = []
    with ExitStack() as stack:
        gates = [stack.enter_context(Gate(limits, query_seconds, solver)) for solver in solvers]
        for done, entry in enumerate(entries):
            gates[0].report(entry.name, done, len(entries))
            checked.append(check(entry, gates))
    results = [result for result, _ in checked]
    if coq and any(result.coq_theorems for result in results):
        limit = read_limits(limits).seconds
        found = audit(None if limit is None else limit - (time.monotonic() - started))
        results = [_with_audit(result, found) for result in results]
    if export is not None and all(result.status == PROVED for result in results):
        write_proofs(export, checked)
    provers = (*solvers, "Coq") if any(result.coq_checked for result in results) else solvers
    return CatalogueResult(tuple(results), f"{' and '.join(provers)}, and exact arithmetic")


def _with_audit(result: ProofResult, found: Audit) -> ProofResult:
    """The result after Coq has run: `coq_checked`, or "unknown" if a theorem of its is missing."""
    missing = [name for name in result.coq_theorems if name not in found.checked]
    if not missing:
        return replace(result, coq_checked=bool(result.coq_theorems))
    # A proof that does not compile refutes nothing.
    cause = found.failure or "Statements.v has no such statement"
    return replace(
        result,
        status=UNKNOWN if result.status == PROVED else result.status,
        details=(*result.details, f"Unknown: Coq did not check {missing[0]}: {cause}."),
    )


class _Finding(NamedTuple):
    """What one step adds to its result."""

    #: PROVED if the step came out as it should, REFUTED if it did not, or UNKNOWN.
    status: str
    #: A sentence for the result's details.
    detail: str | None = None
    #: The solver that decided the step, if another one was asked and could not.
    only_solver: str | None = None


def _decide(step: Step, gates: Sequence[Gate]) -> _Finding:
    """Put an obligation to each solver. One answer is enough, unless another contradicts it."""
    if isinstance(step, ExactCheck):
        if step.holds:
            return _Finding(PROVED, step.text)
        return _Finding(REFUTED, f"FAILS: {step.text}")
    verdicts = {gate.solver: step.decide(gate) for gate in gates}
    answers = {
        solver: verdict.status for solver, verdict in verdicts.items() if verdict.status != UNKNOWN
    }
    if len(set(answers.values())) != 1:
        reason = "the solvers disagree" if answers else verdicts[gates[0].solver].reason
        return _Finding(UNKNOWN, f"{step.name} is unknown: {reason}.")
    solver, answer = next(iter(answers.items()))
    only_solver = solver if len(answers) < len(gates) else None
    if answer != step.expected:
        return _Finding(REFUTED, f"FAILS: {step.name} is {answer}: {step.statement}", only_solver)
    return _Finding(PROVED, None, only_solver)


def overall_status(statuses: Collection[str]) -> str:
    """Refuted if any part is, else unknown if any part is, and proved only if all parts are."""
    if REFUTED in statuses:
        return REFUTED
    return PROVED if all(status == PROVED for status in statuses) else UNKNOWN


def check(entry: Entry, gates: Sequence[Gate]) -> tuple[ProofResult, list[Obligation]]:
    """The result of one entry, and its obligations.

    Each gate is one solver, and all are asked to decide. The first is also the one that the
    entry asks while it makes its steps.
    """
    obligations, findings, decided_by_one = [], [], {}
    try:
        gates[0].seconds_left()  # Raises if the time is already up.
        for step in entry.steps(gates[0]):
            if isinstance(step, Obligation):
                obligations.append(step)
            finding = _decide(step, gates)
            findings.append(finding)
            if finding.only_solver is not None:
                decided_by_one[obligations[-1].name] = finding.only_solver
    except (Undecided, TooLargeError) as error:
        findings.append(_Finding(UNKNOWN, f"Unknown: {error}."))
    except (PathError, InputError) as error:
        findings.append(_Finding(REFUTED, f"FAILS: {error}."))
    details = dict.fromkeys(finding.detail for finding in findings if finding.detail is not None)
    citation = citations().get(entry.name, Citation())
    result = ProofResult(
        name=entry.name,
        status=overall_status([finding.status for finding in findings]),
        scope=entry.scope,
        statement=entry.statement,
        trusted=entry.trusted,
        obligations=len(obligations),
        details=tuple(details),
        decided_by_one=decided_by_one,
        coq_theorems=citation.theorems,
        coq_scope=citation.scope,
    )
    return result, obligations

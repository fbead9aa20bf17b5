"""The public call `prove`."""

import os
import time
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import replace

from prophet_exact.problem.errors import InputError, TooLargeError, unknown
from prophet_exact.problem.limits import Limits, read_limits
from prophet_exact.symbolic.algebra.paths import PathError
from prophet_exact.symbolic.catalogue.coq.development import Audit, audit, require_coq
from prophet_exact.symbolic.catalogue.coq.theorems import Backing, backings
from prophet_exact.symbolic.catalogue.counterexamples import CAUTIONS
from prophet_exact.symbolic.catalogue.entries import Entry, Evaluation
from prophet_exact.symbolic.catalogue.export import check_folder, write_proofs
from prophet_exact.symbolic.catalogue.families import family_entries
from prophet_exact.symbolic.catalogue.guarantees import guarantee_entries
from prophet_exact.symbolic.catalogue.models import model_entries
from prophet_exact.symbolic.catalogue.results import CatalogueResult, ProofResult
from prophet_exact.symbolic.solvers.gate import QUERY_SECONDS, Gate, Undecided
from prophet_exact.symbolic.solvers.obligations import PROVED, REFUTED, UNKNOWN, Obligation


def catalogue() -> dict[str, Entry]:
    entries = (*model_entries(), *guarantee_entries(), *family_entries(), *CAUTIONS)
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

    `cross_check` puts each obligation to cvc5 as well as z3. `coq` also has Coq check the theorems
    behind the results, which needs a clone of the repository. `export` names a folder for the
    obligations as SMT-LIB files, which is written only if every result is proved.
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
        results = [_audited(result, found) for result in results]
    if export is not None and all(result.status == PROVED for result in results):
        write_proofs(export, checked)
    provers = (*solvers, "Coq") if any(result.coq_checked for result in results) else solvers
    return CatalogueResult(tuple(results), f"{' and '.join(provers)}, and exact arithmetic")


def _audited(result: ProofResult, found: Audit) -> ProofResult:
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


def check(entry: Entry, gates: Sequence[Gate]) -> tuple[ProofResult, list[Obligation]]:
    """The result of one entry, and its obligations. The first gate also serves to state them."""
    obligations, details, lone = [], [], {}
    statuses = set()
    try:
        gates[0].seconds_left()
        for step in entry.steps(gates[0]):
            if isinstance(step, Evaluation):
                statuses.add(PROVED if step.holds else REFUTED)
                details.append(step.text if step.holds else f"FAILS: {step.text}")
                continue
            obligations.append(step)
            verdicts = {gate.solver: step.decide(gate) for gate in gates}
            decided = {key: one.status for key, one in verdicts.items() if one.status != UNKNOWN}
            if len(set(decided.values())) != 1:
                statuses.add(UNKNOWN)
                reason = "the solvers disagree" if decided else verdicts[gates[0].solver].reason
                details.append(f"{step.name} is unknown: {reason}.")
                continue
            solver, status = decided.popitem()
            if len(decided) + 1 < len(gates):
                lone[step.name] = solver
            if status != step.expected:
                statuses.add(REFUTED)
                details.append(f"FAILS: {step.name} is {status}: {step.statement}")
    except (Undecided, TooLargeError) as error:
        statuses.add(UNKNOWN)
        details.append(f"Unknown: {error}.")
    except (PathError, InputError) as error:
        statuses.add(REFUTED)
        details.append(f"FAILS: {error}.")
    status = next((one for one in (REFUTED, UNKNOWN) if one in statuses), PROVED)
    shown = tuple(dict.fromkeys(details))
    backing = backings().get(entry.name, Backing())
    result = ProofResult(
        entry.name,
        status,
        entry.scope,
        entry.statement,
        entry.trusted,
        len(obligations),
        shown,
        lone,
        backing.theorems,
        backing.scope,
    )
    return result, obligations

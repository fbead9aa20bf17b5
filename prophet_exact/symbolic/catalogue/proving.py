"""The public call `prove`."""

import os
from collections.abc import Sequence
from contextlib import ExitStack

from prophet_exact.problem.errors import InputError, TooLargeError, unknown
from prophet_exact.problem.limits import Limits
from prophet_exact.symbolic.algebra.paths import PathError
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
    export: str | os.PathLike[str] | None = None,
    query_seconds: float = QUERY_SECONDS,
    limits: Limits | None = None,
) -> CatalogueResult:
    """Check the named results of the catalogue, or all of them.

    `cross_check` puts each obligation to cvc5 as well as z3. `export` names a folder for the
    obligations as SMT-LIB files, which is written only if every result is proved.
    """
    known = catalogue()
    for name in names:
        if not isinstance(name, str) or name not in known:
            raise unknown("result", name, known)
    if export is not None:
        if names:
            raise InputError("export: it writes the whole catalogue, so name no result")
        check_folder(export)
    entries = [known[name] for name in dict.fromkeys(names or known)]
    solvers = ("z3", "cvc5") if cross_check else ("z3",)
    checked = []
    with ExitStack() as stack:
        gates = [stack.enter_context(Gate(limits, query_seconds, solver)) for solver in solvers]
        for done, entry in enumerate(entries):
            gates[0].report(entry.name, done, len(entries))
            checked.append(check(entry, gates))
    if export is not None and all(result.status == PROVED for result, _ in checked):
        write_proofs(export, checked)
    method = f"{' and '.join(solvers)}, and exact arithmetic"
    return CatalogueResult(tuple(result for result, _ in checked), method)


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
    result = ProofResult(
        entry.name,
        status,
        entry.scope,
        entry.statement,
        entry.trusted,
        len(obligations),
        shown,
        lone,
    )
    return result, obligations

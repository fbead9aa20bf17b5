"""What a solver is asked to prove, and its verdict: proved, refuted or unknown."""

import textwrap
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from prophet_exact.symbolic.solvers.formulas import Formula, negation, script
from prophet_exact.symbolic.solvers.gate import Gate, Undecided

PROVED, REFUTED, UNKNOWN = "proved", "refuted", "unknown"


class Verdict(NamedTuple):
    status: str
    #: Why the status is unknown.
    reason: str | None = None
    #: The claim that fails.
    claim: Formula | None = None


@dataclass(frozen=True, init=False)
class Obligation:
    """The statement that the hypotheses are satisfiable, and that they imply each claim.

    The first part keeps contradictory hypotheses from proving anything.
    """

    name: str
    statement: str
    hypotheses: tuple[Formula, ...]
    claims: tuple[Formula, ...]
    #: REFUTED for a statement that must have a counterexample.
    expected: str

    def __init__(
        self,
        name: str,
        statement: str,
        hypotheses: Iterable[Formula],
        *claims: Formula,
        expected: str = PROVED,
    ) -> None:
        vars(self).update(name=name, statement=statement, expected=expected)
        vars(self).update(hypotheses=tuple(hypotheses), claims=tuple(dict.fromkeys(claims)))

    def decide(self, gate: Gate) -> Verdict:
        """Proved, refuted or unknown, whatever was expected."""
        try:
            if gate.solve(self.hypotheses) is None:
                return Verdict(UNKNOWN, "the hypotheses contradict each other")
            for claim in self.claims:
                if gate.solve([*self.hypotheses, negation(claim)]) is not None:
                    return Verdict(REFUTED, claim=claim)
        except Undecided as error:
            return Verdict(UNKNOWN, str(error))
        return Verdict(PROVED)

    def text(self) -> str:
        """The very queries that `decide` sends, as one SMT-LIB file."""
        wanted = "unsat" if self.expected == PROVED else "sat for at least one claim"
        queries = [f"; The hypotheses can hold. Expected: sat.\n{script(self.hypotheses)}"]
        for number, claim in enumerate(self.claims, start=1):
            title = f"; Can claim {number} of {len(self.claims)} fail? Expected: {wanted}."
            queries.append(f"{title}\n{script([*self.hypotheses, negation(claim)])}")
        heading = textwrap.fill(self.statement, 100, initial_indent="; ", subsequent_indent="; ")
        return f"{heading}\n\n" + "(reset)\n\n".join(queries)

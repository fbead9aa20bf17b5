"""Mistakes that the Coq development, or its tie to the engines, must notice."""

import shlex
import sys

from mutants.mutant import Command, Mutant, tests

TABLE = "prophet_exact/policies/table.py"
DEFINITIONS = "proofs/coq/Definitions.v"

# The run without a mistake leaves its build in this folder, so a mutant recompiles only its change.
_BUILD = (
    f"{shlex.quote(sys.executable)} -m prophet_exact.symbolic.catalogue.coq"
    " && sh proofs/coq/check.sh coq-build"
)


def _build(sign: str) -> Command:
    return Command(("sh", "-c", _BUILD), 1, sign)


def _entry(name: str, old: str, new: str) -> Mutant:
    return Mutant(f"coq-{name}", TABLE, old, new, _build("this entry does not give its guarantee"))


_ENTRIES = [
    _entry("half-too-high", '"half", _constant(2)', '"half", _constant(Fraction(3, 2))'),
    _entry("median-under-basic", '"median", None, _SELLS', '"median", None, _SELLS, BASIC'),
    _entry(
        "two-under-weak", '"cardinality", _constant(2), STRONG', '"cardinality", _constant(2), WEAK'
    ),
    _entry("knapsack-without-slack", "needs_slack=True,", "needs_slack=False,"),
    _entry("knapsack-without-beta", "(base - beta) / (1 - beta)", "base - beta"),
    _entry("coin-of-six-fifths", "1 - chance,", "chance,"),
    _entry("seven-with-the-old-coin", "WEAK, Fraction(5, 7)", "WEAK, Fraction(5, 8)"),
    _entry("one-class-at-a-third", "STRONG, divisor=2, factor=4", "STRONG, divisor=3, factor=4"),
    _entry("one-class-weak-of-five", "divisor=3, factor=6", "divisor=3, factor=5"),
    _entry("categories-against-anyone", "frozenset({ADDS_UP})", "frozenset()"),
]

MUTANTS = [
    *_ENTRIES,
    Mutant(
        "coq-gam-claims-iia",
        "prophet_exact/problem/models/gam.py",
        "proved_conditions=WEAK",
        'proved_conditions=WEAK | {"iia"}',
        _build("this model is not known to have what is needed"),
    ),
    Mutant(
        "coq-stale-statements",
        TABLE,
        "divisor=3, factor=6",
        "divisor=3, factor=7",
        tests("tests/coq/test_statements.py::test_the_generated_part_is_not_stale"),
    ),
    Mutant(
        "coq-admitted",
        "proofs/coq/Statements.v",
        "Proof. exact ladder_is_needed. Qed.",
        "Admitted.",
        _build("admitted step"),
    ),
    Mutant(
        "coq-assumption",
        "proofs/coq/Statements.v",
        "Proof. exact ladder_is_needed. Qed.",
        "Proof. Require Import Classical. destruct (classic True); exact ladder_is_needed. Qed.",
        _build("stands on an assumption"),
    ),
    Mutant(
        "coq-section-hypothesis",
        "proofs/coq/Statements.v",
        "Proof. exact rum_pair. Qed.",
        "Proof. exact rum_pair. Qed. Section S. Hypothesis h : False. "
        "Theorem wrong : 1 == 2. Proof. destruct h. Qed. End S.",
        _build("A section is not allowed"),
    ),
    Mutant(
        "coq-cited-theorem-is-missing",
        "proofs/coq/Statements.v",
        "Corollary lower_bound_five_halves",
        "Corollary another_name",
        _build("no theorems of Statements.v"),
    ),
    Mutant(
        "coq-ladder-beyond-its-limit",
        "proofs/coq/Statements.v",
        "(5#2) - 1 / (2 * of_nat m)",
        "(5#2)",
        _build("Error"),
    ),
    Mutant(
        "coq-run-ignores-the-constraint",
        DEFINITIONS,
        "wanted i && feasible (i :: held) then",
        "wanted i then",
        _build("Error"),
    ),
]

"""Statements about real numbers, as SMT-LIB text. None of them holds a division."""

import textwrap
from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Formula:
    """A Boolean combination of polynomial comparisons."""

    text: str
    variables: frozenset[str] = frozenset()

    def __bool__(self) -> bool:
        raise TypeError("only a solver can say whether a formula holds")


TRUE = Formula("true")
FALSE = Formula("false")

_LONGEST_LINE = 96


def _apply(operator: str, parts: list[Formula]) -> Formula:
    texts = [part.text for part in parts]
    text = f"({operator} {' '.join(texts)})"
    if len(text) > _LONGEST_LINE and len(parts) > 1:
        text = f"({operator}\n" + textwrap.indent("\n".join(texts), "  ") + ")"
    return Formula(text, frozenset().union(*(part.variables for part in parts)))


def _join(operator: str, parts: Iterable[Formula], neutral: Formula, final: Formula) -> Formula:
    kept = [part for part in dict.fromkeys(parts) if part != neutral]
    if final in kept:
        return final
    return neutral if not kept else kept[0] if len(kept) == 1 else _apply(operator, kept)


def all_of(*parts: Formula) -> Formula:
    return _join("and", parts, TRUE, FALSE)


def any_of(*parts: Formula) -> Formula:
    return _join("or", parts, FALSE, TRUE)


def negation(formula: Formula) -> Formula:
    return {TRUE: FALSE, FALSE: TRUE}.get(formula, _apply("not", [formula]))


def implies(premise: Formula, conclusion: Formula) -> Formula:
    return conclusion if premise == TRUE else _apply("=>", [premise, conclusion])


def script(assertions: Iterable[Formula]) -> str:
    """The query whether all the assertions can hold together."""
    kept = [formula for formula in dict.fromkeys(assertions) if formula != TRUE]
    names = sorted(frozenset().union(*(formula.variables for formula in kept)))
    lines = [
        "(set-logic QF_NRA)",
        *(f"(declare-const {name} Real)" for name in names),
        *(f"(assert {formula.text})" for formula in kept),
        "(check-sat)",
    ]
    return "\n".join(lines) + "\n"

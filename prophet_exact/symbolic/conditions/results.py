"""The frozen records that `conditions` returns, and their report."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal, localcontext
from fractions import Fraction
from typing import Any, TypeAlias, cast

from prophet_exact.analysis.results import Result
from prophet_exact.engines.enclosure.interval import Enclosure, shortened
from prophet_exact.problem.conditions import (
    INDEPENDENT_EVALUATION,
    NEGATIVE_CORRELATION,
    SUBSTITUTABLE,
    Requirement,
)
from prophet_exact.problem.numbers import brief_text
from prophet_exact.reports.report import Cell, Report, report, table_of
from prophet_exact.symbolic.algebra.algebraic import Irrational
from prophet_exact.symbolic.algebra.intervals import Numeric, Real, as_fraction, enclosure
from prophet_exact.symbolic.solvers.gate import Undecided

ALL_N = "all n"
#: Not one of the paper's conditions: that φ is a probability at all.
PROBABILITIES = "probabilities"
#: For each item by name, its parameters.
Items = Mapping[str, Mapping[str, Any]]
#: One side of a requirement, as a counterexample gives it.
Side: TypeAlias = Fraction | Irrational | Enclosure


@dataclass(frozen=True, repr=False)
class Counterexample(Result):
    """Numbers at which `left relation right` is required and fails.

    Each is a Fraction, or an exact algebraic number whose text sympy reads, such as sqrt(2). Where
    a side may be transcendental, both sides are enclosures that do not meet.
    """

    settings: Mapping[str, Any]
    items: Items
    #: For Condition 1, the items as they are on the right side.
    other_items: Items | None
    requirement: str
    left: Side
    relation: str
    right: Side

    def __str__(self) -> str:
        where = describe_parameters(self.settings, self.items)
        if self.other_items is not None:
            changed = {
                key: values for key, values in self.other_items.items() if values != self.items[key]
            }
            where += f"; on the right side {describe_parameters({}, changed)}"
        found = "<" if _lower_end(self.left) < _lower_end(self.right) else ">"
        sides = f"{_text(self.left)} {found} {_text(self.right)}"
        if isinstance(self.left, Enclosure):
            sides += ", in rigorous enclosures"
        return f"{where}. It needs {self.requirement}, but {sides}."


def _lower_end(side: Side) -> Fraction | Irrational:
    return side.lower if isinstance(side, Enclosure) else side


def counterexample(
    failed: Requirement,
    names: Sequence[str],
    settings: Mapping[str, Any],
    items: Items,
    other_items: Items | None,
) -> Counterexample:
    """The record of a requirement that fails. `names` has the name of each position."""

    def phi(item: int | None, offered: Sequence[int]) -> str:
        listed = ", ".join(names[position] for position in offered)
        return f"phi({'0' if item is None else names[item]}, {{{listed}}})"

    item, offered = failed.item, failed.offered
    alone = [] if item is None else [item]
    share = phi(item, offered)
    if failed.condition == PROBABILITIES:
        left, right = share, "0"
    elif failed.condition == SUBSTITUTABLE:
        left, right = (
            phi(item, [position for position in offered if position != failed.removed]),
            share,
        )
    elif failed.condition == INDEPENDENT_EVALUATION:
        left, right = share, share
    elif failed.condition == NEGATIVE_CORRELATION:
        left, right = share, f"{phi(item, alone)} {phi(None, [a for a in offered if a != item])}"
    else:
        left, right = f"{phi(None, alone)} {share}", f"{phi(None, offered)} {phi(item, alone)}"
    relation = "=" if failed.equal else ">="
    # The requirement was evaluated at a point, so neither side is a symbol.
    sides = _shown(cast(Numeric, failed.left), cast(Numeric, failed.right))
    statement = f"{left} {relation} {right}"
    return Counterexample(settings, items, other_items, statement, sides[0], relation, sides[1])


def _shown(left: Numeric, right: Numeric) -> Sequence[Side]:
    """The two sides exactly if both are known so, and otherwise in short disjoint enclosures."""
    sides = [side if (exact := as_fraction(side)) is None else exact for side in (left, right)]
    exact_sides = [side for side in sides if not isinstance(side, Real)]
    if len(exact_sides) == len(sides):
        return exact_sides
    lower, higher = sorted(map(enclosure, sides))
    if lower.upper >= higher.lower:
        raise Undecided("the enclosures of the two sides meet")
    return [shortened(enclosure(side), (higher.lower - lower.upper) / 100) for side in sides]


def _text(value: Any) -> str:
    if isinstance(value, Enclosure):
        return f"[{_decimal(value.lower)}, {_decimal(value.upper)}]"
    if isinstance(value, Mapping):
        return f"({_listing(value)})"
    if isinstance(value, list | tuple):
        return " + ".join(map(_text, value))
    return brief_text(value) if isinstance(value, Fraction) else str(value)


def _decimal(number: Fraction) -> str:
    """An end of a shortened enclosure, which is a terminating decimal, with all of its digits."""
    with localcontext(prec=number.numerator.bit_length() + number.denominator.bit_length()):
        return str(Decimal(number.numerator) / number.denominator)


def _listing(values: Mapping[str, Any]) -> str:
    return ", ".join(f"{name} {_text(value)}" for name, value in values.items())


def describe_parameters(settings: Mapping[str, Any], items: Items) -> str:
    """A model's parameters and some items, for a message."""
    parts = [f"item {name}: {_listing(own) or 'any'}" for name, own in items.items()]
    return "; ".join(filter(None, [_listing(settings), *parts]))


@dataclass(frozen=True, repr=False)
class ConditionResult(Result):
    """Whether one condition holds throughout `scope`. One counterexample in it refutes that."""

    #: "proved", "refuted" or "unknown".
    status: str
    scope: str
    counterexample: Counterexample | None = None
    #: Why the status is unknown.
    reason: str | None = None


@dataclass(frozen=True, repr=False)
class ConditionsResult(Result):
    """The paper's conditions on one choice model."""

    model: str
    conditions: Mapping[str, ConditionResult]
    method: str
    #: What the verdicts cover, and what they trust.
    notes: tuple[str, ...]


_MEANINGS = (
    "Substitutability",
    "Condition 1",
    "Condition 2",
    "Condition 3, strong",
    "Condition 3, weak",
)


@report.register
def _conditions(result: ConditionsResult) -> Report:
    rows: list[dict[str, Cell]] = []
    remarks = []
    reasons: dict[str, list[str]] = {}
    for (name, verdict), meaning in zip(result.conditions.items(), _MEANINGS, strict=True):
        rows.append(
            {
                "condition": name,
                "in the paper": meaning,
                "status": verdict.status,
                "scope": verdict.scope,
            }
        )
        if verdict.counterexample is not None:
            remarks.append(f"Counterexample to {name}: {verdict.counterexample}")
        if verdict.reason is not None:
            reasons.setdefault(verdict.reason, []).append(name)
    remarks += [f"Unknown ({', '.join(names)}): {reason}." for reason, names in reasons.items()]
    notes = [*remarks, *result.notes, f"Decided by: {result.method}."]
    return Report(f"The conditions on {result.model}", table_of(rows), notes)

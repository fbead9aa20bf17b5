"""The closed forms and the limit of each hard family, derived from its own instance.

The instance is built with symbols for its parameters, and OPT and the seller's value are computed
on it. Each comparison on the way is answered as it falls at one sample point. The answers form a
*path condition*, and the derived formulas hold wherever it does. The solver then shows that

- the path conditions of a few sample points cover the parameters' whole range (`maxima`);
- under each of them, the derived formulas equal the family's stated ones (`forms`);
- the stated ratio tends to the stated limit (`limits`).
"""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import partial
from itertools import product as cartesian
from typing import NamedTuple

from prophet_exact.analysis.computations import online, policy, prophet
from prophet_exact.analysis.sellers import read_seller
from prophet_exact.families.bundled import FAMILIES
from prophet_exact.families.family import Family, Forms, RationalParameter, WholeParameter
from prophet_exact.problem.numbers import Number
from prophet_exact.reports.formula_text import with_bare_names
from prophet_exact.symbolic.algebra.limits import limit_at_zero
from prophet_exact.symbolic.algebra.sample import PointOracle
from prophet_exact.symbolic.algebra.terms import (
    above,
    at_least,
    equal,
    readable,
    term,
    value_at,
    variables,
)
from prophet_exact.symbolic.catalogue.entries import Entry, ExactCheck, Step
from prophet_exact.symbolic.deriving.definitions import Derivation
from prophet_exact.symbolic.solvers.formulas import (
    FALSE,
    TRUE,
    Formula,
    all_of,
    any_of,
    implies,
    negation,
)
from prophet_exact.symbolic.solvers.gate import Gate, Undecided
from prophet_exact.symbolic.solvers.obligations import Obligation

#: How far along each range the sample points lie, from 0 at its low end to 1 at its high end.
_SAMPLE_POSITIONS = [Fraction(numerator, 101) for numerator in (37, 100, 1, 73)]
_NAMES = ("OPT", "value", "gamma")
#: Where a theorem needs more than the ratio: the limits of OPT, the value and γ.
_FURTHER_LIMITS = dict.fromkeys(
    ("two-item", "two-item-fixed-revenues"), lambda kappa: Forms(1 + kappa, Fraction(1), kappa)
)

_TRUSTED = (
    "A seller's value in the given or the adaptive order is that of backward induction, and the "
    "almighty adversary can force exactly the maximal feasible sets of the items that pass.",
    "A quotient of polynomials tends to the quotient of their lowest coefficients that are not 0.",
)


def _in_range(limits: RationalParameter, symbol: Number) -> Formula:
    low = at_least if limits.low_included else above
    high = at_least if limits.high_included else above
    return all_of(low(symbol, limits.low), high(limits.high, symbol))


def _points(family: Family, positions: Sequence[Fraction]) -> Iterator[dict[str, Fraction]]:
    """A grid with a point at each of these positions along each parameter's range.

    Each axis is shrunk by another factor, so that two parameters with the same range differ. A
    point at which they are equal could give a tie, and a tie's path condition covers little.
    """
    axes = [
        [
            axis.low + (axis.high - axis.low) * step * (1 - Fraction(index, 103))
            for step in positions
        ]
        for index, axis in enumerate(family.ranges)
    ]
    names = [parameter.name for parameter in family.ranges]
    return (dict(zip(names, values, strict=True)) for values in cartesian(*axes))


def _agrees_with_engines(family: Family, fixed: Mapping[str, int], forms: Forms) -> ExactCheck:
    """That the engines give the closed forms' values, at the defaults and on a small grid."""
    points = [{parameter.name: parameter.default for parameter in family.ranges}]
    points += _points(family, [Fraction(1, 100), Fraction(2, 3)])
    for point in points:
        instance = family.build(**fixed, **point)
        best = prophet(instance)
        if family.against == "online":
            value = online(instance, with_prophet=False).value
        else:
            value = policy(instance, family.against, order=family.order).value
        pairs = zip(forms, Forms(best.value, value, best.gamma), strict=True)
        if any(form is not None and value_at(form, point) != found for form, found in pairs):
            where = ", ".join(f"{name} = {number}" for name, number in {**fixed, **point}.items())
            return ExactCheck(f"The engines give other values at {where}.", holds=False)
    return ExactCheck(f"The engines agree with the closed forms at {len(points)} rational points.")


class _Derived(NamedTuple):
    """What one run on symbols gives."""

    #: The path condition: where every comparison turns out as it did at the sample point.
    condition: Formula
    #: The formulas that the run computed, and those that the family states.
    derived: Forms
    stated: Forms
    #: The stated OPT over the stated value, and its stated limit.
    ratio: Number
    limit: Number


def _derive_at(family: Family, fixed: Mapping[str, int], point: Mapping[str, Fraction]) -> _Derived:
    """Run the definitions on symbols, with each comparison answered as it falls at `point`."""
    symbols = {name: variables(name)[0] for name in point}
    sample = PointOracle(point)
    with sample.consulted():
        derivation = Derivation(sample, family.build(**fixed, **symbols))
        best = derivation.prophet()
        value = read_seller(family.against, family.order).value(derivation)
        stated = family.forms(**fixed, **symbols)
        del symbols[family.vanishing]
        ratio, limit = term(stated.prophet) / stated.value, family.limit(**fixed, **symbols)
    derived = Forms(best.value, value, best.gamma)
    return _Derived(all_of(*sample.assumptions), derived, stated, ratio, term(limit))


def _derive_everywhere(
    family: Family, fixed: Mapping[str, int], ranges: Sequence[Formula], gate: Gate
) -> list[_Derived]:
    """Runs whose path conditions together cover the range.

    The sample points come from a fixed grid and not from the solver's counterexamples, so that the
    obligations are the same under every solver.
    """
    paths: dict[Formula, _Derived] = {}
    for point in _points(family, _SAMPLE_POSITIONS):
        path = _derive_at(family, fixed, point)
        paths.setdefault(path.condition, path)
        if gate.solve([*ranges, negation(any_of(*paths))]) is None:
            return list(paths.values())
    raise Undecided("the maxima change in a part of the range that no sample point reaches")


def _case_steps(family: Family, fixed: Mapping[str, int], gate: Gate) -> Iterator[Step]:
    """The steps for one setting, `fixed`, of the family's whole-number parameters."""
    ranges = {
        parameter.name: _in_range(parameter, variables(parameter.name)[0])
        for parameter in family.ranges
    }
    paths = _derive_everywhere(family, fixed, list(ranges.values()), gate)
    stated = paths[0].stated
    suffix = "".join(f"-{name}-{number}" for name, number in fixed.items())
    case = "".join(f"At {name} = {number}: " for name, number in fixed.items())
    yield Obligation(
        f"maxima{suffix}",
        f"{case}Each point of the range lies in a region where the numbers form an instance, no "
        "denominator is 0, and every maximum and every test is settled one way.",
        ranges.values(),
        any_of(*(path.condition for path in paths)),
    )
    yield Obligation(
        f"forms{suffix}",
        f"{case}In each region, OPT, the seller's value and (if it is stated) gamma, as derived "
        "from the instance (left), are the stated closed forms (right).",
        ranges.values(),
        *(
            implies(path.condition if len(paths) > 1 else TRUE, equal(derived, form))
            for path in paths
            for derived, form in zip(path.derived, stated, strict=True)
            if derived is not None and form is not None
        ),
    )
    del ranges[family.vanishing]
    limits = {"OPT/value": (paths[0].ratio, paths[0].limit)}
    if family.name in _FURTHER_LIMITS:
        targets = _FURTHER_LIMITS[family.name](*variables(" ".join(ranges)))
        for name, form, target in zip(_NAMES, stated, targets, strict=True):
            assert form is not None
            assert target is not None
            limits[name] = term(form), term(target)
    tends = ", ".join(f"{name} -> {readable(target)}" for name, (_, target) in limits.items())
    tends = f"As {family.vanishing} falls to 0, {tends}."
    found = [
        (limit_at_zero(gate, ranges.values(), form, family.vanishing), target)
        for form, target in limits.values()
    ]
    claims = (cases.claim(partial(_is_limit, target)) for cases, target in found)
    yield Obligation(f"limits{suffix}", case + with_bare_names(tends), ranges.values(), *claims)
    forms = zip(_NAMES, stated, strict=True)
    shown = ", ".join(f"{name} = {readable(form)}" for name, form in forms if form is not None)
    yield ExactCheck(f"{case}{shown}. {tends}")
    yield _agrees_with_engines(family, fixed, stated)


def _is_limit(target: Number, found: Number | None) -> Formula:
    return FALSE if found is None else equal(found, target)


def family_entry(family: Family) -> Entry:
    """The entry for a family, which needs nothing but the family's own definition."""

    def steps(gate: Gate) -> Iterator[Step]:
        for fixed in family.cases():
            yield from _case_steps(family, fixed, gate)

    scope = ", ".join(
        f"{parameter.name} = {' or '.join(map(str, parameter.cases))}"
        if isinstance(parameter, WholeParameter)
        else str(parameter)
        for parameter in family.parameters
    )
    statement = f"{family.statement} Source: {family.source}."
    return Entry(family.name, statement, scope, steps, _TRUSTED)


def family_entries() -> list[Entry]:
    """An entry for each bundled family."""
    return [family_entry(family) for family in FAMILIES.values()]

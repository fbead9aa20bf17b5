"""The closed forms and the limit of each hardness family, derived from its own instance."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import partial
from itertools import product as cartesian
from typing import NamedTuple

from prophet_exact.analysis.exact import online, policy, prophet
from prophet_exact.analysis.sellers import read_seller
from prophet_exact.families.bundled import FAMILIES
from prophet_exact.families.family import Count, Family, Forms, Range
from prophet_exact.problem.numbers import Number
from prophet_exact.symbolic.algebra.limits import limit_at_zero
from prophet_exact.symbolic.algebra.sample import Sample
from prophet_exact.symbolic.algebra.terms import (
    above,
    at_least,
    equal,
    readable,
    term,
    value_at,
    variables,
)
from prophet_exact.symbolic.catalogue.entries import Entry, Evaluation, Step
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

#: How far along each range the sample points lie.
_SHARES = [Fraction(share, 101) for share in (37, 100, 1, 73)]
_NAMES = ("OPT", "value", "gamma")
#: Where a theorem needs more than the ratio: the limits of OPT, the value and γ.
_FURTHER_LIMITS = dict.fromkeys(
    ("two-item", "two-item-fixed-revenues"), lambda kappa: Forms(1 + kappa, 1, kappa)
)

_TRUSTED = (
    "A seller's value in the given or the adaptive order is that of backward induction, and the "
    "almighty adversary can force exactly the maximal feasible sets of the items that pass.",
    "A quotient of polynomials tends to the quotient of their lowest coefficients that are not 0.",
)


def _within(limits: Range, symbol: Number) -> Formula:
    low = at_least if limits.low_included else above
    high = at_least if limits.high_included else above
    return all_of(low(symbol, limits.low), high(limits.high, symbol))


def _points(family: Family, shares: Sequence[Fraction]) -> Iterator[dict[str, Fraction]]:
    """A grid inside the range. It is skewed, so that no two parameters are equal by chance."""
    axes = [
        [one.low + (one.high - one.low) * share * (1 - Fraction(turn, 103)) for share in shares]
        for turn, one in enumerate(family.ranges)
    ]
    names = [one.name for one in family.ranges]
    return (dict(zip(names, values, strict=True)) for values in cartesian(*axes))


def _agrees_with_engines(family: Family, fixed: Mapping[str, int], forms: Forms) -> Evaluation:
    points = [{one.name: one.default for one in family.ranges}]
    points += _points(family, [Fraction(1, 100), Fraction(2, 3)])
    for point in points:
        instance = family.sketch(**fixed, **point).instance()
        best = prophet(instance)
        if family.against == "online":
            value = online(instance, with_prophet=False).value
        else:
            value = policy(instance, family.against, order=family.order).value
        pairs = zip(forms, Forms(best.value, value, best.gamma), strict=True)
        if any(form is not None and value_at(form, point) != found for form, found in pairs):
            where = ", ".join(f"{name} = {number}" for name, number in {**fixed, **point}.items())
            return Evaluation(f"The engines give other values at {where}.", holds=False)
    return Evaluation(f"The engines agree with the closed forms at {len(points)} rational points.")


class _Region(NamedTuple):
    """A part of the range in which every comparison turns out the same way."""

    assumptions: Formula
    derived: Forms
    stated: Forms
    ratio: Number
    limit: Number


def _region(family: Family, fixed: Mapping[str, int], point: Mapping[str, Fraction]) -> _Region:
    symbols = {name: variables(name)[0] for name in point}
    sample = Sample(point)
    with sample.consulted():
        derivation = Derivation(sample, family.sketch(**fixed, **symbols).instance())
        best = derivation.prophet()
        value = read_seller(family.against, family.order).value(derivation)
        stated = family.forms(**fixed, **symbols)
        del symbols[family.vanishing]
        ratio, limit = term(stated.prophet) / stated.value, family.limit(**fixed, **symbols)
    derived = Forms(best.value, value, best.gamma)
    return _Region(all_of(*sample.assumptions), derived, stated, ratio, limit)


def _regions(
    family: Family, fixed: Mapping[str, int], ranges: Sequence[Formula], gate: Gate
) -> list[_Region]:
    """Regions that cover the range, found from a fixed grid so that no solver shapes them."""
    regions: dict[Formula, _Region] = {}
    for point in _points(family, _SHARES):
        region = _region(family, fixed, point)
        regions.setdefault(region.assumptions, region)
        if gate.solve([*ranges, negation(any_of(*regions))]) is None:
            return list(regions.values())
    raise Undecided("the maxima change in a part of the range that no sample point reaches")


def _case_steps(family: Family, fixed: Mapping[str, int], gate: Gate) -> Iterator[Step]:
    ranges = {one.name: _within(one, variables(one.name)[0]) for one in family.ranges}
    regions = _regions(family, fixed, list(ranges.values()), gate)
    stated = regions[0].stated
    tag = "".join(f"-{name}-{number}" for name, number in fixed.items())
    case = "".join(f"At {name} = {number}: " for name, number in fixed.items())
    yield Obligation(
        f"maxima{tag}",
        f"{case}Each point of the range lies in a region where the numbers form an instance, no "
        "denominator is 0, and every maximum and every test is settled one way.",
        ranges.values(),
        any_of(*(region.assumptions for region in regions)),
    )
    yield Obligation(
        f"forms{tag}",
        f"{case}In each region, OPT, the seller's value and (if it is stated) gamma, as derived "
        "from the instance (left), are the stated closed forms (right).",
        ranges.values(),
        *(
            implies(region.assumptions if regions[1:] else TRUE, equal(derived, form))
            for region in regions
            for derived, form in zip(region.derived, stated, strict=True)
            if form is not None
        ),
    )
    del ranges[family.vanishing]
    limits = {"OPT/value": (regions[0].ratio, regions[0].limit)}
    if family.name in _FURTHER_LIMITS:
        targets = _FURTHER_LIMITS[family.name](*variables(" ".join(ranges)))
        limits |= dict(zip(_NAMES, zip(stated, targets, strict=True), strict=True))
    tends = ", ".join(f"{name} -> {readable(target)}" for name, (_, target) in limits.items())
    tends = f"As {family.vanishing} falls to 0, {tends}."
    found = [
        (limit_at_zero(gate, ranges.values(), form, family.vanishing), target)
        for form, target in limits.values()
    ]
    claims = (cases.claim(partial(_is_limit, target)) for cases, target in found)
    yield Obligation(f"limits{tag}", case + tends, ranges.values(), *claims)
    forms = zip(_NAMES, stated, strict=True)
    shown = ", ".join(f"{name} = {readable(form)}" for name, form in forms if form is not None)
    yield Evaluation(f"{case}{shown}. {tends}")
    yield _agrees_with_engines(family, fixed, stated)


def _is_limit(target: Number, found: Number) -> Formula:
    return FALSE if found is None else equal(found, target)


def family_entry(family: Family) -> Entry:
    """The entry for a family, which needs nothing but the family's own definition."""

    def steps(gate: Gate) -> Iterator[Step]:
        for fixed in family.cases():
            yield from _case_steps(family, fixed, gate)

    scope = ", ".join(
        f"{one.name} = {' or '.join(map(str, one.cases))}" if isinstance(one, Count) else str(one)
        for one in family.parameters
    )
    statement = f"{family.statement} Source: {family.source}."
    return Entry(family.name, statement, scope, steps, _TRUSTED)


def family_entries() -> list[Entry]:
    return [family_entry(family) for family in FAMILIES.values()]

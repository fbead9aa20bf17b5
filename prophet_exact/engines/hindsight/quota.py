"""Additive rewards under a limit on the count: the total of the first k that occur in a list.

The prophet's list goes by falling reward and the almighty adversary's by rising reward. A fixed
order of arrival is such a list too. An entry adds its reward times the rise in E[min(N, k)], where
N counts what has occurred so far. N's distribution is a product of one polynomial for each item,
cut off at degree k, so an entry divides its items' old factor out and multiplies their new one in.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import gmpy2

from prophet_exact.engines.basics.arithmetic import (
    FractionSum,
    Integer,
    Rational,
    rational,
    slowdown,
)
from prophet_exact.engines.basics.methods import START_STEPS
from prophet_exact.engines.copies.grouping import (
    Grouping,
    Kind,
    Part,
    chance_length,
    chance_scale,
    group_products,
)
from prophet_exact.engines.revenue.attraction import adds_up
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.product import Product

_STEPS_PER_ENTRY = 15
#: A product of a long and a short integer costs one more step for every so many bits.
_BITS_PER_STEP = 8_000
_STEPS_PER_COUNT = 2
_SERIES_HELD = 4


class Entry(NamedTuple):
    """Each copy of the kind brings this reward with the chance `chance / kind.total`."""

    kind: Kind
    chance: int
    reward: Rational


def entries_of(grouping: Grouping, kind: Kind) -> list[Entry]:
    """An entry for each option of the kind."""
    options = map(grouping.options.__getitem__, kind.options)
    return [Entry(kind, one.chance, rational(one.products[0].revenue)) for one in options]


def _entry_steps(kind: Kind, part: Part, bits: int) -> int:
    if kind.copies == 1:
        return _STEPS_PER_ENTRY + part.most * (_STEPS_PER_COUNT + bits // _BITS_PER_STEP)
    products = part.most * min(1 + kind.copies, part.most)
    factor_bits = chance_length([kind])
    return _STEPS_PER_ENTRY + products * slowdown(factor_bits) * (1 + bits // (1 + factor_bits))


def quota_steps(market: Market, products: frozenset[Product]) -> int | None:
    """The cost of `first_to_occur` for every part, or None where it does not apply."""
    grouping = group_products(market, products)
    if not adds_up(market) or not grouping.uniform:
        return None
    steps = START_STEPS + len(grouping.options)
    for part in grouping.parts:
        if part.most < part.items:
            bits = chance_length(part.kinds)
            steps += sum(len(kind.options) * _entry_steps(kind, part, bits) for kind in part.kinds)
    return steps


def extreme_total(
    market: Market, products: frozenset[Product], meter: Meter, best: bool
) -> Rational:
    """The expected total of the best set, or of the worst one that leaves no room."""
    grouping, total = group_products(market, products), rational(0)
    for part in grouping.parts:
        entries = [entry for kind in part.kinds for entry in entries_of(grouping, kind)]
        entries.sort(key=lambda entry: entry.reward, reverse=best)
        total += first_to_occur(part, entries, meter)
    return total


def first_to_occur(part: Part, entries: Iterable[Entry], meter: Meter) -> Rational:
    """The expected total reward of the first `part.most` items that occur in this list."""
    earned = FractionSum()
    if part.most == part.items:
        for kind, chance, reward in entries:
            earned.add(kind.copies * chance * reward.numerator, kind.total * reward.denominator)
        return earned.total(meter.spend)
    scale = chance_scale(part.kinds)
    bits = scale.bit_length()
    meter.reserve(_SERIES_HELD * part.most * bits // 8)
    # The weight of each count below the limit, and the weighted number of places still free.
    counts, free = [scale] + [0] * (part.most - 1), scale * part.most
    listed: dict[int, int] = {}
    for kind, chance, reward in entries:
        if not free:
            break
        meter.spend(_entry_steps(kind, part, bits))
        before = listed.get(kind.options[0], 0)
        listed[kind.options[0]] = before + chance
        counts = _divided(counts, _factor(kind, before, part.most))
        counts = _multiplied(counts, _factor(kind, before + chance, part.most))
        left = sum((part.most - count) * weight for count, weight in enumerate(counts))
        earned.add((free - left) * reward.numerator, reward.denominator)
        free = left
    return earned.total(meter.spend) / scale


def _factor(kind: Kind, chance: int, terms: int) -> list[Integer]:
    """The weights that 0, 1, 2 and so on of the kind's copies occur, each with this chance."""
    hit, miss = gmpy2.mpz(chance), gmpy2.mpz(kind.total - chance)
    return [
        gmpy2.comb(kind.copies, count) * hit**count * miss ** (kind.copies - count)
        for count in range(min(1 + kind.copies, terms) if chance else 1)
    ]


def _divided(series: Sequence[Integer], factor: Sequence[Integer]) -> list[Integer]:
    """The factor's first term is never 0, since its kind has an entry still to come."""
    quotient: list[Integer] = []
    for term in series:
        for coefficient, earlier in zip(factor[1:], reversed(quotient), strict=False):
            term -= coefficient * earlier
        quotient.append(gmpy2.divexact(term, factor[0]))
    return quotient


def _multiplied(series: Sequence[Integer], factor: Sequence[Integer]) -> list[Integer]:
    product = [factor[0] * term for term in series]
    for shift, coefficient in enumerate(factor[1:], start=1):
        for degree in range(shift, len(series)):
            product[degree] += coefficient * series[degree - shift]
    return product

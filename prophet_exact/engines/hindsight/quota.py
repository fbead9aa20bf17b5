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
    ItemType,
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
    """Each copy of the item type brings this reward with the chance `chance / item_type.total`."""

    item_type: ItemType
    chance: int
    reward: Rational


def entries_of(grouping: Grouping, item_type: ItemType) -> list[Entry]:
    """An entry for each option of the item type."""
    options = map(grouping.options.__getitem__, item_type.options)
    return [
        Entry(item_type, option.chance, rational(option.products[0].revenue)) for option in options
    ]


def _entry_steps(item_type: ItemType, part: Part, bits: int) -> int:
    if item_type.copies == 1:
        return _STEPS_PER_ENTRY + part.most * (_STEPS_PER_COUNT + bits // _BITS_PER_STEP)
    products = part.most * min(1 + item_type.copies, part.most)
    factor_bits = chance_length([item_type])
    return _STEPS_PER_ENTRY + products * slowdown(factor_bits) * (1 + bits // (1 + factor_bits))


def quota_steps(market: Market, products: frozenset[Product]) -> int | None:
    """The cost of `first_to_occur` for every part, or None where it does not apply."""
    grouping = group_products(market, products)
    if not adds_up(market) or not grouping.uniform:
        return None
    steps = START_STEPS + len(grouping.options)
    for part in grouping.parts:
        if part.most < part.items:
            bits = chance_length(part.item_types)
            steps += sum(
                len(item_type.options) * _entry_steps(item_type, part, bits)
                for item_type in part.item_types
            )
    return steps


def extreme_total(
    market: Market, products: frozenset[Product], meter: Meter, best: bool
) -> Rational:
    """The expected total of the best set, or of the worst one that leaves no room."""
    grouping, total = group_products(market, products), rational(0)
    for part in grouping.parts:
        entries = [
            entry for item_type in part.item_types for entry in entries_of(grouping, item_type)
        ]
        entries.sort(key=lambda entry: entry.reward, reverse=best)
        total += first_to_occur(part, entries, meter)
    return total


def first_to_occur(part: Part, entries: Iterable[Entry], meter: Meter) -> Rational:
    """The expected total reward of the first `part.most` items that occur in this list."""
    earned = FractionSum()
    if part.most == part.items:
        for item_type, chance, reward in entries:
            earned.add(
                item_type.copies * chance * reward.numerator, item_type.total * reward.denominator
            )
        return earned.total(meter.spend)
    scale = chance_scale(part.item_types)
    bits = scale.bit_length()
    meter.reserve(_SERIES_HELD * part.most * bits // 8)
    # With N for the items that have occurred so far and k for the limit, counts[c] is P(N = c) for
    # c < k, and `free` is E[max(k - N, 0)]. Both are multiplied by `scale`.
    counts, free = [scale] + [0] * (part.most - 1), scale * part.most
    # For each item type, by its first option: the total weight of its entries so far.
    listed: dict[int, int] = {}
    for item_type, chance, reward in entries:
        if not free:
            break
        meter.spend(_entry_steps(item_type, part, bits))
        before = listed.get(item_type.options[0], 0)
        listed[item_type.options[0]] = before + chance
        counts = _divided(counts, _factor(item_type, before, part.most))
        counts = _multiplied(counts, _factor(item_type, before + chance, part.most))
        left = sum((part.most - count) * weight for count, weight in enumerate(counts))
        earned.add((free - left) * reward.numerator, reward.denominator)
        free = left
    return earned.total(meter.spend) / scale


def _factor(item_type: ItemType, chance: int, terms: int) -> list[Integer]:
    """The weights that 0, 1, 2 and so on copies occur, if each has the weight `chance`."""
    hit, miss = gmpy2.mpz(chance), gmpy2.mpz(item_type.total - chance)
    return [
        gmpy2.comb(item_type.copies, count) * hit**count * miss ** (item_type.copies - count)
        for count in range(min(1 + item_type.copies, terms) if chance else 1)
    ]


def _divided(series: Sequence[Integer], factor: Sequence[Integer]) -> list[Integer]:
    """The quotient of two power series, to as many terms as the first has.

    The factor's constant term is the weight that no copy has occurred. It is never 0, since the
    item type has an entry still to come.
    """
    quotient: list[Integer] = []
    for term in series:
        for coefficient, earlier in zip(factor[1:], reversed(quotient), strict=False):
            term -= coefficient * earlier
        quotient.append(gmpy2.divexact(term, factor[0]))
    return quotient


def _multiplied(series: Sequence[Integer], factor: Sequence[Integer]) -> list[Integer]:
    """The product of two power series, to as many terms as the first has."""
    product = [factor[0] * term for term in series]
    for shift, coefficient in enumerate(factor[1:], start=1):
        for degree in range(shift, len(series)):
            product[degree] += coefficient * series[degree - shift]
    return product

"""The law of the sum of the k first-ranked products that occur.

With additive rewards and a limit of k, the prophet keeps the k highest rewards, and the almighty
adversary forces the k lowest of those that pass. With k = 1 the same holds for any model.

Go through the products by rank. For item i, let u_i be the chance that it turns out as none of the
products so far, and A_i(y) = Σ chance · y^reward over its products so far. In

    P(x, y) = Π_i (u_i + x · A_i(y)),

the coefficient of x^j · y^s is the chance that j of those products occur, with rewards that sum
to s. If the next product belongs to item i, then Q = P / (u_i + x · A_i) says the same of the other
items. The product is kept if it occurs and j < k, and it completes the set if j = k − 1. So only
the powers of x below k are needed.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from math import gcd
from typing import NamedTuple, TypeAlias

import gmpy2

from prophet_exact.engines.basics.arithmetic import (
    Integer,
    Rational,
    long_product,
    whole_multiples,
)
from prophet_exact.engines.distribution.law import Law
from prophet_exact.engines.sets.feasible import count_multisets
from prophet_exact.engines.sets.packing import by_item
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.product import Product

#: A polynomial in y: the weight of each sum of rewards.
_Sums: TypeAlias = Mapping[int, Integer]

#: A term costs one more step for every so many bits of the weights.
_BITS_PER_STEP = 10_000


class Ranking(NamedTuple):
    """The first `limit` of these products that occur are kept."""

    #: Each product's reward, the first-ranked product first.
    rewards: Mapping[Product, Rational]
    limit: int


def count_sums(rewards: Sequence[Rational], count: int) -> int:
    """An upper bound on how many different sums up to `count` of these rewards have."""
    distinct = set(rewards)
    whole, _ = whole_multiples(distinct)
    on_grid = 1 + count * max(whole, default=0) // (gcd(*whole) or 1)
    return min(on_grid, count_multisets(len(distinct), count))


def first_ranked_steps(ranking: Ranking) -> int:
    """The cost of `first_ranked`."""
    rewards, items = list(ranking.rewards.values()), by_item(ranking.rewards)
    bits = sum(item[0].probability.denominator.bit_length() for item in items)
    # On average, half of the rewards have been passed.
    terms = 1 + ranking.limit * count_sums(rewards[: len(rewards) // 2], ranking.limit - 1) // 2
    return sum(len(item) * (2 + len(item) // 2) for item in items) * terms * _term_steps(bits)


def _term_steps(bits: int) -> int:
    return 1 + bits // _BITS_PER_STEP


def first_ranked(ranking: Ranking, meter: Meter) -> Law[Product]:
    """The law of the sum of the kept rewards, and each product's chance of being kept."""
    whole_rewards, unit = whole_multiples(ranking.rewards.values())
    weights: dict[Product, int] = {}
    #: u_i and A_i by position. Each item's chances are whole weights over its own denominator.
    unspent: dict[int, int] = {}
    passed: defaultdict[int, defaultdict[int, int]] = defaultdict(lambda: defaultdict(int))
    for item in by_item(ranking.rewards):
        whole, unspent[item[0].position] = whole_multiples([each.probability for each in item])
        weights.update(zip(item, whole, strict=True))
    scale = long_product(unspent.values())
    steps = _term_steps(scale.bit_length())
    #: P, by the power of x.
    counts: list[defaultdict[int, Integer]] = [defaultdict(int) for _ in range(ranking.limit)]
    counts[0][0] = scale
    totals: defaultdict[int, Integer] = defaultdict(int)
    law = Law[Product]()
    for product, reward in zip(ranking.rewards, whole_rewards, strict=True):
        position, weight = product.position, weights[product]
        meter.spend(sum(map(len, counts)) * (2 + len(passed[position])) * steps)
        others = _divided(counts, unspent[position], passed[position])
        law.kept[product] = gmpy2.mpq(weight * sum(sum(sums.values()) for sums in others), scale)
        # The item's factor gains weight · (x · y^reward − 1). What reaches x^k is a full set.
        for sums, before, after in zip(others, counts, [*counts[1:], totals], strict=True):
            for earned, mass in sums.items():
                before[earned] -= weight * mass
                after[earned + reward] += weight * mass
        unspent[position] -= weight
        passed[position][reward] += weight
    # In what is left of P, fewer than k products occur, and all are kept.
    for sums in (totals, *counts):
        for earned, mass in sums.items():
            if mass:
                law.add(gmpy2.mpq(mass, scale), gmpy2.mpq(earned, unit))
    return law


def _divided(counts: Sequence[_Sums], unspent: int, passed: _Sums) -> list[_Sums]:
    """Q from P, by Q_j = (P_j − A · Q_(j−1)) / u. The division is exact, and u is positive."""
    quotient: list[_Sums] = []
    previous: _Sums = {}
    for sums in counts:
        rest = dict(sums)
        for reward, weight in passed.items():
            for earned, mass in previous.items():
                rest[earned + reward] = rest.get(earned + reward, 0) - weight * mass
        previous = {earned: mass // unspent for earned, mass in rest.items() if mass}
        quotient.append(previous)
    return quotient

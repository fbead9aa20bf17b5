"""About how many sets of each size are feasible, found by asking the constraint's `allows`.

Let N(j) count the feasible sets of j products, out of P products. The family is downward closed,
so each feasible set of j + 1 products arises in exactly j + 1 ways from a feasible set of j and one
more product. Hence

    N(j + 1) = N(j) · P · a / (j + 1),

where a is the chance that a uniformly drawn feasible set of j products stays feasible with a
uniformly drawn product. The draws that succeed are a uniform sample of the next size, so the sizes
can be estimated in turn. This is sequential Monte Carlo. The first sizes are listed in full.

The seed is fixed, so a market always gets the same answer. It is an estimate and no bound: it may
choose a method or word a refusal, and no value may rest on it.
"""

import random
from collections.abc import Sequence

from prophet_exact.engines.basics.memo import per_market
from prophet_exact.engines.basics.methods import BEYOND_REACH
from prophet_exact.engines.sets.packing import by_item, most_fitting
from prophet_exact.problem.market import Held, Market, with_product
from prophet_exact.problem.product import Product

# A size is listed in full if that takes at most this many pairs of a set and a product.
_MOST_PAIRS_LISTED = 2_000
# This many successes give each size's ratio a standard error of at most a tenth.
_ENOUGH_SUCCESSES = 100
# A size is given up after so many draws, and a few more for each product.
_LEAST_DRAWS, _DRAWS_PER_PRODUCT = 1_000, 4
_SWAPS = 3


@per_market
def sets_by_size(market: Market, products: frozenset[Product]) -> list[int]:
    """The estimates of N(0), N(1) and so on, for sets of these products.

    The list ends at the largest size that was met, or as soon as a count is BEYOND_REACH.
    """
    items = by_item(products)
    listed = [product for item in items for product in item]
    largest, generator = most_fitting(market, items), random.Random(0)
    counts = [1]
    sample: list[Held] = [()]
    is_complete = True
    while len(counts) <= largest and counts[-1] < BEYOND_REACH:
        is_complete &= len(counts) == 1 or len(sample) * len(listed) <= _MOST_PAIRS_LISTED
        if is_complete:
            sample = _all_extensions(market, sample, listed)
            count = len(sample)
        else:
            sample, draws = _drawn_extensions(market, sample, listed, generator)
            count = max(1, counts[-1] * len(listed) * len(sample) // (draws * len(counts)))
        if not sample:
            break
        counts.append(count)
    return counts


def _all_extensions(
    market: Market, sets: Sequence[Held], products: Sequence[Product]
) -> list[Held]:
    """From all feasible sets of one size, all those of the next, each once."""
    return [
        (*held, product)
        for held in sets
        for product in products
        if (not held or held[-1].position < product.position) and market.allows((*held, product))
    ]


def _drawn_extensions(
    market: Market, sets: Sequence[Held], products: Sequence[Product], generator: random.Random
) -> tuple[list[Held], int]:
    """The feasible sets among random extensions of these sets, and how many were drawn."""
    found: list[Held] = []
    draws, most_draws = 0, _LEAST_DRAWS + _DRAWS_PER_PRODUCT * len(products)
    while draws < most_draws and len(found) < _ENOUGH_SUCCESSES:
        draws += 1
        if larger := _extended(market, generator.choice(sets), generator.choice(products)):
            found.append(larger)
    return [_shuffled(market, held, products, generator) for held in found], draws


def _shuffled(
    market: Market, held: Held, products: Sequence[Product], generator: random.Random
) -> Held:
    """The set after a few attempts to swap a random member for a random product.

    A swap is as likely as its reverse, so a uniform sample stays uniform. Without swaps, all sets
    of the sample would soon descend from a few small ones.
    """
    for _ in range(_SWAPS):
        out = generator.randrange(len(held))
        held = _extended(market, held[:out] + held[out + 1 :], generator.choice(products)) or held
    return held


def _extended(market: Market, held: Held, product: Product) -> Held | None:
    """The set with one more product, if that is feasible."""
    if any(other.position == product.position for other in held):
        return None
    larger = with_product(held, product)
    return larger if market.allows(larger) else None

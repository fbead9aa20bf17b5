"""The form of every answer in this package, and the two ways to combine answers."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Generic, TypeVar

import gmpy2

from prophet_exact.engines.basics.arithmetic import (
    Integer,
    Rational,
    rational,
    slowdown,
    whole_multiples,
)
from prophet_exact.engines.basics.methods import require_steps
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Held, Market
from prophet_exact.problem.product import Product

#: What the chances of being kept are listed by: a product, or the position of an item.
Key = TypeVar("Key", Product, int)

ADVICE = "use fewer items or outcomes"


@dataclass
class Law(Generic[Key]):
    """The distribution of the final set's revenue, and the chance of being in that set."""

    #: The probability of each revenue.
    masses: defaultdict[Rational, Rational] = field(default_factory=lambda: defaultdict(gmpy2.mpq))
    kept: defaultdict[Key, Rational] = field(default_factory=lambda: defaultdict(gmpy2.mpq))

    def add(self, chance: Rational, revenue: Rational, held: Iterable[Key] = ()) -> None:
        """Record that the final set is `held` with this chance."""
        self.masses[revenue] += chance
        for key in held:
            self.kept[key] += chance


def title(market: Market) -> str:
    """The computation's name in messages."""
    return f"the distribution of the revenue of {len(market)} items"


def tie_rank(held: Held) -> tuple[int, list[int]]:
    """Of two tied sets the lower wins: the fewest items, and then the first in the file."""
    return len(held), [product.position for product in held]


def by_position(law: Law[Product]) -> Law[int]:
    """The same law, with the chances of each item's outcomes added up."""
    summed = Law[int](law.masses)
    for product, chance in law.kept.items():
        summed.kept[product.position] += chance
    return summed


def mixture(sides: Iterable[tuple[Rational, Law[Key]]]) -> Law[Key]:
    """The law when a coin picks one of these laws, each with its chance."""
    mixed: Law[Key] = Law()
    for chance, law in sides:
        for revenue, mass in law.masses.items():
            mixed.masses[revenue] += chance * mass
        for key, kept in law.kept.items():
            mixed.kept[key] += chance * kept
    return mixed


def independent_sum(laws: Sequence[Law[Key]], meter: Meter) -> Law[Key]:
    """The law of the sum of independent revenues, which come from disjoint sets of items.

    It is their convolution, done on whole numbers so that no step needs a common divisor.
    """
    if len(laws) == 1:
        return laws[0]
    _, unit = whole_multiples([revenue for law in laws for revenue in law.masses])
    total: Law[Key] = Law()
    sums: dict[int, Integer] = {0: 1}
    denominator = gmpy2.mpz(1)
    terms_left = sum(len(law.masses) for law in laws)
    for law in laws:
        weights, scale = whole_multiples(law.masses.values())
        denominator *= scale
        steps = len(sums) * slowdown(denominator.bit_length())
        # Adding a term never leaves fewer sums, so the later laws cost at least as much.
        require_steps(steps * terms_left, meter, meter.task, ADVICE, at_least=True)
        terms_left -= len(weights)
        longer: defaultdict[int, Integer] = defaultdict(gmpy2.mpz)
        for revenue, weight in zip(law.masses, weights, strict=True):
            meter.spend(steps)
            added = int(revenue * unit)
            for earned, mass in sums.items():
                longer[earned + added] += mass * weight
        sums = longer
        total.kept.update(law.kept)
    for earned, mass in sums.items():
        total.add(rational(mass) / denominator, gmpy2.mpq(earned, unit))
    return total

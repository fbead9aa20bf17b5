"""Policies as users write them, and their values by the literal definitions."""

from fractions import Fraction
from functools import cache
from itertools import pairwise, permutations, product
from math import prod
from random import Random

import prophet_exact as px
from prophet_exact.problem.market import Market, with_product


class Patient(px.Policy):
    def prepare(self, instance):
        self.bar = px.prophet(instance).value / 2

    def accept(self, product, held, time):
        return product.revenue >= self.bar


class Arbitrary(px.Policy):
    """A fixed answer for each situation, drawn from the seed."""

    def __init__(self, seed, *, anonymous=False, timeless=False, chances=(0, 1, Fraction(1, 3))):
        self.seed, self.anonymous, self.timeless, self.chances = seed, anonymous, timeless, chances

    def accept(self, product, held, time):
        def seen(one):
            return one.revenue, one.outcome, one.size, None if self.anonymous else one.name

        situation = seen(product), sorted(map(repr, map(seen, held))), self.timeless or time
        return Random(f"{self.seed} {situation}").choice(self.chances)


def literal_values(instance, policy):
    """The value under each order, and in each line, from runs over real products."""
    market = Market(instance)
    size, chance_of = len(market), cache(policy.accept)
    policy.prepare(instance)

    def chance(one, held, time):
        return Fraction(chance_of(one, held, time)) if market.allows(with_product(held, one)) else 0

    @cache
    def revenue(held, realisation):
        known = realisation if market.model.reads_unoffered else None
        return market.revenue_and_sales(held, known)[0]

    def value(coming, held, seen, adaptive):
        if not coming:
            return revenue(held, seen)
        means = []
        for position in coming if adaptive else coming[:1]:
            later, mean = tuple(one for one in coming if one != position), 0
            for one in market.outcomes[position]:
                kept = chance(one, held, size - len(coming))
                for part, after in ((kept, with_product(held, one)), (1 - kept, held)):
                    if part:
                        rest = value(later, after, with_product(seen, one), adaptive)
                        mean += one.probability * part * rest
            means.append(mean)
        return min(means)

    def run(line, realisation, draws):
        held = ()
        for time, position in enumerate(line):
            if draws[position] < chance(realisation[position], held, time):
                held = with_product(held, realisation[position])
        return revenue(held, realisation)

    lines = {line: value(line, (), (), False) for line in permutations(range(size))}
    cuts = sorted({Fraction(0), Fraction(1), *getattr(policy, "chances", ())})
    almighty = sum(
        prod(one.probability for one in realisation)
        * prod(high - low for low, high in spans)
        * min(run(line, realisation, [sum(span) / 2 for span in spans]) for line in lines)
        for realisation in product(*market.outcomes)
        for spans in product(list(pairwise(cuts)), repeat=size)
    )
    return lines, {
        "given": lines[tuple(range(size))],
        "worst": min(lines.values()),
        "best": max(lines.values()),
        "random": sum(lines.values()) / len(lines),
        "adaptive": value(tuple(range(size)), (), (), True),
        "almighty": almighty,
    }

"""Distributions by the literal definitions: every realisation, subset, order and draw."""

from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import combinations, pairwise, permutations, product
from math import prod

from prophet_exact.problem.market import Market, with_product


def places(held):
    return len(held), [kept.position for kept in held]


class Literal:
    """Each method gives the chance of every pair of a realisation and a final set."""

    def __init__(self, instance):
        self.market = market = Market(instance)
        self.size = len(market)
        self.earned = cache(market.revenue_and_sales)
        self.allows = cache(market.allows)

    def realisations(self):
        for realisation in product(*self.market.outcomes):
            yield prod(outcome.probability for outcome in realisation), realisation

    def best_set(self, realisation):
        def rank(held):
            revenue, sales = self.earned(held, realisation)
            return -revenue, sales, places(held)

        sizes = range(self.size + 1)
        subsets = (held for size in sizes for held in combinations(realisation, size))
        return min(filter(self.allows, subsets), key=rank)

    def prophet(self):
        return {(seen, self.best_set(seen)): chance for chance, seen in self.realisations()}

    def almighty(self, accept, chances=()):
        def run(line, realisation, draws):
            held = ()
            for time, position in enumerate(line):
                if draws[position][0] < self.chance(accept, realisation[position], held, time):
                    held = with_product(held, realisation[position])
            return held

        ends, spans = Counter(), list(pairwise(sorted({0, 1, *chances})))
        for chance, seen in self.realisations():
            for draws in product(spans, repeat=self.size):
                sets = {run(line, seen, draws) for line in permutations(range(self.size))}
                _, held = min(((self.earned(held, seen)[0], places(held)), held) for held in sets)
                ends[seen, held] += chance * prod(high - low for low, high in draws)
        return ends

    def chance(self, accept, offer, held, time):
        return Fraction(accept(offer, held, time)) if self.allows(with_product(held, offer)) else 0

    def arriving(self, accept, order, line):
        """Without `accept`, the seller keeps an offer if that is strictly better."""

        def mean(ends):
            return sum(chance * self.earned(held, seen)[0] for (seen, held), chance in ends.items())

        def mixed(parts):
            ends = Counter()
            for share, part in parts:
                ends.update({end: share * chance for end, chance in part.items()})
            return ends

        def after_arrival(position, coming, held, seen):
            later = tuple(other for other in coming if other != position)
            for offer in self.market.outcomes[position]:
                known, more = with_product(seen, offer), with_product(held, offer)
                if accept is not None:
                    kept = self.chance(accept, offer, held, len(seen))
                else:
                    dropping = mean(run(later, held, known))
                    kept = int(self.allows(more) and mean(run(later, more, known)) > dropping)
                for share, after in ((kept, more), (1 - kept, held)):
                    if share:
                        yield offer.probability * share, run(later, after, known)

        @cache
        def run(coming, held, seen):
            if not coming:
                return {(seen, held): 1}
            possible = coming if order in ("random", "adaptive") else coming[:1]
            laws = [mixed(after_arrival(position, coming, held, seen)) for position in possible]
            if order == "random":
                return mixed((Fraction(1, len(laws)), law) for law in laws)
            return min(laws, key=mean)

        return run(tuple(line), (), ())

    def seller(self, result, accept, chances=()):
        if result.order == "almighty":
            return self.almighty(accept, chances)
        line = map(self.market.position, result.arrival or self.market.names)
        return self.arriving(accept, result.order, line)

    def summary(self, *sides):
        """The outcomes and the chances of being kept, from each side of a coin with its chance."""
        masses, kept = Counter(), dict.fromkeys(self.market.names, 0)
        for share, ends in sides:
            for (seen, held), chance in ends.items():
                masses[self.earned(held, seen)[0]] += share * chance
                for offer in held:
                    kept[offer.name] += share * chance
        return tuple(sorted(masses.items())), kept

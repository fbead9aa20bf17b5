"""The feasible sets and the realisations of a market whose numbers are symbols.

The engines find identical items by hashing their numbers, which symbols do not allow. Here the
copies of one item, as given by its `count`, are the only ones that are known to be identical.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import combinations
from itertools import product as cartesian
from math import prod
from operator import attrgetter
from typing import Generic, NamedTuple, TypeVar

from prophet_exact.engines.basics.methods import require_steps
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Held, Market
from prophet_exact.problem.numbers import Number
from prophet_exact.problem.product import Product

Label = TypeVar("Label")

#: The cost of one operation on short formulas.
STEPS = 50


class CopyEvent(NamedTuple, Generic[Label]):
    """One way that a copy of an item can turn out."""

    #: What stands for the event in a realisation, such as the product itself.
    label: Label
    probability: Number
    #: Realisations that have this many copies with the event, or more, are not told apart.
    most: int


class CountedSets:
    """The sets of a market, up to swapping interchangeable copies.

    An arriving copy is represented by the product of its item's first copy. A held set has a
    canonical form: if it has m copies of an item, they are the first m, in rising order of their
    outcomes. So two sets that differ by a swap of copies are the same tuple.
    """

    def __init__(self, market: Market, meter: Meter, counts_copies: bool) -> None:
        self.market, self.meter = market, meter
        #: By the position of a first copy, the positions of all the copies that it represents.
        self.copies: dict[int, range] = {}
        start = 0
        for item in market.instance.items:
            positions = range(start, start + item.count)
            start += item.count
            if item.count > 1 and counts_copies and self._are_interchangeable(positions):
                self.copies[positions[0]] = positions
            else:
                self.copies.update((alone, range(alone, alone + 1)) for alone in positions)
        #: For each position, that of the copy that represents it.
        self.first_copy = {
            position: first for first, positions in self.copies.items() for position in positions
        }
        self.joined = cache(self._joined)

    def _are_interchangeable(self, positions: range) -> bool:
        """Whether swapping the outcomes of two of these copies changes no revenue and no fit."""
        market = self.market
        tie_levels, capacities = market.declared_model.tie_levels, market.capacities
        # Without these declarations, the model or the constraint may read names and positions.
        if tie_levels is None or capacities is None:
            return False
        # The outcomes of one copy all draw on the same capacities, but another copy need not.
        drawn_on = {
            frozenset(capacity.name for capacity in capacities.drawn_on(market.outcomes[copy][0]))
            for copy in positions
        }
        if len(drawn_on) > 1:
            return False
        # A tie goes to the earlier position, so it matters which copy has which tying outcome.
        return not any(
            level == other_level
            for outcome, other in combinations(market.outcomes[positions[0]], 2)
            for level in tie_levels(outcome)
            for other_level in tie_levels(other)
        )

    def _joined(self, held: Held, product: Product) -> Held | None:
        """The set with one more copy that has this outcome, or None if that does not fit."""
        self.meter.spend(STEPS)
        market, copies = self.market, self.copies[product.position]
        outcomes = sorted(kept.outcome for kept in (*held, product) if kept.position in copies)
        first_copies = map(market.product, market.names[copies.start : copies.stop], outcomes)
        others = (kept for kept in held if kept.position not in copies)
        larger = tuple(sorted((*others, *first_copies), key=attrgetter("position")))
        return larger if market.allows(larger) else None

    def most_fitting(self, product: Product) -> int:
        """How many copies with this outcome fit together.

        The constraint is downward closed, so no feasible set has more of them.
        """
        held: Held = ()
        for _ in self.copies[product.position]:
            held = self.joined(held, product) or held
        return len(held)

    def feasible(self, present: Sequence[Product]) -> list[Held]:
        """Every feasible set of these products, among which a first copy may be repeated."""
        sets: dict[Held, None] = {(): None}
        for product in present:
            self.meter.spend(len(sets))
            larger = [self.joined(held, product) for held in sets]
            sets.update((held, None) for held in larger if held is not None)
        return list(sets)

    def is_maximal(self, held: Held, present: Sequence[Product]) -> bool:
        """Whether none of the present products that `held` leaves out would still fit."""
        taken = Counter((self.first_copy[kept.position], kept.outcome) for kept in held)
        return not any(
            count > taken[product.position, product.outcome]
            and self.joined(held, product) is not None
            for product, count in Counter(present).items()
        )

    def realisations(
        self, events_of: Callable[[Product], Iterable[CopyEvent[Label]]]
    ) -> Iterator[tuple[Number, list[Label]]]:
        """Each way that all items can turn out: its probability, and the labels of its events.

        `events_of` splits an outcome into events, whose probabilities sum to the outcome's. A
        label is listed once for each copy that has the event, but at most `most` times.
        """
        distributions = []
        for first, copies in self.copies.items():
            outcomes = self.market.outcomes[first]
            events = [event for product in outcomes for event in events_of(product)]
            distributions.append(self._distribution(events, len(copies)))
        steps = STEPS * len(distributions) * prod(map(len, distributions))
        require_steps(steps, self.meter, self.meter.task, "use fewer items", at_least=True)
        for parts in cartesian(*distributions):
            self.meter.spend(STEPS * len(parts))
            probability: Number = Fraction(1)
            present = []
            for chance, labels in parts:
                probability = probability * chance
                present += labels
            yield probability, present

    def _distribution(
        self, events: Sequence[CopyEvent[Label]], copies: int
    ) -> list[tuple[Number, list[Label]]]:
        """The multinomial distribution of independent copies, each count capped at its `most`."""
        by_counts: dict[tuple[int, ...], Number] = {(0,) * len(events): Fraction(1)}
        for _ in range(copies):
            self.meter.spend(STEPS * len(by_counts) * len(events))
            before, by_counts = by_counts, {}
            for (counts, chance), (index, event) in cartesian(before.items(), enumerate(events)):
                after = (*counts[:index], min(counts[index] + 1, event.most), *counts[index + 1 :])
                by_counts[after] = by_counts.get(after, 0) + chance * event.probability

        def labels(counts: Sequence[int]) -> list[Label]:
            pairs = zip(events, counts, strict=True)
            return [event.label for event, count in pairs for _ in range(count)]

        return [(chance, labels(counts)) for counts, chance in by_counts.items()]

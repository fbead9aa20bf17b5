"""The sets and the realisations of a market whose numbers are symbols."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import combinations
from itertools import product as cartesian
from math import prod
from operator import attrgetter
from typing import TypeVar

from prophet_exact.engines.basics.methods import require_steps
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Held, Market
from prophet_exact.problem.numbers import Number
from prophet_exact.problem.product import Product

Option = TypeVar("Option")

#: The cost of one operation on short formulas.
STEPS = 50


class Sets:
    """The sets of a market. Copies that are counted are stood for by the first ones."""

    def __init__(self, market: Market, meter: Meter, counts_copies: bool) -> None:
        self.market, self.meter = market, meter
        #: For each first copy, the positions of all that it stands for.
        self.copies: dict[int, range] = {}
        start = 0
        for item in market.instance.items:
            positions = range(start, start := start + item.count)
            if item.count > 1 and counts_copies and self._may_swap(positions[0]):
                self.copies[positions[0]] = positions
            else:
                self.copies.update((one, range(one, one + 1)) for one in positions)
        self.first = {one: first for first, own in self.copies.items() for one in own}
        self.joined = cache(self._joined)

    def _may_swap(self, position: int) -> bool:
        tie_levels = self.market.declared_model.tie_levels
        if tie_levels is None or self.market.capacities is None:
            return False
        pairs = combinations(self.market.outcomes[position], 2)
        return not any(
            a == b for one, two in pairs for a in tie_levels(one) for b in tie_levels(two)
        )

    def _joined(self, held: Held, product: Product) -> Held | None:
        """The set with one more copy that has this outcome, or None if that does not fit."""
        self.meter.spend(STEPS)
        market, copies = self.market, self.copies[product.position]
        outcomes = sorted(one.outcome for one in (*held, product) if one.position in copies)
        own = map(market.product, market.names[copies.start : copies.stop], outcomes)
        others = (one for one in held if one.position not in copies)
        larger = tuple(sorted((*others, *own), key=attrgetter("position")))
        return larger if market.allows(larger) else None

    def most(self, product: Product) -> int:
        """How many copies with this outcome fit together."""
        held: Held = ()
        for _ in self.copies[product.position]:
            held = self.joined(held, product) or held
        return len(held)

    def feasible(self, present: Sequence[Product]) -> list[Held]:
        """Every allowed set of these products."""
        sets: dict[Held, None] = {(): None}
        for product in present:
            self.meter.spend(len(sets))
            larger = [self.joined(held, product) for held in sets]
            sets.update((held, None) for held in larger if held is not None)
        return list(sets)

    def is_maximal(self, held: Held, present: Sequence[Product]) -> bool:
        """Whether no other of the present products fits."""
        taken = Counter((self.first[one.position], one.outcome) for one in held)
        return not any(
            count > taken[one.position, one.outcome] and self.joined(held, one) is not None
            for one, count in Counter(present).items()
        )

    def realisations(
        self, ways: Callable[[Product], Iterable[tuple[Option, Number, int]]]
    ) -> Iterator[tuple[Number, list[Option]]]:
        """Each way that the items can turn out, with its chance.

        `ways` gives what an outcome can be, at which chance, and up to how many copies matter.
        """
        spreads = []
        for first, copies in self.copies.items():
            listed = [way for product in self.market.outcomes[first] for way in ways(product)]
            spread: dict[tuple[int, ...], Number] = {(0,) * len(listed): 1}
            for _ in copies:
                self.meter.spend(STEPS * len(spread) * len(listed))
                before, spread = spread, {}
                for (counts, chance), (at, (_, own, cap)) in cartesian(
                    before.items(), enumerate(listed)
                ):
                    more = (*counts[:at], min(counts[at] + 1, cap), *counts[at + 1 :])
                    spread[more] = spread.get(more, 0) + chance * own
            spreads.append(
                [
                    (
                        chance,
                        [
                            way[0]
                            for way, count in zip(listed, counts, strict=True)
                            for _ in range(count)
                        ],
                    )
                    for counts, chance in spread.items()
                ]
            )
        steps = STEPS * len(spreads) * prod(map(len, spreads))
        require_steps(steps, self.meter, self.meter.task, "use fewer items", at_least=True)
        for parts in cartesian(*spreads):
            self.meter.spend(STEPS * len(parts))
            yield prod(chance for chance, _ in parts), [one for _, own in parts for one in own]

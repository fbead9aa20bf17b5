"""The prophet and the sellers by their plain definitions, on an instance with symbols."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import pairwise
from math import factorial, prod
from typing import Protocol, TypeAlias, TypeVar

from prophet_exact.analysis.questions import Valuation
from prophet_exact.analysis.study import TRUSTS_ANONYMITY, Study
from prophet_exact.engines.arrival.task import ArrivalTask, Earnings
from prophet_exact.engines.basics.methods import require_steps
from prophet_exact.engines.prophet import ProphetValue
from prophet_exact.policies.answers import Answers
from prophet_exact.policies.table import PolicyEntry
from prophet_exact.problem.errors import Undecided
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Limits
from prophet_exact.problem.market import Held, Market
from prophet_exact.problem.numbers import Number
from prophet_exact.problem.orders import ADAPTIVE, ALMIGHTY, BEST, GIVEN, RANDOM, Evaluation, Order
from prophet_exact.problem.product import Product
from prophet_exact.symbolic.deriving.sets import STEPS, Sets

Option = TypeVar("Option")
#: The items that are yet to come, each as the position of its first copy.
Coming: TypeAlias = tuple[int, ...]
#: From a product that fits, what is held and the time: the chance of keeping it, or None for
#: whichever is better.
Keeping: TypeAlias = Callable[[Product, Held, int], Number]

_METHOD = "the plain definitions on symbols"


class Judge(Protocol):
    """Settles maxima, and notes where its answer holds."""

    def best(self, options: Iterable[Option], key: Callable[[Option], Sequence[Number]]) -> Option:
        """The option with the greatest key, where a second entry breaks ties in the first."""


class Derivation(Study):
    """A study in which every comparison goes to the current oracle, and every maximum to `judge`.

    Without `needs_gamma`, ties among the prophet's best sets stay open and γ is given as 0.
    """

    def __init__(
        self,
        judge: Judge,
        instance: Instance,
        limits: Limits | None = None,
        needs_gamma: bool = True,
    ) -> None:
        super().__init__(instance, limits)
        if self.market.model.reads_unoffered:
            raise Undecided("a model that reads unoffered outcomes has no closed form here")
        self.meter.begin("deriving one piece", 0)
        self._judge, self._needs_gamma = judge, needs_gamma
        #: From a set to its revenue and its chance of a sale.
        self.sales: Callable[[Held], tuple[Number, Number]] = cache(self.market.revenue_and_sales)
        self._sets = Sets(self.market, self.meter, counts_copies=True)

    def guarantee(
        self, policy: PolicyEntry, thresholds: Sequence[Fraction], order: Order = ALMIGHTY
    ) -> tuple[None, tuple[str, ...]]:
        return None, ("No guarantee is worked out on symbols.",)

    def valuation(
        self,
        policy: PolicyEntry,
        order: Order,
        thresholds: Sequence[Fraction],
        *,
        thorough: bool = True,
    ) -> Valuation:
        # Two runs must take the same steps, so the clock may not decide how often to ask.
        valuation = super().valuation(policy, order, thresholds, thorough=False)
        if TRUSTS_ANONYMITY in valuation.notes:
            raise Undecided("the policy reads held, which has too many orders to try them all")
        return valuation

    def _revenue(self, held: Held) -> Number:
        return self.sales(held)[0]

    def _beta(self) -> Number:
        """Only the largest size is compared with the others, and in the instance's order."""
        budget = self.market.budget
        usable = [one for one in self.market.products() if one in self.market.usable]
        if budget is None or not usable:
            return self.market.beta
        return self._extreme(list(map(budget.share, usable)), 1)

    def _extreme(self, values: Sequence[Number], sign: int) -> Number:
        self.meter.spend(STEPS * len(values))
        return (
            self._judge.best(values, lambda one: (one if sign > 0 else -one,))
            if values[1:]
            else values[0]
        )

    def _hindsight(
        self, among: frozenset[Product], choose: Callable[[list[Held], list[Product]], Held]
    ) -> list[tuple[Number, Held]]:
        """The chance of each set that is chosen, with every outcome in view."""
        sets, chances = self._sets, dict[Held, Number]()

        def ways(product: Product) -> list[tuple[Product, Number, int]]:
            return [(product, product.probability, sets.most(product) if product in among else 0)]

        for chance, present in sets.realisations(ways):
            chosen = choose(sets.feasible(present), present)
            chances[chosen] = chances.get(chosen, 0) + chance
        return [(chance, held) for held, chance in chances.items()]

    def _solve_prophet(self, market: Market) -> tuple[ProphetValue, str]:
        @cache
        def key(held: Held) -> Sequence[Number]:
            revenue, sales = self.sales(held)
            return (revenue, -sales) if self._needs_gamma else (revenue,)

        chosen = self._hindsight(market.usable, lambda sets, _: self._judge.best(sets, key))
        value: Number = sum(chance * self._revenue(held) for chance, held in chosen)
        sold = (chance * self.sales(held)[1] for chance, held in chosen if self._needs_gamma)
        return ProphetValue(value, sum(sold, Fraction(0))), _METHOD

    def _solve(self, task: ArrivalTask) -> tuple[Earnings, str]:
        def keeping(passing: frozenset[Product]) -> Keeping:
            return lambda product, held, time: int(product in passing)

        if task.order == ALMIGHTY:
            value: Number = sum(rule.chance * self._almighty(rule.passing) for rule in task.rules)
            return Earnings(value), _METHOD
        sides = [(rule.chance, keeping(rule.passing)) for rule in task.rules]
        return self._in_order(self._sets, sides or [(1, lambda *_: None)], task.order)

    def _almighty(self, passing: frozenset[Product]) -> Number:
        """The adversary can force exactly the maximal sets of the products that pass."""
        loss = cache(lambda held: (-self._revenue(held),))

        def poorest(sets: list[Held], present: list[Product]) -> Held:
            return self._judge.best(
                [one for one in sets if self._sets.is_maximal(one, present)], loss
            )

        return sum(
            chance * self._revenue(held) for chance, held in self._hindsight(passing, poorest)
        )

    def _solve_own(self, answers: Answers, order: Order) -> tuple[Earnings, str]:
        sets = Sets(self.market, self.meter, counts_copies=answers.known_as is not None)

        def keeping(product: Product, held: Held, time: int) -> Number:
            return answers.chance_by_time(product, held)(time)

        if order != ALMIGHTY:
            return self._in_order(sets, [(1, keeping)], order)
        return Earnings(self._against_draws(sets, keeping)), _METHOD

    def _in_order(
        self, sets: Sets, sides: Sequence[tuple[Number, Keeping]], order: Order
    ) -> tuple[Earnings, str]:
        """The value of a coin's sides under an order that has no foresight."""
        inductions = [(chance, self._induction(sets, keeping, order)) for chance, keeping in sides]
        given = self.arrival if order == GIVEN and self.arrival else range(len(self.market))
        lines = [tuple(sets.first[position] for position in given)]
        if order.evaluation is Evaluation.EXTREME_SEQUENCE:
            from sympy.utilities.iterables import multiset_permutations

            count = factorial(len(given)) // prod(
                factorial(len(one)) for one in sets.copies.values()
            )
            require_steps(
                STEPS * count, self.meter, self.meter.task, "use fewer items", at_least=True
            )
            lines = list(map(tuple, multiset_permutations(list(lines[0]))))
        values = [sum(chance * value(line, ()) for chance, value in inductions) for line in lines]
        return Earnings(self._extreme(values, 1 if order == BEST else -1)), _METHOD

    def _induction(
        self, sets: Sets, keeping: Keeping, order: Order
    ) -> Callable[[Coming, Held], Number]:
        known: dict[tuple[Coming, Held], Number] = {}

        def value(coming: Coming, held: Held) -> Number:
            if not coming:
                return self._revenue(held)
            if (coming, held) not in known:
                nexts = Counter(coming if order in (RANDOM, ADAPTIVE) else coming[:1])
                means = [arrival(first, coming, held) for first in nexts]
                if order == RANDOM:
                    total = sum(
                        mean * count for mean, count in zip(means, nexts.values(), strict=True)
                    )
                    known[coming, held] = total / len(coming)
                else:
                    known[coming, held] = self._extreme(means, -1)
            return known[coming, held]

        def arrival(first: int, coming: Coming, held: Held) -> Number:
            later, time = _without(coming, first), len(self.market) - len(coming)
            mean: Number = 0
            for product in self.market.outcomes[first]:
                self.meter.spend(STEPS)
                kept = sets.joined(held, product)
                chance = 0 if kept is None else keeping(product, held, time)
                if kept is None or (chance is not None and chance == 0):
                    earned = value(later, held)
                elif chance is None:
                    earned = self._extreme([value(later, held), value(later, kept)], 1)
                elif chance == 1:
                    earned = value(later, kept)
                else:
                    earned = chance * value(later, kept) + (1 - chance) * value(later, held)
                mean = mean + product.probability * earned
            return mean

        return value

    def _against_draws(self, sets: Sets, keeping: Keeping) -> Number:
        """The adversary also sees each item's draw, of which only its place among the chances
        matters.
        """
        size = len(self.market)
        given: dict[Product, list[Number]] = {}

        def noting(product: Product, held: Held, time: int) -> Number:
            chance, known = keeping(product, held, time), given.setdefault(product, [0, 1])
            if chance not in known:
                known.append(chance)
            return chance

        self._induction(sets, noting, RANDOM)(tuple(sorted(sets.first.values())), ())
        draws: list[tuple[Product, Number]] = []

        def ways(product: Product) -> Iterator[tuple[int, Number, int]]:
            for low, high in pairwise(sorted(given.get(product, [0, 1]))):
                draws.append((product, low))
                yield len(draws) - 1, product.probability * (high - low), size

        @cache
        def ends(coming: Coming, held: Held) -> dict[Held, None]:
            """The sets in which some order ends."""
            reached: dict[Held, None] = {} if coming else {held: None}
            for way in dict.fromkeys(coming):
                (product, draw), time = draws[way], size - len(coming)
                self.meter.spend(STEPS)
                kept = sets.joined(held, product)
                is_kept = kept is not None and draw < keeping(product, held, time)
                reached |= ends(_without(coming, way), kept if is_kept else held)
            return reached

        loss, chances = cache(lambda held: (-self._revenue(held),)), dict[Held, Number]()
        for chance, present in sets.realisations(ways):
            poorest = self._judge.best(ends(tuple(present), ()), loss)
            chances[poorest] = chances.get(poorest, 0) + chance
        return sum(chance * self._revenue(held) for held, chance in chances.items())


def _without(coming: Coming, one: int) -> Coming:
    place = coming.index(one)
    return coming[:place] + coming[place + 1 :]

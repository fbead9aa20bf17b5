"""The prophet and the sellers by their plain definitions, on an instance with symbols.

Symbols have the arithmetic of fractions, and an oracle answers each comparison between them. The
answers hold on a part of the parameters' range only, and each further comparison can make that
part smaller. So nothing here prunes or sorts to save work, as the engines do.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import pairwise
from math import factorial, prod
from typing import Protocol, TypeVar

from prophet_exact.analysis.questions import Valuation
from prophet_exact.analysis.study import TRUSTS_ANONYMITY, Study
from prophet_exact.engines.arrival.extremes import value_under
from prophet_exact.engines.arrival.induction import Arithmetic, Schedule, reachable
from prophet_exact.engines.arrival.task import ArrivalTask, Earnings
from prophet_exact.engines.basics.methods import require_steps
from prophet_exact.engines.prophet import ProphetValue
from prophet_exact.policies.answers import Answers
from prophet_exact.policies.table import PolicyEntry
from prophet_exact.problem.errors import Undecided
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Limits
from prophet_exact.problem.market import Held, Market
from prophet_exact.problem.numbers import Number, as_exact
from prophet_exact.problem.orders import ALMIGHTY, Evaluation, Order, Picker
from prophet_exact.problem.product import Product
from prophet_exact.symbolic.deriving.game import Acceptance, CoinSide, SymbolicGame
from prophet_exact.symbolic.deriving.sets import STEPS, CopyEvent, CountedSets

Option = TypeVar("Option")

_METHOD = "the plain definitions on symbols"


class Maximiser(Protocol):
    """Finds maxima among symbols, and records the conditions under which each is the maximum."""

    def best(self, options: Iterable[Option], key: Callable[[Option], Sequence[Number]]) -> Option:
        """The option with the greatest key, where a second entry breaks ties in the first."""


class Derivation(Study):
    """A study whose results are formulas.

    Every comparison goes to the current oracle, and every maximum to `maximiser`. γ depends on
    which of several equally good sets the prophet takes, and breaking those ties adds conditions.
    So without `needs_gamma` they are not broken, and γ is given as 0.
    """

    def __init__(
        self,
        maximiser: Maximiser,
        instance: Instance,
        limits: Limits | None = None,
        needs_gamma: bool = True,
    ) -> None:
        super().__init__(instance, limits)
        if self.market.model.reads_unoffered:
            raise Undecided("a model that reads unoffered outcomes has no closed form here")
        self.meter.begin("deriving one piece", 0)
        self._maximiser, self._needs_gamma = maximiser, needs_gamma
        #: From a set to its revenue and its chance of a sale.
        self.revenue_and_sales: Callable[[Held], tuple[Number, Number]] = cache(
            self.market.revenue_and_sales
        )
        self._sets = CountedSets(self.market, self.meter, counts_copies=True)
        # The maximiser remembers a comparison by the identity of its terms, so these are kept.
        self._loss = cache(lambda held: (-self._revenue(held),))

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
        return self.revenue_and_sales(held)[0]

    def _greatest(self, values: Iterable[Number]) -> Number:
        return self._extreme(list(values), lambda value: (value,))

    def _least(self, values: Iterable[Number]) -> Number:
        return self._extreme(list(values), lambda value: (-value,))

    def _extreme(self, values: list[Number], key: Callable[[Number], Sequence[Number]]) -> Number:
        self.meter.spend(STEPS * len(values))
        return self._maximiser.best(values, key) if len(values) > 1 else values[0]

    def _beta(self) -> Fraction:
        """β. `Market.beta` would compare the sizes in pairs, and in no fixed order."""
        budget = self.market.budget
        usable = [product for product in self.market.products() if product in self.market.usable]
        if budget is None or not usable:
            return self.market.beta
        return as_exact(self._greatest(map(budget.share, usable)))

    def _chosen_in_hindsight(
        self, among: frozenset[Product], choose: Callable[[list[Product]], Held]
    ) -> dict[Held, Number]:
        """The distribution of the set that `choose` takes from the realised products of `among`."""

        def events_of(product: Product) -> list[CopyEvent[Product]]:
            most = self._sets.most_fitting(product) if product in among else 0
            return [CopyEvent(product, product.probability, most)]

        return _distribution_of(choose, self._sets.realisations(events_of))

    def _solve_prophet(self, market: Market) -> tuple[ProphetValue, str]:
        @cache
        def key(held: Held) -> Sequence[Number]:
            revenue, sales = self.revenue_and_sales(held)
            return (revenue, -sales) if self._needs_gamma else (revenue,)

        def best_set(present: list[Product]) -> Held:
            return self._maximiser.best(self._sets.feasible(present), key)

        chosen = self._chosen_in_hindsight(market.usable, best_set)
        value, gamma = _mean(self._revenue, chosen), Fraction(0)
        if self._needs_gamma:
            gamma = _mean(lambda held: self.revenue_and_sales(held)[1], chosen)
        return ProphetValue(value, gamma), _METHOD

    def _solve(self, task: ArrivalTask) -> tuple[Earnings, str]:
        if _is_almighty(task.order):
            values = (rule.chance * self._almighty(rule.passing) for rule in task.rules)
            return Earnings(sum(values, Fraction(0))), _METHOD
        branches: list[CoinSide] = [(rule.chance, rule.accept) for rule in task.rules]
        return self._by_induction(self._sets, branches or [(1, None)], task.order)

    def _solve_answers(self, answers: Answers, order: Order) -> tuple[Earnings, str]:
        sets = CountedSets(self.market, self.meter, counts_copies=answers.known_as is not None)

        def policy(product: Product, held: Held, time: int) -> Number | int:
            return answers.chance_by_time(product, held)(time)

        if _is_almighty(order):
            return Earnings(self._almighty_against_any(sets, policy)), _METHOD
        return self._by_induction(sets, [(1, policy)], order)

    def _by_induction(
        self, sets: CountedSets, branches: Sequence[CoinSide], order: Order
    ) -> tuple[Earnings, str]:
        """The seller's value under an order whose picker does not see the future."""
        groups = tuple(map(tuple, sets.copies.values()))
        if order.evaluation is Evaluation.EXTREME_SEQUENCE:
            sequences = factorial(len(self.market)) // prod(map(factorial, map(len, groups)))
            steps = STEPS * sequences
            require_steps(steps, self.meter, self.meter.task, "use fewer items", at_least=True)
        game = SymbolicGame(sets, branches, self._revenue)
        arithmetic = Arithmetic[Number](Fraction(0), self._greatest, self._least, lambda _: STEPS)
        given = self.arrival or range(len(self.market))
        value, _ = value_under(order, game, groups, given, self.meter, arithmetic)
        return Earnings(as_exact(value)), _METHOD

    def _almighty(self, passing: frozenset[Product]) -> Fraction:
        """The value of keeping each passing product that fits, against the almighty adversary.

        The seller ends with a maximal feasible set of the passing products, and the adversary can
        force any such set by sending it first. So the value is the mean of their least revenue.
        """

        def worst_set(present: list[Product]) -> Held:
            feasible = self._sets.feasible(present)
            maximal = [held for held in feasible if self._sets.is_maximal(held, present)]
            return self._maximiser.best(maximal, self._loss)

        return _mean(self._revenue, self._chosen_in_hindsight(passing, worst_set))

    def _almighty_against_any(self, sets: CountedSets, policy: Acceptance) -> Fraction:
        """The value of any policy against the almighty adversary, who also sees its random draws.

        Each item comes with a uniform draw u in [0, 1), and is kept if u is below the policy's
        chance. The chances that the policy ever gives a product cut [0, 1) into intervals, and all
        draws in one interval lead to the same decisions. So an event is an outcome with such an
        interval. For each realisation of events, the adversary takes the worst set in which some
        order ends.
        """
        size, chances = len(self.market), self._chances_given(sets, policy)
        #: By the label of an event: its product, and the lower end of its interval.
        draws: list[tuple[Product, Number | int]] = []

        def events_of(product: Product) -> Iterator[CopyEvent[int]]:
            for low, high in pairwise(sorted(chances.get(product, [0, 1]))):
                draws.append((product, low))
                yield CopyEvent(len(draws) - 1, product.probability * (high - low), size)

        @cache
        def final_sets(coming: tuple[int, ...], held: Held) -> dict[Held, None]:
            reached: dict[Held, None] = {} if coming else {held: None}
            for label in dict.fromkeys(coming):
                self.meter.spend(STEPS)
                (product, draw), place = draws[label], coming.index(label)
                after = sets.joined(held, product)
                if after is None or not draw < policy(product, held, size - len(coming)):
                    after = held
                reached |= final_sets(coming[:place] + coming[place + 1 :], after)
            return reached

        def worst_set(labels: list[int]) -> Held:
            return self._maximiser.best(final_sets(tuple(labels), ()), self._loss)

        return _mean(self._revenue, _distribution_of(worst_set, sets.realisations(events_of)))

    def _chances_given(
        self, sets: CountedSets, policy: Acceptance
    ) -> dict[Product, list[Number | int]]:
        """For each product: 0, 1 and each chance that the policy gives it under some order."""
        chances: dict[Product, list[Number | int]] = {}

        def recorded(product: Product, held: Held, time: int) -> Number | int:
            chance, known = policy(product, held, time), chances.setdefault(product, [0, 1])
            if chance not in known:
                known.append(chance)
            return chance

        game = SymbolicGame(sets, [(1, recorded)], self._revenue)
        any_order = Schedule(len(self.market), groups=tuple(map(tuple, sets.copies.values())))
        reachable(game, any_order, self.meter, 0, [state for _, state in game.starts])
        return chances


def _is_almighty(order: Order) -> bool:
    """Whether an adversary picks in hindsight. `value_under` takes or refuses all other orders."""
    return order.evaluation is Evaluation.HINDSIGHT and order.picker is Picker.ADVERSARY


def _distribution_of(
    choose: Callable[[Option], Held], realisations: Iterable[tuple[Number, Option]]
) -> dict[Held, Number]:
    """The probability of each set that `choose` returns."""
    chances: dict[Held, Number] = {}
    for chance, realisation in realisations:
        chosen = choose(realisation)
        chances[chosen] = chances.get(chosen, 0) + chance
    return chances


def _mean(quantity: Callable[[Held], Number], chances: dict[Held, Number]) -> Fraction:
    """The expectation of a quantity of a random set."""
    return as_exact(sum((chance * quantity(held) for held, chance in chances.items()), Fraction(0)))

"""The seller's states and moves: held sets for any model, totals for MNL and GAM."""

from collections.abc import Callable, Collection, Hashable, Sequence
from fractions import Fraction
from functools import cache, partial
from itertools import groupby
from operator import attrgetter, itemgetter
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias, TypeVar

from prophet_exact.engines.arrival.induction import Game
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.arrival.totals import ScaledMarket
from prophet_exact.engines.basics.arithmetic import Rational, rational
from prophet_exact.engines.revenue.evaluation import evaluator, evaluator_steps
from prophet_exact.engines.sets.feasible import usual_size
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Held, Market, with_product
from prophet_exact.problem.product import Product

if TYPE_CHECKING:
    from numpy.typing import NDArray

#: One total, or an array of totals.
_Total = TypeVar("_Total", int, "NDArray[Any]")
#: For each outcome of an arriving item: its chance, and the states that the seller picks from.
Moves: TypeAlias = Sequence[tuple[Rational, tuple[Hashable, ...]]]


class History(NamedTuple):
    """The coin and the kept products. Dropped ones are recorded only if the model reads them."""

    #: The side of the coin, as an index into the task's rules.
    branch: int
    held: Held
    dropped: Held = ()


def drop_and_keep(market: Market, state: History, product: Product) -> tuple[History, History]:
    """The state after dropping a product, listed or not, and that after keeping it."""
    keep = state._replace(held=with_product(state.held, product))
    if market.model.reads_unoffered:
        return state._replace(dropped=with_product(state.dropped, product)), keep
    return state, keep


def options_after(
    task: ArrivalTask,
    state: History,
    product: Product,
    allows: Callable[[Held], bool] | None = None,
) -> tuple[History, ...]:
    """The states that may follow an arrival. Where there is a choice, dropping comes first."""
    market, rules = task.market, task.rules
    drop = state
    if market.model.reads_unoffered:
        drop = state._replace(dropped=with_product(state.dropped, product))
    if product not in (rules[state.branch].passing if rules else market.usable):
        return (drop,)
    held = with_product(state.held, product)
    if not (allows or market.allows)(held):
        return (drop,)
    keep = History(state.branch, held, state.dropped)
    return (keep,) if rules else (drop, keep)


def coin_sides(task: ArrivalTask) -> list[tuple[Rational, Collection[Product]]]:
    """For each side of the seller's coin, its chance and the products that may then be kept."""
    sides = [(rule.chance, rule.passing) for rule in task.rules] or [(Fraction(1), task.candidates)]
    return [(rational(chance), products) for chance, products in sides]


class SetGame:
    """The game in which a state is the very set of products held."""

    def __init__(self, task: ArrivalTask, meter: Meter) -> None:
        self._task, self._market, self._meter = task, task.market, meter
        self._chances = {
            product: rational(product.probability) for product in task.market.products()
        }
        self._payoffs: dict[tuple[Held, Held], Rational] = {}
        self._allows = cache(task.market.allows)
        size = usual_size(task.market, task.candidates)
        self._evaluate = evaluator(task.market, meter, size)
        self._steps = evaluator_steps(task.market, size)
        self.starts = [
            (chance, History(side, ())) for side, (chance, _) in enumerate(coin_sides(task))
        ]

    def moves(self, state: History, position: int) -> Moves:
        return [
            (self._chances[product], options_after(self._task, state, product, self._allows))
            for product in self._market.outcomes[position]
        ]

    def payoff(self, state: History) -> Rational:
        key = state.held, state.dropped
        if key not in self._payoffs:
            self._meter.spend(self._steps)
            evaluate = self._evaluate
            if state.dropped:
                evaluate = evaluator(self._market, self._meter, len(state.held), state.dropped)
            self._payoffs[key], _ = evaluate(state.held)
        return self._payoffs[key]


def counted_history(task: ArrivalTask, history: History) -> History:
    """The history with the same outcomes held, but on the first copies of each item type."""
    if not task.has_copies:
        return history
    held = sorted(map(task.type_and_outcome.__getitem__, history.held))
    products = (
        copy[index]
        for item_type, outcomes in groupby(held, itemgetter(0))
        for (_, index), copy in zip(outcomes, task.item_types[item_type], strict=False)
    )
    return History(history.branch, tuple(sorted(products, key=attrgetter("position"))))


class CountedSetGame(SetGame):
    """The same game, in which sets that differ only by a swap of copies are one state."""

    def __init__(self, task: ArrivalTask, meter: Meter) -> None:
        super().__init__(task, meter)
        self._counted = cache(partial(counted_history, task))

    def moves(self, state: History, position: int) -> Moves:
        moves = super().moves(state, position)
        return [(chance, tuple(map(self._counted, options))) for chance, options in moves]


def set_game(task: ArrivalTask, meter: Meter) -> Game[Rational]:
    """The game over held sets, with copies counted if there are any."""
    return (CountedSetGame if task.has_copies else SetGame)(task, meter)


def improves(earned: _Total, weight: _Total, gain: _Total, added: _Total) -> "bool | NDArray[Any]":
    """Whether adding `gain` to `earned` and `added` to `weight` raises f = earned / weight.

    The optimal seller never needs a product that does not. By induction from the last item, f only
    rises from here on. So after keeping such a product the final f is at least gain / added, and
    the same later choices without it earn at least as much and use no more capacity.
    """
    raises: bool | NDArray[Any] = gain * (weight + (weight == 0)) > added * earned
    return raises


class TotalsGame:
    """The game in which a state is the side of the coin and the totals of the held set."""

    def __init__(self, task: ArrivalTask, scaled: ScaledMarket) -> None:
        self._scaled, self._forced = scaled, bool(task.rules)
        self._fits = scaled.usage.fits
        #: By side and position: each outcome's chance, and what it adds if it may be kept.
        self._arrivals = [
            [
                [
                    (
                        rational(product.probability),
                        scaled.adds[product] if product in wanted else None,
                    )
                    for product in outcomes
                ]
                for outcomes in task.market.outcomes
            ]
            for _, wanted in coin_sides(task)
        ]
        sides = enumerate(coin_sides(task))
        self.starts = [(chance, (side, *scaled.totals(()))) for side, (chance, _) in sides]

    def moves(self, state: tuple[int, ...], position: int) -> Moves:
        side, earned, weight, used = state
        moves: list[tuple[Rational, tuple[Hashable, ...]]] = []
        for chance, adds in self._arrivals[side][position]:
            if adds is None or not self._fits(used + adds.used):
                moves.append((chance, (state,)))
                continue
            gain, added, size = adds
            keep = (side, earned + gain, weight + added, used + size)
            if self._forced:
                moves.append((chance, (keep,)))
            elif improves(earned, weight, gain, added):
                moves.append((chance, (state, keep)))
            else:
                moves.append((chance, (state,)))
        return moves

    def payoff(self, state: tuple[int, ...]) -> Rational:
        return self._scaled.unit * state[1] / (state[2] or 1)

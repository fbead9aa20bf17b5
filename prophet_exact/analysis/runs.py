"""A run of any strategy through the items, and the reading of outcomes and draws."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import TypeAlias

from prophet_exact.analysis.offer_advice import Advice
from prophet_exact.engines.arrival.game import History, drop_and_keep
from prophet_exact.engines.arrival.induction import Seen
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.policies.bars import Bar, traced_bar
from prophet_exact.problem.errors import InputError, located, quoted
from prophet_exact.problem.limits import Limits, Meter
from prophet_exact.problem.market import Held, Market
from prophet_exact.problem.numbers import NumberLike, brief_text, read_number
from prophet_exact.problem.offers import has_users_code, read_offer
from prophet_exact.problem.product import Product

#: An item's uniform draw, if one was given.
Draw: TypeAlias = Fraction | None


def read_products(market: Market, outcomes: Mapping[str, int] | None) -> Held:
    """The products that a mapping from item names to outcome indices stands for."""
    if outcomes is None:
        return ()
    # A pandas Series has the items of a mapping without being one, and may repeat a name.
    if not hasattr(outcomes, "keys") or not hasattr(outcomes, "items"):
        raise InputError("expected a mapping from item names to outcome indices")
    products = [market.product(name, outcome) for name, outcome in outcomes.items()]
    for name, count in Counter(product.name for product in products).items():
        if count > 1:
            raise InputError(f"item {quoted(name)} is named twice")
    return tuple(sorted(products, key=lambda product: product.position))


def read_realisation(market: Market, outcomes: Mapping[str, int] | None) -> Held:
    """Like `read_products`, for all items. One with a single outcome may be left out."""
    given = {product.position: product for product in read_products(market, outcomes)}
    for position, possible in enumerate(market.outcomes):
        if position not in given and len(possible) > 1:
            raise InputError(f"realisation: item {quoted(market.names[position])} has no outcome")
    return tuple(given.get(place, possible[0]) for place, possible in enumerate(market.outcomes))


def read_draw(draw: NumberLike | None) -> Draw:
    """A number from 0 up to 1, and not 1. It is only compared, so a float counts as it is."""
    if draw is None:
        return None
    with located("draw"):
        number = read_number(Decimal(draw) if isinstance(draw, float) else draw)
        if not 0 <= number < 1:
            raise InputError("expected a number from 0 up to 1, and not 1 itself")
    return number


def is_kept(name: str, chance: Fraction, draw: Draw) -> bool:
    """Whether an item is kept at this chance. One strictly between 0 and 1 needs its draw."""
    if draw is None and 0 < chance < 1:
        raise InputError(
            f"the policy keeps {quoted(name)} at the chance {brief_text(chance)}; give the item's "
            "draw, a number from 0 up to 1, and it is kept if that is below the chance"
        )
    return (draw or 0) < chance


def outcome_indices(products: Held) -> dict[str, int]:
    """The inverse of `read_products`."""
    return {product.name: product.outcome for product in products}


class Strategy(ABC):
    """What `Run` needs of a policy."""

    def __init__(self, task: ArrivalTask, limits: Limits) -> None:
        self._task, self._market = task, task.market
        self._limits = replace(limits, progress=None)

    @abstractmethod
    def _chance_of(self, seen: Seen, history: History, product: Product) -> Fraction:
        """The chance of keeping this product, listed or not. It is 0 if that does not fit."""

    @property
    def _runs_users_code(self) -> bool:
        return has_users_code(self._market)

    def _bar(self, seen: Seen, history: History, product: Product, draw: Draw) -> Bar:
        """Where the answer turns, among offers that differ from this one in their revenue alone."""

        def keeps(offer: Product) -> bool:
            return is_kept(offer.name, self._chance_of(seen, history, offer), draw)

        return traced_bar(self._market, product, keeps)

    def _next(self, seen: Seen, history: History, product: Product, draw: Draw) -> History:
        """The history after deciding on this product."""
        kept = is_kept(product.name, self._chance_of(seen, history, product), draw)
        return drop_and_keep(self._market, history, product)[kept]

    def _require_turn(self, seen: Seen, position: int) -> None:
        """Refuse an item that cannot come next."""
        if seen >> position & 1:
            raise InputError(f"item {quoted(self._market.names[position])} has already arrived")

    def _meter(self, title: str) -> Meter:
        meter = Meter(self._limits)
        meter.begin(title, 0)
        return meter

    def _held(self, held: Mapping[str, int] | None) -> Held:
        products = read_products(self._market, held)
        if not self._market.allows(products):
            raise InputError("held: the constraint does not allow this set")
        return products

    def _step(self, seen: Seen, history: History, product: Product, draw: Draw = None) -> History:
        self._require_turn(seen, product.position)
        return self._next(seen, history, product, draw)


class Run:
    """One pass of a strategy through the items. A strategy's `start` gives it.

    `consider` and `decide` take an offer by its numbers, and `offer` by the index of a listed
    outcome. They mix freely.

    Examples
    --------
    >>> import prophet_exact as px
    >>> die = px.Item("roll", [px.Outcome("1/6", face) for face in range(1, 7)], count=3)
    >>> run = px.online(px.Instance(px.Additive(), [die], px.Cardinality(1))).strategy.start()
    >>> run.offer("roll#1", 0), run.decide("roll#2", revenue="3.75")
    (False, True)
    >>> run.held, run.revenue
    ({'roll#2': None}, Fraction(15, 4))
    """

    def __init__(self, strategy: Strategy, branch: int = 0) -> None:
        self._strategy, self._market = strategy, strategy._market
        self._seen, self._history = 0, History(branch, ())

    def offer(self, item: str, outcome: int, *, draw: NumberLike | None = None) -> bool:
        """Let the item arrive with this outcome, and say whether it is kept.

        Where a policy answers with a chance, the item is kept if its `draw` is below that.
        """
        return self._move_on(self._market.product(item, outcome), draw)

    def consider(self, item: str, *, draw: NumberLike | None = None, **numbers: object) -> Advice:
        """Advice on an offer, which the instance need not list. The run stays as it is.

        Parameters
        ----------
        item : str
            The name of an item that may come next, or of its copy, such as "roll#2".
        draw : number, optional
            From 0 up to 1. Needed where a policy answers with a chance: the offer is kept if the
            draw is below that.
        **numbers
            The offer's `revenue`, its `size`, and each parameter that the model has for an
            outcome, such as `attraction`. One that is left out is the item's own, if all its
            outcomes agree on it. A size is needed only where something reads it.

        Returns
        -------
        Advice
            Whether to `keep` the offer, and the `bar`: the revenue at which that turns.

        Raises
        ------
        InputError
            If the item is unknown, has arrived already or is out of the strategy's order, or if a
            number is missing or out of range.

        Examples
        --------
        >>> import prophet_exact as px
        >>> die = px.Item("roll", [px.Outcome("1/6", face) for face in range(1, 7)], count=3)
        >>> run = px.online(px.Instance(px.Additive(), [die], px.Cardinality(1))).strategy.start()
        >>> run.consider("roll#1", revenue=4)
        Advice(item='roll#1', revenue=4, keep=False, chance=0, bar=17/4)
        """
        product, drawn = self._read(item, numbers), read_draw(draw)
        situation = self._seen, self._history, product
        chance = self._strategy._chance_of(*situation)
        keep = is_kept(product.name, chance, drawn)
        find_bar = partial(self._strategy._bar, *situation, drawn)
        return Advice(product.name, product.revenue, keep, chance, find_bar)

    def decide(self, item: str, *, draw: NumberLike | None = None, **numbers: object) -> bool:
        """Let the item arrive with these numbers, and say whether it is kept.

        Parameters
        ----------
        item, draw, **numbers
            As for `consider`.

        Returns
        -------
        bool
            What `consider` gives as `keep`. No bar is computed.

        Examples
        --------
        >>> import prophet_exact as px
        >>> die = px.Item("roll", [px.Outcome("1/6", face) for face in range(1, 7)], count=3)
        >>> run = px.online(px.Instance(px.Additive(), [die], px.Cardinality(1))).strategy.start()
        >>> run.decide("roll#1", revenue=4.2), run.decide("roll#2", revenue=4.2)
        (False, True)
        """
        return self._move_on(self._read(item, numbers), draw)

    def _read(self, item: str, numbers: Mapping[str, object]) -> Product:
        strategy = self._strategy
        strategy._require_turn(self._seen, self._market.position(item))
        return read_offer(self._market, item, numbers, size_may_be_read=strategy._runs_users_code)

    def _move_on(self, product: Product, draw: NumberLike | None) -> bool:
        self._history = self._strategy._step(self._seen, self._history, product, read_draw(draw))
        self._seen |= 1 << product.position
        return product in self._history.held

    @property
    def held(self) -> dict[str, int | None]:
        """The outcome of each item kept so far, or None for an offer that is not listed."""
        return dict(outcome_indices(self._history.held))

    @property
    def revenue(self) -> Fraction:
        """What offering the kept items earns."""
        _, held, dropped = self._history
        if self._market.model.reads_unoffered and len(held + dropped) < len(self._market):
            raise InputError("under this model the revenue is known only after the last item")
        return self._market.revenue_and_sales(held, dropped or None)[0]

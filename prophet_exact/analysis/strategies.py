"""Policies as objects: ask about one decision, step through a run, or list every decision."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import TypeAlias

from prophet_exact.analysis.bar_table import BarTable, bar_table
from prophet_exact.analysis.offer_advice import Advice
from prophet_exact.engines.arrival.game import History, drop_and_keep
from prophet_exact.engines.arrival.induction import Schedule, Seen, as_seen
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.online.continuation import Continuation, Decider
from prophet_exact.engines.policy.almighty import worst_maximal_set
from prophet_exact.policies.bars import Bar, traced_bar
from prophet_exact.policies.criteria import Criterion, rule_in_words
from prophet_exact.policies.decision_rules import Chance, DecisionRule
from prophet_exact.problem.errors import InputError, located, quoted
from prophet_exact.problem.limits import Limits, Meter
from prophet_exact.problem.market import Held, Market, with_product
from prophet_exact.problem.numbers import NumberLike, as_exact, brief_text, read_number
from prophet_exact.problem.offers import are_listed, has_users_code, read_offer
from prophet_exact.problem.product import Product

#: An item's uniform draw, if one was given.
Draw: TypeAlias = Fraction | None

_MOST_ITEMS_NAMED = 20


@dataclass(frozen=True)
class Decision:
    """One row of a decision table. Outcomes are indices into an item's list, from 0.

    Attributes
    ----------
    item : str
    outcome : int
        That of the arriving item.
    held : mapping
        The outcome of each item kept so far, by its name.
    dropped : mapping
        The same for the items dropped so far. An outcome is None unless the model reads it.
    accept : bool
        Whether the arriving item is kept.
    revenue : Fraction
        That of `outcome`.
    held_revenues : mapping
        Those of `held`.

    Examples
    --------
    >>> import prophet_exact as px
    >>> die = px.Item("roll", [px.Outcome("1/6", face) for face in range(1, 7)], count=3)
    >>> row = px.online(px.Instance(px.Additive(), [die], px.Cardinality(1))).strategy.table()[4]
    >>> row.item, row.outcome, row.revenue, row.accept
    ('roll#1', 4, Fraction(5, 1), True)
    """

    item: str
    outcome: int
    held: Mapping[str, int]
    dropped: Mapping[str, int | None]
    accept: bool
    revenue: Fraction | None = None
    held_revenues: Mapping[str, Fraction] = field(default_factory=dict)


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


class RuleStrategy(Strategy):
    """A policy that follows one decision rule on each side of its coin."""

    def __init__(self, task: ArrivalTask, rules: Sequence[DecisionRule], limits: Limits) -> None:
        super().__init__(task, limits)
        self._rules = rules

    def _chance(self, branch: int, product: Product, held: Held, time: int) -> Fraction:
        """The chance of keeping the product, which is 0 if it does not fit."""
        if not self._market.allows(with_product(held, product)):
            return Fraction(0)
        return as_exact(self._accept(branch, product, held, time))

    def _accept(self, branch: int, product: Product, held: Held, time: int) -> Chance:
        return self._rules[branch].accept(product, held, time)

    def _chance_of(self, seen: Seen, history: History, product: Product) -> Fraction:
        return self._chance(history.branch, product, history.held, seen.bit_count())


class ThresholdStrategy(RuleStrategy):
    """A threshold policy. For a split policy, branch 0 is the small one and 1 the large.

    A result of `policy` has one as its `strategy`. Outcomes are indices into an item's list.

    Examples
    --------
    >>> import prophet_exact as px
    >>> die = px.Item("roll", [px.Outcome("1/6", face) for face in range(1, 7)], count=3)
    >>> dice = px.Instance(px.Additive(), [die], px.Cardinality(1))
    >>> strategy = px.policy(dice, "cardinality").strategy
    >>> strategy.accepts("roll#1", 0), strategy.accepts("roll#1", 5)
    (False, True)
    """

    def __init__(self, task: ArrivalTask, limits: Limits) -> None:
        super().__init__(task, task.rules, limits)

    @property
    def rule(self) -> str:
        """What the policy does, in words.

        Examples
        --------
        >>> import prophet_exact as px
        >>> die = px.Item("roll", [px.Outcome("1/6", face) for face in range(1, 7)], count=3)
        >>> dice = px.Instance(px.Additive(), [die], px.Cardinality(2))
        >>> px.policy(dice, "cardinality", threshold=4).strategy.rule.split(": ")[1]
        'keep each item that fits if its reward is at least 2'
        """
        sides = enumerate(self._task.rules)
        branches = [(rule.chance, self._criterion(branch)) for branch, rule in sides]
        return rule_in_words(self._market, branches)

    def accepts(
        self, item: str, outcome: int, held: Mapping[str, int] | None = None, *, branch: int = 0
    ) -> bool:
        """Whether this outcome is kept, given what is held."""
        history = History(self._branch(branch), self._held(held))
        product = self._market.product(item, outcome)
        return product in self._step(_positions(history.held), history, product).held

    def start(self, *, branch: int = 0) -> Run:
        """A run with nothing held. The items may arrive in any order."""
        return Run(self, self._branch(branch))

    def almighty_order(self, realisation: Mapping[str, int], *, branch: int = 0) -> tuple[str, ...]:
        """An order under which this realisation earns the least."""
        products = read_realisation(self._market, realisation)
        passing = self._task.rules[self._branch(branch)].passing
        _, first = worst_maximal_set(
            self._market, passing, products, self._meter("the almighty order")
        )
        kept = set(first)
        return tuple(
            product.name for product in sorted(products, key=lambda each: each not in kept)
        )

    def _criterion(self, branch: int) -> Criterion:
        criterion = self._task.rules[branch].criterion
        assert criterion is not None
        return criterion

    def _accept(self, branch: int, product: Product, held: Held, time: int) -> Chance:
        if are_listed([product]):
            return super()._accept(branch, product, held, time)
        return int(self._criterion(branch).passes(self._market, product))

    def _branch(self, branch: int) -> int:
        if branch not in range(len(self._task.rules)):
            raise InputError(f"branch: expected {'0 or 1' if self._task.rules[1:] else '0'}")
        return branch


class OnlineStrategy(Strategy):
    """The optimal online policy. It keeps an item only when that is strictly better.

    A result of `online` has one as its `strategy`. That of an enclosed result follows a `decider`
    in place of the exact optimum, and earns at least the enclosure's lower end.

    Examples
    --------
    >>> import prophet_exact as px
    >>> die = px.Item("roll", [px.Outcome("1/6", face) for face in range(1, 7)], count=3)
    >>> strategy = px.online(px.Instance(px.Additive(), [die], px.Cardinality(1))).strategy
    >>> strategy.start().consider("roll#1", revenue=4).bar
    Fraction(17, 4)
    """

    def __init__(
        self, task: ArrivalTask, schedule: Schedule, limits: Limits, decider: Decider | None = None
    ) -> None:
        super().__init__(task, limits)
        self._schedule = schedule
        self._decider = Continuation(task, schedule) if decider is None else decider

    def accepts(
        self,
        item: str,
        outcome: int,
        held: Mapping[str, int] | None = None,
        *,
        dropped: Iterable[str] | Mapping[str, int | None] | None = None,
    ) -> bool:
        """Whether this outcome is kept, given what is held.

        A fixed order implies which items were `dropped`; a random or adaptive one does not.
        """
        market, arrival = self._market, self._schedule.arrival
        product, kept = market.product(item, outcome), self._held(held)
        if dropped is None and arrival is not None:
            earlier = arrival[: arrival.index(product.position)]
            dropped = {market.names[position] for position in earlier} - outcome_indices(
                kept
            ).keys()
        gone = sum({1 << market.position(name) for name in (() if dropped is None else dropped)})
        if gone & _positions(kept):
            raise InputError("an item is both held and dropped")
        history = History(0, kept)
        if market.model.reads_unoffered and dropped:
            if not isinstance(dropped, Mapping):
                raise InputError("dropped: this model needs the outcome of each dropped item")
            history = History(0, kept, read_products(market, dropped))  # type: ignore[arg-type]
        return product in self._step(gone | _positions(kept), history, product).held

    def start(self) -> Run:
        """A run with nothing held. Under a fixed order the items must arrive in that order."""
        return Run(self)

    def table(self) -> tuple[Decision, ...]:
        """The decision in every situation that the policy can meet."""
        meter = self._meter("the decision table")
        names, rows = self._market.names, []
        situations = [(0, History(0, ()))]
        met = set(situations)
        for seen, history in situations:
            held = outcome_indices(history.held)
            revenues = {product.name: product.revenue for product in history.held}
            arrived = (name for position, name in enumerate(names) if seen >> position & 1)
            dropped: dict[str, int | None] = {name: None for name in arrived if name not in held}
            dropped.update(outcome_indices(history.dropped))
            for position in self._schedule.upcoming(seen):
                for product in self._market.outcomes[position]:
                    meter.spend(50)
                    after = self._best(seen, history, product, meter)
                    accept = product in after.held
                    indices = product.name, product.outcome, held, dropped
                    rows.append(Decision(*indices, accept, product.revenue, revenues))
                    if (situation := (seen | 1 << position, after)) not in met:
                        met.add(situation)
                        situations.append(situation)
        return tuple(rows)

    def bars(self) -> BarTable:
        """The bars by time and stock, for additive rewards with at most k items in a fixed order.

        Returns
        -------
        BarTable
            For each item and each stock that can be left, the reward above which it is kept.

        Raises
        ------
        InputError
            For another model, constraint or order, where a bar depends on more than those two.
            `Run.consider` gives the bar of one offer in every setting.

        Examples
        --------
        >>> import prophet_exact as px
        >>> die = px.Item("roll", [px.Outcome("1/6", face) for face in range(1, 7)], count=3)
        >>> table = px.online(px.Instance(px.Additive(), [die], px.Cardinality(1))).strategy.bars()
        >>> [str(row[1]) for row in table.bars.values()]
        ['17/4', '7/2', '0']
        """
        return self._bar_table(self._meter("the table of bars"))

    def _bar_table(self, meter: Meter, shape: tuple[int, int] | None = None) -> BarTable:
        if not isinstance(self._decider, Continuation):
            raise InputError("bars by time and stock need the exact optimum; give no tolerance")
        return bar_table(self._task, self._schedule, meter, shape)

    def _require_turn(self, seen: Seen, position: int) -> None:
        super()._require_turn(seen, position)
        arrival, names = self._schedule.arrival, self._market.names
        if arrival is None:
            return
        step = seen.bit_count()
        if arrival[step] != position or seen != as_seen(arrival[:step]):
            due = next(place for place in arrival if not seen >> place & 1)
            order = ", ".join(quoted(names[place]) for place in arrival[:_MOST_ITEMS_NAMED])
            more = " and so on" * (len(arrival) > _MOST_ITEMS_NAMED)
            cause = (
                "a later item cannot have arrived before it"
                if due == position
                else f"{quoted(names[due])} is expected next"
            )
            raise InputError(
                f"item {quoted(names[position])}: {cause}; this policy is for the items arriving "
                f"in the order {order}{more}"
            )

    def _chance_of(self, seen: Seen, history: History, product: Product) -> Fraction:
        after = self._best(seen, history, product, self._meter("the online decision"))
        return Fraction(product in after.held)

    def _bar(self, seen: Seen, history: History, product: Product, draw: Draw) -> Bar:
        if self._runs_users_code:
            return super()._bar(seen, history, product, draw)
        if not self._market.allows(with_product(history.held, product)):
            return Bar(None)
        return Bar(self._decider.bar(seen, history, product, self._meter("the bar")))

    def _best(self, seen: Seen, history: History, product: Product, meter: Meter) -> History:
        drop, keep = drop_and_keep(self._market, history, product)
        if self._market.allows(keep.held) and self._decider.keeps(seen, history, product, meter):
            return keep
        return drop


def abridged_bars(strategy: OnlineStrategy, shape: tuple[int, int], most_steps: int) -> BarTable:
    """At most `shape` turns and stocks of `strategy.bars()`, if they take so little work."""
    meter = Meter(strategy._limits)
    with meter.at_most(most_steps):
        meter.begin("the table of bars", 0)
        return strategy._bar_table(meter, shape)


def _positions(products: Held) -> Seen:
    return sum(1 << product.position for product in products)

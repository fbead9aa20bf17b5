"""Threshold policies and the online optimum as objects that answer for single decisions."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from prophet_exact.analysis.bar_table import BarTable, bar_table
from prophet_exact.analysis.runs import (
    Draw,
    Run,
    Strategy,
    outcome_indices,
    read_products,
    read_realisation,
)
from prophet_exact.engines.arrival.game import History, drop_and_keep
from prophet_exact.engines.arrival.induction import Schedule, Seen, as_seen
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.online.continuation import Continuation, Decider
from prophet_exact.engines.policy.almighty import worst_maximal_set
from prophet_exact.policies.bars import Bar
from prophet_exact.policies.criteria import Criterion, rule_in_words
from prophet_exact.policies.decision_rules import Chance, DecisionRule
from prophet_exact.problem.errors import InputError, quoted
from prophet_exact.problem.limits import Limits, Meter
from prophet_exact.problem.market import Held, with_product
from prophet_exact.problem.numbers import as_exact
from prophet_exact.problem.offers import are_listed
from prophet_exact.problem.option_names import option
from prophet_exact.problem.product import Product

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
                f"in the order {order}{more}; for any order, give {option('--order random')}"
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

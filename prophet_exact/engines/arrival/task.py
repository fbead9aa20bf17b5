"""The question that the sellers' methods answer, and the form of their answer."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from operator import attrgetter
from typing import NamedTuple, TypeAlias

from prophet_exact.engines.arrival.totals import ScaledMarket, scale_market
from prophet_exact.engines.copies.item_types import Copies, interchangeable
from prophet_exact.engines.sets.packing import connected_items, overflowing
from prophet_exact.policies.decision_rules import ThresholdRule
from prophet_exact.problem.market import Market
from prophet_exact.problem.orders import Evaluation, Order
from prophet_exact.problem.product import Product

#: Positions, in groups whose items are interchangeable.
Groups: TypeAlias = tuple[tuple[int, ...], ...]


@dataclass(frozen=True)
class ArrivalTask:
    """The expected revenue of a seller in this market, under this order.

    The seller tosses a coin to pick one of `rules`, and keeps each product that passes it and
    fits. Without rules, the seller plays optimally.
    """

    market: Market
    order: Order
    rules: tuple[ThresholdRule, ...] = ()
    #: If given, the optimal seller looks at these usable products alone.
    only: frozenset[Product] | None = None

    @cached_property
    def candidates(self) -> frozenset[Product]:
        """The products that the seller might keep."""
        if not self.rules:
            return self.market.usable if self.only is None else self.only
        return frozenset[Product]().union(*(rule.passing for rule in self.rules))

    @cached_property
    def binds(self) -> bool:
        """Whether the constraint might turn a product away. If not, no order affects a policy."""
        if self.market.unconstrained:
            return False
        if self.market.capacities is None:
            return True
        wanted = [rule.passing for rule in self.rules] or [self.candidates]
        return any(overflowing(self.market, products) for products in wanted)

    @cached_property
    def scaled(self) -> ScaledMarket | None:
        """The market in integers, if its model has totals and its constraint has capacities."""
        return scale_market(self.market, self.candidates, self.binds)

    @cached_property
    def parts(self) -> list["ArrivalTask"]:
        """The same task for each set of items that shares no capacity with the others.

        Only capacities that can run out count. The items that draw on none of them form one part.
        """
        components = connected_items(overflowing(self.market, self.candidates))
        part_of = {position: part for part, linked in enumerate(components) for position in linked}
        parts: dict[int | None, list[Product]] = {}
        for product in sorted(self.candidates, key=attrgetter("position")):
            parts.setdefault(part_of.get(product.position), []).append(product)
        if len(parts) <= 1:
            return [self]
        return [self._within(frozenset(products)) for products in parts.values()]

    def _within(self, products: frozenset[Product]) -> "ArrivalTask":
        rules = tuple(replace(rule, passing=rule.passing & products) for rule in self.rules)
        return replace(self, rules=rules, only=products)

    @cached_property
    def active(self) -> tuple[int, ...]:
        """The items whose arrival matters. The others may come at any time."""
        if self.market.model.reads_unoffered:
            return tuple(range(len(self.market)))
        return tuple(sorted({product.position for product in self.candidates}))

    @cached_property
    def item_types(self) -> list[Copies]:
        """The candidates by item type: items of one type are interchangeable copies."""
        return interchangeable(self.market, self.candidates)

    @cached_property
    def type_and_outcome(self) -> dict[Product, tuple[int, int]]:
        """For each candidate, the index of its item type and its index among a copy's products."""
        return {
            product: (item_type, index)
            for item_type, copies in enumerate(self.item_types)
            for copy in copies
            for index, product in enumerate(copy)
        }

    @cached_property
    def groups(self) -> Groups:
        """The active items, interchangeable ones together."""
        if self.market.model.reads_unoffered:
            return tuple((position,) for position in self.active)
        return tuple(tuple(copy[0].position for copy in copies) for copies in self.item_types)

    @property
    def has_copies(self) -> bool:
        """Whether some active items are interchangeable."""
        return len(self.groups) < len(self.active)

    @property
    def as_given(self) -> bool:
        """Whether the value is that of the given order.

        It also is if a policy keeps all that pass, or if all items are copies of one and the order
        is picked without seeing their outcomes.
        """
        if self.order.evaluation is Evaluation.ONE_SEQUENCE or (self.rules and not self.binds):
            return True
        return self.order.evaluation is not Evaluation.HINDSIGHT and len(self.groups) <= 1

    @property
    def needs_hindsight(self) -> bool:
        """Whether the order depends on outcomes still to come, so that no induction applies."""
        return self.order.evaluation is Evaluation.HINDSIGHT and not self.as_given


class Earnings(NamedTuple):
    """The expected revenue and, for the worst or best order, positions in an order attaining it."""

    value: Fraction
    arrival: tuple[int, ...] | None = None


def earnings_in_order(task: ArrivalTask, value: Fraction, first: Sequence[int]) -> Earnings:
    """The answer with this value. A worst or best order that attains it starts with `first`."""
    if task.order.evaluation is not Evaluation.EXTREME_SEQUENCE:
        return Earnings(value)
    return Earnings(value, (*first, *sorted(set(range(len(task.market))).difference(first))))


def earnings_as_given(task: ArrivalTask, value: Fraction) -> Earnings:
    """The answer with this value, where the given order attains it."""
    return earnings_in_order(task, value, ())

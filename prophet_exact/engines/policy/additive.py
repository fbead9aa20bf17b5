"""A threshold policy with additive rewards, in polynomial time where counts are limited.

The policy keeps the first k items that pass. Swapping two neighbours matters only when both pass
and one place is left, and then the earlier one is kept. So the worst order goes by rising mean
reward among the outcomes that pass, and the best by falling. That order is the same for any number
of places, so an adaptive adversary or ally gains nothing.
"""

from functools import partial

from prophet_exact.engines.arrival.task import ArrivalTask, Earnings, earnings_in_order
from prophet_exact.engines.basics.arithmetic import (
    FractionSum,
    Rational,
    fraction,
    rational,
)
from prophet_exact.engines.basics.methods import IMPORT_STEPS, Method
from prophet_exact.engines.copies.grouping import Grouping, ItemType, chance_scale, group_products
from prophet_exact.engines.hindsight.fronts import extreme_packing, front_steps
from prophet_exact.engines.hindsight.quota import (
    Entry,
    entries_of,
    extreme_total,
    first_to_occur,
    quota_steps,
)
from prophet_exact.engines.policy.branches import rule_by_rule
from prophet_exact.engines.policy.moments import gain_by_power, moment_steps
from prophet_exact.engines.revenue.attraction import adds_up, attractions
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.orders import Evaluation, Picker
from prophet_exact.problem.product import Product


def _mean_entry(grouping: Grouping, item_type: ItemType) -> Entry:
    """The item type as one entry: its chance of passing, and its mean reward if it does."""
    chance, entries = item_type.total - item_type.rest, entries_of(grouping, item_type)
    total = sum((entry.chance * entry.reward for entry in entries), rational(0))
    return Entry(item_type, chance, total / chance)


def _estimate_sorted(task: ArrivalTask) -> int | None:
    is_picked = task.order.picker in (Picker.ADVERSARY, Picker.ALLY)
    # The sides of a coin would each want their own order.
    if not is_picked or task.order.evaluation is Evaluation.HINDSIGHT or len(task.rules) != 1:
        return None
    return quota_steps(task.market, task.candidates)


def _run_sorted(task: ArrivalTask, meter: Meter) -> Earnings:
    grouping, value, arrival = group_products(task.market, task.candidates), rational(0), []
    for part in grouping.parts:
        entries = [_mean_entry(grouping, item_type) for item_type in part.item_types]
        entries.sort(key=lambda entry: entry.reward, reverse=task.order.picker is Picker.ALLY)
        value += first_to_occur(part, entries, meter)
        for entry in entries:
            arrival += [
                copy.position for copy in grouping.options[entry.item_type.options[0]].products
            ]
    return earnings_in_order(task, task.rules[0].chance * fraction(value), arrival)


def _estimate_random(market: Market, passing: frozenset[Product]) -> int | None:
    grouping = group_products(market, passing)
    if not adds_up(market) or not grouping.uniform or attractions(market) is None:
        return None
    return IMPORT_STEPS + sum(
        moment_steps(grouping, part.item_types, part.items) for part in grouping.parts
    )


def _run_random(market: Market, passing: frozenset[Product], meter: Meter) -> Rational:
    """If N items pass, each is among the first k with the chance min(1, k/N)."""
    view, grouping, value = attractions(market), group_products(market, passing), rational(0)
    assert view is not None
    for part in grouping.parts:
        earned = FractionSum()
        for count, gain in gain_by_power(grouping, part.item_types, lambda option: 1, meter):
            earned.add(gain * min(count, part.most), count)
        value += earned.total(meter.spend) / chance_scale(part.item_types)
    return view.unit * value


LOWEST_REWARDS = rule_by_rule("lowest rewards", quota_steps, partial(extreme_total, best=False))
WORST_KNAPSACK_TABLES = rule_by_rule(
    "distribution of knapsack tables",
    front_steps,
    partial(extreme_packing, best=False),
    prunes=True,
)
SORTED_MEANS = Method("order of mean rewards", _estimate_sorted, _run_sorted)
COUNT_PASSING = rule_by_rule(
    "count of passing items",
    _estimate_random,
    _run_random,
    serves=lambda order: order.picker is Picker.CHANCE,
)

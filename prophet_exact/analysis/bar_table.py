"""The optimal seller's bars by time and stock, for additive rewards with at most k items.

With V(t, s) the reward that the items after the t-th still bring from a stock of s, the bar of the
t-th item is V(t, s) − V(t, s − 1): what the last unit of stock would earn later.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from prophet_exact.engines.arrival.induction import Schedule, as_seen
from prophet_exact.engines.arrival.loads import LoadDecisions
from prophet_exact.engines.arrival.task import ArrivalTask
from prophet_exact.engines.basics.arithmetic import fraction
from prophet_exact.engines.revenue.attraction import adds_up
from prophet_exact.problem import notebook
from prophet_exact.problem.display import Abridged
from prophet_exact.problem.errors import InputError, TooLargeError
from prophet_exact.problem.instance import Instance
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market

#: Reducing a bar to lowest terms takes one step, and one more for every so many bits.
_BITS_PER_STEP = 100


@dataclass(frozen=True, repr=False)
class BarTable(Abridged):
    """The reward that an item must exceed to be kept, by its turn and the stock that is left.

    `OnlineStrategy.bars` gives it. `to_text`, `to_csv` and `to_json` take it.

    Attributes
    ----------
    instance : Instance
    bars : mapping
        For each item's name, in the order of arrival: the bar for each stock that can be left
        when it comes. The stock is how many more items may be kept.
    turns : tuple of int
        The place of each of those items in that order, from 1.
    abridged : bool
        Whether some items or stocks are left out, as in the table that `online` prints unasked.

    Examples
    --------
    >>> import prophet_exact as px
    >>> die = px.Item("roll", [px.Outcome("1/6", face) for face in range(1, 7)], count=3)
    >>> table = px.online(px.Instance(px.Additive(), [die], px.Cardinality(2))).strategy.bars()
    >>> table.bars["roll#2"]
    {2: Fraction(0, 1), 1: Fraction(7, 2)}
    """

    instance: Instance = field(repr=False, compare=False)
    bars: Mapping[str, Mapping[int, Fraction]]
    turns: tuple[int, ...] = field(repr=False)
    abridged: bool = field(default=False, repr=False)

    def _repr_html_(self) -> str:
        """Jupyter's hook."""
        return notebook.render_html(self)


def require_stock(market: Market) -> int:
    """k, where rewards are additive and the constraint is just that at most k items are kept."""
    capacities = market.capacities
    if adds_up(market) and capacities is not None and len(capacities) == 1:
        (capacity,) = capacities
        if not capacity.sized and all(capacities.drawn_on(item[0]) for item in market.outcomes):
            return int(capacity.limit)
    raise _needs("additive rewards and at most k items")


def _needs(what: str) -> InputError:
    return InputError(
        f"bars by time and stock need {what}, since otherwise a bar depends on more; the command "
        "decide, or a run's consider in Python, gives the bar of each offer"
    )


def bar_table(
    task: ArrivalTask, schedule: Schedule, meter: Meter, shape: tuple[int, int] | None = None
) -> BarTable:
    """The whole table, or with `shape` at most so many turns and stocks, evenly spread."""
    market, arrival = task.market, schedule.arrival
    stock = require_stock(market)
    if arrival is None:
        raise _needs("a fixed order")
    if task.scaled is None:
        raise TooLargeError("the rewards are too long to tabulate bars; round them")
    # The stock k − kept is at least 1, and nothing is kept before its turn.
    all_kept = range(min(stock, len(arrival)))
    steps: Sequence[int] = range(len(arrival))
    counts: Sequence[int] = all_kept
    if shape is not None:
        steps, counts = _spread(len(arrival), shape[0]), _spread(len(all_kept), shape[1])
    decisions = LoadDecisions(task, schedule, meter) if task.binds else None

    def bar(after: int, kept: int) -> Fraction:
        if decisions is None:  # There is room for every item.
            meter.spend(1)
            return Fraction(0)
        cost = decisions.cost(after, kept, kept + 1)
        assert cost is not None
        numerator, denominator = cost
        meter.spend(1 + denominator.bit_length() // _BITS_PER_STEP)
        return fraction(numerator / denominator)

    bars = {}
    for step in steps:
        after = as_seen(arrival[: step + 1])
        row = {stock - kept: bar(after, kept) for kept in counts if kept <= step}
        bars[market.names[arrival[step]]] = row
    abridged = len(steps) < len(arrival) or len(counts) < len(all_kept)
    return BarTable(market.instance, bars, tuple(step + 1 for step in steps), abridged)


def _spread(count: int, most: int) -> list[int]:
    """At most `most` evenly spaced numbers of range(count), with its first and its last."""
    return sorted({(count - 1) * place // (most - 1) for place in range(most)})

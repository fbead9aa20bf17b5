"""The chance that each of some ranked events is the highest one to occur."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import TypeAlias

from prophet_exact.engines.arithmetic import Rational, rational
from prophet_exact.engines.sets import count_realisations
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.product import Product

#: Occurs when each position named turns out as one of the products given for it.
Event: TypeAlias = Mapping[int, Collection[Product]]


def ranking_steps(market: Market, events: int) -> int:
    """The cost of `winning_chances`, at worst."""
    return events * len(market) + 2 * count_realisations(market) * _branch_steps(events)


def _branch_steps(events: int) -> int:
    return 2 + events // 20_000


def winning_chances(market: Market, events: Sequence[Event], meter: Meter) -> dict[int, Rational]:
    """By index, the chance that an event is the last in the list to occur. One always must.

    An item is drawn only when the leading event depends on it, so most realisations are never
    told apart. The events still possible are the bits of one integer.
    """
    everything = (1 << len(events)) - 1
    width = len(events) // 8 + 1
    meter.reserve(2 * width * sum(map(len, market.outcomes)))
    ruled_out = {product: bytearray(width) for product in market.products()}
    for index, event in enumerate(events):
        meter.spend(1 + len(event))
        for position, wanted in event.items():
            for product in market.outcomes[position]:
                if product not in wanted:
                    ruled_out[product][index >> 3] |= 1 << (index & 7)
    draws = [
        [
            (rational(one.probability), everything ^ int.from_bytes(ruled_out[one], "little"))
            for one in outcomes
        ]
        for outcomes in market.outcomes
    ]
    chances: defaultdict[int, Rational] = defaultdict(int)
    stack = [(everything, rational(1), 0)]
    while stack:
        possible, chance, drawn = stack.pop()
        meter.spend(_branch_steps(len(events)))
        leader = possible.bit_length() - 1
        open_item = next((item for item in events[leader] if not drawn >> item & 1), None)
        if open_item is None:
            chances[leader] += chance
            continue
        for probability, survivors in draws[open_item]:
            stack.append((possible & survivors, chance * probability, drawn | 1 << open_item))
    return chances

"""The chance that each of some ranked events is the highest one to occur."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import reduce
from math import exp, log
from operator import and_
from typing import NamedTuple, TypeAlias

import gmpy2

from prophet_exact.engines.basics.arithmetic import Integer, Rational, long_product, whole_multiples
from prophet_exact.engines.basics.methods import BEYOND_REACH
from prophet_exact.engines.copies.draws import count_draws, draw_steps, draws
from prophet_exact.engines.copies.grouping import Grouping, Kind, Selection
from prophet_exact.engines.sets.packing import by_item
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.product import Product

# The search tree has about events · √(Π (draws - 1)) / 2 nodes: at each item type one draw keeps
# the leading event alive, and the others branch. Sampling the trees of 40 random instances, with
# 12 to 60 items of 2 to 5 outcomes, gave sizes mostly within a factor of 10 of that, and at worst
# 100 times smaller. With R realisations, a tree seldom has more than R^0.85 nodes.
_EVENTS_PER_NODE, _MOST_NODES_EXPONENT = 2, 0.85
_STEPS_PER_MASK, _EVENTS_PER_STEP = 2, 100_000
_MASKS_MERGED_PER_STEP = 2
_COPIES_OF_EACH_MASK = 3
_MASK_BYTES_BUILT_PER_STEP = 500
_OPTIONS_MARKED_PER_STEP = 4
# An event marks the options that it holds, and about as many that it bars.
_MARKS_PER_PRODUCT = 2
_STEPS_TO_WEIGH, _STEPS_TO_SWEEP, _SWEPT_BITS_PER_STEP = 2, 3, 3_000


class Event(NamedTuple):
    """Occurs when the selection's products do, and no other product of an option in `barred`."""

    selection: Selection
    barred: Sequence[int] = ()


#: The weight of one draw of a kind, and masks that together leave the events that it allows.
_Branch: TypeAlias = tuple[Integer, Sequence[Integer]]


def ranking_steps(grouping: Grouping, events: int) -> int:
    """The usual cost of `winning_chances`."""
    counts = [count_draws(grouping, kind) for kind in grouping.kinds]
    log_branching = sum(log(max(count - 1, 1)) for count in counts) / 2
    log_nodes = min(
        log(1 + events // _EVENTS_PER_NODE) + log_branching,
        _MOST_NODES_EXPONENT * sum(map(log, counts)),
    )
    if log_nodes >= log(BEYOND_REACH):
        return BEYOND_REACH
    drawing = sum(draw_steps(grouping, kind) for kind in grouping.kinds)
    masks = sum(
        count * len(kind.options) for kind, count in zip(grouping.kinds, counts, strict=True)
    )
    marking = events * (1 + _MARKS_PER_PRODUCT * grouping.usual_size // _OPTIONS_MARKED_PER_STEP)
    return drawing + marking + (masks + int(exp(log_nodes))) * _mask_steps(events)


def _mask_steps(events: int) -> int:
    return _STEPS_PER_MASK + events // _EVENTS_PER_STEP


def winning_chances(
    grouping: Grouping, events: Sequence[Event], meter: Meter
) -> dict[int, Integer]:
    """By index, the chance that an event is the last in the list to occur, times `grouping.scale`.

    One event always must occur. A kind is drawn only when the leading event depends on it, so most
    realisations are never told apart. The events still possible are the bits of one integer.
    """
    allowed, depends = _masks(grouping, events, meter)
    steps = _mask_steps(len(events))
    branches = [list(_branches(grouping, kind, allowed, steps, meter)) for kind in grouping.kinds]
    totals = [kind.total**kind.copies for kind in grouping.kinds]
    chances: defaultdict[int, Integer] = defaultdict(int)
    everything = gmpy2.bit_mask(len(events))
    stack: list[tuple[Integer, Sequence[Integer], Integer, int]] = [
        (everything, (), grouping.scale, 0)
    ]
    while stack:
        possible, masks, chance, drawn = stack.pop()
        meter.spend(steps)
        possible = reduce(and_, masks, possible)
        leader = possible.bit_length() - 1
        undrawn = depends[leader] & ~drawn
        if not undrawn:
            chances[leader] += chance
            continue
        kind = undrawn.bit_length() - 1
        share, drawn = chance // totals[kind], drawn | 1 << kind
        for weight, masks in branches[kind]:
            stack.append((possible, masks, share * weight, drawn))
    return chances


def _masks(
    grouping: Grouping, events: Sequence[Event], meter: Meter
) -> tuple[list[list[Integer]], list[int]]:
    """The events that each count of each option allows, and the kinds that each event reads."""
    width = len(events) // 8 + 1
    meter.reserve(
        _COPIES_OF_EACH_MASK * width * sum(option.most + 1 for option in grouping.options)
    )
    needing = [[bytearray(width) for _ in range(option.most + 1)] for option in grouping.options]
    barring = [bytearray(width) for _ in grouping.options]
    kind_bits = [1 << option.kind for option in grouping.options]
    depends = []
    for index, (selection, barred) in enumerate(events):
        meter.spend(1 + (len(selection) + len(barred)) // _OPTIONS_MARKED_PER_STEP)
        byte, bit, kinds = index >> 3, 1 << (index & 7), 0
        for option in set(selection):
            needing[option][selection.count(option)][byte] |= bit
            kinds |= kind_bits[option]
        for option in barred:
            barring[option][byte] |= bit
            kinds |= kind_bits[option]
        depends.append(kinds)
    everything, allowed = gmpy2.bit_mask(len(events)), []
    for rows, bars in zip(needing, barring, strict=True):
        meter.spend(len(rows) * (1 + width // _MASK_BYTES_BUILT_PER_STEP))
        exactly = [gmpy2.mpz.from_bytes(row, "little") for row in rows]
        exactly[0] = everything - sum(exactly)
        unbarred = everything - gmpy2.mpz.from_bytes(bars, "little")
        fewer = gmpy2.mpz(0)
        masks: list[Integer] = []
        for mask in exactly:
            masks.append(mask | fewer & unbarred)
            fewer |= mask
        allowed.append(masks)
    return allowed, depends


def _branches(
    grouping: Grouping, kind: Kind, allowed: list[list[Integer]], steps: int, meter: Meter
) -> Iterator[_Branch]:
    for counts, weight in draws(grouping, kind, meter):
        meter.spend(len(kind.options) * steps // _MASKS_MERGED_PER_STEP)
        masks = [allowed[index][counts.get(index, 0)] for index in kind.options]
        # Merged masks save time, but many copies have too many draws to keep one for each.
        yield weight, [reduce(and_, masks)] if kind.copies == 1 else masks


def sweep_steps(grouping: Grouping, bits: int) -> int:
    """The cost of `first_chances` on the grouping's products, where `scale` has this many bits."""
    steps = _STEPS_TO_WEIGH + _STEPS_TO_SWEEP + bits // _SWEPT_BITS_PER_STEP
    return steps * sum(len(option.products) for option in grouping.options)


def first_chances(
    chances: dict[Product, Rational], meter: Meter
) -> tuple[Iterator[tuple[Product, Integer]], Integer]:
    """The chance that each product is the first listed to occur, as numerators and a denominator.

    Each occurs with the chance given, and products of one item exclude each other.
    """
    weights: dict[Product, int] = {}
    unspent: dict[int, int] = {}
    for item in by_item(chances):
        whole, unspent[item[0].position] = whole_multiples([chances[product] for product in item])
        weights.update(zip(item, whole, strict=True))
    scale = long_product(unspent.values())

    def sweep() -> Iterator[tuple[Product, Integer]]:
        none_yet = scale
        for product in chances:
            if not none_yet:
                return
            meter.spend(_STEPS_TO_SWEEP + none_yet.bit_length() // _SWEPT_BITS_PER_STEP)
            first = gmpy2.divexact(none_yet, unspent[product.position]) * weights[product]
            unspent[product.position] -= weights[product]
            none_yet -= first
            yield product, first

    return sweep(), scale

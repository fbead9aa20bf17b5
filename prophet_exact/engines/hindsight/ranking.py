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
from prophet_exact.engines.copies.grouping import Grouping, ItemType, Selection
from prophet_exact.engines.sets.packing import by_item
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.product import Product

# The search tree has about events · √(Π (draws - 1)) / 2 nodes: at each item type one draw keeps
# the leading event alive, and the others branch. Sampling the trees of 40 random instances, with
# 18 to 60 items of 2 to 5 outcomes, gave sizes mostly within a factor of 10 of that, and at worst
# about 100 times smaller. With R realisations, a tree seldom has more than R^0.85 nodes.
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


#: One draw of an item type: its weight, and bit masks whose intersection is the events it allows.
_Branch: TypeAlias = tuple[Integer, Sequence[Integer]]


def ranking_steps(grouping: Grouping, events: int) -> int:
    """The usual cost of `winning_chances`."""
    counts = [count_draws(grouping, item_type) for item_type in grouping.item_types]
    log_branching = sum(log(max(count - 1, 1)) for count in counts) / 2
    log_nodes = min(
        log(1 + events // _EVENTS_PER_NODE) + log_branching,
        _MOST_NODES_EXPONENT * sum(map(log, counts)),
    )
    if log_nodes >= log(BEYOND_REACH):
        return BEYOND_REACH
    drawing = sum(draw_steps(grouping, item_type) for item_type in grouping.item_types)
    masks = sum(
        count * len(item_type.options)
        for item_type, count in zip(grouping.item_types, counts, strict=True)
    )
    marking = events * (1 + _MARKS_PER_PRODUCT * grouping.usual_size // _OPTIONS_MARKED_PER_STEP)
    return drawing + marking + (masks + int(exp(log_nodes))) * _mask_steps(events)


def _mask_steps(events: int) -> int:
    return _STEPS_PER_MASK + events // _EVENTS_PER_STEP


def winning_chances(
    grouping: Grouping, events: Sequence[Event], meter: Meter
) -> dict[int, Integer]:
    """By index, the chance that an event is the last in the list to occur, times `grouping.scale`.

    In every realisation some event must occur. The search keeps the events that are still possible
    as the bits of one integer, and the last of them is the *leader*. If the leader depends on an
    item type that is not yet drawn, the search branches on that type's draws. Otherwise the leader
    has occurred, and wins however the other items turn out. So most realisations are never listed.
    """
    allowed, depends = _masks(grouping, events, meter)
    steps = _mask_steps(len(events))
    branches = [
        list(_branches(grouping, item_type, allowed, steps, meter))
        for item_type in grouping.item_types
    ]
    totals = [item_type.total**item_type.copies for item_type in grouping.item_types]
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
        item_type = undrawn.bit_length() - 1
        share, drawn = chance // totals[item_type], drawn | 1 << item_type
        for weight, masks in branches[item_type]:
            stack.append((possible, masks, share * weight, drawn))
    return chances


def _masks(
    grouping: Grouping, events: Sequence[Event], meter: Meter
) -> tuple[list[list[Integer]], list[int]]:
    """Two tables of bit masks.

    In the first, allowed[option][count] has the events that stay possible if the option occurs
    `count` times: those that hold exactly that many, and those that hold fewer and do not bar it.
    The second has, for each event, the item types on which it depends.
    """
    width = len(events) // 8 + 1
    meter.reserve(
        _COPIES_OF_EACH_MASK * width * sum(option.most + 1 for option in grouping.options)
    )
    needing = [[bytearray(width) for _ in range(option.most + 1)] for option in grouping.options]
    barring = [bytearray(width) for _ in grouping.options]
    type_bits = [1 << option.item_type for option in grouping.options]
    depends = []
    for index, (selection, barred) in enumerate(events):
        meter.spend(1 + (len(selection) + len(barred)) // _OPTIONS_MARKED_PER_STEP)
        byte, bit, item_types = index >> 3, 1 << (index & 7), 0
        for option in set(selection):
            needing[option][selection.count(option)][byte] |= bit
            item_types |= type_bits[option]
        for option in barred:
            barring[option][byte] |= bit
            item_types |= type_bits[option]
        depends.append(item_types)
    everything, allowed = gmpy2.bit_mask(len(events)), []
    for rows, barred_by in zip(needing, barring, strict=True):
        meter.spend(len(rows) * (1 + width // _MASK_BYTES_BUILT_PER_STEP))
        exactly = [gmpy2.mpz.from_bytes(row, "little") for row in rows]
        exactly[0] = everything - sum(exactly)
        unbarred = everything - gmpy2.mpz.from_bytes(barred_by, "little")
        fewer = gmpy2.mpz(0)
        masks: list[Integer] = []
        for mask in exactly:
            masks.append(mask | fewer & unbarred)
            fewer |= mask
        allowed.append(masks)
    return allowed, depends


def _branches(
    grouping: Grouping, item_type: ItemType, allowed: list[list[Integer]], steps: int, meter: Meter
) -> Iterator[_Branch]:
    for counts, weight in draws(grouping, item_type, meter):
        meter.spend(len(item_type.options) * steps // _MASKS_MERGED_PER_STEP)
        masks = [allowed[index][counts.get(index, 0)] for index in item_type.options]
        # Merged masks save time, but many copies have too many draws to keep one for each.
        yield weight, [reduce(and_, masks)] if item_type.copies == 1 else masks


def sweep_steps(grouping: Grouping, bits: int) -> int:
    """The cost of `first_chances` on the grouping's products, where `scale` has this many bits."""
    steps = _STEPS_TO_WEIGH + _STEPS_TO_SWEEP + bits // _SWEPT_BITS_PER_STEP
    return steps * sum(len(option.products) for option in grouping.options)


def first_chances(
    chances: dict[Product, Rational], meter: Meter
) -> tuple[Iterator[tuple[Product, Integer]], Integer]:
    """The chance that each product is the first listed to occur, as numerators and a denominator.

    Each occurs with the chance given, and products of one item exclude each other. The chance that
    no earlier product occurs is a product with one factor for each item. To make a product the
    first, its item's factor is divided out and replaced by its own chance.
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

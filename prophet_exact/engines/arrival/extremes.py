"""The worst and the best fixed order, by a search over sequences that builds them from the back.

A *suffix* is an order of the items that have not yet arrived. Backward induction along it gives a
value to each state that can precede it, and all sequences that end in it share that work.

One step of the induction is monotone in the later values. So among the suffixes of one set of
items, one is dominated, and can be pruned, if another is at least as extreme in every state.
"""

from collections.abc import Callable, Hashable, Mapping, Sequence
from itertools import islice
from operator import ge, itemgetter, le
from typing import Any, TypeAlias, TypeVar

from prophet_exact.engines.arrival.induction import (
    MOVE_STEPS,
    RATIONALS,
    Arithmetic,
    Game,
    Schedule,
    Seen,
    Value,
    arrival_value,
    as_seen,
    game_value,
    reachable,
    weighted_sum,
)
from prophet_exact.engines.arrival.task import Groups
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.orders import Evaluation, Order, Picker

#: The values of all states that can precede a suffix, as a tuple.
Vector = TypeVar("Vector", bound=tuple[Any, ...])
#: Positions as a linked list, so that suffixes share their tails. None is the empty suffix.
_Suffix: TypeAlias = "tuple[int, _Suffix] | None"

# Comparing a suffix with more rivals than this costs more than it saves.
_MOST_RIVALS = 50


def value_under(
    order: Order,
    game: Game[Value],
    groups: Groups,
    given: Sequence[int],
    meter: Meter,
    arithmetic: Arithmetic[Any] = RATIONALS,
) -> tuple[Value, Sequence[int]]:
    """The game's value under any order without foresight, and a sequence that attains it.

    `given` lists the items in the given order, and `groups` has the same items with
    interchangeable ones together. The sequence is empty if items are picked step by step.
    """
    size = len(given)
    if order.evaluation is Evaluation.ONE_SEQUENCE:
        return game_value(game, Schedule(size, given), meter, arithmetic), given
    if order.evaluation is Evaluation.STEP_BY_STEP:
        schedule = Schedule(size, picker=order.picker, groups=groups)
        return game_value(game, schedule, meter, arithmetic), ()
    if order.evaluation is Evaluation.EXTREME_SEQUENCE:
        worst = order.picker is Picker.ADVERSARY
        return extreme_order(game, size, groups, worst, meter, arithmetic)
    raise NotImplementedError(f"backward induction cannot evaluate the {order} order")


def extreme_order(
    game: Game[Value],
    size: int,
    groups: Groups,
    worst: bool,
    meter: Meter,
    arithmetic: Arithmetic[Any] = RATIONALS,
) -> tuple[Value, list[int]]:
    """The least or greatest value over fixed orders, and the groups' items in such an order."""
    starts = (state for _, state in game.starts)
    layers = reachable(game, Schedule(size, groups=groups), meter, 0, starts)
    # Many suffixes pass through each layer, so its states are numbered once.
    indices: dict[Seen, Mapping[Hashable, int]] = {}
    while layers:
        seen, layer = layers.popitem()
        indices[seen] = {state: index for index, state in enumerate(layer)}

    def step_back(before: Seen, position: int) -> Callable[[tuple[Value, ...]], tuple[Value, ...]]:
        index_of = indices[before | 1 << position]
        moves_by_state = [
            [
                (chance, [index_of[option] for option in options])
                for chance, options in game.moves(state, position)
            ]
            for state in indices[before]
        ]
        count = sum(map(len, moves_by_state))
        meter.spend(count * MOVE_STEPS)

        def values_before(later: tuple[Value, ...]) -> tuple[Value, ...]:
            meter.spend(count * arithmetic.steps(later[-1]))
            return tuple([arrival_value(moves, later, arithmetic) for moves in moves_by_state])

        return values_before

    def value(first: tuple[Value, ...]) -> Value:
        sides = ((chance, first[indices[0][state]]) for chance, state in game.starts)
        total: Value = weighted_sum(sides, arithmetic)
        return total

    last = tuple(map(game.payoff, indices[sum(map(as_seen, groups))]))
    return extreme_sequence(groups, last, step_back, value, worst, meter, arithmetic)


def extreme_sequence(
    groups: Groups,
    last: Vector,
    step_back: Callable[[Seen, int], Callable[[Vector], Vector]],
    value: Callable[[Vector], Value],
    worst: bool,
    meter: Meter,
    arithmetic: Arithmetic[Any] = RATIONALS,
) -> tuple[Value, list[int]]:
    """The search itself, for any monotone induction.

    `last` has the values when no item is left. `step_back(before, position)` is the step from the
    values after that item to those before it. `value` turns the values before any item into one
    number.
    """
    masks = [as_seen(group) for group in groups]
    everything = sum(masks)
    #: By the set of items that come before them.
    suffixes: dict[Seen, list[tuple[Vector, _Suffix]]] = {everything: [(last, None)]}
    for _ in range(everything.bit_count()):
        longer: dict[Seen, list[tuple[Vector, _Suffix]]] = {}
        for seen in list(suffixes):
            rivals = suffixes.pop(seen)
            if arithmetic.may_compare:
                rivals = _undominated(rivals, worst, meter)
            # A group's items come in turn, so the latest one is its highest that was seen.
            for position in ((seen & mask).bit_length() - 1 for mask in masks if seen & mask):
                before = seen ^ 1 << position
                values_before = step_back(before, position)
                longer.setdefault(before, []).extend(
                    (values_before(values), (position, suffix)) for values, suffix in rivals
                )
        suffixes = longer
    sequences = [(value(values), sequence) for values, sequence in suffixes[0]]
    pick = arithmetic.least if worst else arithmetic.greatest
    extreme = pick(total for total, _ in sequences)
    return next((total, _listed(sequence)) for total, sequence in sequences if total is extreme)


def _listed(suffix: _Suffix) -> list[int]:
    positions = []
    while suffix is not None:
        position, suffix = suffix
        positions.append(position)
    return positions


def _undominated(
    suffixes: list[tuple[Vector, _Suffix]], worst: bool, meter: Meter
) -> list[tuple[Vector, _Suffix]]:
    """The suffixes, less some that are dominated. Sorting puts each after all that dominate it."""
    kept: list[tuple[Vector, _Suffix]] = []
    as_extreme = le if worst else ge
    for values, suffix in sorted(suffixes, key=itemgetter(0), reverse=not worst):
        meter.spend(1 + min(len(kept), _MOST_RIVALS))
        rivals = islice(reversed(kept), _MOST_RIVALS)
        if not any(all(map(as_extreme, rival, values)) for rival, _ in rivals):
            kept.append((values, suffix))
    return kept

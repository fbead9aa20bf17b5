"""The best or the worst set of k products under MNL or GAM, by scores.

At a revenue R, a product scores gain − R · weight. A set that earns R is the best one exactly when
it holds the highest positive scores, up to k of them, and the worst set of k exactly when it holds
the lowest. Under category limits that holds in each category. With ties between scores broken in
one fixed way, each realisation has one such set, and the chance that it is a given set is a product
over the items.
"""

from collections.abc import Sequence
from math import comb
from typing import TypeAlias

from prophet_exact.engines.basics.arithmetic import FractionSum, Rational
from prophet_exact.engines.copies.grouping import (
    Grouping,
    Selection,
    count_selections,
    group_products,
    selections,
)
from prophet_exact.engines.revenue.attraction import Attractions, attractions
from prophet_exact.problem.limits import Meter
from prophet_exact.problem.market import Market
from prophet_exact.problem.product import Product

#: An option's gain and weight, scaled to leave room for the third number, which breaks ties.
_Line: TypeAlias = tuple[int, int, int]

# With this many items that always offer some gain, a set meets half of its rivals.
_CERTAIN_ITEMS_TO_HALVE = 10
_STEPS_PER_SET, _COMPARISONS_PER_STEP, _BITS_PER_STEP = 2, 6, 500


def score_steps(market: Market, products: frozenset[Product]) -> int | None:
    """The cost of `extreme_set`, or None where it does not apply."""
    view, grouping = attractions(market), group_products(market, products)
    if view is None or not grouping.uniform or grouping.most < 2:
        return None
    # A set is dismissed early when some item surely outscores it, which grows likelier with the
    # number of items that always offer some gain.
    certain = sum(
        not kind.rest and all(grouping.options[index].terms.gain for index in kind.options)
        for kind in grouping.kinds
    )
    comparisons = (
        len(grouping.options) * _CERTAIN_ITEMS_TO_HALVE // (_CERTAIN_ITEMS_TO_HALVE + certain)
    )
    return count_selections(market, products) * _set_steps(grouping, view, comparisons)


def _set_steps(grouping: Grouping, view: Attractions, comparisons: int) -> int:
    powers = grouping.most * (grouping.items > len(grouping.kinds))
    scoring = _STEPS_PER_SET + grouping.most + comparisons // _COMPARISONS_PER_STEP
    return scoring * view.slowdown + (1 + powers) * (grouping.bits // _BITS_PER_STEP)


def extreme_set(
    market: Market, products: frozenset[Product], meter: Meter, best: bool
) -> tuple[Rational, Rational]:
    """The expected revenue and sales of the best set, or of the worst maximal one."""
    view, grouping = attractions(market), group_products(market, products)
    assert view is not None
    comparison = _ScoreComparison(grouping, view, best)
    quick, slow = _set_steps(grouping, view, 0), _set_steps(grouping, view, len(grouping.options))
    terms = [option.terms for option in grouping.options]
    earned, sold = FractionSum(), FractionSum()
    for selection, _ in selections(market, grouping, meter, improving=best):
        total = view.base + sum([terms[index].weight for index in selection])
        chance = comparison.chance(selection, total) if total and selection else 0
        meter.spend(slow if chance else quick)
        if chance:
            earned.add(chance * sum([terms[index].gain for index in selection]), total)
            sold.add(chance * sum([terms[index].attraction for index in selection]), total)
    return view.unit * earned.total(meter.spend) / grouping.scale, sold.total(
        meter.spend
    ) / grouping.scale


class _ScoreComparison:
    """The adversary's scores are negated, so that the highest ones win on both sides."""

    def __init__(self, grouping: Grouping, view: Attractions, best: bool) -> None:
        self._grouping, self._best = grouping, best
        options, spacing = grouping.options, len(grouping.options)
        # Without an outside option, k products that attract nobody earn 0 and must win their ties.
        ties = sorted(range(spacing), key=lambda index: -options[index].terms.weight)
        rank = {index: place for place, index in enumerate(ties)}
        self._gains = [view.tilted_gain(one.terms) if best else -one.terms.gain for one in options]
        self._lines: list[_Line] = [
            (self._gains[index] * spacing, option.terms.weight * spacing, rank[index])
            for index, option in enumerate(options)
        ]
        self._parts = [grouping.kinds[option.kind].part for option in options]
        self._mosts = [part.most for part in grouping.parts]
        self._rivals = [
            (number, kind.part, kind.total, kind.copies, self._rows(kind.options))
            for number, kind in enumerate(grouping.kinds)
        ]

    def _rows(self, indices: Sequence[int]) -> list[tuple[int, int, int, int]]:
        return [(*self._lines[index], self._grouping.options[index].chance) for index in indices]

    def chance(self, selection: Selection, total: int) -> int:
        """The chance that this selection, whose denominator is `total`, wins; times the scale."""
        grouping, rivals = self._grouping, self._rivals
        earned = sum(map(self._gains.__getitem__, selection))
        members: dict[int, list[int]] = {}
        # In each part: the lowest score of the selection, its option, and the places left.
        zero = len(grouping.options) - 1
        bars, left = [zero] * len(self._mosts), self._mosts.copy()
        lasts: list[int | None] = [None] * len(left)
        for index in selection:
            members.setdefault(grouping.options[index].kind, []).append(index)
            (gain, weight, tie), part = self._lines[index], self._parts[index]
            score = gain * total - weight * earned + tie
            if self._best and score <= zero:
                return 0
            if lasts[part] is None or score < bars[part]:
                bars[part], lasts[part] = score, index
            left[part] -= 1
        for part, places in enumerate(left):
            if places:
                # With room to spare, the prophet takes any positive score and the adversary any.
                bars[part], lasts[part] = zero, None
        chance = 1
        for place, (number, part, beaten, copies, rows) in enumerate(rivals):
            bar, last = bars[part], lasts[part]
            anything_enters = last is None and not self._best
            for gain, weight, tie, share in rows:
                if anything_enters or gain * total - weight * earned + tie > bar:
                    beaten -= share
            if number in members:
                chance *= self._supply(copies, members[number], last, beaten)
            elif beaten:
                chance *= beaten if copies == 1 else beaten**copies
            else:
                # The next set is much like this one, and likely to fall to the same rival.
                rivals.insert(0, rivals.pop(place))
                return 0
        return chance

    def _supply(self, copies: int, wanted: list[int], last: int | None, beaten: int) -> int:
        """The weight that a kind supplies these options, and that its other copies do not win.

        `beaten` is the weight of not winning. It includes the last option, of which more may occur.
        """
        options = self._grouping.options
        if copies == 1:
            return options[wanted[0]].chance
        weight = 1
        for index in set(wanted) - {last}:
            count = wanted.count(index)
            weight *= comb(copies, count) * options[index].chance ** count
            copies -= count
        others: int = beaten**copies
        if last in wanted:
            share = options[last].chance
            others -= sum(
                comb(copies, count) * share**count * (beaten - share) ** (copies - count)
                for count in range(wanted.count(last))
            )
        return weight * others

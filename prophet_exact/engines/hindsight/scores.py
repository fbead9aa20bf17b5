"""The best or the worst set of k products under MNL or GAM, by scores.

At a revenue R, a product's *score* is gain − R · weight. A set S that earns R is the best set of a
realisation exactly when it holds the highest positive scores at R, up to k of them. It is the worst
set of k exactly when it holds the lowest. Under category limits that holds in each category.

With ties between scores broken in one fixed way, each realisation has one such set. So the expected
revenue is the sum, over all feasible S, of f(S) · P(S is that set). S is that set when its own
products occur, and no other item turns out as a product whose score passes S's *cutoff*: its lowest
score, or 0 if it has room left. The items are independent, so that chance is a product over them.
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

#: An option's gain, weight and tie-breaker. At the revenue earned / total, its score in whole
#: numbers is gain · total − weight · earned + tie-breaker.
_ScoreTerms: TypeAlias = tuple[int, int, int]

# With this many items that always offer some gain, a set is compared with half of the options.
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
        not item_type.rest
        and all(grouping.options[index].terms.gain for index in item_type.options)
        for item_type in grouping.item_types
    )
    comparisons = (
        len(grouping.options) * _CERTAIN_ITEMS_TO_HALVE // (_CERTAIN_ITEMS_TO_HALVE + certain)
    )
    return count_selections(market, products) * _set_steps(grouping, view, comparisons)


def _set_steps(grouping: Grouping, view: Attractions, comparisons: int) -> int:
    powers = grouping.most * (grouping.items > len(grouping.item_types))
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
    revenue = view.unit * earned.total(meter.spend) / grouping.scale
    return revenue, sold.total(meter.spend) / grouping.scale


class _ScoreComparison:
    """Finds the chance that a selection is the best set, or the worst.

    For the worst set the gains are negated, so that the highest scores win in both cases. Gains
    and weights are multiplied by the number of options. That leaves room to add a different
    tie-breaker below that number to each score, without reordering unequal scores.
    """

    def __init__(self, grouping: Grouping, view: Attractions, best: bool) -> None:
        self._grouping, self._best = grouping, best
        options, spacing = grouping.options, len(grouping.options)
        # The lighter product wins a tie. Without an outside option, k products that attract nobody
        # earn 0, and must be found to be the worst set.
        heaviest_first = sorted(range(spacing), key=lambda index: -options[index].terms.weight)
        tie_breakers = {index: place for place, index in enumerate(heaviest_first)}
        #: A score is positive exactly when, with its tie-breaker, it is above this.
        self._zero = spacing - 1
        self._gains = [
            view.tilted_gain(option.terms) if best else -option.terms.gain for option in options
        ]
        self._terms: list[_ScoreTerms] = [
            (self._gains[index] * spacing, option.terms.weight * spacing, tie_breakers[index])
            for index, option in enumerate(options)
        ]
        self._part_of = [grouping.item_types[option.item_type].part for option in options]
        self._limits = [part.most for part in grouping.parts]
        # Plain tuples, since the innermost loop unpacks them.
        self._rivals = [
            (number, rival.part, rival.total, rival.copies, self._outcomes(rival.options))
            for number, rival in enumerate(grouping.item_types)
        ]

    def _outcomes(self, indices: Sequence[int]) -> list[tuple[int, int, int, int]]:
        """The score terms and the chance of each of these options."""
        return [(*self._terms[index], self._grouping.options[index].chance) for index in indices]

    def chance(self, selection: Selection, total: int) -> int:
        """The chance that the selection is the extreme set, times the grouping's scale.

        `total` is the denominator of its revenue: base + Σ weight.
        """
        earned = sum(map(self._gains.__getitem__, selection))
        found = self._cutoffs(selection, earned, total)
        if found is None:
            return 0
        cutoffs, marginals = found
        members: dict[int, list[int]] = {}
        for index in selection:
            members.setdefault(self._grouping.options[index].item_type, []).append(index)
        chance, rivals = 1, self._rivals
        for place, (number, part, harmless, copies, outcomes) in enumerate(rivals):
            cutoff, marginal = cutoffs[part], marginals[part]
            # Where there is room left, the adversary must take a product of any score.
            anything_enters = marginal is None and not self._best
            # `harmless` starts as one copy's whole weight, and loses the outcomes that would enter.
            for gain, weight, tie_breaker, share in outcomes:
                if anything_enters or gain * total - weight * earned + tie_breaker > cutoff:
                    harmless -= share
            if number in members:
                chance *= self._members_weight(copies, members[number], marginal, harmless)
            elif harmless:
                chance *= harmless if copies == 1 else harmless**copies
            else:
                # The next set is much like this one, so the same item type is tried first.
                rivals.insert(0, rivals.pop(place))
                return 0
        return chance

    def _cutoffs(
        self, selection: Selection, earned: int, total: int
    ) -> tuple[list[int], list[int | None]] | None:
        """For each part, the score that a rival must pass, and the option that has that score.

        That *marginal* option is the selection's lowest in the part. A part with room left has
        the cutoff 0 and no marginal option. The result is None if the selection can never be the
        best set, because one of its scores is not positive.
        """
        zero, room = self._zero, self._limits.copy()
        cutoffs = [zero] * len(room)
        marginals: list[int | None] = [None] * len(room)
        for index in selection:
            (gain, weight, tie_breaker), part = self._terms[index], self._part_of[index]
            score = gain * total - weight * earned + tie_breaker
            if self._best and score <= zero:
                return None
            if marginals[part] is None or score < cutoffs[part]:
                cutoffs[part], marginals[part] = score, index
            room[part] -= 1
        for part, places in enumerate(room):
            if places:
                cutoffs[part], marginals[part] = zero, None
        return cutoffs, marginals

    def _members_weight(
        self, copies: int, members: list[int], marginal: int | None, harmless: int
    ) -> int:
        """The weight that the copies of one item type bring its `members` and no better product.

        An option above the cutoff must occur exactly as often as the selection has it, since one
        more would enter. That gives the factors of a multinomial. Each other copy must be harmless:
        `harmless` is the weight that one copy scores at most the cutoff, or is not usable. That
        includes the marginal option, which must occur at least as often as the selection has it.
        So the ways in which it occurs less often are subtracted.
        """
        options = self._grouping.options
        if copies == 1:
            return options[members[0]].chance
        weight = 1
        for index in set(members) - {marginal}:
            count = members.count(index)
            weight *= comb(copies, count) * options[index].chance ** count
            copies -= count
        others: int = harmless**copies
        if marginal in members:
            share = options[marginal].chance
            others -= sum(
                comb(copies, count) * share**count * (harmless - share) ** (copies - count)
                for count in range(members.count(marginal))
            )
        return weight * others

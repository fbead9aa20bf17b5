"""From priced items in floats to an instance with small whole sizes and simple fractions."""

import math
from collections import defaultdict
from fractions import Fraction

import numpy as np

from prophet_exact.problem.instance import Instance
from prophet_exact.searching.priced.climbing import RAREST
from prophet_exact.searching.priced.pricing import (
    ExactItems,
    FloatItems,
    PricedItem,
    fitting,
    priced,
    ratios,
)
from prophet_exact.searching.rounding import TOLERANCE
from prophet_exact.searching.space import FloatSpace, ItemDraft, OutcomeDraft
from prophet_exact.searching.tables import Floats, Fractions

#: The chance of the rarest outcome, and of a sale where revenues only nearly add up.
TINY = Fraction(1, round(1 / RAREST))
_DENOMINATORS = (*range(1, 65), 100, 1000, 10**4, 10**5, 10**6)
#: The solution of the linear program is multiplied by each of these, to make it whole.
_MULTIPLES = range(1, 13)


def rounded_instance(space: FloatSpace, found: FloatItems) -> Instance:
    """The instance of a population of one. Its rewards are priced anew, in fractions."""
    items, budget = _least_sizes(space, _simple_fractions(found, space.constraint.budget))
    rewards, _ = priced(items, fitting(items, budget))
    write_reward = space.demand.adding_up(TINY)
    assert write_reward is not None
    drafts = []
    for item, own_rewards in zip(items, rewards, strict=True):
        # Outcomes that rounding has made equal are merged, and so are those without a reward.
        chances: defaultdict[tuple[int, Fraction], Fraction] = defaultdict(Fraction)
        for chance, size, reward in np.hstack([item.chance, item.size, own_rewards]):
            chances[(int(size), reward) if reward else (0, Fraction(0))] += chance
        outcomes = []
        for (size, reward), chance in sorted(chances.items()):
            revenue, keys = write_reward(reward)
            outcomes.append(OutcomeDraft(chance, revenue, size, keys))
        drafts.append(ItemDraft(outcomes, space.constraint.item_keys[0]))
    return space.instance_of(drafts, budget, {})


def _simple_fractions(items: FloatItems, budget: int) -> ExactItems:
    """Round one field of one item at a time, to the least denominator that loses little."""
    # Until its turn comes, a field holds the exact values of its floats.
    exactly = np.frompyfunc(Fraction, 1, 1)
    rounded = [
        PricedItem(*(np.asarray(exactly(field), dtype=np.object_) for field in item))
        for item in items
    ]
    allowed_loss = TOLERANCE / (2 * len(items))
    for field, rounding in (("premium", _premiums_over), ("chance", _chances_over)):
        for position, item in enumerate(items):
            least = _ratio(rounded, budget) * (1 - allowed_loss)
            for denominator in _DENOMINATORS:
                simple: Fractions = np.array(rounding(getattr(item, field).ravel(), denominator))
                rounded[position] = rounded[position]._replace(**{field: simple[:, None]})
                if _ratio(rounded, budget) >= least:
                    break
    return rounded


def _ratio(items: ExactItems, budget: int) -> float:
    floats = [PricedItem(*(field.astype(np.float64) for field in item)) for item in items]
    return float(ratios(floats, budget)[0])


def _premiums_over(premiums: Floats, denominator: int) -> list[Fraction]:
    return [Fraction(round(premium * denominator), denominator) for premium in premiums]


def _chances_over(chances: Floats, denominator: int) -> list[Fraction]:
    """A chance that would round to 0 is tiny instead, and the likeliest outcome pays for it."""
    parts = [round(chance * denominator) for chance in chances]
    likeliest = int(np.argmax(chances))
    parts[likeliest] = max(parts[likeliest], 1)
    simple = [Fraction(part, sum(parts)) or TINY for part in parts]
    simple[likeliest] -= sum(simple) - 1
    return simple


def _least_sizes(space: FloatSpace, items: ExactItems) -> tuple[ExactItems, int]:
    """Small whole sizes and a budget under which the same sets fit, or else those given.

    A linear program minimises the sum of the sizes and the budget, each at least 1. A set that
    fits must stay within the budget, any other must pass it by 1, and no size that fits may pass
    β × budget. Its solution is in floats, so each rounded multiple of it is checked.
    """
    from scipy.optimize import linprog

    old_budget = space.constraint.budget
    beta = Fraction(space.constraint.largest_size, old_budget)
    steps = [PricedItem(*(field.astype(np.float64) for field in item)) for item in items]
    fits = fitting(steps, old_budget)
    counts = [len(item.size) for item in items]
    # A row for each set: which outcomes it holds, and then -1 for the budget.
    indices = np.indices(fits.shape[:-1]).reshape(len(items), -1)
    held = [np.eye(count + 1)[index, 1:] for count, index in zip(counts, indices, strict=True)]
    excess = np.hstack([*held, -np.ones((fits.size, 1))])
    usable = np.concatenate([item.size.ravel() <= old_budget for item in steps])
    above_cap = np.hstack([np.eye(len(usable)), np.full((len(usable), 1), -float(beta))])[usable]
    found = linprog(
        np.ones(len(usable) + 1),
        A_ub=np.vstack([np.where(fits.reshape(-1, 1), excess, -excess), above_cap]),
        b_ub=np.concatenate([np.where(fits.ravel(), 0, -1), np.zeros(len(above_cap))]),
        bounds=(1, None),
    )
    for multiple in _MULTIPLES if found.success else ():
        whole = np.rint(found.x * multiple).astype(int)
        sizes, budget = whole[:-1], int(whole[-1])
        parts = np.split(sizes[:, None].astype(np.object_), np.cumsum(counts)[:-1])
        smaller = [item._replace(size=part) for item, part in zip(items, parts, strict=True)]
        is_capped = (sizes[usable] <= math.floor(beta * budget)).all()
        if is_capped and (fitting(smaller, budget) == fits).all():
            return smaller, budget
    return items, old_budget

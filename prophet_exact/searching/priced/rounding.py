"""From a items in floats to an instance with small whole sizes and simple fractions."""

import math
from fractions import Fraction

import numpy as np

from prophet_exact.families.family import ItemSketch
from prophet_exact.problem.instance import Instance
from prophet_exact.searching.priced.climbing import RAREST
from prophet_exact.searching.priced.pricing import PricedItem, PricedItems, fitting, priced, ratios
from prophet_exact.searching.rounding import TOLERANCE
from prophet_exact.searching.space import SearchSpace
from prophet_exact.searching.tables import Array

#: The chance of the rarest outcome, and of a sale where revenues only nearly add up.
TINY = Fraction(1, round(1 / RAREST))
_DENOMINATORS = (*range(1, 65), 100, 1000, 10**4, 10**5, 10**6)
_MULTIPLES = range(1, 13)


def rounded_instance(space: SearchSpace, items: PricedItems) -> Instance:
    """The instance of a population of one. Its rewards are priced anew, in fractions."""
    items, budget = _least_sizes(space, _simple_fractions(items, space.budget))
    rewards, _ = priced(items, fitting(items, budget))
    adding_up = space.demand.adding_up(TINY)
    assert adding_up is not None
    written = []
    for number, (item, own) in enumerate(zip(items, rewards, strict=True), start=1):
        chances: dict[tuple[int, Fraction], Fraction] = {}
        for chance, size, reward in zip(item.chance.flat, item.size.flat, own.flat, strict=True):
            key = (int(size), reward) if reward else (0, Fraction(0))
            chances[key] = chances.get(key, 0) + chance
        outcomes = [
            {"probability": chance, "size": size, **adding_up(reward)}
            for (size, reward), chance in sorted(chances.written())
        ]
        written.append(ItemSketch(f"item{number}", outcomes))
    return space.instance_of(written, budget)


def _simple_fractions(items: PricedItems, budget: int) -> PricedItems:
    """Round one field of one item at a time, to the least denominator that loses little."""
    rounded = list(items)
    allowed = TOLERANCE / (2 * len(items))
    for field, rounding in (("premium", _premiums_over), ("chance", _chances_over)):
        for place, item in enumerate(items):
            least = _ratio(rounded, budget) * (1 - allowed)
            for denominator in _DENOMINATORS:
                simple = np.array(rounding(getattr(item, field).ravel(), denominator))[:, None]
                rounded[place] = rounded[place]._replace(**{field: simple})
                if _ratio(rounded, budget) >= least:
                    break
    return rounded


def _ratio(items: PricedItems, budget: int) -> float:
    floats = [PricedItem(*(field.astype(float) for field in item)) for item in items]
    return float(ratios(floats, budget)[0])


def _premiums_over(premiums: Array, denominator: int) -> list[Fraction]:
    return [Fraction(round(premium * denominator), denominator) for premium in premiums]


def _chances_over(chances: Array, denominator: int) -> list[Fraction]:
    """A chance that would round to 0 is tiny instead, and the likeliest outcome pays for it."""
    parts = [round(chance * denominator) for chance in chances]
    likeliest = int(np.argmax(chances))
    parts[likeliest] = max(parts[likeliest], 1)
    simple = [Fraction(part, sum(parts)) or TINY for part in parts]
    simple[likeliest] -= sum(simple) - 1
    return simple


def _least_sizes(space: SearchSpace, items: PricedItems) -> tuple[PricedItems, int]:
    """Small whole sizes and a budget under which the same sets fit, if a linear program has any."""
    from scipy.optimize import linprog

    fits = fitting(items, space.budget)
    counts = [len(item.size) for item in items]
    # A row for each set: which outcomes it holds, and then -1 for the budget.
    indices = np.indices(fits.shape[:-1]).reshape(len(items), -1)
    held = [np.eye(count + 1)[index, 1:] for count, index in zip(counts, indices, strict=True)]
    excess = np.hstack([*held, -np.ones((fits.size, 1))])
    usable = np.concatenate([item.size.ravel() <= space.budget for item in items])
    beta = Fraction(space.largest_size, space.budget)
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
        parts = np.split(sizes[:, None], np.cumsum(counts)[:-1])
        smaller = [item._replace(size=part) for item, part in zip(items, parts, strict=True)]
        capped = (sizes[usable] <= math.floor(beta * budget)).all()
        if capped and (fitting(smaller, budget) == fits).all():
            return smaller, budget
    return items, space.budget

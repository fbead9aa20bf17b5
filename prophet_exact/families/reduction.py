"""The stopping rule that the optimal assortment policy induces, and what the rule loses.

The rule stops at the first reward that the policy keeps.
"""

from fractions import Fraction
from functools import cache
from typing import Any, TypeAlias

from prophet_exact.analysis.results import OnlineResult
from prophet_exact.engines.enclosure.interval import Enclosure, shortened
from prophet_exact.families.rewards import Rewards
from prophet_exact.problem.errors import TooLargeError
from prophet_exact.problem.limits import Meter

#: An interval of mpmath, with the ends `a` and `b`. mpmath has no type annotations.
_MpInterval: TypeAlias = Any

_BITS = 200
_REPORTED_SHARE = Fraction(1, 10**30)
_STEPS_PER_OUTCOME = 150
# Below this, δ^(-1/r) has an exponent that is itself too long to work with.
_LEAST_REWARD = Fraction(1, 10**300)
_MOST_ITEMS = 200


def induced_rule(rewards: Rewards, optimum: OnlineResult) -> dict[str, tuple[Fraction, ...]]:
    """For each item, the rewards at which the rule stops: those kept when nothing is held."""
    accepts = optimum.strategy.accepts
    return {
        name: tuple(reward for index, reward in enumerate(item) if accepts(name, index))
        for name, item in zip(optimum.instance.names, rewards, strict=True)
    }


def stopping_value(rewards: Rewards, rule: dict[str, tuple[Fraction, ...]] | None) -> Fraction:
    """The expected reward of a stopping rule, or of the best one for None."""
    value = Fraction(0)
    stops = [None] * len(rewards) if rule is None else list(rule.values())
    for item, stop in zip(reversed(rewards), reversed(stops), strict=True):
        taken = [reward for reward in item if reward > value] if stop is None else stop
        value += sum(item[reward] * (reward - value) for reward in taken)
    return value


def paper_enclosures(
    rewards: Rewards, delta: Fraction, k: int | None, meter: Meter
) -> tuple[Enclosure, Enclosure, Enclosure]:
    """The online value, the rule's value and the loss, under the attractions δ^(-1/r).

    A reward of 0, which has no such attraction, is never worth keeping. Where intervals cannot
    tell keeping from dropping, the rule's enclosure covers both decisions.
    """
    from mpmath.ctx_iv import MPIntervalContext

    title = "the paper's attractions"
    levels = sorted({reward for item in rewards for reward in item} | {Fraction(0)})
    if len(rewards) > _MOST_ITEMS or any(0 < reward < _LEAST_REWARD for reward in levels):
        raise TooLargeError(f"{title} take at most {_MOST_ITEMS} items, and no reward below 1e-300")
    meter.begin(title, 0)
    context = MPIntervalContext()
    context.prec = _BITS

    def around(number: Fraction) -> _MpInterval:
        return context.mpf(number.numerator) / number.denominator

    # Rewards go by their place in `levels`, so that a held set is a short, sorted key.
    items = [
        [(levels.index(reward), around(chance)) for reward, chance in item.items()]
        for item in rewards
    ]
    revenue = [around(reward) for reward in levels]
    attraction = [0, *(context.exp(-context.log(around(delta)) / reward) for reward in revenue[1:])]

    # This is not the engines' induction, which is for exact numbers and picks one of two options.
    # Two intervals may overlap, and their maximum is then a third interval.
    @cache
    def online(arrived: int, held: tuple[int, ...]) -> _MpInterval:
        """The optimal online value, after so many items and with these rewards held."""
        meter.spend(_STEPS_PER_OUTCOME * (len(items[arrived - 1]) + len(held)))
        if arrived == len(items) or len(held) == k:
            weight = sum(attraction[level] for level in held) if held else 1
            return context.mpf(sum(attraction[level] * revenue[level] for level in held)) / weight
        dropped, total = online(arrived + 1, held), context.mpf(0)
        for level, chance in items[arrived]:
            best = dropped
            # f is at least the least reward held, so no reward up to that one can raise it.
            if level > (held[0] if held else 0):
                kept = online(arrived + 1, tuple(sorted((*held, level))))
                best = context.mpf([max(kept.a, dropped.a), max(kept.b, dropped.b)])
            total += chance * best
        return total

    # The induced rule's value, from the last item back. Until it stops, the policy holds nothing.
    stopping = context.mpf(0)
    for arrived in range(len(items), 0, -1):
        dropped, later, stopping = online(arrived, ()), stopping, context.mpf(0)
        for level, chance in items[arrived - 1]:
            ends = [later]
            if level > 0:
                ends = _either(online(arrived, (level,)), dropped, revenue[level], later)
            lowest, highest = min(end.a for end in ends), max(end.b for end in ends)
            stopping += chance * context.mpf([lowest, highest])
    unit = levels[-1] * _REPORTED_SHARE
    value = online(0, ())
    return _enclosure(value, unit), _enclosure(stopping, unit), _enclosure(value - stopping, unit)


def _either(
    kept: _MpInterval, dropped: _MpInterval, stopped: _MpInterval, later: _MpInterval
) -> list[_MpInterval]:
    """What the rule may get: `stopped` if keeping can be strictly better, `later` if it may not."""
    return [stopped] * bool(kept.b > dropped.a) + [later] * bool(kept.a <= dropped.b)


def _enclosure(interval: _MpInterval, unit: Fraction) -> Enclosure:
    from mpmath.libmp import to_rational

    lower, upper = (Fraction(*map(int, to_rational(end))) for end in interval._mpi_)
    return shortened(Enclosure(max(lower, Fraction(0)), upper), unit)

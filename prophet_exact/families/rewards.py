"""Classical rewards, and the two assortment instances that stand for them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from prophet_exact.problem.constraints import Cardinality
from prophet_exact.problem.errors import InputError, located
from prophet_exact.problem.instance import Instance, Item, Outcome
from prophet_exact.problem.models import LCF, MNL
from prophet_exact.problem.numbers import MAX_DIGITS, brief_text, exact_text
from prophet_exact.problem.parameters import PROBABILITY, Parameter

#: For each item in turn, the chance of each reward, from the least reward up.
Rewards: TypeAlias = tuple[Mapping[Fraction, Fraction], ...]

_FORM = "items apart by ';', each a list of REWARD@CHANCE"


@dataclass(frozen=True)
class RewardList:
    """The parameter that holds the rewards: text, or a list of numbers and {reward: chance}."""

    name: str
    default: str

    def read(self, value: object) -> Rewards:
        items = value.split(";") if isinstance(value, str) else value
        if not isinstance(items, Sequence) or not items:
            raise InputError(f"expected a list of items, or text with {_FORM}")
        found = []
        for number, item in enumerate(items, start=1):
            with located(f"item {number}"):
                found.append(_read_item(item))
        return tuple(found)

    def __str__(self) -> str:
        return _FORM


def _read_item(item: object) -> dict[Fraction, Fraction]:
    """The distribution that text, a mapping or one sure reward stands for."""
    pairs: list[tuple[object, object]] = [(item, 1)]
    if isinstance(item, str):
        parts = (word.partition("@") for word in item.replace(",", " ").split())
        pairs = [(reward, chance if at else 1) for reward, at, chance in parts]
    elif isinstance(item, Mapping):
        pairs = list(item.items())
    if not pairs:
        raise InputError("it has no reward")
    chances: dict[Fraction, Fraction] = {}
    for given, chance in pairs:
        reward = Parameter("reward").read(given)
        chances[reward] = chances.get(reward, 0) + PROBABILITY.read(chance)
    if (total := sum(chances.values())) != 1:
        raise InputError(f"the chances sum to {brief_text(total)}, not 1; write {_FORM}")
    return {reward: chances[reward] for reward in sorted(chances) if chances[reward]}


def rewards_text(rewards: Rewards) -> str:
    """The text that reads back as these rewards."""
    return "; ".join(
        " ".join(
            exact_text(reward) + ("" if chance == 1 else f"@{exact_text(chance)}")
            for reward, chance in item.items()
        )
        for item in rewards
    )


def reduction_instance(rewards: Rewards, delta: Fraction, k: int | None) -> Instance:
    """MNL with no outside option, where the least reward offered takes nearly all the demand."""
    levels = sorted({reward for item in rewards for reward in item}, reverse=True)
    # The test keeps the largest attraction to what an instance file can hold.
    if len(levels) * len(exact_text(delta.denominator)) > MAX_DIGITS:
        raise InputError(f"the attractions would have more than {MAX_DIGITS:,} digits")
    attraction = {reward: delta**-rank for rank, reward in enumerate(levels)}

    def outcome(reward: Fraction, chance: Fraction) -> Outcome:
        return Outcome(chance, reward, attraction=attraction[reward])

    items = [
        Item(None, [outcome(reward, chance) for reward, chance in item.items()]) for item in rewards
    ]
    return Instance(MNL(outside=0), items, None if k is None else Cardinality(k))


def convex_instance(rewards: Rewards) -> Instance:
    """LCF in which every set pays its least reward: all is considered, and fares are rewards."""

    def outcome(reward: Fraction, chance: Fraction) -> Outcome:
        return Outcome(chance, reward, fare=reward, consideration=1)

    items = [
        Item(None, [outcome(reward, chance) for reward, chance in item.items()]) for item in rewards
    ]
    return Instance(LCF(), items)

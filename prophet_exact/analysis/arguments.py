"""Checks on the arguments that several public functions share."""

from collections.abc import Collection
from fractions import Fraction

from prophet_exact.policies.rules import require_fit
from prophet_exact.policies.table import ThresholdPolicy, find_policy
from prophet_exact.problem.errors import InputError, located, unknown
from prophet_exact.problem.market import Market
from prophet_exact.problem.numbers import NumberLike, read_whole_number
from prophet_exact.problem.parameters import Parameter


def read_count(name: str, value: NumberLike, least: int = 1) -> int:
    """A whole argument, named in its error."""
    with located(name):
        return read_whole_number(value, least)


def read_seed(value: NumberLike) -> int:
    """A seed that any JSON reader holds exactly."""
    seed = read_count("seed", value, least=0)
    if seed >= 2**53:
        raise InputError("seed: expected a whole number below 2^53")
    return seed


def read_policy(name: str, market: Market) -> ThresholdPolicy:
    """The named policy, which must fit the market's constraint."""
    policy = find_policy(name)
    require_fit(policy, market)
    return policy


def read_order(order: str, offered: Collection[str]) -> str:
    """An order out of those offered."""
    if order == "almighty" and order not in offered:
        raise InputError("order: 'almighty' is offered for threshold policies only")
    if order not in offered:
        raise unknown("order", order, offered)
    return order


def read_thresholds(threshold: NumberLike, policy: ThresholdPolicy) -> tuple[Fraction, ...]:
    """One threshold for each branch, from a list of them or from one number for all."""
    branches = len(policy.branches)
    given = list(threshold) if isinstance(threshold, list | tuple) else [threshold]
    with located("threshold"):
        if len(given) not in (1, branches):
            expected = "one, or two for its small and large branch" if branches > 1 else "one"
            raise InputError(f"policy '{policy.name}' takes {expected}")
        return tuple(map(Parameter("threshold").read, given * (branches // len(given))))
